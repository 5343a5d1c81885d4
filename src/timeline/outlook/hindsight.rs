//! The searches that narrow an outlook.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use super::{Outlook, Prospect, SLICE_GROWTH, plan_at};
use crate::search::{self, Bound, Effort, Monitor};
use crate::timeline::Timeline;

/// The time of a step's first search.
const FIRST_SLICE: Duration = Duration::from_millis(12);

/// An outlook that some threads work on while others read it.
pub struct Hindsight {
    pub timeline: Arc<Timeline>,
    pub monitor: Monitor,
    bound: Arc<Bound>,
    outlook: Mutex<Outlook>,
}

impl Hindsight {
    pub fn new(timeline: Arc<Timeline>, bound: Arc<Bound>, monitor: Monitor) -> Self {
        Self { outlook: Outlook::new(&timeline, &bound).into(), timeline, monitor, bound }
    }

    pub fn outlook(&self) -> MutexGuard<'_, Outlook> {
        self.outlook.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Narrows the limits until all are exact, `time` is up, or the monitor is stopped.
    pub fn work(&self, time: Duration, threads: usize) {
        search::on_threads(threads, || self.take_turns(time));
    }

    fn take_turns(&self, time: Duration) {
        loop {
            let Some((step, known)) = self.outlook().take_turn() else { return };
            if self.monitor.is_past(Some(time)) {
                return;
            }
            let slice = FIRST_SLICE.saturating_mul(SLICE_GROWTH.saturating_pow(known.searches - 1));
            let deadline = time.min(self.monitor.elapsed() + slice);
            self.search(step, &known, deadline);
        }
    }

    fn search(&self, step: usize, known: &Prospect, deadline: Duration) {
        let timeline = &*self.timeline;
        let own_monitor = self.monitor.aside();
        let has_placed_calls = timeline.steps()[step].placed > 0;
        let problem = if has_placed_calls {
            &timeline.problem().with_pins(plan_at(timeline, step).channels())
        } else {
            timeline.problem()
        };
        let effort = Effort { restarts: None, time: Some(deadline), threads: 1, refine: true, ..Effort::default() };
        let found = search::resume(problem, known.plan.as_deref(), known.low, &effort, &self.bound, &own_monitor);

        let mut outlook = self.outlook();
        outlook.take_plan(timeline, found.assignment);
        outlook.take_top_bound(timeline, step, own_monitor.top_bound().top);
        outlook.end_turn(step);
    }
}
