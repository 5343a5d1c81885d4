//! Plans: the channels of each cell, as JSON or as a table.

pub mod json;
pub mod table;

use super::Diagnostics;
use super::table::Grid;
use super::table::delimited::{self, Dialect};
use super::table::workbook::{self, Workbook};
use super::text::{self, decode};
use crate::model::{Assignment, Instance, Result};

/// What becomes of a row that names a cell which the network does not have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnknownCells {
    Refuse,
    LeaveOut,
}

pub fn read(
    bytes: &[u8],
    instance: &Instance,
    unknown_cells: UnknownCells,
    diagnostics: &mut Diagnostics,
) -> Result<Assignment> {
    let is_old = unknown_cells == UnknownCells::LeaveOut;
    let read_table = |grid: &Grid, diagnostics: &mut Diagnostics| table::read(grid, instance, is_old, diagnostics);
    if workbook::recognises(bytes) {
        let workbook = Workbook::open(bytes, diagnostics)?;
        return workbook.read(table::has_heading, diagnostics, read_table);
    }
    let text = decode::text(bytes, diagnostics)?;
    if is_json(&text) {
        return json::read(&text, diagnostics);
    }
    read_table(&delimited::grid(&text, Dialect::Plain)?, diagnostics)
}

fn is_json(text: &str) -> bool {
    let is_object = text::json::recognises(text) && !delimited::has_our_heading(text);
    is_object || text.trim_start().starts_with('[')
}
