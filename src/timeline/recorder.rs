//! Runs the engine and keeps what it reports. A branch is the same run stopped at an edit,
//! changed, and handed back to the engine.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use super::recipe::{check_channels, check_fit};
use super::{Change, Edit, Recipe, Step, Timeline, why};
use crate::engine::{Event, Keys, Move, Observer, Order, Phase, Run, Stage, Tally};
use crate::model::{Assignment, CallId, Channel, Error, Result};

/// Lets another thread watch a recording and cancel it.
#[derive(Debug, Default)]
pub struct Recording {
    pub steps: AtomicUsize,
    pub placed: AtomicUsize,
    pub cancelled: AtomicBool,
}

struct Recorder<'a> {
    timeline: Timeline,
    recording: &'a Recording,
    channels: Vec<Option<Channel>>,
    tally: Tally,
    stage: Stage,
    /// The engine's steps are taken until there are this many.
    wanted: usize,
}

impl Timeline {
    pub fn record(recipe: Recipe) -> Result<Self> {
        Self::record_watched(recipe, &Recording::default())
    }

    /// A recording that is cancelled ends at the step that it had reached.
    pub fn record_watched(recipe: Recipe, recording: &Recording) -> Result<Self> {
        let (problem, options) = (recipe.instance.problem(), &recipe.options);
        options.check(problem)?;
        let channels = vec![None; problem.call_count()];
        let timeline = Self {
            recipe: recipe.clone(),
            keys: options.order.is_none().then(|| Keys::new(problem, options.ordering, options.seed)),
            steps: Vec::new(),
            moves: Vec::new(),
            checkpoints: vec![(0, channels.clone())],
            orders: Vec::new(),
            surplus: None,
            without_room: Vec::new(),
        };
        let mut recorder = Recorder {
            timeline,
            recording,
            channels,
            tally: Tally::default(),
            stage: Stage::FIRST,
            wanted: usize::MAX,
        };
        let order = match &recipe.start {
            Some(plan) => recorder.import(plan).map(|()| Order::new(problem, options))?,
            None => Run::announce_order(problem, options, &mut recorder),
        };
        recorder.timeline.orders.push((0, order));
        for edit in &recipe.edits {
            recorder.run_engine(edit.after.saturating_add(1));
            if recording.cancelled.load(Relaxed) {
                break;
            }
            recorder.apply(edit)?;
        }
        recorder.run_engine(usize::MAX);
        Ok(recorder.timeline)
    }

    /// The step nearest to `step` that an edit can follow: the order must exist, and the run must
    /// not have ended.
    pub fn editable_step(&self, step: usize) -> usize {
        let last = self.last() - usize::from(self.steps[self.last()].event == Event::Done);
        let ordered = self.steps_of(Phase::Ordering).end;
        // Pins come first, so that no edit can take their place.
        let has_pins =
            self.recipe.start.is_none() && self.problem().calls().any(|call| self.problem().pin(call).is_some());
        step.max((ordered + usize::from(has_pins)).saturating_sub(1)).min(last)
    }
}

