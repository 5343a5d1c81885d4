//! The search for the least interference within a band, by annealing. It is ours, and no part of the thesis.
//!
//! Temperatures are multiples of what a call suffers after a quick descent. Each thread anneals a few times briefly,
//! and then once at length from the best plan of all. Swapping two channels along a chain of rivals does not repay its
//! time on siemens1, and is left out.

mod chain;
mod descent;
mod homes;
mod noise;
mod penalties;
mod retune;
mod slots;
mod table;
#[cfg(test)]
mod tests;
mod thrift;

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use chain::Chain;
use penalties::Penalties;
pub use retune::{Pace, Retuning};
use slots::Slots;
use table::{Cost, GREATEST, Table};

use super::{Effort, Found, Method, Monitor, on_threads};
use crate::model::{Assignment, Interference, Problem, Result, first_broken_rule};

/// What a call that suffers at all usually suffers after a quick descent. All else is in multiples of it.
const USUAL: Cost = 1024;
const LEAST_PENALTY: Cost = 7 * USUAL;
const STRONG_RIVAL: Cost = 4 * USUAL;
const COLDEST: f64 = 0.1;
const DESCENT_SWEEPS: usize = 12;

/// Short rounds from hot find a good way to meet tight rules. A long one then goes on from the best of them.
const ROUNDS: [Round; 5] =
    [Round::SHORT, Round::SHORT, Round::SHORT, Round::SHORT, Round { share: 0.64, hottest: 1.3 }];
/// Over this last share of a round the temperature falls to 0, and broken rules get dear quickly.
const FINISH: f64 = 0.03;
const PENALTY_RISE: f64 = 0.01;
const FINISHING_RISE: f64 = 0.3;

/// Without a time limit, each thread gives calls so many turns, within these numbers of sweeps.
const TURNS: usize = 12_000_000;
/// Calls that stay still take time, since each sweep ends with an audit of all.
const CALLS_AUDITED_PER_TURN: usize = 16;
const LEAST_SWEEPS: usize = 100;
const MOST_SWEEPS: usize = 20_000;
/// From so many calls on, the least number of sweeps would take too long, so the clock decides.
const CALLS_FOR_CLOCK: usize = 5_000;
/// Since the monitor was made. What follows the search has to fit into ten seconds too.
pub const USUAL_TIME: Duration = Duration::from_secs(5);
/// A search by sweeps gives the same plan each time, unless it is this slow.
const LONGEST_BY_SWEEPS: Duration = Duration::from_secs(9);
const REPORT_INTERVAL: Duration = Duration::from_millis(100);

#[derive(Clone, Copy)]
struct Round {
    /// Of all the work.
    share: f64,
    hottest: f64,
}

impl Round {
    const SHORT: Self = Self { share: 0.09, hottest: 2.5 };

    /// `done` is the share of the round that has passed.
    fn temperature(self, done: f64) -> f32 {
        let cooling = self.hottest * (COLDEST / self.hottest).powf(done);
        (f64::from(USUAL) * cooling * ((1.0 - done) / FINISH).min(1.0)) as f32
    }
}

/// Whether a search without a time limit ends before its plan has stopped gaining much.
pub fn is_hurried(problem: &Problem) -> bool {
    TURNS / problem.call_count().max(1) < MOST_SWEEPS
}

pub fn pace(problem: &Problem, limit: Option<Duration>) -> Pace {
    let time = limit.or((problem.call_count() >= CALLS_FOR_CLOCK).then_some(USUAL_TIME));
    time.map_or(Pace::BySweeps(LONGEST_BY_SWEEPS), Pace::Until)
}

/// Refuses a band that is too wide to search.
pub fn check_size(problem: &Problem) -> Result<()> {
    Slots::of(problem).map(|_| ())
}

/// Moves the calls of `start`, which breaks no rule, apart from those that `problem` pins. The plans on the
/// way go to `monitor`.
pub fn least_interference(
    problem: &Problem,
    interference: &[Interference],
    start: Found,
    effort: &Effort,
    monitor: &Monitor,
) -> Result<Found> {
    let slots = Slots::of(problem)?;
    let time = match pace(problem, effort.time) {
        Pace::Until(end) => Some(end),
        Pace::BySweeps(_) => None,
    };
    let search = Search { problem, interference, slots, start: &start, time, monitor, best: Mutex::default() };
    monitor.report_quieter(start.clone(), search.total(&start.assignment));
    if let Some(table) = search.scaled_table() {
        let began = monitor.elapsed();
        let next_thread = AtomicU64::new(0);
        on_threads(effort.threads, || {
            let seed = start.seed.wrapping_mul(1024).wrapping_add(next_thread.fetch_add(1, Relaxed));
            Worker::new(&search, Chain::new(problem, table.clone(), STRONG_RIVAL, seed), began).run();
        });
    }
    let best = monitor.progress().best.clone();
    Ok(best.map_or(start, |best| Found::clone(&best)))
}

/// A plan that breaks no rule, as the table has it.
#[derive(Clone)]
struct Seating {
    cost: i64,
    slots: Vec<Option<usize>>,
}

/// What the threads share.
struct Search<'a> {
    problem: &'a Problem,
    interference: &'a [Interference],
    slots: Slots,
    start: &'a Found,
    /// Without a limit, sweeps are counted.
    time: Option<Duration>,
    monitor: &'a Monitor,
    best: Mutex<Option<Seating>>,
}

