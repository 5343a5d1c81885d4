//! The solver's targets: `cargo bench --bench solver [-- SECTION...]`. See docs/performance.md.

#[path = "../tests/support/literal.rs"]
mod literal;
mod support;

use std::path::Path;
use std::time::Duration;

use hexspan::internals::{self, Bound, Effort, Monitor, problem, search};
use hexspan::{Instance, Options};
use support::{median, network, peak_megabytes, report, run_sections, seeded, timed};

fn main() {
    // `scale` is first because it reads the process's peak memory.
    run_sections(&[
        ("scale", scale),
        ("plain", plain),
        ("tuples", tuples),
        ("threads", threads),
        ("planning", planning),
    ]);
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
        let mut effort = Effort::default();
        (effort.restarts, effort.threads) = (Some(1500), threads);
        timed(|| search(problem(&p2), &Options::default(), &effort, &Bound::default(), &Monitor::default())).1
    };
    let (one, two): (Vec<_>, Vec<_>) = (0..5).map(|_| (time_on(1), time_on(2))).unzip();
    let ratio = median(one).div_duration_f64(median(two));
    report("restarts on 2 threads", format!("{ratio:.2} times one"), "1.8", ratio >= 1.8);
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

fn tuples() {
    let (p2, mut options) = (hexspan::load("p2").unwrap(), Options::default());
    options.tuple = 3;
    let time = median((0..15).map(|_| timed(|| hexspan::solve(&p2, &options)).1).collect());
    report("p2 with --tuple 3", format!("{time:.1?}"), "56 ms", time <= Duration::from_millis(56));
}
