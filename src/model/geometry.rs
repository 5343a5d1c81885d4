//! The ways an instance can say which cells interfere, and their expansion into links.

use std::collections::HashMap;

use super::limits::{MAX_COORDINATE, MAX_LINKS, MAX_REACH, MAX_SEPARATION, at_most};
use super::{CellId, Error, Hex, Result};

/// A cell to keep apart from, and by how many channels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Link {
    pub cell: CellId,
    /// Never 0.
    pub gap: u32,
}

/// Where an instance's separations come from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Geometry {
    /// `separation[d]` holds at hex distance d.
    Hex { cells: Vec<Hex>, separation: Vec<u32> },
    /// `separation[d]` holds at d hops.
    Graph { edges: Vec<[u32; 2]>, separation: Vec<u32> },
    /// A matrix, as its entries `[cell, cell, separation]` with each pair once.
    Pairs(Vec<[u32; 3]>),
}

impl Geometry {
    /// Hands `take` each cell's row in turn: the cells that it must keep apart from, itself
    /// included, in any order. So a row that is past a limit ends the work early.
    pub(super) fn each_row(&self, cell_count: usize, take: &mut RowSink<'_>) -> Result<()> {
        match self {
            Self::Hex { cells, separation } => {
                hex_rows(cells, in_force(separation)?, cell_count, take).map_err(|e| e.in_field("cells"))
            }
            Self::Graph { edges, separation } => {
                hop_rows(edges, in_force(separation)?, cell_count, take).map_err(|e| e.in_field("edges"))
            }
            Self::Pairs(pairs) => pair_rows(pairs, cell_count)?.into_iter().try_for_each(take),
        }
    }
}

pub(super) type RowSink<'a> = dyn FnMut(Vec<Link>) -> Result<()> + 'a;

/// Checks that there is one position for each cell, and that they tile.
pub(super) fn index_positions(positions: &[Hex], cell_count: usize) -> Result<HashMap<Hex, CellId>> {
    if positions.len() != cell_count {
        let cause = format!("there are {} positions for {cell_count} demands", positions.len());
        return Err(Error::new(cause, "Give each cell one position and one demand"));
    }
    let mut cell_at = HashMap::with_capacity(cell_count);
    for (cell, &hex) in positions.iter().enumerate() {
        let Hex { column, row } = hex;
        let far = column.unsigned_abs().max(row.unsigned_abs());
        at_most("a coordinate", far.into(), MAX_COORDINATE, "Move the cells nearer to [0, 0]")?;
        if hex.parity() != positions[0].parity() {
            return Err(Error::new(
                format!("cell {cell} at [{column}, {row}] is off the grid of cell 0"),
                "Use doubled columns: neighbours differ by 2 in a row and by 1 in adjacent rows",
            ));
        }
        if let Some(other) = cell_at.insert(hex, CellId::new(cell)) {
            let cause = format!("cells {} and {cell} are both at [{column}, {row}]", other.index());
            return Err(Error::new(cause, "Give each cell a place of its own"));
        }
    }
    Ok(cell_at)
}

/// The separations by distance, without the zeros at the end.
fn in_force(separation: &[u32]) -> Result<&[u32]> {
    let length = separation.iter().rposition(|&gap| gap > 0).map_or(0, |last| last + 1);
    let reach = length.saturating_sub(1) as u64;
    at_most("the reach", reach, MAX_REACH, "Shorten the list of separations")
        .and_then(|()| separation.iter().try_for_each(|&gap| check_gap(gap)))
        .map_err(|error| error.in_field("separation"))?;
    Ok(&separation[..length])
}

fn check_gap(gap: u32) -> Result<()> {
    at_most("a separation", gap.into(), MAX_SEPARATION, "Count in wider channels")
}

fn check_link_count(count: u64) -> Result<()> {
    at_most("the number of interfering pairs", count, MAX_LINKS, "Use fewer cells or a shorter reach")
}

