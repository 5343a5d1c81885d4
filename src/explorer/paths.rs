//! Paths as users type them, and what a half-typed one could mean.

use std::path::PathBuf;

use crate::formats::builtin;

pub fn expand_home(text: &str) -> PathBuf {
    text.strip_prefix("~/").zip(std::env::home_dir()).map_or_else(|| text.into(), |(rest, home)| home.join(rest))
}

/// A path without what a terminal adds when a file is dropped on it: quotes, `\ `, or `file://` and `%20`.
pub fn unquoted(text: &str) -> String {
    let bare = text.trim();
    let inside = |quote: char| bare.strip_prefix(quote).map(|rest| rest.strip_suffix(quote).unwrap_or(rest));
    if expand_home(text).exists() {
        text.to_owned()
    } else if let Some(address) = bare.strip_prefix("file://") {
        percent_encoding::percent_decode_str(address).decode_utf8_lossy().into_owned()
    } else if let Some(inside) = inside('\'').or(inside('"')) {
        inside.replace("'\\''", "'")
    } else if cfg!(unix) && text.contains('\\') {
        bare.split("\\\\").map(|part| part.replace('\\', "")).collect::<Vec<_>>().join("\\")
    } else {
        if expand_home(bare).exists() { bare } else { text }.to_owned()
    }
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
