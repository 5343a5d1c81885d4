//! A plan: the channels of each cell.

use serde::{Deserialize, Serialize};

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
        let mut lowest = Channel::MAX;
        let mut top = 0;
        let mut sum = 0;
        let mut count = 0;
        for channel in channels {
            lowest = lowest.min(channel);
            top = top.max(channel);
            sum += u64::from(channel);
            count += 1;
        }
        Self::from_totals(lowest, top, sum, count)
    }

    pub(crate) fn from_totals(lowest: Channel, top: Channel, sum: u64, count: usize) -> Self {
        Self { span: top.saturating_sub(lowest), y: sum as f64 / count.max(1) as f64 }
    }
}

/// The channels that a plan's file has for a cell which the network lacks.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Stray {
    pub cell: String,
    pub channels: Vec<Channel>,
}

/// Each cell's channels. It need not be valid: a plan from another tool is one too.
#[derive(Clone, Debug)]
pub struct Assignment {
    channels: Vec<Vec<Channel>>,
    control: Vec<Option<Channel>>,
}

/// Two plans are equal in whatever order their channels were given.
impl PartialEq for Assignment {
    fn eq(&self, other: &Self) -> bool {
        self.channels == other.channels
    }
}

impl Eq for Assignment {}

impl Assignment {
    /// A plan from each cell's channels, in any order. The first of each is its control channel.
    pub fn new(mut channels: Vec<Vec<Channel>>) -> Self {
        let control = channels.iter().map(|own| own.first().copied()).collect();
        for own in &mut channels {
            own.sort_unstable();
        }
        Self { channels, control }
    }

    /// Each of `control` is among its cell's channels.
    pub(crate) fn with_control(self, control: Vec<Option<Channel>>) -> Self {
        Self { control, ..self }
    }

    /// A control channel of `old` that stays is still one, and a new channel replaces one that goes.
    pub(crate) fn with_roles_of(self, old: &Self) -> Self {
        let mut control = Vec::with_capacity(self.channels.len());
        for (cell, held) in self.channels.iter().enumerate() {
            let staying = old.control.get(cell).copied().flatten().filter(|channel| held.contains(channel));
            let is_new =
                |channel: &Channel| old.channels.get(cell).is_some_and(|old| old.binary_search(channel).is_err());
            control.push(staying.or_else(|| held.iter().copied().find(is_new)).or(held.first().copied()));
        }
        self.with_control(control)
    }

    /// Whether each cell's control channel is its lowest, as a reader takes it to be where channels are listed rising.
    pub(crate) fn has_control_lowest(&self) -> bool {
        self.channels.iter().zip(&self.control).all(|(held, control)| held.first() == control.as_ref())
    }

    /// Each cell's control channel. The solver heeds it only where the network knows its control carriers.
    pub fn control(&self) -> &[Option<Channel>] {
        &self.control
    }

    /// The channels of a cell other than its control channel.
    pub(crate) fn traffic(&self, cell: usize) -> Vec<Channel> {
        difference(&self.channels[cell], self.control[cell].as_slice())
    }

    pub(crate) fn control_first(&self, cell: usize) -> Vec<Channel> {
        [self.control[cell].as_slice(), &self.traffic(cell)].concat()
    }

    /// For each of `places`, the channels of the cell that is there in this plan, in the same roles.
    pub(crate) fn picked(&self, places: impl Iterator<Item = Option<usize>>) -> Self {
        let of_place = |place: Option<usize>| match place {
            Some(cell) => (self.channels[cell].clone(), self.control[cell]),
            None => (Vec::new(), None),
        };
        let (channels, control) = places.map(of_place).unzip();
        Self { channels, control }
    }

    pub(crate) fn from_calls(problem: &Problem, channel_of: impl Fn(CallId) -> Option<Channel>) -> Self {
        let of_cell = |cell| problem.calls_of(cell).filter_map(&channel_of).collect();
        Self::new(problem.cells().map(of_cell).collect())
    }

    /// From each call's channel, as [`Self::by_call`] gives them.
    pub(crate) fn from_channels_by_call(problem: &Problem, channels: &[Option<Channel>]) -> Self {
        Self::from_calls(problem, |call| channels[call.index()])
    }

    /// Each cell's channels, in rising order.
    pub fn channels(&self) -> &[Vec<Channel>] {
        &self.channels
    }

    /// The highest channel, or 0 if there is none.
    pub fn top(&self) -> Channel {
        self.channels.iter().filter_map(|own| own.last()).copied().max().unwrap_or(0)
    }

    /// The number of channels.
    pub(crate) fn served(&self) -> usize {
        self.channels.iter().map(Vec::len).sum()
    }

    /// By cell, how many of its calls have no channel.
    pub(crate) fn unserved(&self, problem: &Problem) -> Vec<usize> {
        let cells = problem.cells().zip(&self.channels);
        cells.map(|(cell, own)| (problem.demand(cell) as usize).saturating_sub(own.len())).collect()
    }

    /// With the channels of `other` as well.
    pub(crate) fn with_channels(&self, other: &[Vec<Channel>]) -> Self {
        Self::new(self.channels.iter().zip(other).map(|(own, more)| [&own[..], more].concat()).collect())
    }

    /// Without the channels of `other`, each as many times as it has them.
    pub(crate) fn without(&self, other: &[Vec<Channel>]) -> Self {
        Self::new(self.channels.iter().zip(other).map(|(own, unwanted)| difference(own, unwanted)).collect())
    }

    /// How many of the (cell, channel) pairs of `old` it has.
    pub(crate) fn kept_of(&self, old: &Self) -> usize {
        self.served() - self.without(&old.channels).served()
    }

    /// By call, with each pin that it has on its own call. Channels beyond the demands are left out.
    pub(crate) fn by_call(&self, problem: &Problem) -> Vec<Option<Channel>> {
        let unpinned = self.without(&problem.all_pins());
        let mut by_call = Vec::with_capacity(problem.call_count());
        for cell in problem.cells() {
            let own = &self.channels[cell.index()];
            let mut spare = unpinned.channels[cell.index()].iter().copied();
            for call in problem.calls_of(cell) {
                let channel = match problem.pin(call) {
                    Some(pin) if own.binary_search(&pin).is_ok() => Some(pin),
                    _ => spare.next(),
                };
                by_call.push(channel);
            }
        }
        by_call
    }

    /// The span and Y.
    pub fn score(&self) -> Score {
        Score::of(self.channels.iter().flatten().copied())
    }
}

/// Both lists rise. Each of `unwanted` cancels one equal channel of `own`.
pub fn difference(own: &[Channel], unwanted: &[Channel]) -> Vec<Channel> {
    let mut rest = Vec::new();
    let mut next = 0;
    for &channel in own {
        while next < unwanted.len() && unwanted[next] < channel {
            next += 1;
        }
        if unwanted.get(next) == Some(&channel) {
            next += 1;
        } else {
            rest.push(channel);
        }
    }
    rest
}
