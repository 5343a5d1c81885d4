//! The real binary in a pseudo-terminal.
#![cfg(unix)]

use std::io::{Read, Write};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};

/// Only so that a hang fails instead of waiting for ever.
const PATIENCE: Duration = Duration::from_secs(60);

struct Terminal {
    child: Box<dyn Child + Send + Sync>,
    master: Box<dyn MasterPty + Send>,
    keyboard: Box<dyn Write + Send>,
    output: Receiver<Vec<u8>>,
    screen: vt100::Parser,
    modes_at_start: String,
}

impl Terminal {
    fn start(args: &[&str]) -> Self {
        let pair = native_pty_system().openpty(PtySize { rows: 24, cols: 80, ..PtySize::default() }).unwrap();
        let modes_at_start = modes(&*pair.master);
        let mut command = CommandBuilder::new(env!("CARGO_BIN_EXE_hexspan"));
        command.args(args);
        command.env("TERM", "xterm-256color");
        let child = pair.slave.spawn_command(command).unwrap();
        let (mut reader, (sender, output)) = (pair.master.try_clone_reader().unwrap(), mpsc::channel());
        std::thread::spawn(move || {
            let mut bytes = [0; 4096];
            while let Ok(count @ 1..) = reader.read(&mut bytes) {
                _ = sender.send(bytes[..count].to_vec());
            }
        });
        let keyboard = pair.master.take_writer().unwrap();
        Self {
            child,
            master: pair.master,
            keyboard,
            output,
            screen: vt100::Parser::new(24.try_into().unwrap(), 80.try_into().unwrap(), 0),
            modes_at_start,
        }
    }

    fn press(&mut self, keys: &str) -> &mut Self {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
        self
    }

    fn signal(&mut self, name: &str) -> &mut Self {
        let kill = format!("kill -{name} {}", self.child.process_id().unwrap());
        assert!(std::process::Command::new("sh").args(["-c", &kill]).status().unwrap().success());
        self
    }

    fn until(&mut self, is_ready: impl Fn(&vt100::Screen) -> bool) -> &mut Self {
        while !is_ready(self.screen.screen()) {
            let bytes = self
                .output
                .recv_timeout(PATIENCE)
                .unwrap_or_else(|_| panic!("stuck at\n{}", self.screen.screen().contents()));
            self.screen.process(&bytes);
        }
        self
    }

    fn shows(&mut self, text: &str) -> &mut Self {
        self.until(|screen| screen.contents().contains(text))
    }

    fn is_given_back(&mut self) -> &mut Self {
        self.until(|screen| {
            !screen.alternate_screen()
                && !screen.hide_cursor()
                && screen.mouse_protocol_mode() == vt100::MouseProtocolMode::None
        })
    }

    fn exit_status(&mut self) -> u32 {
        let status = self.is_given_back().child.wait().unwrap().exit_code();
        assert_eq!(modes(&*self.master), self.modes_at_start);
        status
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        _ = self.child.kill();
    }
}

fn modes(master: &dyn MasterPty) -> String {
    format!("{:?}", master.get_termios().unwrap().local_flags)
}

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
fn a_long_recording_shows_progress_and_can_be_left() {
    assert_eq!(Terminal::start(&["p2", "--tuple", "30"]).shows("calls placed").press("\x03").exit_status(), 130);
}

#[test]
fn ctrl_c_ends_a_search_with_the_best_plan_so_far() {
    let mut terminal = Terminal::start(&["solve", "example-2", "--restarts", "999999999999"]);
    assert_eq!(terminal.shows("best span 4").press("\x03").shows("cell e:").exit_status(), 130);
}

#[test]
fn a_step_plays_its_beats_and_then_nothing_is_drawn() {
    let mut terminal = Terminal::start(&["village", "--step", "22"]);
    terminal.shows("Compression 2").press("\x1b[C").shows("There is room on 8").shows("v falls from 9 to 8");
    while terminal.output.recv_timeout(Duration::from_millis(700)).is_ok() {}
    assert!(terminal.output.recv_timeout(Duration::from_millis(700)).is_err());
}
