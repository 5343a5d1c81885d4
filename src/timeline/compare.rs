//! How two runs of one instance differ.

use super::{Moment, Timeline};
use crate::model::{CellId, Channel};

/// The first step at which the two runs do different things.
pub fn parting_step(a: &Timeline, b: &Timeline) -> Option<usize> {
    let shared = a.steps().len().min(b.steps().len());
    let differs = |&step: &usize| a.steps()[step].event != b.steps()[step].event || a.moves(step) != b.moves(step);
    (0..shared).find(differs).or((a.last() != b.last()).then_some(shared))
}

/// A cell whose channels differ between two plans.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Difference {
    pub cell: CellId,
    /// For each plan, the channels that the other lacks.
    pub only: [Vec<Channel>; 2],
}

pub fn differences(a: &Moment, b: &Moment) -> Vec<Difference> {
    let of_cell = |cell| {
        let only = [(a, b), (b, a)].map(|(own, other)| {
            let channels = own.held(cell).iter().map(|&(channel, _)| channel);
            channels.filter(|&channel| other.holder(cell, channel).is_none()).collect::<Vec<_>>()
        });
        only.iter().any(|only| !only.is_empty()).then_some(Difference { cell, only })
    };
    a.problem().cells().filter_map(of_cell).collect()
}
