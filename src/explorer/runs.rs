//! The run on screen and its cursor, the runs that can be returned to, and the one that is compared.

use std::sync::Arc;

use super::action::{Run, Way, cycled};
use super::effect::{Cause, Effect, Effects, Outcome, Recorded, RunRequest};
use super::job::Watch;
use super::notice::Refusal;
use crate::engine::Options;
use crate::model::{CallId, Channel, Error, Instance, Result};
use crate::scene::{Playhead, Snapshot, words};
use crate::search;
use crate::timeline::{Change, Edit, Moment, Recipe, Timeline, why};

pub struct Runs {
    /// The run at its cursor, what is known of its instance, and the compared run.
    snapshot: Snapshot,
    /// Earlier and undone runs, each with its cursor.
    undo: Vec<(Recipe, usize)>,
    redo: Vec<(Recipe, usize)>,
}

pub fn record(recipe: Recipe, step: usize, watch: &Watch) -> Result<Moment> {
    Ok(Moment::new(Arc::new(Timeline::record_watched(recipe, &watch.recording)?), step))
}

impl Default for Runs {
    fn default() -> Self {
        let empty = record(Recipe::new(Instance::blank(), Options::default()), 0, &Watch::default());
        Self::showing(Snapshot::of(empty.expect("an empty run has nothing to refuse")))
    }
}

impl Runs {
    fn showing(snapshot: Snapshot) -> Self {
        Self { snapshot, undo: Vec::new(), redo: Vec::new() }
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
        self.undo.iter().map(|(recipe, _)| recipe).chain([self.recipe()])
    }

    pub fn snapshot(&self) -> Snapshot {
        self.snapshot.clone()
    }

    /// Tells whether it is of another step.
    pub fn go_to(&mut self, playhead: Playhead) -> bool {
        let is_other = playhead.step.index != self.now().index;
        self.snapshot = self.snapshot.with_playhead(playhead);
        is_other
    }

    /// The last beat of `step`.
    pub fn end_of(&self, step: usize) -> Playhead {
        let is_here = step.min(self.now().timeline.last()) == self.now().index && self.playhead().attempt.is_none();
        if is_here { self.playhead().at_beat(usize::MAX) } else { Playhead::of(self.now().at(step)) }
    }

    pub fn act(&self, action: Run) -> Outcome {
        let options = &self.recipe().options;
        Ok(vec![match action {
            Run::NextSeed(_) if !options.is_random() => {
                Effect::say("This order draws nothing, so the seed has no effect. Press O for another ordering.")
            }
            Run::NextSeed(way) => self.rerun(options.with_seed(options.seed.saturating_add_signed(way.into()))),
            Run::NextOrdering => {
                self.rerun(Options { ordering: cycled(options.ordering, 1), order: None, ..options.clone() })
            }
            Run::Undo(way) => self.undo(way),
            Run::SwapWithCompared => {
                let missing = || Error::new("no run is being compared", "Try :compare seed 2");
                let other = self.snapshot.compared.as_ref().ok_or_else(missing)?;
                let this = Effect::Run(RunRequest::Compared(Some(self.now().at(usize::MAX).into())));
                Effect::change_run(other.timeline.recipe.clone(), self.now().index, [this])
            }
            Run::Shrink => shrink(self.recipe().clone()),
        }])
    }

    pub fn request(&mut self, request: RunRequest) -> Outcome {
        Ok(vec![match request {
            RunRequest::Rerun(options) => self.rerun(options),
            RunRequest::Move(call, channel) => self.move_call(call, channel)?,
            RunRequest::Branch(change) => self.branch(change),
            RunRequest::Change(recipe, step, then) => self.replace(recipe, step, Cause::Changed, then),
            RunRequest::CompareWith(recipe, then) => Effect::start("Recording", |watch| {
                let other = Some(record(recipe, usize::MAX, watch)?.into());
                Ok([Effect::Run(RunRequest::Compared(other))].into_iter().chain(then).collect())
            }),
            RunRequest::Compared(other) => {
                self.snapshot.compared = other;
                return Ok(Vec::new());
            }
        }])
    }

