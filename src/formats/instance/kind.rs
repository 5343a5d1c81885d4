//! Deciding what kind of instance a file holds, from the marks that each kind has.

use super::edges::{self, Sign};
use super::{Format, ReadOptions, cost259, dimacs, dimacs_binary, matrix, sites};
use crate::formats::table::Grid;
use crate::formats::table::delimited::{self, Dialect};
use crate::formats::table::workbook::{self, Workbook};
use crate::formats::text::{decode, foreign, json};
use crate::formats::{Diagnostics, plan};
use crate::model::text::counted;
use crate::model::{Error, Instance, Result};

pub fn read(bytes: &[u8], options: &ReadOptions, diagnostics: &mut Diagnostics) -> Result<Instance> {
    // A reader takes the options that are meant for it.
    let mut options = options.clone();
    let instance = read_as_marked(bytes, &mut options, diagnostics)?;
    let left = [
        (options.reuse.is_some(), "--reuse", "a site list"),
        (options.interference.is_some(), "--interference", "COST 259"),
    ];
    match left.into_iter().find(|&(is_left, ..)| is_left) {
        Some((_, flag, kind)) => Err(Error::new(format!("{flag} is for {kind}, which this is not"), "Leave it out")),
        None => Ok(instance),
    }
}

fn read_as_marked(bytes: &[u8], options: &mut ReadOptions, diagnostics: &mut Diagnostics) -> Result<Instance> {
    let stated = options.format;
    let could_be = |format| stated.is_none_or(|stated| stated == format);
    if dimacs_binary::recognises(bytes) && could_be(Format::Dimacs) {
        return dimacs_binary::read(bytes, diagnostics);
    }
    if workbook::recognises(bytes) && !matches!(options.format, Some(Format::Json | Format::Dimacs | Format::Cost259)) {
        let holds_no_plan = |top: &Grid| !plan::table::has_heading(top);
        return Workbook::open(bytes, diagnostics)?
            .read(holds_no_plan, diagnostics, |grid, diagnostics| table(grid, options, diagnostics));
    }
    let text = decode::text(bytes, diagnostics)?;
    if text.trim().is_empty() {
        return Err(Error::new(
            "the file is empty",
            "Give an instance as JSON, DIMACS, an edge list or a matrix with demands",
        ));
    }
    let format = match options.format {
        None if !delimited::has_our_heading(&text) => marked_format(&text)?,
        stated => stated,
    };
    match format {
        Some(Format::Json) => super::json::read(&text).inspect(|instance| warn_of_sharing(instance, diagnostics)),
        Some(Format::Dimacs) => {
            dimacs::read(&text, diagnostics).inspect(|instance| warn_of_sharing(instance, diagnostics))
        }
        Some(Format::Cost259) => cost259::read(&text, options.interference.take(), diagnostics),
        _ => match could_be(Format::Edges).then(|| edges::without_attributes(&text, diagnostics)).flatten() {
            Some(plain) => edges::read(&delimited::grid(&plain, Dialect::Plain)?, None, diagnostics),
            None => table(&delimited::grid(&text, Dialect::Loose)?, options, diagnostics),
        },
    }
}

/// The format, if the text has one's own marks. Tables have none.
fn marked_format(text: &str) -> Result<Option<Format>> {
    foreign::refuse_text(text)?;
    let marked = [
        (cost259::recognises as fn(&str) -> bool, Format::Cost259),
        (json::recognises, Format::Json),
        (dimacs::recognises, Format::Dimacs),
    ];
    Ok(marked.into_iter().find(|(recognises, _)| recognises(text)).map(|(_, format)| format))
}

fn table(grid: &Grid, options: &mut ReadOptions, diagnostics: &mut Diagnostics) -> Result<Instance> {
    if options.format.map_or_else(|| sites::recognises(grid, options.reuse.is_some()), |format| format == Format::Sites)
    {
        return sites::read(grid, options.reuse.take().as_deref(), diagnostics);
    }
    match (options.format, edges::sign(grid)) {
        (Some(Format::Edges), sign) => edges::read(grid, sign.filter(|&sign| sign != Sign::Shape), diagnostics),
        (None, Some(Sign::Shape)) => edges_or_matrix(grid, diagnostics),
        (None, sign @ Some(_)) => edges::read(grid, sign, diagnostics),
        _ => matrix::read(grid, diagnostics).map_err(|refusal| refusal.error),
    }
}

/// A few rows of two or three numbers may be either.
fn edges_or_matrix(grid: &Grid, diagnostics: &mut Diagnostics) -> Result<Instance> {
    /// A heading, three cells and their demands.
    const MOST_ROWS_OF_A_MATRIX: usize = 6;
    if grid.len() > MOST_ROWS_OF_A_MATRIX {
        return edges::read(grid, Some(Sign::Shape), diagnostics);
    }
    let (mut as_edges, mut as_matrix) = (Diagnostics::default(), Diagnostics::default());
    let (edges, matrix) = (edges::read(grid, Some(Sign::Shape), &mut as_edges), matrix::read(grid, &mut as_matrix));
    let both = |edges: &Instance, matrix: String| {
        let cause = format!("this could be an edge list of {}, or {matrix}", counted(edges.cell_count(), "cell"));
        Err(Error::new(cause, "Say which with --format edges or --format matrix").at_line(1))
    };
    let is_unlike_edges = edges::is_unlikely(grid);
    let (instance, chosen) = match (edges, matrix) {
        (Ok(edges), Ok(matrix)) if !is_unlike_edges => {
            return both(&edges, format!("a matrix of {} with demands", counted(matrix.cell_count(), "cell")));
        }
        (_, Ok(matrix)) => (matrix, as_matrix),
        (Ok(edges), Err(refusal)) if refusal.is_near && !is_unlike_edges => {
            return both(&edges, format!("a matrix with a fault ({})", refusal.error.cause));
        }
        (Ok(edges), _) if !is_unlike_edges || grid.len() > 4 => (edges, as_edges),
        (Err(error), Err(refusal)) if !refusal.is_near && !is_unlike_edges => return Err(error),
        (_, Err(refusal)) => return Err(refusal.error),
    };
    diagnostics.extend(chosen);
    Ok(instance)
}

/// JSON and DIMACS mean a 0 that they state, but it is easy to state by mistake.
fn warn_of_sharing(instance: &Instance, diagnostics: &mut Diagnostics) {
    let mut cells = instance.problem().cells_that_share_channels();
    if let Some(first) = cells.next() {
        let others = Some(cells.count()).filter(|&count| count > 0).map(|count| format!(" and {count} more"));
        let (name, others) = (instance.label(first), others.unwrap_or_default());
        diagnostics
            .warn(format!("the separation inside cell {name}{others} is 0, so a cell's calls may share a channel"));
    }
}
