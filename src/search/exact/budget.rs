//! When the SAT solver has to stop: after so many conflicts, or by the clock.

use std::sync::Arc;
use std::time::Duration;

use batsat::{Callbacks, ClauseKind, Lit};

use crate::search::Monitor;

/// The default is already spent.
#[derive(Clone, Default)]
pub struct Budget {
    conflicts: u64,
    /// The solver owns its budget, so that cannot borrow the monitor.
    monitor: Option<Arc<Monitor>>,
    end: Option<Duration>,
}

impl Budget {
    /// It is also spent once `monitor` is stopped, or its clock is past `end`.
    pub fn new(conflicts: u64, monitor: &Monitor, end: Option<Duration>) -> Self {
        Self { conflicts, monitor: Some(monitor.aside()), end }
    }

    /// A budget of its own for a small job, which may end `overtime` later than this one.
    pub fn extension(&self, conflicts: u64, overtime: Duration) -> Self {
        Self { conflicts, monitor: self.monitor.clone(), end: self.end.map(|end| end + overtime) }
    }

    pub fn conflicts_left(&self) -> u64 {
        self.conflicts
    }

    pub fn spend(&mut self, conflicts: u64) {
        self.conflicts = self.conflicts.saturating_sub(conflicts);
    }

    pub fn is_spent(&self) -> bool {
        self.conflicts == 0 || self.monitor.as_ref().is_some_and(|monitor| monitor.is_past(self.end))
    }
}

impl Callbacks for Budget {
    fn on_new_clause(&mut self, _: &[Lit], kind: ClauseKind) {
        // Each conflict teaches the solver one clause.
        if kind == ClauseKind::Learnt {
            self.spend(1);
        }
    }

    fn stop(&self) -> bool {
        self.is_spent()
    }
}
