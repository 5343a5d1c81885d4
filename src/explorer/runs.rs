//! The run on screen and its cursor, the runs that can be returned to, and the one that is compared.

use std::sync::Arc;
use std::thread::JoinHandle;

use super::action::{Direction, Run, cycled};
use super::effect::{Cause, Effect, Effects, LAST_BEAT, LAST_STEP, Outcome, Recorded, RunRequest};
use super::history::{Bookmark, History};
use super::job::Watch;
use super::notice::Refusal;
use crate::engine::Options;
use crate::model::{CallId, Channel, Error, Instance, Result};
use crate::scene::plans::figures_of_both;
use crate::scene::{Playhead, Snapshot, words};
use crate::search::{self, TopBound};
use crate::timeline::why::{self, Blocker};
use crate::timeline::{Change, Edit, Moment, Origin, Recipe, Then, Timeline};

const MOST_BLOCKERS_NAMED: usize = 4;

pub struct Runs {
    /// The run at its cursor, what is known of its instance, and the compared run.
    snapshot: Snapshot,
    history: History,
    /// The bounds that took work to prove, each with its network, so that undo does not lose them.
    proofs: Vec<(Arc<Instance>, Arc<TopBound>)>,
    /// The thread that lays out a large network's honeycomb.
    laying_out: Option<JoinHandle<()>>,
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
        Self { snapshot, history: History::default(), proofs: Vec::new(), laying_out: None }
    }

    pub fn is_laying_out(&self) -> bool {
        self.laying_out.is_some()
    }

    /// Starts on a honeycomb that is still to be laid out, or notes that it is ready.
    pub fn tend_layout(&mut self) {
        self.laying_out.take_if(|thread| thread.is_finished());
        if self.laying_out.is_none() && self.snapshot.maps.is_pending() {
            let maps = self.snapshot.maps.clone();
            self.laying_out = Some(std::thread::spawn(move || maps.lay_out()));
        }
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

    /// Takes in a bound on the network on screen, if it is better than the best known.
    pub fn raise_bound(&mut self, proven: &Arc<TopBound>) {
        if self.snapshot.raise_bound(proven) {
            self.proofs.push((self.recipe().instance.clone(), proven.clone()));
        }
    }

    fn recall_proofs(&mut self) {
        for (instance, proven) in &self.proofs {
            if instance.problem() == self.snapshot.now.problem() {
                self.snapshot.raise_bound(proven);
            }
        }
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
            Run::Shrink => shrink(self.recipe().clone())?,
        };
        Ok(vec![effect])
    }

    pub fn request(&mut self, request: RunRequest) -> Outcome {
        let effect = match request {
            RunRequest::Rerun(recipe) => self.rerun(recipe),
            RunRequest::Move(call, channel) => return self.move_call(call, channel),
            RunRequest::Branch(change) => self.branch(change),
            RunRequest::Change { recipe, step, then } => self.replace(recipe, step, Cause::Changed, then),
            RunRequest::CompareWith { recipe, then } => compare_with(recipe, then),
            RunRequest::RaiseBound(proven) => {
                self.raise_bound(&proven);
                return Ok(Vec::new());
            }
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
        self.recall_proofs();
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
        let ending = || if hides_ending { "the run is recorded.".to_owned() } else { self.ending_beside(before) };
        match cause {
            Cause::Opened | Cause::Changed => None,
            Cause::Rerun => {
                let earlier = &before.timeline.recipe;
                let has_left_plan = !earlier.origin.is_greedy() && self.recipe().origin.is_greedy();
                let hint = if has_left_plan || earlier.edits != self.recipe().edits {
                    format!(" Press u to return to {}.", before.name())
                } else {
                    String::new()
                };
                Some(format!("Now {}: {}{hint}", self.now().at(LAST_STEP).name(), ending()))
            }
            Cause::Branched if self.recipe().origin.is_by_hand() => None,
            Cause::Branched if self.recipe().is_plan() => Some("Moved. Press u to undo.".to_owned()),
            Cause::Branched => {
                Some(format!("A branch from step {}: {} Press u to undo.", self.now().index - 1, ending()))
            }
            Cause::Undone => Some("Undone.".to_owned()),
            Cause::Redone => Some("Redone.".to_owned()),
        }
    }

    fn ending_beside(&self, before: &Moment) -> String {
        let [is, was] = figures_of_both(&self.snapshot, [&self.now().at(LAST_STEP), &before.at(LAST_STEP)]);
        format!("it ends at {is} (was {was}).")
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

    /// From any other plan, this goes to the greedy's run with the seed that the user has chosen.
    fn next_seed(&self, way: Direction) -> Effect {
        let options = &self.recipe().options;
        if !self.recipe().origin.is_greedy() {
            return self.run_greedy(options.clone());
        }
        if !options.is_random() {
            return Effect::say("This order draws nothing, so the seed has no effect. Press O for another ordering.");
        }
        let seed = options.seed.saturating_add_signed(way.into());
        self.run_greedy(options.with_seed(seed))
    }

    fn next_ordering(&self) -> Effect {
        let options = &self.recipe().options;
        self.run_greedy(Options { ordering: cycled(options.ordering, 1), order: None, ..options.clone() })
    }

    fn run_greedy(&self, options: Options) -> Effect {
        self.rerun(Recipe::new(self.recipe().instance.clone(), options))
    }

    /// At the same step or, from the end, at the end.
    fn rerun(&self, recipe: Recipe) -> Effect {
        let has_left_plan = self.recipe().origin.plan().is_some() && recipe.origin.is_greedy();
        let step = if has_left_plan { LAST_STEP } else { self.now().step_to_keep() };
        self.replace(recipe, step, Cause::Rerun, Vec::new())
    }

    /// The algorithm's run is recorded too, for the user to beat.
    fn by_hand(&self) -> Effect {
        let comparison =
            RunRequest::CompareWith { recipe: self.recipe().with_origin(Origin::Greedy), then: Vec::new() };
        Effect::change_run(
            self.recipe().with_origin(Origin::Hand { then: Then::Nothing }),
            LAST_STEP,
            vec![Effect::Run(comparison)],
        )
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
        let step = if recipe.origin.is_by_hand() { LAST_STEP } else { after + 1 };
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

fn shrink(recipe: Recipe) -> Result<Effect> {
    if !recipe.origin.is_greedy() {
        let cause =
            format!("shrinking runs the greedy on smaller networks, so it cannot follow {}", recipe.origin.name());
        return Err(Error::new(cause, "Press r to run the greedy, and shrink for that"));
    }
    Ok(Effect::start("Shrinking", move |watch| {
        let shrunk = search::shrink(&recipe.instance, &recipe.options, &watch.monitor)?;
        let message = format!("{} Press S to save it as a run file, or u to go back.", shrunk.summary());
        let smaller = Recipe::new(shrunk.instance, shrunk.options);
        Ok(vec![Effect::change_run(smaller, 0, vec![Effect::say(message)])])
    }))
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
