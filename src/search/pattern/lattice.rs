//! The hex grid as a lattice, in which the same step always needs the same separation.

use std::collections::BTreeMap;

use crate::model::{Hex, Problem};

/// A position, or a step between two, along the grid's own axes.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Axial {
    pub east: i32,
    pub south_east: i32,
}

impl Axial {
    pub fn of(hex: Hex) -> Self {
        Self { east: (hex.column - hex.row).div_euclid(2), south_east: hex.row }
    }

    pub fn after(self, step: Self) -> Self {
        Self { east: self.east + step.east, south_east: self.south_east + step.south_east }
    }

    fn step_to(self, other: Self) -> Self {
        Self { east: other.east - self.east, south_east: other.south_east - self.south_east }
    }
}

/// Cells that lie `step` apart need `gap` between their channels.
#[derive(Clone, Copy)]
pub struct Rule {
    pub step: Axial,
    pub gap: u32,
}

pub struct Lattice<'p> {
    pub problem: &'p Problem,
    /// By cell.
    pub positions: Vec<Axial>,
    /// For each step between two cells that interfere.
    pub rules: Vec<Rule>,
}

impl<'p> Lattice<'p> {
    /// `None` unless the separations go by hex distance.
    pub fn of(problem: &'p Problem) -> Option<Self> {
        let positions: Vec<Axial> = problem.grid()?.iter().copied().map(Axial::of).collect();
        let mut gap_of_step = BTreeMap::new();
        for [a, b, gap] in problem.pairs() {
            if a != b {
                gap_of_step.insert(positions[a as usize].step_to(positions[b as usize]), gap);
            }
        }
        let rules = gap_of_step.into_iter().map(|(step, gap)| Rule { step, gap }).collect();
        Some(Self { problem, positions, rules })
    }

    /// The highest demand in each class, where `class_of` gives numbers under `class_count`.
    pub fn highest_demands(&self, class_count: usize, class_of: impl Fn(Axial) -> u32) -> Vec<u32> {
        let mut demands = vec![0; class_count];
        for (cell, &position) in self.problem.cells().zip(&self.positions) {
            let highest = &mut demands[class_of(position) as usize];
            *highest = self.problem.demand(cell).max(*highest);
        }
        demands
    }
}
