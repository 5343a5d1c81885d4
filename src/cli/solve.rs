//! `hexspan solve`

use std::fmt::Write;
use std::path::PathBuf;

use super::args::{InstanceArgs, RunArgs, SearchArgs};
use super::{Exit, output, progress};
use crate::formats::assignment_json::{self, Provenance};
use crate::formats::{assignment_csv, files};
use crate::model::text::{counted, spaced};
use crate::model::{Instance, Result};
use crate::search::{self, Bound, Effort, Found, Monitor, Origin};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  hexspan solve p2                       one run: the one that `hexspan p2` shows
  hexspan solve p2 --restarts 1000       the best of seeds 1 to 1000
  hexspan solve net.col --refine --time 10 -o plan.csv")]
pub struct Args {
    /// Print the plan as JSON
    #[arg(long)]
    json: bool,
    /// Save the plan as .json or .csv
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    instance: InstanceArgs,
    #[command(flatten)]
    run: RunArgs,
    #[command(flatten)]
    search: SearchArgs,
}

pub fn run(args: Args) -> Result<Exit> {
    let format = |path: &PathBuf| {
        output::keep_apart(args.run.inputs().chain([&args.instance.path]), path)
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
    let monitor = progress::interruptible();
    let bound = Bound::of(instance.problem());
    let bounding = monitor.elapsed();
    let work = || search::search(instance.problem(), &recipe.options, &effort, &bound, &monitor);
    let found = progress::with_bar(|| status(&effort, &bound, &monitor), work);
    // One run does not use the bound, so its time is the algorithm's own.
    let time = if effort.is_one_run() { monitor.elapsed() - bounding } else { monitor.elapsed() };
    let provenance = Provenance {
        seed: Some(found.seed),
        seconds: Some(time.as_secs_f64()),
        method: Some(found.origin.name()),
        runs: Some(monitor.progress().runs),
        ..Provenance::new(found.phases.iter().map(|&(phase, score)| (phase.name(), score)), found.score, bound.span)
    };
    let json = || assignment_json::write(instance, &found.assignment, &provenance);
    let saved = args.output.as_ref().map(|path| {
        files::write_atomically(
            path,
            &if format == Some("csv") { assignment_csv::write(instance, &found.assignment) } else { json() },
        )
    });
    // A plan that could not be saved is printed, so that the search is not lost.
    let lists_channels = !matches!(saved, Some(Ok(())));
    output::print(&if args.json { json() } else { report(instance, &found, &bound, &provenance, lists_channels) })?;
    saved.transpose().map(|_| progress::exit_after(&monitor))
}

fn status(effort: &Effort, bound: &Bound, monitor: &Monitor) -> (Option<f64>, String) {
    let progress = monitor.progress();
    let by_time = effort.time.map(|limit| monitor.elapsed().div_duration_f64(limit));
    let by_runs = effort.seeds().filter(|_| !effort.refine).map(|seeds| progress.runs as f64 / seeds as f64);
    let best = progress.best.as_ref().map_or("no plan yet".to_owned(), |best| format!("best span {}", best.score.span));
    (
        by_time.into_iter().chain(by_runs).reduce(f64::max),
        format!("{best}, bound {}, {}", bound.span, counted(progress.runs, "run")),
    )
}

fn report(instance: &Instance, found: &Found, bound: &Bound, provenance: &Provenance, lists_channels: bool) -> String {
    let mut text = format!(
        "{}: {}, {}\n",
        instance.name(),
        counted(instance.cell_count(), "cell"),
        counted(instance.call_count(), "call")
    );
    let (span, y) = (found.score.span, found.score.y);
    _ = writeln!(text, "span {span}  Y {y:.2}  lower bound {} ({})", bound.span, bound.verdict(span));
    let how = match found.origin {
        Origin::Greedy => "",
        Origin::CutShort => ", cut short and finished by first fit",
        Origin::Refined => ", then refined by local search (not part of the thesis)",
    };
    let among =
        provenance.runs.filter(|&runs| runs > 1).map_or(String::new(), |runs| format!(" (the best of {runs} runs)"));
    _ = writeln!(text, "seed {}{among}{how}, in {:.4} s\n", found.seed, provenance.seconds.unwrap_or(0.0));
    let refined = (found.origin == Origin::Refined).then_some(("refinement", found.score));
    let phases = found.phases.iter().map(|&(phase, score)| (phase.name(), score)).chain(refined);
    let rows = phases.map(|(name, score)| vec![name.to_owned(), score.span.to_string(), format!("{:.2}", score.y)]);
    text += &output::table(
        &[["after", "span", "Y"].map(str::to_owned).to_vec()].into_iter().chain(rows).collect::<Vec<_>>(),
        &[0],
    );
    if lists_channels {
        text.push('\n');
        for (cell, channels) in instance.problem().cells().zip(found.assignment.channels()) {
            _ = writeln!(text, "cell {}: {}", instance.label(cell), spaced(channels));
        }
    }
    text
}
