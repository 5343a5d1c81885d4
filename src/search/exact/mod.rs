//! Exact answers, from the SAT solver BatSat. Its plans pass the checker before anyone uses them.
//!
//! BatSat was chosen on the GEOM graphs with demand 1. Varisat is about as fast but cannot be interrupted, Splr takes
//! about three times as long, and CaDiCaL needs a C++ compiler.

mod budget;
mod model;
mod prover;

use batsat::Lit;
pub use budget::Budget;
use model::{Answer, Model, Service};
pub use prover::{Findings, OpenTops, Prover};

use crate::model::{Assignment, CellId, Channel, Problem, first_broken_rule};

/// Whether `plan` breaks no rule, though it may leave calls out.
pub fn is_sound(problem: &Problem, plan: &Assignment) -> bool {
    first_broken_rule(problem, plan).is_none()
}

/// A plan that is at least as good as the one that it started from.
pub struct Improved {
    pub plan: Assignment,
    /// No plan serves more calls, and none that serves as many keeps more channels.
    pub is_proven: bool,
}

/// Improves `plan`: first the calls served, then the channels of `old` that are kept, then the top.
/// `problem` has no pins, and a divisor of 1.
pub fn improve(problem: &Problem, plan: Assignment, old: Option<&Assignment>, budget: &mut Budget) -> Improved {
    let past_old = old.map_or(0, |old| u64::from(old.top()) + 1);
    let top = (past_old + problem.first_fit_ceiling()).min(problem.highest_usable().into()) as Channel;
    let Some(model) = model_of_all_cells(problem, top, budget) else {
        return Improved { plan, is_proven: false };
    };
    let mut descent = Descent { problem, model, plan, settled: Vec::new() };
    let mut is_proven = descent.serve_most(budget);
    if is_proven && let Some(old) = old {
        is_proven = descent.keep_most(old, budget);
    }
    if is_proven && descent.plan.served() == problem.call_count() {
        descent.lower_top(budget);
    }
    Improved { plan: descent.plan, is_proven }
}

/// `None` if it is too large, or the budget runs out.
fn model_of_all_cells<'p>(problem: &'p Problem, top: Channel, budget: &Budget) -> Option<Model<'p>> {
    let mut model = Model::new(problem, top, Service::MayLeaveCallsOut);
    if !model.could_hold_all() {
        return None;
    }
    for cell in problem.cells() {
        if budget.is_spent() || !model.add_cell(cell) {
            return None;
        }
    }
    Some(model)
}

/// What came of asking for a better plan.
#[derive(PartialEq, Eq)]
enum Attempt {
    Improved,
    Impossible,
    Undecided,
}

/// Asks for better and better plans, one aim after another.
struct Descent<'p> {
    problem: &'p Problem,
    model: Model<'p>,
    plan: Assignment,
    /// What the earlier aims have reached.
    settled: Vec<Lit>,
}

impl Descent<'_> {
    /// Each call as its cell and its rank there.
    fn calls(&self) -> impl Iterator<Item = (CellId, usize)> + use<'_> {
        self.problem.calls().map(|call| (self.problem.cell_of(call), self.problem.rank_in_cell(call)))
    }

    /// Takes a plan that also meets these further assumptions, if there is one.
    fn try_with(&mut self, assumptions: &[Lit], budget: &mut Budget) -> Attempt {
        let assumptions = [&self.settled, assumptions].concat();
        match self.model.solve(&assumptions, budget) {
            Answer::Plan(plan) if is_sound(self.problem, &plan) => {
                self.plan = plan;
                Attempt::Improved
            }
            Answer::NoPlan => Attempt::Impossible,
            Answer::Plan(_) | Answer::OutOfBudget => Attempt::Undecided,
        }
    }

    /// Makes as few of `losses` true as can be. Tells whether that is proven.
    fn minimise(&mut self, losses: &[Lit], count_losses: &dyn Fn(&Assignment) -> usize, budget: &mut Budget) -> bool {
        let mut lost = count_losses(&self.plan);
        let Some(more_than) = self.model.counter(losses, lost) else { return false };
        while lost > 0 {
            match self.try_with(&[!more_than[lost - 1]], budget) {
                Attempt::Improved => lost = count_losses(&self.plan),
                Attempt::Impossible => break,
                Attempt::Undecided => return false,
            }
        }
        self.settled.push(!more_than[lost]);
        true
    }

    fn serve_most(&mut self, budget: &mut Budget) -> bool {
        let left_out: Vec<Lit> = self.calls().map(|(cell, rank)| self.model.is_left_out(cell, rank)).collect();
        self.minimise(&left_out, &|plan| left_out.len() - plan.served(), budget)
    }

    fn keep_most(&mut self, old: &Assignment, budget: &mut Budget) -> bool {
        let mut losses = Vec::new();
        for (cell, channels) in self.problem.cells().zip(old.channels()) {
            for same in channels.chunk_by(|a, b| a == b) {
                for copies in 1..=same.len() {
                    losses.push(self.loss_of(cell, same[0], copies));
                }
            }
        }
        self.minimise(&losses, &|plan| old.served() - plan.kept_of(old), budget)
    }

    /// A literal that is true unless `copies` calls of `cell` in a row are on `channel`.
    fn loss_of(&mut self, cell: CellId, channel: Channel, copies: usize) -> Lit {
        let is_lost = self.model.new_variable();
        let mut lost_or_kept = vec![is_lost];
        for last in copies - 1..self.problem.demand(cell) as usize {
            let first = last + 1 - copies;
            let is_kept_here = self.model.new_variable();
            self.model.add([!is_kept_here, self.model.reaches(cell, first, channel)]);
            self.model.add([!is_kept_here, !self.model.reaches(cell, last, channel + 1)]);
            lost_or_kept.push(is_kept_here);
        }
        self.model.add(lost_or_kept);
        is_lost
    }

    fn lower_top(&mut self, budget: &mut Budget) {
        while self.plan.served() > 0 {
            let top = self.plan.top();
            let all_lower: Vec<Lit> = self.calls().map(|(cell, rank)| !self.model.reaches(cell, rank, top)).collect();
            if self.try_with(&all_lower, budget) != Attempt::Improved {
                break;
            }
        }
    }
}
