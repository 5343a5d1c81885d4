//! The least interference within a budget of changes to a live plan. Steepest descent gives a first answer for every
//! budget. Annealing then betters some, with a price on each change that is steered to keep to the budget.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Duration;

use super::chain::Chain;
use super::descent::Descent;
use super::homes::Homes;
use super::penalties::Penalties;
use super::slots::Slots;
use super::table::{self, Cost, GREATEST, Table};
use super::thrift::Thrift;
use super::{FINISH, FINISHING_RISE, LEAST_PENALTY, LEAST_SWEEPS, PENALTY_RISE, Round, TURNS, USUAL};
use crate::model::{Assignment, Interference, Problem, Result, first_broken_rule};
use crate::search::offers::{Offer, rung_above};
use crate::search::{Monitor, on_threads};

/// The temperatures are in multiples of this share of what the descent's last change has gained.
const SHARE_OF_MARGINAL_GAIN: f64 = 0.25;
const SWEEPS_PER_PRICE: usize = 4;
/// The share by which the price moves at most.
const PRICE_STEP: f64 = 0.02;
const MOST_SWEEPS: usize = 10_000;
const STRONG_RIVAL: Cost = 2 * USUAL;
const ROUNDS: [Round; 3] = [Round { share: 1.0 / 3.0, hottest: 1.3 }; 3];

/// How long one annealing takes.
#[derive(Clone, Copy)]
pub enum Pace {
    /// By the monitor's clock.
    Until(Duration),
    /// It gives the same plan each time, unless it takes until then.
    BySweeps(Duration),
}

impl Pace {
    /// By the monitor's clock, at the latest.
    pub fn end(self) -> Duration {
        match self {
            Self::Until(end) | Self::BySweeps(end) => end,
        }
    }
}

pub struct Retuning<'a> {
    problem: &'a Problem,
    interference: &'a [Interference],
    old: &'a Assignment,
    /// The old plan, made to break no rule.
    mended: &'a Assignment,
    slots: Slots,
    homes: Homes,
    thrift: Thrift<'a>,
    monitor: &'a Monitor,
}

/// Where an annealing starts.
struct Foothold {
    plan: Assignment,
    /// What the next change would gain.
    price: f64,
    /// What a call that suffers at all usually suffers.
    suffering: f64,
}

impl<'a> Retuning<'a> {
    /// What is found goes to the offers of `monitor`.
    pub fn new(
        problem: &'a Problem,
        interference: &'a [Interference],
        [old, mended]: [&'a Assignment; 2],
        monitor: &'a Monitor,
    ) -> Result<Self> {
        let slots = Slots::of(problem)?;
        let homes = Homes::of(old, mended, &slots);
        let thrift = Thrift::new(problem, interference, old);
        let retuning = Self { problem, interference, old, mended, slots, homes, thrift, monitor };
        retuning.offer(mended);
        Ok(retuning)
    }

    /// Offers `plan` without the changes that do not pay, if the checker agrees that it breaks no rule.
    pub fn offer(&self, plan: &Assignment) {
        let plan = self.thrift.pruned(plan);
        if plan.served() < self.mended.served() || first_broken_rule(self.problem, &plan).is_some() {
            return;
        }
        let changes = (plan.served() - plan.kept_of(self.old)).saturating_sub(self.homes.forced_away);
        let interference = Interference::total(self.interference, &plan);
        self.monitor.progress().offers.add(Offer::new(self.problem, &plan, changes, interference));
    }

    /// Offers what steepest descent makes of `start` on each rung from `first` to `last`.
    pub fn descend(&self, start: &Assignment, [first, last]: [usize; 2], end: Duration) {
        let is_over = || self.monitor.is_past(Some(end));
        let (mut descent, _) = self.descent_from(start);
        let mut budget = first;
        loop {
            let has_more = descent.spend(budget, is_over);
            self.offer(&self.plan_in(&descent.table.slots));
            if !has_more || budget >= last {
                return;
            }
            budget = rung_above(budget + 1).min(last);
        }
    }

    /// All threads work on one budget.
    pub fn anneal_together(&self, budget: usize, threads: usize, pace: Pace, seed: u64) {
        let next_thread = AtomicUsize::new(0);
        on_threads(threads, || {
            let seed = seed.wrapping_mul(1024).wrapping_add(next_thread.fetch_add(1, Relaxed) as u64);
            self.anneal(budget, pace, seed);
        });
    }

    /// Each thread takes the next of the `budgets`, and then fills the rungs up to the one after it.
    pub fn anneal_each(&self, budgets: &[usize], threads: usize, end: Duration, seed: u64) {
        let next_budget = AtomicUsize::new(0);
        on_threads(threads, || {
            loop {
                let place = next_budget.fetch_add(1, Relaxed);
                let Some(&budget) = budgets.get(place).filter(|_| !self.monitor.is_past(Some(end))) else { return };
                let now = self.monitor.elapsed();
                let turns_left = (budgets.len() - place).div_ceil(threads) as u32;
                self.anneal(budget, Pace::Until(now + end.saturating_sub(now) / turns_left), seed);
                let next = budgets.get(place + 1).copied().unwrap_or(usize::MAX / 2);
                self.descend(&self.best_within(budget), [budget, next], end);
            }
        });
    }

    pub fn best_within(&self, budget: usize) -> Assignment {
        let offer = self.monitor.progress().offers.within(budget).cloned();
        offer.map_or_else(|| self.mended.clone(), |offer| offer.plan(self.problem))
    }

    fn anneal(&self, budget: usize, pace: Pace, seed: u64) {
        let Some(foothold) = self.foothold(budget) else { return };
        let usual = foothold.suffering.max(SHARE_OF_MARGINAL_GAIN * foothold.price);
        let unit = usual / f64::from(USUAL);

        let table = self.table(unit, LEAST_PENALTY, &foothold.plan);
        let mut walk = Walk {
            retuning: self,
            chain: Chain::new(self.problem, table, STRONG_RIVAL, seed),
            penalties: Penalties::new(LEAST_PENALTY),
            allowed_away: self.homes.forced_away + budget,
            price: foothold.price / unit,
            charged: 0,
            pace,
            began: self.monitor.elapsed(),
            sweeps: 0,
        };
        let mut first_share = 0.0;
        for round in ROUNDS {
            if let Some(slots) = walk.run(round, first_share) {
                // The descent spends what is left of the budget, so it gets a moment even when time is up.
                self.descend(&self.plan_in(&slots), [budget; 2], Duration::MAX);
            }
            first_share += round.share;
        }
    }

    /// `None` if there is no interference left.
    fn foothold(&self, budget: usize) -> Option<Foothold> {
        let (mut descent, unit) = self.descent_from(&self.best_within(budget));
        descent.spend(budget, || self.monitor.is_stopped());
        let audit = Penalties::new(GREATEST).audit(self.problem, &descent.table);
        (audit.calls_with_cost > 0).then(|| Foothold {
            plan: self.plan_in(&descent.table.slots),
            price: unit * f64::from(descent.marginal_gain),
            suffering: unit * audit.cost as f64 / audit.calls_with_cost as f64,
        })
    }

    /// With the interference that a cost of 1 stands for.
    fn descent_from(&self, plan: &Assignment) -> (Descent<'_>, f64) {
        let usual = Interference::total(self.interference, plan) / self.problem.call_count().max(1) as f64;
        let unit = (usual / f64::from(USUAL)).max(f64::MIN_POSITIVE);
        (Descent::new(self.problem, &self.homes, self.table(unit, GREATEST, plan)), unit)
    }

    fn table(&self, unit: f64, penalty: Cost, plan: &Assignment) -> Table {
        Table::new(self.problem, &self.slots, table::ties(self.problem, self.interference, unit, penalty), plan)
    }

    fn plan_in(&self, slots: &[Option<usize>]) -> Assignment {
        Assignment::from_calls(self.problem, |call| self.slots.channel(slots[call.index()]?))
    }
}

/// One thread's annealing for one budget.
struct Walk<'a> {
    retuning: &'a Retuning<'a>,
    chain: Chain<'a>,
    penalties: Penalties,
    allowed_away: usize,
    price: f64,
    /// The price that is in the table.
    charged: Cost,
    pace: Pace,
    began: Duration,
    sweeps: usize,
}

