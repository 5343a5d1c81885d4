//! The jobs that write a file.

use std::path::{Path, PathBuf};

use super::effect::{Effect, Effects, FileRequest, Followed};
use super::notice::{Notice, Tone};
use crate::formats::saving::write_atomically;
use crate::formats::{self, EncodedText, ReadOptions, SavedList, WithDiagnostics, files};
use crate::model::Result;
use crate::scene::{SavedScreen, Snapshot};
use crate::timeline::run_file::Session;
use crate::timeline::{Breakpoint, Recipe};

/// The file to write.
pub struct Destination {
    pub path: PathBuf,
    /// What the user should know of the file that is there now.
    pub warning: Option<&'static str>,
}

/// What is to be written, with warnings of what its format cannot hold.
struct Draft {
    contents: WithDiagnostics<EncodedText>,
    /// The instance file that this makes, and how to read it.
    follow: Option<(Recipe, ReadOptions)>,
    /// What else is on disk afterwards.
    stored: Option<FileRequest>,
}

pub fn run(destination: Destination, snapshot: &Snapshot, breakpoints: &[Breakpoint]) -> Effect {
    let session = session_of(snapshot, breakpoints);
    write(destination, move |path| {
        let contents = WithDiagnostics::plain(files::readable(session.to_json())?.into());
        Ok(Draft { contents, follow: None, stored: Some(FileRequest::SavedRun(session.recipe, path.to_owned())) })
    })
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

/// Saves the instance, and a site list as one. From then on its file is followed.
pub fn instance(destination: Destination, snapshot: Snapshot) -> Result<Effect> {
    let extension = files::extension(&destination.path, &formats::INSTANCE_EXTENSIONS)?;
    if extension == "csv" && snapshot.now.instance().site_table().is_some() {
        return Ok(write(destination, move |_| site_list(&snapshot)));
    }
    let recipe = snapshot.recipe().without_edits();
    Ok(write(destination, move |path| {
        let contents = formats::write_instance(&recipe.instance, path)?.converted();
        Ok(Draft { contents, follow: Some((recipe, ReadOptions::default())), stored: None })
    }))
}

/// A list that is its own plan gets the plan that was opened or mended. A fresh run leaves its channels alone.
fn site_list(snapshot: &Snapshot) -> Result<Draft> {
    let recipe = snapshot.recipe();
    let plan = (recipe.instance.is_own_plan() && recipe.origin.plan().is_some()).then(|| snapshot.playhead.step.plan());
    let WithDiagnostics { value: SavedList { text, options }, diagnostics } =
        formats::write_site_list(&recipe.instance, plan.as_ref())?;
    Ok(Draft {
        contents: WithDiagnostics { value: text, diagnostics },
        follow: Some((recipe.without_edits(), options)),
        stored: plan.map(|_| FileRequest::PlanOnDisk(recipe.clone())),
    })
}

/// `plan_of` is the run whose plan the export holds, if it holds one.
pub fn export(
    destination: Destination,
    plan_of: Option<Recipe>,
    contents: impl FnOnce() -> Result<WithDiagnostics<EncodedText>> + Send + 'static,
) -> Effect {
    write(destination, |_| {
        Ok(Draft { contents: contents()?, follow: None, stored: plan_of.map(FileRequest::PlanOnDisk) })
    })
}

/// Makes the draft off the screen's thread. Over a file that exists, it says what would be lost and asks.
fn write(destination: Destination, draft: impl FnOnce(&Path) -> Result<Draft> + Send + 'static) -> Effect {
    let Destination { path, warning } = destination;
    Effect::start("Saving", move |watch| {
        let draft = draft(&path)?;
        if watch.monitor.is_stopped() {
            return Ok(Vec::new());
        }
        if !path.exists() {
            return draft.store(path);
        }
        let mut sentences = vec![format!("{} exists.", path.display())];
        sentences.extend(warning.map(str::to_owned));
        sentences.extend(draft.remarks());
        sentences.push("Overwrite it?".to_owned());
        let job = Effect::start("Saving", move |_| draft.store(path));
        Ok(vec![Effect::Confirm { question: sentences.join(" "), on_yes: vec![job] }])
    })
}

impl Draft {
    fn remarks(&self) -> Vec<String> {
        let diagnostics = &self.contents.diagnostics;
        [diagnostics.notes.as_slice(), diagnostics.warnings.as_slice()].concat()
    }

    fn store(self, path: PathBuf) -> Result<Effects> {
        write_atomically(&path, self.contents.value.to_bytes())?;
        let message = format!("Saved {}. {}", path.display(), self.remarks().join(" "));
        let mut effects = vec![Effect::Say(Notice::new(Tone::Good, message))];
        if let Some((recipe, options)) = self.follow {
            let file = Followed { seen: files::stamp(&path), path, options: options.into() };
            effects.push(Effect::File(FileRequest::InstanceOnDisk(recipe, file)));
        }
        effects.extend(self.stored.map(Effect::File));
        Ok(effects)
    }
}
