//! The commands that change which channels may be used.

use super::words::{cell, number, split};
use crate::explorer::action::{Action, Edit};
use crate::explorer::effect::{Effect, Effects};
use crate::model::{ChannelSet, Error, Result, Spectrum};
use crate::scene::Snapshot;

fn changed(snapshot: &Snapshot, change: impl FnOnce(&mut Spectrum) -> Result<()>) -> Result<Effects> {
    let mut spectrum = snapshot.now.instance().details().spectrum.clone();
    change(&mut spectrum).map(|()| vec![Effect::Limit(spectrum)])
}

pub fn band(snapshot: &Snapshot, text: &str) -> Result<Effects> {
    changed(snapshot, |spectrum| {
        spectrum.band = match if text == "none" { ChannelSet::default() } else { text.parse()? }.ranges() {
            [] => None,
            [band] => Some(band.clone()),
            _ => return Err(Error::new("a band is one range", "Write LOW-HIGH, and bar what lies between its parts")),
        };
        Ok(())
    })
}

/// Channels that are all barred there already are freed.
pub fn bar(snapshot: &Snapshot, text: &str) -> Result<Effects> {
    let (channels, place) = split(text);
    changed(snapshot, |spectrum| {
        let barred =
            if place.is_empty() { &mut spectrum.barred } else { &mut spectrum.cell_mut(cell(snapshot, place)?).barred };
        let channels: ChannelSet = channels.parse()?;
        *barred = if channels.without(barred).is_empty() { barred.without(&channels) } else { barred.and(&channels) };
        Ok(())
    })
}

/// A pin that is there already is taken away.
pub fn pin(snapshot: &Snapshot, text: &str) -> Result<Effects> {
    if text.is_empty() {
        return Ok(vec![Effect::Do(Action::Edit(Edit::Pin))]);
    }
    let (name, channel) = text.rsplit_once([' ', '=']).unwrap_or(("", text));
    let unselected = || Error::new("no cell is selected", "Write :pin CELL CHANNEL");
    let cell =
        if name.is_empty() { snapshot.focus_cell().ok_or_else(unselected)? } else { cell(snapshot, name.trim())? };
    let channel = number(channel)?;
    changed(snapshot, |spectrum| {
        match spectrum.cell_mut(cell).pinned.binary_search(&channel) {
            Ok(place) => _ = spectrum.cell_mut(cell).pinned.remove(place),
            Err(_) => spectrum.pin(cell, channel),
        }
        Ok(())
    })
}
