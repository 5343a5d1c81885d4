//! Random instances. The same arguments and seed give the same instance.

use std::ops::RangeInclusive;

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::model::limits::{MAX_CELLS, MAX_LINKS, at_most};
use crate::model::{Details, Geometry, Hex, Instance, Result};

/// A block of hexagons.
#[derive(Clone, Debug)]
pub struct HexNetwork {
    pub rows: u32,
    pub columns: u32,
    pub separation: Vec<u32>,
    /// Drawn evenly from this range; with hot spots, highest at each and fading to the lowest.
    pub demand: RangeInclusive<u32>,
    pub hot_spots: u32,
}

/// A graph in which each pair of cells interferes with probability `density`.
#[derive(Clone, Debug)]
pub struct RandomGraph {
    pub cells: u32,
    pub density: f64,
    /// Separations are drawn evenly from 1 to this.
    pub max_weight: u32,
    pub demand: RangeInclusive<u32>,
}

/// Hex steps over which a hot spot's extra demand halves.
const HOT_SPOT_HALF_LIFE: f64 = 1.2;

impl HexNetwork {
    pub fn generate(&self, seed: u64) -> Result<Instance> {
        let count = u64::from(self.rows) * u64::from(self.columns);
        at_most("the number of cells", count, MAX_CELLS, "Ask for fewer rows or columns")?;
        at_most("the number of hot spots", self.hot_spots.into(), count.min(1000), "Ask for fewer")?;
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        let place = |index: u64| {
            let (row, column) = ((index / u64::from(self.columns)) as i32, (index % u64::from(self.columns)) as i32);
            Hex::new(2 * column + row % 2, row)
        };
        let cells: Vec<Hex> = (0..count).map(place).collect();
        let spots: Vec<Hex> = (0..self.hot_spots).map(|_| place(random.random_range(0..count))).collect();
        let (&low, &high) = (self.demand.start(), self.demand.end());
        let demand_at = |hex: &Hex| match spots.iter().map(|spot| spot.distance(*hex)).min() {
            Some(distance) => {
                low + (f64::from(high - low) * 0.5f64.powf(f64::from(distance) / HOT_SPOT_HALF_LIFE)).round() as u32
            }
            None => random.random_range(low..=high),
        };
        let demand: Vec<u32> = cells.iter().map(demand_at).collect();
        let name = format!("hex-{}x{}-s{seed}", self.rows, self.columns);
        let description = format!("Generated: demand {low} to {high}, {} hot spots, seed {seed}.", self.hot_spots);
        Instance::new(&demand, Geometry::Hex { cells, separation: self.separation.clone() }, named(name, description))
    }
}

impl RandomGraph {
    pub fn generate(&self, seed: u64) -> Result<Instance> {
        let remedy = "Ask for fewer cells";
        at_most("the number of cells in a random graph", self.cells.into(), 30_000, remedy)?;
        at_most(
            "the number of interfering pairs",
            (f64::from(self.cells).powi(2) * self.density) as u64,
            MAX_LINKS,
            remedy,
        )?;
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        let mut pairs = Vec::new();
        for a in 0..self.cells {
            pairs.push([a, a, self.max_weight]);
            for b in 0..a {
                if random.random_bool(self.density) {
                    pairs.push([b, a, random.random_range(1..=self.max_weight)]);
                }
            }
        }
        let demand: Vec<u32> = (0..self.cells).map(|_| random.random_range(self.demand.clone())).collect();
        let kind = if self.max_weight == 1 { "graph" } else { "weighted" };
        let name = format!("{kind}-{}-{}-s{seed}", self.cells, self.density);
        let description =
            format!("Generated: density {}, separations up to {}, seed {seed}.", self.density, self.max_weight);
        Instance::new(&demand, Geometry::Pairs(pairs), named(name, description))
    }
}

fn named(name: String, description: String) -> Details {
    Details { name: Some(name), description: Some(description), ..Details::default() }
}
