//! Refinement: our own anytime search, which is no part of the thesis.
//!
//! Several [`LocalSearch`]s each try to fit every call into a band one channel narrower than the best
//! plan, while a [`Prover`] raises the floor. Early on, a regular plan is tried. They work in rounds
//! and compare notes only between rounds, so with rounds of counted work the result does not depend
//! on how many threads share them.

mod local_search;
mod pressure;
mod regular;

use std::borrow::Cow;
use std::sync::Mutex;
use std::time::Duration;

use local_search::{Goal, LocalSearch};
use pressure::Shape;

use super::exact::{self, Budget, News, Prover};
use super::{Bound, Effort, Found, Monitor, Origin, on_threads};
use crate::engine::{Options, Order, Run, Stage, Unobserved};
use crate::model::{Assignment, Channel, Problem};

/// Without a time limit: how many climbers, and for how many rounds of how much work.
const COUNTED_LOCAL_SEARCHES: usize = 4;
const COUNTED_ROUNDS: usize = 600;
const WORK_PER_ROUND: u64 = 4_000_000;
/// A handful of calls has few plans to try, so its rounds are shorter.
const WORK_PER_PAIR_OF_CALLS: u64 = 4000;
const CONFLICTS_PER_ROUND: u64 = 150;
const TIMED_ROUND: Duration = Duration::from_millis(10);
/// The climbers' tables together, in bytes.
const MEMORY: usize = 512 << 20;
/// Where the prover is weak it has every round for this long after it gains, and then one in so many.
const PROVERS_PATIENCE: usize = 12;
const PROVERS_SHARE: usize = 10;
/// Most networks that local search can finish, it has finished by then.
const ROUND_OF_PATTERNS: usize = 8;
/// Once no whole plan can exist, a fuller one is looked for only so long.
const ROUNDS_WHEN_IMPOSSIBLE: usize = 25;
const CONFLICTS_FOR_THE_FULLEST: u64 = 3000;

/// Improves on `best` until it meets the monitor's floor or `effort` is spent.
pub fn run(problem: &Problem, best: Found, effort: &Effort, bound: &Bound, monitor: &Monitor) -> Found {
    let rounds = if effort.time.is_some() { usize::MAX } else { COUNTED_ROUNDS };
    run_course(problem, best, effort, Course { rounds, bound: Some(bound) }, monitor)
}

/// A few rounds of counted work.
pub fn briefly(problem: &Problem, best: Found, bound: &Bound, rounds: usize, monitor: &Monitor) -> Found {
    run_course(
        problem,
        best,
        &Effort { refine: true, ..Effort::default() },
        Course { rounds, bound: Some(bound) },
        monitor,
    )
}

enum Worker<'w, 'a> {
    LocalSearch(&'w mut LocalSearch<'a>),
    Prover(&'w mut Prover<'a>, &'w mut Vec<News>),
}

struct Course<'a> {
    rounds: usize,
    /// Without one there are no patterns and no proofs.
    bound: Option<&'a Bound>,
}

