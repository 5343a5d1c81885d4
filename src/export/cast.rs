//! An asciinema cast, version 2.

use serde_json::json;

/// `frames` are the bytes sent to a terminal of `size`, each shown for so many seconds.
pub fn write(title: &str, (width, height): (u16, u16), frames: impl Iterator<Item = (String, f64)>) -> String {
    let mut cast = format!("{}\n", json!({"version": 2, "width": width, "height": height, "title": title}));
    let mut clock = 0.0f64;
    let hide_cursor = ("\x1b[2J\x1b[?25l".to_owned(), 0.0);
    let show_cursor = (format!("\x1b[{height};1H\x1b[?25h"), 0.0);
    for (output, seconds) in [hide_cursor].into_iter().chain(frames).chain([show_cursor]) {
        cast += &format!("{}\n", json!([(clock * 1e3).round() / 1e3, "o", output]));
        clock += seconds;
    }
    cast
}
