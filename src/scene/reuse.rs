//! Which cells share their channels.

use std::cmp::Reverse;
use std::collections::HashMap;

use crate::model::{CellId, Channel};
use crate::timeline::Moment;

/// For each cell, the group of cells with much the same channels, if it has company. A cell joins
/// the group whose first and busiest cell holds most of its channels, and at least half.
pub fn groups(now: &Moment) -> Vec<Option<usize>> {
    let mut cells: Vec<CellId> = now.problem().cells().filter(|&cell| !now.held(cell).is_empty()).collect();
    cells.sort_by_key(|&cell| Reverse(now.held(cell).len()));
    let mut groups_on: HashMap<Channel, Vec<usize>> = HashMap::new();
    let (mut group_of, mut sizes) = (vec![None; now.problem().cell_count()], Vec::new());
    let (mut shared, mut met) = (Vec::<usize>::new(), Vec::new());
    for cell in cells {
        let held = now.held(cell);
        for &group in held.iter().filter_map(|(channel, _)| groups_on.get(channel)).flatten() {
            met.extend((shared[group] == 0).then_some(group));
            shared[group] += 1;
        }
        let closest = met.drain(..).map(|group| (std::mem::take(&mut shared[group]), Reverse(group))).max();
        let group = match closest {
            Some((count, Reverse(group))) if 2 * count >= held.len() => group,
            _ => {
                held.iter().for_each(|&(channel, _)| groups_on.entry(channel).or_default().push(sizes.len()));
                shared.push(0);
                sizes.push(0);
                sizes.len() - 1
            }
        };
        sizes[group] += 1;
        group_of[cell.index()] = Some(group);
    }
    let mut numbers = 0..;
    let renumbered: Vec<Option<usize>> =
        sizes.iter().map(|&size| if size > 1 { numbers.next() } else { None }).collect();
    group_of.into_iter().map(|group| renumbered[group?]).collect()
}

/// The other cells that hold any of the channels of `cell`, and how many; the most first.
pub fn sharers(now: &Moment, cell: CellId) -> Vec<(CellId, usize)> {
    let shared = |other| now.held(other).iter().filter(|&&(channel, _)| now.holder(cell, channel).is_some()).count();
    let others = now.problem().cells().filter(|&other| other != cell);
    let mut sharers: Vec<_> = others.map(|other| (other, shared(other))).filter(|&(_, count)| count > 0).collect();
    sharers.sort_by_key(|&(_, count)| Reverse(count));
    sharers
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::Options;
    use crate::model::Assignment;
    use crate::search::generate::HexNetwork;
    use crate::testing::record;
    use crate::timeline::Recipe;

    #[test]
    fn a_regular_plan_falls_into_the_textbooks_seven_groups() {
        let network = HexNetwork { rows: 6, columns: 6, separation: vec![1, 1, 1], demand: 2..=2, hot_spots: 0 };
        let instance = network.generate(1).unwrap();
        let colour = |hex: &crate::model::Hex| ((hex.column - hex.row) / 2 + 3 * hex.row).rem_euclid(7) as u32;
        let colours: Vec<u32> = instance.positions().unwrap().iter().map(colour).collect();
        let plan = Assignment::new(colours.iter().map(|&colour| vec![colour, colour + 7]).collect());
        let now = Moment::new(record(Recipe::new(instance, Options::default()).starting_from(plan).unwrap()), 0);
        let groups = groups(&now);
        assert!(now.faults.is_empty() && groups.iter().all(Option::is_some));
        for (a, b) in (0..36).flat_map(|a| (0..a).map(move |b| (a, b))) {
            assert_eq!(groups[a] == groups[b], colours[a] == colours[b]);
        }
    }
}
