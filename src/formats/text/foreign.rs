//! Well-known formats that hexspan does not read, so that a refusal can name them.

use super::number::is_numeric;
use crate::model::{Error, Result};

const AS_EDGES: &str = "Save the graph as an edge list, as networkx's write_weighted_edgelist does";
const AS_CSV: &str = "Save the table as CSV";
const TELLING_LENGTH: usize = 2000;

pub fn refuse_binary(bytes: &[u8]) -> Result<()> {
    let (what, remedy) = match bytes {
        [b'P', b'K', 3, 4, ..] => ("a workbook or an archive", AS_CSV),
        [0xd0, 0xcf, 0x11, 0xe0, ..] => {
            ("an .xls workbook, or one with a password", "Save it as plain .xlsx or as CSV")
        }
        [0x1f, 0x8b, ..] => ("compressed with gzip", "Unpack it first"),
        [b'B', b'Z', b'h', _, b'1', b'A', b'Y', ..] => ("compressed with bzip2", "Unpack it first"),
        [0xfd, b'7', b'z', b'X', b'Z', ..] => ("compressed with xz", "Unpack it first"),
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => ("in UTF-32", "Save it as UTF-8"),
        [0x80, 2..=5, ..] => ("a Python pickle", AS_CSV),
        _ if bytes.starts_with(b"\x93NUMPY") => ("a numpy .npy array", "Save it as text with numpy.savetxt"),
        _ if bytes.starts_with(b"MATLAB 5.0") || bytes.starts_with(b"MATLAB 7.3") => {
            ("a MATLAB .mat file", "Save it as text with writematrix")
        }
        _ if bytes.starts_with(b"PAR1") && bytes.ends_with(b"PAR1") => ("a Parquet table", AS_CSV),
        _ if bytes.starts_with(b"%PDF") => ("a PDF", "Copy the table into a text file"),
        _ => return Ok(()),
    };
    Err(Error::new(format!("the file is {what}"), remedy))
}

pub fn refuse_text(text: &str) -> Result<()> {
    refuse_trace(text, "Open the instance with the same options, which gives the same steps. S then saves a run file")?;
    let start: String = text.trim_start().chars().take(TELLING_LENGTH).collect();
    let Some((what, remedy)) = text_format(&start.to_lowercase()) else {
        return Ok(());
    };
    Err(Error::new(format!("a format that hexspan does not read: the file is {what}"), remedy).at_line(1))
}

/// Our own traces are only for other programs, since they do not hold the network.
pub fn refuse_trace(text: &str, remedy: &str) -> Result<()> {
    let start: String = text.trim_start().chars().take(TELLING_LENGTH).collect();
    let has_key = |key: &&str| start.contains(&format!("\"{key}\":"));
    if !start.starts_with(['{', '[']) || !["kind", "moves"].iter().all(has_key) {
        return Ok(());
    }
    Err(Error::new("the file is a trace, which has the steps of a run but not its network", remedy).at_line(1))
}

/// The format's name and the remedy. `start` is the start of the file, in lower case.
fn text_format(start: &str) -> Option<(&'static str, &'static str)> {
    if start.starts_with('<') && start.contains("<graphml") {
        return Some(("GraphML", AS_EDGES));
    }
    if start.starts_with('<') && start.contains("<gexf") {
        return Some(("GEXF", AS_EDGES));
    }
    if ["<?xml", "<html", "<!doctype", "<table"].iter().any(|tag| start.starts_with(tag)) {
        return Some(("XML or HTML", AS_CSV));
    }
    if start.starts_with("%%matrixmarket") {
        let remedy =
            "Keep its entries as an edge list under the heading source,target,separation, and add a table cell,demand";
        return Some(("a Matrix Market matrix, and has no demands", remedy));
    }
    if keyword_before(start, '[') == Some("graph") && start.contains("node") && !start.contains('=') {
        return Some(("GML", AS_EDGES));
    }
    if matches!(keyword_before(start, '{'), Some("graph" | "digraph" | "strict")) && !start.contains("= {") {
        return Some(("Graphviz DOT", AS_EDGES));
    }
    if lines_without_comments(start).take(2).any(|line| line.starts_with("*vertices")) {
        return Some(("Pajek", AS_EDGES));
    }
    if start.starts_with(">>graph6<<") || start.starts_with(">>sparse6<<") {
        return Some(("graph6 or sparse6", AS_EDGES));
    }
    if start.starts_with('{') && start.contains("\"multigraph\"") {
        return Some(("networkx's node-link JSON", AS_EDGES));
    }
    if lines_without_comments(start).next().is_some_and(is_celar_constraint) {
        let what = "a CELAR constraint file, whose exact distances (=) and domains hexspan does not model";
        let remedy = "Write its > constraints as an edge list only if you mean to solve the problem without them";
        return Some((what, remedy));
    }
    None
}

fn lines_without_comments(text: &str) -> impl Iterator<Item = &str> {
    text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with(['#', '%']))
}

/// The first word of the line that leads up to the first `bracket`.
fn keyword_before(text: &str, bracket: char) -> Option<&str> {
    let (before, _) = text.split_once(bracket)?;
    let line = before.trim_end().lines().next_back()?;
    line.split_whitespace().next()
}

/// `4 5 C > 12`.
fn is_celar_constraint(line: &str) -> bool {
    let words: Vec<&str> = line.split_whitespace().collect();
    matches!(words[..], [a, b, _, "=" | ">", gap, ..] if [a, b, gap].into_iter().all(is_numeric))
}
