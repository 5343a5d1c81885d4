//! A site list as an instance, and as a plan if it has columns of channels.

use std::sync::Arc;

use super::list::SiteList;
use super::reuse::{self, StatedRule};
use super::{coordinates, naming};
use crate::formats::Diagnostics;
use crate::formats::table::channels::channels;
use crate::formats::table::columns::{Role, StatedColumns, holds_numbers};
use crate::formats::table::{Grid, Row, headings};
use crate::formats::text::number::decimal;
use crate::model::limits::{MAX_CELLS, at_most};
use crate::model::sites::{ColumnRoles, Sector, SiteTable, Sites, Surface};
use crate::model::text::counted;
use crate::model::{Channel, Details, Geometry, Instance, Result};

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
    let rule = StatedRule::parse(reuse, list.axes.surface)?;
    at_most("the number of cells", list.rows.len() as u64, MAX_CELLS, "Split the network")?;
    list.leave_out_units(diagnostics);
    let demand_column = list.columns.certain(Role::Demand, &|column| holds_numbers(&list.rows, column))?;
    list.leave_out_totals(demand_column, diagnostics);
    if list.rows.is_empty() {
        return Err(list.top.refuse("the list has no sites", "Add a row for each"));
    }
    let naming = naming::choose(&list, demand_column)?;
    let roles = roles_of(&list, naming.columns, demand_column);
    let sectors = sectors(&list, &roles, grid.has_semicolons, diagnostics)?;
    let demand = demands(&list, &roles, diagnostics)?;
    if !rule.has_own() && demand.iter().any(|&calls| calls > 1) {
        diagnostics.warn("--reuse has no own=N, so a cell's calls are 1 apart");
    }
    let sites = Sites { surface: list.axes.surface, sectors, table: Some(table_of(&list, roles, grid)) };
    let geometry = Geometry::Sites { sites: sites.into(), rule: rule.into_rule() };
    let instance = Instance::new(&demand, geometry, Details::labelled(naming.labels))?;
    describe(&instance, diagnostics);
    Ok(instance)
}

/// A stored site list under the rule of `--reuse`.
pub fn with_stated_rule(instance: &Instance, reuse: &str) -> Result<Instance> {
    let (sites, _) = instance.ruled_sites()?;
    instance.with_rule(StatedRule::parse(reuse, sites.surface)?.into_rule())
}

fn roles_of(list: &SiteList<'_>, name: Vec<usize>, demand: Option<usize>) -> ColumnRoles {
    ColumnRoles {
        channels: channel_columns(list, &name),
        name,
        east: list.axes.east,
        north: list.axes.north,
        site: list.columns.likeliest(Role::Site),
        sector: list.columns.likeliest(Role::Sector),
        azimuth: list.columns.likeliest(Role::Azimuth),
        demand,
    }
}

/// Among a list's many columns, a colour or a frequency is rarely a plan. Nor is one that holds anything but channels.
fn channel_columns(list: &SiteList<'_>, names: &[usize]) -> Vec<usize> {
    let mut titles = vec![String::new(); list.columns.titles.len()];
    for column in list.columns.unstated().filter(|column| !names.contains(column)) {
        if headings::is_surely_channel(&list.columns.titles[column]) {
            titles[column].clone_from(&list.columns.titles[column]);
        }
    }
    let columns = headings::channel_columns(&titles);
    let is_plan = !columns.is_empty() && list.rows.iter().all(|&row| channels_in(row, &columns).is_ok());
    if is_plan { columns } else { Vec::new() }
}

fn channels_in(row: Row<'_>, columns: &[usize]) -> Result<Vec<Channel>> {
    channels(row, &|column| columns.binary_search(&column).is_ok())
}

fn sectors(
    list: &SiteList<'_>,
    roles: &ColumnRoles,
    has_semicolons: bool,
    diagnostics: &mut Diagnostics,
) -> Result<Vec<Sector>> {
    let mut sectors = Vec::with_capacity(list.rows.len());
    let mut first_without_azimuth = None;
    for (&row, place) in list.rows.iter().zip(coordinates::places(list, has_semicolons)?) {
        let filled = |column: Option<usize>| column.map(|column| row.get(column)).filter(|field| !field.is_blank());
        let azimuth = filled(roles.azimuth).and_then(|field| decimal(field.text().trim_end_matches('°')));
        if azimuth.is_none() && filled(roles.azimuth).is_some() {
            first_without_azimuth.get_or_insert(row.line_in_sheet());
        }
        sectors.push(Sector { place, azimuth, site: filled(roles.site).map(|field| row.shown(field)) });
    }
    if let Some(line) = first_without_azimuth {
        diagnostics.warn(format!("azimuths that are no numbers, as on line {line}, are left off the map"));
    }
    Ok(sectors)
}

