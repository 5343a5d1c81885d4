//! A recorded run: seeking, branches, breakpoints, and the answers to "why?".

mod breakpoint;
mod cast;
pub mod compare;
mod groups;
pub mod hindsight;
mod judging;
mod last_turn;
mod ledger;
mod log;
mod moment;
mod origin;
mod placings;
mod plan_file;
mod recipe;
mod recorder;
mod room;
pub mod run_file;
mod run_variant;
#[cfg(test)]
mod tests;
pub mod trace;
pub mod tries;
pub mod why;

use std::ops::{Range, RangeInclusive};
use std::sync::OnceLock;

pub use breakpoint::Breakpoint;
pub use cast::{Cast, Player};
pub use last_turn::LastTurn;
pub use moment::Moment;
pub use origin::{Origin, Then};
pub use placings::{LoggedMove, Placing};
pub use recipe::{Change, Edit, Recipe, check_fit};
pub use recorder::Recording;

use crate::engine::{Event, Keys, Move, Order, Phase};
use crate::model::{Assignment, CallId, Channel, Instance, Problem, Score, reached};

/// One step, and how things stand after it.
#[derive(Clone, Debug)]
pub struct Step {
    pub event: Event,
    pub phase: Phase,
    pub score: Score,
    pub top: Channel,
    pub placed: usize,
    /// Only someone else's steps have any. Calls without a channel do not count.
    pub violations: usize,
    /// Its call has gone where it breaks a rule.
    pub breaks_a_rule: bool,
    /// Its share of the timeline's moves.
    moves: Range<usize>,
}

impl Step {
    pub fn totals(&self) -> Totals {
        Totals { score: self.score, top: self.top, placed: self.placed }
    }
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
        let in_use = channels.iter().flatten().copied();
        Self { score: Score::of(in_use.clone()), top: in_use.clone().max().unwrap_or(0), placed: in_use.count() }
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
    /// Seeking starts from the nearest of these.
    checkpoints: Vec<Checkpoint>,
    /// The first order, and one more for each edit of it.
    orders: Vec<DatedOrder>,
    /// What a given plan has beyond the demands.
    surplus: Option<Assignment>,
    without_room: Vec<TurnedAway>,
    /// The lowest and the highest channel that a call ever has.
    reach: Option<[Channel; 2]>,
    last_turns: OnceLock<Option<[LastTurn; 2]>>,
}

/// Each call's channel after so many steps.
#[derive(Debug)]
struct Checkpoint {
    steps_made: usize,
    channels: Vec<Option<Channel>>,
}

/// An order, and the step from which it holds.
#[derive(Debug)]
struct DatedOrder {
    first_step: usize,
    order: Order,
}

/// A step at which a call found no room.
#[derive(Debug)]
struct TurnedAway {
    step: usize,
    call: CallId,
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
        let begun = self.orders.partition_point(|dated| dated.first_step <= step);
        &self.orders[begun - 1].order
    }

    /// Each call's channel after `step`.
    pub fn channels_at(&self, step: usize) -> Vec<Option<Channel>> {
        let passed = self.checkpoints.partition_point(|checkpoint| checkpoint.steps_made <= step + 1);
        let checkpoint = &self.checkpoints[passed - 1];
        let mut channels = checkpoint.channels.clone();
        for index in checkpoint.steps_made..=step {
            if let Event::Removed { call, .. } = self.steps[index].event {
                channels[call.index()] = None;
            }
            for change in self.moves(index) {
                channels[change.call.index()] = Some(change.to);
            }
        }
        channels
    }

    /// The first step whose plan is whole and valid, and has the least span or top of all such.
    pub fn best_valid_step(&self) -> Option<usize> {
        let problem = self.problem();
        let is_valid = |(_, step): &(usize, &Step)| step.placed == problem.call_count() && step.violations == 0;
        let valid = self.steps.iter().enumerate().filter(is_valid);
        valid.min_by_key(|(_, step)| reached(problem, step.score.span, step.top)).map(|(index, _)| index)
    }

    /// The steps of a phase; none if the run skips it.
    pub fn steps_of(&self, phase: Phase) -> Range<usize> {
        let start = self.steps.partition_point(|step| step.phase < phase);
        let end = self.steps.partition_point(|step| step.phase <= phase);
        start..end
    }

    /// The first step of each phase, and the last of the run.
    pub fn landmarks(&self) -> impl DoubleEndedIterator<Item = usize> {
        let first_steps = Phase::ALL.into_iter().filter_map(|phase| self.steps_of(phase).next());
        first_steps.chain([self.last()])
    }

    /// The channels to draw: from the lowest that is usable to the highest that the run ever uses.
    pub fn extent(&self) -> RangeInclusive<Channel> {
        let peak = self.peak();
        let mut lowest = self.problem().lowest_usable().min(peak);
        // Someone else's plan may use channels that are not usable.
        if let Some(plan) = self.recipe.origin.plan() {
            for &first_of_cell in plan.channels().iter().filter_map(|held| held.first()) {
                lowest = lowest.min(first_of_cell);
            }
        }
        if let Some([lowest_used, _]) = self.reach {
            lowest = lowest.min(lowest_used);
        }
        lowest..=peak
    }

    /// The highest channel that the run ever uses.
    pub fn peak(&self) -> Channel {
        self.reach.map_or(0, |[_, highest]| highest)
    }

    /// Every step that changed the channel of `call`, with the one before and the one after.
    pub fn history(&self, call: CallId) -> Vec<(usize, [Option<Channel>; 2])> {
        let mut history = Vec::new();
        for (index, step) in self.steps.iter().enumerate() {
            match step.event {
                Event::Removed { call: removed, from } if removed == call => history.push((index, [Some(from), None])),
                _ => {
                    let own = self.moves(index).iter().filter(|change| change.call == call);
                    history.extend(own.map(|change| (index, [change.from, Some(change.to)])));
                }
            }
        }
        history
    }

    /// The last move before `step` that `is_wanted`, with its step.
    pub fn last_move(&self, step: usize, is_wanted: impl Fn(&Move) -> bool) -> Option<(usize, Move)> {
        let earlier = &self.moves[..self.steps[step].moves.start];
        let index = earlier.iter().rposition(is_wanted)?;
        Some((self.step_of_move(index), earlier[index]))
    }

    fn step_of_move(&self, index: usize) -> usize {
        self.steps.partition_point(|step| step.moves.end <= index)
    }

    pub fn is_before_swap(&self, step: usize) -> bool {
        self.steps().get(step + 1).is_some_and(|next| matches!(next.event, Event::Swap { .. }))
    }

    /// What the user calls a phase. Any plan but the greedy's takes the place of assignment, under its own name.
    pub fn phase_name(&self, phase: Phase) -> String {
        let is_replaced = phase == Phase::Assignment && !self.recipe.origin.is_greedy();
        if is_replaced { self.recipe.origin.name() } else { phase.name().to_owned() }
    }

    /// The span and Y at the end of each phase that moves calls, or at `step` if that is sooner.
    pub fn scores_by_phase(&self, step: usize) -> Vec<(Phase, Score)> {
        let mut scores = Vec::new();
        for phase in [Phase::Assignment, Phase::Compression, Phase::Smoothing] {
            let steps = self.steps_of(phase);
            let has_begun = !steps.is_empty() && steps.start <= step;
            if has_begun {
                let latest = step.min(steps.end - 1);
                scores.push((phase, self.steps[latest].score));
            }
        }
        scores
    }
}
