//! All that is needed to record a run again.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::Placing;
use crate::engine::Options;
use crate::formats::{self, Source, WithDiagnostics};
use crate::model::text::counted;
use crate::model::{Assignment, CallId, CellId, Channel, Error, Fault, Instance, Result, check, gcd};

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
    pub options: Options,
    /// A plan that takes the place of phase 2.
    pub start: Option<Arc<Assignment>>,
    /// Placings that take the place of phases 1 and 2. A plan by hand has none, and is made by edits.
    pub placings: Option<Arc<[Placing]>>,
    /// By rising step.
    pub edits: Vec<Edit>,
}

impl Recipe {
    pub fn new(instance: impl Into<Arc<Instance>>, options: Options) -> Self {
        Self { instance: instance.into(), options, start: None, placings: None, edits: Vec::new() }
    }

    /// Whether the calls are placed by someone else than the algorithm.
    pub fn is_given(&self) -> bool {
        self.start.is_some() || self.placings.is_some()
    }

    /// Whether the instance and the options alone decide the plan.
    pub fn follows_from_options(&self) -> bool {
        !self.is_given() && self.edits.is_empty()
    }

    pub fn is_by_hand(&self) -> bool {
        self.placings.as_ref().is_some_and(|placings| placings.is_empty())
    }

    /// The run that makes `placings`, and no more.
    pub fn replaying(&self, placings: Vec<Placing>) -> Self {
        Self { placings: Some(placings.into()), ..Self::new(self.instance.clone(), self.options.unmoving()) }
    }

    /// The same for the rows of the plan in `source`.
    pub fn replaying_file(&self, source: &Source) -> Result<WithDiagnostics<Self>> {
        let WithDiagnostics { value: rows, mut diagnostics } = formats::read_placings(source, &self.instance)?;
        let in_file = |error: Error| error.in_file(&source.name);
        if rows.is_empty() {
            return Err(in_file(
                Error::new("the plan has no channels to replay", "Write a cell,channel row for each call").at_line(1),
            ));
        }
        check_channels(&self.instance, rows.iter().map(|&(_, channel)| channel)).map_err(in_file)?;
        if let Some(fault) = first_broken_rule(&self.instance, &rows) {
            diagnostics.warn(format!("{} breaks a rule: {}", source.name, fault.describe(&self.instance)));
        }
        let placings = rows.into_iter().map(Placing::from).collect();
        Ok(WithDiagnostics { value: self.replaying(placings), diagnostics })
    }

    /// The run that takes `plan`, and moves nothing.
    pub fn keeping_as_it_is(&self, plan: Assignment) -> Result<Self> {
        Self::new(self.instance.clone(), self.options.unmoving()).starting_from(plan)
    }

    /// The algorithm's own run. Phases that were only off to leave a given plan alone are on again.
    pub fn by_the_algorithm(&self) -> Self {
        let mut options = self.options.clone();
        if self.leaves_plan_alone() {
            options.skip.clear();
        }
        Self::new(self.instance.clone(), options)
    }

    /// Whether a plan is given, and no phase moves it.
    pub fn leaves_plan_alone(&self) -> bool {
        self.is_given() && self.options == self.options.unmoving()
    }

    /// The branch that shares this run up to the edit, and so has none of its later edits.
    pub fn with_edit(&self, edit: Edit) -> Self {
        let mut edits = self.edits.clone();
        edits.retain(|earlier| earlier.after < edit.after);
        edits.push(edit);
        Self { edits, ..self.clone() }
    }

    pub fn without_edits(&self) -> Self {
        self.with_options(self.options.clone())
    }

    /// Edits name steps of one run, so other options start without them.
    pub fn with_options(&self, options: Options) -> Self {
        Self { options, edits: Vec::new(), ..self.clone() }
    }

    /// The run that takes `plan` in place of phase 2.
    pub fn starting_from(&self, plan: Assignment) -> Result<Self> {
        check_fit(&self.instance, &plan)?;
        Ok(Self { start: Some(Arc::new(plan)), placings: None, edits: Vec::new(), ..self.clone() })
    }

    /// The run that starts from the plan in `source`. Channels that the plan fixes become pins.
    pub fn starting_from_file(&self, source: &Source) -> Result<WithDiagnostics<Self>> {
        let WithDiagnostics { value: plan, mut diagnostics } = formats::read_old_plan(source, &self.instance)?;
        let mut recipe = self.starting_from(plan).map_err(|error| error.in_file(&source.name))?;
        match formats::with_fixed_channels(source, &self.instance) {
            Ok(Some(pinned)) => recipe.instance = pinned.into(),
            Ok(None) => {}
            // A plan that breaks rules must still be shown.
            Err(error) => diagnostics.warn(format!("its fixed channels are not pinned, since {}", error.cause)),
        }
        Ok(WithDiagnostics { value: recipe, diagnostics })
    }

    /// What tells this run from others of its instance: "seed 4", "weighted", "2 edits".
    pub fn traits(&self) -> Vec<String> {
        let mut traits = Vec::new();
        let options = self.by_the_algorithm().options;
        if self.start.is_some() {
            traits.push("from a plan".to_owned());
        } else if self.is_by_hand() {
            traits.push("by hand".to_owned());
        } else if self.placings.is_some() {
            traits.push("replay".to_owned());
        } else if options.is_random() {
            traits.push(format!("seed {}", options.seed));
        }
        traits.extend(options.departures());
        if !self.edits.is_empty() && !self.is_by_hand() {
            traits.push(counted(self.edits.len(), "edit"));
        }
        traits
    }
}

fn first_broken_rule(instance: &Instance, rows: &[(CellId, Channel)]) -> Option<Fault> {
    let mut channels = vec![Vec::new(); instance.cell_count()];
    for &(cell, channel) in rows {
        channels[cell.index()].push(channel);
    }
    check(instance.problem(), &Assignment::new(channels)).find(|fault| !matches!(fault, Fault::Demand { .. }))
}

/// A plan with violations can be shown, but not one for other cells or on channels past the limits.
pub(super) fn check_fit(instance: &Instance, plan: &Assignment) -> Result<()> {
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
