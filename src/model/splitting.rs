//! Splitting a network whose control carriers are known into parts for the solver, and joining it again.

use std::borrow::Cow;
use std::collections::HashMap;
use std::sync::Arc;

use super::{
    Alike, CarrierRule, Carriers, CellId, CellTerms, Details, Geometry, Instance, Interference, Result, UserCell,
};

impl Instance {
    /// The instance for the solver. `rules` replace their pairs' separations, and pins become traffic carriers.
    pub(crate) fn split_by_carrier(self, rules: &[CarrierRule]) -> Result<Self> {
        let carriers = Carriers::new(&self.demands());
        let (pairs, is_uneven) = self.pairs_by_part(&carriers, rules);
        if !is_uneven {
            return Ok(self);
        }
        self.in_parts(carriers, pairs)
    }

    /// The same where all carriers have the same separations.
    pub(super) fn split_evenly(&self) -> Result<Self> {
        let mut carriers = Carriers::new(&self.demands());
        carriers.alike = Some(Alike { geometry: self.geometry().clone(), layout: self.details().layout.clone() });
        let (pairs, _) = self.pairs_by_part(&carriers, &[]);
        self.in_parts(carriers, pairs)
    }

    /// And whether any differ from that of their cells.
    fn pairs_by_part(&self, carriers: &Carriers, rules: &[CarrierRule]) -> (Vec<[u32; 3]>, bool) {
        let gaps_of: HashMap<[u32; 2], [[u32; 2]; 2]> = rules.iter().map(|rule| (rule.cells, rule.gaps)).collect();
        let mut pairs = Vec::new();
        let mut is_uneven = false;
        for [a, b, gap] in self.problem().pairs() {
            let gaps = gaps_of.get(&[a, b]).copied().unwrap_or([[gap; 2]; 2]);
            for ([one, other], [kind, other_kind]) in pairs_of_parts(carriers, [a, b]) {
                is_uneven |= gaps[kind][other_kind] != gap;
                if one <= other {
                    pairs.push([one, other, gaps[kind][other_kind]]);
                }
            }
        }
        (pairs, is_uneven)
    }

    fn in_parts(&self, carriers: Carriers, pairs: Vec<[u32; 3]>) -> Result<Self> {
        let mut demands = carriers.by_part(&self.demands());
        for control in carriers.user_cells().filter_map(|cell| carriers.control_part_of(cell)) {
            demands[control.index()] = 1;
            demands[control.index() + 1] -= 1;
        }
        Self::new(&demands, Geometry::Pairs(pairs), self.details_by_part(carriers))
    }

    fn details_by_part(&self, carriers: Carriers) -> Details {
        let mut details = Details { parts: None, ..self.details().clone() };
        details.labels = Some(self.exact_labels());
        details.layout = None;
        details.site_names = details.site_names.map(|names| carriers.by_part(&names));
        details.sites = self.sites().map(|sites| sites.picked(&carriers.unsplit_cells()).into());
        for (cell, terms) in std::mem::take(&mut details.band.cells) {
            let cell = UserCell::new(cell.index());
            if let Some(control) = carriers.control_part_of(cell) {
                details.band.cells.insert(control, CellTerms { pinned: Vec::new(), ..terms.clone() });
            }
            details.band.cells.insert(carriers.main_part_of(cell), terms);
        }
        let interference = interference_by_part(&details.interference, &carriers);
        Details { interference: interference.into(), carriers: Some(carriers.into()), ..details }
    }

