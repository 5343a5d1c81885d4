//! The run on screen and its cursor, the runs that can be returned to, and the one that is compared.

use std::sync::Arc;

use super::action::{Direction, Run, cycled};
use super::effect::{Cause, Effect, Effects, LAST_BEAT, LAST_STEP, Outcome, Recorded, RunRequest};
use super::history::{Bookmark, History};
use super::job::Watch;
use super::notice::Refusal;
use crate::engine::Options;
use crate::model::{CallId, Channel, Error, Instance, Result};
use crate::scene::{Playhead, Snapshot, words};
use crate::search;
use crate::timeline::why::{self, Blocker};
use crate::timeline::{Change, Edit, Moment, Recipe, Timeline};

const MOST_BLOCKERS_NAMED: usize = 4;

pub struct Runs {
    /// The run at its cursor, what is known of its instance, and the compared run.
    snapshot: Snapshot,
    history: History,
}

pub fn record(recipe: Recipe, step: usize, watch: &Watch) -> Result<Moment> {
    let timeline = Timeline::record_watched(recipe, &watch.recording)?;
    Ok(Moment::new(Arc::new(timeline), step))
}

impl Default for Runs {
    fn default() -> Self {
        let blank = Recipe::new(Instance::blank(), Options::default());
        let start = record(blank, 0, &Watch::default()).expect("an empty run has nothing to refuse");
        Self::showing(Snapshot::of(start))
    }
}

impl Runs {
    fn showing(snapshot: Snapshot) -> Self {
        Self { snapshot, history: History::default() }
    }

    /// The run as the engine left it after the step at the cursor.
    pub fn now(&self) -> &Moment {
        &self.snapshot.playhead.step
    }

    pub fn playhead(&self) -> &Playhead {
        &self.snapshot.playhead
    }

    pub fn recipe(&self) -> &Recipe {
        &self.now().timeline.recipe
    }

    /// This run, and those that undoing would bring back.
    pub fn within_reach(&self) -> impl Iterator<Item = &Recipe> {
        self.history.earlier_recipes().chain([self.recipe()])
    }

    pub fn snapshot(&self) -> Snapshot {
        self.snapshot.clone()
    }

    /// Tells whether `playhead` is at another step.
    pub fn go_to(&mut self, playhead: Playhead) -> bool {
        let is_other_step = playhead.step.index != self.now().index;
        self.snapshot = self.snapshot.with_playhead(playhead);
        is_other_step
    }

    /// The last beat of `step`.
    pub fn end_of(&self, step: usize) -> Playhead {
        let now = self.now();
        let is_this_step = step.min(now.timeline.last()) == now.index;
        if is_this_step && self.playhead().attempt.is_none() {
            // Its storyboard need not be worked out again.
            return self.playhead().at_beat(LAST_BEAT);
        }
        Playhead::of(now.at(step))
    }

    pub fn act(&self, action: Run) -> Outcome {
        let effect = match action {
            Run::NextSeed(way) => self.next_seed(way),
            Run::NextOrdering => self.next_ordering(),
            Run::Undo(way) if way > 0 => self.redo(),
            Run::Undo(_) => self.undo(),
            Run::SwapWithCompared => self.swap_with_compared()?,
            Run::ByHand => self.by_hand(),
            Run::Shrink => shrink(self.recipe().clone()),
        };
        Ok(vec![effect])
    }

    pub fn request(&mut self, request: RunRequest) -> Outcome {
        let effect = match request {
            RunRequest::Rerun(options) => self.rerun(options),
            RunRequest::Move(call, channel) => return self.move_call(call, channel),
            RunRequest::Branch(change) => self.branch(change),
            RunRequest::Change { recipe, step, then } => self.replace(recipe, step, Cause::Changed, then),
            RunRequest::CompareWith { recipe, then } => compare_with(recipe, then),
            RunRequest::SetCompared(other) => {
                self.snapshot.compared = other;
                return Ok(Vec::new());
            }
        };
        Ok(vec![effect])
    }

    /// Puts a recorded run on screen. `hides_ending` keeps predict mode from giving it away.
    pub fn show(&mut self, recorded: Recorded, hides_ending: bool) -> Effects {
        let Recorded { snapshot, cause, mut then } = recorded;
        if cause == Cause::Opened {
            *self = Self::showing(snapshot);
            return then;
        }
        let before = self.snapshot.playhead.step.clone();
        let compared = self.snapshot.compared.take();
        self.snapshot = Snapshot { compared, ..snapshot };
        self.history.note(Bookmark { recipe: before.timeline.recipe.clone(), step: before.index }, cause);
        self.update_compared(&before, cause);
        if let Some(message) = self.announcement(&before, cause, hides_ending) {
            then.insert(0, Effect::say(message));
        }
        then
    }

