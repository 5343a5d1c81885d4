//! `--ascii`: a last pass over a finished frame, so that no panel needs a second set of glyphs.

use ratatui::buffer::Buffer;

pub fn flatten(buffer: &mut Buffer) {
    for cell in buffer.content.iter_mut().filter(|cell| !cell.symbol().is_ascii()) {
        let plain = match cell.symbol().chars().next().unwrap_or(' ') {
            '─' | '–' | '╌' => '-',
            '━' => '=',
            '░' => '-',
            '▒' => 'X',
            '†' => '+',
            '┊' => ':',
            '▽' => 'V',
            '│' | '┃' | '▏' => '|',
            '┏' | '┓' | '┗' | '┛' | '╭' | '╮' | '╰' | '╯' | '┼' | '✓' => '+',
            '▁' | '▂' => '_',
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
            '\u{2800}' => ' ',
            '·' | '\u{2801}'..='\u{28ff}' => '.',
            _ => '?',
        };
        cell.set_char(plain);
    }
}
