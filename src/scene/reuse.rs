//! Which cells share their channels.

use std::cmp::Reverse;
use std::collections::HashMap;

use crate::model::{CallId, CellId, Channel};
use crate::timeline::Moment;

/// For each cell, the group of cells with much the same channels, if it has company. A cell joins
/// the group whose first and busiest cell holds most of its channels, and at least half.
pub fn groups(now: &Moment) -> Vec<Option<usize>> {
    let mut cells: Vec<CellId> = now.problem().cells().filter(|&cell| !now.held(cell).is_empty()).collect();
    cells.sort_by_key(|&cell| Reverse(now.held(cell).len()));
    let mut grouping = Grouping::default();
    let mut group_of = vec![None; now.problem().cell_count()];
    for cell in cells {
        group_of[cell.index()] = Some(grouping.add(now.held(cell)));
    }
    let numbers = grouping.numbers_without_loners();
    group_of.into_iter().map(|group| numbers[group?]).collect()
}

#[derive(Default)]
struct Grouping {
    /// The groups whose first cell holds each channel.
    groups_on: HashMap<Channel, Vec<usize>>,
    /// By group: how many cells it has.
    sizes: Vec<usize>,
    /// By group: how many channels it shares with the cell being added. All 0 between cells.
    shared: Vec<usize>,
}

impl Grouping {
    /// Adds a cell with these calls, and tells its group.
    fn add(&mut self, held: &[(Channel, CallId)]) -> usize {
        let group = match self.closest_group(held) {
            Some(group) => group,
            None => self.start_group(held),
        };
        self.sizes[group] += 1;
        group
    }

    /// The earliest group that shares most of the channels, if that is at least half of them.
    fn closest_group(&mut self, held: &[(Channel, CallId)]) -> Option<usize> {
        let mut met = Vec::new();
        for (channel, _) in held {
            let Some(groups) = self.groups_on.get(channel) else { continue };
            for &group in groups {
                if self.shared[group] == 0 {
                    met.push(group);
                }
                self.shared[group] += 1;
            }
        }
        let closest = met.iter().copied().max_by_key(|&group| (self.shared[group], Reverse(group)))?;
        let shares_half = 2 * self.shared[closest] >= held.len();
        for group in met {
            self.shared[group] = 0;
        }
        shares_half.then_some(closest)
    }

    fn start_group(&mut self, held: &[(Channel, CallId)]) -> usize {
        let group = self.sizes.len();
        self.sizes.push(0);
        self.shared.push(0);
        for &(channel, _) in held {
            self.groups_on.entry(channel).or_default().push(group);
        }
        group
    }

    /// By group: its number among those that have more than one cell.
    fn numbers_without_loners(&self) -> Vec<Option<usize>> {
        let mut numbers = vec![None; self.sizes.len()];
        let mut next = 0;
        for (group, &size) in self.sizes.iter().enumerate() {
            if size > 1 {
                numbers[group] = Some(next);
                next += 1;
            }
        }
        numbers
    }
}

pub struct Sharer {
    pub cell: CellId,
    pub shared_channels: usize,
}

/// The other cells that hold any of the channels of `cell`; those with the most first.
pub fn sharers(now: &Moment, cell: CellId) -> Vec<Sharer> {
    let mut sharers = Vec::new();
    for other in now.problem().cells().filter(|&other| other != cell) {
        let shared_channels =
            now.held(other).iter().filter(|&&(channel, _)| now.holder(cell, channel).is_some()).count();
        if shared_channels > 0 {
            sharers.push(Sharer { cell: other, shared_channels });
        }
    }
    sharers.sort_by_key(|sharer| Reverse(sharer.shared_channels));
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
        let now = Moment::new(
            record(
                Recipe::new(instance, Options::default()).with_origin(crate::timeline::Origin::given(plan, "given")),
            ),
            0,
        );
        let groups = groups(&now);
        assert!(now.faults.is_empty() && groups.iter().all(Option::is_some));
        for a in 0..36 {
            for b in 0..a {
                assert_eq!(groups[a] == groups[b], colours[a] == colours[b]);
            }
        }
    }
}
