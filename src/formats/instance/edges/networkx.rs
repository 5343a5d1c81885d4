//! What networkx writes that is no plain table: attributes in braces, and tuples as names.

use crate::formats::Diagnostics;
use crate::formats::table::{Grid, headings};

const DELIMITERS: [char; 4] = [' ', ',', ';', '\t'];

/// `1 2 {'weight': 3}` as `1 2 3`, if every line is like that.
pub fn without_attributes(text: &str, diagnostics: &mut Diagnostics) -> Option<String> {
    let mut plain = String::new();
    let mut has_other_attributes = false;
    for line in text.lines().map(str::trim_end) {
        if !line.is_empty() && !line.starts_with('#') {
            let (ends, attributes) = ends_and_attributes(line)?;
            let separation = separation_among(&attributes);
            has_other_attributes |= attributes.len() > usize::from(separation.is_some());
            plain.push_str(ends);
            plain.push_str(separation.unwrap_or("1"));
        }
        plain.push('\n');
    }
    if plain.trim().is_empty() {
        return None;
    }
    if has_other_attributes {
        diagnostics.warn("edge attributes other than the weight were not used");
    }
    Some(plain)
}

/// The two names with the delimiter after them, and each key with its value.
fn ends_and_attributes(line: &str) -> Option<(&str, Vec<(&str, &str)>)> {
    let (ends, attributes) = line.strip_suffix('}')?.split_once('{')?;
    let names = ends.strip_suffix(DELIMITERS)?;
    if !names.contains(DELIMITERS) || names.ends_with(':') {
        return None;
    }
    Some((ends, attributes.split(", '").filter_map(|entry| entry.split_once(':')).collect()))
}

fn separation_among<'t>(attributes: &[(&str, &'t str)]) -> Option<&'t str> {
    let known = attributes.iter().filter(|(key, _)| headings::SEPARATION.is_plain(key));
    let (_, value) = known.min_by_key(|(key, _)| headings::SEPARATION.fit(key))?;
    // numpy's numbers print as `np.int64(3)`.
    let number = value.rsplit('(').next().unwrap_or(value);
    Some(number.trim().trim_end_matches(')'))
}

/// The rows of `(0, 0) (0, 1) 3`, if every line starts with a tuple and some have a second.
pub fn grid_of_tuples(text: &str) -> Option<Grid> {
    let mut grid = Grid::default();
    let mut has_edges = false;
    for (index, line) in text.lines().map(str::trim).enumerate() {
        if line.is_empty() || line.starts_with('#') {
            continue;
        }
        let mut rest = line;
        let mut tuples = 0;
        while let Some(length) = tuple_length(rest) {
            grid.push(&rest[..length]);
            tuples += 1;
            // In a list of edges, a space follows the comma.
            rest = rest[length..].strip_prefix(DELIMITERS).unwrap_or(&rest[length..]);
        }
        let is_weight = tuples == 2 && !rest.contains(DELIMITERS);
        if tuples == 0 || !(rest.is_empty() || is_weight) {
            return None;
        }
        grid.push(rest);
        grid.end_row(index + 1, false);
        has_edges |= tuples > 1;
    }
    has_edges.then_some(grid)
}

/// The length of the tuple that `text` starts with. It may hold others.
fn tuple_length(text: &str) -> Option<usize> {
    if !text.starts_with('(') {
        return None;
    }
    let mut depth = 0;
    for (at, c) in text.char_indices() {
        match c {
            '(' => depth += 1,
            ')' if depth == 1 => return Some(at + 1),
            ')' => depth -= 1,
            _ => {}
        }
    }
    None
}
