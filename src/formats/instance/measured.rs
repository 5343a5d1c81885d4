//! A planner's own table of interference: two cells to a row, and what they cost on the same and on adjacent channels.

use std::collections::HashMap;
use std::path::Path;

use super::edges::leave_out_units_and_totals;
use crate::formats::table::delimited::{self, Dialect};
use crate::formats::table::headings::words;
use crate::formats::table::names::Names;
use crate::formats::table::workbook::{self, Workbook};
use crate::formats::table::{Grid, Row, leave_out_repeated_headings};
use crate::formats::text::{decode, number::decimal};
use crate::formats::{Diagnostics, files};
use crate::model::text::counted;
use crate::model::{Error, Instance, Interference, Result};

const MOST_ROWS_NAMED: usize = 10;
const ROWS_SAMPLED: usize = 200;
const GREATEST_COST: f64 = 1e15;
const SHAPE: &str = "Give rows such as A,B,0.4,0.01, under a heading such as from,to,same,adjacent";

/// By the user's cells.
pub fn read(path: &Path, instance: &Instance, diagnostics: &mut Diagnostics) -> Result<Vec<Interference>> {
    let name = path.display().to_string();
    let mut about_table = Diagnostics::default();
    let pairs = files::read_file(path).and_then(|bytes| from_bytes(&bytes, instance, &mut about_table));
    for message in about_table.notes.iter_mut().chain(&mut about_table.warnings) {
        *message = format!("in {name}, {message}");
    }
    diagnostics.extend(about_table);
    pairs.map_err(|error| error.in_file(name))
}

fn from_bytes(bytes: &[u8], instance: &Instance, diagnostics: &mut Diagnostics) -> Result<Vec<Interference>> {
    let names = Names::of_cells(instance);
    let from_grid =
        |grid: &Grid, diagnostics: &mut Diagnostics| Table::find(grid, &names, diagnostics)?.pairs(&names, diagnostics);
    if workbook::recognises(bytes) {
        let has_entries = |grid: &Grid| grid.all_rows().any(|row| row.filled() > 2 && row.has_numbers());
        return Workbook::open(bytes, diagnostics)?.read(has_entries, diagnostics, from_grid);
    }
    let text = decode::text(bytes, diagnostics)?;
    from_grid(&delimited::grid(&text, Dialect::Plain)?, diagnostics)
}

struct Table<'g> {
    rows: Vec<Row<'g>>,
    cells: [usize; 2],
    same: usize,
    adjacent: Option<usize>,
}

impl<'g> Table<'g> {
    fn find(grid: &'g Grid, names: &Names, diagnostics: &mut Diagnostics) -> Result<Self> {
        let mut rows: Vec<Row<'g>> = grid.all_rows().collect();
        let no_cells = || Error::new("no two columns name cells of the network", SHAPE).at_line(1);
        let cells = name_columns(&rows, names).ok_or_else(no_cells)?;
        let is_entry = |row: &Row<'_>| {
            let is_known = |&column: &usize| names.find(&row.name_at(column)).is_some();
            cells.iter().any(is_known) || (row.has_numbers() && row.filled() > 2)
        };
        let first = rows.iter().position(is_entry).unwrap_or(0);
        // A row of groups above the heading has gaps, and so has one of units under it.
        let titles_in = |row: &Row<'_>| row.fields().filter(|field| !field.is_blank()).count();
        let heading = rows[..first].iter().rev().copied().filter(|row| row.filled() > 2).max_by_key(titles_in);
        rows.drain(..first);
        if let Some(heading) = heading {
            leave_out_repeated_headings(&mut rows, heading, diagnostics);
        }
        leave_out_units_and_totals(&mut rows, cells[0], diagnostics);
        let (same, adjacent) = cost_columns(heading, &rows, cells)?;
        let table = Self { rows, cells, same, adjacent };
        diagnostics.note(table.account(heading));
        Ok(table)
    }

    fn account(&self, heading: Option<Row<'_>>) -> String {
        let title = |column: usize| heading.map_or(format!("column {}", column + 1), |row| row.get(column).name());
        let [from, to] = self.cells.map(title);
        let adjacent = self.adjacent.map_or("nothing".to_owned(), title);
        let mut text = format!("cells: {from}, {to}; same channel: {}; adjacent: {adjacent}", title(self.same));
        let is_used =
            |column: &usize| self.cells.contains(column) || [Some(self.same), self.adjacent].contains(&Some(*column));
        let others: Vec<String> =
            (0..heading.map_or(0, Row::filled)).filter(|column| !is_used(column)).map(title).collect();
        if !others.is_empty() {
            text += &format!("; not used: {}", others.join(", "));
        }
        text
    }

    fn pairs(&self, names: &Names, diagnostics: &mut Diagnostics) -> Result<Vec<Interference>> {
        let mut pairs = Vec::new();
        let mut line_of_pair = HashMap::new();
        let mut unknown = Vec::new();
        for &row in &self.rows {
            let same = cost(row, self.same)?.ok_or_else(|| row.refuse("the cost is missing", "Give a number, or 0"))?;
            let adjacent = self.adjacent.map_or(Ok(None), |column| cost(row, column))?.unwrap_or(0.0);
            let written = self.cells.map(|column| row.name_at(column));
            let found = [0, 1].map(|side| names.find(&written[side]).map(|cell| cell as u32));
            let [Some(from), Some(to)] = found else {
                unknown.push((row.line_in_sheet(), written[usize::from(found[0].is_some())].clone()));
                continue;
            };
            if from == to {
                return Err(row.refuse(format!("\"{}\" is paired with itself", written[0]), "Remove the row"));
            }
            if let Some(earlier) = line_of_pair.insert([from, to], row.line_in_sheet()) {
                let cause = format!("the pair {}, {} is on line {earlier} too", written[0], written[1]);
                return Err(row.refuse(cause, "Keep one row for each direction"));
            }
            pairs.push(Interference { cells: [from, to], same, adjacent });
        }
        for (line, name) in unknown.iter().take(MOST_ROWS_NAMED) {
            diagnostics.warn(format!("line {line} was left out, since the network has no cell \"{name}\""));
        }
        if unknown.len() > MOST_ROWS_NAMED {
            let more = counted(unknown.len() - MOST_ROWS_NAMED, "more line");
            diagnostics.warn(format!("{more} named unknown cells, and count for nothing"));
        }
        if pairs.is_empty() {
            return Err(Error::new("no row names two cells of the network", SHAPE).at_line(1));
        }
        Ok(pairs)
    }
}

