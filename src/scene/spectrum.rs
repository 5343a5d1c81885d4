//! The spectrum: each cell's used, blocked and free channels, with the calls that matter marked.

use std::cmp::Reverse;
use std::ops::RangeInclusive;

use super::beat::{Beat, Mark};
use super::{Lighting, Snapshot, Tint};
use crate::model::{CallId, CellId, Channel};
use crate::timeline::Moment;

pub struct SpectrumView<'a> {
    pub now: &'a Moment,
    pub beat: &'a Beat,
    pub focus_cell: Option<CellId>,
    /// The channel to keep in sight.
    pub focus_channel: Channel,
    pub selected_channel: Option<Channel>,
    pub zoom: u8,
    selected_call: Option<CallId>,
    /// The user walks through the cells by number, so the rows must be neighbours.
    is_walked: bool,
    lighting: &'a Lighting,
}

pub struct Row {
    /// The tint of the cell's name, if it matters now.
    pub tint: Option<Tint>,
    /// By rising channel.
    pub calls: Vec<Held>,
    /// Channels that calls have just left.
    pub left: Vec<Channel>,
    pub free: Vec<RangeInclusive<Channel>>,
}

pub struct Held {
    pub channel: Channel,
    pub letter: Option<char>,
    pub tint: Tint,
}

impl<'a> SpectrumView<'a> {
    pub fn new(snapshot: &'a Snapshot, beat: &'a Beat, lighting: &'a Lighting) -> Self {
        let viewpoint = &snapshot.viewpoint;
        let cut = beat.marks.iter().find_map(|mark| if let Mark::Cut(floor, _) = mark { Some(*floor) } else { None });
        let action = cut.or(beat.subject.and_then(|subject| subject.seat)).filter(|_| viewpoint.cell.is_none());
        Self {
            now: &snapshot.now,
            beat,
            focus_cell: snapshot.focus_cell(),
            focus_channel: viewpoint.channel.or(action).unwrap_or_else(|| snapshot.focus_channel()),
            selected_channel: viewpoint.channel,
            zoom: viewpoint.band_zoom,
            selected_call: viewpoint.call,
            is_walked: viewpoint.cell.is_some(),
            lighting,
        }
    }

    /// At most `count` cells, by number: those with a part in the beat, the lit ones, and then the
    /// closest rivals of the cell in focus.
    pub fn cells(&self, count: usize) -> Vec<CellId> {
        let problem = self.now.problem();
        let focus = self.focus_cell.unwrap_or(CellId::new(0));
        let playing: Vec<CellId> = self.beat.roles().iter().map(|role| problem.cell_of(role.0)).collect();
        let need = |cell: CellId| {
            let is_lit = self.lighting.cells.contains_key(&cell);
            let concern = (!self.is_walked).then(|| (playing.contains(&cell), is_lit, problem.separation(focus, cell)));
            (Reverse(concern), cell.index().abs_diff(focus.index()))
        };
        let mut cells: Vec<CellId> = problem.cells().collect();
        cells.sort_by_cached_key(|&cell| need(cell));
        cells.truncate(count);
        cells.sort_unstable();
        cells
    }

    pub fn row(&self, cell: CellId) -> Row {
        let (now, is_lit) = (self.now, self.lighting.cells.contains_key(&cell));
        let is_own = |call| now.problem().cell_of(call) == cell;
        let usual = match is_lit {
            true if self.lighting.calls.is_empty() => Tint::Listed,
            false if !self.lighting.cells.is_empty() => Tint::Stranger,
            _ => Tint::Rival(0),
        };
        let held = |&(channel, call): &(Channel, CallId)| match self.beat.role(call) {
            Some((letter, tint)) => Held { channel, letter: Some(letter), tint },
            None if self.selected_call == Some(call) => Held { channel, letter: Some('●'), tint: Tint::Listed },
            None if self.lighting.calls.contains(&call) => Held { channel, letter: None, tint: Tint::Listed },
            None => Held { channel, letter: None, tint: usual },
        };
        let left = self.beat.marks.iter().filter_map(|mark| match *mark {
            Mark::Ghost(call, channel) if is_own(call) => Some(channel),
            _ => None,
        });
        let role = self.beat.roles().into_iter().rfind(|role| is_own(role.0));
        Row {
            tint: role.map(|role| role.2).or(is_lit.then_some(Tint::Listed)),
            calls: now.held(cell).iter().map(held).collect(),
            left: left.collect(),
            free: now.free_ranges(cell, now.step().top),
        }
    }
}
