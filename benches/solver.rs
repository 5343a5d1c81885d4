//! The solver's targets: `cargo bench --features internals --bench solver [-- SECTION...]`. See docs/performance.md.

#[path = "../tests/support/literal.rs"]
mod literal;
mod support;

use std::path::Path;
use std::time::Duration;

use hexspan::internals::{self, Bound, Effort, Monitor, problem, search};
use hexspan::{Instance, Options};
use support::{median, network, peak_megabytes, report, run_sections, seeded, time_of, timed};

fn main() {
    // `scale` is first because it reads the process's peak memory.
    run_sections(&[
        ("scale", scale),
        ("plain", plain),
        ("tuples", tuples),
        ("threads", threads),
        ("planning", planning),
        ("worksheets", worksheets),
    ]);
}

fn run_time(instance: &Instance, seed: u64) -> Duration {
    time_of(|| hexspan::solve(instance, &seeded(seed)))
}

fn scale() {
    let large = network(100, 100);
    let small = network(25, 40);
    // In turns, so that a change in the machine's load falls on both sizes.
    let both = |seed| (run_time(&large, seed), run_time(&small, seed));
    let (large_times, small_times): (Vec<_>, Vec<_>) = (1..=15).map(both).unzip();
    let time = median(large_times);
    let megabytes = peak_megabytes();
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
        time_of(|| literal.run(&literal.order(&draws, |d, r, max| (d + r) % max), 2, 3))
    };
    let slow = median((1..=5).map(run_literally).collect());
    let ratio = slow.div_duration_f64(time);
    report("against the literal transcription", format!("{slow:.0?}, {ratio:.0} times"), "100 times", ratio >= 100.0);
}

fn threads() {
    let p2 = hexspan::load("p2").unwrap();
    let time_on = |threads| {
        let mut effort = Effort::default();
        effort.restarts = Some(1500);
        effort.threads = threads;
        time_of(|| search(problem(&p2), &Options::default(), &effort, &Bound::default(), &Monitor::default()))
    };
    let (one, two): (Vec<_>, Vec<_>) = (0..5).map(|_| (time_on(1), time_on(2))).unzip();
    let ratio = median(one).div_duration_f64(median(two));
    report("restarts on 2 threads", format!("{ratio:.2} times one"), "1.8", ratio >= 1.8);
}

fn planning() {
    many_sites();
    mending();
    cost_259();
}

fn many_sites() {
    let mut dice = internals::Dice::new(1);
    let mut degrees = |from: f64| from + f64::from(dice.among(0..=3_000_000)) / 1e6;
    let rows: String = (0..50_000).map(|site| format!("s{site},{},{},3\n", degrees(48.0), degrees(9.0))).collect();
    let mut options = hexspan::ReadOptions::default();
    options.reuse = Some("own=5,1200=2,2.1km=1".to_owned());
    let time = time_of(|| hexspan::parse_with(format!("site,lat,lon,demand\n{rows}"), &options).unwrap());
    report("50,000 sites", format!("{time:.0?}"), "2 s", time.as_secs_f64() <= 2.0);
}

fn mending() {
    let p6 = hexspan::load("p6").unwrap();
    let options = Options::default();
    let effort = Effort::default();
    let old = hexspan::solve(&p6, &options).unwrap().assignment;
    let mut least_kept = usize::MAX;
    let mut worst = Duration::ZERO;
    for cell in 0..p6.cell_count() {
        let mut demand = p6.demands();
        demand[cell] += 2;
        let grown = internals::from_pairs(&demand, problem(&p6).pairs().collect());
        let problem = problem(&grown);
        let (kept, time) =
            timed(|| internals::mend(problem, &old, &options, &effort, &Bound::of(problem), &Monitor::default()).kept);
        least_kept = least_kept.min(kept);
        worst = worst.max(time);
    }
    let measured = format!("{least_kept} of 470 kept, worst {worst:.0?}");
    report("mending p6, each cell in turn", measured, "1 s", worst.as_secs_f64() < 1.0);
}

fn cost_259() {
    let Some(folder) = std::env::var_os("HEXSPAN_COST259") else {
        println!("skip COST 259: set HEXSPAN_COST259 to the folder of its files");
        return;
    };
    for name in ["Swisscom", "siemens1"] {
        let path = Path::new(&folder).join(format!("{name}.scen"));
        let mut whole = 0;
        let mut worst = Duration::ZERO;
        for seed in 1..=50 {
            let (is_valid, time) = timed(|| {
                let instance = hexspan::load(&path).unwrap();
                let solution = hexspan::solve(&instance, &seeded(seed)).unwrap();
                hexspan::verify(&instance, &solution.assignment).is_empty()
            });
            whole += usize::from(is_valid);
            worst = worst.max(time);
        }
        let is_met = whole == 50 && worst.as_secs_f64() <= 2.0;
        report(name, format!("{whole} of 50 seeds whole, worst {worst:.0?}"), "2 s", is_met);
        let opening = time_of(|| internals::opened(&path));
        report(&format!("{name} in the explorer"), format!("{opening:.0?}"), "1 s", opening.as_secs_f64() <= 1.0);
    }
}

fn tuples() {
    let p2 = hexspan::load("p2").unwrap();
    let mut options = Options::default();
    options.tuple = 3;
    let time = median((0..15).map(|_| time_of(|| hexspan::solve(&p2, &options))).collect());
    report("p2 with --tuple 3", format!("{time:.1?}"), "56 ms", time <= Duration::from_millis(56));
}

fn worksheets() {
    let folder = tempfile::tempdir().unwrap();
    let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_hexspan"));
    command.args(["worksheet", "--count", "30", "-o"]).arg(folder.path());
    let (output, time) = timed(|| command.output().unwrap());
    assert!(output.status.success());
    report("30 worksheets with their keys", format!("{time:.2?}"), "5 s", time <= Duration::from_secs(5));
}
