//! Replanning: serve every call, keep as many channels of an old plan as can be, and then lower the top.

use std::cmp::Reverse;

use super::exact::{self, Budget};
use super::{Bound, Effort, Found, Monitor, Origin, TopBound, refine, restarts, search};
use crate::engine::{Evictor, Occupancy, Options};
use crate::model::{Assignment, CellId, Channel, Problem};

/// The counted work of each stage.
const ROUNDS_FOR_NEW_CALLS: usize = 30;
const EVICTION_WORK: u64 = 80_000_000;
const EVICTION_WORK_PER_CALL: u64 = 300_000;
const CONFLICTS: u64 = 4000;

pub struct Replanned {
    pub found: Found,
    pub kept: usize,
    /// No whole plan keeps more.
    pub is_most_kept: bool,
}

/// `old` has a list of channels for each cell, which may break any rule.
pub fn replan(
    problem: &Problem,
    old: &Assignment,
    options: &Options,
    effort: &Effort,
    bound: &Bound,
    monitor: &Monitor,
) -> Replanned {
    monitor.raise(TopBound::of(problem, bound));
    let pins = problem.all_pins();
    let rest = problem.rest_after(&pins);
    let usable = |(cell, own): (CellId, &Vec<Channel>)| {
        own.iter().copied().filter(|&it| rest.usable(cell).contains(it)).collect()
    };
    let wanted = Assignment::new(problem.cells().zip(old.without(&pins).channels()).map(usable).collect());
    let most: usize = rest.cells().map(|it| wanted.channels()[it.index()].len().min(rest.demand(it) as usize)).sum();
    let keepers = keepers(&rest, &wanted);

    // The new calls go around the channels that stay.
    let (around, aside) = (problem.with_pins(keepers.and(&pins).channels()), monitor.aside());
    aside.raise(TopBound::of(&around, bound));
    let refining = Effort { refine: true, time: effort.time.map(|time| time / 2), ..effort.clone() };
    let greedy = restarts::run(&around, options, &Effort::default(), &aside);
    let mut found = match effort.refine || effort.time.is_some() {
        true => refine::run(&around, greedy, &refining, bound, &aside),
        false => refine::briefly(&around, greedy, bound, ROUNDS_FOR_NEW_CALLS, &aside),
    };
    let mut plan = found.assignment.without(&pins);
    let rank = |plan: &Assignment| (plan.served(), plan.kept_of(&wanted), Reverse(plan.top()));
    if found.unserved > 0 {
        plan = by_evictions(&rest, plan, &wanted, options.seed, rank, || monitor.is_past(effort.time));
    }
    if plan.served() < rest.call_count() {
        let fresh = search(problem, options, &Effort { refine: false, ..effort.clone() }, bound, monitor);
        plan = std::cmp::max_by_key(plan, sent_home(&rest, &fresh.assignment.without(&pins), &wanted), rank);
    }
    let mut is_most_kept = plan.served() == rest.call_count() && plan.kept_of(&wanted) == most;
    // If all that was wanted has stayed, there was no choice to get wrong.
    if !is_most_kept || keepers != wanted {
        let conflicts = if effort.time.is_some() { u64::MAX } else { CONFLICTS };
        let improved = exact::improve(
            &rest,
            plan,
            Some(&wanted),
            &mut Budget { conflicts, clock: Some((monitor.aside(), effort.time)) },
        );
        (plan, is_most_kept) = (improved.plan, is_most_kept || improved.is_proven);
    }
    found = found.with_plan(&around, plan.and(&pins), Origin::Replanned);
    found.phases.clear();
    Replanned { kept: found.assignment.kept_of(old), found, is_most_kept }
}

fn in_the_way(problem: &Problem, held: &[Vec<Channel>], cell: CellId, channel: Channel) -> usize {
    let near = |own: &[Channel], gap| {
        own.partition_point(|&it| it < channel + gap) - own.partition_point(|&it| it + gap <= channel)
    };
    problem.links(cell).iter().map(|link| near(&held[link.cell.index()], link.gap)).sum()
}

