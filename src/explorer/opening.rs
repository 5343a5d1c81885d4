//! The jobs that read a file and record what is in it.

use std::path::PathBuf;

use super::action::{Action, Edit, Look, Study};
use super::effect::{Cause, Effect, Effects, FileRequest, Followed, Home, LAST_BEAT, LAST_STEP, Recorded, RunRequest};
use super::job::Watch;
use super::runs::record;
use crate::engine::Options;
use crate::formats::{self, Diagnostics, ReadOptions, Source, WithDiagnostics};
use crate::model::{Assignment, Error, Instance, Result, check};
use crate::scene::{SavedScreen, Snapshot, View};
use crate::timeline::Recipe;
use crate::timeline::run_file::Session;

/// Records `session`, which was read from `source`, and shows it in place of everything else.
pub fn session(session: WithDiagnostics<Session>, source: Source, then: Effects) -> Effect {
    Effect::start("Recording", move |watch| {
        let mut effects = load(session, &source, watch)?;
        effects.extend(then);
        Ok(effects)
    })
}

pub fn path(path: PathBuf, options: ReadOptions) -> Effect {
    Effect::start("Opening", move |watch| {
        let source = Source::instance(&path)?.with(&options);
        load(Session::open(&source)?, &source, watch)
    })
}

pub fn plan(path: PathBuf, recipe: Recipe) -> Effect {
    Effect::start("Opening", move |_| {
        let WithDiagnostics { value: recipe, mut diagnostics } = recipe.starting_from_file(&Source::file(&path)?)?;
        advise_mending(&recipe, &mut diagnostics);
        let mut then = vec![Effect::File(FileRequest::PlanOnDisk(recipe.clone()))];
        then.extend(Effect::say_diagnostics(&diagnostics));
        Ok(vec![Effect::change_run(recipe, 0, then)])
    })
}

pub fn replay(path: PathBuf, recipe: Recipe) -> Effect {
    Effect::start("Opening", move |_| {
        let WithDiagnostics { value: recipe, diagnostics } = recipe.replaying_file(&Source::file(&path)?)?;
        Ok(vec![Effect::change_run(recipe, 0, Vec::from_iter(Effect::say_diagnostics(&diagnostics)))])
    })
}

/// Sets the plan in a file beside the end of this run. No phase touches it.
pub fn compared_plan(path: PathBuf, recipe: Recipe) -> Effect {
    Effect::start("Opening", move |_| {
        let source = Source::file(&path)?;
        let WithDiagnostics { value: plan, mut diagnostics } = formats::read_assignment(&source, &recipe.instance)?;
        if let Some(fault) = check(recipe.instance.problem(), &plan).next() {
            diagnostics.warn(format!("{} is not valid: {}.", source.name, fault.describe(&recipe.instance)));
        }
        let recipe = recipe.keeping_as_it_is(plan).map_err(|error| error.in_file(&source.name))?;
        let mut then = vec![Effect::Seek(LAST_STEP), Effect::look(Look::View(View::Plans))];
        then.extend(Effect::say_diagnostics(&diagnostics));
        Ok(vec![Effect::Run(RunRequest::CompareWith { recipe, then })])
    })
}

/// Reads the file again. The plan that `before` starts from stays, and `before` has no edits.
pub fn reload(file: Followed, before: Recipe, is_plan_on_disk: bool, step: usize) -> Effect {
    Effect::start("Reloading", move |_| {
        let source = Source::file(&file.path)?.with(&file.options);
        let WithDiagnostics { value: instance, mut diagnostics } = formats::read_instance(&source)?;
        let recipe = recipe_like(&before, instance);
        let loses_plan = before.start.is_some() && recipe.start.is_none();
        let is_made_afresh = before.start.is_none() && recipe.instance.problem() != before.instance.problem();

        let about_plan = if recipe.start.is_some() {
            " Your plan is kept."
        } else if is_made_afresh {
            " Press M to mend the plan from before."
        } else {
            ""
        };
        diagnostics.notes.insert(0, format!("{} changed on disk and was reloaded.{about_plan}", source.name));
        advise_mending(&recipe, &mut diagnostics);
        let mut then =
            vec![Effect::File(FileRequest::InstanceOnDisk(recipe.clone(), Followed { seen: source.stamp, ..file }))];
        if is_plan_on_disk {
            then.push(Effect::File(FileRequest::PlanOnDisk(recipe.clone())));
        }
        then.extend(Effect::say_diagnostics(&diagnostics));
        let show = Effect::change_run(recipe, step, then);
        if is_made_afresh {
            return Ok(vec![Effect::Do(Action::Edit(Edit::RememberPlan)), show]);
        }
        if !loses_plan {
            return Ok(vec![show]);
        }
        let question = format!("{} changed on disk, and has other cells. Reload it, and drop your plan?", source.name);
        Ok(vec![Effect::Confirm { question, on_yes: vec![show] }])
    })
}

