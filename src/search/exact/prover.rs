//! Raises the floor, one top at a time, on the crowded part of a network.
//!
//! If some cells alone have no plan up to a top, the whole has none. If they have one, the other
//! cells are fitted around it, and those that do not fit join the model.

use super::model::{Budget, Model};
use crate::engine::Occupancy;
use crate::model::{Assignment, CellId, Channel, Problem};
use crate::search::{Argument, Claim, TopBound};

/// A proof within so many conflicts was easy, so the next top is a leap further.
const EASY: u64 = 100;
const HARD: u64 = 1500;
/// So few tops between the floor and the best plan may be closed by one proof.
const WITHIN_REACH: u32 = 9;
/// What adding a cell or fitting the others is charged, so that counted work ends.
const CONFLICTS_PER_CHORE: u64 = 4;
/// For each cell that a proof is tried without.
const CONFLICTS_TO_DROP_A_CELL: u64 = 300;
const MOST_CELLS_DROPPED_FROM: usize = 80;

pub enum News {
    Plan(Assignment),
    TopBound(TopBound),
}

pub struct Prover<'p> {
    problem: &'p Problem,
    witness: &'p [Claim],
    /// Those of the witness come first.
    cells: Vec<CellId>,
    /// The top that is being tried, its model, and the conflicts spent on it.
    trial: Option<(Channel, Model<'p>, u64)>,
    leaps: bool,
    aims_high: bool,
    /// The model has outgrown its memory.
    pub has_given_up: bool,
}

impl<'p> Prover<'p> {
    /// `problem` has no pins. `start` are the cells to begin with.
    pub fn new(problem: &'p Problem, witness: &'p [Claim], start: &[CellId]) -> Self {
        let others = start.iter().copied().filter(|&cell| witness.iter().all(|claim| claim.cell != cell));
        let cells =
            witness.iter().map(|claim| claim.cell).chain(others).filter(|&cell| problem.demand(cell) > 0).collect();
        Self { problem, witness, cells, trial: None, leaps: true, aims_high: false, has_given_up: false }
    }

    /// SAT is poor at counting, so it does best where cells have few calls.
    pub fn is_in_its_element(&self) -> bool {
        self.cells.iter().map(|&cell| self.problem.demand(cell) as usize).sum::<usize>() <= 2 * self.cells.len() + 40
    }

    /// Works on the tops from `top_bound` to `highest`. With no whole plan yet, it asks whether there is any.
    pub fn work(&mut self, top_bound: Channel, highest: Channel, has_plan: bool, budget: &mut Budget) -> Option<News> {
        let unit = self.problem.divisor();
        // Each top costs more than all before it, so once they get hard, only the last is worth proving.
        let is_hard = self.trial.as_ref().is_some_and(|&(.., spent)| spent > HARD);
        self.aims_high |= is_hard && (highest - top_bound) / unit < WITHIN_REACH && self.is_in_its_element();
        self.leaps &= !is_hard;
        let aim = if self.aims_high || !has_plan { highest } else { top_bound };
        self.trial.take_if(|&mut (top, ..)| top < top_bound || top > highest || is_hard && top != aim);
        let (top, mut model, mut spent) = self.trial.take().unwrap_or_else(|| {
            let leap = if self.leaps { (highest - top_bound) / unit / 4 * unit } else { 0 };
            let top = if has_plan && !self.aims_high { top_bound + leap } else { highest };
            (top, Model::new(self.problem, top, false), 0)
        });
        while !budget.is_spent() && self.load(&mut model, budget) {
            let before = budget.conflicts;
            let answer = model.solve(&[], budget);
            spent += before - budget.conflicts;
            match answer {
                None => break,
                Some(None) => {
                    self.leaps = spent <= EASY;
                    let next = if has_plan { top + unit } else { TopBound::NO_PLAN };
                    let cells = if next > highest && (!has_plan || spent <= HARD) {
                        self.fewest_cells(top, budget)
                    } else {
                        self.cells.clone()
                    };
                    return Some(News::TopBound(TopBound { top: next, cells, argument: Argument::Exhaustion }));
                }
                Some(Some(part)) => {
                    budget.conflicts = budget.conflicts.saturating_sub(CONFLICTS_PER_CHORE);
                    if let Some(whole) = self.complete_or_grow(&part, top) {
                        return Some(News::Plan(whole));
                    }
                }
            }
        }
        self.trial = (!self.has_given_up).then_some((top, model, spent));
        None
    }

