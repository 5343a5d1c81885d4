//! Work that runs off the screen's thread, with progress, and can be cancelled.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

use super::app::{App, Ending, Sequel};
use crate::model::{Error, Result};
use crate::search::Monitor;
use crate::timeline::Recording;

/// How a job reports progress and hears that it is cancelled.
#[derive(Default)]
pub struct Watch {
    pub recording: Recording,
    pub monitor: Monitor,
}

pub struct Job {
    pub label: &'static str,
    pub watch: Arc<Watch>,
    result: Receiver<Result<Sequel>>,
}

impl Drop for Job {
    fn drop(&mut self) {
        self.watch.recording.cancelled.store(true, Relaxed);
        self.watch.monitor.stop();
    }
}

impl App {
    /// Starts `work` in place of any job that is running. If it fails, only its error is shown.
    pub(super) fn spawn(&mut self, label: &'static str, work: impl FnOnce(&Watch) -> Result<Sequel> + Send + 'static) {
        let ((sender, result), watch) = (mpsc::channel(), Arc::new(Watch::default()));
        self.job = Some(Job { label, watch: watch.clone(), result });
        self.playback.pause();
        std::thread::spawn(move || _ = sender.send(work(&watch)));
    }

    /// Waits up to `patience` for the job, and gives its error if it failed.
    fn collect_job(&mut self, patience: Duration) -> Result<()> {
        let Some(job) = &self.job else { return Ok(()) };
        let outcome = match job.result.recv_timeout(patience) {
            Err(RecvTimeoutError::Timeout) => return Ok(()),
            Err(RecvTimeoutError::Disconnected) => {
                Err(Error::new("the work stopped unexpectedly", "Please report this"))
            }
            Ok(outcome) => outcome,
        };
        self.job = None;
        outcome.map(|sequel| sequel(self))
    }

    pub(super) fn poll_job(&mut self, patience: Duration) {
        match self.collect_job(patience) {
            Err(error) if !self.has_run => self.ending = Some(Ending::Failed(error)),
            Err(error) => self.complain(&error),
            Ok(()) => {}
        }
    }

    /// Waits until no job is left.
    pub fn finish_jobs(&mut self) -> Result<()> {
        while self.job.is_some() {
            self.collect_job(Duration::from_secs(1))?;
        }
        Ok(())
    }

    pub(super) fn cancel_job(&mut self) {
        self.job = None;
        self.waiting_input.clear();
        self.say(if self.has_run {
            "Cancelled; the run is as it was."
        } else {
            "Cancelled. Press o to open something else."
        });
        self.has_run = true;
    }
}
