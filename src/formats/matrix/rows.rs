//! Sorts the lines of a sheet into rows of numbers and the words around them.

use crate::formats::number::{is_numeric, whole};
use crate::formats::sheet::{self, Record};
use crate::formats::spreadsheet::unguarded;
use crate::model::{Error, Result};

/// A row of numbers.
#[derive(Clone, Debug)]
pub struct Row {
    pub line: usize,
    /// The words before the numbers.
    pub label: Option<String>,
    /// The label says that these are demands.
    pub is_demands: bool,
    /// `None` is a blank.
    pub values: Vec<Option<u32>>,
    /// The fields of the line of words just above, if there is one.
    pub heading: Vec<String>,
}

#[derive(Default)]
pub struct Sheet {
    pub rows: Vec<Row>,
    /// A line such as "Number of cells: 21", and its number.
    pub stated_cells: Option<(usize, u32)>,
    /// It has the heading that hexspan writes, so the first column holds names whatever they look like.
    pub is_ours: bool,
}

const DEMAND_WORDS: [&str; 10] =
    ["demand", "requirement", "traffic", "calls", "load", "lambda", "λ", "trx", "bedarf", "req"];
const MATRIX_WORDS: [&str; 4] = ["matrix", "separation", "compatibility", "constraint"];

fn mentions(text: &str, words: &[&str]) -> bool {
    let text = text.to_lowercase();
    text.split(|c: char| !c.is_alphabetic())
        .any(|word| words.contains(&word) || words.contains(&word.trim_end_matches('s')))
}

/// Whether `text` announces demands, and not a matrix as well.
pub fn names_demands(text: &str) -> bool {
    mentions(text, &DEMAND_WORDS) && !mentions(text, &MATRIX_WORDS)
}

fn is_blank(field: &str) -> bool {
    ["", "-", "–", "—", ".", "·"].contains(&field)
}

pub fn read(text: &str) -> Result<Sheet> {
    let mut sheet = Sheet::default();
    let mut heading = Vec::new();
    let mut column_names: Vec<String> = Vec::new();
    for mut record in sheet::records(text)? {
        if !sheet.is_ours && record.fields.len() >= 2 && record.fields[..2] == ["cell", "demand"] && !record.spaced {
            let names = record.fields.iter().skip(2).filter(|field| !field.is_empty()).count();
            // With no names after it, this heads a list of demands, unless nothing follows at all.
            sheet.is_ours = names > 0 || text.trim().lines().count() == 1;
            column_names = record.fields.iter().map(|name| unguarded(name).to_owned()).collect();
            sheet.stated_cells = sheet.is_ours.then_some((record.line, names as u32));
            heading = record.fields;
            continue;
        }
        if !sheet.is_ours {
            tidy(&mut record);
        }
        let label_length = if sheet.is_ours { 1 } else { label_length(&record) };
        let (label, values) = record.fields.split_at(label_length.min(record.fields.len()));
        let label = Some(unguarded(&label.join(" ")).to_owned()).filter(|label| !label.is_empty());
        let is_empty_row = values.iter().all(|value| is_blank(value))
            && label.as_ref().is_some_and(|label| column_names.contains(label));
        if sheet.is_ours || is_empty_row && !record.spaced || holds_numbers(label.as_deref(), values, record.spaced) {
            let value = |(place, field): (usize, &String)| {
                let placed = |error: Error| {
                    Error::new(format!("in field {place}, {}", error.cause), error.remedy).at_line(record.line)
                };
                (!is_blank(field)).then(|| whole(field).map_err(placed)).transpose()
            };
            let values = (label_length + 1..).zip(values).map(value).collect::<Result<_>>()?;
            if label.as_deref().is_some_and(|label| {
                mentions(label, &["total", "sum"])
                    && !names_demands(label)
                    && !column_names.iter().any(|name| name == label)
            }) {
                return Err(Error::new("this is a row of totals, which is no part of the matrix", "Remove it")
                    .at_line(record.line));
            }
            let is_demands = !sheet.is_ours && label.as_deref().is_some_and(names_demands);
            sheet.rows.push(Row {
                line: record.line,
                label,
                is_demands,
                values,
                heading: std::mem::take(&mut heading),
            });
        } else if record.fields.iter().any(|field| field.contains(char::is_alphanumeric)) {
            sheet.stated_cells = sheet.stated_cells.or(stated_cells(&record));
            if !record.spaced && record.fields.iter().filter(|field| !field.is_empty()).count() > 1 {
                column_names.clone_from(&record.fields);
            }
            heading = record.fields;
        }
    }
    sheet.drop_numbered_titles();
    sheet.drop_blanks_under_labels();
    Ok(sheet)
}

