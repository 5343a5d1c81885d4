//! The search in the background, opening what it finds, and shrinking.

use std::sync::Arc;
use std::thread::JoinHandle;
use std::time::Duration;

use super::View;
use super::app::App;
use crate::engine::Options;
use crate::search::{self, Effort, Monitor, Origin};
use crate::timeline::Recipe;

pub const USUAL_TIME: Duration = Duration::from_secs(10);
/// Enough for a smooth spread, and quick on the benchmarks.
const SEEDS: u64 = 500;

pub struct Searching {
    pub monitor: Arc<Monitor>,
    /// The options of its runs, which a seed needs to be replayed.
    pub options: Options,
    pub time: Duration,
    /// Gives the time that it took.
    thread: Option<JoinHandle<Duration>>,
    took: Option<Duration>,
}

impl Searching {
    pub fn is_running(&self) -> bool {
        self.thread.is_some()
    }

    pub fn elapsed(&self) -> Duration {
        self.took.unwrap_or_else(|| self.monitor.elapsed())
    }

    /// Notes that the search has ended, if it has; or waits until it has.
    pub fn collect(&mut self, wait: bool) {
        if let Some(thread) = self.thread.take_if(|thread| wait || thread.is_finished()) {
            self.took = thread.join().ok();
        }
    }
}

impl Drop for Searching {
    fn drop(&mut self) {
        self.monitor.stop();
    }
}

impl App {
    pub(super) fn toggle_search(&mut self) {
        match self.searching.as_ref().filter(|searching| searching.is_running()) {
            Some(searching) => searching.monitor.stop(),
            None => self.start_search(USUAL_TIME),
        }
    }

    pub(super) fn start_search(&mut self, time: Duration) {
        let (monitor, options) = (Arc::new(Monitor::default()), self.recipe().options.clone());
        let (instance, bound, watched, run_options) =
            (self.recipe().instance.clone(), self.bound.clone(), monitor.clone(), options.clone());
        let effort = Effort { restarts: Some(SEEDS), time: Some(time), refine: true, ..Effort::default() };
        let thread = std::thread::spawn(move || {
            search::search(instance.problem(), &run_options, &effort, &bound, &watched);
            watched.elapsed()
        });
        self.searching = Some(Searching { monitor, options, time, thread: Some(thread), took: None });
        self.switch_view(View::Search);
    }

    pub(super) fn open_seed(&mut self, seed: u64) {
        let Some(searching) = &self.searching else { return };
        self.open_found(
            Recipe::new(self.recipe().instance.clone(), searching.options.with_seed(seed)),
            format!("Seed {seed} is open at its start."),
        );
    }

    pub(super) fn open_refined_plan(&mut self) {
        let best = self.searching.as_ref().and_then(|searching| searching.monitor.progress().best.clone());
        let Some(best) = best.filter(|best| best.origin != Origin::Greedy) else { return };
        match self.recipe().starting_from(best.assignment.clone()) {
            Ok(recipe) => self.open_found(recipe, "The refined plan is open.".to_owned()),
            Err(error) => self.complain(&error),
        }
    }

    fn open_found(&mut self, recipe: Recipe, message: String) {
        self.change_run(recipe, 0, move |app, before| {
            app.compared = Some(before.at(usize::MAX)).filter(|before| before.timeline.recipe != *app.recipe());
            app.switch_view(View::Map);
            app.say(format!("{message} The Charts view compares it with the run before; u returns to that."));
        });
    }

    pub(super) fn shrink(&mut self) {
        let recipe = self.recipe().clone();
        self.spawn("Shrinking", move |watch| {
            let shrunk = search::shrink(&recipe.instance, &recipe.options, &watch.monitor)?;
            let message = format!("{} Press S to save it as a run file, or u to go back.", shrunk.summary());
            Ok(Box::new(|app: &mut Self| {
                app.change_run(Recipe::new(shrunk.instance, shrunk.options), 0, |app, _| app.say(message))
            }))
        });
    }
}
