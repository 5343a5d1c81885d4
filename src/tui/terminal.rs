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
use crate::explorer::{Ending, Status};
use crate::formats::files::reason;
use crate::model::{Error, Result};

/// How long a job may hold up a frame. Most finish in this time, and never show their progress.
const JOB_PATIENCE: Duration = Duration::from_millis(60);
const PROGRESS_REFRESH: Duration = Duration::from_millis(80);
const FILE_CHECK: Duration = Duration::from_millis(500);
const MOST_EVENTS_TOGETHER: usize = 4096;
/// Never zero: the reader that crossterm uses on macOS then does not even look at the events that it holds.
const WAIT_FOR_REST_OF_KEY: Duration = Duration::from_millis(25);
/// The status with which Rust ends a program that panics.
const PANIC_STATUS: i32 = 101;
const WITHOUT_TERMINAL: &str = "Use `hexspan solve INSTANCE` to solve without one";

enum Message {
    Input(Event),
    #[cfg_attr(not(unix), expect(dead_code))]
    Signal(i32),
    InputClosed,
}

pub fn check_terminal() -> Result<()> {
    let is_dumb = std::env::var_os("TERM").is_some_and(|name| name == "dumb");
    if is_dumb || !io::stdout().is_terminal() {
        return Err(Error::new("the explorer needs a terminal", WITHOUT_TERMINAL));
    }
    Ok(())
}

/// Runs the explorer until it ends.
pub fn run(app: App) -> Result<Ending> {
    restore_on_panic();
    let ending = take_over_and_run(app);
    restore();
    ending.map_err(|error| Error::new(format!("the terminal failed: {}", reason(&error)), WITHOUT_TERMINAL))
}

fn restore_on_panic() {
    let report_panic = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        restore();
        report_panic(panic);
        // The panic may be on a job's thread, and the screen is gone.
        std::process::exit(PANIC_STATUS);
    }));
}

fn take_over_and_run(app: App) -> io::Result<Ending> {
    let (sender, messages) = mpsc::channel();
    signals::listen(sender.clone())?;
    take_over()?;
    std::thread::spawn(move || forward_input(&sender));
    EventLoop::new(app)?.run(&messages)
}

fn take_over() -> io::Result<()> {
    terminal::enable_raw_mode()?;
    execute!(io::stdout(), EnterAlternateScreen, EnableMouseCapture, terminal::Clear(terminal::ClearType::All))?;
    // An old console of Windows refuses this, and a paste then comes as keys.
    _ = execute!(io::stdout(), EnableBracketedPaste);
    Ok(())
}

/// After a hang-up there is no terminal to restore, so failures mean nothing. On Windows, giving back a mouse that was
/// never taken fails, and must not keep the screen from coming back.
fn restore() {
    _ = execute!(io::stdout(), DisableBracketedPaste, DisableMouseCapture);
    _ = execute!(io::stdout(), LeaveAlternateScreen, cursor::Show);
    _ = terminal::disable_raw_mode();
}

fn forward_input(sender: &Sender<Message>) {
    while let Ok(together) = read_together() {
        for event in quirks::mended(&together, cfg!(windows)) {
            if is_hover(&event) {
                continue;
            }
            if sender.send(Message::Input(event)).is_err() {
                return;
            }
        }
    }
    _ = sender.send(Message::InputClosed);
}

/// Waits for an event, and gives it with any that are part of the same key.
fn read_together() -> io::Result<Vec<Event>> {
    let mut together = vec![event::read()?];
    while together.len() < MOST_EVENTS_TOGETHER
        && quirks::may_start_option_key(&together)
        && event::poll(WAIT_FOR_REST_OF_KEY).unwrap_or(false)
    {
        together.push(event::read()?);
    }
    Ok(together)
}

fn is_hover(event: &Event) -> bool {
    matches!(event, Event::Mouse(mouse) if mouse.kind == MouseEventKind::Moved)
}

/// Never dropped: ratatui's own drop prints an error if the terminal has gone, which then panics.
type Screen = ManuallyDrop<Terminal<CrosstermBackend<Output>>>;

fn open_screen(colours: Colours) -> io::Result<Screen> {
    // The theme has already heeded NO_COLOR, or the flag that overrides it.
    crossterm::style::force_color_output(true);
    let output = Output::new(colours == Colours::Sixteen);
    let terminal = Terminal::new(CrosstermBackend::new(output))?;
    Ok(ManuallyDrop::new(terminal))
}

struct EventLoop {
    app: App,
    screen: Screen,
    last_tick: Instant,
    /// Something may have changed since the last frame.
    is_stale: bool,
}

impl EventLoop {
    fn new(app: App) -> io::Result<Self> {
        let screen = open_screen(app.colours())?;
        Ok(Self { app, screen, last_tick: Instant::now(), is_stale: true })
    }

