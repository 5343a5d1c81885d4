//! The search in the background, and opening what it finds. It starts from the plan on screen, and is compared with it.

use std::sync::Arc;
use std::thread::JoinHandle;
use std::time::Duration;

use super::action::{Look, Search};
use super::effect::{Effect, Effects, LAST_STEP, Outcome, RunRequest};
use super::trading::{Trading, live_plan};
use crate::model::text::counted;
use crate::model::{Objective, Verdict};
use crate::scene::{Findings, Playhead, Shading, Snapshot, View};
use crate::search::{self, Aim, Effort, Found, LivePlan, Method, Monitor, Offer, TopBound};
use crate::timeline::{Moment, Origin, Recipe, Timeline};

pub const USUAL_SECONDS: u32 = 10;
/// Enough for a smooth spread, and quick on the benchmarks.
const SEEDS: u64 = 500;

#[derive(Default)]
pub struct Searching {
    /// `None` until a search is started.
    latest: Option<Started>,
}

/// Dropping it stops the search.
struct Started {
    monitor: Arc<Monitor>,
    aim: Aim,
    /// The plan that was on screen.
    start: Arc<Moment>,
    allowed: Duration,
    /// Gives the time that it took.
    thread: Option<JoinHandle<Duration>>,
    took: Option<Duration>,
    is_for_lesson: bool,
    /// The quietest plan so far, ready to be shown.
    quietest: Option<(Arc<Found>, Playhead)>,
    /// Set while the user chooses among its offers.
    trading: Option<Trading>,
    /// The chosen offer, ready to be shown.
    chosen: Option<(Offer, Playhead)>,
}

impl Searching {
    pub fn is_running(&self) -> bool {
        self.latest.as_ref().is_some_and(|search| search.thread.is_some())
    }

    pub fn findings(&self) -> Option<Findings> {
        let search = self.latest.as_ref()?;
        Some(Findings {
            progress: search.monitor.progress().clone(),
            elapsed: search.took.unwrap_or_else(|| search.monitor.elapsed()),
            allowed: self.is_running().then_some(search.allowed),
            aim: search.aim,
            is_on_show: false,
            chosen: search.chosen.as_ref().map(|(offer, _)| offer.clone()),
        })
    }

    /// Gets the quietest plan so far ready to be shown.
    pub fn follow(&mut self) {
        if let Some(search) = &mut self.latest {
            search.follow_choice();
        }
        let Some(search) = self.latest.as_mut().filter(|search| search.thread.is_some()) else { return };
        let Some(best) = search.quieter_than_shown() else { return };
        if let Ok(timeline) = Timeline::record(search.recipe_of(&best)) {
            search.quietest = Some((best, Playhead::of(Moment::new(timeline.into(), LAST_STEP))));
        }
    }

    /// Whether the user still watches the interference of the plan that the search started from.
    pub fn is_watched(&self, own: &Snapshot) -> bool {
        let Some(Started { start, .. }) = &self.latest else { return false };
        let is_at_start = Arc::ptr_eq(&own.now.timeline, &start.timeline) && own.now.index == start.index;
        let is_about_it = self.is_trading() || own.shows_interference();
        is_at_start && is_about_it && !own.in_editor && own.playhead.held().is_none()
    }

    /// While it is watched, the quietest plan so far stands in for the user's `own`, in every panel.
    pub fn plan_on_show(&self, own: &Snapshot) -> Option<&Playhead> {
        let search = self.latest.as_ref()?;
        let chosen = search.chosen.as_ref().map(|(_, playhead)| playhead);
        let playhead = chosen.or(search.quietest.as_ref().map(|(_, playhead)| playhead))?;
        self.is_watched(own).then_some(playhead)
    }

    fn is_trading(&self) -> bool {
        self.latest.as_ref().is_some_and(|search| search.trading.is_some())
    }

