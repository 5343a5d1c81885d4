//! A separation matrix with demands, as people and programs write them.
//!
//! `blocks` finds the tables, `frame` their names and notes, and `placing` each place for the demands
//! that a sign points to. Exactly one problem must come out, and the user is told how it was read.

mod blocks;
mod demands;
mod frame;
mod ours;
mod placing;
mod reading;
mod square;

pub use ours::write;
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
    if let Some((reading, keeps_zeros)) = ours::read(grid)? {
        return Ok(instance(reading, keeps_zeros, diagnostics).map_err(|error| error.at_line(1))?);
    }
    let outline = blocks::outline(grid);
    let Some(first_line) = outline.blocks.first().map(blocks::Block::line) else {
        let remedy = "Give JSON, DIMACS, an edge list, or a separation matrix with demands";
        return Err(Error::new("the file holds no instance", remedy).at_line(1).into());
    };
    let reading = only_reading(placing::layouts(&outline.blocks)?, first_line)?;
    let cells = reading.demand.len();
    if let Some((line, stated)) = outline.stated_cells.filter(|&(_, stated)| stated as usize != cells) {
        let cause = format!("the file announces {stated} cells, but its matrix has {cells}");
        return Err(Error::new(cause, "Check that the matrix is whole").at_line(line).into());
    }
    let description = reading.description.clone();
    let instance = instance(reading, false, diagnostics).map_err(|error| error.at_line(first_line))?;
    diagnostics.note(format!("{}{description}, {}", counted(cells, "cell"), counted(instance.call_count(), "call")));
    Ok(instance)
}

fn only_reading(layouts: Vec<placing::Layout<'_>>, line: usize) -> std::result::Result<Reading, Refusal> {
    let (mut readings, mut misfits) = (Vec::<Reading>::new(), Vec::<(Misfit, usize)>::new());
    for layout in layouts {
        let cells = layout.matrix.rows.len();
        match Reading::of(layout) {
            Ok(reading) if readings.iter().any(|known| known.is_same_problem(&reading)) => {}
            Ok(reading) => readings.push(reading),
            Err(misfit) => misfits.push((misfit, cells)),
        }
    }
    let has_doubt = misfits.iter().any(|(misfit, _)| misfit.distance == Distance::Doubtful);
    let described = |reading: &Reading| format!("{}{}", counted(reading.demand.len(), "cell"), reading.description);
    let rival = match &readings[..] {
        [_] if !has_doubt => return Ok(readings.remove(0)),
        [_] => "demands that count up as cell numbers do".to_owned(),
        [_, second, ..] => described(second),
        [] => {
            let nearest = misfits.into_iter().min_by_key(|(misfit, _)| misfit.distance);
            let nothing = || Error::new("there is no matrix with demands here", NAME_THE_DEMANDS).at_line(line).into();
            return Err(nearest.map_or_else(nothing, |(Misfit { distance, error }, cells)| {
                // Of two cells, anything is within one slip.
                let slips = usize::from(cells > 2);
                Refusal { error, is_near: distance <= Distance::Entries(slips) || distance == Distance::Doubtful }
            }));
        }
    };
    let cause = format!("more than one row or column could be the demands: {}, or {rival}", described(&readings[0]));
    Err(Refusal { error: Error::new(cause, NAME_THE_DEMANDS).at_line(line), is_near: true })
}

fn instance(reading: Reading, keeps_zeros: bool, diagnostics: &mut Diagnostics) -> Result<Instance> {
    let Reading { labels, demand, mut pairs, unused, .. } = reading;
    unused.iter().for_each(|title| diagnostics.warn_of_unused(title));
    if demand.contains(&None) {
        diagnostics.warn("blank demands were read as 0");
    }
    let demand: Vec<u32> = demand.iter().map(|demand| demand.unwrap_or(0)).collect();
    // People leave the diagonal 0 because a cell is no neighbour of itself, not to let its calls share a channel.
    let mut needs_one: Vec<bool> = demand.iter().map(|&calls| calls > 1 && !keeps_zeros).collect();
    pairs.iter().filter(|[a, b, _]| a == b).for_each(|&[cell, ..]| needs_one[cell as usize] = false);
    let raised: Vec<[u32; 3]> =
        (0..).zip(needs_one).filter(|&(_, needs)| needs).map(|(cell, _)| [cell, cell, 1]).collect();
    if !raised.is_empty() {
        let cells = counted(raised.len(), "cell");
        diagnostics.warn(format!("the diagonal is 0 or blank for {cells}; 1 was taken, so that a cell's calls differ"));
    }
    pairs.extend(raised);
    Instance::new(&demand, Geometry::Pairs(pairs), Details::labelled(labels))
}
