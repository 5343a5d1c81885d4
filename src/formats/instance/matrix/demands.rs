//! Demands as a row, a column or a list of their own.

use super::frame::{Frame, names_in_column};
use crate::formats::table::Row;
use crate::formats::table::names::{counting_order, only_count};
use crate::formats::text::number::whole;
use crate::model::Result;

#[derive(Clone)]
pub struct Demands {
    /// `None` is a blank.
    pub values: Vec<Option<u32>>,
    pub order: Order,
    pub line: usize,
    /// Where they stand: "the last column".
    pub place: String,
    /// Words in the file call them demands.
    pub is_announced: bool,
}

/// What tells whose demand each is.
#[derive(Clone, PartialEq)]
pub enum Order {
    OfRows,
    OfColumns,
    Named(Vec<String>),
    /// They stand apart, with no names.
    Unstated,
}

impl Demands {
    fn new(values: Vec<Option<u32>>, order: Order, line: usize) -> Self {
        Self { values, order, line, place: String::new(), is_announced: false }
    }

    pub fn found_in(self, place: impl Into<String>, is_announced: bool) -> Self {
        Self { place: place.into(), is_announced, ..self }
    }

    /// `column_of` finds the demand in each row.
    pub fn in_column(rows: &[Row<'_>], column_of: impl Fn(Row<'_>) -> usize) -> Result<Self> {
        let values = rows.iter().map(|&row| row.whole(column_of(row))).collect::<Result<_>>()?;
        Ok(Self::new(values, Order::OfRows, rows.first().map_or(1, |row| row.line)))
    }

    /// A row with a demand for each of `cells`. In `demand 2,2,1` the first is part of the label.
    pub fn in_row(label: Option<&str>, row: Row<'_>, cells: usize) -> Result<Self> {
        let mut values = Vec::new();
        if row.filled() + 1 == cells
            && let Some(first) = label.and_then(number_at_end)
        {
            values.push(Some(first));
        }
        let mut columns: Vec<usize> = (0..row.filled()).filter(|&column| !row.get(column).is_blank()).collect();
        if values.is_empty() && columns.len() != cells {
            // Blanks before a row that is too long stand under the cells' names.
            let end = row.filled().max(cells.min(row.len()));
            let start = columns.first().map_or(0, |&first| first.min(end.saturating_sub(cells)));
            columns = (start..end).collect();
        }
        for column in columns {
            values.push(row.whole(column)?);
        }
        Ok(Self::new(values, Order::OfColumns, row.line))
    }

    /// A list apart from the matrix: a row, a column, either with names, or a row that runs on
    /// over several lines if `may_wrap`. `None` if it has no such shape.
    pub fn in_list(list: &Frame<'_>, cells: usize, may_wrap: bool) -> Result<Option<Self>> {
        let demands = match (&list.rows[..], &list.demand_row, list.demand_column) {
            (rows, None, Some(column)) => {
                let beside = list.columns.first().map(|&other| names_in_column(rows, other));
                Self::in_column(rows, |_| column)?.named(list.row_names().or(beside))
            }
            (&[names], Some((label, row)), None) => Self::in_row(Some(label), *row, cells)?.named(Some(names.names())),
            (_, Some(_), _) | ([], ..) => return Ok(None),
            (&[row], ..) => {
                let names = list.column_names().filter(|names| names.len() == cells && cells > 1);
                Self::in_row(list.labels[0].as_deref(), row, cells)?.named(names)
            }
            _ => return Self::in_untitled_rows(list, cells, may_wrap),
        };
        Ok(Some(demands))
    }

    /// Two rows or more, with no word to say which of their numbers are the demands.
    fn in_untitled_rows(list: &Frame<'_>, cells: usize, may_wrap: bool) -> Result<Option<Self>> {
        let rows = &list.rows[..];
        let each_has = |count: usize| rows.iter().all(|row| row.numbers().count() == count);
        if each_has(1) && (rows.len() == cells || may_wrap) {
            return Ok(Some(Self::in_column(rows, last_column)?.named(list.row_names())));
        }
        if let [top, row] = *rows
            && top.filled() == cells
            && only_count(&top.names())
        {
            return Ok(Some(Self::in_row(None, row, cells)?.named(Some(top.names()))));
        }
        if each_has(2) && rows.len() == cells {
            let side = names_in_column(rows, 0);
            if may_wrap || counting_order(&side).is_some() {
                return Ok(Some(Self::in_column(rows, last_column)?.named(Some(side))));
            }
        }
        if may_wrap && rows.iter().map(|row| row.filled()).sum::<usize>() == cells {
            return Self::in_wrapped_row(rows).map(Some);
        }
        Ok(None)
    }

    fn in_wrapped_row(rows: &[Row<'_>]) -> Result<Self> {
        let mut values = Vec::new();
        for row in rows {
            for column in 0..row.filled() {
                values.push(row.whole(column)?);
            }
        }
        Ok(Self::new(values, Order::Unstated, rows[0].line))
    }

    fn named(self, names: Option<Vec<String>>) -> Self {
        Self { order: names.map_or(Order::Unstated, Order::Named), ..self }
    }

    /// Whether they run 0, 1, 2 or 1, 2, 3, as the numbers of cells do.
    pub fn count_up(&self) -> bool {
        let texts: Vec<String> = self.values.iter().flatten().map(u32::to_string).collect();
        texts.len() > 1 && only_count(&texts)
    }
}

pub fn last_column(row: Row<'_>) -> usize {
    row.filled().saturating_sub(1)
}

fn number_at_end(label: &str) -> Option<u32> {
    let (_, last_word) = label.rsplit_once(' ')?;
    whole(last_word).ok()
}
