//! Refinement's turn at a regular plan.

use std::time::Duration;

use super::{Course, run_course, settle};
use crate::engine::{self, Options, Unobserved};
use crate::model::{Assignment, Problem};
use crate::search::pattern::{self, Regular};
use crate::search::{Bound, Effort, Found, Monitor, Origin, TopBound, exact};

const ROUNDS_FOR_A_TILE: usize = 6;
const ROUNDS_FOR_TRIMMING: usize = 6;
/// A pattern that is this many hundredths wider than the best may still win once it is trimmed.
const SLACK: u64 = 12;

/// A plan grown from a pattern, if that beats `best`.
pub fn try_pattern(problem: &Problem, best: &Found, effort: &Effort, monitor: &Monitor) -> Option<Found> {
    // A pattern can start anywhere, but knows nothing of pins or of a cell's own limits.
    let is_plain_band =
        problem.cells().all(|cell| problem.pins(cell).is_empty() && problem.usable(cell).ranges().len() == 1);
    let highest = if best.unserved == 0 { best.top } else { problem.first_fit_ceiling() as u32 + 1 };
    let width = highest.checked_sub(problem.base()).filter(|_| is_plain_band)?;
    let is_even = problem.demands().windows(2).all(|pair| pair[0] == pair[1]);
    let limit = width + if is_even { 0 } else { (u64::from(width) * SLACK / 100) as u32 };
    let deadline = effort.time.map(|time| monitor.elapsed() + time.saturating_sub(monitor.elapsed()) / 2);
    let solve_tile = |tile: &Problem| {
        let start = Found::of_run(tile, engine::solve(tile, &Options::default(), &mut Unobserved), 1);
        climb(tile, start, TopBound::of(tile, &Bound::of(tile)), ROUNDS_FOR_A_TILE, (effort, deadline), monitor)
            .assignment
    };
    let Regular { pattern, plan } = pattern::best(problem, limit, solve_tile, || monitor.is_past(deadline))?;
    let raised = plan.channels().iter().map(|own| own.iter().map(|channel| problem.base() + channel).collect());
    let plan = Some(Assignment::new(raised.collect())).filter(|plan| exact::is_sound(problem, plan))?;
    // Smoothing blurs the tiling, so it is kept only if it gains.
    let plan = std::cmp::min_by_key(plan.clone(), settle(problem, &plan), Assignment::top);
    let mut found = Found { pattern: Some(pattern.into()), ..best.with_plan(problem, plan, Origin::Refined) };
    if best.unserved == 0 && found.top >= best.top {
        found = climb(
            problem,
            found,
            TopBound::clone(&monitor.top_bound()),
            ROUNDS_FOR_TRIMMING,
            (effort, deadline),
            monitor,
        );
    }
    ((found.unserved, found.top) < (best.unserved, best.top)).then_some(found)
}

/// Local search alone, out of the monitor's sight.
fn climb(
    problem: &Problem,
    start: Found,
    top_bound: TopBound,
    rounds: usize,
    (effort, time): (&Effort, Option<Duration>),
    monitor: &Monitor,
) -> Found {
    let aside = monitor.aside();
    aside.raise(top_bound);
    let effort = Effort { time, refine: true, ..effort.clone() };
    run_course(problem, start, &effort, Course { rounds, bound: None }, &aside)
}