impl Walk<'_> {
    /// Gives the best plan of the round that breaks no rule and keeps to the budget.
    fn run(&mut self, round: Round, first_share: f64) -> Option<Vec<Option<usize>>> {
        let Retuning { problem, homes, monitor, .. } = self.retuning;
        let end = self.pace.end();
        let mut best: Option<(i64, Vec<Option<usize>>)> = None;

        while self.chain.movable_count() > 0 && !monitor.is_past(Some(end)) {
            let done = (self.share_done() - first_share) / round.share;
            if done >= 1.0 {
                break;
            }
            if self.sweeps.is_multiple_of(SWEEPS_PER_PRICE) {
                self.charge();
            }
            self.chain.sweep(round.temperature(done));
            self.sweeps += 1;
            let audit = self.penalties.audit(problem, &self.chain.table);
            let away = homes.calls_away(problem, &self.chain.table);
            let cost = audit.cost - i64::from(self.charged) * away as i64;
            let is_allowed = audit.broken.is_empty() && away <= self.allowed_away;
            if is_allowed && best.as_ref().is_none_or(|(least, _)| cost < *least) {
                best = Some((cost, self.chain.table.slots.clone()));
            }
            let rise = if done > 1.0 - FINISH { FINISHING_RISE } else { PENALTY_RISE };
            self.penalties.adjust(problem, &mut self.chain.table, &audit.broken, rise);
            self.steer_price(away);
        }
        best.map(|(_, slots)| slots)
    }

    fn share_done(&self) -> f64 {
        match self.pace {
            Pace::Until(end) => {
                (self.retuning.monitor.elapsed() - self.began).div_duration_f64(end.saturating_sub(self.began))
            }
            Pace::BySweeps(_) => {
                let sweeps = TURNS / self.retuning.problem.call_count().max(1);
                self.sweeps as f64 / sweeps.clamp(LEAST_SWEEPS, MOST_SWEEPS) as f64
            }
        }
    }

    /// Up while too many calls are away from home, and down while too few are.
    fn steer_price(&mut self, away: usize) {
        let excess = (away as f64 - self.allowed_away as f64) / (self.allowed_away as f64 + 1.0).sqrt();
        self.price = (self.price * (1.0 + PRICE_STEP * excess.clamp(-1.0, 1.0))).clamp(1.0, GREATEST.into());
    }

    fn charge(&mut self) {
        let price = self.price as Cost;
        self.chain.table.add_outside(&self.retuning.homes.slots, price - self.charged);
        self.charged = price;
    }
}