    /// Tells whether the model has all the cells now.
    fn load(&mut self, model: &mut Model<'_>, budget: &mut Budget) -> bool {
        for (place, &cell) in self.cells.iter().enumerate() {
            if model.has(cell) {
                continue;
            }
            if budget.is_spent() {
                return false;
            }
            budget.conflicts = budget.conflicts.saturating_sub(self.problem.demand(cell).into());
            self.has_given_up = !model.add_cell(cell);
            if self.has_given_up {
                return false;
            }
            if Some(cell) == self.witness.iter().map(|claim| claim.cell).rfind(|&it| self.problem.demand(it) > 0) {
                model.limit_idle_channels(self.witness);
            }
            if place == 0 && !self.problem.is_limited() {
                model.rule_out_mirror_images(cell);
            }
        }
        true
    }

    /// Fits the other cells around `part`, those that are most tied to it first.
    fn complete_or_grow(&mut self, part: &Assignment, top: Channel) -> Option<Assignment> {
        let problem = self.problem;
        let mut occupancy = Occupancy::new(problem, &part.by_call(problem));
        let tie = |cell: CellId| {
            let pull = |other: CellId| {
                u64::from(problem.demand(other)) * if part.channels()[other.index()].is_empty() { 1 } else { 4 }
            };
            problem.live_links(cell).map(|link| u64::from(link.gap) * pull(link.cell)).sum::<u64>()
        };
        let mut others: Vec<CellId> = problem.cells().filter(|cell| part.channels()[cell.index()].is_empty()).collect();
        others.sort_by_cached_key(|&cell| std::cmp::Reverse(tie(cell)));
        let mut is_misfit = |&cell: &CellId| {
            problem.calls_of(cell).any(|call| {
                occupancy.lowest_free(call).filter(|&it| it <= top).map(|it| occupancy.place(call, it)).is_none()
            })
        };
        let misfits: Vec<CellId> = others
            .into_iter()
            .filter(&mut is_misfit)
            .take(1 + self.cells.len() / if self.aims_high { 1 } else { 16 })
            .collect();
        self.cells.extend(&misfits);
        misfits.is_empty().then(|| Assignment::from_calls(problem, |call| occupancy.channel(call)))
    }

    /// Drops each cell without which there is still, quickly, no plan.
    fn fewest_cells(&self, top: Channel, budget: &Budget) -> Vec<CellId> {
        let mut cells = self.cells.clone();
        let mut model = Model::new(self.problem, top, true);
        if cells.len() > MOST_CELLS_DROPPED_FROM || !cells.iter().all(|&cell| model.add_cell(cell)) {
            return cells;
        }
        // The proof is in hand, so this may outlast its round a little.
        let clock = budget
            .clock
            .clone()
            .map(|(monitor, end)| (monitor, end.map(|end| end + std::time::Duration::from_millis(100))));
        for dropped in self.cells.iter().rev() {
            let rest: Vec<CellId> = cells.iter().copied().filter(|cell| cell != dropped).collect();
            let served: Vec<_> =
                rest.iter().map(|&it| !model.is_left_out(it, self.problem.demand(it) as usize - 1)).collect();
            if model.solve(&served, &mut Budget { conflicts: CONFLICTS_TO_DROP_A_CELL, clock: clock.clone() })
                == Some(None)
            {
                cells = rest;
            }
        }
        cells
    }
}
