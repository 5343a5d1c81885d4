//! The sheets of an `.xlsx` or `.ods` workbook, one under another.

use std::io::{self, BufReader, Cursor, Read};

use calamine::{Data, Ods, Reader, SheetVisible, Xlsx};
use quick_xml::events::Event;
use zip::ZipArchive;

use super::Grid;
use crate::formats::Diagnostics;
use crate::model::limits::{MAX_FILE_BYTES, at_most};
use crate::model::{Error, Result};

/// A row's line is its number, plus this for each sheet before its own.
const LINES_PER_SHEET: usize = 1 << 21;
const MOST_SHEETS: u64 = 1000;
const MOST_FIELDS: u64 = 30_000_000;
/// calamine lays an `.ods` sheet out in full, at some 60 bytes a field.
const MOST_ODS_FIELDS: u64 = 5_000_000;
const SAVE_AS_CSV: &str = "Save the sheet as CSV";

/// A field that is not empty, by its row and column.
type Entry = (u32, u32, String);
type Archive<'b> = ZipArchive<Cursor<&'b [u8]>>;

pub struct Workbook {
    /// Those that are neither hidden nor empty, in order.
    sheets: Vec<Sheet>,
}

struct Sheet {
    name: String,
    entries: Vec<Entry>,
}

pub fn recognises(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

fn broken(error: impl std::fmt::Display) -> Error {
    Error::new(format!("the workbook cannot be read: {error}"), "Open it in a spreadsheet, and save the sheet as CSV")
}

impl Workbook {
    pub fn open(bytes: &[u8], diagnostics: &mut Diagnostics) -> Result<Self> {
        let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(broken)?;
        check_unpacked_size(&mut archive)?;
        let mut sheets = match ["xl/workbook.xml", "content.xml"].map(|part| archive.by_name(part).is_ok()) {
            [true, _] => sheets(Xlsx::new(Cursor::new(bytes)).map_err(broken)?, xlsx_entries, diagnostics)?,
            [_, true] => {
                check_ods_extent(archive.by_name("content.xml").map_err(broken)?)?;
                sheets(Ods::new(Cursor::new(bytes)).map_err(broken)?, ods_entries, diagnostics)?
            }
            _ => {
                let cause = "the file is a zip archive, but no .xlsx or .ods workbook";
                return Err(Error::new(cause, "Unpack it, or save the table as CSV"));
            }
        };
        sheets.retain(|sheet| !sheet.entries.is_empty());
        sheets.iter_mut().for_each(|sheet| sheet.entries.sort_by_key(|&(row, column, _)| (row, column)));
        Ok(Self { sheets })
    }

    /// Runs `reader` on the sheets whose top rows pass `is_wanted`, or on all if none does.
    pub fn read<T>(
        &self,
        is_wanted: impl Fn(&Grid) -> bool,
        diagnostics: &mut Diagnostics,
        reader: impl FnOnce(&Grid, &mut Diagnostics) -> Result<T>,
    ) -> Result<T> {
        let mut wanted = Vec::new();
        for (number, sheet) in self.sheets.iter().enumerate() {
            let mut top = Grid::default();
            add(&mut top, &sheet.entries[..sheet.entries.len().min(200)], 0)?;
            wanted.push((number, sheet, is_wanted(&top)));
        }
        let has_wanted = wanted.iter().any(|&(.., is_wanted)| is_wanted);
        let mut grid = Grid::default();
        for (number, sheet, is_wanted) in wanted {
            if has_wanted && !is_wanted {
                diagnostics.note(format!("the sheet \"{}\" was left out", sheet.name));
                continue;
            }
            // A sheet's name is a title, which may say that demands follow.
            grid.push(&format!("{}:", sheet.name));
            grid.end_row(number * LINES_PER_SHEET + 1, true);
            add(&mut grid, &sheet.entries, number * LINES_PER_SHEET)?;
        }
        reader(&grid, diagnostics).map_err(|error| self.placed(error))
    }

    fn placed(&self, mut error: Error) -> Error {
        if let Some(line) = error.line.filter(|_| self.sheets.len() > 1) {
            error.cause = format!("in the sheet \"{}\", {}", self.sheets[line / LINES_PER_SHEET].name, error.cause);
            error.line = Some(line % LINES_PER_SHEET);
        }
        error
    }
}

/// Adds the rows, all as wide as the sheet and without the empty columns at its left.
fn add(grid: &mut Grid, entries: &[Entry], lines_before: usize) -> Result<()> {
    let rows = || entries.chunk_by(|a, b| a.0 == b.0);
    let table_starts = rows().filter(|row| row.len() > 1).map(|row| row[0].1);
    let margin = table_starts.min().unwrap_or(u32::MAX);
    let last = entries.iter().map(|entry| entry.1).max().unwrap_or(0);
    for row in rows() {
        let columns = margin.min(row[0].1)..=last;
        let fields = grid.field_count() as u64 + u64::from(last - columns.start());
        at_most("the number of fields", fields, MOST_FIELDS, "Remove what stands far from the table")?;
        let mut entries = row.iter().peekable();
        columns.for_each(|column| grid.push(entries.next_if(|entry| entry.1 <= column).map_or("", |entry| &entry.2)));
        grid.end_row(lines_before + (row[0].0 as usize + 1).min(LINES_PER_SHEET - 1), false);
    }
    Ok(())
}

fn sheets<'b, Book: Reader<Cursor<&'b [u8]>>>(
    mut book: Book,
    entries: fn(&mut Book, &str) -> Result<Vec<Entry>>,
    diagnostics: &mut Diagnostics,
) -> Result<Vec<Sheet>> {
    let (listed, mut sheets, mut count) = (book.sheets_metadata().to_vec(), Vec::new(), 0);
    at_most("the number of sheets", listed.len() as u64, MOST_SHEETS, SAVE_AS_CSV)?;
    for sheet in listed.into_iter().filter(|sheet| sheet.typ == calamine::SheetType::WorkSheet) {
        if sheet.visible != SheetVisible::Visible {
            diagnostics.warn(format!("the hidden sheet \"{}\" was not used", sheet.name));
            continue;
        }
        let entries = entries(&mut book, &sheet.name)?;
        count += entries.len() as u64;
        at_most("the number of fields", count, MOST_FIELDS, SAVE_AS_CSV)?;
        sheets.push(Sheet { name: sheet.name, entries });
    }
    Ok(sheets)
}

fn text(value: &Data) -> String {
    match value {
        // Underneath, a date is a number, and would pass for a separation.
        Data::DateTime(_) => "a date".to_owned(),
        other => other.to_string().trim().replace('\n', " "),
    }
}

fn xlsx_entries(book: &mut Xlsx<Cursor<&[u8]>>, name: &str) -> Result<Vec<Entry>> {
    let (mut cells, mut entries, mut bytes) = (book.worksheet_cells_reader(name).map_err(broken)?, Vec::new(), 0);
    while let Some(cell) = cells.next_cell_with_formula().map_err(broken)? {
        let value = match (Data::from(cell.value), cell.formula) {
            // A program that writes formulas does not work them out, and a blank would be read as 0.
            (Data::Empty, Some(formula)) => format!("={formula}"),
            (value, _) => text(&value),
        };
        bytes += value.len() as u64;
        at_most("the size of the sheet in bytes", bytes, MAX_FILE_BYTES, SAVE_AS_CSV)?;
        entries.extend((!value.is_empty()).then_some((cell.pos.0, cell.pos.1, value)));
    }
    Ok(entries)
}

fn ods_entries(book: &mut Ods<Cursor<&[u8]>>, name: &str) -> Result<Vec<Entry>> {
    let range = book.worksheet_range(name).map_err(broken)?;
    let (top, left) = range.start().unwrap_or((0, 0));
    let entries = range.used_cells().map(|(row, column, value)| (top + row as u32, left + column as u32, text(value)));
    Ok(entries.filter(|entry| !entry.2.is_empty()).collect())
}

/// The sizes that an archive states may be false, so it is unpacked once to count.
fn check_unpacked_size(archive: &mut Archive<'_>) -> Result<()> {
    let mut bytes = 0;
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(broken)?;
        bytes += io::copy(&mut part.take(MAX_FILE_BYTES + 1), &mut io::sink()).map_err(broken)?;
        at_most("the unpacked size in bytes", bytes, MAX_FILE_BYTES, SAVE_AS_CSV)?;
    }
    Ok(())
}

