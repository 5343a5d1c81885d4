//! Which channels are blocked for each cell, 64 channels at a time.
//!
//! For every cell and channel it counts the placed calls that block the channel. The counts are
//! bit-sliced: one word holds the lowest bit of 64 counts, the next word the second bit, and so
//! on. So adding a call's window costs a few word operations however wide it is, and "what would
//! be free without these calls?" is answered on a copy of a few words, with nothing to undo.

use std::ops::Range;

use super::Newcomer;
use crate::model::{CellId, Channel, Link, Problem};

const WORD: u32 = u64::BITS;

/// The words of a slot that say which counts are at least 1 and at least 2, and where the counts start.
const ANY: usize = 0;
const SEVERAL: usize = 1;
const COUNTS: usize = 2;

pub struct Counts<'p> {
    problem: &'p Problem,
    /// Every channel is a multiple of this, so only those have a bit.
    unit: u32,
    /// By cell: the gap between its own calls, or 0 if it has only one.
    own_gap: Vec<u32>,
    /// Words in a slot: [`ANY`], [`SEVERAL`], then the bits of the counts.
    slot_length: usize,
    /// A slot for each 64 channels and each cell, the cells innermost: a wider band only appends,
    /// and a call's neighbours are close together in memory.
    slots: Vec<u64>,
    /// By cell: a word under which every channel is blocked, so that searches can start there.
    first_open: Vec<u32>,
    /// Scratch for [`Self::lowest_in_trial`]: the windows that leave a row and those that enter it.
    lifted: Vec<Range<u32>>,
    added: Vec<Range<u32>>,
}

impl<'p> Counts<'p> {
    pub fn new(problem: &'p Problem, unit: u32) -> Self {
        let own_gap_of = |cell| if problem.demand(cell) > 1 { problem.separation(cell, cell) } else { 0 };
        let own_gap: Vec<u32> = problem.cells().map(own_gap_of).collect();
        let count_bits = u64::BITS - most_blockers(problem, &own_gap).leading_zeros();
        let first_usable_word = |cell| problem.usable(cell).first_from(0).unwrap_or(0) / WORD;
        Self {
            problem,
            unit,
            own_gap,
            slot_length: COUNTS + count_bits.max(1) as usize,
            slots: Vec::new(),
            first_open: problem.cells().map(first_usable_word).collect(),
            lifted: Vec::new(),
            added: Vec::new(),
        }
    }

    pub fn add(&mut self, cell: CellId, channel: Channel) {
        self.update_rows(cell, channel, |slot, mask| {
            slot[SEVERAL] |= slot[ANY] & mask;
            slot[ANY] |= mask;
            increment(&mut slot[COUNTS..], mask);
        });
    }

    pub fn remove(&mut self, cell: CellId, channel: Channel) {
        for link in self.problem.links(cell) {
            let word = self.window(channel, link.gap).start / WORD;
            let first_open = &mut self.first_open[link.cell.index()];
            *first_open = word.min(*first_open);
        }
        self.update_rows(cell, channel, |slot, mask| {
            slot[ANY] = decrement(&mut slot[COUNTS..], mask);
            slot[SEVERAL] = slot[COUNTS + 1..].iter().fold(0, |several, bits| several | bits);
        });
    }

    pub fn lowest_free(&mut self, cell: CellId) -> Option<Channel> {
        let last_usable = self.problem.usable(cell).last_up_to(Channel::MAX)?;
        let start = self.first_open[cell.index()] * WORD;
        let end = self.in_units(last_usable).min(Channel::MAX - WORD) + 1;
        let free_in = |word| self.slot(cell, word).map_or(u64::MAX, |slot| !slot[ANY]);
        let channel = self.first_bit(cell, start..end, free_in)?;
        self.first_open[cell.index()] = self.in_units(channel) / WORD;
        Some(channel)
    }

