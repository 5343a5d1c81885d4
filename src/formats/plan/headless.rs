//! A plan with no heading. Each row names a cell and then its channels, unless only another layout
//! meets every demand.

use super::cells::{Cells, Plan, REMEDY};
use crate::formats::Diagnostics;
use crate::formats::table::Row;
use crate::formats::table::channels::channels;
use crate::model::{Channel, Result};

/// There is at least one row.
pub fn read(rows: &[Row<'_>], cells: &Cells<'_>, diagnostics: &mut Diagnostics) -> Result<Plan> {
    let usual = cells.plan(rows, 0, &|column| column > 0);
    if usual.as_ref().is_ok_and(|plan| cells.meets_demands(plan)) {
        return usual;
    }
    let mut others = other_layouts(rows, cells);
    others.retain(|(plan, _)| cells.meets_demands(plan));
    if !others.is_empty() {
        let (plan, layout) = others.remove(0);
        if let Some((_, rival)) = others.iter().find(|(other, _)| other.channels != plan.channels) {
            return Err(rows[0].refuse(format!("the plan could have {layout}; or {rival}"), REMEDY));
        }
        diagnostics.note(format!("a plan with {layout}"));
        return Ok(plan);
    }
    let usual = usual?;
    // Where numbers name the cells, a layout that fits few of them was not understood.
    let is_misread = cells.fits_few(&usual) && rows.iter().all(|row| row.get(0).is_number());
    if is_misread || cells.is_grid_of_ticks(&usual) {
        let cause = "read as a cell and its channels on each row, most cells have the wrong number of channels";
        return Err(rows[0].refuse(cause, REMEDY));
    }
    Ok(usual)
}

/// As [`read`], but a few rows may name cells that the network lacks. A number that is no cell's may be a channel in
/// another layout, so only names in letters are set aside.
pub fn read_with_strays(mut rows: Vec<Row<'_>>, cells: &Cells<'_>, diagnostics: &mut Diagnostics) -> Result<Plan> {
    let refusal = match read(&rows, cells, diagnostics) {
        Ok(plan) => return Ok(plan),
        Err(refusal) => refusal,
    };
    if rows.iter().any(|row| row.get(0).is_number()) {
        return Err(refusal);
    }
    let strays = cells.take_strays(&mut rows, 0, &|column| column > 0);
    Ok(Plan { strays, ..read(&rows, cells, diagnostics)? })
}

/// The plan that each layout would give, with its description.
fn other_layouts(rows: &[Row<'_>], cells: &Cells<'_>) -> Vec<(Plan, &'static str)> {
    let mut layouts = Vec::new();
    let by_row: Result<Vec<Vec<Channel>>> = rows.iter().map(|&row| channels(row, &|_| true)).collect();
    if let Ok(by_row) = by_row {
        let is_one_line = rows.len() == 1 || rows.iter().all(|row| row.filled() == 1);
        let in_turn = by_row.concat();
        layouts.push((by_row.into(), "no names: a row of channels for each cell in turn"));
        if is_one_line && let Some(plan) = call_by_call(&in_turn, cells) {
            layouts.push((plan, "no names: a channel for each call in turn"));
        }
    }
    if let Ok(plan) = cells.plan(rows, 1, &|column| column > 1) {
        layouts.push((plan, "a row number, a cell and its channels on each row"));
    }
    if let Some(plan) = by_column(rows, cells) {
        layouts.push((plan, "a column of channels under each cell's name"));
    }
    layouts
}

fn call_by_call(channels: &[Channel], cells: &Cells<'_>) -> Option<Plan> {
    let problem = cells.instance.problem();
    if channels.len() != problem.call_count() {
        return None;
    }
    let of_cell = |cell| problem.calls_of(cell).map(|call| channels[call.index()]).collect();
    let by_cell: Vec<Vec<Channel>> = problem.cells().map(of_cell).collect();
    Some(by_cell.into())
}

fn by_column(rows: &[Row<'_>], cells: &Cells<'_>) -> Option<Plan> {
    let (names, rows) = rows.split_first()?;
    let cell_of_column: Vec<usize> = names.fields().map(|name| cells.find(name)).collect::<Option<_>>()?;
    let mut plan = vec![Vec::new(); cells.instance.cell_count()];
    for row in rows {
        for column in 0..row.filled() {
            let cell = *cell_of_column.get(column)?;
            plan[cell].extend(row.whole(column).ok()?);
        }
    }
    Some(plan.into())
}
