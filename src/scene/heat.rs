//! Interference as colour. The scale belongs to the plan on show, so that its worst cells always stand out.

use super::marks::Fill;
use crate::model::Toll;
use crate::model::text::to_digits;

/// A cell under this level of the scale is of no concern.
pub const QUIET_HEAT: f32 = 0.15;

#[derive(Clone, Copy, Debug)]
pub struct HeatScale {
    pub hottest: f64,
}

impl HeatScale {
    /// It ends on 1, 2 or 5 times a power of ten, so that it seldom changes while a plan does.
    pub fn of(toll: &Toll) -> Self {
        let worst = toll.by_cell.iter().copied().fold(0.0, f64::max);
        if worst == 0.0 {
            return Self::up_to(1.0);
        }
        let power = 10f64.powf(worst.log10().floor());
        let round = [5.0, 2.0].into_iter().map(|digit| digit * power).find(|&round| round <= worst);
        Self::up_to(round.unwrap_or(power))
    }

    /// Rounded to one digit, which makes a legend that can be read.
    pub fn up_to(hottest: f64) -> Self {
        Self { hottest: to_digits(hottest, 1).max(f64::MIN_POSITIVE) }
    }

    pub fn fill(self, amount: f64) -> Fill {
        Fill::Heat((amount / self.hottest).min(1.0) as f32)
    }

    /// The amount under which a cell is quiet.
    pub fn least_shown(self) -> f64 {
        to_digits(self.hottest * f64::from(QUIET_HEAT), 2)
    }
}
