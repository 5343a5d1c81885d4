//! The solver's targets: `cargo bench --bench solver [-- SECTION...]`. See docs/performance.md.

#[path = "../tests/support/literal.rs"]
mod literal;
mod support;

use std::path::Path;
use std::time::Duration;

use hexspan::internals::{self, Bound, Effort, Monitor, problem, search};
use hexspan::{Instance, Options};
use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;
use support::{median, network, peak_megabytes, report, timed};

fn main() {
    let wanted: Vec<String> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    // `scale` is first because it reads the process's peak memory.
    let sections: [(&str, fn()); 7] = [
        ("scale", scale),
        ("plain", plain),
        ("threads", threads),
        ("optima", optima),
        ("planning", planning),
        ("geom", geom),
        ("peer", peer),
    ];
    for (name, section) in sections {
        if wanted.is_empty() || wanted.iter().any(|word| word == name) {
            section();
        }
    }
}

fn seeded(seed: u64) -> Options {
    let mut options = Options::default();
    options.seed = seed;
    options
}

fn run_time(instance: &Instance, seed: u64) -> Duration {
    timed(|| hexspan::solve(instance, &seeded(seed))).1
}

fn scale() {
    let (large, small) = (network(100, 100), network(25, 40));
    // In turns, so that a change in the machine's load falls on both sizes.
    let both = |seed| (run_time(&large, seed), run_time(&small, seed));
    let (large_times, small_times): (Vec<_>, Vec<_>) = (1..=15).map(both).unzip();
    let (time, megabytes) = (median(large_times), peak_megabytes());
    let work = format!("one run, {} cells and {} calls", large.cell_count(), large.call_count());
    report(
        &work,
        format!("{time:.0?}, {megabytes:.0} MB"),
        "2 s, 300 MB",
        time.as_secs_f64() <= 2.0 && megabytes <= 300.0,
    );
    let ratio = time.div_duration_f64(median(small_times));
    report("against a tenth that size", format!("{ratio:.1} times"), "at most 15", ratio <= 15.0);
}

fn plain() {
    let p2 = hexspan::load("p2").unwrap();
    let time = median((1..=500).map(|seed| run_time(&p2, seed)).collect());
    report("one run of p2", format!("{time:.2?}"), "2.5 ms", time <= Duration::from_micros(2500));
    let cells = || problem(&p2).cells();
    let matrix: Vec<Vec<u32>> = cells().map(|a| cells().map(|b| problem(&p2).separation(a, b)).collect()).collect();
    let literal = literal::Literal::new(&problem(&p2).demands(), &matrix);
    let run_literally = |seed| {
        let draws = internals::draws(&p2, &seeded(seed));
        timed(|| literal.run(&literal.order(&draws, |d, r, max| (d + r) % max), 2, 3)).1
    };
    let slow = median((1..=5).map(run_literally).collect());
    let ratio = slow.div_duration_f64(time);
    report("against the literal transcription", format!("{slow:.0?}, {ratio:.0} times"), "100 times", ratio >= 100.0);
}

fn threads() {
    let p2 = hexspan::load("p2").unwrap();
    let time_on = |threads| {
        let effort = Effort { restarts: Some(1500), threads, ..Effort::default() };
        timed(|| search(problem(&p2), &Options::default(), &effort, &Bound::default(), &Monitor::default())).1
    };
    let (one, two): (Vec<_>, Vec<_>) = (0..5).map(|_| (time_on(1), time_on(2))).unzip();
    let ratio = median(one).div_duration_f64(median(two));
    report("restarts on 2 threads", format!("{ratio:.2} times one"), "1.8", ratio >= 1.8);
}

/// What `solve --refine --time SECONDS --threads 2` does. Gives the span, the bound and the monitor.
fn refine(instance: &Instance, seed: u64, seconds: u64) -> (u32, u32, Monitor) {
    let monitor = Monitor::default();
    let bound = Bound::of(problem(instance));
    let effort = Effort { refine: true, time: Some(Duration::from_secs(seconds)), threads: 2, restarts: None };
    let found = search(problem(instance), &seeded(seed), &effort, &bound, &monitor);
    assert!(hexspan::verify(instance, &found.assignment).is_empty());
    (found.score.span, bound.span, monitor)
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
        let proven = results.iter().filter(|(span, bound, _)| span == bound).count();
        let worst = times.iter().copied().max().unwrap();
        let measured =
            format!("{} proven {proven} of 20 times, median {:.0?}, worst {worst:.0?}", results[0].1, median(times));
        report(&format!("p{number}"), measured, "all within 1 s", proven == 20 && worst.as_secs_f64() <= 1.0);
    }
}

