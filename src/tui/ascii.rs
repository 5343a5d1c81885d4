//! `--ascii`: a last pass over a finished frame, so that no panel needs a second set of glyphs.

use ratatui::buffer::Buffer;

pub fn flatten(buffer: &mut Buffer) {
    for cell in &mut buffer.content {
        if !cell.symbol().is_ascii() {
            let glyph = cell.symbol().chars().next().unwrap_or(' ');
            cell.set_char(stand_in(glyph));
        }
    }
}

fn stand_in(glyph: char) -> char {
    match glyph {
        '─' | '–' | '╌' => '-',
        '━' => '=',
        '░' => '-',
        '▒' => 'X',
        '▓' => '%',
        '▚' => '/',
        '†' => '+',
        '┊' => ':',
        '▽' => 'V',
        '│' | '┃' | '▏' => '|',
        '┏' | '┓' | '┗' | '┛' | '└' | '┘' | '╭' | '╮' | '╰' | '╯' | '┼' | '┬' | '┴' | '├' | '┤' | '✓' => {
            '+'
        }
        '▁' | '▂' | '□' => '_',
        '▃' | '▄' | '▅' => 'o',
        '▆' | '▇' | '█' | '▌' | '■' => '#',
        '→' | '▸' | '▶' | '›' | '≥' => '>',
        '←' | '◂' | '◀' => '<',
        '↑' | '▲' => '^',
        '↓' | '▼' => 'v',
        '•' | '◆' | '◇' => '*',
        '●' => '@',
        '○' => 'o',
        '±' | '≈' | '…' => '~',
        '×' | '✗' => 'x',
        // Braille, without dots and with some.
        '\u{2800}' => ' ',
        '·' | '\u{2801}'..='\u{28ff}' => '.',
        _ => '?',
    }
}
