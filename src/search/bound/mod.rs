//! Lower bounds on the span, each with a witness that a person can check.
//!
//! Give each of some cells a *width*, so that any two of their calls must be at least the mean of
//! their widths apart. Sorted by channel, those calls then take up all their widths end to end, less
//! half a width at each end of the band. One cell with its own separation as its width is the
//! classic `(demand - 1) * separation`; a clique with width 1 each is the classic clique bound.

mod cliques;
mod top;
mod widths;

use std::cmp::Reverse;

pub use top::{Argument, TopBound};

use crate::model::text::counted;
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
        let alone = |cell| {
            Self::shown_by(
                problem,
                vec![Claim { cell, calls: calls_that_count(problem, cell), width: problem.separation(cell, cell) }],
            )
        };
        let mut best = problem
            .cells()
            .rev()
            .map(alone)
            .max_by_key(|bound| bound.span)
            .filter(|bound| bound.span > 0)
            .unwrap_or_default();
        let mut candidates: Vec<_> = cliques::promising(problem)
            .into_iter()
            .map(|cells| (Self::shown_by(problem, widths::simple(problem, &cells)), cells))
            .collect();
        candidates.sort_by_key(|(bound, _)| Reverse(bound.span));
        let mut work = 0;
        for (simple, cells) in candidates {
            best = best.or_better(simple);
            if work < WORK && cells.len() <= widths::LARGEST_SOLVED {
                best = best.or_better(Self::best_within(problem, cells, &mut work));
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
                (best, index) = (without, 0);
            } else {
                cells.insert(index, dropped);
                index += 1;
            }
        }
        best
    }

    fn or_better(self, other: Self) -> Self {
        if other.span > self.span { other } else { self }
    }

    fn shown_by(problem: &Problem, mut witness: Vec<Claim>) -> Self {
        witness.retain(|part| part.width > 0 && part.calls > 0);
        witness.sort_by_key(|part| part.cell);
        let span = (2 * total(&witness)).saturating_sub(ends(&witness).iter().sum()).div_ceil(2);
        let calls: u64 = witness.iter().map(|part| u64::from(part.calls)).sum();
        // By Lemma 1 the least span is a multiple of the divisor.
        let span = if calls < 2 { 0 } else { span.next_multiple_of(problem.divisor().into()) };
        Self { span: span as u32, witness }
    }

    pub fn cells(&self) -> impl Iterator<Item = CellId> {
        self.witness.iter().map(|part| part.cell)
    }

    /// The two widest widths, which the bound puts at the ends of the band.
    pub fn end_widths(&self) -> [u64; 2] {
        ends(&self.witness)
    }

    /// The proof, in a few sentences.
    pub fn argument(&self, instance: &Instance) -> Vec<String> {
        let span = self.span;
        match self.witness[..] {
            [] => {
                return vec!["No two calls interfere, so nothing forces a span above 0.".to_owned()];
            }
            [Claim { cell, calls, width }] => {
                let (label, gaps) = (instance.label(cell), calls - 1);
                return vec![format!(
                    "Cell {label} alone has {calls} calls that must be {width} apart: {gaps} x {width} = {span}."
                )];
            }
            _ => {}
        }
        let mut by_width = self.witness.clone();
        by_width.sort_by_key(|part| Reverse(part.width));
        let mut lines = vec![format!(
            "These {} cells all interfere, so each of their calls takes up a width of the band:",
            by_width.len()
        )];
        for group in by_width.chunk_by(|a, b| a.width == b.width) {
            let labels: Vec<String> = group.iter().map(|part| instance.label(part.cell)).collect();
            let calls: u32 = group.iter().map(|part| part.calls).sum();
            let noun = if labels.len() == 1 { "cell" } else { "cells" };
            lines.push(format!(
                "{noun} {}: {} x width {} = {}",
                labels.join(" "),
                counted(calls, "call"),
                group[0].width,
                total(group)
            ));
        }
        let (total, [first, second]) = (total(&self.witness), ends(&self.witness));
        let exact = total as f64 - (first + second) as f64 / 2.0;
        let rounded = if exact < f64::from(span) { format!(", so {span} in whole steps") } else { String::new() };
        lines.push(format!(
            "Any two must be the mean of their widths apart. \
             Half a width may stick out at each end: {total} - ({first} + {second})/2 = {exact}{rounded}."
        ));
        lines
    }
}

fn calls_that_count(problem: &Problem, cell: CellId) -> u32 {
    if problem.separation(cell, cell) > 0 { problem.demand(cell) } else { problem.demand(cell).min(1) }
}

fn total(witness: &[Claim]) -> u64 {
    witness.iter().map(|part| u64::from(part.calls) * u64::from(part.width)).sum()
}

/// The two widest widths among the calls.
fn ends(witness: &[Claim]) -> [u64; 2] {
    let widths = witness.iter().flat_map(|part| std::iter::repeat_n(u64::from(part.width), part.calls.min(2) as usize));
    widths.fold([0, 0], |[first, second], width| [first.max(width), second.max(first.min(width))])
}
