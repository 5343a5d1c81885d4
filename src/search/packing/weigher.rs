//! Looks for weights with which a cluster's demands outweigh every packing of a band, one sweep at a time.

use super::cluster::{Cluster, USUAL_SHARE};
use super::covering::{Covering, between, dot};
use super::states::States;
use super::sweep::{MOST_WEIGHT, Sweep};
use crate::model::{CellId, Problem};

/// More than any weight needs to be, since one call is a packing if it has any room at all.
const CAP_ON_WEIGHTS: f64 = 2.0;
const MOST_SWEEPS_FOR_A_TOP: usize = 150;
/// A load must be so much over 1 to outlast the rounding of its weights.
const MARGIN: f64 = 2e-6;
/// In levels: a load must be so much greater than another to count as a gain.
const SLIGHT: f64 = 0.05;
/// A sweep goes so far past the top in question, in case its weights rule out more.
const LEAST_OVERSHOOT: usize = 8;
/// Small weights are easier to follow, so a proof is tried with its greatest at each number up to this that suits it.
const GREATEST_ROUND_WEIGHT: u32 = 30;
/// A number suits if rounding then moves no weight by more than this.
const ROUNDING_ERROR: f64 = 0.2;
const MOST_ROUNDINGS: usize = 3;
/// Failing those, at these.
const FINER_WEIGHTS: [u32; 2] = [100, 1000];
/// A proof is not held back for longer than so many sweeps that rule out nothing more.
const SWEEPS_TO_SETTLE: usize = 20;

pub struct Weigher {
    /// With the best weights so far.
    cluster: Cluster,
    demands: Vec<f64>,
    covering: Covering,
    sweep: Sweep,
    /// The lowest level that is not ruled out as the top, and the highest that is of interest.
    top: usize,
    highest: usize,
    /// The load of the best weights, once a sweep has measured it for this top.
    load: Option<f64>,
    /// That of the best other cluster, for the same top.
    load_to_beat: f64,
    /// Whether to go on for a load that is greater, but proves nothing.
    wants_near_miss: bool,
    share: f64,
    sweeps_for_top: usize,
    /// They have ruled out the level under the top.
    proving_weights: Option<Vec<i32>>,
    pub work: u64,
}

impl Weigher {
    /// The packings of `cluster` fit under level `top`.
    pub fn new(problem: &Problem, cluster: Cluster, states: States, top: usize, highest: usize) -> Self {
        Self {
            demands: cluster.demands(problem),
            covering: cluster.covering(problem, CAP_ON_WEIGHTS),
            sweep: Sweep::new(problem, &cluster.members, states, highest),
            cluster,
            top,
            highest,
            load: None,
            load_to_beat: 0.0,
            wants_near_miss: true,
            share: USUAL_SHARE,
            sweeps_for_top: 0,
            proving_weights: None,
            work: 0,
        }
    }

    /// It stops as soon as it can neither rule out the top nor come nearer to that than `load`.
    pub fn against(self, load: f64) -> Self {
        Self { load_to_beat: load, ..self }
    }

    pub fn only_to_prove(self) -> Self {
        Self { wants_near_miss: false, ..self }
    }

    /// Its load, if that is a gain.
    pub fn winning_load(&self) -> Option<f64> {
        self.load.filter(|&load| load > self.load_to_beat + self.slight())
    }

    fn slight(&self) -> f64 {
        SLIGHT / (self.top + 1) as f64
    }

    pub fn members(&self) -> &[CellId] {
        &self.cluster.members
    }

    pub fn top(&self) -> usize {
        self.top
    }

    /// Whether the top has stopped rising, so that its proof is worth rounding and checking.
    pub fn has_settled(&self) -> bool {
        self.sweeps_for_top >= SWEEPS_TO_SETTLE
    }

