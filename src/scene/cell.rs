//! The selected cell: its whole channel list, who shares those channels, and who interferes with it.

use std::cmp::Reverse;

use super::{Snapshot, reuse};
use crate::model::text::spaced;
use crate::model::{CellId, Channel, Instance};
use crate::timeline::Moment;

/// More than any panel has room for.
const MOST_CHANNELS: usize = 2000;
const MOST_SHARERS: usize = 6;
const MOST_RIVALS: usize = 200;

pub struct CellCard {
    pub title: String,
    pub channels: Vec<Channel>,
    /// The selected channel, or that of the call in focus.
    pub marked: Option<Channel>,
    pub remarks: Vec<String>,
}

impl CellCard {
    pub fn of(snapshot: &Snapshot) -> Option<Self> {
        let (now, cell) = (&snapshot.now, snapshot.viewpoint.cell?);
        let held = now.held(cell).iter().map(|&(channel, _)| channel);
        Some(Self {
            title: format!("Cell {} · {} of {}", now.instance().label(cell), held.len(), now.problem().demand(cell)),
            channels: held.chain(now.timeline.surplus(cell).iter().copied()).take(MOST_CHANNELS).collect(),
            marked: snapshot.viewpoint.channel.or_else(|| now.channel(snapshot.focus_call()?)),
            remarks: limits(now, cell)
                .into_iter()
                .chain(sharing(now, cell))
                .chain([separations(now.instance(), cell)])
                .collect(),
        })
    }
}

fn separations(instance: &Instance, cell: CellId) -> String {
    let problem = instance.problem();
    let mut links: Vec<_> = problem.links(cell).iter().filter(|link| link.cell != cell).take(MOST_RIVALS).collect();
    links.sort_by_key(|link| Reverse(link.gap));
    let groups = links.chunk_by(|a, b| a.gap == b.gap).map(|group| {
        format!("; {} from {}", group[0].gap, spaced(group.iter().map(|link| instance.short_name(link.cell))))
    });
    format!("Separation {} inside{}.", problem.separation(cell, cell), groups.collect::<String>())
}

fn limits(now: &Moment, cell: CellId) -> Option<String> {
    let problem = now.problem();
    let pins =
        Some(problem.pins(cell)).filter(|pins| !pins.is_empty()).map(|pins| format!(" Pinned to {}.", spaced(pins)));
    let usable = problem.usable(cell).to_string().replace(',', ", ");
    problem.is_limited().then(|| format!("May use {usable}.{}", pins.unwrap_or_default()))
}

fn sharing(now: &Moment, cell: CellId) -> Option<String> {
    let sharers = reuse::sharers(now, cell);
    let named = sharers
        .iter()
        .take(MOST_SHARERS)
        .map(|&(other, count)| format!("{count} with {}", now.instance().short_name(other)));
    let more = (sharers.len() > MOST_SHARERS).then(|| format!("some with {} more", sharers.len() - MOST_SHARERS));
    let named = named.chain(more).collect::<Vec<_>>().join(", ");
    (!now.held(cell).is_empty()).then(|| format!("Shares {}.", if named.is_empty() { "none of them" } else { &named }))
}
