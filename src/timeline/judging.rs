//! A moment's plan as a thing of its own: its name, its verdict, and the origin that keeps it as it is.

use super::{Moment, Origin, Then};
use crate::engine::{Part, Phase};
use crate::model::{Error, Objective, Result, Verdict};
use crate::search::TopBound;

impl Moment {
    /// By the objective of its recipe.
    pub fn verdict(&self, bound: &TopBound) -> Verdict {
        self.verdict_under(self.timeline.recipe.objective(), bound)
    }

    pub fn verdict_under(&self, objective: Objective, bound: &TopBound) -> Verdict {
        let step = self.step();
        let violations = if self.is_broken() { self.faults.len() } else { 0 };
        let value = || objective.value(step.score.span, step.top, || self.toll().total);
        Verdict::from_counts(violations, self.unserved(), value, bound.least_top())
    }

    /// The step of this run with the best plan that is whole and valid.
    pub fn best_valid_step(&self) -> Result<usize> {
        let none = || Error::new("no step has a whole and valid plan", "The Charts view shows how near it comes");
        self.timeline.best_valid_step().filter(|&step| self.at(step).is_whole()).ok_or_else(none)
    }

    /// How many calls have no channel.
    pub fn unserved(&self) -> usize {
        self.channels.len() - self.step().placed
    }

    /// Whether it does worse than to leave calls out.
    pub fn is_broken(&self) -> bool {
        self.faults.iter().any(|fault| !fault.is_shortfall())
    }

    /// The latest phase that has run on a plan which is not the greedy's.
    pub fn phase_that_followed(&self) -> Option<Phase> {
        let then = self.timeline.recipe.origin.then()?;
        let latest_first = [(Phase::Smoothing, Part::Smoothing), (Phase::Compression, Part::Compression)];
        let has_run = |&(phase, part): &(Phase, Part)| then.runs(part) && self.step().phase >= phase;
        latest_first.into_iter().find(has_run).map(|(phase, _)| phase)
    }

    /// What tells this plan from others of its network. That a phase has changed it comes first, so that it is the last
    /// to be cut off.
    pub fn traits(&self) -> Vec<String> {
        let mut traits = self.timeline.recipe.traits();
        match self.phase_that_followed() {
            Some(Phase::Smoothing) => traits[0].insert_str(0, "smoothed from "),
            Some(_) => traits[0].insert_str(0, "compressed from "),
            None => {}
        }
        traits
    }

    /// Its traits as one name.
    pub fn name(&self) -> String {
        let traits = self.traits();
        if traits.is_empty() { self.timeline.recipe.origin.name() } else { traits.join(", ") }
    }

    /// The step whose plan is the one to edit, mend or improve. That is this one if a plan was there from the start,
    /// and else the end of the run.
    pub fn step_of_plan(&self) -> usize {
        if self.timeline.recipe.origin.plan().is_some() { self.index } else { self.timeline.last() }
    }

    /// The moment at [`Self::step_of_plan`].
    pub fn with_plan_in_hand(&self) -> Self {
        self.at(self.step_of_plan())
    }

    /// The origin that has this plan as it is, with no steps before or after it.
    pub fn at_rest(&self) -> Origin {
        let origin = &self.timeline.recipe.origin;
        let plan = self.plan();
        if origin.plan() == Some(&plan) {
            return origin.clone().with_then(Then::Nothing);
        }
        let plan = plan.into();
        match origin {
            Origin::Found { method, from, .. } if self.phase_that_followed().is_none() => {
                Origin::Found { plan, method: *method, from: from.clone(), then: Then::Nothing }
            }
            _ => Origin::Given { plan, name: self.name(), strays: origin.strays().into(), then: Then::Nothing },
        }
    }
}
