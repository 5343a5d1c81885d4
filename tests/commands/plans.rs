//! A user's own plan on the command line.

use super::*;

const SHEET: &str = include_str!("../samples/cases/two-sites.csv");
const READING: &str = "--reuse own=3,0=2,1.5km=1 --band 1-40";

fn with_sheet() -> Shell {
    let shell = Shell::new();
    shell.write("sheet.csv", SHEET);
    shell
}

#[test]
fn a_plan_is_exported_untouched_and_any_other_with_a_warning() {
    let shell = with_sheet();
    let export = |flags: &str| {
        let outcome = shell.piped(&format!("export sheet.csv {READING} {flags} --to sites -o out.csv"), "");
        (shell.read("out.csv") == SHEET, outcome.err)
    };
    let (is_untouched, said) = export("--plan sheet.csv");
    assert!(is_untouched && !said.contains("warning"), "{said}");
    let (is_untouched, said) = export("--assignment sheet.csv");
    assert!(!is_untouched && said.contains("moved 10 of the plan's 11 channels; --plan sheet.csv"), "{said}");
    let changed = shell.read("out.csv");
    export("--plan sheet.csv --then compression,smoothing");
    assert_eq!(shell.read("out.csv"), changed);
    let (is_untouched, said) = export("");
    assert!(!is_untouched && said.contains("the list's own was not used; --plan sheet.csv"), "{said}");
}

#[test]
fn the_trace_of_a_plan_is_one_step() {
    let shell = with_sheet();
    let step = shell.json(&format!("trace sheet.csv {READING} --plan sheet.csv"));
    assert_eq!((&step["kind"], &step["span"]), (&"import".into(), &28.into()));
    let piped = shell.piped(&format!("trace - {READING} --plan -"), SHEET);
    assert_eq!(serde_json::from_str::<Value>(&piped.out).unwrap(), step);
}

#[test]
fn a_plan_of_another_size_opens_with_the_cause() {
    let shell = Shell::new();
    shell.write("short.json", "[[0, 5], [2]]");
    let outcome = shell.piped("export island --plan short.json -o out.json", "");
    assert!(outcome.err.contains("has 2 cells, but the instance has 7") && outcome.err.contains("9 unserved"));
    assert_eq!(shell.piped("solve island --keep short.json", "").status, 2);
}

#[test]
fn solve_runs_the_greedy_with_the_options_of_a_replays_run_file() {
    let shell = Shell::new();
    let of_run_file = shell.json("solve SAMPLES/../v4/replay.run.json --json");
    assert_eq!(of_run_file["channels"], shell.json("solve island --json")["channels"]);
    assert_eq!((&of_run_file["objective"], &of_run_file["options"]["skip"]), (&"span".into(), &Value::Array(vec![])));
}

#[test]
fn a_run_file_with_both_a_start_and_placings_is_refused() {
    let shell = Shell::new();
    let both = include_str!("../samples/v4/replay.run.json").replacen("\"placings\"", "\"start\": [], \"placings\"", 1);
    let outcome = shell.piped("trace -", &both);
    assert!(outcome.status == 2 && outcome.err.contains("both `start` and `placings`"), "{}", outcome.err);
}

#[test]
fn a_span_that_leaves_calls_out_says_so() {
    let shell = Shell::new();
    let run = "p11 --band 1-71 --seed 3";
    let report = shell.ok(&format!("solve {run}"));
    let lacking = shell.json(&format!("solve {run} --json"))["phases"][2]["unserved"].as_u64().unwrap();
    let row = report.lines().find(|line| line.starts_with("smoothing")).unwrap();
    assert!(report.contains("unserved") && row.ends_with(&format!(" {lacking}")), "{report}");
    let trace = shell.piped(&format!("trace {run}"), "");
    let last: Value = serde_json::from_str(trace.out.lines().last().unwrap()).unwrap();
    assert!(last["unserved"] == lacking && trace.err.contains(&format!("{lacking} unserved")), "{}", trace.err);
}

#[test]
fn a_control_carrier_goes_by_the_name_of_its_cell() {
    let shell = Shell::new();
    shell.write("pair.scen", include_str!("../samples/cases/carriers.scen"));
    let report = shell.piped("verify pair.scen -", "[[1,4,7],[2,5,9]]").out;
    assert!(report.contains("the control carrier of cell 1 on channel 1") && !report.contains("ctl"), "{report}");
    assert_eq!(shell.json("solve pair.scen --pin 1/ctl=4 --json")["control"][0], 4);
    for line in ["bound pair.scen", "bound pair.scen --json", "solve pair.scen --band 1-7 --json"] {
        assert!(!shell.piped(line, "").out.contains("ctl"), "{line}");
    }
}

#[test]
fn a_proof_has_the_labels_of_its_cells() {
    let ring = "p band 5 5\ne 1 2 1\ne 2 3 1\ne 3 4 1\ne 4 5 1\ne 5 1 1\n";
    let solved: Value = serde_json::from_str(&Shell::new().piped("solve - --refine --json", ring).out).unwrap();
    assert_eq!(solved["proof"]["cells"], serde_json::json!([0, 1, 2, 3, 4]));
    assert_eq!(solved["proof"]["labels"], serde_json::json!(["1", "2", "3", "4", "5"]));
}

#[test]
fn old_run_files_keep_their_steps() {
    let shell = Shell::new();
    let kinds = |name: &str| {
        let trace = shell.ok(&format!("trace SAMPLES/../{name}.run.json"));
        trace.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()["kind"].to_string()).collect::<Vec<_>>()
    };
    assert_eq!(kinds("v3/mended").join(" "), r#""import" "compression-end" "done""#);
    assert_eq!(kinds("v4/replay").len(), 14);
}
