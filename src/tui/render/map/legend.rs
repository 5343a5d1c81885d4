//! The legend of the map: a sample of each fill, and what it means.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use crate::scene::map::LegendEntry;
use crate::tui::render::painter::Painter;
use crate::tui::theme::Theme;

const BETWEEN_ENTRIES: &str = "  ";

/// How cells are drawn, which their samples follow.
#[derive(Clone, Copy)]
pub enum Outline {
    Hexagon,
    Tile,
    Dot,
    Terrain,
}

/// The entries in lines of `width`. Those that do not fit `most_lines` give way to an ellipsis.
pub fn lines(
    theme: &Theme,
    entries: &[LegendEntry],
    outline: Outline,
    width: u16,
    most_lines: usize,
) -> Vec<Line<'static>> {
    let width = usize::from(width);
    let mut lines: Vec<Line<'static>> = Vec::new();
    for entry in entries {
        let own = entry_line(theme, entry, outline);
        let is_last_line = lines.len() >= most_lines;
        match lines.last_mut() {
            Some(line) if line.width() + BETWEEN_ENTRIES.len() + own.width() <= width => {
                line.push_span(BETWEEN_ENTRIES);
                line.spans.extend(own.spans);
            }
            Some(line) if is_last_line => {
                line.push_span(Span::styled(" …", theme.dim));
                break;
            }
            _ => lines.push(own),
        }
    }
    lines
}

fn entry_line(theme: &Theme, entry: &LegendEntry, outline: Outline) -> Line<'static> {
    let mut line = Line::default();
    if !entry.lead.is_empty() {
        line.push_span(Span::styled(format!("{} ", entry.lead), theme.dim));
    }
    for &fill in &entry.samples {
        let (glyph, style) = match outline {
            Outline::Hexagon => theme.hexagon_sample(fill),
            Outline::Tile => theme.tile_sample(fill),
            Outline::Dot => theme.dot(fill),
            Outline::Terrain => theme.terrain_sample(fill),
        };
        line.push_span(Span::styled(glyph.to_string(), style));
    }
    line.push_span(Span::styled(
        if entry.samples.is_empty() { entry.text.clone() } else { format!(" {}", entry.text) },
        theme.dim,
    ));
    line
}

pub fn draw(painter: &mut Painter<'_>, area: Rect, lines: Vec<Line<'static>>) {
    for (row, line) in (0..).zip(lines) {
        painter.put(area, 1, row, line);
    }
}
