//! Refinement: our own anytime search, which is no part of the thesis.
//!
//! Several [`LocalSearch`]es each try to fit every call into a band one channel narrower than the best
//! plan, while the [`Provers`] raise the bound on the top. Early on, a regular plan is tried. They work in
//! rounds and compare notes only between rounds, so with rounds of counted work the result does not
//! depend on how many threads share them.

mod goal;
mod local_search;
mod pressure;
mod provers;
mod regular;
mod round;
mod sequence;
mod steering;
mod tabu;
mod tactics;

use std::cmp::Reverse;

use goal::Goal;
use local_search::LocalSearch;
use pressure::TableLayout;
use provers::{Provers, Technique};
use round::{Round, Worker};
use steering::{Steered, Steering};

use super::exact::{self, Budget, Findings};
use super::{Argument, Bound, Dice, Effort, Found, Method, Monitor, TopBound, Weight};
use crate::engine::{Options, Order, Run, Stage, Unobserved};
use crate::model::{Assignment, CellId, Channel, Problem};

/// Without a time limit: how many local searches, and for how many rounds.
const COUNTED_LOCAL_SEARCHES: usize = 4;
const COUNTED_ROUNDS: usize = 600;
/// The tables of all local searches together, in bytes.
const MEMORY: usize = 512 << 20;
/// Most networks that local search can finish, it has finished by then.
const ROUND_OF_PATTERNS: usize = 8;
/// Once no whole plan can exist, a fuller one is looked for only so long.
const ROUNDS_WHEN_IMPOSSIBLE: usize = 25;
const CONFLICTS_FOR_THE_FULLEST: u64 = 3000;

/// Improves on `best` until it meets the monitor's bound or `effort` is spent. Without `bound`, by local search alone.
pub fn run(problem: &Problem, best: Found, effort: &Effort, bound: Option<&Bound>, monitor: &Monitor) -> Found {
    let rounds = if effort.time.is_some() { usize::MAX } else { COUNTED_ROUNDS };
    refine_within(Scope { rounds, bound }, problem, best, effort, monitor)
}

/// A few rounds of counted work.
pub fn briefly(problem: &Problem, best: Found, bound: &Bound, rounds: usize, monitor: &Monitor) -> Found {
    let effort = Effort { refine: true, ..Effort::default() };
    refine_within(Scope { rounds, bound: Some(bound) }, problem, best, &effort, monitor)
}

/// How far a refinement goes.
struct Scope<'a> {
    rounds: usize,
    /// Without one there are no patterns and no proofs.
    bound: Option<&'a Bound>,
}

fn refine_within(scope: Scope<'_>, problem: &Problem, best: Found, effort: &Effort, monitor: &Monitor) -> Found {
    if is_done(&best, effort, monitor) {
        return best;
    }
    let pins = problem.all_pins();
    let rest = problem.without_pins();
    let top_bound = monitor.top_bound();
    let goal = Goal::after(&best, &rest, &pins, top_bound.top);
    let layout = TableLayout::new(&rest, goal.highest + rest.divisor(), MEMORY);
    let local_searches = match &layout {
        Some(layout) => start_local_searches(&rest, layout, top_bound.crowded_cells(), best.seed, &goal, effort),
        None => Vec::new(),
    };
    let refinement = Refinement {
        problem,
        pins: &pins,
        rest: &rest,
        effort,
        monitor,
        local_searches,
        provers: scope.bound.map(|bound| Provers::new(problem, &rest, bound, &top_bound, best.seed)),
        best,
        goal,
        round: 0,
        round_limit: scope.rounds,
    };
    refinement.run()
}

fn is_done(best: &Found, effort: &Effort, monitor: &Monitor) -> bool {
    let any_whole_plan_will_do = !effort.refine;
    let is_good_enough = best.meets(&monitor.top_bound()) || (best.is_whole() && any_whole_plan_will_do);
    is_good_enough || monitor.is_past(effort.time)
}

fn start_local_searches<'a>(
    problem: &'a Problem,
    layout: &'a TableLayout,
    core: &'a [CellId],
    seed: u64,
    goal: &Goal,
    effort: &Effort,
) -> Vec<Steered<'a>> {
    let wanted = if effort.time.is_some() { effort.threads } else { COUNTED_LOCAL_SEARCHES };
    let count = wanted.min(MEMORY / layout.bytes());
    let start = |index: usize| {
        let steering = match index % 2 {
            _ if count == 1 => Steering::EverySecondTime,
            0 => Steering::Never,
            _ => Steering::Always,
        };
        let dice = Dice::new(seed.wrapping_add(index as u64));
        Steered::new(problem, LocalSearch::new(problem, layout, core, seed, index, goal), steering, dice)
    };
    (0..count).map(start).collect()
}

/// What the workers found in one round.
struct News {
    top_bounds: Vec<TopBound>,
    plans: Vec<Assignment>,
}

struct Refinement<'a> {
    problem: &'a Problem,
    pins: &'a [Vec<Channel>],
    /// Pins never move, so the workers see only the calls and channels that they leave.
    rest: &'a Problem,
    effort: &'a Effort,
    monitor: &'a Monitor,
    local_searches: Vec<Steered<'a>>,
    /// Without them there are no patterns either.
    provers: Option<Provers<'a>>,
    best: Found,
    goal: Goal,
    round: usize,
    round_limit: usize,
}

