//! The selected cell: its channels, what its file says of it, its rivals, and who shares its channels.

use std::cmp::Reverse;

use super::{Snapshot, reuse};
use crate::model::text::{printable, spaced};
use crate::model::{CellId, Channel, Instance, Link, Problem};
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
    /// What the file says of it, such as "azimuth 170".
    pub facts: Vec<String>,
    pub remarks: Vec<String>,
}

impl CellCard {
    pub fn of(snapshot: &Snapshot) -> Option<Self> {
        let now = &snapshot.now;
        let instance = now.instance();
        let cell = instance.main_part(snapshot.viewpoint.cell?);
        let parts: Vec<CellId> = instance.parts_with(cell).collect();
        let held: Vec<Channel> = parts.iter().flat_map(|&part| now.held(part)).map(|&(channel, _)| channel).collect();
        let surplus = now.timeline.surplus(cell).iter().copied();
        let mut facts = facts_of(instance, cell);
        if let Some(&(control, _)) = instance.control_part(cell).and_then(|part| now.held(part).first()) {
            facts.insert(0, format!("control channel {control}"));
        }
        Some(Self {
            title: format!("Cell {} · {} of {}", instance.label_of(cell), held.len(), instance.users_demand(cell)),
            channels: held.into_iter().chain(surplus).take(MOST_CHANNELS).collect(),
            marked: snapshot.marked_channel(),
            facts,
            remarks: remarks(now, cell),
        })
    }
}

pub(super) fn facts_of(instance: &Instance, cell: CellId) -> Vec<String> {
    let mut facts = Vec::from_iter(instance.site_name(cell).map(|site| format!("site {}", printable(site))));
    let Some(sites) = instance.sites() else { return facts };
    let sector = sites.sector(cell);
    if let Some(azimuth) = sector.azimuth {
        facts.push(format!("azimuth {azimuth}"));
    }
    facts.push(sites.surface.place_in_words(sector.place));
    if let Some(table) = &sites.table {
        facts.extend(table.other_fields(cell).into_iter().map(|(title, field)| format!("{title} {field}")));
    }
    facts.iter().map(|fact| printable(fact.trim())).collect()
}

fn remarks(now: &Moment, cell: CellId) -> Vec<String> {
    let mut remarks = vec![separations(now.instance(), cell)];
    if now.problem().is_limited() {
        remarks.push(limits(now.problem(), cell));
    }
    if !now.held(cell).is_empty() {
        remarks.push(sharing(now, cell));
    }
    remarks
}

fn limits(problem: &Problem, cell: CellId) -> String {
    let usable = problem.usable(cell).to_string().replace(',', ", ");
    let mut text = format!("May use {usable}.");
    let pins = problem.pins(cell);
    if !pins.is_empty() {
        text += &format!(" Pinned to {}.", spaced(pins));
    }
    text
}

fn sharing(now: &Moment, cell: CellId) -> String {
    let sharers = reuse::sharers(now, cell);
    if sharers.is_empty() {
        return "Shares none of them.".to_owned();
    }
    let mut parts = Vec::new();
    for sharer in sharers.iter().take(MOST_SHARERS) {
        parts.push(format!("{} with {}", sharer.shared_channels, now.instance().short_part_name(sharer.cell)));
    }
    if sharers.len() > MOST_SHARERS {
        parts.push(format!("some with {} more", sharers.len() - MOST_SHARERS));
    }
    format!("Shares {}.", parts.join(", "))
}

fn separations(instance: &Instance, cell: CellId) -> String {
    let problem = instance.problem();
    let mut links: Vec<&Link> = problem.links(cell).iter().filter(|link| link.cell != cell).collect();
    links.sort_by_key(|link| Reverse(link.gap));
    let unnamed = links.len().saturating_sub(MOST_RIVALS);
    links.truncate(MOST_RIVALS);
    let mut text = format!("Separation {} inside", problem.separation(cell, cell));
    for equally_far in links.chunk_by(|a, b| a.gap == b.gap) {
        let names = spaced(equally_far.iter().map(|link| instance.short_part_name(link.cell)));
        text += &format!("; {} from {names}", equally_far[0].gap);
    }
    if unnamed > 0 {
        text += &format!(", and {unnamed} more");
    }
    text + "."
}
