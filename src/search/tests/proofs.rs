//! Proofs and patterns.

use super::*;
use crate::model::{CellId, Geometry, Instance};
use crate::testing::count_checks;

fn refined(problem: &Problem) -> (Found, std::sync::Arc<TopBound>) {
    let effort = Effort { refine: true, threads: 1, restarts: Some(1), ..Effort::default() };
    let monitor = Monitor::default();
    let found = search(problem, &Options::default(), &effort, &Bound::of(problem), &monitor);
    (found, monitor.top_bound())
}

fn is_narrow(instance: &Instance) -> bool {
    instance.call_count() < 10 && instance.problem().first_fit_ceiling() < 300
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_proof_equals_brute_force_and_holds_on_its_own_cells(
        instance in prop_oneof![instances(5, 2), instances(8, 1), instances(3, 4)].prop_filter("narrow", is_narrow),
    ) {
        let (found, top_bound) = refined(instance.problem());
        let least = optimum(instance.problem());
        prop_assert_eq!((found.score.span, top_bound.top), (least, least));
        let core = instance.with_only(|cell: CellId| top_bound.cells.contains(&cell), None).unwrap();
        prop_assert_eq!(optimum(core.problem()), least);
    }

}

#[test]
fn the_exact_solver_closes_what_the_clique_bound_leaves() {
    // A ring of five needs three channels, though no three of its cells interfere. The tail is no part of that.
    let pairs = (0..5).map(|cell| [cell, (cell + 1) % 5, 1]).chain([[4, 5, 1], [5, 6, 1]]).collect();
    let problem = Problem::new(&[1; 7], &Geometry::Pairs(pairs)).unwrap();
    let (found, top_bound) = refined(&problem);
    assert_eq!((Bound::of(&problem).span, found.score.span, top_bound.top), (1, 2, 2));
    assert_eq!(
        (&top_bound.argument, &top_bound.cells[..]),
        (&Argument::Exhaustion, &[0, 1, 2, 3, 4].map(CellId::new)[..])
    );
}

#[test]
fn the_textbooks_pattern_is_found_on_hexagons_and_in_a_bare_matrix() {
    let hexagons = HexNetwork { rows: 12, columns: 12, separation: vec![5, 2, 1], demand: 10..=10, hot_spots: 0 };
    let given = hexagons.generate(1).unwrap().problem().clone();
    for problem in [Problem::new(&given.demands(), &Geometry::Pairs(given.pairs().collect())).unwrap(), given] {
        let found =
            refine::briefly(&problem, run(&problem, Effort::default()), &Bound::of(&problem), 9, &Monitor::default());
        assert_eq!((found.score.span, found.pattern.unwrap().period), (89, Some(9)));
    }
}

#[test]
fn every_pattern_is_a_valid_plan() {
    let cases = (prop::collection::vec(0..6u32, 1..4), (1..5u32, 1..4u32, any::<u64>()));
    let checks = count_checks(300, cases, |(separation, (rows, most, seed))| {
        let mut checks = 0;
        let network = HexNetwork { rows, columns: 4, separation, demand: 0..=most, hot_spots: 0 };
        let instance = network.generate(seed).unwrap();
        let greedy = |tile: &Problem| engine::solve(tile, &Options::default(), &mut Unobserved).assignment;
        let limit = greedy(instance.problem()).top() + 3;
        if let Some(regular) = pattern::best(instance.problem(), limit, greedy, || false) {
            checks += 1;
            assert!(check(instance.problem(), &regular.plan).next().is_none() && regular.plan.top() < limit);
        }
        checks
    });
    assert!(checks >= 10, "{checks}");
}
