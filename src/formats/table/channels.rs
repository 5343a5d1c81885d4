//! The channels in a row of a table.

use super::{Field, Row};
use crate::formats::text::number::whole;
use crate::model::{Channel, Error, Result};

/// The channels in some columns of a row.
pub fn channels(row: Row<'_>, holds_channels: &dyn Fn(usize) -> bool) -> Result<Vec<Channel>> {
    let mut channels = Vec::new();
    for (column, field) in row.fields().enumerate() {
        if holds_channels(column) {
            refuse_grouped_digits(row, column)?;
            add_field(field, &mut channels).map_err(|error| error.at_line(row.line))?;
        }
    }
    Ok(channels)
}

pub fn channels_of_field(field: Field<'_>) -> Result<Vec<Channel>> {
    let mut channels = Vec::new();
    add_field(field, &mut channels)?;
    Ok(channels)
}

fn add_field(field: Field<'_>, channels: &mut Vec<Channel>) -> Result<()> {
    match field {
        _ if field.is_blank() => {}
        Field::Digits(channel) => channels.push(channel),
        Field::Text(list) => add_listed(list, channels)?,
    }
    Ok(())
}

/// One field may hold a list.
fn add_listed(list: &str, channels: &mut Vec<Channel>) -> Result<()> {
    for word in list.split(|c: char| c.is_whitespace() || c == ';' || c == '|') {
        // In such a list a comma parts channels, so `5,0` could be either.
        if word.trim_matches(',').contains(',') && whole(word).is_ok() {
            return Err(Error::new(format!("{word} could be one channel or two"), "Part channels with spaces"));
        }
        for part in word.split(',') {
            let number = part.trim_matches(['[', ']', '(', ')', '{', '}']);
            if !number.is_empty() {
                channels.push(whole(number)?);
            }
        }
    }
    Ok(())
}

/// A spreadsheet makes one number of the list `516,520`.
pub fn refuse_grouped_digits(row: Row<'_>, column: usize) -> Result<()> {
    match (row.get(column), row.written(column)) {
        (Field::Digits(number @ 1000..), Some(shown)) if !shown.contains(&number.to_string()) => Err(row.refuse(
            format!("\"{shown}\" is stored as the one number {number}, but could be several channels"),
            "Format the column as text, and type it again with spaces between channels",
        )),
        _ => Ok(()),
    }
}
