//! Why a call is on its channel, why the span is what it is, and why that is above the bound.

use std::cmp::Reverse;

use super::Moment;
use crate::model::{CallId, CellId, Channel, Error, Instance, Problem, Result};
use crate::search::Bound;

/// A placed call that another must keep `gap` away from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Blocker {
    pub call: CallId,
    pub cell: CellId,
    pub channel: Channel,
    pub gap: u32,
}

impl Blocker {
    fn lowest_blocked(&self) -> Channel {
        (self.channel + 1).saturating_sub(self.gap)
    }

    pub fn describe(&self, instance: &Instance) -> String {
        format!("cell {} holds {}, separation {}", instance.label(self.cell), self.channel, self.gap)
    }
}

fn placed_rivals<'a>(
    problem: &'a Problem,
    channels: &'a [Option<Channel>],
    call: CallId,
) -> impl Iterator<Item = Blocker> {
    problem.rivals(call).filter_map(|(call, gap)| {
        Some(Blocker { call, cell: problem.cell_of(call), channel: channels[call.index()]?, gap })
    })
}

/// The calls that keep `call` off `channel`.
pub fn blockers(problem: &Problem, channels: &[Option<Channel>], call: CallId, channel: Channel) -> Vec<Blocker> {
    placed_rivals(problem, channels, call).filter(|rival| rival.channel.abs_diff(channel) < rival.gap).collect()
}

/// Refuses a move of `call` to `channel` that its pin or its cell's limits forbid.
pub fn check_limits(instance: &Instance, call: CallId, channel: Channel) -> Result<()> {
    let (problem, name) = (instance.problem(), instance.call_name(call));
    match (problem.pin(call), instance.details().spectrum.objection(problem.cell_of(call), channel)) {
        (Some(pin), _) if pin != channel => {
            Err(Error::new(format!("call {name} is pinned to {pin}"), "Take the pin away first"))
        }
        (_, Some(objection)) => {
            let remedy = format!("Its cell may use {}", problem.usable(problem.cell_of(call)));
            Err(Error::new(format!("call {name} cannot take channel {channel}, which {objection}"), remedy))
        }
        _ => Ok(()),
    }
}

/// The nearest call that keeps a new call of `cell` off `channel`.
pub fn nearest_blocker(moment: &Moment, cell: CellId, channel: Channel) -> Option<Blocker> {
    let near = moment.problem().links(cell).iter().flat_map(|link| {
        let held = moment.held(link.cell);
        let above = held.partition_point(|&(other, _)| other < channel);
        let around = held[above.saturating_sub(1)..].iter().take(2);
        around.map(|&(channel, call)| Blocker { call, cell: link.cell, channel, gap: link.gap })
    });
    near.filter(|rival| rival.channel.abs_diff(channel) < rival.gap).min_by_key(|rival| rival.channel.abs_diff(channel))
}

/// A run of channels that one call blocks, or that are barred or free.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stretch {
    pub low: Channel,
    pub high: Channel,
    pub blocker: Option<Blocker>,
}

/// Every channel under that of `call`, highest first, in as few stretches as will cover them.
pub fn why_not_lower(moment: &Moment, call: CallId) -> Vec<Stretch> {
    let mut rivals: Vec<Blocker> = placed_rivals(moment.problem(), &moment.channels, call).collect();
    rivals.sort_by_key(|rival| rival.channel + rival.gap);
    let mut stretches = Vec::new();
    let mut next = moment.channel(call).and_then(|channel| channel.checked_sub(1));
    while let Some(high) = next {
        let reaching = rivals.split_off(rivals.partition_point(|rival| rival.channel + rival.gap <= high));
        // The barred channels under this one make a stretch of their own.
        let usable = moment.problem().usable(moment.problem().cell_of(call));
        if !usable.contains(high) {
            rivals.extend(reaching);
            next = usable.last_up_to(high);
            stretches.push(Stretch { low: next.map_or(0, |under| under + 1), high, blocker: None });
            continue;
        }
        let deepest =
            reaching.into_iter().min_by_key(Blocker::lowest_blocked).filter(|rival| rival.lowest_blocked() <= high);
        let low = deepest
            .map_or_else(|| rivals.last().map_or(0, |rival| rival.channel + rival.gap), |rival| rival.lowest_blocked());
        let low = if deepest.is_none() { low.max(*usable.ranges_from(high)[0].start()) } else { low };
        stretches.push(Stretch { low, high, blocker: deepest });
        next = low.checked_sub(1);
    }
    stretches
}

/// A call in the chain, `gap + slack` above the one before it (or above the lowest channel).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ChainLink {
    pub call: CallId,
    pub cell: CellId,
    pub channel: Channel,
    /// The separation that it needs from the one before.
    pub gap: u32,
    /// What it sits higher than that. After smoothing there is none.
    pub slack: u32,
}

