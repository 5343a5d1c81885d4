//! The problem that one layout gives, with names paired as names.

use super::demands::{Demands, Order};
use super::frame::Frame;
use super::placing::Layout;
use super::square::{self, Distance, Misfit};
use crate::formats::table::names::{counting_order, only_count, pair_up};
use crate::model::Error;
use crate::model::text::counted;

pub const NAME_THE_DEMANDS: &str = "Put the word \"demand\" before their row or above their column";

pub struct Reading {
    pub labels: Option<Vec<String>>,
    pub demand: Vec<Option<u32>>,
    pub pairs: Vec<[u32; 3]>,
    /// "named by the top row, demands from the last column".
    pub description: String,
    /// The titles of the columns that it leaves out.
    pub unused: Vec<String>,
}

fn misfit(distance: Distance, line: usize, cause: impl Into<String>, remedy: &str) -> Misfit {
    Misfit { distance, error: Error::new(cause, remedy).at_line(line) }
}

impl Reading {
    pub fn of(Layout { mut matrix, demands }: Layout<'_>) -> Result<Self, Misfit> {
        let (cells, first_line) = (matrix.rows.len(), matrix.rows[0].line);
        set_aside_outliers(&mut matrix);
        let (row_names, column_names) = (matrix.row_names(), matrix.column_names());
        if matrix.titles.is_some() && matrix.columns.len() < cells {
            let cause = format!(
                "the matrix is not square: it has {}, but {}",
                counted(cells, "row"),
                counted(matrix.columns.len(), "column")
            );
            return Err(misfit(
                Distance::Shape(cells),
                first_line,
                cause,
                "Give a column of separations for each cell",
            ));
        }
        let is_shifted =
            square::check_shape(&matrix.rows, &matrix.columns).map_err(|it| name_the_odd_column(&matrix, it))?;
        let column_names = column_names.filter(|names| names.len() >= cells);
        let column_order = match (&row_names, &column_names) {
            (Some(rows), Some(columns)) => pair_up(rows, columns).map_err(|name| {
                let cause = format!("the row \"{name}\" has no column of its name");
                misfit(Distance::Entries(1), matrix.heading_line, cause, "Give the rows and the columns the same names")
            })?,
            _ => (0..cells).collect(),
        };
        let columns: Vec<usize> = column_order.iter().filter_map(|&place| matrix.columns.get(place).copied()).collect();
        let column_names = column_names.map(|names| column_order.iter().map(|&place| names[place].clone()).collect());
        let (mut labels, naming) = naming(row_names, column_names);
        let name = |cell: usize| labels.as_ref().map_or(cell.to_string(), |labels| labels[cell].clone());
        let pairs = square::pairs(&matrix.rows, &columns, is_shifted, name)?;
        let Some(demands) = demands else {
            let remedy = "Add a row that starts with the word \"demand\"";
            return Err(misfit(Distance::Entries(0), matrix.heading_line, "the matrix has no demands", remedy));
        };
        let demands = demands?;
        let places = demand_places(&demands, &mut labels, &column_order)?;
        Ok(Self {
            labels,
            demand: places.into_iter().map(|place| demands.values[place]).collect(),
            pairs,
            description: format!("{naming}, demands from {}", demands.place),
            unused: matrix.unused,
        })
    }

    pub fn is_same_problem(&self, other: &Self) -> bool {
        (&self.demand, &self.pairs) == (&other.demand, &other.pairs)
    }
}

/// A column of numbers that another kind of column parts from the matrix is a note. One that
/// touches the matrix may be a cell whose row is missing, and stays.
fn set_aside_outliers(matrix: &mut Frame<'_>) {
    let runs = || matrix.columns.chunk_by(|a, b| a + 1 == *b);
    let mut whole_runs = runs().filter(|run| run.len() == matrix.rows.len());
    let names = matrix.row_names().filter(|names| !only_count(names));
    let is_named = |run: &&[usize]| {
        let titles: Vec<String> = run.iter().map(|&column| matrix.title(column).to_owned()).collect();
        names.as_ref().is_some_and(|names| pair_up(names, &titles).is_ok())
    };
    let only = || whole_runs.next().filter(|_| whole_runs.next().is_none());
    let kept = runs().filter(|run| run.len() == matrix.rows.len()).find(is_named).or_else(only).map(<[usize]>::to_vec);
    if let Some(kept) = kept.filter(|_| matrix.column_names().is_some()) {
        let others = matrix.columns.iter().filter(|column| kept.binary_search(column).is_err());
        let titles: Vec<String> = others.map(|&column| matrix.title(column).to_owned()).collect();
        matrix.unused.extend(titles);
        matrix.columns = kept;
    }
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

/// For each cell, the place of its demand. A named list may give the cells their `labels`.
fn demand_places(
    demands: &Demands,
    labels: &mut Option<Vec<String>>,
    column_order: &[usize],
) -> Result<Vec<usize>, Misfit> {
    let (cells, line) = (column_order.len(), demands.line);
    if let Order::Named(names) = &demands.order
        && names.len() != demands.values.len()
    {
        let cause =
            format!("there are {} for {}", counted(demands.values.len(), "demand"), counted(names.len(), "name"));
        return Err(misfit(Distance::Shape(0), line, cause, "Give one demand for each cell"));
    }
    let by_name = match (&demands.order, &*labels) {
        (Order::Named(names), Some(labels)) if !only_count(labels) || names.len() == cells => {
            let stranger = |name| format!("the demand for \"{name}\" matches no cell of the matrix");
            let lacking = |name| format!("the cell \"{name}\" has no demand");
            let places = pair_up(names, labels).map_err(stranger).and_then(|_| pair_up(labels, names).map_err(lacking));
            let remedy = "Name each cell once, as the matrix does";
            Some(places.map_err(|cause| misfit(Distance::Entries(1), line, cause, remedy))?)
        }
        (Order::Named(names), _) => counting_order(names),
        _ => None,
    };
    if demands.values.len() != cells {
        let cause = format!(
            "the matrix has {}, but there are {}",
            counted(cells, "row"),
            counted(demands.values.len(), "demand")
        );
        return Err(misfit(Distance::Shape(0), line, cause, "Give one demand for each cell"));
    }
    if !demands.is_announced && demands.count_up() {
        return Err(misfit(Distance::Doubtful, line, "these could be cell numbers or demands", NAME_THE_DEMANDS));
    }
    let places = match &demands.order {
        Order::OfColumns => {
            // Blank columns of no cell may stand among the others.
            let mut in_use = column_order.to_vec();
            in_use.sort_unstable();
            column_order.iter().map(|place| in_use.partition_point(|other| other < place)).collect()
        }
        Order::Unstated if !column_order.is_sorted() => {
            let cause = "the demands have no names, and the columns are not in the order of the rows";
            return Err(misfit(Distance::Entries(0), line, cause, "Sort both the same way"));
        }
        _ => by_name.unwrap_or_else(|| (0..cells).collect()),
    };
    if let Order::Named(names) = &demands.order
        && labels
            .as_ref()
            .is_none_or(|labels| only_count(labels) && !only_count(names) && counting_order(names).is_none())
    {
        *labels = Some(places.iter().map(|&place| names[place].clone()).collect());
    }
    Ok(places)
}
