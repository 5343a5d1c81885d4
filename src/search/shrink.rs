//! Cuts an instance down to a small one on which the greedy still misses the optimum.
//!
//! A cut is kept if the greedy still ends above what refinement reaches. What is handed back is
//! the smallest such instance whose optimum is also proven: refinement met the lower bound.

use super::{Bound, Found, Monitor, TopBound, refine};
use crate::engine::{self, Options, Unobserved};
use crate::model::text::counted;
use crate::model::{CellId, Details, Error, Instance, Problem, Result};

/// A cut changes the random order, so a few seeds are tried on each candidate.
const SEEDS_PER_CUT: u64 = 12;
/// Rounds of refinement for the whole instance, and for each candidate.
const FIRST_ROUNDS: usize = 60;
const ROUNDS_PER_CUT: usize = 1;

/// An instance and options on which the greedy ends at `greedy`, above a plan of span `better`.
#[derive(Clone, Debug)]
pub struct Shrunk {
    pub instance: Instance,
    pub options: Options,
    pub greedy: u32,
    pub better: u32,
    /// `better` equals the lower bound.
    proven: bool,
}

impl Shrunk {
    pub fn summary(&self) -> String {
        let size = format!(
            "{} and {}",
            counted(self.instance.cell_count(), "cell"),
            counted(self.instance.call_count(), "call")
        );
        format!(
            "Shrunk to {size}: with seed {} the greedy ends at span {}, and the proven optimum is {}.",
            self.options.seed, self.greedy, self.better
        )
    }
}

struct Shrinker<'m> {
    current: Shrunk,
    smallest_proven: Option<Shrunk>,
    monitor: &'m Monitor,
}

/// If `monitor` is stopped, gives the smallest so far.
pub fn shrink(instance: &Instance, options: &Options, monitor: &Monitor) -> Result<Shrunk> {
    if instance.problem().is_limited() {
        return Err(Error::new(
            "shrinking compares spans, which is not the aim under a spectrum",
            "Take the spectrum away first",
        ));
    }
    if options.order.is_some() {
        return Err(Error::new(
            "a given order does not fit a smaller instance",
            "Choose an ordering and a seed instead",
        ));
    }
    // Labels keep each cell's name as the others go.
    let labels = Some(instance.problem().cells().map(|cell| instance.label(cell)).collect());
    let name = Some(format!("{}-shrunk", instance.name()));
    let details = Details { name, labels, layout: instance.details().layout.clone(), ..Details::default() };
    let whole = Instance::new(&instance.problem().demands(), instance.geometry().clone(), details)?;
    let Some(current) = miss(whole, options, FIRST_ROUNDS, monitor) else {
        return Err(Error::new(
            "no plan was found that beats the greedy here, so there is nothing to shrink",
            "Try another seed or ordering",
        ));
    };
    let mut shrinker = Shrinker { smallest_proven: current.proven.then(|| current.clone()), current, monitor };
    while !monitor.is_stopped() && (shrinker.drop_cells() | shrinker.lower_demands()) {}
    shrinker.smallest_proven.ok_or_else(|| {
        let cause = "the greedy can be beaten here, but no smaller instance was found whose optimum is proven";
        Error::new(cause, "Try another seed")
    })
}

impl Shrinker<'_> {
    fn attempt(&mut self, candidate: Result<Instance>) -> bool {
        let found =
            candidate.ok().and_then(|candidate| miss(candidate, &self.current.options, ROUNDS_PER_CUT, self.monitor));
        // Once there is a proof, no cut may lose it.
        let Some(found) = found.filter(|found| found.proven || self.smallest_proven.is_none()) else {
            return false;
        };
        self.smallest_proven = found.proven.then(|| found.clone());
        self.current = found;
        true
    }

    /// Tries to drop runs of cells, long ones first.
    fn drop_cells(&mut self) -> bool {
        let before = self.current.instance.cell_count();
        for length in
            std::iter::successors(Some(before.div_ceil(2)), |&length| (length > 1).then(|| length.div_ceil(2)))
        {
            let mut start = 0;
            while start < self.current.instance.cell_count() && !self.monitor.is_stopped() {
                let rest =
                    self.current.instance.with_only(|cell| !(start..start + length).contains(&cell.index()), None);
                if !self.attempt(rest) {
                    start += length;
                }
            }
        }
        self.current.instance.cell_count() < before
    }

    fn lower_demands(&mut self) -> bool {
        let before = self.current.instance.call_count();
        for cell in (0..self.current.instance.cell_count()).map(CellId::new) {
            let demand = self.current.instance.problem().demand(cell);
            for lower in [demand / 2, demand.saturating_sub(1)].into_iter().filter(|&lower| lower > 0) {
                if self.monitor.is_stopped() || self.attempt(self.current.instance.with_demand(cell, lower)) {
                    break;
                }
            }
        }
        self.current.instance.call_count() < before
    }
}

/// The first of a few seeds on which the greedy ends above a plan that can be found.
fn miss(instance: Instance, options: &Options, rounds: usize, monitor: &Monitor) -> Option<Shrunk> {
    let problem: &Problem = instance.problem();
    let seeds = (0..if options.is_random() { SEEDS_PER_CUT } else { 1 }).map(|run| options.seed.wrapping_add(run));
    let run = |seed| Found::of_run(problem, engine::solve(problem, &options.with_seed(seed), &mut Unobserved), seed);
    let runs: Vec<Found> = seeds.take_while(|_| !monitor.is_stopped()).map(run).collect();
    let monitor = &monitor.aside();
    let bound = Bound::of(problem);
    monitor.raise(TopBound::of(problem, &bound));
    let best = runs.iter().min_by_key(|run| run.score.span)?.clone();
    let better = refine::briefly(problem, best, &bound, rounds, monitor).score.span;
    let worse = runs.iter().find(|run| run.score.span > better)?;
    Some(Shrunk {
        options: options.with_seed(worse.seed),
        greedy: worse.score.span,
        better,
        proven: better == monitor.top_bound().top,
        instance,
    })
}
