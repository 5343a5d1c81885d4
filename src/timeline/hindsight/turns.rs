//! Which step to search next. The first loss comes first, and then whatever is least known.

use super::{Hindsight, Prospect};

/// Each search of a step has so many times as long as the one before.
pub const GROWTH: u32 = 3;
/// Limits that are further apart than this are equally unknown.
const WIDEST_GAP_COUNTED: u32 = 24;
/// The hunt for the first loss has every turn up to so many, and then one in so many.
const TURNS_FOR_THE_HUNT: u32 = 90;
const HUNTS_SHARE: u32 = 8;
/// So many of its weighings count as one turn.
const WEIGHINGS_PER_HUNT: u32 = 4;
/// Of its turns at an upper limit, one in so many goes back to the first step that is open.
const SHARE_OF_DOUBT: u32 = 8;
/// One in so many ignores the plans that are known, which may lead it astray.
const SHARE_OF_FRESH_STARTS: u32 = 3;
/// One turn in so many explores, if a step has stayed so wide open.
const SHARE_OF_EXPLORING: u32 = 25;
const GAP_WORTH_EXPLORING: u32 = 2;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Task {
    /// Only the lower limit, from the weights of a step nearby.
    Weigh,
    /// Only the lower limit, from cells that are yet to be found.
    Explore,
    /// Both limits. The search has had so many before it.
    Search(u32),
    /// Only the upper limit, briefly.
    Hunt { is_afresh: bool },
}

#[derive(Clone, Copy)]
pub struct Turn {
    pub step: usize,
    pub task: Task,
    /// No two turns have the same.
    pub seed: u64,
}

#[derive(Clone, Copy, Default)]
struct Effort {
    is_weighed: bool,
    searches: u32,
    explorations: u32,
    is_taken: bool,
}

pub struct Turns {
    /// By place among the steps.
    efforts: Vec<Effort>,
    taken: u32,
    hunts: u32,
}

impl Turns {
    pub fn new(hindsight: &Hindsight) -> Self {
        Self { efforts: vec![Effort::default(); hindsight.steps().len()], taken: 0, hunts: 0 }
    }

    /// `None` if every step is exact, or is being searched.
    pub fn take(&mut self, hindsight: &Hindsight) -> Option<Turn> {
        self.taken += 1;
        let is_hunts_turn = self.hunts < TURNS_FOR_THE_HUNT || self.taken.is_multiple_of(HUNTS_SHARE);
        let hunt = if is_hunts_turn { self.hunt(hindsight) } else { None };
        let (place, task) = self.exploration(hindsight).or(hunt).or_else(|| self.least_known(hindsight))?;
        let effort = &mut self.efforts[place];
        match task {
            Task::Explore => effort.explorations += 1,
            Task::Weigh | Task::Hunt { .. } => effort.is_weighed = true,
            Task::Search(_) => {
                effort.is_weighed = true;
                effort.searches += 1;
                effort.is_taken = true;
            }
        }
        Some(Turn { step: hindsight.steps().start + place, task, seed: self.taken.into() })
    }

    /// There is a new cluster to weigh.
    pub fn weigh_again(&mut self) {
        for effort in &mut self.efforts {
            effort.is_weighed = false;
        }
    }

    pub fn end(&mut self, hindsight: &Hindsight, turn: Turn) {
        if let Task::Search(_) = turn.task {
            self.efforts[turn.step - hindsight.steps().start].is_taken = false;
        }
    }

    /// Lower limits are cheap, so they go ahead to the first that rises. One plan for the step before that then
    /// settles all the steps back to the last move.
    fn hunt(&mut self, hindsight: &Hindsight) -> Option<(usize, Task)> {
        let prospects = &hindsight.prospects;
        let optimum = prospects.first()?.low;
        let is_choice = |place: usize| hindsight.judged.step_before_choice(hindsight.steps().start + place).is_some();
        let rise = (0..prospects.len()).find(|&place| is_choice(place) && prospects[place].low > optimum);
        let is_open = |&place: &usize| (place == 0 || is_choice(place)) && !prospects[place].is_exact();
        let open: Vec<usize> = (0..rise.unwrap_or(prospects.len())).filter(is_open).collect();
        let first_open = *open.first()?;
        if let Some(place) = self.next_to_weigh(hindsight, &open, rise) {
            if self.taken.is_multiple_of(WEIGHINGS_PER_HUNT) {
                self.hunts += 1;
            }
            return Some((place, Task::Weigh));
        }
        self.hunts += 1;
        let effort = self.efforts[first_open];
        if self.hunts.is_multiple_of(SHARE_OF_DOUBT) && !effort.is_taken {
            return Some((first_open, Task::Search(effort.searches.min(1))));
        }
        // The last step may lose in a way that is not yet proven, so every second turn falls back by half.
        let place = if self.hunts.is_multiple_of(2) { open[open.len() / 2] } else { *open.last()? };
        Some((place, Task::Hunt { is_afresh: self.hunts.is_multiple_of(SHARE_OF_FRESH_STARTS) }))
    }

