//! The main dial: run seeds s, s+1, ... and keep the best.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::time::Duration;

use super::{Bound, Effort, Found, Monitor, on_threads};
use crate::engine::{self, Observer, Options};
use crate::model::Problem;

/// Cuts a run short when the search is stopped or its time is up.
pub struct Deadline<'a>(pub &'a Monitor, pub Option<Duration>);

impl Observer for Deadline<'_> {
    fn out_of_time(&mut self) -> bool {
        self.0.is_past(self.1)
    }
}

pub fn run(problem: &Problem, options: &Options, effort: &Effort, bound: &Bound, monitor: &Monitor) -> Found {
    let seeds = if options.is_random() { effort.seeds().unwrap_or(u64::MAX) } else { 1 };
    // Refinement gains more in a second than restarts do, so it keeps at least half of the time.
    let time_for_new_runs = effort.time.map(|time| if effort.refine { time / 2 } else { time });
    let (taken, proven) = (AtomicU64::new(0), AtomicBool::new(false));
    on_threads(effort.threads.min(seeds.try_into().unwrap_or(usize::MAX)), || {
        loop {
            let run = taken.fetch_add(1, Relaxed);
            // The first run always happens, so that there is a plan to give.
            if run > 0 && (run >= seeds || proven.load(Relaxed) || monitor.is_past(time_for_new_runs)) {
                break;
            }
            let options = options.with_seed(options.seed.wrapping_add(run));
            let solution = engine::solve(problem, &options, &mut Deadline(monitor, effort.time));
            // A set number of seeds all run, so that the winner does not depend on the threads.
            if effort.seeds().is_none() && solution.score.span <= bound.span {
                proven.store(true, Relaxed);
            }
            monitor.report(Found::of_run(solution, options.seed));
        }
    });
    let best = monitor.progress().best.clone();
    Found::clone(&best.expect("the first run reports a plan"))
}
