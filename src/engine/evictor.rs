//! Making room where the limits leave none. This is ours, and no part of the thesis.
//!
//! A waiting call takes the usable channel where it evicts the least weight, and the evicted wait
//! in turn. Each eviction makes a call heavier, so the hard ones end up staying. The rescue step
//! uses it, so without homes its every choice is part of the run file's format.

use std::ops::{Range, RangeInclusive};

use rand::rngs::ChaCha8Rng;
use rand::{Rng, SeedableRng};

use crate::model::{Assignment, CallId, Channel, Problem, shadow};

/// The cost of a channel that cannot be taken, and of one that is taken only if there is no other.
const NEVER: u64 = u64::MAX / 4;
const LAST_RESORT: u64 = NEVER - 1;
/// Only so many channels from a cell's lowest are looked at.
const WIDEST_BAND: u32 = 1 << 16;
/// How much it costs to take a call from a channel of the old plan.
const HOME_WEIGHT: u64 = 8;
/// The work that is counted besides one for each channel looked at.
const WORK_PER_TURN: u64 = 16;
const WORK_PER_RIVAL: u64 = 2;

/// The channels that are looked at for one call. Each has a place in the list of costs.
#[derive(Clone, Copy)]
struct Band {
    low: Channel,
    high: Channel,
}

impl Band {
    fn width(self) -> usize {
        (self.high - self.low + 1) as usize
    }

    fn channel_at(self, place: usize) -> Channel {
        self.low + place as Channel
    }

    /// The places of those of `channels` that lie in the band.
    fn places_of(self, channels: &RangeInclusive<Channel>) -> Range<usize> {
        let place = |channel: Channel| (channel.clamp(self.low, self.high + 1) - self.low) as usize;
        place(*channels.start())..place(channels.end().saturating_add(1))
    }
}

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
    /// By call: what it costs to evict it.
    weight: Vec<u64>,
    /// By call: the channel that it last lost, which it does not take straight back.
    lost: Vec<Option<Channel>>,
    /// By place in the band: what each channel would cost the call whose turn it is.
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
        let pick = self.random_below(self.waiting.len());
        let call = self.waiting[pick];
        let Some(channel) = self.cheapest_channel(call) else { return };
        self.waiting.swap_remove(pick);
        for (rival, gap) in self.problem.rivals(call) {
            if self.channels[rival.index()].is_some_and(|held| held.abs_diff(channel) < gap) {
                self.evict(rival);
            }
        }
        self.channels[call.index()] = Some(channel);
    }

    fn evict(&mut self, call: CallId) {
        self.lost[call.index()] = self.channels[call.index()].take();
        self.weight[call.index()] += 1;
        self.waiting.push(call);
        self.evictions += 1;
    }

    fn is_home(&self, call: CallId, channel: Channel) -> bool {
        let Some(homes) = self.homes else { return false };
        homes.channels()[self.problem.cell_of(call).index()].binary_search(&channel).is_ok()
    }

    fn cheapest_channel(&mut self, call: CallId) -> Option<Channel> {
        self.work += WORK_PER_TURN;
        let band = self.band_for(call)?;
        self.reset_costs(call, band);
        self.add_eviction_costs(call, band);
        self.discourage_return(call, band);
        self.work += band.width() as u64;

        // Ties go to a home, and then to the first from a random place, going round.
        let start = self.random_below(band.width());
        let places = (start..self.costs.len()).chain(0..start);
        let best = places.min_by_key(|&place| (self.costs[place], !self.is_home(call, band.channel_at(place))))?;
        (self.costs[best] < NEVER).then(|| band.channel_at(best))
    }

    fn band_for(&self, call: CallId) -> Option<Band> {
        let usable = self.problem.usable(self.problem.cell_of(call));
        let low = usable.first_from(0)?;
        let high = usable.last_up_to(self.top.min(low + WIDEST_BAND))?;
        Some(Band { low, high })
    }

    fn reset_costs(&mut self, call: CallId, band: Band) {
        self.costs.clear();
        self.costs.resize(band.width(), NEVER);
        for usable in self.problem.usable(self.problem.cell_of(call)).ranges_from(band.low) {
            if *usable.start() > band.high {
                break;
            }
            self.costs[band.places_of(&usable)].fill(0);
        }
    }

    fn add_eviction_costs(&mut self, call: CallId, band: Band) {
        for (rival, gap) in self.problem.rivals(call) {
            let Some(held) = self.channels[rival.index()] else { continue };
            let eviction_cost = self.cost_of_evicting(rival, held);
            let shaded = &mut self.costs[band.places_of(&shadow(held, gap))];
            self.work += WORK_PER_RIVAL + shaded.len() as u64;
            for cost in shaded {
                *cost = (*cost + eviction_cost).min(NEVER);
            }
        }
    }

    fn cost_of_evicting(&self, call: CallId, held: Channel) -> u64 {
        if self.problem.pin(call).is_some() {
            NEVER
        } else if self.is_home(call, held) {
            self.weight[call.index()] + HOME_WEIGHT
        } else {
            self.weight[call.index()]
        }
    }

    /// Two calls would otherwise take one channel from each other for ever.
    fn discourage_return(&mut self, call: CallId, band: Band) {
        if let Some(lost) = self.lost[call.index()]
            && let Some(place) = lost.checked_sub(band.low)
            && let Some(cost) = self.costs.get_mut(place as usize)
            && (1..NEVER).contains(cost)
        {
            *cost = LAST_RESORT;
        }
    }

    fn random_below(&mut self, count: usize) -> usize {
        ((u64::from(self.random.next_u32()) * count as u64) >> 32) as usize
    }
}
