//! Bands, bars, pins and mending, against brute force.

use std::cmp::Reverse;

use super::*;
use crate::model::{Assignment, CellId, Channel, Instance};
use crate::testing::{limited_instances, options};

/// Every plan that breaks no rule, up to a top that is enough, whole or not.
pub fn all_plans(problem: &Problem, highest: Channel, visit: &mut impl FnMut(&Assignment)) {
    fn extend(
        problem: &Problem,
        highest: Channel,
        channels: &mut Vec<Option<Channel>>,
        visit: &mut impl FnMut(&Assignment),
    ) {
        let Some(call) = problem.calls().nth(channels.len()) else {
            return visit(&Assignment::from_channels_by_call(problem, channels));
        };
        let is_free_sibling = problem.rank_in_cell(call) > problem.pins(problem.cell_of(call)).len();
        let least = if is_free_sibling { channels[call.index() - 1] } else { Some(0) };
        let is_open = |&channel: &Channel| least.is_some_and(|least| least <= channel) && problem.allows(call, channel);
        let mut choices: Vec<Option<Channel>> = (problem.lowest_usable()..=highest).filter(is_open).map(Some).collect();
        if problem.pin(call).is_none() {
            choices.push(None);
        }
        for choice in choices {
            let clashes = |(other, held): (CallId, &Option<Channel>)| {
                held.zip(choice).is_some_and(|(a, b)| a.abs_diff(b) < problem.weight(call, other))
            };
            if !problem.calls().zip(channels.iter()).any(clashes) {
                channels.push(choice);
                extend(problem, highest, channels, visit);
                channels.pop();
            }
        }
    }
    extend(problem, highest, &mut Vec::new(), visit);
}

fn best_by<Rank: Ord>(problem: &Problem, rank: impl Fn(&Assignment) -> Rank) -> Rank {
    let mut best = None;
    all_plans(problem, problem.first_fit_ceiling() as Channel, &mut |plan| best = best.take().max(Some(rank(plan))));
    best.unwrap()
}

pub fn tiny_limited_instances() -> impl Strategy<Value = Instance> {
    let is_tiny = |instance: &Instance| {
        let problem = instance.problem();
        let choices_per_call = problem.first_fit_ceiling().saturating_sub(problem.lowest_usable().into()) + 2;
        choices_per_call.pow(instance.call_count() as u32) < 3_000_000
    };
    limited_instances(4, 2).prop_filter("tiny", is_tiny)
}

proptest! {
    #![proptest_config(seeded(250))]

    #[test]
    fn every_step_of_a_run_honours_the_limits(instance in limited_instances(7, 3), options in options()) {
        let timeline = crate::testing::record(crate::timeline::Recipe::new(instance, options));
        let assigned = timeline.steps_of(engine::Phase::Assignment).start;
        for now in crate::testing::moments(&timeline).skip(assigned) {
            prop_assert!(exact::is_sound(now.problem(), &now.plan()), "step {}", now.index);
        }
    }

    #[test]
    fn the_status_and_the_top_equal_brute_force(instance in tiny_limited_instances()) {
        let problem = instance.problem();
        let monitor = Monitor::default();
        let (served, Reverse(top)) = best_by(problem, |plan| (plan.served(), Reverse(plan.top())));
        let refine = Effort { refine: true, threads: 1, ..Effort::default() };
        let found = search(problem, &Options::default(), &refine, &Bound::of(problem), &monitor);
        let top_bound = monitor.top_bound();
        let is_possible = served == problem.call_count();
        prop_assert!(exact::is_sound(problem, &found.assignment));
        prop_assert_eq!((found.assignment.served(), top_bound.is_impossible()), (served, !is_possible));
        if is_possible {
            prop_assert_eq!((found.top, top_bound.top), (top, top));
        } else {
            let core = instance.with_only(|cell: CellId| top_bound.cells.contains(&cell), None).unwrap();
            prop_assert!(best_by(core.problem(), Assignment::served) < core.call_count());
        }
    }

    #[test]
    fn mending_keeps_what_brute_force_keeps(
        instance in tiny_limited_instances(),
        offsets in prop::collection::vec(prop::collection::vec(0..10u32, 0..=3), 4),
    ) {
        let problem = instance.problem();
        let shifted = |own: &Vec<u32>| own.iter().map(|offset| problem.lowest_usable() + offset).collect();
        let old = Assignment::new(offsets[..problem.cell_count()].iter().map(shifted).collect());
        let rank = |plan: &Assignment| {
            (plan.served(), plan.kept_of(&old), (plan.served() == problem.call_count()).then(|| Reverse(plan.top())))
        };
        let effort = Effort { threads: 1, ..Effort::default() };
        let bound = Bound::of(problem);
        let mended = mend(problem, &old, &Options::default(), &effort, &bound, &Monitor::default());
        prop_assert!(exact::is_sound(problem, &mended.found.assignment) && mended.is_most_kept);
        prop_assert_eq!(rank(&mended.found.assignment), best_by(problem, rank));
    }
}

#[test]
fn two_more_calls_in_p6_change_no_channel() {
    let p6 = builtin::instance("p6");
    let old = run(p6.problem(), Effort::default()).assignment;
    let grown = p6.with_demand(CellId::new(3), p6.demands()[3] + 2).unwrap();
    let problem = grown.problem();
    let effort = Effort::default();
    let mended = mend(problem, &old, &Options::default(), &effort, &Bound::of(problem), &Monitor::default());
    assert_eq!((mended.kept, check(problem, &mended.found.assignment).next()), (470, None));
}