fn run_course(problem: &Problem, mut best: Found, effort: &Effort, course: Course<'_>, monitor: &Monitor) -> Found {
    let (mut rounds, is_local_only) = (course.rounds, course.bound.is_none());
    let is_done = |best: &Found| {
        best.is_optimal(&monitor.top_bound()) || best.unserved == 0 && !effort.refine || monitor.is_past(effort.time)
    };
    if is_done(&best) {
        return best;
    }
    // Pins never move, so the workers see only the channels that they leave.
    let pins = problem.all_pins();
    let rest = if problem.is_limited() { Cow::Owned(problem.rest_after(&pins)) } else { Cow::Borrowed(problem) };
    let goal_after = |best: &Found| Goal {
        plan: best.assignment.without(&pins),
        is_whole: best.unserved == 0,
        highest: if best.unserved == 0 { best.top - rest.divisor() } else { rest.first_fit_ceiling() as Channel },
        top_bound: monitor.top_bound().top,
    };
    let (mut goal, core) = (goal_after(&best), monitor.top_bound().cells.clone());
    let shape = Shape::new(&rest, goal.highest + rest.divisor(), MEMORY);
    let count = if effort.time.is_some() { effort.threads } else { COUNTED_LOCAL_SEARCHES };
    let mut local_searches: Vec<LocalSearch<'_>> = Vec::new();
    if let Some(shape) = &shape {
        local_searches.extend(
            (0..count.min(MEMORY / shape.bytes()))
                .map(|it| LocalSearch::new(&rest, shape, &core, [best.seed, it as u64], &goal)),
        );
    }
    let (mut prover, mut last_gain, mut round) =
        (Prover::new(&rest, course.bound.map_or(&[], |bound| &bound.witness), &core), 0, 0);
    let counted_work = WORK_PER_ROUND.min(WORK_PER_PAIR_OF_CALLS * (rest.call_count() as u64).pow(2));
    while round < rounds && !is_done(&best) {
        let can_prove = !is_local_only && !prover.has_given_up && !monitor.top_bound().is_impossible();
        let is_provers_turn =
            prover.is_in_its_element() || round - last_gain < PROVERS_PATIENCE || round % PROVERS_SHARE == 0;
        if local_searches.is_empty() && !can_prove {
            break;
        }
        let (mut news, proves) = (Vec::new(), can_prove && (round > 0 && is_provers_turn || local_searches.is_empty()));
        let resting = usize::from(proves && effort.time.is_some() && local_searches.len() > 1);
        let mut workers = Vec::from_iter(proves.then_some(Worker::Prover(&mut prover, &mut news)));
        workers.extend(local_searches.iter_mut().skip(resting).map(Worker::LocalSearch));
        work_one_round(workers, &goal, counted_work, effort, monitor);
        let mut plans: Vec<Assignment> = local_searches.iter_mut().filter_map(LocalSearch::take_plan).collect();
        last_gain = if news.is_empty() { last_gain } else { round };
        for news in news {
            match news {
                News::Plan(plan) => plans.extend(exact::is_sound(&rest, &plan).then_some(plan)),
                News::TopBound(top_bound) => monitor.raise(top_bound.with_pinned_rivals(problem)),
            }
        }
        if let Some(plan) = plans.into_iter().min_by_key(|plan| (std::cmp::Reverse(plan.served()), plan.top())) {
            best = better(best, problem, settle(&rest, &plan).and(&pins), monitor);
        }
        if round == ROUND_OF_PATTERNS && !is_local_only && !is_done(&best) {
            best = regular::try_pattern(problem, &best, effort, monitor)
                .inspect(|it| monitor.report(it.clone()))
                .unwrap_or(best);
        }
        goal = if is_done(&best) { goal } else { goal_after(&best) };
        round += 1;
        rounds = if monitor.top_bound().is_impossible() { rounds.min(round + ROUNDS_WHEN_IMPOSSIBLE) } else { rounds };
    }
    monitor.progress().is_beyond_proof = prover.has_given_up;
    if best.unserved > 0 && monitor.top_bound().is_impossible() {
        let mut budget = Budget { conflicts: CONFLICTS_FOR_THE_FULLEST, clock: Some((monitor.aside(), effort.time)) };
        let fullest = exact::improve(&rest, goal.plan, None, &mut budget).plan;
        best = better(best, problem, settle(&rest, &fullest).and(&pins), monitor);
    }
    best
}

fn work_one_round(workers: Vec<Worker<'_, '_>>, goal: &Goal, counted_work: u64, effort: &Effort, monitor: &Monitor) {
    let (threads, waiting) = (effort.threads.min(workers.len()), Mutex::new(workers.into_iter()));
    on_threads(threads, || {
        while let Some(worker) = waiting.lock().ok().and_then(|mut waiting| waiting.next()) {
            let end = effort.time.map(|limit| limit.min(monitor.elapsed() + TIMED_ROUND));
            match worker {
                Worker::LocalSearch(local_search) => {
                    local_search.climb(goal, &|work| monitor.is_past(end) || end.is_none() && work >= counted_work)
                }
                Worker::Prover(prover, news) => {
                    let conflicts = end.map_or(CONFLICTS_PER_ROUND, |_| u64::MAX);
                    let (mut budget, mut top_bound) =
                        (Budget { conflicts, clock: Some((monitor.aside(), end)) }, goal.top_bound);
                    while top_bound <= goal.highest
                        && let Some(found) = prover.work(top_bound, goal.highest, goal.is_whole, &mut budget)
                    {
                        top_bound = if let News::TopBound(proven) = &found { proven.top } else { Channel::MAX };
                        news.push(found);
                    }
                }
            }
        }
    });
}

fn better(best: Found, problem: &Problem, plan: Assignment, monitor: &Monitor) -> Found {
    let found = best.with_plan(problem, plan, Origin::Refined);
    if (found.unserved, found.top) >= (best.unserved, best.top) {
        return best;
    }
    monitor.report(found.clone());
    found
}

/// Smoothing, so that a refined plan has a low Y and starts as low as any other.
pub fn settle(problem: &Problem, plan: &Assignment) -> Assignment {
    let channels = plan.by_call(problem);
    let mut rising: Vec<usize> = (0..channels.len()).collect();
    rising.sort_by_key(|&call| channels[call]);
    let options = Options { order: Some(rising), ..Options::default() };
    let order = Order::new(problem, &options);
    Run::new(problem, &options, order, &channels).finish(Stage::pass(1), &mut Unobserved).assignment
}
