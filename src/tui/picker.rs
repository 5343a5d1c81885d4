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

#[derive(Default)]
pub struct Picker {
    pub input: Input,
    pub entries: Vec<Entry>,
    pub row: usize,
    pub preview: Option<Result<(Session, Layout)>>,
}

impl Picker {
    pub fn new() -> Self {
        Self::showing(Input::default())
    }

    pub fn press(&mut self, key: KeyEvent) -> Typing {
        match (key.code, self.entries.get(self.row).cloned()) {
            (KeyCode::Esc, _) => return Typing::Closed,
            (KeyCode::Enter, Some(Entry { kind: Kind::Folder, text })) | (KeyCode::Tab, Some(Entry { text, .. })) => {
                *self = Self::showing(text.into());
            }
            (KeyCode::Enter, chosen) => {
                return Typing::Entered(chosen.map_or_else(|| self.input.value().to_owned(), |entry| entry.text));
            }
            (KeyCode::Down, _) => self.move_to(self.row + 1),
            (KeyCode::Up, _) => self.move_to(self.row.saturating_sub(1)),
            (KeyCode::PageDown, _) => self.move_to(self.row + 10),
            (KeyCode::PageUp, _) => self.move_to(self.row.saturating_sub(10)),
            _ if self.input.handle_event(&Event::Key(key)).is_some_and(|change| change.value) => {
                *self = Self::showing(self.input.clone());
            }
            _ => {}
        }
        Typing::GoesOn
    }

    /// A first click previews, and a second opens.
    pub fn click(&mut self, row: usize) -> Typing {
        if row == self.row {
            return self.press(KeyCode::Enter.into());
        }
        self.move_to(row);
        Typing::GoesOn
    }

    fn showing(input: Input) -> Self {
        let mut picker = Self { entries: entries(&unquoted(input.value()), true), input, ..Self::default() };
        picker.move_to(0);
        picker
    }

    fn move_to(&mut self, row: usize) {
        self.row = row.min(self.entries.len().saturating_sub(1));
        self.preview = self
            .entries
            .get(self.row)
            .filter(|entry| entry.kind != Kind::Folder)
            .map(|entry| preview(&expand_home(&entry.text)));
    }
}

fn preview(path: &Path) -> Result<(Session, Layout)> {
    let too_large = || Error::new("it is too large to preview", "Press Enter to open it");
    if path.metadata().is_ok_and(|metadata| metadata.len() > LARGEST_PREVIEW) {
        return Err(too_large());
    }
    let session = Session::open(&Source::instance(path)?)?.value;
    if session.recipe.instance.cell_count() > MOST_CELLS_PREVIEWED {
        return Err(too_large());
    }
    let layout = Layout::of(&session.recipe.instance);
    Ok((session, layout))
}
