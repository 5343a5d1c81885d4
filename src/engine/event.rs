//! What the engine reports, and to whom.

use serde::Serialize;

use super::Triangle;
use crate::model::{CallId, Channel};

/// The four phases, in the order in which they run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Phase {
    /// The calls are put in order.
    Ordering,
    /// Each call takes its lowest free channel, with forced assignment.
    Assignment,
    /// The top call moves down, while others move up by less.
    Compression,
    /// Every call falls as far as it can.
    Smoothing,
}

impl Phase {
    pub(crate) const ALL: [Self; 4] = [Self::Ordering, Self::Assignment, Self::Compression, Self::Smoothing];

    /// The name in lower case.
    pub fn name(self) -> &'static str {
        match self {
            Self::Ordering => "ordering",
            Self::Assignment => "assignment",
            Self::Compression => "compression",
            Self::Smoothing => "smoothing",
        }
    }
}

/// One call's change of channel.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Move {
    /// The call that moved.
    pub call: CallId,
    /// Its channel before, if it had one.
    pub from: Option<Channel>,
    /// Its channel after.
    pub to: Channel,
}

impl Move {
    /// Fills `moves` with those that lead from `before` to `after`, which go by call.
    pub(super) fn list_changes(before: &[Option<Channel>], after: &[Option<Channel>], moves: &mut Vec<Self>) {
        moves.clear();
        for (call, (&from, &to)) in before.iter().zip(after).enumerate() {
            if let Some(to) = to
                && from != Some(to)
            {
                moves.push(Self { call: CallId::new(call), from, to });
            }
        }
    }
}

/// Why compression ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stuck {
    SwitchedOff,
    TooFewCalls,
    SharedTop([CallId; 2]),
    NoTriangle(CallId),
    PinnedTop(CallId),
}

/// One step of a run. Its [`Move`]s travel beside it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Event {
    Start,
    Degrees,
    Keys,
    Ordered,
    /// The pinned calls take their channels.
    Pinned,
    /// Every channel that the call may use is in a shadow.
    NoRoom {
        call: CallId,
    },
    /// Evictions have found room for calls that had none. The moves are their net effect.
    Rescue {
        evictions: u64,
    },
    /// `forces`: the call is above the previous top, and forced assignment comes next.
    Place {
        call: CallId,
        forces: bool,
    },
    /// The moves are those of `call` and then of the rivals lifted with it.
    Swap {
        call: CallId,
        tried: u64,
    },
    SwapsFailed {
        call: CallId,
        tried: u64,
    },
    /// More than one triangle means that a clique of top calls was lifted together.
    Compress {
        iteration: u32,
        triangles: Box<[Triangle]>,
    },
    CompressionEnd {
        iterations: u32,
        stuck: Stuck,
    },
    /// `fell` counts the calls lowered in this pass so far.
    Lower {
        pass: u32,
        call: CallId,
        position: usize,
        fell: u32,
    },
    PassEnd {
        pass: u32,
        fell: u32,
    },
    Done,
    /// Not the engine's doing: the run starts from another tool's plan.
    Imported,
    /// Not the engine's doing: the user moved a call to another channel.
    Moved {
        call: CallId,
    },
    /// Not the engine's doing: a replayed log moves a call that has a channel.
    Shifted {
        call: CallId,
    },
    /// Not the engine's doing: a replayed log takes a call out. That is no [`Move`], which ends on a channel.
    Removed {
        call: CallId,
        from: Channel,
    },
    /// Not the engine's doing: the user moved a call to another place in the order.
    Reordered {
        call: CallId,
        from: usize,
        to: usize,
    },
}

impl Event {
    /// The names that [`Self::kind`] gives.
    pub const KINDS: [&str; 20] = [
        "start",
        "degrees",
        "keys",
        "order",
        "place",
        "swap",
        "swaps-failed",
        "compress",
        "clique",
        "compression-end",
        "lower",
        "pass-end",
        "done",
        "import",
        "edit",
        "pin",
        "no-room",
        "rescue",
        "move",
        "remove",
    ];

