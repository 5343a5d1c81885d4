//! Hindsight: for each assignment step, limits on the lowest top of any whole plan that leaves the
//! calls placed so far where they are.
//!
//! Each step is a problem with those calls pinned. A plan for one step serves every step that it
//! agrees with, and a floor holds onwards until a call moves, so few steps need a search of their own.

use std::collections::HashMap;
use std::ops::Range;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use super::Timeline;
use crate::engine::{Event, Phase};
use crate::model::{Assignment, CallId, Channel};
use crate::search::{self, Bound, Effort, Monitor, TopBound};

/// The time of a step's first search. Each later one has three times as long.
const FIRST_SLICE: Duration = Duration::from_millis(12);
/// Early steps tell most, so a step's claim to time halves over so many of them.
const PATIENCE: u64 = 12;

#[derive(Clone, Debug)]
pub struct Outlook {
    /// The step before the first assignment step, and all of those.
    pub steps: Range<usize>,
    prospects: Vec<Prospect>,
}

#[derive(Clone, Debug, Default)]
pub struct Prospect {
    /// [`TopBound::NO_PLAN`] if no whole plan is left.
    pub low: Channel,
    /// `None` while no whole plan is known.
    pub high: Option<Channel>,
    /// A plan that reaches `high`, unless that is only a rough limit.
    plan: Option<Arc<Assignment>>,
    searches: u32,
    is_taken: bool,
}

/// A step that has provably raised the best top.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Setback {
    pub step: usize,
    /// The step after which the call could still have gone to `instead`, for a top of `was`.
    pub before: usize,
    pub call: CallId,
    pub instead: Channel,
    pub was: Channel,
}

impl Prospect {
    pub fn is_exact(&self) -> bool {
        self.high == Some(self.low) || self.low == TopBound::NO_PLAN
    }
}

impl Outlook {
    /// What is known without any search.
    pub fn new(timeline: &Timeline, bound: &Bound) -> Self {
        let (problem, assignment) = (timeline.problem(), timeline.steps_of(Phase::Assignment));
        // A given plan takes the place of the steps, and may break any rule.
        let steps = if timeline.recipe.start.is_some() || assignment.is_empty() {
            0..0
        } else {
            assignment.start - 1..assignment.end
        };
        let (top_bound, end) = (TopBound::of(problem, bound).top, timeline.steps()[timeline.last()].top);
        let widest = problem.pairs().map(|[.., gap]| gap).max().unwrap_or(0);
        let prospect = |step: usize| {
            let top = timeline.steps()[step].top;
            // Without limits, the rest of any whole plan fits above the calls that are placed.
            Prospect {
                low: top_bound.max(top),
                high: (!problem.is_limited()).then(|| top + widest + end),
                ..Prospect::default()
            }
        };
        let mut outlook = Self { prospects: steps.clone().map(prospect).collect(), steps };
        for step in [outlook.steps.end.saturating_sub(1), timeline.last()] {
            outlook.take_plan(timeline, plan_at(timeline, step));
        }
        outlook
    }

    pub fn at(&self, step: usize) -> Option<&Prospect> {
        self.prospects.get(step.checked_sub(self.steps.start)?)
    }

    pub fn setback_at(&self, timeline: &Timeline, step: usize) -> Option<Setback> {
        let event = |step: usize| timeline.steps().get(step).map(|step| &step.event);
        // A call that a swap moves on at once is judged where it ends up.
        let before = match (event(step)?, event(step + 1)) {
            (Event::Place { .. }, Some(Event::Swap { .. })) => return None,
            (Event::Swap { .. }, _) => step - 2,
            (Event::Place { .. } | Event::Moved { .. }, _) => step - 1,
            _ => return None,
        };
        let (call, earlier) = (event(step)?.call()?, self.at(before)?);
        let was = earlier.high.filter(|&was| self.at(step).is_some_and(|now| now.low > was))?;
        let (cell, mut placed) = (timeline.problem().cell_of(call), timeline.channels_at(before));
        placed[call.index()] = None;
        let placed = Assignment::from_seats(timeline.problem(), &placed);
        let instead = *earlier.plan.as_ref()?.without(placed.channels()).channels()[cell.index()].first()?;
        Some(Setback { step, before, call, instead, was })
    }

    fn take_plan(&mut self, timeline: &Timeline, plan: Assignment) {
        let problem = timeline.problem();
        if plan.served() < problem.call_count() {
            return;
        }
        let mut spare: HashMap<(usize, Channel), i64> = HashMap::new();
        for (cell, own) in plan.channels().iter().enumerate() {
            own.iter().for_each(|&channel| *spare.entry((cell, channel)).or_default() += 1);
        }
        let (top, plan, mut disagreements) = (plan.top(), Arc::new(plan), 0);
        for (step, prospect) in self.steps.clone().zip(&mut self.prospects) {
            for change in timeline.moves(step) {
                for (channel, sign) in change.from.map(|from| (from, 1)).into_iter().chain([(change.to, -1)]) {
                    let count = spare.entry((problem.cell_of(change.call).index(), channel)).or_default();
                    disagreements += (*count).min(0) - (*count + sign).min(0);
                    *count += sign;
                }
            }
            if disagreements == 0
                && prospect.high.is_none_or(|high| top < high || top == high && prospect.plan.is_none())
            {
                (prospect.high, prospect.plan) = (Some(top), Some(plan.clone()));
            }
        }
    }

