//! What a search has found so far, shared with whoever shows it or may stop it.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use crate::engine::{Phase, Solution};
use crate::model::{Assignment, Score};

/// Who made a plan.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// The thesis's algorithm, which its seed replays.
    Greedy,
    /// The thesis's algorithm until time ran out, then first fit.
    CutShort,
    /// Our local search.
    Refined,
}

impl Origin {
    pub fn name(self) -> &'static str {
        match self {
            Self::Greedy => "greedy",
            Self::CutShort => "cut-short",
            Self::Refined => "refined",
        }
    }
}

/// A valid plan and where it came from.
#[derive(Clone, Debug, PartialEq)]
pub struct Found {
    pub assignment: Assignment,
    pub score: Score,
    pub origin: Origin,
    /// The seed of the greedy run that made it or that it grew from, and that run's phases.
    pub seed: u64,
    pub phases: Vec<(Phase, Score)>,
}

impl Found {
    pub(super) fn of_run(solution: Solution, seed: u64) -> Self {
        let origin = if solution.cut_short { Origin::CutShort } else { Origin::Greedy };
        Self { assignment: solution.assignment, score: solution.score, origin, seed, phases: solution.phases }
    }

    /// Lowest span, then lowest Y, then lowest seed.
    pub(super) fn beats(&self, other: &Self) -> bool {
        (self.score.span, self.score.y, self.seed) < (other.score.span, other.score.y, other.seed)
    }
}

/// The whole runs that ended on one span.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pile {
    pub runs: u64,
    /// The lowest Y among them, and its seed.
    pub best: (f64, u64),
}

#[derive(Clone, Debug, Default)]
pub struct Progress {
    pub runs: u64,
    pub by_span: BTreeMap<u32, Pile>,
    /// Each time the best span fell.
    pub history: Vec<(Duration, u32)>,
    pub best: Option<Arc<Found>>,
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

    pub(super) fn report(&self, found: Found) {
        let mut progress = self.progress();
        let Score { span, y } = found.score;
        if found.origin == Origin::Greedy {
            progress.runs += 1;
            let pile = progress.by_span.entry(span).or_insert(Pile { runs: 0, best: (y, found.seed) });
            pile.runs += 1;
            if (y, found.seed) < pile.best {
                pile.best = (y, found.seed);
            }
        }
        if progress.history.last().is_none_or(|&(_, best)| span < best) {
            progress.history.push((self.elapsed(), span));
        }
        if progress.best.as_ref().is_none_or(|best| found.beats(best)) {
            progress.best = Some(Arc::new(found));
        }
    }
}
