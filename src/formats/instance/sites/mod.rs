//! Site lists: names with coordinates and demands. `--reuse` turns distances into separations.

mod coordinates;
mod list;
mod naming;
mod reuse;

use list::SiteList;
pub use list::recognises;
use reuse::Reuse;

use crate::formats::Diagnostics;
use crate::formats::table::columns::{Role, StatedColumns, holds_numbers};
use crate::formats::table::{Grid, titles};
use crate::model::limits::{MAX_CELLS, at_most};
use crate::model::text::counted;
use crate::model::{Details, Geometry, Instance, Result, geography};

pub fn read(
    grid: &Grid,
    reuse: Option<&str>,
    stated: &StatedColumns,
    diagnostics: &mut Diagnostics,
) -> Result<Instance> {
    let mut list = SiteList::find(grid, stated, diagnostics)?;
    let Some(reuse) = reuse else {
        return Err(list.top.refuse("this is a site list, which has no separations without --reuse", reuse::EXAMPLE));
    };
    let reuse = Reuse::parse(reuse, list.axes.is_on_earth)?;
    at_most("the number of cells", list.rows.len() as u64, MAX_CELLS, "Split the network")?;
    list.leave_out_units(diagnostics);
    let demand_column = list.columns.certain(Role::Demand, &|column| holds_numbers(&list.rows, column))?;
    list.leave_out_totals(demand_column, diagnostics);
    if list.rows.is_empty() {
        return Err(list.top.refuse("the list has no sites", "Add a row for each"));
    }
    let places = coordinates::places(&list, grid.has_semicolons)?;
    let demand = demands(&list, demand_column)?;
    let naming = naming::choose(&list, demand_column)?;

    warn_of_unused(&list, &naming.columns, demand_column, diagnostics);
    if demand_column.is_none() && !stated.has(Role::Demand) {
        diagnostics.warn("no column is titled demand, so each site has one call");
    }
    if reuse.own.is_none() && demand.iter().any(|&calls| calls > 1) {
        diagnostics.warn("--reuse has no own=N, so a cell's calls are 1 apart");
    }
    let is_on_earth = list.axes.is_on_earth;
    let mut pairs = reuse.close_pairs(&places, is_on_earth)?;
    let close = counted(pairs.len(), "pair");
    pairs.extend((0..places.len() as u32).map(|cell| [cell, cell, reuse.own.unwrap_or(1)]));
    let layout = Some(geography::arrange(&if is_on_earth { flattened(&places) } else { places }));
    let instance =
        Instance::new(&demand, Geometry::Pairs(pairs), Details { layout, ..Details::labelled(naming.labels) })?;
    let by = if is_on_earth { "latitude and longitude" } else { "x and y" };
    let cells = counted(instance.cell_count(), "cell");
    let calls = counted(instance.call_count(), "call");
    diagnostics.note(format!("a site list by {by}: {cells}, {close} within reach, {calls}"));
    Ok(instance)
}

fn demands(list: &SiteList<'_>, column: Option<usize>) -> Result<Vec<u32>> {
    let Some(column) = column else { return Ok(vec![1; list.rows.len()]) };
    let mut demands = Vec::with_capacity(list.rows.len());
    for row in &list.rows {
        let calls = row.whole(column)?;
        demands.push(calls.ok_or_else(|| row.refuse("the demand is missing", "Give a number, or 0"))?);
    }
    Ok(demands)
}

fn warn_of_unused(list: &SiteList<'_>, names: &[usize], demand: Option<usize>, diagnostics: &mut Diagnostics) {
    for column in list.columns.unstated() {
        let is_used = list.axes.columns().contains(&column) || names.contains(&column) || demand == Some(column);
        let title = &list.columns.titles[column];
        if !is_used && !titles::is_unnamed(title) {
            diagnostics.warn_of_unused(title);
        }
    }
}

/// Degrees as distances east and north, also across the date line.
fn flattened(places: &[[f64; 2]]) -> Vec<[f64; 2]> {
    let mean_latitude = places.iter().map(|&[_, north]| north).sum::<f64>() / places.len() as f64;
    let narrowing = mean_latitude.to_radians().cos();
    let [first_east, _] = places[0];
    places.iter().map(|&[east, north]| [((east - first_east + 540.0) % 360.0 - 180.0) * narrowing, north]).collect()
}
