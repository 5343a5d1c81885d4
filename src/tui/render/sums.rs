//! Lengths laid end to end.

use ratatui::layout::Rect;
use ratatui::text::Span;
use unicode_width::UnicodeWidthStr;

use super::areas::take_left;
use super::labels::{self, PlacedLabel};
use super::painter::Painter;
use super::plot::between;
use super::text::clipped;
use crate::scene::sums::{Bar, Sum};
use crate::tui::theme::BOLD;

/// Columns kept free on the right, for the text of the longest bar.
const MARGIN: u16 = 10;

pub fn draw(painter: &mut Painter<'_>, mut area: Rect, sum: &Sum, gutter: u16, progress: f64) {
    let theme = painter.theme;
    let names = take_left(&mut area, gutter);
    let plot = Plot::new(area, sum);
    let has_spare_row = usize::from(area.height) > sum.rows.len() + 1;
    let mut row = i32::from(has_spare_row);
    for (name, bars) in &sum.rows {
        let style = if let [only] = &bars[..] { theme.tinted(only.tint) } else { BOLD };
        painter.put(names, 0, row, Span::styled(clipped(name, usize::from(gutter) - 1), style));
        for label in &sum.labels {
            painter.glyph(area, plot.column(label.at), row, '┊', theme.ink(label.ink));
        }
        for bar in bars {
            plot.draw_bar(painter, row, bar, between(bar.from, bar.start, progress));
        }
        row += 1;
    }
    let placed: Vec<_> = sum.labels.iter().map(|label| PlacedLabel { column: plot.column(label.at), label }).collect();
    labels::draw(painter, area, row, &placed);
}

struct Plot {
    area: Rect,
    low: f64,
    columns_per_unit: f64,
}

impl Plot {
    fn new(area: Rect, sum: &Sum) -> Self {
        let fitting = f64::from(area.width.saturating_sub(MARGIN)) / (sum.high - sum.low).max(1.0);
        // Whole columns for each unit keep equal pieces equally wide.
        let columns_per_unit = if fitting >= 2.0 { fitting.floor() } else { fitting };
        Self { area, low: sum.low, columns_per_unit }
    }

    fn column(&self, value: f64) -> i32 {
        ((value - self.low) * self.columns_per_unit).round() as i32
    }

    /// `start` is the value that the bar's left end has glided to.
    fn draw_bar(&self, painter: &mut Painter<'_>, row: i32, bar: &Bar, start: f64) {
        let style = painter.theme.as_block(bar.tint);
        let left = self.column(start);
        let right = self.column(start + bar.length);
        for column in left..right {
            painter.glyph(self.area, column, row, '█', style);
        }
        let width = (right - left) as u64;
        if bar.pieces > 1 && bar.pieces <= width {
            let has_wide_pieces = width >= 2 * bar.pieces;
            let seam = if painter.theme.ascii && has_wide_pieces { '│' } else { '▌' };
            for piece in 1..=bar.pieces {
                let share = piece as f64 / bar.pieces as f64;
                painter.glyph(self.area, self.column(start + bar.length * share) - 1, row, seam, style);
            }
        }
        self.draw_text(painter, row, bar, left, right);
    }

    /// After the bar if there is room, or else before it, or else on it.
    fn draw_text(&self, painter: &mut Painter<'_>, row: i32, bar: &Bar, left: i32, right: i32) {
        let width = bar.text.width() as i32;
        let beside = painter.theme.tinted(bar.tint).patch(BOLD);
        let (column, style) = if right + 1 + width <= self.area.width.into() {
            (right + 1, beside)
        } else if left > width {
            (left - 1 - width, beside)
        } else {
            (right - 1 - width, painter.theme.on_block(bar.tint))
        };
        painter.put(self.area, column, row, Span::styled(&bar.text, style));
    }
}