    #[inline]
    pub fn freed_by(&self, rival: Link, channel: Channel, cell: CellId, limit: Channel) -> Option<Channel> {
        let mut window = self.window(channel, rival.gap);
        window.end = window.end.min(self.in_units(limit));
        let freed_in = |word| self.slot(cell, word).map_or(0, |slot| !slot[SEVERAL] & mask(&window, word));
        self.first_bit(cell, window.clone(), freed_in)
    }

    #[inline]
    pub fn lowest_without(
        &self,
        cell: CellId,
        own: Channel,
        newcomer: Option<Newcomer>,
        limit: Channel,
    ) -> Option<Channel> {
        let own = self.window(own, self.own_gap[cell.index()]);
        let taken = newcomer.map_or(0..0, |newcomer| self.window(newcomer.channel, newcomer.gap));
        let allowed = 0..self.in_units(limit);
        let free_in = |word| {
            let blocked = self.slot(cell, word).map_or(0, |slot| blocked_without_one(slot, mask(&own, word)));
            if blocked == u64::MAX {
                return 0;
            }
            !blocked & !mask(&taken, word) & mask(&allowed, word)
        };
        // Under the first open word, only the call's own window can have come free.
        let open = (self.first_open[cell.index()] * WORD).min(allowed.end);
        if own.start < open
            && let Some(channel) = self.first_bit(cell, own.start..own.end.min(open), free_in)
        {
            return Some(channel);
        }
        self.first_bit(cell, open..allowed.end, free_in)
    }

    /// The channel of the first bit that `bits_of` gives for a word of `range`, and that `cell` may use.
    #[inline]
    fn first_bit(&self, cell: CellId, mut range: Range<u32>, bits_of: impl Fn(u32) -> u64) -> Option<Channel> {
        let is_limited = self.problem.is_limited();
        if is_limited {
            let last_usable = self.problem.usable(cell).last_up_to(Channel::MAX)?;
            range.end = range.end.min(last_usable + 1);
        }
        for word in words_of(&range) {
            let mut bits = bits_of(word);
            if bits != 0 && is_limited {
                bits &= self.usable_in(cell, word);
            }
            if bits != 0 {
                return Some((word * WORD + bits.trailing_zeros()) * self.unit);
            }
        }
        None
    }

    /// With limits the unit is 1.
    fn usable_in(&self, cell: CellId, word: u32) -> u64 {
        let mut bits = 0;
        for range in self.problem.usable(cell).ranges_from(word * WORD) {
            if range.start() / WORD > word {
                break;
            }
            bits |= mask(&(*range.start()..range.end() + 1), word);
        }
        bits
    }

    pub fn lowest_in_trial(
        &mut self,
        cell: CellId,
        lifted: impl Iterator<Item = (CellId, Channel)>,
        added: impl Iterator<Item = (CellId, Channel)>,
        limit: Channel,
    ) -> Option<Channel> {
        self.lifted.clear();
        for (other, channel) in lifted {
            if let Some(window) = self.window_in_row(cell, other, channel) {
                self.lifted.push(window);
            }
        }
        self.added.clear();
        for (other, channel) in added {
            if let Some(window) = self.window_in_row(cell, other, channel) {
                self.added.push(window);
            }
        }
        let allowed = 0..self.in_units(limit);
        self.first_bit(cell, allowed.clone(), |word| {
            let mut blocked = self.slot(cell, word).map_or(0, |slot| self.blocked_without_lifted(slot, word));
            for window in &self.added {
                blocked |= mask(window, word);
            }
            !blocked & mask(&allowed, word)
        })
    }

    /// What a call of `other` blocks in the row of `cell`.
    fn window_in_row(&self, cell: CellId, other: CellId, channel: Channel) -> Option<Range<u32>> {
        let gap = if cell == other { self.own_gap[cell.index()] } else { self.problem.separation(cell, other) };
        (gap > 0).then(|| self.window(channel, gap))
    }

