//! The problem that one layout gives, with names paired as names.

use super::demands::{Demands, Order};
use super::frame::Frame;
use super::placing::Layout;
use super::square::{self, Distance, Misfit, Square};
use crate::formats::table::names::{counting_order, only_count, pair_up};
use crate::model::Error;
use crate::model::text::counted;

pub const NAME_THE_DEMANDS: &str = "Put the word \"demand\" before their row or above their column";

#[derive(Default)]
pub struct Reading {
    pub labels: Option<Vec<String>>,
    pub demand: Vec<Option<u32>>,
    pub pairs: Vec<[u32; 3]>,
    /// "named by the top row, demands from the last column".
    pub description: String,
    /// The titles of the columns that it leaves out.
    pub unused: Vec<String>,
    /// The file says that a 0 on the diagonal lets calls share a channel.
    pub are_zeros_meant: bool,
}

fn misfit(distance: Distance, line: usize, cause: impl Into<String>, remedy: &str) -> Misfit {
    Misfit { distance, error: Error::new(cause, remedy).at_line(line) }
}

impl Reading {
    pub fn of(Layout { mut matrix, demands }: Layout<'_>) -> Result<Self, Misfit> {
        let cells = matrix.rows.len();
        set_aside_outliers(&mut matrix);
        let is_shifted = check_shape(&matrix)?;
        let row_names = matrix.row_names();
        let column_names = matrix.column_names().filter(|names| names.len() >= cells);
        let column_order = match (&row_names, &column_names) {
            (Some(rows), Some(columns)) => columns_of_rows(rows, columns, matrix.heading_line)?,
            _ => (0..cells).collect(),
        };
        let columns: Vec<usize> = column_order.iter().filter_map(|&place| matrix.columns.get(place).copied()).collect();
        let column_names = column_names.map(|names| picked(&names, &column_order));
        let (labels, naming) = naming(row_names, column_names);
        let pairs = Square { rows: &matrix.rows, columns: &columns, is_shifted }.pairs(labels.as_deref())?;
        let Some(demands) = demands.transpose()? else {
            let remedy = "Add a row that starts with the word \"demand\"";
            return Err(misfit(Distance::Entries(0), matrix.heading_line, "the matrix has no demands", remedy));
        };
        let places = demand_places(&demands, labels.as_deref(), &column_order)?;
        Ok(Self {
            labels: best_labels(labels, &demands, &places),
            demand: picked(&demands.values, &places),
            pairs,
            description: format!("{naming}, demands from {}", demands.place),
            unused: matrix.unused,
            are_zeros_meant: false,
        })
    }

    pub fn is_same_problem(&self, other: &Self) -> bool {
        self.demand == other.demand && self.pairs == other.pairs
    }

    /// "3 cells named by the top row, demands from the last column".
    pub fn summary(&self) -> String {
        format!("{}{}", counted(self.demand.len(), "cell"), self.description)
    }
}

fn picked<T: Clone>(items: &[T], places: &[usize]) -> Vec<T> {
    places.iter().map(|&place| items[place].clone()).collect()
}

/// Tells whether the matrix is an upper triangle shifted left.
fn check_shape(matrix: &Frame<'_>) -> Result<bool, Misfit> {
    let cells = matrix.rows.len();
    if matrix.titles.is_some() && matrix.columns.len() < cells {
        let columns = counted(matrix.columns.len(), "column");
        let cause = format!("the matrix is not square: it has {}, but {columns}", counted(cells, "row"));
        let remedy = "Give a column of separations for each cell";
        return Err(misfit(Distance::Shape(cells), matrix.rows[0].line, cause, remedy));
    }
    square::check_shape(&matrix.rows, &matrix.columns).map_err(|by_count| name_the_odd_column(matrix, by_count))
}

fn columns_of_rows(rows: &[String], columns: &[String], line: usize) -> Result<Vec<usize>, Misfit> {
    pair_up(rows, columns).map_err(|name| {
        let cause = format!("the row \"{name}\" has no column of its name");
        misfit(Distance::Entries(1), line, cause, "Give the rows and the columns the same names")
    })
}

/// A column of numbers that another kind of column parts from the matrix is a note. One that
/// touches the matrix may be a cell whose row is missing, and stays.
fn set_aside_outliers(matrix: &mut Frame<'_>) {
    if matrix.column_names().is_none() {
        return;
    }
    let Some(kept) = run_of_matrix_columns(matrix) else { return };
    let others: Vec<usize> =
        matrix.columns.iter().copied().filter(|column| kept.binary_search(column).is_err()).collect();
    matrix.unused.extend(matrix.titles_of(&others));
    matrix.columns = kept;
}

