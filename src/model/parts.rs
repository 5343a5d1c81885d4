//! Between the user's cells and the solver's. All that converts one into the other is here.
//!
//! Where control carriers are known, a [`UserCell`] is two [`CellId`]s: its control carrier, and its traffic
//! carriers. Both have the name of the cell. Elsewhere the two kinds of number agree.

use super::{Assignment, CallId, Carrier, CellId, Channel, Instance, UserCell};

/// Typed after a cell's name, it picks the control carrier. It is never shown.
const CONTROL_ENDING: &str = "/ctl";

/// What one of the solver's cells is to the user.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CellPart {
    pub cell: UserCell,
    /// `None` if the part is all of the cell.
    pub carrier: Option<Carrier>,
}

impl Instance {
    pub(crate) fn part(&self, part: CellId) -> CellPart {
        let carrier = match self.control_part(part) {
            None => None,
            Some(control) if control == part => Some(Carrier::Control),
            Some(_) => Some(Carrier::Traffic),
        };
        CellPart { cell: self.owner(part), carrier }
    }

    /// A cell's first call is its control carrier.
    pub(crate) fn carrier_of(&self, call: CallId) -> Carrier {
        if self.rank_in_user_cell(call) == 0 { Carrier::Control } else { Carrier::Traffic }
    }

    /// `None` unless control carriers are known. A cell with one call has only that one.
    pub(crate) fn role_of(&self, part: CellId) -> Option<Carrier> {
        self.details().carriers.as_ref()?;
        Some(self.part(part).carrier.unwrap_or(Carrier::Control))
    }

    /// Which of the calls of the user's cell this is, from 0.
    pub(crate) fn rank_in_user_cell(&self, call: CallId) -> usize {
        let follows_control = self.part(self.problem().cell_of(call)).carrier == Some(Carrier::Traffic);
        self.problem().rank_in_cell(call) + usize::from(follows_control)
    }

    pub(crate) fn owner(&self, part: CellId) -> UserCell {
        match &self.details().carriers {
            Some(carriers) => carriers.owner(part),
            None => UserCell::new(part.index()),
        }
    }

    /// `parts` rise. Each cell is given once.
    pub(crate) fn owners(&self, parts: impl IntoIterator<Item = CellId>) -> Vec<UserCell> {
        let mut owners: Vec<UserCell> = parts.into_iter().map(|part| self.owner(part)).collect();
        owners.dedup();
        owners
    }

    pub(crate) fn labels_of(&self, cells: &[UserCell]) -> Vec<String> {
        cells.iter().map(|&cell| self.label_of(self.main_part_of(cell))).collect()
    }

    pub(crate) fn user_cell_count(&self) -> usize {
        self.details().carriers.as_ref().map_or(self.cell_count(), |carriers| carriers.main_parts().len())
    }

    /// The part that stands for all of `cell` on a map and in a list.
    pub(crate) fn main_part_of(&self, cell: UserCell) -> CellId {
        match &self.details().carriers {
            Some(carriers) => carriers.main_part_of(cell),
            None => CellId::new(cell.index()),
        }
    }

    /// The same for the cell that `part` belongs to.
    pub(crate) fn main_part(&self, part: CellId) -> CellId {
        self.main_part_of(self.owner(part))
    }

    /// One part for each of the user's cells, in their order.
    pub(crate) fn main_parts(&self) -> impl Iterator<Item = CellId> + Clone {
        (0..self.user_cell_count()).map(|cell| self.main_part_of(UserCell::new(cell)))
    }

    /// `None` unless the cell of `part` is split.
    pub(crate) fn control_part(&self, part: CellId) -> Option<CellId> {
        let carriers = self.details().carriers.as_ref()?;
        carriers.control_part_of(carriers.owner(part))
    }

    /// All parts of the cell that `part` belongs to, with its control carrier first.
    pub(crate) fn parts_with(&self, part: CellId) -> impl Iterator<Item = CellId> + use<> {
        self.control_part(part).into_iter().chain([self.main_part(part)])
    }

    /// All calls of the cell that `part` belongs to, with its control carrier first.
    pub(crate) fn calls_with(&self, part: CellId) -> impl Iterator<Item = CallId> {
        self.parts_with(part).flat_map(|part| self.problem().calls_of(part))
    }

    /// The channels that `plan` gives the whole cell that `part` belongs to, with its control channel first.
    pub(crate) fn users_channels(&self, plan: &Assignment, part: CellId) -> Vec<Channel> {
        self.parts_with(part).flat_map(|part| &plan.channels()[part.index()]).copied().collect()
    }

