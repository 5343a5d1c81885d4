//! What hindsight has found, in words.

use crate::model::text::listed;
use crate::model::{CellId, ChannelSet, Instance};
use crate::search::TopBound;
use crate::timeline::hindsight::{Cause, ExplainedLoss, Loss, Prospect};

/// More cells than these are only counted, since they are lit on the map.
const MOST_CELLS_NAMED: usize = 7;

/// "47", "45-47", "45 or more", or "none".
pub fn limits(prospect: &Prospect) -> String {
    match (prospect.low, prospect.high) {
        (TopBound::NO_PLAN, _) => "none".to_owned(),
        (low, None) => format!("{low} or more"),
        (low, Some(high)) if low == high => low.to_string(),
        (low, Some(high)) => format!("{low}-{high}"),
    }
}

/// What the step costs, why, and where v could have gone. `None` for a broken rule, which the step tells itself.
pub fn sentence(instance: &Instance, explained: &ExplainedLoss) -> Option<String> {
    let ExplainedLoss { was, instead, measure, .. } = explained;
    let reason = match &explained.cause {
        Cause::BrokenRule => return None,
        Cause::TooHigh => format!("a {measure} of {was} was possible, and this step itself goes higher"),
        Cause::Shaded { cells, channels } => {
            let need = format!("{} needs {}", any_of(instance, cells), one_of(channels));
            format!("for a {measure} of {was}, {need}, which v now rules out")
        }
        Cause::Crowded { cells } => {
            format!("the calls to come in {} no longer fit a {measure} of {was}", all_of(instance, cells))
        }
    };
    let offer = if explained.has_remedy { "; D shows how" } else { "" };
    Some(format!("{}: {reason}. On ◇ {instead}, v would lose nothing{offer}.", cost(explained.loss)))
}

/// "This costs 2".
pub fn cost(loss: Loss) -> String {
    match loss.channels {
        None => "This leaves no whole plan".to_owned(),
        Some(channels) if loss.is_at_least => format!("This costs at least {channels}"),
        Some(channels) => format!("This costs {channels}"),
    }
}

/// "cell 3", "cells 3 and 4", or "the 9 lit cells".
fn all_of(instance: &Instance, cells: &[CellId]) -> String {
    match &names(instance, cells)[..] {
        [only] => format!("cell {only}"),
        names if names.len() <= MOST_CELLS_NAMED => format!("cells {}", listed(names)),
        names => format!("the {} lit cells", names.len()),
    }
}

/// "cell 3", "cell 3 or 4", or "one of the 9 lit cells".
fn any_of(instance: &Instance, cells: &[CellId]) -> String {
    match &names(instance, cells)[..] {
        [only] => format!("cell {only}"),
        [others @ .., last] if cells.len() <= MOST_CELLS_NAMED => format!("cell {} or {last}", others.join(", ")),
        names => format!("one of the {} lit cells", names.len()),
    }
}

fn names(instance: &Instance, cells: &[CellId]) -> Vec<String> {
    cells.iter().map(|&cell| instance.part_label(cell)).collect()
}

fn one_of(channels: &ChannelSet) -> String {
    let is_single = channels.ranges().len() == 1 && channels.ranges()[0].start() == channels.ranges()[0].end();
    if is_single { format!("channel {channels}") } else { format!("one of the channels {channels}") }
}
