//! What the benchmarks share.

// Each benchmark uses its own part of this.
#![allow(dead_code)]

use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};
use std::time::{Duration, Instant};

use hexspan::internals::HexNetwork;
use hexspan::{Instance, Options, ReadOptions};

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

/// Three sectors on each site, scattered evenly, about 700 m from the next.
pub fn site_list(sectors: usize) -> String {
    let mut random = ChaCha8Rng::seed_from_u64(3);
    let side = (sectors as f64 / 3.0).sqrt() * 0.0063;
    let mut list = "cell,site,lat,lon,azimuth,demand,height_m,mount\n".to_owned();
    let mut place = [0.0; 2];
    for cell in 0..sectors {
        let site = cell / 3;
        if cell % 3 == 0 {
            place = [50.0 + side * random.random::<f64>(), 10.0 + 1.55 * side * random.random::<f64>()];
        }
        let [latitude, longitude] = place;
        let azimuth = (site * 10 + cell % 3 * 120) % 360;
        let demand = random.random_range(1..=3);
        list +=
            &format!("S{site:05}-{},S{site:05},{latitude:.5},{longitude:.5},{azimuth},{demand},30,roof\n", cell % 3);
    }
    list
}

pub fn read_sites(list: String, reuse: &str) -> Instance {
    let mut options = ReadOptions::default();
    options.reuse = Some(reuse.to_owned());
    hexspan::parse_with(list.as_bytes(), &options).unwrap().instance
}
