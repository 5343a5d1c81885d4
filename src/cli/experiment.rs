//! `hexspan experiment`

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::args::{Threads, open_instance};
use super::progress::BarStatus;
use super::{Exit, output, progress};
use crate::engine::{Options, Ordering, Part};
use crate::formats::table::spreadsheet;
use crate::formats::{ReadOptions, files};
use crate::model::{Error, Instance, Result};
use crate::search::experiment::Sample;
use crate::search::{Bound, Monitor};

#[derive(clap::Args)]
#[command(after_help = "\
Columns: the lower bound; the best and mean final span; gap = best - bound; the mean span after
assignment and after compression; the mean Y; milliseconds per run.

Example:
  hexspan experiment p2 p6 --seeds 100 --ordering paper,weighted --clique 3,5")]
pub struct Args {
    /// Files or built-in names
    #[arg(required = true)]
    instances: Vec<PathBuf>,
    /// How many seeds each row runs
    #[arg(long, default_value_t = 20, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    seeds: u64,
    /// The first seed
    #[arg(long, default_value_t = 1, value_name = "N")]
    seed: u64,
    /// The orderings to try
    #[arg(long, value_enum, value_delimiter = ',', default_value = "paper")]
    ordering: Vec<Ordering>,
    /// The tuple sizes to try
    #[arg(long, value_delimiter = ',', default_value = "2", value_name = "K,...")]
    tuple: Vec<usize>,
    /// The clique sizes to try
    #[arg(long, value_delimiter = ',', default_value = "3", value_name = "K,...")]
    clique: Vec<usize>,
    /// Add a row with each of these parts switched off
    #[arg(long, value_enum, value_delimiter = ',', value_name = "PARTS")]
    without: Vec<Part>,
    #[command(flatten)]
    threads: Threads,
    /// Print CSV instead of a table
    #[arg(long)]
    csv: bool,
    /// Save the CSV
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    reading: ReadOptions,
}

const COLUMNS: [&str; 14] = [
    "instance",
    "ordering",
    "tuple",
    "clique",
    "without",
    "runs",
    "bound",
    "best",
    "mean",
    "gap",
    "assigned",
    "compressed",
    "y",
    "ms",
];

/// The columns that hold words: instance, ordering and without.
const FLUSH_LEFT: [usize; 3] = [0, 1, 4];

pub fn run(args: Args) -> Result<Exit> {
    if let Some(path) = &args.output {
        files::extension(path, &["csv"])?;
        output::keep_apart(&args.instances, path)?;
    }
    let instances = args.open_instances()?;
    let variants = args.variants();
    for options in &variants {
        options.check(instances[0].problem())?;
    }

    let monitor = progress::interruptible();
    let rows = args.tabulate(&instances, &variants, &monitor);

    let csv = spreadsheet::csv(rows.iter().map(|row| row.iter().map(|field| spreadsheet::guarded(field))));
    if args.csv {
        output::print(&csv)?;
    } else {
        output::print(&output::table(&rows, &FLUSH_LEFT))?;
    }
    if let Some(path) = &args.output {
        files::write_atomically(path, &csv)?;
    }
    Ok(progress::exit_after(&monitor))
}

impl Args {
    fn open_instances(&self) -> Result<Vec<Arc<Instance>>> {
        let mut instances = Vec::new();
        for path in &self.instances {
            instances.push(open_instance(path, &self.reading)?);
        }
        if let Some(limited) = instances.iter().find(|instance| instance.problem().is_limited()) {
            let cause = "experiment compares spans, but under a spectrum a run may leave calls out";
            return Err(Error::new(cause, "Use `hexspan solve --restarts N` for it").in_file(limited.name()));
        }
        Ok(instances)
    }

    /// Every combination of the options to try.
    fn variants(&self) -> Vec<Options> {
        let mut variants = Vec::new();
        for &ordering in &self.ordering {
            for &tuple in &self.tuple {
                for &clique in &self.clique {
                    let whole = Options { seed: self.seed, ordering, order: None, tuple, clique, skip: Vec::new() };
                    variants.push(whole.clone());
                    for &part in &self.without {
                        variants.push(Options { skip: vec![part], ..whole.clone() });
                    }
                }
            }
        }
        variants
    }

    /// The heading, and a row for each instance and variant that is reached before Ctrl-C.
    fn tabulate(&self, instances: &[Arc<Instance>], variants: &[Options], monitor: &Monitor) -> Vec<Vec<String>> {
        let total = instances.len() * variants.len();
        let rows_done = AtomicUsize::new(0);
        let status = || {
            let done = rows_done.load(Relaxed);
            BarStatus { share_done: Some(done as f64 / total as f64), message: format!("row {} of {total}", done + 1) }
        };
        let mut rows = vec![output::heading(&COLUMNS)];
        progress::with_bar(status, || {
            for instance in instances {
                if monitor.is_stopped() {
                    break;
                }
                let bound = Bound::of(instance.problem()).span;
                for options in variants {
                    let sample = Sample::take(instance.problem(), options, self.seeds, self.threads.count(), monitor);
                    if let Some(row) = row(instance.name(), options, bound, &sample) {
                        rows.push(row);
                    }
                    rows_done.fetch_add(1, Relaxed);
                }
            }
        });
        rows
    }
}

/// A field for each of [`COLUMNS`], or `None` if no run has ended.
fn row(name: String, options: &Options, bound: u32, sample: &Sample) -> Option<Vec<String>> {
    let best = sample.best?;
    let gap = best - bound;
    let [assigned, compressed, mean] = sample.mean_spans();
    let without = options.skip.first().map_or("none".to_owned(), Part::to_string);
    let milliseconds = sample.time_per_run().as_secs_f64() * 1e3;
    Some(vec![
        name,
        options.ordering.to_string(),
        options.tuple.to_string(),
        options.clique.to_string(),
        without,
        sample.runs.to_string(),
        bound.to_string(),
        best.to_string(),
        format!("{mean:.2}"),
        gap.to_string(),
        format!("{assigned:.2}"),
        format!("{compressed:.2}"),
        format!("{:.2}", sample.mean_y()),
        format!("{milliseconds:.3}"),
    ])
}
