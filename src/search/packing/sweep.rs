//! The heaviest packing of a band, as a longest path through the states, level by level. This is the hot loop.
//!
//! Separations are the same both ways, so the path may run from the top down. Then one table answers for every top.

use super::states::{Arc, MOST_CELLS, NOBODY, States};
use crate::model::{CellId, Channel, Problem};

/// Weights and their sums stay under this.
pub const MOST_WEIGHT: i32 = 1 << 29;
/// Added to any weight it stays under 0, and two of them do not overflow.
const IMPOSSIBLE: i32 = -2 * MOST_WEIGHT;

/// What each member gains on one level.
type Gains = [i32; MOST_CELLS + 1];

/// Levels count from the lowest usable channel, in the problem's divisor.
#[derive(Clone, Copy)]
pub struct Levels {
    base: Channel,
    unit: u32,
}

impl Levels {
    pub fn of(problem: &Problem) -> Self {
        Self { base: problem.lowest_usable(), unit: problem.divisor() }
    }

    /// The first that is not under `channel`.
    pub fn level(self, channel: Channel) -> usize {
        channel.saturating_sub(self.base).div_ceil(self.unit) as usize
    }

    pub fn channel(self, level: usize) -> Channel {
        self.base + level as Channel * self.unit
    }
}

pub struct Sweep {
    states: States,
    /// By level, a bit for each member that may not use it. It is empty if there are no limits.
    barred: Vec<u32>,
    /// Rows under level 0, so that no arc needs a check.
    margin: usize,
    /// By level and state: the most that the calls from there down can weigh.
    table: Vec<i32>,
    weights: Gains,
}

impl Sweep {
    /// For tops up to level `highest`.
    pub fn new(problem: &Problem, members: &[CellId], states: States, highest: usize) -> Self {
        let barred = if problem.is_limited() { barred_by_level(problem, members, highest) } else { Vec::new() };
        Self { margin: states.longest_delay(), states, barred, table: Vec::new(), weights: [0; MOST_CELLS + 1] }
    }

    /// Fills the table up to level `top`, and gives the work that this was.
    pub fn run(&mut self, weights: &[i32], top: usize) -> u64 {
        let width = self.states.count();
        self.weights[..weights.len()].copy_from_slice(weights);
        self.table.resize(self.table.len().max((self.margin + top + 1) * width), 0);
        self.table[..self.margin * width].fill(IMPOSSIBLE);
        for level in 0..=top {
            let gains = self.gains_on(level);
            let row = (self.margin + level) * width;
            for state in 0..width {
                let mut heaviest = 0;
                for arc in self.states.arcs_from(state) {
                    let rest = self.table[row - usize::from(arc.delay) * width + arc.to as usize];
                    heaviest = heaviest.max(rest + gains[usize::from(arc.member & NOBODY)]);
                }
                self.table[row + state] = heaviest;
            }
        }
        ((top + 1) * self.states.arc_count()) as u64
    }

    /// With limits no call has a delay, so it is on the level that its arc leaves.
    fn gains_on(&self, level: usize) -> Gains {
        let barred = self.barred.get(level).copied().unwrap_or(0);
        std::array::from_fn(|member| if barred >> member & 1 == 1 { IMPOSSIBLE } else { self.weights[member] })
    }

    fn value(&self, level: usize, state: usize) -> i32 {
        self.table[(self.margin + level) * self.states.count() + state]
    }

    /// The weight of the heaviest packing up to level `top`.
    pub fn heaviest(&self, top: usize) -> i32 {
        self.value(top, self.states.empty_band())
    }

    /// Its calls, by member.
    pub fn heaviest_packing(&self, top: usize, member_count: usize) -> Vec<f64> {
        let mut calls = vec![0.0; MOST_CELLS + 1];
        let mut level = top;
        let mut state = self.states.empty_band();
        while let Some(arc) = self.best_arc(level, state) {
            calls[usize::from(arc.member)] += 1.0;
            level -= usize::from(arc.delay);
            state = arc.to as usize;
        }
        calls.truncate(member_count);
        calls
    }

    fn best_arc(&self, level: usize, state: usize) -> Option<Arc> {
        let gains = self.gains_on(level);
        self.states.arcs_from(state).iter().copied().find(|arc| {
            let Some(next_level) = level.checked_sub(arc.delay.into()) else { return false };
            self.value(next_level, arc.to as usize) + gains[usize::from(arc.member)] == self.value(level, state)
        })
    }
}

fn barred_by_level(problem: &Problem, members: &[CellId], highest: usize) -> Vec<u32> {
    let levels = Levels::of(problem);
    let mut barred = vec![(1 << members.len()) - 1; highest + 1];
    for (member, &cell) in members.iter().enumerate() {
        let ranges = problem.usable(cell).ranges_from(0).take_while(|range| levels.level(*range.start()) <= highest);
        for range in ranges {
            let last = levels.level(*range.end()).min(highest);
            for bits in &mut barred[levels.level(*range.start())..=last] {
                *bits &= !(1 << member);
            }
        }
    }
    barred
}
