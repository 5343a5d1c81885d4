//! The search in the background, and opening what it finds.

use std::sync::Arc;
use std::thread::JoinHandle;
use std::time::Duration;

use super::action::{Look, Search};
use super::effect::{Effect, Effects, LAST_STEP, Outcome, RunRequest};
use crate::engine::Options;
use crate::model::{Instance, Toll, in_figures};
use crate::scene::{Findings, Shading, Snapshot, View};
use crate::search::{self, Aim, Effort, Found, Method, Monitor};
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
    aim: Aim,
    /// The best plan that the map has shown, and where its interference falls.
    cooled: Option<(Arc<Found>, Arc<Toll>)>,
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
            aim: self.aim,
            toll: self.cooled.as_ref().filter(|_| self.is_running()).map(|(_, toll)| toll.clone()),
        })
    }

    /// Works out the interference of the best plan so far, for the map to cool by.
    pub fn follow(&mut self, instance: &Instance) {
        let Some(monitor) = self.monitor.as_ref().filter(|_| self.aim == Aim::Interference && self.is_running()) else {
            return;
        };
        let Some(best) = monitor.progress().best.clone() else { return };
        if self.cooled.as_ref().is_none_or(|(shown, _)| !Arc::ptr_eq(shown, &best)) {
            let toll = Toll::of(instance, best.assignment.clone());
            self.cooled = Some((best, toll.into()));
        }
    }

    /// Whether a search for the least interference has just ended, so that its plan should take over from the map.
    pub fn has_plan_to_open(&self) -> bool {
        self.aim == Aim::Interference && self.thread.as_ref().is_some_and(JoinHandle::is_finished)
    }

    /// Notes that the search has ended, if it has.
    pub fn collect(&mut self) {
        if self.thread.as_ref().is_some_and(JoinHandle::is_finished) {
            self.wait();
        }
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
            Search::StartOrStop => self.start(USUAL_SECONDS, None, snapshot),
            Search::Start { seconds, aim } => self.start(seconds, aim, snapshot),
            Search::OpenSeed(seed) => Ok(self.open_seed(seed, snapshot)),
            Search::OpenRefinedPlan => self.open_refined_plan(snapshot),
        }
    }

    fn start(&mut self, seconds: u32, aim: Option<Aim>, snapshot: &Snapshot) -> Outcome {
        let instance = snapshot.now.instance();
        let can_be_quietened = instance.check_interference_aim().and_then(|()| search::check_size(instance.problem()));
        let aim =
            aim.unwrap_or(if can_be_quietened.is_ok() && !snapshot.in_lesson { Aim::Interference } else { Aim::Span });
        let mut looks = vec![Effect::look(Look::View(View::Search))];
        if aim == Aim::Interference {
            can_be_quietened?;
            let on_the_map = [Look::View(View::Map), Look::Shading(Shading::Interference)].map(Effect::look);
            looks = on_the_map.into_iter().chain([Effect::Pause, Effect::Seek(LAST_STEP)]).collect();
        }
        let monitor = Arc::new(Monitor::default());
        let allowed = Duration::from_secs(seconds.into());
        *self = Self {
            thread: Some(spawn_search(snapshot, allowed, aim, monitor.clone())),
            monitor: Some(monitor),
            options: snapshot.recipe().by_the_algorithm().options,
            allowed,
            took: None,
            is_for_lesson: snapshot.in_lesson,
            aim,
            cooled: None,
        };
        Ok(looks)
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
        if best.is_whole_greedy_run() {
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
        if best.is_whole_greedy_run() {
            return Ok(vec![Effect::say(format!("Nothing better than the plan of seed {} was found.", best.seed))]);
        }
        if best.method == Method::Annealed {
            return self.open_annealed_plan(&best, snapshot);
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

    fn open_annealed_plan(&self, best: &Found, snapshot: &Snapshot) -> Outcome {
        let greedy_run = self.recipe_of_seed(best.seed, snapshot);
        let annealed_run =
            greedy_run.with_options(greedy_run.options.unmoving()).starting_from(best.assignment.clone())?;
        let cooling = self.findings().map_or(Vec::new(), |findings| findings.progress.cooling);
        let [first, last] =
            [cooling.first(), cooling.last()].map(|entry| in_figures(entry.map_or(0.0, |&(_, total)| total)));
        let name = snapshot.now.instance().interference_name();
        let advice = ":compare swap shows the greedy's plan; S saves, and x exports.";
        let message = format!("The {name} fell from {first} to {last}. {advice}");
        let then = vec![Effect::look(Look::View(View::Map)), Effect::say(message)];
        let comparison = Effect::Run(RunRequest::CompareWith { recipe: greedy_run, then });
        Ok(vec![Effect::change_run(annealed_run, LAST_STEP, vec![comparison])])
    }
}

impl Drop for Searching {
    fn drop(&mut self) {
        self.stop();
    }
}

fn spawn_search(snapshot: &Snapshot, allowed: Duration, aim: Aim, monitor: Arc<Monitor>) -> JoinHandle<Duration> {
    let recipe = snapshot.recipe().by_the_algorithm();
    let bound = snapshot.bound.clone();
    let effort = Effort { restarts: Some(SEEDS), time: Some(allowed), refine: true, aim, ..Effort::default() };
    std::thread::spawn(move || {
        // What it finds, the monitor has.
        _ = search::for_aim(&recipe.instance, None, &recipe.options, &effort, &bound, &monitor);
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
        searching.act(Search::Start { seconds: 600, aim: None }, &snapshot("example-2", 0)).unwrap();
        searching.wait();
        let Findings { progress, allowed, .. } = searching.findings().unwrap();
        assert_eq!((progress.runs, progress.best.unwrap().score.span, allowed), (SEEDS, 4, None));
    }
}
