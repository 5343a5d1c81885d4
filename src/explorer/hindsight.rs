//! Hindsight in the background, and going to the steps that lose and to their remedies.

use std::ops::Range;
use std::sync::Arc;
use std::thread::JoinHandle;
use std::time::Duration;

use super::action::{Look, LookBack};
use super::effect::{Effect, Effects, LAST_STEP, Outcome, RunRequest};
use crate::model::Error;
use crate::model::text::counted;
use crate::scene::{ListKind, Snapshot, View, hindsight};
use crate::search::{Effort, Monitor, TopBound};
use crate::timeline::hindsight::{ExplainedLoss, Hindsight, HindsightSearch, Prospect};
use crate::timeline::{Breakpoint, Moment};

const TIME_ALLOWED: Duration = Duration::from_secs(20);
/// How long to wait for the steps before one that loses, which may turn out to lose too.
const WAIT_FOR_EARLIER: Duration = Duration::from_secs(1);
/// How long to wait for any. On a large network hindsight may never prove one.
const WAIT_FOR_ANY: Duration = Duration::from_secs(2);
const POLL: Duration = Duration::from_millis(10);

/// Dropping it stops the work.
#[derive(Default)]
pub struct HindsightWork {
    worker: Option<Worker>,
    has_ended: bool,
}

/// The thread that works out hindsight, and what it has so far.
#[derive(Clone)]
pub struct Worker {
    search: Arc<HindsightSearch>,
    thread: Arc<JoinHandle<()>>,
}

impl HindsightWork {
    pub fn has_started(&self) -> bool {
        self.worker.is_some()
    }

    pub fn is_running(&self) -> bool {
        self.worker.is_some() && !self.has_ended
    }

    /// Notes that the work has ended, if it has. Until then it counts as running, so that its last results are drawn.
    pub fn collect(&mut self) {
        self.has_ended = self.worker.as_ref().is_some_and(Worker::is_finished);
    }

    /// What is known so far, with the `best_known` bound taken in.
    pub fn hindsight(&self, best_known: &Arc<TopBound>) -> Option<Arc<Hindsight>> {
        let worker = self.worker.as_ref()?;
        worker.search.known().raise_optimum(best_known);
        let hindsight = worker.known();
        if hindsight.steps().is_empty() {
            return None;
        }
        Some(Arc::new(hindsight))
    }

    /// Starts the work, unless it has been started already.
    pub fn start(&mut self, snapshot: &Snapshot) -> Worker {
        self.worker.get_or_insert_with(|| Worker::start(snapshot)).clone()
    }

    pub fn act(&mut self, action: LookBack, snapshot: &Snapshot) -> Outcome {
        if snapshot.recipe().origin.log().is_some() {
            return look_through_log(action, &snapshot.now);
        }
        if snapshot.recipe().origin.plan().is_some() {
            let cause = "this plan has no assignment steps to judge";
            return Err(Error::new(
                cause,
                "Type :replay FILE to step through its rows, or press r for a run of the greedy",
            )
            .into());
        }
        match action {
            LookBack::NextLoss => Ok(self.next_loss(snapshot)),
            LookBack::Remedy => show_remedy(snapshot),
        }
    }

    /// The first press opens the account, and goes to the first loss. So does one from past the assignment.
    fn next_loss(&mut self, snapshot: &Snapshot) -> Effects {
        let worker = self.start(snapshot);
        let reviewed = worker.search.known().steps();
        let next = snapshot.now.index + 1;
        let goes_on = snapshot.shows_account() && next <= reviewed.end;
        let first = if goes_on { next.max(reviewed.start) } else { reviewed.start };
        let looking = Effect::start("Looking for a step that loses", move |watch| {
            loop {
                if let Some(answer) = worker.first_loss(first..reviewed.end, &watch.monitor) {
                    return Ok(answer);
                }
                std::thread::sleep(POLL);
            }
        });
        vec![Effect::look(Look::ListKind(ListKind::Account)), looking]
    }
}

impl Drop for HindsightWork {
    fn drop(&mut self) {
        if let Some(worker) = &self.worker {
            worker.search.monitor.stop();
        }
    }
}

impl Worker {
    fn start(snapshot: &Snapshot) -> Self {
        let timeline = snapshot.now.timeline.clone();
        let search = Arc::new(HindsightSearch::new(timeline, snapshot.bound.clone(), Monitor::default()));
        search.known().raise_optimum(&snapshot.top_bound);
        let shared = search.clone();
        let thread = std::thread::spawn(move || shared.work(TIME_ALLOWED, Effort::default().threads));
        Self { search, thread: Arc::new(thread) }
    }

