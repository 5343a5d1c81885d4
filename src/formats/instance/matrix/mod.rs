//! A separation matrix with demands, as people and programs write them.
//!
//! `outline` finds the blocks of numbers, `frame` their names, `notes` the columns that are no part of
//! the matrix, and `placing` each place for the demands that a sign points to. Exactly one problem must
//! come out, and the user is told how it was read.

mod blocks;
mod demands;
mod frame;
mod notes;
mod ours;
mod outline;
mod placing;
mod reading;
mod square;

use blocks::Block;
pub use ours::write;
use outline::Outline;
use placing::Layout;
use reading::{NAME_THE_DEMANDS, Reading};
use square::{Distance, Misfit};

use crate::formats::Diagnostics;
use crate::formats::table::Grid;
use crate::model::text::counted;
use crate::model::{Details, Error, Geometry, Instance, Result};

/// Why a table is not a matrix with demands.
pub struct Refusal {
    pub error: Error,
    /// But for its demands or one slip, it would be one.
    pub is_near: bool,
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        Self { error, is_near: false }
    }
}

pub fn read(grid: &Grid, diagnostics: &mut Diagnostics) -> std::result::Result<Instance, Refusal> {
    if let Some(reading) = ours::read(grid)? {
        return Ok(instance_of(reading, diagnostics).map_err(|error| error.at_line(1))?);
    }
    let outline = Outline::of(grid);
    let Some(first_line) = outline.blocks.first().map(Block::line) else {
        let remedy = "Give JSON, DIMACS, an edge list, or a separation matrix with demands";
        return Err(Error::new("the file holds no instance", remedy).at_line(1).into());
    };
    let reading = only_reading(placing::layouts(&outline.blocks)?, first_line)?;
    let cells = reading.demand.len();
    if let Some(stated) = outline.stated_cells
        && stated.count as usize != cells
    {
        let cause = format!("the file announces {} cells, but its matrix has {cells}", stated.count);
        return Err(Error::new(cause, "Check that the matrix is whole").at_line(stated.line).into());
    }
    let summary = reading.summary();
    let instance = instance_of(reading, diagnostics).map_err(|error| error.at_line(first_line))?;
    diagnostics.note(format!("{summary}, {}", counted(instance.call_count(), "call")));
    Ok(instance)
}

/// A layout that does not fit.
struct Rejected {
    misfit: Misfit,
    cells: usize,
}

fn only_reading(layouts: Vec<Layout<'_>>, line: usize) -> std::result::Result<Reading, Refusal> {
    let mut readings: Vec<Reading> = Vec::new();
    let mut rejected = Vec::new();
    for layout in layouts {
        let cells = layout.matrix.rows.len();
        match Reading::of(layout) {
            Ok(reading) if readings.iter().any(|known| known.is_same_problem(&reading)) => {}
            Ok(reading) => readings.push(reading),
            Err(misfit) => rejected.push(Rejected { misfit, cells }),
        }
    }
    let has_doubt = rejected.iter().any(|layout| layout.misfit.distance == Distance::Doubtful);
    let rival = match &readings[..] {
        [] => return Err(nearest_miss(rejected, line)),
        [_] if !has_doubt => return Ok(readings.remove(0)),
        [_] => "demands that count up as cell numbers do".to_owned(),
        [_, second, ..] => second.summary(),
    };
    let cause = format!("more than one row or column could be the demands: {}, or {rival}", readings[0].summary());
    Err(Refusal { error: Error::new(cause, NAME_THE_DEMANDS).at_line(line), is_near: true })
}

fn nearest_miss(rejected: Vec<Rejected>, line: usize) -> Refusal {
    let Some(Rejected { misfit, cells }) = rejected.into_iter().min_by_key(|layout| layout.misfit.distance) else {
        return Error::new("there is no matrix with demands here", NAME_THE_DEMANDS).at_line(line).into();
    };
    // Of two cells, anything is within one slip.
    let slips = usize::from(cells > 2);
    let is_near = misfit.distance <= Distance::Entries(slips) || misfit.distance == Distance::Doubtful;
    Refusal { error: misfit.error, is_near }
}

fn instance_of(reading: Reading, diagnostics: &mut Diagnostics) -> Result<Instance> {
    for title in &reading.unused {
        diagnostics.warn_of_unused(title);
    }
    if reading.demand.contains(&None) {
        diagnostics.warn("blank demands were read as 0");
    }
    let demand: Vec<u32> = reading.demand.iter().map(|demand| demand.unwrap_or(0)).collect();
    let mut pairs = reading.pairs;
    if !reading.are_zeros_meant {
        raise_empty_diagonal(&mut pairs, &demand, diagnostics);
    }
    Instance::new(&demand, Geometry::Pairs(pairs), Details::labelled(reading.labels))
}

/// People leave the diagonal 0 because a cell is no neighbour of itself, not to let its calls share a channel.
fn raise_empty_diagonal(pairs: &mut Vec<[u32; 3]>, demand: &[u32], diagnostics: &mut Diagnostics) {
    let mut has_diagonal = vec![false; demand.len()];
    for &[a, b, _] in pairs.iter() {
        if a == b {
            has_diagonal[a as usize] = true;
        }
    }
    let mut raised = 0;
    for (cell, &calls) in demand.iter().enumerate() {
        if calls > 1 && !has_diagonal[cell] {
            pairs.push([cell as u32, cell as u32, 1]);
            raised += 1;
        }
    }
    if raised > 0 {
        let cells = counted(raised, "cell");
        diagnostics.warn(format!("the diagonal is 0 or blank for {cells}; 1 was taken, so that a cell's calls differ"));
    }
}
