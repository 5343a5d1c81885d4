//! Someone else's moves, as a local search or a backtracking makes them. The plan may be partial or broken on the way.

use super::LoggedMove;
use super::ledger::Ledger;
use crate::formats::plan::moves::LoggedRow;
use crate::model::text::{counted, spaced};
use crate::model::{CellId, Channel, Error, Instance};

/// The moves of `rows` up to the first that cannot be done, and why that one cannot.
pub(super) fn doable(instance: &Instance, rows: &[LoggedRow]) -> (Vec<LoggedMove>, Option<Error>) {
    let mut ledger = Ledger::new(instance.problem());
    let mut moves = Vec::with_capacity(rows.len());
    for row in rows {
        let main = instance.main_part_of(row.cell);
        let in_part = |cell: CellId| LoggedMove { cell, from: row.from, to: row.to };
        let with_call =
            instance.parts_with(main).filter_map(|part| Some((in_part(part), ledger.call_for(in_part(part))?)));
        // Control carriers come first, unless the channel is not for them.
        let is_barred = |(logged, _): &(LoggedMove, _)| {
            row.to.is_some_and(|to| !instance.problem().usable(logged.cell).contains(to))
        };
        let Some((logged, call)) = with_call.min_by_key(is_barred) else {
            return (moves, Some(refusal(instance, &ledger, row)));
        };
        ledger.reseat(call, logged.from, logged.to);
        moves.push(logged);
    }
    (moves, None)
}

fn refusal(instance: &Instance, ledger: &Ledger<'_>, row: &LoggedRow) -> Error {
    let main = instance.main_part_of(row.cell);
    let held: Vec<Channel> = instance.parts_with(main).flat_map(|part| ledger.channels_of(part)).collect();
    let held = if held.is_empty() { "no channel".to_owned() } else { spaced(&held) };
    let cell = instance.label_of(main);
    let error = match row.from {
        Some(from) => Error::new(format!("cell {cell} cannot leave {from}, since it holds {held}"), "Log every move"),
        None => {
            let demand = counted(instance.users_demand(main), "channel");
            let cause = format!("cell {cell} needs only {demand}, and holds {held}");
            Error::new(cause, "Give the channel that the call leaves under `from`")
        }
    };
    error.at_line(row.line as usize)
}
