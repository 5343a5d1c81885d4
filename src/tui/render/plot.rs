//! Lines and bars in a plot.

use ratatui::layout::Rect;
use ratatui::style::Style;

use super::painter::Painter;

/// One column of a line that comes in on one row and goes on along another.
pub fn step_line(painter: &mut Painter<'_>, plot: Rect, column: i32, [from, to]: [i32; 2], style: Style) {
    let (top, bottom) = (from.min(to), from.max(to));
    let corners = if from < to { ['┓', '┗'] } else { ['┏', '┛'] };
    for row in top..=bottom {
        let glyph = match (row == top, row == bottom) {
            (true, true) => '━',
            (false, false) => '┃',
            (_, is_bottom) => corners[usize::from(is_bottom)],
        };
        painter.glyph(plot, column, row, glyph, style);
    }
}

/// Values to rows of a plot.
pub struct Scale {
    pub low: f64,
    pub high: f64,
    pub rows: u16,
}

impl Scale {
    pub fn eighths(&self, value: f64) -> i32 {
        ((value - self.low) / (self.high - self.low).max(1e-9) * f64::from(self.rows) * 8.0).ceil() as i32
    }

    pub fn row_of(&self, value: f64) -> i32 {
        i32::from(self.rows) - 1 - (self.eighths(value) - 1).max(0) / 8
    }
}

pub const EIGHTHS: [char; 9] = [' ', '▁', '▂', '▃', '▄', '▅', '▆', '▇', '█'];

pub fn bar(painter: &mut Painter<'_>, plot: Rect, column: i32, eighths: i32, style: Style) {
    for level in (0..i32::from(plot.height)).take_while(|level| eighths > 8 * level) {
        painter.glyph(
            plot,
            column,
            i32::from(plot.height) - 1 - level,
            EIGHTHS[(eighths - 8 * level).min(8) as usize],
            style,
        );
    }
}
