//! Instances and settings that the tests of several modules share.

use std::sync::Arc;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::engine::{Options, Ordering};
use crate::formats::builtin;
use crate::model::{CellSpectrum, ChannelSet, Details, Geometry, Instance, Spectrum};
use crate::scene::Snapshot;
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

/// Small instances in a narrow band that starts at 0, 3 or 60, with barred channels, allowed lists and pins.
pub fn limited_instances(cells: usize, demand: u32) -> impl Strategy<Value = Instance> {
    let some = |most| prop::collection::vec(0..12u32, 0..=most);
    let terms = (some(2), prop::option::weighted(0.2, some(6)), prop::option::weighted(0.25, 0..12u32));
    let band = (prop::sample::select(vec![0, 3, 60]), prop::option::weighted(0.85, 2..12u32));
    let small = instances(cells, demand).prop_filter("narrow", |it| it.problem().pairs().all(|pair| pair[2] <= 5));
    (small, band, some(2), prop::collection::vec(terms, cells)).prop_map(|(instance, (low, width), barred, terms)| {
        let set = |offsets: &[u32]| ChannelSet::of(offsets.iter().map(|offset| low + offset));
        let mut spectrum =
            Spectrum { band: width.map(|width| low..=low + width), barred: set(&barred), ..Spectrum::default() };
        spectrum.barred = spectrum.barred.and(&ChannelSet::of([low + 12]));
        for (cell, (barred, allowed, pin)) in instance.problem().cells().zip(terms) {
            *spectrum.cell_mut(cell) =
                CellSpectrum { barred: set(&barred), allowed: allowed.as_deref().map(set), pinned: Vec::new() };
            spectrum.cell_mut(cell).pinned.extend(pin.map(|offset| low + offset));
            if instance.with_spectrum(spectrum.clone()).is_err() {
                spectrum.cell_mut(cell).pinned.clear();
            }
        }
        instance.with_spectrum(spectrum).unwrap()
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
pub fn snapshot(name: &str, step: usize) -> Snapshot {
    Snapshot::of(Moment::new(built_in(name, Options::default()), step))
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
    (prop_oneof![instances(6, 3), limited_instances(6, 3)], options())
        .prop_map(|(instance, options)| record(Recipe::new(instance, options)))
}