fn demands(list: &SiteList<'_>, roles: &ColumnRoles, diagnostics: &mut Diagnostics) -> Result<Vec<u32>> {
    let mut demands = Vec::with_capacity(list.rows.len());
    for &row in &list.rows {
        demands.push(match roles.demand {
            Some(column) => {
                row.whole(column)?.ok_or_else(|| row.refuse("the demand is missing", "Give a number, or 0"))?
            }
            None if roles.channels.is_empty() => 1,
            None => channels_in(row, &roles.channels)?.len() as u32,
        });
    }
    if roles.demand.is_some() || list.columns.is_stated(Role::Demand) {
        return Ok(demands);
    }
    match roles.channels[..] {
        [] => diagnostics.warn("no column is titled demand, so each site has one call"),
        [only] if demands.iter().all(|&calls| calls <= 1) => diagnostics.warn(format!(
            "{} was read as each cell's one channel; if it counts them, give --columns demand={}",
            list.columns.describe(only),
            list.columns.reference(only)
        )),
        _ if demands.contains(&0) => {
            diagnostics.warn("no column is titled demand, so a cell with no channel needs none")
        }
        _ => diagnostics.note("each cell needs as many channels as it has"),
    }
    Ok(demands)
}

fn table_of(list: &SiteList<'_>, roles: ColumnRoles, grid: &Grid) -> SiteTable {
    let width = list.columns.titles.len();
    let fields_of = |&row: &Row<'_>| -> Arc<[String]> { (0..width).map(|column| row.shown(row.get(column))).collect() };
    let own_lines = list.rows.len() + usize::from(list.has_heading) + grid.sheet_count();
    SiteTable {
        titles: list.columns.titles.iter().map(|title| grid.shown(title)).collect(),
        rows: list.rows.iter().map(fields_of).collect(),
        roles,
        has_semicolons: grid.has_semicolons,
        other_lines: grid.len() + grid.comment_count - own_lines,
    }
}

fn describe(instance: &Instance, diagnostics: &mut Diagnostics) {
    let Some(Sites { surface, table: Some(table), .. }) = instance.sites() else { return };
    let by = if *surface == Surface::Earth { "latitude and longitude" } else { "x and y" };
    let cells = counted(instance.cell_count(), "cell");
    let close = counted(instance.problem().pairs().filter(|[a, b, _]| a != b).count(), "pair");
    let mut calls = counted(instance.call_count(), "call");
    if let Some(column) = table.roles.demand.filter(|&column| !table.titles[column].is_empty()) {
        calls += &format!(" from \"{}\"", table.titles[column]);
    }
    diagnostics.note(format!("a site list by {by}: {cells}, {close} within reach, {calls}"));
    if !table.roles.channels.is_empty() {
        diagnostics.note("it holds a plan too, which verify, --plan and --keep can take from it");
    }
}

/// One row of a list that is read as a plan.
pub struct PlannedCell {
    pub line: usize,
    pub name: String,
    pub channels: Vec<Channel>,
}

/// The plan in a list that has the columns of the instance's own. `None` if the table is no such list.
pub fn cells_and_channels(grid: &Grid, own: &Sites, diagnostics: &mut Diagnostics) -> Result<Option<Vec<PlannedCell>>> {
    let Some(table) = &own.table else { return Ok(None) };
    let [east, north] =
        if own.surface == Surface::Earth { [Role::Longitude, Role::Latitude] } else { [Role::X, Role::Y] };
    let titled = |role: Role, column: usize| (role, table.titles[column].clone());
    let axes = StatedColumns::of(vec![titled(east, table.roles.east), titled(north, table.roles.north)]);
    let mut about_list = Diagnostics::default();
    let Ok(mut list) = SiteList::find(grid, &axes, &mut about_list) else { return Ok(None) };
    let here = |column: &usize| list.columns.titles.iter().position(|title| *title == table.titles[*column]);
    let Some(names) = table.roles.name.iter().map(here).collect::<Option<Vec<usize>>>() else { return Ok(None) };
    let demand_column = table.roles.demand.as_ref().and_then(here);
    list.leave_out_units(&mut about_list);
    list.leave_out_totals(demand_column, &mut about_list);
    let columns = channel_columns(&list, &names);
    // A list that hexspan has written names its cells in a column of their own if they were renamed.
    let own_names = naming::choose(&list, demand_column).map(|naming| naming.columns).unwrap_or_default();
    let names = if names.len() != 1 && own_names.len() == 1 && list.columns.titles[own_names[0]] == "cell" {
        own_names
    } else {
        names
    };
    if columns.is_empty() || Some(columns[0]) == demand_column {
        return Ok(None);
    }
    diagnostics.extend(about_list);
    let mut cells = Vec::new();
    for (number, &row) in list.rows.iter().enumerate() {
        let name = if names.is_empty() { number.to_string() } else { naming::label_of(row, &names) };
        cells.push(PlannedCell { line: row.line, name, channels: channels_in(row, &columns)? });
    }
    Ok(Some(cells))
}