    /// Puts a recorded run on screen. `hides_ending` keeps predict mode from giving it away.
    pub fn show(&mut self, Recorded { snapshot, cause, then }: Recorded, hides_ending: bool) -> Effects {
        if cause == Cause::Opened {
            *self = Self::showing(snapshot);
            return then;
        }
        let compared = self.snapshot.compared.take();
        let before = std::mem::replace(&mut self.snapshot, Snapshot { compared, ..snapshot }).playhead.step;
        let now = self.snapshot.playhead.step.clone();
        let (earlier, recipe) = (&before.timeline.recipe, &now.timeline.recipe);
        self.snapshot.compared.take_if(|_| !Arc::ptr_eq(&earlier.instance, &recipe.instance));
        let (from, to) = match cause {
            Cause::Undone => (&mut self.undo, &mut self.redo),
            _ => (&mut self.redo, &mut self.undo),
        };
        to.push((earlier.clone(), before.index));
        if matches!(cause, Cause::Undone | Cause::Redone) {
            from.pop();
            self.snapshot.compared.take_if(|other| other.timeline.recipe == *recipe);
        } else {
            from.clear();
        }
        let span = |moment: &Moment| moment.timeline.steps()[moment.timeline.last()].score.span;
        let outcome = match hides_ending {
            true => "the run is recorded.".to_owned(),
            false => format!("it ends at span {} (was {}).", span(&now), span(&before)),
        };
        let message = match cause {
            Cause::Opened | Cause::Changed => return then,
            Cause::Rerun => {
                let is_lost = earlier.start != recipe.start || !earlier.edits.is_empty();
                let hint = if is_lost { " Press u to return to your own plan." } else { "" };
                format!("Now {}: {outcome}{hint}", recipe.traits().join(", "))
            }
            Cause::Branched => {
                self.snapshot.compared.get_or_insert_with(|| before.at(usize::MAX).into());
                format!("A branch from step {}: {outcome} Press u to undo.", self.now().index - 1)
            }
            Cause::Undone => "Undone.".to_owned(),
            Cause::Redone => "Redone.".to_owned(),
        };
        [Effect::say(message)].into_iter().chain(then).collect()
    }

    fn replace(&self, recipe: Recipe, step: usize, cause: Cause, then: Effects) -> Effect {
        let is_same_instance = Arc::ptr_eq(&recipe.instance, &self.recipe().instance);
        let known = is_same_instance.then(|| self.snapshot());
        Effect::start("Recording", move |watch| {
            let now = record(recipe, step, watch)?;
            let snapshot = match known {
                Some(known) => known.with_playhead(Playhead::of(now)),
                None => Snapshot::of(now),
            };
            Ok(vec![Effect::Recorded(Box::new(Recorded { snapshot, cause, then }))])
        })
    }

    /// At the same step or, from the end, at the end.
    fn rerun(&self, options: Options) -> Effect {
        let recipe = self.recipe();
        let reorders = (options.seed, options.ordering) != (recipe.options.seed, recipe.options.ordering);
        let start = recipe.start.clone().filter(|_| !reorders);
        self.replace(
            Recipe { start, ..recipe.with_options(options) },
            self.now().step_to_keep(),
            Cause::Rerun,
            Vec::new(),
        )
    }

    fn move_call(&self, call: CallId, channel: Channel) -> std::result::Result<Effect, Refusal> {
        let now = self.now().at(self.now().timeline.editable_step(self.now().index));
        why::check_limits(now.instance(), call, channel)?;
        let blamed = why::blockers(now.problem(), &now.channels, call, channel);
        if blamed.is_empty() {
            return Ok(self.branch(Change::Move { call, channel }));
        }
        let mut named: Vec<String> = blamed.iter().take(4).map(|blocker| blocker.describe(now.instance())).collect();
        named.extend((blamed.len() > 4).then(|| format!("and {} more", blamed.len() - 4)));
        let name = now.instance().call_name(call);
        let cause = format!("call {name} cannot take channel {channel}: {}", named.join("; "));
        Err(Refusal { error: Error::new(cause, words::free_channels(&now, call)).into(), blamed })
    }

    /// Makes `change` at the cursor and lets the engine go on, with the original to compare.
    fn branch(&self, change: Change) -> Effect {
        let after = self.now().timeline.editable_step(self.now().index);
        self.replace(self.recipe().with_edit(Edit { after, change }), after + 1, Cause::Branched, Vec::new())
    }

    fn undo(&self, way: Way) -> Effect {
        // A run file brings edits but no history, so they are taken off one by one.
        let without_last_edit = || {
            let (last, earlier) = self.recipe().edits.split_last()?;
            Some((Recipe { edits: earlier.to_vec(), ..self.recipe().clone() }, last.after))
        };
        let (wanted, cause, verb) = match way {
            1.. => (self.redo.last().cloned(), Cause::Redone, "redo"),
            _ => (self.undo.last().cloned().or_else(without_last_edit), Cause::Undone, "undo"),
        };
        match wanted {
            Some((recipe, step)) => self.replace(recipe, step, cause, Vec::new()),
            None => Effect::say(format!("There is nothing to {verb}.")),
        }
    }
}

fn shrink(recipe: Recipe) -> Effect {
    Effect::start("Shrinking", move |watch| {
        let shrunk = search::shrink(&recipe.instance, &recipe.options, &watch.monitor)?;
        let message = format!("{} Press S to save it as a run file, or u to go back.", shrunk.summary());
        Ok(vec![Effect::change_run(Recipe::new(shrunk.instance, shrunk.options), 0, [Effect::say(message)])])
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
        let [next, back, undo, redo] = [Run::NextSeed(1), Run::NextSeed(-1), Run::Undo(-1), Run::Undo(1)];
        let seeds = [next, next, undo, redo, undo, back, redo, undo].map(|action| seed_after(&mut runs, action));
        assert_eq!(seeds, [2, 3, 2, 3, 2, 1, 1, 2]);
    }
}
