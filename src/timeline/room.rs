//! Where there is room at one moment: the usable channels that lie in no rival's shadow.

use std::ops::RangeInclusive;

use super::Moment;
use crate::model::{CallId, CellId, Channel, ChannelSet};

/// With fewer channels than this for each shadow, a table by channel is quicker than sorting.
const CROWDED: usize = 4;

/// The channels from `start` up to but not including `end`, which a placed call rules out.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Shadow {
    start: Channel,
    end: Channel,
}

impl Moment {
    /// The channels up to `top` that one more call of `cell` could take.
    pub fn free_ranges(&self, cell: CellId, top: Channel) -> Vec<RangeInclusive<Channel>> {
        self.free_without(None, cell, top)
    }

    /// The channels that `call` could move to. Without limits the last range has no end.
    pub fn free_for(&self, call: CallId) -> Vec<RangeInclusive<Channel>> {
        self.free_without(Some(call), self.problem().cell_of(call), Channel::MAX - 1)
    }

    /// The [`Self::room`] of every cell, worked out once.
    pub fn rooms(&self) -> &[u64] {
        self.rooms.get_or_init(|| self.problem().cells().map(|cell| u64::from(self.room(cell))).collect())
    }

    /// How many more calls `cell` alone could take without raising the top.
    pub fn room(&self, cell: CellId) -> u32 {
        let own_gap = self.problem().separation(cell, cell).max(1);
        let mut room = 0;
        let mut next_allowed = 0;
        for free in self.free_ranges(cell, self.step().top) {
            let first = next_allowed.max(*free.start());
            if first <= *free.end() {
                let fitting = (free.end() - first) / own_gap + 1;
                room += fitting;
                next_allowed = first + fitting * own_gap;
            }
        }
        room
    }

    fn free_without(&self, lifted: Option<CallId>, cell: CellId, top: Channel) -> Vec<RangeInclusive<Channel>> {
        let mut shadows = self.shadows_on(cell, lifted);
        if (top as usize) < CROWDED * shadows.len() {
            shadows = longest_of_each_start(&shadows, top);
        } else {
            shadows.sort_unstable();
        }
        let free = gaps_between(shadows, top);
        if !self.problem().is_limited() {
            return free;
        }
        let free: ChannelSet = free.into_iter().collect();
        self.problem().usable(cell).to_set().intersection(&free).ranges().to_vec()
    }

    /// The shadows that all calls but `lifted` cast on `cell`.
    fn shadows_on(&self, cell: CellId, lifted: Option<CallId>) -> Vec<Shadow> {
        let mut shadows = Vec::new();
        for link in self.problem().links(cell) {
            for &(channel, call) in self.held(link.cell) {
                if Some(call) != lifted {
                    shadows.push(Shadow { start: (channel + 1).saturating_sub(link.gap), end: channel + link.gap });
                }
            }
        }
        shadows
    }
}

/// Shadows that cover the same channels up to `top`, by rising start.
fn longest_of_each_start(shadows: &[Shadow], top: Channel) -> Vec<Shadow> {
    let mut by_start: Vec<Shadow> = (0..=top).map(|start| Shadow { start, end: start }).collect();
    for shadow in shadows {
        if let Some(longest) = by_start.get_mut(shadow.start as usize) {
            longest.end = longest.end.max(shadow.end);
        }
    }
    by_start.retain(|shadow| shadow.start < shadow.end);
    by_start
}

/// The channels up to `top` that lie in none of `shadows`, which are by rising start.
fn gaps_between(shadows: Vec<Shadow>, top: Channel) -> Vec<RangeInclusive<Channel>> {
    let mut gaps = Vec::new();
    let mut first_clear = 0;
    for shadow in shadows {
        if first_clear < shadow.start && first_clear <= top {
            gaps.push(first_clear..=(shadow.start - 1).min(top));
        }
        first_clear = first_clear.max(shadow.end);
    }
    if first_clear <= top {
        gaps.push(first_clear..=top);
    }
    gaps
}
