//! A plan as a table. A heading says which columns hold the cells and the channels. Without one,
//! each row names a cell and then its channels, unless only another layout meets every demand.

use crate::formats::Diagnostics;
use crate::formats::table::names::{Names, only_count};
use crate::formats::table::spreadsheet::{csv, guarded};
use crate::formats::table::{Field, Grid, Row, titles};
use crate::formats::text::number::whole;
use crate::model::{Assignment, Channel, Error, Instance, Result};

const REMEDY: &str = "Write a cell and then its channels on each row, under the heading cell,channel";
const CHANNEL_WORDS: [&str; 10] =
    ["channel", "chan", "ch", "arfcn", "colour", "color", "frequency", "frequencie", "freq", "carrier"];
/// A heading is looked for so far down.
const MOST_TITLES: usize = 20;

type Plan = Vec<Vec<Channel>>;

pub fn write(instance: &Instance, plan: &Assignment) -> String {
    let rows = instance.problem().cells().zip(plan.channels()).flat_map(|(cell, channels)| {
        let label = guarded(&instance.exact_label(cell));
        channels.iter().map(move |channel| [label.clone(), channel.to_string()])
    });
    csv([["cell", "channel"].map(str::to_owned)].into_iter().chain(rows))
}

/// Whether a heading names a column of cells and one of channels, and none of demands.
pub fn has_heading(grid: &Grid) -> bool {
    let has = |row: Row<'_>, test: fn(&str) -> bool| row.fields().any(|field| field.says(test));
    let is_channel = |title: &str| channel_rank(title).is_some();
    grid.all_rows()
        .take(MOST_TITLES)
        .any(|row| has(row, titles::is_cell) && has(row, is_channel) && !has(row, titles::is_demand))
}

/// How surely a column of this title holds channels: `channel 2` before `freq_mhz`, and `channel count` never.
fn channel_rank(title: &str) -> Option<usize> {
    let rank = CHANNEL_WORDS.iter().position(|word| titles::mentions(title, &[word]))?;
    let is_other = titles::mentions(title, &["count", "n", "num", "needed", "width", "type", "index"]);
    let is_in_hertz = titles::mentions(title, &["mhz", "khz", "ghz", "hz"]);
    let is_plain =
        titles::bare(title).trim_end_matches(|c: char| c.is_ascii_digit() || c == 's') == CHANNEL_WORDS[rank];
    (!is_other).then_some(rank + CHANNEL_WORDS.len() * (usize::from(!is_plain) + usize::from(is_in_hertz)))
}

/// If the plan `is_old`, a row of a cell that is gone is left out with a warning.
pub fn read(grid: &Grid, instance: &Instance, is_old: bool, diagnostics: &mut Diagnostics) -> Result<Assignment> {
    let cells = Names::of_cells(instance);
    let reader = Reader { instance, cells };
    let plan = match reader.top(grid) {
        _ if grid.all_rows().take(MOST_TITLES).any(is_solution_line) && reader.cells.find("l").is_none() => {
            let lines = grid.all_rows().filter(|row| row.get(0) == Field::Text("l"));
            diagnostics.note("a DIMACS solution: a cell and a channel on each `l` line");
            reader.by_name(lines, 1, |column| column > 1)?
        }
        (Some(heading), first) if is_old && heading.fields().eq(["cell", "channel"].map(Field::Text)) => {
            let (known, gone): (Vec<_>, Vec<_>) =
                grid.rows(first..grid.len()).partition(|row| reader.cell(row.get(0)).is_some());
            if let Some(row) = gone.first() {
                let name = row.get(0).name();
                if known.is_empty() {
                    return Err(reader.unknown_cell(&name).at_line(row.line));
                }
                diagnostics
                    .warn(format!("{} rows name cells that the network does not have, such as \"{name}\"", gone.len()));
            }
            reader.by_name(known.into_iter(), 0, |column| column > 0)?
        }
        (Some(heading), first) => reader.headed(heading, grid.rows(first..grid.len()), diagnostics)?,
        (None, first) if first < grid.len() => reader.headless(grid.rows(first..grid.len()), diagnostics)?,
        _ => return Err(Error::new("the file holds no cells and channels", REMEDY).at_line(1)),
    };
    Ok(Assignment::new(plan))
}

fn is_solution_line(row: Row<'_>) -> bool {
    row.is_spaced && row.get(0) == Field::Text("l") && row.numbers().count() >= 2
}

struct Reader<'a> {
    instance: &'a Instance,
    cells: Names,
}

