//! A run as it stands after one step.

use std::sync::{Arc, OnceLock};

use super::{Origin, Step, Timeline, Totals};
use crate::engine::{Event, Move, Order, Phase};
use crate::model::{
    Assignment, CallId, CellId, Channel, Fault, Instance, MOST_FAULTS, Problem, Toll, check, first_broken_rule, reached,
};

#[derive(Clone, Debug)]
pub struct Moment {
    pub timeline: Arc<Timeline>,
    pub index: usize,
    /// By call.
    pub channels: Vec<Option<Channel>>,
    /// The greedy's plan has none, unless a call slides. A finished plan that lacks channels has a fault for each cell.
    pub faults: Vec<Fault>,
    step: Step,
    holdings: Holdings,
    toll: OnceLock<Arc<Toll>>,
    pub(super) rooms: OnceLock<Arc<[u64]>>,
    pub(super) groups: OnceLock<Vec<Option<usize>>>,
}

/// The placed calls, cell by cell and by rising channel.
#[derive(Clone, Debug)]
struct Holdings {
    calls: Vec<(Channel, CallId)>,
    /// Where each cell's calls start, and then where the last cell's end.
    starts: Vec<usize>,
}

impl Holdings {
    fn new(problem: &Problem, channels: &[Option<Channel>]) -> Self {
        let mut calls = Vec::with_capacity(channels.len());
        let mut starts = vec![0];
        for cell in problem.cells() {
            let start = calls.len();
            for call in problem.calls_of(cell) {
                if let Some(channel) = channels[call.index()] {
                    calls.push((channel, call));
                }
            }
            calls[start..].sort_unstable();
            starts.push(calls.len());
        }
        Self { calls, starts }
    }

    fn of_cell(&self, cell: CellId) -> &[(Channel, CallId)] {
        &self.calls[self.starts[cell.index()]..self.starts[cell.index() + 1]]
    }
}

impl Timeline {
    /// The plan that `channels` make, with any channels that a given plan has beyond the demands.
    fn plan(&self, channels: &[Option<Channel>]) -> Assignment {
        let problem = self.problem();
        let mut by_cell = Vec::with_capacity(problem.cell_count());
        for cell in problem.cells() {
            let mut held: Vec<Channel> = problem.calls_of(cell).filter_map(|call| channels[call.index()]).collect();
            held.extend_from_slice(self.surplus(cell));
            by_cell.push(held);
        }
        self.instance().with_roles(Assignment::new(by_cell), self.recipe.origin.plan_with_roles())
    }

    /// The channels that a given plan has for `cell` beyond its demand.
    pub fn surplus(&self, cell: CellId) -> &[Channel] {
        self.surplus.as_ref().map_or(&[], |surplus| &surplus.channels()[cell.index()])
    }

    /// Placings that are under way do not lack what is yet to come.
    pub(super) fn faults(&self, channels: &[Option<Channel>], is_under_way: bool) -> Vec<Fault> {
        let has_more_to_come = is_under_way && channels.contains(&None);
        let is_yet_to_come = |fault: &Fault| fault.is_shortfall() || matches!(fault, Fault::PinMissing { .. });
        let plan = self.plan(channels);
        let faults = check(self.problem(), &plan).filter(|fault| !(has_more_to_come && is_yet_to_come(fault)));
        let mut faults: Vec<Fault> = faults.take(MOST_FAULTS).collect();
        // So many cells may lack channels that they hide a broken rule.
        if faults.len() == MOST_FAULTS && faults.iter().all(Fault::is_shortfall) {
            faults.splice(0..0, first_broken_rule(self.problem(), &plan));
        }
        faults
    }
}

impl Moment {
    /// A step past the end means the last.
    pub fn new(timeline: Arc<Timeline>, index: usize) -> Self {
        let index = index.min(timeline.last());
        let step = timeline.steps()[index].clone();
        let channels = timeline.channels_at(index);
        Self::with_channels(timeline, index, step, channels)
    }

    /// This step, part of the way through: the calls are on `channels`.
    pub fn midway(&self, channels: Vec<Option<Channel>>) -> Self {
        let Totals { score, top, placed } = Totals::of(&channels);
        let step = Step { score, top, placed, ..self.step.clone() };
        Self::with_channels(self.timeline.clone(), self.index, step, channels)
    }

    /// This moment with `call` on `channel`, whether or not it may be there.
    pub fn with_call_on(&self, call: CallId, channel: Channel) -> Self {
        let mut channels = self.channels.clone();
        channels[call.index()] = Some(channel);
        let mut moment = self.midway(channels);
        let is_engines = self.timeline.recipe.origin.is_greedy() || self.step.phase > Phase::Assignment;
        if is_engines {
            let plan = moment.plan();
            let is_broken_rule = |fault: &Fault| matches!(fault, Fault::TooClose { .. } | Fault::Barred { .. });
            moment.faults = check(self.problem(), &plan).filter(is_broken_rule).take(MOST_FAULTS).collect();
        }
        moment
    }

