//! `hexspan solve`

use std::path::{Path, PathBuf};
use std::time::Duration;

use serde_json::json;

use super::args::{ACCOUNT, InstanceArgs, RunArgs, SearchArgs, ShapeArgs};
use super::progress::BarStatus;
use super::report::Report;
use super::{Exit, output, progress};
use crate::engine::Options;
use crate::explorer::{SITE_LIST, WORK_ORDER};
use crate::export;
use crate::formats::plan::json::{PhaseScore, Provenance};
use crate::formats::{self, Source, plan, saving};
use crate::model::text::counted;
use crate::model::{Assignment, Changes, Error, Instance, Result, in_figures};
use crate::search::{self, Aim, Bound, Effort, Found, LivePlan, Mended, Monitor, Progress};
use crate::timeline::{Recipe, check_fit};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  hexspan solve p2                       one run: the one that `hexspan p2` shows
  hexspan solve p2 --restarts 1000       the best of seeds 1 to 1000
  hexspan solve net.col --refine --time 10 -o plan.csv
  hexspan solve sites.csv --reuse own=3,2km=1 --band 1-40 --keep old.csv
  hexspan solve city --aim interference --time 10
  hexspan solve city --keep live.csv --aim interference --changes 30 --to changes -o order.csv")]
pub struct Args {
    /// Print the plan as JSON
    #[arg(long)]
    json: bool,
    /// Save the plan as .json, .csv, .ass, .geojson or .kml
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    shape: ShapeArgs,
    /// Mend this plan, changing as few of its channels as possible
    #[arg(long, value_name = "OLD_PLAN")]
    keep: Option<PathBuf>,
    /// With --keep and --aim interference: retune up to N more carriers, where that gains the most
    #[arg(long, value_name = "N", requires = "keep")]
    changes: Option<usize>,
    #[command(flatten)]
    instance: InstanceArgs,
    #[command(flatten)]
    run: RunArgs,
    #[command(flatten)]
    search: SearchArgs,
}

pub fn run(args: Args) -> Result<Exit> {
    let destination = args.destination()?;
    let mut recipe = args.recipe()?;
    let effort = args.search.effort();
    if args.changes.is_some() && effort.aim != Aim::Interference {
        return Err(Error::new("--changes is a budget for lowering the interference", "Add --aim interference"));
    }
    if args.changes.is_some() || destination.as_ref().is_some_and(|destination| destination.format == WORK_ORDER) {
        recipe.instance = recipe.instance.with_control_carriers()?.into();
    }
    if effort.aim == Aim::Interference {
        recipe.instance.check_interference_aim()?;
        if effort.refine || effort.restarts.is_some() {
            output::tell("warning", "--refine and --restarts are for the span, and do nothing under this aim");
        }
    }
    if let Some(destination) = &destination {
        destination.check(&recipe.instance)?;
    }
    let old_plan = match &args.keep {
        Some(path) => Some(read_old_plan(path, &mut recipe)?),
        None => None,
    };

    let monitor = progress::interruptible();
    let solved = Solved::search(&recipe, old_plan.as_ref(), args.changes, &effort, &monitor)?;

    // A plan that could not be saved is printed, so that the search is not lost.
    let saving = destination.map(|destination| solved.save(&destination));
    let is_saved = matches!(saving, Some(Ok(())));
    if effort.aim == Aim::Span && !recipe.instance.details().interference.is_empty() {
        output::tell(
            "note",
            "this plan packs the calls low; --aim interference spreads them for the least interference",
        );
    }
    let has_more_to_gain = solved.progress.interference().is_some_and(|least| least > 0.0);
    if effort.time.is_none() && has_more_to_gain && search::is_hurried(recipe.instance.problem()) {
        output::tell("note", "on a network this large, more time would lower the interference: try --time 60");
    }
    let text = if args.json { solved.json() } else { solved.report().text(!is_saved) };
    output::print(&text)?;
    if let Some(Err(error)) = saving {
        return Err(error);
    }

    if monitor.is_stopped() {
        Ok(Exit::Interrupted)
    } else if !solved.provenance.verdict.is_whole() {
        Ok(Exit::InvalidPlan)
    } else {
        Ok(Exit::Done)
    }
}

