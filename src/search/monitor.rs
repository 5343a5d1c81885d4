//! What a search has found so far, shared with whoever shows it or may stop it.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};

use super::{Offers, Pattern, TopBound};
use crate::engine::{Phase, Solution};
use crate::model::{Assignment, Channel, Problem, Score, first_broken_rule, reached};

/// How a search made a plan. Run files have these names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Method {
    /// The thesis's algorithm, which its seed replays.
    Greedy,
    /// The thesis's algorithm until time ran out, then first fit.
    CutShort,
    /// Our own search.
    Refined,
    /// An old plan, changed as little as could be.
    Mended,
    /// The search for the least interference.
    Annealed,
}

impl Method {
    /// As the user reads it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Greedy => "greedy",
            Self::CutShort => "cut-short",
            Self::Refined => "refined",
            Self::Mended => "mended",
            Self::Annealed => "annealed",
        }
    }

    /// The `method` of a plan file.
    pub fn name_in_json(self) -> &'static str {
        if self == Self::Mended { "replanned" } else { self.name() }
    }
}

/// A plan that breaks no rule, and where it came from.
#[derive(Clone, Debug, PartialEq)]
pub struct Found {
    pub assignment: Assignment,
    pub score: Score,
    /// What the search lowers: the top, or without limits the span.
    pub top: Channel,
    pub unserved: usize,
    pub method: Method,
    /// The seed of the greedy run that made it or that it grew from, and that run's phases.
    pub seed: u64,
    pub phases: Vec<(Phase, Score)>,
    /// The calls that this greedy run left out, in all of its phases.
    pub unserved_by_greedy: usize,
    /// The regular plan that it is, or has grown from.
    pub pattern: Option<Arc<Pattern>>,
}

impl Found {
    pub(super) fn of_run(problem: &Problem, solution: Solution, seed: u64) -> Self {
        let method = if solution.cut_short { Method::CutShort } else { Method::Greedy };
        let measured = Self::measured(problem, solution.assignment, method, seed);
        Self { phases: solution.phases, unserved_by_greedy: measured.unserved, ..measured }
    }

    /// Another plan that has grown from this one.
    pub(super) fn with_plan(&self, problem: &Problem, assignment: Assignment, method: Method) -> Self {
        let measured = Self::measured(problem, assignment, method, self.seed);
        Self {
            phases: self.phases.clone(),
            unserved_by_greedy: self.unserved_by_greedy,
            pattern: self.pattern.clone(),
            ..measured
        }
    }

    pub(super) fn measured(problem: &Problem, assignment: Assignment, method: Method, seed: u64) -> Self {
        debug_assert_eq!(first_broken_rule(problem, &assignment), None, "in a {} plan", method.name());
        let score = assignment.score();
        let top = reached(problem, score.span, assignment.top());
        let unserved = problem.call_count() - assignment.served();
        Self {
            assignment,
            score,
            top,
            unserved,
            method,
            seed,
            phases: Vec::new(),
            unserved_by_greedy: 0,
            pattern: None,
        }
    }

    pub(super) fn is_whole(&self) -> bool {
        self.unserved == 0
    }

    /// Its seed replays it, so it need not be stored.
    pub fn is_whole_greedy_run(&self) -> bool {
        self.method == Method::Greedy && self.is_whole()
    }

    /// Whether a search for a lower top can stop.
    pub fn meets(&self, top_bound: &TopBound) -> bool {
        self.is_whole() && self.top <= top_bound.top
    }

    /// Whether it serves more calls, or as many under a lower top.
    pub(super) fn gains_on(&self, other: &Self) -> bool {
        (self.unserved, self.top) < (other.unserved, other.top)
    }

    /// Most calls served, then lowest top, then lowest Y, then lowest seed.
    pub(super) fn beats(&self, other: &Self) -> bool {
        (self.unserved, self.top, self.score.y, self.seed) < (other.unserved, other.top, other.score.y, other.seed)
    }
}

/// The whole runs that served every call and ended on one span, or with limits on one top.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct RunsAtTop {
    pub runs: u64,
    /// The lowest Y among them, and its seed.
    pub best: (f64, u64),
}

