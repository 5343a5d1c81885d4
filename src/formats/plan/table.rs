//! A plan as a table: writing ours, and finding where anyone's starts.

use super::cells::{Cells, Plan, REMEDY, UnknownCells};
use super::headed::{self, is_channel_title};
use super::headless;
use crate::formats::Diagnostics;
use crate::formats::table::names::only_count;
use crate::formats::table::spreadsheet::{csv, guarded};
use crate::formats::table::{Field, Grid, MOST_TITLES, Row, headings, titles};
use crate::model::{Assignment, Error, Instance, Result, Stray};

const OUR_HEADING: [&str; 2] = ["cell", "channel"];

pub fn write(instance: &Instance, plan: &Assignment, strays: &[Stray]) -> String {
    let mut text = csv([OUR_HEADING.map(str::to_owned)]);
    for cell in instance.problem().cells() {
        // A control carrier's row comes first, under the name of its cell.
        let label = guarded(&instance.exact_label(cell));
        text += &csv(instance.listed_channels(plan, cell).iter().map(|channel| [label.clone(), channel.to_string()]));
    }
    for stray in strays {
        text += &csv(stray.channels.iter().map(|channel| [guarded(&stray.cell), channel.to_string()]));
    }
    text
}

/// Whether a heading names a column of cells and one of channels, and none of demands.
pub fn has_heading(grid: &Grid) -> bool {
    let heads_plan =
        |row: Row<'_>| row.says(titles::is_cell) && row.says(is_channel_title) && !row.says(titles::is_demand);
    grid.all_rows().take(MOST_TITLES).any(heads_plan)
}

/// Whether a sheet may hold the plan: by itself, or as part of a site list.
pub fn has_channel_heading(grid: &Grid) -> bool {
    let has_place =
        |row: Row<'_>| [headings::LATITUDE, headings::Y].iter().any(|axis| row.says(|title| axis.is_plain(title)));
    has_heading(grid)
        || grid.all_rows().take(MOST_TITLES).any(|row| row.says(headings::is_surely_channel) && has_place(row))
}

pub fn read(
    grid: &Grid,
    instance: &Instance,
    unknown_cells: UnknownCells,
    diagnostics: &mut Diagnostics,
) -> Result<Plan> {
    let cells = Cells::of(instance);
    let solution_mark = Field::Text("l");
    let is_solution_line = |row: Row<'_>| row.is_spaced && row.get(0) == solution_mark && row.numbers().count() >= 2;
    if grid.all_rows().take(MOST_TITLES).any(is_solution_line) && cells.find(solution_mark).is_none() {
        let lines: Vec<Row<'_>> = grid.all_rows().filter(|row| row.get(0) == solution_mark).collect();
        diagnostics.note("a DIMACS solution: a cell and a channel on each `l` line");
        return cells.plan(&lines, 1, &|column| column > 1);
    }
    let Top { heading, first_row } = Top::of(grid, &cells);
    let indices = (first_row..grid.len()).filter(|&index| !grid.is_sheet_title(index));
    let rows: Vec<Row<'_>> = indices.filter_map(|index| grid.row(index)).collect();
    match heading {
        Some(heading) => headed::read(heading, rows, &cells, unknown_cells, diagnostics),
        None if rows.is_empty() => Err(Error::new("the file holds no cells and channels", REMEDY).at_line(1)),
        None if unknown_cells == UnknownCells::Refuse => headless::read(&rows, &cells, diagnostics),
        None => headless::read_with_strays(rows, &cells, diagnostics),
    }
}

/// What stands above the rows of a plan.
struct Top<'g> {
    heading: Option<Row<'g>>,
    first_row: usize,
}

impl<'g> Top<'g> {
    fn of(grid: &'g Grid, cells: &Cells<'_>) -> Self {
        let mut heading = None;
        let mut is_heading_sure = false;
        for (index, row) in grid.all_rows().enumerate() {
            let is_sure = is_sure_heading(row, cells);
            if !is_sure && (is_heading_sure || is_data(row, cells)) {
                return Self { heading, first_row: index };
            }
            // Words that are parted by spaces are more often a title.
            let could_be_heading =
                row.filled() > 1 && (!row.is_spaced || (row.filled() == 2 && row.says(is_channel_title)));
            heading = (is_sure || could_be_heading).then_some(row);
            is_heading_sure = is_sure;
        }
        Self { heading: heading.filter(|_| is_heading_sure), first_row: grid.len() }
    }
}

fn is_sure_heading(row: Row<'_>, cells: &Cells<'_>) -> bool {
    let titles_cells = |field: Field<'_>| field.says(titles::is_cell) && cells.find(field).is_none();
    // Such as "Cell plan: 2026".
    let is_title = row.is_spaced && row.get(1).says(|word| word.ends_with(':'));
    let names_cells = row.filled() > 1 && row.fields().any(titles_cells) && !is_title;
    let counts_calls = row.get(0).is_empty() && only_count(&row.skip(1).names());
    names_cells || counts_calls || row.fields().eq(OUR_HEADING.map(Field::Text))
}

fn is_data(row: Row<'_>, cells: &Cells<'_>) -> bool {
    let is_list = |text: &str| text.contains(|c: char| c.is_ascii_digit()) && !text.contains(char::is_alphabetic);
    let is_numbers = |field: Field<'_>| field.is_number() || field.says(is_list);
    let has_numbers = if row.is_spaced { row.fields().all(is_numbers) } else { row.fields().any(is_numbers) };
    has_numbers || cells.find(row.get(0)).is_some()
}
