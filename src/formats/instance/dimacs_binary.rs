//! The binary DIMACS form (`.col.b`): a line with the length of a text preamble, the preamble,
//! and the lower triangle of the adjacency matrix, a bit an entry and each row in whole bytes.

use super::dimacs::{self, Graph};
use crate::formats::Diagnostics;
use crate::model::limits::{MAX_LINKS, at_most};
use crate::model::{Error, Instance, Result};

pub fn recognises(bytes: &[u8]) -> bool {
    split(bytes).is_some_and(|(preamble, _)| dimacs::recognises(&String::from_utf8_lossy(preamble)))
}

/// The preamble and the matrix.
fn split(bytes: &[u8]) -> Option<(&[u8], &[u8])> {
    let line_end = bytes.iter().take(12).position(|&byte| byte == b'\n')?;
    let length: usize = str::from_utf8(&bytes[..line_end]).ok()?.trim().parse().ok()?;
    let rest = &bytes[line_end + 1..];
    Some(rest.split_at(length.min(rest.len())))
}

pub fn read(bytes: &[u8], diagnostics: &mut Diagnostics) -> Result<Instance> {
    let (preamble, mut matrix) = split(bytes).unwrap_or_default();
    let mut graph = Graph::parse(&String::from_utf8_lossy(preamble), 2)?;
    let row_length = |vertex: u32| vertex as usize / 8 + 1;
    let expected: usize = (0..graph.vertices).map(row_length).sum();
    if matrix.len() != expected {
        let cause =
            format!("the binary matrix has {} bytes, but {} vertices need {expected}", matrix.len(), graph.vertices);
        return Err(Error::new(cause, "Copy the file again, as binary and whole"));
    }
    let edges: u64 = matrix.iter().map(|byte| u64::from(byte.count_ones())).sum();
    at_most("the number of interfering pairs", 2 * edges, MAX_LINKS, "Use a smaller graph")?;
    for vertex in 0..graph.vertices {
        let (row, later_rows) = matrix.split_at(row_length(vertex));
        for other in 0..=vertex {
            let is_edge = row[other as usize / 8] & (0x80 >> (other % 8)) != 0;
            if is_edge {
                graph.add_edge(vertex, other, 1, 1)?;
            }
        }
        matrix = later_rows;
    }
    graph.into_instance(diagnostics)
}
