//! One round of refinement: each worker has a turn, on whichever thread is free. A turn ends by the
//! clock if the search has a time limit, and otherwise after counted work.

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Duration;

use super::goal::Goal;
use super::steering::Steered;
use crate::model::Problem;
use crate::search::exact::{Budget, Findings, OpenTops, Prover};
use crate::search::packing::Packer;
use crate::search::{Effort, Monitor, TopBound, on_threads};

const TIMED_TURN: Duration = Duration::from_millis(10);
/// A long turn is one part in so many of the time so far, up to a limit.
const PARTS_PER_LONG_TURN: u32 = 16;
const LONGEST_TURN: Duration = Duration::from_millis(500);
const WORK_PER_TURN: u64 = 4_000_000;
/// A handful of calls has few plans to try, so its turns are shorter.
const WORK_PER_PAIR_OF_CALLS: u64 = 4000;
const CONFLICTS_PER_TURN: u64 = 150;

pub enum Worker<'w, 'a> {
    LocalSearch(&'w mut Steered<'a>),
    /// With the place for what it finds.
    Prover(&'w mut Prover<'a>, &'w mut Findings),
    Packer(&'w mut Packer<'a>, &'w mut Findings),
}

pub struct Round<'a> {
    goal: &'a Goal,
    effort: &'a Effort,
    monitor: &'a Monitor,
    timed_turn: Duration,
    counted_work: u64,
    /// A sweep cannot stop halfway, so against the clock the local searches go on until the packer has ended.
    is_packing: AtomicBool,
}

impl<'a> Round<'a> {
    pub fn new(problem: &Problem, goal: &'a Goal, effort: &'a Effort, monitor: &'a Monitor) -> Self {
        let pairs_of_calls = (problem.call_count() as u64).pow(2);
        let counted_work = WORK_PER_TURN.min(WORK_PER_PAIR_OF_CALLS * pairs_of_calls);
        Self { goal, effort, monitor, timed_turn: TIMED_TURN, counted_work, is_packing: AtomicBool::new(false) }
    }

    /// The SAT solver restarts with each turn, and short ones double the time of a hard proof.
    pub fn lengthen_turns(&mut self) {
        self.timed_turn = (self.monitor.elapsed() / PARTS_PER_LONG_TURN).clamp(TIMED_TURN, LONGEST_TURN);
    }

    pub fn run(&self, workers: Vec<Worker<'_, '_>>) {
        let threads = self.effort.threads.min(workers.len());
        let queue = Mutex::new(workers.into_iter());
        let next_worker = || queue.lock().ok()?.next();
        on_threads(threads, || {
            while let Some(worker) = next_worker() {
                match worker {
                    Worker::LocalSearch(local_search) => self.search_locally(local_search),
                    Worker::Packer(packer, findings) => findings.top_bounds.extend(self.pack(packer)),
                    Worker::Prover(prover, findings) => *findings = self.prove(prover),
                }
            }
        });
    }

    /// For a turn that starts now. `None` if the work is counted.
    fn end_of_turn(&self) -> Option<Duration> {
        let limit = self.effort.time?;
        Some(limit.min(self.monitor.elapsed() + self.timed_turn))
    }

    fn search_locally(&self, local_search: &mut Steered<'_>) {
        let end = self.end_of_turn();
        let most_work = if end.is_some() { u64::MAX } else { self.counted_work };
        let is_waited_for = || self.monitor.is_past(end) && !self.is_packing.load(Relaxed);
        local_search.pursue(self.goal, &|work| is_waited_for() || work >= most_work);
    }

    fn pack(&self, packer: &mut Packer<'_>) -> Option<TopBound> {
        let end = self.end_of_turn();
        let most_work = if end.is_some() { u64::MAX } else { self.counted_work };
        self.is_packing.store(true, Relaxed);
        let top_bound = packer.work(self.open_tops(), &|work| self.monitor.is_past(end) || work >= most_work);
        self.is_packing.store(false, Relaxed);
        top_bound
    }

    fn open_tops(&self) -> OpenTops {
        OpenTops { lowest: self.goal.top_bound, highest: self.goal.highest, has_plan: self.goal.is_whole }
    }

    fn prove(&self, prover: &mut Prover<'_>) -> Findings {
        let end = self.end_of_turn();
        let conflicts = if end.is_some() { u64::MAX } else { CONFLICTS_PER_TURN };
        prover.work(self.open_tops(), &mut Budget::new(conflicts, self.monitor, end))
    }
}
