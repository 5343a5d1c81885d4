//! Rows of a table to the channels of an instance's cells.

use crate::model::text::counted;
use std::collections::HashMap;

use crate::formats::Diagnostics;
use crate::formats::table::channels::channels;
use crate::formats::table::names::{Names, spelling};
use crate::formats::table::{Field, Row};
use crate::model::{Assignment, Channel, Error, Instance, Result, Stray};

pub const REMEDY: &str = "Write a cell and then its channels on each row, under the heading cell,channel";

/// What a file gives each cell.
pub struct Plan {
    pub channels: Vec<Vec<Channel>>,
    /// The same in the order of the file. `None` unless it has rows that name their cells.
    pub entries: Option<Vec<Entry>>,
    pub strays: Vec<Stray>,
}

#[derive(Clone, Copy)]
pub struct Entry {
    pub cell: usize,
    pub channel: Channel,
    pub line: usize,
}

impl From<Vec<Vec<Channel>>> for Plan {
    fn from(channels: Vec<Vec<Channel>>) -> Self {
        Self { channels, entries: None, strays: Vec::new() }
    }
}

/// What becomes of a row that names a cell which the network does not have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnknownCells {
    Refuse,
    /// It is kept beside the plan, as a [`Stray`].
    SetAside,
    /// The same, and a plan that names no cells may have too few or too many.
    SetAsideByPosition,
}

/// A plan by the user's cells, as a file lists it.
pub struct Listed {
    pub plan: Assignment,
    /// In the order of the file, if it is a table of cells and channels.
    pub entries: Option<Vec<Entry>>,
    pub strays: Vec<Stray>,
}

impl From<Assignment> for Listed {
    fn from(plan: Assignment) -> Self {
        Self { plan, entries: None, strays: Vec::new() }
    }
}

pub fn warn_of_strays(strays: &[Stray], diagnostics: &mut Diagnostics) {
    let Some(first) = strays.first() else { return };
    let cells = counted(strays.len(), "cell");
    diagnostics.warn(format!("left out {cells} that the network does not have, such as \"{}\"", first.cell));
}

pub struct Cells<'a> {
    pub instance: &'a Instance,
    names: Names,
}

impl<'a> Cells<'a> {
    pub fn of(instance: &'a Instance) -> Self {
        Self { instance, names: Names::of_cells(instance) }
    }

    pub fn find(&self, field: Field<'_>) -> Option<usize> {
        self.names.find(&field.name())
    }

    /// The plan whose rows name a cell in `name_column`, and have its channels in other columns.
    pub fn plan(&self, rows: &[Row<'_>], name_column: usize, holds_channels: &dyn Fn(usize) -> bool) -> Result<Plan> {
        let mut plan = vec![Vec::new(); self.instance.cell_count()];
        let mut entries = Vec::new();
        let mut first_names: Vec<Option<Field<'_>>> = vec![None; plan.len()];
        for &row in rows {
            let name = row.get(name_column);
            let cell = self.find(name).ok_or_else(|| self.unknown(name).at_line(row.line))?;
            let first = *first_names[cell].get_or_insert(name);
            if first != name && spelling(&first.name()) != spelling(&name.name()) {
                let cause =
                    format!("\"{}\" and \"{}\" are two names, but fit the same cell", first.name(), name.name());
                return Err(row.refuse(cause, "Spell each cell as the instance does"));
            }
            for channel in channels(row, holds_channels)? {
                plan[cell].push(channel);
                entries.push(Entry { cell, channel, line: row.line });
            }
        }
        Ok(Plan { channels: plan, entries: Some(entries), strays: Vec::new() })
    }

    /// Takes the rows of cells that the network lacks out of `rows`, unless that is all of them.
    pub fn take_strays(
        &self,
        rows: &mut Vec<Row<'_>>,
        name_column: usize,
        holds_channels: &dyn Fn(usize) -> bool,
    ) -> Vec<Stray> {
        let is_known = |row: &Row<'_>| self.find(row.get(name_column)).is_some();
        if !rows.iter().any(is_known) {
            return Vec::new();
        }
        let mut strays: Vec<Stray> = Vec::new();
        let mut place_of_name: HashMap<String, usize> = HashMap::new();
        for &row in rows.iter().filter(|row| !is_known(row)) {
            let cell = row.get(name_column).name();
            let place = *place_of_name.entry(cell.clone()).or_insert(strays.len());
            if place == strays.len() {
                strays.push(Stray { cell, channels: Vec::new() });
            }
            // A row of notes or totals has no channels to keep.
            strays[place].channels.extend(channels(row, holds_channels).unwrap_or_default());
        }
        rows.retain(is_known);
        strays
    }

    pub fn unknown(&self, name: Field<'_>) -> Error {
        let mut cells = self.instance.problem().cells();
        let remedy = match (cells.clone().next(), cells.next_back()) {
            (Some(first), Some(last)) => {
                format!(
                    "{REMEDY}; the cells run from {} to {}",
                    self.instance.label_of(first),
                    self.instance.label_of(last)
                )
            }
            _ => "Check that this is the right instance: it has no cells".to_owned(),
        };
        Error::new(format!("the instance has no cell \"{}\"", name.name()), remedy)
    }

    fn misfits(&self, plan: &Plan) -> usize {
        plan.channels.iter().zip(self.instance.demands()).filter(|(own, demand)| own.len() != *demand as usize).count()
    }

    pub fn meets_demands(&self, plan: &Plan) -> bool {
        plan.channels.len() == self.instance.cell_count() && self.misfits(plan) == 0
    }

    pub fn fits_few(&self, plan: &Plan) -> bool {
        2 * self.misfits(plan) > plan.channels.len()
    }

    /// Cells by channels, with a 1 for each that is used.
    pub fn is_grid_of_ticks(&self, plan: &Plan) -> bool {
        self.fits_few(plan) && plan.channels.iter().all(|own| own.len() > 2 && own.iter().all(|&channel| channel <= 1))
    }
}
