//! A text list with only its changed fields replaced. Every other byte stays, unless it starts a formula.

use std::collections::HashMap;

use crate::formats::EncodedText;
use crate::formats::table::fields::{Quoting, ends_in_delimiter, fields, raw_fields};
use crate::formats::table::names::one_line;
use crate::formats::table::spreadsheet::{guarded_if_formula, is_formula, push_field, quoted, unguarded};
use crate::formats::text::decode;
use crate::model::sites::{ListFile, SiteTable};

/// The file of `table`, brought up to these `titles` and `rows`. `None` if there is no file, or it cannot be patched.
pub fn patched(table: &SiteTable, titles: &[String], rows: &[Vec<String>]) -> Option<EncodedText> {
    let file = table.original.file.as_ref()?;
    let original = decode::as_written(&file.bytes);
    let body = original.trim_start_matches('\u{feff}');
    let mark = &original[..original.len() - body.len()];
    let (body, tail) = body.split_at(body.trim_end_matches('\u{1a}').len());
    let lines = decode::lines_as_written(body);
    let line_end = lines.first().map(|line| without_end(line).1).filter(|end| !end.is_empty()).unwrap_or("\n");
    let mut patch = Patch { file, lines: &lines, next: 0, line_end, text: mark.to_owned() };

    let cell_on: HashMap<u32, usize> =
        (0..).zip(&table.original.lines).filter_map(|(cell, line)| Some(((*line)?, cell))).collect();
    if let Some(line) = file.heading_line {
        patch.copy_up_to(line);
        patch.rewrite_record(&table.titles, titles)?;
    } else if titles.len() > table.titles.len() {
        // A new column needs a heading to be found by.
        patch.copy_up_to(*file.cell_lines.first()?);
        patch.push_new_record(titles);
    }
    for &line in &file.cell_lines {
        patch.copy_up_to(line);
        match cell_on.get(&line) {
            Some(&cell) => patch.rewrite_record(&table.rows[cell], &rows[cell])?,
            None => _ = patch.take_record(),
        }
    }
    for (row, _) in rows.iter().zip(&table.original.lines).filter(|(_, line)| line.is_none()) {
        patch.add_record(row);
    }
    patch.copy_up_to(u32::MAX);
    Some(EncodedText { text: patch.text + tail, encoding: original.encoding })
}

fn without_end(line: &str) -> (&str, &str) {
    line.split_at(line.trim_end_matches(['\r', '\n']).len())
}

struct Patch<'a> {
    file: &'a ListFile,
    lines: &'a [&'a str],
    /// The first line that has not been dealt with, from 0.
    next: usize,
    line_end: &'a str,
    text: String,
}

impl Patch<'_> {
    /// Titles, comments, units and totals, up to this line from 1.
    fn copy_up_to(&mut self, line: u32) {
        while self.next + 1 < line as usize && self.next < self.lines.len() {
            let (record, end) = without_end(self.lines[self.next]);
            let kept = raw_fields(record, self.file.delimiter).into_iter().map(|raw| self.kept(raw)).collect();
            self.push_record(kept, end);
            self.next += 1;
        }
    }

    /// With its line end. A quoted field may run over several lines.
    fn take_record(&mut self) -> Option<String> {
        let mut record = String::new();
        let mut quoting = Quoting::FieldStart;
        loop {
            let line = self.lines.get(self.next)?;
            record += line;
            self.next += 1;
            quoting = quoting.after(line, self.file.delimiter);
            if quoting != Quoting::Open {
                return Some(record);
            }
        }
    }

    /// `None` if the record is not the one that was read as `old`.
    fn rewrite_record(&mut self, old: &[String], new: &[String]) -> Option<()> {
        let whole = self.take_record()?;
        let (record, end) = without_end(&whole);
        let raw = raw_fields(record, self.file.delimiter);
        let mut written: Vec<String> = raw.iter().map(|raw| self.kept(raw)).collect();
        for (column, field) in new.iter().enumerate() {
            let place = self.file.margin + column;
            let was = old.get(column).map_or("", String::as_str);
            if one_line(&unguarded(&one_line(&self.value_of(raw.get(place).unwrap_or(&""))))) != one_line(was) {
                return None;
            }
            if field != was || (column >= old.len() && place >= raw.len()) {
                written.resize(written.len().max(place + 1), String::new());
                let was_quoted = raw.get(place).is_some_and(|raw| raw.starts_with('"'));
                let last_filled = written[..place].iter().rfind(|before| !before.is_empty());
                let follows_delimiter = last_filled.is_some_and(|before| ends_in_delimiter(before));
                written[place] = self.fresh(field, was_quoted || follows_delimiter);
            }
        }
        self.push_record(written, end);
        Some(())
    }

    fn add_record(&mut self, row: &[String]) {
        if !self.text.ends_with(['\r', '\n']) {
            self.text += self.line_end;
        }
        self.push_new_record(row);
    }

    fn push_new_record(&mut self, row: &[String]) {
        let margin = std::iter::repeat_n(String::new(), self.file.margin);
        let written = margin.chain(row.iter().map(|field| self.fresh(field, false))).collect();
        self.push_record(written, self.line_end);
    }

    fn push_record(&mut self, written: Vec<String>, end: &str) {
        self.text += &written.join(char::from(self.file.delimiter).encode_utf8(&mut [0; 4]));
        self.text += end;
    }

    fn value_of(&self, raw: &str) -> String {
        let plain = raw.replace("\r\n", "\n").replace('\r', "\n");
        fields(&plain, self.file.delimiter).next().unwrap_or_default().into_owned()
    }

    fn kept(&self, raw: &str) -> String {
        let mut field = raw.to_owned();
        if raw.contains(['=', '+', '-', '@']) && is_formula(&self.value_of(raw)) {
            field.insert(
                raw.find('"').filter(|&quote| raw[..quote].trim().is_empty()).map_or(0, |quote| quote + 1),
                '\'',
            );
        }
        field
    }

    fn fresh(&self, text: &str, must_quote: bool) -> String {
        let text = guarded_if_formula(text);
        if must_quote || text.contains(char::from(self.file.delimiter)) {
            return quoted(&text);
        }
        let mut field = String::new();
        push_field(&mut field, &text);
        field
    }
}
