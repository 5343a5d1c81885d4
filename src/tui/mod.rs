//! The terminal: keys and clicks become [`intent::Intent`]s, and a [`Frame`] becomes cells.

mod app;
mod ascii;
mod command_line;
mod frame;
mod ground_mouse;
mod hints;
mod intent;
mod keys;
mod lanes_mouse;
mod modal;
mod mouse;
mod picker;
mod quirks;
mod render;
mod terminal;
#[cfg(test)]
mod tests;
mod theme;

pub use app::App;
pub use frame::Frame;
pub use quirks::lacks_utf8;
pub use render::draw;
pub use terminal::{check_terminal, run};
pub use theme::{Colours, Theme};
