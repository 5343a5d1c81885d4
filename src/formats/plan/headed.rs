//! A plan under a heading. Only a column that is headed as a channel holds channels.

use super::cells::{Cells, Plan, REMEDY, UnknownCells};
use crate::formats::Diagnostics;
use crate::formats::table::columns::{Columns, StatedColumns};
use crate::formats::table::names::{only_count, stem_and_number};
use crate::formats::table::{Row, headings, leave_out_repeated_headings, titles};
use crate::model::{Error, Result};

struct Table<'g> {
    heading: Row<'g>,
    titles: Vec<String>,
    rows: Vec<Row<'g>>,
}

pub fn read<'g>(
    heading: Row<'g>,
    mut rows: Vec<Row<'g>>,
    cells: &Cells<'_>,
    unknown_cells: UnknownCells,
    diagnostics: &mut Diagnostics,
) -> Result<Plan> {
    leave_out_repeated_headings(&mut rows, heading, diagnostics);
    let mut table = Table { heading, titles: heading.names(), rows };
    if table.has_untitled_index() {
        table.titles.insert(0, String::new());
    }
    let channel_columns = headings::channel_columns(&table.titles);
    let name_column = table.name_column(cells, &channel_columns);
    let mut strays = Vec::new();
    if unknown_cells != UnknownCells::Refuse {
        let holds_channels =
            |column| if channel_columns.is_empty() { column > name_column } else { channel_columns.contains(&column) };
        strays = cells.take_strays(&mut table.rows, name_column, &holds_channels);
    }
    if channel_columns.is_empty() {
        return Ok(Plan { strays, ..table.read_counted_columns(name_column, cells)? });
    }
    for (column, title) in table.titles.iter().enumerate() {
        if column != name_column && !channel_columns.contains(&column) && !titles::is_unnamed(title) {
            diagnostics.warn_of_unused(title);
        }
    }
    Ok(Plan { strays, ..table.read_titled_columns(name_column, &channel_columns, cells)? })
}

impl Table<'_> {
    /// pandas and R print no title over their index.
    fn has_untitled_index(&self) -> bool {
        let could_have = self.heading.is_spaced && self.titles.len() > 1 && self.heading.says(is_channel_title);
        could_have && self.rows.iter().all(|row| row.filled() == self.titles.len() + 1) && self.only_counts(0)
    }

    fn only_counts(&self, column: usize) -> bool {
        let fields: Vec<String> = self.rows.iter().map(|row| row.get(column).name()).collect();
        only_count(&fields)
    }

    /// The one whose title most surely says so, or else the last in which every row names a cell.
    fn name_column(&self, cells: &Cells<'_>, channel_columns: &[usize]) -> usize {
        if let Some(titled) = titles::surest_cell_column(&self.titles) {
            return titled;
        }
        if channel_columns.is_empty() {
            return 0;
        }
        let names_cells = |&column: &usize| {
            !is_channel_title(&self.titles[column]) && self.rows.iter().all(|row| cells.find(row.get(column)).is_some())
        };
        (0..self.titles.len()).rfind(names_cells).unwrap_or(0)
    }

    fn read_titled_columns(&self, name_column: usize, channel_columns: &[usize], cells: &Cells<'_>) -> Result<Plan> {
        let first = channel_columns[0];
        let is_titled = |column: usize| channel_columns.binary_search(&column).is_ok();
        let titled = cells.plan(&self.rows, name_column, &is_titled)?;
        let has_nothing_further =
            self.heading.len() == first + 1 && self.rows.iter().all(|row| row.filled() <= first + 1);
        // If the titled columns are enough, an untitled one that counts is an index.
        let has_index = || (first + 1..self.heading.len()).any(|column| self.only_counts(column));
        if has_nothing_further || (cells.meets_demands(&titled) && has_index()) {
            return Ok(titled);
        }
        // Further channels may stand under no title.
        let is_untitled = |column: usize| self.titles.get(column).is_none_or(|title| titles::is_unnamed(title));
        let holds_channels =
            |column: usize| is_titled(column) || (is_untitled(column) && column > first && column != name_column);
        cells.plan(&self.rows, name_column, &holds_channels)
    }

    /// A wide table, whose titles only count each cell's calls: `0,1,2` or `trx1,trx2`.
    fn read_counted_columns(&self, name_column: usize, cells: &Cells<'_>) -> Result<Plan> {
        const STEMS: [&str; 9] = ["", "v", "x", "c", "var", "col", "column", "call", "trx"];
        let others = &self.titles[(name_column + 1).min(self.titles.len())..];
        let stem = others.first().and_then(|title| stem_and_number(title)).map(|(stem, _)| titles::bare(stem));
        let count_calls = only_count(others) && stem.is_some_and(|stem| STEMS.contains(&stem.as_str()));
        let has_channels = self.rows.is_empty() || self.rows.iter().any(|row| row.filled() > name_column + 1);
        if !has_channels || (!count_calls && !others.iter().all(|title| titles::is_unnamed(title))) {
            return Err(self.no_channel_column());
        }
        let plan = cells.plan(&self.rows, name_column, &|column| column > name_column)?;
        if cells.is_grid_of_ticks(&plan) {
            return Err(self.no_channel_column());
        }
        Ok(plan)
    }

    fn no_channel_column(&self) -> Error {
        match Columns::under(self.heading, &StatedColumns::default()) {
            Ok(columns) => columns.refuse("no column is titled channel", REMEDY),
            Err(error) => error,
        }
    }
}

pub fn is_channel_title(title: &str) -> bool {
    headings::CHANNEL.is_plain(title)
}
