//! Homework: a run that is small enough to work by hand, with its answers, for one student or for a class.

mod class;
mod exercise;
mod invented;

pub use class::{Sheet, invented_class, own_class};
pub use exercise::{Exercise, Placing, Round, SwapTried};