    fn update_compared(&mut self, before: &Moment, cause: Cause) {
        let is_same_instance = Arc::ptr_eq(&before.timeline.recipe.instance, &self.recipe().instance);
        let has_returned_to_compared = matches!(cause, Cause::Undone | Cause::Redone)
            && self.snapshot.compared.as_ref().is_some_and(|other| other.timeline.recipe == *self.recipe());
        if !is_same_instance || has_returned_to_compared {
            self.snapshot.compared = None;
        }
        if cause == Cause::Branched && self.snapshot.compared.is_none() {
            self.snapshot.compared = Some(before.at(LAST_STEP).into());
        }
    }

    /// What to say of the run that has just taken the place of `before`.
    fn announcement(&self, before: &Moment, cause: Cause, hides_ending: bool) -> Option<String> {
        let ending = if hides_ending {
            "the run is recorded.".to_owned()
        } else {
            format!("it ends at span {} (was {}).", final_span(&self.now().timeline), final_span(&before.timeline))
        };
        match cause {
            Cause::Opened | Cause::Changed => None,
            Cause::Rerun => {
                let earlier = &before.timeline.recipe;
                let has_lost_plan = earlier.is_given() != self.recipe().is_given() || !earlier.edits.is_empty();
                let hint = if has_lost_plan { " Press u to return to your own plan." } else { "" };
                Some(format!("Now {}: {ending}{hint}", self.recipe().traits().join(", ")))
            }
            Cause::Branched if self.recipe().is_by_hand() => None,
            Cause::Branched => Some(format!("A branch from step {}: {ending} Press u to undo.", self.now().index - 1)),
            Cause::Undone => Some("Undone.".to_owned()),
            Cause::Redone => Some("Redone.".to_owned()),
        }
    }

    /// The job that records `recipe`, to be shown at `step`.
    fn replace(&self, recipe: Recipe, step: usize, cause: Cause, then: Effects) -> Effect {
        // The layout and the bounds are costly, and depend only on the instance.
        let is_same_instance = Arc::ptr_eq(&recipe.instance, &self.recipe().instance);
        let reusable = is_same_instance.then(|| self.snapshot());
        Effect::start("Recording", move |watch| {
            let now = record(recipe, step, watch)?;
            let snapshot = match reusable {
                Some(reusable) => reusable.with_playhead(Playhead::of(now)),
                None => Snapshot::of(now),
            };
            Ok(vec![Effect::Recorded(Box::new(Recorded { snapshot, cause, then }))])
        })
    }

    fn next_seed(&self, way: Direction) -> Effect {
        let options = &self.recipe().options;
        if !options.is_random() {
            return Effect::say("This order draws nothing, so the seed has no effect. Press O for another ordering.");
        }
        let seed = options.seed.saturating_add_signed(way.into());
        self.rerun(options.with_seed(seed))
    }

    fn next_ordering(&self) -> Effect {
        let options = &self.recipe().options;
        self.rerun(Options { ordering: cycled(options.ordering, 1), order: None, ..options.clone() })
    }

    /// At the same step or, from the end, at the end.
    fn rerun(&self, options: Options) -> Effect {
        let current = self.recipe();
        let is_reordered = options.seed != current.options.seed || options.ordering != current.options.ordering;
        let mut recipe = current.with_options(options);
        if is_reordered {
            recipe = recipe.by_the_algorithm();
        } else if current.is_by_hand() && current.leaves_plan_alone() {
            // Its edits are the plan, and all come before any phase.
            recipe.edits.clone_from(&current.edits);
        }
        self.replace(recipe, self.now().step_to_keep(), Cause::Rerun, Vec::new())
    }

    /// The algorithm's run is recorded too, for the user to beat.
    fn by_hand(&self) -> Effect {
        let comparison = RunRequest::CompareWith { recipe: self.recipe().by_the_algorithm(), then: Vec::new() };
        Effect::change_run(self.recipe().replaying(Vec::new()), LAST_STEP, vec![Effect::Run(comparison)])
    }

    fn swap_with_compared(&self) -> Result<Effect> {
        let Some(other) = &self.snapshot.compared else {
            return Err(Error::new("no run is being compared", "Try :compare seed 2"));
        };
        let compare_with_this = Effect::Run(RunRequest::SetCompared(Some(self.now().at(LAST_STEP).into())));
        Ok(Effect::change_run(other.timeline.recipe.clone(), self.now().step_to_keep(), vec![compare_with_this]))
    }

