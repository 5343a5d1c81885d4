//! For each cell and channel, what it would cost to put a call there: the weights of the calls
//! that it would evict, each counted for more the deeper the two overlap. The slope lets the
//! search tell a near miss from a hopeless channel.
//!
//! Sums wrap rather than overflow. They only steer the search; conflicts are found from channels.

use std::collections::{BTreeMap, BTreeSet};

use crate::model::{CellId, Channel, Problem};

/// A channel counted from the problem's base, in its divisor.
pub type Level = i32;

/// Windows are padded to whole groups of this many levels, which compilers turn into vector code.
const LANES: usize = 8;
/// What touching a call costs, and the most that overlapping it adds.
pub const TOUCH: i32 = 10;
const SLOPE: u32 = 10;
const BARRED: i32 = 1 << 30;

/// Where everything lies in a table of costs, which has a row for each cell. All local searches share it.
pub struct TableLayout {
    /// Levels before 0 in each row, so that no window needs clipping.
    margin: usize,
    row_length: usize,
    /// By cell.
    pressed_by: Vec<Vec<PressedCell>>,
    /// For each gap in turn, its profile: what a call of weight 1 adds across its window.
    profiles: Vec<[i32; LANES]>,
}

/// A cell that a call presses on.
#[derive(Clone, Copy)]
pub struct PressedCell {
    pub cell: CellId,
    pub gap: Level,
    /// Where the window of a call on level 0 starts in the table.
    window_start: usize,
    /// Where its profile starts, and how many groups it has.
    profile_start: u32,
    groups: u32,
}

impl TableLayout {
    /// `None` if a table for channels up to `top` would take more than `most_bytes`.
    pub fn new(problem: &Problem, top: Channel, most_bytes: usize) -> Option<Self> {
        let unit = problem.divisor();
        let top_level = top.checked_sub(problem.lowest_usable())? / unit;
        let gaps = distinct_gaps(problem);
        let widest = *gaps.last()?;
        let margin = widest as usize;
        let row_length = top_level as usize + 2 * margin + LANES;
        let profiles_length: usize = gaps.iter().map(|&gap| 2 * gap as usize).sum();
        if (row_length * problem.cell_count() + profiles_length) * size_of::<i32>() > most_bytes {
            return None;
        }

        let mut profiles = Vec::new();
        let mut profile_starts = BTreeMap::new();
        for gap in gaps {
            profile_starts.insert(gap, profiles.len() as u32);
            for group in 0..groups_in_window(gap) {
                let first = group * LANES as u32;
                profiles.push(std::array::from_fn(|lane| cost_in_window(first + lane as u32, gap, widest)));
            }
        }

        let mut pressed_by = vec![Vec::new(); problem.cell_count()];
        for cell in problem.cells() {
            for link in problem.live_links(cell) {
                let gap = link.gap / unit;
                pressed_by[cell.index()].push(PressedCell {
                    cell: link.cell,
                    gap: gap as Level,
                    window_start: link.cell.index() * row_length + margin + 1 - gap as usize,
                    profile_start: profile_starts[&gap],
                    groups: groups_in_window(gap),
                });
            }
        }
        Some(Self { margin, row_length, pressed_by, profiles })
    }

    pub fn bytes(&self) -> usize {
        self.table_length() * size_of::<i32>()
    }

    pub fn pressed_by(&self, cell: CellId) -> &[PressedCell] {
        &self.pressed_by[cell.index()]
    }

    fn table_length(&self) -> usize {
        self.row_length * self.pressed_by.len()
    }

    /// Where level 0 of `cell` lies in the table.
    #[inline(always)]
    fn origin_of(&self, cell: CellId) -> usize {
        cell.index() * self.row_length + self.margin
    }
}

/// In the problem's divisor.
fn distinct_gaps(problem: &Problem) -> BTreeSet<u32> {
    let links = problem.cells().flat_map(|cell| problem.live_links(cell));
    links.map(|link| link.gap / problem.divisor()).collect()
}

fn groups_in_window(gap: u32) -> u32 {
    (2 * gap - 1).div_ceil(LANES as u32)
}

/// The cost at `offset` in a window, which has the call itself at `gap - 1`.
fn cost_in_window(offset: u32, gap: u32, widest_gap: u32) -> i32 {
    let distance = offset.abs_diff(gap - 1);
    let overlap = gap.saturating_sub(distance);
    if overlap == 0 {
        return 0;
    }
    TOUCH + (overlap * SLOPE).div_ceil(widest_gap.max(SLOPE)) as i32
}

#[derive(Clone, Copy)]
pub struct Cheapest {
    pub level: Level,
    pub cost: i32,
}

pub struct Pressure<'a> {
    layout: &'a TableLayout,
    table: Vec<i32>,
}

impl<'a> Pressure<'a> {
    pub fn new(problem: &Problem, layout: &'a TableLayout) -> Self {
        let mut pressure = Self { layout, table: vec![0; layout.table_length()] };
        if problem.is_limited() {
            pressure.bar_unusable_channels(problem);
        }
        pressure
    }

    /// With limits the divisor is 1, so there is a level for each channel.
    fn bar_unusable_channels(&mut self, problem: &Problem) {
        let base = problem.lowest_usable();
        for (cell, row) in problem.cells().zip(self.table.chunks_mut(self.layout.row_length)) {
            for (channel, cost) in (base..).zip(&mut row[self.layout.margin..]) {
                if !problem.usable(cell).contains(channel) {
                    *cost = BARRED;
                }
            }
        }
    }

    /// Adds a call of `cell` on `level`; a negative weight takes it away.
    #[inline(always)]
    pub fn add(&mut self, cell: CellId, level: Level, weight: i32) {
        for pressed in self.layout.pressed_by(cell) {
            let profile = &self.layout.profiles[pressed.profile_start as usize..][..pressed.groups as usize];
            let (window, _) = self.table[pressed.window_start + level as usize..].as_chunks_mut::<LANES>();
            for (costs, heights) in window.iter_mut().zip(profile) {
                *costs = std::array::from_fn(|lane| costs[lane].wrapping_add(heights[lane].wrapping_mul(weight)));
            }
        }
    }

    /// Changes the cost of one level of one cell.
    pub fn nudge(&mut self, cell: CellId, level: Level, amount: i32) {
        let cost = &mut self.table[self.layout.origin_of(cell) + level as usize];
        *cost = cost.wrapping_add(amount);
    }

    /// The cheapest level up to `top`. Ties go to the first from `start`, going round.
    #[inline(always)]
    pub fn cheapest(&self, cell: CellId, top: Level, start: usize) -> Cheapest {
        let row = &self.table[self.layout.origin_of(cell)..][..=top as usize];
        let cost = row.iter().copied().fold(i32::MAX, i32::min);
        let level = match position_of(cost, &row[start..]) {
            Some(past_start) => start + past_start,
            None => position_of(cost, row).unwrap_or(0),
        };
        Cheapest { level: level as Level, cost }
    }
}

/// Whole groups are ruled out first. That has no branch for each cost, so it becomes vector code.
#[inline(always)]
fn position_of(wanted: i32, costs: &[i32]) -> Option<usize> {
    const GROUP: usize = 2 * LANES;
    let lacks_wanted = |group: &&[i32; GROUP]| group.iter().fold(true, |lacks, &cost| lacks & (cost != wanted));
    let (groups, _) = costs.as_chunks::<GROUP>();
    let skipped = GROUP * groups.iter().take_while(lacks_wanted).count();
    let past_skipped = costs[skipped..].iter().position(|&cost| cost == wanted)?;
    Some(skipped + past_skipped)
}
