//! The span and Y of a run, kept up to date from its moves.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use super::Move;
use crate::model::{Channel, Score};

/// Running totals over the calls placed so far.
#[derive(Clone, Debug, Default)]
pub struct Tally {
    calls_on: BTreeMap<Channel, u32>,
    sum: u64,
    placed: usize,
}

impl Tally {
    pub fn apply(&mut self, moves: &[Move]) {
        for change in moves {
            if let Some(from) = change.from {
                self.remove(from);
            }
            *self.calls_on.entry(change.to).or_default() += 1;
            self.sum += u64::from(change.to);
            self.placed += 1;
        }
    }

    /// A call leaves `channel`.
    pub fn remove(&mut self, channel: Channel) {
        if let Entry::Occupied(mut calls) = self.calls_on.entry(channel) {
            *calls.get_mut() -= 1;
            if *calls.get() == 0 {
                calls.remove();
            }
            self.sum -= u64::from(channel);
            self.placed -= 1;
        }
    }

    pub fn top(&self) -> Channel {
        self.calls_on.keys().next_back().copied().unwrap_or(0)
    }

    pub fn placed(&self) -> usize {
        self.placed
    }

    pub fn score(&self) -> Score {
        let lowest = self.calls_on.keys().next().copied().unwrap_or(0);
        Score::from_totals(lowest, self.top(), self.sum, self.placed)
    }
}
