//! Widths for the cells of a clique: `width(a) + width(b) <= 2 * separation(a, b)` for any two calls.

use super::{Claim, calls_that_count};
use crate::model::{CellId, Problem};

/// The largest clique for which [`widest`] is worth its time.
pub const LARGEST_SOLVED: usize = 40;

const NEVER: i64 = i64::MAX / 4;

/// The gap between a call of `a` and another call of `b`, if there are two such calls.
fn gap(problem: &Problem, a: CellId, b: CellId) -> Option<u32> {
    (a != b || calls_that_count(problem, a) > 1).then(|| problem.separation(a, b))
}

/// Each cell's least gap as its width.
pub fn simple(problem: &Problem, cells: &[CellId]) -> Vec<Claim> {
    let least = |a| cells.iter().filter_map(|&b| gap(problem, a, b)).min().unwrap_or(0);
    cells.iter().map(|&cell| Claim { cell, calls: calls_that_count(problem, cell), width: least(cell) }).collect()
}

/// The widths that prove the most. In a plan each call has one next call, which is a transport
/// problem between cells; the prices that prove its least cost, added up per cell, are the widths.
pub fn widest(problem: &Problem, cells: &[CellId], work: &mut u64) -> Vec<Claim> {
    // One more node stands for the two ends of the band, at no cost from or to any call.
    let ends = cells.len();
    let cost = |a: usize, b: usize| match (a == ends, b == ends) {
        (true, true) => NEVER,
        (false, false) => gap(problem, cells[a], cells[b]).map_or(NEVER, i64::from),
        _ => 0,
    };
    let costs: Vec<Vec<i64>> = (0..=ends).map(|a| (0..=ends).map(|b| cost(a, b)).collect()).collect();
    let calls: Vec<u32> = cells.iter().map(|&cell| calls_that_count(problem, cell)).chain([1]).collect();
    let (leaving, entering) = transport_prices(&costs, &calls, work);
    let width = |index: usize| (leaving[index] + entering[index]).max(0) as u32;
    (0..ends).map(|index| Claim { cell: cells[index], calls: calls[index], width: width(index) }).collect()
}

/// Optimal prices with `leaving[a] + entering[b] <= costs[a][b]`, when node n both sends and
/// receives `amounts[n]`: the Hungarian method, with amounts.
fn transport_prices(costs: &[Vec<i64>], amounts: &[u32], work: &mut u64) -> (Vec<i64>, Vec<i64>) {
    let size = amounts.len();
    let (mut leaving, mut entering) = (vec![0; size], vec![0; size]);
    let (mut flow, mut wanted) = (vec![vec![0u32; size]; size], amounts.to_vec());
    for (source, &amount) in amounts.iter().enumerate() {
        let mut left = amount;
        while left > 0 {
            // Grow a tree of tight edges from the source until it reaches a receiver that wants more.
            let (mut sender_from, mut reached) = (vec![None; size], vec![false; size]);
            let mut nearest = vec![(NEVER, source); size];
            let (mut senders, mut scanned) = (vec![source], 0);
            let sink = loop {
                for &a in &senders[scanned..] {
                    for b in (0..size).filter(|&b| !reached[b]) {
                        nearest[b] = nearest[b].min((costs[a][b] - leaving[a] - entering[b], a));
                    }
                }
                *work += (size * (4 + senders.len() - scanned)) as u64;
                scanned = senders.len();
                let Some(next) = (0..size).filter(|&b| !reached[b]).min_by_key(|&b| nearest[b].0) else {
                    return (leaving, entering);
                };
                let slack = nearest[next].0;
                senders.iter().for_each(|&a| leaving[a] += slack);
                (0..size).for_each(|b| if reached[b] { entering[b] -= slack } else { nearest[b].0 -= slack });
                reached[next] = true;
                if wanted[next] > 0 {
                    break next;
                }
                for a in (0..size).filter(|&a| a != source && flow[a][next] > 0) {
                    if sender_from[a].is_none() {
                        sender_from[a] = Some(next);
                        senders.push(a);
                    }
                }
            };
            let path: Vec<(usize, usize)> =
                std::iter::successors(Some(sink), |&b| sender_from[nearest[b].1]).map(|b| (nearest[b].1, b)).collect();
            let undone = path.iter().filter_map(|&(a, _)| Some(flow[a][sender_from[a]?]));
            let amount = undone.fold(left.min(wanted[sink]), u32::min);
            for (a, b) in path {
                flow[a][b] += amount;
                sender_from[a].into_iter().for_each(|back| flow[a][back] -= amount);
            }
            (left, wanted[sink]) = (left - amount, wanted[sink] - amount);
        }
    }
    (leaving, entering)
}