/// The neighbouring columns, one for each row, that have the rows' names; or else the only such run.
fn run_of_matrix_columns(matrix: &Frame<'_>) -> Option<Vec<usize>> {
    let runs = matrix.columns.chunk_by(|a, b| a + 1 == *b);
    let whole_runs: Vec<&[usize]> = runs.filter(|run| run.len() == matrix.rows.len()).collect();
    if let Some(names) = matrix.row_names().filter(|names| !only_count(names))
        && let Some(named) = whole_runs.iter().find(|run| pair_up(&names, &matrix.titles_of(run)).is_ok())
    {
        return Some(named.to_vec());
    }
    if let [only] = whole_runs[..] { Some(only.to_vec()) } else { None }
}

/// Where names tell which column is too many, that says more than a count.
fn name_the_odd_column(matrix: &Frame<'_>, by_count: Misfit) -> Misfit {
    let Some((rows, columns)) = matrix.row_names().zip(matrix.column_names()) else { return by_count };
    match pair_up(&columns, &rows) {
        Err(name) if columns.len() > rows.len() && !only_count(&rows) => {
            let cause = format!("the column \"{name}\" has no row of its name");
            misfit(by_count.distance, matrix.heading_line, cause, "Add its row, or remove the column")
        }
        _ => by_count,
    }
}

/// The cells' names, and where they come from. Real names win over those that only count.
fn naming(rows: Option<Vec<String>>, columns: Option<Vec<String>>) -> (Option<Vec<String>>, &'static str) {
    match (rows, columns) {
        (Some(rows), Some(columns)) if only_count(&rows) && !only_count(&columns) => {
            (Some(columns), " named by the top row")
        }
        (Some(rows), Some(_)) if only_count(&rows) => (Some(rows), " numbered along the top and the side"),
        (Some(rows), Some(_)) => (Some(rows), " named along the top and the side"),
        (Some(rows), None) => (Some(rows), " named down the side"),
        (None, Some(columns)) => (Some(columns), " named by the top row"),
        (None, None) => (None, ""),
    }
}

const ONE_DEMAND_EACH: &str = "Give one demand for each cell";

/// For each cell, the place of its demand.
fn demand_places(demands: &Demands, labels: Option<&[String]>, column_order: &[usize]) -> Result<Vec<usize>, Misfit> {
    let cells = column_order.len();
    let line = demands.line;
    let by_name = places_by_name(demands, labels, cells)?;
    if demands.values.len() != cells {
        let found = counted(demands.values.len(), "demand");
        let cause = format!("the matrix has {}, but there are {found}", counted(cells, "row"));
        return Err(misfit(Distance::Shape(0), line, cause, ONE_DEMAND_EACH));
    }
    if !demands.is_announced && demands.count_up() {
        return Err(misfit(Distance::Doubtful, line, "these could be cell numbers or demands", NAME_THE_DEMANDS));
    }
    match &demands.order {
        Order::OfColumns => {
            // Blank columns of no cell may stand among the others.
            let mut in_use = column_order.to_vec();
            in_use.sort_unstable();
            Ok(column_order.iter().map(|place| in_use.partition_point(|other| other < place)).collect())
        }
        Order::Unstated if !column_order.is_sorted() => {
            let cause = "the demands have no names, and the columns are not in the order of the rows";
            Err(misfit(Distance::Entries(0), line, cause, "Sort both the same way"))
        }
        _ => Ok(by_name.unwrap_or_else(|| (0..cells).collect())),
    }
}

/// `None` if no names tell whose demand each is.
fn places_by_name(demands: &Demands, labels: Option<&[String]>, cells: usize) -> Result<Option<Vec<usize>>, Misfit> {
    let Order::Named(names) = &demands.order else { return Ok(None) };
    if names.len() != demands.values.len() {
        let cause =
            format!("there are {} for {}", counted(demands.values.len(), "demand"), counted(names.len(), "name"));
        return Err(misfit(Distance::Shape(0), demands.line, cause, ONE_DEMAND_EACH));
    }
    let Some(labels) = labels.filter(|labels| !only_count(labels) || names.len() == cells) else {
        return Ok(counting_order(names));
    };
    let refuse =
        |cause: String| misfit(Distance::Entries(1), demands.line, cause, "Name each cell once, as the matrix does");
    pair_up(names, labels)
        .map_err(|name| refuse(format!("the demand for \"{name}\" matches no cell of the matrix")))?;
    let places = pair_up(labels, names).map_err(|name| refuse(format!("the cell \"{name}\" has no demand")))?;
    Ok(Some(places))
}

/// A named list of demands names the cells of a matrix that has no names, or only numbers.
fn best_labels(labels: Option<Vec<String>>, demands: &Demands, places: &[usize]) -> Option<Vec<String>> {
    let Order::Named(names) = &demands.order else { return labels };
    let are_real_names = !only_count(names) && counting_order(names).is_none();
    match labels {
        Some(labels) if !(only_count(&labels) && are_real_names) => Some(labels),
        _ => Some(picked(names, places)),
    }
}
