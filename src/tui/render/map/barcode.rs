//! A cell's channels across the whole band, in a few characters.

use ratatui::style::Style;
use ratatui::text::{Line, Span};

use crate::model::Channel;
use crate::scene::map::Entry;
use crate::tui::render::plot::BRAILLE_BLANK;
use crate::tui::theme::Theme;

const TALLEST_BAR: u64 = 4;
/// The dots of a braille bar of each height, in the left and in the right half of a character.
const LEFT_BARS: [u32; 5] = [0, 0x40, 0x44, 0x46, 0x47];
const RIGHT_BARS: [u32; 5] = [0, 0x80, 0xa0, 0xb0, 0xb8];
const ASCII_BARS: [char; 5] = [' ', '.', ':', ':', '#'];

/// Where one bar stands for many channels, its height tells how full they are.
pub fn line(
    theme: &Theme,
    held: &[Entry],
    [low, peak]: [Channel; 2],
    own_separation: u32,
    width: usize,
    base: Style,
) -> Line<'static> {
    let bars_per_character = if theme.ascii { 1 } else { 2 };
    let bars = (width * bars_per_character) as u64;
    let channels = u64::from(peak - low) + 1;

    let mut calls_in_bar = vec![0u64; bars as usize];
    let mut tints = vec![None; width];
    for entry in held {
        let offset = u64::from(entry.channel.saturating_sub(low));
        let bar = (offset * bars / channels).min(bars - 1) as usize;
        calls_in_bar[bar] += 1;
        let character = bar / bars_per_character;
        tints[character] = tints[character].max(entry.tint);
    }

    let capacity = channels.div_ceil(bars * u64::from(own_separation.max(1)));
    let mut line = Line::default();
    for (calls, tint) in calls_in_bar.chunks(bars_per_character).zip(tints) {
        let style = tint.map_or(base, |tint| theme.on_block(tint));
        line.push_span(Span::styled(glyph(calls, capacity).to_string(), style));
    }
    line
}

/// The character for one bar or two, each with so many of the `capacity` calls that would fill it.
fn glyph(calls: &[u64], capacity: u64) -> char {
    let height = |count: u64| (TALLEST_BAR * count).div_ceil(capacity).min(TALLEST_BAR) as usize;
    match *calls {
        [left, right] => {
            let dots = LEFT_BARS[height(left)] + RIGHT_BARS[height(right)];
            char::from_u32(BRAILLE_BLANK + dots).unwrap_or(' ')
        }
        _ => ASCII_BARS[height(calls[0])],
    }
}
