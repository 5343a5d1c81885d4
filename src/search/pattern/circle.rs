//! Colours the cells of any network on a circle of channels, by backtracking on the cell with the
//! fewest places left. Each cell then repeats its channel once every turn.

use std::cmp::Reverse;

use super::{Colouring, periods};
use crate::model::{CellId, Problem};

/// A set of places on the circle, a bit for each.
type Places = u128;

const LONGEST_PERIOD: u32 = Places::BITS - 1;
/// Cells and links looked at, for one period and top, and for all together.
const WORK_PER_TRY: u64 = 3_000_000;
const WORK: u64 = 40_000_000;
const WORK_PER_LINK: u64 = 4;

/// The narrowest colouring that is found under `limit`.
pub fn colour(problem: &Problem, mut limit: u32, is_over: &dyn Fn() -> bool) -> Option<Colouring> {
    // With one call a cell there is nothing to repeat.
    if problem.cells().all(|cell| problem.demand(cell) <= 1) {
        return None;
    }
    let mut best = None;
    let mut work = 0;
    for period in periods(problem, limit, LONGEST_PERIOD) {
        while work < WORK && !is_over() {
            let mut search = Backtracking::new(problem, period, limit);
            let is_coloured = search.colour_all();
            work += search.work;
            if !is_coloured {
                break;
            }
            limit = search.top();
            best = Some(Colouring { period, offsets: search.offsets, top: limit });
        }
    }
    best
}

/// A cell that is being given a place.
struct Choice {
    cell: CellId,
    untried: Places,
    /// The length of the trail before the cell had a place.
    trail_length: usize,
}

/// A cell's places before a rival took some away.
struct Narrowing {
    cell: CellId,
    before: Places,
}

struct Backtracking<'p> {
    problem: &'p Problem,
    period: u32,
    /// By cell: where it can still go, and where it is.
    places: Vec<Places>,
    offsets: Vec<u32>,
    uncoloured: Vec<CellId>,
    choices: Vec<Choice>,
    trail: Vec<Narrowing>,
    work: u64,
}

impl<'p> Backtracking<'p> {
    /// A search for offsets with which every cell ends under `limit`.
    fn new(problem: &'p Problem, period: u32, limit: u32) -> Self {
        let low_enough = |cell| {
            let turns = problem.demand(cell).saturating_sub(1);
            let room = limit.saturating_sub(turns.saturating_mul(period));
            first_places(room.min(period))
        };
        Self {
            problem,
            period,
            places: problem.cells().map(low_enough).collect(),
            offsets: vec![0; problem.cell_count()],
            uncoloured: problem.cells().filter(|&cell| problem.demand(cell) > 0).collect(),
            choices: Vec::new(),
            trail: Vec::new(),
            work: 0,
        }
    }

    fn colour_all(&mut self) -> bool {
        while let Some(cell) = self.take_tightest_cell() {
            self.choices.push(Choice { cell, untried: self.places[cell.index()], trail_length: self.trail.len() });
            if !self.make_latest_choice() {
                return false;
            }
        }
        true
    }

    /// The one with the fewest places, and then the most links.
    fn take_tightest_cell(&mut self) -> Option<CellId> {
        let freedom = |cell: CellId| (self.places[cell.index()].count_ones(), Reverse(self.problem.links(cell).len()));
        let tightest = (0..self.uncoloured.len()).min_by_key(|&index| freedom(self.uncoloured[index]))?;
        self.work += self.uncoloured.len() as u64;
        Some(self.uncoloured.swap_remove(tightest))
    }

    /// Seats the latest cell on its next place that works, going back to earlier cells if it has
    /// none. False if the choices or the work run out.
    fn make_latest_choice(&mut self) -> bool {
        while self.work < WORK_PER_TRY
            && let Some(mut choice) = self.choices.pop()
        {
            self.undo_to(choice.trail_length);
            let cell = choice.cell;
            if choice.untried == 0 {
                self.uncoloured.push(cell);
                continue;
            }
            let offset = choice.untried.trailing_zeros();
            choice.untried &= !(1 << offset);
            self.choices.push(choice);
            if self.seat(cell, offset) {
                return true;
            }
        }
        false
    }

    fn undo_to(&mut self, trail_length: usize) {
        for narrowing in self.trail.drain(trail_length..).rev() {
            self.places[narrowing.cell.index()] = narrowing.before;
        }
    }

    /// Tells whether every rival still has a place.
    fn seat(&mut self, cell: CellId, offset: u32) -> bool {
        self.offsets[cell.index()] = offset;
        for link in self.problem.live_links(cell) {
            if link.cell == cell {
                continue;
            }
            self.work += WORK_PER_LINK;
            let too_close = self.arc_around(offset, link.gap / self.problem.divisor() - 1);
            let places = &mut self.places[link.cell.index()];
            self.trail.push(Narrowing { cell: link.cell, before: *places });
            *places &= !too_close;
            if *places == 0 {
                return false;
            }
        }
        true
    }

    /// The places within `reach` of `middle`. Bits past the period may be set too.
    fn arc_around(&self, middle: u32, reach: u32) -> Places {
        let arc = first_places((2 * reach + 1).min(self.period));
        let start = (middle + self.period - reach % self.period) % self.period;
        (arc << start) | (arc >> (self.period - start))
    }

    fn top(&self) -> u32 {
        let top_of = |cell: CellId| {
            let turns = self.problem.demand(cell).checked_sub(1)?;
            Some(self.offsets[cell.index()] + turns * self.period)
        };
        self.problem.cells().filter_map(top_of).max().unwrap_or(0)
    }
}

fn first_places(count: u32) -> Places {
    (1 << count) - 1
}
