//! Text to rows of fields, whatever separates them.

use super::number::is_numeric;
use crate::model::{Error, Result};

/// A line that is not blank, with its fields trimmed.
#[derive(Clone, Debug)]
pub struct Record {
    pub line: usize,
    pub fields: Vec<String>,
    /// Split at spaces, so a blank field cannot show and a name may be in pieces.
    pub spaced: bool,
}

const DELIMITERS: [u8; 5] = *b"\t;|&,";

/// Whether `text` starts as the CSV that hexspan writes does. The names in it may look like any
/// other syntax, so none is looked for.
pub fn has_our_heading(text: &str) -> bool {
    text.trim_start().starts_with("cell,")
}

pub fn records(text: &str) -> Result<Vec<Record>> {
    // In MATLAB's `C = [5 2; 2 5]` a semicolon ends a row.
    let is_matlab = !has_our_heading(text) && (text.contains("= [") || text.contains("=["));
    let rows_of = |(number, line)| str::split(line, move |c| is_matlab && c == ';').map(move |row| (number, row));
    let mut lines = (1..).zip(text.lines()).flat_map(rows_of);
    let delimiter = delimiter(lines.clone().map(|(_, line)| line));
    let mut records = Vec::new();
    while let Some((line, first)) = lines.next() {
        if first.trim_start().starts_with('#') && !first.contains(char::from(delimiter)) || declared(first).is_some() {
            continue;
        }
        // A quoted field may run over several lines.
        let mut whole = first.to_owned();
        let mut open = opens_quote(first, delimiter);
        while open {
            let Some((_, next)) = lines.next() else {
                return Err(Error::new("a quotation mark is never closed", "Close it or remove it").at_line(line));
            };
            whole = whole + " " + next;
            open ^= next.matches('"').count() % 2 == 1;
        }
        let mut fields = split(&whole, delimiter);
        let spaced = fields.len() == 1 && !whole.trim_start().starts_with('"');
        if spaced {
            // A list of demands may have commas where the matrix has another delimiter.
            let is_list = whole.matches(',').count() > 1;
            let words = whole.split(|c: char| c.is_whitespace() || is_list && c == ',');
            fields = words.filter(|word| !word.is_empty()).map(str::to_owned).collect();
        }
        if fields.iter().any(|field| !field.is_empty()) {
            records.push(Record { line, fields, spaced });
        }
    }
    drop_margin(&mut records);
    Ok(records)
}

fn opens_quote(line: &str, delimiter: u8) -> bool {
    let starts_field = |field: &str| field.trim_start().starts_with('"');
    line.matches('"').count() % 2 == 1 && line.split(char::from(delimiter)).any(starts_field)
}

fn split(line: &str, delimiter: u8) -> Vec<String> {
    if !line.contains('"') {
        return line.split(char::from(delimiter)).map(|field| field.trim().to_owned()).collect();
    }
    let mut reader = csv::ReaderBuilder::new()
        .delimiter(delimiter)
        .has_headers(false)
        .from_reader(line.trim_matches(' ').as_bytes());
    let record = reader.records().next().and_then(|record| record.ok()).unwrap_or_default();
    // The csv crate leaves the quotes on a field that has a space before them.
    let bare = |field: &str| match field.trim().strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
        Some(inner) if field.starts_with(' ') => inner.trim().to_owned(),
        _ => field.trim().to_owned(),
    };
    record.iter().map(bare).collect()
}

/// The delimiter that Excel's `sep=;` line declares.
fn declared(line: &str) -> Option<u8> {
    match line.trim_matches([' ', '"']).as_bytes() {
        [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', delimiter] if delimiter.is_ascii() => Some(*delimiter),
        _ => None,
    }
}

/// The delimiter that parts a number from another field on the most lines. A comma loses a tie,
/// since in `5,0;2,0` it is a decimal mark.
fn delimiter<'t>(lines: impl Iterator<Item = &'t str> + Clone) -> u8 {
    let sample = || lines.clone().filter(|line| !line.trim().is_empty()).take(200);
    let lines_split_by = |delimiter: u8| {
        let splits = |line: &&str| {
            let fields = split(line.trim_end(), delimiter);
            fields.len() > 1 && fields.iter().any(|field| field.split_whitespace().all(is_numeric) && !field.is_empty())
        };
        sample().filter(splits).count()
    };
    let counted = DELIMITERS.into_iter().rev().map(|delimiter| (lines_split_by(delimiter), delimiter));
    let most =
        || counted.filter(|&(lines, _)| lines > 0).max_by_key(|&(lines, _)| lines).map(|(_, delimiter)| delimiter);
    let stated = |line: &str| declared(line).or(has_our_heading(line).then_some(b','));
    sample().next().and_then(stated).or_else(most).unwrap_or(b',')
}

/// Removes the empty columns to the left of a table.
fn drop_margin(records: &mut [Record]) {
    let blanks = |record: &Record| record.fields.iter().take_while(|field| field.is_empty()).count();
    let is_table_row =
        |record: &&mut Record| !record.spaced && record.fields.iter().filter(|field| !field.is_empty()).count() > 1;
    let margin = records.iter_mut().filter(is_table_row).map(|record| blanks(record)).min().unwrap_or(0);
    for record in records {
        record.fields.drain(..margin.min(blanks(record)));
    }
}
