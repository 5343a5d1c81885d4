//! The search in the background, and opening what it finds.

use std::sync::Arc;
use std::thread::JoinHandle;
use std::time::Duration;

use super::action::{Look, Search};
use super::effect::{Effect, Effects, Outcome, RunRequest};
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

    /// Notes that the search has ended, if it has; or waits until it has. Tells whether it has
    /// just ended without being stopped.
    pub fn collect(&mut self, wait: bool) -> bool {
        let ended = self.thread.take_if(|thread| wait || thread.is_finished());
        ended.map(|thread| self.took = thread.join().ok()).is_some()
            && self.monitor.as_ref().is_some_and(|it| !it.is_stopped())
    }

    pub fn act(&mut self, action: Search, snapshot: &Snapshot) -> Outcome {
        Ok(match action {
            Search::StartOrStop if self.is_running() => {
                self.monitor.iter().for_each(|monitor| monitor.stop());
                Vec::new()
            }
            Search::StartOrStop => self.start(USUAL_SECONDS, snapshot),
            Search::Start { seconds } => self.start(seconds, snapshot),
            Search::OpenSeed(seed) => {
                let recipe = Recipe::new(snapshot.recipe().instance.clone(), self.options.with_seed(seed));
                let before = (*snapshot.recipe() != recipe).then(|| snapshot.now.at(usize::MAX).into());
                let message =
                    format!("Seed {seed} is open at its start. The Charts view compares it with the run before");
                open(recipe, &message, RunRequest::Compared(before))
            }
            Search::OpenRefinedPlan => {
                let best = self.findings().and_then(|findings| findings.progress.best);
                let Some(best) = best.filter(|best| best.origin != Origin::Greedy || best.unserved > 0) else {
                    return Ok(Vec::new());
                };
                let start = Recipe::new(snapshot.recipe().instance.clone(), self.options.with_seed(best.seed));
                let message =
                    format!("The refined plan is open. The Charts view compares it with seed {}, its start", best.seed);
                let tiling = best
                    .pattern
                    .as_ref()
                    .map(|it| format!("This plan has grown from {}; the colours show them", it.description()));
                let fill = Vec::from_iter(tiling.is_some().then(|| Effect::look(Look::Shading(Shading::Reuse))));
                let plan = start.starting_from(best.assignment.clone())?;
                open(plan, &tiling.unwrap_or(message), RunRequest::CompareWith(start, fill))
            }
        })
    }

    fn start(&mut self, seconds: u32, snapshot: &Snapshot) -> Effects {
        let (monitor, allowed) = (Arc::new(Monitor::default()), Duration::from_secs(seconds.into()));
        let (recipe, bound, watched) = (snapshot.recipe().clone(), snapshot.bound.clone(), monitor.clone());
        let effort = Effort { restarts: Some(SEEDS), time: Some(allowed), refine: true, ..Effort::default() };
        let thread = std::thread::spawn(move || {
            search::search(recipe.instance.problem(), &recipe.options, &effort, &bound, &watched);
            watched.elapsed()
        });
        let options = snapshot.recipe().options.clone();
        *self = Self { monitor: Some(monitor), options, allowed, thread: Some(thread), took: None };
        vec![Effect::look(Look::View(View::Search))]
    }
}

impl Drop for Searching {
    fn drop(&mut self) {
        self.monitor.iter().for_each(|monitor| monitor.stop());
    }
}

fn open(recipe: Recipe, message: &str, comparison: RunRequest) -> Effects {
    let message = Effect::say(format!("{message}; u goes back."));
    vec![Effect::change_run(recipe, 0, [Effect::look(Look::View(View::Map)), message, Effect::Run(comparison)])]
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
        searching.collect(true);
        let Findings { progress, allowed, .. } = searching.findings().unwrap();
        assert_eq!((progress.runs, progress.best.unwrap().score.span, allowed), (SEEDS, 4, None));
    }
}
