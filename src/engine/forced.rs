//! Forced assignment: when a call v has raised the top, lift it with some earlier rivals and put
//! them back with v first, if all then fit lower (the thesis's Algorithms 1 and 5).
//!
//! Swaps that cannot work are passed over, but count as tried, as they are in the pseudo-code.

use super::occupancy::Newcomer;
use super::{Event, Move, Observer, Order, Run, openings};
use crate::model::{CallId, CellId, Channel, Problem};

/// Tuples between two looks at the clock.
const POLL_EVERY: u64 = 4096;

/// The swap being tried: the calls, where they would go, and how many swaps came up to it.
#[derive(Default)]
pub(super) struct Swap {
    lifted: Vec<CallId>,
    seats: Vec<Channel>,
    tried: u64,
}

/// How the search among the tuples of one size ended.
enum Outcome {
    Found,
    Exhausted,
    OutOfTime,
}

impl Run<'_> {
    /// Forced assignment for `v`, which is alone on top. Tells whether a swap was kept.
    pub(super) fn force(&mut self, v: CallId, swap: &mut Swap, observer: &mut impl Observer) -> bool {
        let Some(top) = self.occupancy.channel(v) else { return false };
        self.occupancy.lift(v);
        let is_found = self.try_single_rivals(v, top, swap) || self.try_several_rivals(v, top, swap, observer);
        if is_found {
            self.make_swap(top, swap);
            observer.step(Event::Swap { call: v, tried: swap.tried }, &self.moves);
        } else {
            self.occupancy.place(v, top);
            observer.step(Event::SwapsFailed { call: v, tried: swap.tried }, &[]);
        }
        is_found
    }

    fn make_swap(&mut self, top: Channel, swap: &Swap) {
        self.moves.clear();
        for (&call, &to) in swap.lifted.iter().zip(&swap.seats) {
            // Only v has no channel, since it is lifted already.
            let from = self.occupancy.channel(call).unwrap_or(top);
            self.moves.push(Move { call, from: Some(from), to });
            self.occupancy.lift(call);
        }
        for change in &self.moves {
            self.occupancy.place(change.call, change.to);
        }
    }

    /// Whether `v` and then `rivals` would all fit under `top`. If so, `swap` says where.
    fn fits(&mut self, v: CallId, rivals: impl IntoIterator<Item = CallId>, top: Channel, swap: &mut Swap) -> bool {
        swap.lifted.clear();
        swap.lifted.push(v);
        swap.lifted.extend(rivals);
        self.occupancy.reseat(&swap.lifted, top, &mut swap.seats)
    }

    /// If v's own cell needs this top, no swap can help.
    fn is_hopeless(&self, v: CallId, top: Channel) -> bool {
        u64::from(top) <= self.occupancy.least_top_with_one_more(self.problem.cell_of(v))
    }

    fn try_single_rivals(&mut self, v: CallId, top: Channel, swap: &mut Swap) -> bool {
        let Some(x) = self.first_rival_to_make_room(v, top) else {
            swap.tried = self.count_movable_rivals(self.problem.cell_of(v));
            return false;
        };
        swap.tried = self.count_movable_rivals_up_to(v, self.order.position(x));
        self.fits(v, [x], top, swap)
    }

    /// The first rival x, in order, for which v and then x both fit under `top`.
    fn first_rival_to_make_room(&self, v: CallId, top: Channel) -> Option<CallId> {
        if self.is_hopeless(v, top) {
            return None;
        }
        let cell = self.problem.cell_of(v);
        let mut first_position = usize::MAX;
        for &link in self.problem.links(cell) {
            let unpinned = self.problem.calls_of(link.cell).skip(self.problem.pins(link.cell).len());
            for x in unpinned {
                let Some(channel) = self.occupancy.channel(x) else { continue };
                if self.order.position(x) >= first_position {
                    continue;
                }
                // Everything under the top is blocked for v, so x can make room only where it is
                // the sole blocker. That settles most swaps without trying them.
                let Some(seat) = self.occupancy.freed_by(link, channel, cell, top) else { continue };
                let seated_v = Newcomer { channel: seat, gap: link.gap };
                if self.occupancy.lowest_if_lifted(x, Some(seated_v), top).is_some() {
                    first_position = self.order.position(x);
                }
            }
        }
        self.order.calls().get(first_position).copied()
    }

    fn count_movable_rivals(&self, cell: CellId) -> u64 {
        let mut placed = 0;
        let mut pinned = 0;
        for link in self.problem.links(cell) {
            placed += u64::from(self.occupancy.placed_in(link.cell));
            pinned += self.problem.pins(link.cell).len() as u64;
        }
        placed - pinned
    }

    fn count_movable_rivals_up_to(&self, v: CallId, last_position: usize) -> u64 {
        let rivals = movable_rivals(self.problem, self.occupancy.channels(), v);
        rivals.filter(|&rival| self.order.position(rival) <= last_position).count() as u64
    }

    /// Smaller tuples first, each size in lexicographic order.
    fn try_several_rivals(&mut self, v: CallId, top: Channel, swap: &mut Swap, observer: &mut impl Observer) -> bool {
        let most_rivals = self.options.tuple - 1;
        if most_rivals == 1 {
            return false;
        }
        let rivals = rivals_in_order(self.problem, &self.order, self.occupancy.channels(), v);
        for size in 2..=most_rivals.min(rivals.len()) {
            let outcome = if size == 2 && top <= openings::HIGHEST_TOP {
                self.try_promising_pairs(v, top, &rivals, swap)
            } else {
                self.try_every_tuple(v, top, &rivals, size, swap, observer)
            };
            match outcome {
                Outcome::Found => return true,
                Outcome::OutOfTime => return false,
                Outcome::Exhausted => {}
            }
        }
        false
    }

    fn try_promising_pairs(&mut self, v: CallId, top: Channel, rivals: &[CallId], swap: &mut Swap) -> Outcome {
        if !self.is_hopeless(v, top) {
            for [x, y] in openings::promising_pairs(self.problem, self.occupancy.channels(), v, rivals, top) {
                if self.fits(v, [rivals[x], rivals[y]], top, swap) {
                    let pairs_before_x = pairs_among(rivals.len()) - pairs_among(rivals.len() - x);
                    swap.tried += pairs_before_x + (y - x) as u64;
                    return Outcome::Found;
                }
            }
        }
        swap.tried += pairs_among(rivals.len());
        Outcome::Exhausted
    }

    fn try_every_tuple(
        &mut self,
        v: CallId,
        top: Channel,
        rivals: &[CallId],
        size: usize,
        swap: &mut Swap,
        observer: &mut impl Observer,
    ) -> Outcome {
        let mut picks: Vec<usize> = (0..size).collect();
        loop {
            if swap.tried.is_multiple_of(POLL_EVERY) && self.poll(observer) {
                return Outcome::OutOfTime;
            }
            swap.tried += 1;
            if self.fits(v, picks.iter().map(|&pick| rivals[pick]), top, swap) {
                return Outcome::Found;
            }
            if !next_combination(&mut picks, rivals.len()) {
                return Outcome::Exhausted;
            }
        }
    }
}

/// The placed rivals of `v` that can move.
pub fn rivals_in_order(problem: &Problem, order: &Order, channels: &[Option<Channel>], v: CallId) -> Vec<CallId> {
    let mut rivals: Vec<CallId> = movable_rivals(problem, channels, v).collect();
    rivals.sort_unstable_by_key(|&rival| order.position(rival));
    rivals
}

fn movable_rivals(problem: &Problem, channels: &[Option<Channel>], v: CallId) -> impl Iterator<Item = CallId> {
    let rivals = problem.rivals(v).map(|(rival, _)| rival);
    rivals.filter(|&rival| channels[rival.index()].is_some() && problem.pin(rival).is_none())
}

fn pairs_among(count: usize) -> u64 {
    (count * count.saturating_sub(1) / 2) as u64
}

/// Steps rising numbers below `count` to the next set in lexicographic order, if there is one.
fn next_combination(picks: &mut [usize], count: usize) -> bool {
    let size = picks.len();
    let can_rise = |&place: &usize| picks[place] < count - size + place;
    let Some(raised) = (0..size).rfind(can_rise) else { return false };
    picks[raised] += 1;
    for place in raised + 1..size {
        picks[place] = picks[place - 1] + 1;
    }
    true
}