fn planning() {
    let mut dice = internals::Dice::new(1);
    let mut degrees = |from: f64| from + f64::from(dice.among(0..=3_000_000)) / 1e6;
    let rows: String = (0..50_000).map(|site| format!("s{site},{},{},3\n", degrees(48.0), degrees(9.0))).collect();
    let mut options = hexspan::ReadOptions::default();
    options.reuse = Some("own=5,1200=2,2.1km=1".to_owned());
    let time = timed(|| hexspan::parse_with(format!("site,lat,lon,demand\n{rows}"), &options).unwrap()).1;
    report("50,000 sites", format!("{time:.0?}"), "2 s", time.as_secs_f64() <= 2.0);

    let p6 = hexspan::load("p6").unwrap();
    let old = hexspan::solve(&p6, &Options::default()).unwrap().assignment;
    let replan = |cell: usize| {
        let mut demand = p6.demands();
        demand[cell] += 2;
        let grown = internals::from_pairs(&demand, problem(&p6).pairs().collect());
        let (problem, effort) = (problem(&grown), Effort::default());
        timed(|| {
            internals::replan(problem, &old, &Options::default(), &effort, &Bound::of(problem), &Monitor::default())
                .kept
        })
    };
    let (kept, times): (Vec<_>, Vec<_>) = (0..p6.cell_count()).map(replan).unzip();
    let (least, worst) = (kept.into_iter().min().unwrap(), times.into_iter().max().unwrap());
    report(
        "replanning p6, each cell in turn",
        format!("{least} of 470 kept, worst {worst:.0?}"),
        "1 s",
        worst.as_secs_f64() < 1.0,
    );

    let Some(folder) = std::env::var_os("HEXSPAN_COST259") else {
        return println!("skip COST 259: set HEXSPAN_COST259 to the folder of its files");
    };
    for name in ["Swisscom", "siemens1"] {
        let path = Path::new(&folder).join(format!("{name}.scen"));
        let is_valid = |seed| {
            let instance = hexspan::load(&path).unwrap();
            hexspan::verify(&instance, &hexspan::solve(&instance, &seeded(seed)).unwrap().assignment).is_empty()
        };
        let (valid, times): (Vec<_>, Vec<_>) = (1..=50).map(|seed| timed(|| is_valid(seed))).unzip();
        let (whole, worst) = (valid.iter().filter(|&&is_valid| is_valid).count(), times.into_iter().max().unwrap());
        report(
            name,
            format!("{whole} of 50 seeds whole, worst {worst:.0?}"),
            "2 s",
            whole == 50 && worst.as_secs_f64() <= 2.0,
        );
        let opening = timed(|| internals::opened(&path)).1;
        report(&format!("{name} in the explorer"), format!("{opening:.0?}"), "1 s", opening.as_secs_f64() <= 1.0);
    }
}

fn geom() {
    let Some(folder) = std::env::var_os("HEXSPAN_GEOM") else {
        return println!("skip GEOM: set HEXSPAN_GEOM to the folder of its files");
    };
    let baseline = std::fs::read_to_string(Path::new(&folder).join("baseline.csv")).unwrap();
    let mut sum = 0;
    for (name, to_beat) in baseline.lines().skip(1).filter_map(|line| line.trim().split_once(',')) {
        let (span, bound, _) = refine(&hexspan::load(Path::new(&folder).join(format!("{name}.col"))).unwrap(), 1, 3);
        report(name, format!("{span}, bound {bound}"), to_beat, span <= to_beat.parse().unwrap());
        sum += span;
    }
    report("GEOM, sum of spans", sum.to_string(), "4540", sum <= 4540);
}

fn peer() {
    let Some(program) = std::env::var_os("HEXSPAN_PEER") else {
        return println!("skip CP-SAT: set HEXSPAN_PEER to the program that runs it");
    };
    for name in ["p2", "p6"] {
        let file = format!("{}/instances/{name}.json", env!("CARGO_MANIFEST_DIR"));
        let output =
            std::process::Command::new(&program).args([&file, "--time", "15", "--threads", "2"]).output().unwrap();
        let theirs: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
        let (span, found_at) = (theirs["span"].as_u64().unwrap() as u32, theirs["found_at"].as_f64().unwrap());
        let time_to_match = |seed: u64| {
            let history = refine(&hexspan::load(&file).unwrap(), 1 + 100 * seed, 15).2.progress().history.clone();
            history.into_iter().find(|&(_, ours)| ours <= span).map_or(Duration::MAX, |(time, _)| time)
        };
        let worst = (0..10).map(time_to_match).max().unwrap();
        let measured =
            format!("its {span} (bound {}, found at {found_at} s) matched in {worst:.1?} at worst", theirs["bound"]);
        report(&format!("{name} beside CP-SAT"), measured, "1/100 of its time", worst.as_secs_f64() < found_at / 100.0);
    }
}
