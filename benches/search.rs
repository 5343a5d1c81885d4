//! The targets of `--refine` and of hindsight: `cargo bench --features internals --bench search [-- SECTION...]`.
//! See docs/performance.md.

mod support;

use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::time::Duration;

use hexspan::internals::{self, HexNetwork, Reviewed, problem};
use hexspan::{Aim, Effort, Instance};
use rand::SeedableRng;
use rand::rngs::ChaCha8Rng;
use rand::seq::SliceRandom;
use support::{median, report, run_sections, seeded, timed};

fn main() {
    run_sections(&[
        ("optima", optima),
        ("hindsight", hindsight),
        ("patterns", patterns),
        ("philadelphia", philadelphia),
        ("geom", geom),
        ("unit", unit),
        ("interference", interference),
        ("untimed", untimed),
        ("cores", cores),
    ]);
}

/// What a solver has reached: the span of its plan, and its lower bound.
#[derive(Clone, Copy)]
struct Reached {
    span: u32,
    bound: u32,
}

impl Reached {
    fn is_proven(&self) -> bool {
        self.span == self.bound
    }
}

/// As `solve --refine --time SECONDS --threads 2`.
fn refine(instance: &Instance, seed: u64, seconds: u64) -> Reached {
    let mut effort = Effort::default();
    effort.refine = true;
    effort.time = Some(Duration::from_secs(seconds));
    effort.threads = 2;
    let outcome = hexspan::search(instance, &seeded(seed), &effort, |_| ControlFlow::Continue(())).unwrap();
    assert!(hexspan::verify(instance, &outcome.assignment).is_empty());
    Reached { span: outcome.assignment.score().span, bound: outcome.standing.lower_bound.unwrap() }
}

/// The same from the program that `HEXSPAN_PEER` names, if there is one.
fn peer(instance: &Instance, seconds: u64) -> Option<Reached> {
    let program = std::env::var_os("HEXSPAN_PEER")?;
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("instance.col");
    std::fs::write(&path, internals::write_instance(instance, &path).unwrap().value).unwrap();
    Some(ask_peer(&program, &path, seconds))
}

fn ask_peer(program: &std::ffi::OsStr, path: &Path, seconds: u64) -> Reached {
    let mut command = std::process::Command::new(program);
    let output = command.arg(path).args(["--time", &seconds.to_string(), "--threads", "2"]).output().unwrap();
    let theirs: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    let number = |key: &str| theirs[key].as_u64().unwrap() as u32;
    Reached { span: number("span"), bound: number("bound") }
}

/// Reports one instance beside the peer, and gives what we reached.
fn contest(name: &str, instance: &Instance, seconds: u64, target: u32) -> Reached {
    let ours = refine(instance, 1, seconds);
    let mut measured = format!("{}, bound {}", ours.span, ours.bound);
    let mut is_behind = false;
    if let Some(theirs) = peer(instance, seconds) {
        measured += &format!("; peer {}, bound {}", theirs.span, theirs.bound);
        is_behind = ours.span > theirs.span || ours.bound < theirs.bound;
    }
    report(name, measured, &format!("{target}, never behind"), ours.span <= target && !is_behind);
    ours
}

fn folder(variable: &str) -> Option<PathBuf> {
    let folder = std::env::var_os(variable).map(PathBuf::from);
    if folder.is_none() {
        println!("skip: set {variable} to the folder of its files");
    }
    folder
}

/// The same problem as a bare matrix, with its cells in another order.
fn shuffled(instance: &Instance, seed: u64) -> Instance {
    let mut place: Vec<u32> = (0..instance.cell_count() as u32).collect();
    place.shuffle(&mut ChaCha8Rng::seed_from_u64(seed));
    let mut demand = vec![0; place.len()];
    for (cell, calls) in problem(instance).demands().into_iter().enumerate() {
        demand[place[cell] as usize] = calls;
    }
    let pairs = problem(instance).pairs().map(|[a, b, gap]| [place[a as usize], place[b as usize], gap]);
    internals::from_pairs(&demand, pairs.collect())
}

fn optima() {
    for number in 1..=11 {
        let given = hexspan::load(format!("p{number}")).unwrap();
        let mut results = Vec::new();
        let mut times = Vec::new();
        for case in 0..10 {
            // Far apart, so that no two searches share a greedy run.
            let seed = 1 + 100 * case;
            for instance in [given.clone(), shuffled(&given, seed)] {
                let (reached, time) = timed(|| refine(&instance, seed, 5));
                results.push(reached);
                times.push(time);
            }
        }
        let proven = results.iter().filter(|reached| reached.is_proven()).count();
        let bound = results[0].bound;
        let worst = times.iter().copied().max().unwrap();
        let measured = format!(
            "{bound} proven {proven} of 20 times, median {:.0?}, worst {} ms",
            median(times),
            worst.as_millis()
        );
        report(&format!("p{number}"), measured, "all within 1 s", proven == 20 && worst.as_secs_f64() <= 1.0);
    }
}