/// Many of the wanted channels that break no rule together: those in the fewest conflicts first.
fn keepers(problem: &Problem, wanted: &Assignment) -> Assignment {
    let all =
        problem.cells().zip(wanted.channels()).flat_map(|(cell, own)| own.iter().map(move |&channel| (channel, cell)));
    let mut all: Vec<_> = all.collect();
    all.sort_by_cached_key(|&(channel, cell)| (in_the_way(problem, wanted.channels(), cell, channel), channel));
    let mut kept = vec![Vec::new(); problem.cell_count()];
    for (channel, cell) in all {
        if kept[cell.index()].len() < problem.demand(cell) as usize && in_the_way(problem, &kept, cell, channel) == 0 {
            let own: &mut Vec<Channel> = &mut kept[cell.index()];
            own.insert(own.partition_point(|&other| other < channel), channel);
        }
    }
    Assignment::new(kept)
}

/// The best of many chains of evictions from `start`. Short ones come first, since they change least.
fn by_evictions<Rank: Ord>(
    problem: &Problem,
    start: Assignment,
    wanted: &Assignment,
    seed: u64,
    rank: impl Fn(&Assignment) -> Rank,
    is_over: impl Fn() -> bool,
) -> Assignment {
    let (channels, calls) = (start.by_call(problem), problem.call_count() as u64);
    let (mut best, mut work, top) = (start, 0, problem.first_fit_ceiling().max(wanted.top().into()) as Channel);
    let budget = EVICTION_WORK.min(EVICTION_WORK_PER_CALL * calls);
    for attempt in 1u64.. {
        let mut evictor = Evictor::new(problem, channels.clone(), top, seed.wrapping_add(attempt));
        evictor.homes = Some(wanted);
        let turns = (8 * evictor.waiting.len() as u64) << (2 * attempt.trailing_zeros());
        let mut turns = (0..turns).take_while(|turn| turn % 256 > 0 || !is_over());
        while !evictor.waiting.is_empty() && work + evictor.work < budget && turns.next().is_some() {
            evictor.seat_next();
        }
        work += evictor.work + 4 * calls;
        if calls as usize - evictor.waiting.len() >= best.served() {
            let plan = Assignment::from_seats(problem, &evictor.channels);
            best = std::cmp::max_by_key(sent_home(problem, &plan, wanted), best, &rank);
            work += 200 * calls;
        }
        if work >= budget || is_over() {
            break;
        }
    }
    best
}

/// `plan` with each call that has left the wanted channels back on one that is free, or else as low as it can be.
fn sent_home(problem: &Problem, plan: &Assignment, wanted: &Assignment) -> Assignment {
    let mut occupancy = Occupancy::new(problem, &plan.by_call(problem));
    let (mut lacking, mut has_changed) = (wanted.without(plan.channels()).channels().to_vec(), true);
    while std::mem::take(&mut has_changed) {
        for call in problem.calls() {
            let cell = problem.cell_of(call);
            let is_away = |at: &Channel| wanted.channels()[cell.index()].binary_search(at).is_err();
            let Some(from) = occupancy.channel(call).filter(is_away) else { continue };
            let is_free = |&home: &Channel| {
                problem
                    .rivals(call)
                    .all(|(rival, gap)| occupancy.channel(rival).is_none_or(|it| it.abs_diff(home) >= gap))
            };
            let home =
                lacking[cell.index()].iter().position(is_free).map(|place| lacking[cell.index()].swap_remove(place));
            if let Some(to) = home.or_else(|| occupancy.lowest_if_lifted(call, None, from)) {
                occupancy.lift(call);
                occupancy.place(call, to);
                has_changed = true;
            }
        }
    }
    Assignment::from_calls(problem, |call| occupancy.channel(call))
}
