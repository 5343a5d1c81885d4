//! For each cell and channel, what it would cost to put a call there: the weights of the calls
//! that it would evict, each counted for more the deeper the two overlap. The slope lets the
//! search tell a near miss from a hopeless channel.
//!
//! Sums wrap rather than overflow. They only steer the search; conflicts are found from channels.

use std::collections::BTreeMap;

use crate::model::{CellId, Channel, Problem};

/// Windows are padded to whole groups of this many channels, which compilers turn into vector code.
const LANES: usize = 8;
/// What touching a call costs, and the most that overlapping it adds.
pub const TOUCH: i32 = 10;
const SLOPE: u32 = 10;
const BARRED: i32 = 1 << 30;

/// The part of the table that all climbers share. Channels count from the problem's base, in its divisor.
pub struct Shape {
    /// Channels before 0 in each row, so that no window needs clipping.
    margin: usize,
    row_length: usize,
    reaches: Vec<Vec<Reach>>,
    profiles: Vec<[i32; LANES]>,
}

/// A cell that a call presses on.
#[derive(Clone, Copy)]
pub struct Reach {
    pub cell: CellId,
    pub gap: i32,
    /// Where the window of a call on channel 0 starts in the table.
    window: usize,
    profile: u32,
    groups: u32,
}

impl Shape {
    /// `None` if a table for channels up to `top` would take more than `most_bytes`.
    pub fn new(problem: &Problem, top: Channel, most_bytes: usize) -> Option<Self> {
        let top = top.checked_sub(problem.base())? / problem.divisor();
        let gaps_of = |cell| problem.live_links(cell).map(|link| (link.cell, link.gap / problem.divisor()));
        let mut profile_of: BTreeMap<u32, u32> = problem.cells().flat_map(gaps_of).map(|(_, gap)| (gap, 0)).collect();
        let widest = *profile_of.keys().next_back()?;
        let margin = widest as usize;
        let row_length = top as usize + 2 * margin + LANES;
        let profile_length: usize = profile_of.keys().map(|&gap| 2 * gap as usize).sum();
        if (row_length * problem.cell_count() + profile_length) * size_of::<i32>() > most_bytes {
            return None;
        }
        let groups = |gap: u32| (2 * gap - 1).div_ceil(LANES as u32);
        let mut profiles = Vec::new();
        for (&gap, start) in &mut profile_of {
            *start = profiles.len() as u32;
            let height = |offset: u32| match gap.saturating_sub((offset + 1).abs_diff(gap)) {
                0 => 0,
                overlap => TOUCH + (overlap * SLOPE).div_ceil(widest.max(SLOPE)) as i32,
            };
            profiles.extend(
                (0..groups(gap)).map(|group| std::array::from_fn(|lane| height(group * LANES as u32 + lane as u32))),
            );
        }
        let reach = |(cell, gap): (CellId, u32)| {
            let window = cell.index() * row_length + margin + 1 - gap as usize;
            Reach { cell, gap: gap as i32, window, profile: profile_of[&gap], groups: groups(gap) }
        };
        let reaches = problem.cells().map(|cell| gaps_of(cell).map(reach).collect()).collect();
        Some(Self { margin, row_length, reaches, profiles })
    }

    pub fn bytes(&self) -> usize {
        self.row_length * self.reaches.len() * size_of::<i32>()
    }

    pub fn reaches(&self, cell: CellId) -> &[Reach] {
        &self.reaches[cell.index()]
    }
}

pub struct Pressure<'s> {
    shape: &'s Shape,
    table: Vec<i32>,
}

impl<'s> Pressure<'s> {
    pub fn new(problem: &Problem, shape: &'s Shape) -> Self {
        let mut table = vec![0; shape.row_length * shape.reaches.len()];
        for (cell, row) in problem.cells().zip(table.chunks_mut(shape.row_length)).filter(|_| problem.is_limited()) {
            let costs = (problem.base()..).zip(&mut row[shape.margin..]);
            costs.filter(|(channel, _)| !problem.usable(cell).contains(*channel)).for_each(|(_, cost)| *cost = BARRED);
        }
        Self { shape, table }
    }

    /// Adds a call of `cell` on `channel`; a negative weight takes it away.
    #[inline(always)]
    pub fn add(&mut self, cell: CellId, channel: i32, weight: i32) {
        for reach in self.shape.reaches(cell) {
            let profile = &self.shape.profiles[reach.profile as usize..][..reach.groups as usize];
            let (window, _) = self.table[reach.window + channel as usize..].as_chunks_mut::<LANES>();
            for (costs, heights) in window.iter_mut().zip(profile) {
                *costs = std::array::from_fn(|lane| costs[lane].wrapping_add(heights[lane].wrapping_mul(weight)));
            }
        }
    }

    /// Changes the cost of one channel of one cell.
    pub fn nudge(&mut self, cell: CellId, channel: i32, amount: i32) {
        let cost = &mut self.table[cell.index() * self.shape.row_length + self.shape.margin + channel as usize];
        *cost = cost.wrapping_add(amount);
    }

    /// The cheapest channel up to `top` and its cost. Ties go to the first from `start`, going round.
    #[inline(always)]
    pub fn cheapest(&self, cell: CellId, top: i32, start: usize) -> (i32, i32) {
        let row = &self.table[cell.index() * self.shape.row_length + self.shape.margin..][..=top as usize];
        let least = row.iter().copied().fold(i32::MAX, i32::min);
        let channel = find(&row[start..], least).map(|at| start + at).or_else(|| find(row, least));
        (channel.unwrap_or(0) as i32, least)
    }
}

#[inline(always)]
fn find(costs: &[i32], wanted: i32) -> Option<usize> {
    let misses = |group: &&[i32; 2 * LANES]| group.iter().fold(true, |misses, &cost| misses & (cost != wanted));
    let skipped = 2 * LANES * costs.as_chunks().0.iter().take_while(misses).count();
    costs[skipped..].iter().position(|&cost| cost == wanted).map(|at| skipped + at)
}
