//! The swaps and triangles behind one step. They outnumber the steps many times over, so none is
//! recorded: each is worked out from the state before the step, by the engine's own moves.

mod swaps;
mod triangles;

use swaps::Swaps;
use triangles::Triangles;

use super::Moment;
use super::why::Blocker;
use crate::engine::{Event, Move, Triangle};
use crate::model::{CallId, Channel};

/// Where a swap puts a call that finds no room.
pub const NOWHERE: Channel = Channel::MAX;
/// Swaps fall into no groups, so a leap goes over this many.
const SWAPS_IN_A_LEAP: u64 = 10;

/// Why a try was kept or not.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Kept,
    /// The top would be no lower.
    NoGain,
    /// v would be too close to this call, given with the channel that it would have by then.
    Conflict(Blocker),
    /// The limits keep this call off the channel to which it would go.
    Forbidden(CallId, Channel),
    /// It helps, but the one that was kept reaches this top, and no later.
    Beaten(Channel),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Attempt {
    Swap(Vec<Move>),
    Triangle(Triangle),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Try {
    pub attempt: Attempt,
    /// The top that it would give.
    pub top: Channel,
    pub verdict: Verdict,
}

/// The tries of one step, in the order in which the pseudo-code makes them.
pub struct Tries<'t> {
    pub count: u64,
    /// Which one was kept.
    pub kept: Option<u64>,
    /// The top that a try has to get under.
    pub limit: Channel,
    kind: Kind<'t>,
}

enum Kind<'t> {
    Swaps(Box<Swaps<'t>>),
    Triangles(Triangles<'t>),
}

impl<'t> Tries<'t> {
    /// `None` if the step weighed no alternatives.
    pub fn of(moment: &'t Moment) -> Option<Self> {
        let step_before = moment.index.checked_sub(1)?;
        let channels = moment.timeline.channels_at(step_before);
        let limit = moment.timeline.steps()[step_before].top;
        let tries = match *moment.event() {
            Event::Swap { call: v, tried } | Event::SwapsFailed { call: v, tried } => {
                // The engine stops at the first swap that helps.
                let kept = if moment.moves().is_empty() { None } else { Some(tried - 1) };
                let swaps = Swaps::new(moment, &channels, v);
                Self { count: tried, kept, limit, kind: Kind::Swaps(Box::new(swaps)) }
            }
            Event::Compress { ref triangles, .. } => {
                Self::of_triangles(Triangles::of_compression(moment, channels, triangles), limit)
            }
            Event::CompressionEnd { .. } => {
                let v = moment.event().call()?;
                Self::of_triangles(Triangles::of_failure(moment, channels, v), limit)
            }
            _ => return None,
        };
        (tries.count > 0).then_some(tries)
    }

    fn of_triangles(triangles: Triangles<'t>, limit: Channel) -> Self {
        Self { count: triangles.count(), kept: triangles.first_kept(), limit, kind: Kind::Triangles(triangles) }
    }

    pub fn get(&self, index: u64) -> Option<Try> {
        if index >= self.count {
            return None;
        }
        match &self.kind {
            Kind::Swaps(swaps) => swaps.weigh(index, self.limit),
            Kind::Triangles(triangles) => triangles.weigh(index, self.limit),
        }
    }

    /// The first try of the next or the previous u; for swaps, ten on or back.
    pub fn leap(&self, index: u64, forward: bool) -> u64 {
        let target = match &self.kind {
            Kind::Swaps(_) if forward => index + SWAPS_IN_A_LEAP,
            Kind::Swaps(_) => index.saturating_sub(SWAPS_IN_A_LEAP),
            Kind::Triangles(triangles) if forward => triangles.with_same_u(index).map_or(index, |tries| tries.end),
            Kind::Triangles(triangles) => {
                triangles.with_same_u(index.saturating_sub(1)).map_or(index, |tries| tries.start)
            }
        };
        target.min(self.count - 1)
    }
}
