//! Text to rows of fields, whatever parts them.

use std::borrow::Cow;

use super::code::{self, first_line, is_place_mark};
use super::{Grid, titles};
use crate::formats::text::number::is_numeric;
use crate::model::{Error, Result};

const DELIMITERS: [u8; 5] = *b"\t;|&,";

/// What the text may hold besides a plain table.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    Plain,
    /// Arrays as programs write them, LaTeX's row ends, and labels such as `Demand: 8`.
    Loose,
}

/// Whether `text` starts as the CSV that hexspan writes does. The names in it may look like any
/// other syntax, so none is looked for.
pub fn has_our_heading(text: &str) -> bool {
    text.trim_start().starts_with("cell,")
}

pub fn grid(text: &str, dialect: Dialect) -> Result<Grid> {
    let mut grid = Grid::default();
    grid.is_ours = has_our_heading(text);
    let (delimiter, is_loose) = (delimiter(text), dialect == Dialect::Loose && !grid.is_ours);
    let (mut rest, mut line, mut arrays) = (text, 1, code::Arrays::default());
    while !rest.is_empty() {
        let first = first_line(rest);
        let length = if let Some(comment) = comment(first, delimiter).filter(|it| !grid.is_ours || !it.contains(',')) {
            take_comment(&mut grid, comment, line, delimiter);
            first.len()
        } else if declared(first).is_some() || is_rule(first) && !grid.is_ours {
            first.len()
        } else if is_loose && let Some(length) = arrays.take(&mut grid, rest, line)? {
            length
        } else {
            let length = record_length(rest, delimiter).map_err(|error| error.at_line(line))?;
            take_record(&mut grid, &rest[..length], line, delimiter, is_loose);
            length
        };
        let end = length + usize::from(rest[length..].starts_with('\n'));
        line += if length == first.len() { 1 } else { rest[..end].matches('\n').count() };
        rest = &rest[end..];
    }
    grid.drop_margin();
    Ok(grid)
}

/// A line such as `#7,5,2` is a row of the cell #7.
fn comment(line: &str, delimiter: u8) -> Option<&str> {
    let text = line.trim_start().strip_prefix(['#', '%']).or_else(|| line.trim_start().strip_prefix("//"))?;
    let is_row = text.contains(char::from(delimiter)) && !text.starts_with([' ', '/']);
    (!is_row).then(|| text.trim())
}

/// numpy writes its heading as a comment. Other comments are dropped.
fn take_comment(grid: &mut Grid, comment: &str, line: usize, delimiter: u8) {
    let has_title = || comment.split([' ', char::from(delimiter)]).any(titles::is_known);
    if titles::is_demand(comment) || grid.len() == 0 && has_title() && !comment.contains(':') {
        take_record(grid, comment, line, delimiter, false);
    } else if grid.len() == 0 && grid.preamble.len() < 1000 {
        grid.preamble.extend([comment, "\n"]);
    }
}

/// The lines that Markdown and LaTeX draw between rows.
fn is_rule(line: &str) -> bool {
    let is_dashes = line.contains("---") && line.chars().all(|c| "-|+:= ".contains(c));
    is_dashes || line.starts_with("```") || ["\\hline", "\\toprule", "\\midrule", "\\bottomrule"].contains(&line.trim())
}

/// A quoted field may run over several lines.
fn record_length(text: &str, delimiter: u8) -> Result<usize> {
    let first = first_line(text);
    let is_odd = |line: &str| line.bytes().filter(|&byte| byte == b'"').count() % 2 == 1;
    if !is_odd(first) || !first.split(char::from(delimiter)).any(|field| field.trim_start().starts_with('"')) {
        return Ok(first.len());
    }
    let mut length = first.len();
    for line in text[length..].split('\n').skip(1) {
        length += 1 + line.len();
        if is_odd(line) {
            return Ok(length);
        }
    }
    Err(Error::new("a quotation mark is never closed", "Close it or remove it"))
}

