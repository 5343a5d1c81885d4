//! Hindsight in the background, and going to the steps that cost something.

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

const TIME: Duration = Duration::from_secs(20);
/// How long to wait for the steps before a costly one, which may turn out costly too.
const WAIT_FOR_EARLIER: Duration = Duration::from_secs(1);
const POLL: Duration = Duration::from_millis(10);

/// Dropping it stops the work.
#[derive(Default)]
pub struct Reviewing {
    work: Option<(Arc<Hindsight>, Arc<JoinHandle<()>>)>,
    has_ended: bool,
}

impl Reviewing {
    pub fn is_running(&self) -> bool {
        self.work.is_some() && !self.has_ended
    }

    /// Notes that the work has ended, if it has. Until then it counts as running, so that its last results are drawn.
    pub fn collect(&mut self) {
        self.has_ended = self.work.as_ref().is_some_and(|(_, thread)| thread.is_finished());
    }

    pub fn outlook(&self) -> Option<Arc<Outlook>> {
        self.work.as_ref().map(|(hindsight, _)| Arc::new(hindsight.outlook().clone())).filter(|it| !it.steps.is_empty())
    }

    pub fn start(&mut self, snapshot: &Snapshot) -> (Arc<Hindsight>, Arc<JoinHandle<()>>) {
        let start = || {
            let hindsight =
                Arc::new(Hindsight::new(snapshot.now.timeline.clone(), snapshot.bound.clone(), Monitor::default()));
            let worker = hindsight.clone();
            (hindsight, std::thread::spawn(move || worker.work(TIME, Effort::default().threads)).into())
        };
        self.work.get_or_insert_with(start).clone()
    }

    pub fn act(&mut self, action: Review, snapshot: &Snapshot) -> Outcome {
        if snapshot.recipe().start.is_some() {
            return Err(Error::new(
                "a given plan has no assignment steps to review",
                "Press r for a run of the algorithm",
            )
            .into());
        }
        Ok(match action {
            Review::NextSetback => vec![self.next_setback(snapshot)],
            Review::Branch => {
                let setback =
                    snapshot.outlook.as_ref().and_then(|it| it.setback_at(&snapshot.now.timeline, snapshot.now.index));
                let setback = setback.ok_or_else(|| {
                    Error::new("this step is not known to cost anything", "Press d to go to one that does")
                })?;
                let change = Change::Move { call: setback.call, channel: setback.instead };
                vec![Effect::Seek(setback.before), Effect::Run(RunRequest::Branch(change))]
            }
        })
    }

    fn next_setback(&mut self, snapshot: &Snapshot) -> Effect {
        let (hindsight, thread) = self.start(snapshot);
        let steps = hindsight.outlook().steps.clone();
        // From past the assignment, the review starts over.
        let first = Some(snapshot.now.index + 1).filter(|&next| next <= steps.end).unwrap_or(0).max(steps.start);
        Effect::start("Looking for a step that costs", move |watch| {
            loop {
                let (has_ended, outlook) =
                    (thread.is_finished() || watch.monitor.is_stopped(), hindsight.outlook().clone());
                let found = (first..steps.end).find_map(|step| outlook.setback_at(&hindsight.timeline, step));
                let open = (first..found.map_or(steps.end, |it| it.step + 1))
                    .filter(|&it| outlook.at(it).is_some_and(|it| !it.is_exact()));
                let open = open.count();
                match found {
                    Some(setback) if has_ended || open == 0 || watch.monitor.elapsed() > WAIT_FOR_EARLIER => {
                        let doubt = if open > 1 { " Some steps before it are still open." } else { "" };
                        let said = Effect::say(words::setback(&hindsight.timeline, &outlook, setback) + doubt);
                        return Ok(vec![Effect::look(Look::View(View::Map)), Effect::Seek(setback.step), said]);
                    }
                    None if has_ended || open == 0 => return Ok(no_setback(open)),
                    _ => std::thread::sleep(POLL),
                }
            }
        })
    }
}

fn no_setback(open_steps: usize) -> Effects {
    vec![Effect::say(match open_steps {
        0 => "No later step costs anything.".to_owned(),
        open => format!("No later step is proven to cost anything, but for {open} only limits are known."),
    })]
}

impl Drop for Reviewing {
    fn drop(&mut self) {
        self.work.iter().for_each(|(hindsight, _)| hindsight.monitor.stop());
    }
}
