//! The explorer. A key becomes an [`action::Action`] through one table, an action changes the
//! [`App`], and a frame is a function of the `App` alone.

mod action;
mod app;
mod ascii;
mod command_line;
pub mod commands;
mod editor;
mod input;
mod jobs;
mod keys;
mod lessons;
mod lists;
mod mouse;
mod picker;
mod playback;
mod quiz;
mod render;
mod runs;
mod screen;
mod searching;
mod selection;
mod storage;
pub mod takeaway;
mod terminal;
#[cfg(test)]
mod tests;
mod theme;
mod update;

pub use app::{App, Ending};
pub use screen::{Lens, View};
pub use terminal::{check_terminal, run};
pub use theme::{Colours, Theme};
