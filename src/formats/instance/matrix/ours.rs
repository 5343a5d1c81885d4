//! The CSV matrix that hexspan writes: a heading `cell,demand,NAME...`, then a row for each cell.
//! Its layout is fixed, so its names may look like anything.

use super::reading::Reading;
use super::square;
use crate::formats::table::spreadsheet::{csv, guarded};
use crate::formats::table::{Field, Grid, Row};
use crate::model::limits::at_most;
use crate::model::{Instance, Result};

/// A spreadsheet has 16,384 columns, and the file must stay within the size that can be read.
const MOST_CELLS_WRITTEN: u64 = 5000;
/// Without this last line, a 0 on the diagonal is read as 1.
const ZEROS_ARE_MEANT: &str = "A 0 on the diagonal is meant: the calls of that cell may share a channel";

/// The reading, and whether its zeros are meant. `None` if the table is laid out in another way.
pub fn read(grid: &Grid) -> Result<Option<(Reading, bool)>> {
    let is_ours = |row: &Row<'_>| [row.get(0), row.get(1)] == ["cell", "demand"].map(Field::Text);
    let Some(heading) = grid.row(0).filter(is_ours) else { return Ok(None) };
    let keeps_zeros =
        grid.all_rows().next_back().is_some_and(|row| row.filled() < 20 && row.phrase() == ZEROS_ARE_MEANT);
    let body = grid.rows(1..grid.len() - usize::from(keeps_zeros));
    if !heading.skip(2).fields().eq(body.clone().map(|row| row.get(0))) {
        return Ok(None);
    }
    let labels: Vec<String> = heading.skip(2).fields().map(Field::name).collect();
    let rows: Vec<Row<'_>> = body.collect();
    let columns: Vec<usize> = (2..rows.iter().map(|row| row.len()).max().unwrap_or(0)).collect();
    let pairs = square::check_shape(&rows, &columns)
        .and_then(|is_shifted| square::pairs(&rows, &columns, is_shifted, |cell| labels[cell].clone()))
        .map_err(|misfit| misfit.error)?;
    let demand = rows.iter().map(|row| row.whole(1)).collect::<Result<_>>()?;
    Ok(Some((
        Reading { labels: Some(labels), demand, pairs, description: String::new(), unused: Vec::new() },
        keeps_zeros,
    )))
}

pub fn write(instance: &Instance) -> Result<String> {
    let problem = instance.problem();
    let remedy = "Write .json or .col instead";
    at_most("the number of cells for a CSV matrix", problem.cell_count() as u64, MOST_CELLS_WRITTEN, remedy)?;
    let name = |cell| guarded(&instance.exact_label(cell));
    let heading: Vec<String> =
        ["cell", "demand"].map(str::to_owned).into_iter().chain(problem.cells().map(name)).collect();
    let rows = problem.cells().map(|a| {
        let gaps = problem.cells().map(|b| problem.separation(a, b).to_string());
        [name(a), problem.demand(a).to_string()].into_iter().chain(gaps).collect()
    });
    let remark = problem.cells_that_share_channels().next().map(|_| vec![ZEROS_ARE_MEANT.to_owned()]);
    Ok(csv([heading].into_iter().chain(rows).chain(remark)))
}
