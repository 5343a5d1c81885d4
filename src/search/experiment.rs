//! One row of an experiment: an instance and a set of options, over a number of seeds.

use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

use super::restarts::Deadline;
use super::{Monitor, on_threads};
use crate::engine::{self, Options};
use crate::model::Problem;

/// Totals over whole runs.
#[derive(Clone, Debug, Default)]
pub struct Sample {
    pub runs: u64,
    pub best: Option<u32>,
    /// The spans after assignment, compression and smoothing.
    span_totals: [u64; 3],
    /// Sums of channels rather than of means, so that the order of adding cannot matter.
    channel_total: u128,
    calls: u64,
    time: Duration,
}

impl Sample {
    /// Runs `seeds` seeds from that of `options`, or as many as finish before `monitor` stops.
    pub fn take(problem: &Problem, options: &Options, seeds: u64, threads: usize, monitor: &Monitor) -> Self {
        let seeds = if options.is_random() { seeds } else { 1 };
        let next_run = AtomicU64::new(0);
        let sample = Mutex::new(Self::default());
        on_threads(threads, || {
            loop {
                let run = next_run.fetch_add(1, Relaxed);
                if run >= seeds {
                    break;
                }
                let started = Instant::now();
                let options = options.with_seed(options.seed.wrapping_add(run));
                let solution = engine::solve(problem, &options, &mut Deadline { monitor, time: None });
                if solution.cut_short {
                    break;
                }
                let Ok(mut sample) = sample.lock() else { break };
                sample.add(&solution, started.elapsed());
            }
        });
        sample.into_inner().unwrap_or_default()
    }

    fn add(&mut self, solution: &engine::Solution, time: Duration) {
        self.runs += 1;
        if self.best.is_none_or(|best| solution.score.span < best) {
            self.best = Some(solution.score.span);
        }
        for (total, (_, score)) in self.span_totals.iter_mut().zip(&solution.phases) {
            *total += u64::from(score.span);
        }
        for &channel in solution.assignment.channels().iter().flatten() {
            self.channel_total += u128::from(channel);
            self.calls += 1;
        }
        self.time += time;
    }

    /// The mean span after assignment, after compression and at the end.
    pub fn mean_spans(&self) -> [f64; 3] {
        self.span_totals.map(|total| total as f64 / self.runs.max(1) as f64)
    }

    pub fn mean_y(&self) -> f64 {
        self.channel_total as f64 / self.calls.max(1) as f64
    }

    pub fn time_per_run(&self) -> Duration {
        self.time.div_f64(self.runs.max(1) as f64)
    }
}
