//! Bytes to text, however the file was saved. Every text reader gets its input from here.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::model::{Error, Result};

/// The text, with `\n` ending each line.
pub fn text(bytes: &[u8], warnings: &mut Vec<String>) -> Result<String> {
    refuse_known_binary(bytes)?;
    let (marked, mark_length) = Encoding::for_bom(bytes).unwrap_or_else(|| (unmarked_encoding(bytes), 0));
    let body = &bytes[mark_length..];
    let text = match marked.decode_without_bom_handling(body) {
        (text, false) => text,
        _ if marked == UTF_8 && mark_length == 0 => {
            warnings.push("it is not UTF-8, so it was read as Windows-1252; check the names".to_owned());
            WINDOWS_1252.decode_without_bom_handling(body).0
        }
        (text, true) => {
            return Err(not_text(&text, '\u{fffd}', &format!("broken {}", marked.name())));
        }
    };
    if text.contains('\0') {
        return Err(not_text(&text, '\0', "binary data, not text"));
    }
    // Old DOS tools end a file with Ctrl-Z, and some tools add a second byte-order mark.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
    Ok(text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n").replace('\u{a0}', " "))
}

/// UTF-16 shows itself by the zero half of each ASCII character.
fn unmarked_encoding(bytes: &[u8]) -> &'static Encoding {
    match bytes {
        [1..=255, 0, 1..=255, 0, ..] => UTF_16LE,
        [0, 1..=255, 0, 1..=255, ..] => UTF_16BE,
        _ => UTF_8,
    }
}

fn refuse_known_binary(bytes: &[u8]) -> Result<()> {
    let (what, remedy) = match bytes {
        [b'P', b'K', 3, 4, ..] | [0xd0, 0xcf, 0x11, 0xe0, ..] => ("a workbook or an archive", "Save the sheet as CSV"),
        [0x1f, 0x8b, ..] => ("compressed with gzip", "Unpack it first"),
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => ("in UTF-32", "Save it as UTF-8"),
        _ => return Ok(()),
    };
    Err(Error::new(format!("the file is {what}"), remedy))
}

fn not_text(text: &str, culprit: char, what: &str) -> Error {
    let line = 1 + text.chars().take_while(|&c| c != culprit).filter(|&c| c == '\n').count();
    Error::new(format!("the file holds {what}"), "Save it as UTF-8 text").at_line(line)
}
