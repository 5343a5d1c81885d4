//! Rows of numbers to separations: a full symmetric matrix, or one triangle of it.

use crate::formats::table::Row;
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

impl From<Error> for Misfit {
    fn from(error: Error) -> Self {
        Self { distance: Distance::Entries(1), error }
    }
}

/// Checks that `columns`, which rise, make a square or a triangle of `rows`. Tells whether that is
/// an upper triangle shifted left, as it is where spaces cannot show the blanks before each row.
pub fn check_shape(rows: &[Row<'_>], columns: &[usize]) -> Result<bool, Misfit> {
    let size = rows.len();
    let filled = |row: usize| columns.iter().rposition(|&it| !rows[row].get(it).is_blank()).map_or(0, |last| last + 1);
    // Columns at the end that are empty throughout count towards a row's length.
    let length = |row: usize| match columns.partition_point(|&column| column < rows[row].len()) {
        all if all == columns.len() && all > 0 => {
            all + rows[row].len().saturating_sub(rows[row].filled().max(columns[all - 1] + 1))
        }
        some => some,
    };
    let is_shifted = size > 1
        && length(size - 1) < size
        && (0..size).all(|row| filled(row) <= size - row && length(row) >= size - row);
    let is_lower = (0..size).all(|row| filled(row) <= row + 1 && length(row) > row);
    let misfits = || (0..size).filter(|&row| filled(row) > size || length(row) < size);
    let Some(row) = misfits().next().filter(|_| !is_shifted && !is_lower) else { return Ok(is_shifted) };
    let entries = counted(if filled(row) > size { filled(row) } else { length(row) }, "separation");
    let cause = format!("the matrix is not square: it has {}, but this one has {entries}", counted(size, "row"));
    let remedy = "Give a number for each cell on each row, or one triangle with its diagonal";
    Err(Misfit { distance: Distance::Shape(misfits().count()), error: rows[row].refuse(cause, remedy) })
}

/// The positive separations, each pair once. `columns` has each cell's column, and `name` gives
/// what messages call a cell.
pub fn pairs(
    rows: &[Row<'_>],
    columns: &[usize],
    is_shifted: bool,
    name: impl Fn(usize) -> String,
) -> Result<Vec<[u32; 3]>, Misfit> {
    let entry = |row: usize, cell: usize| {
        let place = if is_shifted { cell.checked_sub(row) } else { Some(cell) };
        match place.and_then(|place| columns.get(place)) {
            Some(&column) if row != cell || !rows[row].get(column).is_crossed_out() => rows[row].whole(column),
            _ => Ok(None),
        }
    };
    // Each triangle is gathered row by row, since going down the columns of a large matrix is slow.
    let (mut diagonal, mut triangles, mut is_written) = (Vec::new(), [Vec::new(), Vec::new()], [false; 2]);
    for (row, cell) in (0..rows.len()).flat_map(|row| (0..rows.len()).map(move |cell| (row, cell))) {
        let Some(gap) = entry(row, cell)? else { continue };
        let is_upper = usize::from(cell > row);
        is_written[is_upper] |= cell != row;
        if gap > 0 {
            let list = if cell == row { &mut diagonal } else { &mut triangles[is_upper] };
            list.push([row.max(cell) as u32, row.min(cell) as u32, gap]);
        }
    }
    let [lower, mut upper] = triangles;
    upper.sort_unstable();
    if is_written == [true; 2] && lower != upper {
        let lacking = |these: &[[u32; 3]], those: &[[u32; 3]]| {
            these.iter().filter(|pair| those.binary_search(pair).is_err()).map(|&[a, b, _]| [a, b]).collect::<Vec<_>>()
        };
        let mut differing = [lacking(&lower, &upper), lacking(&upper, &lower)].concat();
        differing.sort_unstable();
        differing.dedup();
        let [row, cell] = differing[0].map(|cell| cell as usize);
        let shown = |a, b| {
            let gap = entry(a, b).ok().flatten().map_or("blank".to_owned(), |gap| gap.to_string());
            format!("{} to {} is {gap}", name(a), name(b))
        };
        let cause = format!("the matrix is not symmetric: cell {}, but {}", shown(row, cell), shown(cell, row));
        let error = rows[row].refuse(cause, "Make the two equal, or leave one whole triangle blank");
        // A matrix of separations has one number all down its diagonal, or its largest ones.
        let own = |cell: usize| entry(cell, cell).ok().flatten().unwrap_or(0);
        let is_usual = (1..rows.len()).all(|cell| own(cell) == own(0))
            || lower.iter().chain(&upper).all(|&[a, b, gap]| gap <= own(a as usize).min(own(b as usize)));
        return Err(Misfit { distance: Distance::Entries(differing.len() + usize::from(!is_usual)), error });
    }
    diagonal.extend(if is_written[0] { lower } else { upper });
    Ok(diagonal)
}
