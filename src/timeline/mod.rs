//! A recorded run: seeking, branches, breakpoints, and the answers to "why?".

mod breakpoint;
pub mod compare;
mod moment;
pub mod outlook;
mod recipe;
mod recorder;
pub mod run_file;
#[cfg(test)]
mod tests;
pub mod trace;
pub mod tries;
pub mod why;

use std::ops::{Range, RangeInclusive};

pub use breakpoint::Breakpoint;
pub use moment::{Cast, Moment};
pub use recipe::{Change, Edit, Recipe};
pub use recorder::Recording;

use crate::engine::{Event, Keys, Move, Order, Phase};
use crate::model::{Assignment, CallId, Channel, Instance, Problem, Score};

/// One step, and how things stand after it.
#[derive(Clone, Debug)]
pub struct Step {
    pub event: Event,
    pub phase: Phase,
    pub score: Score,
    pub top: Channel,
    pub placed: usize,
    moves: Range<usize>,
}

/// What the placed calls come to.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Totals {
    pub score: Score,
    pub top: Channel,
    pub placed: usize,
}

impl Totals {
    pub fn of(channels: &[Option<Channel>]) -> Self {
        let placed = || channels.iter().flatten().copied();
        Self { score: Score::of(placed()), top: placed().max().unwrap_or(0), placed: placed().count() }
    }
}

impl Step {
    pub fn totals(&self) -> Totals {
        Totals { score: self.score, top: self.top, placed: self.placed }
    }
}

/// Every step of a run. It always has a step 0.
#[derive(Debug)]
pub struct Timeline {
    pub recipe: Recipe,
    /// The numbers behind the order, unless the order was given.
    pub keys: Option<Keys>,
    steps: Vec<Step>,
    moves: Vec<Move>,
    /// The channels after so many moves. Seeking starts from the nearest.
    checkpoints: Vec<(usize, Vec<Option<Channel>>)>,
    /// The order from a step on.
    orders: Vec<(usize, Order)>,
    /// What a given plan has beyond the demands.
    surplus: Option<Assignment>,
    /// Each step at which a call found no room.
    without_room: Vec<(usize, CallId)>,
}

impl Timeline {
    pub fn instance(&self) -> &Instance {
        &self.recipe.instance
    }

    pub fn problem(&self) -> &Problem {
        self.recipe.instance.problem()
    }

    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    pub fn last(&self) -> usize {
        self.steps.len() - 1
    }

    pub fn moves(&self, step: usize) -> &[Move] {
        &self.moves[self.steps[step].moves.clone()]
    }

    pub fn order_at(&self, step: usize) -> &Order {
        &self.orders[self.orders.partition_point(|&(from, _)| from <= step) - 1].1
    }

    /// Each call's channel after `step`.
    pub fn channels_at(&self, step: usize) -> Vec<Option<Channel>> {
        let end = self.steps[step].moves.end;
        let (start, channels) = &self.checkpoints[self.checkpoints.partition_point(|&(done, _)| done <= end) - 1];
        let mut channels = channels.clone();
        for change in &self.moves[*start..end] {
            channels[change.call.index()] = Some(change.to);
        }
        channels
    }

    /// The steps of a phase; none if the run skips it.
    pub fn steps_of(&self, phase: Phase) -> Range<usize> {
        self.steps.partition_point(|step| step.phase < phase)..self.steps.partition_point(|step| step.phase <= phase)
    }

    /// The first step of each phase, and the last of the run.
    pub fn landmarks(&self) -> impl DoubleEndedIterator<Item = usize> {
        let phases = Phase::ALL.into_iter().map(|phase| self.steps_of(phase));
        phases.filter_map(|mut steps| steps.next()).chain([self.last()])
    }

    /// The channels to draw: from the lowest that is usable to the highest that the run ever uses.
    pub fn extent(&self) -> RangeInclusive<Channel> {
        let given = self.recipe.start.iter().flat_map(|plan| plan.channels()).filter_map(|own| own.first().copied());
        given.fold(self.problem().base(), Channel::min).min(self.peak())..=self.peak()
    }

    /// The highest channel that the run ever uses.
    pub fn peak(&self) -> Channel {
        self.steps.iter().map(|step| step.top).max().unwrap_or(0)
    }

    /// Every step that moved `call`, with its move.
    pub fn history(&self, call: CallId) -> Vec<(usize, Move)> {
        let own = self.moves.iter().enumerate().filter(|(_, change)| change.call == call);
        own.map(|(index, &change)| (self.steps.partition_point(|step| step.moves.end <= index), change)).collect()
    }

    /// The last move before `step` that `is_wanted`, with its step.
    pub fn last_move(&self, step: usize, is_wanted: impl Fn(&Move) -> bool) -> Option<(usize, Move)> {
        let index = self.moves[..self.steps[step].moves.start].iter().rposition(is_wanted)?;
        Some((self.steps.partition_point(|step| step.moves.end <= index), self.moves[index]))
    }

    /// What the user calls a phase. A given plan takes the place of assignment.
    pub fn phase_name(&self, phase: Phase) -> &'static str {
        if phase == Phase::Assignment && self.recipe.start.is_some() { "given plan" } else { phase.name() }
    }

    /// The span and Y at the end of each phase that moves calls, or at `step` if that is sooner.
    pub fn scores_by_phase(&self, step: usize) -> Vec<(Phase, Score)> {
        let score = |&phase: &Phase| {
            let steps = self.steps_of(phase);
            (!steps.is_empty() && steps.start <= step).then(|| (phase, self.steps[step.min(steps.end - 1)].score))
        };
        Phase::ALL[1..].iter().filter_map(score).collect()
    }
}
