//! Between the user's cells and the solver's, for a network whose separations differ by carrier.

use std::borrow::Cow;
use std::collections::HashMap;
use std::sync::Arc;

use super::{
    Assignment, CarrierRule, Carriers, CellId, CellSpectrum, Channel, Details, Geometry, Instance, Interference, Result,
};

/// After a cell's label, it names the cell's control carrier.
const CONTROL_ENDING: &str = "/ctl";

impl Instance {
    /// The instance for the solver. `rules` replace their pairs' separations, and pins become traffic carriers.
    pub(crate) fn split_by_carrier(self, rules: &[CarrierRule]) -> Result<Self> {
        let carriers = Carriers::new(&self.demands());
        let gaps_of: HashMap<[u32; 2], [[u32; 2]; 2]> = rules.iter().map(|rule| (rule.cells, rule.gaps)).collect();
        let mut pairs = Vec::new();
        let mut is_uneven = false;
        for [a, b, gap] in self.problem().pairs() {
            let gaps = gaps_of.get(&[a, b]).copied().unwrap_or([[gap; 2]; 2]);
            for ([one, other], [kind, other_kind]) in pairs_of_parts(&carriers, [a, b]) {
                is_uneven |= gaps[kind][other_kind] != gap;
                if one <= other {
                    pairs.push([one, other, gaps[kind][other_kind]]);
                }
            }
        }
        if !is_uneven {
            return Ok(self);
        }
        let mut demands = carriers.by_part(&self.demands());
        for control in self.problem().cells().filter_map(|cell| carriers.control_part_of(cell)) {
            demands[control.index()] = 1;
            demands[control.index() + 1] -= 1;
        }
        Self::new(&demands, Geometry::Pairs(pairs), self.details_by_part(carriers))
    }

    fn details_by_part(&self, carriers: Carriers) -> Details {
        let mut details = self.details().clone();
        let mut labels = carriers.by_part(&self.exact_labels());
        for control in self.problem().cells().filter_map(|cell| carriers.control_part_of(cell)) {
            labels[control.index()] += CONTROL_ENDING;
        }
        details.labels = Some(labels);
        details.layout = None;
        details.site_names = details.site_names.map(|names| carriers.by_part(&names));
        details.sites = self.sites().map(|sites| sites.picked(carriers.owners()).into());
        for (cell, terms) in std::mem::take(&mut details.spectrum.cells) {
            if let Some(control) = carriers.control_part_of(cell) {
                details.spectrum.cells.insert(control, CellSpectrum { pinned: Vec::new(), ..terms.clone() });
            }
            details.spectrum.cells.insert(carriers.main_part_of(cell), terms);
        }
        let mut interference = Vec::new();
        for pair in details.interference.iter() {
            interference.extend(
                pairs_of_parts(&carriers, pair.cells).into_iter().map(|(cells, _)| Interference { cells, ..*pair }),
            );
        }
        Details { interference: interference.into(), carriers: Some(carriers.into()), ..details }
    }

