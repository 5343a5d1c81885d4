#[path = "../../tests/support/literal.rs"]
mod literal;

use literal::{Channels, Literal};
use proptest::prelude::*;

use super::*;
use crate::formats::builtin;
use crate::model::{CallId, Details, Geometry, Instance, check};
use crate::testing::{instances, matrix, options, seeded, worked_example};

/// Keeps each event with the channels after it.
struct Log {
    channels: Channels,
    steps: Vec<(Event, Channels)>,
}

impl Observer for Log {
    fn step(&mut self, event: Event, moves: &[Move]) {
        for change in moves {
            assert_eq!(self.channels[change.call.index()].replace(change.to), change.from);
        }
        self.steps.push((event, self.channels.clone()));
    }
}

fn log(instance: &Instance, options: &Options) -> Vec<(Event, Channels)> {
    let mut log = Log { channels: vec![None; instance.call_count()], steps: Vec::new() };
    solve(instance.problem(), options, &mut log);
    log.steps
}

fn span(name: &str, options: &Options) -> u32 {
    solve(builtin::instance(name).problem(), options, &mut Unobserved).score.span
}

fn assert_equals_literal(instance: &Instance, options: &Options) {
    let literal = Literal::new(&instance.problem().demands(), &matrix(instance));
    let keys = Keys::new(instance.problem(), options.ordering, options.seed);
    let order = literal.order(&keys.draw, |d, r, max| match options.ordering {
        Ordering::Paper => (d + r) % max,
        Ordering::Weighted => d + r,
        Ordering::Degree => d,
    });
    assert!(Order::new(instance.problem(), options).calls().iter().map(|call| call.index()).eq(order.iter().copied()));
    let steps = log(instance, options);
    let after = |phase| steps.iter().rfind(|(event, _)| event.phase() <= Some(phase)).unwrap().1.clone();
    let swaps = steps.iter().map(|(event, _)| match *event {
        Event::Swap { tried, .. } | Event::SwapsFailed { tried, .. } => tried,
        _ => 0,
    });
    let ours = ([Phase::Assignment, Phase::Compression, Phase::Smoothing].map(after), swaps.sum());
    assert_eq!(ours, literal.run(&order, options.tuple, options.clique));
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn the_engine_equals_the_literal_pseudo_code(instance in instances(7, 3), options in options()) {
        assert_equals_literal(&instance, &options);
    }
}

#[test]
fn the_engine_equals_the_literal_pseudo_code_on_real_networks() {
    for (name, clique) in [("demo", 3), ("demo", 6), ("standin-30", 5), ("p9", 3)] {
        for seed in 1..=3 {
            assert_equals_literal(&builtin::instance(name), &Options { seed, clique, ..Options::default() });
        }
    }
}

#[test]
fn the_worked_example_number_for_number() {
    let [a, b, c, d, e] = [0, 1, 2, 3, 4].map(CallId::new);
    let place = |call, forces| Event::Place { call, forces };
    let triangle = Triangle { v: b, u: e, x: a, u_channel: 0, p: 0, extra: 1 };
    let expected: [(Event, &[u32]); 9] = [
        (place(e, false), &[0]),
        (place(c, true), &[0, 2]),
        (Event::SwapsFailed { call: c, tried: 1 }, &[0, 2]),
        (place(a, true), &[0, 2, 4]),
        (Event::Swap { call: a, tried: 2 }, &[0, 3, 1]),
        (place(d, false), &[0, 3, 1, 3]),
        (place(b, true), &[0, 3, 1, 3, 5]),
        (Event::SwapsFailed { call: b, tried: 3 }, &[0, 3, 1, 3, 5]),
        (Event::Compress { iteration: 1, triangles: [triangle].into() }, &[0, 4, 2, 4, 0]),
    ];
    let steps = log(&builtin::instance("example-2"), &worked_example());
    for ((event, channels), (wanted, in_order)) in steps[2..].iter().zip(expected) {
        assert_eq!(*event, wanted);
        assert_eq!([e, c, a, d, b].iter().filter_map(|call| channels[call.index()]).collect::<Vec<_>>(), in_order);
    }
    assert_eq!(steps[11].0, Event::CompressionEnd { iterations: 1, stuck: Stuck::SharedTop([c, d]) });
}

