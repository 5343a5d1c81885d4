//! Demands as a row, a column or a list of their own.

use super::frame::Frame;
use crate::formats::table::names::{counting_order, only_count};
use crate::formats::table::{Field, Row};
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

    pub fn from(self, place: impl Into<String>, is_announced: bool) -> Self {
        Self { place: place.into(), is_announced, ..self }
    }

    /// `column_of` finds the demand in each row.
    pub fn in_column(rows: &[Row<'_>], column_of: impl Fn(Row<'_>) -> usize) -> Result<Self> {
        let values = rows.iter().map(|&row| row.whole(column_of(row))).collect::<Result<_>>()?;
        Ok(Self::new(values, Order::OfRows, rows.first().map_or(1, |row| row.line)))
    }

    /// A row with a demand for each of `cells`. In `demand 2,2,1` the first is part of the label.
    pub fn in_row(label: Option<&str>, row: Row<'_>, cells: usize) -> Result<Self> {
        let numbers: Vec<usize> = (0..row.filled()).filter(|&column| !row.get(column).is_blank()).collect();
        let in_label =
            label.and_then(|label| whole(label.rsplit_once(' ')?.1).ok()).filter(|_| row.filled() + 1 == cells);
        let columns = if numbers.len() == cells || in_label.is_some() {
            numbers
        } else {
            // Blanks before a row that is too long stand under the cells' names.
            let end = row.filled().max(cells.min(row.len()));
            (numbers.first().map_or(0, |&first| first.min(end.saturating_sub(cells)))..end).collect()
        };
        let values = columns.into_iter().map(|column| row.whole(column));
        Ok(Self::new(
            in_label.map(|first| Ok(Some(first))).into_iter().chain(values).collect::<Result<_>>()?,
            Order::OfColumns,
            row.line,
        ))
    }

    /// A list apart from the matrix: a row, a column, either with names, or a row that runs on
    /// over several lines if `may_wrap`. `None` if it has no such shape.
    pub fn in_list(list: &Frame<'_>, cells: usize, may_wrap: bool) -> Result<Option<Self>> {
        let ordered = |demands: Self, names: Option<Vec<String>>| {
            Some(Self { order: names.map_or(Order::Unstated, Order::Named), ..demands })
        };
        let names_in = |row: Row<'_>| Some(row.fields().map(Field::name).collect::<Vec<_>>());
        let each_has = |count| list.rows.iter().all(|row| row.numbers().count() == count);
        let side = || list.rows.iter().map(|row| row.get(0).name()).collect::<Vec<_>>();
        let last = |row: Row<'_>| row.filled().saturating_sub(1);
        Ok(match (&list.rows[..], &list.demand_row, list.demand_column) {
            (rows, None, Some(column)) => {
                let beside = list.columns.first().map(|&it| rows.iter().map(|row| row.get(it).name()).collect());
                ordered(Self::in_column(rows, |_| column)?, list.row_names().or(beside))
            }
            (&[names], Some((label, row)), None) => ordered(Self::in_row(Some(label), *row, cells)?, names_in(names)),
            (_, Some(_), _) | ([], ..) => None,
            (&[row], ..) => {
                let names = list.column_names().filter(|names| names.len() == cells && cells > 1);
                ordered(Self::in_row(list.labels[0].as_deref(), row, cells)?, names)
            }
            (rows, ..) if each_has(1) && (rows.len() == cells || may_wrap) => {
                ordered(Self::in_column(rows, last)?, list.row_names())
            }
            (&[names, row], ..) if names.filled() == cells && names_in(names).is_some_and(|it| only_count(&it)) => {
                ordered(Self::in_row(None, row, cells)?, names_in(names))
            }
            (rows, ..) if each_has(2) && rows.len() == cells && (may_wrap || counting_order(&side()).is_some()) => {
                ordered(Self::in_column(rows, last)?, Some(side()))
            }
            (rows, ..) if may_wrap && rows.iter().map(|row| row.filled()).sum::<usize>() == cells => {
                let values = rows.iter().flat_map(|&row| (0..row.filled()).map(move |column| row.whole(column)));
                Some(Self::new(values.collect::<Result<_>>()?, Order::Unstated, rows[0].line))
            }
            _ => None,
        })
    }

    /// Whether they run 0, 1, 2 or 1, 2, 3, as the numbers of cells do.
    pub fn count_up(&self) -> bool {
        let texts: Vec<String> = self.values.iter().flatten().map(u32::to_string).collect();
        texts.len() > 1 && only_count(&texts)
    }
}
