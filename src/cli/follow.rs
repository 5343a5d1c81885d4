//! Which plan or run a command follows: the greedy's, or one in a file.

use std::path::{Path, PathBuf};

use super::args::RunArgs;
use super::output;
use crate::formats::{Source, WithDiagnostics};
use crate::model::text::{counted, printable};
use crate::model::{Error, Result};
use crate::timeline::run_file::Session;
use crate::timeline::{Moment, Recipe, Then};

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum LaterPhase {
    Compression,
    Smoothing,
}

/// What the commands that follow a run take besides its options.
#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("before_phases").args(["plan", "replay"]))]
pub struct FollowArgs {
    /// Take this plan (JSON, CSV or .ass) as it is. It may be the instance itself
    #[arg(long, value_name = "FILE", conflicts_with = "assignment")]
    plan: Option<PathBuf>,
    /// The same as --plan FILE --then compression,smoothing, which changes the plan
    #[arg(long, value_name = "FILE")]
    assignment: Option<PathBuf>,
    /// Step through this plan, one cell,channel row after another
    #[arg(long, value_name = "FILE", conflicts_with_all = ["assignment", "order"])]
    replay: Option<PathBuf>,
    /// Run these phases on the plan, or after the replay
    #[arg(
        long,
        value_enum,
        value_delimiter = ',',
        value_name = "PHASES",
        requires = "before_phases",
        conflicts_with = "skip"
    )]
    then: Vec<LaterPhase>,
    #[command(flatten)]
    run: RunArgs,
}

impl FollowArgs {
    pub fn inputs(&self) -> impl Iterator<Item = &PathBuf> {
        self.plan.iter().chain(&self.assignment).chain(&self.replay).chain(self.run.inputs())
    }

    /// Whether the user has not said which plan to take, in a flag or by giving a run file.
    pub fn leaves_plan_open(&self, source: &Source) -> bool {
        self.plan.is_none() && self.assignment.is_none() && self.replay.is_none() && !Session::is_in(source)
    }

    pub fn read(&self, source: &Source) -> Result<WithDiagnostics<Session>> {
        let then = Then::of(self.then.contains(&LaterPhase::Compression), self.then.contains(&LaterPhase::Smoothing));
        if let Some(path) = &self.plan {
            return self.read_with_plan(source, path, then);
        }
        if let Some(path) = &self.assignment {
            return self.read_with(source, |recipe| {
                recipe.with_plan_file(&Source::file(path)?, Then::all_but_skipped(&recipe.options))
            });
        }
        let Some(path) = &self.replay else { return self.run.read(source) };
        self.read_with(source, |recipe| {
            let replay = recipe.replaying_file(&Source::file(path)?)?;
            Ok(WithDiagnostics { value: replay.value.with_then(then), ..replay })
        })
    }

    pub fn read_with_plan(&self, source: &Source, path: &Path, then: Then) -> Result<WithDiagnostics<Session>> {
        self.read_with(source, |recipe| {
            if !source.is_at(path) {
                return recipe.with_plan_file(&Source::file(path)?, then);
            }
            let no_plan =
                || Error::new("it holds no plan", "Name a plan's file, or a site list with columns of channels");
            let of_sheet = recipe.with_sheets_plan().and_then(|found| found.ok_or_else(no_plan));
            Ok(WithDiagnostics::plain(of_sheet.map_err(|error| error.in_file(&source.name))?.with_then(then)))
        })
    }

    /// The network and the options in `source`, with the recipe that `open` makes of them.
    fn read_with(
        &self,
        source: &Source,
        open: impl FnOnce(&Recipe) -> Result<WithDiagnostics<Recipe>>,
    ) -> Result<WithDiagnostics<Session>> {
        let WithDiagnostics { value: session, mut diagnostics } = self.run.read(source)?;
        let opened = open(&session.recipe)?;
        diagnostics.extend(opened.diagnostics);
        Ok(WithDiagnostics { value: Session::new(opened.value), diagnostics })
    }

    /// Warns if the plan at `now` is not the one that the user has given.
    pub fn warn_of_other_plan(&self, source: &Source, now: &Moment) {
        let recipe = &now.timeline.recipe;
        if let (Some(path), Some(given)) = (&self.assignment, recipe.origin.plan()) {
            let moved = given.served() - now.plan().kept_of(given);
            if moved > 0 {
                let phases = recipe.origin.then().and_then(Then::in_words).unwrap_or("the run");
                let channels = counted(given.served(), "channel");
                let name = printable(&path.display().to_string());
                let warning =
                    format!("{phases} moved {moved} of the plan's {channels}; --plan {name} takes it as it is");
                output::tell("warning", &warning);
            }
        }
        if self.leaves_plan_open(source) && recipe.with_sheets_plan().is_ok_and(|of_sheet| of_sheet.is_some()) {
            let name = source.path.as_ref().map_or("-".to_owned(), |path| printable(&path.display().to_string()));
            let warning =
                format!("this is the greedy's plan, and the list's own was not used; --plan {name} takes that");
            output::tell("warning", &warning);
        }
    }
}
