//! Long work on the command line: a progress bar on a terminal, and Ctrl-C.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, atomic::AtomicBool};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};
use signal_hook::{consts::SIGINT, flag};

use super::Exit;
use crate::search::Monitor;

const BAR_STEPS: u64 = 1000;
const REFRESH: Duration = Duration::from_millis(100);

/// A monitor that Ctrl-C stops. A second Ctrl-C ends the process at once.
pub fn interruptible() -> Monitor {
    let stop = Arc::new(AtomicBool::new(false));
    // Without these Ctrl-C still ends the process, only with no result.
    _ = flag::register_conditional_shutdown(SIGINT, Exit::Interrupted as i32, stop.clone());
    _ = flag::register(SIGINT, stop.clone());
    Monitor::stopped_by(stop)
}

pub fn exit_after(monitor: &Monitor) -> Exit {
    if monitor.is_stopped() { Exit::Interrupted } else { Exit::Done }
}

/// Does `work`, showing what `status` says: the share done, if that is known, and a message.
pub fn with_bar<T>(status: impl Fn() -> (Option<f64>, String) + Send, work: impl FnOnce() -> T) -> T {
    if !io::stderr().is_terminal() {
        return work();
    }
    let (finish, finished) = mpsc::channel::<()>();
    std::thread::scope(|scope| {
        scope.spawn(move || {
            let bar = ProgressBar::new(BAR_STEPS);
            while finished.recv_timeout(REFRESH) == Err(RecvTimeoutError::Timeout) {
                let (share, message) = status();
                let template = if share.is_some() {
                    "{bar:30} {elapsed:>3} {wide_msg}"
                } else {
                    "{spinner} {elapsed:>3} {wide_msg}"
                };
                ProgressStyle::with_template(template).into_iter().for_each(|style| bar.set_style(style));
                bar.set_position((share.unwrap_or(0.0) * BAR_STEPS as f64) as u64);
                bar.set_message(message);
                bar.tick();
            }
            bar.finish_and_clear();
        });
        let _finish_on_return = finish;
        work()
    })
}
