//! The slots that sites are given. They tile the grid, and each is one hexagon, or three that all touch.

use crate::model::Hex;
use crate::model::terrain::Point;

/// Neighbours in a row are 1 apart.
pub const ROW_HEIGHT: f64 = 0.866_025_403_784_438_6;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Lattice {
    Singles,
    Triangles,
}

/// A box on the grid, with y downwards.
#[derive(Clone, Copy)]
pub struct Region {
    pub middle: Point,
    pub size: [f64; 2],
}

pub fn point_of(hex: Hex) -> Point {
    [f64::from(hex.column) / 2.0, f64::from(hex.row) * ROW_HEIGHT]
}

impl Lattice {
    pub fn hexagons_in_slot(self) -> usize {
        match self {
            Self::Singles => 1,
            Self::Triangles => 3,
        }
    }

    /// A slot goes by its upper left hexagon.
    pub fn hexagons(self, slot: Hex) -> impl Iterator<Item = Hex> {
        let offsets = [(0, 0), (2, 0), (1, 1)].into_iter().take(self.hexagons_in_slot());
        offsets.map(move |(across, down)| Hex::new(slot.column + across, slot.row + down))
    }

    pub fn neighbours(self, slot: Hex) -> [Hex; 6] {
        let offsets = match self {
            Self::Singles => [(2, 0), (1, 1), (-1, 1), (-2, 0), (-1, -1), (1, -1)],
            Self::Triangles => [(3, 1), (0, 2), (-3, 1), (-3, -1), (0, -2), (3, -1)],
        };
        offsets.map(|(across, down)| Hex::new(slot.column + across, slot.row + down))
    }

    /// The lattice repeats after so far across and down.
    pub fn period(self) -> [f64; 2] {
        [self.hexagons_in_slot() as f64, 2.0 * ROW_HEIGHT]
    }

    pub fn slots_in(self, region: Region) -> Vec<Hex> {
        let columns_apart = 2 * self.hexagons_in_slot() as i32;
        let edge =
            |axis: usize, side: f64, unit: f64| ((region.middle[axis] + side * region.size[axis]) / unit).ceil() as i32;
        let mut slots = Vec::new();
        for row in edge(1, -0.5, ROW_HEIGHT)..edge(1, 0.5, ROW_HEIGHT) {
            let shift = row.rem_euclid(2) * columns_apart / 2;
            let columns = edge(0, -0.5, 0.5)..edge(0, 0.5, 0.5);
            let is_slot = |column: &i32| (column - shift).rem_euclid(columns_apart) == 0;
            slots.extend(columns.filter(is_slot).map(|column| Hex::new(column, row)));
        }
        slots
    }
}
