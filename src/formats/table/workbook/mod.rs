//! The sheets of an `.xlsx` or `.ods` workbook, one under another, as their user sees them.
//!
//! The two formats are read here and not by a crate, since those that exist reserve memory by what a
//! file claims of its size, and do not tell a formula's result from a dummy.

mod archive;
mod ods;
mod place;
mod sheet;
mod value;
mod xlsx;
mod xlsx_styles;
mod xml;

use archive::Archive;
use sheet::{Contents, Sheet};
use value::{Doubt, Unreadable};

use super::grid::{Grid, LINES_PER_SHEET, first_stand_in};
use crate::formats::Diagnostics;
use crate::model::text::counted;
use crate::model::{Error, Result};

/// So many fields at the top of a sheet tell what it holds.
const TELLING_FIELDS: usize = 200;
const SAVE_AS_CSV: &str = "Save the sheet as CSV";

pub struct Workbook {
    /// Its sheets are those that are neither hidden nor empty, in order.
    contents: Contents,
}

pub fn recognises(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

fn broken(error: impl std::fmt::Display) -> Error {
    let cause: String = format!("the workbook cannot be read: {error}").chars().take(200).collect();
    Error::new(cause, "Open it in a spreadsheet, and save the sheet as CSV")
}

impl Workbook {
    pub fn open(bytes: &[u8], diagnostics: &mut Diagnostics) -> Result<Self> {
        let mut archive = Archive::open(bytes)?;
        let mut contents = Contents::new(archive.unpacked_size());
        if let Some(part) = xlsx::workbook_part(&mut archive)? {
            xlsx::read(&mut archive, &part, &mut contents)?;
        } else if archive.has(ods::CONTENT_PART) {
            ods::read(&mut archive, &mut contents)?;
        } else if archive.has("xl/workbook.bin") {
            return Err(Error::new("the file is a binary .xlsb workbook", "Save it as .xlsx or as CSV"));
        } else {
            let cause = "the file is a zip archive, but no .xlsx or .ods workbook";
            return Err(Error::new(cause, "Unpack it, or save the table as CSV"));
        }
        for name in &contents.hidden_sheets {
            diagnostics.warn(format!("the hidden sheet \"{name}\" was not used"));
        }
        Ok(Self { contents })
    }

    /// Runs `reader` on the sheets that [`Self::grid`] gives, and puts what it says in the terms of the workbook.
    pub fn read<T>(
        &self,
        is_wanted: fn(&Grid) -> bool,
        diagnostics: &mut Diagnostics,
        reader: impl FnOnce(&Grid, &mut Diagnostics) -> Result<T>,
    ) -> Result<T> {
        let grid = self.grid(is_wanted, diagnostics)?;
        let value = reader(&grid, diagnostics).map_err(|error| self.explained(error, &grid))?;
        for message in diagnostics.notes.iter_mut().chain(&mut diagnostics.warnings) {
            *message = grid.shown(message);
        }
        Ok(value)
    }

    /// The sheets whose top rows pass `is_wanted`, or all if none does. Each has its name above it.
    fn grid(&self, is_wanted: fn(&Grid) -> bool, diagnostics: &mut Diagnostics) -> Result<Grid> {
        let mut are_wanted = Vec::new();
        for sheet in &self.contents.sheets {
            let mut top = Grid::default();
            self.contents.add_rows(sheet, TELLING_FIELDS, 0, &mut top)?;
            are_wanted.push(is_wanted(&top));
        }
        let mut grid = Grid::default();
        for (number, sheet) in self.contents.sheets.iter().enumerate() {
            if !are_wanted[number] && are_wanted.contains(&true) {
                diagnostics.note(format!("the sheet \"{}\" was left out", sheet.name));
                continue;
            }
            warn_of_hidden(sheet, diagnostics);
            grid.start_sheet(&sheet.name, number * LINES_PER_SHEET + 1);
            self.contents.add_rows(sheet, usize::MAX, number * LINES_PER_SHEET, &mut grid)?;
        }
        grid.shown_values = self.contents.unreadable.iter().map(|value| value.shown.clone()).collect();
        Ok(grid)
    }

    /// Dates, errors and formulas without a result may stand in a column of notes, but name no cell.
    pub fn check_names(&self, names: &[String]) -> Result<()> {
        match names.iter().find_map(|name| self.unreadable_in(name)) {
            Some(value) => Err(self.placed(value.refusal())),
            None => Ok(()),
        }
    }

    fn explained(&self, mut error: Error, grid: &Grid) -> Error {
        let line = error.line.unwrap_or(0);
        let mut faulty = self.contents.unreadable.iter().filter(|value| value.doubt != Doubt::Date);
        let on_line = faulty.clone().find(|value| value.line() == line);
        let unworked = faulty.clone().find(|value| value.doubt == Doubt::UnworkedFormula);
        let quoted = self.unreadable_in(&error.cause);
        error.cause = grid.shown(&error.cause);
        error.remedy = grid.shown(&error.remedy);
        if let Some(value) = quoted {
            return self.placed(value.refusal());
        }
        // Where a number should be, such a value may have spoilt the shape of the whole table.
        if let Some(suspect) = on_line.or(unworked).or(faulty.next()) {
            let refusal = suspect.refusal();
            error.remedy = format!("{}. Note too that {}. {}", error.remedy, refusal.cause, refusal.remedy);
        }
        self.placed(error)
    }

    fn unreadable_in(&self, text: &str) -> Option<&Unreadable> {
        self.contents.unreadable.get(first_stand_in(text)?)
    }

    fn placed(&self, mut error: Error) -> Error {
        let Some(line) = error.line else { return error };
        if self.contents.sheets.len() > 1
            && let Some(sheet) = self.contents.sheets.get(line / LINES_PER_SHEET)
        {
            error.cause = format!("in the sheet \"{}\", {}", sheet.name, error.cause);
        }
        error.line = Some(line % LINES_PER_SHEET);
        error
    }
}

/// A filter hides rows for a moment's look, and the network is still all of them.
fn warn_of_hidden(sheet: &Sheet, diagnostics: &mut Diagnostics) {
    if sheet.hidden_rows > 0 {
        let rows = counted(sheet.hidden_rows, "hidden row");
        diagnostics.warn(format!("the sheet \"{}\" was read whole, with its {rows}", sheet.name));
    }
}
