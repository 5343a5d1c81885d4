//! Whose ground each pixel of the view is.

use crate::model::CellId;
use crate::model::terrain::Terrain;
use crate::scene::Tint;
use crate::tui::render::terrain_view::{PIXELS_PER_ROW, TerrainView};

pub struct Raster {
    pub view: TerrainView,
    /// Row by row.
    owners: Vec<Option<CellId>>,
}

impl Raster {
    pub fn new(terrain: &Terrain, view: TerrainView) -> Self {
        let mut owners = Vec::with_capacity((view.width() * view.height()) as usize);
        let mut last = None;
        for y in 0..view.height() {
            for x in 0..view.width() {
                last = terrain.cell_near(view.point_at(f64::from(x) + 0.5, f64::from(y) + 0.5), last);
                owners.push(last);
            }
        }
        Self { view, owners }
    }

    /// A cell that is smaller than a pixel, or falls between pixels, takes one from any that matters less.
    pub fn bring_out(&mut self, terrain: &Terrain, cell_count: usize, emphasis: impl Fn(CellId) -> Option<Tint>) {
        let mut is_shown = vec![false; cell_count];
        for owner in self.owners.iter().flatten() {
            is_shown[owner.index()] = true;
        }
        for cell in (0..cell_count).filter(|&cell| !is_shown[cell]).map(CellId::new) {
            let Some([x, y]) = self.view.pixel_of(terrain.anchor(cell)) else { continue };
            let owner = &mut self.owners[(y * self.view.width() + x) as usize];
            if owner.is_none_or(|owner| emphasis(owner).max(Some(Tint::Barred)) < emphasis(cell)) {
                *owner = Some(cell);
            }
        }
    }

    pub fn is_inside(&self, x: i32, y: i32) -> bool {
        (0..self.view.width()).contains(&x) && (0..self.view.height()).contains(&y)
    }

    /// Nobody's, outside the view.
    pub fn owner(&self, x: i32, y: i32) -> Option<CellId> {
        if self.is_inside(x, y) { self.owners[(y * self.view.width() + x) as usize] } else { None }
    }

    /// The owners of a character's upper and lower half.
    pub fn halves(&self, column: i32, row: i32) -> [Option<CellId>; 2] {
        [0, 1].map(|half| self.owner(column, PIXELS_PER_ROW * row + half))
    }
}
