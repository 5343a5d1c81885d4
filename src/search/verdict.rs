//! How a plan stands against what is proven, as the fields of a plan file.

use serde_json::json;

use super::{Argument, TopBound};
use crate::formats::plan::json::{Fit, Provenance};
use crate::model::{Assignment, Instance};

impl TopBound {
    /// Adds what this floor says of `plan`, which breaks no rule. `kept` is given after replanning.
    pub fn judge(&self, instance: &Instance, plan: &Assignment, kept: Option<usize>, provenance: &mut Provenance) {
        let problem = instance.problem();
        let is_whole = plan.served() == problem.call_count();
        let proof = || json!({"cells": self.cells, "argument": self.explanation(instance).join(" ")});
        if !problem.is_limited() {
            provenance.lower_bound = Some(self.top);
            provenance.optimal = is_whole && plan.score().span == self.top;
        }
        if self.argument == Argument::Exhaustion && !self.is_impossible() {
            provenance.proof = Some(proof());
        }
        if problem.is_limited() || kept.is_some() {
            let top_bound = if self.is_impossible() { problem.roof() + 1 } else { self.top };
            provenance.optimal = is_whole && plan.top() == top_bound;
            provenance.fit = Some(Fit {
                status: match (is_whole, self.is_impossible()) {
                    (true, _) => "complete",
                    (_, true) => "impossible",
                    _ => "unknown",
                },
                unserved: problem
                    .cells()
                    .zip(plan.channels())
                    .map(|(cell, own)| (problem.demand(cell) as usize).saturating_sub(own.len()))
                    .collect(),
                top: plan.top(),
                top_bound,
                kept,
                conflict: self.is_impossible().then(proof),
            });
        }
    }
}
