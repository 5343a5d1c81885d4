//! One cell's whole channel list and, if the user chose the cell, who interferes with it.

use std::cmp::Reverse;

use super::Setting;
use crate::engine::Phase;
use crate::model::text::spaced;
use crate::model::{CellId, Channel, Instance};

/// More than any panel has room for.
const MOST_CHANNELS: usize = 2000;
const MOST_RIVALS: usize = 200;

pub struct CellCard {
    pub title: String,
    pub channels: Vec<Channel>,
    /// The channel of the call in focus.
    pub marked: Option<Channel>,
    pub remarks: Vec<String>,
}

impl CellCard {
    pub fn of(setting: &Setting) -> Option<Self> {
        let (now, selected) = (&setting.now, setting.viewpoint.cell);
        let cell = setting.focus_cell().filter(|_| selected.is_some() || now.step().phase > Phase::Ordering)?;
        let held = now.held(cell).iter().map(|&(channel, _)| channel);
        Some(Self {
            title: format!("Cell {} · {} of {}", now.instance().label(cell), held.len(), now.problem().demand(cell)),
            channels: held.chain(now.timeline.surplus(cell).iter().copied()).take(MOST_CHANNELS).collect(),
            marked: setting.focus_call().and_then(|call| now.channel(call)),
            remarks: Vec::from_iter(selected.map(|cell| separations(now.instance(), cell))),
        })
    }
}

fn separations(instance: &Instance, cell: CellId) -> String {
    let problem = instance.problem();
    let mut links: Vec<_> = problem.links(cell).iter().filter(|link| link.cell != cell).take(MOST_RIVALS).collect();
    links.sort_by_key(|link| Reverse(link.gap));
    let groups = links
        .chunk_by(|a, b| a.gap == b.gap)
        .map(|group| format!("; {} from {}", group[0].gap, spaced(group.iter().map(|link| instance.label(link.cell)))));
    format!("Gap {} inside{}.", problem.separation(cell, cell), groups.collect::<String>())
}
