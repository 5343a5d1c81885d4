//! The `o` picker: built-in instances and files, with a preview.

use std::path::Path;

use crossterm::event::{Event, KeyCode, KeyEvent};
use tui_input::Input;
use tui_input::backend::crossterm::EventHandler;

use super::app::{App, Overlay};
use super::storage::expand_home;
use crate::formats::{Source, builtin};
use crate::model::{Error, Layout, Result};
use crate::timeline::run_file::Session;

/// Larger files are read only when they are opened, so that the list stays quick.
const LARGEST_PREVIEW: u64 = 400_000;
const MOST_CELLS_PREVIEWED: usize = 20_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    BuiltIn,
    File,
    Folder,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Entry {
    pub kind: Kind,
    /// What would be typed to name it.
    pub text: String,
}

#[derive(Default)]
pub struct Picker {
    pub input: Input,
    pub entries: Vec<Entry>,
    pub row: usize,
    pub preview: Option<Result<(Session, Layout)>>,
}

/// What `typed` could mean: the entries of its folder whose names hold its last part.
pub fn entries(typed: &str, with_built_ins: bool) -> Vec<Entry> {
    let (folder, part) = typed.split_at(typed.rfind(std::path::is_separator).map_or(0, |slash| slash + 1));
    let matches = |name: &str| {
        name.to_lowercase().contains(&part.to_lowercase()) && (!name.starts_with('.') || part.starts_with('.'))
    };
    let listing =
        std::fs::read_dir(expand_home(if folder.is_empty() { "." } else { folder })).into_iter().flatten().flatten();
    let entry = |item: std::fs::DirEntry| {
        let name = item.file_name().into_string().ok().filter(|name| matches(name))?;
        let metadata = item.path().metadata().ok()?;
        let (kind, slash) =
            if metadata.is_dir() { (Kind::Folder, "/") } else { metadata.is_file().then_some((Kind::File, ""))? };
        Some(Entry { kind, text: format!("{folder}{name}{slash}") })
    };
    let mut found: Vec<Entry> = listing.filter_map(entry).take(5000).collect();
    found.sort();
    found.extend((part.is_empty() || part == "..").then(|| Entry { kind: Kind::Folder, text: format!("{folder}../") }));
    let built_ins = builtin::names().filter(|name| with_built_ins && folder.is_empty() && matches(name));
    let mut all: Vec<Entry> =
        built_ins.map(|name| Entry { kind: Kind::BuiltIn, text: name.to_owned() }).chain(found).collect();
    all.sort_by_key(|entry| entry.text != typed);
    all
}

impl Picker {
    fn showing(input: Input) -> Self {
        let mut picker = Self { entries: entries(input.value(), true), input, ..Self::default() };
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

impl App {
    pub(super) fn open_picker(&mut self) {
        self.playback.pause();
        self.overlay = Some(Overlay::Picker(Box::new(Picker::showing(Input::default()))));
    }

    pub(super) fn press_in_picker(&mut self, mut picker: Box<Picker>, key: KeyEvent) {
        let chosen = picker.entries.get(picker.row).cloned();
        match (key.code, chosen) {
            (KeyCode::Esc, _) => return,
            (KeyCode::Enter, Some(Entry { kind: Kind::Folder, text })) | (KeyCode::Tab, Some(Entry { text, .. })) => {
                *picker = Picker::showing(text.into())
            }
            (KeyCode::Enter, chosen) => {
                return self.open_path(expand_home(
                    &chosen.map_or_else(|| picker.input.value().to_owned(), |entry| entry.text),
                ));
            }
            (KeyCode::Down, _) => picker.move_to(picker.row + 1),
            (KeyCode::Up, _) => picker.move_to(picker.row.saturating_sub(1)),
            (KeyCode::PageDown, _) => picker.move_to(picker.row + 10),
            (KeyCode::PageUp, _) => picker.move_to(picker.row.saturating_sub(10)),
            _ if picker.input.handle_event(&Event::Key(key)).is_some_and(|change| change.value) => {
                *picker = Picker::showing(picker.input.clone())
            }
            _ => {}
        }
        self.overlay = Some(Overlay::Picker(picker));
    }

    /// A first click previews, and a second opens.
    pub(super) fn click_in_picker(&mut self, mut picker: Box<Picker>, row: usize) {
        if row == picker.row {
            return self.press_in_picker(picker, KeyCode::Enter.into());
        }
        picker.move_to(row);
        self.overlay = Some(Overlay::Picker(picker));
    }
}
