//! Bounds that others can check, and hindsight as data.

use serde_json::json;

use super::*;

/// A ring of five needs three channels, which no clique shows. The tail has no part in that.
const RING_WITH_TAIL: &str = "source,target\nA,B\nB,C\nC,D\nD,E\nE,A\nE,Tail\nTail,Tip\n";

#[test]
fn time_proves_more_and_the_core_needs_the_same_bound() {
    let shell = Shell::new();
    shell.write("ring.csv", RING_WITH_TAIL);
    let quick = shell.piped("bound ring.csv", "");
    assert!(quick.out.starts_with("ring: lower bound 1\n") && quick.err.contains("--time"));
    assert_eq!(shell.json("bound ring.csv --time 60 --json -o core.json")["lower_bound"], 2);
    let core: Value = serde_json::from_str(&shell.read("core.json")).unwrap();
    assert_eq!(core["labels"], json!(["A", "B", "C", "D", "E"]));
    let solved = shell.json("solve core.json --refine --json");
    assert_eq!((&solved["span"], &solved["optimal"]), (&json!(2), &json!(true)));
    shell.ok("bound ring.csv --time 60 -o core.col");
    assert!(shell.read("core.col").contains("c cell 5 is E\n"));
    assert_eq!(shell.json("solve core.col --refine --json")["span"], 2);
}

#[test]
fn a_core_keeps_its_band_and_only_the_calls_that_it_needs() {
    let shell = Shell::new();
    shell.write("net.json", r#"{"demand": [1, 9], "matrix": [[1, 0], [0, 2]]}"#);
    shell.ok("bound net.json --band 1-5 -o core.json");
    assert_eq!(shell.json("bound core.json --json")["impossible"], true);
    assert_eq!(serde_json::from_str::<Value>(&shell.read("core.json")).unwrap()["demand"], json!([4]));
}

#[test]
fn the_account_adds_up_to_the_final_span_and_says_what_is_not_proven() {
    let shell = Shell::new();
    for (name, time, is_all_proven) in [("island", 60.0, true), ("p6", 0.001, false)] {
        shell.ok(&format!("export {name} --to account --time {time} -o account.csv"));
        let text = shell.read("account.csv");
        let rows: Vec<Vec<&str>> = text.lines().map(|line| line.split(',').collect()).collect();
        assert_eq!(rows[0], ["step", "cell", "channel", "change", "proven"]);
        let sum: i64 = rows[1..].iter().map(|row| row[3].parse::<i64>().unwrap()).sum();
        assert_eq!(shell.json(&format!("solve {name} --json"))["span"], sum);
        assert_eq!(rows[1..].iter().all(|row| row[4] == "true"), is_all_proven, "{text}");
    }
}
