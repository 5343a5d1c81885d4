//! Random instances. The same arguments and seed give the same instance on every platform and in
//! every release.

use std::f64::consts::FRAC_1_SQRT_2;
use std::ops::RangeInclusive;

use super::Dice;
use crate::model::limits::{MAX_CELLS, MAX_LINKS, at_most};
use crate::model::{Details, Geometry, Hex, Instance, Result};

const MOST_HOT_SPOTS: u64 = 1000;
/// A random graph draws for every pair of cells.
const MOST_GRAPH_CELLS: u64 = 30_000;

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
    /// Nothing is left by here, and the halvings still fit a shift.
    const FURTHEST: u32 = 60;
    let sixths = 5 * distance.min(FURTHEST);
    let whole_halvings = sixths / 6;
    SIXTHS[sixths as usize % 6] / (1u64 << whole_halvings) as f64
}

impl HexNetwork {
    pub fn generate(&self, seed: u64) -> Result<Instance> {
        let count = u64::from(self.rows) * u64::from(self.columns);
        at_most("the number of cells", count, MAX_CELLS, "Ask for fewer rows or columns")?;
        at_most("the number of hot spots", self.hot_spots.into(), count.min(MOST_HOT_SPOTS), "Ask for fewer")?;

        let mut dice = Dice::new(seed);
        let cells: Vec<Hex> = (0..count).map(|cell| self.position_of(cell)).collect();
        let spots: Vec<Hex> = (0..self.hot_spots).map(|_| self.position_of(dice.below(count))).collect();
        let demand: Vec<u32> = cells.iter().map(|&hex| self.demand_at(hex, &spots, &mut dice)).collect();

        let name = format!("hex-{}x{}-s{seed}", self.rows, self.columns);
        let (low, high) = self.demand.clone().into_inner();
        let description = format!("Generated: demand {low} to {high}, {} hot spots, seed {seed}.", self.hot_spots);
        Instance::new(&demand, Geometry::Hex { cells, separation: self.separation.clone() }, named(name, description))
    }

    fn position_of(&self, cell: u64) -> Hex {
        let row = (cell / u64::from(self.columns)) as i32;
        let column = (cell % u64::from(self.columns)) as i32;
        Hex::new(2 * column + row % 2, row)
    }

    fn demand_at(&self, hex: Hex, hot_spots: &[Hex], dice: &mut Dice) -> u32 {
        let (low, high) = self.demand.clone().into_inner();
        match hot_spots.iter().map(|spot| spot.distance(hex)).min() {
            Some(distance) => low + (f64::from(high - low) * fading(distance)).round() as u32,
            None => dice.among(low..=high),
        }
    }
}

impl RandomGraph {
    pub fn generate(&self, seed: u64) -> Result<Instance> {
        let remedy = "Ask for fewer cells";
        at_most("the number of cells in a random graph", self.cells.into(), MOST_GRAPH_CELLS, remedy)?;
        let expected_links = f64::from(self.cells).powi(2) * self.density;
        at_most("the number of interfering pairs", expected_links as u64, MAX_LINKS, remedy)?;

        let mut dice = Dice::new(seed);
        let pairs = self.draw_pairs(&mut dice);
        let demand: Vec<u32> = (0..self.cells).map(|_| dice.among(self.demand.clone())).collect();

        let kind = if self.max_weight == 1 { "graph" } else { "weighted" };
        let name = format!("{kind}-{}-{}-s{seed}", self.cells, self.density);
        let description =
            format!("Generated: density {}, separations up to {}, seed {seed}.", self.density, self.max_weight);
        Instance::new(&demand, Geometry::Pairs(pairs), named(name, description))
    }

    fn draw_pairs(&self, dice: &mut Dice) -> Vec<[u32; 3]> {
        let mut pairs = Vec::new();
        for cell in 0..self.cells {
            pairs.push([cell, cell, self.max_weight]);
            for earlier in 0..cell {
                if dice.has_luck(self.density) {
                    pairs.push([earlier, cell, dice.among(1..=self.max_weight)]);
                }
            }
        }
        pairs
    }
}

fn named(name: String, description: String) -> Details {
    Details { name: Some(name), description: Some(description), ..Details::default() }
}
