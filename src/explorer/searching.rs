//! The search in the background, and opening what it finds.

use std::sync::Arc;
use std::thread::JoinHandle;
use std::time::Duration;

use super::action::{Look, Search};
use super::effect::{Effect, Effects, LAST_STEP, Outcome, RunRequest};
use crate::engine::Options;
use crate::scene::{Findings, Shading, Snapshot, View};
use crate::search::{self, Effort, Monitor, Origin};
use crate::timeline::Recipe;

pub const USUAL_SECONDS: u32 = 10;
/// Enough for a smooth spread, and quick on the benchmarks.
const SEEDS: u64 = 500;

/// Dropping it stops the search.
#[derive(Default)]
pub struct Searching {
    /// `None` until a search is started.
    monitor: Option<Arc<Monitor>>,
    /// The options of its runs, which a seed needs to be replayed.
    options: Options,
    allowed: Duration,
    /// Gives the time that it took.
    thread: Option<JoinHandle<Duration>>,
    took: Option<Duration>,
    is_for_lesson: bool,
}

impl Searching {
    pub fn is_running(&self) -> bool {
        self.thread.is_some()
    }

    pub fn findings(&self) -> Option<Findings> {
        self.monitor.as_ref().map(|monitor| Findings {
            progress: monitor.progress().clone(),
            elapsed: self.took.unwrap_or_else(|| monitor.elapsed()),
            allowed: self.is_running().then_some(self.allowed),
        })
    }

    /// Notes that the search has ended, if it has. Tells whether it has just ended without being stopped.
    pub fn collect(&mut self) -> bool {
        let has_just_ended = self.thread.as_ref().is_some_and(JoinHandle::is_finished);
        if !has_just_ended {
            return false;
        }
        self.wait();
        self.monitor.as_ref().is_some_and(|monitor| !monitor.is_stopped())
    }

    /// Waits until the search has ended.
    pub fn wait(&mut self) {
        if let Some(thread) = self.thread.take() {
            self.took = thread.join().ok();
        }
    }

    pub fn act(&mut self, action: Search, snapshot: &Snapshot) -> Outcome {
        match action {
            Search::StartOrStop if self.is_running() => {
                self.stop();
                Ok(Vec::new())
            }
            Search::StartOrStop => Ok(self.start(USUAL_SECONDS, snapshot)),
            Search::Start { seconds } => Ok(self.start(seconds, snapshot)),
            Search::OpenSeed(seed) => Ok(self.open_seed(seed, snapshot)),
            Search::OpenRefinedPlan => self.open_refined_plan(snapshot),
        }
    }

    fn start(&mut self, seconds: u32, snapshot: &Snapshot) -> Effects {
        let monitor = Arc::new(Monitor::default());
        let allowed = Duration::from_secs(seconds.into());
        let thread = spawn_search(snapshot, allowed, monitor.clone());
        let options = snapshot.recipe().options.clone();
        *self = Self {
            monitor: Some(monitor),
            options,
            allowed,
            thread: Some(thread),
            took: None,
            is_for_lesson: snapshot.in_lesson,
        };
        vec![Effect::look(Look::View(View::Search))]
    }

    fn stop(&self) {
        if let Some(monitor) = &self.monitor {
            monitor.stop();
        }
    }

    /// The run that the search made with `seed`.
    fn recipe_of_seed(&self, seed: u64, snapshot: &Snapshot) -> Recipe {
        Recipe::new(snapshot.recipe().instance.clone(), self.options.with_seed(seed))
    }

    /// The run that gives the best plan so far, unless a lesson started the search.
    pub fn best_run(&self, snapshot: &Snapshot) -> Option<Recipe> {
        let best = self.findings().filter(|_| !self.is_for_lesson)?.progress.best?;
        let greedy_run = self.recipe_of_seed(best.seed, snapshot);
        if best.origin == Origin::Greedy && best.unserved == 0 {
            return Some(greedy_run);
        }
        greedy_run.starting_from(best.assignment.clone()).ok()
    }

    /// Its findings are the lesson's own, and nothing that the user could lose.
    pub fn leave_to_lesson(&mut self) {
        self.is_for_lesson = true;
    }

    fn open_seed(&self, seed: u64, snapshot: &Snapshot) -> Effects {
        let recipe = self.recipe_of_seed(seed, snapshot);
        let is_on_screen = *snapshot.recipe() == recipe;
        let run_before = if is_on_screen { None } else { Some(snapshot.now.at(LAST_STEP).into()) };
        let message = format!("Seed {seed} is open at its start. The Charts view compares it with the run before");
        open(recipe, &message, RunRequest::SetCompared(run_before))
    }

    fn open_refined_plan(&self, snapshot: &Snapshot) -> Outcome {
        let Some(best) = self.findings().and_then(|findings| findings.progress.best) else {
            return Ok(Vec::new());
        };
        let is_plain_run = best.origin == Origin::Greedy && best.unserved == 0;
        if is_plain_run {
            return Ok(Vec::new());
        }
        let greedy_run = self.recipe_of_seed(best.seed, snapshot);
        let refined_run = greedy_run.starting_from(best.assignment.clone())?;
        let mut then = Vec::new();
        let message = if let Some(pattern) = &best.pattern {
            then.push(Effect::look(Look::Shading(Shading::Reuse)));
            format!("This plan has grown from {}; the colours show them", pattern.description())
        } else {
            format!("The refined plan is open. The Charts view compares it with seed {}, its start", best.seed)
        };
        Ok(open(refined_run, &message, RunRequest::CompareWith { recipe: greedy_run, then }))
    }
}

impl Drop for Searching {
    fn drop(&mut self) {
        self.stop();
    }
}

fn spawn_search(snapshot: &Snapshot, allowed: Duration, monitor: Arc<Monitor>) -> JoinHandle<Duration> {
    let recipe = snapshot.recipe().clone();
    let bound = snapshot.bound.clone();
    let effort = Effort { restarts: Some(SEEDS), time: Some(allowed), refine: true, ..Effort::default() };
    std::thread::spawn(move || {
        search::search(recipe.instance.problem(), &recipe.options, &effort, &bound, &monitor);
        monitor.elapsed()
    })
}

fn open(recipe: Recipe, message: &str, comparison: RunRequest) -> Effects {
    let then = vec![
        Effect::look(Look::View(View::Map)),
        Effect::say(format!("{message}; u goes back.")),
        Effect::Run(comparison),
    ];
    vec![Effect::change_run(recipe, 0, then)]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::snapshot;

    #[test]
    fn a_search_reports_its_findings_until_it_ends() {
        let mut searching = Searching::default();
        assert!(searching.findings().is_none());
        searching.act(Search::Start { seconds: 600 }, &snapshot("example-2", 0)).unwrap();
        searching.wait();
        let Findings { progress, allowed, .. } = searching.findings().unwrap();
        assert_eq!((progress.runs, progress.best.unwrap().score.span, allowed), (SEEDS, 4, None));
    }
}
