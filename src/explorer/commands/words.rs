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
    T::from_str(word, true).map_err(|_| {
        let names: Vec<String> = T::value_variants().iter().map(name_of).collect();
        Error::new(format!("`{word}` is not one of the choices"), format!("Choose {}", names.join(", ")))
    })
}

pub fn cell(snapshot: &Snapshot, word: &str) -> Result<CellId> {
    snapshot
        .now
        .instance()
        .find_cell(word)
        .ok_or_else(|| Error::new(format!("there is no cell `{word}`"), "Use a name from the map"))
}

/// `8#3`, `top`, or the name of a cell that has one call. No word means the call in focus.
pub fn call(snapshot: &Snapshot, word: &str) -> Result<CallId> {
    let (instance, problem) = (snapshot.now.instance(), snapshot.now.problem());
    let ranked = || {
        let (label, rank) = word.rsplit_once(['#', '.'])?;
        problem.calls_of(instance.find_cell(label)?).nth(rank.parse::<usize>().ok()?.checked_sub(1)?)
    };
    let only = || {
        instance
            .find_cell(word)
            .filter(|&cell| problem.demand(cell) == 1)
            .and_then(|cell| problem.calls_of(cell).next())
    };
    match word {
        "" => snapshot
            .focus_call()
            .ok_or_else(|| Error::new("no call is selected", "Select a cell, or name a call such as 8#3")),
        _ => only().or_else(ranked).or_else(|| snapshot.top_call().filter(|_| word == "top")).ok_or_else(|| {
            Error::new(format!("there is no call `{word}`"), "Write CELL#N, such as 8#3 for the third call of cell 8")
        }),
    }
}

pub fn path(text: &str) -> Result<PathBuf> {
    match &*unquoted(text) {
        "" | "-" => Err(Error::new("no file is named", "Give its path")),
        text => Ok(expand_home(text)),
    }
}

/// A path, and then any reading options as the command line takes them.
pub fn path_and_options(text: &str) -> Result<(PathBuf, ReadOptions)> {
    let Some(at) = text.find(" --").filter(|_| !expand_home(&unquoted(text)).exists()) else {
        return Ok((path(text)?, ReadOptions::default()));
    };
    Ok((path(&text[..at])?, ReadOptions::from_flags(&text[at..])?))
}

/// The first word, and the rest.
pub fn split(line: &str) -> (&str, &str) {
    line.trim().split_once(' ').map_or((line.trim(), ""), |(name, rest)| (name, rest.trim()))
}
