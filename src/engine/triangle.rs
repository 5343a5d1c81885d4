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
    pub u_channel: Channel,
    /// The new channel of v.
    pub p: Channel,
    pub extra: u32,
}

/// What it costs to open a slot for v just above one channel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cut {
    pub channel: Channel,
    /// The least `extra` of the triangles with u on that channel, if any of them is free of conflicts.
    pub slide: Option<u32>,
}

/// A placed call as v sees it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Seat {
    channel: Channel,
    weight: u32,
    kind_of_limits: usize,
    position: usize,
    call: CallId,
}

impl Seat {
    fn is_interchangeable_with(&self, other: &Self) -> bool {
        self.channel == other.channel && self.weight == other.weight && self.kind_of_limits == other.kind_of_limits
    }
}

impl Triangle {
    /// The move for u and x, given with their channels.
    pub fn new(problem: &Problem, v: CallId, u: (CallId, Channel), x: (CallId, Channel)) -> Self {
        let seat =
            |(call, channel)| Seat { channel, weight: problem.weight(v, call), kind_of_limits: 0, position: 0, call };
        Self::between(v, seat(u), seat(x))
    }

    fn between(v: CallId, u: Seat, x: Seat) -> Self {
        let p = u.channel + u.weight;
        let extra = (p + x.weight).saturating_sub(x.channel);
        Self { v, u: u.call, x: x.call, u_channel: u.channel, p, extra }
    }

    /// Where the move takes a call other than v.
    pub fn shifted(&self, call: CallId, channel: Channel) -> Channel {
        if channel > self.u_channel || call == self.x { channel + self.extra } else { channel }
    }

    /// Whether a call would be too close to v after the move. No other conflict can arise.
    pub fn clashes(&self, call: CallId, channel: Channel, weight: u32) -> bool {
        self.shifted(call, channel).abs_diff(self.p) < weight
    }

    /// A call that the limits keep from where the move takes it, with that channel.
    pub fn forbidden(&self, problem: &Problem, channels: &[Option<Channel>]) -> Option<(CallId, Channel)> {
        if !problem.allows(self.v, self.p) {
            return Some((self.v, self.p));
        }
        for call in problem.calls() {
            let Some(channel) = channels[call.index()] else { continue };
            let shifted = self.shifted(call, channel);
            if !problem.allows(call, shifted) {
                return Some((call, shifted));
            }
        }
        None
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
        let seats = Seats::of(problem, order, channels, v);
        let top_of_others = seats.all.last()?.channel;
        let most_extra = limit.checked_sub(top_of_others + 1)?;
        TriangleSearch::new(problem, v, &seats).best_among(&seats.all, most_extra)
    }

    /// The cut above each channel in use that `is_wanted`, rising, for a call `v` that is lifted.
    pub fn cuts(
        problem: &Problem,
        order: &Order,
        channels: &[Option<Channel>],
        v: CallId,
        is_wanted: impl Fn(Channel) -> bool,
    ) -> Vec<Cut> {
        const ANY_EXTRA: u32 = u32::MAX / 2;
        let seats = Seats::of(problem, order, channels, v);
        let mut search = TriangleSearch::new(problem, v, &seats);
        let mut cuts = Vec::new();
        for level in seats.all.chunk_by(|a, b| a.channel == b.channel) {
            let channel = level[0].channel;
            if is_wanted(channel) {
                let best = search.best_among(level, ANY_EXTRA);
                cuts.push(Cut { channel, slide: best.map(|triangle| triangle.extra) });
            }
        }
        cuts
    }
}

/// The placed calls that need weighing.
struct Seats {
    /// By rising channel.
    all: Vec<Seat>,
    /// By index in `all`: the one that comes first in the order, among those from there on.
    first_in_order_from: Vec<Seat>,
    /// Those that v must keep apart from.
    rivals: Vec<Seat>,
}

impl Seats {
    fn of(problem: &Problem, order: &Order, channels: &[Option<Channel>], v: CallId) -> Self {
        let all = representatives(problem, order, channels, v);
        let rivals = all.iter().copied().filter(|seat| seat.weight > 0).collect();
        Self { first_in_order_from: first_in_order_by_suffix(&all), rivals, all }
    }
}

/// The least is the best.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    extra: u32,
    u_position: usize,
    x_position: usize,
}

