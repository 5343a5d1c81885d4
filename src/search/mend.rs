//! Mending: serve every call, keep as many channels of an old plan as can be, and then lower the top.

use std::cmp::Reverse;

use super::exact::{self, Budget, Improved};
use super::{Bound, Effort, Found, Method, Monitor, TopBound, refine, restarts, search};
use crate::engine::{Evictor, Occupancy, Options};
use crate::model::{Assignment, CallId, CellId, Channel, Problem};

/// The counted work of each stage.
const ROUNDS_FOR_NEW_CALLS: usize = 30;
const EVICTION_WORK: u64 = 80_000_000;
const EVICTION_WORK_PER_CALL: u64 = 300_000;
const CONFLICTS: u64 = 4000;
/// What is counted for each call when a chain of evictions starts, and when its plan is tidied.
const WORK_TO_START: u64 = 4;
const WORK_TO_SEND_HOME: u64 = 200;
/// The length of the shortest chains.
const TURNS_PER_WAITING_CALL: u64 = 8;
const TURNS_PER_LOOK_AT_CLOCK: u64 = 256;

pub struct Mended {
    pub found: Found,
    pub kept: usize,
    /// No whole plan keeps more.
    pub is_most_kept: bool,
}

/// `old` has a list of channels for each cell, which may break any rule.
pub fn mend(
    problem: &Problem,
    old: &Assignment,
    options: &Options,
    effort: &Effort,
    bound: &Bound,
    monitor: &Monitor,
) -> Mended {
    monitor.raise(TopBound::of(problem, bound));
    let pins = problem.all_pins();
    let rest = problem.rest_after(&pins);
    let wanted = still_usable(&rest, &old.without(&pins));
    let mender = Mender { problem, pins: &pins, rest: &rest, wanted: &wanted, options, effort, bound, monitor };

    let keepers = keepers(&rest, &wanted);
    let around_keepers = problem.with_pins(keepers.with_channels(&pins).channels());
    let first = mender.place_new_calls(&around_keepers);
    let mut plan = first.assignment.without(&pins);
    if first.unserved > 0 {
        plan = mender.make_room_by_evictions(plan);
    }
    if plan.served() < rest.call_count() {
        plan = mender.better_of_fresh_plan_and(plan);
    }
    let mut is_most_kept = mender.keeps_all_that_fit(&plan);
    // If all that was wanted has stayed, there was no choice to get wrong.
    if !is_most_kept || keepers != wanted {
        let improved = mender.improve_exactly(plan);
        plan = improved.plan;
        is_most_kept |= improved.is_proven;
    }

    let mut found = first.with_plan(problem, plan.with_channels(&pins), Method::Mended);
    found.phases.clear();
    Mended { kept: found.assignment.kept_of(old), found, is_most_kept }
}

/// The aims in order. The greatest is the best.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Merit {
    served: usize,
    kept: usize,
    top: Reverse<Channel>,
}

/// The stages of mending. The plans that they pass on are of `rest`.
struct Mender<'a> {
    problem: &'a Problem,
    pins: &'a [Vec<Channel>],
    /// What the pins leave to do.
    rest: &'a Problem,
    /// The old channels that `rest` may use.
    wanted: &'a Assignment,
    options: &'a Options,
    effort: &'a Effort,
    bound: &'a Bound,
    monitor: &'a Monitor,
}

