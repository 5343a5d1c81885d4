//! Runs the engine and keeps what it reports. A branch is the same run stopped at an edit,
//! changed, and handed back to the engine.

use std::collections::VecDeque;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use super::ledger::Ledger;
use super::recipe::{check_channels, check_fit};
use super::{
    Change, Checkpoint, DatedOrder, Edit, LoggedMove, Origin, Placing, Recipe, Step, Then, Timeline, TurnedAway,
    placings, why,
};
use crate::engine::{Event, Keys, Move, Observer, Options, Order, Phase, Run, Stage, Tally};
use crate::model::{Assignment, CallId, Channel, Error, Result};

/// A small network would otherwise have more checkpoints than a long log has room for.
const LEAST_CHECKPOINT_SPACING: usize = 32;

/// Lets another thread watch a recording and cancel it.
#[derive(Debug, Default)]
pub struct Recording {
    pub steps: AtomicUsize,
    pub placed: AtomicUsize,
    pub cancelled: AtomicBool,
}

impl Recording {
    fn is_cancelled(&self) -> bool {
        self.cancelled.load(Relaxed)
    }
}

impl Timeline {
    pub fn record(recipe: Recipe) -> Result<Self> {
        Self::record_watched(recipe, &Recording::default())
    }

    /// A recording that is cancelled ends at the step that it had reached.
    pub fn record_watched(recipe: Recipe, recording: &Recording) -> Result<Self> {
        recipe.options.check(recipe.instance.problem())?;
        let mut recorder = Recorder::new(&recipe, recording);
        recorder.begin(&recipe)?;
        for edit in &recipe.edits {
            recorder.run_engine(edit.after.saturating_add(1));
            if recording.is_cancelled() {
                break;
            }
            recorder.apply(edit)?;
        }
        recorder.run_engine(usize::MAX);
        match recorder.first_undoable.filter(|_| recipe.edits.is_empty()) {
            Some(number) => Err(Error::new(format!("move {number} cannot be done"), "Remove it from `moves`")),
            None => Ok(recorder.timeline),
        }
    }

    /// The step nearest to `step` that an edit can follow: the order must exist, and the run must
    /// not have ended.
    pub fn editable_step(&self, step: usize) -> usize {
        let mut opening_steps = self.steps_of(Phase::Ordering).end;
        // Pins come first, so that no edit can take their place.
        if self.pins_to_place().next().is_some() {
            opening_steps += 1;
        }
        let earliest = opening_steps.saturating_sub(1);
        let has_ended = self.steps[self.last()].event == Event::Done;
        let latest = if has_ended { self.last() - 1 } else { self.last() };
        step.max(earliest).min(latest)
    }

    /// The pinned calls that take their channels in a step of their own. A given plan and a replay have them anyway.
    fn pins_to_place(&self) -> impl Iterator<Item = CallId> {
        let problem = self.problem();
        let places_pins = matches!(self.recipe.origin, Origin::Greedy | Origin::Hand { .. });
        problem.calls().filter(move |&call| places_pins && problem.pin(call).is_some())
    }

    fn latest_order(&self) -> &Order {
        self.order_at(usize::MAX)
    }
}

struct Recorder<'a> {
    timeline: Timeline,
    recording: &'a Recording,
    /// Each call's channel after the latest step.
    channels: Vec<Option<Channel>>,
    tally: Tally,
    stage: Stage,
    /// The engine's steps are taken until there are this many.
    wanted_steps: usize,
    /// The placings of a replay that are still to come.
    to_replay: VecDeque<Move>,
    /// The same for a log.
    log: &'a [LoggedMove],
    /// From 1. After an edit, such moves are passed over.
    first_undoable: Option<usize>,
    /// Kept while the steps are someone else's.
    ledger: Option<Ledger<'a>>,
    /// The steps and moves since the last checkpoint.
    work_of_seek: usize,
}

