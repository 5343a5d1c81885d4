//! The places that the editor's cursor can go to.

use crate::explorer::action::Direction;
use crate::model::{Hex, HexLayout};

/// Neighbours in a row are two columns apart, since the rows above and below lie between them.
const COLUMNS_PER_CELL: i32 = 2;

/// A box of hexagons, by two of its corners.
pub struct Grid {
    pub low: Hex,
    pub high: Hex,
}

impl Grid {
    /// The cells with a ring of room around them. A network built from nothing gets a larger grid,
    /// which keeps still for its first cells.
    pub fn around(layout: &HexLayout, is_from_nothing: bool) -> Self {
        let (low, high) = layout.corners();
        let mut corners = vec![
            Hex::new(low.column - COLUMNS_PER_CELL, low.row - 1),
            Hex::new(high.column + COLUMNS_PER_CELL, high.row + 1),
        ];
        if is_from_nothing {
            corners.extend([Hex::new(-4, -2), Hex::new(4, 2)]);
        }
        let (low, high) = Hex::corners(corners.into_iter());
        Self { low, high }
    }

    /// The place on the grid nearest to `place` that lines up with the cells of `layout`.
    pub fn nearest(&self, place: Hex, layout: &HexLayout) -> Hex {
        let column = place.column.clamp(self.low.column, self.high.column);
        let row = place.row.clamp(self.low.row, self.high.row);
        let mut nearest = Hex::new(column, row);
        let is_between_cells = layout.positions().first().is_some_and(|cell| cell.parity() != nearest.parity());
        if is_between_cells {
            nearest.column += if column < self.high.column { 1 } else { -1 };
        }
        nearest
    }

    /// Where one step from `from` leads, without leaving the grid.
    pub fn walk(&self, from: Hex, across: Direction, down: Direction) -> Hex {
        let row = from.row + down;
        if row < self.low.row || row > self.high.row {
            return from;
        }
        // Going up or down leans right and left in turn, to stay on the grid.
        let lean = if from.row % 2 == 0 { down.abs() } else { -down.abs() };
        let mut column = from.column + COLUMNS_PER_CELL * across + lean;
        if column < self.low.column {
            column += COLUMNS_PER_CELL;
        } else if column > self.high.column {
            column -= COLUMNS_PER_CELL;
        }
        Hex::new(column, row)
    }
}
