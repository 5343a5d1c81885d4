//! The open file: what is safely on disk, saving, and following a file that another editor changes.

use std::path::{Path, PathBuf};

use super::effect::{Effect, Effects, FileRequest, Followed, Home, Outcome};
use super::{opening, saving};
use crate::engine::Options;
use crate::formats::WithDiagnostics;
use crate::formats::files::{self, Stamp};
use crate::model::{Instance, Result};
use crate::scene::Snapshot;
use crate::timeline::{Breakpoint, Recipe};

const LONGEST_FILE_STEM: usize = 60;

/// How exports are made. They are painted by layers that the explorer does not know.
#[derive(Clone, Copy)]
pub struct Exporter {
    pub extensions: &'static [&'static str],
    pub contents: fn(&Snapshot, &str) -> Result<WithDiagnostics<String>>,
}

pub struct Document {
    /// The run that is on disk.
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
        let mut document = Self { stored, followed: None, run_file: None, skipped: None };
        match home {
            Home::Nowhere => {}
            Home::InstanceFile(file) => document.followed = Some(file),
            Home::RunFile(path) => document.run_file = Some(path),
        }
        document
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
        if *recipe == self.stored {
            return false;
        }
        within_reach.any(|other| !other.edits.is_empty() && *other != self.stored)
    }

    /// The command that saves to the likeliest file.
    pub fn save_suggestion(&self, snapshot: &Snapshot) -> String {
        let stem = file_stem(snapshot.now.instance());
        if snapshot.in_editor {
            match self.followed() {
                // Only JSON keeps the map.
                Some(path) if files::extension(path, &["json"]).is_ok() => format!("save-instance {}", path.display()),
                _ => format!("save-instance {stem}.json"),
            }
        } else {
            match &self.run_file {
                Some(path) => format!("save {}", path.display()),
                None => format!("save {stem}.run.json"),
            }
        }
    }

    pub fn request(
        &mut self,
        request: FileRequest,
        snapshot: Snapshot,
        breakpoints: &[Breakpoint],
        exporter: Exporter,
    ) -> Outcome {
        let effect = match request {
            FileRequest::Open(path, options) => opening::path(path, options).unless_unsaved("Open another"),
            FileRequest::OpenPlan(path) => opening::plan(path, snapshot.recipe().clone()),
            FileRequest::SaveRun(path) => saving::run(path, &snapshot, breakpoints),
            FileRequest::SaveInstance(path) => saving::instance(path, snapshot.recipe())?,
            FileRequest::Export(path) => {
                let format = files::extension(&path, exporter.extensions)?;
                saving::export(path, move || (exporter.contents)(&snapshot, format))
            }
            FileRequest::SavedRun(recipe, path) => {
                self.stored = recipe;
                self.run_file = Some(path);
                return Ok(Vec::new());
            }
            FileRequest::Stored(recipe, home) => {
                *self = Self::new(recipe, home);
                return Ok(Vec::new());
            }
        };
        Ok(vec![effect])
    }

    /// Reloads the instance if its file has changed, as soon as that loses no edit.
    pub fn follow(&mut self, snapshot: &Snapshot) -> Effects {
        let recipe = snapshot.recipe();
        let has_edits = self.lacks_instance(recipe) || !recipe.edits.is_empty();
        let Some(file) = &mut self.followed else { return Vec::new() };
        let stamp = files::stamp(&file.path);
        // An editor may remove a file for a moment while it saves.
        let is_missing = stamp.is_none();
        if is_missing || stamp == file.seen {
            return Vec::new();
        }
        if !has_edits {
            file.seen = stamp;
            return vec![opening::reload(file.clone(), recipe.clone(), snapshot.now.step_to_keep())];
        }
        let is_user_told = stamp == self.skipped;
        if is_user_told {
            return Vec::new();
        }
        self.skipped = stamp;
        let name = file.path.display();
        vec![Effect::say(format!(
            "{name} changed on disk. It was not reloaded, because that would lose your edits; undo them, and it \
             will be."
        ))]
    }
}

/// The instance's name, as far as it is safe in a file name.
pub fn file_stem(instance: &Instance) -> String {
    let made_safe = |letter: char| if letter.is_alphanumeric() || "-_".contains(letter) { letter } else { '-' };
    instance.name().chars().take(LONGEST_FILE_STEM).map(made_safe).collect()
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
