//! What has to be done to a network to get from one plan to another.

use super::{Assignment, Carrier, CellId, Channel, Instance, UserCell, difference};

/// One carrier that is retuned, added or dropped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Change {
    /// The part of its cell that it belongs to.
    pub part: CellId,
    pub carrier: Carrier,
    pub old: Option<Channel>,
    pub new: Option<Channel>,
}

/// By cell, each with its control carrier first.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Changes(pub Vec<Change>);

impl Changes {
    /// `new` has been through [`Instance::with_roles`].
    pub fn between(instance: &Instance, old: &Assignment, new: &Assignment) -> Self {
        let old = instance.merged(old.clone());
        let new = instance.merged(new.clone());
        let mut changes = Vec::new();
        for cell in 0..instance.user_cell_count() {
            let main = instance.main_part_of(UserCell::new(cell));
            let [before, after] = [old.control()[cell], new.control()[cell]];
            if before != after {
                let part = instance.control_part(main).unwrap_or(main);
                changes.push(Change { part, carrier: Carrier::Control, old: before, new: after });
            }
            let before = old.traffic(cell);
            let after = new.traffic(cell);
            let dropped = difference(&before, &after);
            let added = difference(&after, &before);
            for place in 0..dropped.len().max(added.len()) {
                let old = dropped.get(place).copied();
                let new = added.get(place).copied();
                changes.push(Change { part: main, carrier: Carrier::Traffic, old, new });
            }
        }
        Self(changes)
    }

    /// The carriers that have a channel before and another after.
    pub fn retuned(&self) -> usize {
        self.0.iter().filter(|change| change.old.is_some() && change.new.is_some()).count()
    }
}
