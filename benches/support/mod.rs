//! What the benchmarks share.

// Each benchmark uses its own part of this.
#![allow(dead_code)]

use std::time::{Duration, Instant};

use hexspan::internals::HexNetwork;
use hexspan::{Instance, Options};

/// A hex network with separations 5 2 1 and a mean demand of 20.
pub fn network(rows: u32, columns: u32) -> Instance {
    HexNetwork { rows, columns, separation: vec![5, 2, 1], demand: 10..=30, hot_spots: 0 }.generate(1).unwrap()
}

pub fn timed<T>(work: impl FnOnce() -> T) -> (T, Duration) {
    let started = Instant::now();
    let result = std::hint::black_box(work());
    (result, started.elapsed())
}

pub fn time_of<T>(work: impl FnOnce() -> T) -> Duration {
    let (_, time) = timed(work);
    time
}

pub fn median(mut times: Vec<Duration>) -> Duration {
    times.sort_unstable();
    times[times.len() / 2]
}

/// The most memory that this process has held so far, in MB, where the system tells.
pub fn peak_megabytes() -> f64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let kilobytes =
        status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.trim_end_matches("kB").trim().parse::<f64>().ok());
    kilobytes.map_or(f64::NAN, |kilobytes| kilobytes / 1000.0)
}

pub fn report(work: &str, measured: String, target: &str, is_met: bool) {
    println!("{} {work}: {measured} (target: {target})", if is_met { "ok  " } else { "MISS" });
}

pub fn seeded(seed: u64) -> Options {
    let mut options = Options::default();
    options.seed = seed;
    options
}

/// Runs the sections that the command line names, or all.
pub fn run_sections(sections: &[(&str, fn())]) {
    let wanted: Vec<String> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    for (name, section) in sections {
        if wanted.is_empty() || wanted.iter().any(|word| word == name) {
            section();
        }
    }
}
