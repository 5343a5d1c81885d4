//! A row of labels, each with an arrow that points up at its column.

use std::ops::Range;

use ratatui::layout::Rect;
use ratatui::text::Span;
use unicode_width::UnicodeWidthStr;

use super::painter::Painter;
use crate::scene::Label;

/// The arrow, and the space between it and the words.
const ARROW_WIDTH: i32 = 2;

pub struct PlacedLabel<'a> {
    pub column: i32,
    pub label: &'a Label,
}

/// One way to write a label.
struct Wording {
    text: String,
    columns: Range<i32>,
    /// The column just past the words, which parts them from any pattern in the row.
    blank: i32,
}

impl PlacedLabel<'_> {
    /// With the words to the right of the arrow, and to its left.
    fn wordings(&self) -> [Wording; 2] {
        let words = &self.label.text;
        let length = words.width() as i32 + ARROW_WIDTH;
        let right = self.column..self.column + length;
        let left = self.column + 1 - length..self.column + 1;
        [
            Wording { text: format!("▲ {words}"), blank: right.end, columns: right },
            Wording { text: format!("{words} ▲"), blank: left.start - 1, columns: left },
        ]
    }
}

pub fn draw(painter: &mut Painter<'_>, area: Rect, row: i32, labels: &[PlacedLabel<'_>]) {
    draw_around(painter, area, row, labels, 0..0);
}

/// Writes each label on the side that has more space. `reserved` columns are written over only if
/// there is no other way.
pub fn draw_around(painter: &mut Painter<'_>, area: Rect, row: i32, labels: &[PlacedLabel<'_>], reserved: Range<i32>) {
    let mut taken: Vec<Range<i32>> = Vec::new();
    for (index, placed) in labels.iter().enumerate() {
        let fits = |Wording { columns, .. }: &Wording| {
            let is_inside = columns.start >= 0 && columns.end <= area.width.into();
            is_inside && !taken.iter().any(|other| overlap(other, columns))
        };
        let crowding = |Wording { columns, .. }: &Wording| {
            let arrows_covered = labels[index + 1..].iter().filter(|later| columns.contains(&later.column)).count();
            (arrows_covered, overlap(columns, &reserved))
        };
        let best = placed.wordings().into_iter().filter(fits).min_by_key(crowding);
        let Some(Wording { text, columns, blank }) = best else { continue };

        let style = painter.theme.strong_ink(placed.label.ink);
        if !taken.iter().any(|other| other.contains(&blank)) {
            painter.glyph(area, blank, row, ' ', style);
        }
        painter.put(area, columns.start, row, Span::styled(text, style));
        taken.push(columns.start.min(blank)..columns.end.max(blank + 1));
    }
}

fn overlap(a: &Range<i32>, b: &Range<i32>) -> bool {
    a.start < b.end && b.start < a.end
}