    fn with_channels(timeline: Arc<Timeline>, index: usize, step: Step, channels: Vec<Option<Channel>>) -> Self {
        let holdings = Holdings::new(timeline.problem(), &channels);
        let faults = match timeline.recipe.origin {
            // The engine breaks no rule, and only takes over a plan that breaks none.
            Origin::Greedy => Vec::new(),
            _ if step.phase > Phase::Assignment => Vec::new(),
            Origin::Given { .. } | Origin::Found { .. } => timeline.faults(&channels, false),
            Origin::Replay { .. } | Origin::Log { .. } => timeline.faults(&channels, index < timeline.last()),
            Origin::Hand { .. } => timeline.faults(&channels, true),
        };
        Self {
            timeline,
            index,
            channels,
            faults,
            step,
            holdings,
            toll: OnceLock::new(),
            rooms: OnceLock::new(),
            groups: OnceLock::new(),
        }
    }

    /// Another step of the same run.
    pub fn at(&self, index: usize) -> Self {
        Self::new(self.timeline.clone(), index)
    }

    pub fn is_last(&self) -> bool {
        self.index == self.timeline.last()
    }

    /// The step at which to show a run that replaces this one: the same, or from the end, the end.
    pub fn step_to_keep(&self) -> usize {
        if self.is_last() { usize::MAX } else { self.index }
    }

    pub fn instance(&self) -> &Instance {
        self.timeline.instance()
    }

    pub fn problem(&self) -> &Problem {
        self.timeline.problem()
    }

    pub fn step(&self) -> &Step {
        &self.step
    }

    pub fn event(&self) -> &Event {
        &self.step().event
    }

    pub fn moves(&self) -> &[Move] {
        self.timeline.moves(self.index)
    }

    pub fn order(&self) -> &Order {
        self.timeline.order_at(self.index)
    }

    pub fn channel(&self, call: CallId) -> Option<Channel> {
        self.channels[call.index()]
    }

    /// How this step moved `call`, if it did.
    pub fn move_of(&self, call: CallId) -> Option<Move> {
        let moves = self.moves();
        let index = match self.event() {
            // These list their many moves by call number.
            Event::Compress { .. } | Event::Imported | Event::Pinned | Event::Rescue { .. } => {
                moves.binary_search_by_key(&call, |change| change.call).ok()?
            }
            _ => moves.iter().position(|change| change.call == call)?,
        };
        Some(moves[index])
    }

    /// The placed calls of `cell`, by rising channel.
    pub fn held(&self, cell: CellId) -> &[(Channel, CallId)] {
        self.holdings.of_cell(cell)
    }

    /// The same for all parts of the user's cell that `part` belongs to.
    pub fn held_with(&self, part: CellId) -> Vec<(Channel, CallId)> {
        let mut held: Vec<(Channel, CallId)> =
            self.instance().parts_with(part).flat_map(|part| self.held(part)).copied().collect();
        held.sort_unstable();
        held
    }

    /// The call of `cell` that is on `channel`, if any.
    pub fn holder(&self, cell: CellId, channel: Channel) -> Option<CallId> {
        let held = self.held(cell);
        let index = held.binary_search_by_key(&channel, |&(held_channel, _)| held_channel).ok()?;
        let (_, call) = held[index];
        Some(call)
    }

    /// Every placed call, by rising channel.
    pub fn rising(&self) -> Vec<(Channel, CallId)> {
        let mut calls = self.holdings.calls.clone();
        calls.sort_unstable();
        calls
    }

    pub fn plan(&self) -> Assignment {
        self.timeline.plan(&self.channels)
    }

    /// The interference among the placed calls, worked out once.
    pub fn toll(&self) -> Arc<Toll> {
        self.toll.get_or_init(|| Toll::of(self.instance(), self.plan()).into()).clone()
    }

    /// Whether every call is placed without a conflict.
    pub fn is_whole(&self) -> bool {
        self.step().placed == self.channels.len() && self.faults.is_empty()
    }

    /// What the greedy lowers: the span or, under limits, the top.
    pub fn reached(&self) -> Channel {
        reached(self.problem(), self.step().score.span, self.step().top)
    }

    pub fn is_room_for(&self, call: CallId, channel: Channel) -> bool {
        self.free_for(call).iter().any(|room| room.contains(&channel))
    }

    /// The calls that have found no room, and still have none, by number.
    pub fn turned_away(&self) -> Vec<CallId> {
        let mut calls = Vec::new();
        for turned_away in &self.timeline.without_room {
            if turned_away.step > self.index {
                break;
            }
            if self.channel(turned_away.call).is_none() {
                calls.push(turned_away.call);
            }
        }
        calls.sort_unstable();
        calls
    }
}
