//! Lays out the tight cells alone, by annealing the order of their calls along the band.
//!
//! Nearly all of them interfere, so this is like finding a short tour, at which evictions are poor. Each call goes just
//! clear of those before it. What is blocked after a call soon forgets the calls long before, so a changed order is
//! measured by following each of its pieces only until it is in step with the old one.

use std::ops::Range;

use multiversion::multiversion;
use rand::rngs::ChaCha8Rng;
use rand::{Rng, SeedableRng};

use crate::model::{Assignment, CellId, Channel, Problem};

pub const MOST_CELLS: usize = 32;
/// The temperatures at the start and at the end, as shares of the mean step from one call to the next.
const HOTTEST: f64 = 0.2;
const COLDEST: f64 = 0.045;
const TRIES_PER_BATCH: u64 = 1024;
/// The longest run of calls that is carried elsewhere.
const LONGEST_CARRY: usize = 4;

/// By member: how many more levels the calls so far block for it.
type Blocked = [u8; MOST_CELLS];

/// Some calls of the old order, which the new one takes in turn.
#[derive(Clone, Default)]
struct Piece {
    places: Range<usize>,
    is_reversed: bool,
}

/// The order from `start` on.
struct Change {
    start: usize,
    pieces: [Piece; 4],
}

pub struct Sequencer {
    members: Vec<CellId>,
    /// By member: what one of its calls blocks.
    shadows: [Blocked; MOST_CELLS],
    /// The member of each call.
    order: Vec<u8>,
    /// After so many calls: what is blocked, and the level of the last.
    blocked: Vec<Blocked>,
    levels: Vec<u32>,
    best_order: Vec<u8>,
    best_top: u32,
    /// The level under which no order can get.
    least_top: u32,
    spare: Vec<u8>,
    random: ChaCha8Rng,
    tries: u64,
    most_tries: u64,
}

fn forwards(places: Range<usize>) -> Piece {
    Piece { places, is_reversed: false }
}

impl Sequencer {
    /// `None` if a separation is too wide for it, or there is nothing to put in order.
    pub fn new(
        problem: &Problem,
        members: Vec<CellId>,
        least_top: u32,
        tries_per_call: u64,
        seed: u64,
    ) -> Option<Self> {
        let mut shadows = [[0; MOST_CELLS]; MOST_CELLS];
        let mut order = Vec::new();
        for (member, &cell) in members.iter().enumerate() {
            for (blocked, &other) in shadows[member].iter_mut().zip(&members) {
                *blocked = (problem.separation(cell, other) / problem.divisor()).try_into().ok()?;
            }
            order.extend(problem.calls_of(cell).map(|_| member as u8));
        }
        if order.len() <= LONGEST_CARRY {
            return None;
        }
        let mut sequencer = Self {
            members,
            shadows,
            blocked: vec![[0; MOST_CELLS]; order.len() + 1],
            levels: vec![0; order.len() + 1],
            best_order: Vec::new(),
            best_top: u32::MAX,
            least_top,
            spare: Vec::new(),
            random: ChaCha8Rng::seed_from_u64(seed),
            tries: 0,
            most_tries: tries_per_call * order.len() as u64,
            order,
        };
        for place in 1..sequencer.order.len() {
            let other = sequencer.random_below(place + 1);
            sequencer.order.swap(place, other);
        }
        sequencer.measure_from(0);
        Some(sequencer)
    }

    pub fn has_ended(&self) -> bool {
        self.tries >= self.most_tries || self.best_top <= self.least_top
    }

    /// Anneals until it has ended or `is_over`, which is given the tries made.
    pub fn work(&mut self, is_over: &dyn Fn(u64) -> bool) {
        let tries_before = self.tries;
        while !self.has_ended() && !is_over(self.tries - tries_before) {
            try_batch(self);
        }
    }

    /// The channels of its cells in the best order, from the problem's lowest. It knows nothing of limits.
    pub fn layout(mut self, problem: &Problem) -> Assignment {
        self.order.clone_from(&self.best_order);
        self.measure_from(0);
        let base = problem.lowest_usable();
        let mut channels: Vec<Vec<Channel>> = vec![Vec::new(); problem.cell_count()];
        for (&member, &level) in self.order.iter().zip(&self.levels[1..]) {
            channels[self.members[usize::from(member)].index()].push(base + level * problem.divisor());
        }
        Assignment::new(channels)
    }

    fn top(&self) -> u32 {
        self.levels[self.order.len()]
    }

    fn temperature(&self) -> f64 {
        let mean_step = f64::from(self.best_top) / self.order.len() as f64;
        mean_step * HOTTEST * (COLDEST / HOTTEST).powf(self.tries as f64 / self.most_tries as f64)
    }

