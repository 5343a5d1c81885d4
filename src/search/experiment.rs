//! What an experiment measures: runs of the greedy over a number of seeds, and how far an instance can be taken.

use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

use super::restarts::Deadline;
use super::{Bound, Effort, Found, Monitor, TopBound, on_threads, refine, restarts};
use crate::engine::{self, Options, Part, Unobserved};
use crate::model::{Channel, Problem};

/// Without refinement, so much counted work goes into the bound.
const ROUNDS_FOR_THE_BOUND: usize = 20;

/// One run of the greedy.
#[derive(Clone, Copy, Debug)]
pub struct Trial {
    pub seed: u64,
    /// The span or, under limits, the top.
    pub top: Channel,
    pub unserved: usize,
    /// The same after these two phases.
    pub assigned: u32,
    pub compressed: u32,
    pub y: f64,
    pub time: Duration,
}

/// Runs `seeds` seeds from that of `options`, or as many as finish before `monitor` stops. They come in that order.
pub fn trials(problem: &Problem, options: &Options, seeds: u64, threads: usize, monitor: &Monitor) -> Vec<Trial> {
    let seeds = if options.is_random() { seeds } else { 1 };
    let next_run = AtomicU64::new(0);
    let trials = Mutex::new(Vec::new());
    on_threads(threads, || {
        loop {
            let run = next_run.fetch_add(1, Relaxed);
            if run >= seeds {
                break;
            }
            let Some(trial) = trial(problem, &options.with_seed(options.seed.wrapping_add(run)), monitor) else {
                break;
            };
            let Ok(mut trials) = trials.lock() else { break };
            trials.push(trial);
        }
    });
    let mut trials: Vec<Trial> = trials.into_inner().unwrap_or_default();
    trials.sort_by_key(|trial| trial.seed.wrapping_sub(options.seed));
    trials
}

/// `None` if it is cut short.
fn trial(problem: &Problem, options: &Options, monitor: &Monitor) -> Option<Trial> {
    let started = Instant::now();
    let solution = engine::solve(problem, options, &mut Deadline { monitor, time: None });
    let time = started.elapsed();
    if solution.cut_short {
        return None;
    }
    let Found { top, unserved, score, phases, seed, .. } = Found::of_run(problem, solution, options.seed);
    let [assigned, compressed] = if problem.is_limited() {
        [&[Part::Compression, Part::Smoothing][..], &[Part::Smoothing]]
            .map(|later| top_without(problem, options, later))
    } else {
        [phases[0].1.span, phases[1].1.span]
    };
    Some(Trial { seed, top, unserved, assigned, compressed, y: score.y, time })
}

/// A run keeps only the span of each phase, so it is made again without the `later` ones.
fn top_without(problem: &Problem, options: &Options, later: &[Part]) -> Channel {
    let options = Options { skip: [&options.skip, later].concat(), ..options.clone() };
    engine::solve(problem, &options, &mut Unobserved).assignment.top()
}

/// What a search has reached on an instance.
pub struct Standard {
    /// `None` if it has proven that there is no whole plan.
    pub bound: Option<Channel>,
    /// `None` if it has found none.
    pub best: Option<Channel>,
}

impl Standard {
    /// Without `effort.refine` the search is brief, and only its bound is of interest.
    pub fn of(problem: &Problem, seed: u64, effort: &Effort, monitor: &Monitor) -> Self {
        let monitor = monitor.anew();
        let bound = Bound::of(problem);
        let options = Options::default().with_seed(seed);
        let found = if effort.refine {
            super::search(problem, &options, effort, &bound, &monitor)
        } else {
            monitor.raise(TopBound::of(problem, &bound));
            let greedy = restarts::run(problem, &options, effort, &monitor);
            refine::briefly(problem, greedy, &bound, ROUNDS_FOR_THE_BOUND, &monitor)
        };
        Self { bound: monitor.top_bound().least_top(), best: found.is_whole().then_some(found.top) }
    }
}
