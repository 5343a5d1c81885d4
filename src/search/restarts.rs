//! The main dial: run seeds s, s+1, ... and keep the best.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::time::Duration;

use super::{Effort, Found, Monitor, on_threads};
use crate::engine::{self, Observer, Options};
use crate::model::Problem;

/// Cuts a run short when the search is stopped or its time is up.
pub struct Deadline<'a>(pub &'a Monitor, pub Option<Duration>);

impl Observer for Deadline<'_> {
    fn out_of_time(&mut self) -> bool {
        self.0.is_past(self.1)
    }
}

pub fn run(problem: &Problem, options: &Options, effort: &Effort, monitor: &Monitor) -> Found {
    let seeds = if options.is_random() { effort.seeds().unwrap_or(u64::MAX) } else { 1 };
    // Refinement gains more in a second than restarts do, so it keeps most of the time.
    let lacks_calls = || monitor.progress().best.as_ref().is_some_and(|best| best.unserved > 0);
    let time_for_new_runs = || effort.time.map(|time| if effort.refine || lacks_calls() { time / 4 } else { time });
    let (taken, proven) = (AtomicU64::new(0), AtomicBool::new(false));
    on_threads(effort.threads.min(seeds.try_into().unwrap_or(usize::MAX)), || {
        loop {
            let run = taken.fetch_add(1, Relaxed);
            // The first run always happens, so that there is a plan to give.
            if run > 0 && (run >= seeds || proven.load(Relaxed) || monitor.is_past(time_for_new_runs())) {
                break;
            }
            let options = options.with_seed(options.seed.wrapping_add(run));
            let solution = engine::solve(problem, &options, &mut Deadline(monitor, effort.time));
            let found = Found::of_run(problem, solution, options.seed);
            // A set number of seeds all run, so that the winner does not depend on the threads.
            if effort.seeds().is_none()
                && (found.is_optimal(&monitor.top_bound()) || monitor.top_bound().is_impossible())
            {
                proven.store(true, Relaxed);
            }
            monitor.report(found);
        }
    });
    let best = monitor.progress().best.clone();
    Found::clone(&best.expect("the first run reports a plan"))
}
