//! Lessons and questions, apart from the screen that shows them.

pub mod lesson;
pub mod predict;
pub mod values;
