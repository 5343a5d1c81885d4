//! Plans: the channels of each cell, as JSON or as a table.

mod cells;
mod headed;
mod headless;
pub mod json;
mod site_list;
pub mod table;

pub use cells::UnknownCells;

use super::Diagnostics;
use super::table::Grid;
use super::table::delimited::{self, Dialect};
use super::table::workbook::{self, Workbook};
use super::text::{self, decode};
use crate::model::{Assignment, Instance, Result};

pub fn read(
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
    if is_json(&text) {
        return json::read(&text, instance, unknown_cells, diagnostics);
    }
    read_table(&delimited::grid(&text, Dialect::Plain)?, diagnostics)
}

fn is_json(text: &str) -> bool {
    let is_object = text::json::recognises(text) && !delimited::has_our_heading(text);
    is_object || text.trim_start().starts_with('[')
}
