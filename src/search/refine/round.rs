//! One round of refinement: each worker has a turn, on whichever thread is free. A turn ends by the
//! clock if the search has a time limit, and otherwise after counted work.

use std::sync::Mutex;
use std::time::Duration;

use super::goal::Goal;
use super::local_search::LocalSearch;
use crate::model::Problem;
use crate::search::exact::{Budget, Findings, OpenTops, Prover};
use crate::search::{Effort, Monitor, on_threads};

const TIMED_TURN: Duration = Duration::from_millis(10);
const WORK_PER_TURN: u64 = 4_000_000;
/// A handful of calls has few plans to try, so its turns are shorter.
const WORK_PER_PAIR_OF_CALLS: u64 = 4000;
const CONFLICTS_PER_TURN: u64 = 150;

pub enum Worker<'w, 'a> {
    LocalSearch(&'w mut LocalSearch<'a>),
    /// With the place for what it finds.
    Prover(&'w mut Prover<'a>, &'w mut Findings),
}

pub struct Round<'a> {
    goal: &'a Goal,
    effort: &'a Effort,
    monitor: &'a Monitor,
    counted_work: u64,
}

impl<'a> Round<'a> {
    pub fn new(problem: &Problem, goal: &'a Goal, effort: &'a Effort, monitor: &'a Monitor) -> Self {
        let pairs_of_calls = (problem.call_count() as u64).pow(2);
        let counted_work = WORK_PER_TURN.min(WORK_PER_PAIR_OF_CALLS * pairs_of_calls);
        Self { goal, effort, monitor, counted_work }
    }

    pub fn run(&self, workers: Vec<Worker<'_, '_>>) {
        let threads = self.effort.threads.min(workers.len());
        let queue = Mutex::new(workers.into_iter());
        let next_worker = || queue.lock().ok()?.next();
        on_threads(threads, || {
            while let Some(worker) = next_worker() {
                match worker {
                    Worker::LocalSearch(local_search) => self.search_locally(local_search),
                    Worker::Prover(prover, findings) => *findings = self.prove(prover),
                }
            }
        });
    }

    /// For a turn that starts now. `None` if the work is counted.
    fn end_of_turn(&self) -> Option<Duration> {
        let limit = self.effort.time?;
        Some(limit.min(self.monitor.elapsed() + TIMED_TURN))
    }

    fn search_locally(&self, local_search: &mut LocalSearch<'_>) {
        let end = self.end_of_turn();
        let most_work = if end.is_some() { u64::MAX } else { self.counted_work };
        local_search.pursue(self.goal, &|work| self.monitor.is_past(end) || work >= most_work);
    }

    fn prove(&self, prover: &mut Prover<'_>) -> Findings {
        let end = self.end_of_turn();
        let conflicts = if end.is_some() { u64::MAX } else { CONFLICTS_PER_TURN };
        let open = OpenTops { lowest: self.goal.top_bound, highest: self.goal.highest, has_plan: self.goal.is_whole };
        prover.work(open, &mut Budget::new(conflicts, self.monitor, end))
    }
}
