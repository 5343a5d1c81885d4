//! Exact answers, from the SAT solver BatSat. Its plans pass the checker before anyone uses them.

mod model;
mod prover;

use batsat::Lit;
pub use model::Budget;
use model::Model;
pub use prover::{News, Prover};

use crate::model::{Assignment, CellId, Channel, Fault, Problem, check};

/// Whether `plan` breaks no rule, though it may leave calls out.
pub fn is_sound(problem: &Problem, plan: &Assignment) -> bool {
    check(problem, plan).all(|fault| matches!(fault, Fault::Demand { expected, found, .. } if found < expected))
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
    let top = (past_old + problem.first_fit_ceiling()).min(problem.roof().into()) as Channel;
    let mut descent = Descent { problem, model: Model::new(problem, top, true), plan, settled: Vec::new() };
    let is_loaded = descent.model.could_hold_all()
        && problem.cells().all(|cell| !budget.is_spent() && descent.model.add_cell(cell));
    let is_proven = is_loaded && descent.serve_most(budget) && old.is_none_or(|old| descent.keep_most(old, budget));
    if is_proven && descent.plan.served() == problem.call_count() {
        descent.lower_top(budget);
    }
    Improved { plan: descent.plan, is_proven }
}

struct Descent<'p> {
    problem: &'p Problem,
    model: Model<'p>,
    plan: Assignment,
    /// What the earlier aims have reached.
    settled: Vec<Lit>,
}

impl Descent<'_> {
    fn calls(&self) -> impl Iterator<Item = (CellId, usize)> + use<'_> {
        self.problem.calls().map(|call| (self.problem.cell_of(call), self.problem.rank_in_cell(call)))
    }

    /// Tells whether there is a plan under these further assumptions, and takes it.
    fn try_with(&mut self, assumptions: &[Lit], budget: &mut Budget) -> Option<bool> {
        let Some(plan) = self.model.solve(&[&self.settled, assumptions].concat(), budget)? else { return Some(false) };
        self.plan = Some(plan).filter(|plan| is_sound(self.problem, plan))?;
        Some(true)
    }

    /// Makes as few of `losses` true as can be. Tells whether that is proven.
    fn lessen(&mut self, losses: &[Lit], count: impl Fn(&Assignment) -> usize, budget: &mut Budget) -> bool {
        let Some(at_least) = self.model.counter(losses, count(&self.plan) + 1) else { return false };
        loop {
            let lost = count(&self.plan);
            match lost.checked_sub(1).map_or(Some(false), |fewer| self.try_with(&[!at_least[fewer]], budget)) {
                Some(true) => {}
                Some(false) => break self.settled.push(!at_least[lost]),
                None => return false,
            }
        }
        true
    }

    fn serve_most(&mut self, budget: &mut Budget) -> bool {
        let left_out: Vec<Lit> = self.calls().map(|(cell, call)| self.model.is_left_out(cell, call)).collect();
        self.lessen(&left_out, |plan| left_out.len() - plan.served(), budget)
    }

    fn keep_most(&mut self, old: &Assignment, budget: &mut Budget) -> bool {
        let mut lost = Vec::new();
        for (cell, channels) in self.problem.cells().zip(old.channels()) {
            // The nth copy of a channel is kept if n calls in a row are on it.
            for (channel, copies) in
                channels.chunk_by(|a, b| a == b).flat_map(|same| (1..=same.len()).map(|it| (same[0], it)))
            {
                let mut ways = vec![self.model.variable()];
                lost.push(ways[0]);
                for first in 0..(self.problem.demand(cell) as usize + 1).saturating_sub(copies) {
                    let way = self.model.variable();
                    self.model.add([!way, self.model.reaches(cell, first, channel)]);
                    self.model.add([!way, !self.model.reaches(cell, first + copies - 1, channel + 1)]);
                    ways.push(way);
                }
                self.model.add(ways);
            }
        }
        self.lessen(&lost, |plan| old.served() - plan.kept_of(old), budget)
    }

    fn lower_top(&mut self, budget: &mut Budget) {
        let under =
            |it: &Self| it.calls().map(|(cell, call)| !it.model.reaches(cell, call, it.plan.top())).collect::<Vec<_>>();
        while self.plan.served() > 0 && self.try_with(&under(self), budget) == Some(true) {}
    }
}
