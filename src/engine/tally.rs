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
        for step in moves {
            match step.from.map(|from| self.calls_on.entry(from)) {
                Some(Entry::Occupied(last)) if *last.get() == 1 => drop(last.remove()),
                Some(Entry::Occupied(mut several)) => *several.get_mut() -= 1,
                _ => self.placed += 1,
            }
            *self.calls_on.entry(step.to).or_default() += 1;
            self.sum = self.sum + u64::from(step.to) - u64::from(step.from.unwrap_or(0));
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
