//! Well-known formats that hexspan does not read, so that a refusal can name them.

use super::number::is_numeric;
use crate::model::{Error, Result};

const AS_EDGES: &str = "Save the graph as an edge list, as networkx's write_weighted_edgelist does";
const AS_CSV: &str = "Save the table as CSV";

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
    let start: String = text.trim_start().chars().take(2000).collect::<String>().to_lowercase();
    let lines = || start.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with(['#', '%']));
    let opens = |words: &[&str], bracket: char| {
        let opening = start.split_once(bracket).and_then(|(before, _)| before.trim_end().lines().next_back());
        opening.and_then(|line| line.split_whitespace().next()).is_some_and(|word| words.contains(&word))
    };
    let is_celar = |line: &str| {
        let words: Vec<&str> = line.split_whitespace().collect();
        matches!(words[..], [a, b, _, "=" | ">", gap, ..] if [a, b, gap].into_iter().all(is_numeric))
    };
    let (what, remedy) = match start.starts_with('<') {
        true if start.contains("<graphml") => ("GraphML", AS_EDGES),
        true if start.contains("<gexf") => ("GEXF", AS_EDGES),
        true if ["<?xml", "<html", "<!doctype", "<table"].iter().any(|tag| start.starts_with(tag)) => {
            ("XML or HTML", AS_CSV)
        }
        _ if start.starts_with("%%matrixmarket") => (
            "a Matrix Market matrix, and has no demands",
            "Keep its entries as an edge list under the heading source,target,separation, and add a table cell,demand",
        ),
        _ if opens(&["graph"], '[') && start.contains("node") && !start.contains('=') => ("GML", AS_EDGES),
        _ if opens(&["graph", "digraph", "strict"], '{') && !start.contains("= {") => ("Graphviz DOT", AS_EDGES),
        _ if lines().take(2).any(|line| line.starts_with("*vertices")) => ("Pajek", AS_EDGES),
        _ if start.starts_with(">>graph6<<") || start.starts_with(">>sparse6<<") => ("graph6 or sparse6", AS_EDGES),
        _ if start.starts_with('{') && start.contains("\"multigraph\"") => ("networkx's node-link JSON", AS_EDGES),
        _ if lines().next().is_some_and(is_celar) => (
            "a CELAR constraint file, whose exact distances (=) and domains hexspan does not model",
            "Write its > constraints as an edge list only if you mean to solve the problem without them",
        ),
        _ => return Ok(()),
    };
    Err(Error::new(format!("a format that hexspan does not read: the file is {what}"), remedy).at_line(1))
}
