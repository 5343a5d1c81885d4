//! Rows of fields, from text, from program code or from a workbook. What they mean is for the
//! readers of matrices, edge lists and plans to say.

mod code;
pub mod delimited;
mod fields;
mod grid;
pub mod names;
pub mod spreadsheet;
pub mod titles;
pub mod workbook;

pub use grid::{Field, Grid, Row};
