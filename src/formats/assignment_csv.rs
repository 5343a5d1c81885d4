//! A plan as CSV: each row names a cell and then one or more of its channels.

use std::collections::HashMap;

use super::number::whole;
use super::sheet::{self, Record};
use super::spreadsheet::{csv, guarded, unguarded};
use crate::model::{Assignment, Error, Instance, Result};

const REMEDY: &str = "Write a cell and then its channels on each row";

pub fn write(instance: &Instance, plan: &Assignment) -> String {
    let rows = instance.problem().cells().zip(plan.channels()).flat_map(|(cell, channels)| {
        let label = guarded(&instance.label(cell));
        channels.iter().map(move |channel| [label.clone(), channel.to_string()])
    });
    csv([["cell", "channel"].map(str::to_owned)].into_iter().chain(rows))
}

pub fn read(text: &str, instance: &Instance, warnings: &mut Vec<String>) -> Result<Assignment> {
    let labelled = instance.problem().cells().map(|cell| (instance.label(cell).trim().to_owned(), cell.index()));
    let cell_named: HashMap<String, usize> = labelled.collect();
    let find_cell = |field: &str| {
        let by_number = || cell_named.get(&whole(field).ok()?.to_string());
        cell_named.get(unguarded(field).trim()).or_else(by_number).copied()
    };
    let records = sheet::records(text)?;
    // Titles and headings come before the first row that names a cell or has a field of numbers.
    let is_data = |record: &Record| {
        let is_numbers =
            |field: &String| field.contains(|c: char| c.is_ascii_digit()) && !field.contains(char::is_alphabetic);
        let has_numbers =
            if record.spaced { record.fields.iter().all(is_numbers) } else { record.fields.iter().any(is_numbers) };
        (has_numbers || find_cell(&record.fields[0]).is_some()) && !is_heading(record, &find_cell)
    };
    let (above, rows) = records.split_at(records.iter().position(is_data).unwrap_or(records.len()));
    if rows.is_empty() && !above.last().is_some_and(|record| is_heading(record, &find_cell)) {
        return Err(Error::new("the file holds no cells and channels", REMEDY).at_line(1));
    }
    let columns = Columns::under(above.last(), warnings);
    let mut channels = vec![Vec::new(); instance.cell_count()];
    for record in rows {
        let name = record.fields.get(columns.cell).map_or("", String::as_str);
        let cell = find_cell(name).ok_or_else(|| unknown_cell(name, instance).at_line(record.line))?;
        let fields = record.fields.iter().enumerate().filter(|(column, _)| columns.holds_channels(*column));
        for word in fields.flat_map(|(_, field)| field.split([' ', ';', '|'])) {
            // In a list inside one field, a comma parts channels; `5,0` could be either.
            if word.trim_matches(',').contains(',') && whole(word).is_ok() {
                let cause = format!("{word} could be one channel or two");
                return Err(Error::new(cause, "Part channels with spaces").at_line(record.line));
            }
            for number in word.split(',').map(|part| part.trim_matches(['[', ']'])).filter(|part| !part.is_empty()) {
                channels[cell].push(whole(number).map_err(|error| error.at_line(record.line))?);
            }
        }
    }
    Ok(Assignment::new(channels))
}

fn is_cell_title(field: &str) -> bool {
    ["cell", "cells", "cell id", "cell_id", "vertex", "site", "node"].contains(&&*field.to_lowercase())
}

fn is_heading(record: &Record, find_cell: &impl Fn(&str) -> Option<usize>) -> bool {
    record.fields.iter().any(|field| is_cell_title(field) && find_cell(field).is_none())
        || record.fields == ["cell", "channel"]
}

/// Which column names the cell, and which hold something other than channels.
struct Columns {
    cell: usize,
    unused: Vec<usize>,
}

impl Columns {
    fn under(heading: Option<&Record>, warnings: &mut Vec<String>) -> Self {
        let titles = heading
            .filter(|record| !record.spaced || record.fields.len() == 2)
            .map_or(&[][..], |record| &record.fields);
        let cell = titles.iter().position(|title| is_cell_title(title)).unwrap_or(0);
        let is_channel =
            |title: &String| ["ch", "freq", "colo"].iter().any(|start| title.to_lowercase().starts_with(start));
        let mut unused = Vec::new();
        if titles.iter().any(is_channel) {
            for (column, title) in titles.iter().enumerate() {
                if column != cell && !title.is_empty() && !is_channel(title) {
                    warnings.push(format!("the column \"{title}\" holds neither cells nor channels and was not used"));
                    unused.push(column);
                }
            }
        }
        Self { cell, unused }
    }

    fn holds_channels(&self, column: usize) -> bool {
        column != self.cell && !self.unused.contains(&column)
    }
}

fn unknown_cell(name: &str, instance: &Instance) -> Error {
    let mut cells = instance.problem().cells();
    let remedy = match (cells.clone().next(), cells.next_back()) {
        (Some(first), Some(last)) => {
            format!("{REMEDY}; the cells run from {} to {}", instance.label(first), instance.label(last))
        }
        _ => "Check that this is the right instance: it has no cells".to_owned(),
    };
    Error::new(format!("the instance has no cell \"{name}\""), remedy)
}
