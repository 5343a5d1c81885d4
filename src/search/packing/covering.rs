//! The linear programme for the weights: give the demands the most weight, while no known packing weighs more than 1.
//!
//! It is solved as its dual, which covers the demands with the fewest packings, by the revised simplex method. There is
//! a row for each of a few cells, so the inverse is kept whole, and a new packing costs only a few pivots.
//! Nothing rests on its accuracy: it only suggests weights.

/// Under this, a gain or a pivot is taken for rounding.
const TINY: f64 = 1e-9;
/// Ends the cycling that ties can cause.
const MOST_PIVOTS: usize = 400;

#[derive(Clone)]
struct Column {
    calls: Vec<f64>,
    cost: f64,
}

pub struct Covering {
    /// For each cell one that caps its weight, and one that keeps it from under 0. Then the packings.
    columns: Vec<Column>,
    /// By row: the column in the basis, how much of it is taken, and the row of the inverse.
    basis: Vec<usize>,
    amounts: Vec<f64>,
    inverse: Vec<Vec<f64>>,
}

pub fn dot(one: &[f64], other: &[f64]) -> f64 {
    one.iter().zip(other).map(|(a, b)| a * b).sum()
}

impl Covering {
    pub fn new(demands: &[f64], most_weight: f64) -> Self {
        let size = demands.len();
        let only = |cell: usize, calls: f64| (0..size).map(|other| if other == cell { calls } else { 0.0 }).collect();
        let caps = (0..size).map(|cell| Column { calls: only(cell, 1.0), cost: most_weight });
        let floors = (0..size).map(|cell| Column { calls: only(cell, -1.0), cost: 0.0 });
        Self {
            columns: caps.chain(floors).collect(),
            basis: (0..size).collect(),
            amounts: demands.to_vec(),
            inverse: (0..size).map(|cell| only(cell, 1.0)).collect(),
        }
    }

    /// `calls` are by cell, and those of any further cells are 0.
    pub fn add_packing(&mut self, mut calls: Vec<f64>) {
        calls.resize(self.basis.len(), 0.0);
        self.columns.push(Column { calls, cost: 1.0 });
    }

    /// The newest first.
    pub fn packings(&self) -> impl Iterator<Item = &[f64]> {
        self.columns[2 * self.basis.len()..].iter().rev().map(|column| column.calls.as_slice())
    }

    pub fn best_weights(&mut self) -> Vec<f64> {
        for _ in 0..MOST_PIVOTS {
            let Some(column) = self.most_overweight() else { break };
            if !self.bring_in(column) {
                break;
            }
        }
        self.weights().into_iter().map(|weight| weight.max(0.0)).collect()
    }

    fn weights(&self) -> Vec<f64> {
        let mut weights = vec![0.0; self.basis.len()];
        for (&column, row) in self.basis.iter().zip(&self.inverse) {
            for (weight, entry) in weights.iter_mut().zip(row) {
                *weight += self.columns[column].cost * entry;
            }
        }
        weights
    }

    fn most_overweight(&self) -> Option<usize> {
        let weights = self.weights();
        let excesses = self.columns.iter().map(|column| dot(&column.calls, &weights) - column.cost);
        let (column, excess) = excesses.enumerate().max_by(|a, b| a.1.total_cmp(&b.1))?;
        (excess > TINY).then_some(column)
    }

    /// Tells whether any column could make way.
    fn bring_in(&mut self, column: usize) -> bool {
        let changes: Vec<f64> = self.inverse.iter().map(|row| dot(row, &self.columns[column].calls)).collect();
        let reach = |row: usize| self.amounts[row] / changes[row];
        let shrinking = (0..changes.len()).filter(|&row| changes[row] > TINY);
        let Some(leaving) = shrinking.min_by(|&a, &b| reach(a).total_cmp(&reach(b))) else { return false };
        let amount = reach(leaving);
        let pivot_row: Vec<f64> = self.inverse[leaving].iter().map(|entry| entry / changes[leaving]).collect();
        for (row, change) in changes.iter().enumerate() {
            for (entry, pivot) in self.inverse[row].iter_mut().zip(&pivot_row) {
                *entry -= change * pivot;
            }
            self.amounts[row] = (self.amounts[row] - change * amount).max(0.0);
        }
        self.inverse[leaving] = pivot_row;
        self.amounts[leaving] = amount;
        self.basis[leaving] = column;
        true
    }
}

/// The point that lies `share` of the way from `known` weights to `suggested` ones.
pub fn between(known: &[f64], suggested: &[f64], share: f64) -> Vec<f64> {
    known.iter().zip(suggested).map(|(known, suggested)| known + share * (suggested - known)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_ring_of_five_needs_two_and_a_half_packings() {
        let mut covering = Covering::new(&[1.0; 5], 2.0);
        for first in 0..5 {
            covering.add_packing((0..5).map(|cell| f64::from(cell == first || cell == (first + 2) % 5)).collect());
        }
        assert!(covering.best_weights().iter().all(|weight| (weight - 0.5).abs() < 1e-9));
    }
}
