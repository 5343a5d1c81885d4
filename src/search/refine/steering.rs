//! A local search that the bound steers. Whenever it is stuck, the tight cells and those that press on them are laid
//! out alone, and it starts again by fitting the rest around them.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::goal::Goal;
use super::local_search::LocalSearch;
use super::sequence::{MOST_CELLS, Sequencer};
use crate::model::{Assignment, CellId, Problem};
use crate::search::Dice;

/// The first layout gets so many tries for each call, and each later one more, up to a limit.
const FIRST_TRIES_PER_CALL: u64 = 4000;
const MOST_TRIES_PER_CALL: u64 = 32_000;
/// What a try is charged, in the local search's own work.
const WORK_PER_TRY: u64 = 200;
/// How many cells are laid out besides the tight ones.
const PRESSING_CELLS: RangeInclusive<u32> = 6..=20;
/// With more calls than this, an order takes too long to anneal.
const MOST_CALLS: u32 = 600;

/// Which of its fresh starts are from a layout. Where the tight cells are not all the trouble, plain ones do better.
#[derive(Clone, Copy)]
pub enum Steering {
    Never,
    EverySecondTime,
    Always,
}

pub struct Steered<'a> {
    problem: &'a Problem,
    search: LocalSearch<'a>,
    steering: Steering,
    dice: Dice,
    sequencer: Option<Sequencer>,
    layouts: u64,
    /// The search's fresh starts when it was last steered.
    fresh_starts: usize,
}

impl<'a> Steered<'a> {
    pub fn new(problem: &'a Problem, search: LocalSearch<'a>, steering: Steering, dice: Dice) -> Self {
        Self { problem, search, steering, dice, sequencer: None, layouts: 0, fresh_starts: 0 }
    }

    pub fn take_plan(&mut self) -> Option<Assignment> {
        self.search.take_plan()
    }

    pub fn pursue(&mut self, goal: &Goal, is_over: &dyn Fn(u64) -> bool) {
        if self.sequencer.is_none() && self.search.fresh_starts() > self.fresh_starts {
            self.fresh_starts = self.search.fresh_starts();
            self.sequencer = self.next_sequencer(goal);
        }
        let Some(mut sequencer) = self.sequencer.take() else {
            self.search.pursue(goal, is_over);
            return;
        };
        sequencer.work(&|tries| is_over(tries * WORK_PER_TRY));
        if sequencer.has_ended() {
            self.search.start_from(&sequencer.layout(self.problem), goal);
        } else {
            self.sequencer = Some(sequencer);
        }
    }

    fn next_sequencer(&mut self, goal: &Goal) -> Option<Sequencer> {
        let is_due = match self.steering {
            Steering::Never => false,
            Steering::EverySecondTime => self.fresh_starts.is_multiple_of(2),
            Steering::Always => true,
        };
        if !is_due || goal.tight_cells.is_empty() {
            return None;
        }
        let members = members(self.problem, goal, &mut self.dice);
        self.layouts += 1;
        let tries_per_call = (FIRST_TRIES_PER_CALL * self.layouts).min(MOST_TRIES_PER_CALL);
        let least_top = goal.top_bound.saturating_sub(self.problem.lowest_usable()) / self.problem.divisor();
        Sequencer::new(self.problem, members, least_top, tries_per_call, self.dice.below(u64::MAX))
    }
}

/// The tight cells, and a random number of those that press hardest on them.
fn members(problem: &Problem, goal: &Goal, dice: &mut Dice) -> Vec<CellId> {
    let mut pressures: BTreeMap<CellId, u64> = BTreeMap::new();
    for tight in goal.tight_cells.iter() {
        let load = u64::from(tight.weight) * u64::from(problem.demand(tight.cell));
        for link in problem.live_links(tight.cell) {
            *pressures.entry(link.cell).or_default() += load * u64::from(link.gap);
        }
    }
    let mut members: Vec<CellId> = goal.tight_cells.iter().map(|tight| tight.cell).collect();
    let mut pressing: Vec<CellId> = pressures.keys().copied().filter(|cell| !members.contains(cell)).collect();
    pressing.sort_by_key(|cell| Reverse(pressures[cell]));
    pressing.truncate(dice.among(PRESSING_CELLS) as usize);
    members.extend(pressing);
    members.truncate(MOST_CELLS);
    let mut calls = 0;
    members.retain(|&cell| {
        calls += problem.demand(cell);
        calls <= MOST_CALLS
    });
    members
}
