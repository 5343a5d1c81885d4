//! `hexspan solve`

use std::path::{Path, PathBuf};

use super::args::{InstanceArgs, RunArgs, SearchArgs};
use super::report::Report;
use super::{Exit, output, progress};
use crate::formats::plan;
use crate::formats::plan::json::Provenance;
use crate::formats::{self, Source, files};
use crate::model::text::counted;
use crate::model::{Assignment, Result};
use crate::search::{self, Bound, Effort, Monitor, Replanned};
use crate::timeline::Recipe;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  hexspan solve p2                       one run: the one that `hexspan p2` shows
  hexspan solve p2 --restarts 1000       the best of seeds 1 to 1000
  hexspan solve net.col --refine --time 10 -o plan.csv
  hexspan solve sites.csv --reuse own=3,2km=1 --band 1-40 --keep old.csv")]
pub struct Args {
    /// Print the plan as JSON
    #[arg(long)]
    json: bool,
    /// Save the plan as .json or .csv
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Replan: change as few channels of this plan as possible
    #[arg(long, value_name = "OLD_PLAN")]
    keep: Option<PathBuf>,
    #[command(flatten)]
    instance: InstanceArgs,
    #[command(flatten)]
    run: RunArgs,
    #[command(flatten)]
    search: SearchArgs,
}

pub fn run(args: Args) -> Result<Exit> {
    let format = |path: &PathBuf| {
        output::keep_apart(args.run.inputs().chain(&args.keep).chain([&args.instance.path]), path)
            .and_then(|()| files::extension(path, &["json", "csv"]))
    };
    let format = args.output.as_ref().map(format).transpose()?;
    let recipe = output::heed(args.run.read(&args.instance.source()?)?).recipe;
    if recipe.start.is_some() || !recipe.edits.is_empty() {
        output::tell(
            "warning",
            "solve uses the run file's instance and options alone; `hexspan export` saves its edited plan",
        );
    }
    let (instance, effort) = (&*recipe.instance, args.search.effort());
    let old = args.keep.as_ref().map(|path| old_plan(path, &recipe)).transpose()?;
    let monitor = progress::interruptible();
    let bound = Bound::of(instance.problem());
    let bounding = monitor.elapsed();
    let work = || match &old {
        Some(old) => search::replan(instance.problem(), old, &recipe.options, &effort, &bound, &monitor),
        None => {
            let found = search::search(instance.problem(), &recipe.options, &effort, &bound, &monitor);
            Replanned { found, kept: 0, is_most_kept: false }
        }
    };
    let Replanned { found, kept, is_most_kept } = progress::with_bar(|| status(&effort, &monitor), work);
    // One run does not use the bound, so its time is the algorithm's own.
    let time = if effort.is_one_run() { monitor.elapsed() - bounding } else { monitor.elapsed() };
    let mut provenance = Provenance {
        seed: Some(found.seed),
        seconds: Some(time.as_secs_f64()),
        method: Some(found.origin.name()),
        pattern: found.pattern.as_ref().map(|it| serde_json::json!({"period": it.period, "classes": it.classes})),
        runs: Some(monitor.progress().runs),
        ..Provenance::new(found.phases.iter().map(|&(phase, score)| (phase.name(), score)), found.score, bound.span)
    };
    let progress = monitor.progress().clone();
    progress.top_bound.judge(instance, &found.assignment, old.as_ref().map(|_| kept), &mut provenance);
    let json = || plan::json::write(instance, &found.assignment, &provenance);
    let saved = args.output.as_ref().map(|path| {
        files::write_atomically(
            path,
            &if format == Some("csv") { plan::table::write(instance, &found.assignment) } else { json() },
        )
    });
    // A plan that could not be saved is printed, so that the search is not lost.
    let lists_channels = !matches!(saved, Some(Ok(())));
    let old = old.as_ref().map(|old| (old, is_most_kept));
    let report = Report { instance, found: &found, progress: &progress, provenance: &provenance, old };
    output::print(&if args.json { json() } else { report.text(lists_channels) })?;
    saved.transpose().map(|_| match progress::exit_after(&monitor) {
        Exit::Done if found.unserved > 0 => Exit::InvalidPlan,
        exit => exit,
    })
}

fn old_plan(path: &Path, recipe: &Recipe) -> Result<Assignment> {
    let source = Source::file(path)?;
    let plan = output::heed(formats::read_old_plan(&source, &recipe.instance)?);
    recipe.starting_from(plan.clone()).map(|_| plan).map_err(|error| error.in_file(source.name))
}

fn status(effort: &Effort, monitor: &Monitor) -> (Option<f64>, String) {
    let progress = monitor.progress();
    let by_time = effort.time.map(|limit| monitor.elapsed().div_duration_f64(limit));
    let by_runs = effort.seeds().filter(|_| !effort.refine).map(|seeds| progress.runs as f64 / seeds as f64);
    let best = progress.best.as_ref().map_or("no plan yet".to_owned(), |best| match best.unserved {
        0 if best.top == best.score.span => format!("best span {}", best.top),
        0 => format!("best top {}", best.top),
        calls => format!("{} left out", counted(calls, "call")),
    });
    let bound = if progress.top_bound.is_impossible() {
        "no whole plan".to_owned()
    } else {
        format!("bound {}", progress.top_bound.top)
    };
    (by_time.into_iter().chain(by_runs).reduce(f64::max), format!("{best}, {bound}, {}", counted(progress.runs, "run")))
}
