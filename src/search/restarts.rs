//! The main dial: run seeds s, s+1, ... and keep the best.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::time::Duration;

use super::{Effort, Found, Monitor, on_threads};
use crate::engine::{self, Observer, Options};
use crate::model::Problem;

/// Refinement gains more in a second than restarts do, so before it they get one part in so many.
const PARTS_OF_THE_TIME: u32 = 4;

/// Cuts a run short when the search is stopped or its time is up.
pub struct Deadline<'a> {
    pub monitor: &'a Monitor,
    pub time: Option<Duration>,
}

impl Observer for Deadline<'_> {
    fn out_of_time(&mut self) -> bool {
        self.monitor.is_past(self.time)
    }
}

pub fn run(problem: &Problem, options: &Options, effort: &Effort, monitor: &Monitor) -> Found {
    let seeds = if options.is_random() { effort.seeds().unwrap_or(u64::MAX) } else { 1 };
    let restarts = Restarts {
        problem,
        options,
        effort,
        monitor,
        seeds,
        next_run: AtomicU64::new(0),
        is_settled: AtomicBool::new(false),
    };
    let threads = effort.threads.min(seeds.try_into().unwrap_or(usize::MAX));
    on_threads(threads, || {
        while let Some(seed) = restarts.take_seed() {
            restarts.run_seed(seed);
        }
    });
    let best = monitor.progress().best.clone();
    Found::clone(&best.expect("the first run reports a plan"))
}

/// What the threads share.
struct Restarts<'a> {
    problem: &'a Problem,
    options: &'a Options,
    effort: &'a Effort,
    monitor: &'a Monitor,
    seeds: u64,
    next_run: AtomicU64,
    /// It is proven that more runs cannot give a better whole plan.
    is_settled: AtomicBool,
}

impl Restarts<'_> {
    fn take_seed(&self) -> Option<u64> {
        let run = self.next_run.fetch_add(1, Relaxed);
        // The first run always happens, so that there is a plan to give.
        let is_wanted = run == 0 || (run < self.seeds && !self.should_stop());
        is_wanted.then_some(self.options.seed.wrapping_add(run))
    }

    fn should_stop(&self) -> bool {
        self.is_settled.load(Relaxed) || self.monitor.is_past(self.time_for_new_runs())
    }

    fn time_for_new_runs(&self) -> Option<Duration> {
        let time = self.effort.time?;
        let will_refine = self.effort.refine || self.best_lacks_calls();
        Some(if will_refine { time / PARTS_OF_THE_TIME } else { time })
    }

    fn best_lacks_calls(&self) -> bool {
        self.monitor.progress().best.as_ref().is_some_and(|best| best.unserved > 0)
    }

    fn run_seed(&self, seed: u64) {
        let mut deadline = Deadline { monitor: self.monitor, time: self.effort.time };
        let solution = engine::solve(self.problem, &self.options.with_seed(seed), &mut deadline);
        let found = Found::of_run(self.problem, solution, seed);
        // A set number of seeds all run, so that the winner does not depend on the threads.
        if self.effort.seeds().is_none() {
            let top_bound = self.monitor.top_bound();
            if found.meets(&top_bound) || top_bound.is_impossible() {
                self.is_settled.store(true, Relaxed);
            }
        }
        self.monitor.report(found);
    }
}
