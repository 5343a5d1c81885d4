//! Cutting a name so that it still tells its cell from those around it.

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

const CUT: char = '…';
/// Less of a name than this would pass for a mark or a channel.
const LEAST_KEPT: usize = 3;

/// `name` within `width` columns, unless no part of it that fits differs from the same part of all `neighbours`.
pub fn distinctive(name: &str, neighbours: &[String], width: usize) -> Option<String> {
    if name.width() <= width {
        return Some(name.to_owned());
    }
    if width <= LEAST_KEPT {
        return None;
    }
    let cuts: [&dyn Fn(&str) -> String; 3] = [
        &|name| format!("{CUT}{}", from_a_number(end_of(name, width - 1))),
        &|name| format!("{}{CUT}", start_of(name, width - 1)),
        &|name| format!("{}{CUT}{}", start_of(name, width / 2), end_of(name, (width - 1) / 2)),
    ];
    // Names that end alike, as `Mill-1` and `Park-1` do, are read by their starts.
    let order = if neighbours.iter().any(|other| shares_start(name, other)) && !has_words(name) {
        [0, 2, 1]
    } else {
        [2, 1, 0]
    };
    for cut in order.map(|choice| cuts[choice]) {
        let own = cut(name);
        if neighbours.iter().all(|other| cut(other) != own) {
            return Some(own);
        }
    }
    inner_part(name, neighbours, width)
}

/// `017B` for `N017B`, since half a word before a number tells nothing.
fn from_a_number(end: &str) -> &str {
    let rest = end.trim_start_matches(char::is_alphabetic);
    if rest.chars().count() >= LEAST_KEPT { rest } else { end }
}

fn shares_start(name: &str, other: &str) -> bool {
    start_of(name, 2) == start_of(other, 2) || name.starts_with('c') && other.starts_with('c')
}

/// Whether it starts with a word, and not with a code such as `TWN` or `c`.
fn has_words(name: &str) -> bool {
    name.chars().take_while(|c| c.is_alphabetic()).filter(|c| c.is_lowercase()).count() >= 2
}

/// The last stretch inside the name that no neighbour has.
fn inner_part(name: &str, neighbours: &[String], width: usize) -> Option<String> {
    if width < LEAST_KEPT + 2 {
        return None;
    }
    let mut parts = name.char_indices().rev().map(|(end, _)| end_of(&name[..end], width - 2));
    let part = parts
        .find(|part| part.chars().count() >= LEAST_KEPT && neighbours.iter().all(|other| !other.contains(part)))?;
    Some(format!("{CUT}{part}{CUT}"))
}

fn start_of(name: &str, width: usize) -> &str {
    let mut used = 0;
    for (at, c) in name.char_indices() {
        used += c.width().unwrap_or(0);
        if used > width {
            return &name[..at];
        }
    }
    name
}

fn end_of(name: &str, width: usize) -> &str {
    let mut used = 0;
    for (at, c) in name.char_indices().rev() {
        used += c.width().unwrap_or(0);
        if used > width {
            return &name[at + c.len_utf8()..];
        }
    }
    name
}

#[cfg(test)]
mod tests {
    use super::*;

    fn cut(name: &str, neighbours: &[&str], width: usize) -> Option<String> {
        distinctive(name, &neighbours.iter().map(|&other| other.to_owned()).collect::<Vec<_>>(), width)
    }

    #[test]
    fn a_cut_name_keeps_what_tells_it_from_its_neighbours() {
        assert_eq!(cut("TWN017B", &["TWN017A", "TWN007B"], 4).unwrap(), "…17B");
        assert_eq!(cut("TWN017B", &["TWN017A"], 6).unwrap(), "…017B");
        assert_eq!(cut("Zürich-12", &["Zürich-11", "Chur-12"], 7).unwrap(), "Zür…-12");
        assert_eq!(cut("Winterthur", &["Winkel"], 10).unwrap(), "Winterthur");
        assert_eq!(cut("GSM-17-north-900", &["GSM-18-north-900"], 5).unwrap(), "…7-n…");
        assert_eq!(cut("TWN117B", &["TWN017B"], 4), None);
    }
}
