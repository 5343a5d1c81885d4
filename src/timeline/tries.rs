//! The swaps and triangles behind one step. They outnumber the steps many times over, so none is
//! recorded: each is worked out from the state before the step, by the engine's own moves.

use std::cell::RefCell;

use super::why::Blocker;
use super::{Moment, Timeline};
use crate::engine::{Event, Move, Occupancy, Triangle, highest_calls, rivals_in_order};
use crate::model::{CallId, Channel, Problem};

/// Where a swap puts a call that finds no room.
pub const NOWHERE: Channel = Channel::MAX;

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
    timeline: &'t Timeline,
    pub count: u64,
    /// Which one was kept.
    pub kept: Option<u64>,
    /// The top that a try has to get under.
    pub limit: Channel,
    kind: Kind<'t>,
}

enum Kind<'t> {
    Swaps {
        v: CallId,
        rivals: Vec<CallId>,
        occupancy: Box<RefCell<Occupancy<'t>>>,
        highest: Vec<(CallId, Channel)>,
    },
    /// One round for each call that the step puts back.
    Triangles(Vec<Round>),
}

/// All triangles for one lifted call.
struct Round {
    v: CallId,
    channels: Vec<Option<Channel>>,
    /// The placed calls in order; for each as u, the number of the first try after its own.
    placed: Vec<(CallId, Channel)>,
    ends: Vec<u64>,
    others_top: Channel,
    winner: Option<Triangle>,
}

impl<'t> Tries<'t> {
    /// `None` if the step weighed no alternatives.
    pub fn of(moment: &'t Moment) -> Option<Self> {
        let timeline = &*moment.timeline;
        let before = moment.index.checked_sub(1)?;
        let (channels, limit) = (timeline.channels_at(before), timeline.steps()[before].top);
        let tries = match *moment.event() {
            Event::Swap { call: v, tried } | Event::SwapsFailed { call: v, tried } => {
                let kind = Kind::Swaps {
                    v,
                    rivals: rivals_in_order(moment.problem(), moment.order(), &channels, v),
                    occupancy: Box::new(RefCell::new(Occupancy::new(
                        moment.problem(),
                        &around(moment.problem(), v, &channels),
                    ))),
                    highest: highest_calls(moment.order(), &channels, timeline.recipe.options.tuple + 1),
                };
                Self { timeline, count: tried, kept: (!moment.moves().is_empty()).then(|| tried - 1), limit, kind }
            }
            Event::Compress { ref triangles, .. } => Self::of_triangles(
                moment,
                channels,
                limit,
                &triangles.iter().map(|&t| (t.v, Some(t))).collect::<Vec<_>>(),
            ),
            Event::CompressionEnd { .. } => {
                Self::of_triangles(moment, channels, limit, &[(moment.event().call()?, None)])
            }
            _ => return None,
        };
        (tries.count > 0).then_some(tries)
    }

    fn of_triangles(
        moment: &'t Moment,
        mut channels: Vec<Option<Channel>>,
        limit: Channel,
        lifted: &[(CallId, Option<Triangle>)],
    ) -> Self {
        lifted.iter().for_each(|(v, _)| channels[v.index()] = None);
        let (mut rounds, mut count, mut kept) = (Vec::new(), 0, None);
        for &(v, winner) in lifted {
            let placed: Vec<_> =
                moment.order().calls().iter().filter_map(|&call| Some((call, channels[call.index()]?))).collect();
            let mut sorted: Vec<Channel> = placed.iter().map(|&(_, channel)| channel).collect();
            sorted.sort_unstable();
            let mut ends = Vec::with_capacity(placed.len());
            for &(u, floor) in &placed {
                if let Some(winner) = winner.filter(|winner| winner.u == u) {
                    kept = kept.or(thirds(&placed, (u, floor))
                        .position(|(x, _)| x == winner.x)
                        .map(|place| count + place as u64));
                }
                count += (sorted.len() - sorted.partition_point(|&channel| channel < floor) - 1) as u64;
                ends.push(count);
            }
            rounds.push(Round {
                v,
                channels: channels.clone(),
                placed,
                ends,
                others_top: sorted.last().copied().unwrap_or(0),
                winner,
            });
            winner.inspect(|winner| winner.apply(&mut channels));
        }
        Self { timeline: &moment.timeline, count, kept, limit, kind: Kind::Triangles(rounds) }
    }

