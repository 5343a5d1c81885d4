//! Instances and settings that the tests of several modules share.

use std::sync::Arc;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::engine::{Options, Ordering};
use crate::formats::builtin;
use crate::model::{Details, Geometry, Instance};
use crate::scene::Setting;
use crate::timeline::{Moment, Recipe, Timeline};

/// The same cases on every run.
pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(2014), failure_persistence: None, ..ProptestConfig::default() }
}

/// Up to `cells` cells of demand up to `demand`, with zero demands, zero separations, common
/// divisors and separations wider than a machine word among them.
pub fn instances(cells: usize, demand: u32) -> impl Strategy<Value = Instance> {
    let scales = (prop_oneof![6 => 1..=5u32, 1 => Just(90u32)], prop_oneof![3 => Just(1u32), 1 => 2..=3u32]);
    (0..=cells, scales).prop_flat_map(move |(count, (widest, divisor))| {
        let gap = prop_oneof![1 => Just(0), 3 => 1..=widest];
        (prop::collection::vec(0..=demand, count), prop::collection::vec(gap, count * count)).prop_map(
            move |(demand, gaps)| {
                let pairs = (0..count).flat_map(|a| (a..count).map(move |b| (a, b)));
                let pairs = pairs.map(|(a, b)| [a as u32, b as u32, gaps[a * count + b] * divisor]).collect();
                Instance::new(&demand, Geometry::Pairs(pairs), Details::default()).unwrap()
            },
        )
    })
}

pub fn options() -> impl Strategy<Value = Options> {
    let ordering = prop::sample::select(vec![Ordering::Paper, Ordering::Weighted, Ordering::Degree]);
    let sizes = prop_oneof![Just((2, 3)), (2..=4usize, 3..=6usize)];
    (any::<u64>(), ordering, sizes).prop_map(|(seed, ordering, (tuple, clique))| Options {
        seed,
        ordering,
        tuple,
        clique,
        ..Options::default()
    })
}

pub fn matrix(instance: &Instance) -> Vec<Vec<u32>> {
    let problem = instance.problem();
    problem.cells().map(|a| problem.cells().map(|b| problem.separation(a, b)).collect()).collect()
}

/// The order e c a d b of the thesis's worked example.
pub fn worked_example() -> Options {
    Options { order: Some(vec![4, 2, 0, 3, 1]), ..Options::default() }
}

/// A built-in instance's default run, at a step.
pub fn setting(name: &str, step: usize) -> Setting {
    Setting::of(Moment::new(built_in(name, Options::default()), step))
}

pub fn record(recipe: Recipe) -> Arc<Timeline> {
    Arc::new(Timeline::record(recipe).unwrap())
}

pub fn built_in(name: &str, options: Options) -> Arc<Timeline> {
    record(Recipe::new(builtin::instance(name), options))
}

pub fn moments(timeline: &Arc<Timeline>) -> impl Iterator<Item = Moment> {
    (0..=timeline.last()).map(|step| Moment::new(timeline.clone(), step))
}

pub fn runs() -> impl Strategy<Value = Arc<Timeline>> {
    (instances(6, 3), options()).prop_map(|(instance, options)| record(Recipe::new(instance, options)))
}
