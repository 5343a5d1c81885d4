//! The separations that the editor offers to change.

use crate::model::sites::{ReuseRule, Ring};
use crate::model::{CellId, Instance, Layout, Result};

/// A separation that can be changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    /// In steps from cell to cell. 0 is the separation inside a cell, also on a real network.
    Distance(usize),
    /// A ring of a real network's rule.
    Within(Ring),
    Pair([CellId; 2]),
}

impl Rule {
    /// `instance` with this separation set to `gap`.
    pub(super) fn set(self, gap: u32, instance: &Instance, layout: &Layout) -> Result<Instance> {
        match (self, instance.reuse_rule()) {
            (Self::Pair(cells), _) => instance.with_separation_between(cells, gap, layout.grid()),
            (Self::Distance(distance), None) => instance.with_separation_at(distance, gap),
            (Self::Distance(_), Some(rule)) => instance.with_rule(ReuseRule { own: gap, ..rule.clone() }),
            (Self::Within(chosen), _) => {
                let (_, rule) = instance.ruled_sites()?;
                let changed = |&ring: &Ring| if ring == chosen { Ring { gap, ..ring } } else { ring };
                instance.with_rule(ReuseRule { own: rule.own, rings: rule.rings.iter().map(changed).collect() })
            }
        }
    }
}

/// Each rule with its value, when the cursor is on the cell `here` and the mark on `marked`.
pub fn on_offer(instance: &Instance, here: Option<CellId>, marked: Option<CellId>) -> Vec<(Rule, u32)> {
    let between = |one, other| (Rule::Pair([one, other]), instance.problem().separation(one, other));
    let mut rules = Vec::new();
    if let (Some(here), Some(marked)) = (here, marked) {
        rules.push(between(marked, here));
    }
    if let Some(gaps) = instance.separation_by_distance() {
        for (distance, &gap) in gaps.iter().enumerate() {
            rules.push((Rule::Distance(distance), gap));
        }
        // One distance more, so that the separations can be made to reach further.
        rules.push((Rule::Distance(gaps.len()), 0));
    } else if let Some(rule) = instance.reuse_rule() {
        rules.push((Rule::Distance(0), rule.own));
        rules.extend(rule.rings.iter().map(|&ring| (Rule::Within(ring), ring.gap)));
    } else if let Some(cell) = here
        && here != marked
    {
        rules.push(between(cell, cell));
    }
    rules
}
