//! How each cell looks if nothing marks it: the shading that the user has chosen.

use crate::model::{CellId, Link};
use crate::scene::beat::{Act, Beat};
use crate::scene::{Fill, Shading, Snapshot, Tint, reuse};
use crate::timeline::Moment;

#[derive(Clone, Copy)]
pub struct Ground {
    pub fill: Fill,
    /// The number behind the fill, if it is to be written.
    pub figure: Option<u64>,
}

impl Ground {
    const MUTED: Self = Self::plain(Fill::Tinted(Tint::Stranger));

    const fn plain(fill: Fill) -> Self {
        Self { fill, figure: None }
    }
}

/// By cell.
pub fn grounds(snapshot: &Snapshot, beat: &Beat) -> Vec<Ground> {
    let now = &snapshot.now;
    let cells = now.problem().cells();
    let figures: Vec<u64> = match snapshot.viewpoint.shading {
        Shading::Load => return by_load(snapshot, beat),
        Shading::Reuse => return by_group(now),
        Shading::Demand => demands(now),
        Shading::Top => cells.map(|cell| now.held(cell).last().map_or(0, |&(channel, _)| channel.into())).collect(),
        Shading::Room => cells.map(|cell| now.room(cell).into()).collect(),
    };
    shades(&figures).into_iter().zip(figures).map(|(fill, figure)| Ground { fill, figure: Some(figure) }).collect()
}

/// The tint of the lane in which `cell` sees the other end of `link`.
pub fn lane_tint(snapshot: &Snapshot, cell: CellId, link: Link) -> Tint {
    let lane = snapshot.rules.lane(cell, link.cell, link.gap);
    snapshot.rules.lanes()[lane].tint
}

/// The lanes of the picture if it has any, or else how busy each cell is.
fn by_load(snapshot: &Snapshot, beat: &Beat) -> Vec<Ground> {
    let now = &snapshot.now;
    let has_lanes = beat.has_shadows() || beat.act == Act::Degree;
    if has_lanes
        && !snapshot.in_editor
        && let Some(subject) = beat.subject
    {
        return by_lane(snapshot, now.problem().cell_of(subject.call));
    }
    let is_ordering = now.step().placed == 0 && now.index > 0;
    let fills = match &now.timeline.keys {
        Some(keys) if is_ordering => shades(&keys.degree),
        _ => shades(&demands(now)),
    };
    fills.into_iter().map(Ground::plain).collect()
}

fn by_lane(snapshot: &Snapshot, home: CellId) -> Vec<Ground> {
    let problem = snapshot.now.problem();
    let mut grounds = vec![Ground::MUTED; problem.cell_count()];
    for &link in problem.links(home) {
        grounds[link.cell.index()].fill = Fill::Tinted(lane_tint(snapshot, home, link));
    }
    grounds
}

fn by_group(now: &Moment) -> Vec<Ground> {
    let ground = |group| match group {
        Some(group) => Ground::plain(Fill::Group(group)),
        None => Ground::MUTED,
    };
    reuse::groups(now).into_iter().map(ground).collect()
}

fn demands(now: &Moment) -> Vec<u64> {
    now.problem().cells().map(|cell| now.problem().demand(cell).into()).collect()
}

/// Each figure as a share of the greatest.
fn shades(figures: &[u64]) -> Vec<Fill> {
    let greatest = figures.iter().copied().max().unwrap_or(0).max(1) as f32;
    figures.iter().map(|&figure| Fill::Shade(figure as f32 / greatest)).collect()
}
