use std::collections::HashMap;

use super::Shell;

fn rows(shell: &Shell, arguments: &str) -> Vec<HashMap<String, String>> {
    let csv = shell.ok(&format!("experiment {arguments} --csv"));
    let mut lines = csv.lines().map(|line| line.split(',').map(str::to_owned));
    let heading: Vec<String> = lines.next().unwrap().collect();
    lines.map(|fields| heading.iter().cloned().zip(fields).collect()).collect()
}

#[test]
fn the_summary_is_that_of_the_seeds_and_the_released_columns_come_first() {
    let shell = Shell::new();
    let released = "instance,ordering,tuple,clique,without,runs,bound,best,mean,gap,assigned,compressed,y,ms,";
    assert!(shell.ok("experiment island --each --refine --band 0-20 --csv").starts_with(released));
    let mut spans = Vec::new();
    for (seed, row) in (3..).zip(rows(&shell, "demo --seed 3 --seeds 6 --each")) {
        let span = shell.json(&format!("solve demo --seed {seed} --json"))["span"].to_string();
        assert_eq!([&row["seed"], &row["best"], &row["sd"]], [&seed.to_string(), &span, ""]);
        spans.push(span.parse::<f64>().unwrap());
    }
    let mean = spans.iter().sum::<f64>() / 6.0;
    let deviation = (spans.iter().map(|span| (span - mean).powi(2)).sum::<f64>() / 5.0).sqrt();
    let summary = &rows(&shell, "demo --seed 3 --seeds 6")[0];
    assert_eq!([&summary["mean"], &summary["sd"]], [&format!("{mean:.2}"), &format!("{deviation:.2}")]);
}

#[test]
fn the_bound_is_the_best_that_was_proven() {
    let shell = Shell::new();
    assert_eq!(shell.json("bound island --json")["lower_bound"], 10);
    assert_eq!(rows(&shell, "island")[0]["bound"], "11");
    assert_eq!(rows(&shell, "island --refine")[0]["refined"], "11");
}

#[test]
fn under_a_spectrum_only_whole_runs_are_compared() {
    let shell = Shell::new();
    let row = &rows(&shell, "island --band 100-130 --seeds 4")[0];
    assert_eq!([&row["bound"], &row["whole"], &row["unserved"]], ["111", "4", "0.00"]);
    assert!(row["assigned"] >= row["compressed"] && row["compressed"] >= row["mean"] && row["mean"].starts_with("11"));
    let row = &rows(&shell, "island --band 0-8 --seeds 4")[0];
    assert_eq!([&row["bound"], &row["best"], &row["gap"], &row["whole"]], ["impossible", "", "", "0"]);
}

#[test]
fn an_instance_with_a_spectrum_shrinks_to_one_that_keeps_it() {
    let shell = Shell::new();
    shell.ok("shrink demo --band 10-58 -o small.json");
    let greedy = shell.piped("solve small.json --json", "").out;
    let greedy: serde_json::Value = serde_json::from_str(&greedy).unwrap();
    let refined = shell.json("solve small.json --refine --json");
    assert!(greedy["optimal"] == false && refined["optimal"] == true);
    let channels: Vec<Vec<u32>> = serde_json::from_value(refined["channels"].clone()).unwrap();
    assert!(channels.len() < 13 && channels.concat().iter().all(|channel| (10..=58).contains(channel)));
}
