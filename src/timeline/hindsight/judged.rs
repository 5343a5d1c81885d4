//! The steps of a run as hindsight judges them.

use std::ops::Range;
use std::sync::Arc;

use crate::engine::{Event, Move, Phase};
use crate::model::{Assignment, Channel, Objective, Problem};
use crate::timeline::Timeline;

#[derive(Clone, Debug)]
pub struct Judged {
    pub timeline: Arc<Timeline>,
    /// The step before the first assignment step, and all of those.
    pub steps: Range<usize>,
    /// Someone else's plan may count its channels from 1. Without limits only the span matters, so hindsight
    /// counts from the lowest channel of that plan.
    pub origin: Channel,
}

impl Judged {
    pub fn of(timeline: Arc<Timeline>) -> Self {
        let assignment = timeline.steps_of(Phase::Assignment);
        // A given plan takes the place of the steps, and in a log no call need stay where it is placed.
        let origin = &timeline.recipe.origin;
        let has_no_steps = origin.plan().is_some() || origin.log().is_some() || assignment.is_empty();
        let steps = if has_no_steps { 0..0 } else { assignment.start - 1..assignment.end };
        let counts_from_its_lowest =
            timeline.recipe.origin.placings().is_some() && timeline.recipe.objective() == Objective::Span;
        let lowest = steps.clone().flat_map(|step| timeline.moves(step)).map(|change| change.to).min();
        let origin = lowest.filter(|_| counts_from_its_lowest).unwrap_or(0);
        Self { timeline, steps, origin }
    }

    pub fn problem(&self) -> &Problem {
        self.timeline.problem()
    }

    pub fn top_at(&self, step: usize) -> Channel {
        self.timeline.steps()[step].top.saturating_sub(self.origin)
    }

    pub fn moves(&self, step: usize) -> impl Iterator<Item = Move> {
        let shifted = |&Move { call, from, to }: &Move| Move {
            call,
            from: from.map(|from| from - self.origin),
            to: to - self.origin,
        };
        self.timeline.moves(step).iter().map(shifted)
    }

    /// At one of its steps.
    pub fn plan_at(&self, step: usize) -> Assignment {
        let channels = self.timeline.channels_at(step);
        Assignment::from_calls(self.problem(), |call| channels[call.index()].map(|channel| channel - self.origin))
    }

    /// The problem with the calls of `step` pinned. They break no rule.
    pub fn pinned_at(&self, step: usize) -> Problem {
        let problem = self.problem();
        if self.timeline.steps()[step].placed == 0 {
            return problem.clone();
        }
        // A replay reaches the problem's own pins one by one.
        let placed = self.plan_at(step);
        let pins_to_come = Assignment::new(problem.all_pins()).without(placed.channels());
        problem.with_pins(placed.with_channels(pins_to_come.channels()).channels())
    }

    /// Whether `step` takes a call from where it was, so that what was proven before it may no longer hold.
    pub fn moves_a_placed_call(&self, step: usize) -> bool {
        self.timeline.moves(step).iter().any(|change| change.from.is_some())
    }

    /// If `step` settles a choice, the last step at which that was still open. A call that a swap moves on at once is
    /// judged where it ends up.
    pub fn step_before_choice(&self, step: usize) -> Option<usize> {
        let steps = self.timeline.steps();
        let is_swapped_at_once = |placing: usize| {
            matches!(steps[placing].event, Event::Place { .. }) && self.timeline.is_before_swap(placing)
        };
        let is_a_choice = step > self.steps.start && step < self.steps.end && !self.timeline.moves(step).is_empty();
        if !is_a_choice || is_swapped_at_once(step) {
            return None;
        }
        Some(if is_swapped_at_once(step - 1) { step - 2 } else { step - 1 })
    }
}
