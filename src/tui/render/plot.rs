//! Lines and bars in a plot.

use ratatui::layout::Rect;
use ratatui::style::Style;

use super::painter::Painter;

/// Blocks by their height, in eighths of a row.
pub const EIGHTHS: [char; 9] = [' ', '▁', '▂', '▃', '▄', '▅', '▆', '▇', '█'];
/// The braille character without dots. Each dot adds a bit to it.
pub const BRAILLE_BLANK: u32 = 0x2800;

pub const DOTS_IN_A_ROW: u32 = 4;
/// The bits of a braille character's dots, from the top down.
const LEFT_DOTS: [u32; 4] = [0x01, 0x02, 0x04, 0x40];
const RIGHT_DOTS: [u32; 4] = [0x08, 0x10, 0x20, 0x80];
const ASCII_DOTS: [char; 4] = ['\'', '-', '-', '_'];

/// Keeps a scale with one value from dividing by zero.
const LEAST_RANGE: f64 = 1e-9;

/// Values to rows of a plot.
pub struct Scale {
    pub low: f64,
    pub high: f64,
    pub rows: u16,
}

impl Scale {
    /// The height of `value`, in eighths of a row.
    pub fn eighths(&self, value: f64) -> i32 {
        let share = (value - self.low) / (self.high - self.low).max(LEAST_RANGE);
        (share * f64::from(self.rows) * 8.0).ceil() as i32
    }

    /// Counted from the top.
    pub fn row_of(&self, value: f64) -> i32 {
        let rows_below = (self.eighths(value) - 1).max(0) / 8;
        i32::from(self.rows) - 1 - rows_below
    }
}

/// One column of a line that comes in on row `from` and goes on along row `to`.
pub fn step_line(painter: &mut Painter<'_>, plot: Rect, column: i32, from: i32, to: i32, style: Style) {
    if from == to {
        painter.glyph(plot, column, to, '━', style);
        return;
    }
    let falls = from < to;
    painter.glyph(plot, column, from, if falls { '┓' } else { '┛' }, style);
    for row in from.min(to) + 1..from.max(to) {
        painter.glyph(plot, column, row, '┃', style);
    }
    painter.glyph(plot, column, to, if falls { '┗' } else { '┏' }, style);
}

/// One column of a bar that stands on the bottom of `plot`.
pub fn bar(painter: &mut Painter<'_>, plot: Rect, column: i32, eighths: i32, style: Style) {
    let mut left = eighths;
    for row in (0..i32::from(plot.height)).rev() {
        if left <= 0 {
            break;
        }
        painter.glyph(plot, column, row, EIGHTHS[left.min(8) as usize], style);
        left -= 8;
    }
}

/// Where a glide has come to at `progress`, from 0 to 1.
pub fn between(from: f64, to: f64, progress: f64) -> f64 {
    from + (to - from) * progress
}

/// One column of a fine line. Dots are counted from the top of `plot`.
pub fn dotted_column(painter: &mut Painter<'_>, plot: Rect, column: i32, left: &[u32], right: u32, style: Style) {
    for row in 0..u32::from(plot.height) {
        let left: Vec<usize> = left.iter().filter_map(|&dot| within_row(dot, row)).collect();
        if let Some(glyph) = dots(&left, within_row(right, row), painter.theme.ascii) {
            painter.glyph(plot, column, row as i32, glyph, style);
        }
    }
}

/// Which of the dots of `row` this is, if any.
fn within_row(dot: u32, row: u32) -> Option<usize> {
    (dot / DOTS_IN_A_ROW == row).then_some((dot % DOTS_IN_A_ROW) as usize)
}

/// The character with these dots on its left and on its right.
fn dots(left: &[usize], right: Option<usize>, ascii: bool) -> Option<char> {
    if left.is_empty() && right.is_none() {
        return None;
    }
    if ascii {
        let upright = if left.len() > 1 { '|' } else { '.' };
        return Some(right.map_or(upright, |dot| ASCII_DOTS[dot]));
    }
    let mut bits = right.map_or(0, |dot| RIGHT_DOTS[dot]);
    for &dot in left {
        bits |= LEFT_DOTS[dot];
    }
    char::from_u32(BRAILLE_BLANK + bits)
}