    /// Whether a search for the least interference has just ended, so that its plan should take over from the map.
    pub fn has_plan_to_open(&self) -> bool {
        let has_ended = |search: &Started| search.aim == Aim::Interference && search.has_just_ended();
        self.latest.as_ref().is_some_and(has_ended) && !self.is_trading()
    }

    /// Notes that the search has ended, if it has.
    pub fn collect(&mut self) {
        if self.latest.as_ref().is_some_and(Started::has_just_ended) {
            self.wait();
        }
    }

    /// Waits until the search has ended.
    pub fn wait(&mut self) {
        if let Some(search) = &mut self.latest
            && let Some(thread) = search.thread.take()
        {
            search.took = thread.join().ok();
            search.quietest = None;
            search.follow_choice();
        }
    }

    /// `snapshot` is of the user's own plan, and `shown` of what is on screen.
    pub fn act(&mut self, action: Search, snapshot: &Snapshot, shown: &Snapshot) -> Outcome {
        let is_running = self.is_running();
        match (action, &mut self.latest) {
            (Search::StartOrStop, Some(search)) if is_running => search.monitor.stop(),
            (Search::StartOrStop, _) => return self.start(USUAL_SECONDS, None, None, snapshot),
            (Search::Start { seconds, aim }, _) => return self.start(seconds, aim, None, snapshot),
            (Search::Trade(named), _) => {
                return self.start(USUAL_SECONDS, Some(Aim::Interference), Some(Trading::new(named)), snapshot);
            }
            (Search::OpenSeed(seed), Some(search)) => return Ok(search.open_seed(seed, snapshot)),
            (Search::OpenBestPlan, Some(search)) if search.trading.is_some() => {
                let effects = search.take_offer();
                self.latest = None;
                return Ok(effects);
            }
            (Search::OpenBestPlan, Some(search)) => return Ok(search.open_best_plan(&snapshot.top_bound)),
            (Search::Along(way), Some(Started { trading: Some(trading), monitor, .. })) => {
                trading.move_along(way, &monitor.progress().offers);
            }
            (Search::Budget(budget), Some(Started { trading: Some(trading), .. })) => trading.budget = budget,
            (Search::Strike, Some(Started { trading: Some(trading), start, .. })) => {
                return trading.strike(start, shown);
            }
            (Search::LeaveTrade, _) => self.latest = None,
            _ => {}
        }
        self.follow();
        Ok(Vec::new())
    }

    /// On a plan at rest, a search for less interference is one for what changes can buy.
    fn start(&mut self, seconds: u32, aim: Option<Aim>, trading: Option<Trading>, snapshot: &Snapshot) -> Outcome {
        let instance = snapshot.now.instance();
        let can_be_quietened = instance.check_interference_aim().and_then(|()| search::check_size(instance.problem()));
        let usual_aim = if can_be_quietened.is_ok() && !snapshot.in_lesson { Aim::Interference } else { Aim::Span };
        let aim = aim.unwrap_or(usual_aim);
        let is_live = aim == Aim::Interference && snapshot.recipe().is_plan() && !snapshot.in_lesson;
        let trading = trading.or(is_live.then(|| Trading::new(None)));
        let start = Arc::new(snapshot.playhead.step.with_plan_in_hand());
        let mut looks = vec![Effect::look(Look::View(View::Search))];
        if aim == Aim::Interference {
            can_be_quietened?;
            let on_the_map = [Look::View(View::Map), Look::Shading(Shading::Interference)].map(Effect::look);
            looks = on_the_map.into_iter().chain([Effect::Pause, Effect::Seek(start.index)]).collect();
        }
        let monitor = Arc::new(Monitor::default());
        monitor.raise(TopBound::clone(&snapshot.top_bound));
        let allowed = Duration::from_secs(seconds.into());
        let effort = Effort { restarts: Some(SEEDS), time: Some(allowed), refine: true, aim, ..Effort::default() };
        let thread = Some(spawn_search(snapshot, start.clone(), effort, trading, monitor.clone()));
        let is_for_lesson = snapshot.in_lesson;
        self.latest = Some(Started {
            monitor,
            aim,
            start,
            allowed,
            thread,
            took: None,
            is_for_lesson,
            quietest: None,
            trading,
            chosen: None,
        });
        // An earlier search may have proven a bound.
        looks.push(Effect::Run(RunRequest::RaiseBound(snapshot.top_bound.clone())));
        Ok(looks)
    }