#[test]
fn mean_spans_agree_with_the_specification() {
    let table = [
        ("p2", Ordering::Paper, [442.2, 437.6]),
        ("p6", Ordering::Paper, [267.2, 264.7]),
        ("p11", Ordering::Paper, [78.7, 76.4]),
        ("p2", Ordering::Weighted, [432.3, 431.8]),
        ("p6", Ordering::Weighted, [261.9, 261.1]),
        ("p11", Ordering::Weighted, [73.7, 73.1]),
    ];
    for (name, ordering, expected) in table {
        let instance = builtin::instance(name);
        let run =
            |seed| solve(instance.problem(), &Options { seed, ordering, ..Options::default() }, &mut Unobserved).phases;
        let runs: Vec<_> = (1..=100).map(run).collect();
        for (phase, expected) in [0, 2].into_iter().zip(expected) {
            let spans: Vec<f64> = runs.iter().map(|phases| f64::from(phases[phase].1.span)).collect();
            let mean = spans.iter().sum::<f64>() / 100.0;
            let variance = spans.iter().map(|span| (span - mean).powi(2)).sum::<f64>() / 99.0;
            // Both figures are means of 100 runs; allow three standard errors of their difference.
            assert!(
                (mean - expected).abs() < 3.0 * (2.0 * variance / 100.0).sqrt(),
                "{name} {ordering}: {mean} against {expected}"
            );
        }
    }
}

/// Run files hold a seed and not its steps, so a seed must never change its meaning.
#[test]
fn a_seed_gives_the_same_run_in_every_release() {
    let p2 = builtin::instance("p2");
    assert_eq!(Keys::new(p2.problem(), Ordering::Paper, 1).draw[..4], [693, 595, 53, 460]);
    assert_eq!([1, 2, 3].map(|seed| span("p2", &Options { seed, ..Options::default() })), [440, 441, 441]);
}

#[test]
fn a_common_divisor_scales_the_same_plan() {
    let p6 = builtin::instance("p6");
    let tripled = Geometry::Pairs(p6.problem().pairs().map(|[a, b, gap]| [a, b, 3 * gap]).collect());
    let tripled = Instance::new(&p6.problem().demands(), tripled, Details::default()).unwrap();
    let channels = |instance: &Instance| log(instance, &Options::default()).pop().unwrap().1;
    assert!(channels(&p6).iter().map(|channel| channel.map(|channel| 3 * channel)).eq(channels(&tripled)));
}

#[test]
fn the_least_sizes_are_the_basic_run_and_larger_ones_can_win() {
    let sized = |seed, tuple, clique| Options { seed, tuple, clique, ..Options::default() };
    assert_eq!(sized(1, 2, 3), Options::default());
    assert!((1..20).any(|seed| span("demo", &sized(seed, 3, 3)) < span("demo", &sized(seed, 2, 3))));
    assert!((1..20).any(|seed| span("demo", &sized(seed, 2, 5)) < span("demo", &sized(seed, 2, 3))));
}

#[test]
fn a_larger_clique_gets_past_a_shared_top() {
    let p11 = builtin::instance("p11");
    let gets_past = |seed| {
        let [basic, larger] = [3, 5].map(|clique| log(&p11, &Options { seed, clique, ..Options::default() }));
        let stuck = basic
            .iter()
            .position(|(event, _)| matches!(event, Event::CompressionEnd { stuck: Stuck::SharedTop(_), .. }));
        stuck.is_some_and(|step| larger[step].0.kind() == "clique")
    };
    assert!((1..50).any(gets_past));
}

#[test]
fn a_run_cut_short_still_ends_on_a_valid_plan() {
    struct Impatient;
    impl Observer for Impatient {
        fn out_of_time(&mut self) -> bool {
            true
        }
    }
    let p2 = builtin::instance("p2");
    let solution = solve(p2.problem(), &Options { tuple: 9, ..Options::default() }, &mut Impatient);
    assert!(solution.cut_short);
    assert_eq!(check(p2.problem(), &solution.assignment).next(), None);
}

#[test]
fn the_demo_shows_every_phase_at_work() {
    let steps = log(&builtin::instance("demo"), &Options::default());
    let count = |kind| steps.iter().filter(|(event, _)| event.kind() == kind).count();
    assert!(count("swap") >= 1 && count("swaps-failed") >= 1 && count("compress") >= 2 && count("lower") >= 1);
}
