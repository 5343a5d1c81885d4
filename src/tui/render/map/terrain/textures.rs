//! The ground where there are no shades to fill with: a texture for each fill, and dotted outlines.

use super::raster::Raster;
use crate::model::CellId;
use crate::model::terrain::polygon::{between, distance, edges};
use crate::model::terrain::{Point, Terrain};
use crate::scene::{Fill, Tint};
use crate::tui::render::painter::Painter;
use crate::tui::render::plot::BRAILLE_BLANK;
use crate::tui::render::terrain_view::TerrainView;

/// With a reach of so many pixels, a mast's cells are outlined. Smaller ones would be all outline.
const REACH_FOR_OUTLINES: f64 = 7.0;
/// A braille character has two columns of four dots, which are half a pixel apart.
const DOTS: [[u8; 2]; 4] = [[0x01, 0x08], [0x02, 0x10], [0x04, 0x20], [0x40, 0x80]];
const DOTS_PER_PIXEL: f64 = 2.0;

pub fn draw(painter: &mut Painter<'_>, terrain: &Terrain, raster: &Raster, fill_of: &dyn Fn(CellId) -> Fill) {
    let theme = painter.theme;
    let view = raster.view;
    let is_outlined = |cell: CellId| terrain.mast_of(cell).reach / view.pixel >= REACH_FOR_OUTLINES;
    let mut outlined = Vec::new();
    for row in 0..i32::from(view.area.height) {
        for column in 0..view.width() {
            let owners = raster.halves(column, row).into_iter().flatten();
            let Some(cell) = owners.max_by_key(|&cell| weight(fill_of(cell))) else { continue };
            let fill = fill_of(cell);
            if is_outlined(cell) {
                outlined.push(cell);
            }
            if !is_outlined(cell) || fill != Fill::Tinted(Tint::Stranger) {
                let (glyph, style) = theme.terrain_sample(fill);
                painter.glyph(view.area, column, row, glyph, style);
            }
        }
    }
    outlined.sort_unstable();
    outlined.dedup();
    let mut dots = Dots { view, bits: vec![0; view.area.area() as usize] };
    for cell in outlined {
        for [from, to] in edges(&terrain.outline(cell)) {
            dots.draw_line(from, to);
        }
    }
    dots.paint(painter, raster, fill_of);
}

/// Where two cells share a character, the one that matters more is drawn.
fn weight(fill: Fill) -> Option<Tint> {
    fill.emphasis().or(Some(Tint::Barred))
}

struct Dots {
    view: TerrainView,
    /// By character, row by row.
    bits: Vec<u8>,
}

impl Dots {
    fn draw_line(&mut self, from: Point, to: Point) {
        const MOST_DOTS: f64 = 4000.0;
        let [from, to] = [from, to].map(|point| self.view.offset_of(point));
        let count = (distance(from, to) * DOTS_PER_PIXEL).ceil().clamp(1.0, MOST_DOTS);
        for step in 0..=count as u32 {
            let [x, y] =
                between(from, to, f64::from(step) / count).map(|pixels| (pixels * DOTS_PER_PIXEL).floor() as i32);
            let [column, row] = [x.div_euclid(2), y.div_euclid(4)];
            if (0..self.view.width()).contains(&column) && (0..i32::from(self.view.area.height)).contains(&row) {
                self.bits[(row * self.view.width() + column) as usize] |= DOTS[y as usize % 4][x as usize % 2];
            }
        }
    }

    /// A cell that is marked keeps all of its texture.
    fn paint(&self, painter: &mut Painter<'_>, raster: &Raster, fill_of: &dyn Fn(CellId) -> Fill) {
        for (place, &bits) in (0..).zip(&self.bits) {
            let [column, row] = [place % self.view.width(), place / self.view.width()];
            let is_marked = |cell: CellId| weight(fill_of(cell)) >= Some(Tint::Own);
            if bits != 0 && !raster.halves(column, row).into_iter().flatten().any(is_marked) {
                let glyph = char::from_u32(BRAILLE_BLANK + u32::from(bits)).unwrap_or(' ');
                painter.glyph(self.view.area, column, row, glyph, painter.theme.dim);
            }
        }
    }
}
