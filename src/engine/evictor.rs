//! Making room where the limits leave none. This is ours, and no part of the thesis.
//!
//! A waiting call takes the usable channel where it evicts the least weight, and the evicted wait
//! in turn. Each eviction makes a call heavier, so the hard ones end up staying. The rescue step
//! uses it, so without homes its every choice is part of the run file's format.

use rand::rngs::ChaCha8Rng;
use rand::{Rng, SeedableRng};

use crate::model::{Assignment, CallId, Channel, Problem, shadow};

const NEVER: u64 = u64::MAX / 4;
/// Only so many channels from a cell's lowest are looked at.
const WIDEST_BAND: u32 = 1 << 16;
/// How much it costs to take a call from a channel of the old plan.
const HOME_WEIGHT: u64 = 8;

pub struct Evictor<'p> {
    problem: &'p Problem,
    pub channels: Vec<Option<Channel>>,
    pub waiting: Vec<CallId>,
    pub evictions: u64,
    /// Calls and channels looked at.
    pub work: u64,
    /// Channels that each cell would rather keep.
    pub homes: Option<&'p Assignment>,
    top: Channel,
    weight: Vec<u64>,
    /// By call: the channel that it last lost, which it does not take straight back.
    lost: Vec<Option<Channel>>,
    costs: Vec<u64>,
    random: ChaCha8Rng,
}

impl<'p> Evictor<'p> {
    /// `channels` are free of conflicts and hold every pin. No call is put above `top`.
    pub fn new(problem: &'p Problem, channels: Vec<Option<Channel>>, top: Channel, seed: u64) -> Self {
        Self {
            problem,
            waiting: problem.calls().filter(|call| channels[call.index()].is_none()).collect(),
            evictions: 0,
            work: 0,
            homes: None,
            top,
            weight: vec![1; channels.len()],
            lost: vec![None; channels.len()],
            costs: Vec::new(),
            random: ChaCha8Rng::seed_from_u64(seed),
            channels,
        }
    }

    /// Seats one waiting call. One that only pins or limits are in the way of goes on waiting.
    pub fn seat_next(&mut self) {
        let pick = self.below(self.waiting.len());
        let call = self.waiting[pick];
        let Some(channel) = self.cheapest(call) else { return };
        self.waiting.swap_remove(pick);
        for (rival, gap) in self.problem.rivals(call) {
            if let Some(held) = self.channels[rival.index()].take_if(|held| held.abs_diff(channel) < gap) {
                self.lost[rival.index()] = Some(held);
                self.weight[rival.index()] += 1;
                self.waiting.push(rival);
                self.evictions += 1;
            }
        }
        self.channels[call.index()] = Some(channel);
    }

    fn is_home(&self, call: CallId, channel: Channel) -> bool {
        self.homes.is_some_and(|old| old.channels()[self.problem.cell_of(call).index()].binary_search(&channel).is_ok())
    }

    fn cheapest(&mut self, call: CallId) -> Option<Channel> {
        self.work += 16;
        let usable = self.problem.usable(self.problem.cell_of(call));
        let low = usable.first_from(0)?;
        let high = usable.last_up_to(self.top.min(low + WIDEST_BAND))?;
        let places = |from: Channel, to: Channel| {
            (from.clamp(low, high + 1) - low) as usize..(to.saturating_add(1).clamp(low, high + 1) - low) as usize
        };
        let mut costs = std::mem::take(&mut self.costs);
        costs.clear();
        costs.resize((high - low + 1) as usize, NEVER);
        usable.ranges().iter().for_each(|range| costs[places(*range.start(), *range.end())].fill(0));
        for (rival, gap) in self.problem.rivals(call) {
            let Some(held) = self.channels[rival.index()] else { continue };
            let weight = self.weight[rival.index()] + if self.is_home(rival, held) { HOME_WEIGHT } else { 0 };
            let (weight, shadow) = (self.problem.pin(rival).map_or(weight, |_| NEVER), shadow(held, gap));
            let shaded = &mut costs[places(*shadow.start(), *shadow.end())];
            self.work += 2 + shaded.len() as u64;
            shaded.iter_mut().for_each(|cost| *cost = (*cost + weight).min(NEVER));
        }
        if let Some(cost) = self.lost[call.index()].and_then(|lost| costs.get_mut(lost.checked_sub(low)? as usize)) {
            *cost = if (1..NEVER).contains(cost) { NEVER - 1 } else { *cost };
        }
        self.work += costs.len() as u64;
        let start = self.below(costs.len());
        let rank = |&place: &usize| (costs[place], !self.is_home(call, low + place as u32));
        let best = (start..costs.len()).chain(0..start).min_by_key(rank).filter(|&place| costs[place] < NEVER);
        self.costs = costs;
        best.map(|place| low + place as u32)
    }

    fn below(&mut self, count: usize) -> usize {
        ((u64::from(self.random.next_u32()) * count as u64) >> 32) as usize
    }
}
