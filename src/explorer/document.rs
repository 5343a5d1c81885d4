//! The open file: what is safely on disk, saving, and following a file that another editor changes.

use std::path::{Path, PathBuf};

use super::effect::{Effect, Effects, FileRequest, Followed, Home, Outcome};
use super::opening;
use super::saving::{self, Destination};
use crate::engine::Options;
use crate::formats::files::{self, Stamp};
use crate::formats::{EncodedText, WithDiagnostics};
use crate::model::{Instance, Result};
use crate::scene::Snapshot;
use crate::timeline::{Breakpoint, Recipe};

/// The format that `--to sites` asks for.
pub const SITE_LIST: &str = "sites";
/// The same for the list of changes.
pub const WORK_ORDER: &str = "changes";
const LONGEST_FILE_STEM: usize = 60;

/// How exports are made. They are painted by layers that the explorer does not know.
#[derive(Clone, Copy)]
pub struct Exporter {
    pub extensions: &'static [&'static str],
    /// The formats that hold the plan. The one for a site list is no extension.
    pub plan_formats: &'static [&'static str],
    pub contents: fn(&Snapshot, &str) -> Result<WithDiagnostics<EncodedText>>,
}

pub struct Document {
    /// The run that is on disk.
    stored: Recipe,
    /// The runs whose plans are in some file.
    plans_on_disk: Vec<Recipe>,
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
        let plans_on_disk = vec![stored.clone()];
        let mut document = Self { stored, plans_on_disk, followed: None, run_file: None, skipped: None };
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

    pub fn lacks_plan(&self, recipe: &Recipe) -> bool {
        let plan = recipe.origin.plan();
        let has_it =
            |saved: &Recipe| saved.origin.plan() == plan && (plan.is_some() || saved.options == recipe.options);
        !self.plans_on_disk.iter().any(has_it)
    }

    /// The command that saves to the likeliest file.
    pub fn save_suggestion(&self, snapshot: &Snapshot) -> String {
        let stem = file_stem(snapshot.now.instance());
        if snapshot.in_editor {
            // Only JSON and a site list keep the map.
            let is_list = snapshot.now.instance().site_table().is_some();
            let extensions: &[&str] = if is_list { &["json", "csv"] } else { &["json"] };
            match self.followed() {
                Some(path) if files::extension(path, extensions).is_ok() => format!("save-instance {}", path.display()),
                _ if is_list => format!("save-instance {stem}.csv"),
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
            FileRequest::Open(path, options) => opening::path(path, *options).unless_unsaved("Open another"),
            FileRequest::OpenPlan(path, then) => opening::plan(path, snapshot.recipe().clone(), then),
            FileRequest::Replay(path) => opening::replay(path, snapshot.recipe().clone()),
            FileRequest::ComparePlan(path) => opening::compared_plan(path, snapshot.recipe().clone()),
            FileRequest::SaveRun(path) => saving::run(self.destination_apart(path), &snapshot, breakpoints),
            FileRequest::SaveInstance(path) => saving::instance(self.instance_destination(path, &snapshot), snapshot)?,
            FileRequest::Export(path) => {
                let format = files::extension(&path, exporter.extensions)?;
                export(self.destination_apart(path), format, snapshot, exporter)
            }
            FileRequest::ExportSiteList(path) => {
                files::extension(&path, &["csv"])?;
                export(self.instance_destination(path, &snapshot), SITE_LIST, snapshot, exporter)
            }
            FileRequest::ExportChanges(path) => {
                files::extension(&path, &["csv"])?;
                export(self.destination_apart(path), WORK_ORDER, snapshot, exporter)
            }
            FileRequest::SavedRun(recipe, path) => {
                self.plans_on_disk.push(recipe.clone());
                self.stored = recipe;
                self.run_file = Some(path);
                return Ok(Vec::new());
            }
            FileRequest::InstanceOnDisk(recipe, mut file) => {
                // A list cannot hold its measurements, so they still come from their own file.
                if let Some(before) = self.followed.as_ref().filter(|_| file.options.columns.is_some()) {
                    file.options.measured.clone_from(&before.options.measured);
                }
                let plans_on_disk = std::mem::take(&mut self.plans_on_disk);
                *self = Self { plans_on_disk, ..Self::new(recipe, Home::InstanceFile(file)) };
                return Ok(Vec::new());
            }
            FileRequest::PlanOnDisk(recipe) => {
                self.plans_on_disk.push(recipe);
                return Ok(Vec::new());
            }
            FileRequest::Stored(recipe, home) => {
                *self = Self::new(recipe, home);
                return Ok(Vec::new());
            }
        };
        Ok(vec![effect])
    }

    fn followed_at(&self, path: &Path) -> Option<&Followed> {
        self.followed
            .as_ref()
            .filter(|file| file.path.is_file() && same_file::is_same_file(&file.path, path).unwrap_or(false))
    }

    /// For a file that is not the instance.
    fn destination_apart(&self, path: PathBuf) -> Destination {
        let warning = self.followed_at(&path).map(|_| "It is the network that you opened, which would be lost.");
        Destination { path, warning }
    }

    fn instance_destination(&self, path: PathBuf, snapshot: &Snapshot) -> Destination {
        let Some(file) = self.followed_at(&path) else { return Destination { path, warning: None } };
        let keeps_its_form =
            snapshot.now.instance().site_table().is_some() || files::extension(&path, &["json"]).is_ok();
        let warning = if files::stamp(&path) != file.seen {
            Some("It has changed since it was read, and those changes would be lost.")
        } else if keeps_its_form {
            None
        } else {
            Some("Its own layout, comments and other columns would be lost.")
        };
        Destination { path, warning }
    }

    /// Reloads the instance if its file has changed, as soon as that loses no edit.
    pub fn follow(&mut self, snapshot: &Snapshot) -> Effects {
        let recipe = snapshot.recipe();
        let has_edits = self.lacks_instance(recipe) || !recipe.edits.is_empty();
        let is_plan_on_disk = !self.lacks_plan(recipe);
        let Some(file) = &mut self.followed else { return Vec::new() };
        let stamp = files::stamp(&file.path);
        // An editor may remove a file for a moment while it saves.
        let is_missing = stamp.is_none();
        if is_missing || stamp == file.seen {
            return Vec::new();
        }
        if !has_edits {
            file.seen = stamp;
            return vec![opening::reload(file.clone(), snapshot.clone(), is_plan_on_disk)];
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

fn export(destination: Destination, format: &'static str, snapshot: Snapshot, exporter: Exporter) -> Effect {
    let holds_plan = exporter.plan_formats.contains(&format) && snapshot.playhead.step.is_whole();
    let plan_of = holds_plan.then(|| snapshot.recipe().clone());
    saving::export(destination, plan_of, move || (exporter.contents)(&snapshot, format))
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
