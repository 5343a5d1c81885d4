//! Cuts an instance down to a small one on which the greedy still misses the optimum.
//!
//! A cut is kept if the greedy still ends above what refinement reaches, or leaves out a call that it serves.
//! What is handed back is the smallest such instance whose optimum is also proven: refinement met the lower bound.

use super::{Bound, Found, Monitor, TopBound, refine};
use crate::engine::{self, Options, Unobserved};
use crate::model::text::counted;
use crate::model::{Details, Error, Instance, Objective, Problem, Result};

/// A cut changes the random order, so a few seeds are tried on each candidate.
const SEEDS_PER_CUT: u64 = 12;
/// Rounds of refinement for the whole instance, and for each candidate.
const FIRST_ROUNDS: usize = 60;
const ROUNDS_PER_CUT: usize = 1;

/// With these options the greedy misses a whole plan that ends at `better`: a span, or under limits a top.
#[derive(Clone, Debug)]
pub struct Shrunk {
    pub instance: Instance,
    pub options: Options,
    pub greedy: u32,
    /// The calls that the greedy leaves out.
    pub unserved: usize,
    pub better: u32,
    /// `better` equals the lower bound.
    proven: bool,
}

impl Shrunk {
    pub fn summary(&self) -> String {
        let cells = counted(self.instance.cell_count(), "cell");
        let calls = counted(self.instance.call_count(), "call");
        let aim = Objective::of_greedy(self.instance.problem()).name();
        let miss = if self.unserved > 0 {
            format!(
                "leaves out {}, and a whole plan has the optimal {aim} {}",
                counted(self.unserved, "call"),
                self.better
            )
        } else {
            format!("ends at {aim} {}, and the proven optimum is {}", self.greedy, self.better)
        };
        format!("Shrunk to {cells} and {calls}: with seed {} the greedy {miss}.", self.options.seed)
    }
}

struct Shrinker<'m> {
    current: Shrunk,
    smallest_proven: Option<Shrunk>,
    monitor: &'m Monitor,
}

/// If `monitor` is stopped, gives the smallest so far.
pub fn shrink(instance: &Instance, options: &Options, monitor: &Monitor) -> Result<Shrunk> {
    check_shrinkable(options)?;
    let Some(whole) = find_miss(labelled_copy(instance)?, options, FIRST_ROUNDS, monitor) else {
        let cause = "no whole plan was found that beats the greedy here, so there is nothing to shrink";
        return Err(Error::new(cause, "Try another seed or ordering"));
    };
    let smallest_proven = whole.proven.then(|| whole.clone());
    let mut shrinker = Shrinker { current: whole, smallest_proven, monitor };
    while !monitor.is_stopped() {
        let has_fewer_cells = shrinker.drop_cells();
        let has_fewer_calls = shrinker.lower_demands();
        if !has_fewer_cells && !has_fewer_calls {
            break;
        }
    }
    shrinker.smallest_proven.ok_or_else(|| {
        let cause = "the greedy can be beaten here, but no smaller instance was found whose optimum is proven";
        Error::new(cause, "Try another seed")
    })
}

fn check_shrinkable(options: &Options) -> Result<()> {
    if options.order.is_some() {
        let cause = "a given order does not fit a smaller instance";
        return Err(Error::new(cause, "Choose an ordering and a seed instead"));
    }
    Ok(())
}

/// Labels keep each cell's name as the others go. A control carrier becomes a cell of its own.
fn labelled_copy(instance: &Instance) -> Result<Instance> {
    if let Some(unsplit) = instance.without_bare_roles() {
        return labelled_copy(&unsplit);
    }
    let details = Details {
        name: Some(format!("{}-shrunk", instance.name())),
        labels: Some(instance.problem().cells().map(|cell| instance.part_label(cell)).collect()),
        layout: instance.details().layout.clone(),
        sites: instance.details().sites.clone(),
        band: instance.band_without_roles(),
        ..Details::default()
    };
    Instance::new(&instance.demands(), instance.geometry().clone(), details)
}

impl Shrinker<'_> {
    /// Tells whether the cut is kept.
    fn try_cut(&mut self, candidate: Result<Instance>) -> bool {
        let Ok(candidate) = candidate else { return false };
        let Some(smaller) = find_miss(candidate, &self.current.options, ROUNDS_PER_CUT, self.monitor) else {
            return false;
        };
        if smaller.proven {
            self.smallest_proven = Some(smaller.clone());
        } else if self.smallest_proven.is_some() {
            // Once there is a proof, no cut may lose it.
            return false;
        }
        self.current = smaller;
        true
    }

    /// Tries to drop runs of cells, long ones first. Tells whether any went.
    fn drop_cells(&mut self) -> bool {
        let before = self.current.instance.cell_count();
        let mut length = before;
        loop {
            length = length.div_ceil(2);
            self.drop_runs_of(length);
            if length <= 1 {
                break;
            }
        }
        self.current.instance.cell_count() < before
    }

    fn drop_runs_of(&mut self, length: usize) {
        let mut start = 0;
        while start < self.current.instance.cell_count() && !self.monitor.is_stopped() {
            let dropped = start..start + length;
            let rest = self.current.instance.with_only(|cell| !dropped.contains(&cell.index()), None);
            if !self.try_cut(rest) {
                start += length;
            }
        }
    }

    /// Tries to halve each demand, or else to take one off. Tells whether any fell.
    fn lower_demands(&mut self) -> bool {
        let before = self.current.instance.call_count();
        for cell in self.current.instance.problem().cells() {
            let demand = self.current.instance.problem().demand(cell);
            if demand <= 1 {
                continue;
            }
            for lower in [demand / 2, demand - 1] {
                if self.monitor.is_stopped() || self.try_cut(self.current.instance.with_demand(cell, lower)) {
                    break;
                }
            }
        }
        self.current.instance.call_count() < before
    }
}

/// The first of a few seeds on which the greedy ends above a plan that can be found.
fn find_miss(instance: Instance, options: &Options, rounds: usize, monitor: &Monitor) -> Option<Shrunk> {
    let problem = instance.problem();
    let runs = greedy_runs(problem, options, monitor);
    let aside = monitor.aside();
    let bound = Bound::of(problem);
    aside.raise(TopBound::of(problem, &bound));
    let best = runs.iter().min_by_key(|run| (run.unserved, run.top))?.clone();
    let better = Some(refine::briefly(problem, best, &bound, rounds, &aside)).filter(Found::is_whole)?;
    let worse = runs.iter().find(|run| better.gains_on(run))?;
    Some(Shrunk {
        options: options.with_seed(worse.seed),
        greedy: worse.top,
        unserved: worse.unserved,
        better: better.top,
        proven: better.meets(&aside.top_bound()),
        instance,
    })
}

fn greedy_runs(problem: &Problem, options: &Options, monitor: &Monitor) -> Vec<Found> {
    let seeds = if options.is_random() { SEEDS_PER_CUT } else { 1 };
    let mut runs = Vec::new();
    for run in 0..seeds {
        if monitor.is_stopped() {
            break;
        }
        let seed = options.seed.wrapping_add(run);
        let solution = engine::solve(problem, &options.with_seed(seed), &mut Unobserved);
        runs.push(Found::of_run(problem, solution, seed));
    }
    runs
}
