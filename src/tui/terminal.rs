//! The real terminal: taking it over, the loop that waits for something to happen, and giving it
//! back however the program ends.

use std::io::{self, IsTerminal};
use std::mem::ManuallyDrop;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::time::{Duration, Instant};

use crossterm::event::{
    self, DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture, Event, MouseEventKind,
};
use crossterm::terminal::{self, EnterAlternateScreen, LeaveAlternateScreen};
use crossterm::{cursor, execute};
use ratatui::Terminal;
use ratatui::backend::CrosstermBackend;

use super::Colours;
use super::app::App;
use super::quirks::{self, Output};
use crate::explorer::{Ending, Explorer};
use crate::formats::files::reason;
use crate::model::{Error, Result};

/// How long a job may hold up a frame. Most finish in this time, and never show their progress.
const JOB_PATIENCE: Duration = Duration::from_millis(60);
const PROGRESS_REFRESH: Duration = Duration::from_millis(80);
const FILE_CHECK: Duration = Duration::from_millis(500);
const MOST_EVENTS_TOGETHER: usize = 4096;

enum Message {
    Input(Event),
    #[cfg_attr(not(unix), expect(dead_code))]
    Signal(i32),
    InputClosed,
}

pub fn check_terminal() -> Result<()> {
    if io::stdout().is_terminal() && std::env::var_os("TERM").is_none_or(|name| name != "dumb") {
        return Ok(());
    }
    Err(Error::new("the explorer needs a terminal", "Use `hexspan solve INSTANCE` to solve without one"))
}

/// Runs the explorer until it ends.
pub fn run(app: App) -> Result<Ending> {
    let report_panic = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        restore();
        report_panic(panic);
        // The panic may be on a job's thread, and the screen is gone.
        std::process::exit(101);
    }));
    let (sender, messages) = mpsc::channel();
    let ending = signals::listen(sender.clone()).and_then(|()| take_over()).and_then(|()| {
        std::thread::spawn(move || forward_input(&sender));
        event_loop(app, &messages)
    });
    restore();
    ending.map_err(|error| {
        Error::new(
            format!("the terminal failed: {}", reason(&error)),
            "Use `hexspan solve INSTANCE` to solve without one",
        )
    })
}

fn take_over() -> io::Result<()> {
    terminal::enable_raw_mode()?;
    execute!(
        io::stdout(),
        EnterAlternateScreen,
        EnableMouseCapture,
        EnableBracketedPaste,
        terminal::Clear(terminal::ClearType::All)
    )
}

/// After a hang-up there is no terminal to restore, so failures mean nothing.
fn restore() {
    _ = execute!(io::stdout(), DisableBracketedPaste, DisableMouseCapture, LeaveAlternateScreen, cursor::Show);
    _ = terminal::disable_raw_mode();
}

fn forward_input(sender: &Sender<Message>) {
    while let Ok(first) = event::read() {
        let mut together = vec![first];
        while together.len() < MOST_EVENTS_TOGETHER && event::poll(Duration::ZERO).unwrap_or(false) {
            together.extend(event::read());
        }
        let is_hover = |event: &Event| matches!(event, Event::Mouse(mouse) if mouse.kind == MouseEventKind::Moved);
        let mut events = quirks::mended(&together, cfg!(windows)).into_iter().filter(|event| !is_hover(event));
        if events.any(|event| sender.send(Message::Input(event)).is_err()) {
            return;
        }
    }
    _ = sender.send(Message::InputClosed);
}

type Display = ManuallyDrop<Terminal<CrosstermBackend<Output>>>;

/// ratatui's own drop prints an error if the terminal has gone, which then panics.
fn display(app: &App) -> io::Result<Display> {
    // The theme has already heeded NO_COLOR, or the flag that overrides it.
    crossterm::style::force_color_output(true);
    Terminal::new(CrosstermBackend::new(Output::new(app.colours() == Colours::Sixteen))).map(ManuallyDrop::new)
}