impl Refinement<'_> {
    fn run(mut self) -> Found {
        while !self.is_finished() {
            let news = self.work_one_round();
            self.raise_top_bound(news.top_bounds);
            self.keep_best(news.plans);
            if self.round == ROUND_OF_PATTERNS {
                self.try_pattern();
            }
            self.renew_goal();
            self.count_round();
        }
        self.monitor.progress().is_beyond_proof =
            self.provers.as_ref().is_some_and(|provers| provers.sat.has_given_up());
        if !self.best.is_whole() && self.is_impossible() {
            self.serve_most_calls();
        }
        self.best
    }

    fn is_finished(&self) -> bool {
        let has_workers = !self.local_searches.is_empty() || self.can_prove();
        self.round >= self.round_limit || self.is_done() || !has_workers
    }

    fn is_done(&self) -> bool {
        is_done(&self.best, self.effort, self.monitor)
    }

    fn is_impossible(&self) -> bool {
        self.monitor.top_bound().is_impossible()
    }

    fn can_prove(&self) -> bool {
        self.provers.as_ref().is_some_and(|provers| !provers.have_given_up()) && !self.is_impossible()
    }

    fn work_one_round(&mut self) -> News {
        let mut round = Round::new(self.rest, &self.goal, self.effort, self.monitor);
        let can_prove = self.can_prove();
        if can_prove && self.provers.as_ref().is_some_and(Provers::is_sat_alone) {
            round.lengthen_turns();
        }
        let mut findings = Findings::default();
        let mut workers = Vec::new();
        let mut resting_searches = 0;
        let top_bound = self.monitor.top_bound();
        if let Some(provers) = self.provers.as_mut().filter(|_| can_prove)
            && let Some(method) = provers.take_turn(self.round, &self.goal, &top_bound, self.local_searches.is_empty())
        {
            workers.push(match method {
                Technique::Packing => Worker::Packer(&mut provers.packer, &mut findings),
                Technique::Sat => Worker::Prover(&mut provers.sat, &mut findings),
            });
            // Against the clock there is a local search for each thread, so one makes way.
            if self.effort.time.is_some() && self.local_searches.len() > 1 {
                resting_searches = 1;
            }
        }
        workers.extend(self.local_searches.iter_mut().skip(resting_searches).map(Worker::LocalSearch));
        round.run(workers);
        self.gather_news(findings)
    }

    fn gather_news(&mut self, findings: Findings) -> News {
        if let Some(provers) = self.provers.as_mut().filter(|_| !findings.is_empty()) {
            provers.note_gain(self.round);
        }
        let mut plans: Vec<Assignment> = self.local_searches.iter_mut().filter_map(Steered::take_plan).collect();
        if let Some(plan) = findings.plan
            && exact::is_sound(self.rest, &plan)
        {
            plans.push(plan);
        }
        News { top_bounds: findings.top_bounds, plans }
    }

    fn raise_top_bound(&self, top_bounds: Vec<TopBound>) {
        for top_bound in top_bounds {
            self.monitor.raise(top_bound.with_pinned_rivals(self.problem));
        }
    }

    fn keep_best(&mut self, plans: Vec<Assignment>) {
        if let Some(plan) = plans.iter().min_by_key(|plan| (Reverse(plan.served()), plan.top())) {
            self.keep_if_better(plan);
        }
    }

    /// `plan` is one of `rest`.
    fn keep_if_better(&mut self, plan: &Assignment) {
        let with_pins = settle(self.rest, plan).with_channels(self.pins);
        let found = self.best.with_plan(self.problem, with_pins, Method::Refined);
        if found.gains_on(&self.best) {
            self.keep(found);
        }
    }

    fn keep(&mut self, found: Found) {
        self.monitor.report(found.clone());
        self.best = found;
    }

    fn try_pattern(&mut self) {
        if self.provers.is_none() || self.is_done() {
            return;
        }
        if let Some(found) = regular::try_pattern(self.problem, &self.best, self.effort, self.monitor) {
            self.keep(found);
        }
    }

    fn renew_goal(&mut self) {
        // An optimal plan may have no channel under its top to aim at.
        if !self.is_done() {
            let top_bound = self.monitor.top_bound();
            let goal = Goal::after(&self.best, self.rest, self.pins, top_bound.top);
            self.goal = Goal { tight_cells: tight_cells(&top_bound), ..goal };
        }
    }

    fn count_round(&mut self) {
        self.round += 1;
        if self.is_impossible() {
            self.round_limit = self.round_limit.min(self.round + ROUNDS_WHEN_IMPOSSIBLE);
        }
    }

    fn serve_most_calls(&mut self) {
        let mut budget = Budget::new(CONFLICTS_FOR_THE_FULLEST, self.monitor, self.effort.time);
        let fullest = exact::improve(self.rest, self.goal.plan.clone(), None, &mut budget);
        self.keep_if_better(&fullest.plan);
    }
}

/// Those to steer by. Where the quick bound still stands, local search alone does better.
fn tight_cells(top_bound: &TopBound) -> Vec<Weight> {
    match &top_bound.argument {
        Argument::Packing(weights) => weights.to_vec(),
        _ => Vec::new(),
    }
}

/// Smoothing, so that a refined plan has a low Y and starts as low as any other.
fn settle(problem: &Problem, plan: &Assignment) -> Assignment {
    let channels = plan.by_call(problem);
    let mut rising: Vec<usize> = (0..channels.len()).collect();
    rising.sort_by_key(|&call| channels[call]);
    let options = Options { order: Some(rising), ..Options::default() };
    let order = Order::new(problem, &options);
    Run::new(problem, &options, order, &channels).finish(Stage::pass(1), &mut Unobserved).assignment
}