fn hindsight() {
    const SEEDS: u64 = 20;
    let review = |name: &str, seed: u64| internals::review(name, seeded(seed), Duration::from_secs(5));
    for name in ["demo", "p11"] {
        let (reviewed, time) = timed(|| review(name, 1));
        let measured = format!("exact at {} of {} steps in {time:.0?}", reviewed.exact_steps, reviewed.steps);
        report(&format!("hindsight of {name}"), measured, "all, in 5 s", reviewed.exact_steps == reviewed.steps);
    }
    for name in ["p2", "p6"] {
        let runs: Vec<Reviewed> = (1..=SEEDS).map(|seed| review(name, seed)).collect();
        let times: Vec<Duration> = runs.iter().map(|run| run.first_loss.map_or(Duration::MAX, |(_, at)| at)).collect();
        let in_time = times.iter().filter(|time| time.as_secs_f64() <= 1.0).count() as u64;
        let measured = format!("{in_time} of {SEEDS} seeds, median {:.0?}", median(times));
        report(&format!("first loss of {name}"), measured, "all within 1 s", in_time == SEEDS);
        let widest = runs.iter().map(|run| run.mean_gap).fold(0.0, f64::max);
        let mean = runs.iter().map(|run| run.mean_gap).sum::<f64>() / SEEDS as f64;
        let measured = format!("{mean:.2} apart, {widest:.2} for the worst seed");
        report(&format!("limits of {name} after 5 s"), measured, "2", widest <= 2.0);
    }
}

/// The narrowest plan in which each step east or south-east adds a fixed number around a circle.
fn best_regular(separation: &[u32], demand: u32) -> u32 {
    let mut period = separation[0] as i32;
    loop {
        for east in 0..period {
            if (0..period).any(|south_east| keeps_separations(separation, period, east, south_east)) {
                return period as u32 * demand - 1;
            }
        }
        period += 1;
    }
}

/// Whether every cell in reach, `q` steps east and `r` south-east, is far enough around the circle.
fn keeps_separations(separation: &[u32], period: i32, east: i32, south_east: i32) -> bool {
    let reach = separation.len() as i32 - 1;
    for q in -reach..=reach {
        for r in -reach..=reach {
            let distance = (q.abs() + r.abs() + (q + r).abs()) / 2;
            let offset = (east * q + south_east * r).rem_euclid(period);
            let gap = offset.min(period - offset) as u32;
            if (1..=reach).contains(&distance) && gap < separation[distance as usize] {
                return false;
            }
        }
    }
    true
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
    let mut bounds = Vec::new();
    for (number, span) in (1..).zip([426, 426, 257, 252, 239, 179, 855, 524, 1713]) {
        let instance = hexspan::load(folder.join(format!("P{number}.json"))).unwrap();
        bounds.push(contest(&format!("P{number}"), &instance, 10, span).bound);
    }
    let [p6, p8] = [bounds[5], bounds[7]];
    report("bounds of P6 and P8", format!("{p6}, {p8}"), "178, 524", p6 >= 178 && p8 == 524);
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
    let mut sum = 0;
    let mut gaps = 0;
    let mut proven = 0;
    for (instance, target) in listed(&folder, "baseline.csv") {
        let reached = contest(&instance.name(), &instance, 10, target);
        sum += reached.span;
        gaps += reached.span - reached.bound;
        proven += usize::from(reached.is_proven());
    }
    let is_met = sum <= 4505 && gaps <= 25 && proven >= 13;
    report("GEOM", format!("sum {sum}, gaps {gaps}, {proven} proven"), "4505, 25, 13", is_met);
}

fn unit() {
    let Some(folder) = folder("HEXSPAN_GEOM") else { return };
    let mut optimal = 0;
    let mut proven = 0;
    for (given, optimum) in listed(&folder, "unit-optima.csv") {
        let instance = internals::from_pairs(&vec![1; given.cell_count()], problem(&given).pairs().collect());
        let reached = contest(&format!("{} with demand 1", given.name()), &instance, 10, optimum);
        assert!(reached.bound <= optimum, "a proof is wrong");
        optimal += usize::from(reached.span == optimum);
        proven += usize::from(reached.is_proven());
    }
    let is_met = optimal >= 16 && proven >= 14;
    report("GEOM with demand 1", format!("{optimal} optimal, {proven} proven"), "16, 14", is_met);
}

