//! The run on screen and its cursor, the runs that can be returned to, and the one that is compared.

use std::sync::Arc;

use super::action::{Look, Run, Way, cycled};
use super::effect::{Cause, Effect, Effects, Outcome, Recorded, RunRequest};
use super::job::Watch;
use super::notice::Refusal;
use crate::engine::Options;
use crate::model::{CallId, Channel, Error, Instance, Layout, Result};
use crate::scene::{Setting, View, words};
use crate::search::{self, Bound};
use crate::timeline::{Change, Edit, Moment, Recipe, Timeline, why};

pub struct Runs {
    now: Arc<Moment>,
    layout: Arc<Layout>,
    bound: Arc<Bound>,
    compared: Option<Arc<Moment>>,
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
        Self::showing(Setting::of(empty.expect("an empty run has nothing to refuse")))
    }
}

impl Runs {
    fn showing(Setting { now, layout, bound, compared, .. }: Setting) -> Self {
        Self { now, layout, bound, compared, undo: Vec::new(), redo: Vec::new() }
    }

    pub fn now(&self) -> &Moment {
        &self.now
    }

    pub fn recipe(&self) -> &Recipe {
        &self.now.timeline.recipe
    }

    /// This run, and those that undoing would bring back.
    pub fn within_reach(&self) -> impl Iterator<Item = &Recipe> {
        self.undo.iter().map(|(recipe, _)| recipe).chain([self.recipe()])
    }

    pub fn setting(&self) -> Setting {
        let plain = Setting::plain(self.now.clone(), self.layout.clone(), self.bound.clone());
        Setting { compared: self.compared.clone(), ..plain }
    }

    /// Tells whether the cursor moved.
    pub fn seek(&mut self, step: usize) -> bool {
        let moves = step.min(self.now.timeline.last()) != self.now.index;
        if moves {
            self.now = self.now.at(step).into();
        }
        moves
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
                let other = self.compared.as_ref().ok_or_else(missing)?;
                let this = Effect::Run(RunRequest::Compared(Some(self.now.at(usize::MAX).into())));
                Effect::change_run(other.timeline.recipe.clone(), self.now.index, [this])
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
            RunRequest::CompareWith(recipe) => Effect::start("Recording", |watch| {
                let other = Some(record(recipe, usize::MAX, watch)?.into());
                Ok(vec![Effect::Run(RunRequest::Compared(other)), Effect::look(Look::View(View::Charts))])
            }),
            RunRequest::Compared(other) => {
                self.compared = other;
                return Ok(Vec::new());
            }
        }])
    }

    /// Puts a recorded run on screen. `hides_ending` keeps predict mode from giving it away.
    pub fn show(&mut self, Recorded { setting, cause, then }: Recorded, hides_ending: bool) -> Effects {
        if cause == Cause::Opened {
            *self = Self::showing(setting);
            return then;
        }
        let before = std::mem::replace(&mut self.now, setting.now);
        (self.layout, self.bound) = (setting.layout, setting.bound);
        let (earlier, recipe) = (&before.timeline.recipe, &self.now.timeline.recipe);
        self.compared.take_if(|_| !Arc::ptr_eq(&earlier.instance, &recipe.instance));
        let (from, to) = match cause {
            Cause::Undone => (&mut self.undo, &mut self.redo),
            _ => (&mut self.redo, &mut self.undo),
        };
        to.push((earlier.clone(), before.index));
        if matches!(cause, Cause::Undone | Cause::Redone) {
            from.pop();
            self.compared.take_if(|other| other.timeline.recipe == *recipe);
        } else {
            from.clear();
        }
        let span = |moment: &Moment| moment.timeline.steps()[moment.timeline.last()].score.span;
        let outcome = match hides_ending {
            true => "the run is recorded.".to_owned(),
            false => format!("it ends at span {} (was {}).", span(&self.now), span(&before)),
        };
        let message = match cause {
            Cause::Opened | Cause::Changed => return then,
            Cause::Rerun => {
                let is_lost = earlier.start != recipe.start || !earlier.edits.is_empty();
                let hint = if is_lost { " Press u to return to your own plan." } else { "" };
                format!("Now {}: {outcome}{hint}", recipe.traits().join(", "))
            }
            Cause::Branched => {
                self.compared.get_or_insert_with(|| before.at(usize::MAX).into());
                format!("A branch from step {}: {outcome} Press u to undo.", self.now.index - 1)
            }
            Cause::Undone => "Undone.".to_owned(),
            Cause::Redone => "Redone.".to_owned(),
        };
        [Effect::say(message)].into_iter().chain(then).collect()
    }

    fn replace(&self, recipe: Recipe, step: usize, cause: Cause, then: Effects) -> Effect {
        let is_same_instance = Arc::ptr_eq(&recipe.instance, &self.recipe().instance);
        let known = is_same_instance.then(|| (self.layout.clone(), self.bound.clone()));
        Effect::start("Recording", move |watch| {
            let now = record(recipe, step, watch)?;
            let setting = match known {
                Some((layout, bound)) => Setting::plain(now.into(), layout, bound),
                None => Setting::of(now),
            };
            Ok(vec![Effect::Recorded(Box::new(Recorded { setting, cause, then }))])
        })
    }

    /// At the same step or, from the end, at the end.
    fn rerun(&self, options: Options) -> Effect {
        let recipe = self.recipe();
        let reorders = (options.seed, options.ordering) != (recipe.options.seed, recipe.options.ordering);
        let start = recipe.start.clone().filter(|_| !reorders);
        self.replace(
            Recipe { start, ..recipe.with_options(options) },
            self.now.step_to_keep(),
            Cause::Rerun,
            Vec::new(),
        )
    }

    fn move_call(&self, call: CallId, channel: Channel) -> std::result::Result<Effect, Refusal> {
        let now = self.now.at(self.now.timeline.editable_step(self.now.index));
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
        let after = self.now.timeline.editable_step(self.now.index);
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
    use crate::testing::setting;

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
        let mut runs = Runs::showing(setting("demo", 0));
        let [next, back, undo, redo] = [Run::NextSeed(1), Run::NextSeed(-1), Run::Undo(-1), Run::Undo(1)];
        let seeds = [next, next, undo, redo, undo, back, redo, undo].map(|action| seed_after(&mut runs, action));
        assert_eq!(seeds, [2, 3, 2, 3, 2, 1, 1, 2]);
    }
}
