//! A command's words as numbers, choices, cells, calls and paths.

use std::path::PathBuf;
use std::str::FromStr;

use clap::ValueEnum;

use crate::explorer::paths::{expand_home, unquoted};
use crate::formats::ReadOptions;
use crate::model::{CallId, CellId, Error, Result};
use crate::scene::{Snapshot, name_of};

pub fn number<T: FromStr>(word: &str) -> Result<T> {
    word.parse()
        .map_err(|_| Error::new(format!("`{word}` is not a number that fits here"), "Give a whole number from 0"))
}

pub fn choice<T: ValueEnum>(word: &str) -> Result<T> {
    let ignore_case = true;
    T::from_str(word, ignore_case).map_err(|_| {
        let remedy = format!("Choose {}", choice_names::<T>().join(", "));
        Error::new(format!("`{word}` is not one of the choices"), remedy)
    })
}

pub fn choice_names<T: ValueEnum>() -> Vec<String> {
    T::value_variants().iter().map(name_of).collect()
}

pub fn cell(snapshot: &Snapshot, word: &str) -> Result<CellId> {
    let instance = snapshot.now.instance();
    let in_any_case = |&cell: &CellId| instance.short_name(cell).eq_ignore_ascii_case(word);
    let found = instance.find_cell(word).or_else(|| instance.main_parts().find(in_any_case));
    found.ok_or_else(|| Error::new(format!("there is no cell `{word}`"), "Use a name from the map"))
}

/// `8#3`, `top`, or the name of a cell that has one call. No word means the call in focus.
pub fn call(snapshot: &Snapshot, word: &str) -> Result<CallId> {
    if word.is_empty() {
        let remedy = "Select a cell, or name a call such as 8#3";
        return snapshot.focus_call().ok_or_else(|| Error::new("no call is selected", remedy));
    }
    let instance = snapshot.now.instance();
    let mut found = instance.find_call(word);
    if found.is_none() && word == "top" {
        found = snapshot.top_call();
    }
    let remedy = "Write CELL#N, such as 8#3 for the third call of cell 8";
    found.ok_or_else(|| Error::new(format!("there is no call `{word}`"), remedy))
}

pub fn path(text: &str) -> Result<PathBuf> {
    match &*unquoted(text) {
        "" | "-" => Err(Error::new("no file is named", "Give its path")),
        text => Ok(expand_home(text)),
    }
}

/// A path, and then any reading options as the command line takes them.
pub fn path_and_options(text: &str) -> Result<(PathBuf, ReadOptions)> {
    // A file's own name may hold what looks like an option.
    if let Some(options_start) = text.find(" --")
        && !expand_home(&unquoted(text)).exists()
    {
        let (name, flags) = text.split_at(options_start);
        return Ok((path(name)?, ReadOptions::from_flags(flags)?));
    }
    Ok((path(text)?, ReadOptions::default()))
}

/// The first word, and the rest.
pub fn split(line: &str) -> (&str, &str) {
    let line = line.trim();
    match line.split_once(' ') {
        Some((first_word, rest)) => (first_word, rest.trim()),
        None => (line, ""),
    }
}
