//! A plan: the channels of each cell.

use super::{CallId, Channel, Problem};

/// The two measures of a plan, whole or partial.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Score {
    /// The highest channel minus the lowest.
    pub span: u32,
    /// The mean channel.
    pub y: f64,
}

impl Score {
    pub(crate) fn of(channels: impl Iterator<Item = Channel>) -> Self {
        let (mut lowest, mut top, mut sum, mut count) = (Channel::MAX, 0, 0, 0);
        for channel in channels {
            (lowest, top) = (lowest.min(channel), top.max(channel));
            (sum, count) = (sum + u64::from(channel), count + 1);
        }
        Self::from_totals(lowest, top, sum, count)
    }

    pub(crate) fn from_totals(lowest: Channel, top: Channel, sum: u64, count: usize) -> Self {
        Self { span: top.saturating_sub(lowest), y: sum as f64 / count.max(1) as f64 }
    }
}

/// Each cell's channels. It need not be valid: a plan from another tool is one too.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Assignment {
    channels: Vec<Vec<Channel>>,
}

impl Assignment {
    /// A plan from each cell's channels, in any order.
    pub fn new(mut channels: Vec<Vec<Channel>>) -> Self {
        channels.iter_mut().for_each(|own| own.sort_unstable());
        Self { channels }
    }

    pub(crate) fn from_calls(problem: &Problem, channel_of: impl Fn(CallId) -> Option<Channel>) -> Self {
        let of_cell = |cell| problem.calls_of(cell).filter_map(&channel_of).collect();
        Self::new(problem.cells().map(of_cell).collect())
    }

    /// Each cell's channels, in rising order.
    pub fn channels(&self) -> &[Vec<Channel>] {
        &self.channels
    }

    /// The span and Y.
    pub fn score(&self) -> Score {
        Score::of(self.channels.iter().flatten().copied())
    }
}
