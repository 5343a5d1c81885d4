//! The commands that change which channels may be used.

use super::words::{cell, number, split};
use crate::explorer::action::{Action, Edit};
use crate::explorer::effect::{Effect, Effects};
use crate::model::{Band, CellId, ChannelSet, Error, Result};
use crate::scene::Snapshot;

fn current_band(snapshot: &Snapshot) -> Band {
    snapshot.now.instance().details().band.clone()
}

pub fn band(snapshot: &Snapshot, text: &str) -> Result<Effects> {
    let channels: ChannelSet = if text == "none" { ChannelSet::default() } else { text.parse()? };
    let mut band = current_band(snapshot);
    band.edges = match channels.ranges() {
        [] => None,
        [band] => Some(band.clone()),
        _ => return Err(Error::new("a band is one range", "Write LOW-HIGH, and bar what lies between its parts")),
    };
    Ok(vec![Effect::Limit(band)])
}

/// Channels that are all barred there already are freed.
pub fn bar(snapshot: &Snapshot, text: &str) -> Result<Effects> {
    let (channels, cell_name) = split(text);
    let mut band = current_band(snapshot);
    let barred = if cell_name.is_empty() {
        &mut band.barred
    } else {
        let cell = cell(snapshot, cell_name)?;
        &mut band.cell_mut(cell).barred
    };
    let channels: ChannelSet = channels.parse()?;
    let are_all_barred = channels.without(barred).is_empty();
    *barred = if are_all_barred { barred.without(&channels) } else { barred.union(&channels) };
    Ok(vec![Effect::Limit(band)])
}

/// A pin that is there already is taken away.
pub fn pin(snapshot: &Snapshot, text: &str) -> Result<Effects> {
    if text.is_empty() {
        return Ok(vec![Effect::Do(Action::Edit(Edit::Pin))]);
    }
    let (cell_name, channel) = text.rsplit_once([' ', '=']).unwrap_or(("", text));
    let cell = if cell_name.is_empty() {
        snapshot.focus_cell().ok_or_else(|| Error::new("no cell is selected", "Write :pin CELL CHANNEL"))?
    } else {
        cell(snapshot, cell_name.trim())?
    };
    let channel = number(channel)?;
    let mut band = current_band(snapshot);
    let now = &snapshot.now;
    let has_it = |&part: &CellId| now.problem().pins(part).contains(&channel);
    if let Some(part) = now.instance().parts_with(cell).find(has_it) {
        let pinned = &mut band.cell_mut(part).pinned;
        pinned.remove(pinned.partition_point(|&other| other < channel));
    } else {
        let in_use = now.instance().calls_with(cell).next().and_then(|control| now.channel(control));
        band.pin(now.instance().part_for_pin(cell, channel, &band, in_use), channel);
    }
    Ok(vec![Effect::Limit(band)])
}
