//! Random instances. The same arguments and seed give the same instance on every platform and in
//! every release.

use std::f64::consts::FRAC_1_SQRT_2;
use std::ops::RangeInclusive;

use super::Dice;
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

/// The share of a hot spot's extra demand at a distance. It halves every 1.2 steps. `powf` differs
/// between platforms, so the sixths of a halving are written out.
fn fading(distance: u32) -> f64 {
    const SIXTHS: [f64; 6] =
        [1.0, 0.8908987181403393, 0.7937005259840998, FRAC_1_SQRT_2, 0.6299605249474366, 0.5612310241546865];
    let sixths = 5 * distance.min(60);
    SIXTHS[sixths as usize % 6] / (1u64 << (sixths / 6)) as f64
}

impl HexNetwork {
    pub fn generate(&self, seed: u64) -> Result<Instance> {
        let count = u64::from(self.rows) * u64::from(self.columns);
        at_most("the number of cells", count, MAX_CELLS, "Ask for fewer rows or columns")?;
        at_most("the number of hot spots", self.hot_spots.into(), count.min(1000), "Ask for fewer")?;
        let mut random = Dice::new(seed);
        let place = |index: u64| {
            let (row, column) = ((index / u64::from(self.columns)) as i32, (index % u64::from(self.columns)) as i32);
            Hex::new(2 * column + row % 2, row)
        };
        let cells: Vec<Hex> = (0..count).map(place).collect();
        let spots: Vec<Hex> = (0..self.hot_spots).map(|_| place(random.below(count))).collect();
        let (&low, &high) = (self.demand.start(), self.demand.end());
        let demand_at = |hex: &Hex| match spots.iter().map(|spot| spot.distance(*hex)).min() {
            Some(distance) => low + (f64::from(high - low) * fading(distance)).round() as u32,
            None => random.among(low..=high),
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
        let mut random = Dice::new(seed);
        let mut pairs = Vec::new();
        for a in 0..self.cells {
            pairs.push([a, a, self.max_weight]);
            for b in 0..a {
                if random.has_luck(self.density) {
                    pairs.push([b, a, random.among(1..=self.max_weight)]);
                }
            }
        }
        let demand: Vec<u32> = (0..self.cells).map(|_| random.among(self.demand.clone())).collect();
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
