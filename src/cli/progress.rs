//! Long work on the command line: a progress bar on a terminal, and signals.

use signal_hook::consts::SIGTERM;
use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::sync::{Arc, atomic::AtomicBool};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};
use signal_hook::{consts::SIGINT, flag};

use super::Exit;
use crate::search::Monitor;

const BAR_STEPS: u64 = 1000;
const REFRESH: Duration = Duration::from_millis(100);

const BAR_TEMPLATE: &str = "{bar:30} {elapsed:>3} {wide_msg}";
const SPINNER_TEMPLATE: &str = "{spinner} {elapsed:>3} {wide_msg}";

/// What the bar shows.
pub struct BarStatus {
    /// From 0 to 1. If it is not known, a spinner takes the bar's place.
    pub share_done: Option<f64>,
    pub message: String,
}

/// A monitor that Ctrl-C stops, and a request to end or a hang-up too. A second Ctrl-C ends the process at once.
pub fn interruptible() -> Monitor {
    let stop = Arc::new(AtomicBool::new(false));
    // Without these Ctrl-C still ends the process, only with no result.
    _ = flag::register_conditional_shutdown(SIGINT, Exit::Interrupted as i32, stop.clone());
    _ = flag::register(SIGINT, stop.clone());
    _ = flag::register(SIGTERM, stop.clone());
    #[cfg(unix)]
    if heeds_hang_up() {
        _ = flag::register(signal_hook::consts::SIGHUP, stop.clone());
    }
    Monitor::stopped_by(stop)
}

/// Under `nohup` a search is meant to go on. Only Linux tells, but `nohup` also takes the terminal away.
#[cfg(unix)]
fn heeds_hang_up() -> bool {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let ignored = status.lines().find_map(|line| u64::from_str_radix(line.strip_prefix("SigIgn:")?.trim(), 16).ok());
    // The lowest bit is that of signal 1.
    ignored.map_or_else(|| io::stderr().is_terminal(), |signals| signals & 1 == 0)
}

/// A write past `ulimit -f` then fails, and can be told, where it would have ended the process.
pub fn survive_file_size_limit() {
    #[cfg(unix)]
    let _ = flag::register(signal_hook::consts::SIGXFSZ, Arc::default());
}

pub fn exit_after(monitor: &Monitor) -> Exit {
    if monitor.is_stopped() { Exit::Interrupted } else { Exit::Done }
}

/// Does `work`, while another thread shows what `status` says.
pub fn with_bar<T>(status: impl Fn() -> BarStatus + Send, work: impl FnOnce() -> T) -> T {
    if !io::stderr().is_terminal() {
        return work();
    }
    let (finish, finished) = mpsc::channel::<()>();
    std::thread::scope(|scope| {
        scope.spawn(move || show_bar_until(&finished, &status));
        // Dropping the sender ends the bar, even if the work panics.
        let _finish_on_return = finish;
        work()
    })
}

fn show_bar_until(finished: &Receiver<()>, status: &dyn Fn() -> BarStatus) {
    let bar = ProgressBar::new(BAR_STEPS);
    while finished.recv_timeout(REFRESH) == Err(RecvTimeoutError::Timeout) {
        let BarStatus { share_done, message } = status();
        let template = if share_done.is_some() { BAR_TEMPLATE } else { SPINNER_TEMPLATE };
        if let Ok(style) = ProgressStyle::with_template(template) {
            bar.set_style(style);
        }
        bar.set_position((share_done.unwrap_or(0.0) * BAR_STEPS as f64) as u64);
        bar.set_message(message);
        bar.tick();
    }
    bar.finish_and_clear();
}
