//! Lines, bars and labels in a plot.

use std::ops::Range;

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Span;
use unicode_width::UnicodeWidthStr;

use super::painter::Painter;
use crate::scene::{Ink, Label};
use crate::tui::theme::BOLD;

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

pub fn between(from: f64, to: f64, progress: f64) -> f64 {
    from + (to - from) * progress
}

/// Points at each label's column, and writes it on the side that has more space. `reserved`
/// columns are written over only if there is no other way.
pub fn write_labels(painter: &mut Painter<'_>, area: Rect, row: i32, labels: Vec<(i32, &Label)>, reserved: Range<i32>) {
    let mut taken: Vec<Range<i32>> = Vec::new();
    let overlap = |a: &Range<i32>, b: &Range<i32>| a.start < b.end && b.start < a.end;
    for (place, &(column, label)) in labels.iter().enumerate() {
        let length = label.text.width() as i32 + 2;
        let sides = [
            (column..column + length, format!("▲ {}", label.text)),
            (column + 1 - length..column + 1, format!("{} ▲", label.text)),
        ];
        let fits = |(side, _): &(Range<i32>, String)| {
            side.start >= 0 && side.end <= area.width.into() && !taken.iter().any(|other| overlap(other, side))
        };
        let crowding = |(side, _): &(Range<i32>, String)| {
            (labels[place + 1..].iter().filter(|later| side.contains(&later.0)).count(), overlap(side, &reserved))
        };
        let style = painter.theme.ink(label.ink).patch(if label.ink == Ink::Dim { Style::new() } else { BOLD });
        if let Some((side, text)) = sides.into_iter().filter(fits).min_by_key(crowding) {
            // A blank parts the words from any pattern in this row.
            let blank = if side.start == column { side.end } else { side.start - 1 };
            if !taken.iter().any(|other| other.contains(&blank)) {
                painter.glyph(area, blank, row, ' ', style);
            }
            painter.put(area, side.start, row, Span::styled(text, style));
            taken.push(side.start.min(blank)..side.end.max(blank + 1));
        }
    }
}
