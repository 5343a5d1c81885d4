//! An asciinema cast, version 2.

use serde_json::json;

const CLEAR_SCREEN: &str = "\x1b[2J";
const HIDE_CURSOR: &str = "\x1b[?25l";
const SHOW_CURSOR: &str = "\x1b[?25h";

/// What is sent to the terminal, and how long it then stays on screen.
pub struct Output {
    pub text: String,
    pub seconds: f64,
}

pub fn write(title: &str, width: u16, height: u16, frames: &[Output]) -> String {
    let header = json!({"version": 2, "width": width, "height": height, "title": title});
    let mut cast = format!("{header}\n");
    let mut clock = 0.0;
    cast += &event(clock, &format!("{CLEAR_SCREEN}{HIDE_CURSOR}"));
    for frame in frames {
        cast += &event(clock, &frame.text);
        clock += frame.seconds;
    }
    let go_to_last_line = format!("\x1b[{height};1H");
    cast += &event(clock, &format!("{go_to_last_line}{SHOW_CURSOR}"));
    cast
}

/// One line of the cast, timed to the millisecond.
fn event(seconds: f64, text: &str) -> String {
    let rounded = (seconds * 1e3).round() / 1e3;
    format!("{}\n", json!([rounded, "o", text]))
}
