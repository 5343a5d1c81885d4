//! Bytes to text, however the file was saved. Every text reader gets its input from here.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::foreign;
use crate::formats::Diagnostics;
use crate::model::{Error, Result};

/// The text, with `\n` ending each line.
pub fn text<'b>(bytes: &'b [u8], diagnostics: &mut Diagnostics) -> Result<Cow<'b, str>> {
    foreign::refuse_binary(bytes)?;
    let (marked, mark_length) = Encoding::for_bom(bytes).unwrap_or_else(|| (unmarked_encoding(bytes), 0));
    let body = &bytes[mark_length..];
    let text = match marked.decode_without_bom_handling(body) {
        (text, false) => text,
        _ if marked == UTF_8 && mark_length == 0 => {
            diagnostics.warn("it is not UTF-8, so it was read as Windows-1252; check the names");
            WINDOWS_1252.decode_without_bom_handling(body).0
        }
        (text, true) => {
            return Err(not_text(&text, '\u{fffd}', &format!("broken {}", marked.name())));
        }
    };
    if text.contains('\0') {
        return Err(not_text(&text, '\0', "binary data, not text"));
    }
    if !text.contains('\r') && !text.starts_with('\u{feff}') && !text.ends_with('\u{1a}') {
        return Ok(text);
    }
    // Old DOS tools end a file with Ctrl-Z, and some tools add a second byte-order mark.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
    let mut lines = String::with_capacity(text.len());
    for line in text.split_inclusive('\n') {
        let bare = line.strip_suffix('\n');
        lines.push_str(&bare.map_or(line, |bare| bare.trim_end_matches('\r')).replace('\r', "\n"));
        lines.extend(bare.map(|_| '\n'));
    }
    Ok(lines.into())
}

/// UTF-16 shows itself by the zero half of each digit, comma and line end.
fn unmarked_encoding(bytes: &[u8]) -> &'static Encoding {
    let sample = &bytes[..bytes.len().min(1 << 16)];
    let count = |zero: usize| sample.chunks_exact(2).filter(|unit| unit[zero] == 0 && unit[1 - zero] != 0).count();
    match (count(1), count(0), sample.len() / 64) {
        (little, big, least) if little > least.max(2 * big).max(1) => UTF_16LE,
        (little, big, least) if big > least.max(2 * little).max(1) => UTF_16BE,
        _ => UTF_8,
    }
}

fn not_text(text: &str, culprit: char, what: &str) -> Error {
    let line = 1 + text.chars().take_while(|&c| c != culprit).filter(|&c| c == '\n').count();
    Error::new(format!("the file holds {what}"), "Save it as UTF-8 text").at_line(line)
}
