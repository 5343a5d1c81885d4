//! A cell's channels across the whole band, in a few characters.

use ratatui::style::Style;
use ratatui::text::Span;

use crate::model::Channel;
use crate::scene::map::Entry;
use crate::tui::theme::Theme;

/// The dots of a braille bar of each height, in the left and in the right half of a character.
const BARS: [[u32; 5]; 2] = [[0, 0x40, 0x44, 0x46, 0x47], [0, 0x80, 0xa0, 0xb0, 0xb8]];
const ASCII_BARS: [char; 5] = [' ', '.', ':', ':', '#'];

/// Where one bar stands for many channels, its height tells how full they are.
pub fn spans(
    theme: &Theme,
    held: &[Entry],
    [low, peak]: [Channel; 2],
    own_separation: u32,
    width: usize,
    base: Style,
) -> Vec<Span<'static>> {
    let per_character = if theme.ascii { 1 } else { 2 };
    let (bars, channels) = ((width * per_character) as u64, u64::from(peak - low) + 1);
    let capacity = channels.div_ceil(bars * u64::from(own_separation.max(1)));
    let (mut counts, mut tints) = (vec![0u64; bars as usize], vec![None; width]);
    for entry in held {
        let bar = (u64::from(entry.channel.saturating_sub(low)) * bars / channels).min(bars - 1) as usize;
        counts[bar] += 1;
        tints[bar / per_character] = tints[bar / per_character].max(entry.tint);
    }
    let height = |count: u64| (4 * count).div_ceil(capacity).min(4) as usize;
    let character = |(counts, tint): (&[u64], Option<_>)| {
        let glyph = match *counts {
            [left, right] => char::from_u32(0x2800 + BARS[0][height(left)] + BARS[1][height(right)]).unwrap_or(' '),
            _ => ASCII_BARS[height(counts[0])],
        };
        Span::styled(glyph.to_string(), tint.map_or(base, |tint| theme.on_block(tint)))
    };
    counts.chunks(per_character).zip(tints).map(character).collect()
}
