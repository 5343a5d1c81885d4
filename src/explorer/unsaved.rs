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
    fn unsaved_work(&self) -> Option<(String, &'static str)> {
        if self.has_unsaved_edits() {
            return Some(("your unsaved edits".to_owned(), "To keep them, answer n and press S"));
        }
        if self.course.page().is_some() {
            return None;
        }
        let latest_plan = self.runs.within_reach().filter(|recipe| recipe.origin.plan().is_some()).last();
        if let Some(recipe) = latest_plan.filter(|recipe| self.document.lacks_plan(recipe)) {
            return Some((
                format!("the unsaved plan ({})", recipe.origin.name()),
                "To keep it, answer n and press S or x",
            ));
        }
        let best_run = self.searching.best_run()?;
        let remedy = "To keep it, answer n, open it from the Search view, and press S or x";
        self.document.lacks_plan(&best_run).then(|| ("the plan that the search found".to_owned(), remedy))
    }

    pub(super) fn has_unsaved_edits(&self) -> bool {
        let recipe = self.runs.recipe();
        let is_trying_a_call =
            self.course.page().is_some_and(|page| page.held_call.is_some()) && recipe.origin.is_by_hand();
        if is_trying_a_call {
            return self.document.lacks_instance(recipe);
        }
        // The earlier branches of a lesson are the lesson's own.
        let is_users_own = |other: &&Recipe| self.course.page().is_none() || *other == recipe;
        let users_runs = self.runs.within_reach().filter(is_users_own);
        self.document.lacks_instance(recipe) || self.document.lacks_branch(recipe, users_runs)
    }
}
