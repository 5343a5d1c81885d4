//! The packing bound. Give some cells a weight each. If no packing of their calls into a band weighs as much as their
//! demands do, no plan fits that band. The cells need not be a clique, and bars and pins count.
//!
//! Clusters of cells are grown by their load on an endless band, which is quick to find. The best is then weighed
//! against the real band, and grown further there. No bound is claimed before `check.rs` has agreed with it.

mod check;
mod cluster;
mod covering;
mod cycles;
mod nursery;
mod states;
mod sweep;
#[cfg(test)]
mod tests;
mod weigher;

use std::cmp::Reverse;
use std::collections::HashSet;

use cluster::Cluster;
use nursery::Nursery;
use states::{MOST_CELLS, States, Waiting};
use sweep::Levels;
use weigher::Weigher;

use super::exact::OpenTops;
use super::{Argument, Dice, TopBound, Weight};
use crate::model::{CellId, Channel, Problem};

/// A sweep's table has at most so many entries.
const MOST_ENTRIES: usize = 3_000_000;
/// The champion grows once so many tries in a row have brought nothing, and then has so many times the nursery's work.
const FAILURES_BEFORE_CHAMPION: u32 = 40;
const CHAMPIONS_SHARE: u64 = 2;
/// After so many, the search is over.
const MOST_FAILURES: u32 = 3000;
/// Any try is charged so many arcs of a sweep, so that counted work ends.
const WORK_PER_TRY: u64 = 20_000;

/// A cluster on the real band, with its load against the lowest top that is open. At over 1 it would rule that out.
struct Champion {
    cluster: Cluster,
    load: f64,
    failures: u32,
}

pub struct Packer<'p> {
    /// With its pins, for the check.
    problem: &'p Problem,
    /// What the pins leave of it.
    rest: &'p Problem,
    levels: Levels,
    /// It is only set up if the hint is not enough.
    nursery: Option<Nursery>,
    /// The cluster that has come nearest to a proof on the real band, and one that waits to be weighed there.
    champion: Option<Champion>,
    challenger: Option<Cluster>,
    weigher: Option<Weigher>,
    /// The sets of cells that were tried on the real band.
    tried: HashSet<Vec<CellId>>,
    dice: Dice,
    work_in_nursery: u64,
    work_on_band: u64,
    failures: u32,
}

impl<'p> Packer<'p> {
    /// It starts from the cells of `hint`.
    pub fn new(problem: &'p Problem, rest: &'p Problem, hint: &[Weight], seed: u64) -> Self {
        let live = hint.iter().filter(|hint| hint.weight > 0 && rest.demand(hint.cell) > 0);
        let mut heaviest_first: Vec<Weight> = live.copied().collect();
        heaviest_first.sort_by_key(|hint| Reverse(u64::from(hint.weight) * u64::from(rest.demand(hint.cell))));
        heaviest_first.truncate(MOST_CELLS);
        let hinted = Cluster {
            members: heaviest_first.iter().map(|hint| hint.cell).collect(),
            weights: heaviest_first.iter().map(|hint| hint.weight.into()).collect(),
            packings: Vec::new(),
        };
        Self {
            problem,
            rest,
            levels: Levels::of(rest),
            nursery: None,
            champion: None,
            challenger: (!hinted.members.is_empty()).then_some(hinted),
            weigher: None,
            tried: HashSet::new(),
            dice: Dice::new(seed),
            work_in_nursery: 0,
            work_on_band: 0,
            failures: 0,
        }
    }

    pub fn has_given_up(&self) -> bool {
        self.failures > MOST_FAILURES
    }

    /// Only finds new weights for the cells of the hint. They are not rounded, since nobody is to read them.
    pub fn weigh_hint(mut self, open: OpenTops, is_stopped: &dyn Fn() -> bool) -> Option<TopBound> {
        let hint = self.challenger.take().filter(|_| open.lowest <= open.highest)?;
        self.start_weighing(hint, open);
        let mut weigher = self.weigher.take()?.only_to_prove();
        while !is_stopped() && weigher.step() {}
        let weights = weigher.take_fine_proof()?;
        self.claim(weigher.members(), &weights, self.levels.channel(weigher.top()), open)
    }

    /// How many tries in a row have brought nothing.
    pub fn failures(&self) -> u32 {
        self.failures
    }