    /// The network by the user's cells. Each pair has its largest separation, and so no cell has pins.
    pub(crate) fn whole(&self) -> Cow<'_, Self> {
        let Some(carriers) = &self.details().carriers else { return Cow::Borrowed(self) };
        let demand_of = |cell| carriers.parts_of(cell).into_iter().map(|part| self.problem().demand(part)).sum();
        let demands: Vec<u32> = carriers.user_cells().map(demand_of).collect();
        let mut details = self.details_by_cell(carriers);
        let geometry = match &carriers.alike {
            Some(Alike { geometry, layout }) => {
                details.layout.clone_from(layout);
                details.sites.take_if(|_| matches!(geometry, Geometry::Sites { .. }));
                geometry.clone()
            }
            None => {
                let largest = |rule: &CarrierRule| [rule.cells[0], rule.cells[1], rule.largest()];
                Geometry::Pairs(self.carrier_rules().iter().map(largest).collect())
            }
        };
        let whole = Self::new(&demands, geometry, details);
        Cow::Owned(whole.expect("it was within every limit before it was split"))
    }

    fn details_by_cell(&self, carriers: &Carriers) -> Details {
        let mut details = Details { carriers: None, parts: Some(Arc::new(self.clone())), ..self.details().clone() };
        let is_main = |part: CellId| self.main_part(part) == part;

        details.sites = self.sites().map(|sites| sites.picked(carriers.main_parts()).into());
        let of_main_parts =
            |names: Vec<String>| carriers.main_parts().iter().map(|part| names[part.index()].clone()).collect();
        details.site_names = details.site_names.map(of_main_parts);
        let main_terms = std::mem::take(&mut details.band.cells).into_iter().filter(|&(part, _)| is_main(part));
        details.band.cells = main_terms
            .map(|(part, terms)| (CellId::new(carriers.owner(part).index()), CellTerms { pinned: Vec::new(), ..terms }))
            .collect();
        let main_pairs = details.interference.iter().filter(|pair| pair.cell_ids().into_iter().all(is_main));
        let by_owners = |pair: &Interference| Interference {
            cells: pair.cell_ids().map(|part| carriers.owner(part).index() as u32),
            ..*pair
        };
        details.interference = main_pairs.map(by_owners).collect();
        details
    }

    /// Every pair of the user's cells that needs a separation. A carrier that a cell lacks goes as its control carrier.
    pub(crate) fn carrier_rules(&self) -> Vec<CarrierRule> {
        let Some(carriers) = &self.details().carriers else { return Vec::new() };
        let owner = |part: u32| carriers.owner(CellId::new(part as usize));
        let mut owners: Vec<[UserCell; 2]> = self.problem().pairs().map(|[a, b, _]| [owner(a), owner(b)]).collect();
        owners.sort_unstable();
        owners.dedup();
        let rule_of = |cells: [UserCell; 2]| {
            let [ours, theirs] = cells.map(|cell| [carriers.parts_of(cell)[0], carriers.main_part_of(cell)]);
            let gaps = ours.map(|one| theirs.map(|other| self.problem().separation(one, other)));
            CarrierRule { cells: cells.map(|cell| cell.index() as u32), gaps }
        };
        owners.into_iter().map(rule_of).collect()
    }

    /// The instance that [`Self::whole`] made this one from, or else itself.
    pub(crate) fn for_solver(&self) -> &Self {
        self.details().parts.as_deref().unwrap_or(self)
    }
}

/// Each part of the first cell with each of the second, and their kinds.
fn pairs_of_parts(carriers: &Carriers, cells: [u32; 2]) -> impl Iterator<Item = ([u32; 2], [usize; 2])> + use<> {
    let [ours, theirs] = cells.map(|cell| {
        let cell = UserCell::new(cell as usize);
        let main = carriers.main_part_of(cell);
        (carriers.control_part_of(cell).unwrap_or(main).index() as u32..=main.index() as u32).enumerate()
    });
    ours.flat_map(move |(kind, one)| theirs.clone().map(move |(other_kind, other)| ([one, other], [kind, other_kind])))
}

pub(super) fn interference_by_part(by_cell: &[Interference], carriers: &Carriers) -> Vec<Interference> {
    let mut by_part = Vec::new();
    for pair in by_cell {
        by_part.extend(pairs_of_parts(carriers, pair.cells).map(|(cells, _)| Interference { cells, ..*pair }));
    }
    by_part
}
