//! A block without its margins: the names along its top and its side, and the columns of notes.

use super::blocks::{Block, label_length};
use crate::formats::table::names::{Names, only_count};
use crate::formats::table::{Field, Row, titles};
use crate::model::{Error, Result};

#[derive(Clone)]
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
    /// Goes by words alone.
    pub fn of(block: &Block<'g>) -> Result<Self> {
        let heading = block.heading();
        let known = Names::new(heading.iter().flat_map(|row| row.fields().map(Field::name)));
        let has_crossed_diagonal =
            block.rows().nth(1).is_some_and(|row| row.get(1).is_crossed_out() && row.get(0).is_number());
        let mut frame = Self {
            rows: Vec::new(),
            labels: Vec::new(),
            columns: Vec::new(),
            titles: None,
            heading_line: heading.map_or(block.line(), |row| row.line),
            demand_row: None,
            demand_column: None,
            unused: Vec::new(),
        };
        let has_demand_column =
            heading.is_some_and(|row| row.fields().any(|it| it.says(|it| titles::mentions(it, &["demand"]))));
        let labelled = block.rows().filter(|&row| label_length(row) > 0).count();
        for row in block.rows() {
            let length = if has_crossed_diagonal && row.get(0).is_crossed_out() { 0 } else { label_length(row) };
            let label = (length > 0).then(|| Field::Text(&row.part(0..length).phrase()).name());
            match label {
                Some(label)
                    if known.find(&label).is_none()
                        && titles::mentions(&label, &["total", "sum"])
                        && !titles::mentions_demand(&label) =>
                {
                    return Err(row.refuse("this is a row of totals, which is no part of the matrix", "Remove it"));
                }
                Some(label)
                    if known.find(&label).is_none()
                        && (titles::is_demand(&label) || labelled == 1 && titles::mentions_demand(&label))
                        && block.len() > 1
                        && !has_demand_column =>
                {
                    if frame.demand_row.replace((label, row.skip(length))).is_some() {
                        return Err(row.refuse("this is a second row of demands", "Keep one"));
                    }
                }
                label => {
                    frame.rows.push(row.skip(length));
                    frame.labels.push(label);
                }
            }
        }
        frame.take_heading(heading, labelled > 0);
        frame.sort_columns()?;
        Ok(frame)
    }

    fn width(&self) -> usize {
        let filled = self.rows.iter().map(|row| row.filled()).max().unwrap_or(0);
        filled.max(self.titles.as_ref().map_or(0, Vec::len))
    }

    /// Lines the heading up with the columns. One that is far too short is a title.
    fn take_heading(&mut self, heading: Option<Row<'g>>, has_labels: bool) {
        let bare_rows = || self.rows.iter().zip(&self.labels).filter(|(_, label)| label.is_none()).map(|(row, _)| row);
        let has_blanks_under_labels = has_labels && bare_rows().all(|row| row.get(0).is_empty());
        let mut titles: Vec<String> = heading.iter().flat_map(|row| row.fields().map(Field::name)).collect();
        let is_labelled = self.labels.iter().any(Option::is_some);
        let is_aligned = |heading: Row<'_>| !heading.is_spaced && heading.len() == self.rows[0].len() + 1;
        let has_corner = self.has_corner(&titles)
            || self.labels.first().is_some_and(Option::is_some) && heading.is_some_and(is_aligned);
        let has_side = has_corner && (is_labelled || bare_rows().any(|row| row.len() >= titles.len()));
        if has_side || has_blanks_under_labels {
            for (row, label) in self.rows.iter_mut().zip(&mut self.labels).filter(|(_, label)| label.is_none()) {
                if has_blanks_under_labels || row.len() >= titles.len() {
                    *label = Some(row.get(0).name()).filter(|name| !name.is_empty());
                    *row = row.skip(1);
                }
            }
        }
        titles.drain(..usize::from(has_corner));
        let fits = heading.is_some_and(|heading| {
            let slack = usize::from(!heading.is_spaced) * usize::MAX;
            titles.len() + 1 >= self.width() && titles.len() <= self.width().saturating_add(slack)
        });
        self.titles = fits.then_some(titles);
    }

    /// Whether the first title stands over the names of the rows. R and pandas may print none there.
    fn has_corner(&self, titles: &[String]) -> bool {
        let ([first, rest @ ..], Some(top)) = (titles, self.rows.first()) else { return false };
        let is_name = Names::new(self.labels.iter().flatten().cloned()).find(first).is_some();
        if is_name || titles::is_demand(first) || Field::Text(first).is_number() {
            return false;
        }
        let top_name = self.labels[0].clone().unwrap_or_else(|| top.get(0).name());
        titles::is_unnamed(first)
            || titles::is_cell(first)
            || Names::new(rest.iter().cloned()).find(&top_name).is_some()
            || self.labels[0].is_some() && (titles.len() > self.width() || only_count(rest))
    }

    pub fn title(&self, column: usize) -> &str {
        self.titles.as_ref().and_then(|titles| titles.get(column)).map_or("", String::as_str)
    }

    /// Finds the columns of names and of demands, and sets aside those of notes.
    fn sort_columns(&mut self) -> Result<()> {
        let columns = 0..self.width();
        let mut words_over_numbers = vec![0i64; columns.len()];
        for (column, field) in self.rows.iter().flat_map(|row| row.fields().enumerate()) {
            words_over_numbers[column] += i64::from(field.is_word()) - i64::from(field.is_number());
        }
        let names_column = self.names_column(&words_over_numbers);
        if let Some(column) = names_column {
            self.labels = self.rows.iter().map(|row| Some(row.get(column).name())).collect();
        }
        let names = Names::new(self.labels.iter().flatten().cloned());
        let mut demand_columns = Vec::new();
        for column in columns.filter(|&column| Some(column) != names_column) {
            let title = self.title(column).to_owned();
            let is_empty = || self.rows.iter().all(|row| row.get(column).is_empty());
            if names.find(&title).is_some() {
                self.columns.push(column);
            } else if titles::mentions_demand(&title) && words_over_numbers[column] <= 0 {
                demand_columns.push(column);
            } else if words_over_numbers[column] > 0 || self.holds_other_facts(column) {
                self.unused.push(if title.is_empty() { self.rows[0].get(column).name() } else { title });
            } else if self.titles.is_none() || !is_empty() || !title.is_empty() && self.labels[0].is_none() {
                self.columns.push(column);
            }
        }
        // Beside "Demand", a "Load" or a "Traffic Circle" is a cell or a note.
        let sureness = |title: &str| (titles::is_demand(title), titles::mentions(title, &["demand"]));
        let surest = demand_columns.iter().map(|&column| sureness(self.title(column))).max();
        let (mut demand_columns, others): (Vec<_>, Vec<_>) =
            demand_columns.into_iter().partition(|&column| Some(sureness(self.title(column))) == surest);
        self.columns.extend(others);
        self.columns.sort_unstable();
        if let [first, second, ..] = demand_columns[..] {
            let cause = format!("both \"{}\" and \"{}\" could be the demands", self.title(first), self.title(second));
            return Err(Error::new(cause, "Remove or rename one of them").at_line(self.heading_line));
        }
        self.demand_column = demand_columns.pop();
        Ok(())
    }

    /// A column other than the first that names the rows: by the heading's names, or by its own title.
    fn names_column(&self, words_over_numbers: &[i64]) -> Option<usize> {
        let heading = Names::new(self.titles.iter().flatten().cloned());
        let is_known = |name: &str| heading.find(name).is_some();
        let labels: Option<Vec<String>> = self.labels.iter().cloned().collect();
        if labels.as_ref().is_some_and(|labels| !only_count(labels) && labels.iter().all(|name| is_known(name))) {
            return None;
        }
        let mut worded = (0..words_over_numbers.len()).filter(|&column| words_over_numbers[column] > 0);
        let by_names = worded.clone().find(|&column| self.rows.iter().all(|row| is_known(&row.get(column).name())));
        let by_title = (0..words_over_numbers.len())
            .filter_map(|column| Some((titles::cell_rank(self.title(column))?, column)))
            .min()
            .filter(|_| labels.as_ref().is_none_or(|labels| only_count(labels)));
        let only_words =
            || worded.next().filter(|_| self.titles.is_none() && labels.is_none() && worded.next().is_none());
        by_names.or(by_title.map(|(_, column)| column)).or_else(only_words)
    }

    /// An index, or a fact such as a latitude. Where no row has a name, x and y may be cells.
    fn holds_other_facts(&self, column: usize) -> bool {
        let title = self.title(column);
        let is_titled = titles::is_other_fact(title) || title.starts_with("Unnamed: ") || titles::is_cell(title);
        is_titled && (title.len() > 1 || self.labels[0].as_ref().is_some_and(|name| !Field::Text(name).is_number()))
    }

    /// The frame whose first row numbers the columns, if it counts.
    pub fn with_numbered_top(&self) -> Option<Self> {
        let titles: Vec<String> = self.rows.first()?.fields().map(Field::name).collect();
        (self.titles.is_none() && self.labels[0].is_none() && titles.len() > 1 && only_count(&titles)).then(|| {
            let (rows, labels) = (self.rows[1..].to_vec(), self.labels[1..].to_vec());
            Self { rows, labels, titles: Some(titles), ..self.clone() }
        })
    }

    /// The frame whose first column numbers the rows, if it counts or repeats the heading.
    pub fn with_numbered_side(&self) -> Option<Self> {
        let labels: Vec<String> = self.rows.iter().map(|row| row.get(0).name()).collect();
        let titles = self.titles.as_deref().unwrap_or_default();
        let is_index = labels.len() > 1 && (only_count(&labels) || titles.starts_with(&labels));
        // The heading has no corner, so it moves along with the numbers.
        let width = self.width();
        let has_room = titles.len() < width && self.labels.iter().all(Option::is_none);
        (is_index && has_room).then(|| Self {
            rows: self.rows.iter().map(|row| row.skip(1)).collect(),
            labels: labels.into_iter().map(Some).collect(),
            columns: self.columns.iter().copied().filter(|&column| column + 1 < width).collect(),
            ..self.clone()
        })
    }

    /// The names of the rows, if all have one.
    pub fn row_names(&self) -> Option<Vec<String>> {
        self.labels.iter().cloned().collect()
    }

    /// The titles of the columns of numbers, if all have one.
    pub fn column_names(&self) -> Option<Vec<String>> {
        self.columns.iter().map(|&column| Some(self.title(column).to_owned()).filter(|it| !it.is_empty())).collect()
    }
}
