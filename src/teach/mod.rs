//! Lessons, questions and homework, apart from the screen that shows them.

pub mod homework;
pub mod lesson;
pub mod predict;
pub mod values;
