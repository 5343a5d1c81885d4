//! Work that runs off the screen's thread, with progress, and can be cancelled.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

use crate::model::{Error, Result};
use crate::search::Monitor;
use crate::timeline::Recording;

/// How a job reports progress and hears that it is cancelled.
#[derive(Default)]
pub struct Watch {
    pub recording: Recording,
    pub monitor: Monitor,
}

type Work<T> = Box<dyn FnOnce(&Watch) -> Result<T> + Send>;

/// Work that has not started.
pub struct Task<T> {
    pub label: &'static str,
    pub work: Work<T>,
}

/// Dropping it cancels the work.
pub struct Job<T> {
    label: &'static str,
    watch: Arc<Watch>,
    result: Receiver<Result<T>>,
}

impl<T: Send + 'static> Job<T> {
    pub fn start(Task { label, work }: Task<T>) -> Self {
        let (sender, result) = mpsc::channel();
        let watch = Arc::new(Watch::default());
        let job = Self { label, watch: watch.clone(), result };
        std::thread::spawn(move || {
            let outcome = work(&watch);
            // Nobody listens once the job is cancelled.
            _ = sender.send(outcome);
        });
        job
    }

    /// What the work gave, if it ends within `patience`.
    pub fn wait(&self, patience: Duration) -> Option<Result<T>> {
        match self.result.recv_timeout(patience) {
            Err(RecvTimeoutError::Timeout) => None,
            Err(RecvTimeoutError::Disconnected) => {
                Some(Err(Error::new("the work stopped unexpectedly", "Please report this")))
            }
            Ok(outcome) => Some(outcome),
        }
    }

    pub fn elapsed(&self) -> Duration {
        self.watch.monitor.elapsed()
    }

    pub fn progress(&self) -> String {
        let recording = &self.watch.recording;
        let counts = match recording.steps.load(Relaxed) {
            0 => String::new(),
            steps => format!("{} calls placed, {steps} steps, ", recording.placed.load(Relaxed)),
        };
        format!("{}… {counts}{:.1} s", self.label, self.elapsed().as_secs_f64())
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.watch.recording.cancelled.store(true, Relaxed);
        self.watch.monitor.stop();
    }
}
