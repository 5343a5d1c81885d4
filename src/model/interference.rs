//! Soft interference: what two calls cost on one channel or on adjacent ones. No rule forbids it.

mod estimate;
mod toll;

use std::sync::{Arc, OnceLock};

pub use toll::{Disturbance, Toll};

use super::{Assignment, CellId, Channel, Error, Instance, Result};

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
pub struct Estimate(OnceLock<Arc<[Interference]>>);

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

    pub fn left_by(&self, plan: &Assignment) -> f64 {
        let mut sum = 0.0;
        self.each_close_pair(plan, |[one, other]| sum += self.cost(one, other));
        sum
    }

    /// Each channel of the first cell with each of the second that is the same or adjacent.
    fn each_close_pair(&self, plan: &Assignment, mut visit: impl FnMut([Channel; 2])) {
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

impl Instance {
    /// Whether it has no measurements, but a list of places to estimate them from.
    pub(crate) fn estimates_interference(&self) -> bool {
        self.details().interference.is_empty() && self.reuse_rule().is_some()
    }

    pub(crate) fn has_interference(&self) -> bool {
        !self.details().interference.is_empty() || self.estimates_interference()
    }

    /// As it is stated, or else estimated.
    pub(crate) fn interfering_pairs(&self) -> &[Interference] {
        match self.sites() {
            Some(sites) if self.estimates_interference() => {
                self.estimate().0.get_or_init(|| estimate::of(sites).into())
            }
            _ => &self.details().interference,
        }
    }

    /// The soft interference that `plan` leaves. `None` if the instance neither states any, nor is a site
    /// list, for which it is an estimate.
    pub fn interference(&self, plan: &Assignment) -> Option<f64> {
        let add = |total: f64, pair: &Interference| total + pair.left_by(plan);
        self.has_interference().then(|| self.interfering_pairs().iter().fold(0.0, add))
    }

    /// What to call it.
    pub(crate) fn interference_name(&self) -> &'static str {
        if self.estimates_interference() { "estimated interference" } else { "soft interference" }
    }

    /// Says what is missing for a search for the least interference.
    pub(crate) fn check_interference_aim(&self) -> Result<()> {
        let has_band = self.details().spectrum.band.is_some();
        let state_some = "Give a COST 259 scenario, a site list, or the key `interference` in JSON";
        match (self.has_interference(), has_band) {
            (true, true) => Ok(()),
            (true, false) => {
                Err(Error::new("there is no band to spread the calls over", "Give one, as in --band 1-40"))
            }
            (false, true) => Err(Error::new("the instance has no interference to lower", state_some)),
            (false, false) => {
                Err(Error::new("the instance has no interference and no band", format!("{state_some}, and --band")))
            }
        }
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
