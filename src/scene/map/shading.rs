//! How each cell looks if nothing marks it: the shading that the user has chosen.

use crate::model::{CellId, Link};
use crate::scene::beat::{Act, Beat};
use crate::scene::{Fill, Shading, Snapshot, Tint};
use crate::timeline::Moment;

#[derive(Clone, Copy)]
pub struct Base {
    pub fill: Fill,
    /// The number behind the fill, if it is to be written.
    pub figure: Option<u64>,
}

impl Base {
    const MUTED: Self = Self::plain(Fill::Tinted(Tint::Stranger));

    const fn plain(fill: Fill) -> Self {
        Self { fill, figure: None }
    }
}

/// The cells as the chosen shading has them.
pub struct Shaded {
    /// By cell.
    pub bases: Vec<Base>,
    /// What the shades stand for, if there are any.
    pub scale: Option<Scale>,
}

/// Figures as shades, from the darkest to the brightest.
pub struct Scale {
    pub name: &'static str,
    pub least: u64,
    pub most: u64,
    fill: fn(f32) -> Fill,
}

impl Scale {
    fn over(name: &'static str, figures: impl Iterator<Item = u64> + Clone, fill: fn(f32) -> Fill) -> Self {
        Self { name, least: figures.clone().min().unwrap_or(0), most: figures.max().unwrap_or(0), fill }
    }

    pub fn shade(&self, figure: u64) -> Fill {
        if self.least == self.most {
            return (self.fill)(0.5);
        }
        (self.fill)(figure.saturating_sub(self.least) as f32 / (self.most - self.least) as f32)
    }
}

impl Shaded {
    pub fn of(snapshot: &Snapshot, beat: &Beat) -> Self {
        let now = &snapshot.now;
        match snapshot.viewpoint.shading {
            _ if snapshot.shows_interference() => by_interference(snapshot),
            Shading::Load | Shading::Interference => by_load(snapshot, beat),
            Shading::Reuse => Self { bases: by_group(now), scale: None },
            Shading::Demand => Self::by_figure("demand", &demands(now)),
            Shading::Top => by_top(now),
            Shading::Room => by_room(now),
        }
    }

    fn by_figure(name: &'static str, figures: &[u64]) -> Self {
        let scale = Scale::over(name, figures.iter().copied(), Fill::Shade);
        let bases = figures.iter().map(|&figure| Base { fill: scale.shade(figure), figure: Some(figure) }).collect();
        Self { bases, scale: Some(scale) }
    }

    fn without_figures(mut self) -> Self {
        for base in &mut self.bases {
            base.figure = None;
        }
        self
    }
}

/// The tint of the lane in which `cell` sees the other end of `link`.
pub fn lane_tint(snapshot: &Snapshot, cell: CellId, link: Link) -> Tint {
    let lane = snapshot.rules.lane(cell, link.cell, link.gap);
    snapshot.rules.lanes()[lane].tint
}

/// The lanes of the picture if it has any, or else how busy each cell is.
fn by_load(snapshot: &Snapshot, beat: &Beat) -> Shaded {
    let now = &snapshot.now;
    let has_lanes = beat.has_shadows() || beat.act == Act::Degree;
    if has_lanes
        && !snapshot.in_editor
        && let Some(subject) = beat.subject
    {
        return Shaded { bases: by_lane(snapshot, now.problem().cell_of(subject.call)), scale: None };
    }
    let is_ordering = now.step().placed == 0 && now.index > 0;
    let shaded = match &now.timeline.keys {
        Some(keys) if is_ordering => Shaded::by_figure("degree", &keys.degree),
        _ => Shaded::by_figure("demand", &demands(now)),
    };
    shaded.without_figures()
}

fn by_lane(snapshot: &Snapshot, home: CellId) -> Vec<Base> {
    let problem = snapshot.now.problem();
    let mut bases = vec![Base::MUTED; problem.cell_count()];
    for &link in problem.links(home) {
        bases[snapshot.now.instance().main_part(link.cell).index()].fill =
            Fill::Tinted(lane_tint(snapshot, home, link));
    }
    bases
}

/// A cell with no channel yet has no top.
fn top_of(now: &Moment, cell: CellId) -> Option<u64> {
    let tops = now.instance().parts_with(cell).filter_map(|part| now.held(part).last());
    tops.map(|&(top, _)| top.into()).max()
}

fn by_top(now: &Moment) -> Shaded {
    let tops: Vec<Option<u64>> = now.problem().cells().map(|cell| top_of(now, cell)).collect();
    let scale = Scale::over("top", tops.iter().flatten().copied(), Fill::Shade);
    let base = |&top: &Option<u64>| top.map_or(Base::MUTED, |top| Base { fill: scale.shade(top), figure: Some(top) });
    Shaded { bases: tops.iter().map(base).collect(), scale: Some(scale) }
}

fn by_room(now: &Moment) -> Shaded {
    let rooms = now.rooms();
    let scale = Scale::over("room for", rooms.iter().copied().filter(|&room| room > 0), Fill::Room);
    let base = |&room: &u64| match room {
        0 => Base::MUTED,
        _ => Base { fill: scale.shade(room), figure: Some(room) },
    };
    Shaded { bases: rooms.iter().map(base).collect(), scale: Some(scale) }
}

fn by_interference(snapshot: &Snapshot) -> Shaded {
    let scale = snapshot.heat_scale();
    Shaded {
        bases: snapshot.now.toll().by_cell.iter().map(|&amount| Base::plain(scale.fill(amount))).collect(),
        scale: None,
    }
}

fn by_group(now: &Moment) -> Vec<Base> {
    let base = |group| match group {
        Some(group) => Base::plain(Fill::Group(group)),
        None => Base::MUTED,
    };
    now.groups().iter().copied().map(base).collect()
}

fn demands(now: &Moment) -> Vec<u64> {
    now.problem().cells().map(|cell| now.instance().users_demand(cell).into()).collect()
}
