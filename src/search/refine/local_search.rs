//! A local search at a fixed span, over partial plans without conflicts.
//!
//! A waiting call takes the channel where it evicts the least weight, and the evicted wait in turn.
//! Calls gain weight while they wait, so the hard ones end up placed first and stay. A call may not
//! return at once to the channel it lost. Evictions are local, so now and then a squeeze slides all
//! calls towards the two ends of the band and gathers the scattered slack in one place.

use multiversion::multiversion;
use rand::rngs::ChaCha8Rng;
use rand::{Rng, SeedableRng};

use super::pressure::{Pressure, Shape, TOUCH};
use crate::model::{Assignment, CallId, CellId, Channel, Problem};

const WAITING: i32 = i32::MIN / 2;
/// The cost of a channel that was just lost, and the least and most moves that it lasts.
const TABU_COST: i32 = 1 << 26;
const TABU_MOVES: (usize, usize) = (4, 14);
const TABU_RING: usize = 16;
const PATIENCE_GAINED: usize = 3;
/// The moves after which an even and an odd climber turn from [`HASTY`] to [`STEADY`].
const HASTY_MOVES: [usize; 2] = [400_000, 100_000];
const MOVES_PER_LOOK_AT_CLOCK: usize = 32;

/// Tight networks need many short tries, and large irregular ones a long one.
struct Temper {
    /// Moves per call without a narrower plan before starting afresh. Each fresh start adds a few.
    patience: usize,
    moves_per_squeeze: usize,
    /// All weights are halved after this many squeezes, so that old trouble is forgotten.
    squeezes_per_decay: usize,
    keeps_weights: bool,
}

const HASTY: Temper = Temper { patience: 25, moves_per_squeeze: 400, squeezes_per_decay: 15, keeps_weights: false };
const STEADY: Temper = Temper { patience: 400, moves_per_squeeze: 3000, squeezes_per_decay: 40, keeps_weights: true };

/// The best plan so far, and the tops that are left to try.
pub struct Goal {
    pub plan: Assignment,
    pub is_whole: bool,
    pub highest: Channel,
    pub top_bound: Channel,
}

pub struct LocalSearch<'a> {
    problem: &'a Problem,
    shape: &'a Shape,
    /// The cells of the floor's proof.
    core: &'a [CellId],
    base: Channel,
    top_bound: i32,
    /// Until there is a whole plan: the fewest calls that a plan has left out.
    fewest_out: usize,
    random: ChaCha8Rng,
    pressure: Pressure<'a>,
    /// By call, from the problem's base and in its divisor.
    channel: Vec<i32>,
    weight: Vec<i32>,
    waiting: Vec<CallId>,
    /// Calls kept out of the band until the witness's cells fit.
    held_back: Vec<CallId>,
    /// The highest channel allowed, and the top of the plan to beat.
    top: i32,
    to_beat: i32,
    /// How far under a new plan to aim. It doubles while plans come easily, as on a large network.
    stride: i32,
    /// The move at which the top was last set.
    aimed_at: usize,
    tabu: [Vec<(CellId, i32)>; TABU_RING],
    moves: usize,
    /// The move at which to start afresh, unless the plan narrows first.
    patience_ends: usize,
    work: u64,
    plan: Option<Assignment>,
    fresh_starts: usize,
    hasty_moves: usize,
}

impl<'a> LocalSearch<'a> {
    /// `problem` has no pins.
    pub fn new(
        problem: &'a Problem,
        shape: &'a Shape,
        core: &'a [CellId],
        [seed, index]: [u64; 2],
        goal: &Goal,
    ) -> Self {
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        random.set_stream(index + 1);
        let calls = problem.call_count();
        let mut local_search = Self {
            problem,
            shape,
            core,
            base: problem.base(),
            top_bound: 0,
            fewest_out: 0,
            random,
            pressure: Pressure::new(problem, shape),
            channel: vec![WAITING; calls],
            weight: vec![1; calls],
            waiting: Vec::new(),
            held_back: Vec::new(),
            top: 0,
            to_beat: 0,
            stride: 1,
            aimed_at: 0,
            tabu: Default::default(),
            moves: 0,
            patience_ends: 0,
            work: 0,
            plan: None,
            fresh_starts: 0,
            hasty_moves: HASTY_MOVES[index as usize % 2],
        };
        local_search.adopt(goal);
        local_search
    }

    /// The fullest and narrowest plan since the last call.
    pub fn take_plan(&mut self) -> Option<Assignment> {
        self.plan.take()
    }

