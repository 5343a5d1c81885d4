//! A run as it stands after one step.

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::{Step, Timeline, Totals};
use crate::engine::{Event, Move, Order, Phase, Triangle};
use crate::model::{Assignment, CallId, CellId, Channel, Fault, Instance, Problem, check};

/// A bad plan can have calls x calls faults; this many are more than anyone reads.
const MOST_FAULTS: usize = 10_000;

#[derive(Clone, Debug)]
pub struct Moment {
    pub timeline: Arc<Timeline>,
    pub index: usize,
    /// By call.
    pub channels: Vec<Option<Channel>>,
    /// Only a given plan can have any.
    pub faults: Vec<Fault>,
    step: Step,
    /// The placed calls, cell by cell and by rising channel, and where each cell starts.
    held: Vec<(Channel, CallId)>,
    first_held: Vec<usize>,
}

impl Timeline {
    /// The plan that `channels` make, with any channels that a given plan has beyond the demands.
    fn plan(&self, channels: &[Option<Channel>]) -> Assignment {
        let problem = self.problem();
        let of_cell = |cell: CellId| {
            let placed = problem.calls_of(cell).filter_map(|call| channels[call.index()]);
            placed.chain(self.surplus(cell).iter().copied()).collect()
        };
        Assignment::new(problem.cells().map(of_cell).collect())
    }

    /// The channels that a given plan has for `cell` beyond its demand.
    pub fn surplus(&self, cell: CellId) -> &[Channel] {
        self.surplus.as_ref().map_or(&[], |surplus| &surplus.channels()[cell.index()])
    }

    pub(super) fn faults(&self, channels: &[Option<Channel>]) -> Vec<Fault> {
        check(self.problem(), &self.plan(channels)).take(MOST_FAULTS).collect()
    }
}

impl Moment {
    /// A step past the end means the last.
    pub fn new(timeline: Arc<Timeline>, index: usize) -> Self {
        let index = index.min(timeline.last());
        let (step, channels) = (timeline.steps()[index].clone(), timeline.channels_at(index));
        Self::holding(timeline, index, step, channels)
    }

    /// This step, part of the way through: the calls are on `channels`.
    pub fn midway(&self, channels: Vec<Option<Channel>>) -> Self {
        let Totals { score, top, placed } = Totals::of(&channels);
        let step = Step { score, top, placed, ..self.step.clone() };
        Self::holding(self.timeline.clone(), self.index, step, channels)
    }

