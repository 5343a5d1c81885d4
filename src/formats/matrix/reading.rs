//! The layouts that a sheet may have: where its demands are, and whether it numbers its cells.

use std::collections::HashMap;

use super::rows::{Row, names_demands};
use super::square::{self, Distance, MatrixRow, Misfit};
use crate::formats::spreadsheet::unguarded;
use crate::model::text::counted;
use crate::model::{Error, Result};

/// What a sheet says.
#[derive(PartialEq)]
pub struct Table {
    pub labels: Option<Vec<String>>,
    pub demand: Vec<Option<u32>>,
    pub pairs: Vec<[u32; 3]>,
}

#[derive(Clone, Copy)]
enum Demands<'a> {
    Rows(&'a [Row]),
    FirstColumn,
    LastColumn,
    Missing,
}

#[derive(Clone, Copy)]
struct Layout<'a> {
    matrix: &'a [Row],
    demands: Demands<'a>,
    /// The matrix's first row numbers its columns.
    numbered_columns: bool,
    /// The first number on each row is the cell's.
    numbered_rows: bool,
}

/// Demands, and the cell names that stand beside them.
type NamedDemands = (Vec<Option<u32>>, Option<Vec<String>>);

const NAME_THE_DEMANDS: &str = "Put the word \"demand\" before their row or above their column";

/// The one problem that the rows can mean. Under our own heading there is only one layout.
pub fn only_reading(rows: &[Row], is_ours: bool) -> Result<Table> {
    let is_possible = |layout: &Layout<'_>| {
        !is_ours || matches!(layout.demands, Demands::FirstColumn) && !layout.numbered_columns && !layout.numbered_rows
    };
    let mut readings: Vec<_> =
        layouts(rows).filter(is_possible).filter_map(|layout| Some((layout.is_announced(), layout.read()?))).collect();
    // Where the file says where its demands are, a slip must not be explained away by another layout.
    let fits_shape = |reading: &std::result::Result<Table, Misfit>| {
        !matches!(reading, Err(Misfit { distance: Distance::Shape(_), .. }))
    };
    let has_demand_row = rows.iter().any(|row| row.is_demands);
    if readings.iter().any(|(announced, reading)| *announced && (has_demand_row || fits_shape(reading))) {
        readings.retain(|&(announced, _)| announced);
    }
    let (mut tables, mut misfits) = (Vec::new(), Vec::new());
    for (announced, reading) in readings {
        match reading {
            Ok(table) if tables.contains(&table) => {}
            Ok(table) => tables.push(table),
            Err(Misfit { distance, error }) => {
                misfits.push(((matches!(distance, Distance::Shape(_)), !announced, distance), error))
            }
        }
    }
    let refuse = |cause| Error::new(cause, NAME_THE_DEMANDS).at_line(rows[0].line);
    let has_rival = misfits.iter().any(|((.., distance), _)| *distance == Distance::Doubtful);
    match (tables.pop(), tables.is_empty() && !has_rival) {
        (Some(table), true) => Ok(table),
        (Some(_), false) => Err(refuse("more than one row or column could be the demands")),
        (None, _) => {
            let nearest = misfits.into_iter().min_by_key(|(rank, _)| *rank);
            Err(nearest.map_or_else(|| refuse("there is no matrix with demands here"), |(_, error)| error))
        }
    }
}

fn layouts(rows: &[Row]) -> impl Iterator<Item = Layout<'_>> {
    let count = rows.len();
    let mut lengths = vec![1, 2, count / 2, count.saturating_sub(1) / 2];
    let headed = (1..count).filter(|&row| !rows[row].heading.is_empty());
    lengths.extend(headed.take(2).flat_map(|row| [row, count - row]));
    lengths.retain(|length| (1..count).contains(length));
    lengths.sort_unstable();
    lengths.dedup();
    let in_rows = lengths.into_iter().flat_map(move |length| {
        let (first, last) = (rows.split_at(length), rows.split_at(count - length));
        [(first.1, Demands::Rows(first.0)), (last.0, Demands::Rows(last.1))]
    });
    let whole = [Demands::Missing, Demands::LastColumn, Demands::FirstColumn].map(|demands| (rows, demands));
    whole.into_iter().chain(in_rows).flat_map(|(matrix, demands)| {
        let numberings = [(false, false), (true, true), (true, false), (false, true)];
        numberings.map(|(numbered_columns, numbered_rows)| Layout { matrix, demands, numbered_columns, numbered_rows })
    })
}