    /// Rules out tops until none is open or `is_over`, which is given the work done. Gives the highest new bound.
    pub fn work(&mut self, mut open: OpenTops, is_over: &dyn Fn(u64) -> bool) -> Option<TopBound> {
        let work_before = self.work_done();
        let mut highest = None;
        while open.lowest <= open.highest && !self.has_given_up() && !is_over(self.work_done() - work_before) {
            if let Some(top_bound) = self.step(open) {
                open.lowest = top_bound.top;
                highest = Some(top_bound);
            }
        }
        highest
    }

    fn work_done(&self) -> u64 {
        self.work_in_nursery + self.work_on_band
    }

    fn step(&mut self, open: OpenTops) -> Option<TopBound> {
        if let Some(weigher) = self.weigher.take() {
            return self.go_on_weighing(weigher, open);
        }
        if let Some(cluster) = self.challenger.take() {
            self.start_weighing(cluster, open);
        } else if self.is_champions_turn() {
            self.grow_champion();
        } else {
            self.grow_in_nursery(open);
        }
        None
    }

    /// Growth on an endless band gains more and costs less, so it comes first.
    fn is_champions_turn(&self) -> bool {
        let has_stalled =
            self.failures >= FAILURES_BEFORE_CHAMPION && self.nursery.as_ref().is_some_and(Nursery::is_grown_up);
        self.champion.is_some() && has_stalled && self.work_on_band < CHAMPIONS_SHARE * self.work_in_nursery
    }

    fn grow_champion(&mut self) {
        let Some(champion) = &mut self.champion else { return };
        let grown = champion.cluster.grown(self.rest, champion.failures, &mut self.dice);
        champion.failures += 1;
        self.work_on_band += WORK_PER_TRY;
        if self.tried.insert(grown.cells()) {
            self.challenger = Some(grown);
        }
    }

    fn grow_in_nursery(&mut self, open: OpenTops) {
        let nursery = self.nursery.get_or_insert_with(|| Nursery::new(self.rest));
        nursery.grow(self.rest, &mut self.dice);
        self.work_in_nursery += WORK_PER_TRY + std::mem::take(&mut nursery.work);
        self.failures += 1;
        // Without limits, no band needs more levels than the load.
        let least_load = if self.rest.is_limited() { 0 } else { self.levels.level(open.lowest) };
        self.challenger = nursery.send_in(least_load as f64);
    }

    fn start_weighing(&mut self, cluster: Cluster, open: OpenTops) {
        self.failures += 1;
        let highest = self.levels.level(open.highest);
        let waiting = if self.rest.is_limited() { Waiting::Allowed } else { Waiting::Never };
        let most_states = MOST_ENTRIES / (highest + 1);
        if let Some(states) = States::build(self.rest, &cluster.members, waiting, most_states, &mut self.work_on_band) {
            let weigher = Weigher::new(self.rest, cluster, states, self.levels.level(open.lowest), highest);
            self.weigher = Some(weigher.against(self.champion.as_ref().map_or(0.0, |champion| champion.load)));
        }
    }

    fn go_on_weighing(&mut self, mut weigher: Weigher, open: OpenTops) -> Option<TopBound> {
        let goes_on = weigher.step() && self.levels.channel(weigher.top()) <= open.highest;
        let proof = if goes_on && !weigher.has_settled() { None } else { weigher.take_proof() };
        self.work_on_band += std::mem::take(&mut weigher.work);
        let top = self.levels.channel(weigher.top());
        let top_bound = proof.and_then(|weights| self.claim(weigher.members(), &weights, top, open));
        if goes_on {
            self.weigher = Some(weigher);
        } else if let Some(load) = weigher.winning_load() {
            self.champion = Some(Champion { cluster: weigher.into_cluster(), load, failures: 0 });
        }
        top_bound
    }

    /// That the top is at least `top`, if this is news and the check agrees.
    fn claim(&mut self, members: &[CellId], weights: &[i32], top: Channel, open: OpenTops) -> Option<TopBound> {
        let weights = members.iter().zip(weights).map(|(&cell, &weight)| Weight { cell, weight: weight as u32 });
        let mut weights: Vec<Weight> = weights.filter(|weight| weight.weight > 0).collect();
        weights.sort_by_key(|weight| weight.cell);
        if top <= open.lowest || !check::rules_out(self.problem, &weights, top - self.rest.divisor()) {
            return None;
        }
        self.failures = 0;
        let top = if top > open.highest && !open.has_plan { TopBound::NO_PLAN } else { top };
        let cells = weights.iter().map(|weight| weight.cell).collect();
        Some(TopBound::new(top, cells, Argument::Packing(weights.into())))
    }
}
