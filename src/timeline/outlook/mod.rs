//! Hindsight: for each assignment step, limits on the lowest top of any whole plan that leaves the
//! calls placed so far where they are.
//!
//! Each step is a problem with those calls pinned. A plan for one step serves every step that it
//! agrees with, and a lower limit holds onwards until a call moves, so few steps need a search of their own.

mod hindsight;
#[cfg(test)]
mod tests;

use std::collections::HashMap;
use std::ops::Range;
use std::sync::Arc;

pub use hindsight::Hindsight;

use super::Timeline;
use crate::engine::{Event, Move, Phase};
use crate::model::{Assignment, CallId, CellId, Channel};
use crate::search::{Bound, TopBound};

/// Each search of a step has so many times as long as the one before.
const SLICE_GROWTH: u32 = 3;
/// Searches beyond this many are not counted against a step, so that its cost cannot overflow.
const MOST_SEARCHES_COUNTED: u32 = 20;
/// Early steps tell most, so a step's claim to time halves over so many of them.
const PATIENCE: u64 = 12;

#[derive(Clone, Debug)]
pub struct Outlook {
    /// The step before the first assignment step, and all of those.
    pub steps: Range<usize>,
    prospects: Vec<Prospect>,
}

#[derive(Clone, Debug, Default)]
pub struct Prospect {
    /// [`TopBound::NO_PLAN`] if no whole plan is left.
    pub low: Channel,
    /// `None` while no whole plan is known.
    pub high: Option<Channel>,
    /// A plan that reaches `high`, unless that is only a rough limit.
    plan: Option<Arc<Assignment>>,
    searches: u32,
    /// A thread is searching it now.
    is_taken: bool,
}

/// A step that has provably raised the best top.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Setback {
    pub step: usize,
    /// The step after which the call could still have gone to `instead`, for a top of `was`.
    pub before: usize,
    pub call: CallId,
    pub instead: Channel,
    pub was: Channel,
}

impl Prospect {
    pub fn is_exact(&self) -> bool {
        self.high == Some(self.low) || self.low == TopBound::NO_PLAN
    }

    /// Whether a plan with this top is news. One that only reaches a rough limit is too.
    fn is_improved_by(&self, top: Channel) -> bool {
        match self.high {
            None => true,
            Some(high) if self.plan.is_none() => top <= high,
            Some(high) => top < high,
        }
    }

    /// The time that it has had, weighed by its `place` among the steps.
    fn cost(&self, place: usize) -> u64 {
        let time_had = u64::from(SLICE_GROWTH).pow(self.searches.min(MOST_SEARCHES_COUNTED));
        let lateness = if place == 0 { 1 } else { PATIENCE + place as u64 };
        time_had * lateness
    }
}

impl Outlook {
    /// What is known without any search.
    pub fn new(timeline: &Timeline, bound: &Bound) -> Self {
        let problem = timeline.problem();
        let steps = steps_to_judge(timeline);
        let least_top = TopBound::of(problem, bound).top;
        let final_top = timeline.steps()[timeline.last()].top;
        let widest_gap = problem.pairs().map(|[.., gap]| gap).max().unwrap_or(0);

        let mut prospects = Vec::with_capacity(steps.len());
        for step in &timeline.steps()[steps.clone()] {
            // Without limits, the rest of any whole plan fits above the calls that are placed.
            let high = if problem.is_limited() { None } else { Some(step.top + widest_gap + final_top) };
            prospects.push(Prospect { low: least_top.max(step.top), high, ..Prospect::default() });
        }

        let end_of_assignment = steps.end.saturating_sub(1);
        let mut outlook = Self { steps, prospects };
        outlook.take_plan(timeline, plan_at(timeline, end_of_assignment));
        outlook.take_plan(timeline, plan_at(timeline, timeline.last()));
        outlook
    }

    pub fn at(&self, step: usize) -> Option<&Prospect> {
        self.prospects.get(step.checked_sub(self.steps.start)?)
    }

    pub fn setback_at(&self, timeline: &Timeline, step: usize) -> Option<Setback> {
        let before = step_before_choice(timeline, step)?;
        let call = timeline.steps()[step].event.call()?;
        let earlier = self.at(before)?;
        let was = earlier.high?;
        if self.at(step)?.low <= was {
            return None;
        }
        let instead = channel_in_plan(timeline, before, call, earlier.plan.as_ref()?)?;
        Some(Setback { step, before, call, instead, was })
    }

