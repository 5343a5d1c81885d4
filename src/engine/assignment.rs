//! Phase 2: give each call its lowest free channel, and when that raises the top, try to swap it
//! with earlier rivals (the thesis's Algorithms 1 and 5).

use super::{Event, Move, Observer, Order, Part, Run};
use crate::model::{CallId, Channel, Link, Problem};

impl Run<'_> {
    /// `forcing` is a call whose forced assignment was about to start when the run was paused.
    pub(super) fn assign(&mut self, forcing: Option<CallId>, observer: &mut impl Observer) {
        if let Some(v) = forcing.filter(|&v| self.still_forces(v)) {
            self.force(v, observer);
        }
        let mut top = self.spectrum.top();
        for position in 0..self.problem.call_count() {
            let v = self.order.calls()[position];
            if self.spectrum.channel(v).is_some() {
                continue;
            }
            let channel = self.spectrum.lowest_free(v);
            self.spectrum.place(v, channel);
            let forces = top.is_some_and(|top| channel > top)
                && self.options.runs(Part::Forced)
                && !self.cut_short;
            observer.step(
                Event::Place { call: v, forces },
                &[Move { call: v, from: None, to: channel }],
            );
            top = if forces && self.force(v, observer) {
                self.spectrum.top()
            } else {
                top.max(Some(channel))
            };
        }
    }

    /// An edit may have freed a lower channel for `v`, or put another call above it.
    fn still_forces(&mut self, v: CallId) -> bool {
        let Some(channel) = self.spectrum.channel(v) else { return false };
        self.spectrum.lift(v);
        let forces = self.spectrum.lowest_free(v) == channel && self.spectrum.top() < Some(channel);
        self.spectrum.place(v, channel);
        forces
    }

    /// Forced assignment for `v`, which is alone on top. Tells whether a swap was kept.
    fn force(&mut self, v: CallId, observer: &mut impl Observer) -> bool {
        let Some(top) = self.spectrum.channel(v) else { return false };
        let mut scratch = std::mem::take(&mut self.swaps);
        rivals_in_order(
            self.problem,
            &self.order,
            self.spectrum.channels(),
            v,
            &mut scratch.rivals,
        );
        self.spectrum.lift(v);
        let (found, tried) = self.find_swap(v, top, &mut scratch, observer);
        if found {
            self.moves.clear();
            for (&call, &to) in scratch.lifted.iter().zip(&scratch.seats) {
                self.moves.push(Move { call, from: self.spectrum.channel(call).or(Some(top)), to });
            }
            self.apply_moves();
            observer.step(Event::Swap { call: v, tried }, &self.moves);
        } else {
            self.spectrum.place(v, top);
            observer.step(Event::SwapsFailed { call: v, tried }, &[]);
        }
        self.swaps = scratch;
        found
    }

    /// Looks for the first tuple of rivals that all fit under `top` when placed after `v`, and
    /// leaves it in `scratch`. Also tells how many tuples it tried.
    fn find_swap(
        &mut self,
        v: CallId,
        top: Channel,
        scratch: &mut SwapScratch,
        observer: &mut impl Observer,
    ) -> (bool, u64) {
        let SwapScratch { rivals, picks, lifted, seats } = scratch;
        let cell = self.problem.cell_of(v);
        let mut tried = 0;
        for size in 1..self.options.tuple.min(rivals.len() + 1) {
            picks.clear();
            picks.extend(0..size);
            loop {
                if tried % POLL_EVERY == 0 && self.poll(observer) {
                    return (false, tried);
                }
                tried += 1;
                // Everything under the top is blocked for v, so a lone rival can make room only
                // where it is the sole blocker. This settles most swaps without trying them.
                let Rival { channel, gap, .. } = rivals[picks[0]];
                if size > 1 || self.spectrum.blocks_alone(channel, Link { cell, gap }, top) {
                    lifted.clear();
                    lifted.push(v);
                    lifted.extend(picks.iter().map(|&pick| rivals[pick].call));
                    if self.spectrum.reseat(lifted, top, seats) {
                        return (true, tried);
                    }
                }
                if !next_combination(picks, rivals.len()) {
                    break;
                }
            }
        }
        (false, tried)
    }
}

/// Tuples between two looks at the clock.
const POLL_EVERY: u64 = 4096;

/// A placed call that another must keep `gap` away from.
#[derive(Clone, Copy, Debug)]
pub struct Rival {
    position: u32,
    pub call: CallId,
    channel: Channel,
    gap: u32,
}

/// Buffers that every forced assignment of a run reuses.
#[derive(Default)]
pub(super) struct SwapScratch {
    rivals: Vec<Rival>,
    picks: Vec<usize>,
    lifted: Vec<CallId>,
    seats: Vec<Channel>,
}

/// Fills `rivals` with the placed rivals of `v`, in order.
pub fn rivals_in_order(
    problem: &Problem,
    order: &Order,
    channels: &[Option<Channel>],
    v: CallId,
    rivals: &mut Vec<Rival>,
) {
    rivals.clear();
    problem.rivals(v).for_each(|(call, gap)| {
        if let Some(channel) = channels[call.index()] {
            rivals.push(Rival { position: order.position(call) as u32, call, channel, gap });
        }
    });
    rivals.sort_unstable_by_key(|rival| rival.position);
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
