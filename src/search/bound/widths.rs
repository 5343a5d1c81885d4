//! Widths for the cells of a clique: `width(a) + width(b) <= 2 * separation(a, b)` for any two calls.

use super::transport::{self, NO_ROUTE};
use super::{Claim, calls_that_count, gap_between_calls};
use crate::model::{CellId, Problem};

/// The largest clique for which [`widest`] is worth its time.
pub const LARGEST_SOLVED: usize = 40;

/// Each cell's least gap as its width.
pub fn simple(problem: &Problem, cells: &[CellId]) -> Vec<Claim> {
    let least_gap = |a| cells.iter().filter_map(|&b| gap_between_calls(problem, a, b)).min().unwrap_or(0);
    cells.iter().map(|&cell| Claim { cell, calls: calls_that_count(problem, cell), width: least_gap(cell) }).collect()
}

/// The widths that prove the most. In a plan each call has one next call, which is a transport
/// problem between cells; the prices that prove its least cost, added up per cell, are the widths.
pub fn widest(problem: &Problem, cells: &[CellId], work: &mut u64) -> Vec<Claim> {
    // A node for each cell, and a last one for the two ends of the band, at no cost from or to any call.
    let ends = cells.len();
    let mut costs = vec![vec![0; ends + 1]; ends + 1];
    costs[ends][ends] = NO_ROUTE;
    for (from, &a) in cells.iter().enumerate() {
        for (to, &b) in cells.iter().enumerate() {
            costs[from][to] = gap_between_calls(problem, a, b).map_or(NO_ROUTE, i64::from);
        }
    }
    let mut calls: Vec<u32> = cells.iter().map(|&cell| calls_that_count(problem, cell)).collect();
    calls.push(1);

    let prices = transport::optimal_prices(&costs, &calls, work);
    let mut claims = Vec::with_capacity(cells.len());
    for (node, &cell) in cells.iter().enumerate() {
        let width = (prices.leaving[node] + prices.entering[node]).max(0) as u32;
        claims.push(Claim { cell, calls: calls[node], width });
    }
    claims
}
