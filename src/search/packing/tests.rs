use proptest::prelude::*;

use super::*;
use crate::model::{Details, Geometry, Instance};
use crate::search::tests::limits::{all_plans, tiny_limited_instances};
use crate::search::tests::optimum;
use crate::testing::{count_checks, instances, seeded};

const ENOUGH_WORK: u64 = 3_000_000;

/// From nothing, with no other bound to start from.
fn packing_bound(problem: &Problem, has_plan: bool, work: u64) -> Option<TopBound> {
    let rest = problem.without_pins();
    let open = OpenTops { lowest: rest.lowest_usable(), highest: rest.first_fit_ceiling() as Channel, has_plan };
    Packer::new(problem, &rest, &[], 1).work(open, &|done| done > work)
}

proptest! {
    #![proptest_config(seeded(200))]



    /// Demands cap a plan's calls but not a packing's, so here each cell may have as many as fit.
    #[test]
    fn the_sweep_and_the_check_find_the_heaviest_packing_of_brute_force(
        instance in tiny_limited_instances().prop_filter("cells", |instance| instance.problem().cell_count() > 0),
        weights in prop::array::uniform4(0..5i32),
    ) {
        let problem = instance.problem();
        let rest = problem.rest_after(&problem.all_pins());
        let members: Vec<CellId> = problem.cells().collect();
        let top = rest.lowest_usable() + 3;
        let heaviest = heaviest_by_brute_force(&rest, &weights, top);

        let states = States::build(&rest, &members, Waiting::Allowed, usize::MAX, &mut 0).unwrap();
        let mut sweep = sweep::Sweep::new(&rest, &members, states, 3);
        sweep.run(&weights[..members.len()], 3);
        prop_assert_eq!(sweep.heaviest(3), heaviest);
        let weights: Vec<Weight> =
            members.iter().zip(weights).map(|(&cell, weight)| Weight { cell, weight: weight as u32 }).collect();
        let outweighs = check::weight_of_demands(problem, &weights) > heaviest as u64;
        prop_assert_eq!(check::rules_out(problem, &weights, top), outweighs);
    }
}

fn heaviest_by_brute_force(problem: &Problem, weights: &[i32], top: Channel) -> i32 {
    let places = problem.cells().flat_map(|cell| (problem.lowest_usable()..=top).map(move |channel| (cell, channel)));
    let places: Vec<_> = places.filter(|&(cell, channel)| problem.usable(cell).contains(channel)).collect();
    fn extend(problem: &Problem, weights: &[i32], places: &[(CellId, Channel)]) -> i32 {
        let Some((&(cell, channel), others)) = places.split_first() else { return 0 };
        let is_clear = |&(other, held): &(CellId, Channel)| held.abs_diff(channel) >= problem.separation(cell, other);
        let clear: Vec<_> = others.iter().copied().filter(is_clear).collect();
        extend(problem, weights, others).max(weights[cell.index()] + extend(problem, weights, &clear))
    }
    extend(problem, weights, &places)
}

#[test]
fn a_ring_of_five_needs_more_than_any_of_its_cliques() {
    let pairs = (0..5).flat_map(|cell| [[cell, cell, 1], [cell, (cell + 1) % 5, 1]]).collect();
    let ring = Instance::new(&[20; 5], Geometry::Pairs(pairs), Details::default()).unwrap();
    let top_bound = packing_bound(ring.problem(), true, 10 * ENOUGH_WORK).unwrap();
    assert_eq!((crate::search::Bound::of(ring.problem()).span, top_bound.top), (39, 49));
    let Argument::Packing(weights) = top_bound.argument else { panic!("another argument") };
    assert!(weights.len() == 5 && !check::rules_out(ring.problem(), &weights, 49));
}

#[test]
fn it_is_never_above_the_optimum() {
    let cases = prop_oneof![instances(5, 2), instances(3, 3)];
    let checks = count_checks(200, cases, |instance| {
        let mut checks = 0;
        if let Some(top_bound) = packing_bound(instance.problem(), true, ENOUGH_WORK) {
            checks += 1;
            assert!(top_bound.top <= optimum(instance.problem()));
        }
        checks
    });
    assert!(checks >= 20, "{checks}");
}

#[test]
fn it_honours_bars_and_pins() {
    let cases = tiny_limited_instances();
    let checks = count_checks(200, cases, |instance| {
        let mut checks = 0;
        let problem = instance.problem();
        let mut least = TopBound::NO_PLAN;
        all_plans(problem, problem.first_fit_ceiling() as Channel, &mut |plan| {
            if plan.served() == problem.call_count() {
                least = least.min(plan.top());
            }
        });
        if let Some(top_bound) = packing_bound(problem, false, ENOUGH_WORK) {
            assert!(top_bound.top <= least);
            checks += 1;
        }
        checks
    });
    assert!(checks >= 20, "{checks}");
}
