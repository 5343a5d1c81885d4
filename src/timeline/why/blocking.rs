//! Why a call is on its channel: what keeps it off the others.

use crate::model::{CallId, CellId, Channel, Error, Instance, Problem, Result, Usable};
use crate::timeline::Moment;

/// A placed call that another must keep `gap` away from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Blocker {
    pub call: CallId,
    pub cell: CellId,
    pub channel: Channel,
    pub gap: u32,
}

impl Blocker {
    pub fn describe(&self, instance: &Instance) -> String {
        format!("{} holds {}, separation {}", instance.part_in_words(self.cell), self.channel, self.gap)
    }

    fn blocks(&self, channel: Channel) -> bool {
        self.channel.abs_diff(channel) < self.gap
    }

    fn lowest_blocked(&self) -> Channel {
        (self.channel + 1).saturating_sub(self.gap)
    }

    fn first_clear_above(&self) -> Channel {
        self.channel + self.gap
    }
}

fn placed_rivals<'a>(
    problem: &'a Problem,
    channels: &'a [Option<Channel>],
    call: CallId,
) -> impl Iterator<Item = Blocker> {
    problem.rivals(call).filter_map(|(rival, gap)| {
        let channel = channels[rival.index()]?;
        Some(Blocker { call: rival, cell: problem.cell_of(rival), channel, gap })
    })
}

/// The calls that keep `call` off `channel`.
pub fn blockers(problem: &Problem, channels: &[Option<Channel>], call: CallId, channel: Channel) -> Vec<Blocker> {
    placed_rivals(problem, channels, call).filter(|rival| rival.blocks(channel)).collect()
}

/// Refuses a move of `call` to `channel` that its pin or its cell's limits forbid.
pub fn check_limits(instance: &Instance, call: CallId, channel: Channel) -> Result<()> {
    let problem = instance.problem();
    let cell = problem.cell_of(call);
    let name = instance.call_name(call);
    if let Some(pin) = problem.pin(call)
        && pin != channel
    {
        return Err(Error::new(format!("call {name} is pinned to {pin}"), "Take the pin away first"));
    }
    if let Some(objection) = instance.objection(cell, channel) {
        let cause = format!("call {name} cannot take channel {channel}, which {objection}");
        return Err(Error::new(cause, format!("Its cell may use {}", problem.usable(cell))));
    }
    Ok(())
}

/// The nearest call that keeps a new call of `cell` off `channel`.
pub fn nearest_blocker(moment: &Moment, cell: CellId, channel: Channel) -> Option<Blocker> {
    let distance = |rival: Blocker| rival.channel.abs_diff(channel);
    let mut nearest: Option<Blocker> = None;
    for link in moment.problem().links(cell) {
        // Of each cell, only the calls on either side of the channel can be the nearest.
        let held = moment.held(link.cell);
        let count_below = held.partition_point(|&(held_channel, _)| held_channel < channel);
        for &(held_channel, call) in held[count_below.saturating_sub(1)..].iter().take(2) {
            let rival = Blocker { call, cell: link.cell, channel: held_channel, gap: link.gap };
            if rival.blocks(channel) && nearest.is_none_or(|so_far| distance(rival) < distance(so_far)) {
                nearest = Some(rival);
            }
        }
    }
    nearest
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
    let problem = moment.problem();
    let usable = problem.usable(problem.cell_of(call));
    let mut rivals: Vec<Blocker> = placed_rivals(problem, &moment.channels, call).collect();
    rivals.sort_by_key(Blocker::first_clear_above);

    let mut stretches = Vec::new();
    let mut covered_from = moment.channel(call).unwrap_or(0);
    while covered_from > 0 {
        let high = covered_from - 1;
        let stretch = if usable.contains(high) {
            usable_stretch(high, usable, &mut rivals)
        } else {
            barred_stretch(high, usable)
        };
        covered_from = stretch.low;
        stretches.push(stretch);
    }
    stretches
}

/// The barred channels from `high` down.
fn barred_stretch(high: Channel, usable: Usable<'_>) -> Stretch {
    let low = usable.last_up_to(high).map_or(0, |last_usable| last_usable + 1);
    Stretch { low, high, blocker: None }
}

/// The longest stretch from `high` down that one rival blocks, or else that is free. `rivals` are
/// sorted by where their shadows end, and those that can explain nothing lower are taken out.
fn usable_stretch(high: Channel, usable: Usable<'_>, rivals: &mut Vec<Blocker>) -> Stretch {
    let count_below = rivals.partition_point(|rival| rival.first_clear_above() <= high);
    let deepest = rivals.drain(count_below..).min_by_key(Blocker::lowest_blocked);
    if let Some(blocker) = deepest
        && blocker.lowest_blocked() <= high
    {
        return Stretch { low: blocker.lowest_blocked(), high, blocker: Some(blocker) };
    }
    let clear_from = rivals.last().map_or(0, Blocker::first_clear_above);
    let usable_from = usable.range_from(high).map_or(high, |range| *range.start());
    Stretch { low: clear_from.max(usable_from), high, blocker: None }
}
