use serde_json::Value;

use super::Shell;

const ROWS: &str = "cell,channel\nA,0\nE,2\nF,0\nD,4\nB,4\nG,2\nD,9\nF,6\nF,11\nC,8\nG,13\nA,6\n";

fn steps(shell: &Shell, arguments: &str) -> Vec<Value> {
    shell.ok(&format!("trace {arguments}")).lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn each_row_is_one_step_and_no_phase_follows_unless_asked() {
    let shell = Shell::new();
    shell.write("mine.csv", ROWS);
    let replay = steps(&shell, "island --replay mine.csv");
    let mut rows = "cell,channel\n".to_owned();
    for step in replay.iter().filter(|step| step["moves"] != serde_json::json!([])) {
        assert_eq!(step["kind"], "place");
        let cell = char::from(b'A' + step["cell"].as_u64().unwrap() as u8);
        rows += &format!("{cell},{}\n", step["moves"][0]["to"]);
    }
    assert_eq!(rows, ROWS);
    assert_eq!(steps(&shell, "island --replay mine.csv --then compression").last().unwrap()["span"], 12);
    shell.ok("export island --replay mine.csv -o again.csv");
    assert!(shell.ok("verify island again.csv").contains("span 13"));
}

#[test]
fn a_cells_first_row_is_its_control_carrier() {
    let shell = Shell::new();
    shell.ok("export SAMPLES/../invented.scen -o plan.csv");
    shell.ok("export SAMPLES/../invented.scen --replay plan.csv -o again.csv");
    assert_eq!(shell.read("again.csv"), shell.read("plan.csv"));
}

#[test]
fn too_many_rows_are_refused_by_line_and_too_few_are_told() {
    let shell = Shell::new();
    shell.write("more.csv", &format!("{ROWS}A,40\n"));
    assert!(shell.piped("trace island --replay more.csv", "").err.contains("more.csv:14: cell A needs 2 channels"));
    shell.write("fewer.csv", "cell,channel\nB,3\n");
    let outcome = shell.piped("trace island --replay fewer.csv", "");
    assert!(outcome.status == 0 && outcome.err.contains("leaves 11 calls without a channel"));
}

#[test]
fn a_broken_rule_is_told_and_leaves_no_hindsight() {
    let shell = Shell::new();
    shell.write("bad.csv", &ROWS.replace("B,4", "B,1"));
    let outcome = shell.piped("trace island --replay bad.csv --outlook 600", "");
    assert!(outcome.err.contains("bad.csv breaks a rule: cell A channel 0 and cell B channel 1"));
    assert!(outcome.out.lines().nth(5).unwrap().contains("\"outlook\":[null,null]"));
}

#[test]
fn a_trace_is_named_as_one() {
    let shell = Shell::new();
    shell.write("run.jsonl", &shell.ok("trace island"));
    for line in ["solve run.jsonl", "trace island --replay run.jsonl"] {
        assert!(shell.piped(line, "").err.contains("run.jsonl:1: the file is a trace"));
    }
}
