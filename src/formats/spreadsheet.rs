//! Writing CSV so that users' text stays text when a spreadsheet opens it.

use crate::model::text::printable;

fn needs_guard(text: &str) -> bool {
    text.trim_start_matches(['\'', ' ']).starts_with(['=', '+', '-', '@'])
}

/// `text` as a field, with an apostrophe before anything that would start a formula.
pub fn guarded(text: &str) -> String {
    let text = printable(text);
    if needs_guard(&text) { format!("'{text}") } else { text }
}

/// Undoes [`guarded`].
pub fn unguarded(field: &str) -> &str {
    field.strip_prefix('\'').filter(|text| needs_guard(text)).unwrap_or(field)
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
