//! A few cells with weights, and the cells that are worth adding to them.

use std::collections::BTreeMap;

use super::covering::{Covering, between, dot};
use super::cycles::Cycles;
use super::states::{MOST_CELLS, States};
use crate::model::{CellId, Problem};
use crate::search::Dice;
use crate::search::bound::calls_that_count;

/// How far each try goes from the best weights towards those that the programme suggests. All the way, it zigzags.
pub const USUAL_SHARE: f64 = 0.3;
const MOST_TRIES: usize = 200;
/// In levels: a gain or a weight under this is none.
const SLIGHT: f64 = 0.02;
/// A packing is kept for a later programme if it weighs so much of the heaviest, and there are not too many.
const NEARLY_HEAVIEST: f64 = 0.97;
const MOST_PACKINGS_KEPT: usize = 100;
/// Up to so many cells join at once, since often none gains alone.
const MOST_JOINING: u32 = 4;
const FAILURES_BEFORE_FAVOURITES: u32 = 3;
const CHANCE_OF_A_FAVOURITE: f64 = 0.4;
/// Chance multiplies a cell's pressure by up to 1 + the noise.
const NOISE_PER_FAILURE: f64 = 0.15;
const MOST_NOISE: f64 = 1.5;

#[derive(Clone, Default)]
pub struct Cluster {
    pub members: Vec<CellId>,
    /// By member. The heaviest packing weighs 1.
    pub weights: Vec<f64>,
    /// The calls of each member in some heavy packings. They stay packings when more cells join.
    pub packings: Vec<Vec<f64>>,
}

impl Cluster {
    /// Its members, rising.
    pub fn cells(&self) -> Vec<CellId> {
        let mut cells = self.members.clone();
        cells.sort_unstable();
        cells
    }

    pub fn demands(&self, problem: &Problem) -> Vec<f64> {
        self.members.iter().map(|&cell| calls_that_count(problem, cell).into()).collect()
    }

    /// What the demands weigh. If the packings are those of one level, these are the levels that they need.
    pub fn load(&self, problem: &Problem) -> f64 {
        dot(&self.demands(problem), &self.weights)
    }

    pub fn covering(&self, problem: &Problem, most_weight: f64) -> Covering {
        let mut covering = Covering::new(&self.demands(problem), most_weight);
        for packing in &self.packings {
            covering.add_packing(packing.clone());
        }
        covering
    }

    pub fn keep_heavy_packings(&mut self, covering: &Covering) {
        let heavy = covering.packings().filter(|packing| dot(packing, &self.weights) > NEARLY_HEAVIEST);
        self.packings = heavy.take(MOST_PACKINGS_KEPT).map(<[f64]>::to_vec).collect();
    }

    /// Without the members whose weight is at most `least`.
    pub fn trimmed(&self, least: f64) -> Self {
        let kept: Vec<usize> = (0..self.members.len()).filter(|&member| self.weights[member] > least).collect();
        let of_kept =
            |values: &Vec<f64>| kept.iter().map(|&member| values.get(member).copied().unwrap_or(0.0)).collect();
        Self {
            members: kept.iter().map(|&member| self.members[member]).collect(),
            weights: of_kept(&self.weights),
            packings: self.packings.iter().map(of_kept).collect(),
        }
    }

    /// With some of the cells that press hardest on it, and as yet no weight for them. The more `failures` it has
    /// had, the more is left to chance.
    pub fn grown(&self, problem: &Problem, failures: u32, dice: &mut Dice) -> Self {
        let count = dice.among(1..=MOST_JOINING) as usize;
        let noise = (NOISE_PER_FAILURE * f64::from(failures + 1)).min(MOST_NOISE);
        let mut grown = self.clone();
        let mut pressures: BTreeMap<CellId, f64> = BTreeMap::new();
        for (&cell, &weight) in self.members.iter().zip(&self.weights) {
            press(problem, cell, weight, &mut pressures);
        }
        // The rivals of one member often gain only all together.
        if failures >= FAILURES_BEFORE_FAVOURITES && dice.has_luck(CHANCE_OF_A_FAVOURITE) {
            let favourite = self.members[dice.below(self.members.len() as u64) as usize];
            for (&cell, pressure) in &mut pressures {
                *pressure *= f64::from(problem.separation(favourite, cell)).powi(3);
            }
        }
        let mean_weight = self.weights.iter().sum::<f64>() / self.weights.len() as f64;
        for _ in 0..count.min(MOST_CELLS - self.members.len()) {
            pressures.retain(|cell, _| !grown.members.contains(cell));
            let by_chance =
                pressures.iter().map(|(&cell, pressure)| (cell, pressure * (1.0 + noise * dice.fraction())));
            let Some((cell, _)) = by_chance.max_by(|a, b| a.1.total_cmp(&b.1)) else { break };
            grown.members.push(cell);
            grown.weights.push(0.0);
            press(problem, cell, mean_weight, &mut pressures);
        }
        grown
    }

    /// The weights with the greatest load on an endless band, if that is more than its own. Adds to `work`.
    pub fn denser(mut self, problem: &Problem, states: &States, work: &mut u64) -> Option<Self> {
        let demands = self.demands(problem);
        let first_load = self.load(problem);
        let mut covering = self.covering(problem, u8::MAX.into());
        let mut cycles = Cycles::new(states);
        let mut share = USUAL_SHARE;
        for _ in 0..MOST_TRIES {
            let suggested = covering.best_weights();
            if dot(&suggested, &demands) < self.load(problem) + SLIGHT {
                break;
            }
            let tried = between(&self.weights, &suggested, share);
            let densest = cycles.densest(&tried);
            if dot(&tried, &demands) > self.load(problem) * densest.weight_per_level {
                self.weights = tried.iter().map(|weight| weight / densest.weight_per_level).collect();
            }
            let rules_out_suggestion = densest.cycles.iter().any(|cycle| dot(cycle, &suggested) > 1.0 + 1e-7);
            share = if rules_out_suggestion { USUAL_SHARE } else { (2.0 * share).min(1.0) };
            for cycle in densest.cycles {
                covering.add_packing(cycle);
            }
        }
        *work += cycles.work;
        self.keep_heavy_packings(&covering);
        (self.load(problem) > first_load + SLIGHT).then(|| self.trimmed(SLIGHT))
    }
}

/// Adds what `cell`, with `weight`, means to each of its rivals.
fn press(problem: &Problem, cell: CellId, weight: f64, pressures: &mut BTreeMap<CellId, f64>) {
    let load = weight * f64::from(problem.demand(cell));
    for link in problem.live_links(cell) {
        let strength = (f64::from(link.gap) * f64::from(problem.demand(link.cell)).sqrt()).sqrt();
        *pressures.entry(link.cell).or_default() += load * strength;
    }
}
