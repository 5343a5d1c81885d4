//! Files, to and from the model. Input is recognised by content, never by name.
//!
//! `instance/` and `plan/` have one file per format. They share the tools in `text/` and `table/`.

mod diagnostics;
pub mod files;
pub mod instance;
mod order;
pub mod plan;
#[cfg(feature = "app")]
pub mod saving;
mod source;
pub mod table;
#[cfg(test)]
mod tests;
pub mod text;

pub use diagnostics::{Diagnostics, WithDiagnostics};
pub use instance::{Format, INSTANCE_EXTENSIONS, ReadOptions, SavedList, builtin, write_instance};
pub use order::read_order;
pub use source::Source;
pub use text::encoded::EncodedText;

use crate::model::{Assignment, CellId, Channel, Error, Instance, Result};
use plan::{PlanWithStrays, UnknownCells};

/// Reads an instance in any format that hexspan knows.
pub fn read_instance(source: &Source) -> Result<WithDiagnostics<Instance>> {
    let mut read = source.read(|bytes, diagnostics| instance::read(bytes, &source.options, diagnostics))?;
    read.value.name_if_unnamed(source.stem());
    Ok(read)
}

/// Reads a plan for `instance`, as JSON or as a table. The plan need not be valid.
pub fn read_assignment(source: &Source, instance: &Instance) -> Result<WithDiagnostics<Assignment>> {
    source.read(|bytes, diagnostics| Ok(plan::read(bytes, instance, UnknownCells::Refuse, diagnostics)?.plan))
}

/// Reads each channel of a plan with its cell, in the order of its rows.
pub fn read_placings(source: &Source, instance: &Instance) -> Result<WithDiagnostics<Vec<(CellId, Channel)>>> {
    source.read(|bytes, diagnostics| plan::read_in_order(bytes, instance, diagnostics))
}

/// Reads a log of moves. `None` if the file is not headed as one.
pub fn read_log(source: &Source, instance: &Instance) -> Result<WithDiagnostics<Option<plan::moves::Log>>> {
    source.read(|bytes, diagnostics| plan::moves::read(bytes, instance, diagnostics))
}

/// As [`read_assignment`], for a plan that may name cells which the network has since lost.
pub fn read_old_plan(source: &Source, instance: &Instance) -> Result<WithDiagnostics<PlanWithStrays>> {
    source.read(|bytes, diagnostics| plan::read(bytes, instance, UnknownCells::SetAside, diagnostics))
}

/// The same for a plan that is only to be looked at, which may even have another number of cells.
pub fn read_any_plan(source: &Source, instance: &Instance) -> Result<WithDiagnostics<PlanWithStrays>> {
    source.read(|bytes, diagnostics| plan::read(bytes, instance, UnknownCells::SetAsideByPosition, diagnostics))
}

/// `instance` with a pin for each channel that the plan in `source` marks as unchangeable, if there are any.
pub fn with_fixed_channels(source: &Source, instance: &Instance) -> Result<Option<Instance>> {
    let Some(fixed) = plan::read_fixed(&source.bytes, instance) else { return Ok(None) };
    let in_plan = |error: Error| Error::new(error.cause, "Mark one of them with + instead of 0").in_file(&source.name);
    instance.with_pins(&fixed).map(Some).map_err(in_plan)
}

/// The list that `instance` was read from, with `plan` in it. The warnings say what it cannot hold or give back.
pub fn write_site_list(instance: &Instance, plan: Option<&Assignment>) -> Result<WithDiagnostics<SavedList>> {
    let mut list = instance::write_site_list(instance, plan)?;
    // The user's own bytes stay, and with a new column among them an irregular list can read another way.
    if plan.is_some_and(|plan| !holds_plan(&list.value.text, instance, plan)) {
        list.diagnostics.warn("hexspan cannot read the plan back from this list, so keep it as .json too.");
    }
    Ok(list)
}

fn holds_plan(list: &EncodedText, instance: &Instance, plan: &Assignment) -> bool {
    let read = plan::read(&list.to_bytes(), instance, UnknownCells::Refuse, &mut Diagnostics::default());
    read.is_ok_and(|read| instance.merged(read.plan).channels() == instance.merged(plan.clone()).channels())
}

/// The channel columns of the list that `instance` was read from, to be read as its plan.
pub fn own_plan(instance: &Instance) -> Source {
    let plan = instance::sites::listed_plan(instance);
    let document = serde_json::json!({"channels": plan.channels(), "control": plan.control()});
    Source::from_bytes(&instance.name(), document.to_string())
}
