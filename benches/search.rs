//! The targets of `--refine` and of hindsight: `cargo bench --bench search [-- SECTION...]`.
//! See docs/performance.md.

mod support;

use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::time::Duration;

use hexspan::internals::{self, HexNetwork, problem};
use hexspan::{Effort, Instance};
use rand::SeedableRng;
use rand::rngs::ChaCha8Rng;
use rand::seq::SliceRandom;
use support::{median, report, run_sections, seeded, timed};

fn main() {
    run_sections(&[
        ("optima", optima),
        ("outlook", outlook),
        ("patterns", patterns),
        ("philadelphia", philadelphia),
        ("geom", geom),
        ("unit", unit),
    ]);
}

/// The span and the bound of `solve --refine --time SECONDS --threads 2`.
fn refine(instance: &Instance, seed: u64, seconds: u64) -> (u32, u32) {
    let mut effort = Effort::default();
    (effort.refine, effort.time, effort.threads) = (true, Some(Duration::from_secs(seconds)), 2);
    let outcome = hexspan::search(instance, &seeded(seed), &effort, |_| ControlFlow::Continue(())).unwrap();
    assert!(hexspan::verify(instance, &outcome.assignment).is_empty());
    (outcome.assignment.score().span, outcome.standing.lower_bound.unwrap())
}

/// The same from the program that `HEXSPAN_PEER` names, if there is one.
fn peer(instance: &Instance, seconds: u64) -> Option<(u32, u32)> {
    let (program, folder) = (std::env::var_os("HEXSPAN_PEER")?, tempfile::tempdir().unwrap());
    let path = folder.path().join("instance.col");
    std::fs::write(&path, internals::write_instance(instance, &path).unwrap().value).unwrap();
    let mut command = std::process::Command::new(program);
    let output = command.arg(path).args(["--time", &seconds.to_string(), "--threads", "2"]).output().unwrap();
    let theirs: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    Some(["span", "bound"].map(|key| theirs[key].as_u64().unwrap() as u32).into())
}

/// Reports one instance beside the peer, and gives our span and bound.
fn contest(name: &str, instance: &Instance, seconds: u64, target: u32) -> (u32, u32) {
    let ((span, bound), theirs) = (refine(instance, 1, seconds), peer(instance, seconds));
    let beside = theirs.map_or(String::new(), |(span, bound)| format!("; peer {span}, bound {bound}"));
    let is_ahead = theirs.is_none_or(|theirs| span <= theirs.0 && bound >= theirs.1);
    report(
        name,
        format!("{span}, bound {bound}{beside}"),
        &format!("{target}, never behind"),
        span <= target && is_ahead,
    );
    (span, bound)
}

fn folder(variable: &str) -> Option<PathBuf> {
    let folder = std::env::var_os(variable).map(PathBuf::from);
    folder.is_none().then(|| println!("skip: set {variable} to the folder of its files"));
    folder
}

/// The same problem as a bare matrix, with its cells in another order.
fn shuffled(instance: &Instance, seed: u64) -> Instance {
    let mut place: Vec<u32> = (0..instance.cell_count() as u32).collect();
    place.shuffle(&mut ChaCha8Rng::seed_from_u64(seed));
    let mut demand = vec![0; place.len()];
    problem(instance).demands().into_iter().zip(&place).for_each(|(calls, &cell)| demand[cell as usize] = calls);
    internals::from_pairs(
        &demand,
        problem(instance).pairs().map(|[a, b, gap]| [place[a as usize], place[b as usize], gap]).collect(),
    )
}

fn optima() {
    for number in 1..=11 {
        let given = hexspan::load(format!("p{number}")).unwrap();
        // Far apart, so that no two searches share a greedy run.
        let cases =
            (0..10).map(|case| 1 + 100 * case).flat_map(|seed| [(given.clone(), seed), (shuffled(&given, seed), seed)]);
        let (results, times): (Vec<_>, Vec<_>) =
            cases.map(|(instance, seed)| timed(|| refine(&instance, seed, 5))).unzip();
        let proven = results.iter().filter(|(span, bound)| span == bound).count();
        let worst = times.iter().copied().max().unwrap();
        let measured =
            format!("{} proven {proven} of 20 times, median {:.0?}, worst {worst:.0?}", results[0].1, median(times));
        report(&format!("p{number}"), measured, "all within 1 s", proven == 20 && worst.as_secs_f64() <= 1.0);
    }
}