    /// The name that traces and breakpoints use.
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Start => "start",
            Self::Degrees => "degrees",
            Self::Keys => "keys",
            Self::Ordered => "order",
            Self::Pinned => "pin",
            Self::NoRoom { .. } => "no-room",
            Self::Rescue { .. } => "rescue",
            Self::Place { .. } => "place",
            Self::Swap { .. } => "swap",
            Self::SwapsFailed { .. } => "swaps-failed",
            Self::Compress { triangles, .. } if triangles.len() > 1 => "clique",
            Self::Compress { .. } => "compress",
            Self::CompressionEnd { .. } => "compression-end",
            Self::Lower { .. } => "lower",
            Self::PassEnd { .. } => "pass-end",
            Self::Done => "done",
            Self::Imported => "import",
            Self::Shifted { .. } => "move",
            Self::Removed { .. } => "remove",
            Self::Moved { .. } | Self::Reordered { .. } => "edit",
        }
    }

    /// An edit has no phase of its own: it belongs to the phase that it interrupts.
    pub fn phase(&self) -> Option<Phase> {
        Some(match self {
            Self::Start | Self::Degrees | Self::Keys | Self::Ordered => Phase::Ordering,
            Self::Place { .. } | Self::Swap { .. } | Self::SwapsFailed { .. } | Self::Imported => Phase::Assignment,
            Self::Pinned | Self::NoRoom { .. } | Self::Rescue { .. } => Phase::Assignment,
            Self::Shifted { .. } | Self::Removed { .. } => Phase::Assignment,
            Self::Compress { .. } | Self::CompressionEnd { .. } => Phase::Compression,
            Self::Lower { .. } | Self::PassEnd { .. } | Self::Done => Phase::Smoothing,
            Self::Moved { .. } | Self::Reordered { .. } => return None,
        })
    }

    /// The call that the step is about.
    pub fn call(&self) -> Option<CallId> {
        match *self {
            Self::Place { call, .. }
            | Self::Swap { call, .. }
            | Self::SwapsFailed { call, .. }
            | Self::Lower { call, .. }
            | Self::Moved { call }
            | Self::NoRoom { call }
            | Self::Shifted { call }
            | Self::Removed { call, .. }
            | Self::Reordered { call, .. }
            | Self::CompressionEnd {
                stuck: Stuck::NoTriangle(call) | Stuck::PinnedTop(call) | Stuck::SharedTop([call, _]),
                ..
            } => Some(call),
            Self::Compress { ref triangles, .. } => triangles.first().map(|triangle| triangle.v),
            _ => None,
        }
    }
}

/// What the engine does next. With the order and the channels, it is all that a run needs to go on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    /// `forcing`: a call that was just placed above the top.
    Assignment {
        forcing: Option<CallId>,
    },
    Compression {
        iterations: u32,
    },
    Smoothing {
        pass: u32,
        position: usize,
        fell: u32,
    },
    Settled {
        passes: u32,
    },
}

impl Stage {
    pub const FIRST: Self = Self::Assignment { forcing: None };

    pub const fn pass(pass: u32) -> Self {
        Self::Smoothing { pass, position: 0, fell: 0 }
    }

    /// The stage once `event` has happened at this one.
    pub fn after(self, event: &Event) -> Self {
        match *event {
            Event::Place { call, forces } => Self::Assignment { forcing: forces.then_some(call) },
            Event::Swap { .. } | Event::SwapsFailed { .. } | Event::NoRoom { .. } => Self::FIRST,
            Event::Rescue { .. } => Self::Compression { iterations: 0 },
            Event::Compress { iteration, .. } => Self::Compression { iterations: iteration },
            Event::CompressionEnd { .. } => Self::pass(1),
            Event::Lower { pass, position, fell, .. } => Self::Smoothing { pass, position: position + 1, fell },
            Event::PassEnd { pass, fell: 0 } => Self::Settled { passes: pass },
            Event::PassEnd { pass, .. } => Self::pass(pass + 1),
            Event::Moved { .. } => match self {
                // The move may let other calls fall.
                Self::Settled { passes } => Self::pass(passes + 1),
                _ => self,
            },
            _ => self,
        }
    }
}

/// Whoever watches a run.
pub trait Observer {
    fn step(&mut self, _event: Event, _moves: &[Move]) {}

    /// Once this is true the engine places the remaining calls by first fit and skips the rest,
    /// so that even a run cut short ends on a valid plan.
    fn out_of_time(&mut self) -> bool {
        false
    }
}

/// The observer that does nothing and costs nothing.
pub struct Unobserved;

impl Observer for Unobserved {}
