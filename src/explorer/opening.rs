//! The jobs that read a file and record what is in it.

use std::path::PathBuf;

use super::action::{Action, Edit, Study};
use super::effect::{Cause, Effect, Effects, FileRequest, Followed, Home, Recorded};
use super::job::Watch;
use super::runs::record;
use crate::engine::Options;
use crate::formats::{self, ReadOptions, Source, WithDiagnostics};
use crate::model::{Error, Instance, Result};
use crate::scene::{SavedScreen, Snapshot};
use crate::timeline::Recipe;
use crate::timeline::run_file::Session;

/// Records `session`, which was read from `source`, and shows it in place of everything else.
pub fn session(session: WithDiagnostics<Session>, source: Source) -> Effect {
    Effect::start("Recording", move |watch| load(session, &source, watch))
}

pub fn path(path: PathBuf, options: ReadOptions) -> Effect {
    Effect::start("Opening", move |watch| {
        let source = Source::instance(&path)?.with(&options);
        load(Session::open(&source)?, &source, watch)
    })
}

pub fn plan(path: PathBuf, recipe: Recipe) -> Effect {
    Effect::start("Opening", move |_| {
        let source = Source::file(&path)?;
        let WithDiagnostics { value: plan, diagnostics } = formats::read_assignment(&source, &recipe.instance)?;
        let recipe = recipe.starting_from(plan).map_err(|error| error.in_file(source.name))?;
        Ok(vec![Effect::change_run(recipe, 0, Effect::remark(&diagnostics))])
    })
}

/// Reads the file again. The plan that `before` starts from stays, and `before` has no edits.
pub fn reload(file: Followed, before: Recipe, step: usize) -> Effect {
    Effect::start("Reloading", move |_| {
        let source = Source::file(&file.path)?.with(&file.options);
        let WithDiagnostics { value: instance, mut diagnostics } = formats::read_instance(&source)?;
        let labels = |instance: &Instance| instance.problem().cells().map(|it| instance.label(it)).collect::<Vec<_>>();
        let has_same_cells = labels(&instance) == labels(&before.instance);
        let order = before.options.order.clone().filter(|order| order.len() == instance.call_count());
        let start = before.start.clone().filter(|_| has_same_cells);
        let recipe = Recipe { start, ..Recipe::new(instance, Options { order, ..before.options }) };
        let kept = if recipe.start.is_some() { " Your plan is kept." } else { "" };
        diagnostics.notes.insert(0, format!("{} changed on disk and was reloaded.{kept}", source.name));
        let loses_plan = before.start.is_some() && !has_same_cells;
        let stored = Effect::File(FileRequest::Stored(recipe.clone(), home_of(&source)));
        let show = Effect::change_run(recipe, step, [stored].into_iter().chain(Effect::remark(&diagnostics)));
        let question = format!("{} changed on disk, and has other cells. Reload it, and drop your plan?", source.name);
        Ok(vec![if loses_plan { Effect::Confirm { question, on_yes: vec![show] } } else { show }])
    })
}

fn home_of(source: &Source) -> Home {
    match source.path.clone() {
        Some(path) if Session::is_in(source) => Home::RunFile(path),
        Some(path) => Home::InstanceFile(Followed { path, options: source.options.clone(), seen: source.stamp }),
        None => Home::Nowhere,
    }
}

fn load(session: WithDiagnostics<Session>, source: &Source, watch: &Watch) -> Result<Effects> {
    let WithDiagnostics { value: Session { recipe, step, breakpoints, compared, screen }, mut diagnostics } = session;
    let in_file = |error: Error| error.in_file(&source.name);
    let mut snapshot = Snapshot::of(record(recipe.clone(), step, watch).map_err(in_file)?);
    if snapshot.now.index < step {
        diagnostics.warn(format!("There is no step {step}, so this is the last."));
    }
    if let Some(other) = compared {
        snapshot.compared = Some(record(other, usize::MAX, watch).map_err(in_file)?.into());
    }
    let SavedScreen { mut viewpoint, attempt, beat } =
        screen.map_or(Ok(SavedScreen::default()), serde_json::from_value).unwrap_or_else(|error| {
            diagnostics.warn(format!("The saved view could not be restored: {error}."));
            SavedScreen::default()
        });
    viewpoint.fit_to(recipe.instance.problem());
    if attempt.is_some() || beat.is_some() {
        snapshot = snapshot.with_playhead(snapshot.playhead.inside(attempt).at_beat(beat.unwrap_or(usize::MAX)));
    }
    let mut then =
        vec![Effect::Restore(viewpoint, breakpoints), Effect::File(FileRequest::Stored(recipe, home_of(source)))];
    then.extend(Effect::remark(&diagnostics));
    Ok(vec![
        Effect::Do(Action::Edit(Edit::Close)),
        Effect::Do(Action::Study(Study::Leave)),
        Effect::Recorded(Box::new(Recorded { snapshot, cause: Cause::Opened, then })),
    ])
}
