//! What is wrong with a given plan.

use super::list::{List, Row};
use crate::model::{Carrier, CellId, Fault, Verdict};
use crate::scene::{Ink, Lighting, Target, Tint};
use crate::timeline::Moment;

pub fn list(now: &Moment, verdict: Verdict) -> List<'_> {
    let count = now.faults.len();
    List::lazy(verdict.figure(), count, move |index| row(now, now.faults[index]))
        .with_intro("Enter selects a row's call, and m slides it.")
        .with_lighting(lighting(now))
}

/// It holds the place of the violations, which come and go as a log is stepped through.
pub fn none_in_log() -> List<'static> {
    List::words("No violation", "d goes to the next one, and D to the best valid plan.")
}

pub(super) fn row(now: &Moment, fault: Fault) -> Row {
    let name = |cell| now.instance().short_part_name(cell);
    let text = match fault {
        Fault::TooClose { cells: [a, b], channels: [first, second], gap } => {
            format!("{} {first}, {} {second}: need {gap} apart", name(a), name(b))
        }
        Fault::Demand { cell, expected, found } if now.instance().part(cell).carrier == Some(Carrier::Traffic) => {
            format!("{} has {found} of {expected} traffic", name(cell))
        }
        Fault::Demand { cell, expected, found } => format!("{} has {found}, needs {expected}", name(cell)),
        Fault::Barred { cell, channel } => format!("{} {channel}: barred", name(cell)),
        Fault::PinMissing { .. } | Fault::CellCount { .. } => fault.describe(now.instance()),
    };
    Row { target: target(now, fault), ..Row::new("! ".to_owned(), Ink::Bad, text) }
}

fn target(now: &Moment, fault: Fault) -> Option<Target> {
    match fault {
        Fault::TooClose { cells: [_, cell], channels: [_, channel], .. } | Fault::Barred { cell, channel } => {
            now.holder(cell, channel).map(Target::Call)
        }
        Fault::Demand { cell, .. } => Some(Target::Cell(cell)),
        Fault::PinMissing { .. } | Fault::CellCount { .. } => None,
    }
}

fn lighting(now: &Moment) -> Lighting {
    let mut lighting = Lighting::default();
    for &fault in &now.faults {
        match fault {
            Fault::TooClose { cells, channels, .. } => {
                for (cell, channel) in cells.into_iter().zip(channels) {
                    blame(&mut lighting, cell);
                    if let Some(call) = now.holder(cell, channel) {
                        lighting.calls.insert(call);
                    }
                }
            }
            Fault::Demand { cell, .. } | Fault::Barred { cell, .. } | Fault::PinMissing { cell, .. } => {
                blame(&mut lighting, cell);
            }
            Fault::CellCount { .. } => {}
        }
    }
    lighting
}

fn blame(lighting: &mut Lighting, cell: CellId) {
    lighting.tint_cell(cell, Tint::Clash, "!".to_owned());
}
