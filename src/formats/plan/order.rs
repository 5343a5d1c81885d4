//! A plan as one placing after another, by the solver's cells.

use super::cells::Entry;
use crate::model::text::counted;
use crate::model::{Assignment, CellId, Channel, Error, Instance, Result, UserCell};

/// Where a cell is split, its first entry is its control carrier.
pub fn of_entries(entries: &[Entry], instance: &Instance) -> Result<Vec<(CellId, Channel)>> {
    let whole = instance.whole();
    let mut given = vec![0; whole.cell_count()];
    let mut placings = Vec::with_capacity(entries.len());
    for entry in entries {
        let cell = CellId::new(entry.cell);
        if given[entry.cell] == whole.problem().demand(cell) {
            return Err(too_many(&whole, cell).at_line(entry.line));
        }
        let main_part = instance.main_part_of(UserCell::new(entry.cell));
        let part = match instance.control_part(main_part) {
            Some(control) if given[entry.cell] == 0 => control,
            _ => main_part,
        };
        given[entry.cell] += 1;
        placings.push((part, entry.channel));
    }
    Ok(placings)
}

/// `plan` is by the user's cells.
pub fn cell_by_cell(plan: Assignment, instance: &Instance) -> Result<Vec<(CellId, Channel)>> {
    let whole = instance.whole();
    if plan.channels().len() != whole.cell_count() {
        let cause = format!(
            "the plan has {}, but the instance has {}",
            counted(plan.channels().len(), "cell"),
            whole.cell_count()
        );
        return Err(Error::new(cause, "Check that the plan belongs to this instance").at_line(1));
    }
    for (cell, channels) in whole.problem().cells().zip(plan.channels()) {
        if channels.len() > whole.problem().demand(cell) as usize {
            return Err(too_many(&whole, cell).at_line(1));
        }
    }
    let mut placings = Vec::new();
    for (part, channels) in instance.problem().cells().zip(instance.parted(plan).channels()) {
        placings.extend(channels.iter().map(|&channel| (part, channel)));
    }
    Ok(placings)
}

fn too_many(instance: &Instance, cell: CellId) -> Error {
    let demand = counted(instance.problem().demand(cell), "channel");
    let cause = format!("cell {} needs {demand}, but is given more", instance.label_of(cell));
    Error::new(cause, "To move a call, head the log cell,from,channel; or open the plan with --plan")
}
