pub mod limits;
mod proofs;

use proptest::prelude::*;

use super::generate::{HexNetwork, RandomGraph};
use super::*;
use crate::engine::{self, Unobserved};
use crate::formats::builtin;
use crate::model::{CallId, check};
use crate::testing::{instances, seeded};

/// Some order of the calls, each placed just above its rivals before it, gives the least span.
pub fn optimum(problem: &Problem) -> u32 {
    fn extend(problem: &Problem, placed: &mut Vec<(CallId, u32)>, best: &mut u32) {
        let top = placed.iter().map(|&(_, channel)| channel).max().unwrap_or(0);
        if placed.len() == problem.call_count() {
            *best = top.min(*best);
        }
        for cell in problem.cells() {
            let next = problem.calls_of(cell).find(|call| placed.iter().all(|(done, _)| done != call));
            if let Some(call) = next
                && top < *best
            {
                let above_each = placed.iter().map(|&(other, channel)| channel + problem.weight(call, other));
                let channel = above_each.max().unwrap_or(0);
                placed.push((call, channel));
                extend(problem, placed, best);
                placed.pop();
            }
        }
    }
    let mut best = u32::MAX;
    extend(problem, &mut Vec::new(), &mut best);
    best
}

fn run(problem: &Problem, effort: Effort) -> Found {
    search(problem, &Options::default(), &effort, &Bound::of(problem), &Monitor::default())
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn a_bound_is_never_above_the_optimum_and_its_witness_holds(instance in instances(5, 2)) {
        let problem = instance.problem();
        let bound = Bound::of(problem);
        prop_assert!(bound.span <= optimum(problem));
        for a in &bound.witness {
            prop_assert!(a.calls <= problem.demand(a.cell));
            for b in bound.witness.iter().filter(|b| b.cell != a.cell || a.calls > 1) {
                prop_assert!(a.width + b.width <= 2 * problem.separation(a.cell, b.cell));
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn refinement_reaches_the_optimum_of_small_instances(instance in instances(5, 2)) {
        let problem = instance.problem();
        let greedy = run(problem, Effort::default());
        let refined = refine::briefly(problem, greedy, &Bound::of(problem), 1, &Monitor::default());
        prop_assert_eq!(check(problem, &refined.assignment).next(), None);
        prop_assert_eq!(refined.score.span, optimum(problem));
    }
}

#[test]
fn every_benchmark_is_solved_and_proven() {
    for (number, optimum) in (1..).zip([380, 426, 532, 532, 220, 252, 308, 308, 72, 308, 70]) {
        let instance = builtin::instance(&format!("p{number}"));
        let found = run(instance.problem(), Effort { refine: true, ..Effort::default() });
        assert_eq!((Bound::of(instance.problem()).span, found.score.span), (optimum, optimum), "p{number}");
        assert_eq!(check(instance.problem(), &found.assignment).next(), None);
    }
}

#[test]
fn the_witness_for_p2_is_cell_8_and_its_neighbours() {
    let p2 = builtin::instance("p2");
    let bound = Bound::of(p2.problem());
    assert_eq!(bound.cells().map(|cell| cell.index()).collect::<Vec<_>>(), [1, 2, 7, 8, 9, 15, 16]);
    assert!(bound.argument(&p2).concat().ends_with("429 - (3 + 3)/2 = 426."));
}

#[test]
fn a_clique_larger_than_the_searched_neighbourhood_is_found() {
    let complete = RandomGraph { cells: 300, density: 1.0, max_weight: 1, demand: 1..=1 }.generate(1).unwrap();
    assert_eq!(Bound::of(complete.problem()).span, 299);
}

#[test]
fn the_result_is_the_same_for_any_number_of_threads() {
    let demo = builtin::instance("demo");
    for (restarts, refine) in [(Some(40), false), (Some(1), true)] {
        let [one, three] =
            [1, 3].map(|threads| run(demo.problem(), Effort { restarts, refine, threads, ..Effort::default() }));
        assert_eq!(one, three);
    }
}

#[test]
fn the_winner_of_restarts_replays_from_its_seed() {
    let demo = builtin::instance("demo");
    let alone = |seed| engine::solve(demo.problem(), &Options::default().with_seed(seed), &mut Unobserved);
    let found = run(demo.problem(), Effort { restarts: Some(30), ..Effort::default() });
    assert_eq!(alone(found.seed).assignment, found.assignment);
    assert!(
        (1..=30).map(|seed| alone(seed).score).all(|score| (score.span, score.y) >= (found.score.span, found.score.y))
    );
}

#[test]
fn a_search_that_is_stopped_at_once_still_gives_a_valid_plan() {
    let p2 = builtin::instance("p2");
    let monitor = Monitor::default();
    monitor.stop();
    let endless = Options { tuple: 30, ..Options::default() };
    let found =
        search(p2.problem(), &endless, &Effort { refine: true, ..Effort::default() }, &Bound::default(), &monitor);
    assert_eq!((found.method, check(p2.problem(), &found.assignment).next()), (Method::CutShort, None));
}

#[test]
fn a_shrunk_instance_is_small_and_still_fools_the_greedy() {
    let shrunk = shrink(&builtin::instance("demo"), &Options::default(), &Monitor::default()).unwrap();
    let problem = shrunk.instance.problem();
    assert!(problem.call_count() <= 8);
    assert_eq!(
        (engine::solve(problem, &shrunk.options, &mut Unobserved).score.span, optimum(problem)),
        (shrunk.greedy, shrunk.better)
    );
    assert!(shrunk.greedy > shrunk.better);
    assert!(shrink(&crate::model::Instance::blank(), &Options::default(), &Monitor::default()).is_err());
}

#[test]
fn generators_follow_their_arguments_and_their_seed() {
    let town = HexNetwork { rows: 6, columns: 7, separation: vec![3, 1], demand: 2..=30, hot_spots: 1 };
    let demands = town.generate(5).unwrap().problem().demands();
    assert_eq!((demands.len(), demands.iter().filter(|&&demand| demand == 30).count()), (42, 1));
    assert!(town.generate(5) == town.generate(5) && demands != town.generate(6).unwrap().problem().demands());
    let graph = RandomGraph { cells: 100, density: 0.3, max_weight: 4, demand: 1..=1 }.generate(1).unwrap();
    let edges: Vec<_> = graph.problem().pairs().filter(|[a, b, _]| a != b).collect();
    assert!((1380..1590).contains(&edges.len()) && edges.iter().map(|edge| edge[2]).max() == Some(4));
}

#[test]
fn a_seed_generates_the_same_instance_in_every_release() {
    let town = |hot_spots| HexNetwork { rows: 2, columns: 7, separation: vec![3, 1], demand: 2..=34, hot_spots };
    assert_eq!(town(0).generate(5).unwrap().demands(), [8, 8, 11, 25, 18, 28, 10, 30, 29, 16, 11, 11, 2, 34]);
    assert_eq!(town(1).generate(5).unwrap().demands(), [12, 20, 34, 20, 12, 8, 5, 12, 20, 20, 12, 8, 5, 4]);
    let graph = RandomGraph { cells: 5, density: 0.4, max_weight: 9, demand: 1..=6 }.generate(7).unwrap();
    assert_eq!(graph.demands(), [4, 6, 2, 3, 3]);
    assert_eq!(
        crate::testing::matrix(&graph),
        [[9, 2, 7, 0, 5], [2, 9, 0, 3, 0], [7, 0, 9, 8, 0], [0, 3, 8, 9, 0], [5, 0, 0, 0, 9]]
    );
}