    /// Works on `goal` until `is_over`, which is given the work done, or the floor is met.
    pub fn climb(&mut self, goal: &Goal, is_over: &impl Fn(u64) -> bool) {
        let to_beat = self.level(goal.highest) + 1;
        if self.top >= to_beat || goal.is_whole && self.fewest_out > 0 {
            self.adopt(goal);
        }
        (self.to_beat, self.top_bound, self.work) = (self.to_beat.min(to_beat), self.top_bound_of(goal), 0);
        if self.top < self.top_bound {
            self.aim_under(self.to_beat);
        }
        while !is_over(self.work) && self.top >= self.top_bound {
            make_moves(self);
        }
    }

    fn level(&self, channel: Channel) -> i32 {
        channel.checked_sub(self.base).map_or(-1, |above| (above / self.problem.divisor()) as i32)
    }

    fn top_bound_of(&self, goal: &Goal) -> i32 {
        if goal.top_bound > goal.highest { 0 } else { self.level(goal.top_bound).max(0) }
    }

    fn adopt(&mut self, goal: &Goal) {
        let lowest = goal.plan.channels().iter().flatten().copied().min().filter(|_| !self.problem.is_limited());
        self.waiting.clear();
        self.held_back.clear();
        for (call, channel) in self.problem.calls().zip(goal.plan.by_call(self.problem)) {
            self.seat(call, channel.map_or(WAITING, |channel| self.level(channel - lowest.unwrap_or(0))));
            self.waiting.extend(channel.is_none().then_some(call));
        }
        (self.fewest_out, self.top_bound) = (self.waiting.len(), self.top_bound_of(goal));
        self.aim_under(self.level(goal.highest) + 1);
    }

    fn aim_under(&mut self, to_beat: i32) {
        (self.to_beat, self.aimed_at) = (to_beat, self.moves);
        self.narrow_to((to_beat - self.stride).max(self.top_bound).min(to_beat - 1));
    }

    fn note_plan(&mut self) {
        let channel = |level: i32| (level != WAITING).then(|| self.base + level as u32 * self.problem.divisor());
        self.plan = Some(Assignment::from_calls(self.problem, |call| channel(self.channel[call.index()])));
        self.fewest_out = self.waiting.len() + self.held_back.len();
    }

    /// The nearest level from `level` on, going `direction`, that `cell` may use.
    #[inline(always)]
    fn usable_from(&self, cell: CellId, level: i32, direction: i32) -> Option<i32> {
        if !self.problem.is_limited() {
            return Some(level);
        }
        let (usable, channel) = (self.problem.usable(cell), self.base + level as u32);
        if direction > 0 { usable.first_from(channel) } else { usable.last_up_to(channel) }.map(|it| self.level(it))
    }

