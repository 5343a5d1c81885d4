//! A block without its margins: the names along its top and its side.

use super::blocks::{Block, label_length};
use crate::formats::table::names::{Names, only_count};
use crate::formats::table::{Field, Row, titles};
use crate::model::Result;

#[derive(Clone, Default)]
pub struct Frame<'g> {
    pub rows: Vec<Row<'g>>,
    /// The words before each row, or else its field in the column of names.
    pub labels: Vec<Option<String>>,
    /// The columns that hold numbers and have not been set aside.
    pub columns: Vec<usize>,
    /// One for each column of the block, if it has a heading.
    pub titles: Option<Vec<String>>,
    pub heading_line: usize,
    /// The row or the column that says it holds the demands.
    pub demand_row: Option<(String, Row<'g>)>,
    pub demand_column: Option<usize>,
    /// The titles of the columns that were set aside.
    pub unused: Vec<String>,
}

impl<'g> Frame<'g> {
    /// Goes by words alone. `notes::sort_columns` then fills in the columns.
    pub fn of(block: &Block<'g>) -> Result<Self> {
        let heading = block.heading();
        let mut frame = Self { heading_line: heading.map_or(block.line(), |row| row.line), ..Self::default() };
        let labelled_rows = block.rows().filter(|&row| label_length(row) > 0).count();
        frame.take_rows(block, heading, labelled_rows)?;
        if let Some(heading) = heading {
            frame.take_heading(heading, labelled_rows > 0);
        } else if labelled_rows > 0 && frame.unlabelled_rows_start_blank() {
            frame.take_side(0);
        }
        Ok(frame)
    }

    /// Parts each row from its label, and sets a row of demands aside.
    fn take_rows(&mut self, block: &Block<'g>, heading: Option<Row<'g>>, labelled_rows: usize) -> Result<()> {
        let in_heading = Names::new(heading.map_or(Vec::new(), Row::names));
        let has_demand_column = heading.is_some_and(|row| row.says(|title| titles::mentions(title, &["demand"])));
        let may_have_demand_row = block.len() > 1 && !has_demand_column;
        let has_crossed_diagonal =
            block.rows().nth(1).is_some_and(|row| row.get(1).is_crossed_out() && row.get(0).is_number());
        for row in block.rows() {
            let starts_on_diagonal = has_crossed_diagonal && row.get(0).is_crossed_out();
            let length = if starts_on_diagonal { 0 } else { label_length(row) };
            if length == 0 {
                self.rows.push(row);
                self.labels.push(None);
                continue;
            }
            let label = Field::Text(&row.part(0..length).phrase()).name();
            let names_no_cell = in_heading.find(&label).is_none();
            if names_no_cell && titles::mentions(&label, &["total", "sum"]) && !titles::mentions_demand(&label) {
                return Err(row.refuse("this is a row of totals, which is no part of the matrix", "Remove it"));
            }
            let says_demand = titles::is_demand(&label) || (labelled_rows == 1 && titles::mentions_demand(&label));
            if names_no_cell && says_demand && may_have_demand_row {
                if self.demand_row.is_some() {
                    return Err(row.refuse("this is a second row of demands", "Keep one"));
                }
                self.demand_row = Some((label, row.skip(length)));
            } else {
                self.rows.push(row.skip(length));
                self.labels.push(Some(label));
            }
        }
        Ok(())
    }

    pub fn width(&self) -> usize {
        let filled = self.rows.iter().map(|row| row.filled()).max().unwrap_or(0);
        filled.max(self.titles.as_ref().map_or(0, Vec::len))
    }

