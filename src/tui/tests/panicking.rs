//! The binary has no way to panic on request, so this test runs itself in a pseudo-terminal.

#[path = "../../../tests/support/pty.rs"]
mod pty;

use crate::explorer::{Explorer, Exporter};
use crate::formats::Source;
use crate::timeline::run_file::Session;
use crate::tui::{App, Colours, Theme};

const IS_CHILD: &str = "HEXSPAN_TEST_PANIC";

#[test]
fn a_panic_gives_the_terminal_back_and_can_be_read() {
    if std::env::var_os(IS_CHILD).is_some() {
        return explore_until_export_panics();
    }
    let this_program = std::env::current_exe().unwrap();
    let this_test = "tui::tests::panicking::a_panic_gives_the_terminal_back_and_can_be_read";
    let args = ["--exact", this_test, "--nocapture"];
    let variables = [(IS_CHILD, "1"), ("RUST_BACKTRACE", "0")];
    let mut terminal = pty::Terminal::run(this_program.to_str().unwrap(), &args, &variables);
    terminal.shows("demo").press(":export never.svg\r");
    terminal.is_given_back().shows("a fault in a job");
    assert_eq!(terminal.exit_status(), 101);
}

fn explore_until_export_panics() {
    let exporter = Exporter { contents: |_, _| panic!("a fault in a job"), ..crate::export::EXPORTER };
    let mut explorer = Explorer::new(exporter);
    let source = Source::instance("demo".as_ref()).unwrap();
    explorer.open(Session::open(&source).unwrap(), source);
    _ = crate::tui::run(App::new(explorer, Theme::new(Colours::Full, false)));
}
