//! Making an instance from numbers, and reading its numbers.

use crate::model::{CallId, CellId, Details, Error, Geometry, Instance};

impl Instance {
    /// An instance whose cell `a` needs `demands[a]` channels, each at least `rows[a][b]` from those of cell `b`.
    /// The matrix must be square and symmetric. A 0 on its diagonal lets a cell's calls share a channel.
    pub fn from_matrix<Row: AsRef<[u32]>>(
        demands: impl AsRef<[u32]>,
        rows: impl IntoIterator<Item = Row>,
    ) -> Result<Self, Error> {
        let demands = demands.as_ref();
        let rows: Vec<Row> = rows.into_iter().collect();
        let rows: Vec<&[u32]> = rows.iter().map(AsRef::as_ref).collect();
        if rows.len() != demands.len() || rows.iter().any(|row| row.len() != demands.len()) {
            let cause = format!("the matrix is not {0} by {0}, as the demands make it", demands.len());
            return Err(Error::new(cause, "Give one row and one column for each cell"));
        }
        let mut pairs = Vec::new();
        for (a, row) in rows.iter().enumerate() {
            for (b, &gap) in row.iter().enumerate().skip(a) {
                if gap != rows[b][a] {
                    let cause =
                        format!("the matrix is not symmetric: [{a}][{b}] is {gap} but [{b}][{a}] is {}", rows[b][a]);
                    return Err(Error::new(cause, "Make the two equal"));
                }
                if gap > 0 {
                    pairs.push([a as u32, b as u32, gap]);
                }
            }
        }
        Self::new(demands, Geometry::Pairs(pairs), Details::default())
    }

    /// How far apart the channels of two cells must be, or those of one. Where that differs by carrier, the largest.
    ///
    /// # Panics
    /// If there is no such cell.
    pub fn separation(&self, a: usize, b: usize) -> u32 {
        self.problem().separation(self.checked_cell(a), self.checked_cell(b))
    }

    /// The cell's name, or else its number, with control characters replaced.
    ///
    /// # Panics
    /// If there is no such cell.
    pub fn label(&self, cell: usize) -> String {
        self.label_of(self.checked_cell(cell))
    }

    /// The cell of a call, given as in a [`Move`](crate::Move) or by its number.
    ///
    /// # Panics
    /// If there is no such call.
    pub fn cell_of(&self, call: impl Into<CallId>) -> usize {
        self.problem().cell_of(call.into()).index()
    }

    fn checked_cell(&self, cell: usize) -> CellId {
        assert!(cell < self.cell_count(), "there is no cell {cell} among {}", self.cell_count());
        CellId::new(cell)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_matrix_must_be_square_and_symmetric() {
        let instance = Instance::from_matrix([2, 1], vec![vec![3, 1], vec![1, 0]]).unwrap();
        assert_eq!((instance.separation(1, 0), instance.cell_of(2), instance.label(1)), (1, 1, "1".to_owned()));
        assert!(Instance::from_matrix([2, 1], [[3, 1], [2, 3]]).unwrap_err().cause.contains("not symmetric"));
        assert!(Instance::from_matrix([2, 1], [[3, 1]]).unwrap_err().cause.contains("2 by 2"));
    }
}
