//! The CSV matrix that hexspan writes: a heading `cell,demand,NAME...`, then a row for each cell.
//! Its layout is fixed, so its names may look like anything.

use super::reading::Reading;
use super::square::{self, Square};
use crate::formats::table::spreadsheet::{csv, guarded};
use crate::formats::table::{Field, Grid, Row};
use crate::model::limits::at_most;
use crate::model::{Instance, Result};

/// A spreadsheet has 16,384 columns, and the file must stay within the size that can be read.
const MOST_CELLS_WRITTEN: u64 = 5000;
/// Without this last line, a 0 on the diagonal is read as 1.
const ZEROS_ARE_MEANT: &str = "A 0 on the diagonal is meant: the calls of that cell may share a channel";

/// `None` if the table is laid out in another way.
pub fn read(grid: &Grid) -> Result<Option<Reading>> {
    let Some(heading) = grid.row(0) else { return Ok(None) };
    if heading.get(0) != Field::Text("cell") || heading.get(1) != Field::Text("demand") {
        return Ok(None);
    }
    let are_zeros_meant = grid.all_rows().next_back().is_some_and(says_zeros_are_meant);
    let body = grid.rows(1..grid.len() - usize::from(are_zeros_meant));
    let side = body.clone().map(|row| row.get(0));
    if !heading.skip(2).fields().eq(side) {
        return Ok(None);
    }
    let labels = heading.skip(2).names();
    let rows: Vec<Row<'_>> = body.collect();
    let width = rows.iter().map(|row| row.len()).max().unwrap_or(0);
    let columns: Vec<usize> = (2..width).collect();
    let is_shifted = square::check_shape(&rows, &columns).map_err(|misfit| misfit.error)?;
    let square = Square { rows: &rows, columns: &columns, is_shifted };
    let pairs = square.pairs(Some(&labels)).map_err(|misfit| misfit.error)?;
    let demand = rows.iter().map(|row| row.whole(1)).collect::<Result<_>>()?;
    Ok(Some(Reading { labels: Some(labels), demand, pairs, are_zeros_meant, ..Reading::default() }))
}

fn says_zeros_are_meant(row: Row<'_>) -> bool {
    const MOST_WORDS: usize = 20;
    row.filled() < MOST_WORDS && row.phrase() == ZEROS_ARE_MEANT
}

pub fn write(instance: &Instance) -> Result<String> {
    let problem = instance.problem();
    let remedy = "Write .json or .col instead";
    at_most("the number of cells for a CSV matrix", problem.cell_count() as u64, MOST_CELLS_WRITTEN, remedy)?;
    let name = |cell| guarded(&instance.exact_label(cell));
    let mut heading = vec!["cell".to_owned(), "demand".to_owned()];
    heading.extend(problem.cells().map(name));
    let mut text = csv([heading]);
    for cell in problem.cells() {
        let mut row = vec![name(cell), problem.demand(cell).to_string()];
        row.extend(problem.cells().map(|other| problem.separation(cell, other).to_string()));
        text += &csv([row]);
    }
    if problem.cells_that_share_channels().next().is_some() {
        text += &csv([[ZEROS_ARE_MEANT.to_owned()]]);
    }
    Ok(text)
}
