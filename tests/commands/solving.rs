//! `solve`, `verify` and `trace`.

use super::*;

#[test]
fn solve_prints_the_documented_fields_and_verify_accepts_them() {
    let shell = Shell::new();
    let plan = shell.json("solve p2 --json -o plan.CSV");
    let fields = ["version", "instance", "seed", "span", "lower_bound", "optimal"].map(|key| plan[key].to_string());
    assert_eq!(fields, ["1", "\"p2\"", "1", "440", "426", "false"]);
    assert!(
        plan["phases"][2]["phase"] == "smoothing" && plan["phases"][2]["y"] == plan["y"] && plan["seconds"].is_f64()
    );
    assert_eq!(shell.piped("verify p2 -", &plan.to_string()).out, "valid: span 440, Y 158.88\n");
    assert_eq!(shell.ok("verify p2 plan.CSV"), "valid: span 440, Y 158.88\n");
}

#[test]
fn verify_names_each_violation_and_exits_with_1() {
    let outcome = Shell::new().piped("verify example-1 -", "a,0,1\nb,7");
    let expected = "cell c needs 1 channel, but has 0\ncell a channel 0 and cell a channel 1 are 1 apart, but need \
        2\ninvalid: 2 violations\n";
    assert_eq!((outcome.status, outcome.out.as_str()), (1, expected));
}

#[test]
fn an_output_that_cannot_be_written_is_refused_before_the_search() {
    let shell = Shell::new();
    std::fs::create_dir(shell.0.path().join("folder.csv")).unwrap();
    for (output, remedy) in [("no/such.csv", "make its folder"), ("folder.csv", "the name of a file in it")] {
        let outcome = shell.piped(&format!("solve city --aim interference --time 1000 -o {output}"), "");
        assert!(outcome.status == 2 && outcome.out.is_empty() && outcome.err.contains(remedy), "{}", outcome.err);
    }
}

#[cfg(unix)]
#[test]
fn a_write_that_fails_leaves_the_old_file_and_prints_the_plan() {
    let shell = Shell::new();
    shell.write("plan.csv", "old");
    let script = format!("ulimit -f 1; exec '{}' solve p6 -o plan.csv", env!("CARGO_BIN_EXE_hexspan"));
    let output = std::process::Command::new("sh").args(["-c", &script]).current_dir(&shell.0).output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("limit on the size of files"));
    assert!(String::from_utf8_lossy(&output.stdout).contains("cell 0: "));
    assert_eq!((shell.read("plan.csv").as_str(), shell.0.path().read_dir().unwrap().count()), ("old", 1));
}

#[test]
fn the_trace_follows_the_worked_example() {
    let shell = Shell::new();
    shell.write("order.json", "[4, 2, 0, 3, 1]");
    let steps: Vec<Value> = shell
        .ok("trace example-2 --order order.json")
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect();
    assert!(steps.iter().enumerate().all(|(index, step)| step["step"] == index && step["y"].is_f64()));
    let compress = &steps[10];
    assert!(
        compress["phase"] == "compression"
            && compress["kind"] == "compress"
            && compress["span"] == 4
            && compress["triangles"][0]["extra"] == 1
    );
}

#[test]
fn a_time_limit_ends_a_run_that_would_not_end() {
    assert_eq!(Shell::new().json("solve p2 --tuple 30 --time 0.05 --json")["method"], "cut-short");
}

#[test]
fn a_spectrum_gives_a_status_and_an_old_plan_is_kept() {
    let shell = Shell::new();
    let tight = shell.piped("solve village --band 100-118 --json", "");
    let plan: Value = serde_json::from_str(&tight.out).unwrap();
    assert!(tight.status == 1 && plan["status"] == "impossible" && plan["conflict"]["cells"].is_array());
    assert_eq!(plan["unserved"].as_array().unwrap().iter().filter_map(Value::as_u64).sum::<u64>(), 1);
    let plan = shell.json("solve village --band 100-130 --refine --json -o old.csv");
    assert!(plan["status"] == "complete" && plan["top"] == 119 && plan["top_bound"] == 119 && plan["optimal"] == true);
    assert_eq!(shell.piped("verify village old.csv --bar 100", "").status, 1);
    let said = shell.ok("solve village --band 100-130 --bar 100 --keep old.csv");
    assert!(said.contains("kept 9 of 10 old channels, the most") && said.contains("drops 100, adds"), "{said}");
}

#[test]
fn refinement_proves_and_a_trace_has_the_hindsight() {
    let shell = Shell::new();
    shell.write("ring.csv", "source,target\na,b\nb,c\nc,d\nd,e\ne,a");
    let plan = shell.json("solve ring.csv --refine --json");
    assert!(plan["optimal"] == true && plan["lower_bound"] == 2 && plan["proof"]["cells"].is_array());
    let trace = shell.ok("trace village --outlook 600");
    let steps = trace.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    assert!(steps.clone().all(|step| step["outlook"].is_array() == (step["phase"] == "assignment")));
    assert_eq!(steps.map(|step| step["outlook"].clone()).rfind(Value::is_array), Some(serde_json::json!([25, 25])));
}

#[test]
fn the_library_cancels_a_search_and_still_gives_a_plan() {
    let (p2, mut effort) = (hexspan::load("p2").unwrap(), hexspan::Effort::default());
    effort.restarts = Some(u64::MAX);
    let outcome = hexspan::search(&p2, &Default::default(), &effort, |_| std::ops::ControlFlow::Break(())).unwrap();
    assert!(hexspan::verify(&p2, &outcome.assignment).is_empty() && hexspan::lower_bound(&p2) == Some(426));
}