    fn take_top_bound(&mut self, timeline: &Timeline, step: usize, low: Channel) {
        // No step can do better than the start.
        let only_adds =
            |&later: &usize| step == self.steps.start || timeline.moves(later).iter().all(|it| it.from.is_none());
        let end = (step + 1..self.steps.end).find(|later| !only_adds(later)).unwrap_or(self.steps.end);
        let later = &mut self.prospects[step - self.steps.start..end - self.steps.start];
        later.iter_mut().for_each(|prospect| prospect.low = prospect.low.max(low));
    }

    /// The open step that has had the least time for its place.
    fn take_turn(&mut self) -> Option<(usize, Prospect)> {
        let open =
            self.steps.clone().zip(0..).zip(&mut self.prospects).filter(|(_, it)| !it.is_exact() && !it.is_taken);
        let claim =
            |place: u64, searches: u32| 3u64.pow(searches.min(20)) * if place == 0 { 1 } else { PATIENCE + place };
        let ((step, _), prospect) = open.min_by_key(|((_, place), it)| claim(*place, it.searches))?;
        (prospect.is_taken, prospect.searches) = (true, prospect.searches + 1);
        Some((step, prospect.clone()))
    }
}

fn plan_at(timeline: &Timeline, step: usize) -> Assignment {
    Assignment::from_seats(timeline.problem(), &timeline.channels_at(step))
}

/// An outlook that some threads work on while others read it.
pub struct Hindsight {
    pub timeline: Arc<Timeline>,
    pub monitor: Monitor,
    bound: Arc<Bound>,
    outlook: Mutex<Outlook>,
}

impl Hindsight {
    pub fn new(timeline: Arc<Timeline>, bound: Arc<Bound>, monitor: Monitor) -> Self {
        Self { outlook: Outlook::new(&timeline, &bound).into(), timeline, monitor, bound }
    }

    pub fn outlook(&self) -> MutexGuard<'_, Outlook> {
        self.outlook.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Narrows the limits until all are exact, `time` is up, or the monitor is stopped.
    pub fn work(&self, time: Duration, threads: usize) {
        let next = || self.outlook().take_turn().filter(|_| !self.monitor.is_past(Some(time)));
        search::on_threads(threads, || {
            while let Some((step, known)) = next() {
                let end = time
                    .min(self.monitor.elapsed() + FIRST_SLICE.saturating_mul(3u32.saturating_pow(known.searches - 1)));
                self.search(step, &known, end);
            }
        });
    }

    fn search(&self, step: usize, known: &Prospect, end: Duration) {
        let (timeline, aside) = (&*self.timeline, self.monitor.aside());
        let pinned = (timeline.steps()[step].placed > 0)
            .then(|| timeline.problem().with_pins(plan_at(timeline, step).channels()));
        let effort = Effort { restarts: None, time: Some(end), threads: 1, refine: true };
        let problem = pinned.as_ref().unwrap_or(timeline.problem());
        let found = search::resume(problem, known.plan.as_deref(), known.low, &effort, &self.bound, &aside);
        let mut outlook = self.outlook();
        outlook.take_plan(timeline, found.assignment);
        outlook.take_top_bound(timeline, step, aside.top_bound().top);
        let place = step - outlook.steps.start;
        outlook.prospects[place].is_taken = false;
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::search::tests::limits::{all_plans, tiny_limited_instances};
    use crate::testing::{instances, record, seeded};
    use crate::timeline::{Change, Edit, Recipe};

    proptest! {
        #![proptest_config(seeded(150))]

        #[test]
        fn the_outlook_equals_brute_force(
            instance in prop_oneof![
                tiny_limited_instances(),
                instances(4, 2).prop_filter("tiny", |it| it.call_count() < 6 && it.problem().first_fit_ceiling() < 22),
            ],
        ) {
            let timeline = record(Recipe::new(instance, Default::default()));
            let problem = timeline.problem();
            let hindsight = Hindsight::new(timeline.clone(), Bound::of(problem).into(), Monitor::default());
            hindsight.work(Duration::from_secs(600), 1);
            let outlook = hindsight.outlook();
            for step in outlook.steps.clone() {
                let (pinned, mut best) = (problem.with_pins(plan_at(&timeline, step).channels()), TopBound::NO_PLAN);
                let pinned = if timeline.steps()[step].placed > 0 { &pinned } else { problem };
                let highest = outlook.at(step).unwrap().high.unwrap_or(pinned.first_fit_ceiling() as Channel);
                all_plans(pinned, highest, &mut |plan| {
                    best = if plan.served() == problem.call_count() { best.min(plan.top()) } else { best };
                });
                let prospect = outlook.at(step).unwrap();
                prop_assert_eq!((prospect.low, prospect.high), (best, Some(best).filter(|&it| it != TopBound::NO_PLAN)));
                if let Some(Setback { before, call, instead, .. }) = outlook.setback_at(&timeline, step) {
                    let edit = Edit { after: before, change: Change::Move { call, channel: instead } };
                    prop_assert!(Timeline::record(timeline.recipe.with_edit(edit)).is_ok());
                }
            }
        }
    }
}