    #[inline(always)]
    fn random_below(&mut self, bound: usize) -> usize {
        ((u64::from(self.random.next_u32()) * bound as u64) >> 32) as usize
    }

    /// Places a call of `member`, and gives the levels that this has gone up.
    #[inline(always)]
    fn place(&self, blocked: &mut Blocked, member: u8) -> u32 {
        let member = usize::from(member) % MOST_CELLS;
        let delay = blocked[member];
        let shadow = &self.shadows[member];
        *blocked = std::array::from_fn(|other| blocked[other].saturating_sub(delay).max(shadow[other]));
        delay.into()
    }

    #[inline(always)]
    fn measure_from(&mut self, start: usize) {
        let mut blocked = self.blocked[start];
        for place in start..self.order.len() {
            self.levels[place + 1] = self.levels[place] + self.place(&mut blocked, self.order[place]);
            self.blocked[place + 1] = blocked;
        }
        if self.top() < self.best_top {
            self.best_top = self.top();
            self.best_order.clone_from(&self.order);
        }
    }

    /// `None` if it would change nothing.
    #[inline(always)]
    fn draw_change(&mut self) -> Option<Change> {
        match self.random_below(10) {
            0..5 => Some(self.draw_carry()),
            5..7 => self.draw_swap(),
            _ => Some(self.draw_exchange()),
        }
    }

    /// A few calls go elsewhere, either way round.
    #[inline(always)]
    fn draw_carry(&mut self) -> Change {
        let count = self.order.len();
        let length = 1 + self.random_below(LONGEST_CARRY);
        let first = self.random_below(count - length + 1);
        let end = first + length;
        let carried = Piece { places: first..end, is_reversed: self.random_below(2) == 0 };
        let to = self.random_below(count + 1);
        if to < first {
            Change { start: to, pieces: [carried, forwards(to..first), forwards(end..count), Piece::default()] }
        } else {
            let to = to.max(end);
            Change { start: first, pieces: [forwards(end..to), carried, forwards(to..count), Piece::default()] }
        }
    }

    #[inline(always)]
    fn draw_swap(&mut self) -> Option<Change> {
        let count = self.order.len();
        let [one, other] = [self.random_below(count), self.random_below(count)];
        let [low, high] = [one.min(other), one.max(other)];
        let pieces = [high..high + 1, low + 1..high, low..low + 1, high + 1..count].map(forwards);
        (self.order[low] != self.order[high]).then_some(Change { start: low, pieces })
    }

    /// Two runs of any length, one after the other, change places.
    #[inline(always)]
    fn draw_exchange(&mut self) -> Change {
        let count = self.order.len();
        let mut cuts = [(); 3].map(|()| self.random_below(count + 1));
        cuts.sort_unstable();
        let [start, middle, end] = cuts;
        Change { start, pieces: [middle..end, start..middle, end..count, 0..0].map(forwards) }
    }

    #[inline(always)]
    fn top_after(&self, change: &Change) -> u32 {
        let mut blocked = self.blocked[change.start];
        let mut level = self.levels[change.start];
        for Piece { places, is_reversed } in &change.pieces {
            if *is_reversed {
                for place in places.clone().rev() {
                    level += self.place(&mut blocked, self.order[place]);
                }
                continue;
            }
            for place in places.clone() {
                level += self.place(&mut blocked, self.order[place]);
                if blocked == self.blocked[place + 1] {
                    level += self.levels[places.end] - self.levels[place + 1];
                    blocked = self.blocked[places.end];
                    break;
                }
            }
        }
        level
    }

    #[inline(always)]
    fn make(&mut self, change: &Change) {
        self.spare.clear();
        for Piece { places, is_reversed } in &change.pieces {
            let start = self.spare.len();
            self.spare.extend_from_slice(&self.order[places.clone()]);
            if *is_reversed {
                self.spare[start..].reverse();
            }
        }
        self.order[change.start..].copy_from_slice(&self.spare);
        self.measure_from(change.start);
    }
}

/// The hot loop, compiled a second time for processors with wider vectors.
#[multiversion(targets("x86_64+avx2"))]
fn try_batch(sequencer: &mut Sequencer) {
    let chance_of_a_level = (-1.0 / sequencer.temperature()).exp();
    for _ in 0..TRIES_PER_BATCH {
        let Some(change) = sequencer.draw_change() else { continue };
        let rise = sequencer.top_after(&change).saturating_sub(sequencer.top());
        let luck = f64::from(sequencer.random.next_u32()) / f64::from(u32::MAX);
        if rise == 0 || (luck < chance_of_a_level && luck < chance_of_a_level.powi(rise as i32)) {
            sequencer.make(&change);
        }
    }
    sequencer.tries += TRIES_PER_BATCH;
}
