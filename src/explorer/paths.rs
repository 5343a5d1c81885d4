//! Paths as users type them, and what a half-typed one could mean.

use std::fs::{self, DirEntry};
use std::path::{PathBuf, is_separator};

use crate::formats::builtin;

/// So that a huge folder does not hold up the typing.
const MOST_ENTRIES: usize = 5000;

pub fn expand_home(text: &str) -> PathBuf {
    if let Some(rest) = text.strip_prefix("~/")
        && let Some(home) = std::env::home_dir()
    {
        return home.join(rest);
    }
    text.into()
}

/// A path without what a terminal adds when a file is dropped on it: quotes, `\ `, or `file://` and `%20`.
pub fn unquoted(text: &str) -> String {
    if expand_home(text).exists() {
        return text.to_owned();
    }
    let trimmed = text.trim();
    if let Some(address) = trimmed.strip_prefix("file://") {
        return percent_encoding::percent_decode_str(address).decode_utf8_lossy().into_owned();
    }
    if let Some(inside) = inside_quotes(trimmed, '\'').or(inside_quotes(trimmed, '"')) {
        // This is how a shell writes a quote between quotes.
        return inside.replace(r"'\''", "'");
    }
    if cfg!(unix) && text.contains('\\') {
        return without_escapes(trimmed);
    }
    if expand_home(trimmed).exists() {
        return trimmed.to_owned();
    }
    text.to_owned()
}

/// The closing quote may not have been typed yet.
fn inside_quotes(text: &str, quote: char) -> Option<&str> {
    let rest = text.strip_prefix(quote)?;
    Some(rest.strip_suffix(quote).unwrap_or(rest))
}

/// Drops each lone backslash, and makes one of each pair.
fn without_escapes(text: &str) -> String {
    let parts: Vec<String> = text.split(r"\\").map(|part| part.replace('\\', "")).collect();
    parts.join(r"\")
}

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

/// What `typed` could mean: the entries of its folder whose names hold its last part.
pub fn entries(typed: &str, with_built_ins: bool) -> Vec<Entry> {
    let part_start = typed.rfind(is_separator).map_or(0, |slash| slash + 1);
    let (folder, part) = typed.split_at(part_start);
    let mut entries = Vec::new();
    if with_built_ins && folder.is_empty() {
        for name in builtin::names() {
            if is_match(name, part) {
                entries.push(Entry { kind: Kind::BuiltIn, text: name.to_owned() });
            }
        }
    }
    entries.extend(entries_on_disk(folder, part));
    if part.is_empty() || part == ".." {
        entries.push(Entry { kind: Kind::Folder, text: format!("{folder}../") });
    }
    // An exact match comes first, and the rest keep their order.
    entries.sort_by_key(|entry| entry.text != typed);
    entries
}

/// A hidden name matches only once its dot is typed.
fn is_match(name: &str, part: &str) -> bool {
    let is_hidden = name.starts_with('.') && !part.starts_with('.');
    !is_hidden && name.to_lowercase().contains(&part.to_lowercase())
}

fn entries_on_disk(folder: &str, part: &str) -> Vec<Entry> {
    let path = expand_home(if folder.is_empty() { "." } else { folder });
    let Ok(listing) = fs::read_dir(path) else { return Vec::new() };
    let matching = listing.flatten().filter_map(|item| matching_entry(&item, folder, part));
    let mut entries: Vec<Entry> = matching.take(MOST_ENTRIES).collect();
    entries.sort();
    entries
}

fn matching_entry(item: &DirEntry, folder: &str, part: &str) -> Option<Entry> {
    let name = item.file_name().into_string().ok()?;
    if !is_match(&name, part) {
        return None;
    }
    // By way of the path, so that a link counts as what it points to.
    let metadata = item.path().metadata().ok()?;
    if metadata.is_dir() {
        Some(Entry { kind: Kind::Folder, text: format!("{folder}{name}/") })
    } else if metadata.is_file() {
        Some(Entry { kind: Kind::File, text: format!("{folder}{name}") })
    } else {
        None
    }
}
