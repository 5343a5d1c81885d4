//! The real binary, as scripts use it.

use std::process::Stdio;

use serde_json::Value;
use tempfile::TempDir;

/// A folder to work in.
struct Shell(TempDir);

struct Outcome {
    status: i32,
    out: String,
    err: String,
}

impl Shell {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn piped(&self, line: &str, input: &str) -> Outcome {
        let words = line
            .split_whitespace()
            .map(|word| word.replace("SAMPLES", concat!(env!("CARGO_MANIFEST_DIR"), "/tests/samples/v1")));
        let output = assert_cmd::Command::new(env!("CARGO_BIN_EXE_hexspan"))
            .args(words)
            .current_dir(&self.0)
            .write_stdin(input)
            .output()
            .unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Outcome { status: output.status.code().unwrap(), out: text(output.stdout), err: text(output.stderr) }
    }

    #[track_caller]
    fn ok(&self, line: &str) -> String {
        let outcome = self.piped(line, "");
        assert_eq!(outcome.status, 0, "{line}: {}", outcome.err);
        outcome.out
    }

    fn json(&self, line: &str) -> Value {
        serde_json::from_str(&self.ok(line)).unwrap()
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    fn write(&self, name: &str, text: &str) {
        std::fs::write(self.0.path().join(name), text).unwrap();
    }
}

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
    let expected = "cell c needs 1 channel, but has 0\ncell a channel 0 and cell a channel 1 are 1 apart, but need 2\ninvalid: 2 violations\n";
    assert_eq!((outcome.status, outcome.out.as_str()), (1, expected));
}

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
fn a_plan_that_cannot_be_saved_is_still_printed() {
    let outcome = Shell::new().piped("solve example-1 -o no/such/plan.json", "");
    assert!(outcome.status == 2 && outcome.out.contains("cell a: 0 2") && outcome.err.contains("cannot write"));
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
fn a_closed_pipe_is_quiet() {
    let mut trace = std::process::Command::new(env!("CARGO_BIN_EXE_hexspan"));
    let mut child = trace.args(["trace", "p10"]).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}

#[test]
fn a_time_limit_ends_a_run_that_would_not_end() {
    assert_eq!(Shell::new().json("solve p2 --tuple 30 --time 0.05 --json")["method"], "cut-short");
}

#[test]
fn the_tools_fit_together() {
    let shell = Shell::new();
    shell.ok("generate hex --rows 3 --columns 4 --hot-spots 1 -o net.json");
    let plan = shell.json("solve net.json --json")["channels"].clone();
    for name in ["net.col", "net.csv"] {
        shell.ok(&format!("convert net.json -o {name}"));
        assert_eq!(shell.json(&format!("solve {name} --json"))["channels"], plan);
    }
    let table = shell.ok("experiment demo net.csv --seeds 5 --ordering paper,degree --without forced --csv");
    assert!(table.lines().count() == 9 && table.contains("\ndemo,paper,2,3,none,5,43,"));
    shell.ok("shrink demo");
    let small = shell.json("solve demo-shrunk.run.json --json");
    assert!(small["optimal"] == false && shell.json("solve demo-shrunk.run.json --refine --json")["optimal"] == true);
    assert_eq!(shell.piped("shrink demo", "").status, 2);
    assert!(
        shell.ok("list").contains("stand-in")
            && shell.ok("completions zsh").contains("--refine")
            && shell.ok("man").contains("HEXSPAN SOLVE")
    );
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
    assert_eq!(parsed(&shell.read("copy.json")), parsed(include_str!("samples/v1/hex.json")));
}

#[test]
fn exports_hold_every_channel_and_keep_names_as_text() {
    let shell = Shell::new();
    shell.ok("export p2 -o map.svg");
    let svg = shell.read("map.svg");
    let listed =
        svg.lines().filter(|line| line.contains("text-anchor=\"middle\">")).map(|line| line.split(' ').count() - 3);
    assert_eq!((svg.matches("<polygon").count(), listed.sum::<usize>()), (21, 481));
    shell.ok("export p2 -o p2.html");
    assert!(shell.read("p2.html").len() < 2_000_000);

    shell.write("x.json", r#"{"name": "<b>{{run}}", "labels": ["</script><i>&"], "demand": [2], "matrix": [[1]]}"#);
    for line in ["-o x.svg", "--view spectrum -o x.svg", "-o x.html"] {
        shell.ok(&format!("export x.json {line}"));
        let text = shell.read(line.rsplit(' ').next().unwrap());
        assert!(!text.contains("<i>") && !text.contains("<b>") && text.contains("&lt;b&gt;{{run}}"), "{line}");
    }
}

#[test]
fn a_cast_plays_to_the_final_screen() {
    let shell = Shell::new();
    shell.ok("export demo -o demo.cast");
    let events: Vec<Value> = shell.read("demo.cast").lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert!(events[0]["version"] == 2 && events[1..].is_sorted_by_key(|event| event[0].as_f64()));
    let mut terminal = vt100::Parser::new(36.try_into().unwrap(), 120.try_into().unwrap(), 0);
    events[1..].iter().for_each(|event| terminal.process(event[2].as_str().unwrap().as_bytes()));
    assert!(terminal.screen().contents().contains("span 45   Y 19.29"));
}