fn event_loop(mut app: App, messages: &Receiver<Message>) -> io::Result<Ending> {
    let (mut screen, mut clock, mut is_stale) = (display(&app)?, Instant::now(), true);
    loop {
        is_stale |= catch_up(&mut app.explorer);
        if let Some(ending) = app.explorer.status().ending {
            return Ok(ending.clone());
        }
        if is_stale {
            screen.draw(|frame| app.draw(frame.buffer_mut()))?;
        }
        let message = match app.take_waiting_input() {
            Some(event) => Ok(Message::Input(event)),
            None => messages.recv_timeout(time_to_sleep(&app.explorer)),
        };
        let elapsed = std::mem::replace(&mut clock, Instant::now()).elapsed();
        is_stale = app.explorer.tick(elapsed) || message.is_ok();
        let mut wants_suspend = false;
        match message {
            Ok(Message::Input(event)) => app.handle(event),
            Ok(Message::Signal(signal)) if signals::is_suspend(signal) => wants_suspend = true,
            Ok(Message::Signal(signal)) => return Ok(Ending::Signal(signal)),
            Ok(Message::InputClosed) | Err(RecvTimeoutError::Disconnected) => {
                return Ok(Ending::Interrupted);
            }
            Err(RecvTimeoutError::Timeout) if app.is_in_dialog() || app.explorer.status().job.is_some() => {}
            Err(RecvTimeoutError::Timeout) => is_stale |= app.explorer.follow_file(),
        }
        let is_by_key = app.take_suspend();
        if wants_suspend || is_by_key {
            restore();
            signals::suspend(is_by_key);
            take_over()?;
            (screen, clock) = (display(&app)?, Instant::now());
        }
    }
}

/// Takes in what other threads have done. Tells whether any were at work.
fn catch_up(explorer: &mut Explorer) -> bool {
    let status = explorer.status();
    let was_busy = status.job.is_some() || status.is_searching;
    explorer.catch_up(status.job.map_or(Duration::ZERO, |job| JOB_PATIENCE.saturating_sub(job.elapsed())));
    was_busy
}

/// Paused and with no file to follow, the explorer sleeps until a key comes.
fn time_to_sleep(explorer: &Explorer) -> Duration {
    let status = explorer.status();
    let wakes = [
        status.motion.until_next_frame().or(status.playback.until_next_step()),
        (status.job.is_some() || status.is_searching).then_some(PROGRESS_REFRESH),
        status.document.followed().map(|_| FILE_CHECK),
    ];
    wakes.into_iter().flatten().min().unwrap_or(Duration::MAX)
}

#[cfg(unix)]
mod signals {
    use rustix::event::{PollFd, PollFlags, poll};
    use rustix::process::{Signal, kill_current_process_group};
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGSTOP, SIGTERM, SIGTSTP};

    pub fn listen(sender: super::Sender<super::Message>) -> std::io::Result<()> {
        let mut signals = signal_hook::iterator::Signals::new([SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGTSTP])?;
        let on_hang_up = sender.clone();
        std::thread::spawn(move || has_hung_up().then(|| on_hang_up.send(super::Message::Signal(SIGHUP))).is_some());
        std::thread::spawn(move || {
            signals.forever().try_for_each(|signal| sender.send(super::Message::Signal(signal))).ok()
        });
        Ok(())
    }

    pub fn is_suspend(signal: i32) -> bool {
        signal == SIGTSTP
    }

    /// Waits for the terminal to close. SIGHUP goes to the shell, which need not pass it on, and
    /// crossterm's reader never returns from the end of its input.
    fn has_hung_up() -> bool {
        let terminal = std::io::stdout();
        let mut watched = [PollFd::new(&terminal, PollFlags::empty())];
        let woken = rustix::io::retry_on_intr(|| poll(&mut watched, None));
        woken.is_ok() && watched[0].revents().intersects(PollFlags::HUP | PollFlags::ERR)
    }

    /// Returns once the shell has brought the process back. Ctrl-Z is meant for the whole job,
    /// with any script that is waiting for hexspan.
    pub fn suspend(is_whole_job: bool) {
        if !is_whole_job || kill_current_process_group(Signal::STOP).is_err() {
            _ = signal_hook::low_level::raise(SIGSTOP);
        }
    }
}

#[cfg(not(unix))]
mod signals {
    pub fn listen(_: super::Sender<super::Message>) -> std::io::Result<()> {
        Ok(())
    }

    pub fn is_suspend(_: i32) -> bool {
        false
    }

    pub fn suspend(_: bool) {}
}