impl Recorder<'_> {
    fn import(&mut self, plan: &Assignment) -> Result<()> {
        let instance = self.timeline.recipe.instance.clone();
        let problem = instance.problem();
        check_fit(&instance, plan)?;
        let seated = problem.calls().zip(plan.by_call(problem));
        let moves: Vec<Move> = seated.filter_map(|(call, to)| Some(Move { call, from: None, to: to? })).collect();
        self.push(Event::Imported, &moves);
        let seated = Assignment::from_seats(problem, &self.channels);
        self.timeline.surplus = Some(plan.without(seated.channels()));
        Ok(())
    }

    fn run_engine(&mut self, wanted: usize) {
        let recipe = self.timeline.recipe.clone();
        let problem = recipe.instance.problem();
        let is_sound = || recipe.start.is_none() || self.timeline.faults(&self.channels).is_empty();
        if self.timeline.steps.len() < wanted && is_sound() {
            self.wanted = wanted;
            let order = self.timeline.order_at(usize::MAX).clone();
            let waiting = self.timeline.without_room.iter().map(|&(_, call)| call).collect();
            Run::new(problem, &recipe.options, order, &self.channels).with_waiting(waiting).finish(self.stage, self);
        }
    }

    fn apply(&mut self, edit: &Edit) -> Result<()> {
        let (Change::Move { call, .. } | Change::Reorder { call, .. }) = edit.change;
        let calls = self.channels.len();
        let misplaced = edit.after != self.timeline.last()
            || self.lacks_pins()
            || edit.after != self.timeline.editable_step(edit.after);
        if misplaced
            || call.index() >= calls
            || matches!(edit.change, Change::Reorder { position, .. } if position >= calls)
        {
            let cause = format!("the edit after step {} does not fit this run", edit.after);
            return Err(Error::new(cause, "Remove it from `edits`"));
        }
        match edit.change {
            Change::Move { channel, .. } => self.move_call(call, channel)?,
            Change::Reorder { position, .. } => {
                let order = self.timeline.order_at(usize::MAX);
                let event = Event::Reordered { call, from: order.position(call), to: position };
                let order = order.with_call_at(call, position);
                self.timeline.orders.push((edit.after + 1, order));
                self.push(event, &[]);
            }
        }
        Ok(())
    }

    fn lacks_pins(&self) -> bool {
        let problem = self.timeline.problem();
        self.timeline.recipe.start.is_none()
            && problem.calls().any(|it| problem.pin(it).is_some() && self.channels[it.index()].is_none())
    }

    fn move_call(&mut self, call: CallId, to: Channel) -> Result<()> {
        let instance = self.timeline.instance();
        why::check_limits(instance, call, to)?;
        if let Some(blocker) = why::blockers(instance.problem(), &self.channels, call, to).first() {
            let cause =
                format!("call {} cannot take channel {to}: {}", instance.call_name(call), blocker.describe(instance));
            return Err(Error::new(cause, "Choose a free channel"));
        }
        check_channels(instance, self.channels.iter().flatten().copied().chain([to]))?;
        self.push(Event::Moved { call }, &[Move { call, from: self.channels[call.index()], to }]);
        Ok(())
    }

    fn push(&mut self, event: Event, moves: &[Move]) {
        let Timeline { steps, moves: all_moves, checkpoints, without_room, .. } = &mut self.timeline;
        moves.iter().for_each(|change| self.channels[change.call.index()] = Some(change.to));
        self.tally.apply(moves);
        self.stage = self.stage.after(&event);
        if let Event::NoRoom { call } = event {
            without_room.push((steps.len(), call));
        }
        let phase = event.phase().or(steps.last().map(|step| step.phase)).map(|phase| match event {
            Event::Moved { .. } | Event::Reordered { .. } => phase.max(Phase::Assignment),
            _ => phase,
        });
        let range = all_moves.len()..all_moves.len() + moves.len();
        all_moves.extend_from_slice(moves);
        // A copy per that many moves costs no more than the moves do, and bounds the work of a seek.
        if all_moves.len() - checkpoints.last().map_or(0, |&(done, _)| done) > self.channels.len() {
            checkpoints.push((all_moves.len(), self.channels.clone()));
        }
        let (score, top, placed) = (self.tally.score(), self.tally.top(), self.tally.placed());
        steps.push(Step { event, phase: phase.unwrap_or(Phase::Ordering), score, top, placed, moves: range });
        self.recording.steps.store(steps.len(), Relaxed);
        self.recording.placed.store(placed, Relaxed);
    }
}

impl Observer for Recorder<'_> {
    fn step(&mut self, event: Event, moves: &[Move]) {
        if event.phase() == Some(Phase::Ordering) || !self.out_of_time() {
            self.push(event, moves);
        }
    }

    fn out_of_time(&mut self) -> bool {
        self.timeline.steps.len() >= self.wanted || self.recording.cancelled.load(Relaxed)
    }
}
