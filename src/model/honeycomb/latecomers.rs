//! The last few sites of a small network. There a cheapest assignment would often move more than a tenth of the others
//! for one new site, so they are pushed in afterwards, and move no more than that.

use std::ops::Range;

use super::lattice::{Lattice, point_of};
use crate::model::Hex;
use crate::model::terrain::Point;
use crate::model::terrain::polygon::distance;

/// Among so many sites, only whole batches are laid out together.
const SMALL_NETWORKS: Range<usize> = 16..104;
const BATCH: usize = 8;
/// A latecomer moves at most one slot in so many.
const SLOTS_PER_MOVE: usize = 12;

/// How many of the first sites of a list are laid out together.
pub fn first_comers(sites: usize) -> usize {
    if SMALL_NETWORKS.contains(&sites) { sites / BATCH * BATCH } else { sites }
}

/// Adds a slot for the next of `points`, beside that of the nearest earlier one. The slots on the way to the nearest
/// free one each move up.
pub fn push_in(slots: &mut Vec<Hex>, points: &[Point], lattice: Lattice) {
    let point = points[slots.len()];
    let nearest = least_by(0..slots.len(), |&other| distance(point, points[other]));
    let Some(nearest) = nearest else { return slots.push(Hex::default()) };
    let wanted = beside(slots[nearest], points[nearest], point, lattice);
    let around = slots.iter().flat_map(|&slot| lattice.neighbours(slot));
    let free = least_by(around.filter(|slot| !slots.contains(slot)), |&slot| distance(point_of(slot), wanted));
    let mut hole = free.expect("a slot at the edge has a free neighbour");
    let most_moves = slots.len() / SLOTS_PER_MOVE;
    for moves_left in (0..most_moves).rev() {
        let share = moves_left as f64 / (moves_left + 1) as f64;
        let waypoint = [0, 1].map(|axis| wanted[axis] + share * (point_of(hole)[axis] - wanted[axis]));
        let to_waypoint = |slot: Hex| distance(point_of(slot), waypoint);
        if let Some(mover) = least_by(0..slots.len(), |&other| to_waypoint(slots[other]))
            && to_waypoint(slots[mover]) < to_waypoint(hole)
        {
            std::mem::swap(&mut slots[mover], &mut hole);
        }
    }
    slots.push(hole);
}

/// One slot's width from `slot`, in the direction in which `to` lies from `from`.
fn beside(slot: Hex, from: Point, to: Point, lattice: Lattice) -> Point {
    let step = (lattice.hexagons_in_slot() as f64).sqrt() / distance(from, to).max(f64::MIN_POSITIVE);
    [0, 1].map(|axis| point_of(slot)[axis] + step * (to[axis] - from[axis]))
}

fn least_by<T>(items: impl Iterator<Item = T>, measure: impl Fn(&T) -> f64) -> Option<T> {
    items.min_by(|a, b| measure(a).total_cmp(&measure(b)))
}
