//! Where the editor's cursor can be: on a grid of hexagons, or anywhere on the ground around a real network.

use super::grid::Grid;
use crate::explorer::action::Direction;
use crate::model::terrain::{Point, Terrain};
use crate::model::{Hex, HexLayout, Layout, Location};

/// The ground that is added on each side for new sites, as a share of the network's extent.
const MARGIN: f64 = 0.08;

#[derive(Clone, Copy, Default)]
pub struct Cursor {
    pub location: Location,
    /// The network was blank when the editor was opened.
    pub is_from_nothing: bool,
}

impl Cursor {
    /// Its hexagon, or the first if it is on the ground.
    pub fn hex(self) -> Hex {
        match self.location {
            Location::Hex(hex) => hex,
            Location::Ground(_) => Hex::default(),
        }
    }

    /// Its point, or the middle of the map if it is on a grid.
    pub fn point(self, terrain: &Terrain) -> Point {
        terrain.point_of(self.location).unwrap_or(terrain.middle())
    }

    pub fn grid(self, hexagons: &HexLayout) -> Grid {
        Grid::around(hexagons, self.is_from_nothing)
    }

    /// The south-west and the north-east corner of the ground that it can go on.
    pub fn ground(terrain: &Terrain) -> [Point; 2] {
        let margin = MARGIN * terrain.extent();
        let [low, high] = terrain.corners;
        [low.map(|part| part - margin), high.map(|part| part + margin)]
    }

    /// Brings it onto the map of `layout`.
    pub fn fit_to(&mut self, layout: &Layout) {
        self.location = match layout {
            Layout::Hexagons(hexagons) => Location::Hex(self.grid(hexagons).nearest(self.hex(), hexagons)),
            Layout::Terrain(terrain) => {
                let [low, high] = Self::ground(terrain);
                let point = self.point(terrain);
                terrain.location_of([0, 1].map(|axis| point[axis].clamp(low[axis], high[axis])))
            }
        };
    }

    /// A step on the ground is as long as the window makes it, so only a grid is walked here.
    pub fn walk(&mut self, across: Direction, down: Direction, layout: &Layout) {
        if let Some(hexagons) = layout.hexagons() {
            self.location = Location::Hex(self.grid(hexagons).walk(self.hex(), across, down));
        }
    }
}