fn counts_up(numbers: &[u32]) -> bool {
    numbers.len() > 1 && numbers[0] <= 1 && numbers.windows(2).all(|pair| pair[0].checked_add(1) == Some(pair[1]))
}

fn numbers(row: &Row) -> Vec<u32> {
    row.values.iter().flatten().copied().collect()
}

fn as_names(numbers: &[u32]) -> Vec<String> {
    numbers.iter().map(u32::to_string).collect()
}

/// The last `count` names of a heading, if it has about that many.
fn heading_names(heading: &[String], count: usize) -> Option<Vec<String>> {
    let names = heading.iter().filter(|field| !field.is_empty() && !names_demands(field));
    let names: Vec<String> = names.map(|name| unguarded(name).to_owned()).collect();
    let is_title = count == 1
        || heading.last().is_some_and(|word| word.ends_with(':'))
        || names.iter().any(|name| name.eq_ignore_ascii_case("matrix"));
    (!is_title && (count..=count + 1).contains(&names.len())).then(|| names[names.len() - count..].to_vec())
}

fn row_labels(rows: &[Row]) -> Option<Vec<String>> {
    rows.iter().map(|row| row.label.clone()).collect()
}

impl<'a> Layout<'a> {
    /// Whether words in the file put the demands where this layout has them.
    fn is_announced(&self) -> bool {
        let heading = &self.matrix[0].heading;
        let column = heading
            .iter()
            .position(|field| names_demands(field))
            .filter(|_| heading.len() > 1 && (heading[1] == "demand" || names_demands(&heading.join(" "))));
        match self.demands {
            Demands::Rows(rows) => {
                rows.last().is_some_and(|row| row.is_demands)
                    || names_demands(&rows[0].heading.join(" ")) && self.is_apart(rows)
            }
            Demands::FirstColumn => {
                column.is_some_and(|column| column <= 1) || self.numbered_columns && self.matrix[0].is_demands
            }
            Demands::LastColumn => column.is_some_and(|column| column > 1),
            Demands::Missing => false,
        }
    }

    /// Whether a heading, a blank line or a change of length parts `rows` from the matrix.
    fn is_apart(&self, rows: &[Row]) -> bool {
        let (last, next) = (&rows[rows.len() - 1], &self.matrix[0]);
        last.line > next.line
            || next.line > last.line + 1
            || rows.len() == 1 && rows[0].heading.len() <= 3 && numbers(last).len() == self.matrix.len()
    }

    /// `None` if the sheet plainly does not have this layout.
    fn read(self) -> Option<std::result::Result<Table, Misfit>> {
        let (column_numbers, body) = match self.matrix {
            [first, body @ ..] if self.numbered_columns => (Some(numbers(first)), body),
            body => (None, body),
        };
        let first_numbers = || body.iter().map(|row| *row.values.first()?).collect::<Option<Vec<u32>>>();
        let row_numbers = if self.numbered_rows { Some(first_numbers()?) } else { None };
        let numbers_cells = |numbers: &Vec<u32>| {
            numbers.len() == body.len() && (counts_up(numbers) || body.len() > 1 && column_numbers == row_numbers)
        };
        if body.is_empty()
            || !column_numbers.iter().chain(&row_numbers).all(numbers_cells)
            || body.iter().any(|row| row.is_demands)
        {
            return None;
        }
        let column_names =
            column_numbers.as_deref().map(as_names).or_else(|| heading_names(&body[0].heading, body.len()));
        let row_names = row_numbers.as_deref().map(as_names).or_else(|| row_labels(body));
        let skipped = usize::from(self.numbered_rows);
        let mut matrix: Vec<MatrixRow<'_>> = body.iter().map(|row| (row.line, &row.values[skipped..])).collect();
        let (demand, demand_names) = self.take_demands(&mut matrix)?;
        Some(self.assemble(&matrix, demand, [row_names, column_names, demand_names]))
    }

