//! The shape of one hexagon in characters.
//!
//! Heights count in eighths of a row, so that block glyphs give smooth slopes. A lower edge is an
//! upper edge in inverse video, which needs no knowledge of the terminal's background. The seam
//! between two hexagons is thick enough that no character has to show both.

use ratatui::layout::Rect;
use ratatui::style::{Color, Style};

use crate::scene::Fill;
use crate::tui::render::camera::{Place, tip_rows};
use crate::tui::render::painter::Painter;
use crate::tui::render::plot::EIGHTHS;
use crate::tui::theme::INVERSE;

/// The characters of an outline's slopes, which sit at four heights within a row, from the top down.
pub const SLOPES: &str = "'-._";

/// In eighths, as are all the heights of a shape.
const ROW: i32 = 8;
const SEAM: i32 = 6;

pub struct Stencil {
    /// Rows from one hexagon to the next.
    height: i32,
    is_filled: bool,
    /// By distance from the middle column. The last is the gap between two hexagons of a row.
    strips: Vec<Strip>,
}

/// Where a hexagon starts and ends in one column.
#[derive(Clone, Copy)]
struct Strip {
    start: i32,
    end: i32,
}

impl Strip {
    fn fills(self, row: i32) -> bool {
        self.start <= ROW * row && self.end >= ROW * (row + 1)
    }

    /// The rows that are at least half filled, as far as they are inside `area`.
    fn covered(self, area: Rect, column: i32, tip_row: i32) -> Option<Rect> {
        let top = (tip_row + (self.start + ROW / 2 - 1) / ROW).max(0);
        let bottom = tip_row + (self.end + ROW / 2) / ROW;
        let x = area.x.saturating_add(u16::try_from(column).ok()?);
        let y = area.y.saturating_add(u16::try_from(top).ok()?);
        let height = (bottom - top).max(0) as u16;
        Some(Rect { x, y, width: 1, height }.intersection(area))
    }

    fn glyph(self, row: i32, colour: Color) -> (char, Style) {
        let empty_above = self.start - ROW * row;
        let filled_from_top = self.end - ROW * row;
        if self.fills(row) {
            (' ', Style::new().bg(colour))
        } else if empty_above > 0 {
            (EIGHTHS[(ROW - empty_above) as usize], Style::new().fg(colour))
        } else {
            (EIGHTHS[(ROW - filled_from_top) as usize], INVERSE.fg(colour))
        }
    }
}

/// A row that can hold text.
#[derive(Clone, Copy)]
pub struct TextRow {
    pub row: i32,
    /// The columns that it has on either side of the middle one.
    pub reach: i32,
}

impl Stencil {
    pub fn new(width: i32, height: i32, is_filled: bool) -> Self {
        let overlap = tip_rows(height, is_filled);
        if !is_filled || overlap == 0 {
            let strip = Strip { start: ROW * overlap, end: ROW * height };
            return Self { height, is_filled, strips: vec![strip; width as usize / 2 + 1] };
        }
        // An even number of eighths, near three tenths of the height.
        let regular_tip = (ROW * height * 3 / 10 + 1) / 2 * 2;
        let tip = regular_tip.min(ROW * overlap + SEAM);
        // Two offsets leave the hexagon the same upside down; take the one with more room for text.
        let offset = ((SEAM - tip) / 2).rem_euclid(ROW / 2);
        let higher = Self::shaped(width, height, tip.max(SEAM), offset);
        let lower = Self::shaped(width, height, tip.max(SEAM), offset + ROW / 2);
        let does_lower_fit = lower.strips[0].end <= ROW * (height + overlap);
        if does_lower_fit && lower.room_for_channels() > higher.room_for_channels() { lower } else { higher }
    }

    /// A filled hexagon that starts `offset` down, and whose slopes fall by `tip`.
    fn shaped(width: i32, height: i32, tip: i32, offset: i32) -> Self {
        let half = width / 2;
        let start_at = |distance: i32| {
            let start = offset + (2 * tip * distance + half) / (2 * half);
            // Here the seam would fit inside one character, with a hexagon on both sides of it.
            if start % ROW > SEAM { start + 1 } else { start }
        };
        let mut strips = Vec::new();
        for distance in 0..=half {
            let start_of_next = ROW * height + start_at(half - distance);
            strips.push(Strip { start: start_at(distance), end: start_of_next - SEAM });
        }
        Self { height, is_filled: true, strips }
    }

    /// How many numbers of two digits fit.
    fn room_for_channels(&self) -> i32 {
        self.text_rows().iter().map(|row| (2 * row.reach + 2) / 3).sum()
    }

    /// Columns from the middle to the gap.
    fn half_width(&self) -> i32 {
        self.strips.len() as i32 - 1
    }

    pub fn text_rows(&self) -> Vec<TextRow> {
        let without_gap = &self.strips[..self.strips.len() - 1];
        let mut rows = Vec::new();
        for row in 0..self.height + tip_rows(self.height, self.is_filled) {
            let reach = without_gap.iter().take_while(|strip| strip.fills(row)).count() as i32 - 1;
            if reach >= 1 {
                rows.push(TextRow { row, reach });
            }
        }
        rows
    }

    /// Draws the hexagon with its upper tip at `tip`, and gives what it covers.
    pub fn paint(&self, painter: &mut Painter<'_>, area: Rect, tip: Place, fill: Fill) -> Vec<Rect> {
        if self.is_filled {
            self.paint_fill(painter, area, tip, fill);
        } else {
            self.paint_outline(painter, area, tip, fill);
        }
        let half = self.half_width();
        (1 - half..half).filter_map(|column| self.strip(column).covered(area, tip.x + column, tip.y)).collect()
    }

    /// `column` counts from the middle.
    fn strip(&self, column: i32) -> Strip {
        self.strips[column.unsigned_abs() as usize]
    }

    fn paint_fill(&self, painter: &mut Painter<'_>, area: Rect, tip: Place, fill: Fill) {
        let colour = painter.theme.fill(fill);
        let half = self.half_width();
        for column in 1 - half..half {
            let strip = self.strip(column);
            for row in strip.start / ROW..(strip.end + ROW - 1) / ROW {
                // A brick of two rows loses its upper corners, to part it from the row above.
                let is_corner = self.height == 2 && row == 0 && column.abs() == half - 1;
                let (glyph, style) =
                    if is_corner { ('▄', Style::new().fg(colour)) } else { strip.glyph(row, colour) };
                painter.glyph(area, tip.x + column, tip.y + row, glyph, style);
            }
        }
    }

    /// Neighbours share their outlines.
    fn paint_outline(&self, painter: &mut Painter<'_>, area: Rect, tip: Place, fill: Fill) {
        let style = painter.theme.outline(fill);
        let half = self.half_width();
        let overlap = tip_rows(self.height, false);
        if overlap > 0 {
            for column in -half..=half {
                // The lower slopes are the upper ones of the hexagons below, whose tips are at the sides.
                for (from_tip, tip_row) in [(column.abs(), tip.y), (half - column.abs(), tip.y + self.height)] {
                    let quarters_down = (2 * (4 * overlap - 1) * from_tip + half - 1) / (2 * half);
                    let glyph = char::from(SLOPES.as_bytes()[quarters_down as usize % 4]);
                    painter.glyph(area, tip.x + column, tip_row + quarters_down / 4, glyph, style);
                }
            }
        }
        for row in overlap..self.height {
            painter.glyph(area, tip.x - half, tip.y + row, '│', style);
            painter.glyph(area, tip.x + half, tip.y + row, '│', style);
        }
    }
}
