//! The honeycomb's targets: `cargo bench --features internals --bench honeycomb [-- SECTION...]`.
//! See docs/performance.md.

mod support;

use std::path::Path;
use std::time::Duration;

use hexspan::Instance;
use hexspan::internals::{self, share_that_stays};
use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};
use support::{peak_megabytes, read_sites, report, run_sections, site_list};

fn main() {
    run_sections(&[("quality", quality), ("speed", speed)]);
}

fn quality() {
    new_sites("city", &hexspan::load("city").unwrap());
    let Some(folder) = std::env::var_os("HEXSPAN_COST259") else {
        println!("skip siemens1: set HEXSPAN_COST259 to the folder of its file");
        return;
    };
    let siemens = hexspan::load(Path::new(&folder).join("siemens1.scen")).unwrap();
    let (positions, quality, _) = internals::honeycomb(&siemens);
    let is_met = quality.sites_in_one_piece == 1.0
        && quality.nearest_within_two >= 0.88
        && quality.east >= 0.98
        && quality.north >= 0.94;
    report("siemens1", format!("{quality:.3?}"), "1, 0.88, 0.98, 0.94", is_met);
    let across =
        positions.iter().map(|hex| hex.column).max().unwrap() - positions.iter().map(|hex| hex.column).min().unwrap();
    let down = positions.iter().map(|hex| hex.row).max().unwrap() - positions.iter().map(|hex| hex.row).min().unwrap();
    let size = [2 * across + 5, down + 1];
    report("its tiles, in characters", format!("{size:?}"), "108 by 33", size[0] <= 108 && size[1] <= 33);
    new_sites("siemens1", &siemens);
}

/// Each new site has three sectors, and lies a little way from one site towards another.
fn new_sites(name: &str, instance: &Instance) {
    const TRIES: usize = 200;
    let places = internals::places(instance);
    let laid_out = |added: &[[f64; 2]]| {
        let rows = places.iter().chain(added).enumerate().map(|(cell, [x, y])| format!("c{cell},{x},{y},1\n"));
        internals::honeycomb(&read_sites(rows.fold("cell,x,y,demand\n".to_owned(), |list, row| list + &row), "own=2")).0
    };
    let before = laid_out(&[]);
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let mut stays = Vec::new();
    while stays.len() < TRIES {
        let [from, towards] = [(); 2].map(|()| places[random.random_range(0..places.len())]);
        // That would be more sectors on an old mast.
        if from == towards {
            continue;
        }
        let share = random.random_range(0.05..0.3);
        let place = [0, 1].map(|axis| from[axis] + share * (towards[axis] - from[axis]));
        stays.push(share_that_stays(&before, &laid_out(&[place; 3])));
    }
    stays.sort_by(f64::total_cmp);
    let enough = stays.iter().filter(|&&share| share >= 0.9).count();
    let measured = format!("median {:.3}, least {:.3}, 0.9 in {enough} of {TRIES}", stays[TRIES / 2], stays[0]);
    report(&format!("cells of {name} that stay after a new site"), measured, "0.9", enough == TRIES);
}

fn speed() {
    for (sectors, allowed) in [(1_000, 100), (10_000, 1_000), (100_000, 10_000)] {
        let (_, quality, time) = internals::honeycomb(&read_sites(site_list(sectors), "own=3,0=2,1km=1"));
        let measured = format!("{time:.1?}, {:.0} MB, {quality:.2?}", peak_megabytes());
        let is_met = time <= Duration::from_millis(allowed) && peak_megabytes() <= 600.0;
        report(&format!("the honeycomb of {sectors} sectors"), measured, &format!("{allowed} ms, 600 MB"), is_met);
    }
}
