//! The Channels view: each cell's used, blocked and free channels, with the calls that matter marked.

use std::cmp::Reverse;
use std::ops::RangeInclusive;

use super::beat::{Beat, Mark};
use super::{Lighting, Snapshot, Tint};
use crate::model::{CallId, CellId, Channel};
use crate::timeline::Moment;

pub struct ChannelsView<'a> {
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

/// How much a cell has to do with the beat. The order of the fields is that of their weight.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Concern {
    has_role: bool,
    is_lit: bool,
    separation_from_focus: u32,
}

impl<'a> ChannelsView<'a> {
    pub fn new(snapshot: &'a Snapshot, beat: &'a Beat, lighting: &'a Lighting) -> Self {
        let viewpoint = &snapshot.viewpoint;
        let follows_beat = viewpoint.cell.is_none() && viewpoint.channel.is_none();
        let focus_channel = match channel_of_action(beat) {
            Some(channel) if follows_beat => channel,
            _ => snapshot.focus_channel(),
        };
        Self {
            now: &snapshot.now,
            beat,
            focus_cell: snapshot.focus_cell().map(|cell| snapshot.now.instance().main_part(cell)),
            focus_channel,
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
        let focus = self.focus_cell.unwrap_or(CellId::new(0));
        let with_role: Vec<CellId> = self.beat.roles().iter().map(|role| self.row_of(role.call)).collect();
        let mut cells: Vec<CellId> = self.now.instance().main_parts().collect();
        cells.sort_by_cached_key(|&cell| {
            let rows_from_focus = cell.index().abs_diff(focus.index());
            (Reverse(self.concern(cell, focus, &with_role)), rows_from_focus)
        });
        cells.truncate(count);
        cells.sort_unstable();
        cells
    }

    fn concern(&self, cell: CellId, focus: CellId, with_role: &[CellId]) -> Concern {
        if self.is_walked {
            return Concern::default();
        }
        Concern {
            has_role: with_role.contains(&cell),
            is_lit: self.is_lit(cell),
            separation_from_focus: self.now.problem().separation(focus, cell),
        }
    }

    pub fn row(&self, cell: CellId) -> Row {
        let usual_tint = self.usual_tint(cell);
        let held = self.now.held_with(cell);
        Row {
            tint: self.tint_of_name(cell),
            calls: held.iter().map(|&(channel, call)| self.held(call, channel, usual_tint)).collect(),
            left: self.channels_left(cell),
            free: self.now.free_ranges(cell, self.now.step().top),
        }
    }

    /// A cell has one row, however many parts it has.
    fn row_of(&self, call: CallId) -> CellId {
        self.now.instance().main_part(self.now.problem().cell_of(call))
    }

    fn is_lit(&self, cell: CellId) -> bool {
        self.now.instance().parts_with(cell).any(|part| self.lighting.cells.contains_key(&part))
    }

    fn tint_of_name(&self, cell: CellId) -> Option<Tint> {
        let roles = self.beat.roles();
        match roles.iter().rfind(|role| self.row_of(role.call) == cell) {
            Some(role) => Some(role.tint),
            None if self.is_lit(cell) => Some(Tint::Listed),
            None => None,
        }
    }

    /// The tint of those calls of `cell` that nothing singles out.
    fn usual_tint(&self, cell: CellId) -> Tint {
        let is_lit = self.is_lit(cell);
        if is_lit && self.lighting.calls.is_empty() {
            Tint::Listed
        } else if !is_lit && self.lighting.lights_cells() {
            Tint::Stranger
        } else {
            Tint::Rival(0)
        }
    }

    fn held(&self, call: CallId, channel: Channel, usual_tint: Tint) -> Held {
        if let Some(role) = self.beat.role(call) {
            Held { channel, letter: Some(role.letter), tint: role.tint }
        } else if self.selected_call == Some(call) {
            Held { channel, letter: Some('●'), tint: Tint::Listed }
        } else if self.lighting.calls.contains(&call) {
            Held { channel, letter: None, tint: Tint::Listed }
        } else {
            Held { channel, letter: None, tint: usual_tint }
        }
    }

    fn channels_left(&self, cell: CellId) -> Vec<Channel> {
        let mut left = Vec::new();
        for &mark in &self.beat.marks {
            if let Mark::Ghost(call, channel) = mark
                && self.row_of(call) == cell
            {
                left.push(channel);
            }
        }
        left
    }
}

/// Where the band is cut, or else where the subject is.
fn channel_of_action(beat: &Beat) -> Option<Channel> {
    for &mark in &beat.marks {
        if let Mark::Cut(u_channel, _) = mark {
            return Some(u_channel);
        }
    }
    beat.seat()
}
