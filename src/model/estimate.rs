//! The interference of a site list, estimated from distances and azimuths. docs/planning.md has the formula.

use super::CellId;
use super::Interference;
use super::sites::Sites;
use super::terrain::polygon::{bearing, distance};
use super::terrain::{Mast, Terrain};

/// A site interferes with so many of the nearest: two rings of them.
const SITES_AROUND: usize = 18;
/// The cells of a site beyond so many are left out, or a list with one place for all would need cells x cells.
const MOST_SECTORS: usize = 12;
/// An antenna sends this share straight back.
const BACKWARDS: f64 = 0.1;
/// GSM's receivers reject an adjacent channel by 18 dB.
const ADJACENT_SHARE: f64 = 1.0 / 64.0;

pub fn of(sites: &Sites) -> Vec<Interference> {
    let terrain = Terrain::of(sites);
    let masts = terrain.masts();
    let mut pairs = Vec::new();
    for mast in masts {
        add_within(mast, sites, &mut pairs);
    }
    for [one, other] in neighbouring_masts(&terrain) {
        add_between([&masts[one], &masts[other]], sites, &mut pairs);
    }
    pairs
}

/// Each pair once, if either has the other among its nearest.
fn neighbouring_masts(terrain: &Terrain) -> Vec<[usize; 2]> {
    let mut pairs = Vec::new();
    for (number, mast) in terrain.masts().iter().enumerate() {
        for other in terrain.masts_around(mast.point).skip(1).take(SITES_AROUND) {
            let other_number = terrain.mast_number(other.cells[0]);
            pairs.push([number.min(other_number), number.max(other_number)]);
        }
    }
    pairs.sort_unstable();
    pairs.dedup();
    pairs
}

fn sectors(mast: &Mast) -> &[CellId] {
    &mast.cells[..mast.cells.len().min(MOST_SECTORS)]
}

/// From 1 straight ahead down to `BACKWARDS`.
fn facing(cell: CellId, direction: Option<f64>, sites: &Sites) -> f64 {
    let (Some(azimuth), Some(direction)) = (sites.sector(cell).azimuth, direction) else { return 1.0 };
    1f64.midpoint((azimuth - direction).to_radians().cos()).max(BACKWARDS)
}

fn add_within(mast: &Mast, sites: &Sites, pairs: &mut Vec<Interference>) {
    let cells = sectors(mast);
    for (rank, &one) in cells.iter().enumerate() {
        for &other in &cells[rank + 1..] {
            pairs.push(pair([one, other], facing(one, sites.sector(other).azimuth, sites).powi(2)));
        }
    }
}

fn add_between([here, there]: [&Mast; 2], sites: &Sites, pairs: &mut Vec<Interference>) {
    let outwards = bearing([there.point[0] - here.point[0], there.point[1] - here.point[1]]);
    let spacing = here.nearest.midpoint(there.nearest).max(f64::MIN_POSITIVE);
    let fading = (1.0 + (distance(here.point, there.point) / spacing).powi(2)).powi(-2);
    for &one in sectors(here) {
        let sent = fading * facing(one, Some(outwards), sites);
        for &other in sectors(there) {
            pairs.push(pair([one, other], sent * facing(other, Some(outwards + 180.0), sites)));
        }
    }
}

fn pair(cells: [CellId; 2], same: f64) -> Interference {
    Interference { cells: cells.map(|cell| cell.index() as u32), same, adjacent: ADJACENT_SHARE * same }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::sites::{Sector, Surface};

    #[test]
    fn the_estimate_is_the_formula_of_the_manual() {
        let sector = |east: f64, azimuth| Sector { place: [east, 0.0].into(), azimuth, site: None };
        let sectors = vec![sector(0.0, Some(90.0)), sector(0.0, Some(0.0)), sector(2.0, Some(90.0)), sector(6.0, None)];
        let pairs = of(&Sites { surface: Surface::Plane, sectors, table: None });
        let cost = |cells| pairs.iter().find(|pair| pair.cells == cells).unwrap().same;
        let expected = [([0, 1], 0.25), ([0, 2], 0.1 / 4.0), ([1, 2], 0.05 / 4.0), ([0, 3], 1.0 / 25.0)];
        assert!(expected.into_iter().all(|(cells, same)| (cost(cells) - same).abs() < 1e-12), "{pairs:?}");
    }
}