struct TriangleSearch<'a> {
    problem: &'a Problem,
    v: CallId,
    seats: &'a [Seat],
    first_in_order_from: &'a [Seat],
    rivals: &'a [Seat],
    /// The widest gap that v must keep.
    reach: u32,
    /// By `extra`: the highest channel of a call that the limits keep from rising by so much.
    highest_stuck: HashMap<u32, Option<Channel>>,
    best: Option<Triangle>,
    rank_to_beat: Rank,
}

impl<'a> TriangleSearch<'a> {
    fn new(problem: &'a Problem, v: CallId, seats: &'a Seats) -> Self {
        Self {
            problem,
            v,
            seats: &seats.all,
            first_in_order_from: &seats.first_in_order_from,
            rivals: &seats.rivals,
            reach: seats.rivals.iter().map(|rival| rival.weight).max().unwrap_or(0),
            highest_stuck: HashMap::new(),
            best: None,
            rank_to_beat: Rank::default(),
        }
    }

    /// The best triangle with one of `choices` as u.
    fn best_among(&mut self, choices: &[Seat], most_extra: u32) -> Option<Triangle> {
        self.rank_to_beat = Rank { extra: most_extra + 1, u_position: 0, x_position: 0 };
        for &u in choices {
            self.try_above(u);
        }
        self.best.take()
    }

    /// Weighs the triangles that put v just above `u`.
    fn try_above(&mut self, u: Seat) {
        let best_possible = Rank { extra: 0, u_position: u.position, x_position: 0 };
        if best_possible > self.rank_to_beat {
            return;
        }
        let p = u.channel + u.weight;
        let far_below = self.rivals.partition_point(|rival| rival.channel + self.reach <= u.channel);
        let near = &self.rivals[far_below..];
        // Calls under u never move, so one that blocks p does so for every x.
        let mut under_u = near.iter().take_while(|rival| rival.channel < u.channel);
        if under_u.any(|rival| p - rival.channel < rival.weight) {
            return;
        }

        // Every x beyond v's reach gives the same move, so the first in order stands for all.
        let level_with_u = self.seats.partition_point(|x| x.channel < u.channel);
        let beyond_reach = self.seats.partition_point(|x| x.channel <= p + self.reach);
        let candidates =
            self.seats[level_with_u..beyond_reach].iter().chain(self.first_in_order_from.get(beyond_reach));
        for &x in candidates {
            let triangle = Triangle::between(self.v, u, x);
            let rank = Rank { extra: triangle.extra, u_position: u.position, x_position: x.position };
            if x.call == u.call || rank >= self.rank_to_beat {
                continue;
            }
            if self.is_clear(&triangle, near) && self.is_within_limits(&triangle, x) {
                self.best = Some(triangle);
                self.rank_to_beat = rank;
            }
        }
    }

    #[inline]
    fn is_clear(&self, triangle: &Triangle, near: &[Seat]) -> bool {
        let mut in_reach = near.iter().take_while(|rival| rival.channel < triangle.p + self.reach);
        !in_reach.any(|rival| triangle.clashes(rival.call, rival.channel, rival.weight))
    }

    fn is_within_limits(&mut self, triangle: &Triangle, x: Seat) -> bool {
        let problem = self.problem;
        if !problem.is_limited() {
            return true;
        }
        let is_stuck = |seat: &Seat| !problem.allows(seat.call, seat.channel + triangle.extra);
        // The highest call that may not rise decides for every u.
        let highest_stuck = *self
            .highest_stuck
            .entry(triangle.extra)
            .or_insert_with(|| self.seats.iter().rfind(|seat| is_stuck(seat)).map(|seat| seat.channel));
        let all_above_u_may_rise = highest_stuck.is_none_or(|channel| channel <= triangle.u_channel);
        problem.allows(self.v, triangle.p) && all_above_u_may_rise && !is_stuck(&x)
    }
}

/// The first two of each class of interchangeable calls, by rising channel.
fn representatives(problem: &Problem, order: &Order, channels: &[Option<Channel>], v: CallId) -> Vec<Seat> {
    let mut weight_of_cell = vec![0; problem.cell_count()];
    for link in problem.links(problem.cell_of(v)) {
        weight_of_cell[link.cell.index()] = link.gap;
    }
    let mut seats = Vec::new();
    for call in problem.calls() {
        let Some(channel) = channels[call.index()] else { continue };
        seats.push(Seat {
            channel,
            weight: weight_of_cell[problem.cell_of(call).index()],
            kind_of_limits: problem.kind_of_limits(call),
            position: order.position(call),
            call,
        });
    }
    seats.sort_unstable();
    let classes = seats.chunk_by(Seat::is_interchangeable_with);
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
