//! One file per format, to and from the model. Input is recognised by content, never by name.

pub mod assignment_csv;
pub mod assignment_json;
pub mod builtin;
mod decode;
mod dimacs;
mod dimacs_binary;
pub mod files;
pub mod instance_json;
pub mod json;
mod matrix;
mod number;
mod sheet;
pub mod spreadsheet;
#[cfg(test)]
mod tests;

use std::path::Path;

pub use files::Source;

use crate::model::{Assignment, Error, Geometry, Instance, Result};

/// Something read or written, with what the user should know about how.
#[derive(Clone, Debug)]
pub struct Noted<T> {
    pub value: T,
    pub warnings: Vec<String>,
}

impl<T> Noted<T> {
    pub fn plain(value: T) -> Self {
        Self { value, warnings: Vec::new() }
    }
}

/// The formats in which an instance can be written.
pub const INSTANCE_EXTENSIONS: [&str; 3] = ["json", "col", "csv"];

/// Reads an instance in any format that hexspan knows.
pub fn read_instance(source: &Source) -> Result<Noted<Instance>> {
    let mut noted = if dimacs_binary::recognises(&source.bytes) {
        source.read(dimacs_binary::read)?
    } else {
        source.read_text(|text, warnings| match text.trim_start() {
            "" => Err(Error::new("the file is empty", "Give an instance as JSON, DIMACS or a matrix with demands")),
            _ if sheet::has_our_heading(text) => matrix::read(text, warnings),
            _ if json::recognises(text) => instance_json::read(text),
            _ if dimacs::recognises(text) => dimacs::read(text, warnings),
            _ => matrix::read(text, warnings),
        })?
    };
    noted.value.name_if_unnamed(source.stem());
    Ok(noted)
}

/// Reads a plan for `instance`, as JSON or CSV. The plan need not be valid.
pub fn read_assignment(source: &Source, instance: &Instance) -> Result<Noted<Assignment>> {
    source.read_text(|text, warnings| {
        match !sheet::has_our_heading(text) && json::recognises(text) || text.trim_start().starts_with('[') {
            true => assignment_json::read(text, warnings),
            false => assignment_csv::read(text, instance, warnings),
        }
    })
}

/// Reads a JSON array of call numbers.
pub fn read_order(source: &Source) -> Result<Noted<Vec<usize>>> {
    source.read_text(|text, _| {
        let order: Vec<json::Whole> = json::parse(text, "Give a JSON array of call numbers, such as [2, 0, 1]")?;
        Ok(order.into_iter().map(|call| call.0 as usize).collect())
    })
}

/// The instance in the format that the extension of `path` names, and what that cannot hold.
pub fn write_instance(instance: &Instance, path: &Path) -> Result<Noted<String>> {
    let (format, value, keeps_labels) = match files::extension(path, &INSTANCE_EXTENSIONS)? {
        "json" => return Ok(Noted::plain(instance_json::write(instance))),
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
    Ok(Noted { value, warnings: Vec::from_iter((!lost.is_empty()).then_some(warning)) })
}
