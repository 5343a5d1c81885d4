//! The spectrum: each cell's used, blocked and free channels, with the calls that matter marked.

use std::ops::RangeInclusive;

use super::{Lighting, Setting};
use crate::model::{CallId, CellId, Channel};
use crate::timeline::Moment;

pub struct Spectrum<'a> {
    pub now: &'a Moment,
    pub focus_cell: Option<CellId>,
    pub focus_channel: Channel,
    pub selected_channel: Option<Channel>,
    pub zoom: u8,
    pub lighting: &'a Lighting,
    cast: Vec<(&'static str, CallId)>,
}

pub struct Row {
    /// By rising channel.
    pub calls: Vec<Held>,
    /// Where calls with a part in the step were before it.
    pub left: Vec<Channel>,
    pub free: Vec<RangeInclusive<Channel>>,
}

pub struct Held {
    pub channel: Channel,
    pub letter: Option<char>,
    /// Whether it rose, if this step moved it.
    pub rose: Option<bool>,
    pub is_listed: bool,
}

impl<'a> Spectrum<'a> {
    pub fn new(setting: &'a Setting, lighting: &'a Lighting) -> Self {
        let (now, viewpoint) = (&*setting.now, &setting.viewpoint);
        // A call that the user has picked out takes the place of the step's own.
        let picked = viewpoint.call.filter(|&call| now.cast().iter().all(|&(_, player)| player != call));
        Self {
            now,
            focus_cell: setting.focus_cell(),
            focus_channel: setting.focus_channel(),
            selected_channel: viewpoint.channel,
            zoom: viewpoint.band_zoom,
            lighting,
            cast: picked.map_or_else(|| now.cast(), |call| vec![("●", call)]),
        }
    }

    pub fn row(&self, cell: CellId) -> Row {
        let now = self.now;
        let held = |&(channel, call): &(Channel, CallId)| Held {
            channel,
            letter: self.cast.iter().find(|part| part.1 == call).and_then(|part| part.0.chars().next()),
            rose: now.move_of(call).filter(|_| now.index > 0).map(|change| change.from < Some(change.to)),
            is_listed: self.lighting.calls.contains(&call),
        };
        let own_cast = self.cast.iter().filter(|&&(_, call)| now.problem().cell_of(call) == cell);
        Row {
            calls: now.held(cell).iter().map(held).collect(),
            left: own_cast.filter_map(|&(_, call)| now.move_of(call)?.from).collect(),
            free: now.free_ranges(cell, now.step().top),
        }
    }
}
