//! How well a honeycomb keeps the ground.

use super::lattice::point_of;
use crate::model::terrain::{Mast, Terrain};
use crate::model::{CellId, Hex};

/// Shares of the sites, and Spearman's correlations over the cells.
#[derive(Debug)]
pub struct Quality {
    pub sites_in_one_piece: f64,
    pub nearest_within_two: f64,
    pub east: f64,
    pub north: f64,
}

impl Quality {
    pub fn of(terrain: &Terrain, positions: &[Hex]) -> Self {
        let hexagons = |mast: &Mast| mast.cells.iter().map(|cell| positions[cell.index()]).collect::<Vec<Hex>>();
        let share = |test: &dyn Fn(&Mast) -> bool| {
            terrain.masts().iter().filter(|mast| test(mast)).count() as f64 / terrain.masts().len() as f64
        };
        let has_nearest_near = |mast: &Mast| {
            let Some(nearest) = terrain.masts_around(mast.point).nth(1) else { return true };
            hexagons(mast).iter().any(|own| hexagons(nearest).iter().any(|other| own.distance(*other) <= 2))
        };
        let [east, south] = [0, 1].map(|axis| {
            let ground = (0..positions.len()).map(|cell| terrain.mast_of(CellId::new(cell)).point[axis]);
            correlation(&ranks(ground.collect()), &ranks(positions.iter().map(|&hex| point_of(hex)[axis]).collect()))
        });
        let sites_in_one_piece = share(&|mast| is_one_piece(hexagons(mast)));
        Self { sites_in_one_piece, nearest_within_two: share(&has_nearest_near), east, north: -south }
    }
}

fn is_one_piece(mut unreached: Vec<Hex>) -> bool {
    let mut reached: Vec<Hex> = unreached.pop().into_iter().collect();
    while let Some(hex) = reached.pop() {
        reached.extend(unreached.extract_if(.., |other| other.distance(hex) == 1));
    }
    unreached.is_empty()
}

/// Around their mean. Equal values share a rank.
fn ranks(values: Vec<f64>) -> Vec<f64> {
    let mut sorted = values.clone();
    sorted.sort_by(f64::total_cmp);
    let rank =
        |value: &f64| sorted.partition_point(|other| other < value) + sorted.partition_point(|other| other <= value);
    values.iter().map(|value| rank(value) as f64 - values.len() as f64).collect()
}

fn correlation(a: &[f64], b: &[f64]) -> f64 {
    let product = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    product(a, b) / (product(a, a) * product(b, b)).sqrt()
}

/// The share of the cells of `before` that keep their place among the others. A shift of the whole map is no move.
pub fn share_that_stays(before: &[Hex], after: &[Hex]) -> f64 {
    let mut shifts: Vec<[i32; 2]> =
        before.iter().zip(after).map(|(a, b)| [b.column - a.column, b.row - a.row]).collect();
    shifts.sort_unstable();
    shifts.chunk_by(|a, b| a == b).map(<[_]>::len).max().unwrap_or(0) as f64 / before.len() as f64
}
