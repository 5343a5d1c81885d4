//! The channels in a row of a table.

use super::{Field, Row};
use crate::formats::text::number::whole;
use crate::model::{Channel, Error, Result};

/// The channels in some columns of a row.
pub fn channels(row: Row<'_>, holds_channels: &dyn Fn(usize) -> bool) -> Result<Vec<Channel>> {
    let mut channels = Vec::new();
    for (column, field) in row.fields().enumerate() {
        match field {
            _ if field.is_blank() || !holds_channels(column) => {}
            Field::Digits(channel) => channels.push(channel),
            Field::Text(list) => add_listed(list, &mut channels).map_err(|error| error.at_line(row.line))?,
        }
    }
    Ok(channels)
}

/// One field may hold a list.
fn add_listed(list: &str, channels: &mut Vec<Channel>) -> Result<()> {
    for word in list.split([' ', ';', '|']) {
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
