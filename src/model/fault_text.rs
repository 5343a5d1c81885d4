//! The checker's faults in words.

use super::text::counted;
use super::{Fault, Instance};

impl Fault {
    pub fn describe(&self, instance: &Instance) -> String {
        match *self {
            Self::CellCount { expected, found } => {
                format!("the plan has {}, but the instance has {expected}", counted(found, "cell"))
            }
            Self::Demand { cell, expected, found } => {
                let is_traffic = instance.control_part(cell).is_some_and(|control| control != cell);
                let needed = counted(expected, if is_traffic { "traffic channel" } else { "channel" });
                format!("cell {} needs {needed}, but has {found}", instance.label(cell))
            }
            Self::Barred { cell, channel } => {
                let objection = instance.details().spectrum.objection(cell, channel).unwrap_or_default();
                format!("cell {} channel {channel} {objection}", instance.label(cell))
            }
            Self::PinMissing { cell, channel } => {
                format!("cell {} lacks its pinned channel {channel}", instance.label(cell))
            }
            Self::TooClose { cells: [a, b], channels: [first, second], gap } => format!(
                "cell {} channel {first} and cell {} channel {second} are {} apart, but need {gap}",
                instance.label(a),
                instance.label(b),
                first.abs_diff(second),
            ),
        }
    }
}
