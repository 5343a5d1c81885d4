//! Why the span is what it is: a chain of rivals across the band, and the cells that stretch furthest.

use std::cmp::Reverse;

use crate::model::{CallId, CellId, Channel, Problem};
use crate::search::Bound;
use crate::timeline::Moment;

/// A call in the chain, `gap + slack` above the one before it (or above the lowest channel).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ChainLink {
    pub call: CallId,
    pub cell: CellId,
    pub channel: Channel,
    /// The separation that it needs from the one before.
    pub gap: u32,
    /// What it sits higher than that. After smoothing there is none.
    pub slack: u32,
}

/// A chain up to some call. The greater is the better, so the order of the fields matters.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct PartialChain {
    /// The sum of its separations.
    length: u64,
    calls_outside_proof: Reverse<u32>,
    /// The call before, by its place among the rising calls.
    previous: Option<usize>,
}

/// A run of rivals from the bottom of the band to the top that needs the most channels. There may
/// be many; this is one that leaves the cells of the bound's proof least often.
pub fn chain(moment: &Moment, bound: &Bound) -> Vec<ChainLink> {
    let problem = moment.problem();
    let rising = moment.rising();
    let ending_at = best_chains(problem, &rising, bound);
    let best_on_top = (0..rising.len()).max_by_key(|&place| {
        let (channel, _) = rising[place];
        (channel, ending_at[place])
    });

    let mut chain = Vec::new();
    let mut next = best_on_top;
    while let Some(place) = next {
        let (channel, call) = rising[place];
        next = ending_at[place].previous;
        let (channel_below, call_below) = rising[next.unwrap_or(0)];
        let gap = if next.is_some() { problem.weight(call, call_below) } else { 0 };
        let slack = (channel - channel_below).saturating_sub(gap);
        chain.push(ChainLink { call, cell: problem.cell_of(call), channel, gap, slack });
    }
    chain.reverse();
    chain
}

/// For each of the `rising` calls, the best chain that ends with it.
fn best_chains(problem: &Problem, rising: &[(Channel, CallId)], bound: &Bound) -> Vec<PartialChain> {
    let mut is_in_proof = vec![false; problem.cell_count()];
    for cell in bound.cells() {
        is_in_proof[cell.index()] = true;
    }
    // For each cell, the best chain that its next call would continue.
    let mut leading_to = vec![PartialChain::default(); problem.cell_count()];
    let mut ending_at = Vec::with_capacity(rising.len());
    for (place, &(_, call)) in rising.iter().enumerate() {
        let cell = problem.cell_of(call);
        let mut chain = leading_to[cell.index()];
        if !is_in_proof[cell.index()] {
            chain.calls_outside_proof.0 += 1;
        }
        ending_at.push(chain);
        for link in problem.links(cell) {
            let longer = PartialChain { length: chain.length + u64::from(link.gap), previous: Some(place), ..chain };
            let best = &mut leading_to[link.cell.index()];
            *best = longer.max(*best);
        }
    }
    ending_at
}

/// How far one cell's own calls stretch.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reach {
    pub cell: CellId,
    pub low: Channel,
    pub high: Channel,
    /// What they would need with no other cell about.
    pub alone: u32,
}

/// The cells with calls, those that stretch furthest first.
pub fn reaches(moment: &Moment) -> Vec<Reach> {
    let problem = moment.problem();
    let mut reaches = Vec::new();
    for cell in problem.cells() {
        let held = moment.held(cell);
        let (Some(&(low, _)), Some(&(high, _))) = (held.first(), held.last()) else { continue };
        let gap_count = held.len() as u32 - 1;
        let alone = gap_count.saturating_mul(problem.separation(cell, cell));
        reaches.push(Reach { cell, low, high, alone });
    }
    reaches.sort_by_key(|reach| Reverse((reach.high - reach.low, reach.alone)));
    reaches
}
