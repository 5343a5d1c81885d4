//! The real binary in a pseudo-terminal.

mod explorer;
mod shells;

use std::time::Duration;

use crate::pty::*;
use portable_pty::PtySize;

const HEXSPAN: &str = env!("CARGO_BIN_EXE_hexspan");

impl Terminal {
    fn start(args: &[&str]) -> Self {
        Self::run(HEXSPAN, args, &[])
    }
}

#[test]
fn a_search_that_is_told_to_end_saves_its_best_plan() {
    for signal in ["INT", "TERM", "HUP"] {
        let folder = tempfile::tempdir().unwrap();
        let plan = folder.path().join("plan.csv");
        let plan = plan.to_str().unwrap();
        let mut terminal = Terminal::start(&["solve", "city", "--aim", "interference", "--time", "1000", "-o", plan]);
        assert_eq!(terminal.shows("interference").signal(signal).exit_status(), 130);
        assert!(std::process::Command::new(HEXSPAN).args(["verify", "city", plan]).output().unwrap().status.success());
    }
}