    /// Until a call moves the best top can only rise, so a step that shows no rise speaks for those before it.
    /// It strides ahead through the `open` places, and halves the stretch that ends in the `rise`.
    fn next_to_weigh(&self, hindsight: &Hindsight, open: &[usize], rise: Option<usize>) -> Option<usize> {
        let start = hindsight.steps().start;
        let is_one_stretch =
            |from: usize, to: usize| !(from + 1..=to).any(|place| hindsight.judged.moves_a_placed_call(start + place));
        for stretch in open.chunk_by(|&from, &to| is_one_stretch(from, to)) {
            let weighed = stretch.iter().rposition(|&place| self.efforts[place].is_weighed);
            let unweighed = &stretch[weighed.map_or(0, |last| last + 1)..];
            let Some(&last) = unweighed.last() else { continue };
            let ends_in_rise = rise.is_some_and(|rise| is_one_stretch(last, rise));
            let furthest = if ends_in_rise { unweighed.len() / 2 } else { unweighed.len() - 1 };
            let stride = unweighed[0] / 2;
            return Some(unweighed[furthest.min(stride)]);
        }
        None
    }

    /// Now and then, the step that weighing and searching have left widest open.
    fn exploration(&self, hindsight: &Hindsight) -> Option<(usize, Task)> {
        if !self.taken.is_multiple_of(SHARE_OF_EXPLORING) {
            return None;
        }
        let gap =
            |place: usize| hindsight.prospects[place].high.map_or(0, |high| high - hindsight.prospects[place].low);
        let has_resisted = |&place: &usize| {
            let Effort { is_weighed, searches, .. } = self.efforts[place];
            is_weighed && searches > 0 && hindsight.prospects[place].plan.is_some() && gap(place) >= GAP_WORTH_EXPLORING
        };
        let resistant = (0..self.efforts.len()).filter(has_resisted);
        let place = resistant.max_by_key(|&place| gap(place) / (1 + self.efforts[place].explorations))?;
        Some((place, Task::Explore))
    }

    fn least_known(&self, hindsight: &Hindsight) -> Option<(usize, Task)> {
        let start = hindsight.steps().start;
        // A step that moves nothing shares the limits of the one before.
        let is_its_own = |place: usize| place == 0 || !hindsight.judged.timeline.moves(start + place).is_empty();
        let is_open = |&place: &usize| {
            is_its_own(place) && !hindsight.prospects[place].is_exact() && !self.efforts[place].is_taken
        };
        let urgency = |&place: &usize| self.urgency(hindsight, place);
        let open = (0..self.efforts.len()).rev().filter(is_open);
        let place = open.max_by(|a, b| urgency(a).total_cmp(&urgency(b)))?;
        let effort = self.efforts[place];
        let has_plan = hindsight.prospects[place].plan.is_some();
        Some((place, if has_plan && !effort.is_weighed { Task::Weigh } else { Task::Search(effort.searches) }))
    }

    fn urgency(&self, hindsight: &Hindsight, place: usize) -> f64 {
        let Prospect { low, high, plan, .. } = &hindsight.prospects[place];
        let step = hindsight.steps().start + place;
        let effort = self.efforts[place];
        let gap = high.map_or(WIDEST_GAP_COUNTED, |high| (high - low).min(WIDEST_GAP_COUNTED));
        // A plan for the last step before a call moves serves all those back to the move before.
        let is_last_of_stretch = step + 1 == hindsight.steps().end || hindsight.judged.moves_a_placed_call(step + 1);
        let reach = if plan.is_none() && is_last_of_stretch { 2.0 } else { 1.0 };
        let cheapness = if plan.is_some() && !effort.is_weighed { 3.0 } else { 1.0 };
        f64::from(gap) * reach * cheapness / f64::from(GROWTH).powi(effort.searches as i32)
    }
}