#[derive(Clone, Debug, Default)]
pub struct Progress {
    pub runs: u64,
    pub by_top: BTreeMap<u32, RunsAtTop>,
    /// Each time the best span fell.
    pub history: Vec<(Duration, u32)>,
    /// Each time the least interference fell, if that is the aim. The first is that of the plan it started from.
    pub cooling: Vec<(Duration, f64)>,
    /// What changes to a live plan can buy, if that is being searched for.
    pub offers: Offers,
    pub best: Option<Arc<Found>>,
    /// The highest that is proven.
    pub top_bound: Arc<TopBound>,
    /// The exact solver was left out, since its model would be too large.
    pub is_beyond_proof: bool,
}

impl Progress {
    /// That of the best plan, if it is the aim.
    pub fn interference(&self) -> Option<f64> {
        self.cooling.last().map(|&(_, least)| least)
    }

    fn is_bound_sound(&self) -> bool {
        self.history.last().is_none_or(|&(_, best_top)| self.top_bound.top <= best_top)
    }

    fn count_run(&mut self, found: &Found) {
        self.runs += 1;
        if !found.is_whole() {
            return;
        }
        let y_and_seed = (found.score.y, found.seed);
        let pile = self.by_top.entry(found.top).or_insert(RunsAtTop { runs: 0, best: y_and_seed });
        pile.runs += 1;
        if y_and_seed < pile.best {
            pile.best = y_and_seed;
        }
    }
}

pub struct Monitor {
    started: Instant,
    stop: Arc<AtomicBool>,
    progress: Mutex<Progress>,
}

impl Default for Monitor {
    fn default() -> Self {
        Self::stopped_by(Arc::default())
    }
}

impl Monitor {
    /// Starts the clock of a search that ends once `stop` is set.
    pub fn stopped_by(stop: Arc<AtomicBool>) -> Self {
        Self { started: Instant::now(), stop, progress: Mutex::default() }
    }

    pub fn stop(&self) {
        self.stop.store(true, Relaxed);
    }

    pub fn is_stopped(&self) -> bool {
        self.stop.load(Relaxed)
    }

    pub fn elapsed(&self) -> Duration {
        self.started.elapsed()
    }

    pub fn is_past(&self, limit: Option<Duration>) -> bool {
        self.is_stopped() || limit.is_some_and(|limit| self.elapsed() >= limit)
    }

    pub fn progress(&self) -> MutexGuard<'_, Progress> {
        self.progress.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn top_bound(&self) -> Arc<TopBound> {
        self.progress().top_bound.clone()
    }

    /// Keeps `top_bound` if it is higher, or is the first to name the cells behind the same top.
    pub fn raise(&self, top_bound: TopBound) {
        let mut progress = self.progress();
        let known = &progress.top_bound;
        let explains_known = top_bound.top == known.top && known.cells.is_empty();
        if top_bound.top > known.top || explains_known {
            progress.top_bound = top_bound.into();
        }
        debug_assert!(progress.is_bound_sound(), "a bound is above a whole plan");
    }

    /// A monitor with the same clock and stop, for a search inside this one.
    pub fn aside(&self) -> Arc<Self> {
        Self { started: self.started, stop: self.stop.clone(), progress: Mutex::default() }.into()
    }

    /// A monitor with the same stop, for a search that has a time of its own.
    pub fn anew(&self) -> Self {
        Self::stopped_by(self.stop.clone())
    }

    /// From the first such report on, the best plan is the one with the least interference.
    pub(super) fn report_quieter(&self, found: Found, interference: f64) {
        let mut progress = self.progress();
        if progress.interference().is_none_or(|least| interference < least) {
            progress.cooling.push((self.elapsed(), interference));
            progress.best = Some(Arc::new(found));
        }
    }

    pub(super) fn report(&self, found: Found) {
        let mut progress = self.progress();
        if found.method == Method::Greedy {
            progress.count_run(&found);
        }
        let is_lowest_yet = progress.history.last().is_none_or(|&(_, lowest)| found.top < lowest);
        if found.is_whole() && is_lowest_yet {
            progress.history.push((self.elapsed(), found.top));
        }
        if progress.best.as_ref().is_none_or(|best| found.beats(best)) {
            progress.best = Some(Arc::new(found));
        }
        debug_assert!(progress.is_bound_sound(), "a whole plan is under the bound");
    }
}
