//! A real network: where its cells are, which way they face, and what else their list says of them.

mod editing;
mod rule;
mod table;

use serde::{Deserialize, Serialize};

pub use rule::{ReuseRule, Ring};
pub use table::{ColumnRoles, ListFile, Original, SiteTable};

use super::text::to_digits;
use super::{CellId, Error, Result};

pub const EARTH_RADIUS: f64 = 6_371_008.8;
const FURTHEST_ON_A_PLANE: f64 = 1e15;

/// Longitude and latitude in degrees, or x and y in the file's own unit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(from = "[f64; 2]", into = "[f64; 2]")]
pub struct Place {
    pub east: f64,
    pub north: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Surface {
    Earth,
    Plane,
}

/// One cell on the ground.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Sector {
    pub place: Place,
    /// In degrees, clockwise from north.
    pub azimuth: Option<f64>,
    pub site: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sites {
    pub surface: Surface,
    /// By cell.
    pub sectors: Vec<Sector>,
    /// The list that they were read from, if there was one.
    pub table: Option<SiteTable>,
}

// No coordinate or azimuth is ever NaN.
impl Eq for Place {}
impl Eq for Sector {}

impl From<[f64; 2]> for Place {
    fn from([east, north]: [f64; 2]) -> Self {
        Self { east, north }
    }
}

impl From<Place> for [f64; 2] {
    fn from(place: Place) -> Self {
        [place.east, place.north]
    }
}

impl Surface {
    /// How far a place may lie from 0, either way.
    pub fn furthest(self) -> Place {
        match self {
            Self::Earth => Place { east: 180.0, north: 90.0 },
            Self::Plane => Place { east: FURTHEST_ON_A_PLANE, north: FURTHEST_ON_A_PLANE },
        }
    }

    pub fn holds(self, place: Place) -> bool {
        let furthest = self.furthest();
        place.east.abs() <= furthest.east && place.north.abs() <= furthest.north
    }

    /// On the earth, in metres from its centre.
    pub fn point_in_space(self, place: Place) -> [f64; 3] {
        if self == Self::Plane {
            return [place.east, place.north, 0.0];
        }
        let (sin_east, cos_east) = place.east.to_radians().sin_cos();
        let (sin_north, cos_north) = place.north.to_radians().sin_cos();
        [cos_north * cos_east, cos_north * sin_east, sin_north].map(|part| part * EARTH_RADIUS)
    }

    /// Along the ground: in metres, or in the plane's own unit.
    pub fn distance(self, from: Place, to: Place) -> f64 {
        let straight = squared_distance(self.point_in_space(from), self.point_in_space(to)).sqrt();
        match self {
            Self::Earth => 2.0 * EARTH_RADIUS * (straight / EARTH_RADIUS / 2.0).min(1.0).asin(),
            Self::Plane => straight,
        }
    }

    /// "850 m" or "1.2 km", to three digits at most. A plane's unit has no name.
    pub fn length_in_words(self, length: f64) -> String {
        let rounded = |number: f64| to_digits(number, 3);
        match self {
            Self::Earth if rounded(length) >= 1000.0 => format!("{} km", rounded(length / 1000.0)),
            Self::Earth => format!("{} m", rounded(length)),
            Self::Plane => rounded(length).to_string(),
        }
    }

    /// "50.002, 10.001" with the latitude first, or "x 120, y 40".
    pub fn place_in_words(self, place: Place) -> String {
        match self {
            Self::Earth => format!("lat {}, lon {}", place.north, place.east),
            Self::Plane => format!("x {}, y {}", place.east, place.north),
        }
    }
}

pub fn squared_distance(from: [f64; 3], to: [f64; 3]) -> f64 {
    from.iter().zip(to).map(|(a, b)| (a - b).powi(2)).sum()
}

impl Sites {
    pub fn sector(&self, cell: CellId) -> &Sector {
        &self.sectors[cell.index()]
    }

    pub fn distance(&self, from: CellId, to: CellId) -> f64 {
        self.surface.distance(self.sector(from).place, self.sector(to).place)
    }

    /// The cells in the order given, which may repeat.
    pub(super) fn picked(&self, cells: &[CellId]) -> Self {
        let sectors = cells.iter().map(|&cell| self.sector(cell).clone()).collect();
        Self { surface: self.surface, sectors, table: self.table.as_ref().map(|table| table.picked(cells)) }
    }

    pub(super) fn check(&self, cell_count: usize) -> Result<()> {
        if self.sectors.len() != cell_count {
            let cause = format!("there are {} places for {cell_count} demands", self.sectors.len());
            return Err(Error::new(cause, "Give each cell one place and one demand"));
        }
        if let Some(cell) = self.sectors.iter().position(|sector| !self.surface.holds(sector.place)) {
            let furthest = self.surface.furthest();
            let remedy = format!("Give east and then north, within {} and {} of 0", furthest.east, furthest.north);
            return Err(Error::new(format!("the place of cell {cell} is off the map"), remedy));
        }
        match &self.table {
            Some(table) => table.check(cell_count),
            None => Ok(()),
        }
    }
}
