//! Soft interference: what two calls cost on one channel or on adjacent ones. No rule forbids it.

use std::sync::{Arc, OnceLock};

use super::{Assignment, CellId, Channel, Error, Result};

/// What each pair of the calls of two cells costs on the same channel, and on adjacent ones.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Interference {
    pub cells: [u32; 2],
    pub same: f64,
    pub adjacent: f64,
}

// No cost is ever NaN.
impl Eq for Interference {}

/// A site list's estimate, once it has been asked for. It follows from the rest of the instance.
#[derive(Clone, Debug, Default)]
pub struct Estimate(pub(super) OnceLock<Arc<[Interference]>>);

impl PartialEq for Estimate {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Estimate {}

impl Interference {
    pub fn cell_ids(&self) -> [CellId; 2] {
        self.cells.map(|cell| CellId::new(cell as usize))
    }

    pub fn cost(&self, one: Channel, other: Channel) -> f64 {
        match one.abs_diff(other) {
            0 => self.same,
            1 => self.adjacent,
            _ => 0.0,
        }
    }

    pub fn total(pairs: &[Self], plan: &Assignment) -> f64 {
        pairs.iter().fold(0.0, |total, pair| total + pair.left_by(plan))
    }

    pub fn left_by(&self, plan: &Assignment) -> f64 {
        let mut sum = 0.0;
        self.each_close_pair(plan, |[one, other]| sum += self.cost(one, other));
        sum
    }

    /// Each channel of the first cell with each of the second that is the same or adjacent.
    pub(super) fn each_close_pair(&self, plan: &Assignment, mut visit: impl FnMut([Channel; 2])) {
        let channels_of = |cell: u32| plan.channels().get(cell as usize).map_or(&[][..], Vec::as_slice);
        let [firsts, mut seconds] = self.cells.map(channels_of);
        for &one in firsts {
            while seconds.first().is_some_and(|&other| other.saturating_add(1) < one) {
                seconds = &seconds[1..];
            }
            for &other in seconds.iter().take_while(|&&other| other <= one.saturating_add(1)) {
                visit([one, other]);
            }
        }
    }

    pub(super) fn check(&self, cell_count: usize) -> Result<()> {
        const GREATEST_COST: f64 = 1e15;
        let [a, b] = self.cells;
        if a == b || a.max(b) as usize >= cell_count {
            let cause = format!("interference is given for cells {a} and {b}, which are not two cells of the network");
            return Err(Error::new(cause, "Count the cells from 0"));
        }
        if [self.same, self.adjacent].iter().any(|cost| !(0.0..=GREATEST_COST).contains(cost)) {
            let cause = format!("the interference of cells {a} and {b} is negative or too large");
            return Err(Error::new(cause, "Give numbers from 0"));
        }
        Ok(())
    }
}

/// To three digits or so, as "260.4", "2.61" or "0.008".
pub fn in_figures(amount: f64) -> String {
    match amount {
        0.0 => "0".to_owned(),
        ..0.0005 => "<.001".to_owned(),
        ..1.0 => format!("{amount:.3}"),
        ..100.0 => format!("{amount:.2}"),
        _ => format!("{amount:.1}"),
    }
}