    pub fn is_finished(&self) -> bool {
        self.thread.is_finished()
    }

    fn known(&self) -> Hindsight {
        self.search.known().clone()
    }

    /// Goes to the first of `steps` that loses, or says that none does. `None` if it is too early to tell.
    fn first_loss(&self, steps: Range<usize>, job_monitor: &Monitor) -> Option<Effects> {
        // Asked before hindsight is read, so that the last results are not missed.
        let has_ended = self.is_finished() || job_monitor.is_stopped();
        let hindsight = self.known();
        let found = steps.clone().find_map(|step| hindsight.loss_at(step));
        let passed_over = steps.start..found.map_or(steps.end, |loss| loss.step);
        let in_doubt = passed_over.filter(|&step| hindsight.is_in_doubt(step)).count();
        let patience = if found.is_some() { WAIT_FOR_EARLIER } else { WAIT_FOR_ANY };
        let has_waited = job_monitor.elapsed() > patience;
        if in_doubt > 0 && !has_ended && !has_waited {
            return None;
        }
        let unsettled = counted(in_doubt, "step");
        Some(match found {
            Some(loss) if in_doubt == 0 => vec![Effect::Seek(loss.step)],
            Some(loss) => {
                vec![
                    Effect::Seek(loss.step),
                    Effect::say(format!("Earlier steps are open: {in_doubt} may lose too, which is not yet proven.")),
                ]
            }
            None if in_doubt == 0 => vec![Effect::say("No later step loses anything.")],
            None if !has_ended => vec![Effect::say("No later step is proven to lose yet. Hindsight is still at work.")],
            None => vec![Effect::say(format!("No later step is proven to lose, with {unsettled} not settled."))],
        })
    }
}

/// In a log no call need stay where it is, so hindsight has nothing to judge. The same keys find what matters there.
fn look_through_log(action: LookBack, now: &Moment) -> Outcome {
    if action == LookBack::Remedy {
        return Ok(vec![Effect::Seek(now.best_valid_step()?), Effect::say("This is the best valid plan of the log.")]);
    }
    match Breakpoint::first_hit(&[Breakpoint::Violation], &now.timeline, now.index + 1..=now.timeline.last()) {
        Some((step, _)) => Ok(vec![Effect::Seek(step)]),
        None => Ok(vec![Effect::say("No later move breaks a rule.")]),
    }
}

/// Sets the best plan after the better choice beside this run's, unless it is no better.
fn show_remedy(snapshot: &Snapshot) -> Outcome {
    let now = &snapshot.now;
    let Some(hindsight) = snapshot.hindsight.as_ref().filter(|hindsight| hindsight.loss_at(now.index).is_some()) else {
        return Err(Error::new("this step is not known to lose anything", "Press d to go to one that does").into());
    };
    let Some(explained) = hindsight.explained_loss_at(now.index) else {
        return Ok(vec![Effect::say("No one choice at this step is to blame. An earlier loss has led to it.")]);
    };
    let ExplainedLoss { call, before, instead, was, measure, .. } = explained;
    let choice = format!("With {} on {instead}", now.instance().call_name(call));
    if let Some(end) = hindsight.end().filter(|_| !explained.has_remedy) {
        return Ok(vec![Effect::say(format!(
            "{choice}, and the calls before it where they are, the best plan known ends on {was}. That is no remedy: \
             this run moves some of those calls later, and ends on {end}."
        ))]);
    }
    let known = if hindsight.at(before).is_some_and(Prospect::is_exact) { "" } else { " known" };
    let then = vec![
        Effect::Run(RunRequest::SetCompared(Some(now.at(LAST_STEP).into()))),
        Effect::look(Look::View(View::Plans)),
        Effect::say(format!(
            "{choice}, the best plan{known} has {measure} {was}; {}. Press u to return.",
            worth(hindsight, now.index)
        )),
    ];
    Ok(vec![Effect::change_run(snapshot.recipe().replaying(hindsight.remedy(&explained)), LAST_STEP, then)])
}

/// What the choice that `step` made leaves.
fn worth(hindsight: &Hindsight, step: usize) -> String {
    match hindsight.at(step).filter(|prospect| !prospect.is_hopeless()) {
        Some(prospect) => format!("with the choice of step {step}, {}", hindsight::limits(prospect)),
        None => format!("step {step} leaves none"),
    }
}