/// A run of rivals from the bottom of the band to the top that needs the most channels. There may
/// be many; this is one that leaves the cells of the bound's proof least often.
pub fn chain(moment: &Moment, bound: &Bound) -> Vec<ChainLink> {
    let (problem, rising) = (moment.problem(), moment.rising());
    let mut is_outside = vec![true; problem.cell_count()];
    bound.cells().for_each(|cell| is_outside[cell.index()] = false);
    // A chain's length, then how few of its calls are outside the proof, then its last call.
    type Rank = (u64, Reverse<u32>, Option<usize>);
    // For each cell, the best chain that its next call would continue.
    let mut best: Vec<Rank> = vec![(0, Reverse(0), None); problem.cell_count()];
    let mut ending_at: Vec<Rank> = Vec::with_capacity(rising.len());
    for (index, &(_, call)) in rising.iter().enumerate() {
        let cell = problem.cell_of(call);
        let (length, Reverse(outside), before) = best[cell.index()];
        let outside = Reverse(outside + u32::from(is_outside[cell.index()]));
        ending_at.push((length, outside, before));
        for link in problem.links(cell) {
            best[link.cell.index()] = best[link.cell.index()].max((length + u64::from(link.gap), outside, Some(index)));
        }
    }
    let last = (0..rising.len()).max_by_key(|&index| (rising[index].0, ending_at[index]));
    let link = |index: usize| {
        let (channel, call) = rising[index];
        let (floor, gap) = ending_at[index]
            .2
            .map_or((rising[0].0, 0), |before| (rising[before].0, problem.weight(call, rising[before].1)));
        ChainLink { call, cell: problem.cell_of(call), channel, gap, slack: (channel - floor).saturating_sub(gap) }
    };
    let mut chain: Vec<ChainLink> = std::iter::successors(last, |&index| ending_at[index].2).map(link).collect();
    chain.reverse();
    chain
}

/// How far one cell's own calls stretch.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reach {
    pub cell: CellId,
    pub low: Channel,
    pub high: Channel,
    /// What they would need with no other cell about.
    pub alone: u32,
}

/// The cells with calls, those that stretch furthest first.
pub fn reaches(moment: &Moment) -> Vec<Reach> {
    let reach = |cell| {
        let held = moment.held(cell);
        let (low, high) = (held.first()?.0, held.last()?.0);
        Some(Reach {
            cell,
            low,
            high,
            alone: (held.len() as u32 - 1).saturating_mul(moment.problem().separation(cell, cell)),
        })
    };
    let mut reaches: Vec<Reach> = moment.problem().cells().filter_map(reach).collect();
    reaches.sort_by_key(|reach| Reverse((reach.high - reach.low, reach.alone)));
    reaches
}

/// A place where the witness's calls use more of the band than their widths.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Loss {
    /// The witness's calls on either side; `None` is an end of the band.
    pub below: Option<(Channel, CallId)>,
    pub above: Option<(Channel, CallId)>,
    pub channels: f64,
}

/// Where a whole plan loses against the bound. The losses add up to the gap, before its rounding.
pub fn losses(moment: &Moment, bound: &Bound) -> Vec<Loss> {
    let with_widths = bound.witness.iter().flat_map(|part| {
        moment.held(part.cell).iter().take(part.calls as usize).map(|&held| (held, f64::from(part.width)))
    });
    let mut calls: Vec<_> = with_widths.collect();
    calls.sort_by_key(|&(held, _)| held);
    let (Some(&(first, first_width)), Some(&(last, last_width))) = (calls.first(), calls.last()) else {
        return Vec::new();
    };
    // The bound lets the two widest widths stick out of the band; a narrower one at an end loses.
    let [widest, second] = bound.end_widths().map(|width| width as f64);
    let (at_bottom, at_top) = if first_width >= last_width { (widest, second) } else { (second, widest) };
    let (top, lowest) = (moment.step().top, moment.step().top - moment.step().score.span);
    let bottom = Loss {
        below: None,
        above: Some(first),
        channels: f64::from(first.0 - lowest) + (at_bottom - first_width) / 2.0,
    };
    let upper =
        Loss { below: Some(last), above: None, channels: f64::from(top - last.0) + (at_top - last_width) / 2.0 };
    let between = calls.windows(2).map(|pair| {
        let [(below, width), (above, next_width)] = [pair[0], pair[1]];
        Loss {
            below: Some(below),
            above: Some(above),
            channels: f64::from(above.0 - below.0) - (width + next_width) / 2.0,
        }
    });
    [bottom].into_iter().chain(between).chain([upper]).filter(|loss| loss.channels > 0.0).collect()
}
