//! The open file: what is safely on disk, saving, and following a file that another editor changes.

use std::path::{Path, PathBuf};

use super::effect::{Effect, Effects, FileRequest, Followed, Home, Outcome};
use super::notice::{Notice, Tone};
use super::opening;
use crate::engine::Options;
use crate::formats::{self, ReadOptions, WithDiagnostics, files, files::Stamp};
use crate::model::{Instance, Result};
use crate::scene::{SavedScreen, Snapshot};
use crate::timeline::run_file::Session;
use crate::timeline::{Breakpoint, Recipe};

/// How exports are made. They are painted by layers that the explorer does not know.
#[derive(Clone, Copy)]
pub struct Exporter {
    pub extensions: &'static [&'static str],
    pub contents: fn(&Snapshot, &str) -> Result<WithDiagnostics<String>>,
}

pub struct Document {
    stored: Recipe,
    followed: Option<Followed>,
    run_file: Option<PathBuf>,
    /// The change that the user has been told is waiting.
    skipped: Stamp,
}

impl Default for Document {
    fn default() -> Self {
        Self::new(Recipe::new(Instance::blank(), Options::default()), Home::Nowhere)
    }
}

impl Document {
    fn new(stored: Recipe, home: Home) -> Self {
        let (followed, run_file) = match home {
            Home::Nowhere => (None, None),
            Home::InstanceFile(file) => (Some(file), None),
            Home::RunFile(path) => (None, Some(path)),
        };
        Self { stored, followed, run_file, skipped: None }
    }

    pub fn is_blank(&self) -> bool {
        self.stored.instance.cell_count() == 0
    }

    pub fn followed(&self) -> Option<&Path> {
        self.followed.as_ref().map(|file| &*file.path)
    }

    pub fn lacks_instance(&self, recipe: &Recipe) -> bool {
        recipe.instance != self.stored.instance && recipe.instance.cell_count() > 0
    }

    /// A branch that another seed has replaced still counts, while it is `within_reach` of undo.
    pub fn lacks_branch<'r>(&self, recipe: &Recipe, mut within_reach: impl Iterator<Item = &'r Recipe>) -> bool {
        *recipe != self.stored && within_reach.any(|other| !other.edits.is_empty() && *other != self.stored)
    }

    /// The command that saves to the likeliest file.
    pub fn save_suggestion(&self, snapshot: &Snapshot) -> String {
        let stem = file_stem(snapshot.now.instance());
        match (self.followed(), &self.run_file, snapshot.in_editor) {
            // Only JSON keeps the map.
            (Some(path), _, true) if files::extension(path, &["json"]).is_ok() => {
                format!("save-instance {}", path.display())
            }
            (.., true) => format!("save-instance {stem}.json"),
            (_, Some(path), false) => format!("save {}", path.display()),
            (.., false) => format!("save {stem}.run.json"),
        }
    }

    pub fn request(
        &mut self,
        request: FileRequest,
        snapshot: Snapshot,
        breakpoints: &[Breakpoint],
        exporter: Exporter,
    ) -> Outcome {
        let recipe = snapshot.recipe().clone();
        Ok(vec![match request {
            FileRequest::Open(path, options) => opening::path(path, options).unless_unsaved("Open another"),
            FileRequest::OpenPlan(path) => opening::plan(path, recipe),
            FileRequest::SaveRun(path) => {
                let (viewpoint, playhead) = (snapshot.viewpoint, &snapshot.playhead);
                let screen = SavedScreen {
                    viewpoint,
                    attempt: playhead.attempt,
                    beat: (!playhead.is_at_rest()).then_some(playhead.place),
                };
                let session = Session {
                    recipe: recipe.clone(),
                    step: snapshot.now.index,
                    breakpoints: breakpoints.to_vec(),
                    compared: snapshot.compared.map(|other| other.timeline.recipe.clone()),
                    screen: serde_json::to_value(screen).ok(),
                };
                let contents = move |_: &Path| files::readable(session.to_json()).map(WithDiagnostics::plain);
                write(path, contents, |path| Some(FileRequest::SavedRun(recipe, path)))
            }
            FileRequest::SaveInstance(path) => {
                files::extension(&path, &formats::INSTANCE_EXTENSIONS)?;
                let plain = recipe.without_edits();
                write(
                    path,
                    move |path| formats::write_instance(&recipe.instance, path),
                    |path| {
                        let file = Followed { seen: files::stamp(&path), path, options: ReadOptions::default() };
                        Some(FileRequest::Stored(plain, Home::InstanceFile(file)))
                    },
                )
            }
            FileRequest::Export(path) => {
                let format = files::extension(&path, exporter.extensions)?;
                write(path, move |_| (exporter.contents)(&snapshot, format), |_| None)
            }
            FileRequest::SavedRun(recipe, path) => {
                (self.stored, self.run_file) = (recipe, Some(path));
                return Ok(Vec::new());
            }
            FileRequest::Stored(recipe, home) => {
                *self = Self::new(recipe, home);
                return Ok(Vec::new());
            }
        }])
    }

    /// Reloads the instance if its file has changed, as soon as that loses no edit.
    pub fn follow(&mut self, snapshot: &Snapshot) -> Effects {
        let recipe = snapshot.recipe();
        let has_edits = self.lacks_instance(recipe) || !recipe.edits.is_empty();
        let Some(file) = &mut self.followed else { return Vec::new() };
        // An editor may remove a file for a moment while it saves.
        let current = files::stamp(&file.path);
        if current.is_none() || current == file.seen || has_edits && current == self.skipped {
            return Vec::new();
        }
        if has_edits {
            self.skipped = current;
            let name = file.path.display();
            return vec![Effect::say(format!(
                "{name} changed on disk. It was not reloaded, because that would lose your edits; undo them, and it \
                 will be."
            ))];
        }
        file.seen = current;
        vec![opening::reload(file.clone(), recipe.clone(), snapshot.now.step_to_keep())]
    }
}