    fn temper(&self) -> &'static Temper {
        if self.moves < self.hasty_moves { &HASTY } else { &STEADY }
    }

    fn is_coming_easily(&self) -> bool {
        self.moves - self.aimed_at <= self.problem.call_count()
    }

    fn narrow_to(&mut self, top: i32) {
        self.top = top;
        let patience = self.temper().patience + self.fresh_starts * PATIENCE_GAINED;
        self.patience_ends = self.moves + patience * self.problem.call_count();
        for call in self.problem.calls() {
            if self.channel[call.index()] > top {
                self.seat(call, WAITING);
                self.waiting.push(call);
            }
        }
    }

    /// Empties the band and packs the witness's cells first, since they have the least freedom.
    fn start_afresh(&mut self) {
        self.fresh_starts += 1;
        self.problem.calls().for_each(|call| self.seat(call, WAITING));
        if !self.temper().keeps_weights {
            self.weight.fill(1);
        }
        let is_core = |call: &CallId| self.core.contains(&self.problem.cell_of(*call));
        (self.waiting, self.held_back) = self.problem.calls().partition(is_core);
        self.narrow_to(self.top);
    }

    #[inline(always)]
    fn make_move(&mut self) {
        if self.waiting.is_empty() {
            return self.all_placed();
        }
        self.moves += 1;
        for (cell, channel) in self.tabu[self.moves % TABU_RING].drain(..) {
            self.pressure.nudge(cell, channel, -TABU_COST);
        }
        let pick = self.below(self.waiting.len());
        let call = self.waiting.swap_remove(pick);
        let start = self.below(self.top as usize + 1);
        let (channel, cost) = self.pressure.cheapest(self.problem.cell_of(call), self.top, start);
        if self.usable_from(self.problem.cell_of(call), channel, 1) == Some(channel) {
            self.evict_around(call, channel);
            self.seat(call, channel);
        } else {
            self.waiting.push(call);
            self.waiting.append(&mut self.held_back);
        }
        if (1..self.fewest_out).contains(&(self.waiting.len() + self.held_back.len())) {
            self.note_plan();
        }
        self.work += self.top as u64 + self.waiting.len() as u64;
        if cost > self.weight[call.index()].saturating_mul(TOUCH) {
            self.waiting.iter().for_each(|call| self.weight[call.index()] += 1);
        }
        let period = self.temper().moves_per_squeeze.max(self.problem.call_count() / 2);
        if self.moves.is_multiple_of(period) {
            self.squeeze(channel);
            if self.moves.is_multiple_of(period * self.temper().squeezes_per_decay) {
                self.problem.calls().for_each(|call| self.reweigh(call, (self.weight[call.index()] / 2).max(1)));
            }
        }
        if self.top < self.to_beat - 1 && !self.is_coming_easily() {
            self.stride = (self.to_beat - self.top) / 2;
            self.aim_under(self.to_beat);
        } else if self.moves >= self.patience_ends {
            self.start_afresh();
        }
    }

    fn all_placed(&mut self) {
        if self.held_back.is_empty() {
            self.squeeze(self.top + 1);
            let top = self.channel.iter().copied().max().unwrap_or(0);
            self.note_plan();
            self.stride = if self.is_coming_easily() { self.stride.saturating_mul(2) } else { 1 };
            self.aim_under(top);
        } else {
            self.waiting.append(&mut self.held_back);
        }
    }

    #[inline(always)]
    fn evict_around(&mut self, call: CallId, channel: i32) {
        for reach in self.shape.reaches(self.problem.cell_of(call)) {
            let rivals = self.problem.calls_of(reach.cell);
            self.work += rivals.len() as u64 + 32;
            for rival in rivals {
                let held = self.channel[rival.index()];
                if (held - channel).abs() < reach.gap {
                    self.seat(rival, WAITING);
                    self.waiting.push(rival);
                    self.pressure.nudge(reach.cell, held, TABU_COST);
                    let lasts = TABU_MOVES.0 + self.below(TABU_MOVES.1 - TABU_MOVES.0 + 1);
                    self.tabu[(self.moves + lasts) % TABU_RING].push((reach.cell, held));
                }
            }
        }
    }

    /// Slides the calls under `pivot` down and the rest up, as far as they go without passing a rival.
    #[inline(always)]
    fn squeeze(&mut self, pivot: i32) {
        let mut placed: Vec<(i32, CallId)> =
            self.channel.iter().copied().zip(self.problem.calls()).filter(|&(channel, _)| channel != WAITING).collect();
        placed.sort_unstable();
        let split = placed.partition_point(|&(channel, _)| channel < pivot);
        let (lower, upper) = placed.split_at_mut(split);
        upper.reverse();
        for (calls, end, direction) in [(lower, 0, 1), (upper, self.top, -1)] {
            let mut depth_of_cell = vec![0; self.problem.cell_count()];
            for &mut (_, call) in calls {
                let cell = self.problem.cell_of(call);
                let nearest = end + direction * depth_of_cell[cell.index()];
                let depth = (self.usable_from(cell, nearest, direction).unwrap_or(nearest) - end) * direction;
                for reach in self.shape.reaches(cell) {
                    let least = &mut depth_of_cell[reach.cell.index()];
                    *least = (*least).max(depth + reach.gap);
                }
                self.seat(call, end + direction * depth);
            }
        }
    }

    #[inline(always)]
    fn seat(&mut self, call: CallId, channel: i32) {
        let (cell, weight) = (self.problem.cell_of(call), self.weight[call.index()]);
        let before = std::mem::replace(&mut self.channel[call.index()], channel);
        if before != channel && before != WAITING {
            self.pressure.add(cell, before, -weight);
        }
        if before != channel && channel != WAITING {
            self.pressure.add(cell, channel, weight);
        }
    }

    fn reweigh(&mut self, call: CallId, weight: i32) {
        let before = std::mem::replace(&mut self.weight[call.index()], weight);
        if self.channel[call.index()] != WAITING && before != weight {
            self.pressure.add(self.problem.cell_of(call), self.channel[call.index()], weight - before);
        }
    }

    fn below(&mut self, bound: usize) -> usize {
        ((u64::from(self.random.next_u32()) * bound as u64) >> 32) as usize
    }
}

/// The hot loop, compiled a second time for processors with wider vectors.
#[multiversion(targets("x86_64+avx2"))]
fn make_moves(local_search: &mut LocalSearch<'_>) {
    let top = local_search.top;
    for _ in 0..MOVES_PER_LOOK_AT_CLOCK {
        if local_search.top == top {
            local_search.make_move();
        }
    }
}
