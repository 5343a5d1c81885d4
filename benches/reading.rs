//! The readers' targets: `cargo bench --features internals --bench reading`. See docs/performance.md.

mod support;

use std::time::Duration;

use hexspan::internals::{Source, read_assignment};
use support::{median, network, peak_megabytes, read_sites, report, site_list, time_of, timed};

fn main() {
    // The peak memory is the process's, so the files come in rising size.
    long_list_of_bars();
    nonsense();
    large_sheet();
    long_site_list();
    large_plan();
    sites_all_within_reach();
}

/// Every other channel is barred everywhere, and each cell bars one more.
fn long_list_of_bars() {
    let time_with = |cells: usize| {
        let barred: Vec<String> = (0..2 * cells).map(|place| (2 * place).to_string()).collect();
        let own: Vec<String> =
            (0..cells).map(|cell| format!(r#""{cell}": {{"barred": [{}]}}"#, 2 * cell + 1)).collect();
        let band = format!(r#"{{"barred": [{}], "cells": {{{}}}}}"#, barred.join(","), own.join(","));
        let text = format!(r#"{{"demand": {:?}, "pairs": [], "spectrum": {band}}}"#, vec![1; cells]);
        median((0..5).map(|_| time_of(|| hexspan::lower_bound(&hexspan::parse(&text).unwrap()))).collect())
    };
    let small = time_with(2_000);
    let large = time_with(20_000);
    let ratio = large.div_duration_f64(small);
    let measured = format!("{large:.1?}, {:.0} MB, {ratio:.1} times a tenth that size", peak_megabytes());
    report("40,000 barred channels and one more in each of 20,000 cells", measured, "15 times", ratio <= 15.0);
}

/// A ring of separation 0 keeps no pairs, but they must all be looked at.
fn sites_all_within_reach() {
    let rows = (0..100_000)
        .map(|site| format!("s{site},{},{}\n", 50.0 + f64::from(site / 300) / 1e3, f64::from(site % 300) / 1e3));
    let list = format!("site,lat,lon\n{}", rows.collect::<String>());
    let mut options = hexspan::ReadOptions::default();
    options.reuse = Some("own=1,500km=0,600km=1".to_owned());
    let (is_refused, time) = timed(|| hexspan::parse_with(&list, &options).is_err());
    let is_met = is_refused && time <= Duration::from_secs(2);
    report("refusing 100,000 sites that are all within reach", format!("{time:.2?}"), "2 s", is_met);
}

fn long_site_list() {
    let list = site_list(100_000);
    let time = median((0..5).map(|_| time_of(|| read_sites(list.clone(), "own=3,0=2,1km=1"))).collect());
    report("a list of 100,000 sectors", format!("{time:.2?}"), "1 s", time <= Duration::from_secs(1));
}

fn nonsense() {
    let (is_refused, time) = timed(|| hexspan::parse("1\n".repeat(5_000_000)).is_err());
    let megabytes = peak_megabytes();
    let is_met = is_refused && megabytes <= 200.0;
    report("10 MB of lines that hold 1", format!("{time:.1?}, {megabytes:.0} MB"), "200 MB", is_met);
}

fn large_sheet() {
    let time_with = |quote: &str| {
        let text = sheet(quote);
        time_of(|| hexspan::parse(text).unwrap())
    };
    let plain = time_with("");
    let megabytes = peak_megabytes();
    let quoted = time_with("\"");
    let is_met = plain <= Duration::from_secs(2) && megabytes <= 300.0;
    report("a sheet of 5,000 cells, 50 MB", format!("{plain:.2?}, {megabytes:.0} MB"), "2 s, 300 MB", is_met);
    report_quotes("that sheet", quoted, plain);
}

fn large_plan() {
    let instance = network(100, 100);
    let time_with = |quote: &str| {
        let rows: String = (0..200_000).map(|call| format!("{quote}{}{quote},{call}\n", call / 20)).collect();
        let source = Source::from_bytes("plan", format!("cell,channel\n{rows}"));
        median((0..5).map(|_| time_of(|| read_assignment(&source, &instance).unwrap())).collect())
    };
    let plain = time_with("");
    let quoted = time_with("\"");
    report_quotes("a plan of 200,000 rows", quoted, plain);
}

fn report_quotes(work: &str, quoted: Duration, plain: Duration) {
    let ratio = quoted.div_duration_f64(plain);
    report(&format!("{work} with quotes"), format!("{quoted:.2?}, {ratio:.1} times as long"), "2 times", ratio <= 2.0);
}

/// A row of 5,000 cells under a heading that is not hexspan's, with every field in `quote`s.
fn sheet(quote: &str) -> String {
    let line = |fields: Vec<String>| format!("{quote}{}{quote}\n", fields.join(&format!("{quote},{quote}")));
    let names = || (0..5000).map(|cell| format!("site {cell}"));
    let mut text = line([String::new()].into_iter().chain(names()).chain(["demand".to_owned()]).collect());
    for (row, name) in names().enumerate() {
        let gaps = (0..5000usize).map(|column| 3usize.saturating_sub(row.abs_diff(column)).to_string());
        text += &line([name].into_iter().chain(gaps).chain(["2".to_owned()]).collect());
    }
    text
}
