//! The cells whose channels can block those of one cell. They are the same at every step.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use crate::model::{CellId, Instance};

pub struct Blocking {
    /// Its main part.
    pub cell: CellId,
    /// "2 apart".
    pub rule: String,
    /// Each of its calls rules out at least so many channels to either side.
    pub reach: u32,
}

/// `cell` itself comes first, and then those that must keep furthest away.
pub fn of(instance: &Instance, cell: CellId) -> Vec<Blocking> {
    let mut separations: BTreeMap<CellId, [u32; 2]> = BTreeMap::new();
    for link in instance.parts_with(cell).flat_map(|part| instance.problem().links(part)) {
        let [least, most] = separations.entry(instance.main_part(link.cell)).or_insert([link.gap; 2]);
        *least = link.gap.min(*least);
        *most = link.gap.max(*most);
    }
    let mut separations: Vec<(CellId, [u32; 2])> = separations.into_iter().collect();
    separations.sort_by_key(|&(other, [_, most])| (other != cell, Reverse(most)));
    let mut blocking = Vec::new();
    for (cell, [least, most]) in separations {
        let rule = if least == most { format!("{most} apart") } else { format!("{least}-{most} apart") };
        blocking.push(Blocking { cell, rule, reach: least.saturating_sub(1) });
    }
    blocking
}
