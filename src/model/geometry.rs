//! The ways an instance can say which cells interfere, and their expansion into links.

use std::collections::HashMap;
use std::sync::Arc;

use super::limits::{MAX_COORDINATE, MAX_LINKS, MAX_REACH, MAX_SEPARATION, at_most};
use super::sites::{ReuseRule, Sites};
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
    /// `rule` gives the separation by the distance between places.
    Sites { sites: Arc<Sites>, rule: ReuseRule },
    /// A matrix, as its entries `[cell, cell, separation]` with each pair once.
    Pairs(Vec<[u32; 3]>),
}

impl Geometry {
    /// Hands `take` each cell's row in turn: the cells that it must keep apart from, itself
    /// included, in any order. So a row that is past a limit ends the work early.
    pub(super) fn each_row(&self, cell_count: usize, take: &mut RowSink<'_>) -> Result<()> {
        match self {
            Self::Hex { cells, separation } => {
                let separation = in_force(separation).map_err(|error| error.in_field("separation"))?;
                hex_rows(cells, separation, cell_count, take).map_err(|error| error.in_field("cells"))
            }
            Self::Graph { edges, separation } => {
                let separation = in_force(separation).map_err(|error| error.in_field("separation"))?;
                hop_rows(edges, separation, cell_count, take).map_err(|error| error.in_field("edges"))
            }
            Self::Sites { sites, rule } => {
                sites.check(cell_count)?;
                pair_rows(&rule.pairs(sites)?, cell_count)?.into_iter().try_for_each(take)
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
    let Some(reach) = separation.iter().rposition(|&gap| gap > 0) else { return Ok(&[]) };
    at_most("the reach", reach as u64, MAX_REACH, "Shorten the list of separations")?;
    for &gap in separation {
        check_gap(gap)?;
    }
    Ok(&separation[..=reach])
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

/// A cell and its position. They sort row by row, from left to right.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct PlacedCell {
    row: i32,
    column: i32,
    cell: CellId,
}

fn hex_rows(cells: &[Hex], separation: &[u32], cell_count: usize, take: &mut RowSink<'_>) -> Result<()> {
    index_positions(cells, cell_count)?;
    let reach = separation.len().saturating_sub(1) as i32;
    let mut sorted = Vec::with_capacity(cells.len());
    for (cell, hex) in cells.iter().enumerate() {
        sorted.push(PlacedCell { row: hex.row, column: hex.column, cell: CellId::new(cell) });
    }
    sorted.sort_unstable();
    let grid_rows: Vec<&[PlacedCell]> = sorted.chunk_by(|a, b| a.row == b.row).collect();

    // Counting is cheap, so too many links are refused before any is made.
    let mut link_count = 0;
    for &hex in cells {
        link_count += runs_within(reach, hex, &grid_rows).map(|run| run.len() as u64).sum::<u64>();
        check_link_count(link_count)?;
    }
    for &hex in cells {
        let mut links = Vec::new();
        for other in runs_within(reach, hex, &grid_rows).flatten() {
            let distance = hex.distance(Hex::new(other.column, other.row));
            let gap = separation.get(distance as usize).copied().unwrap_or(0);
            if gap > 0 {
                links.push(Link { cell: other.cell, gap });
            }
        }
        take(links)?;
    }
    Ok(())
}

/// The cells within `reach` of `centre`, as a run of each row of the grid.
fn runs_within<'a>(reach: i32, centre: Hex, grid_rows: &[&'a [PlacedCell]]) -> impl Iterator<Item = &'a [PlacedCell]> {
    let first = grid_rows.partition_point(|cells| cells[0].row < centre.row - reach);
    let near_rows = grid_rows[first..].iter().take_while(move |cells| cells[0].row <= centre.row + reach);
    near_rows.map(move |&cells| {
        let half_width = 2 * reach - (cells[0].row - centre.row).abs();
        let start = cells.partition_point(|other| other.column < centre.column - half_width);
        let end = cells.partition_point(|other| other.column <= centre.column + half_width);
        &cells[start..end]
    })
}

fn hop_rows(edges: &[[u32; 2]], separation: &[u32], cell_count: usize, take: &mut RowSink<'_>) -> Result<()> {
    let adjacent = adjacency_lists(edges, cell_count)?;
    if separation.len() > 2 {
        // All of a cell's neighbours are within two hops of each other.
        for neighbours in &adjacent {
            check_link_count((neighbours.len() as u64).pow(2))?;
        }
    }
    let mut walker = RingWalker { adjacent, seen_from: vec![usize::MAX; cell_count], reached: 0 };
    for start in 0..cell_count {
        let row = walker.row_of(start, separation);
        check_link_count(walker.reached)?;
        take(row)?;
    }
    Ok(())
}

fn adjacency_lists(edges: &[[u32; 2]], cell_count: usize) -> Result<Vec<Vec<usize>>> {
    let mut adjacent = vec![Vec::new(); cell_count];
    for &[a, b] in edges {
        check_cell(a.max(b), cell_count)?;
        adjacent[a as usize].push(b as usize);
        adjacent[b as usize].push(a as usize);
    }
    for neighbours in &mut adjacent {
        neighbours.sort_unstable();
        neighbours.dedup();
    }
    Ok(adjacent)
}

/// Walks outwards from one cell after another, a ring of cells for each hop.
struct RingWalker {
    adjacent: Vec<Vec<usize>>,
    /// By cell: the start of the last walk that reached it, so that nothing needs clearing.
    seen_from: Vec<usize>,
    /// Cells reached by all walks together.
    reached: u64,
}

impl RingWalker {
    fn row_of(&mut self, start: usize, separation: &[u32]) -> Vec<Link> {
        let mut row = Vec::new();
        let mut ring = vec![start];
        let mut unreached = self.adjacent.len();
        self.seen_from[start] = start;
        for (hops, &gap) in separation.iter().enumerate() {
            // Once every cell is reached, the remaining edges can only lead back.
            if ring.is_empty() || unreached == 0 {
                break;
            }
            if hops > 0 {
                ring = self.next_ring(&ring, start);
            }
            unreached -= ring.len();
            self.reached += ring.len() as u64;
            if gap > 0 {
                row.extend(ring.iter().map(|&cell| Link { cell: CellId::new(cell), gap }));
            }
        }
        row
    }

    fn next_ring(&mut self, ring: &[usize], start: usize) -> Vec<usize> {
        let mut next = Vec::new();
        for &cell in ring {
            for &neighbour in &self.adjacent[cell] {
                if self.seen_from[neighbour] != start {
                    self.seen_from[neighbour] = start;
                    next.push(neighbour);
                }
            }
        }
        next
    }
}

fn pair_rows(pairs: &[[u32; 3]], cell_count: usize) -> Result<Vec<Vec<Link>>> {
    check_link_count(2 * pairs.len() as u64)?;
    let mut rows = vec![Vec::new(); cell_count];
    for &[a, b, gap] in pairs {
        if gap == 0 {
            continue;
        }
        check_cell(a.max(b), cell_count)?;
        check_gap(gap)?;
        rows[a as usize].push(Link { cell: CellId::new(b as usize), gap });
        if a != b {
            rows[b as usize].push(Link { cell: CellId::new(a as usize), gap });
        }
    }
    Ok(rows)
}
