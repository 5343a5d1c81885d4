//! Adding, moving and removing the sites of a real network.

use crate::model::sites::Place;
use crate::model::terrain::{Point, Terrain};
use crate::model::{CellId, Error, Instance, Result};

/// A place is kept to this share of the nearest mast's reach.
const PRECISION: f64 = 0.01;

/// A new site, with sectors like those of the nearest. Without `demand`, they need what its first does.
pub fn with_site_at(point: Point, demand: Option<u32>, instance: &Instance, terrain: &Terrain) -> Result<Instance> {
    let Some(nearest) = terrain.nearest_mast(point) else {
        return Err(Error::new("there is no site to pattern a new one on", "Press u to bring one back"));
    };
    let place = free_place(point, &[], instance, terrain)?;
    let demand = demand.unwrap_or_else(|| instance.users_demand(nearest.cells[0]).max(1));
    instance.with_site(place, &nearest.cells, demand)
}

pub fn with_site_moved(cell: CellId, point: Point, instance: &Instance, terrain: &Terrain) -> Result<Instance> {
    let cells = &terrain.mast_of(cell).cells;
    instance.with_cells_moved(cells, free_place(point, cells, instance, terrain)?)
}

pub fn without_site(cell: CellId, instance: &Instance, terrain: &Terrain) -> Result<Instance> {
    instance.with_only(|other| terrain.mast_number(other) != terrain.mast_number(cell), None)
}

/// The place at `point`, unless a cell other than `own` stands there.
fn free_place(point: Point, own: &[CellId], instance: &Instance, terrain: &Terrain) -> Result<Place> {
    let (sites, _) = instance.ruled_sites()?;
    let reach = terrain.nearest_mast(point).map_or(1.0, |mast| mast.reach);
    let place = terrain.round_place(point, PRECISION * reach);
    let is_in_the_way = |cell: &CellId| sites.sector(*cell).place == place && !own.contains(cell);
    match instance.problem().cells().find(is_in_the_way) {
        Some(cell) => {
            Err(Error::new(format!("{} stands here already", instance.short_name(cell)), "Move a little aside"))
        }
        None => Ok(place),
    }
}
