//! The shape of one hexagon in characters.
//!
//! Heights count in eighths of a row, so that block glyphs give smooth slopes. A lower edge is an
//! upper edge in inverse video, which needs no knowledge of the terminal's background. The seam
//! between two hexagons is thick enough that no character has to show both.

use ratatui::layout::Rect;
use ratatui::style::Style;

use crate::scene::{Fill, Tint};
use crate::tui::render::camera::tip_rows;
use crate::tui::render::painter::Painter;
use crate::tui::render::plot::EIGHTHS;
use crate::tui::theme::{BOLD, INVERSE};

const SEAM: i32 = 6;

pub struct Stencil {
    height: i32,
    is_filled: bool,
    /// By distance from the middle column: where the hexagon starts and ends. The last is the gap
    /// between two hexagons of a row.
    edges: Vec<(i32, i32)>,
}

impl Stencil {
    pub fn new(width: i32, height: i32, is_filled: bool) -> Self {
        let overlap = tip_rows(height, is_filled);
        if !is_filled || overlap == 0 {
            return Self { height, is_filled, edges: vec![(8 * overlap, 8 * height); width as usize / 2 + 1] };
        }
        let tip = ((8 * height * 3 / 10 + 1) / 2 * 2).min(8 * overlap + SEAM);
        // Two offsets leave the hexagon the same upside down; take the one with more room for text.
        let offset = ((SEAM - tip) / 2).rem_euclid(4);
        let [first, second] = [offset, offset + 4].map(|offset| Self::shaped(width, height, tip.max(SEAM), offset));
        let room = |shape: &Self| shape.lines().iter().map(|&(_, reach)| (2 * reach + 2) / 3).sum::<i32>();
        if second.edges[0].1 <= 8 * (height + overlap) && room(&second) > room(&first) { second } else { first }
    }

    fn shaped(width: i32, height: i32, tip: i32, offset: i32) -> Self {
        let half = width / 2;
        let start = |distance: i32| match offset + (2 * tip * distance + half) / (2 * half) {
            // Here the seam would fit inside one character, with a hexagon on both sides of it.
            eighths if eighths % 8 > SEAM => eighths + 1,
            eighths => eighths,
        };
        Self {
            height,
            is_filled: true,
            edges: (0..=half).map(|distance| (start(distance), start(half - distance) - SEAM + 8 * height)).collect(),
        }
    }

    /// The rows that can hold text, each with how far it reaches from the middle.
    pub fn lines(&self) -> Vec<(i32, i32)> {
        let inner = &self.edges[..self.edges.len() - 1];
        let reach = |row: i32| {
            inner.iter().take_while(|&&(start, end)| start <= 8 * row && end >= 8 * row + 8).count() as i32 - 1
        };
        (0..self.height + tip_rows(self.height, self.is_filled))
            .map(|row| (row, reach(row)))
            .filter(|&(_, reach)| reach >= 1)
            .collect()
    }

    /// Draws the hexagon with its tip's column and row at `(x, y)`, and gives what it covers.
    pub fn paint(&self, painter: &mut Painter<'_>, area: Rect, (x, y): (i32, i32), fill: Fill) -> Vec<Rect> {
        let half = self.edges.len() as i32 - 1;
        let colour = painter.theme.fill(fill);
        let mut covered = Vec::new();
        for column in 1 - half..half {
            let (start, end) = self.edges[column.unsigned_abs() as usize];
            for row in (start / 8..(end + 7) / 8).filter(|_| self.is_filled) {
                let (glyph, style) = match (start - 8 * row, end - 8 * row) {
                    // A brick of two rows loses its upper corners, to part it from the row above.
                    _ if self.height == 2 && row == 0 && column.abs() == half - 1 => ('▄', Style::new().fg(colour)),
                    (..=0, 8..) => (' ', Style::new().bg(colour)),
                    (above @ 1.., _) => (EIGHTHS[(8 - above) as usize], Style::new().fg(colour)),
                    (_, filled) => (EIGHTHS[(8 - filled) as usize], INVERSE.fg(colour)),
                };
                painter.glyph(area, x + column, y + row, glyph, style);
            }
            let (top, bottom) = (y + (start + 3) / 8, y + (end + 4) / 8);
            let strip = Rect::new(0, 0, 1, (bottom - top.max(0)).max(0) as u16);
            let corner = u16::try_from(x + column).ok().zip(u16::try_from(top.max(0)).ok());
            covered.extend(corner.map(|(column, row)| {
                Rect { x: area.x.saturating_add(column), y: area.y.saturating_add(row), ..strip }.intersection(area)
            }));
        }
        if !self.is_filled {
            self.outline(painter, area, (x, y), fill);
        }
        covered
    }

    /// Neighbours share their outlines.
    fn outline(&self, painter: &mut Painter<'_>, area: Rect, (x, y): (i32, i32), fill: Fill) {
        let (half, style) = (self.edges.len() as i32 - 1, painter.theme.outline(fill));
        let overlap = tip_rows(self.height, false);
        for column in (-half..=half).filter(|_| overlap > 0) {
            for (from_tip, row) in [(column.abs(), y), (half - column.abs(), y + self.height)] {
                // These four characters sit at four heights within a row.
                let quarters = (2 * (4 * overlap - 1) * from_tip + half - 1) / (2 * half);
                painter.glyph(
                    area,
                    x + column,
                    row + quarters / 4,
                    ['\'', '-', '.', '_'][quarters as usize % 4],
                    style,
                );
            }
        }
        for row in overlap..self.height {
            [-half, half].into_iter().for_each(|side| _ = painter.glyph(area, x + side, y + row, '│', style));
        }
    }
}

/// A hexagon too small for a shape.
pub fn paint_dot(painter: &mut Painter<'_>, area: Rect, (x, y): (i32, i32), fill: Fill, width: i32) -> Rect {
    let glyph = match fill {
        Fill::Tinted(Tint::Lead) => 'v',
        Fill::Selected => '●',
        Fill::Tinted(Tint::Clash) => '!',
        Fill::Tinted(Tint::Partner | Tint::Listed) => '○',
        _ if painter.theme.fills_hexagons() => ' ',
        Fill::Shade(level) if level > 0.5 => '•',
        Fill::Tinted(Tint::Rival(_)) => '•',
        _ => '·',
    };
    let style = if painter.theme.fills_hexagons() {
        painter.theme.on_fill(fill).patch(BOLD)
    } else {
        painter.theme.outline(fill)
    };
    let drawn = painter.glyph(area, x, y, glyph, style);
    (1..width).for_each(|column| _ = painter.glyph(area, x + column, y, ' ', style));
    Rect { width: drawn.width * width as u16, ..drawn }
}
