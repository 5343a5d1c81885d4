//! The end of phase 2 when some calls found no room: evictions, as one step.

use super::{Event, Evictor, Move, Observer, Occupancy, Run};
use crate::model::{Assignment, CallId, CellId, Channel, Problem};

/// Counted, so that a seed gives the same run everywhere.
const MOST_WORK: u64 = 60_000_000;
const WORK_PER_CALL: u64 = 200_000;
const CALLS_COPIED_PER_WORK: u64 = 16;
/// Turns between two looks at the clock.
const POLL_EVERY: u64 = 256;

/// A plan that serves more calls, and the evictions that led to it.
struct Rescued {
    channels: Vec<Option<Channel>>,
    evictions: u64,
}

impl Run<'_> {
    pub(super) fn rescue(&mut self, observer: &mut impl Observer) {
        let before = self.occupancy.channels().to_vec();
        let Some(rescued) = self.evict_for_room(&before, observer) else { return };
        if self.cut_short {
            return;
        }
        let after = with_fewest_moves(self.problem, &before, &rescued.channels);
        Move::list_changes(&before, &after, &mut self.moves);
        self.occupancy = Occupancy::new(self.problem, &after);
        observer.step(Event::Rescue { evictions: rescued.evictions }, &self.moves);
    }

    /// The fullest plan that the evictor passes through.
    fn evict_for_room(&mut self, before: &[Option<Channel>], observer: &mut impl Observer) -> Option<Rescued> {
        let problem = self.problem;
        let call_count = before.len() as u64;
        let budget = MOST_WORK.min(WORK_PER_CALL * call_count);
        let top = problem.first_fit_ceiling() as Channel;
        let mut evictor = Evictor::new(problem, before.to_vec(), top, self.options.seed);
        let mut quotas = WaitingQuotas::of(problem, &evictor.waiting);
        let mut fewest_waiting = evictor.waiting.len();
        let mut best = None;
        for turn in 0.. {
            if fewest_waiting == 0 || evictor.work > budget {
                break;
            }
            if turn % POLL_EVERY == 0 && self.poll(observer) {
                break;
            }
            evictor.seat_next();
            if evictor.waiting.len() >= fewest_waiting {
                continue;
            }
            evictor.work += evictor.waiting.len() as u64;
            if quotas.allow(&evictor.waiting) {
                fewest_waiting = evictor.waiting.len();
                best = Some(Rescued { channels: evictor.channels.clone(), evictions: evictor.evictions });
                evictor.work += call_count / CALLS_COPIED_PER_WORK;
            }
        }
        best
    }
}

/// A step never takes a call's channel away, so no cell may end with more waiting than it began with.
struct WaitingQuotas<'p> {
    problem: &'p Problem,
    by_cell: Vec<i64>,
}

impl<'p> WaitingQuotas<'p> {
    fn of(problem: &'p Problem, waiting: &[CallId]) -> Self {
        let mut quotas = Self { problem, by_cell: vec![0; problem.cell_count()] };
        quotas.add_for_each(waiting, 1);
        quotas
    }

    /// Counts down and up again, which is cheaper than a copy.
    fn allow(&mut self, waiting: &[CallId]) -> bool {
        self.add_for_each(waiting, -1);
        let is_allowed = waiting.iter().all(|&call| self.by_cell[self.problem.cell_of(call).index()] >= 0);
        self.add_for_each(waiting, 1);
        is_allowed
    }

    fn add_for_each(&mut self, calls: &[CallId], amount: i64) {
        for &call in calls {
            self.by_cell[self.problem.cell_of(call).index()] += amount;
        }
    }
}

/// The plan `rescued`, with its channels dealt out so that a call keeps its own if its cell does.
fn with_fewest_moves(
    problem: &Problem,
    before: &[Option<Channel>],
    rescued: &[Option<Channel>],
) -> Vec<Option<Channel>> {
    let old = Assignment::from_channels_by_call(problem, before);
    let new = Assignment::from_channels_by_call(problem, rescued);
    let given_up = old.without(new.channels());
    let gained = new.without(old.channels());
    let mut after = before.to_vec();
    for cell in problem.cells() {
        // Those that had a channel are served before the rest.
        let displaced = calls_on(problem, before, cell, &given_up.channels()[cell.index()]);
        let unserved = problem.calls_of(cell).filter(|call| before[call.index()].is_none());
        for (call, &channel) in displaced.into_iter().chain(unserved).zip(&gained.channels()[cell.index()]) {
            after[call.index()] = Some(channel);
        }
    }
    after
}

/// A call of `cell` for each of the `wanted` channels, from its last call to its first.
fn calls_on(problem: &Problem, channels: &[Option<Channel>], cell: CellId, wanted: &[Channel]) -> Vec<CallId> {
    let mut unmatched = wanted.to_vec();
    let mut calls = Vec::new();
    for call in problem.calls_of(cell).rev() {
        let Some(held) = channels[call.index()] else { continue };
        if let Some(place) = unmatched.iter().position(|&channel| channel == held) {
            unmatched.swap_remove(place);
            calls.push(call);
        }
    }
    calls
}
