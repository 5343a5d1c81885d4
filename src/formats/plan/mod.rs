//! Plans: the channels of each cell, as JSON, as a table, or as a COST 259 assignment.

pub mod ass;
mod cells;
mod headed;
mod headless;
pub mod json;
mod order;
mod site_list;
pub mod table;

use cells::Entry;
pub use cells::UnknownCells;

use super::Diagnostics;
use super::instance::cost259;
use super::table::Grid;
use super::table::delimited::{self, Dialect};
use super::table::workbook::{self, Workbook};
use super::text::{self, decode, foreign};
use crate::model::text::counted;
use crate::model::{Assignment, CellId, Channel, Error, Instance, Result};

/// A plan names the user's cells, and is given by the solver's.
pub fn read(
    bytes: &[u8],
    instance: &Instance,
    unknown_cells: UnknownCells,
    diagnostics: &mut Diagnostics,
) -> Result<Assignment> {
    let whole = instance.whole();
    let plan = read_whole(bytes, &whole, unknown_cells, diagnostics)?.plan;
    if instance.details().carriers.is_some() && plan.channels().len() != whole.cell_count() {
        let cells = counted(plan.channels().len(), "cell");
        let cause = format!("the plan has {cells}, but the instance has {}", whole.cell_count());
        return Err(Error::new(cause, "Check that the plan belongs to this instance").at_line(1));
    }
    Ok(instance.parted(plan))
}

/// Each channel with its cell, in the order of the rows. No cell has more than it needs.
pub fn read_in_order(
    bytes: &[u8],
    instance: &Instance,
    diagnostics: &mut Diagnostics,
) -> Result<Vec<(CellId, Channel)>> {
    let Listed { plan, entries } = read_whole(bytes, &instance.whole(), UnknownCells::Refuse, diagnostics)?;
    let placings = match entries {
        Some(entries) => order::of_entries(&entries, instance)?,
        None => {
            diagnostics.note("it has no cell,channel rows, so the cells are replayed one after another");
            order::cell_by_cell(plan, instance)?
        }
    };
    if placings.len() < instance.call_count() {
        let missing = counted(instance.call_count() - placings.len(), "call");
        diagnostics.warn(format!("it leaves {missing} without a channel, so the replay ends unfinished"));
    }
    Ok(placings)
}

/// The channels that the plan says may not change. Only an assignment of COST 259 has any.
pub fn read_fixed(bytes: &[u8], instance: &Instance) -> Option<Assignment> {
    let mut told_before = Diagnostics::default();
    let text = decode::text(bytes, &mut told_before).ok().filter(|text| cost259::recognises(text))?;
    let fixed = ass::read(&text, &instance.whole(), &mut told_before).ok()?.fixed;
    (fixed.served() > 0).then(|| instance.parted(fixed))
}

/// A plan by the user's cells.
struct Listed {
    plan: Assignment,
    /// In the order of the file, if it is a table of cells and channels.
    entries: Option<Vec<Entry>>,
}

fn read_whole(
    bytes: &[u8],
    instance: &Instance,
    unknown_cells: UnknownCells,
    diagnostics: &mut Diagnostics,
) -> Result<Listed> {
    let in_no_order = |plan: Assignment| Listed { plan, entries: None };
    let read_table = |grid: &Grid, diagnostics: &mut Diagnostics| {
        if let Some(plan) = site_list::read(grid, instance, unknown_cells, diagnostics)? {
            return Ok(in_no_order(plan));
        }
        let rows = table::read(grid, instance, unknown_cells, diagnostics)?;
        Ok(Listed { plan: Assignment::new(rows.channels), entries: rows.entries })
    };
    if workbook::recognises(bytes) {
        let workbook = Workbook::open(bytes, diagnostics)?;
        return workbook.read(table::has_channel_heading, diagnostics, read_table);
    }
    let text = decode::text(bytes, diagnostics)?;
    foreign::refuse_trace(&text, "Give the plan instead, as `hexspan export -o plan.csv` writes it")?;
    if cost259::recognises(&text) {
        return Ok(in_no_order(ass::read(&text, instance, diagnostics)?.plan));
    }
    if is_json(&text) {
        return json::read(&text, instance, unknown_cells, diagnostics).map(in_no_order);
    }
    read_table(&delimited::grid(&text, Dialect::Plain)?, diagnostics)
}

fn is_json(text: &str) -> bool {
    let is_object = text::json::recognises(text) && !delimited::has_our_heading(text);
    is_object || text.trim_start().starts_with('[')
}
