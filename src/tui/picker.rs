//! The `o` picker: built-in instances and files, with a preview.

use std::path::Path;

use crossterm::event::{Event, KeyCode, KeyEvent};
use tui_input::Input;
use tui_input::backend::crossterm::EventHandler;

use super::modal::Typing;
use crate::explorer::paths::{Entry, Kind, entries, expand_home, unquoted};
use crate::formats::Source;
use crate::model::{Error, Layout, Result};
use crate::timeline::run_file::Session;

/// Larger files are read only when they are opened, so that the list stays quick.
const LARGEST_PREVIEW: u64 = 400_000;
const MOST_CELLS_PREVIEWED: usize = 20_000;
const PAGE_ROWS: usize = 10;

#[derive(Default)]
pub struct Picker {
    pub input: Input,
    pub entries: Vec<Entry>,
    pub row: usize,
    /// `None` for a folder, and if there are no entries.
    pub preview: Option<Result<Preview>>,
}

pub struct Preview {
    pub session: Session,
    pub layout: Layout,
}

impl Picker {
    pub fn new() -> Self {
        Self::showing(Input::default())
    }

    pub fn press(&mut self, key: KeyEvent) -> Typing {
        match key.code {
            KeyCode::Esc => return Typing::Closed,
            KeyCode::Enter => return self.enter(),
            KeyCode::Tab if self.chosen().is_some() => self.complete(),
            KeyCode::Down => self.move_to(self.row + 1),
            KeyCode::Up => self.move_to(self.row.saturating_sub(1)),
            KeyCode::PageDown => self.move_to(self.row + PAGE_ROWS),
            KeyCode::PageUp => self.move_to(self.row.saturating_sub(PAGE_ROWS)),
            _ => self.edit(key),
        }
        Typing::GoesOn
    }

    /// A first click previews, and a second opens.
    pub fn click(&mut self, row: usize) -> Typing {
        if row == self.row {
            return self.enter();
        }
        self.move_to(row);
        Typing::GoesOn
    }

    fn showing(input: Input) -> Self {
        let entries = entries(&unquoted(input.value()), true);
        let mut picker = Self { input, entries, ..Self::default() };
        picker.move_to(0);
        picker
    }

    fn chosen(&self) -> Option<&Entry> {
        self.entries.get(self.row)
    }

    fn enter(&mut self) -> Typing {
        match self.chosen() {
            Some(entry) if entry.kind == Kind::Folder => {
                self.complete();
                Typing::GoesOn
            }
            Some(entry) => Typing::Entered(entry.text.clone()),
            None => Typing::Entered(self.input.value().to_owned()),
        }
    }

    /// Makes the chosen entry the input.
    fn complete(&mut self) {
        if let Some(entry) = self.chosen() {
            *self = Self::showing(entry.text.as_str().into());
        }
    }

    fn edit(&mut self, key: KeyEvent) {
        let change = self.input.handle_event(&Event::Key(key));
        if change.is_some_and(|change| change.value) {
            *self = Self::showing(self.input.clone());
        }
    }

    fn move_to(&mut self, row: usize) {
        self.row = row.min(self.entries.len().saturating_sub(1));
        self.preview = match self.chosen() {
            Some(entry) if entry.kind != Kind::Folder => Some(preview(&expand_home(&entry.text))),
            _ => None,
        };
    }
}

fn preview(path: &Path) -> Result<Preview> {
    let too_large = || Error::new("it is too large to preview", "Press Enter to open it");
    if path.metadata().is_ok_and(|metadata| metadata.len() > LARGEST_PREVIEW) {
        return Err(too_large());
    }
    let session = Session::open(&Source::instance(path)?)?.value;
    if session.recipe.instance.cell_count() > MOST_CELLS_PREVIEWED {
        return Err(too_large());
    }
    let layout = Layout::of(&session.recipe.instance);
    Ok(Preview { session, layout })
}
