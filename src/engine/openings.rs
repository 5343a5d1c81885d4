//! Which two rivals are worth taking out together, once every single one has failed.
//!
//! v can only take a channel that one or both of them block. If that is x alone, x has just failed
//! to find another seat, so it needs one that y blocks, and then y needs one too. Few pairs pass.

use std::cell::OnceCell;
use std::ops::RangeInclusive;

use crate::model::{CallId, CellId, Channel, Link, Problem, shadow};

/// Past this top, listing channels costs more than trying every pair.
pub const HIGHEST_TOP: Channel = 1 << 14;

/// A place in the list of v's rivals.
type Rival = u32;
/// In place of a rival: no call, or one that cannot be taken out.
const NOBODY: Rival = Rival::MAX;
const FIXED: Rival = Rival::MAX - 1;

/// A channel that at most two rivals block.
#[derive(Clone, Copy)]
struct Opening {
    channel: Channel,
    /// Filled from the front, and the rest is [`NOBODY`].
    blockers: [Rival; 2],
}

impl Opening {
    /// The one rival besides `x` that blocks it, if there is just one.
    #[inline]
    fn blocker_besides(self, x: Rival) -> Option<Rival> {
        match self.blockers {
            [NOBODY, _] => None,
            [only, NOBODY] => (only != x).then_some(only),
            [first, second] if first == x => Some(second),
            [first, second] if second == x => Some(first),
            _ => None,
        }
    }
}

/// The least range that holds some channels.
#[derive(Clone, Copy)]
struct Hull {
    lowest: Channel,
    highest: Channel,
}

impl Hull {
    const EMPTY: Self = Self { lowest: Channel::MAX, highest: 0 };

    fn add(&mut self, channel: Channel) {
        self.lowest = self.lowest.min(channel);
        self.highest = self.highest.max(channel);
    }

    fn channels(self) -> RangeInclusive<Channel> {
        self.lowest..=self.highest
    }
}

/// One cell's openings under the top, rising, and the same sorted by how many rivals block them.
#[derive(Clone)]
struct Openings {
    all: Vec<Opening>,
    free: Vec<Channel>,
    /// By rival.
    blocked_by_one: Vec<Hull>,
    blocked_by_two: Vec<Opening>,
}

impl Openings {
    fn new(all: Vec<Opening>, rival_count: usize) -> Self {
        let mut free = Vec::new();
        let mut blocked_by_one = vec![Hull::EMPTY; rival_count];
        let mut blocked_by_two = Vec::new();
        for &opening in &all {
            match opening.blockers {
                [NOBODY, _] => free.push(opening.channel),
                [only, NOBODY] => blocked_by_one[only as usize].add(opening.channel),
                _ => blocked_by_two.push(opening),
            }
        }
        Self { all, free, blocked_by_one, blocked_by_two }
    }

    /// False only if none of the channels that are free without the two `lifted` `is_clear`.
    /// `own_shadow` is cast by the one that is in this cell, and holds all that both block.
    fn may_have(
        &self,
        lifted: [Rival; 2],
        own_shadow: RangeInclusive<Channel>,
        is_clear: impl Fn(Channel) -> bool,
    ) -> bool {
        let freed_by_one = lifted.into_iter().flat_map(|rival| self.blocked_by_one[rival as usize].channels());
        let (low, high) = own_shadow.into_inner();
        let first_in_shadow = self.blocked_by_two.partition_point(|opening| opening.channel < low);
        let freed_by_both = self.blocked_by_two[first_in_shadow..]
            .iter()
            .take_while(|opening| opening.channel <= high)
            .filter(|opening| opening.blockers.iter().all(|blocker| lifted.contains(blocker)))
            .map(|opening| opening.channel);
        self.free.iter().copied().chain(freed_by_one).chain(freed_by_both).any(is_clear)
    }
}

/// The cells around v. Each is known by the index of v's link to it.
struct Neighbourhood<'a> {
    problem: &'a Problem,
    channels: &'a [Option<Channel>],
    rivals: &'a [CallId],
    top: Channel,
    links: &'a [Link],
    /// [`FIXED`] for a call that is not among `rivals`.
    rival_of_call: Vec<Rival>,
    link_of_rival: Vec<usize>,
    /// The separations between the cells, row by row.
    gaps: Vec<u32>,
    /// By link, worked out when first needed.
    openings: Vec<OnceCell<Openings>>,
}

