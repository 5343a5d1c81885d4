//! The checker's faults in words.

use super::text::counted;
use super::{Carrier, CellId, Channel, Fault, Instance};

impl Fault {
    pub fn describe(&self, instance: &Instance) -> String {
        match *self {
            Self::CellCount { expected, found } => {
                format!("the plan has {}, but the instance has {expected}", counted(found, "cell"))
            }
            Self::Demand { cell, expected, found } => {
                let noun = match instance.part(cell).carrier {
                    None => "channel",
                    Some(Carrier::Control) => "control channel",
                    Some(Carrier::Traffic) => "traffic channel",
                };
                format!("cell {} needs {}, but has {found}", instance.label_of(cell), counted(expected, noun))
            }
            Self::Barred { cell, channel } => {
                let objection = instance.objection(cell, channel).unwrap_or_default();
                format!("{} {objection}", holder(instance, cell, channel))
            }
            Self::PinMissing { cell, channel } => {
                format!("{} lacks its pinned channel {channel}", instance.part_in_words(cell))
            }
            Self::TooClose { cells: [a, b], channels: [first, second], gap } => format!(
                "{} and {} are {} apart, but need {gap}",
                holder(instance, a, first),
                holder(instance, b, second),
                first.abs_diff(second),
            ),
        }
    }
}

/// "cell 8 channel 4", or "the control carrier of cell 8 on channel 4".
fn holder(instance: &Instance, cell: CellId, channel: Channel) -> String {
    let is_control = instance.part(cell).carrier == Some(Carrier::Control);
    let joint = if is_control { " on" } else { "" };
    format!("{}{joint} channel {channel}", instance.part_in_words(cell))
}