    /// Lowers the upper limit of each step that a whole `plan` agrees with.
    fn take_plan(&mut self, timeline: &Timeline, plan: Assignment) {
        let problem = timeline.problem();
        if plan.served() < problem.call_count() {
            return;
        }
        let top = plan.top();
        let mut agreement = Agreement::with(&plan);
        let plan = Arc::new(plan);
        for (step, prospect) in self.steps.clone().zip(&mut self.prospects) {
            for change in timeline.moves(step) {
                agreement.follow(problem.cell_of(change.call), change);
            }
            if agreement.holds() && prospect.is_improved_by(top) {
                prospect.high = Some(top);
                prospect.plan = Some(plan.clone());
            }
        }
    }

    /// Raises the lower limit of `step`, and of the later steps for which the same proof holds.
    fn take_top_bound(&mut self, timeline: &Timeline, step: usize, low: Channel) {
        // No step can do better than the start, whatever moves.
        let holds_for_all = step == self.steps.start;
        for later in step..self.steps.end {
            let moves_a_placed_call = later > step && timeline.moves(later).iter().any(|change| change.from.is_some());
            if moves_a_placed_call && !holds_for_all {
                break;
            }
            let prospect = self.prospect_mut(later);
            prospect.low = prospect.low.max(low);
        }
    }

    /// Takes the open step that has had the least time for its place.
    fn take_turn(&mut self) -> Option<(usize, Prospect)> {
        let prospects = self.prospects.iter_mut().enumerate();
        let open = prospects.filter(|(_, prospect)| !prospect.is_exact() && !prospect.is_taken);
        let (place, prospect) = open.min_by_key(|(place, prospect)| prospect.cost(*place))?;
        prospect.is_taken = true;
        prospect.searches += 1;
        Some((self.steps.start + place, prospect.clone()))
    }

    fn end_turn(&mut self, step: usize) {
        self.prospect_mut(step).is_taken = false;
    }

    fn prospect_mut(&mut self, step: usize) -> &mut Prospect {
        &mut self.prospects[step - self.steps.start]
    }
}

/// Follows a run's moves, and tells whether every placed call is on a channel that a plan gives its cell.
struct Agreement {
    /// By the cell's number and the channel: the plan's calls there, less the run's.
    spare: HashMap<(usize, Channel), i64>,
    /// The run's calls that the plan has no place for.
    strays: usize,
}

impl Agreement {
    fn with(plan: &Assignment) -> Self {
        let mut spare = HashMap::new();
        for (cell, held) in plan.channels().iter().enumerate() {
            for &channel in held {
                *spare.entry((cell, channel)).or_default() += 1;
            }
        }
        Self { spare, strays: 0 }
    }

    fn follow(&mut self, cell: CellId, change: &Move) {
        if let Some(from) = change.from {
            let spare = self.spare.entry((cell.index(), from)).or_default();
            if *spare < 0 {
                self.strays -= 1;
            }
            *spare += 1;
        }
        let spare = self.spare.entry((cell.index(), change.to)).or_default();
        *spare -= 1;
        if *spare < 0 {
            self.strays += 1;
        }
    }

    fn holds(&self) -> bool {
        self.strays == 0
    }
}

fn steps_to_judge(timeline: &Timeline) -> Range<usize> {
    let assignment = timeline.steps_of(Phase::Assignment);
    // A given plan takes the place of the steps, and may break any rule.
    if timeline.recipe.start.is_some() || assignment.is_empty() {
        return 0..0;
    }
    assignment.start - 1..assignment.end
}

/// If `step` settles a call's channel, the last step at which that was still open.
fn step_before_choice(timeline: &Timeline, step: usize) -> Option<usize> {
    let event = &timeline.steps().get(step)?.event;
    let is_swap_next = timeline.steps().get(step + 1).is_some_and(|next| matches!(next.event, Event::Swap { .. }));
    match event {
        // A call that a swap moves on at once is judged where it ends up.
        Event::Place { .. } if is_swap_next => None,
        Event::Swap { .. } => Some(step - 2),
        Event::Place { .. } | Event::Moved { .. } => Some(step - 1),
        _ => None,
    }
}

/// The lowest channel that `plan` has for the cell of `call`, beyond those that its other calls hold at `step`.
fn channel_in_plan(timeline: &Timeline, step: usize, call: CallId, plan: &Assignment) -> Option<Channel> {
    let problem = timeline.problem();
    let mut channels = timeline.channels_at(step);
    channels[call.index()] = None;
    let others = Assignment::from_channels_by_call(problem, &channels);
    let unused = plan.without(others.channels());
    unused.channels()[problem.cell_of(call).index()].first().copied()
}

fn plan_at(timeline: &Timeline, step: usize) -> Assignment {
    Assignment::from_channels_by_call(timeline.problem(), &timeline.channels_at(step))
}
