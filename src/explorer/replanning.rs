//! Changing a network under a plan, and keeping as much of that plan as can be.

use std::collections::HashMap;

use super::effect::{Effect, RunRequest};
use crate::engine::{Options, Part};
use crate::model::text::counted;
use crate::model::{Assignment, Instance, Layout};
use crate::scene::Snapshot;
use crate::search::{self, Bound, Effort, Replanned};
use crate::timeline::Recipe;

/// Plans `instance` so that it keeps the plan on which the run of `before` ends, and marks what changed.
pub fn replan(instance: Instance, before: Snapshot) -> Effect {
    Effect::start("Replanning", move |watch| {
        let (problem, old) = (instance.problem(), carried_over(&before, &instance));
        let options = Options { order: None, ..before.recipe().options.clone() };
        let Replanned { found, kept, is_most_kept } =
            search::replan(problem, &old, &options, &Effort::default(), &Bound::of(problem), &watch.monitor);
        let fewest = if is_most_kept { ", the most that any plan can" } else { "" };
        let unserved = match found.unserved {
            0 => String::new(),
            calls => format!(" No room was found for {}.", counted(calls, "call")),
        };
        let message = format!(
            "Kept {kept} of {}{fewest}. New channels are marked: {}.{unserved}",
            counted(old.served(), "channel"),
            found.assignment.served() - kept
        );
        // The later phases would move what was kept.
        let fixed = Recipe::new(instance, Options { skip: vec![Part::Compression, Part::Smoothing], ..options });
        let compare = RunRequest::CompareWith(fixed.starting_from(old)?, vec![Effect::say(message)]);
        Ok(vec![Effect::change_run(fixed.starting_from(found.assignment)?, usize::MAX, [Effect::Run(compare)])])
    })
}

/// The old plan by the new cells. Adding or removing one renumbers them, but leaves each in its place.
fn carried_over(before: &Snapshot, instance: &Instance) -> Assignment {
    let (plan, layout) = (before.now.at(usize::MAX).plan(), Layout::of(instance));
    if instance.positions().is_none() && instance.cell_count() == plan.channels().len() {
        return plan;
    }
    let at: HashMap<_, _> = before.layout.positions().iter().zip(plan.channels()).collect();
    Assignment::new(
        layout.positions().iter().map(|place| at.get(place).map_or(Vec::new(), |own| own.to_vec())).collect(),
    )
}