    fn holding(timeline: Arc<Timeline>, index: usize, step: Step, channels: Vec<Option<Channel>>) -> Self {
        let problem = timeline.problem();
        let (mut held, mut first_held) = (Vec::with_capacity(channels.len()), vec![0]);
        for cell in problem.cells() {
            let start = held.len();
            held.extend(problem.calls_of(cell).filter_map(|call| Some((channels[call.index()]?, call))));
            held[start..].sort_unstable();
            first_held.push(held.len());
        }
        let is_given = timeline.recipe.start.is_some() && step.phase <= Phase::Assignment;
        let faults = if is_given { timeline.faults(&channels) } else { Vec::new() };
        Self { timeline, index, channels, faults, step, held, first_held }
    }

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
        match self.event() {
            // These list their many moves by call number.
            Event::Compress { .. } | Event::Imported | Event::Pinned | Event::Rescue { .. } => {
                self.moves().binary_search_by_key(&call, |change| change.call).ok().map(|found| self.moves()[found])
            }
            _ => self.moves().iter().copied().find(|change| change.call == call),
        }
    }

    /// The placed calls of `cell`, by rising channel.
    pub fn held(&self, cell: CellId) -> &[(Channel, CallId)] {
        &self.held[self.first_held[cell.index()]..self.first_held[cell.index() + 1]]
    }

    /// The call of `cell` that is on `channel`, if any.
    pub fn holder(&self, cell: CellId, channel: Channel) -> Option<CallId> {
        let held = self.held(cell);
        held.binary_search_by_key(&channel, |&(own, _)| own).ok().map(|found| held[found].1)
    }

    /// Every placed call, by rising channel.
    pub fn rising(&self) -> Vec<(Channel, CallId)> {
        let mut all = self.held.clone();
        all.sort_unstable();
        all
    }

    pub fn plan(&self) -> Assignment {
        self.timeline.plan(&self.channels)
    }

    /// Whether every call is placed without a conflict.
    pub fn is_whole(&self) -> bool {
        self.step().placed == self.channels.len() && self.faults.is_empty()
    }

    /// The calls that have found no room, and still have none.
    pub fn unserved(&self) -> Vec<CallId> {
        let so_far = self.timeline.without_room.iter().take_while(|&&(step, _)| step <= self.index);
        let mut calls: Vec<CallId> =
            so_far.map(|&(_, call)| call).filter(|&call| self.channel(call).is_none()).collect();
        calls.sort_unstable();
        calls
    }

    /// The channels up to `top` that one more call of `cell` could take.
    pub fn free_ranges(&self, cell: CellId, top: Channel) -> Vec<RangeInclusive<Channel>> {
        self.free_without(None, cell, top)
    }

    /// The channels that `call` could move to. Without limits the last range has no end.
    pub fn free_for(&self, call: CallId) -> Vec<RangeInclusive<Channel>> {
        self.free_without(Some(call), self.problem().cell_of(call), Channel::MAX - 1)
    }

    fn free_without(&self, lifted: Option<CallId>, cell: CellId, top: Channel) -> Vec<RangeInclusive<Channel>> {
        let mut windows = Vec::new();
        for link in self.problem().links(cell) {
            windows.extend(
                self.held(link.cell)
                    .iter()
                    .filter(|&&(_, call)| Some(call) != lifted)
                    .map(|&(held, _)| ((held + 1).saturating_sub(link.gap), held + link.gap)),
            );
        }
        if (top as usize) < 4 * windows.len() {
            // In a crowded band, keeping the longest window of each start is quicker than sorting.
            let mut longest: Vec<_> = (0..=top).map(|start| (start, start)).collect();
            for (start, end) in windows.into_iter().filter(|&(start, _)| start <= top) {
                longest[start as usize].1 = longest[start as usize].1.max(end);
            }
            longest.retain(|(start, end)| start < end);
            windows = longest;
        } else {
            windows.sort_unstable();
        }
        let (mut free, mut next, usable) = (Vec::new(), 0, self.problem().usable(cell));
        for (start, end) in windows.into_iter().chain([(top.saturating_add(1), Channel::MAX)]) {
            if next < start && next <= top {
                free.push(next..=(start - 1).min(top));
            }
            next = next.max(end);
        }
        if self.problem().is_limited() { usable.within(&free.into_iter().collect()).ranges().to_vec() } else { free }
    }

    /// How many more calls `cell` alone could take without raising the top.
    pub fn room(&self, cell: CellId) -> u32 {
        let own_gap = self.problem().separation(cell, cell).max(1);
        let (mut room, mut next) = (0, 0);
        for free in self.free_ranges(cell, self.step().top) {
            let first = next.max(*free.start());
            let fitting = free.end().checked_sub(first).map_or(0, |width| width / own_gap + 1);
            (room, next) = (room + fitting, first + fitting * own_gap);
        }
        room
    }

    /// The calls that have a part in this step.
    pub fn cast(&self) -> Cast {
        match self.event() {
            Event::Swap { .. } => cast_of_swap(self.moves()),
            Event::Compress { triangles, .. } => triangles.iter().flat_map(cast_of_triangle).collect(),
            event => event.call().map(|call| ("v", call)).into_iter().collect(),
        }
    }
}

/// Calls, each with its letter in the pseudo-code.
pub type Cast = Vec<(&'static str, CallId)>;

fn cast_of_swap(moves: &[Move]) -> Cast {
    let letters = std::iter::once("v").chain(std::iter::repeat("x"));
    letters.zip(moves.iter().map(|change| change.call)).collect()
}

fn cast_of_triangle(triangle: &Triangle) -> Cast {
    vec![("v", triangle.v), ("u", triangle.u), ("x", triangle.x)]
}
