//! hexspan under real shells. A shell that is not installed is passed over.

use std::path::Path;
use std::process::Command;

use portable_pty::{CommandBuilder, native_pty_system};

use super::*;

fn is_installed(shell: &str) -> bool {
    Command::new(shell).arg("--version").output().is_ok()
}

fn completions(shell: &str, folder: &Path) -> String {
    let path = folder.join(format!("script.{shell}"));
    std::fs::write(&path, Command::new(HEXSPAN).args(["completions", shell]).output().unwrap().stdout).unwrap();
    std::fs::write(folder.join("network.csv"), "").unwrap();
    format!("cd '{}'; source '{}'", folder.display(), path.display())
}

const COMPLETED: [(&str, &str); 5] = [
    ("hexspan solve --ref", "--refine"),
    ("hexspan worksh", "worksheet"),
    ("hexspan solve netw", "network.csv"),
    ("hexspan p2 --pred", "--predict"),
    ("hexspan solve p2 --ordering wei", "weighted"),
];

#[test]
fn tab_completes_in_bash_and_zsh() {
    let folder = tempfile::tempdir().unwrap();
    for (shell, args, set_up) in
        [("bash", &["--norc"][..], ":"), ("zsh", &["-f"], "autoload -U compinit; compinit -u -D")]
    {
        for (typed, whole) in COMPLETED.into_iter().filter(|_| is_installed(shell)) {
            let mut terminal = Terminal::run(shell, args, &[("HISTFILE", "/dev/null")]);
            terminal.press(&format!("{set_up}; {}; clear; echo rea''dy\r", completions(shell, folder.path())));
            terminal.shows("ready").press(typed).shows(typed).press("\t").shows(whole);
        }
    }
}

#[test]
fn fish_completes() {
    let folder = tempfile::tempdir().unwrap();
    for (typed, whole) in COMPLETED.into_iter().filter(|_| is_installed("fish")) {
        let line = format!("{}; complete -C '{typed}'", completions("fish", folder.path()));
        let output = Command::new("fish").args(["--no-config", "-c", &line]).output().unwrap();
        assert!(String::from_utf8_lossy(&output.stdout).contains(whole), "{typed}");
    }
}

#[test]
fn one_ctrl_z_stops_a_script_with_the_explorer() {
    if is_installed("bash") {
        let mut terminal = Terminal::run("bash", &["--norc"], &[("HISTFILE", "/dev/null")]);
        terminal.press(&format!("sh -c \"'{HEXSPAN}'; echo fin''ished\"\r")).shows("The problem").press("\x1a");
        terminal.is_given_back().shows("Stopped").press("fg\r").shows("The problem").press("q").shows("finished");
    }
}

#[test]
fn the_explorer_ends_with_its_terminal_though_no_signal_reaches_it() {
    let folder = tempfile::tempdir().unwrap();
    let status = folder.path().join("status");
    let pair = native_pty_system().openpty(PtySize { rows: 24, cols: 80, ..PtySize::default() }).unwrap();
    let mut command = CommandBuilder::new("sh");
    command.args(["-c", &format!("trap : HUP; '{HEXSPAN}'; echo $? > '{}'", status.display())]);
    command.env("TERM", "xterm");
    let mut shell = pair.slave.spawn_command(command).unwrap();
    pair.master.try_clone_reader().unwrap().read_exact(&mut [0; 500]).unwrap();
    drop(pair);
    let started = std::time::Instant::now();
    while shell.try_wait().unwrap().is_none() {
        assert!(started.elapsed() < PATIENCE);
        std::thread::sleep(Duration::from_millis(20));
    }
    assert_ne!(std::fs::read_to_string(status).unwrap().trim(), "0");
}
