//! All that is needed to record a run again.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Origin, Placing, Then};
use crate::engine::Options;
use crate::model::text::counted;
use crate::model::{Assignment, CallId, Channel, Error, Fault, Instance, Objective, Result, check, gcd};
use crate::search::Method;

/// What the user did to a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase", deny_unknown_fields)]
pub enum Change {
    Move {
        call: CallId,
        channel: Channel,
    },
    /// `position` counts from 0.
    Reorder {
        call: CallId,
        position: usize,
    },
}

/// A change, which becomes the step that follows step `after`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Edit {
    pub after: usize,
    pub change: Change,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Recipe {
    pub instance: Arc<Instance>,
    /// The user's own options for the greedy, whatever the origin is.
    pub options: Options,
    pub origin: Origin,
    /// By rising step.
    pub edits: Vec<Edit>,
}

impl Recipe {
    /// A run of the greedy.
    pub fn new(instance: impl Into<Arc<Instance>>, options: Options) -> Self {
        Self { instance: instance.into(), options, origin: Origin::Greedy, edits: Vec::new() }
    }

    /// Another plan of the same network, with the same options.
    pub fn with_origin(&self, origin: Origin) -> Self {
        Self { origin, ..Self::new(self.instance.clone(), self.options.clone()) }
    }

    /// The greedy's run on `instance`. A given order only fits the calls that it was made for.
    pub fn on_network(&self, instance: Instance) -> Self {
        let order = self.options.order.clone().filter(|_| instance.demands() == self.instance.demands());
        Self::new(instance, Options { order, ..self.options.clone() })
    }

    /// Whether the instance and the options alone decide the plan.
    pub fn follows_from_options(&self) -> bool {
        self.origin.is_greedy() && self.edits.is_empty()
    }

    /// Whether this is a plan at rest, which has no steps but the user's own moves.
    pub fn is_plan(&self) -> bool {
        self.origin.plan().is_some() && self.origin.then() == Some(Then::Nothing)
    }

    /// The options that the engine goes by in this run.
    pub fn engine_options(&self) -> Options {
        match self.origin.then() {
            None => self.options.clone(),
            Some(then) => Options { skip: then.skipped(), ..self.options.clone() },
        }
    }

    /// What its plan is judged by.
    pub fn objective(&self) -> Objective {
        let of_greedy = Objective::of_greedy(self.instance.problem());
        match self.origin {
            Origin::Greedy | Origin::Replay { .. } | Origin::Log { .. } | Origin::Hand { .. } => of_greedy,
            Origin::Given { then, .. } | Origin::Found { then, .. } if then.in_words().is_some() => of_greedy,
            Origin::Given { .. } | Origin::Found { method: Method::Mended | Method::Annealed, .. } => {
                Objective::of_network(&self.instance)
            }
            Origin::Found { method: Method::Greedy | Method::CutShort | Method::Refined, .. } => of_greedy,
        }
    }

    /// The run that makes `placings`, and no more.
    pub fn replaying(&self, placings: Vec<Placing>) -> Self {
        self.with_origin(Origin::Replay { placings: placings.into(), then: Then::Nothing })
    }

    /// The branch that shares this run up to the edit, and so has none of its later edits.
    pub fn with_edit(&self, edit: Edit) -> Self {
        let mut edits = self.edits.clone();
        edits.retain(|earlier| earlier.after < edit.after);
        edits.push(edit);
        Self { edits, ..self.clone() }
    }

    pub fn without_edits(&self) -> Self {
        Self { edits: Vec::new(), ..self.clone() }
    }

    pub fn with_options(&self, options: Options) -> Self {
        Self { options, edits: self.edits_before_phases(), ..self.clone() }
    }

    pub fn with_then(&self, then: Then) -> Self {
        Self { origin: self.origin.clone().with_then(then), edits: self.edits_before_phases(), ..self.clone() }
    }

    /// Edits name steps. Only where no phase has run are those steps the same under other options.
    fn edits_before_phases(&self) -> Vec<Edit> {
        if self.origin.then() == Some(Then::Nothing) { self.edits.clone() } else { Vec::new() }
    }

    /// What tells this run from others of its instance: "seed 4", "weighted", "2 edits".
    pub fn traits(&self) -> Vec<String> {
        let mut traits = Vec::new();
        if self.origin.is_greedy() {
            if self.options.is_random() {
                traits.push(format!("seed {}", self.options.seed));
            }
            traits.extend(self.options.departures());
        } else {
            traits.push(self.origin.name());
        }
        if !self.edits.is_empty() && !self.origin.is_by_hand() {
            traits.push(counted(self.edits.len(), "edit"));
        }
        traits
    }
}

/// A plan with violations can be shown, but not one for other cells or on channels past the limits.
pub fn check_fit(instance: &Instance, plan: &Assignment) -> Result<()> {
    if let Some(fault @ Fault::CellCount { .. }) = check(instance.problem(), plan).next() {
        return Err(Error::new(fault.describe(instance), "Check that the plan belongs to this instance"));
    }
    check_channels(instance, plan.channels().iter().flatten().copied())
}

/// Refuses channels that would make the engine's band too large.
pub(super) fn check_channels(instance: &Instance, channels: impl Iterator<Item = Channel>) -> Result<()> {
    let problem = instance.problem();
    let mut top = problem.first_fit_ceiling();
    let mut unit = problem.divisor();
    for channel in channels {
        top = top.max(u64::from(channel));
        unit = gcd(channel, unit);
    }
    problem.check_band(top, unit).map_err(|error| Error::new(error.cause, "Use lower channels"))
}
