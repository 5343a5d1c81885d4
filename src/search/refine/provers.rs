//! The two ways to raise the bound, and whose turn it is. Packing is for cells with many calls, and SAT for cells with
//! few. One thread serves both, and goes back to local search while neither gains.

use super::goal::Goal;
use crate::model::Problem;
use crate::search::exact::Prover;
use crate::search::packing::Packer;
use crate::search::{Argument, Bound, TopBound};

/// They have every round for this long after a gain, and then one in so many.
const PATIENCE: usize = 12;
const SHARE: usize = 8;
/// The quick bound is often the optimum, so at first they have only a few rounds, and no greater share.
const FIRST_PATIENCE: usize = 3;
const ROUNDS_OF_TRUST: usize = 60;
/// Until so many of its tries in a row have failed, packing has a greater share.
const FAILURES_WHILE_HOPEFUL: u32 = 300;
const SHARE_WHILE_HOPEFUL: usize = 3;
/// The weaker of the two methods has one of so many of their turns.
const SHARE_OF_THE_WEAKER: usize = 6;
/// So few tops above a packing bound may still be closed by SAT.
const WITHIN_SATS_REACH: u32 = 1;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Technique {
    Packing,
    Sat,
}

pub struct Provers<'a> {
    pub packer: Packer<'a>,
    pub sat: Prover<'a>,
    has_one_call_per_cell: bool,
    /// They have every round before this one.
    eager_until: usize,
    turns: usize,
}

impl<'a> Provers<'a> {
    /// `rest` is what the pins of `problem` leave.
    pub fn new(problem: &'a Problem, rest: &'a Problem, bound: &'a Bound, top_bound: &TopBound, seed: u64) -> Self {
        Self {
            packer: Packer::new(problem, rest, &top_bound.weights(bound), seed),
            sat: Prover::new(rest, &bound.witness, &top_bound.cells),
            has_one_call_per_cell: rest.cells().all(|cell| rest.demand(cell) <= 1),
            eager_until: FIRST_PATIENCE,
            turns: 0,
        }
    }

    pub fn have_given_up(&self) -> bool {
        self.packer.has_given_up() && self.sat.has_given_up()
    }

    /// Whether SAT takes every turn, so that long ones take no time from packing.
    pub fn is_sat_alone(&self) -> bool {
        self.has_one_call_per_cell && !self.sat.has_given_up()
    }

    pub fn note_gain(&mut self, round: usize) {
        self.eager_until = round + PATIENCE;
    }

    /// `None` leaves this round to the local searches. Without any, `is_needed` is set.
    pub fn take_turn(&mut self, round: usize, goal: &Goal, top_bound: &TopBound, is_needed: bool) -> Option<Technique> {
        let is_sat_strong = self.is_sat_strong(goal, top_bound);
        let is_hopeful = !self.has_one_call_per_cell && self.packer.failures() < FAILURES_WHILE_HOPEFUL;
        let trusts_quick_bound = round < ROUNDS_OF_TRUST && !top_bound.is_searched_for();
        let share = if is_hopeful && !trusts_quick_bound { SHARE_WHILE_HOPEFUL } else { SHARE };
        let is_wanted = is_sat_strong || round < self.eager_until || round.is_multiple_of(share);
        if !is_needed && (round == 0 || !is_wanted) {
            return None;
        }
        self.turns += 1;
        Some(self.technique(is_sat_strong, is_hopeful))
    }

    fn technique(&self, is_sat_strong: bool, is_packing_hopeful: bool) -> Technique {
        let (stronger, weaker) =
            if is_sat_strong { (Technique::Sat, Technique::Packing) } else { (Technique::Packing, Technique::Sat) };
        let share = if is_sat_strong && is_packing_hopeful { 2 } else { SHARE_OF_THE_WEAKER };
        if self.sat.has_given_up() {
            Technique::Packing
        } else if self.packer.has_given_up() || self.has_one_call_per_cell {
            Technique::Sat
        } else if self.turns.is_multiple_of(share) {
            weaker
        } else {
            stronger
        }
    }

    fn is_sat_strong(&self, goal: &Goal, top_bound: &TopBound) -> bool {
        let is_far_behind_packing = matches!(top_bound.argument, Argument::Packing(_))
            && goal.is_whole
            && goal.highest >= goal.top_bound + WITHIN_SATS_REACH;
        self.sat.is_in_its_element() && !self.sat.has_given_up() && !is_far_behind_packing
    }
}
