//! What a band comes to for each cell, which is all that a solver needs of it.
//!
//! A cell may use what both the whole network and its own terms allow. The two sets are kept apart,
//! so that a long list of barred channels is stored once, however many cells add to it.

use std::collections::HashMap;
use std::fmt;
use std::ops::RangeInclusive;
use std::sync::{Arc, LazyLock};

use super::{CellId, Channel, ChannelSet};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UsableChannels {
    common: Arc<ChannelSet>,
    /// Most cells have the same terms, so each set is kept once.
    own_sets: Vec<ChannelSet>,
    set_of_cell: Vec<u32>,
    pins: Vec<Vec<Channel>>,
}

/// The channels of one cell: those that are in both sets.
#[derive(Clone, Copy, Debug)]
pub struct Usable<'a> {
    common: &'a ChannelSet,
    pub own: &'a ChannelSet,
}

static ALL_CHANNELS: LazyLock<ChannelSet> = LazyLock::new(ChannelSet::all);

impl UsableChannels {
    /// `cells` has each cell's own set and its rising pins.
    pub fn new(common: Arc<ChannelSet>, cells: impl Iterator<Item = (ChannelSet, Vec<Channel>)>) -> Self {
        let mut usable = Self { common, own_sets: Vec::new(), set_of_cell: Vec::new(), pins: Vec::new() };
        let mut number_of_set: HashMap<ChannelSet, u32> = HashMap::new();
        for (set, pins) in cells {
            let number = *number_of_set.entry(set).or_insert_with_key(|new_set| {
                usable.own_sets.push(new_set.clone());
                usable.own_sets.len() as u32 - 1
            });
            usable.set_of_cell.push(number);
            usable.pins.push(pins);
        }
        usable
    }

    pub fn common(&self) -> Arc<ChannelSet> {
        self.common.clone()
    }

    #[inline]
    pub fn of(&self, cell: CellId) -> Usable<'_> {
        Usable { common: &self.common, own: &self.own_sets[self.set_number(cell)] }
    }

    /// Once for all cells that have the same terms.
    pub fn kinds(&self) -> impl Iterator<Item = Usable<'_>> {
        self.own_sets.iter().map(|own| Usable { common: &self.common, own })
    }

    /// Cells with one number have the same channels.
    pub fn set_number(&self, cell: CellId) -> usize {
        self.set_of_cell[cell.index()] as usize
    }

    pub fn pins(&self, cell: CellId) -> &[Channel] {
        &self.pins[cell.index()]
    }

    /// Above this channel nothing is pinned, and nothing changes.
    pub fn last_edge(&self) -> Channel {
        let edges = self.kinds().map(Usable::last_edge);
        let pins = self.pins.iter().flatten().copied();
        edges.chain(pins).max().unwrap_or(0)
    }
}

impl<'a> Usable<'a> {
    pub fn all() -> Self {
        Self { common: &ALL_CHANNELS, own: &ALL_CHANNELS }
    }

    /// The channels of a cell of the same network whose own terms allow `own`.
    pub fn with_own(self, own: &'a ChannelSet) -> Self {
        Self { own, ..self }
    }

    pub fn contains(self, channel: Channel) -> bool {
        self.common.contains(channel) && self.own.contains(channel)
    }

    pub fn first_from(self, mut channel: Channel) -> Option<Channel> {
        loop {
            let in_own = self.own.first_from(channel)?;
            channel = self.common.first_from(in_own)?;
            if channel == in_own {
                return Some(channel);
            }
        }
    }

    pub fn last_up_to(self, mut channel: Channel) -> Option<Channel> {
        loop {
            let in_own = self.own.last_up_to(channel)?;
            channel = self.common.last_up_to(in_own)?;
            if channel == in_own {
                return Some(channel);
            }
        }
    }

    /// The first range that reaches `channel` or lies above it, whole.
    pub fn range_from(self, channel: Channel) -> Option<RangeInclusive<Channel>> {
        let inside = self.first_from(channel)?;
        let own = self.own.ranges_from(inside).first()?;
        let common = self.common.ranges_from(inside).first()?;
        Some(*own.start().max(common.start())..=*own.end().min(common.end()))
    }

    /// The ranges that reach `channel` or lie above it.
    pub fn ranges_from(self, channel: Channel) -> impl Iterator<Item = RangeInclusive<Channel>> {
        let mut next = channel;
        std::iter::from_fn(move || {
            let range = self.range_from(next)?;
            next = range.end() + 1;
            Some(range)
        })
    }

    pub fn to_set(self) -> ChannelSet {
        self.ranges_from(0).collect()
    }

    /// The highest channel at which the set starts or ends.
    fn last_edge(self) -> Channel {
        let last_range = self.last_up_to(Channel::MAX).and_then(|last| self.range_from(last));
        ChannelSet::from_iter(last_range).last_edge()
    }

    /// The highest of `count` channels `gap` apart, each as low as it can be. `None` if they do not fit.
    pub fn top_of_packing(self, count: u64, gap: u32) -> Option<Channel> {
        let gap = u64::from(gap);
        let mut unpacked = count.max(1);
        let mut next_free = 0;
        loop {
            let range = self.range_from(Channel::try_from(next_free).ok()?)?;
            let first = u64::from(*range.start()).max(next_free);
            let width = u64::from(*range.end()) - first;
            // With no gap, all share one channel.
            let room = width.checked_div(gap).map_or(unpacked, |gaps| gaps + 1);
            let packed = room.min(unpacked);
            unpacked -= packed;
            next_free = first + packed * gap;
            if unpacked == 0 {
                return Some((next_free - gap) as Channel);
            }
        }
    }
}

impl fmt::Display for Usable<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_set().fmt(f)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn two_sets_answer_as_their_intersection_does(
            barred in prop::collection::vec(0..30u32, 0..12),
            allowed in prop::collection::vec(0..30u32, 0..25),
            channel in 0..32u32,
        ) {
            let common = ChannelSet::of(barred).complement();
            for own in [ChannelSet::of(allowed.clone()), ChannelSet::of(allowed).complement()] {
                let usable = Usable { common: &common, own: &own };
                let both = common.intersection(&own);
                prop_assert_eq!(&usable.to_set(), &both);
                prop_assert_eq!(usable.first_from(channel), both.first_from(channel));
                prop_assert_eq!(usable.last_up_to(channel), both.last_up_to(channel));
                prop_assert_eq!(usable.last_edge(), both.last_edge());
                let spaced = std::iter::successors(both.first_from(0), |&last| both.first_from(last + 3));
                prop_assert_eq!(usable.top_of_packing(4, 3), spaced.take(4).nth(3));
            }
        }
    }
}
