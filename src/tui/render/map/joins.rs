//! Dotted lines between cells.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Color;
use ratatui::widgets::Widget;
use ratatui::widgets::canvas::{self, Canvas};

use super::stencil::SLOPES;
use crate::scene::Tint;
use crate::tui::render::painter::Painter;
use crate::tui::theme::BOLD;

/// The two ends of a line, in columns and rows from the corner of the map.
pub type Join = [[f64; 2]; 2];

/// What a line may be drawn over.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Over {
    /// Blanks, and the slopes of outlines.
    Blanks,
    /// Anything but text, and its ends, of which so many columns stay clear.
    All { clear: u8 },
}

pub fn draw(painter: &mut Painter<'_>, area: Rect, joins: &[Join], over: Over) {
    let theme = painter.theme;
    let area = area.intersection(painter.buffer.area);
    if joins.is_empty() || area.is_empty() {
        return;
    }
    let dots = dotted_lines(area, joins);
    for position in area.positions().filter(|&position| dots[position].symbol() != " ") {
        let cell = &mut painter.buffer[position];
        let is_free = match over {
            Over::Blanks => cell.symbol() == " " || (!theme.fills_hexagons() && SLOPES.contains(cell.symbol())),
            // A channel with one digit covered would be read as another channel.
            Over::All { .. } if cell.symbol().chars().any(char::is_alphanumeric) => false,
            Over::All { clear } => {
                let here = [position.x - area.x, position.y - area.y].map(|part| f64::from(part) + 0.5);
                let is_at = |end: &[f64; 2]| (end[0] - here[0]).abs() <= clear.into() && (end[1] - here[1]).abs() < 1.0;
                !joins.iter().flatten().any(is_at)
            }
        };
        if is_free {
            let colour =
                if cell.bg == Color::Reset { theme.accent.fg.unwrap_or_default() } else { theme.block(Tint::Lead) };
            cell.set_symbol(dots[position].symbol()).set_style(BOLD.fg(colour));
        }
    }
}

/// The joins alone, in a buffer of their own.
fn dotted_lines(area: Rect, joins: &[Join]) -> Buffer {
    let height = f64::from(area.height);
    let canvas = Canvas::default().x_bounds([0.0, area.width.into()]).y_bounds([0.0, height]).paint(|context| {
        for &[[x1, y1], [x2, y2]] in joins {
            // A canvas counts upwards.
            context.draw(&canvas::Line::new(x1, height - y1, x2, height - y2, Color::Reset));
        }
    });
    let mut dots = Buffer::empty(area);
    canvas.render(area, &mut dots);
    dots
}