fn take_record(grid: &mut Grid, record: &str, line: usize, delimiter: u8, is_loose: bool) {
    let mut record = record;
    if is_loose {
        record =
            record.trim_end_matches(' ').trim_end_matches("\\hline").trim_end_matches(' ').trim_end_matches("\\\\");
    }
    let is_spaced = fields(record, delimiter).nth(1).is_none();
    let mut is_first = is_loose;
    let mut push = |field: &str| match std::mem::take(&mut is_first).then(|| labelled_number(field)).flatten() {
        Some(parts) => parts.into_iter().for_each(|part| grid.push(part)),
        None => grid.push(field),
    };
    if is_spaced {
        // A list of demands may have commas where the matrix has another delimiter.
        let is_list = record.matches(',').count() > 1;
        let spaced = record.replace(|c: char| c.is_whitespace() || is_list && c == ',', " ");
        let words = fields(spaced.trim().trim_end_matches(';'), b' ');
        words.filter(|word| !(is_loose && (word == "=" || is_place_mark(word)))).for_each(|word| push(&word));
    } else {
        fields(record, delimiter).for_each(|field| push(&field));
    }
    grid.end_row(line, is_spaced);
}

/// `Demand: 8` as a label and a number.
fn labelled_number(field: &str) -> Option<[&str; 2]> {
    let (label, number) = field.rsplit_once([':', '='])?;
    let is_parted = number.starts_with(' ') || field.contains('=') || titles::is_demand(label);
    (is_parted && is_numeric(number.trim()) && label.contains(char::is_alphabetic))
        .then(|| [label.trim(), number.trim()])
}

/// The trimmed fields of a record. Unlike the csv crate, this allows spaces around a quoted field,
/// and can part at runs of spaces.
fn fields(record: &str, delimiter: u8) -> impl Iterator<Item = Cow<'_, str>> {
    let mut rest = Some(record);
    std::iter::from_fn(move || {
        let text = rest?.trim_start_matches(' ');
        let closed_at = text.strip_prefix('"').and_then(closing_quote).map_or(0, |end| end + 1);
        let end = text.bytes().skip(closed_at).position(|byte| byte == delimiter).map(|end| closed_at + end);
        rest = end.map(|end| &text[end + 1..]);
        let field = text[..end.unwrap_or(text.len())].trim();
        Some(match field.get(1..closed_at).filter(|_| closed_at + 1 == field.len()) {
            Some(inner) if inner.bytes().any(|byte| byte == b'"' || byte == b'\n') => {
                inner.trim().replace("\"\"", "\"").replace('\n', " ").into()
            }
            Some(inner) => inner.trim().into(),
            None => field.into(),
        })
    })
}

fn closing_quote(text: &str) -> Option<usize> {
    let mut bytes = text.bytes().enumerate().peekable();
    while let Some((at, byte)) = bytes.next() {
        if byte == b'"' && bytes.next_if(|&(_, next)| next == b'"').is_none() {
            return Some(at);
        }
    }
    None
}

/// The delimiter that Excel's `sep=;` line declares.
fn declared(line: &str) -> Option<u8> {
    match line.trim_matches([' ', '"']).as_bytes() {
        [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', delimiter] if delimiter.is_ascii() => Some(*delimiter),
        _ => None,
    }
}

/// The delimiter that parts a number from another field on the most lines, or failing that, any
/// two fields. A comma loses a tie, since in `5,0;2,0` it is a decimal mark.
fn delimiter(text: &str) -> u8 {
    let sample = || text.lines().filter(|line| !line.trim().is_empty()).take(200);
    let lines_parted_by = |delimiter: u8| {
        let parted = sample().map(|line| line.trim_end()).filter(|line| fields(line, delimiter).nth(1).is_some());
        let is_numbers = |field: Cow<'_, str>| !field.is_empty() && field.split_whitespace().all(is_numeric);
        let with_numbers = parted.clone().filter(|line| fields(line, delimiter).any(is_numbers)).count();
        (with_numbers, with_numbers == 0 && 2 * parted.count() > sample().count())
    };
    let counted = DELIMITERS.into_iter().rev().map(|delimiter| (lines_parted_by(delimiter), delimiter));
    let most = || counted.filter(|&(lines, _)| lines > (0, false)).max_by_key(|&(lines, _)| lines).map(|(_, it)| it);
    let stated = |line: &str| declared(line).or(has_our_heading(line).then_some(b','));
    sample().next().and_then(stated).or_else(most).unwrap_or(b',')
}
