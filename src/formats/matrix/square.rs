//! Rows of numbers to separations: a full symmetric matrix, or one triangle of it.

use crate::model::Error;
use crate::model::text::counted;

/// Why a layout does not fit. Of several misfits, the nearest is the one to report.
pub struct Misfit {
    pub distance: Distance,
    pub error: Error,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Distance {
    /// The shape is right, and this many entries are wrong.
    Entries(usize),
    /// All fits, but the demands count 1, 2, 3 as cell numbers would.
    Doubtful,
    /// This many rows have the wrong length.
    Shape(usize),
}

/// One row of the matrix, and its line.
pub type MatrixRow<'a> = (usize, &'a [Option<u32>]);

/// The positive separations, each pair once. `name` gives what messages call a cell.
pub fn pairs(rows: &[MatrixRow<'_>], name: impl Fn(usize) -> String) -> Result<Vec<[u32; 3]>, Misfit> {
    let size = rows.len();
    let filled = |row: usize| rows[row].1.iter().rposition(Option::is_some).map_or(0, |last| last + 1);
    // Spaces cannot show the blanks before a row of the upper triangle, so it arrives shifted left.
    let is_shifted = size > 1
        && rows[size - 1].1.len() < size
        && (0..size).all(|row| filled(row) <= size - row && rows[row].1.len() >= size - row);
    let is_lower = (0..size).all(|row| filled(row) <= row + 1 && rows[row].1.len() > row);
    let misfits = || (0..size).filter(|&row| filled(row) > size || rows[row].1.len() < size);
    if let Some(row) = misfits().next().filter(|_| !is_shifted && !is_lower) {
        let entries = if filled(row) > size { filled(row) } else { rows[row].1.len() };
        let cause = format!(
            "the matrix is not square: it has {}, but this one has {}",
            counted(size, "row"),
            counted(entries, "separation")
        );
        let remedy = "Give a number for each cell on each row, or one triangle with its diagonal";
        return Err(Misfit {
            distance: Distance::Shape(misfits().count()),
            error: Error::new(cause, remedy).at_line(rows[row].0),
        });
    }
    let entry = |row: usize, column: usize| {
        let index = if is_shifted { column.checked_sub(row)? } else { column };
        *rows[row].1.get(index)?
    };
    let below_diagonal = || (0..size).flat_map(|row| (0..row).map(move |column| (row, column)));
    let is_upper = below_diagonal().all(|(row, column)| entry(row, column).is_none());
    let differs = |&(row, column): &(usize, usize)| entry(row, column).unwrap_or(0) != entry(column, row).unwrap_or(0);
    if let Some((row, column)) = below_diagonal().find(differs).filter(|_| !is_lower && !is_upper) {
        let shown = |a, b| {
            format!("{} to {} is {}", name(a), name(b), entry(a, b).map_or("blank".to_owned(), |gap| gap.to_string()))
        };
        let cause = format!("the matrix is not symmetric: cell {}, but {}", shown(row, column), shown(column, row));
        let error = Error::new(cause, "Make the two equal, or leave one whole triangle blank").at_line(rows[row].0);
        return Err(Misfit { distance: Distance::Entries(below_diagonal().filter(differs).count()), error });
    }
    let pair = |(row, column): (usize, usize)| {
        let gap = entry(row, column).or(entry(column, row)).filter(|&gap| gap > 0)?;
        Some([column as u32, row as u32, gap])
    };
    Ok(below_diagonal().chain((0..size).map(|cell| (cell, cell))).filter_map(pair).collect())
}