impl<'a> Neighbourhood<'a> {
    fn new(
        problem: &'a Problem,
        channels: &'a [Option<Channel>],
        v: CallId,
        rivals: &'a [CallId],
        top: Channel,
    ) -> Self {
        let links = problem.links(problem.cell_of(v));
        let mut rival_of_call = vec![FIXED; channels.len()];
        let mut link_of_rival = Vec::with_capacity(rivals.len());
        for (rival, &call) in rivals.iter().enumerate() {
            rival_of_call[call.index()] = rival as Rival;
            link_of_rival.push(links.partition_point(|link| link.cell < problem.cell_of(call)));
        }
        let mut gaps = Vec::with_capacity(links.len() * links.len());
        for a in links {
            gaps.extend(links.iter().map(|b| problem.separation(a.cell, b.cell)));
        }
        let openings = vec![OnceCell::new(); links.len()];
        Self { problem, channels, rivals, top, links, rival_of_call, link_of_rival, gaps, openings }
    }

    fn gap_between(&self, link: usize, other_link: usize) -> u32 {
        self.gaps[link * self.links.len() + other_link]
    }

    fn openings_at(&self, link: usize) -> &Openings {
        self.openings[link].get_or_init(|| Openings::new(self.list_openings(self.links[link].cell), self.rivals.len()))
    }

    fn list_openings(&self, cell: CellId) -> Vec<Opening> {
        let usable = self.problem.usable(cell);
        let mut openings = Vec::new();
        for (channel, blockers) in (0..).zip(self.blockers_by_channel(cell)) {
            if !blockers.contains(&FIXED) && usable.contains(channel) {
                openings.push(Opening { channel, blockers });
            }
        }
        openings
    }

    /// Three blockers are as bad as a fixed one.
    fn blockers_by_channel(&self, cell: CellId) -> Vec<[Rival; 2]> {
        let mut blockers = vec![[NOBODY; 2]; self.top as usize];
        for link in self.problem.live_links(cell) {
            for call in self.problem.calls_of(link.cell) {
                let Some(held) = self.channels[call.index()] else { continue };
                let rival = self.rival_of_call[call.index()];
                let (low, high) = shadow(held, link.gap).into_inner();
                let start = low.min(self.top) as usize;
                let end = (high + 1).min(self.top) as usize;
                for pair in &mut blockers[start..end] {
                    *pair = if pair[1] == NOBODY { [rival, pair[0]] } else { [FIXED; 2] };
                }
            }
        }
        blockers
    }

    /// With v on `v_seat` in place of `x`: adds each y that x could replace, and that may find a seat itself.
    fn add_partners_of(&self, x: Rival, v_seat: Channel, pairs: &mut Vec<[usize; 2]>) {
        let x_link = self.link_of_rival[x as usize];
        let v_to_x = self.links[x_link].gap;
        for &opening in &self.openings_at(x_link).all {
            let x_seat = opening.channel;
            if x_seat.abs_diff(v_seat) < v_to_x {
                continue;
            }
            let Some(y) = opening.blocker_besides(x) else { continue };
            let y_link = self.link_of_rival[y as usize];
            let v_to_y = self.links[y_link].gap;
            let x_to_y = self.gap_between(x_link, y_link);
            let is_clear = |y_seat: Channel| y_seat.abs_diff(x_seat) >= x_to_y && y_seat.abs_diff(v_seat) >= v_to_y;
            let y_channel = self.channels[self.rivals[y as usize].index()].unwrap_or(0);
            let y_shadow = shadow(y_channel, self.gap_between(y_link, y_link));
            if self.openings_at(y_link).may_have([x, y], y_shadow, is_clear) {
                pairs.push(rising_pair(x, y));
            }
        }
    }
}

/// Places in `rivals`, in lexicographic order. Every pair whose swap gets under `top` is among them.
pub fn promising_pairs(
    problem: &Problem,
    channels: &[Option<Channel>],
    v: CallId,
    rivals: &[CallId],
    top: Channel,
) -> Vec<[usize; 2]> {
    let neighbourhood = Neighbourhood::new(problem, channels, v, rivals, top);
    let mut pairs = Vec::new();
    // v would take the lowest channel that x blocks alone, so its higher ones do not matter.
    let mut frees_lower_seat = vec![false; rivals.len()];
    for opening in neighbourhood.list_openings(problem.cell_of(v)) {
        match opening.blockers {
            [NOBODY, _] => {}
            [x, NOBODY] => {
                if !frees_lower_seat[x as usize] {
                    frees_lower_seat[x as usize] = true;
                    neighbourhood.add_partners_of(x, opening.channel, &mut pairs);
                }
            }
            [x, y] => pairs.push(rising_pair(x, y)),
        }
    }
    pairs.sort_unstable();
    pairs.dedup();
    pairs
}

fn rising_pair(a: Rival, b: Rival) -> [usize; 2] {
    [a.min(b) as usize, a.max(b) as usize]
}
