//! A budget of changes against steepest descent: `cargo bench --features internals --bench retune`.
//! See docs/performance.md.

mod support;

use std::path::Path;
use std::process::Command;

use serde_json::Value;
use support::report;

fn main() {
    let names = ["HEXSPAN_COST259", "HEXSPAN_RETUNE_PEER", "HEXSPAN_COST259_PEER"];
    let [Ok(folder), Ok(descent), Ok(checker)] = names.map(std::env::var) else {
        return println!("skipped: set {}", names.join(", "));
    };
    let scratch = tempfile::tempdir().unwrap();
    let bench = Bench { scenario: format!("{folder}/siemens1.scen"), descent, checker, scratch: scratch.path() };
    for seed in 1..=3 {
        let free = bench.solve(&format!("--seed {seed} -o good.json"));
        std::fs::write(scratch.path().join("aged.json"), bench.peer(&bench.descent, "age", &["good.json"])).unwrap();
        for budget in [30, 100] {
            bench.against_descent(seed, budget);
        }
        let unlimited = bench.retuned(10_000);
        let measured = format!("{unlimited:.2}, against {free:.2} for the free search");
        report(&format!("plan {seed}, any number of changes"), measured, "within 5%", unlimited <= 1.05 * free);
    }
}

struct Bench<'a> {
    scenario: String,
    descent: String,
    checker: String,
    scratch: &'a Path,
}

impl Bench<'_> {
    fn against_descent(&self, seed: u32, budget: usize) {
        let told = self.peer(&self.descent, "descend", &["aged.json", &budget.to_string()]);
        let figures: Vec<f64> = told.split_whitespace().filter_map(|word| word.parse().ok()).collect();
        let [_, before, descended] = figures[..] else { panic!("the peer said {told}") };
        let reached = self.retuned(budget);
        let ratio = (before - reached) / (before - descended);
        let measured = format!("{before:.2} to {reached:.2}, and by descent {descended:.2}: {ratio:.3} times the gain");
        report(&format!("plan {seed}, {budget} changes"), measured, "1.04 times", ratio >= 1.04);
    }

    fn retuned(&self, budget: usize) -> f64 {
        let reached = self.solve(&format!("--keep aged.json --changes {budget} -o new.json"));
        let verdict = self.peer(&self.checker, "check", &["new.json"]);
        assert_eq!(verdict.trim(), format!("0 rules broken, interference {reached:.4}"));
        reached
    }

    fn solve(&self, flags: &str) -> f64 {
        let mut command = Command::new(env!("CARGO_BIN_EXE_hexspan"));
        command.args(["solve", &self.scenario]).args("--aim interference --time 10 --threads 2 --json".split(' '));
        let output = command.args(flags.split(' ')).current_dir(self.scratch).output().unwrap();
        serde_json::from_slice::<Value>(&output.stdout).unwrap()["interference"].as_f64().unwrap()
    }

    fn peer(&self, program: &str, verb: &str, arguments: &[&str]) -> String {
        let mut command = Command::new(program);
        command.args([verb, &self.scenario]).args(arguments).current_dir(self.scratch);
        String::from_utf8(command.output().unwrap().stdout).unwrap()
    }
}
