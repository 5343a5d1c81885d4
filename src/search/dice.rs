//! Random draws that a seed fixes for good. ChaCha's bits are a standard, but `rand` may change
//! how it turns them into numbers, so that is done here.

use std::ops::RangeInclusive;

use rand::rngs::ChaCha8Rng;
use rand::{Rng, SeedableRng};

pub struct Dice(ChaCha8Rng);

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self(ChaCha8Rng::seed_from_u64(seed))
    }

    pub fn among(&mut self, range: RangeInclusive<u32>) -> u32 {
        let count = u64::from(range.end() - range.start()) + 1;
        range.start() + scaled(count, u32::BITS, || self.0.next_u32().into()) as u32
    }

    pub fn below(&mut self, count: u64) -> u64 {
        scaled(count, u64::BITS, || self.0.next_u64())
    }

    /// From 0 up to 1.
    pub fn fraction(&mut self) -> f64 {
        f64::from(self.0.next_u32()) / (f64::from(u32::MAX) + 1.0)
    }

    pub fn has_luck(&mut self, chance: f64) -> bool {
        if chance >= 1.0 {
            return true;
        }
        let lucky_draws = chance * (1u128 << u64::BITS) as f64;
        self.0.next_u64() < lucky_draws as u64
    }
}

/// Canon's method: a random fraction of `count`, with a second draw only if it could carry.
fn scaled(count: u64, bits: u32, mut draw: impl FnMut() -> u64) -> u64 {
    let count = u128::from(count);
    // Draws are fractions in fixed point, with `bits` bits after the point.
    let one = 1u128 << bits;
    let mut product = u128::from(draw()) * count;
    if product % one > one - count {
        product += (u128::from(draw()) * count) >> bits;
    }
    (product >> bits) as u64
}