impl<'a> Recorder<'a> {
    fn new(recipe: &'a Recipe, recording: &'a Recording) -> Self {
        let problem = recipe.instance.problem();
        let options = &recipe.options;
        let channels = vec![None; problem.call_count()];
        let log = recipe.origin.log().unwrap_or_default();
        let keys = (options.order.is_none() && !recipe.origin.has_own_steps())
            .then(|| Keys::new(problem, options.ordering, options.seed));
        let timeline = Timeline {
            recipe: recipe.clone(),
            keys,
            // With room for the first step and the last, so that a long log is never copied.
            steps: Vec::with_capacity(log.len() + 2),
            moves: Vec::new(),
            checkpoints: vec![Checkpoint { steps_made: 0, channels: channels.clone() }],
            orders: Vec::new(),
            surplus: None,
            without_room: Vec::new(),
            reach: None,
            last_turns: OnceLock::new(),
        };
        Self {
            timeline,
            recording,
            channels,
            tally: Tally::default(),
            stage: Stage::FIRST,
            wanted_steps: usize::MAX,
            to_replay: VecDeque::new(),
            log,
            first_undoable: None,
            ledger: recipe.origin.has_own_steps().then(|| Ledger::new(problem)),
            work_of_seek: 0,
        }
    }

    /// Records the ordering phase, or the given plan.
    fn begin(&mut self, recipe: &Recipe) -> Result<()> {
        let problem = recipe.instance.problem();
        let order = match &recipe.origin {
            Origin::Greedy => Run::announce_order(problem, &recipe.options, self),
            Origin::Given { plan, .. } | Origin::Found { plan, .. } => {
                self.import(plan)?;
                Order::new(problem, &recipe.options)
            }
            Origin::Replay { placings, .. } => self.begin_replay(placings)?,
            Origin::Hand { .. } => self.begin_replay(&[])?,
            Origin::Log { moves, .. } => {
                check_channels(&recipe.instance, moves.iter().filter_map(|logged| logged.to))?;
                self.begin_replay(&[])?
            }
        };
        self.timeline.orders.push(DatedOrder { first_step: 0, order });
        Ok(())
    }

    /// Gives the order: that of the placings, and then any other calls by number.
    fn begin_replay(&mut self, placings: &[Placing]) -> Result<Order> {
        let instance = self.timeline.recipe.instance.clone();
        let problem = instance.problem();
        check_channels(&instance, placings.iter().map(|placing| placing.channel))?;
        let calls = placings::calls_of(&instance, placings)?;
        let mut is_listed = vec![false; problem.call_count()];
        for (&call, placing) in calls.iter().zip(placings) {
            is_listed[call.index()] = true;
            self.to_replay.push_back(Move { call, from: None, to: placing.channel });
        }
        self.push(Event::Start, &[]);
        let pinned = self.timeline.pins_to_place();
        let pins: Vec<Move> =
            pinned.filter_map(|call| Some(Move { call, from: None, to: problem.pin(call)? })).collect();
        if !pins.is_empty() {
            self.push(Event::Pinned, &pins);
        }
        let unlisted = problem.calls().filter(|call| !is_listed[call.index()]);
        let order = calls.into_iter().chain(unlisted).map(CallId::index).collect();
        Ok(Order::new(problem, &Options { order: Some(order), ..Options::default() }))
    }

    /// A call that an edit has placed already is passed over.
    fn replay(&mut self) {
        while !self.out_of_time()
            && let Some(change) = self.to_replay.pop_front()
        {
            if self.channels[change.call.index()].is_none() {
                self.push(Event::Place { call: change.call, forces: false }, &[change]);
            }
        }
    }

