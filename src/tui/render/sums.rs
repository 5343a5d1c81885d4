//! Lengths laid end to end.

use ratatui::layout::Rect;
use ratatui::text::Span;
use unicode_width::UnicodeWidthStr;

use super::painter::{Painter, clipped, take_left};
use super::plot::{between, write_labels};
use crate::scene::sums::{Bar, Sum};
use crate::tui::theme::BOLD;

/// Columns kept free on the right, for the text of the longest bar.
const MARGIN: u16 = 10;

pub fn draw(painter: &mut Painter<'_>, mut area: Rect, sum: &Sum, gutter: u16, progress: f64) {
    let names = take_left(&mut area, gutter);
    let fitting = f64::from(area.width.saturating_sub(MARGIN)) / (sum.high - sum.low).max(1.0);
    // Whole columns for each unit keep equal pieces equally wide.
    let scale = if fitting >= 2.0 { fitting.floor() } else { fitting };
    let column = |value: f64| ((value - sum.low) * scale).round() as i32;
    let first_row = i32::from(usize::from(area.height) > sum.rows.len() + 1);
    for (row, (name, bars)) in (first_row..).zip(&sum.rows) {
        let style = if bars.len() == 1 { painter.theme.tinted(bars[0].tint) } else { BOLD };
        painter.put(names, 0, row, Span::styled(clipped(name, usize::from(gutter) - 1), style));
        for label in &sum.labels {
            painter.glyph(area, column(label.at), row, '┊', painter.theme.ink(label.ink));
        }
        for bar in bars {
            let start = between(bar.from, bar.start, progress);
            draw_bar(painter, area, row, bar, |share| column(start + bar.length * share));
        }
    }
    let labels = sum.labels.iter().map(|label| (column(label.at), label)).collect();
    write_labels(painter, area, first_row + sum.rows.len() as i32, labels, 0..0);
}

/// `column` gives the column of each share of the bar's length.
fn draw_bar(painter: &mut Painter<'_>, area: Rect, row: i32, bar: &Bar, column: impl Fn(f64) -> i32) {
    let (theme, start, end) = (painter.theme, column(0.0), column(1.0));
    let style = theme.tinted(bar.tint).fg(theme.block(bar.tint));
    (start..end).for_each(|column| _ = painter.glyph(area, column, row, '█', style));
    if bar.pieces > 1 && bar.pieces <= (end - start) as u64 {
        for piece in 1..=bar.pieces {
            let is_wide = (end - start) as u64 >= 2 * bar.pieces;
            let seam = if theme.ascii && is_wide { '│' } else { '▌' };
            painter.glyph(area, column(piece as f64 / bar.pieces as f64) - 1, row, seam, style);
        }
    }
    let width = bar.text.width() as i32;
    let (place, style) = match () {
        () if end + 1 + width <= area.width.into() => (end + 1, theme.tinted(bar.tint).patch(BOLD)),
        () if start > width => (start - 1 - width, theme.tinted(bar.tint).patch(BOLD)),
        () => (end - 1 - width, theme.on_block(bar.tint)),
    };
    painter.put(area, place, row, Span::styled(&bar.text, style));
}