    pub fn get(&self, index: u64) -> Option<Try> {
        match &self.kind {
            _ if index >= self.count => None,
            Kind::Swaps { v, rivals, occupancy, highest } => {
                let lifted: Vec<CallId> = [*v]
                    .into_iter()
                    .chain(nth_tuple(index, rivals.len()).into_iter().map(|pick| rivals[pick]))
                    .collect();
                let (mut occupancy, mut seats) = (occupancy.borrow_mut(), Vec::new());
                occupancy.reseat(&lifted, Channel::MAX / 2, &mut seats);
                // Under limits, a rival may find no room at all.
                seats.resize(lifted.len(), NOWHERE);
                let rest = highest.iter().find(|(call, _)| !lifted.contains(call)).map(|&(_, channel)| channel);
                let top = seats.iter().copied().chain(rest).max()?;
                let moves = lifted
                    .iter()
                    .zip(seats)
                    .map(|(&call, to)| Move { call, from: occupancy.channel(call), to })
                    .collect();
                Some(Try {
                    attempt: Attempt::Swap(moves),
                    top,
                    verdict: if top < self.limit { Verdict::Kept } else { Verdict::NoGain },
                })
            }
            Kind::Triangles(rounds) => {
                let (round, u, first) = locate(rounds, index)?;
                let x = thirds(&round.placed, round.placed[u]).nth((index - first) as usize)?;
                Some(self.weigh(round, Triangle::new(self.timeline.problem(), round.v, round.placed[u], x)))
            }
        }
    }

    /// The first try of the next or the previous u; for swaps, ten on or back.
    pub fn leap(&self, index: u64, forward: bool) -> u64 {
        let target = match &self.kind {
            Kind::Swaps { .. } => Some(if forward { index + 10 } else { index.saturating_sub(10) }),
            Kind::Triangles(rounds) if forward => locate(rounds, index).map(|(round, u, _)| round.ends[u]),
            Kind::Triangles(rounds) => locate(rounds, index.saturating_sub(1)).map(|(_, _, first)| first),
        };
        target.unwrap_or(index).min(self.count - 1)
    }

    fn weigh(&self, round: &Round, triangle: Triangle) -> Try {
        let problem = self.timeline.problem();
        let top = round.others_top + triangle.extra;
        let clash = problem.rivals(round.v).find_map(|(call, gap)| {
            let channel = round.channels[call.index()].filter(|&channel| triangle.clashes(call, channel, gap))?;
            Some(Blocker { call, cell: problem.cell_of(call), channel: triangle.shifted(call, channel), gap })
        });
        let forbidden =
            (problem.is_limited() && top < self.limit).then(|| triangle.forbidden(problem, &round.channels)).flatten();
        let verdict = match (clash, round.winner) {
            (Some(blocker), _) => Verdict::Conflict(blocker),

            (None, Some(winner)) if winner == triangle => Verdict::Kept,
            (None, Some(winner)) if top < self.limit => Verdict::Beaten(round.others_top + winner.extra),
            _ => Verdict::NoGain,
        };
        let verdict = forbidden.filter(|_| clash.is_none()).map_or(verdict, |(call, to)| Verdict::Forbidden(call, to));
        Try { attempt: Attempt::Triangle(triangle), top, verdict }
    }
}

/// The channels of the calls that a swap of `v` can depend on: its rivals, and theirs.
fn around(problem: &Problem, v: CallId, channels: &[Option<Channel>]) -> Vec<Option<Channel>> {
    let (own, mut is_near) = (problem.cell_of(v), vec![false; problem.cell_count()]);
    for cell in problem.links(own).iter().map(|link| link.cell).chain([own]) {
        is_near[cell.index()] = true;
        problem.links(cell).iter().for_each(|link| is_near[link.cell.index()] = true);
    }
    let if_near = |call: CallId| channels[call.index()].filter(|_| is_near[problem.cell_of(call).index()]);
    problem.calls().map(if_near).collect()
}

/// The calls that can be x for `u`, in order.
fn thirds(placed: &[(CallId, Channel)], (u, floor): (CallId, Channel)) -> impl Iterator<Item = (CallId, Channel)> {
    placed.iter().copied().filter(move |&(x, channel)| x != u && channel >= floor)
}

/// The round and the u that try `index` belongs to, and the number of that u's first try.
fn locate(rounds: &[Round], index: u64) -> Option<(&Round, usize, u64)> {
    let mut first = 0;
    for round in rounds {
        let u = round.ends.partition_point(|&end| end <= index);
        first = u.checked_sub(1).map_or(first, |before| round.ends[before]);
        if u < round.ends.len() {
            return Some((round, u, first));
        }
    }
    None
}

/// Tuple number `index` of `count` rivals: smaller tuples first, each size in lexicographic order.
fn nth_tuple(mut index: u64, count: usize) -> Vec<usize> {
    let choose = |n: usize, k: usize| {
        (0..k).fold(1u128, |ways, i| ways.saturating_mul(n.saturating_sub(i) as u128) / (i as u128 + 1))
    };
    let mut size = 1;
    while size < count && u128::from(index) >= choose(count, size) {
        (index, size) = (index - choose(count, size) as u64, size + 1);
    }
    let mut picks = Vec::new();
    for rival in 0..count {
        let Some(still_needed) = size.checked_sub(picks.len() + 1) else { break };
        match u128::from(index).checked_sub(choose(count - rival - 1, still_needed)) {
            Some(later) => index = later as u64,
            None => picks.push(rival),
        }
    }
    picks
}
