//! A hexagon of one size for each cell of a real network, near its place on the ground, and each site in one piece.

mod assignment;
mod joining;
mod latecomers;
mod lattice;
#[cfg(any(test, feature = "internals"))]
pub mod quality;
mod spreading;
#[cfg(test)]
mod tests;

use self::lattice::{Lattice, point_of};
use super::Hex;
use super::terrain::polygon::{bearing, distance};
use super::terrain::{Mast, Point, Terrain};

/// With at least so many cells to a site, on average, sites are given triangles of hexagons.
const CELLS_FOR_TRIANGLES: f64 = 1.75;
/// A site with more cells is a heap of them: they are not turned to face their azimuths, nor pushed in one by one.
const MOST_SECTORS: usize = 12;

/// By cell, of which there are `cell_count`.
pub fn lay_out(terrain: &Terrain, cell_count: usize) -> Vec<Hex> {
    let mut masts: Vec<&Mast> = terrain.masts().iter().collect();
    let is_ordinary = masts.iter().all(|mast| mast.cells.len() <= MOST_SECTORS);
    let first_comers = if is_ordinary { latecomers::first_comers(masts.len()) } else { masts.len() };
    // The order of the list is to make no difference among them.
    masts[..first_comers].sort_by(|a, b| a.point[0].total_cmp(&b.point[0]).then(a.point[1].total_cmp(&b.point[1])));
    let sectors: usize = masts.iter().map(|mast| mast.cells.len()).sum();
    let has_sectors = sectors as f64 >= CELLS_FOR_TRIANGLES * masts.len() as f64;
    let lattice = if has_sectors { Lattice::Triangles } else { Lattice::Singles };

    let slots_needed = |mast: &Mast| mast.cells.len().div_ceil(lattice.hexagons_in_slot());
    let mut points = Vec::new();
    for mast in &masts {
        let [east, north] = terrain.projection.absolute(mast.point);
        points.extend(std::iter::repeat_n([east, -north], slots_needed(mast)));
    }
    let first_points: usize = masts[..first_comers].iter().map(|mast| slots_needed(mast)).sum();
    let mut slots = spreading::slots_for(&points[..first_points], lattice);
    while slots.len() < points.len() {
        latecomers::push_in(&mut slots, &points, lattice);
    }
    let mut slots = slots.into_iter();
    let mut slots_by_site: Vec<Vec<Hex>> =
        masts.iter().map(|mast| slots.by_ref().take(slots_needed(mast)).collect()).collect();
    joining::join(&mut slots_by_site, lattice);

    let mut positions = vec![Hex::default(); cell_count];
    for (mast, slots) in masts.iter().zip(&slots_by_site) {
        let hexagons = joining::hexagons_of(slots, mast.cells.len(), lattice);
        face_outwards(terrain, mast, hexagons, &mut positions);
    }
    positions
}

/// The cells stand around the middle of their site in the order of their azimuths, each as near its own as can be.
fn face_outwards(terrain: &Terrain, mast: &Mast, mut hexagons: Vec<Hex>, positions: &mut [Hex]) {
    let count = hexagons.len();
    let middle = [0, 1].map(|axis| hexagons.iter().map(|&hex| point_of(hex)[axis]).sum::<f64>() / count as f64);
    let direction_of = |hex: Hex| {
        let [x, y] = point_of(hex);
        bearing([x - middle[0], middle[1] - y]).rem_euclid(360.0)
    };
    hexagons.sort_by(|&a, &b| direction_of(a).total_cmp(&direction_of(b)));
    let mut cells = mast.cells.clone();
    cells.sort_by(|&a, &b| terrain.facing(a).total_cmp(&terrain.facing(b)));
    let misfit = |turn: usize| -> u32 {
        let angles = (0..count).map(|rank| terrain.facing(cells[rank]) - direction_of(hexagons[(rank + turn) % count]));
        angles.map(|angle| ((angle + 180.0).rem_euclid(360.0) - 180.0).abs().round() as u32).sum()
    };
    let turn = if count <= MOST_SECTORS { (0..count).min_by_key(|&turn| misfit(turn)).unwrap_or(0) } else { 0 };
    for (rank, cell) in cells.iter().enumerate() {
        positions[cell.index()] = hexagons[(rank + turn) % count];
    }
}

/// Where on the ground `hex` would lie: among the masts of the cells around it, and out to its own side of them.
pub fn ground_under(hex: Hex, positions: &[Hex], terrain: &Terrain) -> Point {
    const CELLS_AROUND: usize = 6;
    const REACHES_PER_HEXAGON: f64 = 0.6;
    let here = point_of(hex);
    let mut around: Vec<_> = terrain.masts().iter().flat_map(|mast| &mast.cells).collect();
    around.sort_by_key(|&&cell| hex.squared_length_to(positions[cell.index()]) as u64);
    let mut sum = [0.0; 2];
    let mut weights = 0.0;
    for &cell in around.into_iter().take(CELLS_AROUND) {
        let there = point_of(positions[cell.index()]);
        let mast = terrain.mast_of(cell);
        let weight = 1.0 / (distance(here, there) + 0.5).powi(4);
        let step = REACHES_PER_HEXAGON * mast.reach;
        sum[0] += weight * (mast.point[0] + step * (here[0] - there[0]));
        sum[1] += weight * (mast.point[1] - step * (here[1] - there[1]));
        weights += weight;
    }
    if weights > 0.0 { sum.map(|part| part / weights) } else { terrain.middle() }
}
