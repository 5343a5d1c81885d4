//! Where fields stand on a sheet.

use std::fmt;
use std::ops::RangeInclusive;

use super::{LINES_PER_SHEET, broken};
use crate::model::Result;

const MOST_COLUMNS: u64 = 1 << 20;

/// A row and a column, both from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    pub row: u32,
    pub column: u32,
}

/// A rectangle, by its top left and its bottom right.
#[derive(Clone, Copy)]
pub struct Area {
    pub first: Place,
    pub last: Place,
}

impl Place {
    pub fn new(row: u64, column: u64) -> Result<Self> {
        if row >= LINES_PER_SHEET as u64 - 1 || column >= MOST_COLUMNS {
            return Err(broken("it has a field beyond the edge of any sheet"));
        }
        Ok(Self { row: row as u32, column: column as u32 })
    }
}

/// As spreadsheets name it: `C2`.
impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut letters = String::new();
        let mut rest = self.column + 1;
        while rest > 0 {
            letters.insert(0, char::from(b'A' + ((rest - 1) % 26) as u8));
            rest = (rest - 1) / 26;
        }
        write!(f, "{letters}{}", self.row + 1)
    }
}

impl Area {
    pub fn at(place: Place) -> Self {
        Self { first: place, last: place }
    }

    pub fn rows(self) -> RangeInclusive<u32> {
        self.first.row..=self.last.row
    }

    pub fn columns(self) -> RangeInclusive<u32> {
        self.first.column..=self.last.column
    }

    pub fn size(self) -> u64 {
        self.rows().count() as u64 * self.columns().count() as u64
    }
}