    /// The demand of the whole cell that `part` belongs to.
    pub(crate) fn users_demand(&self, part: CellId) -> u32 {
        self.parts_with(part).map(|part| self.problem().demand(part)).sum()
    }

    /// "cell 8", or "the control carrier of cell 8".
    pub(crate) fn part_in_words(&self, part: CellId) -> String {
        match self.part(part).carrier {
            Some(Carrier::Control) => format!("the control carrier of cell {}", self.label_of(part)),
            _ => format!("cell {}", self.label_of(part)),
        }
    }

    /// The label in a list that may have both parts of a cell: "8", or "8 (control)".
    pub(crate) fn part_label(&self, part: CellId) -> String {
        match self.part(part).carrier {
            Some(Carrier::Control) => format!("{} (control)", self.label_of(part)),
            _ => self.label_of(part),
        }
    }

    /// The same where room is short. A control carrier goes by the name of its call, `c8#1`.
    pub(crate) fn short_part_name(&self, part: CellId) -> String {
        match self.part(part).carrier {
            Some(Carrier::Control) => format!("{}#1", self.short_name(part)),
            _ => self.short_name(part),
        }
    }

    /// The main part of the cell with this label or short name, or for `8/ctl` its control carrier.
    pub(crate) fn find_cell(&self, name: &str) -> Option<CellId> {
        let by_label = self.main_parts().find(|&cell| self.label_of(cell).trim() == name);
        let by_either = by_label.or_else(|| self.main_parts().find(|&cell| self.short_name(cell) == name));
        by_either.or_else(|| {
            let cell = self.find_cell(name.strip_suffix(CONTROL_ENDING)?)?;
            let has_one_call = self.users_demand(cell) == 1;
            self.control_part(cell).or(Some(cell).filter(|_| has_one_call))
        })
    }

    /// Whether `name` is such as `8/ctl`, but the network does not know its control carriers yet.
    pub(crate) fn lacks_control_carrier(&self, name: &str) -> bool {
        let has_cell = name.strip_suffix(CONTROL_ENDING).is_some_and(|cell| self.find_cell(cell).is_some());
        has_cell && self.find_cell(name).is_none()
    }

    /// `8#3` or `8.3` is the third call of cell 8. A cell with one call needs no number.
    pub(crate) fn find_call(&self, name: &str) -> Option<CallId> {
        self.only_call_of_cell(name).or_else(|| self.call_by_rank(name))
    }

    fn only_call_of_cell(&self, label: &str) -> Option<CallId> {
        let cell = self.find_cell(label)?;
        let is_one_of_several = self.part(cell).carrier == Some(Carrier::Traffic);
        if is_one_of_several || self.problem().demand(cell) != 1 {
            return None;
        }
        self.problem().calls_of(cell).next()
    }

    fn call_by_rank(&self, name: &str) -> Option<CallId> {
        let (label, rank) = name.rsplit_once(['#', '.'])?;
        let cell = self.find_cell(label)?;
        let rank: usize = rank.parse().ok()?;
        self.calls_with(cell).nth(rank.checked_sub(1)?)
    }

    /// A plan of this instance by the user's cells.
    pub(crate) fn merged(&self, plan: Assignment) -> Assignment {
        let Some(carriers) = &self.details().carriers else { return plan };
        let mut channels = Vec::new();
        let mut control = Vec::new();
        for cell in carriers.user_cells() {
            let parts = carriers.parts_of(cell);
            let held: Vec<&[Channel]> = parts.iter().map(|part| &plan.channels()[part.index()][..]).collect();
            control.push(plan.control()[parts[0].index()]);
            channels.push(held.concat());
        }
        Assignment::new(channels).with_control(control)
    }

    /// A plan by the user's cells, as one of this instance. It has as many cells as the user's network.
    pub(crate) fn parted(&self, plan: Assignment) -> Assignment {
        let Some(carriers) = &self.details().carriers else { return plan };
        debug_assert_eq!(plan.channels().len(), self.user_cell_count());
        let mut channels = Vec::new();
        for cell in carriers.user_cells() {
            if carriers.control_part_of(cell).is_some() {
                channels.push(Vec::from_iter(plan.control()[cell.index()]));
                channels.push(plan.traffic(cell.index()));
            } else {
                channels.push(plan.control_first(cell.index()));
            }
        }
        Assignment::new(channels)
    }
}
