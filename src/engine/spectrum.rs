//! The kernel: which channels are blocked for each cell, 64 channels at a time.
//!
//! For every cell and channel it counts the placed calls that block the channel. The counts are
//! bit-sliced: one word holds the lowest bit of 64 counts, the next word the second bit, and so
//! on. So adding a call's window costs a few word operations however wide it is, and "what would
//! be free without these calls?" is answered on a copy of a few words, with nothing to undo.

use std::ops::Range;

use crate::model::{CallId, CellId, Channel, Link, Problem, gcd};

const WORD: u32 = u64::BITS;

/// The words of a slot that say which counts are at least 1 and at least 2, and where the counts start.
const ANY: usize = 0;
const SEVERAL: usize = 1;
const COUNTS: usize = 2;

/// The channels of the placed calls, and what they block.
pub struct Spectrum<'p> {
    problem: &'p Problem,
    /// Lemma 1: every channel is a multiple of this, so only those have a bit.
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
    /// By cell: how many of its calls are placed.
    placed: Vec<u32>,
    channels: Vec<Option<Channel>>,
    /// Scratch for [`Self::reseat`]: the windows that leave a row and those that enter it.
    lifted: Vec<Range<u32>>,
    added: Vec<Range<u32>>,
}

impl<'p> Spectrum<'p> {
    /// `channels` must be free of conflicts.
    pub fn new(problem: &'p Problem, channels: &[Option<Channel>]) -> Self {
        let unit = channels.iter().flatten().fold(problem.divisor(), |unit, &channel| gcd(channel, unit));
        let own_gap = |cell| if problem.demand(cell) > 1 { problem.separation(cell, cell) } else { 0 };
        let own_gap: Vec<u32> = problem.cells().map(own_gap).collect();
        let count_bits = u64::BITS - most_blockers(problem, &own_gap).leading_zeros();
        let mut spectrum = Self {
            problem,
            unit,
            own_gap,
            slot_length: COUNTS + count_bits.max(1) as usize,
            slots: Vec::new(),
            first_open: vec![0; problem.cell_count()],
            placed: vec![0; problem.cell_count()],
            channels: vec![None; channels.len()],
            lifted: Vec::new(),
            added: Vec::new(),
        };
        for (call, &channel) in problem.calls().zip(channels) {
            if let Some(channel) = channel {
                spectrum.place(call, channel);
            }
        }
        spectrum
    }

    pub fn channels(&self) -> &[Option<Channel>] {
        &self.channels
    }

    #[inline]
    pub fn channel(&self, call: CallId) -> Option<Channel> {
        self.channels[call.index()]
    }

    /// Puts an unplaced call on a free channel.
    pub fn place(&mut self, call: CallId, channel: Channel) {
        self.channels[call.index()] = Some(channel);
        self.placed[self.problem.cell_of(call).index()] += 1;
        self.update_rows(call, channel, |slot, mask| {
            slot[SEVERAL] |= slot[ANY] & mask;
            slot[ANY] |= mask;
            let mut carry = mask;
            for bits in &mut slot[COUNTS..] {
                (*bits, carry) = (*bits ^ carry, *bits & carry);
            }
        });
    }

    pub fn lift(&mut self, call: CallId) {
        if let Some(channel) = self.channels[call.index()].take() {
            let cell = self.problem.cell_of(call);
            self.placed[cell.index()] -= 1;
            for link in self.problem.links(cell) {
                let word = self.window(channel, link.gap).start / WORD;
                self.first_open[link.cell.index()] = self.first_open[link.cell.index()].min(word);
            }
            self.update_rows(call, channel, |slot, mask| {
                slot[ANY] = subtract(&mut slot[COUNTS..], mask);
                slot[SEVERAL] = slot[COUNTS + 1..].iter().fold(0, |several, bits| several | bits);
            });
        }
    }

    /// The lowest free channel of an unplaced call.
    pub fn lowest_free(&mut self, call: CallId) -> Channel {
        let cell = self.problem.cell_of(call);
        let blocked_in = |word| self.slot(cell, word).map_or(0, |slot| slot[ANY]);
        let mut word = self.first_open[cell.index()];
        while blocked_in(word) == u64::MAX {
            word += 1;
        }
        let channel = (word * WORD + blocked_in(word).trailing_ones()) * self.unit;
        self.first_open[cell.index()] = word;
        channel
    }

    pub fn placed_in(&self, cell: CellId) -> u32 {
        self.placed[cell.index()]
    }

    /// The least top that the placed calls of `cell` and one more could have, on their own.
    pub fn least_top_with_one_more(&self, cell: CellId) -> u64 {
        u64::from(self.placed_in(cell)) * u64::from(self.own_gap[cell.index()])
    }

    /// The lowest channel under `limit` that only a call on `channel` blocks for `link.cell`,
    /// which must keep `link.gap` away from it.
    #[inline]
    pub fn freed_by(&self, channel: Channel, link: Link, limit: Channel) -> Option<Channel> {
        let window = self.window(channel, link.gap);
        let window = window.start..window.end.min(self.in_units(limit));
        self.first_bit(&window, |word| {
            self.slot(link.cell, word).map_or(0, |slot| !slot[SEVERAL] & mask(&window, word))
        })
    }

