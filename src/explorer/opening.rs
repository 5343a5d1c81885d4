//! The jobs that read a file and record what is in it.

use std::path::PathBuf;

use super::action::{Action, Edit, Look, Study};
use super::effect::{Cause, Effect, Effects, FileRequest, Followed, Home, LAST_BEAT, LAST_STEP, Recorded, RunRequest};
use super::job::Watch;
use super::mending::OldPlan;
use super::runs::record;
use crate::formats::{self, Diagnostics, ReadOptions, Source, WithDiagnostics};
use crate::model::{Error, Instance, Result, check};
use crate::scene::{SavedScreen, Snapshot, View};
use crate::timeline::run_file::Session;
use crate::timeline::{Origin, Recipe, Then, check_fit};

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
        let mut session = Session::open(&source)?;
        if !Session::is_in(&source) {
            Session::on_sheets_plan(&mut session);
        }
        load(session, &source, watch)
    })
}

pub fn plan(path: PathBuf, recipe: Recipe, then: Then) -> Effect {
    Effect::start("Opening", move |_| {
        let WithDiagnostics { value: recipe, mut diagnostics } = recipe.with_plan_file(&Source::file(&path)?, then)?;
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
        check_fit(&recipe.instance, &plan).map_err(|error| error.in_file(&source.name))?;
        let recipe = recipe.with_origin(Origin::given(plan, &source.file_name()));
        let mut then = vec![Effect::Seek(LAST_STEP), Effect::look(Look::View(View::Plans))];
        then.extend(Effect::say_diagnostics(&diagnostics));
        Ok(vec![Effect::Run(RunRequest::CompareWith { recipe, then })])
    })
}

/// Reads the file again. The run of `before` has no edits.
pub fn reload(file: Followed, before: Snapshot, is_plan_on_disk: bool) -> Effect {
    Effect::start("Reloading", move |_| {
        let source = Source::file(&file.path)?.with(&file.options);
        let WithDiagnostics { value: instance, mut diagnostics } = formats::read_instance(&source)?;
        source.unname(&mut diagnostics);
        let (recipe, fate) = recipe_after_reload(&before, instance)?;
        let about_plan = match fate {
            Fate::Kept => " Your plan is kept.",
            Fate::MadeAfresh => " Press M to mend the plan from before.",
            Fate::Same | Fate::ReadAgain | Fate::Lost => "",
        };
        diagnostics.notes.insert(0, format!("{} changed on disk and was reloaded.{about_plan}", source.name));
        advise_mending(&recipe, &mut diagnostics);

        let mut then =
            vec![Effect::File(FileRequest::InstanceOnDisk(recipe.clone(), Followed { seen: source.stamp, ..file }))];
        if is_plan_on_disk {
            then.push(Effect::File(FileRequest::PlanOnDisk(recipe.clone())));
        }
        then.extend(Effect::say_diagnostics(&diagnostics));
        let show = Effect::change_run(recipe, before.now.step_to_keep(), then);
        Ok(match fate {
            Fate::Same | Fate::Kept | Fate::ReadAgain => vec![show],
            Fate::MadeAfresh => vec![Effect::Do(Action::Edit(Edit::RememberPlan)), show],
            Fate::Lost => {
                let question = "changed on disk, and has other cells. Reload it, and drop your plan?";
                vec![Effect::Confirm { question: format!("{} {question}", source.name), on_yes: vec![show] }]
            }
        })
    })
}

/// What a reload does to the plan on screen.
#[derive(Clone, Copy)]
enum Fate {
    /// It is the greedy's, and the problem has not changed.
    Same,
    MadeAfresh,
    /// It is the sheet's, and the sheet has been read again.
    ReadAgain,
    Kept,
    /// No names tell which of the new cells are the old ones.
    Lost,
}

fn recipe_after_reload(before: &Snapshot, instance: Instance) -> Result<(Recipe, Fate)> {
    let old = before.recipe();
    let greedy = old.on_network(instance.clone());
    let is_same_problem = instance.problem() == old.instance.problem();
    if old.origin.is_greedy() {
        return Ok((greedy, if is_same_problem { Fate::Same } else { Fate::MadeAfresh }));
    }
    let shows_sheets_plan = old.with_sheets_plan().is_ok_and(|of_sheet| of_sheet.as_ref() == Some(old));
    if shows_sheets_plan && let Some(recipe) = greedy.with_sheets_plan()? {
        return Ok((recipe, Fate::ReadAgain));
    }
    let has_same_cells = instance.labels() == old.instance.labels();
    if is_same_problem && has_same_cells {
        return Ok((Recipe { origin: old.origin.clone(), ..greedy }, Fate::Kept));
    }
    let has_names = old.instance.details().labels.is_some() && instance.details().labels.is_some();
    let carried = OldPlan::of(before).by_name_on(instance);
    let has_found_cells = has_names && carried.origin.plan().is_some_and(|plan| plan.served() > 0);
    Ok(if has_same_cells || has_found_cells { (carried, Fate::Kept) } else { (greedy, Fate::Lost) })
}

fn advise_mending(recipe: &Recipe, diagnostics: &mut Diagnostics) {
    let Some(plan) = recipe.origin.plan() else { return };
    if check(recipe.instance.problem(), plan).next().is_some() {
        diagnostics.note("The plan does not fit the network. Press M to mend it.");
    }
}

fn home_of(source: &Source) -> Home {
    match source.path.clone() {
        Some(path) if Session::is_in(source) => Home::RunFile(path),
        Some(path) => Home::InstanceFile(Followed { path, options: source.options.clone().into(), seen: source.stamp }),
        None => Home::Nowhere,
    }
}

fn load(session: WithDiagnostics<Session>, source: &Source, watch: &Watch) -> Result<Effects> {
    let WithDiagnostics { value: session, mut diagnostics } = session;
    source.unname(&mut diagnostics);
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
