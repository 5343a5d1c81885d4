//! The groups of cells that share most of their channels.

use std::cmp::Reverse;
use std::collections::HashMap;

use super::Moment;
use crate::model::{CallId, CellId, Channel};

impl Moment {
    /// The [`groups`], worked out once.
    pub fn groups(&self) -> &[Option<usize>] {
        self.groups.get_or_init(|| groups(self))
    }
}

/// For each cell, the group of cells with much the same channels, if it has company. A cell joins
/// the group whose first and busiest cell holds most of its channels, and at least half.
fn groups(now: &Moment) -> Vec<Option<usize>> {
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
