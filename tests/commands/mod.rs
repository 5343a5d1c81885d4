//! The real binary, as scripts use it.

mod bounds;
mod experiments;
mod exports;
mod files;
mod interference;
mod live_plans;
mod logs;
mod plans;
mod replays;
mod sites;
mod solving;
mod student;
mod worksheets;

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
    assert!(shell.ok("list").contains("stand-in") && shell.ok("man").contains("HEXSPAN SOLVE"));
}
