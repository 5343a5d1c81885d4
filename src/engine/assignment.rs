//! Phase 2: give each call its lowest free channel, and when that raises the top, try to swap it
//! with earlier rivals (the thesis's Algorithms 1 and 5).

use super::{Event, Move, Observer, Order, Part, Run, openings};
use crate::model::{CallId, Channel, Problem};

/// Tuples between two looks at the clock.
const POLL_EVERY: u64 = 4096;

impl Run<'_> {
    /// `forcing` is a call whose forced assignment was about to start when the run was paused.
    pub(super) fn assign(&mut self, forcing: Option<CallId>, observer: &mut impl Observer) {
        let mut swap = Swap::default();
        self.place_pins(observer);
        if let Some(v) = forcing.filter(|&v| self.still_forces(v)) {
            self.force(v, &mut swap, observer);
        }
        let mut top = Top::of(self.occupancy.channels());
        for position in 0..self.problem.call_count() {
            let v = self.order.calls()[position];
            if self.occupancy.channel(v).is_some() || self.waiting.binary_search(&v).is_ok() {
                continue;
            }
            let Some(to) = self.occupancy.lowest_free(v) else {
                observer.step(Event::NoRoom { call: v }, &[]);
                continue;
            };
            self.occupancy.place(v, to);
            let forces = top.calls > 0 && to > top.channel && self.options.runs(Part::Forced) && !self.poll(observer);
            let placed = [Move { call: v, from: None, to }];
            observer.step(Event::Place { call: v, forces }, &placed);
            let is_swapped = forces && self.force(v, &mut swap, observer);
            top.follow(if is_swapped { &self.moves } else { &placed }, self.occupancy.channels());
        }
        if self.problem.is_limited() && self.options.runs(Part::Forced) && self.occupancy.channels().contains(&None) {
            self.rescue(observer);
        }
    }

    fn place_pins(&mut self, observer: &mut impl Observer) {
        let pin = |call| {
            Some(Move { call, from: None, to: self.problem.pin(call)? })
                .filter(|_| self.occupancy.channel(call).is_none())
        };
        let moves: Vec<Move> = self.problem.calls().filter_map(pin).collect();
        if !moves.is_empty() {
            moves.iter().for_each(|change| self.occupancy.place(change.call, change.to));
            observer.step(Event::Pinned, &moves);
        }
    }

    /// An edit may have freed a lower channel for `v`, or put another call above it.
    fn still_forces(&mut self, v: CallId) -> bool {
        let Some(channel) = self.occupancy.channel(v) else { return false };
        self.occupancy.lift(v);
        let forces =
            self.occupancy.lowest_free(v) == Some(channel) && Top::of(self.occupancy.channels()).channel < channel;
        self.occupancy.place(v, channel);
        forces
    }

    /// Forced assignment for `v`, which is alone on top. Tells whether a swap was kept.
    fn force(&mut self, v: CallId, swap: &mut Swap, observer: &mut impl Observer) -> bool {
        let Some(top) = self.occupancy.channel(v) else { return false };
        self.occupancy.lift(v);
        let found = self.try_pairs(v, top, swap) || self.try_tuples(v, top, swap, observer);
        if found {
            self.moves.clear();
            for (&call, &to) in swap.lifted.iter().zip(&swap.seats) {
                self.moves.push(Move { call, from: self.occupancy.channel(call).or(Some(top)), to });
                self.occupancy.lift(call);
            }
            self.moves.iter().for_each(|change| self.occupancy.place(change.call, change.to));
            observer.step(Event::Swap { call: v, tried: swap.tried }, &self.moves);
        } else {
            self.occupancy.place(v, top);
            observer.step(Event::SwapsFailed { call: v, tried: swap.tried }, &[]);
        }
        found
    }

    /// Looks for the first rival x, in order, for which v and then x both fit under `top`.
    fn try_pairs(&mut self, v: CallId, top: Channel, swap: &mut Swap) -> bool {
        let (cell, mut first) = (self.problem.cell_of(v), usize::MAX);
        swap.tried = self.problem.links(cell).iter().map(|link| u64::from(self.occupancy.placed_in(link.cell))).sum();
        swap.tried -=
            self.problem.links(cell).iter().map(|link| self.problem.pins(link.cell).len() as u64).sum::<u64>();
        // If v's own cell needs this top, no swap can help.
        if u64::from(top) <= self.occupancy.least_top_with_one_more(cell) {
            return false;
        }
        for link in self.problem.links(cell) {
            for x in self.problem.calls_of(link.cell).skip(self.problem.pins(link.cell).len()) {
                let Some(channel) = self.occupancy.channel(x) else { continue };
                // Everything under the top is blocked for v, so x can make room only where it is
                // the sole blocker. That settles most swaps without trying them.
                if self.order.position(x) < first
                    && let Some(seat) = self.occupancy.freed_by(*link, channel, cell, top)
                    && self.occupancy.lowest_if_lifted(x, Some((seat, link.gap)), top).is_some()
                {
                    first = self.order.position(x);
                }
            }
        }
        let Some(&x) = self.order.calls().get(first) else { return false };
        let is_tried = |&(rival, _): &(CallId, u32)| {
            self.occupancy.channel(rival).is_some()
                && self.problem.pin(rival).is_none()
                && self.order.position(rival) <= first
        };
        swap.tried = self.problem.rivals(v).filter(is_tried).count() as u64;
        swap.lifted.clear();
        swap.lifted.extend([v, x]);
        self.occupancy.reseat(&swap.lifted, top, &mut swap.seats)
    }

    /// The same for two or more rivals: smaller tuples first, each size in lexicographic order.
    fn try_tuples(&mut self, v: CallId, top: Channel, swap: &mut Swap, observer: &mut impl Observer) -> bool {
        if self.options.tuple == 2 {
            return false;
        }
        let rivals = rivals_in_order(self.problem, &self.order, self.occupancy.channels(), v);
        for size in 2..self.options.tuple.min(rivals.len() + 1) {
            if size == 2 && top <= openings::HIGHEST_TOP {
                if self.try_promising_pairs(v, top, &rivals, swap) {
                    return true;
                }
                continue;
            }
            let mut picks: Vec<usize> = (0..size).collect();
            loop {
                if swap.tried.is_multiple_of(POLL_EVERY) && self.poll(observer) {
                    return false;
                }
                swap.tried += 1;
                swap.lifted.clear();
                swap.lifted.extend([v].into_iter().chain(picks.iter().map(|&pick| rivals[pick])));
                if self.occupancy.reseat(&swap.lifted, top, &mut swap.seats) {
                    return true;
                }
                if !next_combination(&mut picks, rivals.len()) {
                    break;
                }
            }
        }
        false
    }

    /// The pairs that are passed over count as tried, as they are in the pseudo-code.
    fn try_promising_pairs(&mut self, v: CallId, top: Channel, rivals: &[CallId], swap: &mut Swap) -> bool {
        let pairs_among = |count: usize| (count * count.saturating_sub(1) / 2) as u64;
        let is_hopeless = u64::from(top) <= self.occupancy.least_top_with_one_more(self.problem.cell_of(v));
        let pairs = if is_hopeless {
            Vec::new()
        } else {
            openings::promising_pairs(self.problem, self.occupancy.channels(), v, rivals, top)
        };
        swap.tried += pairs_among(rivals.len());
        let kept = pairs.into_iter().find(|&[x, y]| {
            swap.lifted.clear();
            swap.lifted.extend([v, rivals[x], rivals[y]]);
            self.occupancy.reseat(&swap.lifted, top, &mut swap.seats)
        });
        kept.map(|[x, y]| swap.tried -= pairs_among(rivals.len() - x) - (y - x) as u64).is_some()
    }
}

