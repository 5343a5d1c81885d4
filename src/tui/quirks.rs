//! Where terminals and crossterm fall short of each other.

use std::io::{self, Write};

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers};

const ALT_GR: KeyModifiers = KeyModifiers::CONTROL.union(KeyModifiers::ALT);

/// What opens a control sequence.
const CSI: &str = "\x1b[";
/// `38;5;n` and `48;5;n` set the text and the background to colour `n` of 256.
const SET_TEXT: u8 = 38;
const SET_BACKGROUND: u8 = 48;
const OF_256: u8 = 5;

/// Mends events that arrived together. `has_alt_gr`: AltGr comes as Ctrl and Alt, as on Windows.
pub fn mended(mut events: &[Event], has_alt_gr: bool) -> Vec<Event> {
    let mut mended = Vec::new();
    while let Some(first) = events.first() {
        if let Some((key, length)) = option_key(events) {
            mended.push(Event::Key(KeyEvent::new(key, KeyModifiers::ALT)));
            events = &events[length..];
        } else {
            mended.push(if has_alt_gr { without_alt_gr(first) } else { first.clone() });
            events = &events[1..];
        }
    }
    mended
}

/// A sign that is typed with AltGr is only that sign.
fn without_alt_gr(event: &Event) -> Event {
    if let Event::Key(key) = event
        && let KeyCode::Char(sign) = key.code
        && key.modifiers.contains(ALT_GR)
        && !sign.is_ascii_alphabetic()
    {
        return Event::Key(KeyEvent { modifiers: key.modifiers - ALT_GR, ..*key });
    }
    event.clone()
}

/// Whether `events` end as such a key starts, so that the rest of it should be waited for.
pub fn may_start_option_key(events: &[Event]) -> bool {
    let code = |event: &Event| event.as_key_event().map(|key| key.code);
    let last: Vec<Option<KeyCode>> = events[events.len().saturating_sub(3)..].iter().map(code).collect();
    matches!(
        last[..],
        [.., Some(KeyCode::Esc)]
            | [.., Some(KeyCode::Esc), Some(KeyCode::Char('[' | 'O'))]
            | [Some(KeyCode::Esc), Some(KeyCode::Char('[')), Some(KeyCode::Char('0'..='9'))]
    )
}

/// macOS sends Option-Right as `ESC ESC [ C`, which crossterm takes for Esc, `[` and `C`. If `events`
/// start so, gives the key that was meant and how many events it became.
fn option_key(events: &[Event]) -> Option<(KeyCode, usize)> {
    let code = |place: usize| events.get(place)?.as_key_event().map(|key| key.code);
    if code(0)? != KeyCode::Esc || !matches!(code(1)?, KeyCode::Char('[' | 'O')) {
        return None;
    }
    let ends_in_tilde = code(3) == Some(KeyCode::Char('~'));
    match code(2)?.as_char()? {
        'A' => Some((KeyCode::Up, 3)),
        'B' => Some((KeyCode::Down, 3)),
        'C' => Some((KeyCode::Right, 3)),
        'D' => Some((KeyCode::Left, 3)),
        'H' => Some((KeyCode::Home, 3)),
        'F' => Some((KeyCode::End, 3)),
        '3' if ends_in_tilde => Some((KeyCode::Delete, 4)),
        '5' if ends_in_tilde => Some((KeyCode::PageUp, 4)),
        '6' if ends_in_tilde => Some((KeyCode::PageDown, 4)),
        _ => None,
    }
}

/// Sends a frame at a time. crossterm names even the first 16 colours in the codes for 256, so
/// for a terminal that has only 16 they are rewritten.
pub struct Output {
    frame: Vec<u8>,
    has_sixteen_colours: bool,
}

impl Output {
    pub fn new(has_sixteen_colours: bool) -> Self {
        Self { frame: Vec::new(), has_sixteen_colours }
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.frame.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        let mut frame = std::mem::take(&mut self.frame);
        if self.has_sixteen_colours {
            frame = in_sixteen_colours(&String::from_utf8_lossy(&frame)).into_bytes();
        }
        io::stdout().write_all(&frame)?;
        io::stdout().flush()
    }
}

fn in_sixteen_colours(frame: &str) -> String {
    let mut parts = frame.split(CSI);
    let mut rewritten = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        rewritten += CSI;
        rewritten += with_short_codes(part).as_deref().unwrap_or(part);
    }
    rewritten
}

/// `part` is a control sequence and the text after it. Gives `None` unless the sequence sets a style.
fn with_short_codes(part: &str) -> Option<String> {
    let (sequence, text) = part.split_once('m')?;
    let mut codes: Vec<u8> = Vec::new();
    for code in sequence.split(';') {
        codes.push(code.parse().ok()?);
    }
    let mut short_codes = Vec::new();
    let mut rest = &codes[..];
    while let Some(&first) = rest.first() {
        if let [layer @ (SET_TEXT | SET_BACKGROUND), OF_256, colour @ ..16, ..] = *rest {
            short_codes.push(short_code(layer, colour).to_string());
            rest = &rest[3..];
        } else {
            short_codes.push(first.to_string());
            rest = &rest[1..];
        }
    }
    Some(format!("{}m{text}", short_codes.join(";")))
}

/// Eight plain colours and eight bright ones each have a run of codes, for text and for background.
fn short_code(layer: u8, colour: u8) -> u8 {
    let first_plain = if layer == SET_TEXT { 30 } else { 40 };
    let first_bright = if layer == SET_TEXT { 90 } else { 100 };
    if colour < 8 { first_plain + colour } else { first_bright + (colour - 8) }
}

/// Whether the locale, which `variable` looks up, rules UTF-8 out. With none set, as in most
/// containers, the terminal is far more likely to have it than not.
pub fn lacks_utf8(variable: impl Fn(&str) -> Option<String>) -> bool {
    for name in ["LC_ALL", "LC_CTYPE", "LANG"] {
        if let Some(locale) = variable(name)
            && !locale.is_empty()
        {
            return !locale.to_lowercase().replace('-', "").contains("utf8");
        }
    }
    false
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn option_right_is_one_key_and_alt_gr_types_its_sign() {
        let key = |code, modifiers| Event::Key(KeyEvent::new(code, modifiers));
        let plain = |code| key(code, KeyModifiers::NONE);
        let bracket = key(KeyCode::Char('['), KeyModifiers::CONTROL | KeyModifiers::ALT);
        let events = [plain(KeyCode::Esc), plain(KeyCode::Char('[')), plain(KeyCode::Char('C')), bracket.clone()];
        let right = key(KeyCode::Right, KeyModifiers::ALT);
        assert_eq!(mended(&events, true), [right.clone(), plain(KeyCode::Char('['))]);
        assert_eq!(mended(&events, false), [right, bracket]);
    }

    #[test]
    fn only_colour_codes_are_rewritten() {
        let frame = "\x1b[2;3H38;5;1m\x1b[38;5;1;48;5;12mmap\x1b[0m";
        assert_eq!(in_sixteen_colours(frame), "\x1b[2;3H38;5;1m\x1b[31;104mmap\x1b[0m");
    }
}
