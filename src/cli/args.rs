//! Arguments that several commands share, and the files that they name.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use clap::Args;

use super::output::tell_diagnostics;
use crate::engine::{Options, Ordering, Part};
use crate::explorer::{SITE_LIST, WORK_ORDER};
use crate::formats::{self, ReadOptions, Source, WithDiagnostics, files};
use crate::model::{Instance, Result};
use crate::search::{Aim, Effort};
use crate::timeline::Then;
use crate::timeline::run_file::Session;

#[derive(Args)]
pub struct InstanceArgs {
    /// A file, - for standard input, or a built-in name (see `hexspan list`)
    #[arg(index = 1, value_name = "INSTANCE", help_heading = None::<&str>)]
    pub path: PathBuf,
    #[command(flatten)]
    reading: ReadOptions,
}

impl InstanceArgs {
    /// The files that it reads.
    pub fn inputs(&self) -> impl Iterator<Item = &PathBuf> {
        [&self.path].into_iter().chain(&self.reading.measured)
    }

    pub fn source(&self) -> Result<Source> {
        Ok(Source::instance(&self.path)?.with(&self.reading))
    }

    /// For commands to which a control carrier is a call like any other, unless a rule says otherwise.
    pub fn open_without_bare_roles(&self) -> Result<Arc<Instance>> {
        let instance = self.open()?;
        Ok(instance.without_bare_roles().map_or(instance, Arc::new))
    }

    pub fn open(&self) -> Result<Arc<Instance>> {
        open_instance(&self.path, &self.reading)
    }
}

#[derive(Args)]
#[command(next_help_heading = "Run options")]
pub struct RunArgs {
    /// The seed of the random order [default: 1]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// How phase 1 sorts the calls [default: paper]
    #[arg(long, value_enum, ignore_case = true)]
    ordering: Option<Ordering>,
    /// A JSON array of call numbers or names, which replaces phase 1
    #[arg(long, value_name = "FILE")]
    order: Option<PathBuf>,
    /// Let forced assignment take out up to K calls together [default: 2]
    #[arg(long, value_name = "K")]
    tuple: Option<usize>,
    /// Let compression use cliques of up to K calls [default: 3]
    #[arg(long, value_name = "K")]
    clique: Option<usize>,
    /// Switch parts of the algorithm off
    #[arg(long, value_enum, value_delimiter = ',', value_name = "PARTS")]
    skip: Option<Vec<Part>>,
}

impl RunArgs {
    /// The files that these options read.
    pub fn inputs(&self) -> impl Iterator<Item = &PathBuf> {
        self.order.iter()
    }

    pub fn seed(&self) -> Option<u64> {
        self.seed
    }

    pub fn has_more_than_seed(&self) -> bool {
        let has_size = self.tuple.is_some() || self.clique.is_some();
        has_size || self.ordering.is_some() || self.order.is_some() || self.skip.is_some()
    }

    /// Opens an instance or a run file, with these options in place of its own.
    pub fn read(&self, source: &Source) -> Result<WithDiagnostics<Session>> {
        let WithDiagnostics { value: mut session, mut diagnostics } = Session::open(source)?;
        let options = self.laid_over(&session.recipe.options, &session.recipe.instance)?;
        let had_edits = !session.recipe.edits.is_empty();
        if options != session.recipe.options {
            session.recipe = session.recipe.with_options(options);
        }
        let then = Then::all_but_skipped(&session.recipe.options);
        if self.skip.is_some() && session.recipe.origin.then().is_some_and(|saved| saved.skipped() != then.skipped()) {
            session.recipe = session.recipe.with_then(then);
        }
        if had_edits && session.recipe.edits.is_empty() {
            diagnostics.warn("the saved edits belong to the saved options, so this run has none");
        }
        Ok(WithDiagnostics { value: session, diagnostics })
    }

    /// `base`, with each option that was given in place of its own.
    fn laid_over(&self, base: &Options, instance: &Instance) -> Result<Options> {
        let mut options = Options {
            seed: self.seed.unwrap_or(base.seed),
            ordering: self.ordering.unwrap_or(base.ordering),
            // A saved order would leave the chosen ordering without effect.
            order: if self.ordering.is_some() { None } else { base.order.clone() },
            tuple: self.tuple.unwrap_or(base.tuple),
            clique: self.clique.unwrap_or(base.clique),
            skip: self.skip.clone().unwrap_or_else(|| base.skip.clone()),
        };
        options.check(instance.problem())?;
        if let Some(path) = &self.order {
            let source = Source::file(path)?;
            options.order = Some(tell_diagnostics(formats::read_order(&source, instance)?));
            options.check(instance.problem()).map_err(|error| error.in_file(source.name))?;
        }
        Ok(options)
    }
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Shape {
    /// The site list itself, with all its own columns
    Sites,
    /// The carriers to retune, after `solve --keep` or from a run file of an improved plan
    Changes,
    /// For `export`, what each step of the run has lost, by hindsight
    Account,
}

pub const ACCOUNT: &str = "account";

#[derive(Args)]
pub struct ShapeArgs {
    /// What a .csv file holds instead of the usual
    #[arg(long, value_enum, value_name = "WHAT", requires = "output")]
    to: Option<Shape>,
}

impl ShapeArgs {
    /// The format of the file to write: a site list, or else that of the `extensions` which it has.
    pub fn format(&self, path: &Path, extensions: &[&'static str]) -> Result<&'static str> {
        match self.to {
            Some(Shape::Sites) => files::extension(path, &["csv"]).map(|_| SITE_LIST),
            Some(Shape::Changes) => files::extension(path, &["csv"]).map(|_| WORK_ORDER),
            Some(Shape::Account) => files::extension(path, &["csv"]).map(|_| ACCOUNT),
            None => files::extension(path, extensions),
        }
    }
}

/// The instance in a file, which may be a run file.
pub fn open_instance(path: &Path, reading: &ReadOptions) -> Result<Arc<Instance>> {
    let source = Source::instance(path)?.with(reading);
    let session = tell_diagnostics(Session::open(&source)?);
    Ok(session.recipe.instance)
}

#[derive(Args)]
#[command(next_help_heading = "Search options")]
pub struct SearchArgs {
    /// Run N seeds, from --seed on, and keep the best
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    restarts: Option<u64>,
    /// Search for this long, or until the span meets the lower bound
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    time: Option<Duration>,
    #[command(flatten)]
    threads: Threads,
    /// Go on with local search, patterns and proofs (ours, not the thesis's)
    #[arg(long)]
    refine: bool,
    /// What to lower, once every call is served
    #[arg(long, value_enum, ignore_case = true, default_value_t)]
    aim: Aim,
}

impl SearchArgs {
    pub fn effort(&self) -> Effort {
        Effort {
            restarts: self.restarts,
            time: self.time,
            threads: self.threads.count(),
            refine: self.refine,
            aim: self.aim,
        }
    }
}

#[derive(Args)]
pub struct Threads {
    /// How many threads to use [default: all cores]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
}

impl Threads {
    pub fn count(&self) -> usize {
        self.threads.map_or_else(|| Effort::default().threads, usize::from)
    }
}

pub fn seconds(text: &str) -> std::result::Result<Duration, &'static str> {
    const ADVICE: &str = "give a number of seconds above 0";
    let seconds: f64 = text.parse().map_err(|_| ADVICE)?;
    match Duration::try_from_secs_f64(seconds) {
        Ok(time) if !time.is_zero() => Ok(time),
        _ => Err(ADVICE),
    }
}
