//! Carrying a plan over to a changed network, and mending it there.

use std::collections::HashMap;
use std::sync::Arc;

use super::effect::{Effect, LAST_STEP, RunRequest};
use crate::model::text::counted;
use crate::model::{Assignment, Hex, Instance, Layout, Objective};
use crate::scene::Snapshot;
use crate::search::{self, Aim, Bound, Effort, Mended, Method};
use crate::timeline::{Origin, Recipe};

/// A plan at rest, and the network that it was made for.
pub struct OldPlan {
    recipe: Recipe,
    layout: Arc<Layout>,
}

impl OldPlan {
    /// The plan on screen or, in a run that is still placing calls, the one that it ends on.
    pub fn of(snapshot: &Snapshot) -> Self {
        let origin = snapshot.playhead.step.with_plan_in_hand().at_rest();
        Self { recipe: snapshot.recipe().with_origin(origin), layout: snapshot.layout.clone() }
    }

    pub fn recipe(&self) -> &Recipe {
        &self.recipe
    }

    pub fn rename(&mut self, old_label: &str, label: &str) {
        let instance = &self.recipe.instance;
        if let Some(cell) = instance.find_cell(old_label)
            && let Ok(renamed) = instance.with_label(cell, label)
        {
            self.recipe.instance = renamed.into();
        }
    }

    /// The same channels on a network that the editor has changed, whether or not they fit it. Adding or removing a
    /// cell renumbers the others, but leaves each its hexagon or its name.
    pub fn on_edited(&self, instance: Instance) -> Recipe {
        let (Some(old_hexagons), Some(places)) = (self.layout.grid(), instance.positions()) else {
            return self.by_name_on(instance);
        };
        let old_cell_at: HashMap<&Hex, usize> = old_hexagons.positions().iter().zip(0..).collect();
        let old_cells: Vec<Option<usize>> = places.iter().map(|place| old_cell_at.get(place).copied()).collect();
        self.carried_to(instance, |plan, _| {
            let channels_of = |old_cell: &Option<usize>| old_cell.map_or(Vec::new(), |cell| plan.control_first(cell));
            Assignment::new(old_cells.iter().map(channels_of).collect())
        })
    }

    /// Each cell of `instance` gets the channels of its namesake.
    pub fn by_name_on(&self, instance: Instance) -> Recipe {
        self.carried_to(instance, |plan, instance| instance.plan_by_name(plan, &self.recipe.instance))
    }

    fn carried_to(&self, instance: Instance, carry: impl Fn(&Assignment, &Instance) -> Assignment) -> Recipe {
        let origin = self.recipe.origin.carried_over(&instance, |plan| carry(plan, &instance));
        Recipe { origin: origin.expect("a plan at rest has a plan"), ..self.recipe.on_network(instance) }
    }
}

/// The job that mends the plan of `old`, which is at rest, and sets the two side by side.
pub fn mend(old: Recipe) -> Effect {
    Effect::start("Mending", move |watch| {
        let instance = &old.instance;
        let plan = old.origin.plan().expect("a plan at rest has a plan");
        // Where interference counts, new calls go where they harm least.
        let minds_interference = Objective::of_network(instance) == Objective::Interference
            && search::check_size(instance.problem()).is_ok();
        let effort =
            Effort { aim: if minds_interference { Aim::Interference } else { Aim::Span }, ..Effort::default() };
        let bound = Bound::of(instance.problem());
        let mended = search::for_aim(instance, Some(plan), &old.options, &effort, &bound, &watch.monitor)?;

        // One mending after another still counts against the plan that was opened.
        let opened = old.origin.mended_from().unwrap_or(plan);
        let message = summary(&mended, opened, opened == plan);
        let new = old.with_origin(Origin::found(mended.found.assignment, Method::Mended, opened.clone()));
        let then = vec![
            Effect::Run(RunRequest::RaiseBound(watch.monitor.top_bound())),
            Effect::Run(RunRequest::CompareWith { recipe: old, then: vec![Effect::say(message)] }),
        ];
        Ok(vec![Effect::change_run(new, LAST_STEP, then)])
    })
}

/// What mending has proven is about the plan that it was given, so it only holds for `opened` if that `is_the_same`.
fn summary(mended: &Mended, opened: &Assignment, is_the_same: bool) -> String {
    let plan = &mended.found.assignment;
    let kept = plan.kept_of(opened);
    let old_channels = counted(opened.served(), "channel");
    let proven = if mended.is_most_kept && is_the_same { ", the most that any plan can" } else { "" };
    let mut text = format!("Kept {kept} of {old_channels}{proven}. New channels are marked: {}.", plan.served() - kept);
    if mended.found.unserved > 0 {
        text += &format!(" No room was found for {}.", counted(mended.found.unserved, "call"));
    }
    text
}