    fn replay_log(&mut self) {
        while !self.out_of_time()
            && let Some((&logged, rest)) = self.log.split_first()
        {
            self.log = rest;
            let Some(call) = self.ledger.as_ref().and_then(|ledger| ledger.call_for(logged)) else {
                self.first_undoable.get_or_insert(self.timeline.steps.len());
                continue;
            };
            match (logged.from, logged.to) {
                (None, Some(to)) => self.push(Event::Place { call, forces: false }, &[Move { call, from: None, to }]),
                (from, Some(to)) => self.push(Event::Shifted { call }, &[Move { call, from, to }]),
                (Some(from), None) => self.push(Event::Removed { call, from }, &[]),
                (None, None) => {}
            }
        }
    }

    fn import(&mut self, plan: &Assignment) -> Result<()> {
        let instance = self.timeline.recipe.instance.clone();
        let problem = instance.problem();
        check_fit(&instance, plan)?;
        let mut moves = Vec::new();
        for (call, channel) in problem.calls().zip(instance.keepable(plan).by_call(problem)) {
            if let Some(to) = channel {
                moves.push(Move { call, from: None, to });
            }
        }
        self.push(Event::Imported, &moves);
        let seated = Assignment::from_channels_by_call(problem, &self.channels);
        self.timeline.surplus = Some(plan.without(seated.channels()));
        Ok(())
    }

    /// Lets the engine go on until the timeline has `wanted_steps`, or the run ends.
    fn run_engine(&mut self, wanted_steps: usize) {
        self.wanted_steps = wanted_steps;
        self.replay();
        self.replay_log();
        if self.out_of_time() && !self.log.is_empty() {
            return;
        }
        if self.timeline.steps.len() >= wanted_steps || self.timeline.recipe.is_plan() || !self.can_engine_go_on() {
            return;
        }
        let recipe = self.timeline.recipe.clone();
        if recipe.origin.then() == Some(Then::Nothing) {
            self.push(Event::Done, &[]);
            return;
        }
        // The engine breaks no rule.
        self.ledger = None;
        let order = self.timeline.latest_order().clone();
        let waiting = self.timeline.without_room.iter().map(|turned_away| turned_away.call).collect();
        let options = recipe.engine_options();
        let run = Run::new(recipe.instance.problem(), &options, order, &self.channels).with_waiting(waiting);
        run.finish(self.stage, self);
    }

    /// It takes over from someone else only once their plan is whole and valid.
    fn can_engine_go_on(&self) -> bool {
        let is_whole = || !self.channels.contains(&None) && self.timeline.faults(&self.channels, false).is_empty();
        self.timeline.recipe.origin.is_greedy() || is_whole()
    }

    fn apply(&mut self, edit: &Edit) -> Result<()> {
        if !self.can_edit_after(edit.after) || !self.is_in_range(edit.change) {
            let cause = format!("the edit after step {} does not fit this run", edit.after);
            return Err(Error::new(cause, "Remove it from `edits`"));
        }
        match edit.change {
            Change::Move { call, channel } => self.move_call(call, channel)?,
            Change::Reorder { call, position } => self.reorder(call, position),
        }
        Ok(())
    }

    fn can_edit_after(&self, step: usize) -> bool {
        let are_pins_placed = self.timeline.pins_to_place().all(|call| self.channels[call.index()].is_some());
        step == self.timeline.last() && are_pins_placed && step == self.timeline.editable_step(step)
    }

    fn is_in_range(&self, change: Change) -> bool {
        let call_count = self.channels.len();
        match change {
            Change::Move { call, .. } => call.index() < call_count,
            Change::Reorder { call, position } => call.index() < call_count && position < call_count,
        }
    }

    fn move_call(&mut self, call: CallId, to: Channel) -> Result<()> {
        let instance = self.timeline.instance();
        why::check_limits(instance, call, to)?;
        if let Some(blocker) = why::blockers(instance.problem(), &self.channels, call, to).first() {
            let name = instance.call_name(call);
            let cause = format!("call {name} cannot take channel {to}: {}", blocker.describe(instance));
            return Err(Error::new(cause, "Choose a free channel"));
        }
        check_channels(instance, self.channels.iter().flatten().copied().chain([to]))?;
        let from = self.channels[call.index()];
        self.push(Event::Moved { call }, &[Move { call, from, to }]);
        Ok(())
    }

