//! Improving a live plan with few changes. Mending comes first, and what it changes is not counted.

use std::time::Duration;

use super::anneal::{self, Pace, Retuning};
use super::{Aim, Bound, Effort, Found, Mended, Method, Monitor, TopBound, for_aim};
use crate::engine::Options;
use crate::model::{Assignment, Instance, Result, check};

/// Of a time limit, counted from the start.
const SHARE_FOR_MENDING: f64 = 0.2;
const SHARE_FOR_BUDGETS: f64 = 0.5;
/// Each budget that is annealed for the curve is so many times the one before.
const BUDGET_RATIO: usize = 3;
const FIRST_BUDGET: usize = 10;

pub struct LivePlan<'a> {
    pub instance: &'a Instance,
    pub old: &'a Assignment,
    pub options: &'a Options,
    pub effort: &'a Effort,
    pub bound: &'a Bound,
    pub monitor: &'a Monitor,
}

impl LivePlan<'_> {
    /// The least interference that can be found with at most `budget` changes.
    pub fn retune(&self, budget: usize) -> Result<Mended> {
        let problem = self.instance.problem();
        let old = self.instance.keepable(self.old);
        let mended = self.mended(&old)?;
        self.monitor.progress().offers.named_rung = Some(budget);
        let retuning = self.retuning(&old, &mended.found.assignment)?;
        self.monitor.report_quieter(mended.found.clone(), self.interference_of(&mended.found.assignment));
        let pace = anneal::pace(problem, self.effort.time);
        if budget >= problem.call_count() {
            retuning.offer(&self.free_search(&mended.found)?);
        } else {
            retuning.descend(&mended.found.assignment, [budget; 2], pace.end());
            retuning.anneal_together(budget, self.effort.threads, pace, self.options.seed);
        }
        let found = mended.found.with_plan(problem, retuning.best_within(budget), Method::Annealed);
        self.monitor.report_quieter(found.clone(), self.interference_of(&found.assignment));
        Ok(Mended { kept: found.assignment.kept_of(self.old), found, is_most_kept: false })
    }

    /// Fills the offers of the monitor, from no change to as many as pay. A `named` budget gets most of the work.
    pub fn trace_curve(&self, named: Option<usize>, time: Duration) -> Result<()> {
        let problem = self.instance.problem();
        let old = self.instance.keepable(self.old);
        let mended = self.mended(&old)?;
        self.monitor.progress().offers.named_rung = named;
        let retuning = self.retuning(&old, &mended.found.assignment)?;
        let threads = self.effort.threads;
        let calls = problem.call_count();
        let end_of_budgets = time.mul_f64(SHARE_FOR_BUDGETS);
        retuning.descend(&mended.found.assignment, [1, calls], end_of_budgets);
        if let Some(budget) = named.filter(|&budget| budget < calls) {
            retuning.descend(&mended.found.assignment, [budget; 2], time);
            retuning.anneal_together(budget, threads, Pace::Until(time), self.options.seed);
            return Ok(());
        }
        let ladder = std::iter::successors(Some(FIRST_BUDGET), |budget| Some(super::rung_above(budget * BUDGET_RATIO)));
        let budgets: Vec<usize> = ladder.take_while(|&budget| budget < calls * 2 / 3).collect();
        retuning.anneal_each(&budgets, threads, end_of_budgets, self.options.seed);
        retuning.offer(&self.free_search(&mended.found)?);
        Ok(())
    }

    fn retuning<'r>(&'r self, old: &'r Assignment, mended: &'r Assignment) -> Result<Retuning<'r>> {
        Retuning::new(self.instance.problem(), self.instance.interfering_pairs(), [old, mended], self.monitor)
    }

    fn mended(&self, old: &Assignment) -> Result<Mended> {
        let problem = self.instance.problem();
        self.monitor.raise(TopBound::of(problem, self.bound));
        if check(problem, old).next().is_none() {
            let found = Found::measured(problem, old.clone(), Method::Mended, self.options.seed);
            return Ok(Mended { kept: old.served(), found, is_most_kept: true });
        }
        let time = self.effort.time.unwrap_or(anneal::USUAL_TIME).mul_f64(SHARE_FOR_MENDING);
        let is_timed = matches!(anneal::pace(problem, self.effort.time), Pace::Until(_));
        let effort = Effort { aim: Aim::Interference, time: is_timed.then_some(time), ..self.effort.clone() };
        let aside = self.monitor.aside();
        let mended = for_aim(self.instance, Some(old), self.options, &effort, self.bound, &aside)?;
        self.monitor.raise(TopBound::clone(&aside.top_bound()));
        Ok(mended)
    }

    fn free_search(&self, start: &Found) -> Result<Assignment> {
        let pairs = self.instance.interfering_pairs();
        let aside = self.monitor.aside();
        Ok(anneal::least_interference(self.instance.problem(), pairs, start.clone(), self.effort, &aside)?.assignment)
    }

    fn interference_of(&self, plan: &Assignment) -> f64 {
        self.instance.interference(plan).unwrap_or(0.0)
    }
}
