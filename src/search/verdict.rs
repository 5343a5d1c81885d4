//! How a plan stands against what is proven, as the fields of a plan file.

use serde_json::{Value, json};

use super::{Argument, TopBound};
use crate::formats::plan::json::{Fit, Provenance};
use crate::model::{Assignment, CellId, Instance, Problem, UserCell};

impl TopBound {
    /// Adds what this bound says of `plan`, which breaks no rule. `kept` is given after mending.
    pub fn judge(&self, instance: &Instance, plan: &Assignment, kept: Option<usize>, provenance: &mut Provenance) {
        let problem = instance.problem();
        let is_whole = plan.served() == problem.call_count();
        if !problem.is_limited() {
            provenance.lower_bound = Some(self.top);
            provenance.optimal = is_whole && plan.score().span == self.top;
        }
        if self.is_searched_for() && !self.is_impossible() {
            provenance.proof = Some(self.proof_as_json(instance));
        }
        if problem.is_limited() || kept.is_some() {
            let top_bound = if self.is_impossible() { problem.highest_usable() + 1 } else { self.top };
            provenance.optimal = is_whole && plan.top() == top_bound;
            provenance.fit = Some(Fit {
                status: self.fit_status(is_whole),
                unserved: unserved_by_cell(instance.whole().problem(), &instance.merged(plan.clone())),
                top: plan.top(),
                top_bound,
                kept,
                conflict: self.is_impossible().then(|| self.proof_as_json(instance)),
            });
        }
    }

    fn fit_status(&self, is_whole: bool) -> &'static str {
        if is_whole {
            "complete"
        } else if self.is_impossible() {
            "impossible"
        } else {
            "unknown"
        }
    }

    /// A weight belongs to one part of a cell, so with weights a cell that is two parts is listed for each.
    fn proof_as_json(&self, instance: &Instance) -> Value {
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

fn unserved_by_cell(problem: &Problem, plan: &Assignment) -> Vec<usize> {
    let cells = problem.cells().zip(plan.channels());
    cells.map(|(cell, own)| (problem.demand(cell) as usize).saturating_sub(own.len())).collect()
}
