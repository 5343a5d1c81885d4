//! Bad, odd and frozen files, and closed pipes.

use std::process::Stdio;

use super::*;

#[test]
fn bad_input_exits_with_2_and_says_where_and_why() {
    let shell = Shell::new();
    shell.write("bad.json", "{\n\"demand\": [-1]}");
    shell.write("order.json", "[0, 0]");
    for (line, message) in [
        ("solve nowhere", "nowhere: there is no such file"),
        ("solve bad.json", "bad.json:2: -1 is negative. Use whole numbers"),
        ("bad.json", "bad.json:2"),
        ("solve .", "cannot read it"),
        ("demo", "hexspan solve"),
        ("learn", "hexspan solve"),
        ("solve demo --order order.json", "order.json: the order names call 0 twice"),
        ("solve demo --tuple 1", "from 2 to"),
        ("solve demo --time 0", "above 0"),
        ("solve demo -o plan.txt", ".json or .csv"),
        ("convert bad.json -o bad.json", "would replace the input"),
        ("export demo --step 999 -o x.svg", "no step 999"),
        ("generate hex --rows 90000 --columns 90000", "past the limit"),
    ] {
        let outcome = shell.piped(line, "");
        assert!(
            outcome.status == 2 && outcome.out.is_empty() && outcome.err.contains(message),
            "{line}: {}",
            outcome.err
        );
    }
}

#[test]
fn degenerate_instances_work_in_every_command() {
    let shell = Shell::new();
    for (demand, matrix) in [("", ""), ("0", "[3]"), ("1", "[3]"), ("2, 2", "[0, 0], [0, 0]")] {
        shell.write("x.json", &format!(r#"{{"demand": [{demand}], "matrix": [{matrix}]}}"#));
        let plan = shell.json("solve x.json --refine --json -o plan.csv");
        assert!(plan["span"] == 0 && plan["optimal"] == true);
        for line in [
            "verify x.json plan.csv",
            "trace x.json",
            "bound x.json",
            "experiment x.json",
            "export x.json -o x.svg",
            "export x.json -o x.html",
        ] {
            shell.ok(line);
        }
    }
}

#[test]
fn a_closed_pipe_is_quiet() {
    let mut trace = std::process::Command::new(env!("CARGO_BIN_EXE_hexspan"));
    let mut child = trace.args(["trace", "p10"]).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}

#[test]
fn files_of_version_1_open_whole() {
    let shell = Shell::new();
    for name in ["hex.json", "matrix.json", "graph.json", "pairs.json", "matrix.csv", "band.col"] {
        assert_eq!(shell.ok(&format!("verify SAMPLES/{name} SAMPLES/plan.json")), "valid: span 5, Y 2.00\n", "{name}");
        assert_eq!(shell.json(&format!("bound SAMPLES/{name} --json"))["lower_bound"], 5);
    }
    shell.ok("verify SAMPLES/hex.json SAMPLES/plan.csv");
    shell.ok("convert SAMPLES/hex.json -o copy.json");
    let parsed = |text: &str| serde_json::from_str::<Value>(text).unwrap();
    assert_eq!(parsed(&shell.read("copy.json")), parsed(include_str!("../samples/v1/hex.json")));
}

#[test]
fn no_command_writes_over_an_input() {
    let shell = Shell::new();
    shell.ok("solve example-1 -o plan.csv");
    shell.ok("convert example-1 -o net.json");
    shell.write("order.json", "[3, 2, 1, 0]");
    for (line, input) in [
        ("export example-1 --assignment plan.csv -o ./plan.csv", "plan.csv"),
        ("export example-1 --order order.json -o order.json", "order.json"),
        ("solve example-1 --order order.json -o order.json", "order.json"),
        ("shrink example-1 --order order.json -o order.json", "order.json"),
        ("convert net.json -o net.json", "net.json"),
    ] {
        let (before, outcome) = (shell.read(input), shell.piped(line, ""));
        assert!(outcome.status == 2 && outcome.err.contains("would replace") && shell.read(input) == before, "{line}");
    }
}

#[test]
fn an_inferred_layout_is_told_in_one_line() {
    let outcome = Shell::new().piped("bound -", "N,E,\n5,2,4\n2,5,3");
    assert_eq!(
        outcome.err,
        "note: standard input: 2 cells named by the top row, demands from the last column, 7 calls\n"
    );
}

#[test]
fn files_of_version_2_open_whole() {
    let shell = Shell::new();
    shell.ok("verify SAMPLES/../v2/spectrum.json SAMPLES/../v2/plan.json");
    let frozen: Value = serde_json::from_str(include_str!("../samples/v2/plan.json")).unwrap();
    for name in ["spectrum.json", "spectrum.run.json"] {
        shell.ok(&format!("export SAMPLES/../v2/{name} -o plan.json"));
        assert_eq!(serde_json::from_str::<Value>(&shell.read("plan.json")).unwrap()["channels"], frozen["channels"]);
    }
}

#[test]
fn every_released_flag_is_still_there() {
    let shell = Shell::new();
    for line in include_str!("../samples/released-flags.txt").lines() {
        let (command, flags) = line.split_once(": ").unwrap();
        let help = shell.ok(format!("{command} --help").trim());
        for flag in flags.split_whitespace() {
            assert!(help.split([' ', '\n']).any(|word| word == flag), "{command} {flag}");
        }
    }
}
