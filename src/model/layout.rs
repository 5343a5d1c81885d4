//! Where to draw the cells: as hexagons, or where the network has places, on its own ground.

use super::terrain::{Point, Terrain};
use super::{CellId, HexLayout, Instance, Location, honeycomb};
use std::sync::Arc;

#[derive(Clone, Debug)]
pub enum Layout {
    Hexagons(HexLayout),
    Terrain(Arc<Terrain>),
}

impl Layout {
    /// Of a network with places, this is its ground.
    pub fn of(instance: &Instance) -> Self {
        if let Some(carriers) = &instance.details().carriers {
            return match Self::of(&instance.whole()) {
                Self::Hexagons(hexagons) => Self::Hexagons(hexagons.for_parts(carriers)),
                Self::Terrain(terrain) => Self::Terrain(Arc::unwrap_or_clone(terrain).for_parts(carriers).into()),
            };
        }
        match instance.sites() {
            Some(sites) if instance.positions().is_none() => Self::Terrain(Terrain::of(sites).into()),
            _ => Self::Hexagons(HexLayout::of(instance)),
        }
    }

    pub fn hexagons(&self) -> Option<&HexLayout> {
        match self {
            Self::Hexagons(hexagons) => Some(hexagons),
            Self::Terrain(_) => None,
        }
    }

    pub fn terrain(&self) -> Option<&Terrain> {
        match self {
            Self::Hexagons(_) => None,
            Self::Terrain(terrain) => Some(terrain),
        }
    }

    /// The hexagons that a cell can be added to or taken from, as a honeycomb's cannot.
    pub fn grid(&self) -> Option<&HexLayout> {
        self.hexagons().filter(|hexagons| hexagons.ground.is_none())
    }

    /// The ground of a network with places, whichever of its maps this is.
    pub fn ground(&self) -> Option<&Terrain> {
        match self {
            Self::Hexagons(hexagons) => hexagons.ground.as_deref(),
            Self::Terrain(terrain) => Some(terrain),
        }
    }

    pub fn is_honeycomb(&self) -> bool {
        self.hexagons().is_some_and(|hexagons| hexagons.ground.is_some())
    }

    /// The point of the ground that a location on this map stands for.
    pub fn point_under(&self, location: Location) -> Option<Point> {
        let ground = self.ground()?;
        match (self, location) {
            (Self::Hexagons(hexagons), Location::Hex(hex)) => {
                Some(honeycomb::ground_under(hex, hexagons.positions(), ground))
            }
            _ => ground.point_of(location),
        }
    }

    /// The instance has no geometry, so distances on the map mean little.
    pub fn is_computed(&self) -> bool {
        self.hexagons().is_some_and(|hexagons| hexagons.is_computed)
    }

    pub fn location(&self, cell: CellId) -> Location {
        match self {
            Self::Hexagons(hexagons) => Location::Hex(hexagons.position(cell)),
            Self::Terrain(terrain) => terrain.location_of(terrain.anchor(cell)),
        }
    }

    pub fn cell_at(&self, location: Location) -> Option<CellId> {
        match (self, location) {
            (Self::Hexagons(hexagons), Location::Hex(hex)) => hexagons.cell_at(hex),
            (Self::Terrain(terrain), Location::Ground(place)) => terrain.cell_at(terrain.projection.point_of(place)),
            _ => None,
        }
    }

    /// The nearest cell in a direction, straight ahead if there is a choice.
    pub fn neighbour(&self, from: CellId, across: i32, down: i32) -> Option<CellId> {
        let nearest = match self {
            Self::Hexagons(hexagons) => hexagons.neighbour(from, across, down)?,
            Self::Terrain(terrain) => terrain.neighbour(from, across, down)?,
        };
        // Of a cell's parts, the one that is drawn.
        self.cell_at(self.location(nearest)).or(Some(nearest))
    }
}
