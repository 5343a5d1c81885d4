//! A separation matrix with demands, as people copy them from papers and spreadsheets.
//!
//! Such a file does not say how it is laid out. So every layout that its shape allows is tried,
//! and the file is accepted only if exactly one problem comes out.

mod reading;
mod rows;
mod square;

use super::spreadsheet::{csv, guarded};
use crate::model::limits::at_most;
use crate::model::{Details, Error, Geometry, Instance, Result};

/// A spreadsheet has 16,384 columns, and the file must stay within the size that can be read.
const MOST_CELLS_WRITTEN: u64 = 5000;

pub fn read(text: &str, warnings: &mut Vec<String>) -> Result<Instance> {
    let sheet = rows::read(text)?;
    let Some(first_line) = sheet.rows.first().map(|row| row.line) else {
        return match sheet.is_ours && sheet.stated_cells.is_some_and(|(_, cells)| cells == 0) {
            true => Instance::new(&[], Geometry::Pairs(Vec::new()), Details::default()),
            false => {
                Err(Error::new("the file holds no instance", "Give JSON, DIMACS, or a separation matrix with demands")
                    .at_line(1))
            }
        };
    };
    let table = reading::only_reading(&sheet.rows, sheet.is_ours)?;
    if let Some((line, stated)) = sheet.stated_cells.filter(|&(_, stated)| stated as usize != table.demand.len()) {
        let cause = format!("the file announces {stated} cells, but its matrix has {}", table.demand.len());
        return Err(Error::new(cause, "Check that the matrix is whole").at_line(line));
    }
    if table.demand.contains(&None) {
        warnings.push("blank demands were read as 0".to_owned());
    }
    let demand: Vec<u32> = table.demand.iter().map(|demand| demand.unwrap_or(0)).collect();
    let is_default = |labels: &Vec<String>| labels.iter().enumerate().all(|(cell, label)| *label == cell.to_string());
    let labels = table.labels.filter(|labels| !is_default(labels));
    Instance::new(&demand, Geometry::Pairs(table.pairs), Details { labels, ..Details::default() })
        .map_err(|error| error.at_line(first_line))
}

/// A heading `cell,demand,NAME...`, then a row for each cell.
pub fn write(instance: &Instance) -> Result<String> {
    let problem = instance.problem();
    at_most(
        "the number of cells for a CSV matrix",
        problem.cell_count() as u64,
        MOST_CELLS_WRITTEN,
        "Write .json or .col instead",
    )?;
    let name = |cell| guarded(&instance.label(cell));
    let heading: Vec<String> =
        ["cell", "demand"].map(str::to_owned).into_iter().chain(problem.cells().map(name)).collect();
    let rows = problem.cells().map(|a| {
        let gaps = problem.cells().map(|b| problem.separation(a, b).to_string());
        [name(a), problem.demand(a).to_string()].into_iter().chain(gaps).collect()
    });
    Ok(csv([heading].into_iter().chain(rows)))
}
