//! What becomes of the plan on screen when the network changes. The user's own plan stays as it is, and the greedy's is
//! made afresh. Either can then be mended.

use crate::explorer::effect::{Effect, Effects, LAST_STEP};
use crate::explorer::mending::{OldPlan, mend};
use crate::model::{CellId, Instance, check};
use crate::scene::Snapshot;
use crate::timeline::Recipe;

#[derive(Default)]
pub struct Adopting {
    /// The greedy's plan from before the changes to the network.
    before: Option<OldPlan>,
}

impl Adopting {
    /// Tells whether there was none to remember before.
    pub fn remember_plan(&mut self, snapshot: &Snapshot) -> bool {
        let is_first = self.before.is_none();
        if is_first {
            self.before = Some(OldPlan::of(snapshot));
        }
        is_first
    }

    /// A renamed cell keeps its old channels.
    pub fn note_rename(&mut self, cell: CellId, label: &str, snapshot: &Snapshot) {
        if let Some(before) = &mut self.before {
            before.rename(&snapshot.now.instance().label_of(cell), label);
        }
    }

    /// Mends the plan on screen or, if that was only made afresh, the one from before.
    pub fn mend(&mut self, snapshot: &Snapshot) -> Effect {
        let recipe = snapshot.recipe();
        if let Some(before) = self.before.take().filter(|_| recipe.follows_from_options()) {
            let old = before.on_edited(Instance::clone(&recipe.instance));
            return mend(Recipe { instance: recipe.instance.clone(), ..old });
        }
        let on_screen = OldPlan::of(snapshot).recipe().clone();
        if fits(&on_screen) {
            return Effect::say("The plan fits the network, so there is nothing to mend. Press s to improve it.");
        }
        mend(on_screen)
    }

    /// Shows the changed instance.
    pub fn adopt(&mut self, instance: Instance, is_from_nothing: bool, snapshot: &Snapshot) -> Effects {
        let recipe = snapshot.recipe();
        if instance == *recipe.instance {
            return Vec::new();
        }
        if instance.problem() == recipe.instance.problem() {
            let renamed = Recipe { instance: instance.into(), ..recipe.clone() };
            return vec![Effect::change_run(renamed, snapshot.now.step_to_keep(), Vec::new())];
        }
        let mut then = Vec::new();
        if recipe.follows_from_options() {
            if self.remember_plan(snapshot) && !is_from_nothing {
                then.push(Effect::say("The run is made afresh. Press M to mend the plan from before instead."));
            }
            let step = if snapshot.in_editor { LAST_STEP } else { snapshot.now.step_to_keep() };
            return vec![Effect::change_run(recipe.on_network(instance), step, then)];
        }
        self.before = None;
        let carried = OldPlan::of(snapshot).on_edited(instance);
        if !fits(&carried) {
            then.push(Effect::say("The plan stays as it is, and no longer fits. Press M to mend it."));
        }
        vec![Effect::change_run(carried, LAST_STEP, then)]
    }
}

/// Whether the plan at rest of `recipe` is whole and valid.
fn fits(recipe: &Recipe) -> bool {
    recipe.origin.plan().is_some_and(|plan| check(recipe.instance.problem(), plan).next().is_none())
}