    /// The network by the user's cells. Each pair has its largest separation, and so no cell has pins.
    pub(crate) fn whole(&self) -> Cow<'_, Self> {
        let Some(carriers) = &self.details().carriers else { return Cow::Borrowed(self) };
        let cells = (0..carriers.main_parts().len()).map(CellId::new);
        let demand_of = |cell| carriers.parts_of(cell).into_iter().map(|part| self.problem().demand(part)).sum();
        let demands: Vec<u32> = cells.map(demand_of).collect();
        let pairs = self.carrier_rules().iter().map(|rule| [rule.cells[0], rule.cells[1], rule.largest()]).collect();
        let whole = Self::new(&demands, Geometry::Pairs(pairs), self.details_by_cell(carriers));
        Cow::Owned(whole.expect("it was within every limit before it was split"))
    }

    fn details_by_cell(&self, carriers: &Carriers) -> Details {
        let mut details = Details { carriers: None, parts: Some(Arc::new(self.clone())), ..self.details().clone() };
        let is_main = |part: CellId| self.main_part(part) == part;
        details.labels = Some(carriers.main_parts().iter().map(|&part| self.exact_label(part)).collect());
        details.sites = self.sites().map(|sites| sites.picked(carriers.main_parts()).into());
        let of_main_parts =
            |names: Vec<String>| carriers.main_parts().iter().map(|part| names[part.index()].clone()).collect();
        details.site_names = details.site_names.map(of_main_parts);
        let main_terms = std::mem::take(&mut details.spectrum.cells).into_iter().filter(|&(part, _)| is_main(part));
        details.spectrum.cells = main_terms
            .map(|(part, terms)| (carriers.owner(part), CellSpectrum { pinned: Vec::new(), ..terms }))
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
        let mut owners: Vec<[CellId; 2]> = self.problem().pairs().map(|[a, b, _]| [owner(a), owner(b)]).collect();
        owners.sort_unstable();
        owners.dedup();
        let rule_of = |cells: [CellId; 2]| {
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

    /// The user's number for the cell that `part` belongs to.
    pub(crate) fn owner(&self, part: CellId) -> CellId {
        self.details().carriers.as_ref().map_or(part, |carriers| carriers.owner(part))
    }

    pub(crate) fn owners(&self, parts: impl IntoIterator<Item = CellId>) -> Vec<CellId> {
        let mut owners: Vec<CellId> = parts.into_iter().map(|part| self.owner(part)).collect();
        owners.dedup();
        owners
    }

    /// The part that stands for the whole cell on a map.
    pub(crate) fn main_part(&self, part: CellId) -> CellId {
        self.details().carriers.as_ref().map_or(part, |carriers| carriers.main_part_of(carriers.owner(part)))
    }

    /// `None` unless the cell of `part` is split.
    pub(crate) fn control_part(&self, part: CellId) -> Option<CellId> {
        let carriers = self.details().carriers.as_ref()?;
        carriers.control_part_of(carriers.owner(part))
    }

    /// Both parts of a cell that is split, with its control carrier first.
    pub(crate) fn parts_with(&self, part: CellId) -> impl Iterator<Item = CellId> + use<> {
        self.control_part(part).into_iter().chain([self.main_part(part)])
    }

    /// The channels that `plan` gives the whole cell that `part` belongs to, with its control channel first.
    pub(crate) fn users_channels(&self, plan: &Assignment, part: CellId) -> Vec<Channel> {
        self.parts_with(part).flat_map(|part| &plan.channels()[part.index()]).copied().collect()
    }

    /// The demand of the whole cell that `part` belongs to.
    pub(crate) fn users_demand(&self, part: CellId) -> u32 {
        self.parts_with(part).map(|part| self.problem().demand(part)).sum()
    }

    pub(crate) fn users_cell_count(&self) -> usize {
        self.details().carriers.as_ref().map_or(self.cell_count(), |carriers| carriers.main_parts().len())
    }

    /// A plan of this instance by the user's cells.
    pub(crate) fn merged(&self, plan: Assignment) -> Assignment {
        let Some(carriers) = &self.details().carriers else { return plan };
        let mut channels = Vec::new();
        let mut control = Vec::new();
        for cell in (0..carriers.main_parts().len()).map(CellId::new) {
            let held: Vec<&[u32]> =
                carriers.parts_of(cell).iter().map(|part| &plan.channels()[part.index()][..]).collect();
            control.push(held[0].first().copied());
            channels.push(held.concat());
        }
        Assignment::new(channels).with_control(control)
    }

    /// A plan by the user's cells, as one of this instance. It has as many cells as the user's network.
    pub(crate) fn parted(&self, plan: Assignment) -> Assignment {
        let Some(carriers) = &self.details().carriers else { return plan };
        let mut channels = Vec::new();
        for (cell, held) in plan.channels().iter().enumerate() {
            if carriers.control_part_of(CellId::new(cell)).is_some() {
                channels.push(Vec::from_iter(plan.control()[cell]));
                channels.push(plan.traffic(cell));
            } else {
                channels.push(held.clone());
            }
        }
        Assignment::new(channels)
    }
}

/// Each part of the first cell with each of the second, and their kinds.
fn pairs_of_parts(carriers: &Carriers, cells: [u32; 2]) -> Vec<([u32; 2], [usize; 2])> {
    let [ours, theirs] = cells.map(|cell| carriers.parts_of(CellId::new(cell as usize)));
    let mut pairs = Vec::new();
    for (kind, one) in ours.iter().enumerate() {
        for (other_kind, other) in theirs.iter().enumerate() {
            pairs.push(([one.index() as u32, other.index() as u32], [kind, other_kind]));
        }
    }
    pairs
}