impl Search<'_> {
    fn total(&self, plan: &Assignment) -> f64 {
        Interference::total(self.interference, plan)
    }

    fn is_over(&self) -> bool {
        self.monitor.is_past(self.time.or(Some(LONGEST_BY_SWEEPS)))
            || self.monitor.progress().interference() == Some(0.0)
    }

    /// Building a table cannot be cut short, so none is begun that the time left would not repay.
    fn lacks_time_for(&self, table_time: Duration) -> bool {
        self.is_over() || self.time.is_some_and(|end| self.monitor.elapsed() + table_time > end)
    }

    /// The table in this network's own scale, which a quick descent finds. `None` if nothing is left to do.
    fn scaled_table(&self) -> Option<Table> {
        let mut plan = self.start.assignment.clone();
        let mut usual = self.total(&plan) / self.problem.call_count() as f64;
        let mut table_time = Duration::ZERO;
        // The first descent is in the scale of the start, which may be too coarse to tell.
        for _ in 0..2 {
            if self.lacks_time_for(table_time) {
                return None;
            }
            let began = self.monitor.elapsed();
            let mut chain = Chain::new(self.problem, self.table(usual, GREATEST, &plan), STRONG_RIVAL, self.start.seed);
            table_time = self.monitor.elapsed() - began;
            for _ in (0..DESCENT_SWEEPS / 2).take_while(|_| !self.is_over()) {
                chain.sweep(0.0);
            }
            if let Some(valid) = self.publish(&chain.table.slots) {
                plan = valid;
            }
            let suffering = Penalties::new(GREATEST).audit(self.problem, &chain.table).calls_with_cost;
            usual = 2.0 * self.total(&plan) / suffering.max(1) as f64;
        }
        (!self.lacks_time_for(table_time)).then(|| self.table(usual, LEAST_PENALTY, &plan))
    }

    fn table(&self, usual: f64, penalty: Cost, plan: &Assignment) -> Table {
        let ties = table::ties(self.problem, self.interference, usual / f64::from(USUAL), penalty);
        Table::new(self.problem, &self.slots, ties, plan)
    }

    /// Reports the plan in `slots` and gives it, if the checker agrees that it breaks no rule.
    fn publish(&self, slots: &[Option<usize>]) -> Option<Assignment> {
        let plan = Assignment::from_calls(self.problem, |call| self.slots.channel(slots[call.index()]?));
        let is_valid = first_broken_rule(self.problem, &plan).is_none();
        if !is_valid || plan.served() < self.start.assignment.served() {
            return None;
        }
        let found = self.start.with_plan(self.problem, plan.clone(), Method::Annealed);
        self.monitor.report_quieter(Found { pattern: None, ..found }, self.total(&plan));
        Some(plan)
    }

    /// Offers `own`, and gives the best that any thread has offered.
    fn best_with(&self, own: Option<Seating>) -> Option<Seating> {
        let mut best = self.best.lock().unwrap_or_else(PoisonError::into_inner);
        if own.as_ref().is_some_and(|own| best.as_ref().is_none_or(|best| own.cost < best.cost)) {
            *best = own;
        }
        best.clone()
    }
}

struct Worker<'a> {
    search: &'a Search<'a>,
    chain: Chain<'a>,
    penalties: Penalties,
    began: Duration,
    sweeps: usize,
    best: Option<Seating>,
    /// Since when it has had a better plan than it has reported.
    unreported_since: Option<Duration>,
}

impl<'a> Worker<'a> {
    fn new(search: &'a Search<'a>, chain: Chain<'a>, began: Duration) -> Self {
        Self {
            search,
            chain,
            penalties: Penalties::new(LEAST_PENALTY),
            began,
            sweeps: 0,
            best: None,
            unreported_since: None,
        }
    }

    fn run(mut self) {
        let mut first_share = 0.0;
        for round in ROUNDS {
            let best = self.search.best_with(self.best.clone());
            if let Some(best) = best.filter(|_| round.hottest < Round::SHORT.hottest) {
                self.chain.restore(&best.slots);
            }
            self.anneal(round, first_share);
            self.report();
            first_share += round.share;
        }
    }

    /// By the clock, or without a time limit by the sweeps.
    fn share_done(&self) -> f64 {
        if let Some(limit) = self.search.time {
            return (self.search.monitor.elapsed() - self.began).div_duration_f64(limit.saturating_sub(self.began));
        }
        let turns_per_sweep = self.chain.movable_count() + self.search.problem.call_count() / CALLS_AUDITED_PER_TURN;
        let sweeps = (TURNS / turns_per_sweep.max(1)).clamp(LEAST_SWEEPS, MOST_SWEEPS);
        self.sweeps as f64 / sweeps as f64
    }

    fn anneal(&mut self, round: Round, first_share: f64) {
        let problem = self.search.problem;
        while self.chain.movable_count() > 0 && !self.search.is_over() {
            let done = (self.share_done() - first_share) / round.share;
            if done >= 1.0 {
                return;
            }
            self.chain.sweep(round.temperature(done));
            self.sweeps += 1;
            let audit = self.penalties.audit(problem, &self.chain.table);
            if audit.broken.is_empty() && self.best.as_ref().is_none_or(|best| audit.cost < best.cost) {
                self.best = Some(Seating { cost: audit.cost, slots: self.chain.table.slots.clone() });
                self.unreported_since.get_or_insert(self.search.monitor.elapsed());
            }
            let rise = if done > 1.0 - FINISH { FINISHING_RISE } else { PENALTY_RISE };
            self.penalties.adjust(problem, &mut self.chain.table, &audit.broken, rise);
            let is_due = |since: Duration| self.search.monitor.elapsed() - since > REPORT_INTERVAL;
            if audit.cost == 0 || self.unreported_since.is_some_and(is_due) {
                self.report();
            }
        }
    }

    fn report(&mut self) {
        if let (Some(_), Some(best)) = (self.unreported_since.take(), &self.best) {
            self.search.publish(&best.slots);
        }
    }
}
