//! Phase 4: let every call fall to its lowest free channel until none can (the thesis's
//! Algorithm 3). A call's own channel is always free for it, so no call rises.

use super::{Event, Move, Observer, Run};
use crate::model::CallId;

/// Calls between two looks at the clock.
const POLL_EVERY: usize = 1024;

impl Run<'_> {
    /// Goes on from `start` in the order, in a pass where `fell` calls have fallen so far.
    pub(super) fn smooth(&mut self, first_pass: u32, mut start: usize, mut fell: u32, observer: &mut impl Observer) {
        // A call can fall again only if a rival has moved since its last visit, one pass ago. So
        // each cell is looked at only up to a pass after the last fall near it.
        let visits_per_pass = self.problem.call_count() as u64;
        let mut stirred_until = vec![visits_per_pass; self.problem.cell_count()];
        let mut visit = 0;
        for pass in first_pass.. {
            for position in start..self.problem.call_count() {
                if position % POLL_EVERY == 0 && self.poll(observer) {
                    return;
                }
                let call = self.order.calls()[position];
                let cell = self.problem.cell_of(call);
                visit += 1;
                if visit > stirred_until[cell.index()] {
                    continue;
                }
                let Some(fall) = self.let_fall(call) else { continue };
                for link in self.problem.links(cell) {
                    stirred_until[link.cell.index()] = visit + visits_per_pass;
                }
                fell += 1;
                observer.step(Event::Lower { pass, call, position, fell }, &[fall]);
            }
            observer.step(Event::PassEnd { pass, fell }, &[]);
            if fell == 0 {
                return;
            }
            start = 0;
            fell = 0;
        }
    }

    /// Moves `call` to its lowest free channel, if that is lower.
    #[inline]
    fn let_fall(&mut self, call: CallId) -> Option<Move> {
        if self.problem.pin(call).is_some() {
            return None;
        }
        let from = self.occupancy.channel(call)?;
        let to = self.occupancy.lowest_if_lifted(call, None, from)?;
        debug_assert!(to < from, "smoothing only lowers calls");
        self.occupancy.lift(call);
        self.occupancy.place(call, to);
        Some(Move { call, from: Some(from), to })
    }
}
