use super::*;
use crate::engine::Options;
use crate::model::{Band, Details, Geometry, Instance, check};
use crate::search::{Bound, Dice, LivePlan, quietest};

/// Five calls in six channels, with separations, a bar, perhaps a pin, and interference between all cells.
fn small_network(seed: u64) -> Instance {
    let mut dice = Dice::new(seed);
    let mut pairs = vec![[0, 0, dice.among(0..=3)]];
    let mut interference = Vec::new();
    for [a, b] in [[0, 1], [0, 2], [0, 3], [1, 2], [3, 1], [2, 3]] {
        pairs.push([a, b, dice.among(0..=5).saturating_sub(3)]);
        let [same, adjacent] = [100, 30].map(|most| f64::from(dice.among(0..=most)) / 100.0);
        interference.push(Interference { cells: [a, b], same, adjacent });
    }
    let mut band = Band { edges: Some(1..=6), barred: "4".parse().unwrap(), ..Band::default() };
    if dice.has_luck(0.5) {
        band.pin(crate::model::CellId::new(1), dice.among(1..=3));
    }
    let details = Details { band, interference: interference.into(), ..Details::default() };
    Instance::new(&[2, 1, 1, 1], Geometry::Pairs(pairs), details).unwrap()
}

fn valid_plans(instance: &Instance) -> impl Iterator<Item = Assignment> {
    let plan_numbered = |number: u32| {
        Assignment::from_calls(instance.problem(), |call| Some(1 + number / 6u32.pow(call.index() as u32) % 6))
    };
    (0..6u32.pow(5)).map(plan_numbered).filter(|plan| check(instance.problem(), plan).next().is_none())
}

fn least_by_brute_force(instance: &Instance) -> Option<f64> {
    valid_plans(instance).filter_map(|plan| instance.interference(&plan)).min_by(f64::total_cmp)
}

fn search(instance: &Instance, old_plan: Option<&Assignment>, threads: usize) -> Found {
    let problem = instance.problem();
    let effort = Effort { threads, ..Effort::default() };
    let pairs = instance.interfering_pairs();
    quietest(problem, pairs, old_plan, &Options::default(), &effort, &Bound::of(problem), &Monitor::default())
        .unwrap()
        .found
}

#[test]
fn small_networks_end_on_the_least_of_all_valid_plans() {
    for seed in 0..12 {
        let instance = small_network(seed);
        let found = search(&instance, None, 1 + seed as usize % 2);
        assert!(check(instance.problem(), &found.assignment).all(|fault| fault.is_shortfall()), "{seed}");
        let reached = instance.interference(&found.assignment).filter(|_| found.unserved == 0);
        let in_hundredths = |amount: f64| (100.0 * amount).round();
        assert_eq!(reached.map(in_hundredths), least_by_brute_force(&instance).map(in_hundredths), "{seed}");
    }
}

#[test]
fn old_channels_stay_and_a_new_call_goes_where_it_harms_least() {
    let interference = [[0, 1], [0, 2]].map(|cells| Interference { cells, same: 1.0, adjacent: 0.1 });
    let band = Band { edges: Some(1..=3), ..Band::default() };
    let details = Details { band, interference: interference.into(), ..Details::default() };
    let instance = Instance::new(&[1, 1, 1], Geometry::Pairs(Vec::new()), details).unwrap();
    let old_plan = Assignment::new(vec![vec![1], vec![1], vec![]]);
    assert_eq!(search(&instance, Some(&old_plan), 1).assignment.channels(), [[1], [1], [3]]);
}

#[test]
fn each_budget_gets_the_least_that_it_can_buy_and_every_change_pays() {
    for seed in 0..12 {
        let instance = &small_network(seed);
        let cost = |plan: &Assignment| (100.0 * instance.interference(plan).unwrap()).round() as u32;
        let plans: Vec<Assignment> = valid_plans(instance).collect();
        let Some(old) = plans.iter().max_by_key(|plan| cost(plan)) else { continue };
        let changes = |plan: &Assignment| plan.served() - plan.kept_of(old);
        for budget in [0, 1, 2, 3, 9] {
            let options = &Options::default();
            let effort = &Effort { threads: 1, ..Effort::default() };
            let bound = &Bound::of(instance.problem());
            let monitor = &Monitor::default();
            let plan =
                LivePlan { instance, old, options, effort, bound, monitor }.retune(budget).unwrap().found.assignment;
            assert!(plans.contains(&plan) && changes(&plan) <= budget);
            let least = plans.iter().filter(|plan| changes(plan) <= budget).map(cost).min();
            assert_eq!(Some(cost(&plan)), least, "seed {seed}, {budget} changes");
            let is_one_undone = |other: &&Assignment| changes(other) + 1 == changes(&plan) && other.kept_of(&plan) == 4;
            assert!(plans.iter().filter(is_one_undone).all(|other| cost(other) > cost(&plan)));
        }
    }
}
