//! Users' text made safe to show, and numbers put into words.

use std::fmt::Display;
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

/// False for whatever could steer a terminal or reorder a line.
pub fn is_printable(c: char) -> bool {
    !c.is_control() && !matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

pub fn printable(text: &str) -> String {
    let safe = |c: char| match c {
        '\t' | '\n' | '\r' => ' ',
        _ if is_printable(c) => c,
        _ => '\u{fffd}',
    };
    text.chars().map(safe).collect()
}

/// "1 call", "2 calls".
pub fn counted(count: impl Display, noun: &str) -> String {
    let count = count.to_string();
    if count == "1" {
        return format!("1 {noun}");
    }
    let ending = if noun.ends_with('s') { "es" } else { "s" };
    format!("{count} {noun}{ending}")
}

/// "1st", "12th", "23rd".
pub fn ordinal(number: usize) -> String {
    let is_teen = number / 10 % 10 == 1;
    let ending = match number % 10 {
        _ if is_teen => "th",
        1 => "st",
        2 => "nd",
        3 => "rd",
        _ => "th",
    };
    format!("{number}{ending}")
}

/// "3 8 13".
pub fn spaced(items: impl IntoIterator<Item = impl Display>) -> String {
    let words: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    words.join(" ")
}

/// `text` padded to `width` columns, which `format!` would get wrong for wide characters.
pub fn padded(text: &str, width: usize) -> String {
    let padding = " ".repeat(width.saturating_sub(text.width()));
    format!("{text}{padding}")
}

/// `text` within `width` columns, ending in an ellipsis if it had to be cut.
pub fn clipped(text: &str, width: usize) -> String {
    if text.width() <= width {
        return text.to_owned();
    }
    let mut kept = String::new();
    let Some(room) = width.checked_sub(1) else { return kept };
    let mut used = 0;
    for letter in text.chars() {
        used += letter.width().unwrap_or(0);
        if used > room {
            break;
        }
        kept.push(letter);
    }
    kept.push('…');
    kept
}

/// `number` rounded to so many significant digits.
pub fn to_digits(number: f64, digits: usize) -> f64 {
    format!("{number:.decimals$e}", decimals = digits - 1).parse().unwrap_or(number)
}

/// "a, b and c".
pub fn listed(items: &[String]) -> String {
    match items {
        [] => String::new(),
        [only] => only.clone(),
        [others @ .., last] => format!("{} and {last}", others.join(", ")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn escape_sequences_and_direction_overrides_are_replaced() {
        assert_eq!(printable("a\x1b[2J\u{9b}\u{202e}\n東"), "a\u{fffd}[2J\u{fffd}\u{fffd} 東");
    }

    #[test]
    fn nouns_agree_with_their_numbers() {
        assert_eq!([counted(1, "call"), counted(0, "call"), counted(2, "pass")], ["1 call", "0 calls", "2 passes"]);
    }
}
