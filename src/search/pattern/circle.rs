//! Colours the cells of any network on a circle of channels, by backtracking on the cell with the
//! fewest places left. Each cell then repeats its channel once every turn.

use super::{Colouring, periods};
use crate::model::{CellId, Problem};

/// Places on the circle.
type Places = u128;

/// Cells and links looked at, for one period and top, and for all together.
const WORK_PER_TRY: u64 = 3_000_000;
const WORK: u64 = 40_000_000;

pub fn colour(problem: &Problem, mut limit: u32, is_over: &impl Fn() -> bool) -> Option<Colouring> {
    let (mut best, mut work) = (None, 0);
    // With one call a cell there is nothing to repeat.
    let repeats = problem.cells().any(|cell| problem.demand(cell) > 1);
    for period in periods(problem, limit, Places::BITS - 1).filter(|_| repeats) {
        while work < WORK && !is_over() {
            let mut search = Search { problem, period, places: Vec::new(), undo: Vec::new(), work: 0 };
            let found = search.run(limit);
            work += search.work;
            let Some(offsets) = found else { break };
            let top_of =
                |cell: CellId| problem.demand(cell).checked_sub(1).map(|turns| offsets[cell.index()] + turns * period);
            limit = problem.cells().filter_map(top_of).max().unwrap_or(0);
            best = Some(Colouring { period, offsets, top: limit });
        }
    }
    best
}

struct Search<'p> {
    problem: &'p Problem,
    period: u32,
    /// By cell: where it can still go.
    places: Vec<Places>,
    undo: Vec<(usize, Places)>,
    work: u64,
}

impl Search<'_> {
    /// Offsets with which every cell ends under `limit`.
    fn run(&mut self, limit: u32) -> Option<Vec<u32>> {
        let problem = self.problem;
        let places = |cell| {
            let count = limit.saturating_sub(problem.demand(cell).saturating_sub(1).saturating_mul(self.period));
            ((1 as Places) << count.min(self.period)) - 1
        };
        self.places = problem.cells().map(places).collect();
        let mut open: Vec<CellId> = problem.cells().filter(|&cell| problem.demand(cell) > 0).collect();
        let (mut offsets, mut choices) = (vec![0; self.places.len()], Vec::<(CellId, Places, usize)>::new());
        let tightness = |places: &[Places], cell: CellId| {
            (places[cell.index()].count_ones(), usize::MAX - problem.links(cell).len())
        };
        while let Some(next) = (0..open.len()).min_by_key(|&place| tightness(&self.places, open[place])) {
            self.work += open.len() as u64;
            let cell = open.swap_remove(next);
            choices.push((cell, self.places[cell.index()], self.undo.len()));
            loop {
                let (cell, untried, mark) = choices.pop().filter(|_| self.work < WORK_PER_TRY)?;
                self.undo.drain(mark..).rev().for_each(|(other, before)| self.places[other] = before);
                if untried == 0 {
                    open.push(cell);
                    continue;
                }
                offsets[cell.index()] = untried.trailing_zeros();
                choices.push((cell, untried & (untried - 1), mark));
                if self.seat(cell, offsets[cell.index()]) {
                    break;
                }
            }
        }
        Some(offsets)
    }

    /// Tells whether every rival still has a place.
    fn seat(&mut self, cell: CellId, offset: u32) -> bool {
        let (problem, period) = (self.problem, self.period);
        problem.live_links(cell).filter(|link| link.cell != cell).all(|link| {
            self.work += 4;
            let reach = link.gap / problem.divisor() - 1;
            let (arc, start) =
                (((1 as Places) << (2 * reach + 1).min(period)) - 1, (offset + period - reach % period) % period);
            let places = &mut self.places[link.cell.index()];
            self.undo.push((link.cell.index(), *places));
            *places &= !(arc << start | arc >> (period - start));
            *places != 0
        })
    }
}
