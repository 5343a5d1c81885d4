//! What becomes of the plan on screen when the network changes: it is dropped, offered for mending, or mended.

use crate::engine::Options;
use crate::explorer::action::{Action, Edit};
use crate::explorer::effect::{Effect, Effects, LAST_STEP, Outcome};
use crate::explorer::mending::{OldPlan, mend};
use crate::model::{CellId, Error, Instance, check};
use crate::scene::Snapshot;
use crate::timeline::Recipe;

#[derive(Default)]
pub struct Adopting {
    /// The plan from before the changes to the network, which can still be kept.
    before: Option<OldPlan>,
    /// A change that waits for the user to agree to mend.
    offered: Option<Instance>,
    /// The user has agreed once.
    keeps_plans: bool,
}

impl Adopting {
    /// Each time the editor is opened, the user is asked anew.
    pub fn forget_agreement(&mut self) {
        self.offered = None;
        self.keeps_plans = false;
    }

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
            before.rename(&snapshot.now.instance().label(cell), label);
        }
    }

    /// Mends the change that was offered, or else mends the plan that no longer fits.
    pub fn keep_plan(&mut self, snapshot: &Snapshot) -> Outcome {
        let instance = snapshot.now.instance();
        let offered = self.offered.take().filter(|_| has_own_plan(snapshot));
        let before = self.before.take();
        let start = snapshot.recipe().start.as_ref();
        let is_misfit = start.is_some_and(|plan| check(instance.problem(), plan).next().is_some());
        let job = match (offered, before) {
            (Some(offered), _) => mend(offered, OldPlan::of(snapshot)),
            (_, Some(before)) if !is_misfit => mend(instance.clone(), before),
            _ if start.is_some() => mend(instance.clone(), OldPlan::of(snapshot)),
            _ => {
                let cause = "the network has not changed, so there is no plan to keep";
                return Err(Error::new(cause, "Edit, bar or pin first, or open a plan with :assignment").into());
            }
        };
        self.keeps_plans = true;
        Ok(vec![job])
    }

    /// Runs the changed instance. A plan of the user's own is not dropped, but kept as far as it can be.
    pub fn adopt(&mut self, instance: Instance, is_from_nothing: bool, snapshot: &Snapshot) -> Effects {
        let recipe = snapshot.recipe();
        if instance == *recipe.instance {
            return Vec::new();
        }
        let step = if snapshot.in_editor { LAST_STEP } else { snapshot.now.step_to_keep() };
        let is_same_problem = instance.problem() == recipe.instance.problem();
        let effect = if is_same_problem {
            Effect::change_run(Recipe { instance: instance.into(), ..recipe.clone() }, step, Vec::new())
        } else if !has_own_plan(snapshot) {
            let mut then = Vec::new();
            if self.remember_plan(snapshot) && !is_from_nothing {
                then.push(Effect::say("The run is made afresh. Press M to mend the plan from before instead."));
            }
            let options = Options { order: None, ..recipe.options.clone() };
            Effect::change_run(Recipe::new(instance, options), step, then)
        } else if self.keeps_plans {
            mend(instance, OldPlan::of(snapshot))
        } else {
            self.offer_to_replan(instance)
        };
        vec![effect]
    }

    fn offer_to_replan(&mut self, instance: Instance) -> Effect {
        self.offered = Some(instance);
        let question = "Change the network and mend, keeping as many channels of your plan as possible?".to_owned();
        Effect::Confirm { question, on_yes: vec![Effect::Do(Action::Edit(Edit::Mend))] }
    }
}

fn has_own_plan(snapshot: &Snapshot) -> bool {
    !snapshot.recipe().follows_from_options()
}