/// The file that the plan is saved to.
struct Destination<'a> {
    path: &'a Path,
    format: &'static str,
}

impl Destination<'_> {
    /// Refuses a format that no plan of this network can be written in.
    fn check(&self, instance: &Instance) -> Result<()> {
        let takes_any_plan = match self.format {
            "json" | "csv" | WORK_ORDER => true,
            SITE_LIST => instance.site_table().is_some(),
            _ => false,
        };
        if !takes_any_plan {
            let empty = Assignment::new(vec![Vec::new(); instance.cell_count()]);
            export::bare_plan(instance, &empty, &[], self.format)?;
        }
        Ok(())
    }
}

impl Args {
    /// Checked first, so that a bad name does not waste a search.
    fn destination(&self) -> Result<Option<Destination<'_>>> {
        let Some(path) = &self.output else { return Ok(None) };
        let inputs = self.run.inputs().chain(&self.keep).chain(self.instance.inputs());
        output::check_destination(inputs, path)?;
        let format = self.shape.format(path, &["json", "csv", "ass", "geojson", "kml"])?;
        if format == ACCOUNT {
            return Err(Error::new("an account belongs to one run, and not to a search", "Use `hexspan export`"));
        }
        if format == WORK_ORDER && self.keep.is_none() {
            return Err(Error::new("--to changes needs the plan that is to be changed", "Give it with --keep"));
        }
        Ok(Some(Destination { path, format }))
    }

    fn recipe(&self) -> Result<Recipe> {
        let source = self.instance.source()?;
        let recipe = output::tell_diagnostics(self.run.read(&source)?).recipe;
        if !recipe.follows_from_options() {
            let warning =
                "solve runs the greedy with the run file's instance and options; `hexspan export` saves its plan";
            output::tell("warning", warning);
        }
        Ok(recipe)
    }
}

/// The channels that it fixes become pins of `recipe`.
fn read_old_plan(path: &Path, recipe: &mut Recipe) -> Result<Assignment> {
    let source = Source::file(path)?;
    let plan = output::tell_diagnostics(formats::read_old_plan(&source, &recipe.instance)?).plan;
    check_fit(&recipe.instance, &plan).map_err(|error| error.in_file(&source.name))?;
    if let Some(pinned) = formats::with_fixed_channels(&source, &recipe.instance)? {
        recipe.instance = pinned.into();
    }
    Ok(plan)
}

/// The best plan of a search, and how it came about.
struct Solved<'a> {
    instance: &'a Instance,
    found: Found,
    progress: Progress,
    provenance: Provenance,
    old_plan: Option<&'a Assignment>,
    changes: Changes,
    is_most_kept: bool,
}

impl<'a> Solved<'a> {
    fn search(
        recipe: &'a Recipe,
        old_plan: Option<&'a Assignment>,
        budget: Option<usize>,
        effort: &Effort,
        monitor: &Monitor,
    ) -> Result<Self> {
        let instance = &*recipe.instance;
        let bound = Bound::of(instance.problem());
        let time_for_bound = monitor.elapsed();
        let options = &recipe.options;
        let work = || match old_plan.zip(budget) {
            Some((old, budget)) => LivePlan { instance, old, options, effort, bound: &bound, monitor }.retune(budget),
            None => search::for_aim(instance, old_plan, options, effort, &bound, monitor),
        };
        let Mended { mut found, kept, is_most_kept } = progress::with_bar(|| bar_status(effort, monitor), work)?;
        found.assignment = instance.with_roles(found.assignment, old_plan);
        let mut time = monitor.elapsed();
        if effort.is_one_run() {
            // One run does not use the bound, so its time is the algorithm's own.
            time -= time_for_bound;
        }

        let progress = monitor.progress().clone();
        let kept = old_plan.is_some().then_some(kept);
        let objective = effort.aim.objective(instance.problem());
        let mut provenance = progress.top_bound.provenance(instance, &found.assignment, objective, &bound, kept);
        add_making(&mut provenance, &found, &recipe.options, progress.runs, time);
        let changes = old_plan.map(|old| Changes::between(instance, old, &found.assignment)).unwrap_or_default();
        if let Some(fit) = provenance.fit.as_mut().filter(|_| old_plan.is_some()) {
            fit.changes = Some(changes.retuned());
        }
        Ok(Self { instance, found, progress, provenance, old_plan, changes, is_most_kept })
    }

