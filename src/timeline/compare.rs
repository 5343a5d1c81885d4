//! How two runs of one instance differ.

use super::{Moment, Timeline};
use crate::model::{CellId, Channel};

/// The first step at which the two runs do different things.
pub fn parting_step(ours: &Timeline, theirs: &Timeline) -> Option<usize> {
    let shared_steps = ours.steps().len().min(theirs.steps().len());
    for step in 0..shared_steps {
        if ours.steps()[step].event != theirs.steps()[step].event || ours.moves(step) != theirs.moves(step) {
            return Some(step);
        }
    }
    let one_goes_on = ours.last() != theirs.last();
    one_goes_on.then_some(shared_steps)
}

/// A cell whose channels differ between two plans.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Difference {
    pub cell: CellId,
    pub only_ours: Vec<Channel>,
    pub only_theirs: Vec<Channel>,
}

pub fn differences(ours: &Moment, theirs: &Moment) -> Vec<Difference> {
    let mut differences = Vec::new();
    for cell in ours.problem().cells() {
        let only_ours = held_only_in(ours, theirs, cell);
        let only_theirs = held_only_in(theirs, ours, cell);
        if !only_ours.is_empty() || !only_theirs.is_empty() {
            differences.push(Difference { cell, only_ours, only_theirs });
        }
    }
    differences
}

/// The channels that `cell` holds in `moment` and not in `other`.
fn held_only_in(moment: &Moment, other: &Moment, cell: CellId) -> Vec<Channel> {
    let channels = moment.held(cell).iter().map(|&(channel, _)| channel);
    channels.filter(|&channel| other.holder(cell, channel).is_none()).collect()
}
