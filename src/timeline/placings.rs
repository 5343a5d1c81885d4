//! Someone else's choices, in their order, which take the place of ordering and assignment.

use serde::{Deserialize, Serialize};

use crate::model::text::counted;
use crate::model::{CallId, CellId, Channel, Error, Instance, Problem, Result};

/// A cell's next call takes a channel. A run file has it as a pair.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(from = "(CellId, Channel)", into = "(CellId, Channel)")]
pub struct Placing {
    pub cell: CellId,
    pub channel: Channel,
}

impl From<(CellId, Channel)> for Placing {
    fn from((cell, channel): (CellId, Channel)) -> Self {
        Self { cell, channel }
    }
}

impl From<Placing> for (CellId, Channel) {
    fn from(placing: Placing) -> Self {
        (placing.cell, placing.channel)
    }
}

/// A call of `cell` leaves a channel, or takes one, or both. A run file has it as a triple.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(from = "Triple", into = "Triple")]
pub struct LoggedMove {
    pub cell: CellId,
    pub from: Option<Channel>,
    pub to: Option<Channel>,
}

type Triple = (CellId, Option<Channel>, Option<Channel>);

impl From<Triple> for LoggedMove {
    fn from((cell, from, to): Triple) -> Self {
        Self { cell, from, to }
    }
}

impl From<LoggedMove> for Triple {
    fn from(logged: LoggedMove) -> Self {
        (logged.cell, logged.from, logged.to)
    }
}

/// The call that each placing is about. A pinned call is kept for the placing on its own channel.
pub(super) fn calls_of(instance: &Instance, placings: &[Placing]) -> Result<Vec<CallId>> {
    let problem = instance.problem();
    let mut waiting: Vec<Vec<CallId>> = problem.cells().map(|cell| problem.calls_of(cell).rev().collect()).collect();
    let mut calls = Vec::with_capacity(placings.len());
    for &Placing { cell, channel } in placings {
        let Some(of_cell) = waiting.get_mut(cell.index()) else {
            return Err(Error::new("a placing names a cell that does not exist", "Remove it from `placings`"));
        };
        let Some(call) = take_call(problem, of_cell, channel) else {
            let demand = counted(problem.demand(cell), "channel");
            let cause = format!("cell {} needs {demand}, but is given more", instance.label_of(cell));
            return Err(Error::new(cause, "Remove those that are too many"));
        };
        calls.push(call);
    }
    Ok(calls)
}

/// `waiting` are a cell's calls, the first last.
fn take_call(problem: &Problem, waiting: &mut Vec<CallId>, channel: Channel) -> Option<CallId> {
    let next = waiting.len().checked_sub(1)?;
    let pinned_here = || waiting.iter().rposition(|&call| problem.pin(call) == Some(channel));
    let unpinned = || waiting.iter().rposition(|&call| problem.pin(call).is_none());
    let has_pins = !problem.pins(problem.cell_of(waiting[next])).is_empty();
    let place = if has_pins { pinned_here().or_else(unpinned).unwrap_or(next) } else { next };
    Some(waiting.remove(place))
}
