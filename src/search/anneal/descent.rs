//! Steepest descent: always the one valid move that gains the most.

use std::collections::BinaryHeap;

use super::homes::Homes;
use super::table::{Cost, GREATEST, Table};
use crate::model::{CallId, CellId, Problem};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Move {
    gain: Cost,
    call: CallId,
    from: usize,
    to: usize,
}

pub struct Descent<'a> {
    problem: &'a Problem,
    homes: &'a Homes,
    /// Its penalties are the greatest, so that a slot which costs less breaks no rule.
    pub table: Table,
    /// By cell.
    best: Vec<Option<Move>>,
    /// A move that is no longer its cell's best is passed over.
    queue: BinaryHeap<Move>,
    away: usize,
    /// That of the last move that was made or refused.
    pub marginal_gain: Cost,
    row: Vec<Cost>,
}

impl<'a> Descent<'a> {
    pub fn new(problem: &'a Problem, homes: &'a Homes, table: Table) -> Self {
        let mut descent = Self {
            problem,
            homes,
            best: vec![None; problem.cell_count()],
            queue: BinaryHeap::new(),
            away: homes.calls_away(problem, &table),
            marginal_gain: 0,
            row: vec![0; table.width],
            table,
        };
        for cell in 0..problem.cell_count() {
            descent.weigh(cell);
        }
        descent
    }

    /// Goes on until the next move would be one change too many. Tells whether there is such a move.
    pub fn spend(&mut self, budget: usize, is_over: impl Fn() -> bool) -> bool {
        while let Some(&next) = self.queue.peek().filter(|_| !is_over()) {
            let cell = self.problem.cell_of(next.call).index();
            if self.best[cell] != Some(next) {
                self.queue.pop();
                continue;
            }
            self.marginal_gain = next.gain;
            let [leaves, returns] = [next.from, next.to].map(|slot| usize::from(self.homes.is_home(cell, slot)));
            if self.away + leaves - returns > self.homes.forced_away + budget {
                return true;
            }
            self.away = self.away + leaves - returns;
            self.table.shift(next.call, cell, [next.from, next.to]);
            self.weigh(cell);
            for place in 0..self.table.ties_of(cell).len() {
                self.weigh(self.table.ties[self.table.ties_of(cell)[place] as usize].other(cell));
            }
        }
        self.marginal_gain = 0;
        false
    }

    fn weigh(&mut self, cell: usize) {
        let mut best = None;
        for call in self.problem.calls_of(CellId::new(cell)).filter(|&call| self.problem.pin(call).is_none()) {
            let Some(from) = self.table.slots[call.index()] else { continue };
            self.table.copy_row_without(cell, from, &mut self.row);
            // A sum that has wrapped around is negative, and so very large without its sign.
            let least = self.row.iter().map(|cost| cost.cast_unsigned()).min().unwrap_or(u32::MAX).cast_signed();
            let gain = self.row[from].wrapping_sub(least);
            if (0..GREATEST).contains(&least) && gain > 0 {
                let to = self.row.iter().position(|&cost| cost == least).unwrap_or(from);
                best = best.max(Some(Move { gain, call, from, to }));
            }
        }
        if best != self.best[cell] {
            self.best[cell] = best;
            self.queue.extend(best);
        }
    }
}
