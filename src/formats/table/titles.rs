//! The words by which the rows and columns of a matrix, and the titles above it, say what they hold.

use super::headings::is_among;

const DEMAND: [&str; 12] =
    ["demand", "requirement", "traffic", "calls", "load", "lambda", "λ", "trx", "bedarf", "req", "need", "carriers"];
/// These may stand beside a word for demand without changing it.
const FILLERS: [&str; 14] =
    ["vector", "list", "per", "cell", "of", "the", "each", "for", "number", "no", "n", "channel", "d", "m"];
const MATRIX: [&str; 4] = ["matrix", "separation", "compatibility", "constraint"];
/// From the surest to the least sure.
const CELL: [&str; 10] = ["cell", "cellid", "cellname", "sector", "vertex", "node", "name", "label", "site", "id"];
const OTHER_NAMES: [&str; 7] = ["row", "rownames", "index", "siteid", "sitename", "station", "variables"];
const FACTS: [&str; 18] = [
    "id",
    "x",
    "y",
    "lat",
    "latitude",
    "lon",
    "lng",
    "long",
    "longitude",
    "height",
    "azimuth",
    "year",
    "total",
    "sum",
    "note",
    "comment",
    "index",
    "degree",
];
const EDGE_ENDS: [[&str; 2]; 20] = [
    ["source", "target"],
    ["from", "to"],
    ["src", "dst"],
    ["src", "dest"],
    ["source", "destination"],
    ["u", "v"],
    ["i", "j"],
    ["head", "tail"],
    ["node1", "node2"],
    ["cell1", "cell2"],
    ["vertex1", "vertex2"],
    ["site1", "site2"],
    ["nodea", "nodeb"],
    ["cella", "cellb"],
    ["sitea", "siteb"],
    ["endnodes1", "endnodes2"],
    ["cell", "neighbour"],
    ["cell", "neighbor"],
    ["cell", "neighbours"],
    ["cell", "neighbors"],
];

/// `title` in lower case, with only its letters and digits.
pub fn bare(title: &str) -> String {
    title.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

fn words(text: &str) -> impl Iterator<Item = String> {
    text.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty()).map(str::to_lowercase)
}

pub fn mentions(text: &str, list: &[&str]) -> bool {
    words(text).any(|word| is_among(&word, list))
}

pub fn mentions_matrix(text: &str) -> bool {
    mentions(text, &MATRIX)
}

/// Whether `text` speaks of demands, and not of a matrix as well. "Traffic Circle" does.
pub fn mentions_demand(text: &str) -> bool {
    mentions(text, &DEMAND) && !mentions_matrix(text)
}

/// Whether `text` says demands and nothing else.
pub fn is_demand(text: &str) -> bool {
    mentions(text, &DEMAND) && words(text).all(|word| is_among(&word, &DEMAND) || is_among(&word, &FILLERS))
}

/// How surely a column of this title names the cells. 0 is the surest.
pub fn cell_rank(title: &str) -> Option<usize> {
    let title = bare(title);
    CELL.iter().chain(&OTHER_NAMES).position(|word| is_among(&title, &[word]))
}

/// The first of the columns whose titles most surely say that they name the cells.
pub fn surest_cell_column(titles: &[String]) -> Option<usize> {
    let named = (0..titles.len()).filter(|&column| is_cell(&titles[column]));
    named.min_by_key(|&column| cell_rank(&titles[column]))
}

pub fn is_cell(title: &str) -> bool {
    cell_rank(title).is_some()
}

/// pandas's title for an index that it has read back as a column.
pub fn is_unnamed(title: &str) -> bool {
    title.is_empty() || title == "#" || title.starts_with("Unnamed: ")
}

/// A column of numbers that are neither separations nor demands.
pub fn is_other_fact(title: &str) -> bool {
    is_among(&bare(title), &FACTS)
}

/// `Total`, `Sum:` or `Grand total (12 sites)`.
pub fn is_total(text: &str) -> bool {
    let mut words = words(text).skip_while(|word| word == "grand");
    words.next().is_some_and(|word| is_among(&word, &["total", "sum", "summe", "gesamt", "overall"]))
}

/// A word that says which end of an edge a column holds, and that names no cell.
pub fn is_edge_direction(title: &str) -> bool {
    ["source", "target", "from", "to", "src", "dst", "dest", "destination"].contains(&&*bare(title))
}

/// Whether a name has a word that headings of edge lists have, and no number as a cell's name would.
pub fn could_head_edges(name: &str) -> bool {
    let words = ["source", "target", "from", "to", "serving", "neighbour", "neighbor", "victim", "interferer", "cell"];
    mentions(name, &words) && !name.contains(|c: char| c.is_ascii_digit())
}

/// The columns of an edge's two ends.
pub fn edge_ends(titles: &[String]) -> Option<[usize; 2]> {
    let titles: Vec<String> = titles.iter().map(|title| bare(title)).collect();
    let place = |wanted: &str| titles.iter().position(|title| title == wanted);
    EDGE_ENDS.iter().find_map(|&[from, to]| Some([place(from)?, place(to)?]))
}

/// A word that makes a comment a heading.
pub fn is_known(title: &str) -> bool {
    ["demand", "channel", "target", "lat", "latitude"].contains(&&*bare(title))
}

/// As a unit is written: `[deg]` or `(km)`.
pub fn is_bracketed(text: &str) -> bool {
    text.starts_with(['[', '(']) && text.ends_with([']', ')'])
}