/// The swap being tried: the calls, where they would go, and how many swaps came up to it.
#[derive(Default)]
struct Swap {
    lifted: Vec<CallId>,
    seats: Vec<Channel>,
    tried: u64,
}

/// The highest channel and how many calls hold it, so that few swaps need a look at every call.
#[derive(Default)]
struct Top {
    channel: Channel,
    calls: usize,
}

impl Top {
    fn of(channels: &[Option<Channel>]) -> Self {
        let mut top = Self::default();
        channels.iter().flatten().for_each(|&channel| top.add(channel));
        top
    }

    fn add(&mut self, channel: Channel) {
        if channel > self.channel {
            *self = Self { channel, calls: 0 };
        }
        self.calls += usize::from(channel == self.channel);
    }

    /// `channels` are those after `moves`.
    fn follow(&mut self, moves: &[Move], channels: &[Option<Channel>]) {
        self.calls -= moves.iter().filter(|change| change.from == Some(self.channel)).count();
        moves.iter().for_each(|change| self.add(change.to));
        if self.calls == 0 {
            *self = Self::of(channels);
        }
    }
}

/// The placed rivals of `v` that can move.
pub fn rivals_in_order(problem: &Problem, order: &Order, channels: &[Option<Channel>], v: CallId) -> Vec<CallId> {
    let mut rivals: Vec<CallId> = problem
        .rivals(v)
        .map(|(rival, _)| rival)
        .filter(|rival| channels[rival.index()].is_some() && problem.pin(*rival).is_none())
        .collect();
    rivals.sort_unstable_by_key(|&rival| order.position(rival));
    rivals
}

/// Steps rising numbers below `count` to the next set in lexicographic order, if there is one.
fn next_combination(picks: &mut [usize], count: usize) -> bool {
    let size = picks.len();
    let Some(last) = (0..size).rfind(|&i| picks[i] < count - size + i) else { return false };
    picks[last] += 1;
    for i in last + 1..size {
        picks[i] = picks[i - 1] + 1;
    }
    true
}
