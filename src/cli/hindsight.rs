//! Hindsight on the command line.

use std::sync::Arc;
use std::time::Duration;

use super::progress::{self, BarStatus};
use crate::search::{Bound, Effort};
use crate::timeline::Timeline;
use crate::timeline::hindsight::HindsightSearch;

pub fn work_out_hindsight(timeline: &Arc<Timeline>, time: Duration) -> HindsightSearch {
    let monitor = progress::interruptible();
    let bound = Arc::new(Bound::of(timeline.problem()));
    let hindsight = HindsightSearch::new(timeline.clone(), bound, monitor);
    let status = || BarStatus {
        share_done: Some(hindsight.monitor.elapsed().div_duration_f64(time)),
        message: "working out hindsight".to_owned(),
    };
    progress::with_bar(status, || hindsight.work(time, Effort::default().threads));
    hindsight
}
