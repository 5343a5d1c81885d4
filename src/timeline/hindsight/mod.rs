//! Hindsight: for each assignment step, limits on the lowest top of any whole plan that leaves the
//! calls placed so far where they are.
//!
//! Each step is a problem with those calls pinned. A plan for one step serves every step that it
//! agrees with, and a lower limit holds onwards until a call moves, so few steps need a search of their own.

mod account;
mod agreement;
mod explained;
mod judged;
mod repertoire;
mod searches;
#[cfg(test)]
mod tests;
mod turns;

use std::ops::Range;
use std::sync::Arc;

pub use account::{Account, Gain, Loss};
use agreement::Agreement;
pub use explained::{Cause, ExplainedLoss};
use judged::Judged;
pub use searches::HindsightSearch;

use super::{Timeline, why};
use crate::model::{Assignment, Channel};
use crate::search::{Bound, TopBound};

#[derive(Clone, Debug)]
pub struct Hindsight {
    judged: Judged,
    prospects: Vec<Prospect>,
    /// The span or, under limits, the top. `None` if the run does not end on a whole plan.
    end: Option<Channel>,
}

#[derive(Clone, Debug, Default)]
pub struct Prospect {
    /// [`TopBound::NO_PLAN`] if no whole plan is left.
    pub low: Channel,
    /// `None` while no whole plan is known.
    pub high: Option<Channel>,
    /// A plan that reaches `high`, unless that is only a rough limit.
    plan: Option<Arc<Assignment>>,
    /// What shows `low`, unless the placed calls do by themselves.
    proof: Option<Arc<TopBound>>,
}

impl Prospect {
    pub fn exactly(top: Channel) -> Self {
        Self { low: top, high: Some(top), ..Self::default() }
    }

    pub fn is_exact(&self) -> bool {
        self.high == Some(self.low) || self.is_hopeless()
    }

    pub fn is_hopeless(&self) -> bool {
        self.low == TopBound::NO_PLAN
    }

    /// Whether a plan with this top is news. One that only reaches a rough limit is too.
    fn is_improved_by(&self, top: Channel) -> bool {
        match self.high {
            None => true,
            Some(high) if self.plan.is_none() => top <= high,
            Some(high) => top < high,
        }
    }
}

impl Hindsight {
    /// What is known without any search.
    pub fn new(timeline: Arc<Timeline>, bound: &Bound) -> Self {
        let judged = Judged::of(timeline.clone());
        let problem = timeline.problem();
        let least_top = TopBound::of(problem, bound).top;
        let end = super::Moment::new(timeline.clone(), timeline.last());
        let widest_gap = problem.pairs().map(|[.., gap]| gap).max().unwrap_or(0);
        let mut prospects = Vec::with_capacity(judged.steps.len());
        for (step, breaks_a_rule) in judged.steps.clone().zip(broken_rules(&judged)) {
            let top = judged.top_at(step);
            // Without limits, the rest of any whole plan fits above the calls that are placed.
            let has_room_above = !problem.is_limited() && end.is_whole() && !breaks_a_rule;
            let high = has_room_above.then(|| top + widest_gap + end.step().top);
            let low = if breaks_a_rule { TopBound::NO_PLAN } else { least_top.max(top) };
            prospects.push(Prospect { low, high, ..Prospect::default() });
        }
        let mut hindsight = Self { judged, prospects, end: end.is_whole().then_some(end.reached()) };
        if let Some(last) = hindsight.steps().next_back().filter(|&last| !hindsight.prospect(last).is_hopeless()) {
            hindsight.take_plan(hindsight.judged.plan_at(last));
        }
        if end.is_whole() {
            hindsight.take_plan(end.plan());
        }
        hindsight
    }

    /// The step before the first assignment step, and all of those.
    pub fn steps(&self) -> Range<usize> {
        self.judged.steps.clone()
    }

    pub fn at(&self, step: usize) -> Option<&Prospect> {
        self.prospects.get(step.checked_sub(self.judged.steps.start)?)
    }

    /// What is possible before any choice.
    pub fn optimum(&self) -> Option<&Prospect> {
        self.prospects.first()
    }

    /// What it has proven of the network itself, beyond the quick bound.
    pub fn proven_bound(&self) -> Option<Arc<TopBound>> {
        self.optimum()?.proof.clone()
    }

    /// Takes in what was proven of the network elsewhere.
    pub fn raise_optimum(&mut self, bound: &Arc<TopBound>) {
        if self.optimum().is_some_and(|optimum| optimum.low < bound.top) {
            self.take_proof(self.steps().start, bound.clone());
        }
    }

    pub fn end(&self) -> Option<Channel> {
        self.end
    }

    /// The top of `step`, counted as the limits are.
    pub fn top_at(&self, step: usize) -> Channel {
        self.judged.top_at(step)
    }

    fn prospect(&self, step: usize) -> &Prospect {
        &self.prospects[step - self.judged.steps.start]
    }

    /// Lowers the upper limit of each step that a whole `plan` agrees with.
    fn take_plan(&mut self, plan: Assignment) {
        let problem = self.judged.problem();
        if plan.served() < problem.call_count() {
            return;
        }
        let top = plan.top();
        let mut agreement = Agreement::with(&plan);
        let plan = Arc::new(plan);
        for (step, prospect) in self.judged.steps.clone().zip(&mut self.prospects) {
            for change in self.judged.moves(step) {
                agreement.follow(problem.cell_of(change.call), change);
            }
            if agreement.holds() && prospect.is_improved_by(top) {
                prospect.high = Some(top);
                prospect.plan = Some(plan.clone());
                debug_assert!(prospect.low <= top, "a plan beats the lower limit of step {step}");
            }
        }
    }

    /// Raises the lower limit of `step`, and of the later steps for which the same proof holds.
    fn take_proof(&mut self, step: usize, proof: Arc<TopBound>) {
        let Range { start, end } = self.steps();
        for later in step..end {
            // No step can do better than the start, whatever moves.
            if later > step && step > start && self.judged.moves_a_placed_call(later) {
                break;
            }
            let prospect = &mut self.prospects[later - start];
            if proof.top > prospect.low {
                prospect.low = proof.top;
                prospect.proof = Some(proof.clone());
                debug_assert!(prospect.high.is_none_or(|high| proof.top <= high), "a proof rules out a known plan");
            }
        }
    }
}

/// For each step, whether the calls placed so far break a rule, as only those of a replay can.
fn broken_rules(judged: &Judged) -> Vec<bool> {
    let timeline = &judged.timeline;
    let problem = timeline.problem();
    if timeline.recipe.origin.placings().is_none() {
        return vec![false; judged.steps.len()];
    }
    // A pin that is still to come is in the way already.
    let mut channels: Vec<Option<Channel>> = problem.calls().map(|call| problem.pin(call)).collect();
    let faults_of = |channels: &[Option<Channel>], call, channel| {
        why::blockers(problem, channels, call, channel).len() + usize::from(!problem.allows(call, channel))
    };
    let mut faults = 0;
    let mut are_broken = Vec::new();
    for step in judged.steps.clone() {
        for change in timeline.moves(step) {
            if let Some(old) = channels[change.call.index()] {
                faults -= faults_of(&channels, change.call, old);
            }
            faults += faults_of(&channels, change.call, change.to);
            channels[change.call.index()] = Some(change.to);
        }
        are_broken.push(faults > 0);
    }
    are_broken
}
