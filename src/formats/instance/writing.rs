//! Writing an instance in the format that a file's extension names.

use std::path::Path;

use super::options::ReadOptions;
use super::{dimacs, json, matrix, sites};
use crate::formats::{Diagnostics, EncodedText, WithDiagnostics, files};
use crate::model::{Assignment, Error, Geometry, Instance, Result};

/// The formats in which an instance can be written.
pub const INSTANCE_EXTENSIONS: [&str; 3] = ["json", "col", "csv"];

/// The instance in the format that the extension of `path` names, and what that cannot hold.
pub fn write_instance(instance: &Instance, path: &Path) -> Result<WithDiagnostics<String>> {
    let instance = instance.for_solver();
    let extension = files::extension(path, &INSTANCE_EXTENSIONS)?;
    let without_roles = instance.without_bare_roles().filter(|_| extension != "json");
    let instance = without_roles.as_ref().unwrap_or(instance);
    let in_this_file = |error: Error| error.in_file(path.display().to_string());
    if extension != "json" && instance.problem().is_limited() {
        let cause = "this format cannot hold the spectrum, and without it the problem is another";
        return Err(in_this_file(Error::new(cause, "Write .json instead")));
    }
    if extension != "json" && instance.details().carriers.is_some() {
        return Err(in_this_file(Error::new("this format cannot tell a cell's carriers apart", "Write .json instead")));
    }
    let (text, warning) = match extension {
        "json" => (json::write(instance), None),
        "col" => (dimacs::write(instance), lost_in("DIMACS", instance, path, dimacs::keeps_labels(instance))),
        _ => (matrix::write(instance).map_err(in_this_file)?, lost_in("CSV", instance, path, true)),
    };
    Ok(WithDiagnostics::with_warning(files::readable(text)?, warning))
}

/// A site list as CSV, and how to read it back as the same network.
pub struct SavedList {
    pub text: EncodedText,
    pub options: ReadOptions,
}

/// The list that the instance was read from, with `plan` in it. The warnings say what a list cannot hold.
pub fn write_site_list(instance: &Instance, plan: Option<&Assignment>) -> Result<WithDiagnostics<SavedList>> {
    let list = sites::write(instance, plan)?;
    let options = ReadOptions { columns: Some(list.columns), ..ReadOptions::stating_rule_and_band(instance) };
    let mut diagnostics = Diagnostics::default();
    diagnostics.note(format!("A list holds no rule or band, so open it with {}.", options.rule_and_band_as_flags()));
    let has_cell_limits =
        instance.details().band.cells.values().any(|own| !own.barred.is_empty() || own.allowed.is_some());
    if has_cell_limits {
        diagnostics.warn("It cannot hold the channels that single cells may not use, as .json can.");
    }
    if instance.reuse_rule().is_none() {
        diagnostics.warn("It cannot hold separations that do not follow from a rule, as .json can.");
    }
    if !instance.details().interference.is_empty() {
        diagnostics.warn("It cannot hold the table of interference, as .json can; give that with --measured.");
    }
    diagnostics.extend(list.diagnostics);

    let text = EncodedText { text: files::readable(list.text.text)?, ..list.text };
    Ok(WithDiagnostics { value: SavedList { text, options }, diagnostics })
}

/// What a format of bare demands and separations leaves out.
fn lost_in(format: &str, instance: &Instance, path: &Path, keeps_labels: bool) -> Option<String> {
    let details = instance.details();
    let mut lost = Vec::new();
    if instance.positions().is_some() {
        lost.push("the cells' positions");
    }
    if let Some(sites) = instance.sites() {
        lost.push("the sites' places");
        if sites.table.is_some() {
            lost.push("the list's own columns");
        }
    }
    if details.site_names.is_some() {
        lost.push("the sites' names");
    }
    if instance.reuse_rule().is_some() {
        lost.push("the reuse rule");
    }
    if !details.interference.is_empty() {
        lost.push("the interference");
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
