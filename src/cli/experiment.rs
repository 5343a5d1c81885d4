//! `hexspan experiment`

use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::args::{Threads, open_instance};
use super::{Exit, output, progress};
use crate::engine::{Options, Ordering, Part};
use crate::formats::table::spreadsheet;
use crate::formats::{ReadOptions, files};
use crate::model::{Error, Result};
use crate::search::Bound;
use crate::search::experiment::Sample;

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

pub fn run(args: Args) -> Result<Exit> {
    if let Some(path) = &args.output {
        files::extension(path, &["csv"])?;
        output::keep_apart(&args.instances, path)?;
    }
    let instances = args.instances.iter().map(|path| open_instance(path, &args.reading)).collect::<Result<Vec<_>>>()?;
    if let Some(limited) = instances.iter().find(|instance| instance.problem().is_limited()) {
        let cause = "experiment compares spans, but under a spectrum a run may leave calls out";
        return Err(Error::new(cause, "Use `hexspan solve --restarts N` for it").in_file(limited.name()));
    }
    let variants = args.variants();
    variants.iter().try_for_each(|options| options.check(instances[0].problem()))?;
    let (monitor, done, total) = (progress::interruptible(), AtomicUsize::new(0), instances.len() * variants.len());
    let mut rows = vec![COLUMNS.map(str::to_owned).to_vec()];
    let status =
        || (Some(done.load(Relaxed) as f64 / total as f64), format!("row {} of {total}", done.load(Relaxed) + 1));
    progress::with_bar(status, || {
        for instance in instances.iter().take_while(|_| !monitor.is_stopped()) {
            let bound = Bound::of(instance.problem()).span;
            for options in &variants {
                let sample = Sample::take(instance.problem(), options, args.seeds, args.threads.count(), &monitor);
                rows.extend(row(instance.name(), options, bound, &sample));
                done.fetch_add(1, Relaxed);
            }
        }
    });
    let csv = spreadsheet::csv(rows.iter().map(|row| row.iter().map(|field| spreadsheet::guarded(field))));
    output::print(&if args.csv { csv.clone() } else { output::table(&rows, &[0, 1, 4]) })?;
    args.output.map_or(Ok(()), |path| files::write_atomically(&path, &csv))?;
    Ok(progress::exit_after(&monitor))
}

impl Args {
    fn variants(&self) -> Vec<Options> {
        let mut variants = Vec::new();
        for &ordering in &self.ordering {
            for &tuple in &self.tuple {
                for &clique in &self.clique {
                    let skips = [Vec::new()].into_iter().chain(self.without.iter().map(|&part| vec![part]));
                    variants.extend(skips.map(|skip| Options {
                        seed: self.seed,
                        ordering,
                        order: None,
                        tuple,
                        clique,
                        skip,
                    }));
                }
            }
        }
        variants
    }
}

fn row(name: String, options: &Options, bound: u32, sample: &Sample) -> Option<Vec<String>> {
    let (best, [assigned, compressed, mean]) = (sample.best?, sample.mean_spans());
    let without = options.skip.first().map_or("none".to_owned(), Part::to_string);
    let whole = [options.tuple, options.clique].map(|size| size.to_string());
    let [tuple, clique] = whole;
    let mut row = vec![
        name,
        options.ordering.to_string(),
        tuple,
        clique,
        without,
        sample.runs.to_string(),
        bound.to_string(),
        best.to_string(),
    ];
    row.extend([
        format!("{mean:.2}"),
        (best - bound).to_string(),
        format!("{assigned:.2}"),
        format!("{compressed:.2}"),
    ]);
    row.extend([format!("{:.2}", sample.mean_y()), format!("{:.3}", sample.time_per_run().as_secs_f64() * 1e3)]);
    Some(row)
}