    /// The lowest free channel under `limit` that a placed call would find if it were lifted, and
    /// a newcomer took a channel and needed a gap from it.
    #[inline]
    pub fn lowest_if_lifted(&self, call: CallId, newcomer: Option<(Channel, u32)>, limit: Channel) -> Option<Channel> {
        let cell = self.problem.cell_of(call);
        let own = self.window(self.channel(call)?, self.own_gap[cell.index()]);
        let (taken, allowed) =
            (newcomer.map_or(0..0, |(channel, gap)| self.window(channel, gap)), 0..self.in_units(limit));
        let free_in = |word| {
            let blocked = self.slot(cell, word).map_or(0, |slot| slot[SEVERAL] | slot[ANY] & !mask(&own, word));
            if blocked == u64::MAX { 0 } else { !blocked & !mask(&taken, word) & mask(&allowed, word) }
        };
        // Under the first open word, only the call's own window can have come free.
        let open = (self.first_open[cell.index()] * WORD).min(allowed.end);
        let under = (own.start < open).then(|| self.first_bit(&(own.start..own.end.min(open)), free_in));
        under.flatten().or_else(|| self.first_bit(&(open..allowed.end), free_in))
    }

    /// The channel of the first bit that `bits_of` gives for a word of `range`.
    #[inline]
    fn first_bit(&self, range: &Range<u32>, bits_of: impl Fn(u32) -> u64) -> Option<Channel> {
        let (word, bits) = words_of(range).map(|word| (word, bits_of(word))).find(|&(_, bits)| bits != 0)?;
        Some((word * WORD + bits.trailing_zeros()) * self.unit)
    }

    /// Works out, changing nothing, where `calls` would go if all were lifted and each in turn
    /// took its lowest free channel. Gives up, with false, at the first to reach `limit`.
    pub fn reseat(&mut self, calls: &[CallId], limit: Channel, seats: &mut Vec<Channel>) -> bool {
        seats.clear();
        for &call in calls {
            self.lifted.clear();
            self.added.clear();
            for (turn, &other) in calls.iter().enumerate() {
                let is_nowhere = self.channel(other).is_none() && turn >= seats.len();
                let gap = if is_nowhere { 0 } else { self.live_gap(call, other) };
                if gap > 0 {
                    self.lifted.extend(self.channel(other).map(|channel| self.window(channel, gap)));
                    self.added.extend(seats.get(turn).map(|&channel| self.window(channel, gap)));
                }
            }
            match self.lowest_free_in_trial(self.problem.cell_of(call), limit) {
                Some(channel) => seats.push(channel),
                None => return false,
            }
        }
        true
    }

    /// The gap by which `other` shows in the row of `call`'s cell.
    fn live_gap(&self, call: CallId, other: CallId) -> u32 {
        if call == other { self.own_gap[self.problem.cell_of(call).index()] } else { self.problem.weight(call, other) }
    }

    fn lowest_free_in_trial(&self, cell: CellId, limit: Channel) -> Option<Channel> {
        let allowed = 0..self.in_units(limit);
        self.first_bit(&allowed, |word| {
            let blocked = self.slot(cell, word).map_or(0, |slot| self.blocked_without_lifted(slot, word));
            !self.added.iter().fold(blocked, |blocked, window| blocked | mask(window, word)) & mask(&allowed, word)
        })
    }

    fn blocked_without_lifted(&self, slot: &[u64], word: u32) -> u64 {
        let mut masks = self.lifted.iter().map(|window| mask(window, word)).filter(|&mask| mask != 0);
        let Some(first) = masks.next() else { return slot[ANY] };
        let Some(second) = masks.next() else { return slot[SEVERAL] | slot[ANY] & !first };
        let mut copy = [0; u32::BITS as usize];
        let counts = &mut copy[..slot.len() - COUNTS];
        counts.copy_from_slice(&slot[COUNTS..]);
        [first, second].into_iter().chain(masks).fold(0, |_, mask| subtract(counts, mask))
    }

    fn update_rows(&mut self, call: CallId, channel: Channel, update: impl Fn(&mut [u64], u64)) {
        let band_length = self.problem.cell_count() * self.slot_length;
        for link in self.problem.live_links(self.problem.cell_of(call)) {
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
        let (middle, gap) = (self.in_units(channel), self.in_units(gap));
        (middle + 1).saturating_sub(gap)..middle + gap
    }

    fn in_units(&self, channels: u32) -> u32 {
        if self.unit == 1 { channels } else { channels.div_ceil(self.unit) }
    }
}

/// Takes one off the counts under `mask`, and tells which counts are still above zero.
fn subtract(counts: &mut [u64], mask: u64) -> u64 {
    let (mut borrow, mut nonzero) = (mask, 0);
    for bits in counts {
        (*bits, borrow) = (*bits ^ borrow, !*bits & borrow);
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
    let from = |edge: u32| u64::MAX.checked_shl(edge.saturating_sub(word * WORD)).unwrap_or(0);
    from(window.start) & !from(window.end)
}

/// The most calls that can block one channel of one cell in a plan without conflicts.
fn most_blockers(problem: &Problem, own_gap: &[u32]) -> u64 {
    let in_window = |link: Link| {
        let fitting = (2 * link.gap - 2).checked_div(own_gap[link.cell.index()]).map_or(u32::MAX, |n| n + 1);
        u64::from(fitting.min(problem.demand(link.cell)))
    };
    problem.cells().map(|cell| problem.live_links(cell).map(in_window).sum()).max().unwrap_or(0)
}