    fn unlabelled_rows(&self) -> impl Iterator<Item = Row<'g>> {
        self.rows.iter().zip(&self.labels).filter(|(_, label)| label.is_none()).map(|(&row, _)| row)
    }

    fn unlabelled_rows_start_blank(&self) -> bool {
        self.unlabelled_rows().all(|row| row.get(0).is_empty())
    }

    /// Lines the heading up with the columns. One that is far too short is a title.
    fn take_heading(&mut self, heading: Row<'g>, has_labels: bool) {
        let mut titles = heading.names();
        let is_aligned_with_labels = self.labels.first().is_some_and(Option::is_some)
            && !heading.is_spaced
            && heading.len() == self.rows[0].len() + 1;
        let has_corner = self.has_corner(&titles) || is_aligned_with_labels;
        if has_labels && self.unlabelled_rows_start_blank() {
            self.take_side(0);
        } else if has_corner {
            self.take_side(titles.len());
        }
        if has_corner {
            titles.remove(0);
        }
        let is_too_short = titles.len() + 1 < self.width();
        let is_too_long = heading.is_spaced && titles.len() > self.width();
        if !is_too_short && !is_too_long {
            self.titles = Some(titles);
        }
    }

    /// Takes its first field for the label of each row that has none, and at least `least_length` fields.
    fn take_side(&mut self, least_length: usize) {
        for (row, label) in self.rows.iter_mut().zip(&mut self.labels) {
            if label.is_none() && row.len() >= least_length {
                *label = Some(row.get(0).name()).filter(|name| !name.is_empty());
                *row = row.skip(1);
            }
        }
    }

    /// Whether the first title stands over the names of the rows. R and pandas may print none there.
    fn has_corner(&self, titles: &[String]) -> bool {
        let ([first, rest @ ..], Some(top)) = (titles, self.rows.first()) else { return false };
        let is_name = Names::new(self.labels.iter().flatten().cloned()).find(first).is_some();
        if is_name || titles::is_demand(first) || Field::Text(first).is_number() {
            return false;
        }
        let top_name = self.labels[0].clone().unwrap_or_else(|| top.get(0).name());
        let is_over_labels = self.labels[0].is_some() && (titles.len() > self.width() || only_count(rest));
        let is_top_name_further_right = Names::new(rest.iter().cloned()).find(&top_name).is_some();
        titles::is_unnamed(first) || titles::is_cell(first) || is_top_name_further_right || is_over_labels
    }

    pub fn title(&self, column: usize) -> &str {
        self.titles.as_ref().and_then(|titles| titles.get(column)).map_or("", String::as_str)
    }

    /// The frame whose first row numbers the columns, if it counts.
    pub fn with_numbered_top(&self) -> Option<Self> {
        let titles = self.rows.first()?.names();
        let is_bare = self.titles.is_none() && self.labels[0].is_none();
        if !is_bare || titles.len() < 2 || !only_count(&titles) {
            return None;
        }
        Some(Self {
            rows: self.rows[1..].to_vec(),
            labels: self.labels[1..].to_vec(),
            titles: Some(titles),
            ..self.clone()
        })
    }

    /// The frame whose first column numbers the rows, if it counts or repeats the heading.
    pub fn with_numbered_side(&self) -> Option<Self> {
        let labels = names_in_column(&self.rows, 0);
        let titles = self.titles.as_deref().unwrap_or_default();
        let is_index = labels.len() > 1 && (only_count(&labels) || titles.starts_with(&labels));
        // The heading has no corner, so it moves along with the numbers.
        let width = self.width();
        let has_room = titles.len() < width && self.labels.iter().all(Option::is_none);
        if !is_index || !has_room {
            return None;
        }
        Some(Self {
            rows: self.rows.iter().map(|row| row.skip(1)).collect(),
            labels: labels.into_iter().map(Some).collect(),
            columns: self.columns.iter().copied().filter(|&column| column + 1 < width).collect(),
            ..self.clone()
        })
    }

    pub fn titles_of(&self, columns: &[usize]) -> Vec<String> {
        columns.iter().map(|&column| self.title(column).to_owned()).collect()
    }

    /// The names of the rows, if all have one.
    pub fn row_names(&self) -> Option<Vec<String>> {
        self.labels.iter().cloned().collect()
    }

    /// The titles of the columns of numbers, if all have one.
    pub fn column_names(&self) -> Option<Vec<String>> {
        let titles = self.titles_of(&self.columns);
        if titles.iter().any(String::is_empty) { None } else { Some(titles) }
    }
}

pub fn names_in_column(rows: &[Row<'_>], column: usize) -> Vec<String> {
    rows.iter().map(|row| row.get(column).name()).collect()
}
