//! The phases in sequence (the thesis's Algorithm 4), from the start or from any step.

use super::{Event, Move, Observer, Occupancy, Options, Order, Part, Phase, Stage};
use crate::model::{Assignment, CallId, Channel, Problem, Score, first_broken_rule};

/// The outcome of one run.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Solution {
    /// The final plan. Where the band leaves a call no room, its cell has a channel too few.
    pub assignment: Assignment,
    /// Its span and Y.
    pub score: Score,
    /// The span and Y at the end of each phase that places or moves calls.
    pub phases: Vec<(Phase, Score)>,
    /// Time ran out: the plan is valid, but not the one that its seed gives.
    pub(crate) cut_short: bool,
}

/// A run in progress. Each phase adds its methods in its own file.
pub struct Run<'a> {
    pub(super) problem: &'a Problem,
    pub(super) options: &'a Options,
    pub(super) order: Order,
    pub(super) occupancy: Occupancy<'a>,
    pub(super) cut_short: bool,
    /// The calls that had found no room before the run was paused, rising.
    pub(super) waiting: Vec<CallId>,
    /// Those of the latest swap, rescue or compression.
    pub(super) moves: Vec<Move>,
}

/// One whole run. `options` must have passed [`Options::check`].
pub fn solve(problem: &Problem, options: &Options, observer: &mut impl Observer) -> Solution {
    let order = Run::announce_order(problem, options, observer);
    let nothing_placed = vec![None; problem.call_count()];
    Run::new(problem, options, order, &nothing_placed).finish(Stage::FIRST, observer)
}

impl<'a> Run<'a> {
    /// Phase 1, with the steps that show it.
    pub fn announce_order(problem: &Problem, options: &Options, observer: &mut impl Observer) -> Order {
        observer.step(Event::Start, &[]);
        if options.order.is_none() {
            observer.step(Event::Degrees, &[]);
            observer.step(Event::Keys, &[]);
        }
        observer.step(Event::Ordered, &[]);
        Order::new(problem, options)
    }

    /// A run that has reached `channels`, which must be free of conflicts.
    pub fn new(problem: &'a Problem, options: &'a Options, order: Order, channels: &[Option<Channel>]) -> Self {
        let occupancy = Occupancy::new(problem, channels);
        Self { problem, options, order, occupancy, cut_short: false, waiting: Vec::new(), moves: Vec::new() }
    }

    /// These calls have had their turn, and found no room.
    pub fn with_waiting(self, mut waiting: Vec<CallId>) -> Self {
        waiting.sort_unstable();
        Self { waiting, ..self }
    }

    /// Does all that is left, starting with `stage`.
    pub fn finish(mut self, mut stage: Stage, observer: &mut impl Observer) -> Solution {
        let mut phases = Vec::new();
        if let Stage::Assignment { forcing } = stage {
            self.assign(forcing, observer);
            phases.push(self.end_of(Phase::Assignment));
            stage = Stage::Compression { iterations: 0 };
        }
        if let Stage::Compression { iterations } = stage {
            self.compress(iterations, observer);
            phases.push(self.end_of(Phase::Compression));
            stage = Stage::pass(1);
        }
        if let Stage::Smoothing { pass, position, fell } = stage
            && self.options.runs(Part::Smoothing)
        {
            self.smooth(pass, position, fell, observer);
        }
        phases.push(self.end_of(Phase::Smoothing));
        observer.step(Event::Done, &[]);
        Solution { assignment: self.plan(), score: self.score(), phases, cut_short: self.cut_short }
    }

    /// Every phase leaves a plan that breaks no rule.
    fn end_of(&self, phase: Phase) -> (Phase, Score) {
        debug_assert_eq!(first_broken_rule(self.problem, &self.plan()), None, "after {}", phase.name());
        (phase, self.score())
    }

    fn plan(&self) -> Assignment {
        Assignment::from_calls(self.problem, |call| self.occupancy.channel(call))
    }

    /// Whether to hurry to the end.
    pub(super) fn poll(&mut self, observer: &mut impl Observer) -> bool {
        if !self.cut_short {
            self.cut_short = observer.out_of_time();
        }
        self.cut_short
    }

    fn score(&self) -> Score {
        Score::of(self.occupancy.channels().iter().flatten().copied())
    }
}
