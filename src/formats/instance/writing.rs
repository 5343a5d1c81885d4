//! Writing an instance in the format that a file's extension names.

use std::path::Path;

use super::{dimacs, json, matrix};
use crate::formats::{WithDiagnostics, files};
use crate::model::{Error, Geometry, Instance, Result};

/// The formats in which an instance can be written.
pub const INSTANCE_EXTENSIONS: [&str; 3] = ["json", "col", "csv"];

/// The instance in the format that the extension of `path` names, and what that cannot hold.
pub fn write_instance(instance: &Instance, path: &Path) -> Result<WithDiagnostics<String>> {
    let extension = files::extension(path, &INSTANCE_EXTENSIONS)?;
    let in_this_file = |error: Error| error.in_file(path.display().to_string());
    if extension != "json" && instance.problem().is_limited() {
        let cause = "this format cannot hold the spectrum, and without it the problem is another";
        return Err(in_this_file(Error::new(cause, "Write .json instead")));
    }
    let (text, warning) = match extension {
        "json" => (json::write(instance), lost_in_json(instance)),
        "col" => (dimacs::write(instance), lost_in("DIMACS", instance, path, dimacs::keeps_labels(instance))),
        _ => (matrix::write(instance).map_err(in_this_file)?, lost_in("CSV", instance, path, true)),
    };
    Ok(WithDiagnostics::with_warning(files::readable(text)?, warning))
}

fn lost_in_json(instance: &Instance) -> Option<String> {
    if instance.details().interference.is_empty() {
        return None;
    }
    Some("JSON keeps every constraint, but not the soft interference.".to_owned())
}

/// What a format of bare demands and separations leaves out.
fn lost_in(format: &str, instance: &Instance, path: &Path, keeps_labels: bool) -> Option<String> {
    let details = instance.details();
    let mut lost = Vec::new();
    if instance.positions().is_some() {
        lost.push("the cells' positions");
    }
    if matches!(instance.geometry(), Geometry::Graph { .. }) {
        lost.push("the hop graph");
    }
    if !keeps_labels {
        lost.push("the cells' names (it numbers them from 1)");
    }
    if details.name.as_deref() != path.file_stem().and_then(|stem| stem.to_str()) {
        lost.push("the instance's own name");
    }
    if details.description.is_some() {
        lost.push("the description");
    }
    if details.best_known_span.is_some() {
        lost.push("the best known span");
    }
    if lost.is_empty() {
        return None;
    }
    Some(format!("{format} keeps the demands and separations but cannot hold {}.", lost.join(", ")))
}