/// A few bytes of `.ods` can repeat a field a billion times.
fn check_ods_extent(content: impl Read) -> Result<()> {
    let (mut reader, mut buffer) = (quick_xml::Reader::from_reader(BufReader::new(content)), Vec::new());
    let (mut row, mut column, mut extent, mut in_earlier_sheets) = (0u64, 0u64, (0u64, 0u64), 0u64);
    loop {
        buffer.clear();
        let tag = match reader.read_event_into(&mut buffer).map_err(broken)? {
            Event::Start(tag) | Event::Empty(tag) => tag,
            Event::Eof => return Ok(()),
            _ => continue,
        };
        let attribute = |name: &str| tag.try_get_attribute(name).ok().flatten();
        let repeats = |name| attribute(name).and_then(|it| it.value.parse::<u32>().ok()).map_or(1, u64::from);
        match tag.name().as_ref() {
            "table:table" => (in_earlier_sheets, row, extent) = (in_earlier_sheets + extent.0 * extent.1, 0, (0, 0)),
            "table:table-row" => (row, column) = (row + repeats("table:number-rows-repeated"), 0),
            "table:table-cell" | "table:covered-table-cell" => {
                column += repeats("table:number-columns-repeated");
                let is_content = |key: &str| key.starts_with("office:") || key == "table:formula";
                if tag.attributes().flatten().any(|it| is_content(it.key.as_ref())) {
                    extent = (row, column.max(extent.1));
                    let fields = in_earlier_sheets.saturating_add(extent.0.saturating_mul(extent.1));
                    at_most("the number of fields", fields, MOST_ODS_FIELDS, SAVE_AS_CSV)?;
                }
            }
            _ => {}
        }
    }
}
