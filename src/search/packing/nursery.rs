//! Clusters that grow on an endless band, each from one crowded cell.

use std::cmp::Reverse;
use std::collections::HashSet;

use super::cluster::Cluster;
use super::states::{States, Waiting};
use crate::model::{CellId, Problem};
use crate::search::Dice;
use crate::search::bound::{calls_that_count, crowding};

/// Clusters grow from so many of the most crowded cells, apart from those that are in one by then.
const ROOTS: usize = 40;
/// A cluster is young, and has every try, until so many in a row have failed.
const FAILURES_WHEN_YOUNG: u32 = 4;
/// Each try that fails takes this share off a cluster's claim to the next.
const DISCOURAGEMENT: f64 = 0.004;
/// A try may have so many states, and more for each failure, since small clusters are quicker to judge.
const FEWEST_STATES: usize = 500;
const STATES_PER_FAILURE: usize = 60;

pub struct Nursery {
    /// The least crowded first.
    roots: Vec<CellId>,
    candidates: Vec<Candidate>,
    /// Sets of cells, rising.
    tried: HashSet<Vec<CellId>>,
    pub work: u64,
}

struct Candidate {
    cluster: Cluster,
    load: f64,
    failures: u32,
    is_sent_in: bool,
}

impl Nursery {
    pub fn new(problem: &Problem) -> Self {
        let mut roots: Vec<CellId> = problem.cells().filter(|&cell| calls_that_count(problem, cell) > 0).collect();
        roots.sort_by_cached_key(|&cell| Reverse(crowding(problem, cell)));
        roots.truncate(ROOTS);
        roots.reverse();
        Self { roots, candidates: Vec::new(), tried: HashSet::new(), work: 0 }
    }

    /// Every root has had its turn.
    pub fn is_grown_up(&self) -> bool {
        self.roots.is_empty()
    }

    /// Tries to add some cells to the cluster that has the best claim.
    pub fn grow(&mut self, problem: &Problem, dice: &mut Dice) {
        if !self.candidates.iter().any(Candidate::is_young) {
            self.plant_next_root(problem);
        }
        let Some(candidate) = self.candidates.iter_mut().max_by(|a, b| a.claim().total_cmp(&b.claim())) else { return };
        let grown = candidate.cluster.grown(problem, candidate.failures, dice);
        let most_states = FEWEST_STATES + STATES_PER_FAILURE * candidate.failures as usize;
        candidate.failures += 1;
        if self.tried.contains(&grown.cells()) {
            return;
        }
        let Some(states) = States::build(problem, &grown.members, Waiting::Never, most_states, &mut self.work) else {
            return;
        };
        self.tried.insert(grown.cells());
        if let Some(cluster) = grown.denser(problem, &states, &mut self.work) {
            *candidate = Candidate::of(problem, cluster);
        }
    }

    fn plant_next_root(&mut self, problem: &Problem) {
        while let Some(root) = self.roots.pop() {
            if !self.candidates.iter().any(|candidate| candidate.cluster.members.contains(&root)) {
                let own_levels = (problem.separation(root, root) / problem.divisor()).clamp(1, u8::MAX.into());
                let alone = Cluster { members: vec![root], weights: vec![own_levels.into()], packings: Vec::new() };
                self.candidates.push(Candidate::of(problem, alone));
                return;
            }
        }
    }

    /// The cluster with the greatest load, once: when it has stopped growing, if its load is over `least_load`.
    pub fn send_in(&mut self, least_load: f64) -> Option<Cluster> {
        let best = self.candidates.iter_mut().rev().max_by(|a, b| a.load.total_cmp(&b.load))?;
        if best.is_sent_in || best.is_young() || best.load <= least_load {
            return None;
        }
        best.is_sent_in = true;
        // Its packings are those of one level.
        Some(Cluster { packings: Vec::new(), ..best.cluster.clone() })
    }
}

impl Candidate {
    /// Loads that differ only by the accuracy of their weights count as equal.
    fn of(problem: &Problem, cluster: Cluster) -> Self {
        let load = (cluster.load(problem) * 10.0).round() / 10.0;
        Self { load, cluster, failures: 0, is_sent_in: false }
    }

    fn is_young(&self) -> bool {
        self.failures < FAILURES_WHEN_YOUNG
    }

    /// To the next try.
    fn claim(&self) -> f64 {
        if self.is_young() { f64::MAX } else { self.load / (1.0 + DISCOURAGEMENT * f64::from(self.failures)) }
    }
}