fn outlook() {
    let ((exact, steps, _), time) = timed(|| internals::outlook("demo", Duration::from_secs(5)));
    report(
        "outlook of demo",
        format!("exact at {exact} of {steps} steps in {time:.0?}"),
        "all, in 5 s",
        exact == steps,
    );
    let ((.., first), time) = timed(|| internals::outlook("p11", Duration::from_secs(2)));
    report("first costly step of p11", format!("{first:?} in {time:.0?}"), "step 4, in 2 s", first == Some(4));
}

/// The narrowest plan in which each step east or south-east adds a fixed number around a circle.
fn best_regular(separation: &[u32], demand: u32) -> u32 {
    let reach = separation.len() as i32 - 1;
    let steps =
        (-reach..=reach).flat_map(|q| (-reach..=reach).map(move |r| (q, r, (q.abs() + r.abs() + (q + r).abs()) / 2)));
    let is_possible = |&period: &i32| {
        let is_apart = |a: i32, b: i32, (q, r, distance): (i32, i32, i32)| {
            let offset = (a * q + b * r).rem_euclid(period);
            !(1..=reach).contains(&distance) || offset.min(period - offset) as u32 >= separation[distance as usize]
        };
        (0..period).any(|a| (0..period).any(|b| steps.clone().all(|step| is_apart(a, b, step))))
    };
    (separation[0] as i32..).find(is_possible).unwrap() as u32 * demand - 1
}

fn patterns() {
    let cases: [(u32, &[u32], u32, u32); 7] = [
        (30, &[5, 2, 1], 8, 8),
        (12, &[5, 2, 1], 10, 10),
        (30, &[5, 2, 1], 7, 9),
        (30, &[7, 3, 2, 1], 6, 6),
        (20, &[3, 1, 1, 1], 12, 12),
        (15, &[2, 2, 1], 8, 8),
        (25, &[9, 4, 2], 4, 5),
    ];
    for (side, separation, least, most) in cases {
        let network =
            HexNetwork { rows: side, columns: side, separation: separation.into(), demand: least..=most, hot_spots: 0 };
        let name = format!("{side}x{side}, separations {separation:?}, demand {least}-{most}");
        contest(&name, &network.generate(1).unwrap(), 3, best_regular(separation, most));
    }
}

fn philadelphia() {
    let Some(folder) = folder("HEXSPAN_PHILADELPHIA") else { return };
    for (number, span) in (1..).zip([426, 426, 257, 252, 239, 179, 855, 524, 1713]) {
        contest(&format!("P{number}"), &hexspan::load(folder.join(format!("P{number}.json"))).unwrap(), 3, span);
    }
}

/// Each instance of a list of `instance,span`, with that span.
fn listed(folder: &Path, list: &str) -> Vec<(Instance, u32)> {
    let text = std::fs::read_to_string(folder.join(list)).unwrap();
    let rows = text.lines().skip(1).filter_map(|line| line.trim().split_once(','));
    rows.map(|(name, span)| (hexspan::load(folder.join(format!("{name}.col"))).unwrap(), span.parse().unwrap()))
        .collect()
}

fn geom() {
    let Some(folder) = folder("HEXSPAN_GEOM") else { return };
    let results: Vec<_> =
        listed(&folder, "baseline.csv").iter().map(|(it, span)| contest(&it.name(), it, 3, *span)).collect();
    let (sum, proven) = (results.iter().map(|it| it.0).sum::<u32>(), results.iter().filter(|it| it.0 == it.1).count());
    report("GEOM", format!("sum {sum}, {proven} proven"), "4505, 12", sum <= 4505 && proven >= 12);
}

fn unit() {
    let Some(folder) = folder("HEXSPAN_GEOM") else { return };
    let (mut optimal, mut proven) = (0, 0);
    for (given, optimum) in listed(&folder, "unit-optima.csv") {
        let instance = internals::from_pairs(&vec![1; given.cell_count()], problem(&given).pairs().collect());
        let (span, bound) = contest(&format!("{} with demand 1", given.name()), &instance, 10, optimum);
        assert!(bound <= optimum, "a proof is wrong");
        (optimal, proven) = (optimal + usize::from(span == optimum), proven + usize::from(span == bound));
    }
    report(
        "GEOM with demand 1",
        format!("{optimal} optimal, {proven} proven"),
        "16, 14",
        optimal >= 16 && proven >= 14,
    );
}
