//! Plans that repeat, as the textbook's do. Local search seldom finds them, since on a large
//! network every part would have to fall into step.

mod circle;
mod lattice;
mod linear;
mod tiles;

use std::ops::RangeInclusive;

use lattice::Lattice;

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
        match self.period {
            Some(period) => format!("{tiling} that repeats every {period} channels"),
            None => tiling,
        }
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
        let unit = problem.divisor();
        let period = self.period * unit;
        let classes: Vec<u32> = self.offsets.iter().map(|offset| offset * unit).collect();
        let plan = Assignment::from_calls(problem, |call| {
            let first_channel = classes[problem.cell_of(call).index()];
            Some(first_channel + problem.rank_in_cell(call) as u32 * period)
        });
        Regular { plan, pattern: Pattern { period: Some(period), classes } }
    }
}

/// The periods, in the divisor, with which a plan could end under `limit`.
fn periods(problem: &Problem, limit: u32, longest: u32) -> RangeInclusive<u32> {
    let repeating_cells = problem.cells().filter(|&cell| problem.demand(cell) > 1);
    let widest_own_gap = repeating_cells.map(|cell| problem.separation(cell, cell)).max().unwrap_or(0);
    let shortest = (widest_own_gap / problem.divisor()).max(1);
    let highest_demand = problem.cells().map(|cell| problem.demand(cell)).max().unwrap_or(0);
    let longest_that_fits = if highest_demand > 1 { limit / (highest_demand - 1) } else { 2 * limit };
    shortest..=longest_that_fits.min(longest)
}

/// The narrowest regular plan with a span under `limit` that counted work finds. Limits are ignored.
/// `solve_tile` plans a small network.
pub fn best(
    problem: &Problem,
    limit: Channel,
    solve_tile: impl Fn(&Problem) -> Assignment,
    is_over: impl Fn() -> bool,
) -> Option<Regular> {
    // Each kind of pattern has to beat those before it.
    let lattice = Lattice::of(problem);
    let mut limit = limit / problem.divisor();
    let mut colouring = None;
    if let Some(lattice) = &lattice
        && let Some(linear) = linear::colour(lattice, limit)
    {
        limit = linear.top;
        colouring = Some(linear);
    }
    if let Some(circular) = circle::colour(problem, limit, &is_over) {
        limit = circular.top;
        colouring = Some(circular);
    }
    if let Some(lattice) = &lattice
        && let Some(tiled) = tiles::best(lattice, limit * problem.divisor(), &solve_tile, &is_over)
    {
        return Some(tiled);
    }
    colouring.map(|colouring| colouring.into_regular(problem))
}
