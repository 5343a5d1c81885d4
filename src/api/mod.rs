//! The library's public functions.

mod instances;

use std::ops::ControlFlow;
use std::path::Path;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use crate::engine::{self, Event, Move, Observer, Options, Phase, Solution, Tally, Unobserved};
use crate::formats::{self, ReadOptions, Source, WithDiagnostics};
use crate::model::{Assignment, Error, Instance, Score, Verdict, check};
use crate::search::{Aim, Bound, Effort, Found, Monitor, TopBound, for_aim};

/// How often a search reports how it stands.
const PROGRESS_INTERVAL: Duration = Duration::from_millis(20);

/// One step of a run, as the explorer numbers them.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Step<'a> {
    /// From 0.
    pub index: usize,
    /// The phase that it belongs to.
    pub phase: Phase,
    /// The name that `hexspan trace` gives it, such as `place`, `swap`, `compress` or `lower`.
    pub kind: &'static str,
    /// The calls whose channels it set.
    pub moves: &'a [Move],
    /// The span and Y of the calls placed so far.
    pub score: Score,
}

/// An instance, and what the commands would print about how it was read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Loaded {
    /// What was read.
    pub instance: Instance,
    /// How the file was understood, if its layout had to be inferred.
    pub notes: Vec<String>,
    /// What was left out or assumed, such as a column of notes or a wrong edge count.
    pub warnings: Vec<String>,
}

/// Reads an instance from a file in any format that hexspan knows, or by its built-in name.
/// [`load_with`] also gives the notes and warnings.
pub fn load(path_or_name: impl AsRef<Path>) -> Result<Instance, Error> {
    Ok(load_with(path_or_name, &ReadOptions::default())?.instance)
}

/// Reads an instance from the contents of such a file.
pub fn parse(contents: impl AsRef<[u8]>) -> Result<Instance, Error> {
    Ok(parse_with(contents, &ReadOptions::default())?.instance)
}

/// Like [`load`], with options, notes and warnings.
pub fn load_with(path_or_name: impl AsRef<Path>, options: &ReadOptions) -> Result<Loaded, Error> {
    read(Source::instance(path_or_name.as_ref())?.with(options))
}

/// Like [`parse`], with options, notes and warnings.
///
/// ```
/// let loaded = hexspan::parse_with("source,target\na,b\nb,c", &Default::default())?;
/// assert_eq!(loaded.notes, ["instance: an edge list: 3 cells, 2 pairs, one call each"]);
/// # Ok::<(), hexspan::Error>(())
/// ```
pub fn parse_with(contents: impl AsRef<[u8]>, options: &ReadOptions) -> Result<Loaded, Error> {
    read(Source::from_bytes("instance", contents.as_ref()).with(options))
}

fn read(source: Source) -> Result<Loaded, Error> {
    let WithDiagnostics { value: instance, diagnostics } = formats::read_instance(&source)?;
    let instance = instance.without_bare_roles().unwrap_or(instance);
    let instance = if instance.details().carriers.is_some() { instance.whole().into_owned() } else { instance };
    Ok(Loaded { instance, notes: diagnostics.notes, warnings: diagnostics.warnings })
}

/// One run of the algorithm. It fails only if `options` do not fit the instance.
pub fn solve(instance: &Instance, options: &Options) -> Result<Solution, Error> {
    run(instance.for_solver(), options, &mut Unobserved)
}

fn run(instance: &Instance, options: &Options, observer: &mut impl Observer) -> Result<Solution, Error> {
    options.check(instance.problem())?;
    let solution = engine::solve(instance.problem(), options, observer);
    Ok(Solution { assignment: instance.merged(solution.assignment), ..solution })
}

/// The same run as [`solve`], calling `on_step` after each step.
pub fn watch(instance: &Instance, options: &Options, on_step: impl FnMut(Step<'_>)) -> Result<Solution, Error> {
    run(instance.for_solver(), options, &mut Watcher { on_step, tally: Tally::default(), index: 0 })
}

/// How a [`search`] stands.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Standing {
    /// The time since it started.
    pub elapsed: Duration,
    /// The greedy runs that have ended.
    pub runs: u64,
    /// The span of the best whole plan so far, or under a band its top.
    pub best: Option<u32>,
    /// No whole plan has less than this. `None` if it is proven that there is no whole plan.
    pub lower_bound: Option<u32>,
    /// Under [`Aim::Interference`], that of the best plan so far.
    pub interference: Option<f64>,
}

/// What a [`search`] has found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// The best plan. It breaks no rule, but under a band it may leave calls out.
    pub assignment: Assignment,
    /// How the search stood at its end.
    pub standing: Standing,
    /// Whether the plan is whole, and meets the lower bound or under [`Aim::Interference`] leaves none.
    pub is_optimal: bool,
    /// The cells, counted from 0, that alone prove the lower bound.
    pub proof: Vec<usize>,
    /// The seed of the greedy run that made the plan, or that it has grown from.
    pub seed: u64,
}

