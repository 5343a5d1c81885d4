//! Everything beyond one run: restarts, bounds, refinement, experiments.

mod anneal;
mod bound;
pub mod core;
mod dice;
mod exact;
pub mod experiment;
pub mod generate;
mod improve;
mod live;
mod mend;
mod monitor;
mod offers;
mod packing;
mod pattern;
mod provenance;
mod refine;
mod restarts;
mod resume;
mod shrink;
#[cfg(test)]
pub mod tests;

use std::time::Duration;

pub use anneal::{check_size, is_hurried};
pub use bound::{Argument, Bound, Claim, TopBound, Weight};
pub use dice::Dice;
pub use improve::improve;
pub use live::LivePlan;
pub use mend::{Mended, mend};
pub use monitor::{Found, Method, Monitor, Progress};
pub use offers::{Offer, Offers, rung_above};
pub use pattern::Pattern;
pub use resume::{Resumption, explore, resume, weigh};
pub use shrink::shrink;

use crate::engine::Options;
use crate::model::{Assignment, Instance, Interference, Objective, Problem, Result};

/// What a search lowers, once it serves every call.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "app", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Aim {
    /// The span, or within a band the top
    #[default]
    Span,
    /// The interference, within the band
    Interference,
}

impl Aim {
    pub(crate) fn objective(self, problem: &Problem) -> Objective {
        match self {
            Self::Span => Objective::of_greedy(problem),
            Self::Interference => Objective::Interference,
        }
    }
}

/// How much a search may spend. The default is one run.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Effort {
    /// How many seeds to run, from that of the options on.
    pub restarts: Option<u64>,
    /// A time limit. Without one the work is counted, and for the span the result does not depend on the threads.
    pub time: Option<Duration>,
    /// By default, one for each core.
    pub threads: usize,
    /// Whether to go on with local search, patterns and proofs.
    pub refine: bool,
    /// What to lower. Interference needs a band, and is not refined.
    pub aim: Aim,
}

impl Default for Effort {
    fn default() -> Self {
        let threads = std::thread::available_parallelism().map_or(1, usize::from);
        Self { restarts: None, time: None, threads, refine: false, aim: Aim::Span }
    }
}

/// Seeds that refinement starts from, unless the user says how many.
const SEEDS_BEFORE_REFINING: u64 = 8;

impl Effort {
    pub(crate) fn is_one_run(&self) -> bool {
        self.restarts.is_none() && self.time.is_none() && !self.refine && self.aim == Aim::Span
    }

    /// How many seeds to try, if that is fixed.
    pub(crate) fn seeds(&self) -> Option<u64> {
        if self.restarts.is_some() {
            self.restarts
        } else if self.refine {
            Some(SEEDS_BEFORE_REFINING)
        } else if self.time.is_some() {
            None
        } else {
            Some(1)
        }
    }
}

/// The best plan that `effort` buys. `monitor` shows how it is going and what is proven, and can
/// stop it. If the greedy leaves calls out, the search goes on for a whole plan even without `refine`.
pub fn search(problem: &Problem, options: &Options, effort: &Effort, bound: &Bound, monitor: &Monitor) -> Found {
    monitor.raise(TopBound::of(problem, bound));
    let greedy = restarts::run(problem, options, effort, monitor);
    refine::run(problem, greedy, effort, Some(bound), monitor)
}

/// The search that the aim of `effort` calls for, keeping the most of `old_plan` if there is one.
pub fn for_aim(
    instance: &Instance,
    old_plan: Option<&Assignment>,
    options: &Options,
    effort: &Effort,
    bound: &Bound,
    monitor: &Monitor,
) -> Result<Mended> {
    let problem = instance.problem();
    let keepable = old_plan.map(|plan| instance.keepable(plan));
    match (effort.aim, keepable.as_ref()) {
        (Aim::Interference, _) => {
            quietest(problem, instance.interfering_pairs(), old_plan, options, effort, bound, monitor)
        }
        (Aim::Span, Some(old_plan)) => Ok(mend(problem, old_plan, options, effort, bound, monitor)),
        (Aim::Span, None) => {
            let found = search(problem, options, effort, bound, monitor);
            Ok(Mended { found, kept: 0, is_most_kept: false })
        }
    }
}

/// The plan with the least `interference` that `effort` buys, among those that serve the most calls and then keep
/// the most of `old_plan`. It fails only on a band that is too wide to search.
fn quietest(
    problem: &Problem,
    interference: &[Interference],
    old_plan: Option<&Assignment>,
    options: &Options,
    effort: &Effort,
    bound: &Bound,
    monitor: &Monitor,
) -> Result<Mended> {
    check_size(problem)?;
    let Some(old_plan) = old_plan else {
        let start = first_plan(problem, options, effort, bound, monitor);
        let found = anneal::least_interference(problem, interference, start, effort, monitor)?;
        return Ok(Mended { found, kept: 0, is_most_kept: false });
    };
    let counted = Effort { threads: effort.threads, ..Effort::default() };
    let mended = mend(problem, old_plan, options, &counted, bound, monitor);
    let plan = &mended.found.assignment;
    let new_channels = plan.without(old_plan.channels()).without(&problem.all_pins());
    let around_kept = problem.with_pins(plan.without(new_channels.channels()).channels());
    let found = anneal::least_interference(&around_kept, interference, mended.found, effort, monitor)?;
    Ok(Mended { kept: found.assignment.kept_of(old_plan), found, ..mended })
}

/// The greedy's plan. Only if it leaves calls out does up to half of the time go into serving them.
fn first_plan(problem: &Problem, options: &Options, effort: &Effort, bound: &Bound, monitor: &Monitor) -> Found {
    let time = effort.time.map(|time| time / 2);
    let one_run = Effort { restarts: Some(1), time, threads: effort.threads, ..Effort::default() };
    search(problem, options, &one_run, bound, monitor)
}

/// Runs `job` once on each of `threads` threads, this one among them.
pub fn on_threads(threads: usize, job: impl Fn() + Sync) {
    std::thread::scope(|scope| {
        for _ in 1..threads {
            // The jobs share their work, so a thread that the system refuses only costs time.
            _ = std::thread::Builder::new().spawn_scoped(scope, &job);
        }
        job();
    });
}