impl Mender<'_> {
    fn merit(&self, plan: &Assignment) -> Merit {
        Merit { served: plan.served(), kept: plan.kept_of(self.wanted), top: Reverse(plan.top()) }
    }

    fn is_out_of_time(&self) -> bool {
        self.monitor.is_past(self.effort.time)
    }

    /// `around_keepers` has the channels that stay as pins.
    fn place_new_calls(&self, around_keepers: &Problem) -> Found {
        let aside = self.monitor.aside();
        aside.raise(TopBound::of(around_keepers, self.bound));
        let greedy = restarts::run(around_keepers, self.options, &Effort::default(), &aside);
        if self.effort.refine || self.effort.time.is_some() {
            let half_the_time = self.effort.time.map(|time| time / 2);
            let effort = Effort { refine: true, time: half_the_time, ..self.effort.clone() };
            refine::run(around_keepers, greedy, &effort, Some(self.bound), &aside)
        } else {
            refine::briefly(around_keepers, greedy, self.bound, ROUNDS_FOR_NEW_CALLS, &aside)
        }
    }

    /// The best of many chains of evictions from `start`. Short ones come first, since they change least.
    fn make_room_by_evictions(&self, start: Assignment) -> Assignment {
        let channels = start.by_call(self.rest);
        let calls = self.rest.call_count() as u64;
        let top = self.rest.first_fit_ceiling().max(self.wanted.top().into()) as Channel;
        let budget = EVICTION_WORK.min(EVICTION_WORK_PER_CALL * calls);
        let mut best = start;
        let mut work = 0;
        for attempt in 1u64.. {
            let mut evictor = Evictor::new(self.rest, channels.clone(), top, self.options.seed.wrapping_add(attempt));
            evictor.homes = Some(self.wanted);
            // Every second chain is four times as long, every fourth sixteen times, and so on.
            let turns = (TURNS_PER_WAITING_CALL * evictor.waiting.len() as u64) << (2 * attempt.trailing_zeros());
            self.run_chain(&mut evictor, turns, budget - work);
            work += evictor.work + WORK_TO_START * calls;

            let served = self.rest.call_count() - evictor.waiting.len();
            if served >= best.served() {
                let plan = self.sent_home(&Assignment::from_channels_by_call(self.rest, &evictor.channels));
                if self.merit(&plan) > self.merit(&best) {
                    best = plan;
                }
                work += WORK_TO_SEND_HOME * calls;
            }
            if work >= budget || self.is_out_of_time() {
                break;
            }
        }
        best
    }

    fn run_chain(&self, evictor: &mut Evictor<'_>, turns: u64, most_work: u64) {
        for turn in 0..turns {
            if evictor.waiting.is_empty() || evictor.work >= most_work {
                return;
            }
            if turn % TURNS_PER_LOOK_AT_CLOCK == 0 && self.is_out_of_time() {
                return;
            }
            evictor.seat_next();
        }
    }

    /// A search that knows nothing of the old plan may serve more.
    fn better_of_fresh_plan_and(&self, plan: Assignment) -> Assignment {
        let effort = Effort { refine: false, ..self.effort.clone() };
        let found = search(self.problem, self.options, &effort, self.bound, self.monitor);
        let fresh = self.sent_home(&found.assignment.without(self.pins));
        if self.merit(&fresh) >= self.merit(&plan) { fresh } else { plan }
    }

    /// Whether `plan` is whole, and each cell keeps as many wanted channels as it has calls for.
    fn keeps_all_that_fit(&self, plan: &Assignment) -> bool {
        let keepable = |cell: CellId| self.wanted.channels()[cell.index()].len().min(self.rest.demand(cell) as usize);
        let most_kept: usize = self.rest.cells().map(keepable).sum();
        plan.served() == self.rest.call_count() && plan.kept_of(self.wanted) == most_kept
    }

    fn improve_exactly(&self, plan: Assignment) -> Improved {
        let conflicts = if self.effort.time.is_some() { u64::MAX } else { CONFLICTS };
        let mut budget = Budget::new(conflicts, self.monitor, self.effort.time);
        exact::improve(self.rest, plan, Some(self.wanted), &mut budget)
    }

    /// `plan` with each call that has left the wanted channels back on one that is free, or else as low as it can be.
    fn sent_home(&self, plan: &Assignment) -> Assignment {
        let problem = self.rest;
        let mut occupancy = Occupancy::new(problem, &plan.by_call(problem));
        let mut vacant_homes = self.wanted.without(plan.channels()).channels().to_vec();
        let mut has_changed = true;
        while has_changed {
            has_changed = false;
            for call in problem.calls() {
                let cell = problem.cell_of(call);
                let Some(from) = occupancy.channel(call) else { continue };
                let is_at_home = self.wanted.channels()[cell.index()].binary_search(&from).is_ok();
                if is_at_home {
                    continue;
                }
                let homes = &mut vacant_homes[cell.index()];
                let to = match homes.iter().position(|&home| is_free(problem, &occupancy, call, home)) {
                    Some(place) => Some(homes.swap_remove(place)),
                    None => occupancy.lowest_if_lifted(call, None, from),
                };
                if let Some(to) = to {
                    occupancy.lift(call);
                    occupancy.place(call, to);
                    has_changed = true;
                }
            }
        }
        Assignment::from_calls(problem, |call| occupancy.channel(call))
    }
}

fn is_free(problem: &Problem, occupancy: &Occupancy<'_>, call: CallId, channel: Channel) -> bool {
    problem.rivals(call).all(|(rival, gap)| occupancy.channel(rival).is_none_or(|held| held.abs_diff(channel) >= gap))
}

fn still_usable(problem: &Problem, plan: &Assignment) -> Assignment {
    let mut channels = Vec::new();
    for (cell, own) in problem.cells().zip(plan.channels()) {
        let usable = problem.usable(cell);
        channels.push(own.iter().copied().filter(|&channel| usable.contains(channel)).collect());
    }
    Assignment::new(channels)
}

/// Many of the wanted channels that break no rule together: those in the fewest conflicts first.
fn keepers(problem: &Problem, wanted: &Assignment) -> Assignment {
    let mut candidates = Vec::new();
    for (cell, own) in problem.cells().zip(wanted.channels()) {
        candidates.extend(own.iter().map(|&channel| (cell, channel)));
    }
    candidates
        .sort_by_cached_key(|&(cell, channel)| (count_too_close(problem, wanted.channels(), cell, channel), channel));

    let mut kept: Vec<Vec<Channel>> = vec![Vec::new(); problem.cell_count()];
    for (cell, channel) in candidates {
        let needs_more = kept[cell.index()].len() < problem.demand(cell) as usize;
        if needs_more && count_too_close(problem, &kept, cell, channel) == 0 {
            let own = &mut kept[cell.index()];
            let place = own.partition_point(|&other| other < channel);
            own.insert(place, channel);
        }
    }
    Assignment::new(kept)
}

/// How many of the channels `held`, which rise in each cell, are in the way of `cell` on `channel`.
fn count_too_close(problem: &Problem, held: &[Vec<Channel>], cell: CellId, channel: Channel) -> usize {
    let mut count = 0;
    for link in problem.links(cell) {
        let others = &held[link.cell.index()];
        let start = others.partition_point(|&other| other + link.gap <= channel);
        let end = others.partition_point(|&other| other < channel + link.gap);
        count += end - start;
    }
    count
}
