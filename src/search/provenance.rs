//! A verdict and the proof of its bound, as the fields of a plan file.

use serde_json::{Value, json};

use super::{Argument, Bound, TopBound};
use crate::formats::plan::json::{Fit, Provenance};
use crate::model::{Assignment, CellId, Instance, Objective, UserCell, Verdict};

impl TopBound {
    /// The fields that tell the verdict on `plan` by this bound. `kept` is given after mending.
    pub fn provenance(
        &self,
        instance: &Instance,
        plan: &Assignment,
        objective: Objective,
        span_bound: &Bound,
        kept: Option<usize>,
    ) -> Provenance {
        let bounds_the_top = Objective::of_greedy(instance.problem()) == Objective::Top;
        let verdict = Verdict::of(instance, plan, objective, self.least_top());
        let mut provenance = Provenance::new(objective, verdict);
        provenance.lower_bound = if bounds_the_top { span_bound.span } else { self.top };
        if self.is_searched_for() && !self.is_impossible() {
            provenance.proof = Some(self.proof_as_json(instance));
        }
        if bounds_the_top || kept.is_some() {
            provenance.fit = self.fit(instance, plan, verdict, kept);
        }
        provenance
    }

    /// A plan that breaks a rule has none.
    fn fit(&self, instance: &Instance, plan: &Assignment, verdict: Verdict, kept: Option<usize>) -> Option<Fit> {
        let status = match verdict {
            Verdict::Broken { .. } => return None,
            Verdict::Partial { impossible: true, .. } => "impossible",
            Verdict::Partial { impossible: false, .. } => "unknown",
            Verdict::Whole { .. } => "complete",
        };
        let unserved_in =
            |cell| (instance.users_demand(cell) as usize).saturating_sub(instance.users_channels(plan, cell).len());
        Some(Fit {
            status,
            unserved: instance.main_parts().map(unserved_in).collect(),
            top: plan.top(),
            top_bound: self.least_top().unwrap_or(instance.problem().highest_usable() + 1),
            kept,
            changes: None,
            conflict: self.is_impossible().then(|| self.proof_as_json(instance)),
        })
    }

    /// A weight belongs to one part of a cell, so with weights a cell that is two parts is listed for each.
    pub fn proof_as_json(&self, instance: &Instance) -> Value {
        let argument = self.explanation(instance).join(" ");
        let Argument::Packing(weights) = &self.argument else {
            let cells = instance.owners(self.cells.iter().copied());
            return json!({"cells": cells, "labels": instance.labels_of(&cells), "argument": argument});
        };
        let weight_of =
            |cell: &CellId| weights.iter().find(|weight| weight.cell == *cell).map_or(0, |found| found.weight);
        let cells: Vec<UserCell> = self.cells.iter().map(|&cell| instance.owner(cell)).collect();
        let weights: Vec<u32> = self.cells.iter().map(weight_of).collect();
        json!({"cells": cells, "labels": instance.labels_of(&cells), "weights": weights, "argument": argument})
    }
}