impl Reader<'_> {
    fn cell(&self, field: Field<'_>) -> Option<usize> {
        self.cells.find(&field.name())
    }

    /// The heading if there is one, and the first row under it and any titles.
    fn top<'g>(&self, grid: &'g Grid) -> (Option<Row<'g>>, usize) {
        let is_heading = |row: Row<'_>| {
            let is_title = |field: Field<'_>| field.says(titles::is_cell) && self.cell(field).is_none();
            let numbers: Vec<String> = row.skip(1).fields().map(Field::name).collect();
            row.fields().any(is_title)
                && row.filled() > 1
                && !(row.is_spaced && row.get(1).says(|it| it.ends_with(':')))
                || row.fields().eq(["cell", "channel"].map(Field::Text))
                || row.get(0).is_empty() && only_count(&numbers)
        };
        let is_data = |row: Row<'_>| {
            let is_numbers = |field: Field<'_>| {
                field.is_number()
                    || field.says(|it| it.contains(|c: char| c.is_ascii_digit()) && !it.contains(char::is_alphabetic))
            };
            let has_numbers = if row.is_spaced { row.fields().all(is_numbers) } else { row.fields().any(is_numbers) };
            (has_numbers || self.cell(row.get(0)).is_some()) && !is_heading(row)
        };
        let mut heading = None;
        for (index, row) in grid.all_rows().enumerate() {
            if is_data(row) || heading.is_some_and(is_heading) && !is_heading(row) {
                return (heading, index);
            }
            let has_channels = row.fields().any(|field| field.says(|title| channel_rank(title).is_some()));
            heading = Some(row).filter(|&row| {
                is_heading(row) || row.filled() > 1 && (!row.is_spaced || has_channels && row.filled() == 2)
            });
        }
        (heading.filter(|&row| is_heading(row)), grid.len())
    }

    fn headed<'g>(
        &self,
        heading: Row<'g>,
        rows: impl Iterator<Item = Row<'g>> + Clone,
        diagnostics: &mut Diagnostics,
    ) -> Result<Plan> {
        let mut titles: Vec<String> = heading.fields().map(Field::name).collect();
        let best =
            |titles: &[String], rank: fn(&str) -> Option<usize>| titles.iter().filter_map(|title| rank(title)).min();
        let best_channel = best(&titles, channel_rank);
        // pandas and R print no title over their index.
        if heading.is_spaced && best_channel.is_some() && has_untitled_index(rows.clone(), titles.len()) {
            titles.insert(0, String::new());
        }
        let by_title = best(&titles, titles::cell_rank)
            .and_then(|rank| titles.iter().position(|it| titles::cell_rank(it) == Some(rank)));
        let names_cells = |&column: &usize| {
            channel_rank(&titles[column]).is_none() && rows.clone().all(|row| self.cell(row.get(column)).is_some())
        };
        let cell = by_title
            .or_else(|| (0..titles.len()).rev().filter(|&it| it == 0 || best_channel.is_some()).find(names_cells))
            .unwrap_or(0);
        let is_titled_channel = |column: usize| best_channel.is_some() && channel_rank(&titles[column]) == best_channel;
        let Some(first) = (0..titles.len()).find(|&column| is_titled_channel(column)) else {
            let plan = self.by_name(rows, cell, |column| column > cell)?;
            let others = &titles[(cell + 1).min(titles.len())..];
            return match self.meets_demands(&plan)
                || !self.is_grid_of_ticks(&plan) && (others.len() == 1 || only_count(others))
            {
                true => Ok(plan),
                false => {
                    Err(heading
                        .refuse("no column is titled channel, and the columns are not each cell's channels", REMEDY))
                }
            };
        };
        // Further channels may stand under no title.
        let holds_channels = |column: usize| match titles.get(column).filter(|title| !titles::is_unnamed(title)) {
            Some(_) => is_titled_channel(column),
            None => column > first && column != cell,
        };
        let unused = (0..titles.len()).filter(|&column| column != cell && !holds_channels(column));
        unused
            .filter(|&column| !titles::is_unnamed(&titles[column]))
            .for_each(|column| diagnostics.warn_of_unused(&titles[column]));
        // If the titled columns are enough, an untitled one is an index.
        let titled = self.by_name(rows.clone(), cell, |column| column < titles.len() && is_titled_channel(column))?;
        let has_index = |column| only_count(&rows.clone().map(|row| row.get(column).name()).collect::<Vec<_>>());
        let is_enough = heading.len() == first + 1 && rows.clone().all(|row| row.filled() <= first + 1)
            || self.meets_demands(&titled) && (first + 1..heading.len()).any(has_index);
        if is_enough { Ok(titled) } else { self.by_name(rows, cell, holds_channels) }
    }

    fn headless<'g>(&self, rows: impl Iterator<Item = Row<'g>> + Clone, diagnostics: &mut Diagnostics) -> Result<Plan> {
        let usual = self.by_name(rows.clone(), 0, |column| column > 0);
        if usual.as_ref().is_ok_and(|plan| self.meets_demands(plan)) {
            return usual;
        }
        let by_row: Option<Plan> = rows.clone().map(|row| channels(row, |_| true).ok()).collect();
        let is_line = rows.clone().nth(1).is_none() || rows.clone().all(|row| row.filled() == 1);
        let by_call = by_row.as_ref().filter(|_| is_line).and_then(|rows| self.call_by_call(rows.concat()));
        let others = [
            (by_row, "no names: a row of channels for each cell in turn"),
            (by_call, "no names: a channel for each call in turn"),
            (
                self.by_name(rows.clone(), 1, |column| column > 1).ok(),
                "a row number, a cell and its channels on each row",
            ),
            (self.by_column(rows.clone()), "a column of channels under each cell's name"),
        ];
        let mut fitting =
            others.into_iter().filter_map(|(plan, layout)| Some((plan.filter(|it| self.meets_demands(it))?, layout)));
        let refuse =
            |cause: String| Err(Error::new(cause, REMEDY).at_line(rows.clone().next().map_or(1, |row| row.line)));
        match (fitting.next(), usual) {
            (Some((plan, layout)), _) => match fitting.find(|(other, _)| *other != plan) {
                Some((_, other)) => refuse(format!("the plan could have {layout}; or {other}")),
                None => {
                    diagnostics.note(format!("a plan with {layout}"));
                    Ok(plan)
                }
            },
            // Where numbers name the cells, a layout that fits few of them was not understood.
            (None, Ok(plan))
                if self.is_grid_of_ticks(&plan)
                    || self.fits_few(&plan) && rows.clone().all(|row| row.get(0).is_number()) =>
            {
                refuse(
                    "read as a cell and its channels on each row, most cells have the wrong number of channels"
                        .to_owned(),
                )
            }
            (None, usual) => usual,
        }
    }

    fn by_name<'g>(
        &self,
        rows: impl Iterator<Item = Row<'g>>,
        name: usize,
        holds_channels: impl Fn(usize) -> bool,
    ) -> Result<Plan> {
        let mut plan = vec![Vec::new(); self.instance.cell_count()];
        for row in rows {
            let cell =
                self.cell(row.get(name)).ok_or_else(|| self.unknown_cell(&row.get(name).name()).at_line(row.line))?;
            plan[cell].extend(channels(row, &holds_channels)?);
        }
        Ok(plan)
    }

    fn by_column<'g>(&self, mut rows: impl Iterator<Item = Row<'g>>) -> Option<Plan> {
        let cells: Vec<usize> = rows.next()?.fields().map(|name| self.cell(name)).collect::<Option<_>>()?;
        let mut plan = vec![Vec::new(); self.instance.cell_count()];
        for row in rows {
            for column in 0..row.filled() {
                plan[*cells.get(column)?].extend(row.whole(column).ok()?);
            }
        }
        Some(plan)
    }

    fn call_by_call(&self, channels: Vec<Channel>) -> Option<Plan> {
        let problem = self.instance.problem();
        let of_cell = |cell| problem.calls_of(cell).map(|call| channels[call.index()]).collect();
        (channels.len() == problem.call_count()).then(|| problem.cells().map(of_cell).collect())
    }

    fn misfits(&self, plan: &Plan) -> usize {
        plan.iter().zip(self.instance.demands()).filter(|(own, demand)| own.len() != *demand as usize).count()
    }

    fn meets_demands(&self, plan: &Plan) -> bool {
        plan.len() == self.instance.cell_count() && self.misfits(plan) == 0
    }

    fn fits_few(&self, plan: &Plan) -> bool {
        2 * self.misfits(plan) > plan.len()
    }

    /// Cells by channels, with a 1 for each that is used.
    fn is_grid_of_ticks(&self, plan: &Plan) -> bool {
        self.fits_few(plan) && plan.iter().all(|own| own.len() > 2 && own.iter().all(|&channel| channel <= 1))
    }

    fn unknown_cell(&self, name: &str) -> Error {
        let mut cells = self.instance.problem().cells().map(|cell| self.instance.label(cell));
        let remedy = match (cells.clone().next(), cells.next_back()) {
            (Some(first), Some(last)) => format!("{REMEDY}; the cells run from {first} to {last}"),
            _ => "Check that this is the right instance: it has no cells".to_owned(),
        };
        Error::new(format!("the instance has no cell \"{name}\""), remedy)
    }
}

fn has_untitled_index<'g>(rows: impl Iterator<Item = Row<'g>> + Clone, titles: usize) -> bool {
    let side: Vec<String> = rows.clone().map(|row| row.get(0).name()).collect();
    titles > 1 && only_count(&side) && rows.into_iter().all(|row| row.filled() == titles + 1)
}

/// The channels in some columns of a row. One field may hold a list.
fn channels(row: Row<'_>, is_wanted: impl Fn(usize) -> bool) -> Result<Vec<Channel>> {
    let mut channels = Vec::new();
    for (_, field) in row.fields().enumerate().filter(|&(column, field)| is_wanted(column) && !field.is_blank()) {
        for word in field.text().split([' ', ';', '|']) {
            // In a list inside one field, a comma parts channels; `5,0` could be either.
            if word.trim_matches(',').contains(',') && whole(word).is_ok() {
                return Err(row.refuse(format!("{word} could be one channel or two"), "Part channels with spaces"));
            }
            let numbers = word.split(',').map(|part| part.trim_matches(['[', ']', '(', ')', '{', '}']));
            for number in numbers.filter(|number| !number.is_empty()) {
                channels.push(whole(number).map_err(|error| error.at_line(row.line))?);
            }
        }
    }
    Ok(channels)
}
