//! Soft interference. It is no part of the problem, and is only added up for a finished plan.

use super::Assignment;

/// What one cell suffers from each call of another on the same channel, and on the next one.
#[derive(Clone, Copy, Debug)]
pub struct Interference {
    pub cells: [u32; 2],
    pub same: f64,
    pub adjacent: f64,
}

impl PartialEq for Interference {
    fn eq(&self, other: &Self) -> bool {
        let bits = |it: &Self| (it.cells, it.same.to_bits(), it.adjacent.to_bits());
        bits(self) == bits(other)
    }
}

impl Eq for Interference {}

impl Interference {
    pub fn left_by(&self, plan: &Assignment) -> f64 {
        let [these, those] = self.cells.map(|cell| plan.channels().get(cell as usize).map_or(&[][..], Vec::as_slice));
        let count = |channel: Option<u32>| {
            channel.map_or(0, |at| those.partition_point(|&it| it <= at) - those.partition_point(|&it| it < at)) as f64
        };
        let of_call = |&at: &u32| {
            self.same * count(Some(at)) + self.adjacent * (count(at.checked_sub(1)) + count(at.checked_add(1)))
        };
        these.iter().map(of_call).sum()
    }
}