/// The peer tries each core by itself. It must never find a plan under the bound.
fn cores() {
    let Some(program) = std::env::var_os("HEXSPAN_CPSAT") else { return println!("skip cores: set HEXSPAN_CPSAT") };
    let mut names: Vec<String> = (1..=11).map(|number| format!("p{number}")).collect();
    if let Some(folder) = folder("HEXSPAN_GEOM") {
        let files = ["20", "20a", "20b", "40", "40a", "40b"].map(|size| folder.join(format!("GEOM{size}.col")));
        names.extend(files.iter().map(|file| file.display().to_string()));
    }
    let file = tempfile::Builder::new().suffix(".json").tempfile().unwrap();
    for name in names {
        let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_hexspan"));
        let output = command.args(["bound", &name, "--time", "5", "--json", "-o"]).arg(file.path()).output().unwrap();
        let told: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
        let bound = told["lower_bound"].as_u64().unwrap() as u32;
        let core = hexspan::load(file.path()).unwrap();
        let reached = ask_peer(&program, file.path(), 10);
        let verdict = if reached.bound >= bound { "confirmed" } else { "undecided" };
        let size = format!("{} cells and {} calls", core.cell_count(), core.call_count());
        let measured = format!("{size}, {verdict} (the peer has {} to {})", reached.bound, reached.span);
        report(&format!("{} needs {bound}", core.name()), measured, "never refuted", reached.span >= bound);
    }
}

/// What the program that `HEXSPAN_COST259_PEER` names prints, if there is one.
fn cost_259_peer(command: &str, scenario: &Path, argument: impl AsRef<std::ffi::OsStr>) -> Option<String> {
    let mut peer = std::process::Command::new(std::env::var_os("HEXSPAN_COST259_PEER")?);
    let output = peer.arg(command).arg(scenario).arg(argument).output().unwrap();
    Some(String::from_utf8(output.stdout).unwrap().trim().to_owned())
}

/// As `solve --aim interference --time SECONDS --threads 2`. The peer checks the plan, where there is one.
fn least_interference(scenario: &Path, seed: u64, seconds: u64) -> f64 {
    let instance = hexspan::load(scenario).unwrap();
    let mut effort = Effort::default();
    effort.aim = Aim::Interference;
    effort.time = Some(Duration::from_secs(seconds));
    effort.threads = 2;
    let plan = hexspan::search(&instance, &seeded(seed), &effort, |_| ControlFlow::Continue(())).unwrap().assignment;
    assert!(hexspan::verify(&instance, &plan).is_empty());
    let least = instance.interference(&plan).unwrap();

    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, serde_json::json!({"channels": plan.channels(), "control": plan.control()}).to_string())
        .unwrap();
    if let Some(verdict) = cost_259_peer("check", scenario, file.path()) {
        assert_eq!(verdict, format!("0 rules broken, interference {least:.4}"));
    }
    least
}

/// The whole command without `--time`, from reading the list to writing it back.
fn untimed() {
    let folder = tempfile::tempdir().unwrap();
    for sectors in [1_000, 10_000, 100_000] {
        std::fs::write(folder.path().join("list.csv"), support::site_list(sectors)).unwrap();
        let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_hexspan"));
        command.args("solve list.csv --reuse own=3,0=2,1km=1 --band 1-80 --aim interference".split(' '));
        command.args(["--to", "sites", "-o", "out.csv"]).current_dir(&folder);
        let (output, time) = timed(|| command.output().unwrap());
        let is_met = output.status.success() && time <= Duration::from_secs(10);
        report(&format!("--aim interference on {sectors} sectors"), format!("{time:.1?}"), "10 s", is_met);
    }
}

fn interference() {
    let Some(folder) = folder("HEXSPAN_COST259") else { return };
    let [siemens, swisscom] = ["siemens1", "Swisscom"].map(|name| folder.join(format!("{name}.scen")));
    for (scenario, seeds, seconds, target) in
        [(&siemens, 3, 10, 3.08), (&swisscom, 3, 10, 27.2), (&siemens, 1, 60, 2.7)]
    {
        let reached: Vec<f64> = (1..=seeds).map(|seed| least_interference(scenario, seed, seconds)).collect();
        let name = format!("{} in {seconds} s", scenario.file_stem().unwrap().display());
        report(
            &name,
            format!("{reached:.2?}"),
            &format!("under {target}"),
            reached.iter().all(|&least| least < target),
        );
    }
    // The baseline uses one core, so the two can run side by side.
    std::thread::scope(|scope| {
        for scenario in [&siemens, &swisscom] {
            scope.spawn(move || {
                if let Some(verdict) = cost_259_peer("anneal", scenario, "100") {
                    println!("peer {} in 100 s: {verdict}", scenario.file_stem().unwrap().display());
                }
            });
        }
    });
}
