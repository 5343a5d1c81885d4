//! A square for each cell and channel, to write a plan in.

use crate::export::svg::drawing::{BOLD, Drawing, LINE, TEXT_COLOUR, tint};
use crate::export::svg::ruled::WIDTH;
use crate::model::Channel;
use crate::scene::Tint;
use crate::teach::homework::{HIGHEST_CHANNEL, cells_by_name};
use crate::timeline::Moment;

/// All sheets have as many channels, so that the width gives nothing away.
const CHANNELS: Channel = HIGHEST_CHANNEL + 3;
const LEFT: f64 = 24.0;
const SQUARE_WIDTH: f64 = (WIDTH - LEFT) / CHANNELS as f64;
const SQUARE_HEIGHT: f64 = 32.0;
/// From the top of a square down to the baseline of its text.
const SQUARE_BASELINE: f64 = 20.0;

/// With the calls that `now` has placed.
pub fn draw(now: &Moment) -> String {
    let cells = cells_by_name(now.instance());
    let left = |channel: Channel| LEFT + f64::from(channel) * SQUARE_WIDTH;
    let middle = |channel: Channel| left(channel) + SQUARE_WIDTH / 2.0;
    let mut drawing = Drawing::new(WIDTH, LINE + cells.len() as f64 * SQUARE_HEIGHT);
    for channel in 0..CHANNELS {
        drawing.tick(middle(channel), channel);
    }
    for (row, &cell) in cells.iter().enumerate() {
        let top = LINE + row as f64 * SQUARE_HEIGHT;
        let baseline = top + SQUARE_BASELINE;
        let square = |channel: Channel| [left(channel), top, SQUARE_WIDTH, SQUARE_HEIGHT];
        drawing.text([0.0, baseline], &now.instance().label(cell), TEXT_COLOUR, BOLD);
        for channel in 0..CHANNELS {
            drawing.rect(square(channel), "none", r##"stroke="#9aa2ad""##);
        }
        for &(channel, call) in now.held(cell) {
            drawing.rect(square(channel), tint(Tint::Rival(0)), r#"opacity="0.3" class="answer""#);
            drawing.centred([middle(channel), baseline], &now.instance().call_name(call), TEXT_COLOUR);
        }
    }
    drawing.inline()
}