fn check_cell(cell: u32, cell_count: usize) -> Result<()> {
    if (cell as usize) < cell_count {
        return Ok(());
    }
    let cause = format!("there is no cell {cell} among {cell_count} demands");
    Err(Error::new(cause, "Number the cells from 0"))
}

fn hex_rows(cells: &[Hex], separation: &[u32], cell_count: usize, take: &mut RowSink<'_>) -> Result<()> {
    index_positions(cells, cell_count)?;
    let reach = separation.len().saturating_sub(1) as i32;
    let mut sorted: Vec<(i32, i32, CellId)> =
        cells.iter().zip(0..).map(|(hex, cell)| (hex.row, hex.column, CellId::new(cell))).collect();
    sorted.sort_unstable();
    let rows: Vec<_> = sorted.chunk_by(|a, b| a.0 == b.0).collect();
    // The cells within reach, as a run of each row that has any.
    let near = |hex: Hex| {
        let first = rows.partition_point(|row| row[0].0 < hex.row - reach);
        rows[first..].iter().take_while(move |row| row[0].0 <= hex.row + reach).map(move |row| {
            let across = 2 * reach - (row[0].0 - hex.row).abs();
            let before = |column: i32| row.partition_point(|other| other.1 < column);
            &row[before(hex.column - across)..before(hex.column + across + 1)]
        })
    };
    let mut count = 0;
    for &hex in cells {
        count += near(hex).map(|run| run.len() as u64).sum::<u64>();
        check_link_count(count)?;
    }
    let links_of = |&hex: &Hex| -> Vec<Link> {
        let link = |&(.., cell): &(i32, i32, CellId)| {
            let gap = *separation.get(hex.distance(cells[cell.index()]) as usize)?;
            (gap > 0).then_some(Link { cell, gap })
        };
        near(hex).flatten().filter_map(link).collect()
    };
    cells.iter().map(links_of).try_for_each(take)
}

fn hop_rows(edges: &[[u32; 2]], separation: &[u32], cell_count: usize, take: &mut RowSink<'_>) -> Result<()> {
    let mut adjacent = vec![Vec::new(); cell_count];
    for &[a, b] in edges {
        check_cell(a.max(b), cell_count)?;
        adjacent[a as usize].push(b as usize);
        adjacent[b as usize].push(a as usize);
    }
    for neighbours in &mut adjacent {
        neighbours.sort_unstable();
        neighbours.dedup();
        // All of a cell's neighbours are within two hops of each other.
        check_link_count(if separation.len() > 2 { (neighbours.len() as u64).pow(2) } else { 0 })?;
    }
    let mut seen_from = vec![usize::MAX; cell_count];
    let mut reached = 0;
    for start in 0..cell_count {
        let (mut row, mut ring, reached_before) = (Vec::new(), vec![start], reached);
        seen_from[start] = start;
        for (hops, &gap) in separation.iter().enumerate() {
            // Once every cell is reached, the remaining edges can only lead back.
            if ring.is_empty() || reached - reached_before == cell_count as u64 {
                break;
            }
            if hops > 0 {
                let outward = ring.iter().flat_map(|&cell| &adjacent[cell]).copied();
                ring = outward.filter(|&c| std::mem::replace(&mut seen_from[c], start) != start).collect();
            }
            reached += ring.len() as u64;
            if gap > 0 {
                row.extend(ring.iter().map(|&cell| Link { cell: CellId::new(cell), gap }));
            }
        }
        check_link_count(reached)?;
        take(row)?;
    }
    Ok(())
}

fn pair_rows(pairs: &[[u32; 3]], cell_count: usize) -> Result<Vec<Vec<Link>>> {
    check_link_count(2 * pairs.len() as u64)?;
    let mut rows = vec![Vec::new(); cell_count];
    for &[a, b, gap] in pairs.iter().filter(|pair| pair[2] > 0) {
        check_cell(a.max(b), cell_count)?;
        check_gap(gap)?;
        rows[a as usize].push(Link { cell: CellId::new(b as usize), gap });
        if a != b {
            rows[b as usize].push(Link { cell: CellId::new(a as usize), gap });
        }
    }
    Ok(rows)
}
