//! The searches that narrow hindsight.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use super::judged::Judged;
use super::repertoire::Repertoire;
use super::turns::{GROWTH, Task, Turn, Turns};
use super::{Hindsight, Prospect};
use crate::model::{Assignment, Problem};
use crate::search::{self, Argument, Bound, Effort, Monitor, Resumption, TopBound, Weight};
use crate::timeline::Timeline;

/// The time of a step's first search, of each turn in the hunt for the first loss, and of a look for a new cluster.
const FIRST_SLICE: Duration = Duration::from_millis(10);
const HUNTING_SLICE: Duration = Duration::from_millis(25);
const EXPLORING_SLICE: Duration = Duration::from_millis(50);
/// From so many searches of a step on, the provers join in.
const SEARCHES_BEFORE_PROVING: u32 = 1;

/// Hindsight that some threads work on while others read it.
pub struct HindsightSearch {
    pub monitor: Monitor,
    judged: Judged,
    bound: Arc<Bound>,
    hindsight: Mutex<Hindsight>,
    turns: Mutex<Turns>,
    repertoire: Mutex<Repertoire>,
}

/// What a turn starts from.
struct Known {
    own: Prospect,
    /// Of the nearest steps that have any.
    nearest_plan: Option<Arc<Assignment>>,
    nearest_weights: Vec<Weight>,
}

impl HindsightSearch {
    pub fn new(timeline: Arc<Timeline>, bound: Arc<Bound>, monitor: Monitor) -> Self {
        let hindsight = Hindsight::new(timeline, &bound);
        let turns = Turns::new(&hindsight).into();
        let repertoire = Repertoire::new(bound.weights()).into();
        Self { monitor, judged: hindsight.judged.clone(), bound, hindsight: hindsight.into(), turns, repertoire }
    }

    pub fn known(&self) -> MutexGuard<'_, Hindsight> {
        self.hindsight.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn turns(&self) -> MutexGuard<'_, Turns> {
        self.turns.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn repertoire(&self) -> MutexGuard<'_, Repertoire> {
        self.repertoire.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Narrows the limits until all are exact, `time` is up, or the monitor is stopped.
    pub fn work(&self, time: Duration, threads: usize) {
        search::on_threads(threads, || {
            while !self.monitor.is_past(Some(time))
                && let Some((turn, known)) = self.take_turn()
            {
                self.play(turn, known, time);
                let hindsight = self.known();
                self.turns().end(&hindsight, turn);
            }
        });
    }

    fn take_turn(&self) -> Option<(Turn, Known)> {
        let hindsight = self.known();
        let turn = self.turns().take(&hindsight)?;
        let beside = |distance: usize| [turn.step.checked_sub(distance), Some(turn.step + distance)];
        let nearest = || (0..hindsight.steps().len()).flat_map(beside).filter_map(|step| hindsight.at(step?));
        let is_packing = |proof: &&Arc<TopBound>| matches!(proof.argument, Argument::Packing(_));
        let packing = nearest().find_map(|prospect| prospect.proof.as_ref().filter(is_packing));
        let known = Known {
            own: hindsight.prospect(turn.step).clone(),
            nearest_plan: nearest().find_map(|prospect| prospect.plan.clone()),
            nearest_weights: packing.map_or(Vec::new(), |proof| proof.weights(&self.bound)),
        };
        Some((turn, known))
    }

    fn play(&self, turn: Turn, known: Known, time: Duration) {
        let problem = self.judged.pinned_at(turn.step);
        let monitor = self.monitor.aside();
        monitor.raise(TopBound::of(&problem, &self.bound));
        monitor.raise(known.own.proof.as_deref().cloned().unwrap_or_else(|| TopBound::bare(known.own.low)));
        match turn.task {
            Task::Weigh => self.weigh(&problem, &known, &monitor, time),
            Task::Explore => search::explore(
                &problem,
                known.own.high,
                turn.seed,
                &monitor,
                time.min(monitor.elapsed() + EXPLORING_SLICE),
            ),
            Task::Hunt { .. } => {
                self.search(&problem, &known, turn, &monitor, time.min(monitor.elapsed() + HUNTING_SLICE))
            }
            Task::Search(earlier) => {
                let slice = FIRST_SLICE.saturating_mul(GROWTH.saturating_pow(earlier));
                self.search(&problem, &known, turn, &monitor, time.min(monitor.elapsed().saturating_add(slice)));
            }
        }
        let proof = monitor.top_bound();
        if let Argument::Packing(weights) = &proof.argument
            && proof.top > known.own.low
            && self.repertoire().learn(weights.to_vec())
        {
            self.turns().weigh_again();
        }
        self.known().take_proof(turn.step, proof);
    }

    fn weigh(&self, problem: &Problem, known: &Known, monitor: &Monitor, time: Duration) {
        let hints = self.repertoire().hints(&known.nearest_weights);
        for hint in hints {
            search::weigh(problem, &hint, known.own.high, monitor, time);
        }
    }

    fn search(&self, problem: &Problem, known: &Known, turn: Turn, monitor: &Monitor, deadline: Duration) {
        let effort = Effort { restarts: None, time: Some(deadline), threads: 1, refine: true, ..Effort::default() };
        let resumption = Resumption {
            plan: known.nearest_plan.as_deref().filter(|_| turn.task != Task::Hunt { is_afresh: true }),
            seed: turn.seed,
            proves: matches!(turn.task, Task::Search(earlier) if earlier >= SEARCHES_BEFORE_PROVING),
        };
        let found = search::resume(problem, resumption, &effort, &self.bound, monitor);
        self.known().take_plan(found.assignment);
    }
}
