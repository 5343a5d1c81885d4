//! Plans: the channels of each cell, as JSON, as a table, or as a COST 259 assignment.

pub mod ass;
mod cells;
mod headed;
mod headless;
pub mod json;
mod site_list;
pub mod table;

pub use cells::UnknownCells;

use super::Diagnostics;
use super::instance::cost259;
use super::table::Grid;
use super::table::delimited::{self, Dialect};
use super::table::workbook::{self, Workbook};
use super::text::{self, decode};
use crate::model::text::counted;
use crate::model::{Assignment, Error, Instance, Result};

/// A plan names the user's cells, and is given by the solver's.
pub fn read(
    bytes: &[u8],
    instance: &Instance,
    unknown_cells: UnknownCells,
    diagnostics: &mut Diagnostics,
) -> Result<Assignment> {
    let whole = instance.whole();
    let plan = read_whole(bytes, &whole, unknown_cells, diagnostics)?;
    if instance.details().carriers.is_some() && plan.channels().len() != whole.cell_count() {
        let cells = counted(plan.channels().len(), "cell");
        let cause = format!("the plan has {cells}, but the instance has {}", whole.cell_count());
        return Err(Error::new(cause, "Check that the plan belongs to this instance").at_line(1));
    }
    Ok(instance.parted(plan))
}

/// The channels that the plan says may not change. Only an assignment of COST 259 has any.
pub fn read_fixed(bytes: &[u8], instance: &Instance) -> Option<Assignment> {
    let mut told_before = Diagnostics::default();
    let text = decode::text(bytes, &mut told_before).ok().filter(|text| cost259::recognises(text))?;
    let fixed = ass::read(&text, &instance.whole(), &mut told_before).ok()?.fixed;
    (fixed.served() > 0).then(|| instance.parted(fixed))
}

fn read_whole(
    bytes: &[u8],
    instance: &Instance,
    unknown_cells: UnknownCells,
    diagnostics: &mut Diagnostics,
) -> Result<Assignment> {
    let read_table =
        |grid: &Grid, diagnostics: &mut Diagnostics| match site_list::read(grid, instance, unknown_cells, diagnostics)?
        {
            Some(plan) => Ok(plan),
            None => table::read(grid, instance, unknown_cells, diagnostics),
        };
    if workbook::recognises(bytes) {
        let workbook = Workbook::open(bytes, diagnostics)?;
        return workbook.read(table::has_channel_heading, diagnostics, read_table);
    }
    let text = decode::text(bytes, diagnostics)?;
    if cost259::recognises(&text) {
        return Ok(ass::read(&text, instance, diagnostics)?.plan);
    }
    if is_json(&text) {
        return json::read(&text, instance, unknown_cells, diagnostics);
    }
    read_table(&delimited::grid(&text, Dialect::Plain)?, diagnostics)
}

fn is_json(text: &str) -> bool {
    let is_object = text::json::recognises(text) && !delimited::has_our_heading(text);
    is_object || text.trim_start().starts_with('[')
}
