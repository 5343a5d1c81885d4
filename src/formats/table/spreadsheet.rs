//! Writing CSV so that users' text stays text when a spreadsheet opens it.

use crate::model::text::is_printable;

const ESCAPE: &str = "\\u{";

fn needs_guard(text: &str) -> bool {
    text.trim_start_matches(['\'', ' ']).starts_with(['=', '+', '-', '@'])
}

/// `text` as a field, with an apostrophe before anything that would start a formula. What is not
/// safe to show, and space that a reader would trim, is spelled as `\u{9}`.
pub fn guarded(text: &str) -> String {
    let spelled = |(at, c): (usize, char)| {
        let is_at_end = at == 0 || at + c.len_utf8() == text.len();
        match !is_printable(c) || c.is_whitespace() && is_at_end || c == '\u{feff}' || text[at..].starts_with(ESCAPE) {
            true => c.escape_unicode().to_string(),
            false => c.to_string(),
        }
    };
    let text: String = text.char_indices().map(spelled).collect();
    if needs_guard(&text) { format!("'{text}") } else { text }
}

/// Undoes [`guarded`].
pub fn unguarded(field: &str) -> String {
    let mut parts = field.strip_prefix('\'').filter(|text| needs_guard(text)).unwrap_or(field).split(ESCAPE);
    let mut text = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let spelled = |(code, rest)| Some((char::from_u32(u32::from_str_radix(code, 16).ok()?)?, rest));
        match part.split_once('}').and_then(spelled) {
            Some((c, rest)) => text.extend([c].into_iter().chain(rest.chars())),
            None => text.extend([ESCAPE, part]),
        }
    }
    text
}

/// Rows as comma-separated text.
pub fn csv<Row: IntoIterator<Item = String>>(rows: impl IntoIterator<Item = Row>) -> String {
    let mut writer = csv::WriterBuilder::new().flexible(true).from_writer(Vec::new());
    for row in rows {
        // Writing to memory cannot fail.
        _ = writer.write_record(row);
    }
    String::from_utf8(writer.into_inner().unwrap_or_default()).unwrap_or_default()
}