fn sample<'r, 'g>(rows: &'r [Row<'g>]) -> impl Iterator<Item = Row<'g>> + Clone + 'r {
    rows.iter().copied().step_by(1 + rows.len() / ROWS_SAMPLED)
}

/// The first two in which the network's cells are found about as often as in any.
fn name_columns(rows: &[Row<'_>], names: &Names) -> Option<[usize; 2]> {
    let width = sample(rows).map(Row::filled).max()?;
    let found_in = |column: usize| sample(rows).filter(|row| names.find(&row.name_at(column)).is_some()).count();
    let counts: Vec<usize> = (0..width).map(found_in).collect();
    let most = *counts.iter().max()?;
    let mut columns = (0..width).filter(|&column| 4 * counts[column] > most);
    Some([columns.next()?, columns.next()?])
}

/// Headings decide. Without one that tells, a lone column of numbers is the same channel's, and of two the first.
fn cost_columns(heading: Option<Row<'_>>, rows: &[Row<'_>], cells: [usize; 2]) -> Result<(usize, Option<usize>)> {
    let width = sample(rows).map(Row::filled).max().unwrap_or(0);
    let has_numbers = |column: &usize| sample(rows).any(|row| number_in(&row.get(*column).text()).is_some());
    let numeric: Vec<usize> = (0..width).filter(|column| !cells.contains(column)).filter(has_numbers).collect();
    let titled = |stems: &[&str]| -> Vec<usize> {
        let has_stem =
            |word: &String| stems.iter().any(|stem| word == stem || (stem.len() > 2 && word.starts_with(stem)));
        let is_titled =
            |&column: &usize| heading.is_some_and(|row| words(&row.get(column).text()).iter().any(has_stem));
        numeric.iter().copied().filter(is_titled).collect()
    };
    let adjacent = titled(&["adj", "ac", "aci"]);
    let is_other = |column: &usize| !adjacent.contains(column);
    let mut same: Vec<usize> = titled(&["same", "co", "cochannel", "cc", "cci"]).into_iter().filter(is_other).collect();
    if same.is_empty() {
        same = titled(&["cost", "interf"]).into_iter().filter(is_other).collect();
    }
    if same.is_empty() {
        same = numeric.iter().copied().filter(is_other).collect();
    }
    match (&same[..], &adjacent[..]) {
        (&[same], [] | [_]) => Ok((same, adjacent.first().copied())),
        (&[same, adjacent], []) if heading.is_none() => Ok((same, Some(adjacent))),
        _ => {
            let line = heading.or(rows.first().copied()).map_or(1, |row| row.line);
            let remedy = "Head one column of numbers `same`, and any for adjacent channels `adjacent`";
            Err(Error::new("it is not clear which column holds the costs", remedy).at_line(line))
        }
    }
}

fn cost(row: Row<'_>, column: usize) -> Result<Option<f64>> {
    let field = row.get(column);
    if field.is_blank() {
        return Ok(None);
    }
    let text = field.text();
    match number_in(&text) {
        Some(cost) if (0.0..=GREATEST_COST).contains(&cost) => Ok(Some(cost)),
        Some(cost) if cost < 0.0 => Err(row.refuse(
            format!("the cost {text} is negative"),
            "Give costs from 0, which add up; turn decibels into ratios first",
        )),
        _ => {
            Err(row
                .refuse(format!("the cost \"{}\" is no number", row.shown(field)), "Give a number, or remove the row"))
        }
    }
}

fn number_in(text: &str) -> Option<f64> {
    match text.strip_suffix('%') {
        Some(percent) => decimal(percent.trim_end()).map(|percent| percent / 100.0),
        None => decimal(text),
    }
}
