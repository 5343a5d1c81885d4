//! Changing which run is on screen: other options, what-if branches, comparisons, undo.

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::View;
use super::action::Way;
use super::app::{App, Tone};
use super::jobs::Watch;
use crate::engine::Options;
use crate::model::{CallId, Channel, Error, Layout, Result};
use crate::search::Bound;
use crate::timeline::{Change, Edit, Moment, Recipe, Timeline, why};

/// Earlier and undone runs, each with its cursor.
#[derive(Default)]
pub struct Past {
    undo: Vec<(Recipe, usize)>,
    redo: Vec<(Recipe, usize)>,
}

impl Past {
    pub fn earlier(&self) -> impl Iterator<Item = &Recipe> {
        self.undo.iter().map(|(recipe, _)| recipe)
    }
}

/// A recorded run with what is known of its instance.
pub struct Loaded {
    pub now: Moment,
    layout: Arc<Layout>,
    bound: Arc<Bound>,
}

impl Loaded {
    /// `known` is the layout and the bound, if the instance has not changed.
    pub fn record(
        recipe: Recipe,
        step: usize,
        known: Option<(Arc<Layout>, Arc<Bound>)>,
        watch: &Watch,
    ) -> Result<Self> {
        let now = record(recipe, step, watch)?;
        let (layout, bound) =
            known.unwrap_or_else(|| (Arc::new(Layout::of(now.instance())), Arc::new(Bound::of(now.problem()))));
        Ok(Self { now, layout, bound })
    }
}

pub fn record(recipe: Recipe, step: usize, watch: &Watch) -> Result<Moment> {
    Ok(Moment::new(Arc::new(Timeline::record_watched(recipe, &watch.recording)?), step))
}

impl App {
    pub(super) fn show(&mut self, loaded: Loaded) {
        if !Arc::ptr_eq(&loaded.now.timeline.recipe.instance, &self.recipe().instance) {
            (self.compared, self.searching) = (None, None);
            let cells = loaded.now.problem().cell_count();
            if cells != self.now.problem().cell_count() {
                // The cells have been renumbered.
                self.breakpoints.retain(|breakpoint| !matches!(breakpoint, crate::timeline::Breakpoint::Cell(_)));
            }
        }
        (self.now, self.layout, self.bound, self.has_run) = (loaded.now, loaded.layout, loaded.bound, true);
        (self.screen.row, self.screen.attempt) = (None, None);
        self.screen.fit_to(self.now.problem());
        self.fit_editor();
    }

    /// Records `recipe` and shows it at `step`. `then` is given the run that it replaced.
    fn replace(&mut self, recipe: Recipe, step: usize, then: impl FnOnce(&mut Self, Moment) + Send + 'static) {
        let known =
            Arc::ptr_eq(&recipe.instance, &self.recipe().instance).then(|| (self.layout.clone(), self.bound.clone()));
        self.spawn("Recording", move |watch| {
            let loaded = Loaded::record(recipe, step, known, watch)?;
            Ok(Box::new(move |app: &mut Self| {
                let before = app.now.clone();
                app.show(loaded);
                then(app, before);
            }))
        });
    }

    /// Like [`Self::replace`], and can be undone.
    pub(super) fn change_run(
        &mut self,
        recipe: Recipe,
        step: usize,
        then: impl FnOnce(&mut Self, Moment) + Send + 'static,
    ) {
        self.replace(recipe, step, |app, before| {
            app.past.undo.push((before.timeline.recipe.clone(), before.index));
            app.past.redo.clear();
            then(app, before);
        });
    }

    /// The same instance with other options, at the same step or, from the end, at the end.
    pub(super) fn rerun(&mut self, options: Options) {
        let step = self.now.step_to_keep();
        let reorders = (options.seed, options.ordering) != (self.recipe().options.seed, self.recipe().options.ordering);
        let start = self.recipe().start.clone().filter(|_| !reorders);
        self.change_run(Recipe { start, ..self.recipe().with_options(options) }, step, |app, before| {
            let lost = before.timeline.recipe.start != app.recipe().start || !before.timeline.recipe.edits.is_empty();
            let hint = if lost { " Press u to return to your own plan." } else { "" };
            app.say(format!("Now {}: {}{hint}", app.recipe().traits().join(", "), app.outcome_against(&before)));
        });
    }

