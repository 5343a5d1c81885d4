//! What all workers aim at during a round.

use crate::model::{Assignment, Channel, Problem};
use crate::search::{Found, Weight};

/// The best plan so far, and the tops that are left to try.
pub struct Goal {
    /// Without its pins.
    pub plan: Assignment,
    pub is_whole: bool,
    /// The tops from `top_bound` to `highest` are neither ruled out nor reached.
    pub top_bound: Channel,
    pub highest: Channel,
    /// Those of the bound's proof, if they are to steer the search.
    pub tight_cells: Vec<Weight>,
}

impl Goal {
    /// To beat `best`, where `rest` is the problem that `pins` leave.
    pub fn after(best: &Found, rest: &Problem, pins: &[Vec<Channel>], top_bound: Channel) -> Self {
        let is_whole = best.is_whole();
        let highest = if is_whole { best.top - rest.divisor() } else { rest.first_fit_ceiling() as Channel };
        Self { plan: best.assignment.without(pins), is_whole, top_bound, highest, tight_cells: Vec::new() }
    }
}
