//! Raises the bound on the top, one top at a time, on the crowded part of a network.
//!
//! If some cells alone have no plan up to a top, the whole has none. If they have one, the other
//! cells are fitted around it, and those that do not fit join the model.

use std::cmp::Reverse;
use std::time::Duration;

use super::budget::Budget;
use super::model::{Answer, Model, Service};
use crate::engine::Occupancy;
use crate::model::{Assignment, CellId, Channel, Problem};
use crate::search::{Argument, Claim, TopBound};

/// A proof within so many conflicts was easy, so the next top is a leap further.
const EASY: u64 = 100;
const HARD: u64 = 1500;
/// So many leaps would cross all the open tops.
const LEAPS_ACROSS: u32 = 4;
/// So few tops between the bound and the best plan may be closed by one proof.
const WITHIN_REACH: u32 = 9;
/// SAT is poor at counting, so it does best with about so many calls.
const FEW_CALLS_PER_CELL: usize = 2;
const FEW_CALLS_BESIDES: usize = 40;
/// What fitting the other cells is charged, so that counted work ends.
const CONFLICTS_PER_FITTING: u64 = 4;
/// A rival that is in the model counts for so many that are not.
const PULL_OF_THE_MODEL: u64 = 4;
/// At a time, the model takes one more misfit for so many cells that it has.
const CELLS_PER_MISFIT: usize = 16;
/// For each cell that a proof is tried without.
const CONFLICTS_TO_DROP_A_CELL: u64 = 300;
const MOST_CELLS_DROPPED_FROM: usize = 80;
/// The proof is in hand by then, so dropping cells may outlast its round a little.
const OVERTIME_TO_DROP_CELLS: Duration = Duration::from_millis(100);

/// The tops that are neither ruled out nor reached.
#[derive(Clone, Copy)]
pub struct OpenTops {
    pub lowest: Channel,
    pub highest: Channel,
    /// With no whole plan yet, the question is whether there is any.
    pub has_plan: bool,
}

#[derive(Default)]
pub struct Findings {
    /// Rising.
    pub top_bounds: Vec<TopBound>,
    pub plan: Option<Assignment>,
}

impl Findings {
    pub fn is_empty(&self) -> bool {
        self.top_bounds.is_empty() && self.plan.is_none()
    }
}

/// The question of whether there is a plan up to `top`. It may take several rounds.
struct Trial<'p> {
    top: Channel,
    model: Model<'p>,
    conflicts_spent: u64,
}

pub struct Prover<'p> {
    problem: &'p Problem,
    witness: &'p [Claim],
    /// The cells to model. Those of the witness come first.
    cells: Vec<CellId>,
    unfinished: Option<Trial<'p>>,
    /// Whether to try a top well above the lowest, or even the highest.
    leaps: bool,
    aims_high: bool,
    has_given_up: bool,
}

impl<'p> Prover<'p> {
    /// `problem` has no pins. `start` are the cells to begin with.
    pub fn new(problem: &'p Problem, witness: &'p [Claim], start: &[CellId]) -> Self {
        let mut cells: Vec<CellId> = witness.iter().map(|claim| claim.cell).collect();
        cells.extend(start.iter().filter(|&&cell| witness.iter().all(|claim| claim.cell != cell)));
        cells.retain(|&cell| problem.demand(cell) > 0);
        Self { problem, witness, cells, unfinished: None, leaps: true, aims_high: false, has_given_up: false }
    }

    /// The model has outgrown its memory.
    pub fn has_given_up(&self) -> bool {
        self.has_given_up
    }

    pub fn is_in_its_element(&self) -> bool {
        let calls: usize = self.cells.iter().map(|&cell| self.problem.demand(cell) as usize).sum();
        calls <= FEW_CALLS_PER_CELL * self.cells.len() + FEW_CALLS_BESIDES
    }

    /// Rules out tops until none is open, a plan turns up, or the budget is spent.
    pub fn work(&mut self, mut open: OpenTops, budget: &mut Budget) -> Findings {
        let mut findings = Findings::default();
        while open.lowest <= open.highest {
            let mut trial = self.next_trial(open);
            match self.decide(&mut trial, budget) {
                Answer::NoPlan => {
                    self.leaps = trial.conflicts_spent <= EASY;
                    let top_bound = self.bound_proven_by(&trial, open, budget);
                    open.lowest = top_bound.top;
                    findings.top_bounds.push(top_bound);
                }
                Answer::Plan(plan) => {
                    findings.plan = Some(plan);
                    break;
                }
                Answer::OutOfBudget => {
                    if !self.has_given_up {
                        self.unfinished = Some(trial);
                    }
                    break;
                }
            }
        }
        findings
    }

