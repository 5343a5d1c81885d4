//! Changing a network under a plan, and keeping as much of that plan as can be.

use std::collections::HashMap;
use std::sync::Arc;

use super::effect::{Effect, LAST_STEP, RunRequest};
use crate::engine::Options;
use crate::model::text::counted;
use crate::model::{Assignment, Channel, Hex, Instance, Layout, Result};
use crate::scene::Snapshot;
use crate::search::{self, Aim, Bound, Effort, Mended, Monitor};
use crate::timeline::Recipe;

/// A plan, and the network that it was made for.
pub struct OldPlan {
    plan: Assignment,
    instance: Arc<Instance>,
    layout: Arc<Layout>,
    options: Options,
    /// The map shows interference, so new calls go where they harm least.
    minds_interference: bool,
}

impl OldPlan {
    pub fn of(snapshot: &Snapshot) -> Self {
        let recipe = snapshot.recipe();
        let options = Options { order: None, ..recipe.options.clone() };
        Self {
            plan: users_plan(snapshot),
            instance: recipe.instance.clone(),
            layout: snapshot.layout.clone(),
            options,
            minds_interference: snapshot.shows_interference(),
        }
    }

    pub fn rename(&mut self, old_label: &str, label: &str) {
        if let Some(cell) = self.instance.find_cell(old_label)
            && let Ok(renamed) = self.instance.with_label(cell, label)
        {
            self.instance = renamed.into();
        }
    }

    /// `plan` is this one, carried over to `instance`.
    fn mended(&self, instance: &Instance, plan: &Assignment, monitor: &Monitor) -> Result<Mended> {
        let mut effort = Effort::default();
        if self.minds_interference && instance.check_interference_aim().is_ok() {
            effort.aim = Aim::Interference;
        }
        search::for_aim(instance, Some(plan), &self.options, &effort, &Bound::of(instance.problem()), monitor)
    }

    /// The plan by the new cells. Adding or removing one renumbers them, but leaves each its hexagon or its name.
    fn carried_over(&self, instance: &Instance) -> Assignment {
        let (Some(old_places), Some(places)) = (self.layout.hexagons(), instance.positions()) else {
            return instance.plan_by_name(&self.plan, &self.instance);
        };
        let channels_at: HashMap<&Hex, &Vec<Channel>> =
            old_places.positions().iter().zip(self.plan.channels()).collect();
        let channels_of = |place| channels_at.get(place).map_or(Vec::new(), |held| held.to_vec());
        Assignment::new(places.iter().map(channels_of).collect())
    }
}

/// A plan that was opened, as it was before the later phases moved it. Or else the one that the run ends on.
pub fn users_plan(snapshot: &Snapshot) -> Assignment {
    let recipe = snapshot.recipe();
    match &recipe.start {
        Some(opened) if recipe.edits.is_empty() => Assignment::clone(opened),
        _ => snapshot.now.at(LAST_STEP).plan(),
    }
}

/// Plans `instance` so that it keeps `old`, and marks what changed.
pub fn mend(instance: Instance, old: OldPlan) -> Effect {
    Effect::start("Mending", move |watch| {
        let old_plan = old.carried_over(&instance);
        let mended = old.mended(&instance, &old_plan, &watch.monitor)?;
        let message = summary(&mended, &old_plan);

        let unmoving = Recipe::new(instance, old.options.unmoving());
        let old_run = unmoving.starting_from(old_plan)?;
        let new_run = unmoving.starting_from(mended.found.assignment)?;
        let compare = RunRequest::CompareWith { recipe: old_run, then: vec![Effect::say(message)] };
        Ok(vec![Effect::change_run(new_run, LAST_STEP, vec![Effect::Run(compare)])])
    })
}

fn summary(mended: &Mended, old_plan: &Assignment) -> String {
    let Mended { found, kept, is_most_kept } = mended;
    let old_channels = counted(old_plan.served(), "channel");
    let proven = if *is_most_kept { ", the most that any plan can" } else { "" };
    let new_channels = found.assignment.served() - kept;
    let mut text = format!("Kept {kept} of {old_channels}{proven}. New channels are marked: {new_channels}.");
    if found.unserved > 0 {
        text += &format!(" No room was found for {}.", counted(found.unserved, "call"));
    }
    text
}