    fn outcome_against(&self, before: &Moment) -> String {
        let span = |moment: &Moment| moment.timeline.steps()[moment.timeline.last()].score.span;
        // Predict mode must not give the ending away.
        if self.quiz.is_some() {
            "the run is recorded.".to_owned()
        } else {
            format!("it ends at span {} (was {}).", span(&self.now), span(before))
        }
    }

    pub(super) fn move_call(&mut self, call: CallId, channel: Channel) -> Result<()> {
        let after = self.now.timeline.editable_step(self.now.index);
        let blockers = why::blockers(self.now.problem(), &self.now.timeline.channels_at(after), call, channel);
        if blockers.is_empty() {
            self.branch(Change::Move { call, channel });
            return Ok(());
        }
        let named: Vec<String> = blockers.iter().take(4).map(|blocker| blocker.describe(self.now.instance())).collect();
        let more = if blockers.len() > named.len() {
            format!("; and {} more", blockers.len() - named.len())
        } else {
            String::new()
        };
        let cause = format!(
            "call {} cannot take channel {channel}: {}{more}",
            self.now.instance().call_name(call),
            named.join("; ")
        );
        let error = Error::new(cause, self.free_channels(call));
        self.notify(Tone::Bad, error.to_string(), blockers);
        Err(error)
    }

    /// Where `call` could be moved to, in words.
    pub(super) fn free_channels(&self, call: CallId) -> String {
        let mut free = self.now.at(self.now.timeline.editable_step(self.now.index)).free_for(call);
        let endless = free.pop().map_or(0, |range| *range.start());
        let named = |range: &RangeInclusive<Channel>| {
            if range.start() == range.end() {
                format!("{}, ", range.start())
            } else {
                format!("{}-{}, ", range.start(), range.end())
            }
        };
        let lower = free.iter().take(10).map(named).collect::<String>() + if free.len() > 10 { "…, " } else { "" };
        format!("Free for call {}: {lower}{endless} and up", self.now.instance().call_name(call))
    }

    /// Makes `change` at the cursor and lets the engine go on, with the original to compare.
    pub(super) fn branch(&mut self, change: Change) {
        let after = self.now.timeline.editable_step(self.now.index);
        self.change_run(self.recipe().with_edit(Edit { after, change }), after + 1, |app, before| {
            app.say(format!(
                "A branch from step {}: {} Press u to undo.",
                app.now.index - 1,
                app.outcome_against(&before)
            ));
            app.compared.get_or_insert_with(|| before.at(usize::MAX));
        });
    }

    pub(super) fn undo(&mut self, way: Way) {
        let redoing = way > 0;
        // A run file brings edits but no history, so they are taken off one by one.
        let without_last_edit = || {
            let (last, earlier) = self.recipe().edits.split_last().filter(|_| !redoing)?;
            Some((Recipe { edits: earlier.to_vec(), ..self.recipe().clone() }, last.after))
        };
        let stack = if redoing { &self.past.redo } else { &self.past.undo };
        let Some((recipe, step)) = stack.last().cloned().or_else(without_last_edit) else {
            return self.say(if redoing { "There is nothing to redo." } else { "There is nothing to undo." });
        };
        self.replace(recipe, if self.editor.is_some() { usize::MAX } else { step }, move |app, before| {
            let Past { undo, redo } = &mut app.past;
            let (from, to) = if redoing { (redo, undo) } else { (undo, redo) };
            from.pop();
            to.push((before.timeline.recipe.clone(), before.index));
            app.compared.take_if(|other| other.timeline.recipe == app.now.timeline.recipe);
            app.say(if redoing { "Redone." } else { "Undone." });
        });
    }

    pub(super) fn compare_with(&mut self, recipe: Recipe) {
        self.spawn("Recording", |watch| {
            let other = record(recipe, usize::MAX, watch)?;
            Ok(Box::new(|app: &mut Self| {
                app.compared = Some(other);
                app.switch_view(View::Charts);
            }))
        });
    }

    /// Steps through the compared run, and compares it with this one.
    pub(super) fn swap_runs(&mut self) -> Result<()> {
        let other =
            self.compared.as_ref().ok_or_else(|| Error::new("no run is being compared", "Try :compare seed 2"))?;
        self.change_run(other.timeline.recipe.clone(), self.now.index, |app, before| {
            app.compared = Some(before.at(usize::MAX))
        });
        Ok(())
    }
}
