//! Hindsight in the background, and going to the steps that cost something.

use std::ops::Range;
use std::sync::Arc;
use std::thread::JoinHandle;
use std::time::Duration;

use super::action::{Look, Review};
use super::effect::{Effect, Effects, Outcome, RunRequest};
use crate::model::Error;
use crate::scene::{Snapshot, View, words};
use crate::search::{Effort, Monitor};
use crate::timeline::Change;
use crate::timeline::outlook::{Hindsight, Outlook};

const TIME_ALLOWED: Duration = Duration::from_secs(20);
/// How long to wait for the steps before a costly one, which may turn out costly too.
const WAIT_FOR_EARLIER: Duration = Duration::from_secs(1);
const POLL: Duration = Duration::from_millis(10);

/// Dropping it stops the work.
#[derive(Default)]
pub struct Reviewing {
    worker: Option<Worker>,
    has_ended: bool,
}

/// The thread that works out the outlook, and what it has so far.
#[derive(Clone)]
pub struct Worker {
    hindsight: Arc<Hindsight>,
    thread: Arc<JoinHandle<()>>,
}

impl Reviewing {
    pub fn is_running(&self) -> bool {
        self.worker.is_some() && !self.has_ended
    }

    /// Notes that the work has ended, if it has. Until then it counts as running, so that its last results are drawn.
    pub fn collect(&mut self) {
        self.has_ended = self.worker.as_ref().is_some_and(Worker::is_finished);
    }

    pub fn outlook(&self) -> Option<Arc<Outlook>> {
        let outlook = self.worker.as_ref()?.outlook();
        if outlook.steps.is_empty() {
            return None;
        }
        Some(Arc::new(outlook))
    }

    /// Starts the work, unless it has been started already.
    pub fn start(&mut self, snapshot: &Snapshot) -> Worker {
        self.worker.get_or_insert_with(|| Worker::start(snapshot)).clone()
    }

    pub fn act(&mut self, action: Review, snapshot: &Snapshot) -> Outcome {
        if snapshot.recipe().start.is_some() {
            let cause = "a given plan has no assignment steps to review";
            return Err(Error::new(cause, "Press r for a run of the algorithm").into());
        }
        match action {
            Review::NextSetback => Ok(vec![self.next_setback(snapshot)]),
            Review::Branch => branch_on_better_choice(snapshot),
        }
    }

    fn next_setback(&mut self, snapshot: &Snapshot) -> Effect {
        let worker = self.start(snapshot);
        let reviewed = worker.hindsight.outlook().steps.clone();
        let next = snapshot.now.index + 1;
        // From past the assignment, the review starts over.
        let first = if next > reviewed.end { reviewed.start } else { next.max(reviewed.start) };
        Effect::start("Looking for a step that costs", move |watch| {
            loop {
                if let Some(answer) = worker.first_setback(first..reviewed.end, &watch.monitor) {
                    return Ok(answer);
                }
                std::thread::sleep(POLL);
            }
        })
    }
}

impl Drop for Reviewing {
    fn drop(&mut self) {
        if let Some(worker) = &self.worker {
            worker.hindsight.monitor.stop();
        }
    }
}

impl Worker {
    fn start(snapshot: &Snapshot) -> Self {
        let timeline = snapshot.now.timeline.clone();
        let hindsight = Arc::new(Hindsight::new(timeline, snapshot.bound.clone(), Monitor::default()));
        let shared = hindsight.clone();
        let thread = std::thread::spawn(move || shared.work(TIME_ALLOWED, Effort::default().threads));
        Self { hindsight, thread: Arc::new(thread) }
    }

    pub fn is_finished(&self) -> bool {
        self.thread.is_finished()
    }

    fn outlook(&self) -> Outlook {
        self.hindsight.outlook().clone()
    }

    /// Goes to the first of `steps` that costs, or says that none does. `None` if it is too early to tell.
    fn first_setback(&self, steps: Range<usize>, job_monitor: &Monitor) -> Option<Effects> {
        // Asked before the outlook is read, so that the last results are not missed.
        let has_ended = self.is_finished() || job_monitor.is_stopped();
        let outlook = self.outlook();
        let timeline = &self.hindsight.timeline;
        let found = steps.clone().find_map(|step| outlook.setback_at(timeline, step));
        let end = found.map_or(steps.end, |setback| setback.step + 1);
        let open_steps = count_open_steps(&outlook, steps.start..end);
        let is_settled = has_ended || open_steps == 0;
        match found {
            Some(setback) if is_settled || job_monitor.elapsed() > WAIT_FOR_EARLIER => {
                let mut message = words::setback(timeline, &outlook, setback);
                if open_steps > 1 {
                    message += " Some steps before it are still open.";
                }
                Some(vec![Effect::look(Look::View(View::Map)), Effect::Seek(setback.step), Effect::say(message)])
            }
            None if is_settled => Some(vec![say_no_setback(open_steps)]),
            _ => None,
        }
    }
}

/// A step is open while only limits are known for it.
fn count_open_steps(outlook: &Outlook, steps: Range<usize>) -> usize {
    let is_open = |step: usize| outlook.at(step).is_some_and(|prospect| !prospect.is_exact());
    steps.filter(|&step| is_open(step)).count()
}

fn say_no_setback(open_steps: usize) -> Effect {
    if open_steps == 0 {
        return Effect::say("No later step costs anything.");
    }
    Effect::say(format!("No later step is proven to cost anything, but for {open_steps} only limits are known."))
}

fn branch_on_better_choice(snapshot: &Snapshot) -> Outcome {
    let now = &snapshot.now;
    let setback = snapshot.outlook.as_ref().and_then(|outlook| outlook.setback_at(&now.timeline, now.index));
    let Some(setback) = setback else {
        return Err(Error::new("this step is not known to cost anything", "Press d to go to one that does").into());
    };
    let change = Change::Move { call: setback.call, channel: setback.instead };
    Ok(vec![Effect::Seek(setback.before), Effect::Run(RunRequest::Branch(change))])
}
