//! Instances and settings that the tests of several modules share.

use std::cell::Cell;
use std::sync::Arc;

use proptest::prelude::*;
use proptest::test_runner::{RngSeed, TestRunner};

use crate::engine::{Options, Ordering};
use crate::formats::builtin;
use crate::model::{Band, CellTerms, Channel, ChannelSet, Details, Geometry, Instance};
use crate::scene::Snapshot;
use crate::timeline::{Moment, Recipe, Timeline};

/// Random limits fall on this many channels from the start of the band.
const OFFSETS: Channel = 12;

/// The same cases on every run.
pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(2014), failure_persistence: None, ..ProptestConfig::default() }
}

/// Up to `cells` cells of demand up to `demand`, with zero demands, zero separations, common
/// divisors and separations wider than a machine word among them.
pub fn instances(cells: usize, demand: u32) -> impl Strategy<Value = Instance> {
    let widest_gap = prop_oneof![6 => 1..=5u32, 1 => Just(90u32)];
    let divisor = prop_oneof![3 => Just(1u32), 1 => 2..=3u32];
    (0..=cells, (widest_gap, divisor)).prop_flat_map(move |(count, (widest_gap, divisor))| {
        let demands = prop::collection::vec(0..=demand, count);
        let gaps = prop::collection::vec(prop_oneof![1 => Just(0), 3 => 1..=widest_gap], count * count);
        (demands, gaps).prop_map(move |(demands, gaps)| matrix_instance(&demands, &gaps, divisor))
    })
}

/// `gaps` is a square matrix, row by row, of which the upper half counts.
fn matrix_instance(demands: &[u32], gaps: &[u32], divisor: u32) -> Instance {
    let count = demands.len();
    let mut pairs = Vec::new();
    for a in 0..count {
        for b in a..count {
            pairs.push([a as u32, b as u32, gaps[a * count + b] * divisor]);
        }
    }
    Instance::new(demands, Geometry::Pairs(pairs), Details::default()).unwrap()
}

/// Small instances in a narrow band that starts at 0, 3 or 60, with barred channels, allowed lists and pins.
pub fn limited_instances(cells: usize, demand: u32) -> impl Strategy<Value = Instance> {
    let has_narrow_gaps = |instance: &Instance| instance.problem().pairs().all(|[_, _, gap]| gap <= 5);
    let small = instances(cells, demand).prop_filter("narrow", has_narrow_gaps);
    let band = (prop::sample::select(vec![0, 3, 60]), prop::option::weighted(0.85, 2..OFFSETS));
    let offsets = |most| prop::collection::vec(0..OFFSETS, 0..=most);
    let allowed = prop::option::weighted(0.2, offsets(6));
    let pin = prop::option::weighted(0.25, 0..OFFSETS);
    let terms_by_cell = prop::collection::vec((offsets(2), allowed, pin), cells);

    (small, band, offsets(2), terms_by_cell).prop_map(|(instance, (low, width), barred, terms_by_cell)| {
        let set = |offsets: &[u32]| ChannelSet::of(offsets.iter().map(|offset| low + offset));
        let band = width.map(|width| low..=low + width);
        // One channel is always barred, so that even an instance with no band is limited.
        let barred = set(&barred).union(&set(&[OFFSETS]));
        let mut band = Band { edges: band, barred, ..Band::default() };
        for (cell, (barred, allowed, pin)) in instance.problem().cells().zip(terms_by_cell) {
            *band.cell_mut(cell) =
                CellTerms { barred: set(&barred), allowed: allowed.as_deref().map(set), pinned: Vec::new() };
            if let Some(offset) = pin {
                band.pin(cell, low + offset);
            }
            if instance.with_band(band.clone()).is_err() {
                band.cell_mut(cell).pinned.clear();
            }
        }
        instance.with_band(band).unwrap()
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

/// Runs `check` on seeded cases, and adds up how many things it says that it has checked. A property whose assertion
/// is under an `if` holds that sum to a floor, so that it cannot pass by never getting there.
pub fn count_checks<S: Strategy>(cases: u32, strategy: S, check: impl Fn(S::Value) -> usize) -> usize {
    let checks = Cell::new(0);
    let outcome = TestRunner::new(seeded(cases)).run(&strategy, |case| {
        checks.set(checks.get() + check(case));
        Ok(())
    });
    outcome.unwrap();
    checks.get()
}