/// Parts `Demand: 8` into a label and a number, and drops the brackets and row ends of code and LaTeX.
fn tidy(record: &mut Record) {
    let strip = |field: &str| field.trim_matches(['[', ']', '(', ')', '{', '}', '\\', ';', ' ']).to_owned();
    let labelled =
        record.fields[0].rsplit_once([':', '=']).map(|(label, first)| [label.trim().to_owned(), strip(first)]);
    if let Some(parts) =
        labelled.filter(|[label, first]| is_numeric(first) && !is_numeric(label) && label.contains(char::is_alphabetic))
    {
        record.fields.splice(..1, parts);
    }
    if record.spaced && record.fields.get(1).is_some_and(|field| field == "=") {
        record.fields.remove(1);
    }
    for field in &mut record.fields {
        let bare = strip(field);
        if bare.is_empty() || is_numeric(&bare) {
            *field = bare;
        }
    }
    if record.spaced {
        record.fields.retain(|field| !field.is_empty());
    }
}

/// How many fields at the start of the record are words.
fn label_length(record: &Record) -> usize {
    let words = record.fields.iter().take_while(|field| !is_numeric(field) && !is_blank(field)).count();
    if record.spaced { words } else { words.min(1) }
}

/// Whether this is a row of numbers, perhaps with a slip in it, rather than a title or a heading.
fn holds_numbers(label: Option<&str>, values: &[String], spaced: bool) -> bool {
    let numbers = values.iter().filter(|value| is_numeric(value)).count();
    let words = values.iter().filter(|value| !is_blank(value)).count() - numbers;
    let is_title = label.is_some_and(|label| {
        let is_phrase = spaced && label.contains(' ') && !names_demands(label);
        numbers == 1 && (is_phrase || mentions(label, &MATRIX_WORDS) || mentions(label, &["cells", "source", "table"]))
            || spaced && words >= numbers
    });
    numbers > 0 && numbers >= words && !is_title && !values.iter().any(|value| names_demands(value))
}

fn stated_cells(record: &Record) -> Option<(usize, u32)> {
    let mut fields = record.fields.iter().filter(|field| !field.is_empty());
    let count = whole(fields.next_back()?).ok()?;
    let words = fields.map(|field| field.to_lowercase()).collect::<Vec<_>>().join(" ");
    let is_count = ["cells", "number of cells", "no. of cells"].contains(&words.trim_end_matches([':', '=', ' ']));
    is_count.then_some((record.line, count))
}

impl Sheet {
    /// Where only some rows have a label, the others may leave its column blank.
    fn drop_blanks_under_labels(&mut self) {
        let (labelled, bare): (Vec<_>, Vec<_>) = self.rows.iter_mut().partition(|row| row.label.is_some());
        if !labelled.is_empty() && bare.iter().all(|row| row.values.first() == Some(&None)) {
            bare.into_iter().for_each(|row| _ = row.values.remove(0));
        }
    }

    /// "Problem 2", or a lone count, above the table. Unlike the tip of a triangle or the start
    /// of a list of demands, it is followed by a long row.
    fn drop_numbered_titles(&mut self) {
        while let [first, second, _, ..] = &self.rows[..] {
            let numbers = |row: &Row| row.values.iter().flatten().count();
            let is_unrelated = numbers(second) > 2 || first.label.is_some() && second.label.is_none();
            if self.is_ours
                || first.values.len() > 1 && second.label.is_some() == first.label.is_some()
                || numbers(first) != 1
                || !is_unrelated
            {
                return;
            }
            let title = self.rows.remove(0);
            if title.label.is_none() {
                self.stated_cells = title.values[0].map(|count| (title.line, count));
            }
        }
    }
}
