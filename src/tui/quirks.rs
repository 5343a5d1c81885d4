//! Where terminals and crossterm fall short of each other.

use std::io::{self, Write};

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers};

/// Mends events that arrived together. `has_alt_gr`: AltGr comes as Ctrl and Alt, as on Windows.
pub fn mended(mut events: &[Event], has_alt_gr: bool) -> Vec<Event> {
    let (mut mended, both) = (Vec::new(), KeyModifiers::CONTROL | KeyModifiers::ALT);
    while let [first, ..] = events {
        let (event, length) = option_key(events).unwrap_or_else(|| match first {
            Event::Key(key @ KeyEvent { code: KeyCode::Char(c), modifiers, .. })
                if has_alt_gr && modifiers.contains(both) && !c.is_ascii_alphabetic() =>
            {
                (Event::Key(KeyEvent { modifiers: *modifiers - both, ..*key }), 1)
            }
            other => (other.clone(), 1),
        });
        mended.push(event);
        events = &events[length..];
    }
    mended
}

/// macOS sends Option-Right as `ESC ESC [ C`, which crossterm takes for Esc, `[` and `C`.
fn option_key(events: &[Event]) -> Option<(Event, usize)> {
    let code = |place: usize| events.get(place)?.as_key_event().map(|key| key.code);
    if code(0)? != KeyCode::Esc || !matches!(code(1)?, KeyCode::Char('[' | 'O')) {
        return None;
    }
    let (key, length) = match (code(2)?.as_char()?, code(3).and_then(|code| code.as_char())) {
        ('A', _) => (KeyCode::Up, 3),
        ('B', _) => (KeyCode::Down, 3),
        ('C', _) => (KeyCode::Right, 3),
        ('D', _) => (KeyCode::Left, 3),
        ('H', _) => (KeyCode::Home, 3),
        ('F', _) => (KeyCode::End, 3),
        ('3', Some('~')) => (KeyCode::Delete, 4),
        ('5', Some('~')) => (KeyCode::PageUp, 4),
        ('6', Some('~')) => (KeyCode::PageDown, 4),
        _ => return None,
    };
    Some((Event::Key(KeyEvent::new(key, KeyModifiers::ALT)), length))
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
        io::stdout().write_all(&frame).and_then(|()| io::stdout().flush())
    }
}

fn in_sixteen_colours(frame: &str) -> String {
    let rewritten = |sequence: &str| {
        let (codes, text) = sequence.split_once('m')?;
        let codes: Vec<u8> = codes.split(';').map(|code| code.parse().ok()).collect::<Option<_>>()?;
        let (mut rest, mut plain) = (&codes[..], Vec::new());
        while let [first, ..] = *rest {
            let (code, length) = match *rest {
                [38 | 48, 5, colour @ ..8, ..] => (first - 8 + colour, 3),
                [38 | 48, 5, colour @ ..16, ..] => (first + 44 + colour, 3),
                _ => (first, 1),
            };
            plain.push(code.to_string());
            rest = &rest[length..];
        }
        Some(format!("{}m{text}", plain.join(";")))
    };
    let mut parts = frame.split("\x1b[");
    let before = parts.next().unwrap_or_default().to_owned();
    parts.fold(before, |frame, part| frame + "\x1b[" + rewritten(part).as_deref().unwrap_or(part))
}

/// Whether the locale, which `variable` looks up, rules UTF-8 out. With none set, as in most
/// containers, the terminal is far more likely to have it than not.
pub fn lacks_utf8(variable: impl Fn(&str) -> Option<String>) -> bool {
    let locale = ["LC_ALL", "LC_CTYPE", "LANG"].into_iter().find_map(|name| variable(name).filter(|it| !it.is_empty()));
    locale.is_some_and(|locale| !locale.to_lowercase().replace('-', "").contains("utf8"))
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
