//! The triangle move of compression, and the search for the best one.
//!
//! After any triangle move the top is that of the other calls plus `extra`, so the best triangle
//! is the first conflict-free one with the least `extra`. Calls on one channel with one weight to
//! v are interchangeable, so only the first two of each such class need weighing (two, because u
//! and x may come from the same class).

use std::collections::HashMap;

use super::Order;
use crate::model::{CallId, Channel, Problem};

/// v drops to just above u, and x and everything above u rise by `extra` to make room.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Triangle {
    pub v: CallId,
    /// The fixed call, the thesis's mu.
    pub u: CallId,
    pub x: CallId,
    /// The channel of u.
    pub floor: Channel,
    /// The new channel of v.
    pub p: Channel,
    pub extra: u32,
}

/// A placed call as v sees it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Seat {
    channel: Channel,
    weight: u32,
    limits: usize,
    position: usize,
    call: CallId,
}

impl Triangle {
    /// The move for u and x, given with their channels.
    pub fn new(problem: &Problem, v: CallId, u: (CallId, Channel), x: (CallId, Channel)) -> Self {
        let seat = |(call, channel)| Seat { channel, weight: problem.weight(v, call), limits: 0, position: 0, call };
        Self::between(v, seat(u), seat(x))
    }

    fn between(v: CallId, u: Seat, x: Seat) -> Self {
        let p = u.channel + u.weight;
        Self { v, u: u.call, x: x.call, floor: u.channel, p, extra: (p + x.weight).saturating_sub(x.channel) }
    }

    /// Where the move takes a call other than v.
    pub fn shifted(&self, call: CallId, channel: Channel) -> Channel {
        if channel > self.floor || call == self.x { channel + self.extra } else { channel }
    }

    /// Whether a call would be too close to v after the move. No other conflict can arise.
    pub fn clashes(&self, call: CallId, channel: Channel, weight: u32) -> bool {
        self.shifted(call, channel).abs_diff(self.p) < weight
    }

    /// A call that the limits keep from where the move takes it, with that channel.
    pub fn forbidden(&self, problem: &Problem, channels: &[Option<Channel>]) -> Option<(CallId, Channel)> {
        let slid = problem.calls().filter_map(|call| Some((call, self.shifted(call, channels[call.index()]?))));
        [(self.v, self.p)].into_iter().chain(slid).find(|&(call, channel)| !problem.allows(call, channel))
    }

    /// Makes the move.
    pub fn apply(&self, channels: &mut [Option<Channel>]) {
        for (call, channel) in channels.iter_mut().enumerate() {
            *channel = channel.map(|channel| self.shifted(CallId::new(call), channel));
        }
        channels[self.v.index()] = Some(self.p);
    }

    /// The best move that leaves the top under `limit`, for a call `v` that is lifted.
    pub fn best(
        problem: &Problem,
        order: &Order,
        channels: &[Option<Channel>],
        v: CallId,
        limit: Channel,
    ) -> Option<Self> {
        let seats = representatives(problem, order, channels, v);
        let most_extra = limit.checked_sub(seats.last()?.channel + 1)?;
        let rivals: Vec<Seat> = seats.iter().copied().filter(|seat| seat.weight > 0).collect();
        let reach = rivals.iter().map(|rival| rival.weight).max().unwrap_or(0);
        let first_in_order_from = first_in_order_by_suffix(&seats);
        let mut highest_held = HashMap::new();
        // The highest call that a slide may not move decides for every cut.
        let mut is_allowed = |triangle: &Self, x: Seat| {
            let is_held = |seat: &&Seat| !problem.allows(seat.call, seat.channel + triangle.extra);
            let highest =
                highest_held.entry(triangle.extra).or_insert_with(|| seats.iter().rfind(is_held).map(|it| it.channel));
            problem.allows(v, triangle.p) && *highest <= Some(triangle.floor) && !is_held(&&x)
        };
        let mut best = None;
        let mut best_rank = (most_extra + 1, 0, 0);
        for &u in &seats {
            if (0, u.position, 0) > best_rank {
                continue;
            }
            let p = u.channel + u.weight;
            let near = &rivals[rivals.partition_point(|rival| rival.channel + reach <= p.min(u.channel))..];
            // Calls under u never move, so one that blocks p does so for every x.
            if near.iter().take_while(|y| y.channel < u.channel).any(|y| p - y.channel < y.weight) {
                continue;
            }
            // Every x beyond v's reach gives the same move, so the first in order stands for all.
            let level = seats.partition_point(|x| x.channel < u.channel);
            let far = seats.partition_point(|x| x.channel <= p + reach);
            for &x in seats[level..far].iter().chain(first_in_order_from.get(far)) {
                let triangle = Self::between(v, u, x);
                let rank = (triangle.extra, u.position, x.position);
                let is_clear = || {
                    let mut in_reach = near.iter().take_while(|y| y.channel < p + reach);
                    !in_reach.any(|y| triangle.clashes(y.call, y.channel, y.weight))
                };
                if x.call != u.call
                    && rank < best_rank
                    && is_clear()
                    && (!problem.is_limited() || is_allowed(&triangle, x))
                {
                    (best, best_rank) = (Some(triangle), rank);
                }
            }
        }
        best
    }
}

/// The first two calls of each channel, weight and kind of limits, by rising channel.
fn representatives(problem: &Problem, order: &Order, channels: &[Option<Channel>], v: CallId) -> Vec<Seat> {
    let mut weight_of_cell = vec![0; problem.cell_count()];
    for link in problem.links(problem.cell_of(v)) {
        weight_of_cell[link.cell.index()] = link.gap;
    }
    let seat = |call: CallId| {
        let weight = weight_of_cell[problem.cell_of(call).index()];
        Some(Seat {
            channel: channels[call.index()]?,
            weight,
            limits: problem.kind_of_limits(call),
            position: order.position(call),
            call,
        })
    };
    let mut seats: Vec<Seat> = problem.calls().filter_map(seat).collect();
    seats.sort_unstable();
    let classes = seats.chunk_by(|a, b| (a.channel, a.weight, a.limits) == (b.channel, b.weight, b.limits));
    classes.flat_map(|class| class.iter().take(2)).copied().collect()
}

/// For each index, the seat that comes first in the order among those from that index on.
fn first_in_order_by_suffix(seats: &[Seat]) -> Vec<Seat> {
    let mut first = seats.to_vec();
    for index in (1..first.len()).rev() {
        if first[index].position < first[index - 1].position {
            first[index - 1] = first[index];
        }
    }
    first
}
