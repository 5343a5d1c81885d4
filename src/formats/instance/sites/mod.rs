//! Site lists: names with coordinates and demands. `--reuse` turns distances into separations.

mod coordinates;
pub mod json;
mod list;
mod naming;
mod reading;
mod reuse;
mod writing;

pub use list::recognises;
pub use reading::{PlannedCell, cells_and_channels, read, with_stated_rule};
pub use writing::write;
