//! The jobs that write a file.

use std::path::{Path, PathBuf};

use super::effect::{Effect, FileRequest, Followed, Home};
use super::notice::{Notice, Tone};
use crate::formats::{self, ReadOptions, WithDiagnostics, files};
use crate::model::Result;
use crate::scene::{SavedScreen, Snapshot};
use crate::timeline::run_file::Session;
use crate::timeline::{Breakpoint, Recipe};

/// The text of a file, with warnings of what its format cannot hold.
type Contents = Result<WithDiagnostics<String>>;

pub fn run(path: PathBuf, snapshot: &Snapshot, breakpoints: &[Breakpoint]) -> Effect {
    let session = session_of(snapshot, breakpoints);
    let recipe = snapshot.recipe().clone();
    let contents = move |_: &Path| files::readable(session.to_json()).map(WithDiagnostics::plain);
    write(path, contents, |path| Some(FileRequest::SavedRun(recipe, path)))
}

fn session_of(snapshot: &Snapshot, breakpoints: &[Breakpoint]) -> Session {
    let playhead = &snapshot.playhead;
    let beat = if playhead.is_at_rest() { None } else { Some(playhead.place) };
    let screen = SavedScreen { viewpoint: snapshot.viewpoint, attempt: playhead.attempt, beat };
    Session {
        recipe: snapshot.recipe().clone(),
        step: snapshot.now.index,
        breakpoints: breakpoints.to_vec(),
        compared: snapshot.compared.as_ref().map(|other| other.timeline.recipe.clone()),
        screen: serde_json::to_value(screen).ok(),
    }
}

/// Saves the instance alone. From then on its file is followed.
pub fn instance(path: PathBuf, recipe: &Recipe) -> Result<Effect> {
    files::extension(&path, &formats::INSTANCE_EXTENSIONS)?;
    let instance = recipe.instance.clone();
    let stored = recipe.without_edits();
    let contents = move |path: &Path| formats::write_instance(&instance, path);
    let follow = |path: PathBuf| {
        let file = Followed { seen: files::stamp(&path), path, options: ReadOptions::default() };
        Some(FileRequest::Stored(stored, Home::InstanceFile(file)))
    };
    Ok(write(path, contents, follow))
}

pub fn export(path: PathBuf, contents: impl FnOnce() -> Contents + Send + 'static) -> Effect {
    write(path, move |_| contents(), |_| None)
}

/// Writes what `contents` makes, off the screen's thread, after asking if `path` exists.
/// `once_written` tells the document what is on disk now.
fn write(
    path: PathBuf,
    contents: impl FnOnce(&Path) -> Contents + Send + 'static,
    once_written: impl FnOnce(PathBuf) -> Option<FileRequest> + Send + 'static,
) -> Effect {
    let question = format!("{} exists. Overwrite it?", path.display());
    let exists = path.exists();
    let job = Effect::start("Saving", move |watch| {
        let WithDiagnostics { value: text, diagnostics } = contents(&path)?;
        if !watch.monitor.is_stopped() {
            files::write_atomically(&path, &text)?;
        }
        let message = format!("Saved {}. {}", path.display(), diagnostics.warnings.join(" "));
        let mut effects = vec![Effect::Say(Notice::new(Tone::Good, message))];
        if let Some(request) = once_written(path) {
            effects.push(Effect::File(request));
        }
        Ok(effects)
    });
    if exists { Effect::Confirm { question, on_yes: vec![job] } } else { job }
}
