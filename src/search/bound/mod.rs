//! Lower bounds on the span, each with a witness that a person can check.
//!
//! Give each of some cells a *width*, so that any two of their calls must be at least the mean of
//! their widths apart. Sorted by channel, those calls then take up all their widths end to end, less
//! half a width at each end of the band. One cell with its own separation as its width is the
//! classic `(demand - 1) * separation`; a clique with width 1 each is the classic clique bound.

mod cliques;
mod top;
mod transport;
mod widths;

use std::cmp::Reverse;

pub(super) use cliques::crowding;
pub use top::{Argument, TopBound, Weight};

use crate::model::text::{counted, spaced};
use crate::model::{CellId, Instance, Problem};

/// One cell's part in a witness.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Claim {
    pub cell: CellId,
    /// How many of its calls count: all, or one if they may share a channel.
    pub calls: u32,
    pub width: u32,
}

/// No valid plan has a span under `span`, and `witness` shows why.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Bound {
    pub span: u32,
    pub witness: Vec<Claim>,
}

/// Steps of the search for widths. It is counted, not timed, so the bound is the same everywhere.
const WORK: u64 = 20_000_000;

impl Bound {
    /// The best witness found within a fixed amount of work.
    pub fn of(problem: &Problem) -> Self {
        let mut best = Self::default();
        for cell in problem.cells() {
            let alone = Claim { cell, calls: calls_that_count(problem, cell), width: problem.separation(cell, cell) };
            best.keep_higher(Self::shown_by(problem, vec![alone]));
        }

        // Simple widths are cheap, and tell which cliques deserve the work first.
        let mut candidates = Vec::new();
        for clique in cliques::promising(problem) {
            let simple = Self::shown_by(problem, widths::simple(problem, &clique));
            candidates.push((simple, clique));
        }
        candidates.sort_by_key(|(simple, _)| Reverse(simple.span));
        let mut work = 0;
        for (simple, clique) in candidates {
            best.keep_higher(simple);
            if work < WORK && clique.len() <= widths::LARGEST_SOLVED {
                best.keep_higher(Self::best_within(problem, clique, &mut work));
            }
        }
        best
    }

    /// A cell that is a short cut between two others weakens a clique, so cells are dropped for as
    /// long as that helps.
    fn best_within(problem: &Problem, mut cells: Vec<CellId>, work: &mut u64) -> Self {
        let mut best = Self::shown_by(problem, widths::widest(problem, &cells, work));
        let mut index = 0;
        while index < cells.len() && cells.len() > 2 && *work < WORK {
            let dropped = cells.remove(index);
            let without = Self::shown_by(problem, widths::widest(problem, &cells, work));
            if without.span > best.span {
                best = without;
                index = 0;
            } else {
                cells.insert(index, dropped);
                index += 1;
            }
        }
        best
    }

    fn keep_higher(&mut self, other: Self) {
        if other.span > self.span {
            *self = other;
        }
    }

    fn shown_by(problem: &Problem, mut witness: Vec<Claim>) -> Self {
        witness.retain(|claim| claim.width > 0 && claim.calls > 0);
        witness.sort_by_key(|claim| claim.cell);
        let calls: u64 = witness.iter().map(|claim| u64::from(claim.calls)).sum();
        if calls < 2 {
            return Self { span: 0, witness };
        }
        let [first, second] = two_widest(&witness);
        let half_channels = (2 * total_width(&witness)).saturating_sub(first + second);
        // By Lemma 1 the least span is a multiple of the divisor.
        let span = half_channels.div_ceil(2).next_multiple_of(problem.divisor().into());
        Self { span: span as u32, witness }
    }

    pub fn cells(&self) -> impl Iterator<Item = CellId> {
        self.witness.iter().map(|claim| claim.cell)
    }

    /// Its widths, as a start for a packing bound.
    pub fn weights(&self) -> Vec<Weight> {
        self.witness.iter().map(|claim| Weight { cell: claim.cell, weight: claim.width }).collect()
    }

    /// The two widest widths, which the bound puts at the ends of the band.
    pub fn end_widths(&self) -> [u64; 2] {
        two_widest(&self.witness)
    }

    /// The proof, in a few sentences.
    pub fn argument(&self, instance: &Instance) -> Vec<String> {
        match self.witness[..] {
            [] => vec!["No two calls interfere, so nothing forces a span above 0.".to_owned()],
            [Claim { cell, calls, width }] => {
                let label = instance.part_label(cell);
                let gaps = calls - 1;
                let span = self.span;
                vec![format!(
                    "Cell {label} alone has {calls} calls that must be {width} apart: {gaps} x {width} = {span}."
                )]
            }
            _ => self.argument_for_clique(instance),
        }
    }

    fn argument_for_clique(&self, instance: &Instance) -> Vec<String> {
        let count = self.witness.len();
        let mut lines =
            vec![format!("These {count} cells all interfere, so each of their calls takes up a width of the band:")];
        let mut widest_first = self.witness.clone();
        widest_first.sort_by_key(|claim| Reverse(claim.width));
        for group in widest_first.chunk_by(|a, b| a.width == b.width) {
            lines.push(sum_of_equal_widths(group, instance));
        }
        lines.push(self.conclusion());
        lines
    }

    fn conclusion(&self) -> String {
        let span = self.span;
        let total = total_width(&self.witness);
        let [first, second] = self.end_widths();
        let exact = total as f64 - (first + second) as f64 / 2.0;
        let rounded = if exact < f64::from(span) { format!(", so {span} in whole steps") } else { String::new() };
        format!(
            "Any two must be the mean of their widths apart. \
             Half a width may stick out at each end: {total} - ({first} + {second})/2 = {exact}{rounded}."
        )
    }
}

/// "cells 1 2: 9 calls x width 3 = 27".
fn sum_of_equal_widths(claims: &[Claim], instance: &Instance) -> String {
    let noun = if claims.len() == 1 { "cell" } else { "cells" };
    let labels = spaced(claims.iter().map(|claim| instance.part_label(claim.cell)));
    let calls: u32 = claims.iter().map(|claim| claim.calls).sum();
    format!("{noun} {labels}: {} x width {} = {}", counted(calls, "call"), claims[0].width, total_width(claims))
}

/// Calls that may share a channel count as one.
pub(super) fn calls_that_count(problem: &Problem, cell: CellId) -> u32 {
    if problem.separation(cell, cell) > 0 { problem.demand(cell) } else { problem.demand(cell).min(1) }
}

/// The gap between a call of `a` and another call of `b`, if there are two such calls.
fn gap_between_calls(problem: &Problem, a: CellId, b: CellId) -> Option<u32> {
    let has_two_calls = a != b || calls_that_count(problem, a) > 1;
    has_two_calls.then(|| problem.separation(a, b))
}

fn total_width(witness: &[Claim]) -> u64 {
    witness.iter().map(|claim| u64::from(claim.calls) * u64::from(claim.width)).sum()
}

/// The two widest widths among the calls.
fn two_widest(witness: &[Claim]) -> [u64; 2] {
    let mut widest = 0;
    let mut second = 0;
    for claim in witness {
        let width = u64::from(claim.width);
        for _ in 0..claim.calls.min(2) {
            second = second.max(width.min(widest));
            widest = widest.max(width);
        }
    }
    [widest, second]
}
