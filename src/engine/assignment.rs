//! Phase 2: give each call its lowest free channel, and when that raises the top, go on to forced
//! assignment (the thesis's Algorithm 1).

use super::forced::Swap;
use super::{Event, Move, Observer, Part, Run};
use crate::model::{CallId, Channel};

impl Run<'_> {
    /// `forcing` is a call whose forced assignment was about to start when the run was paused.
    pub(super) fn assign(&mut self, forcing: Option<CallId>, observer: &mut impl Observer) {
        let mut swap = Swap::default();
        self.place_pins(observer);
        if let Some(v) = forcing
            && self.still_forces(v)
        {
            self.force(v, &mut swap, observer);
        }
        let mut top = Top::of(self.occupancy.channels());
        for position in 0..self.problem.call_count() {
            let v = self.order.calls()[position];
            if !self.has_had_its_turn(v) {
                self.assign_call(v, &mut top, &mut swap, observer);
            }
        }
        if self.needs_rescue() {
            self.rescue(observer);
        }
    }

    fn place_pins(&mut self, observer: &mut impl Observer) {
        let mut moves = Vec::new();
        for call in self.problem.calls() {
            if let Some(pin) = self.problem.pin(call)
                && self.occupancy.channel(call).is_none()
            {
                self.occupancy.place(call, pin);
                moves.push(Move { call, from: None, to: pin });
            }
        }
        if !moves.is_empty() {
            observer.step(Event::Pinned, &moves);
        }
    }

    /// An edit may have freed a lower channel for `v`, or put another call above it.
    fn still_forces(&mut self, v: CallId) -> bool {
        let Some(channel) = self.occupancy.channel(v) else { return false };
        self.occupancy.lift(v);
        let is_lowest_free = self.occupancy.lowest_free(v) == Some(channel);
        let is_alone_on_top = Top::of(self.occupancy.channels()).channel < channel;
        self.occupancy.place(v, channel);
        is_lowest_free && is_alone_on_top
    }

    fn has_had_its_turn(&self, call: CallId) -> bool {
        self.occupancy.channel(call).is_some() || self.waiting.binary_search(&call).is_ok()
    }

    fn assign_call(&mut self, v: CallId, top: &mut Top, swap: &mut Swap, observer: &mut impl Observer) {
        let Some(to) = self.occupancy.lowest_free(v) else {
            observer.step(Event::NoRoom { call: v }, &[]);
            return;
        };
        self.occupancy.place(v, to);
        let raises_top = top.calls > 0 && to > top.channel;
        let forces = raises_top && self.options.runs(Part::Forced) && !self.poll(observer);
        let placed = [Move { call: v, from: None, to }];
        observer.step(Event::Place { call: v, forces }, &placed);
        if forces && self.force(v, swap, observer) {
            top.follow(&self.moves, self.occupancy.channels());
        } else {
            top.follow(&placed, self.occupancy.channels());
        }
    }

    fn needs_rescue(&self) -> bool {
        self.problem.is_limited() && self.options.runs(Part::Forced) && self.occupancy.channels().contains(&None)
    }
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
        for &channel in channels.iter().flatten() {
            top.add(channel);
        }
        top
    }

    fn add(&mut self, channel: Channel) {
        if channel > self.channel {
            *self = Self { channel, calls: 1 };
        } else if channel == self.channel {
            self.calls += 1;
        }
    }

    /// `channels` are those after `moves`.
    fn follow(&mut self, moves: &[Move], channels: &[Option<Channel>]) {
        self.calls -= moves.iter().filter(|change| change.from == Some(self.channel)).count();
        for change in moves {
            self.add(change.to);
        }
        if self.calls == 0 {
            *self = Self::of(channels);
        }
    }
}