/// The instance's name, as far as it is safe in a file name.
pub fn file_stem(instance: &Instance) -> String {
    let safe = |c: char| if c.is_alphanumeric() || "-_".contains(c) { c } else { '-' };
    instance.name().chars().take(60).map(safe).collect()
}

/// Writes what `contents` makes, off the screen's thread, after asking if `path` exists.
fn write(
    path: PathBuf,
    contents: impl FnOnce(&Path) -> Result<WithDiagnostics<String>> + Send + 'static,
    then: impl FnOnce(PathBuf) -> Option<FileRequest> + Send + 'static,
) -> Effect {
    let (question, exists) = (format!("{} exists. Overwrite it?", path.display()), path.exists());
    let write = Effect::start("Saving", move |watch| {
        let WithDiagnostics { value, diagnostics } = contents(&path)?;
        if !watch.monitor.is_stopped() {
            files::write_atomically(&path, &value)?;
        }
        let saved = Notice::new(Tone::Good, format!("Saved {}. {}", path.display(), diagnostics.warnings.join(" ")));
        Ok([Effect::Say(saved)].into_iter().chain(then(path).map(Effect::File)).collect())
    });
    if exists { Effect::Confirm { question, on_yes: vec![write] } } else { write }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::CellId;
    use crate::testing::snapshot;

    #[test]
    fn another_seed_is_not_unsaved_work_but_another_demand_is() {
        let recipe = snapshot("demo", 0).recipe().clone();
        let document = Document::new(recipe.clone(), Home::Nowhere);
        let reseeded = recipe.with_options(recipe.options.with_seed(2));
        assert!(!document.lacks_instance(&reseeded) && !document.lacks_branch(&reseeded, [&reseeded].into_iter()));
        let edited = recipe.instance.with_demand(CellId::new(0), 9).unwrap();
        assert!(document.lacks_instance(&Recipe::new(edited, recipe.options)));
    }
}