fn advise_mending(recipe: &Recipe, diagnostics: &mut Diagnostics) {
    let Some(plan) = &recipe.start else { return };
    if check(recipe.instance.problem(), plan).next().is_some() {
        diagnostics.note("The plan does not fit the network. Press M to mend it.");
    }
}

/// A run of `instance` with the options of `before`, and its order and plan where they still fit.
fn recipe_like(before: &Recipe, instance: Instance) -> Recipe {
    let order = before.options.order.clone().filter(|order| order.len() == instance.call_count());
    let options = Options { order, ..before.options.clone() };
    let start = before.start.as_ref().and_then(|plan| carried_over(plan, &before.instance, &instance));
    Recipe { start: start.map(Into::into), ..Recipe::new(instance, options) }
}

/// `None` unless names tell which of the new cells are the old ones.
fn carried_over(plan: &Assignment, old: &Instance, new: &Instance) -> Option<Assignment> {
    if old.labels() == new.labels() {
        return Some(plan.clone());
    }
    let has_names = old.details().labels.is_some() && new.details().labels.is_some();
    let carried = new.plan_by_name(plan, old);
    (has_names && carried.served() > 0).then_some(carried)
}

fn home_of(source: &Source) -> Home {
    match source.path.clone() {
        Some(path) if Session::is_in(source) => Home::RunFile(path),
        Some(path) => Home::InstanceFile(Followed { path, options: source.options.clone(), seen: source.stamp }),
        None => Home::Nowhere,
    }
}

fn load(session: WithDiagnostics<Session>, source: &Source, watch: &Watch) -> Result<Effects> {
    let WithDiagnostics { value: session, mut diagnostics } = session;
    let Session { recipe, step, breakpoints, compared, screen } = session;
    let in_file = |error: Error| error.in_file(&source.name);

    let now = record(recipe.clone(), step, watch).map_err(in_file)?;
    let mut snapshot = Snapshot::of(now);
    if snapshot.now.index < step {
        diagnostics.warn(format!("There is no step {step}, so this is the last."));
    }
    if let Some(other) = compared {
        let end_of_other = record(other, LAST_STEP, watch).map_err(in_file)?;
        snapshot.compared = Some(end_of_other.into());
    }

    let SavedScreen { mut viewpoint, attempt, beat } = read_screen(screen, &mut diagnostics);
    viewpoint.fit_to(recipe.instance.problem());
    if attempt.is_some() || beat.is_some() {
        let playhead = snapshot.playhead.inside(attempt).at_beat(beat.unwrap_or(LAST_BEAT));
        snapshot = snapshot.with_playhead(playhead);
    }

    advise_mending(&recipe, &mut diagnostics);
    let stored = Effect::File(FileRequest::Stored(recipe, home_of(source)));
    let mut then = vec![Effect::Restore(viewpoint, breakpoints), stored];
    then.extend(Effect::say_diagnostics(&diagnostics));
    Ok(vec![
        Effect::Do(Action::Edit(Edit::Close)),
        Effect::Do(Action::Study(Study::Leave)),
        Effect::Recorded(Box::new(Recorded { snapshot, cause: Cause::Opened, then })),
    ])
}

/// A view that cannot be read is only worth a warning: the run is still good.
fn read_screen(saved: Option<serde_json::Value>, diagnostics: &mut Diagnostics) -> SavedScreen {
    let Some(saved) = saved else { return SavedScreen::default() };
    match serde_json::from_value(saved) {
        Ok(screen) => screen,
        Err(error) => {
            diagnostics.warn(format!("The saved view could not be restored: {error}."));
            SavedScreen::default()
        }
    }
}