/// Restarts, refinement and proofs, as `hexspan solve` does them. `on_progress` is called on this
/// thread at once and then about 50 times a second. If it breaks, the best plan so far is given.
///
/// ```
/// use std::ops::ControlFlow;
///
/// let mut effort = hexspan::Effort::default();
/// effort.refine = true;
/// effort.time = Some(std::time::Duration::from_secs(60));
/// let outcome = hexspan::search(&hexspan::load("p2")?, &Default::default(), &effort, |standing| {
///     println!("{:?} after {} runs", standing.best, standing.runs);
///     ControlFlow::Continue(())
/// })?;
/// assert!(outcome.is_optimal && outcome.assignment.score().span == 426);
/// # Ok::<(), hexspan::Error>(())
/// ```
///
/// Within a band it can lower the interference instead:
///
/// ```
/// let city = hexspan::load("city")?;
/// let mut effort = hexspan::Effort::default();
/// effort.aim = hexspan::Aim::Interference;
/// let is_enough = |standing: hexspan::Standing| standing.interference.is_some_and(|least| least < 1.0);
/// let outcome = hexspan::search(&city, &Default::default(), &effort, |standing| {
///     if is_enough(standing) { std::ops::ControlFlow::Break(()) } else { std::ops::ControlFlow::Continue(()) }
/// })?;
/// assert!(city.interference(&outcome.assignment) < Some(1.0));
/// # Ok::<(), hexspan::Error>(())
/// ```
pub fn search(
    instance: &Instance,
    options: &Options,
    effort: &Effort,
    mut on_progress: impl FnMut(Standing) -> ControlFlow<()>,
) -> Result<Outcome, Error> {
    let instance = instance.for_solver();
    options.check(instance.problem())?;
    if effort.aim == Aim::Interference {
        instance.check_interference_aim()?;
    }
    let mut effort = effort.clone();
    effort.threads = effort.threads.max(1);
    effort.restarts = effort.restarts.map(|restarts| restarts.max(1));

    let monitor = Monitor::default();
    let found = search_and_report(instance, options, &effort, &monitor, &mut on_progress)?;
    let top_bound = monitor.top_bound();
    let standing = standing(&monitor);
    let objective = effort.aim.objective(instance.problem());
    let is_optimal = Verdict::of(instance, &found.assignment, objective, top_bound.least_top()).is_optimal();
    let proof = instance.owners(top_bound.cells.iter().copied()).iter().map(|cell| cell.index()).collect();
    Ok(Outcome { assignment: instance.merged(found.assignment), standing, is_optimal, proof, seed: found.seed })
}

/// Searches on another thread, so that `on_progress` can be called on this one.
fn search_and_report(
    instance: &Instance,
    options: &Options,
    effort: &Effort,
    monitor: &Monitor,
    on_progress: &mut dyn FnMut(Standing) -> ControlFlow<()>,
) -> Result<Found, Error> {
    std::thread::scope(|scope| {
        // Nothing is sent. Dropping the sender wakes this thread as soon as the search ends.
        let (finish, finished) = mpsc::channel::<()>();
        let worker = scope.spawn(move || {
            let result = for_aim(instance, None, options, effort, &Bound::of(instance.problem()), monitor);
            drop(finish);
            Ok(result?.found)
        });
        loop {
            if on_progress(standing(monitor)).is_break() {
                monitor.stop();
                break;
            }
            let has_ended = finished.recv_timeout(PROGRESS_INTERVAL) != Err(RecvTimeoutError::Timeout);
            if has_ended {
                break;
            }
        }
        worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

fn standing(monitor: &Monitor) -> Standing {
    let progress = monitor.progress();
    Standing {
        elapsed: monitor.elapsed(),
        runs: progress.runs,
        best: progress.history.last().map(|&(_, best)| best),
        lower_bound: progress.top_bound.least_top(),
        interference: progress.interference(),
    }
}

/// The quick lower bound of `hexspan bound`: on the span, or under a band on the top. `None`
/// proves that there is no whole plan. A [`search`] that refines may prove more.
pub fn lower_bound(instance: &Instance) -> Option<u32> {
    let problem = instance.for_solver().problem();
    TopBound::of(problem, &Bound::of(problem)).least_top()
}

/// Describes each violation and unmet demand of a plan. A valid plan has none.
pub fn verify(instance: &Instance, assignment: &Assignment) -> Vec<String> {
    // A plan for another number of cells cannot be parted, and is at fault anyway.
    let is_for_its_cells = assignment.channels().len() == instance.cell_count();
    let instance = if is_for_its_cells { instance.for_solver() } else { instance };
    check(instance.problem(), &instance.parted(assignment.clone())).map(|fault| fault.describe(instance)).collect()
}

struct Watcher<F> {
    on_step: F,
    tally: Tally,
    index: usize,
}

impl<F: FnMut(Step<'_>)> Observer for Watcher<F> {
    fn step(&mut self, event: Event, moves: &[Move]) {
        self.tally.apply(moves);
        let phase = event.phase().unwrap_or(Phase::Assignment);
        let step = Step { index: self.index, phase, kind: event.kind(), moves, score: self.tally.score() };
        (self.on_step)(step);
        self.index += 1;
    }
}