    /// Makes one sweep. Tells whether another could rule out more.
    pub fn step(&mut self) -> bool {
        if self.top > self.highest || self.sweeps_for_top == MOST_SWEEPS_FOR_A_TOP {
            return false;
        }
        let suggested = self.covering.best_weights();
        let near_miss = self.load.unwrap_or(0.0).max(self.load_to_beat) + self.slight();
        let worth_reaching = if self.wants_near_miss { near_miss.min(1.0 + MARGIN) } else { 1.0 + MARGIN };
        if dot(&suggested, &self.demands) < worth_reaching {
            return false;
        }
        let share = if self.load.is_some() { self.share } else { 0.0 };
        let packing = self.try_weights(&between(&self.cluster.weights, &suggested, share));
        let rules_out_suggestion = dot(&packing, &suggested) > 1.0 + MARGIN;
        self.share = if rules_out_suggestion { USUAL_SHARE } else { (2.0 * self.share).min(1.0) };
        self.covering.add_packing(packing);
        true
    }

    /// Raises the top as far as `weights` allow, and gives the heaviest packing up to it.
    fn try_weights(&mut self, weights: &[f64]) -> Vec<f64> {
        let horizon = (self.top + LEAST_OVERSHOOT.max(self.top / 16)).min(self.highest);
        let whole_weights = in_whole_numbers(weights, self.finest_scale(weights, horizon));
        self.work += self.sweep.run(&whole_weights, horizon);
        self.sweeps_for_top += 1;
        let needed = self.weight_of_demands(&whole_weights);
        while self.top <= horizon && f64::from(self.sweep.heaviest(self.top)) < needed {
            self.top += 1;
            self.load = None;
            self.load_to_beat = 0.0;
            self.sweeps_for_top = 0;
            self.proving_weights = Some(whole_weights.clone());
        }
        let swept_top = self.top.min(horizon);
        let heaviest = f64::from(self.sweep.heaviest(swept_top).max(1));
        if self.load.is_none_or(|load| needed / heaviest > load) {
            self.cluster.weights = whole_weights.iter().map(|&weight| f64::from(weight) / heaviest).collect();
            self.load = (swept_top == self.top).then_some(needed / heaviest);
        }
        self.sweep.heaviest_packing(swept_top, weights.len())
    }

    /// No packing can overflow with it, even if every member had a call on every level.
    fn finest_scale(&self, weights: &[f64], top: usize) -> f64 {
        let most = weights.iter().map(|weight| weight * (top + 1) as f64).sum::<f64>();
        f64::from(MOST_WEIGHT / 2) / most.max(f64::MIN_POSITIVE)
    }

    fn weight_of_demands(&self, weights: &[i32]) -> f64 {
        weights.iter().zip(&self.demands).map(|(&weight, calls)| f64::from(weight) * calls).sum()
    }

    /// Weights that rule out the level under the top, by member. `None` if the top has not risen.
    pub fn take_fine_proof(&mut self) -> Option<Vec<i32>> {
        self.proving_weights.take()
    }

    /// The same in small numbers, if those will do.
    pub fn take_proof(&mut self) -> Option<Vec<i32>> {
        let fine = self.take_fine_proof()?;
        let ruled_out = self.top - 1;
        let greatest = fine.iter().copied().max().unwrap_or(0);
        let shares: Vec<f64> = fine.iter().map(|&weight| f64::from(weight) / f64::from(greatest)).collect();
        let error =
            |scale: f64| shares.iter().map(|share| (share * scale - (share * scale).round()).abs()).fold(0.0, f64::max);
        let suitable = (1..=GREATEST_ROUND_WEIGHT).filter(|&scale| error(scale.into()) <= ROUNDING_ERROR);
        for scale in suitable.take(MOST_ROUNDINGS).chain(FINER_WEIGHTS).filter(|&scale| scale <= greatest as u32) {
            let round = in_whole_numbers(&shares, scale.into());
            self.work += self.sweep.run(&round, ruled_out);
            if f64::from(self.sweep.heaviest(ruled_out)) < self.weight_of_demands(&round) {
                return Some(round);
            }
        }
        Some(fine)
    }

    /// With its best weights, and the packings that a larger cluster can start from.
    pub fn into_cluster(mut self) -> Cluster {
        self.cluster.keep_heavy_packings(&self.covering);
        self.cluster.trimmed(SLIGHT * self.slight())
    }
}

fn in_whole_numbers(weights: &[f64], scale: f64) -> Vec<i32> {
    weights.iter().map(|weight| (weight * scale).round() as i32).collect()
}
