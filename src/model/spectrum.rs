//! The spectrum that may be used: a band, barred channels, and each cell's own terms.

use std::collections::{BTreeMap, HashMap};
use std::ops::RangeInclusive;

use super::{CellId, Channel, ChannelSet};

/// As a file or the user states it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Spectrum {
    pub band: Option<RangeInclusive<Channel>>,
    pub barred: ChannelSet,
    pub cells: BTreeMap<CellId, CellSpectrum>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct CellSpectrum {
    pub barred: ChannelSet,
    pub allowed: Option<ChannelSet>,
    /// Rising. They are the cell's first calls.
    pub pinned: Vec<Channel>,
}

/// What a spectrum comes to for each cell, which is all that a solver needs of it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UsableChannels {
    /// Most cells have the same set, so each is kept once.
    sets: Vec<ChannelSet>,
    set_of_cell: Vec<u32>,
    pins: Vec<Vec<Channel>>,
}

impl Spectrum {
    pub fn is_empty(&self) -> bool {
        self.band.is_none()
            && self.barred.is_empty()
            && self.cells.values().all(|terms| *terms == CellSpectrum::default())
    }

    pub fn cell_mut(&mut self, cell: CellId) -> &mut CellSpectrum {
        self.cells.entry(cell).or_default()
    }

    pub fn pin(&mut self, cell: CellId, channel: Channel) {
        let pinned = &mut self.cell_mut(cell).pinned;
        let place = pinned.partition_point(|&other| other < channel);
        pinned.insert(place, channel);
    }

    /// `None` if nothing is limited.
    pub fn usable(&self, cell_count: usize) -> Option<UsableChannels> {
        if self.is_empty() {
            return None;
        }
        let band = match &self.band {
            Some(band) => ChannelSet::from_iter([band.clone()]),
            None => ChannelSet::all(),
        };
        let common = band.without(&self.barred);
        let channels_and_pins = |cell| match self.cells.get(&CellId::new(cell)) {
            Some(terms) => (terms.usable_among(&common), terms.pinned.clone()),
            None => (common.clone(), Vec::new()),
        };
        Some((0..cell_count).map(channels_and_pins).collect())
    }

    /// Why `cell` may not use `channel`, to follow the words "channel 7".
    pub fn objection(&self, cell: CellId, channel: Channel) -> Option<String> {
        if let Some(band) = &self.band
            && !band.contains(&channel)
        {
            return Some(format!("is outside the band {}-{}", band.start(), band.end()));
        }
        if self.barred.contains(channel) {
            return Some("is barred everywhere".to_owned());
        }
        let terms = self.cells.get(&cell)?;
        if terms.barred.contains(channel) {
            return Some("is barred in that cell".to_owned());
        }
        if let Some(allowed) = &terms.allowed
            && !allowed.contains(channel)
        {
            return Some("is not on that cell's allowed list".to_owned());
        }
        None
    }
}

impl CellSpectrum {
    fn usable_among(&self, common: &ChannelSet) -> ChannelSet {
        let allowed = self.allowed.as_ref().unwrap_or(common);
        common.intersection(allowed).without(&self.barred)
    }
}

/// From each cell's channels and its rising pins.
impl FromIterator<(ChannelSet, Vec<Channel>)> for UsableChannels {
    fn from_iter<Cells: IntoIterator<Item = (ChannelSet, Vec<Channel>)>>(cells: Cells) -> Self {
        let mut usable = Self { sets: Vec::new(), set_of_cell: Vec::new(), pins: Vec::new() };
        let mut number_of_set: HashMap<ChannelSet, u32> = HashMap::new();
        for (set, pins) in cells {
            let number = *number_of_set.entry(set).or_insert_with_key(|new_set| {
                usable.sets.push(new_set.clone());
                usable.sets.len() as u32 - 1
            });
            usable.set_of_cell.push(number);
            usable.pins.push(pins);
        }
        usable
    }
}

impl UsableChannels {
    pub fn sets(&self) -> &[ChannelSet] {
        &self.sets
    }

    /// Cells with one number have the same set.
    pub fn number(&self, cell: CellId) -> usize {
        self.set_of_cell[cell.index()] as usize
    }

    pub fn pins(&self, cell: CellId) -> &[Channel] {
        &self.pins[cell.index()]
    }

    /// Above this channel nothing is pinned, and nothing changes.
    pub fn last_edge(&self) -> Channel {
        let edges = self.sets.iter().map(ChannelSet::last_edge);
        let pins = self.pins.iter().flatten().copied();
        edges.chain(pins).max().unwrap_or(0)
    }
}
