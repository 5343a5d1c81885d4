//! The band as a short row of slots: the usable channels, with no more of the stretches between them than matters.

use crate::model::limits::at_most;
use crate::model::{Channel, Problem, Result};

/// A slot's number takes so many bits beside its cost.
pub const SLOT_BITS: u32 = 11;
/// A row is a whole number of vectors.
pub const LANES: usize = 8;
const MOST_ENTRIES: u64 = 50_000_000;

pub struct Slots {
    /// By slot. `None` between usable stretches, and at both ends.
    channels: Vec<Option<Channel>>,
    /// The usable channels, rising, each with its slot.
    usable: Vec<(Channel, usize)>,
}

impl Slots {
    pub fn of(problem: &Problem) -> Result<Self> {
        let remedy = "Give a narrower --band, or smaller separations";
        let most_slots = 1 << SLOT_BITS;
        // Interference reaches one channel, and the table is changed four slots at a time.
        let margin = problem.pairs().map(|[_, _, gap]| gap as usize).fold(2, usize::max);
        let mut usable: Vec<(Channel, usize)> = Vec::new();
        let mut slot = margin;
        let mut next = problem.first_usable_anywhere(0);
        while let Some(channel) = next {
            if let Some(&(before, _)) = usable.last() {
                slot += margin.min((channel - before) as usize);
            }
            at_most("the width of the band with its margins", (slot + margin + 1) as u64, most_slots, remedy)?;
            usable.push((channel, slot));
            next = problem.first_usable_anywhere(channel + 1);
        }
        let width = (slot + margin + 1).next_multiple_of(LANES);
        at_most("the number of cells times channels", (width * problem.cell_count()) as u64, MOST_ENTRIES, remedy)?;
        let mut channels = vec![None; width];
        for &(channel, slot) in &usable {
            channels[slot] = Some(channel);
        }
        Ok(Self { channels, usable })
    }

    pub fn width(&self) -> usize {
        self.channels.len()
    }

    pub fn channel(&self, slot: usize) -> Option<Channel> {
        self.channels[slot]
    }

    pub fn slot(&self, channel: Channel) -> Option<usize> {
        let place = self.usable.binary_search_by_key(&channel, |&(usable, _)| usable).ok()?;
        Some(self.usable[place].1)
    }
}
