//! One file per format, to and from the model. Input is recognised by content, never by name.

pub mod assignment_csv;
pub mod assignment_json;
pub mod builtin;
mod cost259;
mod decode;
mod diagnostics;
mod dimacs;
mod dimacs_binary;
mod edges;
pub mod files;
mod foreign;
pub mod instance_json;
pub mod json;
mod kind;
mod matrix;
mod number;
mod options;
mod sites;
mod spectrum_json;
pub mod spreadsheet;
mod table;
#[cfg(test)]
mod tests;

use std::path::Path;

pub use diagnostics::{Diagnostics, WithDiagnostics};
pub use files::Source;
pub use options::{Format, ReadOptions};
use table::text::{self, Dialect};
use table::workbook::{self, Workbook};

use crate::model::{Assignment, Error, Geometry, Instance, Result};

/// The formats in which an instance can be written.
pub const INSTANCE_EXTENSIONS: [&str; 3] = ["json", "col", "csv"];

/// Reads an instance in any format that hexspan knows.
pub fn read_instance(source: &Source) -> Result<WithDiagnostics<Instance>> {
    let mut noted = source.read(|bytes, diagnostics| {
        let instance = kind::read(bytes, &source.options, diagnostics)?;
        Ok(source.options.limit(&instance, diagnostics)?.unwrap_or(instance))
    })?;
    noted.value.name_if_unnamed(source.stem());
    Ok(noted)
}

/// Reads a plan for `instance`, as JSON or as a table. The plan need not be valid.
pub fn read_assignment(source: &Source, instance: &Instance) -> Result<WithDiagnostics<Assignment>> {
    read_plan(source, instance, false)
}

/// The same for a plan that may name cells which the network has since lost.
pub fn read_old_plan(source: &Source, instance: &Instance) -> Result<WithDiagnostics<Assignment>> {
    read_plan(source, instance, true)
}

fn read_plan(source: &Source, instance: &Instance, is_old: bool) -> Result<WithDiagnostics<Assignment>> {
    let from_table = |grid: &_, diagnostics: &mut _| assignment_csv::read(grid, instance, is_old, diagnostics);
    if workbook::recognises(&source.bytes) {
        return source.read(|bytes, diagnostics| {
            Workbook::open(bytes, diagnostics)?.read(assignment_csv::has_heading, diagnostics, from_table)
        });
    }
    source.read_text(|text, diagnostics| {
        match !text::has_our_heading(text) && json::recognises(text) || text.trim_start().starts_with('[') {
            true => assignment_json::read(text, diagnostics),
            false => from_table(&text::grid(text, Dialect::Plain)?, diagnostics),
        }
    })
}

/// Reads a JSON array of call numbers.
pub fn read_order(source: &Source) -> Result<WithDiagnostics<Vec<usize>>> {
    source.read_text(|text, _| {
        let order: Vec<json::Whole> = json::parse(text, "Give a JSON array of call numbers, such as [2, 0, 1]")?;
        Ok(order.into_iter().map(|call| call.0 as usize).collect())
    })
}

/// The instance in the format that the extension of `path` names, and what that cannot hold.
pub fn write_instance(instance: &Instance, path: &Path) -> Result<WithDiagnostics<String>> {
    let has_interference = !instance.details().interference.is_empty();
    let (format, value, keeps_labels) = match files::extension(path, &INSTANCE_EXTENSIONS)? {
        "json" => {
            let warning =
                has_interference.then(|| "JSON keeps every constraint, but not the soft interference.".to_owned());
            return Ok(WithDiagnostics::with_warning(files::readable(instance_json::write(instance))?, warning));
        }
        _ if instance.problem().is_limited() => {
            let cause = "this format cannot hold the spectrum, and without it the problem is another";
            return Err(Error::new(cause, "Write .json instead").in_file(path.display().to_string()));
        }
        "col" => ("DIMACS", dimacs::write(instance), dimacs::keeps_labels(instance)),
        _ => ("CSV", matrix::write(instance).map_err(|error| error.in_file(path.display().to_string()))?, true),
    };
    let details = instance.details();
    let lost = [
        (instance.positions().is_some(), "the cells' positions"),
        (matches!(instance.geometry(), Geometry::Graph { .. }), "the hop graph"),
        (!keeps_labels, "the cells' names (it numbers them from 1)"),
        (details.name.as_deref() != path.file_stem().and_then(|stem| stem.to_str()), "the instance's own name"),
        (details.description.is_some(), "the description"),
        (details.best_known_span.is_some(), "the best known span"),
    ];
    let lost: Vec<&str> = lost.into_iter().filter_map(|(is_lost, what)| is_lost.then_some(what)).collect();
    let warning = format!("{format} keeps the demands and separations but cannot hold {}.", lost.join(", "));
    Ok(WithDiagnostics::with_warning(files::readable(value)?, (!lost.is_empty()).then_some(warning)))
}
