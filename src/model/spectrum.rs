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
        pinned.insert(pinned.partition_point(|&other| other < channel), channel);
    }

    pub fn usable(&self, cell_count: usize) -> Option<UsableChannels> {
        let common =
            self.band.clone().map_or_else(ChannelSet::all, |band| [band].into_iter().collect()).without(&self.barred);
        let of_cell = |cell| match self.cells.get(&CellId::new(cell)) {
            Some(CellSpectrum { barred, allowed, pinned }) => {
                (common.within(allowed.as_ref().unwrap_or(&common)).without(barred), pinned.clone())
            }
            None => (common.clone(), Vec::new()),
        };
        (!self.is_empty()).then(|| (0..cell_count).map(of_cell).collect())
    }

    /// Why `cell` may not use `channel`, to follow the words "channel 7".
    pub fn objection(&self, cell: CellId, channel: Channel) -> Option<String> {
        let terms = self.cells.get(&cell);
        match &self.band {
            Some(band) if !band.contains(&channel) => {
                Some(format!("is outside the band {}-{}", band.start(), band.end()))
            }
            _ if self.barred.contains(channel) => Some("is barred everywhere".to_owned()),
            _ if terms?.barred.contains(channel) => Some("is barred in that cell".to_owned()),
            _ => (!terms?.allowed.as_ref()?.contains(channel)).then(|| "is not on that cell's allowed list".to_owned()),
        }
    }
}

/// From each cell's channels and its rising pins.
impl FromIterator<(ChannelSet, Vec<Channel>)> for UsableChannels {
    fn from_iter<Cells: IntoIterator<Item = (ChannelSet, Vec<Channel>)>>(cells: Cells) -> Self {
        let (mut sets, mut numbers) = (Vec::new(), HashMap::new());
        let mut number = |set| {
            *numbers.entry(set).or_insert_with_key(|set: &ChannelSet| {
                sets.push(set.clone());
                sets.len() as u32 - 1
            })
        };
        let (set_of_cell, pins) = cells.into_iter().map(|(set, pins)| (number(set), pins)).unzip();
        Self { sets, set_of_cell, pins }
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
        self.sets.iter().map(ChannelSet::last_edge).chain(self.pins.iter().flatten().copied()).max().unwrap_or(0)
    }
}
