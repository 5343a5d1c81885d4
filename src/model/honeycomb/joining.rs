//! Keeps a site that needs several slots in one piece.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap, HashSet};

use super::lattice::Lattice;
use crate::model::Hex;

/// How many of its slots a site tries to grow from.
const MOST_STARTS: usize = 4;

/// Each site's slots come out in an order in which each touches an earlier one. The largest sites choose first, and
/// whoever loses a slot gets one that they have given up.
pub fn join(slots_by_site: &mut [Vec<Hex>], lattice: Lattice) {
    let mut holders: HashMap<Hex, usize> = HashMap::new();
    for (site, slots) in slots_by_site.iter().enumerate() {
        holders.extend(slots.iter().map(|&slot| (slot, site)));
    }
    let mut large: Vec<usize> = (0..slots_by_site.len()).filter(|&site| slots_by_site[site].len() > 1).collect();
    large.sort_by_key(|&site| Reverse(slots_by_site[site].len()));
    let mut settled = HashSet::new();
    for site in large {
        let own = slots_by_site[site].clone();
        let pieces = own.iter().map(|&first| piece_from(first, &own, &holders, &settled, lattice));
        // A site that is walled in on all sides stays as it is.
        let piece = pieces.take(MOST_STARTS).find(|piece| piece.len() == own.len()).unwrap_or_else(|| own.clone());
        settled.extend(&piece);
        let given_up = own.into_iter().filter(|slot| !settled.contains(slot));
        let gained: Vec<Hex> = piece.iter().copied().filter(|slot| holders.get(slot) != Some(&site)).collect();
        for (gained, given_up) in gained.into_iter().zip(given_up) {
            holders.remove(&given_up);
            let Some(loser) = holders.insert(gained, site) else { continue };
            holders.insert(given_up, loser);
            if let Some(lost) = slots_by_site[loser].iter_mut().find(|slot| **slot == gained) {
                *lost = given_up;
            }
        }
        slots_by_site[site] = piece;
    }
}

/// Grows from `first` over the site's `own` slots, and then over the nearest others, empty ones first.
fn piece_from(
    first: Hex,
    own: &[Hex],
    holders: &HashMap<Hex, usize>,
    settled: &HashSet<Hex>,
    lattice: Lattice,
) -> Vec<Hex> {
    let site = holders.get(&first);
    let mut seen = HashSet::from([first]);
    let mut frontier = BinaryHeap::from([Reverse((false, 0, false, <[i32; 2]>::from(first)))]);
    let mut piece = Vec::new();
    while piece.len() < own.len()
        && let Some(Reverse((.., slot))) = frontier.pop()
    {
        piece.push(slot.into());
        for next in lattice.neighbours(slot.into()) {
            if !settled.contains(&next) && seen.insert(next) {
                let holder = holders.get(&next);
                frontier.push(Reverse((
                    holder != site,
                    first.squared_length_to(next) as u64,
                    holder.is_some(),
                    next.into(),
                )));
            }
        }
    }
    piece
}

/// `count` hexagons of `slots`. Those of the last slot that touch the others are taken first.
pub fn hexagons_of(slots: &[Hex], count: usize, lattice: Lattice) -> Vec<Hex> {
    let mut hexagons: Vec<Hex> = slots.iter().flat_map(|&slot| lattice.hexagons(slot)).collect();
    let before_last = hexagons.len() - lattice.hexagons_in_slot();
    let (earlier, last) = hexagons.split_at_mut(before_last);
    last.sort_by_key(|&hex| Reverse(earlier.iter().filter(|other| other.distance(hex) == 1).count()));
    hexagons.truncate(count);
    hexagons
}
