//! Changing a network under a plan, and keeping as much of that plan as can be.

use std::collections::HashMap;

use super::effect::{Effect, LAST_STEP, RunRequest};
use crate::engine::{Options, Part};
use crate::model::text::counted;
use crate::model::{Assignment, Channel, Hex, Instance, Layout};
use crate::scene::Snapshot;
use crate::search::{self, Bound, Effort, Replanned};
use crate::timeline::Recipe;

/// Plans `instance` so that it keeps the plan on which the run of `before` ends, and marks what changed.
pub fn replan(instance: Instance, before: Snapshot) -> Effect {
    Effect::start("Replanning", move |watch| {
        let problem = instance.problem();
        let old_plan = carried_over(&before, &instance);
        let options = Options { order: None, ..before.recipe().options.clone() };
        let bound = Bound::of(problem);
        let replanned = search::replan(problem, &old_plan, &options, &Effort::default(), &bound, &watch.monitor);
        let message = summary(&replanned, &old_plan);

        // The later phases would move what was kept.
        let unmoving = Recipe::new(instance, Options { skip: vec![Part::Compression, Part::Smoothing], ..options });
        let old_run = unmoving.starting_from(old_plan)?;
        let new_run = unmoving.starting_from(replanned.found.assignment)?;
        let compare = RunRequest::CompareWith { recipe: old_run, then: vec![Effect::say(message)] };
        Ok(vec![Effect::change_run(new_run, LAST_STEP, vec![Effect::Run(compare)])])
    })
}

fn summary(replanned: &Replanned, old_plan: &Assignment) -> String {
    let Replanned { found, kept, is_most_kept } = replanned;
    let old_channels = counted(old_plan.served(), "channel");
    let proven = if *is_most_kept { ", the most that any plan can" } else { "" };
    let new_channels = found.assignment.served() - kept;
    let mut text = format!("Kept {kept} of {old_channels}{proven}. New channels are marked: {new_channels}.");
    if found.unserved > 0 {
        text += &format!(" No room was found for {}.", counted(found.unserved, "call"));
    }
    text
}

/// The old plan by the new cells. Adding or removing one renumbers them, but leaves each in its place.
fn carried_over(before: &Snapshot, instance: &Instance) -> Assignment {
    let plan = before.now.at(LAST_STEP).plan();
    let keeps_numbers = instance.positions().is_none() && instance.cell_count() == plan.channels().len();
    if keeps_numbers {
        return plan;
    }
    let channels_at: HashMap<&Hex, &Vec<Channel>> = before.layout.positions().iter().zip(plan.channels()).collect();
    let mut channels = Vec::new();
    for place in Layout::of(instance).positions() {
        channels.push(channels_at.get(place).map_or(Vec::new(), |held| held.to_vec()));
    }
    Assignment::new(channels)
}
