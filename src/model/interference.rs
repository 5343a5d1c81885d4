//! Soft interference. It is no part of the problem, and is only added up for a finished plan.

use super::{Assignment, Channel};

/// What one cell suffers from each call of another on the same channel, and on the next one.
#[derive(Clone, Copy, Debug)]
pub struct Interference {
    pub cells: [u32; 2],
    pub same: f64,
    pub adjacent: f64,
}

impl PartialEq for Interference {
    fn eq(&self, other: &Self) -> bool {
        self.cells == other.cells
            && self.same.to_bits() == other.same.to_bits()
            && self.adjacent.to_bits() == other.adjacent.to_bits()
    }
}

impl Eq for Interference {}

impl Interference {
    pub fn left_by(&self, plan: &Assignment) -> f64 {
        let channels_of = |cell: u32| plan.channels().get(cell as usize).map_or(&[][..], Vec::as_slice);
        let [victims, sources] = self.cells.map(channels_of);
        victims.iter().map(|&channel| self.suffered_on(channel, sources)).sum()
    }

    fn suffered_on(&self, channel: Channel, sources: &[Channel]) -> f64 {
        let level = calls_on(channel, sources);
        let below = channel.checked_sub(1).map_or(0.0, |below| calls_on(below, sources));
        let above = channel.checked_add(1).map_or(0.0, |above| calls_on(above, sources));
        self.same * level + self.adjacent * (below + above)
    }
}

fn calls_on(channel: Channel, rising: &[Channel]) -> f64 {
    let first = rising.partition_point(|&other| other < channel);
    let end = rising.partition_point(|&other| other <= channel);
    (end - first) as f64
}
