//! The explorer, from taking the terminal over to giving it back.

use std::sync::mpsc::RecvTimeoutError;

use super::*;

#[test]
fn the_explorer_steps_p2_to_the_plan_that_solve_prints() {
    let solved = hexspan::solve(&hexspan::load("p2").unwrap(), &hexspan::Options::default()).unwrap();
    let cell_20: Vec<String> = solved.assignment.channels()[20].iter().map(u32::to_string).collect();
    let mut terminal = Terminal::start(&["p2", "--step", "3"]);
    terminal.shows("The order").press("\x1b[C").shows("placed 1/481").press("\x1b[F:cell 20\r");
    terminal
        .shows(&format!("span {} ", solved.score.span))
        .shows(&format!("Y {:.2}", solved.score.y))
        .shows(&cell_20.join(" "));
    assert_eq!(terminal.press("q").exit_status(), 0);
}

#[test]
fn the_terminal_is_given_back_however_the_explorer_ends() {
    assert_eq!(Terminal::start(&[]).shows("demo").press("\x03").exit_status(), 130);
    for (signal, status) in [("TERM", 143), ("HUP", 129), ("INT", 130)] {
        assert_eq!(Terminal::start(&[]).shows("demo").signal(signal).exit_status(), status);
    }
}

#[test]
fn ctrl_z_gives_the_terminal_back_until_the_shell_resumes() {
    let mut terminal = Terminal::start(&[]);
    terminal.shows("demo").press("\x1a").is_given_back();
    // The process stops a moment after it has left the screen, and a signal before that does nothing.
    while !terminal.screen.screen().alternate_screen() {
        if let Ok(bytes) = terminal.signal("CONT").output.recv_timeout(Duration::from_millis(50)) {
            terminal.screen.process(&bytes);
        }
    }
    assert_eq!(terminal.shows("The problem").press("q").exit_status(), 0);
}

#[test]
fn after_sigstop_the_explorer_takes_the_terminal_again() {
    let mut terminal = Terminal::start(&[]);
    terminal.shows("quit").signal("STOP");
    // As a shell does: it puts the terminal back in line mode, and writes its prompt there.
    let device = std::fs::File::open(terminal.master.tty_name().unwrap()).unwrap();
    assert!(std::process::Command::new("stty").args(["icanon", "echo"]).stdin(device).status().unwrap().success());
    terminal.screen.process(b"\x1b[?1049l\x1b[2J$ fg");
    terminal.signal("CONT").until(|screen| screen.alternate_screen() && screen.contents().contains("quit"));
    assert_eq!(terminal.press("q").exit_status(), 0);
}

#[test]
fn a_long_recording_shows_progress_and_can_be_left() {
    assert_eq!(Terminal::start(&["p2", "--tuple", "30"]).shows("calls placed").press("\x03").exit_status(), 130);
}

#[test]
fn ctrl_c_ends_a_search_with_the_best_plan_so_far() {
    let mut terminal = Terminal::start(&["solve", "example-2", "--restarts", "999999999999"]);
    assert_eq!(terminal.shows("best span 4").press("\x03").shows("cell e:").exit_status(), 130);
}

#[test]
fn a_beat_glides_and_then_nothing_is_drawn() {
    let mut terminal = Terminal::start(&["village", "--step", "22"]);
    terminal
        .shows("Compression 2")
        .press("\x1b[C")
        .shows("There is room on 8")
        .press("\x1b[C")
        .shows("v falls from 9 to 8");
    while terminal.output.recv_timeout(Duration::from_millis(700)).is_ok() {}
    assert_eq!(terminal.output.recv_timeout(Duration::from_millis(700)), Err(RecvTimeoutError::Timeout));
    assert_eq!(terminal.press("q").exit_status(), 0);
}

#[test]
fn the_flags_and_the_locale_decide_what_is_sent() {
    let sent = |args: &[&str], variable| {
        let mut terminal = Terminal::run(HEXSPAN, args, &[variable]);
        terminal.shows("quit").press("q").is_given_back();
        String::from_utf8(terminal.received.clone()).unwrap()
    };
    assert!(sent(&["--colors", "full"], ("NO_COLOR", "1")).contains("38;2;"));
    let sixteen = sent(&["--colors", "16"], ("NO_COLOR", ""));
    assert!(!sixteen.contains("8;5;") && !sixteen.contains("8;2;") && sixteen.contains("[33"));
    assert!(sent(&[], ("LC_ALL", "en_GB.ISO-8859-1")).is_ascii());
}

/// macOS sends it as Esc and Left. Taken apart, the Esc would let go of the cell.
#[test]
fn option_left_is_one_key() {
    let mut terminal = Terminal::start(&["demo", "--step", "4"]);
    terminal.shows("placed 1/49").press(":cell 3\r").shows("Cell 3").press("\x1b\x1b[D:step 3\r").shows("placed 0/49");
    assert!(terminal.press(":step 4\r").shows("placed 1/49").screen.screen().contents().contains("Cell 3"));
}
