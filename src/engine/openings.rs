//! Which two rivals are worth taking out together, once every single one has failed.
//!
//! v can only take a channel that one or both of them block. If that is x alone, x has just failed
//! to find another seat, so it needs one that y blocks, and then y needs one too. Few pairs pass.

use std::cell::OnceCell;

use crate::model::{CallId, CellId, Channel, Problem, shadow};

/// Past this top, listing channels costs more than trying every pair.
pub const HIGHEST_TOP: Channel = 1 << 14;
/// In place of a rival's number: no call, or one that cannot be taken out.
const NOBODY: u32 = u32::MAX;
const FIXED: u32 = u32::MAX - 1;

/// One cell's channels under the top that at most two rivals block.
#[derive(Clone)]
struct Openings {
    all: Vec<(Channel, [u32; 2])>,
    free: Vec<Channel>,
    /// By rival: the lowest and the highest that it blocks alone.
    alone: Vec<(Channel, Channel)>,
    shared: Vec<(Channel, [u32; 2])>,
}

impl Openings {
    fn of(
        problem: &Problem,
        channels: &[Option<Channel>],
        (numbers, rivals): (&[u32], usize),
        cell: CellId,
        top: Channel,
    ) -> Self {
        let mut blockers = vec![[NOBODY; 2]; top as usize];
        for link in problem.live_links(cell) {
            for (call, held) in problem.calls_of(link.cell).filter_map(|call| Some((call, channels[call.index()]?))) {
                let number = numbers[call.index()];
                let (low, high) = shadow(held, link.gap).into_inner();
                for pair in &mut blockers[low.min(top) as usize..(high + 1).min(top) as usize] {
                    *pair = if pair[1] == NOBODY { [number, pair[0]] } else { [FIXED; 2] };
                }
            }
        }
        let is_open =
            |&(channel, pair): &(Channel, [u32; 2])| !pair.contains(&FIXED) && problem.usable(cell).contains(channel);
        let all: Vec<_> = (0..).zip(blockers).filter(is_open).collect();
        let free = all.iter().filter(|it| it.1[0] == NOBODY).map(|it| it.0).collect();
        let mut alone = vec![(Channel::MAX, 0); rivals];
        let mut shared = Vec::new();
        for &(channel, [a, b]) in all.iter().filter(|it| it.1[0] != NOBODY) {
            match b {
                NOBODY => alone[a as usize] = (alone[a as usize].0.min(channel), channel),
                _ => shared.push((channel, [a, b])),
            }
        }
        Self { all, free, alone, shared }
    }

    /// False only if none of the channels that are free without the two `rivals` `is_clear`.
    /// `own` is the channel and the own separation of the one that is in this cell.
    fn may_have(&self, rivals: [u32; 2], own: (Channel, u32), is_clear: impl Fn(Channel) -> bool) -> bool {
        let alone = rivals.into_iter().flat_map(|rival| self.alone[rival as usize].0..=self.alone[rival as usize].1);
        let (low, high) = shadow(own.0, own.1).into_inner();
        let shared = self.shared[self.shared.partition_point(|it| it.0 < low)..].iter().take_while(|it| it.0 <= high);
        let shared = shared.filter(|it| it.1.iter().all(|blocker| rivals.contains(blocker))).map(|it| it.0);
        self.free.iter().copied().chain(alone).chain(shared).any(is_clear)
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
    let (own, mut numbers) = (problem.cell_of(v), vec![FIXED; channels.len()]);
    rivals.iter().zip(0..).for_each(|(rival, number)| numbers[rival.index()] = number);
    let links = problem.links(own);
    let known = vec![OnceCell::new(); links.len()];
    let near = |link: usize| {
        known[link].get_or_init(|| Openings::of(problem, channels, (&numbers, rivals.len()), links[link].cell, top))
    };
    let gaps: Vec<u32> = links.iter().flat_map(|a| links.iter().map(|b| problem.separation(a.cell, b.cell))).collect();
    let link_of: Vec<usize> =
        rivals.iter().map(|&it| links.partition_point(|link| link.cell < problem.cell_of(it))).collect();
    let (mut pairs, mut has_lower_seat) = (Vec::new(), vec![false; rivals.len()]);
    for (seat, [x, second]) in Openings::of(problem, channels, (&numbers, rivals.len()), own, top).all {
        if second != NOBODY {
            pairs.push([x, second]);
        } else if x != NOBODY && !std::mem::replace(&mut has_lower_seat[x as usize], true) {
            let link = link_of[x as usize];
            for &(next, blockers) in near(link).all.iter().filter(|it| it.0.abs_diff(seat) >= links[link].gap) {
                let y = match blockers {
                    [y, NOBODY] if y != x && y != NOBODY => y,
                    [a, b] if b != NOBODY && blockers.contains(&x) => a ^ b ^ x,
                    _ => continue,
                };
                let other = link_of[y as usize];
                let gap = gaps[link * links.len() + other];
                let is_clear = |last: Channel| last.abs_diff(next) >= gap && last.abs_diff(seat) >= links[other].gap;
                let own = (channels[rivals[y as usize].index()].unwrap_or(0), gaps[other * links.len() + other]);
                pairs.extend(near(other).may_have([x, y], own, is_clear).then_some([x, y]));
            }
        }
    }
    let mut pairs: Vec<[usize; 2]> = pairs.into_iter().map(|[a, b]| [a.min(b) as usize, a.max(b) as usize]).collect();
    pairs.sort_unstable();
    pairs.dedup();
    pairs
}
