//! The open file: what is safely on disk, saving, and following a file that another editor changes.

use std::path::{Path, PathBuf};
use std::time::SystemTime;

use super::effect::{Effect, Effects, FileRequest, Home, Outcome};
use super::notice::{Notice, Tone};
use super::opening;
use crate::engine::Options;
use crate::formats::{self, Noted, files};
use crate::model::{Instance, Result};
use crate::scene::{SavedScreen, Setting};
use crate::timeline::run_file::Session;
use crate::timeline::{Breakpoint, Recipe};

/// How exports are made. They are painted by layers that the explorer does not know.
#[derive(Clone, Copy)]
pub struct Exporter {
    pub extensions: &'static [&'static str],
    pub contents: fn(&Setting, &str) -> Result<Noted<String>>,
}

pub struct Document {
    stored: Recipe,
    home: Home,
    /// How the instance file last looked.
    seen: Stamp,
}

type Stamp = Option<(SystemTime, u64)>;

fn stamp(path: &Path) -> Stamp {
    let metadata = path.metadata().ok().filter(std::fs::Metadata::is_file)?;
    Some((metadata.modified().ok()?, metadata.len()))
}

impl Default for Document {
    fn default() -> Self {
        Self::new(Recipe::new(Instance::blank(), Options::default()), Home::Nowhere)
    }
}

impl Document {
    fn new(stored: Recipe, home: Home) -> Self {
        let mut document = Self { stored, home, seen: None };
        document.seen = document.followed().and_then(stamp);
        document
    }

    pub fn is_blank(&self) -> bool {
        self.stored.instance.cell_count() == 0
    }

    pub fn followed(&self) -> Option<&Path> {
        if let Home::InstanceFile(path) = &self.home { Some(path) } else { None }
    }

    pub fn lacks_instance(&self, recipe: &Recipe) -> bool {
        recipe.instance != self.stored.instance && recipe.instance.cell_count() > 0
    }

    /// A branch that another seed has replaced still counts, while it is `within_reach` of undo.
    pub fn lacks_branch<'r>(&self, recipe: &Recipe, mut within_reach: impl Iterator<Item = &'r Recipe>) -> bool {
        *recipe != self.stored && within_reach.any(|other| !other.edits.is_empty() && *other != self.stored)
    }

    /// The command that saves to the likeliest file.
    pub fn save_suggestion(&self, setting: &Setting) -> String {
        let stem = file_stem(setting.now.instance());
        match (&self.home, setting.in_editor) {
            // Only JSON keeps the map.
            (Home::InstanceFile(path), true) if files::extension(path, &["json"]).is_ok() => {
                format!("save-instance {}", path.display())
            }
            (_, true) => format!("save-instance {stem}.json"),
            (Home::RunFile(path), false) => format!("save {}", path.display()),
            (_, false) => format!("save {stem}.run.json"),
        }
    }

    pub fn request(
        &mut self,
        request: FileRequest,
        setting: Setting,
        breakpoints: &[Breakpoint],
        exporter: Exporter,
    ) -> Outcome {
        let recipe = setting.recipe().clone();
        Ok(vec![match request {
            FileRequest::Open(path) => opening::path(path).unless_unsaved("Open another"),
            FileRequest::OpenPlan(path) => opening::plan(path, recipe),
            FileRequest::SaveRun(path) => {
                let (viewpoint, shot) = (setting.viewpoint, &setting.shot);
                let screen =
                    SavedScreen { viewpoint, attempt: shot.attempt, beat: (!shot.is_at_rest()).then_some(shot.place) };
                let session = Session {
                    recipe: recipe.clone(),
                    step: setting.now.index,
                    breakpoints: breakpoints.to_vec(),
                    compared: setting.compared.map(|other| other.timeline.recipe.clone()),
                    screen: serde_json::to_value(screen).ok(),
                };
                let stored = FileRequest::Stored(recipe, Home::RunFile(path.clone()));
                write(path, move |_| Ok(Noted::plain(session.to_json())), Some(stored))
            }
            FileRequest::SaveInstance(path) => {
                files::extension(&path, &formats::INSTANCE_EXTENSIONS)?;
                let stored = FileRequest::Stored(recipe.without_edits(), Home::InstanceFile(path.clone()));
                write(path, move |path| formats::write_instance(&recipe.instance, path), Some(stored))
            }
            FileRequest::Export(path) => {
                let format = files::extension(&path, exporter.extensions)?;
                write(path, move |_| (exporter.contents)(&setting, format), None)
            }
            FileRequest::Stored(recipe, home) => {
                *self = Self::new(recipe, home);
                return Ok(Vec::new());
            }
        }])
    }

    /// Reloads the instance if its file has changed.
    pub fn follow(&mut self, setting: &Setting, has_unsaved_edits: bool) -> Effects {
        let Some(path) = self.followed().map(Path::to_owned) else { return Vec::new() };
        // An editor may remove a file for a moment while it saves.
        let current = stamp(&path);
        if current.is_none() || current == std::mem::replace(&mut self.seen, current) {
            return Vec::new();
        }
        vec![match has_unsaved_edits {
            true => Effect::say(format!(
                "{} changed on disk. It was not reloaded, because that would lose your unsaved edits.",
                path.display()
            )),
            false => opening::reload(path, setting.recipe().options.clone(), setting.now.step_to_keep()),
        }]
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
    contents: impl FnOnce(&Path) -> Result<Noted<String>> + Send + 'static,
    then: Option<FileRequest>,
) -> Effect {
    let (question, exists) = (format!("{} exists. Overwrite it?", path.display()), path.exists());
    let write = Effect::start("Saving", move |watch| {
        let Noted { value, warnings } = contents(&path)?;
        if !watch.monitor.is_stopped() {
            files::write_atomically(&path, &value)?;
        }
        let saved = Notice::new(Tone::Good, format!("Saved {}. {}", path.display(), warnings.join(" ")));
        Ok([Effect::Say(saved)].into_iter().chain(then.map(Effect::File)).collect())
    });
    if exists { Effect::Confirm { question, on_yes: vec![write] } } else { write }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::CellId;
    use crate::testing::setting;

    #[test]
    fn another_seed_is_not_unsaved_work_but_another_demand_is() {
        let recipe = setting("demo", 0).recipe().clone();
        let document = Document::new(recipe.clone(), Home::Nowhere);
        let reseeded = recipe.with_options(recipe.options.with_seed(2));
        assert!(!document.lacks_instance(&reseeded) && !document.lacks_branch(&reseeded, [&reseeded].into_iter()));
        let edited = recipe.instance.with_demand(CellId::new(0), 9).unwrap();
        assert!(document.lacks_instance(&Recipe::new(edited, recipe.options)));
    }
}
