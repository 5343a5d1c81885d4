//! The jobs that read a file and record what is in it.

use std::path::PathBuf;

use super::action::{Action, Edit, Study};
use super::effect::{Cause, Effect, Effects, FileRequest, Home, Recorded};
use super::job::Watch;
use super::runs::record;
use crate::engine::Options;
use crate::formats::{self, Noted, Source};
use crate::model::{Error, Result};
use crate::scene::{SavedScreen, Setting};
use crate::timeline::Recipe;
use crate::timeline::run_file::Session;

/// Records `session`, which was read from `source`, and shows it in place of everything else.
pub fn session(session: Noted<Session>, source: Source) -> Effect {
    Effect::start("Recording", move |watch| load(session, &source, watch))
}

pub fn path(path: PathBuf) -> Effect {
    Effect::start("Opening", move |watch| {
        let source = Source::instance(&path)?;
        load(Session::open(&source)?, &source, watch)
    })
}

pub fn plan(path: PathBuf, recipe: Recipe) -> Effect {
    Effect::start("Opening", move |_| {
        let source = Source::file(&path)?;
        let Noted { value: plan, warnings } = formats::read_assignment(&source, &recipe.instance)?;
        let recipe = recipe.starting_from(plan).map_err(|error| error.in_file(source.name))?;
        Ok(vec![Effect::change_run(recipe, 0, Effect::warn(&warnings))])
    })
}

pub fn reload(path: PathBuf, options: Options, step: usize) -> Effect {
    Effect::start("Reloading", move |_| {
        let Noted { value: instance, mut warnings } = formats::read_instance(&Source::file(&path)?)?;
        let order = options.order.clone().filter(|order| order.len() == instance.call_count());
        let recipe = Recipe::new(instance, Options { order, ..options });
        warnings.insert(0, format!("{} changed on disk and was reloaded.", path.display()));
        let stored = Effect::File(FileRequest::Stored(recipe.clone(), Home::InstanceFile(path)));
        Ok(vec![Effect::change_run(recipe, step, [stored].into_iter().chain(Effect::warn(&warnings)))])
    })
}

fn load(session: Noted<Session>, source: &Source, watch: &Watch) -> Result<Effects> {
    let Noted { value: Session { recipe, step, breakpoints, compared, screen }, mut warnings } = session;
    let in_file = |error: Error| error.in_file(&source.name);
    let mut setting = Setting::of(record(recipe.clone(), step, watch).map_err(in_file)?);
    if setting.now.index < step {
        warnings.push(format!("There is no step {step}, so this is the last."));
    }
    if let Some(other) = compared {
        setting.compared = Some(record(other, usize::MAX, watch).map_err(in_file)?.into());
    }
    let SavedScreen { mut viewpoint, attempt, beat } =
        screen.map_or(Ok(SavedScreen::default()), serde_json::from_value).unwrap_or_else(|error| {
            warnings.push(format!("The saved view could not be restored: {error}."));
            SavedScreen::default()
        });
    viewpoint.fit_to(recipe.instance.problem());
    if attempt.is_some() || beat.is_some() {
        setting = setting.with_shot(setting.shot.inside(attempt).at_beat(beat.unwrap_or(usize::MAX)));
    }
    let home = match source.path.clone() {
        Some(path) if Session::is_in(source) => Home::RunFile(path),
        Some(path) => Home::InstanceFile(path),
        None => Home::Nowhere,
    };
    let mut then = vec![Effect::Restore(viewpoint, breakpoints), Effect::File(FileRequest::Stored(recipe, home))];
    then.extend(Effect::warn(&warnings));
    Ok(vec![
        Effect::Do(Action::Edit(Edit::Close)),
        Effect::Do(Action::Study(Study::Leave)),
        Effect::Recorded(Box::new(Recorded { setting, cause: Cause::Opened, then })),
    ])
}
