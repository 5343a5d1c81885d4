//! Rows of numbers to separations: a full symmetric matrix, or one triangle of it.

use std::cmp::Ordering;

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
    let extents: Vec<Extent> = rows.iter().map(|&row| Extent::of(row, columns)).collect();
    let ends_short = size > 1 && extents[size - 1].length < size;
    if ends_short && (0..size).all(|row| extents[row].could_be(size - row)) {
        return Ok(true);
    }
    let is_lower_triangle = (0..size).all(|row| extents[row].could_be(row + 1));
    let misfits: Vec<usize> = (0..size).filter(|&row| !extents[row].could_be(size)).collect();
    if is_lower_triangle || misfits.is_empty() {
        return Ok(false);
    }
    let Extent { filled, length } = extents[misfits[0]];
    let entries = counted(if filled > size { filled } else { length }, "separation");
    let cause = format!("the matrix is not square: it has {}, but this one has {entries}", counted(size, "row"));
    let remedy = "Give a number for each cell on each row, or one triangle with its diagonal";
    Err(Misfit { distance: Distance::Shape(misfits.len()), error: rows[misfits[0]].refuse(cause, remedy) })
}

/// How far a row goes, counted in the columns of the matrix.
#[derive(Clone, Copy)]
struct Extent {
    /// Up to its last entry.
    filled: usize,
    /// With the blanks after that.
    length: usize,
}

impl Extent {
    fn of(row: Row<'_>, columns: &[usize]) -> Self {
        let filled = columns.iter().rposition(|&column| !row.get(column).is_blank()).map_or(0, |last| last + 1);
        let mut length = columns.partition_point(|&column| column < row.len());
        // Columns at the end that are empty throughout count towards a row's length.
        if length == columns.len()
            && let Some(&last) = columns.last()
        {
            length += row.len().saturating_sub(row.filled().max(last + 1));
        }
        Self { filled, length }
    }

    fn could_be(self, entries: usize) -> bool {
        self.filled <= entries && entries <= self.length
    }
}

/// Rows whose shape has been checked.
pub struct Square<'a, 'g> {
    pub rows: &'a [Row<'g>],
    /// Each cell's column.
    pub columns: &'a [usize],
    pub is_shifted: bool,
}

#[derive(Default)]
struct Triangle {
    /// The positive separations, with the later cell first.
    pairs: Vec<[u32; 3]>,
    /// It has some entry, if only a 0.
    is_written: bool,
}

impl Square<'_, '_> {
    /// The positive separations, each pair once. `labels` are for messages.
    pub fn pairs(&self, labels: Option<&[String]>) -> Result<Vec<[u32; 3]>, Misfit> {
        let mut diagonal = Triangle::default();
        let mut lower = Triangle::default();
        let mut upper = Triangle::default();
        // Each triangle is gathered row by row, since going down the columns of a large matrix is slow.
        for row in 0..self.rows.len() {
            for cell in 0..self.rows.len() {
                let Some(gap) = self.entry(row, cell)? else { continue };
                let part = match cell.cmp(&row) {
                    Ordering::Less => &mut lower,
                    Ordering::Equal => &mut diagonal,
                    Ordering::Greater => &mut upper,
                };
                part.is_written = true;
                if gap > 0 {
                    part.pairs.push([row.max(cell) as u32, row.min(cell) as u32, gap]);
                }
            }
        }
        upper.pairs.sort_unstable();
        if lower.is_written && upper.is_written && lower.pairs != upper.pairs {
            return Err(self.asymmetry(&lower.pairs, &upper.pairs, labels));
        }
        let mut pairs = diagonal.pairs;
        pairs.extend(if lower.is_written { lower.pairs } else { upper.pairs });
        Ok(pairs)
    }

    #[inline]
    fn entry(&self, row: usize, cell: usize) -> Result<Option<u32>, Error> {
        let place = if self.is_shifted { cell.checked_sub(row) } else { Some(cell) };
        let Some(&column) = place.and_then(|place| self.columns.get(place)) else {
            return Ok(None);
        };
        if row == cell && self.rows[row].get(column).is_crossed_out() {
            return Ok(None);
        }
        self.rows[row].whole(column)
    }

    fn asymmetry(&self, lower: &[[u32; 3]], upper: &[[u32; 3]], labels: Option<&[String]>) -> Misfit {
        let mut differing = pairs_not_in(lower, upper);
        differing.extend(pairs_not_in(upper, lower));
        differing.sort_unstable();
        differing.dedup();
        let [row, cell] = differing[0].map(|cell| cell as usize);
        let there = self.describe_entry(row, cell, labels);
        let back = self.describe_entry(cell, row, labels);
        let cause = format!("the matrix is not symmetric: cell {there}, but {back}");
        let error = self.rows[row].refuse(cause, "Make the two equal, or leave one whole triangle blank");
        let slips = differing.len() + usize::from(!self.has_usual_diagonal(lower, upper));
        Misfit { distance: Distance::Entries(slips), error }
    }

    fn describe_entry(&self, from: usize, to: usize, labels: Option<&[String]>) -> String {
        let name = |cell: usize| labels.map_or(cell.to_string(), |labels| labels[cell].clone());
        let gap = self.entry(from, to).ok().flatten().map_or("blank".to_owned(), |gap| gap.to_string());
        format!("{} to {} is {gap}", name(from), name(to))
    }

    /// A matrix of separations has one number all down its diagonal, or its largest ones.
    fn has_usual_diagonal(&self, lower: &[[u32; 3]], upper: &[[u32; 3]]) -> bool {
        let own = |cell: usize| self.entry(cell, cell).ok().flatten().unwrap_or(0);
        let is_even = (1..self.rows.len()).all(|cell| own(cell) == own(0));
        is_even || lower.iter().chain(upper).all(|&[a, b, gap]| gap <= own(a as usize).min(own(b as usize)))
    }
}

/// The cells of each entry of `these` that the sorted `those` lack.
fn pairs_not_in(these: &[[u32; 3]], those: &[[u32; 3]]) -> Vec<[u32; 2]> {
    these.iter().filter(|pair| those.binary_search(pair).is_err()).map(|&[a, b, _]| [a, b]).collect()
}
