//! The channels that may be used: the edges of the band, barred channels, and each cell's own terms.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::{Carrier, CellId, Channel, ChannelSet, UsableChannels};

/// As a file or the user states it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Band {
    pub edges: Option<RangeInclusive<Channel>>,
    /// Control carriers use only these channels, and traffic carriers none of them.
    pub control: Option<RangeInclusive<Channel>>,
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
            && self.control.is_none()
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
    pub fn usable(&self, cell_count: usize, role_of: impl Fn(CellId) -> Option<Carrier>) -> Option<UsableChannels> {
        if self.is_empty() {
            return None;
        }
        let band = match &self.edges {
            Some(band) => ChannelSet::from_iter([band.clone()]),
            None => ChannelSet::all(),
        };
        let common = band.without(&self.barred);
        let channels_and_pins = |cell| {
            let for_role = self.channels_for(role_of(CellId::new(cell)));
            match self.cells.get(&CellId::new(cell)) {
                Some(terms) => (terms.channels().intersection(&for_role), terms.pinned.clone()),
                None => (for_role, Vec::new()),
            }
        };
        Some(UsableChannels::new(common.into(), (0..cell_count).map(channels_and_pins)))
    }

    fn channels_for(&self, role: Option<Carrier>) -> ChannelSet {
        let Some(control) = self.control.clone().map(|edges| ChannelSet::from_iter([edges])) else {
            return ChannelSet::all();
        };
        match role {
            Some(Carrier::Control) => control,
            Some(Carrier::Traffic) => control.complement(),
            None => ChannelSet::all(),
        }
    }

    /// Why `cell` may not use `channel`, to follow the words "channel 7".
    pub(super) fn objection(&self, cell: CellId, role: Option<Carrier>, channel: Channel) -> Option<String> {
        if let Some(band) = &self.edges
            && !band.contains(&channel)
        {
            return Some(format!("is outside the band {}-{}", band.start(), band.end()));
        }
        if self.barred.contains(channel) {
            return Some("is barred everywhere".to_owned());
        }
        if let Some(control) = &self.control
            && !self.channels_for(role).contains(channel)
        {
            let place = if role == Some(Carrier::Control) { "outside" } else { "inside" };
            return Some(format!("is {place} the control band {}-{}", control.start(), control.end()));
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
