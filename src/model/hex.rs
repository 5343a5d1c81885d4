//! Positions on the hexagonal grid.

use serde::{Deserialize, Serialize};

/// A position in doubled columns: neighbours in a row differ by 2, in adjacent rows by 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(from = "[i32; 2]", into = "[i32; 2]")]
pub struct Hex {
    pub column: i32,
    pub row: i32,
}

impl Hex {
    pub const fn new(column: i32, row: i32) -> Self {
        Self { column, row }
    }

    /// The number of steps from one hexagon to the other.
    pub fn distance(self, other: Self) -> u32 {
        let across = self.column.abs_diff(other.column);
        let down = self.row.abs_diff(other.row);
        // Each step down also goes one column across for free.
        down.saturating_add(across.saturating_sub(down) / 2)
    }

    /// The square of the straight distance, in half widths of a hexagon.
    pub fn squared_length_to(self, other: Self) -> f64 {
        f64::from(self.column - other.column).powi(2) + 3.0 * f64::from(self.row - other.row).powi(2)
    }

    /// The least and greatest column and row among `hexes`.
    pub fn corners(mut hexes: impl Iterator<Item = Self>) -> (Self, Self) {
        let mut low = hexes.next().unwrap_or_default();
        let mut high = low;
        for hex in hexes {
            low = Self::new(low.column.min(hex.column), low.row.min(hex.row));
            high = Self::new(high.column.max(hex.column), high.row.max(hex.row));
        }
        (low, high)
    }

    /// Hexagons tile together only if they agree on this.
    pub fn parity(self) -> i32 {
        (self.column ^ self.row) & 1
    }

    /// Every position within `reach` steps, this one included, row by row.
    pub fn within(self, reach: u32) -> impl Iterator<Item = Self> {
        let reach = reach as i32;
        (-reach..=reach).flat_map(move |down| {
            let half_width = 2 * reach - down.abs();
            (-half_width..=half_width).step_by(2).map(move |across| Self::new(self.column + across, self.row + down))
        })
    }
}

impl From<[i32; 2]> for Hex {
    fn from([column, row]: [i32; 2]) -> Self {
        Self { column, row }
    }
}

impl From<Hex> for [i32; 2] {
    fn from(hex: Hex) -> Self {
        [hex.column, hex.row]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rings_hold_six_more_hexagons_each() {
        let centre = Hex::new(3, -1);
        let ring = |d| centre.within(3).filter(|&hex| centre.distance(hex) == d).count();
        assert_eq!([ring(0), ring(1), ring(2), ring(3), ring(4)], [1, 6, 12, 18, 0]);
    }
}
