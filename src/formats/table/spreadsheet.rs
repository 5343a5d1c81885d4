//! Writing CSV so that users' text stays text when a spreadsheet opens it.

use crate::model::text::is_printable;

const ESCAPE: &str = "\\u{";

fn needs_guard(text: &str) -> bool {
    text.trim_start_matches(['\'', ' ']).starts_with(['=', '+', '-', '@'])
}

/// `text` as a field, with an apostrophe before anything that would start a formula. What is not
/// safe to show, and space that a reader would trim, is spelled as `\u{9}`.
pub fn guarded(text: &str) -> String {
    let mut field = String::with_capacity(text.len());
    for (at, c) in text.char_indices() {
        let is_at_end = at == 0 || at + c.len_utf8() == text.len();
        let would_be_trimmed = c == '\u{feff}' || (c.is_whitespace() && is_at_end);
        if !is_printable(c) || would_be_trimmed || text[at..].starts_with(ESCAPE) {
            field.extend(c.escape_unicode());
        } else {
            field.push(c);
        }
    }
    if needs_guard(&field) {
        field.insert(0, '\'');
    }
    field
}

/// Undoes [`guarded`].
pub fn unguarded(field: &str) -> String {
    let without_guard = field.strip_prefix('\'').filter(|text| needs_guard(text)).unwrap_or(field);
    let mut parts = without_guard.split(ESCAPE);
    let mut text = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        if let Some((c, rest)) = spelled_character(part) {
            text.push(c);
            text.push_str(rest);
        } else {
            text.push_str(ESCAPE);
            text.push_str(part);
        }
    }
    text
}

/// `9}rest` as a tab and `rest`.
fn spelled_character(after_escape: &str) -> Option<(char, &str)> {
    let (digits, rest) = after_escape.split_once('}')?;
    let code = u32::from_str_radix(digits, 16).ok()?;
    Some((char::from_u32(code)?, rest))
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