    /// The step after which a change made at the cursor takes effect.
    fn editable_step(&self) -> usize {
        self.now().timeline.editable_step(self.now().index)
    }

    fn move_call(&self, call: CallId, channel: Channel) -> Outcome {
        let now = self.now().at(self.editable_step());
        why::check_limits(now.instance(), call, channel)?;
        let blamed = why::blockers(now.problem(), &now.channels, call, channel);
        if blamed.is_empty() {
            return Ok(vec![self.branch(Change::Move { call, channel })]);
        }
        let name = now.instance().call_name(call);
        let cause = format!("call {name} cannot take channel {channel}: {}", list_blockers(&blamed, now.instance()));
        let error = Error::new(cause, words::free_channels(&now, call));
        Err(Refusal { error: Box::new(error), blamed })
    }

    /// Makes `change` at the cursor and lets the engine go on, with the original to compare.
    fn branch(&self, change: Change) -> Effect {
        let after = self.editable_step();
        let recipe = self.recipe().with_edit(Edit { after, change });
        let step = if recipe.is_by_hand() { LAST_STEP } else { after + 1 };
        self.replace(recipe, step, Cause::Branched, Vec::new())
    }

    fn undo(&self) -> Effect {
        match self.history.to_undo().or_else(|| self.before_last_edit()) {
            Some(Bookmark { recipe, step }) => self.replace(recipe, step, Cause::Undone, Vec::new()),
            None => Effect::say("There is nothing to undo."),
        }
    }

    fn redo(&self) -> Effect {
        match self.history.to_redo() {
            Some(Bookmark { recipe, step }) => self.replace(recipe, step, Cause::Redone, Vec::new()),
            None => Effect::say("There is nothing to redo."),
        }
    }

    /// A run file brings edits but no history, so they are taken off one by one.
    fn before_last_edit(&self) -> Option<Bookmark> {
        let mut recipe = self.recipe().clone();
        let last_edit = recipe.edits.pop()?;
        Some(Bookmark { recipe, step: last_edit.after })
    }
}

fn final_span(timeline: &Timeline) -> u32 {
    timeline.steps()[timeline.last()].score.span
}

fn list_blockers(blockers: &[Blocker], instance: &Instance) -> String {
    let mut names = Vec::new();
    for blocker in blockers.iter().take(MOST_BLOCKERS_NAMED) {
        names.push(blocker.describe(instance));
    }
    if blockers.len() > MOST_BLOCKERS_NAMED {
        names.push(format!("and {} more", blockers.len() - MOST_BLOCKERS_NAMED));
    }
    names.join("; ")
}

fn compare_with(recipe: Recipe, then: Effects) -> Effect {
    Effect::start("Recording", |watch| {
        let other = record(recipe, LAST_STEP, watch)?;
        let mut effects = vec![Effect::Run(RunRequest::SetCompared(Some(other.into())))];
        effects.extend(then);
        Ok(effects)
    })
}

fn shrink(recipe: Recipe) -> Effect {
    Effect::start("Shrinking", move |watch| {
        let shrunk = search::shrink(&recipe.instance, &recipe.options, &watch.monitor)?;
        let message = format!("{} Press S to save it as a run file, or u to go back.", shrunk.summary());
        let smaller = Recipe::new(shrunk.instance, shrunk.options);
        Ok(vec![Effect::change_run(smaller, 0, vec![Effect::say(message)])])
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::snapshot;

    fn seed_after(runs: &mut Runs, action: Run) -> u64 {
        if let Some(Effect::Start(task)) = runs.act(action).unwrap().pop()
            && let Some(Effect::Recorded(recorded)) = (task.work)(&Watch::default()).unwrap().pop()
        {
            runs.show(*recorded, false);
        }
        runs.recipe().options.seed
    }

    #[test]
    fn a_new_run_ends_what_could_be_redone() {
        let mut runs = Runs::showing(snapshot("demo", 0));
        let next = Run::NextSeed(1);
        let back = Run::NextSeed(-1);
        let undo = Run::Undo(-1);
        let redo = Run::Undo(1);
        let seeds = [next, next, undo, redo, undo, back, redo, undo].map(|action| seed_after(&mut runs, action));
        assert_eq!(seeds, [2, 3, 2, 3, 2, 1, 1, 2]);
    }
}
