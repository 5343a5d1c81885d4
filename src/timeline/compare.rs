//! How two runs of one instance differ.

use super::{Moment, Timeline};
use crate::model::{CellId, Channel};

/// The first step at which the two runs do different things.
pub fn parting_step(a: &Timeline, b: &Timeline) -> Option<usize> {
    let shared = a.steps().len().min(b.steps().len());
    let differs = |&step: &usize| {
        a.steps()[step].event != b.steps()[step].event || a.moves(step) != b.moves(step)
    };
    (0..shared).find(differs).or((a.last() != b.last()).then_some(shared))
}

/// A cell whose channels differ between two plans.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Difference {
    pub cell: CellId,
    /// For each plan, the channels that the other lacks.
    pub only: [Vec<Channel>; 2],
    pub tops: [Option<Channel>; 2],
}

pub fn differences(a: &Moment, b: &Moment) -> Vec<Difference> {
    let of_cell = |cell| {
        let held = [a.held(cell), b.held(cell)];
        let only = [0, 1].map(|side| {
            let lacks = |channel: &Channel| {
                held[1 - side].binary_search_by_key(channel, |&(other, _)| other).is_err()
            };
            held[side].iter().map(|&(channel, _)| channel).filter(lacks).collect::<Vec<_>>()
        });
        let tops = held.map(|held| held.last().map(|&(channel, _)| channel));
        only.iter().any(|only| !only.is_empty()).then_some(Difference { cell, only, tops })
    };
    a.problem().cells().filter_map(of_cell).collect()
}