    fn reorder(&mut self, call: CallId, position: usize) {
        let old_order = self.timeline.latest_order();
        let event = Event::Reordered { call, from: old_order.position(call), to: position };
        let order = old_order.with_call_at(call, position);
        self.timeline.orders.push(DatedOrder { first_step: self.timeline.steps.len(), order });
        self.push(event, &[]);
    }

    /// Adds a step to the timeline.
    fn push(&mut self, event: Event, moves: &[Move]) {
        let first_move = self.timeline.moves.len();
        let breaks_a_rule = self.make_moves(moves);
        if let Event::Removed { call, from } = event {
            self.take_out(call, from);
        }
        self.stage = self.stage.after(&event);
        if let Event::NoRoom { call } = event {
            self.timeline.without_room.push(TurnedAway { step: self.timeline.steps.len(), call });
        }
        let step = Step {
            phase: self.phase_of(&event),
            event,
            score: self.tally.score(),
            top: self.tally.top(),
            placed: self.tally.placed(),
            violations: self.ledger.as_ref().map_or(0, |ledger| ledger.violations),
            breaks_a_rule,
            moves: first_move..self.timeline.moves.len(),
        };
        self.timeline.steps.push(step);
        self.keep_checkpoint_if_due(moves.len());
        self.report_progress();
    }

    /// Tells whether the last of them breaks a rule.
    fn make_moves(&mut self, moves: &[Move]) -> bool {
        let mut breaks_a_rule = false;
        for &Move { call, from, to } in moves {
            self.channels[call.index()] = Some(to);
            let [lowest, highest] = self.timeline.reach.unwrap_or([to; 2]);
            self.timeline.reach = Some([lowest.min(to), highest.max(to)]);
            breaks_a_rule = self.ledger.as_mut().is_some_and(|ledger| ledger.count_move(call, from, Some(to)));
        }
        self.tally.apply(moves);
        self.timeline.moves.extend_from_slice(moves);
        breaks_a_rule
    }

    fn take_out(&mut self, call: CallId, from: Channel) {
        self.channels[call.index()] = None;
        self.tally.remove(from);
        if let Some(ledger) = &mut self.ledger {
            ledger.count_move(call, Some(from), None);
        }
    }

    /// One copy for as many moves as there are calls costs no more than the moves do, and bounds
    /// the work of a seek.
    fn keep_checkpoint_if_due(&mut self, new_moves: usize) {
        self.work_of_seek += new_moves.max(1);
        if self.work_of_seek > self.channels.len().max(LEAST_CHECKPOINT_SPACING) {
            self.work_of_seek = 0;
            let checkpoint = Checkpoint { steps_made: self.timeline.steps.len(), channels: self.channels.clone() };
            self.timeline.checkpoints.push(checkpoint);
        }
    }

    /// An edit belongs to the phase that it interrupts, or to assignment if it follows the ordering.
    fn phase_of(&self, event: &Event) -> Phase {
        match (event.phase(), self.timeline.steps.last()) {
            (Some(phase), _) => phase,
            (None, Some(interrupted)) => interrupted.phase.max(Phase::Assignment),
            (None, None) => Phase::Ordering,
        }
    }

    fn report_progress(&self) {
        self.recording.steps.store(self.timeline.steps.len(), Relaxed);
        self.recording.placed.store(self.tally.placed(), Relaxed);
    }
}

impl Observer for Recorder<'_> {
    fn step(&mut self, event: Event, moves: &[Move]) {
        // Even a cancelled recording keeps the ordering, so that it has a step 0.
        if event.phase() == Some(Phase::Ordering) || !self.out_of_time() {
            self.push(event, moves);
        }
    }

    fn out_of_time(&mut self) -> bool {
        self.timeline.steps.len() >= self.wanted_steps || self.recording.is_cancelled()
    }
}
