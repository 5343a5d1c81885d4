//! Where control carriers are known, a cell is two cells to the solver: its control carrier, and right after
//! it its traffic carriers. Calls keep their numbers. This says which parts belong together.

use serde::Serialize;

use super::{CellId, Geometry, Hex, UserCell};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Carrier {
    Control,
    Traffic,
}

impl Carrier {
    pub fn name(self) -> &'static str {
        match self {
            Self::Control => "control",
            Self::Traffic => "traffic",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Carriers {
    /// By part: the user's cell.
    owners: Vec<UserCell>,
    /// By the user's cell: its traffic carriers, or all of it if it has only one call.
    main_parts: Vec<CellId>,
    /// `None` if separations differ by carrier.
    pub alike: Option<Alike>,
}

/// How the user's network stated its separations, which hold for every carrier.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Alike {
    pub geometry: Geometry,
    pub layout: Option<Vec<Hex>>,
}

/// The separations of two of the user's cells, by the first one's carrier and then the second's: control, traffic.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CarrierRule {
    pub cells: [u32; 2],
    pub gaps: [[u32; 2]; 2],
}

impl CarrierRule {
    pub fn largest(&self) -> u32 {
        self.gaps.into_iter().flatten().max().unwrap_or(0)
    }
}

impl Carriers {
    pub fn new(demands: &[u32]) -> Self {
        let mut carriers = Self { owners: Vec::new(), main_parts: Vec::new(), alike: None };
        for (cell, &demand) in demands.iter().enumerate() {
            let part_count = if demand > 1 { 2 } else { 1 };
            carriers.owners.extend(std::iter::repeat_n(UserCell::new(cell), part_count));
            carriers.main_parts.push(CellId::new(carriers.owners.len() - 1));
        }
        carriers
    }

    pub fn user_cells(&self) -> impl Iterator<Item = UserCell> + use<> {
        (0..self.main_parts.len()).map(UserCell::new)
    }

    pub fn owner(&self, part: CellId) -> UserCell {
        self.owners[part.index()]
    }

    pub fn main_parts(&self) -> &[CellId] {
        &self.main_parts
    }

    pub fn main_part_of(&self, cell: UserCell) -> CellId {
        self.main_parts[cell.index()]
    }

    /// `None` if the cell is not split.
    pub fn control_part_of(&self, cell: UserCell) -> Option<CellId> {
        let before_main = CellId::new(self.main_part_of(cell).index().checked_sub(1)?);
        (self.owner(before_main) == cell).then_some(before_main)
    }

    /// The control carrier first, so that a part's place here is its kind in a [`CarrierRule`].
    pub fn parts_of(&self, cell: UserCell) -> Vec<CellId> {
        self.control_part_of(cell).into_iter().chain([self.main_part_of(cell)]).collect()
    }

    /// Each part gets the value of its cell.
    pub fn by_part<T: Clone>(&self, by_cell: &[T]) -> Vec<T> {
        self.owners.iter().map(|owner| by_cell[owner.index()].clone()).collect()
    }

    /// By part: its cell in the network before it was split.
    pub fn unsplit_cells(&self) -> Vec<CellId> {
        self.owners.iter().map(|owner| CellId::new(owner.index())).collect()
    }
}
