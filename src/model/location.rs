//! A point on either kind of map.

use super::Hex;
use super::sites::Place;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Location {
    Hex(Hex),
    Ground(Place),
}

impl Default for Location {
    fn default() -> Self {
        Self::Hex(Hex::default())
    }
}