    fn json(&self) -> String {
        plan::json::write(self.instance, &self.found.assignment, &self.provenance)
    }

    fn save(&self, destination: &Destination<'_>) -> Result<()> {
        let contents = match destination.format {
            "json" => self.json().into(),
            WORK_ORDER => plan::changes::write(self.instance, &self.changes).into(),
            format => output::tell_diagnostics(export::bare_plan(self.instance, &self.found.assignment, &[], format)?),
        };
        saving::write_atomically(destination.path, contents.to_bytes())
    }

    fn report(&self) -> Report<'_> {
        Report {
            instance: self.instance,
            found: &self.found,
            progress: &self.progress,
            provenance: &self.provenance,
            old_plan: self.old_plan,
            changes: &self.changes,
            is_most_kept: self.is_most_kept,
        }
    }
}

/// Adds the fields that tell how the plan was made.
fn add_making(provenance: &mut Provenance, found: &Found, options: &Options, runs: u64, time: Duration) {
    for &(phase, score) in &found.phases {
        provenance.phases.push(PhaseScore::new(phase.name(), score, found.unserved_by_greedy));
    }
    provenance.seed = Some(found.seed);
    provenance.options = serde_json::to_value(options.with_seed(found.seed)).ok();
    provenance.seconds = Some(time.as_secs_f64());
    provenance.method = Some(found.method.name_in_json());
    provenance.pattern =
        found.pattern.as_ref().map(|pattern| json!({"period": pattern.period, "classes": pattern.classes}));
    provenance.runs = Some(runs);
}

fn bar_status(effort: &Effort, monitor: &Monitor) -> BarStatus {
    let progress = monitor.progress();
    let least_offered = progress.offers.all().last().map(|offer| offer.interference);
    if let Some(least) = least_offered.or(progress.interference()) {
        let share_done = effort.time.map(|limit| monitor.elapsed().div_duration_f64(limit));
        return BarStatus { share_done, message: format!("least interference {}", in_figures(least)) };
    }
    let best = match &progress.best {
        None => "no plan yet".to_owned(),
        Some(best) if best.unserved > 0 => format!("{} left out", counted(best.unserved, "call")),
        Some(best) if best.top == best.score.span => format!("best span {}", best.top),
        Some(best) => format!("best top {}", best.top),
    };
    let top_bound = &progress.top_bound;
    let bound = if top_bound.is_impossible() { "no whole plan".to_owned() } else { format!("bound {}", top_bound.top) };
    let runs = counted(progress.runs, "run");
    BarStatus {
        share_done: share_done(effort, monitor.elapsed(), progress.runs),
        message: format!("{best}, {bound}, {runs}"),
    }
}

/// By the time or by the runs, whichever will end the search first.
fn share_done(effort: &Effort, elapsed: Duration, runs: u64) -> Option<f64> {
    let by_time = effort.time.map(|limit| elapsed.div_duration_f64(limit));
    // Refinement goes on after the last run.
    let by_runs = if effort.refine { None } else { effort.seeds().map(|seeds| runs as f64 / seeds as f64) };
    match (by_time, by_runs) {
        (Some(by_time), Some(by_runs)) => Some(by_time.max(by_runs)),
        _ => by_time.or(by_runs),
    }
}
