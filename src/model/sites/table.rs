//! A site list as its user wrote it, so that it can be given back.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::model::{CellId, Error, Result};

/// The names, places and demands that count are the instance's own. After an edit, those here are stale.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SiteTable {
    pub titles: Vec<String>,
    /// By cell: a field for each title.
    pub rows: Vec<Arc<[String]>>,
    pub roles: ColumnRoles,
    pub has_semicolons: bool,
    /// How many lines of the file were neither its heading nor a cell.
    pub other_lines: usize,
    pub original: Original,
}

/// The text file that a list was read from, so that all that has not changed can be given back byte for byte. It is not
/// saved with the network, and is no part of what the network is.
#[derive(Clone, Debug, Default)]
pub struct Original {
    /// `None` for a workbook, or a list in JSON.
    pub file: Option<Arc<ListFile>>,
    /// By cell: the line that its row starts on, or `None` for a cell that was added.
    pub lines: Vec<Option<u32>>,
}

#[derive(Debug)]
pub struct ListFile {
    pub bytes: Vec<u8>,
    pub delimiter: u8,
    /// The empty columns to the left of the table.
    pub margin: usize,
    pub heading_line: Option<u32>,
    /// Those of all cells, also of any that have since been removed. They rise.
    pub cell_lines: Vec<u32>,
}

impl PartialEq for Original {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Original {}

/// Which columns hold what, counted from 0.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ColumnRoles {
    /// Their fields, joined by dashes, are a cell's name.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub name: Vec<usize>,
    /// The same as `north`, if one field holds both.
    pub east: usize,
    pub north: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub site: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sector: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub azimuth: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub demand: Option<usize>,
    /// That of the control carrier is the first.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub channels: Vec<usize>,
}

impl ColumnRoles {
    fn columns(&self) -> impl Iterator<Item = usize> {
        let optional = [self.site, self.sector, self.azimuth, self.demand].into_iter().flatten();
        optional.chain([self.east, self.north]).chain(self.name.iter().copied()).chain(self.channels.iter().copied())
    }

    /// Whether the column is the user's own: one that hexspan only carries along.
    pub fn is_other(&self, column: usize) -> bool {
        self.columns().all(|used| used != column)
    }
}

impl SiteTable {
    pub(super) fn picked(&self, cells: &[CellId]) -> Self {
        let rows = cells.iter().map(|cell| self.rows[cell.index()].clone()).collect();
        let lines = cells.iter().filter_map(|cell| self.original.lines.get(cell.index()).copied()).collect();
        let original = Original { file: self.original.file.clone(), lines };
        Self { rows, original, titles: self.titles.clone(), roles: self.roles.clone(), ..*self }
    }

    /// The user's own columns that say something of `cell`, each as its title and its field.
    pub fn other_fields(&self, cell: CellId) -> Vec<(&str, &str)> {
        let mut fields = Vec::new();
        for (column, field) in self.rows[cell.index()].iter().enumerate() {
            let is_sector = self.roles.sector == Some(column) && !self.roles.name.contains(&column);
            if !field.is_empty() && (is_sector || self.roles.is_other(column)) {
                fields.push((self.titles[column].as_str(), field.as_str()));
            }
        }
        fields
    }

    pub(super) fn check(&self, cell_count: usize) -> Result<()> {
        let width = self.titles.len();
        if self.rows.len() != cell_count || self.rows.iter().any(|row| row.len() != width) {
            let cause = "the list does not have a row for each cell and a field for each title";
            return Err(Error::new(cause, "Mend its rows, or remove the key `list`"));
        }
        if self.roles.columns().any(|column| column >= width) {
            return Err(Error::new("a role names a column that the list does not have", "Count the columns from 0"));
        }
        Ok(())
    }
}
