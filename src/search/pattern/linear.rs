//! Colourings of the hex grid in which each step east, and each step south-east, goes a fixed
//! distance round a circle of channels.

use super::lattice::{Axial, Lattice};
use super::{Colouring, periods};

const LONGEST_PERIOD: u32 = 200;
/// Cells looked at for all formulas together.
const WORK: usize = 30_000_000;
const WORK_PER_CELL: usize = 3;

#[derive(Clone, Copy)]
struct Formula {
    period: u32,
    per_step_east: i32,
    per_step_south_east: i32,
}

impl Formula {
    /// A mirror image has the same span, so half of the steps east are enough.
    fn all_with(period: u32) -> impl Iterator<Item = Self> {
        let length = period as i32;
        (0..=length / 2).flat_map(move |per_step_east| {
            (0..length).map(move |per_step_south_east| Self { period, per_step_east, per_step_south_east })
        })
    }

    fn offset(self, position: Axial) -> u32 {
        let length = self.period as i32;
        let by_east = position.east % length * self.per_step_east;
        let by_south_east = position.south_east % length * self.per_step_south_east;
        (by_east + by_south_east).rem_euclid(length) as u32
    }

    fn keeps_rivals_apart(self, lattice: &Lattice<'_>) -> bool {
        lattice.rules.iter().all(|rule| {
            let one_way = self.offset(rule.step);
            let shorter_way = one_way.min(self.period - one_way);
            shorter_way * lattice.problem.divisor() >= rule.gap
        })
    }

    /// The colouring, turned round the circle to where its top is lowest, if that is under `limit`.
    fn colouring_under(self, limit: u32, lattice: &Lattice<'_>) -> Option<Colouring> {
        let period = self.period;
        let demands = lattice.highest_demands(period as usize, |position| self.offset(position));
        let turn = (0..period).min_by_key(|&turn| self.top_if_turned(turn, &demands))?;
        let top = self.top_if_turned(turn, &demands);
        if top >= limit {
            return None;
        }
        let offsets = lattice.positions.iter().map(|&position| (self.offset(position) + turn) % period).collect();
        Some(Colouring { period, offsets, top })
    }

    fn top_if_turned(self, turn: u32, demand_by_offset: &[u32]) -> u32 {
        let mut top = 0;
        for (offset, &calls) in (0..).zip(demand_by_offset) {
            if calls > 0 {
                top = top.max((offset + turn) % self.period + (calls - 1) * self.period);
            }
        }
        top
    }
}

/// The narrowest colouring that is found under `limit`.
pub fn colour(lattice: &Lattice<'_>, mut limit: u32) -> Option<Colouring> {
    let mut best = None;
    let mut work = 0;
    let mut useful_periods = periods(lattice.problem, limit, LONGEST_PERIOD);
    for formula in useful_periods.clone().flat_map(Formula::all_with) {
        if work > WORK {
            break;
        }
        if !useful_periods.contains(&formula.period) || !formula.keeps_rivals_apart(lattice) {
            work += 1;
            continue;
        }
        work += WORK_PER_CELL * lattice.positions.len() + (formula.period as usize).pow(2);
        if let Some(colouring) = formula.colouring_under(limit, lattice) {
            limit = colouring.top;
            useful_periods = periods(lattice.problem, limit, LONGEST_PERIOD);
            best = Some(colouring);
        }
    }
    best
}