    /// A column of demands is cut out of `matrix`.
    fn take_demands(&self, matrix: &mut [MatrixRow<'a>]) -> Option<NamedDemands> {
        let is_first = match self.demands {
            Demands::Missing => return Some((Vec::new(), None)),
            Demands::Rows(rows) => return self.demands_in(rows, matrix.len()),
            Demands::FirstColumn => true,
            Demands::LastColumn => false,
        };
        let last_filled = |values: &[Option<u32>]| values.iter().rposition(Option::is_some);
        let is_grid = matrix.iter().all(|(_, values)| values.len() == matrix[0].1.len());
        let last_column = matrix.iter().filter_map(|(_, values)| last_filled(values)).max().filter(|_| is_grid);
        let mut demand = Vec::new();
        for (_, values) in matrix {
            let column = if is_first { 0 } else { last_column.or(last_filled(values))? };
            demand.push(*values.get(column)?);
            *values = if is_first { &values[1..] } else { &values[..column] };
        }
        demand.iter().any(Option::is_some).then_some((demand, None))
    }

    fn demands_in(&self, rows: &[Row], cells: usize) -> Option<NamedDemands> {
        let in_one_row = |row: &Row| {
            let filled = row.values.iter().rposition(Option::is_some).map_or(0, |last| last + 1);
            let values = &row.values[..filled.max(cells.min(row.values.len()))];
            // Blanks before a row that is too long stand under the cells' names.
            let blanks = values.iter().take_while(|value| value.is_none()).count();
            values[blanks.min(values.len().saturating_sub(cells))..].to_vec()
        };
        let all: Vec<u32> = rows.iter().flat_map(numbers).collect();
        let each_has = |count| rows.len() == cells && rows.iter().all(|row| numbers(row).len() == count);
        let every_other = |skip| all.iter().copied().skip(skip).step_by(2).collect::<Vec<u32>>();
        let some = |numbers: &[u32]| numbers.iter().copied().map(Some).collect();
        match rows {
            [row] => Some((in_one_row(row), heading_names(&row.heading, cells).filter(|_| row.is_demands))),
            _ if each_has(1) => Some((some(&all), row_labels(rows))),
            [names, row] if counts_up(&numbers(names)) && numbers(names).len() == cells => {
                Some((in_one_row(row), Some(as_names(&numbers(names)))))
            }
            _ if each_has(2) && counts_up(&every_other(0)) => {
                Some((some(&every_other(1)), Some(as_names(&every_other(0)))))
            }
            _ => (self.is_announced() && !rows.iter().any(|row| row.is_demands) && all.len() == cells)
                .then(|| (some(&all), None)),
        }
    }

    fn assemble(
        &self,
        matrix: &[MatrixRow<'_>],
        mut demand: Vec<Option<u32>>,
        names: [Option<Vec<String>>; 3],
    ) -> std::result::Result<Table, Misfit> {
        let [row_names, column_names, demand_names] = names;
        let refuse = |distance, line, cause: &str, remedy: &str| {
            Err(Misfit { distance, error: Error::new(cause, remedy).at_line(line) })
        };
        let (first_line, cells) = (matrix[0].0, matrix.len());
        let reordered =
            row_names.as_ref().zip(column_names.as_ref()).and_then(|(rows, columns)| places_in(columns, rows));
        let labels = row_names.or(column_names).or(demand_names.clone());
        let pairs = square::pairs(matrix, |cell| {
            labels.as_ref().and_then(|labels| labels.get(cell).cloned()).unwrap_or(cell.to_string())
        });
        if reordered.is_some_and(|places| !places.is_sorted())
            && !matches!(pairs, Err(Misfit { distance: Distance::Shape(_), .. }))
        {
            return refuse(
                Distance::Entries(0),
                first_line,
                "the columns are not in the order of the rows",
                "Sort both the same way",
            );
        }
        let pairs = pairs?;
        let demand_line = match self.demands {
            Demands::Missing => {
                return refuse(
                    Distance::Entries(0),
                    first_line,
                    "the matrix has no demands",
                    "Add a row that starts with the word \"demand\"",
                );
            }
            Demands::Rows(rows) => rows[rows.len() - 1].line,
            _ => first_line,
        };
        if demand.len() != cells {
            let cause =
                format!("the matrix has {}, but there are {}", counted(cells, "row"), counted(demand.len(), "demand"));
            return refuse(Distance::Shape(0), demand_line, &cause, "Give one demand for each cell");
        }
        if !self.is_announced() && counts_up(&demand.iter().flatten().copied().collect::<Vec<_>>()) {
            return refuse(Distance::Doubtful, demand_line, "these could be cell numbers or demands", NAME_THE_DEMANDS);
        }
        if let Some(places) = labels.as_ref().zip(demand_names).and_then(|(labels, names)| places_in(&names, labels)) {
            demand = places.into_iter().map(|place| demand[place]).collect();
        }
        Ok(Table { labels, demand, pairs })
    }
}

/// Where each of `wanted` stands in `names`, if the two hold the same names.
fn places_in(names: &[String], wanted: &[String]) -> Option<Vec<usize>> {
    let mut place_of: HashMap<&String, usize> = names.iter().zip(0..).collect();
    wanted.iter().map(|name| place_of.remove(name)).collect::<Option<_>>().filter(|_| names.len() == wanted.len())
}