    fn blocked_without_lifted(&self, slot: &[u64], word: u32) -> u64 {
        let mut masks = self.lifted.iter().map(|window| mask(window, word)).filter(|&mask| mask != 0);
        let Some(first) = masks.next() else { return slot[ANY] };
        let Some(second) = masks.next() else { return blocked_without_one(slot, first) };
        // Only from two calls on are the counts themselves needed.
        let mut copy = [0; u32::BITS as usize];
        let counts = &mut copy[..slot.len() - COUNTS];
        counts.copy_from_slice(&slot[COUNTS..]);
        decrement(counts, first);
        let mut blocked = decrement(counts, second);
        for mask in masks {
            blocked = decrement(counts, mask);
        }
        blocked
    }

    fn update_rows(&mut self, cell: CellId, channel: Channel, update: impl Fn(&mut [u64], u64)) {
        let band_length = self.problem.cell_count() * self.slot_length;
        for link in self.problem.live_links(cell) {
            let window = self.window(channel, link.gap);
            for word in words_of(&window) {
                let band = word as usize * band_length;
                if self.slots.len() <= band {
                    self.slots.resize(band + band_length, 0);
                }
                let start = band + link.cell.index() * self.slot_length;
                update(&mut self.slots[start..start + self.slot_length], mask(&window, word));
            }
        }
    }

    #[inline]
    fn slot(&self, cell: CellId, word: u32) -> Option<&[u64]> {
        let start = (word as usize * self.problem.cell_count() + cell.index()) * self.slot_length;
        self.slots.get(start..start + self.slot_length)
    }

    /// The bits that a call on `channel` blocks for a cell that needs `gap` from it.
    #[inline]
    fn window(&self, channel: Channel, gap: u32) -> Range<u32> {
        let middle = self.in_units(channel);
        let gap = self.in_units(gap);
        (middle + 1).saturating_sub(gap)..middle + gap
    }

    fn in_units(&self, channels: u32) -> u32 {
        if self.unit == 1 { channels } else { channels.div_ceil(self.unit) }
    }
}

/// What stays blocked if the call that blocks `mask` leaves.
#[inline]
fn blocked_without_one(slot: &[u64], mask: u64) -> u64 {
    slot[SEVERAL] | (slot[ANY] & !mask)
}

/// Adds one to the counts under `mask`.
#[inline]
fn increment(counts: &mut [u64], mask: u64) {
    let mut carry = mask;
    for bits in counts {
        let before = *bits;
        *bits ^= carry;
        carry &= before;
    }
}

/// Takes one off the counts under `mask`, and tells which counts are still above zero.
fn decrement(counts: &mut [u64], mask: u64) -> u64 {
    let mut borrow = mask;
    let mut nonzero = 0;
    for bits in counts {
        let before = *bits;
        *bits ^= borrow;
        borrow &= !before;
        nonzero |= *bits;
    }
    nonzero
}

fn words_of(window: &Range<u32>) -> Range<u32> {
    window.start / WORD..window.end.div_ceil(WORD)
}

/// The part of `window` that lies in one word.
#[inline]
fn mask(window: &Range<u32>, word: u32) -> u64 {
    let bits_from = |edge: u32| u64::MAX.checked_shl(edge.saturating_sub(word * WORD)).unwrap_or(0);
    bits_from(window.start) & !bits_from(window.end)
}

/// The most calls that can block one channel of one cell in a plan without conflicts.
fn most_blockers(problem: &Problem, own_gap: &[u32]) -> u64 {
    let in_window = |link: Link| {
        let window_span = 2 * link.gap - 2;
        let fitting = window_span.checked_div(own_gap[link.cell.index()]).map_or(u32::MAX, |gaps| gaps + 1);
        u64::from(fitting.min(problem.demand(link.cell)))
    };
    problem.cells().map(|cell| problem.live_links(cell).map(in_window).sum()).max().unwrap_or(0)
}