    /// The run that gives the best plan so far, if that beats the start and is not a lesson's.
    pub fn best_run(&self) -> Option<Recipe> {
        let search = self.latest.as_ref().filter(|search| !search.is_for_lesson)?;
        let best = search.monitor.progress().best.clone()?;
        let [before, after] = search.verdicts(&best, &search.monitor.top_bound());
        after.beats(before).then(|| search.recipe_of(&best))
    }

    /// Its findings are the lesson's own, and nothing that the user could lose.
    pub fn leave_to_lesson(&mut self) {
        if let Some(search) = &mut self.latest {
            search.is_for_lesson = true;
        }
    }
}

impl Started {
    fn has_just_ended(&self) -> bool {
        self.thread.as_ref().is_some_and(JoinHandle::is_finished)
    }

    /// The best plan of a search for the least interference, unless that is the start or is shown already.
    fn quieter_than_shown(&self) -> Option<Arc<Found>> {
        let progress = self.monitor.progress();
        let best = progress.best.clone().filter(|best| best.method == Method::Annealed)?;
        let is_shown = self.quietest.as_ref().is_some_and(|(shown, _)| Arc::ptr_eq(shown, &best));
        (!is_shown).then_some(best)
    }

    fn follow_choice(&mut self) {
        let Some(trading) = self.trading else { return };
        let Some(offer) = self.monitor.progress().offers.within(trading.budget).cloned() else { return };
        if self.chosen.as_ref().is_some_and(|(shown, _)| shown.is(&offer)) {
            return;
        }
        let origin = Origin::found(offer.plan(self.start.problem()), Method::Annealed, live_plan(&self.start));
        if let Ok(timeline) = Timeline::record(self.start.timeline.recipe.with_origin(origin)) {
            self.chosen = Some((offer, Playhead::of(Moment::new(timeline.into(), LAST_STEP))));
        }
    }

    fn take_offer(&self) -> Effects {
        let chosen = self.chosen.as_ref().filter(|(_, playhead)| playhead.step.plan() != self.start.plan());
        let Some((offer, playhead)) = chosen else { return vec![Effect::say("The plan stays as it is.")] };
        let changes = counted(offer.changes, "change");
        let message = format!("Took {changes}. :export FILE --to changes writes the work order; u goes back.");
        let comparison = RunRequest::CompareWith { recipe: self.recipe_of_start(), then: vec![Effect::say(message)] };
        vec![Effect::change_run(playhead.step.timeline.recipe.clone(), LAST_STEP, vec![Effect::Run(comparison)])]
    }

    /// The run that the search made with `seed`.
    fn recipe_of_seed(&self, seed: u64) -> Recipe {
        let recipe = &self.start.timeline.recipe;
        Recipe::new(recipe.instance.clone(), recipe.options.with_seed(seed))
    }

    fn recipe_of(&self, found: &Found) -> Recipe {
        if found.method == Method::Greedy {
            return self.recipe_of_seed(found.seed);
        }
        let origin = Origin::found(found.assignment.clone(), found.method, self.start.plan());
        self.start.timeline.recipe.with_origin(origin)
    }

    /// On the start and on `found`, by what the search lowers.
    fn verdicts(&self, found: &Found, bound: &TopBound) -> [Verdict; 2] {
        let objective = self.aim.objective(self.start.problem());
        let after = Verdict::of(self.start.instance(), &found.assignment, objective, bound.least_top());
        [self.start.verdict_under(objective, bound), after]
    }

