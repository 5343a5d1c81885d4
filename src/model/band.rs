//! The band that may be used: a band, barred channels, and each cell's own terms.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::{CellId, Channel, ChannelSet, UsableChannels};

/// As a file or the user states it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Band {
    pub edges: Option<RangeInclusive<Channel>>,
    pub barred: ChannelSet,
    pub cells: BTreeMap<CellId, CellTerms>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct CellTerms {
    pub barred: ChannelSet,
    pub allowed: Option<ChannelSet>,
    /// Rising. They are the cell's first calls.
    pub pinned: Vec<Channel>,
}

impl Band {
    pub fn is_empty(&self) -> bool {
        self.edges.is_none()
            && self.barred.is_empty()
            && self.cells.values().all(|terms| *terms == CellTerms::default())
    }

    pub fn cell_mut(&mut self, cell: CellId) -> &mut CellTerms {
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
        let band = match &self.edges {
            Some(band) => ChannelSet::from_iter([band.clone()]),
            None => ChannelSet::all(),
        };
        let common = band.without(&self.barred);
        let channels_and_pins = |cell| match self.cells.get(&CellId::new(cell)) {
            Some(terms) => (terms.channels(), terms.pinned.clone()),
            None => (ChannelSet::all(), Vec::new()),
        };
        Some(UsableChannels::new(common.into(), (0..cell_count).map(channels_and_pins)))
    }

    /// Why `cell` may not use `channel`, to follow the words "channel 7".
    pub fn objection(&self, cell: CellId, channel: Channel) -> Option<String> {
        if let Some(band) = &self.edges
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

impl CellTerms {
    fn channels(&self) -> ChannelSet {
        match &self.allowed {
            Some(allowed) => allowed.without(&self.barred),
            None => self.barred.complement(),
        }
    }
}
