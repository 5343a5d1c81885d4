//! `hexspan experiment`

mod table;

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Duration;

use table::{FLUSH_LEFT, Sample, Shape};

use super::args::{Threads, open_instance, seconds};
use super::progress::BarStatus;
use super::{Exit, output, progress};
use crate::engine::{Options, Ordering, Part};
use crate::formats::table::spreadsheet;
use crate::formats::{ReadOptions, files, saving};
use crate::model::{Instance, Result};
use crate::search::experiment::{self, Standard};
use crate::search::{Effort, Monitor};

#[derive(clap::Args)]
#[command(after_help = "\
Columns: the best bound that was proven; the best and mean final span; gap = best - bound; the mean
span after assignment and after compression; the mean Y; milliseconds per run; the final span's
standard deviation. Under a spectrum they are tops, of the runs that serve every call.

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
    /// Print a row for each seed
    #[arg(long)]
    each: bool,
    /// Refine each instance too, for a `refined` column and a better bound
    #[arg(long)]
    refine: bool,
    /// Refine each for at most this long [default: a fixed amount of work]
    #[arg(long, value_name = "SECONDS", value_parser = seconds, requires = "refine")]
    time: Option<Duration>,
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

pub fn run(args: Args) -> Result<Exit> {
    if let Some(path) = &args.output {
        files::extension(path, &["csv"])?;
        output::check_destination(&args.instances, path)?;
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
        saving::write_atomically(path, &csv)?;
    }
    Ok(progress::exit_after(&monitor))
}

impl Args {
    fn open_instances(&self) -> Result<Vec<Arc<Instance>>> {
        let mut instances = Vec::new();
        for path in &self.instances {
            instances.push(open_instance(path, &self.reading)?);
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
        let has_limits = instances.iter().any(|instance| instance.problem().is_limited());
        let shape = Shape { has_seed: self.each, has_refined: self.refine, has_limits };
        let effort =
            Effort { refine: self.refine, time: self.time, threads: self.threads.count(), ..Effort::default() };
        let mut rows = vec![shape.heading()];
        progress::with_bar(status, || {
            for instance in instances.iter().take_while(|_| !monitor.is_stopped()) {
                let standard = Standard::of(instance.problem(), self.seed, &effort, monitor);
                for options in variants {
                    let trials = experiment::trials(instance.problem(), options, self.seeds, effort.threads, monitor);
                    let trials_per_row = if self.each { 1 } else { trials.len().max(1) };
                    for trials in trials.chunks(trials_per_row) {
                        rows.push(shape.row(&Sample { instance, standard: &standard, options, trials }));
                    }
                    rows_done.fetch_add(1, Relaxed);
                }
            }
        });
        rows
    }
}