    fn open_seed(&self, seed: u64, snapshot: &Snapshot) -> Effects {
        let recipe = self.recipe_of_seed(seed);
        let is_on_screen = *snapshot.recipe() == recipe;
        let run_before = if is_on_screen { None } else { Some(snapshot.now.at(LAST_STEP).into()) };
        let message =
            format!("Seed {seed} is open at its start. The Charts view compares it with the run before; u goes back.");
        let then = vec![
            Effect::look(Look::View(View::Map)),
            Effect::say(message),
            Effect::Run(RunRequest::SetCompared(run_before)),
        ];
        vec![Effect::change_run(recipe, 0, then)]
    }

    fn open_best_plan(&self, bound: &TopBound) -> Effects {
        let Some(best) = self.monitor.progress().best.clone() else { return Vec::new() };
        let [before, after] = self.verdicts(&best, bound);
        if !after.beats(before) {
            return vec![Effect::say(format!("Nothing better than {} was found.", self.start.name()))];
        }
        let mut then = vec![Effect::look(Look::View(View::Map))];
        let mut message = self.gain_in_words(before, after);
        if let Some(pattern) = &best.pattern {
            then.push(Effect::look(Look::Shading(Shading::Reuse)));
            message += &format!(" This plan has grown from {}; the colours show them.", pattern.description());
        }
        then.push(Effect::say(format!("{message} The Plans view shows both; u goes back.")));
        let comparison = RunRequest::CompareWith { recipe: self.recipe_of_start(), then };
        vec![Effect::change_run(self.recipe_of(&best), LAST_STEP, vec![Effect::Run(comparison)])]
    }

    /// A run that ends on the plan that was on screen.
    fn recipe_of_start(&self) -> Recipe {
        let recipe = &self.start.timeline.recipe;
        if self.start.is_last() { recipe.clone() } else { recipe.with_origin(self.start.at_rest()) }
    }

    fn gain_in_words(&self, before: Verdict, after: Verdict) -> String {
        let (Verdict::Whole { value: old, .. }, Verdict::Whole { value: new, .. }) = (before, after) else {
            return format!("From {} to {}.", before.figure(), after.figure());
        };
        let name = match new.objective() {
            Objective::Interference => self.start.instance().interference_name(),
            objective => objective.name(),
        };
        format!("The {name} fell from {old} to {new}.")
    }
}

impl Drop for Started {
    fn drop(&mut self) {
        self.monitor.stop();
    }
}

/// For the span, the greedy's own plan is first set against those of other seeds.
fn spawn_search(
    snapshot: &Snapshot,
    start: Arc<Moment>,
    effort: Effort,
    trading: Option<Trading>,
    monitor: Arc<Monitor>,
) -> JoinHandle<Duration> {
    let bound = snapshot.bound.clone();
    std::thread::spawn(move || {
        let recipe = &start.timeline.recipe;
        // What either finds, the monitor has.
        if let Some((trading, time)) = trading.zip(effort.time) {
            let live = LivePlan {
                instance: start.instance(),
                old: &start.plan(),
                options: &recipe.options,
                effort: &effort,
                bound: &bound,
                monitor: &monitor,
            };
            _ = live.trace_curve(trading.named, time);
        } else if effort.aim == Aim::Span && recipe.follows_from_options() {
            search::search(start.problem(), &recipe.options, &effort, &bound, &monitor);
        } else {
            _ = search::improve(start.instance(), &start.plan(), &recipe.options, &effort, &bound, &monitor);
        }
        monitor.elapsed()
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::snapshot;

    #[test]
    fn a_search_reports_its_findings_until_it_ends() {
        let mut searching = Searching::default();
        assert!(searching.findings().is_none());
        let snapshot = snapshot("example-2", 0);
        searching.act(Search::Start { seconds: 600, aim: None }, &snapshot, &snapshot).unwrap();
        searching.wait();
        let Findings { progress, allowed, .. } = searching.findings().unwrap();
        assert_eq!((progress.runs, progress.best.unwrap().score.span, allowed), (SEEDS, 4, None));
    }
}