    fn run(mut self, messages: &Receiver<Message>) -> io::Result<Ending> {
        loop {
            self.catch_up();
            if let Some(ending) = self.app.explorer.status().ending {
                return Ok(ending.clone());
            }
            if self.is_stale {
                self.draw()?;
            }
            let message = self.wait(messages);
            self.tick();
            if message.is_ok() {
                self.is_stale = true;
            }
            match message {
                Ok(Message::Input(event)) => self.app.handle(event),
                Ok(Message::Signal(signal)) if signals::is_suspend(signal) => self.suspend(Suspended::ThisProcess)?,
                Ok(Message::Signal(signal)) if signals::is_resume(signal) => self.take_terminal_again()?,
                Ok(Message::Signal(signal)) => return Ok(Ending::Signal(signal)),
                Ok(Message::InputClosed) | Err(RecvTimeoutError::Disconnected) => return Ok(Ending::Interrupted),
                Err(RecvTimeoutError::Timeout) => self.follow_file(),
            }
            if self.app.take_suspend() {
                self.suspend(Suspended::WholeJob)?;
            }
        }
    }

    /// Takes in what other threads have done.
    fn catch_up(&mut self) {
        let status = self.app.explorer.status();
        if is_busy(&status) {
            self.is_stale = true;
        }
        let patience = status.job.map_or(Duration::ZERO, |job| JOB_PATIENCE.saturating_sub(job.elapsed()));
        self.app.explorer.catch_up(patience);
    }

    fn draw(&mut self) -> io::Result<()> {
        self.screen.draw(|frame| self.app.draw(frame.buffer_mut()))?;
        self.is_stale = false;
        Ok(())
    }

    fn wait(&mut self, messages: &Receiver<Message>) -> std::result::Result<Message, RecvTimeoutError> {
        match self.app.take_waiting_input() {
            Some(event) => Ok(Message::Input(event)),
            None => messages.recv_timeout(time_to_sleep(&self.app.explorer.status())),
        }
    }

    fn tick(&mut self) {
        let tick_before = std::mem::replace(&mut self.last_tick, Instant::now());
        self.is_stale |= self.app.explorer.tick(tick_before.elapsed());
    }

    /// Reloads the open file if it has changed, but not from under a dialog or a job.
    fn follow_file(&mut self) {
        if !self.app.is_in_dialog() && self.app.explorer.status().job.is_none() {
            self.is_stale |= self.app.explorer.follow_file();
        }
    }

    fn suspend(&mut self, suspended: Suspended) -> io::Result<()> {
        restore();
        signals::suspend(suspended);
        self.take_terminal_again()
    }

    /// While the process was stopped, the shell has put the terminal in its own modes and written on it.
    fn take_terminal_again(&mut self) -> io::Result<()> {
        // After SIGSTOP, which cannot be caught, crossterm still believes that the terminal is raw.
        terminal::disable_raw_mode()?;
        take_over()?;
        self.screen = open_screen(self.app.colours())?;
        self.last_tick = Instant::now();
        Ok(())
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Suspended {
    ThisProcess,
    /// Ctrl-Z is also meant for any script that is waiting for hexspan.
    WholeJob,
}

/// Whether another thread is at work.
fn is_busy(status: &Status<'_>) -> bool {
    status.job.is_some() || status.is_searching || status.is_laying_out
}

/// Paused and with no file to follow, the explorer sleeps until a key comes.
fn time_to_sleep(status: &Status<'_>) -> Duration {
    let until_next_move = status.motion.until_next_frame().or(status.playback.until_next_step());
    let mut time = until_next_move.unwrap_or(Duration::MAX);
    if is_busy(status) {
        time = time.min(PROGRESS_REFRESH);
    }
    if status.document.followed().is_some() {
        time = time.min(FILE_CHECK);
    }
    time
}

#[cfg(unix)]
mod signals {
    use rustix::event::{PollFd, PollFlags, poll};
    use rustix::process::{Signal, kill_current_process_group};
    use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGSTOP, SIGTERM, SIGTSTP};

    use super::{Message, Sender, Suspended};

    pub fn listen(sender: Sender<Message>) -> std::io::Result<()> {
        let mut signals = signal_hook::iterator::Signals::new([SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGTSTP, SIGCONT])?;
        let on_hang_up = sender.clone();
        std::thread::spawn(move || {
            if has_hung_up() {
                _ = on_hang_up.send(Message::Signal(SIGHUP));
            }
        });
        std::thread::spawn(move || {
            for signal in signals.forever() {
                if sender.send(Message::Signal(signal)).is_err() {
                    return;
                }
            }
        });
        Ok(())
    }

    pub fn is_suspend(signal: i32) -> bool {
        signal == SIGTSTP
    }

    pub fn is_resume(signal: i32) -> bool {
        signal == SIGCONT
    }

    /// Waits for the terminal to close. SIGHUP goes to the shell, which need not pass it on, and
    /// crossterm's reader never returns from the end of its input.
    fn has_hung_up() -> bool {
        let terminal = std::io::stdout();
        let mut watched = [PollFd::new(&terminal, PollFlags::empty())];
        let woken = rustix::io::retry_on_intr(|| poll(&mut watched, None));
        woken.is_ok() && watched[0].revents().intersects(PollFlags::HUP | PollFlags::ERR)
    }

    /// Returns once the shell has brought the process back.
    pub fn suspend(suspended: Suspended) {
        if suspended == Suspended::WholeJob && kill_current_process_group(Signal::STOP).is_ok() {
            return;
        }
        _ = signal_hook::low_level::raise(SIGSTOP);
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

    pub fn is_resume(_: i32) -> bool {
        false
    }

    pub fn suspend(_: super::Suspended) {}
}
