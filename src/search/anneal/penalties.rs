//! Rules may be broken on the way, at a price. Each starts low, rises while its rule is broken, and sinks back
//! slowly. One high price for all would freeze a tight network long before it is quiet.

use std::collections::BTreeSet;

use super::table::{Cost, GREATEST, Table};
use crate::model::{CallId, CellId, Problem};

const SWEEPS_PER_EASING: u64 = 10;
const EASING: f64 = 0.005;

pub struct Penalties {
    least: Cost,
    /// The ties whose penalty is above the least.
    raised: BTreeSet<usize>,
    sweeps: u64,
}

/// How a plan stands.
pub struct Audit {
    /// Each pair counts for both of its calls.
    pub cost: i64,
    pub calls_with_cost: usize,
    /// The ties whose separation is not kept.
    pub broken: Vec<usize>,
}

impl Penalties {
    pub fn new(least: Cost) -> Self {
        Self { least, raised: BTreeSet::new(), sweeps: 0 }
    }

    pub fn audit(&self, problem: &Problem, table: &Table) -> Audit {
        let mut audit = Audit { cost: 0, calls_with_cost: 0, broken: Vec::new() };
        for call in problem.calls() {
            let Some(slot) = table.slots[call.index()] else { continue };
            let cell = problem.cell_of(call).index();
            let cost = table.cost_of_call(cell, slot);
            audit.cost += i64::from(cost.unsigned_abs());
            audit.calls_with_cost += usize::from(cost != 0);
            if (0..self.least).contains(&cost) {
                continue;
            }
            for &number in table.ties_of(cell) {
                let tie = &table.ties[number as usize];
                let is_too_close = |other: CallId| {
                    table.slots[other.index()]
                        .is_some_and(|held| other > call && held.abs_diff(slot) < tie.gap as usize)
                };
                if tie.gap > 0 && problem.calls_of(CellId::new(tie.other(cell))).any(is_too_close) {
                    audit.broken.push(number as usize);
                }
            }
        }
        audit
    }

    /// After a sweep. Each broken rule gets dearer by the share `rise`.
    pub fn adjust(&mut self, problem: &Problem, table: &mut Table, broken: &[usize], rise: f64) {
        for &number in broken {
            let penalty = f64::from(table.ties[number].penalty) * (1.0 + rise);
            table.set_penalty(problem, number, (penalty as Cost).min(GREATEST));
            self.raised.insert(number);
        }
        self.sweeps += 1;
        if !self.sweeps.is_multiple_of(SWEEPS_PER_EASING) {
            return;
        }
        let least = self.least;
        self.raised.retain(|&number| {
            let excess = (f64::from(table.ties[number].penalty - least) * (1.0 - EASING)) as Cost;
            table.set_penalty(problem, number, least + excess);
            excess > 0
        });
    }
}
