//! Interference as colour. The scale belongs to the network, so that two plans of it can be compared by eye.

use super::marks::Fill;
use crate::model::Instance;
use crate::model::text::to_digits;

/// The hottest colour is at so many times what a cell would have in a random plan.
const TIMES_RANDOM: f64 = 5.0;
/// For a network without a band.
const USUAL_CHANNELS: u64 = 50;

#[derive(Clone, Copy, Debug)]
pub struct HeatScale {
    pub hottest: f64,
}

impl HeatScale {
    pub fn of(instance: &Instance) -> Self {
        let problem = instance.problem();
        let mut on_one_channel = 0.0;
        for pair in instance.interfering_pairs() {
            let [one, other] = pair.cell_ids().map(|cell| f64::from(problem.demand(cell)));
            on_one_channel += one * other * (pair.same + 2.0 * pair.adjacent);
        }
        let random_total = on_one_channel / channel_count(instance) as f64;
        Self::up_to(TIMES_RANDOM * 2.0 * random_total / instance.user_cell_count().max(1) as f64)
    }

    /// Rounded to one digit, which makes a legend that can be read.
    pub fn up_to(hottest: f64) -> Self {
        Self { hottest: to_digits(hottest, 1).max(f64::MIN_POSITIVE) }
    }

    /// The root brings out the last trouble spots of a good plan.
    pub fn fill(self, amount: f64) -> Fill {
        Fill::Heat((amount / self.hottest).sqrt().min(1.0) as f32)
    }

    /// The amounts that a legend shows.
    pub fn samples(self) -> [f64; 4] {
        [0.0, self.hottest / 20.0, self.hottest / 4.0, self.hottest]
    }
}

fn channel_count(instance: &Instance) -> u64 {
    let spectrum = &instance.details().spectrum;
    let Some(band) = &spectrum.band else { return USUAL_CHANNELS };
    let usable = spectrum.barred.complement().intersection(&[band.clone()].into_iter().collect());
    usable.ranges().iter().map(|range| u64::from(range.end() - range.start()) + 1).sum::<u64>().max(1)
}
