//! What the user would lose by leaving, which no single part knows.

use super::Explorer;
use super::effect::{Effect, Effects};
use crate::timeline::Recipe;

impl Explorer {
    pub(super) fn guard_unsaved_edits(&self, verb: &str, then: Effects) -> Effects {
        let Some((loss, remedy)) = self.unsaved_work() else { return then };
        vec![Effect::Confirm { question: format!("{verb} and lose {loss}? ({remedy}.)"), on_yes: then }]
    }

    /// What is in no file, and how to keep it.
    fn unsaved_work(&self) -> Option<(&'static str, &'static str)> {
        if self.has_unsaved_edits() {
            return Some(("your unsaved edits", "To keep them, answer n and press S"));
        }
        if self.course.page().is_some() {
            return None;
        }
        let latest_plan = self.runs.within_reach().filter(|recipe| recipe.start.is_some()).last();
        if latest_plan.is_some_and(|recipe| self.document.lacks_plan(recipe)) {
            return Some(("the plan that the search found", "To keep it, answer n and press S or x"));
        }
        let best_run = self.searching.best_run(&self.snapshot())?;
        let remedy = "To keep it, answer n, open it from the Search view, and press S or x";
        self.document.lacks_plan(&best_run).then_some(("the plan that the search found", remedy))
    }

    pub(super) fn has_unsaved_edits(&self) -> bool {
        let recipe = self.runs.recipe();
        let is_trying_a_call = self.course.page().is_some_and(|page| page.held_call.is_some()) && recipe.is_by_hand();
        if is_trying_a_call {
            return self.document.lacks_instance(recipe);
        }
        // The earlier branches of a lesson are the lesson's own.
        let is_users_own = |other: &&Recipe| self.course.page().is_none() || *other == recipe;
        let users_runs = self.runs.within_reach().filter(is_users_own);
        self.document.lacks_instance(recipe) || self.document.lacks_branch(recipe, users_runs)
    }
}
