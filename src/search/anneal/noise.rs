//! Chance, drawn ahead. The least of costs plus Gumbel noise is a choice by Boltzmann's weights, so a call can
//! weigh every channel at once, with no exponential in the loop.

use rand::rngs::SmallRng;
use rand::{Rng, RngExt, SeedableRng};

use super::slots::{LANES, SLOT_BITS};
use super::table::Cost;

const DRAWS: usize = 4096;
/// A cost and a slot's number must fit one word. A slot that costs this much is never chosen.
const OUT_OF_REACH: Cost = Cost::MAX >> SLOT_BITS;

pub struct Noise {
    random: SmallRng,
    /// Exponential draws, which both tables are scaled from.
    draws: Vec<f32>,
    logarithms: Vec<f32>,
    temperature: f32,
    gumbel: Vec<Cost>,
}

impl Noise {
    pub fn new(seed: u64, width: usize) -> Self {
        let mut random = SmallRng::seed_from_u64(seed);
        let draws: Vec<f32> = (0..DRAWS + width).map(|_| -random.random_range(1e-9..1.0f64).ln() as f32).collect();
        let logarithms = draws.iter().map(|draw| draw.ln()).collect();
        Self { random, gumbel: vec![0; draws.len()], draws, logarithms, temperature: 0.0 }
    }

    #[inline(always)]
    pub fn set_temperature(&mut self, temperature: f32) {
        // Scaling the table takes longer than a sweep of a small network.
        const LEAST_CHANGE: f32 = 0.005;
        if (temperature - self.temperature).abs() <= LEAST_CHANGE * temperature {
            return;
        }
        self.temperature = temperature;
        for (noise, logarithm) in self.gumbel.iter_mut().zip(&self.logarithms) {
            *noise = (logarithm * temperature) as Cost;
        }
    }

    /// A number under `count`, and by how much a move may raise the cost.
    #[inline(always)]
    pub fn pick_and_allowance(&mut self, count: usize) -> (usize, Cost) {
        let bits = self.random.next_u64();
        let pick = ((bits >> u32::BITS) * count as u64) >> u32::BITS;
        (pick as usize, (self.draws[bits as usize % DRAWS] * self.temperature) as Cost)
    }

    /// A slot of `row`, the likelier the cheaper it is.
    #[inline(always)]
    pub fn choose(&mut self, row: &[Cost]) -> Option<usize> {
        let start = self.random.next_u32() as usize % DRAWS;
        let (row_chunks, _) = row.as_chunks::<LANES>();
        let (noise_chunks, _) = self.gumbel[start..].as_chunks::<LANES>();
        let mut least = [Cost::MAX; LANES];
        let mut slots: [Cost; LANES] = std::array::from_fn(|lane| lane as Cost);
        for (costs, noise) in row_chunks.iter().zip(noise_chunks) {
            for lane in 0..LANES {
                let cost = costs[lane].wrapping_add(noise[lane]).min(OUT_OF_REACH);
                least[lane] = least[lane].min(cost << SLOT_BITS | slots[lane]);
                slots[lane] = slots[lane].wrapping_add(LANES as Cost);
            }
        }
        let packed = least.into_iter().fold(Cost::MAX, Cost::min);
        let slot = (packed & ((1 << SLOT_BITS) - 1)) as usize;
        // A sum that has wrapped around is negative.
        (packed >> SLOT_BITS < OUT_OF_REACH && (0..2 * OUT_OF_REACH).contains(&row[slot])).then_some(slot)
    }
}
