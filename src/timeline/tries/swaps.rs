//! The swaps that forced assignment tried for one call.

use std::cell::RefCell;

use super::{Attempt, NOWHERE, Try, Verdict};
use crate::engine::{Move, Occupancy, highest_calls, rivals_in_order};
use crate::model::{CallId, Channel, Problem};
use crate::timeline::Moment;

/// Above any channel, so that even a swap that loses is played to its end.
const NO_LIMIT: Channel = Channel::MAX / 2;

pub struct Swaps<'t> {
    v: CallId,
    rivals: Vec<CallId>,
    /// A trial changes it, and then puts it back as it was.
    occupancy: RefCell<Occupancy<'t>>,
    /// Enough of the highest calls that no swap lifts them all.
    highest: Vec<(CallId, Channel)>,
}

impl<'t> Swaps<'t> {
    /// `channels` are those before the step.
    pub fn new(moment: &'t Moment, channels: &[Option<Channel>], v: CallId) -> Self {
        let problem = moment.problem();
        Self {
            v,
            rivals: rivals_in_order(problem, moment.order(), channels, v),
            occupancy: RefCell::new(Occupancy::new(problem, &channels_near(problem, v, channels))),
            highest: highest_calls(moment.order(), channels, moment.timeline.recipe.options.tuple + 1),
        }
    }

    /// Makes swap number `index`, which has to get the top under `limit`.
    pub fn weigh(&self, index: u64, limit: Channel) -> Option<Try> {
        let mut lifted = vec![self.v];
        for pick in nth_tuple(index, self.rivals.len()) {
            lifted.push(self.rivals[pick]);
        }
        let moves = self.reseat(&lifted);
        let top = moves.iter().map(|change| change.to).chain(self.top_without(&lifted)).max()?;
        let verdict = if top < limit { Verdict::Kept } else { Verdict::NoGain };
        Some(Try { attempt: Attempt::Swap(moves), top, verdict })
    }

    fn reseat(&self, lifted: &[CallId]) -> Vec<Move> {
        let mut occupancy = self.occupancy.borrow_mut();
        let mut seats = Vec::new();
        occupancy.reseat(lifted, NO_LIMIT, &mut seats);
        // Under limits, a rival may find no room at all.
        seats.resize(lifted.len(), NOWHERE);
        lifted.iter().zip(seats).map(|(&call, to)| Move { call, from: occupancy.channel(call), to }).collect()
    }

    fn top_without(&self, lifted: &[CallId]) -> Option<Channel> {
        let &(_, channel) = self.highest.iter().find(|(call, _)| !lifted.contains(call))?;
        Some(channel)
    }
}

/// The channels of only those calls that a swap of `v` can depend on: its rivals, and theirs.
fn channels_near(problem: &Problem, v: CallId, channels: &[Option<Channel>]) -> Vec<Option<Channel>> {
    let home = problem.cell_of(v);
    let mut is_near = vec![false; problem.cell_count()];
    for cell in problem.links(home).iter().map(|link| link.cell).chain([home]) {
        is_near[cell.index()] = true;
        for link in problem.links(cell) {
            is_near[link.cell.index()] = true;
        }
    }
    let mut near = vec![None; channels.len()];
    for call in problem.calls() {
        if is_near[problem.cell_of(call).index()] {
            near[call.index()] = channels[call.index()];
        }
    }
    near
}

/// Tuple number `index` of `count` rivals: smaller tuples first, each size in lexicographic order.
fn nth_tuple(mut index: u64, count: usize) -> Vec<usize> {
    let mut size = 1;
    while size < count && u128::from(index) >= choose(count, size) {
        index -= choose(count, size) as u64;
        size += 1;
    }
    let mut picks = Vec::new();
    for rival in 0..count {
        if picks.len() == size {
            break;
        }
        let tuples_with_rival = choose(count - rival - 1, size - picks.len() - 1);
        if u128::from(index) < tuples_with_rival {
            picks.push(rival);
        } else {
            index -= tuples_with_rival as u64;
        }
    }
    picks
}

/// The ways to pick `k` of `n`.
fn choose(n: usize, k: usize) -> u128 {
    let mut ways: u128 = 1;
    for picked in 0..k {
        ways = ways.saturating_mul(n.saturating_sub(picked) as u128) / (picked as u128 + 1);
    }
    ways
}
