//! Takes back each change to a live plan that does not pay, by the exact costs.

use crate::model::{Assignment, CellId, Channel, Interference, Problem};

/// A change must gain more than this share of what its call costs, or rounding alone could make it seem to pay.
const LEAST_GAIN: f64 = 1e-9;

pub struct Thrift<'a> {
    problem: &'a Problem,
    interference: &'a [Interference],
    old: &'a Assignment,
    /// By cell: its places in `interference`.
    pairs_of: Vec<Vec<u32>>,
}

impl<'a> Thrift<'a> {
    pub fn new(problem: &'a Problem, interference: &'a [Interference], old: &'a Assignment) -> Self {
        let mut pairs_of = vec![Vec::new(); problem.cell_count()];
        for (place, pair) in (0..).zip(interference) {
            for cell in pair.cells {
                pairs_of[cell as usize].push(place);
            }
        }
        Self { problem, interference, old, pairs_of }
    }

    /// In the result, undoing any one change breaks a rule or adds interference.
    pub fn pruned(&self, plan: &Assignment) -> Assignment {
        let mut channels = plan.channels().to_vec();
        let mut has_changed = true;
        while has_changed {
            has_changed = false;
            for cell in self.problem.cells() {
                if let Some((place, home)) = self.needless_change(cell, &channels) {
                    channels[cell.index()][place] = home;
                    has_changed = true;
                }
            }
        }
        Assignment::new(channels)
    }

    /// The place of a new channel of `cell`, and an old one that would do as well.
    fn needless_change(&self, cell: CellId, channels: &[Vec<Channel>]) -> Option<(usize, Channel)> {
        let held = &channels[cell.index()];
        let old = &self.old.channels()[cell.index()];
        for (place, &channel) in held.iter().enumerate() {
            if old.contains(&channel) || self.problem.pins(cell).contains(&channel) {
                continue;
            }
            let allowed = self.cost(cell, channel, channels) * (1.0 + LEAST_GAIN);
            let would_do = |&&home: &&Channel| {
                !held.contains(&home)
                    && self.is_free(cell, place, home, channels)
                    && self.cost(cell, home, channels) <= allowed
            };
            if let Some(&home) = old.iter().find(would_do) {
                return Some((place, home));
            }
        }
        None
    }

    fn cost(&self, cell: CellId, channel: Channel, channels: &[Vec<Channel>]) -> f64 {
        let mut sum = 0.0;
        for &place in &self.pairs_of[cell.index()] {
            let pair = &self.interference[place as usize];
            let [one, other] = pair.cell_ids();
            let rival = if one == cell { other } else { one };
            sum += channels[rival.index()].iter().map(|&held| pair.cost(channel, held)).sum::<f64>();
        }
        sum
    }

    /// For the call of `cell` that has the channel at `place`.
    fn is_free(&self, cell: CellId, place: usize, channel: Channel, channels: &[Vec<Channel>]) -> bool {
        for link in self.problem.links(cell) {
            for (other_place, held) in channels[link.cell.index()].iter().enumerate() {
                let is_itself = link.cell == cell && other_place == place;
                if !is_itself && held.abs_diff(channel) < link.gap {
                    return false;
                }
            }
        }
        self.problem.usable(cell).contains(channel)
    }
}