    /// The unfinished trial if it is still worth finishing, or else a new one.
    fn next_trial(&mut self, open: OpenTops) -> Trial<'p> {
        if let Some(trial) = self.unfinished.take() {
            let is_hard = trial.conflicts_spent > HARD;
            if is_hard {
                self.adapt_to_hard_proofs(open);
            }
            let is_open = (open.lowest..=open.highest).contains(&trial.top);
            if is_open && (!is_hard || trial.top == self.top_to_try(open)) {
                return trial;
            }
        }
        let top = self.top_to_try(open);
        Trial { top, model: Model::new(self.problem, top, Service::EveryCall), conflicts_spent: 0 }
    }

    /// Each top costs more than all before it, so once they get hard, only the last is worth proving.
    fn adapt_to_hard_proofs(&mut self, open: OpenTops) {
        self.leaps = false;
        if self.steps_across(open) < WITHIN_REACH && self.is_in_its_element() {
            self.aims_high = true;
        }
    }

    fn top_to_try(&self, open: OpenTops) -> Channel {
        if self.aims_high || !open.has_plan {
            open.highest
        } else if self.leaps {
            open.lowest + self.steps_across(open) / LEAPS_ACROSS * self.problem.divisor()
        } else {
            open.lowest
        }
    }

    fn steps_across(&self, open: OpenTops) -> u32 {
        (open.highest - open.lowest) / self.problem.divisor()
    }

    /// The answer for the whole network. The model grows until it gives one.
    fn decide(&mut self, trial: &mut Trial<'_>, budget: &mut Budget) -> Answer {
        while !budget.is_spent() && self.load(&mut trial.model, budget) {
            let conflicts_before = budget.conflicts_left();
            let answer = trial.model.solve(&[], budget);
            trial.conflicts_spent += conflicts_before - budget.conflicts_left();
            let Answer::Plan(part) = answer else { return answer };
            budget.spend(CONFLICTS_PER_FITTING);
            if let Some(whole) = self.complete_or_grow(&part, trial.top) {
                return Answer::Plan(whole);
            }
        }
        Answer::OutOfBudget
    }

    fn bound_proven_by(&self, trial: &Trial<'_>, open: OpenTops, budget: &Budget) -> TopBound {
        let top = if open.has_plan { trial.top + self.problem.divisor() } else { TopBound::NO_PLAN };
        // Only the last proof is shown, so only that is worth making small.
        let is_last = top > open.highest;
        let is_worth_shrinking = is_last && (!open.has_plan || trial.conflicts_spent <= HARD);
        let cells = if is_worth_shrinking { self.fewest_cells(trial.top, budget) } else { self.cells.clone() };
        TopBound::new(top, cells, Argument::Exhaustion)
    }

    /// Tells whether the model has all the cells now.
    fn load(&mut self, model: &mut Model<'_>, budget: &mut Budget) -> bool {
        let last_of_witness = self.witness.iter().map(|claim| claim.cell).rfind(|&cell| self.problem.demand(cell) > 0);
        for (place, &cell) in self.cells.iter().enumerate() {
            if model.has(cell) {
                continue;
            }
            if budget.is_spent() {
                return false;
            }
            budget.spend(self.problem.demand(cell).into());
            self.has_given_up = !model.add_cell(cell);
            if self.has_given_up {
                return false;
            }
            if Some(cell) == last_of_witness {
                model.limit_idle_channels(self.witness);
            }
            if place == 0 && !self.problem.is_limited() {
                model.rule_out_mirror_images(cell);
            }
        }
        true
    }

    /// Fits the other cells around `part`. If some do not fit, the first few are modelled from now on.
    fn complete_or_grow(&mut self, part: &Assignment, top: Channel) -> Option<Assignment> {
        let problem = self.problem;
        let mut occupancy = Occupancy::new(problem, &part.by_call(problem));
        let mut others: Vec<CellId> = problem.cells().filter(|cell| part.channels()[cell.index()].is_empty()).collect();
        others.sort_by_cached_key(|&cell| Reverse(self.tie_to(part, cell)));

        let cells_per_misfit = if self.aims_high { 1 } else { CELLS_PER_MISFIT };
        let most_misfits = 1 + self.cells.len() / cells_per_misfit;
        let mut misfits = Vec::new();
        for cell in others {
            if !self.fit_cell(cell, top, &mut occupancy) {
                misfits.push(cell);
            }
            if misfits.len() == most_misfits {
                break;
            }
        }
        if misfits.is_empty() {
            return Some(Assignment::from_calls(problem, |call| occupancy.channel(call)));
        }
        self.cells.extend(misfits);
        None
    }

    /// How hard `cell` is pressed, above all by the cells that have channels in `part`.
    fn tie_to(&self, part: &Assignment, cell: CellId) -> u64 {
        let mut tie = 0;
        for link in self.problem.live_links(cell) {
            let pull = if part.channels()[link.cell.index()].is_empty() { 1 } else { PULL_OF_THE_MODEL };
            tie += u64::from(link.gap) * u64::from(self.problem.demand(link.cell)) * pull;
        }
        tie
    }

    /// Places the calls of `cell` by first fit, as long as they stay within `top`. Tells whether all did.
    fn fit_cell(&self, cell: CellId, top: Channel, occupancy: &mut Occupancy<'_>) -> bool {
        for call in self.problem.calls_of(cell) {
            match occupancy.lowest_free(call) {
                Some(channel) if channel <= top => occupancy.place(call, channel),
                _ => return false,
            }
        }
        true
    }

    /// Drops each cell without which there is still, quickly, no plan.
    fn fewest_cells(&self, top: Channel, budget: &Budget) -> Vec<CellId> {
        let mut needed = self.cells.clone();
        if needed.len() > MOST_CELLS_DROPPED_FROM {
            return needed;
        }
        let mut model = Model::new(self.problem, top, Service::MayLeaveCallsOut);
        for &cell in &self.cells {
            if !model.add_cell(cell) {
                return needed;
            }
        }
        for &dropped in self.cells.iter().rev() {
            let rest: Vec<CellId> = needed.iter().copied().filter(|&cell| cell != dropped).collect();
            let serves_last_call = |&cell: &CellId| !model.is_left_out(cell, self.problem.demand(cell) as usize - 1);
            let rest_is_served: Vec<_> = rest.iter().map(serves_last_call).collect();
            let mut budget = budget.extension(CONFLICTS_TO_DROP_A_CELL, OVERTIME_TO_DROP_CELLS);
            if matches!(model.solve(&rest_is_served, &mut budget), Answer::NoPlan) {
                needed = rest;
            }
        }
        needed
    }
}
