//! Refinement: our own anytime search, which is no part of the thesis.
//!
//! Several [`Climber`]s each try to fit every call into a band one channel narrower than the best
//! plan. They work in rounds and compare notes only between rounds, so with rounds of counted work
//! the result does not depend on how many threads share them.

mod climber;
mod pressure;

use std::sync::Mutex;
use std::time::Duration;

use climber::Climber;
use pressure::Shape;

use super::{Bound, Effort, Found, Monitor, Origin, on_threads};
use crate::engine::{Options, Order, Run, Stage, Unobserved};
use crate::model::{Assignment, Channel, Problem};

/// Without a time limit: how many climbers, and for how many rounds of how much work.
const COUNTED_CLIMBERS: usize = 4;
const COUNTED_ROUNDS: usize = 600;
const WORK_PER_ROUND: u64 = 4_000_000;
const TIMED_ROUND: Duration = Duration::from_millis(10);
/// The climbers' tables together, in bytes.
const MEMORY: usize = 512 << 20;

/// Improves on `best` until it meets the bound or `effort` is spent.
pub fn run(problem: &Problem, best: Found, effort: &Effort, bound: &Bound, monitor: &Monitor) -> Found {
    let rounds = if effort.time.is_some() { usize::MAX } else { COUNTED_ROUNDS };
    run_rounds(problem, best, effort, bound, rounds, monitor)
}

/// A few rounds of counted work.
pub fn briefly(problem: &Problem, best: Found, bound: &Bound, rounds: usize, monitor: &Monitor) -> Found {
    run_rounds(problem, best, &Effort::default(), bound, rounds, monitor)
}

fn run_rounds(
    problem: &Problem,
    mut best: Found,
    effort: &Effort,
    bound: &Bound,
    rounds: usize,
    monitor: &Monitor,
) -> Found {
    let unit = problem.divisor();
    if best.score.span <= bound.span || monitor.is_past(effort.time) {
        return best;
    }
    let Some(shape) = Shape::new(problem, best.score.span / unit, MEMORY) else { return best };
    let count = if effort.time.is_some() { effort.threads } else { COUNTED_CLIMBERS }.min(MEMORY / shape.bytes());
    let new_climber = |index| Climber::new(problem, &shape, bound, best.seed, index, &best.assignment);
    let mut climbers: Vec<Climber<'_>> = (0..count).map(new_climber).collect();
    for _ in 0..rounds {
        let round_end = effort.time.map(|limit| limit.min(monitor.elapsed() + TIMED_ROUND));
        let is_over = |work: u64| monitor.is_past(round_end) || round_end.is_none() && work >= WORK_PER_ROUND;
        let waiting = Mutex::new(climbers.iter_mut());
        on_threads(effort.threads.min(count), || {
            while let Some(climber) = waiting.lock().ok().and_then(|mut waiting| waiting.next()) {
                climber.climb(&best.assignment, &is_over);
            }
        });
        let narrowest =
            climbers.iter_mut().filter_map(Climber::take_plan).min_by_key(|plan| plan.iter().copied().max());
        if let Some(plan) = narrowest {
            let assignment = settle(problem, &plan);
            best = Found { score: assignment.score(), assignment, origin: Origin::Refined, ..best };
            monitor.report(best.clone());
        }
        if best.score.span <= bound.span || monitor.is_past(effort.time) {
            break;
        }
    }
    best
}

/// Smoothing, so that a refined plan has a low Y and starts at channel 0 like any other.
fn settle(problem: &Problem, plan: &[Channel]) -> Assignment {
    let mut rising: Vec<usize> = (0..plan.len()).collect();
    rising.sort_by_key(|&call| plan[call]);
    let options = Options { order: Some(rising), ..Options::default() };
    let order = Order::new(problem, &options);
    let channels: Vec<_> = plan.iter().copied().map(Some).collect();
    Run::new(problem, &options, order, &channels).finish(Stage::pass(1), &mut Unobserved).assignment
}
