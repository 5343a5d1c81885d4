//! The places of a site list, whichever decimal mark it has.

use super::list::SiteList;
use crate::formats::table::Row;
use crate::formats::text::number::{could_be_thousands, decimal, with_point};
use crate::model::Result;
use crate::model::sites::{Place, Surface};

/// One for each row. Where semicolons part the fields, a point may well mark thousands.
pub fn places(list: &SiteList<'_>, has_semicolons: bool) -> Result<Vec<Place>> {
    let axes = list.axes;
    let furthest = axes.surface.furthest();
    let mut places = Vec::with_capacity(list.rows.len());
    for &row in &list.rows {
        if row.filled() > list.columns.titles.len() {
            return Err(row.refuse("the row is longer than the heading", "Quote a field that holds a comma or a space"));
        }
        let east = coordinate(list, row, axes.east, furthest.east)?;
        let north = coordinate(list, row, axes.north, furthest.north)?;
        places.push(Place { east, north });
    }
    // Degrees never reach a thousand.
    if axes.surface == Surface::Plane {
        refuse_thousands(list, has_semicolons)?;
    }
    Ok(places)
}

fn coordinate(list: &SiteList<'_>, row: Row<'_>, column: usize, furthest: f64) -> Result<f64> {
    let text = row.get(column).text();
    match decimal(&text) {
        Some(number) if number.abs() <= furthest => Ok(number),
        _ => {
            let title = list.columns.describe(column);
            let cause = format!("in the column {title}, \"{text}\" is not a number from -{furthest} to {furthest}");
            Err(row.refuse(cause, "Give it as a plain decimal number"))
        }
    }
}

/// `1,200` is 1.2 only where other numbers, such as `0,5`, show that a comma is the decimal mark.
fn refuse_thousands(list: &SiteList<'_>, has_semicolons: bool) -> Result<()> {
    let mut shows_decimal_comma = false;
    let mut shows_decimal_point = false;
    let mut in_doubt = Vec::new();
    for &row in &list.rows {
        for column in list.axes.columns() {
            let text = row.get(column).text();
            if could_be_thousands(with_point(&text).trim_start_matches(['-', '+'])) {
                in_doubt.push((row, text));
            } else {
                shows_decimal_comma |= text.contains(',');
                shows_decimal_point |= text.contains('.');
            }
        }
    }
    let is_comma_decimal = shows_decimal_comma && !shows_decimal_point;
    let is_point_decimal = !shows_decimal_comma && (shows_decimal_point || !has_semicolons);
    for (row, text) in in_doubt {
        let is_decimal = if text.contains(',') { is_comma_decimal } else { is_point_decimal };
        if !is_decimal {
            let cause = format!("{text} could have a decimal mark or a thousands mark");
            return Err(
                row.refuse(cause, "Write no thousands marks, and decimals with more or fewer than three places")
            );
        }
    }
    Ok(())
}
