//! Refinement's turn at a regular plan.

use std::time::Duration;

use super::{Scope, refine_within, settle};
use crate::engine::{self, Options, Unobserved};
use crate::model::{Assignment, Channel, Problem};
use crate::search::pattern::{self, Regular};
use crate::search::{Bound, Effort, Found, Method, Monitor, TopBound, exact};

const ROUNDS_FOR_A_TILE: usize = 6;
const ROUNDS_FOR_TRIMMING: usize = 6;
/// A pattern that is this much wider than the best may still win once it is trimmed.
const SLACK_PERCENT: u64 = 12;

/// A plan grown from a pattern, if that beats `best`.
pub fn try_pattern(problem: &Problem, best: &Found, effort: &Effort, monitor: &Monitor) -> Option<Found> {
    if !has_plain_band(problem) {
        return None;
    }
    let limit = span_limit(problem, best)?;
    let deadline = effort.time.map(|time| halfway_to(time, monitor));
    let polisher = Polisher { effort: Effort { time: deadline, refine: true, ..effort.clone() }, monitor };
    let Regular { pattern, plan } =
        pattern::best(problem, limit, |tile| polisher.solve_tile(tile), || monitor.is_past(deadline))?;
    let plan = fit_into_band(problem, &plan)?;

    let mut found = best.with_plan(problem, plan, Method::Refined);
    found.pattern = Some(pattern.into());
    if best.is_whole() && found.top >= best.top {
        let top_bound = TopBound::clone(&monitor.top_bound());
        found = polisher.polish(problem, found, top_bound, ROUNDS_FOR_TRIMMING);
    }
    found.gains_on(best).then_some(found)
}

/// A pattern can start anywhere, but knows nothing of pins or of holes in a cell's channels.
fn has_plain_band(problem: &Problem) -> bool {
    problem
        .cells()
        .all(|cell| problem.pins(cell).is_empty() && problem.usable(cell).ranges_from(0).take(2).count() == 1)
}

/// Only a pattern with a span under this is of use.
fn span_limit(problem: &Problem, best: &Found) -> Option<Channel> {
    let top_to_beat = if best.is_whole() { best.top } else { problem.first_fit_ceiling() as Channel + 1 };
    let span = top_to_beat.checked_sub(problem.lowest_usable())?;
    let has_even_demand = problem.demands().windows(2).all(|pair| pair[0] == pair[1]);
    let slack = if has_even_demand { 0 } else { u64::from(span) * SLACK_PERCENT / 100 };
    Some(span + slack as Channel)
}

fn halfway_to(end: Duration, monitor: &Monitor) -> Duration {
    let now = monitor.elapsed();
    now + end.saturating_sub(now) / 2
}

/// `plan`, which starts at 0, raised to the problem's base. `None` if it breaks a limit there.
fn fit_into_band(problem: &Problem, plan: &Assignment) -> Option<Assignment> {
    let base = problem.lowest_usable();
    let raise = |own: &Vec<Channel>| own.iter().map(|channel| base + channel).collect();
    let raised = Assignment::new(plan.channels().iter().map(raise).collect());
    if !exact::is_sound(problem, &raised) {
        return None;
    }
    // Smoothing blurs the tiling, so it is kept only if it gains.
    let smoothed = settle(problem, &raised);
    Some(if smoothed.top() < raised.top() { smoothed } else { raised })
}

/// Local search alone, out of the monitor's sight.
struct Polisher<'a> {
    effort: Effort,
    monitor: &'a Monitor,
}

impl Polisher<'_> {
    fn polish(&self, problem: &Problem, start: Found, top_bound: TopBound, rounds: usize) -> Found {
        let aside = self.monitor.aside();
        aside.raise(top_bound);
        refine_within(Scope { rounds, bound: None }, problem, start, &self.effort, &aside)
    }

    fn solve_tile(&self, tile: &Problem) -> Assignment {
        let options = Options::default();
        let greedy = Found::of_run(tile, engine::solve(tile, &options, &mut Unobserved), options.seed);
        let top_bound = TopBound::of(tile, &Bound::of(tile));
        self.polish(tile, greedy, top_bound, ROUNDS_FOR_A_TILE).assignment
    }
}
