//! Plans that repeat, as the textbook's do. Local search seldom finds them, since on a large
//! network every part would have to fall into step.

mod circle;
mod lattice;

use crate::model::{Assignment, Channel, Problem};

/// How a regular plan tiles the network.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pattern {
    /// The channels after which every cell's repeat, if they are evenly spaced.
    pub period: Option<u32>,
    /// By cell. Cells of one class share their channels. With a period, the class is the first of them.
    pub classes: Vec<u32>,
}

impl Pattern {
    /// "repeats every 9 channels".
    pub fn description(&self) -> String {
        let mut classes = self.classes.clone();
        classes.sort_unstable();
        classes.dedup();
        let tiling = format!("a pattern of {} classes of cells", classes.len());
        self.period.map_or(tiling.clone(), |period| format!("{tiling} that repeats every {period} channels"))
    }
}

/// A pattern, and its plan from channel 0.
pub struct Regular {
    pub pattern: Pattern,
    pub plan: Assignment,
}

/// Each cell's place on a circle of `period` channels. Both count in the problem's divisor.
struct Colouring {
    period: u32,
    offsets: Vec<u32>,
    top: u32,
}

impl Colouring {
    fn into_regular(self, problem: &Problem) -> Regular {
        let (unit, period) = (problem.divisor(), self.period * problem.divisor());
        let classes: Vec<u32> = self.offsets.iter().map(|offset| offset * unit).collect();
        let channel = |call| Some(classes[problem.cell_of(call).index()] + problem.rank_in_cell(call) as u32 * period);
        Regular { plan: Assignment::from_calls(problem, channel), pattern: Pattern { period: Some(period), classes } }
    }
}

/// The periods, in the divisor, with which a plan could end under `limit`.
fn periods(problem: &Problem, limit: u32, longest: u32) -> std::ops::RangeInclusive<u32> {
    let own = problem.cells().filter(|&cell| problem.demand(cell) > 1).map(|cell| problem.separation(cell, cell)).max();
    let rounds = problem.cells().map(|cell| problem.demand(cell)).max().unwrap_or(0).saturating_sub(1);
    (own.unwrap_or(0) / problem.divisor()).max(1)..=limit.checked_div(rounds).unwrap_or(2 * limit).min(longest)
}

/// The narrowest regular plan with a span under `limit` that counted work finds. Limits are ignored.
/// `solve_tile` plans a small network.
pub fn best(
    problem: &Problem,
    limit: Channel,
    solve_tile: impl Fn(&Problem) -> Assignment,
    is_over: impl Fn() -> bool,
) -> Option<Regular> {
    let limit = limit / problem.divisor();
    let linear = problem.grid().and_then(|grid| lattice::linear(problem, grid, limit));
    let limit = linear.as_ref().map_or(limit, |it| it.top);
    let colouring = circle::colour(problem, limit, &is_over).or(linear);
    let limit = colouring.as_ref().map_or(limit, |it| it.top) * problem.divisor();
    let tiled = problem.grid().and_then(|grid| lattice::tiled(problem, grid, limit, solve_tile, &is_over));
    tiled.or_else(|| colouring.map(|it| it.into_regular(problem)))
}
