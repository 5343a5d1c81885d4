//! A local search at a fixed span, over partial plans without conflicts.
//!
//! A waiting call takes the channel where it evicts the least weight, and the evicted wait in turn.
//! Calls gain weight while they wait, so the hard ones end up placed first and stay. A call may not
//! return at once to the channel it lost. Evictions are local, so now and then a squeeze slides all
//! calls towards the two ends of the band and gathers the scattered slack in one place.
//!
//! The parts of a move are `inline(always)`, so that each version of [`make_moves`] has its own copy.

use multiversion::multiversion;
use rand::rngs::ChaCha8Rng;
use rand::{Rng, SeedableRng};

use super::goal::Goal;
use super::pressure::{Level, Pressure, TOUCH, TableLayout};
use super::tabu::{LONGEST_BAN, SHORTEST_BAN, Tabu};
use super::tactics::{HASTY, PATIENCE_PER_FRESH_START, STEADY, Tactics, hasty_moves};
use crate::model::{Assignment, CallId, CellId, Channel, Problem};

/// The level of a call that has none: too far down to be in anyone's way.
const WAITING: Level = Level::MIN / 2;
/// Steps through the levels.
const UP: Level = 1;
const DOWN: Level = -1;
const MOVES_PER_LOOK_AT_CLOCK: usize = 32;
const WEIGHT_IN_A_LAYOUT: i32 = 30;
/// Moves per call.
const PATIENCE_WITH_A_LAYOUT: usize = 60;
/// Counted for each cell that a move presses on, besides one for each of its calls.
const WORK_PER_CELL: u64 = 32;

pub struct LocalSearch<'a> {
    problem: &'a Problem,
    layout: &'a TableLayout,
    /// The cells behind the bound on the top, which have the least freedom.
    core: &'a [CellId],
    base: Channel,
    random: ChaCha8Rng,

    /// By call.
    levels: Vec<Level>,
    weights: Vec<i32>,
    waiting: Vec<CallId>,
    /// Calls kept out of the band until the core fits.
    held_back: Vec<CallId>,
    pressure: Pressure<'a>,
    tabu: Tabu,

    /// The highest level allowed, the least that is not ruled out, and the top of the plan to beat.
    top: Level,
    top_bound: Level,
    to_beat: Level,
    /// How far under a new plan to aim. It doubles while plans come easily, as on a large network.
    stride: Level,
    /// Until there is a whole plan: the fewest calls that a plan has left out.
    fewest_out: usize,
    plan: Option<Assignment>,

    moves: usize,
    /// The moves at which the top was last set, at which to start afresh, and at which to turn steady.
    aimed_at: usize,
    patience_ends: usize,
    haste_ends: usize,
    fresh_starts: usize,
    work: u64,
}

impl<'a> LocalSearch<'a> {
    /// `problem` has no pins. Searches with one `seed` differ by their `index`.
    pub fn new(
        problem: &'a Problem,
        layout: &'a TableLayout,
        core: &'a [CellId],
        seed: u64,
        index: usize,
        goal: &Goal,
    ) -> Self {
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        random.set_stream(index as u64 + 1);
        let mut local_search = Self {
            problem,
            layout,
            core,
            base: problem.lowest_usable(),
            random,
            levels: vec![WAITING; problem.call_count()],
            weights: vec![1; problem.call_count()],
            waiting: Vec::new(),
            held_back: Vec::new(),
            pressure: Pressure::new(problem, layout),
            tabu: Tabu::default(),
            top: 0,
            top_bound: 0,
            to_beat: 0,
            stride: 1,
            fewest_out: 0,
            plan: None,
            moves: 0,
            aimed_at: 0,
            patience_ends: 0,
            haste_ends: hasty_moves(index),
            fresh_starts: 0,
            work: 0,
        };
        local_search.adopt(goal);
        local_search
    }

    /// The fullest and narrowest plan since the last call.
    pub fn take_plan(&mut self) -> Option<Assignment> {
        self.plan.take()
    }

    pub fn fresh_starts(&self) -> usize {
        self.fresh_starts
    }

    /// Empties the band but for `layout`, whose calls get the weight to stay while the others are fitted in.
    pub fn start_from(&mut self, layout: &Assignment, goal: &Goal) {
        self.waiting.clear();
        self.held_back.clear();
        for (call, channel) in self.problem.calls().zip(layout.by_call(self.problem)) {
            self.seat(call, WAITING);
            let usable = self.problem.usable(self.problem.cell_of(call));
            match channel.filter(|&channel| usable.contains(channel)) {
                Some(channel) => {
                    self.weights[call.index()] = WEIGHT_IN_A_LAYOUT;
                    self.seat(call, self.level_of(channel));
                }
                None => {
                    self.weights[call.index()] = 1;
                    self.waiting.push(call);
                }
            }
        }
        self.stride = 1;
        self.aim_under(self.to_beat.min(self.level_of(goal.highest) + 1));
        self.patience_ends = self.moves + PATIENCE_WITH_A_LAYOUT * self.problem.call_count();
    }

    /// Works on `goal` until `is_over`, which is given the work done, or the bound is met.
    pub fn pursue(&mut self, goal: &Goal, is_over: &dyn Fn(u64) -> bool) {
        let to_beat = self.level_of(goal.highest) + 1;
        let is_overtaken = self.top >= to_beat || (goal.is_whole && self.fewest_out > 0);
        if is_overtaken {
            self.adopt(goal);
        }
        self.to_beat = self.to_beat.min(to_beat);
        self.top_bound = self.top_bound_of(goal);
        if self.top < self.top_bound {
            self.aim_under(self.to_beat);
        }
        self.work = 0;
        while !is_over(self.work) && self.top >= self.top_bound {
            make_moves(self);
        }
    }

    /// -1 under the base.
    fn level_of(&self, channel: Channel) -> Level {
        channel.checked_sub(self.base).map_or(-1, |above| (above / self.problem.divisor()) as Level)
    }

    /// If no whole plan exists, the search goes on for a fuller one.
    fn top_bound_of(&self, goal: &Goal) -> Level {
        if goal.top_bound > goal.highest { 0 } else { self.level_of(goal.top_bound).max(0) }
    }

    fn adopt(&mut self, goal: &Goal) {
        // Without limits only the span counts, so the plan slides down to 0.
        let lowest = goal.plan.channels().iter().flatten().copied().min().unwrap_or(0);
        let slide = if self.problem.is_limited() { 0 } else { lowest };
        self.waiting.clear();
        self.held_back.clear();
        for (call, channel) in self.problem.calls().zip(goal.plan.by_call(self.problem)) {
            match channel {
                Some(channel) => self.seat(call, self.level_of(channel - slide)),
                None => self.evict(call),
            }
        }
        self.fewest_out = self.waiting.len();
        self.top_bound = self.top_bound_of(goal);
        self.aim_under(self.level_of(goal.highest) + 1);
    }

    fn aim_under(&mut self, to_beat: Level) {
        self.to_beat = to_beat;
        self.aimed_at = self.moves;
        self.top = (to_beat - self.stride).max(self.top_bound).min(to_beat - 1);
        self.renew_patience();
        for call in self.problem.calls() {
            if self.levels[call.index()] > self.top {
                self.evict(call);
            }
        }
    }

    fn renew_patience(&mut self) {
        let moves_per_call = self.tactics().patience + self.fresh_starts * PATIENCE_PER_FRESH_START;
        self.patience_ends = self.moves + moves_per_call * self.problem.call_count();
    }

    /// Empties the band, to pack the core first.
    fn start_afresh(&mut self) {
        self.fresh_starts += 1;
        self.waiting.clear();
        self.held_back.clear();
        for call in self.problem.calls() {
            self.seat(call, WAITING);
            if self.core.contains(&self.problem.cell_of(call)) {
                self.waiting.push(call);
            } else {
                self.held_back.push(call);
            }
        }
        if !self.tactics().keeps_weights {
            self.weights.fill(1);
        }
        self.renew_patience();
    }

    fn tactics(&self) -> &'static Tactics {
        if self.moves < self.haste_ends { &HASTY } else { &STEADY }
    }

    fn is_coming_easily(&self) -> bool {
        self.moves - self.aimed_at <= self.problem.call_count()
    }

    fn calls_out(&self) -> usize {
        self.waiting.len() + self.held_back.len()
    }

    fn note_plan(&mut self) {
        self.plan = Some(Assignment::from_calls(self.problem, |call| {
            let level = self.levels[call.index()];
            (level != WAITING).then(|| self.base + level as Channel * self.problem.divisor())
        }));
        self.fewest_out = self.calls_out();
    }

    #[inline(always)]
    fn make_move(&mut self) {
        if self.waiting.is_empty() {
            self.go_on_from_success();
            return;
        }
        self.moves += 1;
        self.tabu.end_bans(self.moves, &mut self.pressure);
        let pick = self.random_below(self.waiting.len());
        let call = self.waiting.swap_remove(pick);
        let start = self.random_below(self.top as usize + 1);
        let cheapest = self.pressure.cheapest(self.problem.cell_of(call), self.top, start);
        self.take_level(call, cheapest.level);
        if (1..self.fewest_out).contains(&self.calls_out()) {
            self.note_plan();
        }
        self.work += self.top as u64 + self.waiting.len() as u64;
        let was_uphill = cheapest.cost > self.weights[call.index()].saturating_mul(TOUCH);
        if was_uphill {
            for call in &self.waiting {
                self.weights[call.index()] += 1;
            }
        }
        self.squeeze_if_due(cheapest.level);
        self.retreat_if_stuck();
    }

    /// No call is waiting: lets the rest in, or else notes the whole plan and aims lower.
    fn go_on_from_success(&mut self) {
        if !self.held_back.is_empty() {
            self.waiting.append(&mut self.held_back);
            return;
        }
        self.squeeze(self.top + 1);
        self.note_plan();
        self.stride = if self.is_coming_easily() { self.stride.saturating_mul(2) } else { 1 };
        let top_reached = self.levels.iter().copied().max().unwrap_or(0);
        self.aim_under(top_reached);
    }

    #[inline(always)]
    fn take_level(&mut self, call: CallId, level: Level) {
        let is_usable = self.nearest_usable(self.problem.cell_of(call), level, UP) == Some(level);
        if is_usable {
            self.evict_around(call, level);
            self.seat(call, level);
        } else {
            // The core may never fit, so the others must not wait for it.
            self.waiting.push(call);
            self.waiting.append(&mut self.held_back);
        }
    }

    #[inline(always)]
    fn evict_around(&mut self, call: CallId, level: Level) {
        for pressed in self.layout.pressed_by(self.problem.cell_of(call)) {
            let rivals = self.problem.calls_of(pressed.cell);
            self.work += rivals.len() as u64 + WORK_PER_CELL;
            for rival in rivals {
                let held = self.levels[rival.index()];
                if (held - level).abs() < pressed.gap {
                    self.evict(rival);
                    let duration = SHORTEST_BAN + self.random_below(LONGEST_BAN - SHORTEST_BAN + 1);
                    self.tabu.ban(pressed.cell, held, self.moves + duration, &mut self.pressure);
                }
            }
        }
    }

    #[inline(always)]
    fn squeeze_if_due(&mut self, pivot: Level) {
        let period = self.tactics().moves_per_squeeze.max(self.problem.call_count() / 2);
        if self.moves.is_multiple_of(period) {
            self.squeeze(pivot);
            if self.moves.is_multiple_of(period * self.tactics().squeezes_per_decay) {
                self.halve_weights();
            }
        }
    }

    #[inline(always)]
    fn retreat_if_stuck(&mut self) {
        let has_leapt = self.top < self.to_beat - 1;
        if has_leapt && !self.is_coming_easily() {
            self.stride = (self.to_beat - self.top) / 2;
            self.aim_under(self.to_beat);
        } else if self.moves >= self.patience_ends {
            self.start_afresh();
        }
    }

    /// Slides the calls under `pivot` down and the rest up, as far as they go without passing a rival.
    #[inline(always)]
    fn squeeze(&mut self, pivot: Level) {
        let all = self.levels.iter().copied().zip(self.problem.calls());
        let mut placed: Vec<(Level, CallId)> = all.filter(|&(level, _)| level != WAITING).collect();
        placed.sort_unstable();
        let split = placed.partition_point(|&(level, _)| level < pivot);
        let (lower, upper) = placed.split_at_mut(split);
        upper.reverse();
        self.pack_against(0, UP, lower);
        self.pack_against(self.top, DOWN, upper);
    }

    /// Seats `calls` in turn, each as near to the `edge` of the band as those before it allow.
    #[inline(always)]
    fn pack_against(&mut self, edge: Level, inwards: Level, calls: &[(Level, CallId)]) {
        let mut least_depth_of_cell = vec![0; self.problem.cell_count()];
        for &(_, call) in calls {
            let cell = self.problem.cell_of(call);
            let nearest_free = edge + inwards * least_depth_of_cell[cell.index()];
            let level = self.nearest_usable(cell, nearest_free, inwards).unwrap_or(nearest_free);
            let depth = (level - edge) * inwards;
            for pressed in self.layout.pressed_by(cell) {
                let least_depth = &mut least_depth_of_cell[pressed.cell.index()];
                *least_depth = (depth + pressed.gap).max(*least_depth);
            }
            self.seat(call, level);
        }
    }

    /// The nearest level from `level` on, going `direction`, that `cell` may use.
    #[inline(always)]
    fn nearest_usable(&self, cell: CellId, level: Level, direction: Level) -> Option<Level> {
        if !self.problem.is_limited() {
            return Some(level);
        }
        let usable = self.problem.usable(cell);
        let channel = self.base + level as Channel;
        let nearest = if direction == UP { usable.first_from(channel) } else { usable.last_up_to(channel) };
        Some(self.level_of(nearest?))
    }

    #[inline(always)]
    fn evict(&mut self, call: CallId) {
        self.seat(call, WAITING);
        self.waiting.push(call);
    }

    #[inline(always)]
    fn seat(&mut self, call: CallId, level: Level) {
        let before = std::mem::replace(&mut self.levels[call.index()], level);
        if before == level {
            return;
        }
        let cell = self.problem.cell_of(call);
        let weight = self.weights[call.index()];
        if before != WAITING {
            self.pressure.add(cell, before, -weight);
        }
        if level != WAITING {
            self.pressure.add(cell, level, weight);
        }
    }

    fn halve_weights(&mut self) {
        for call in self.problem.calls() {
            let before = self.weights[call.index()];
            let halved = (before / 2).max(1);
            self.weights[call.index()] = halved;
            let level = self.levels[call.index()];
            if level != WAITING && halved != before {
                self.pressure.add(self.problem.cell_of(call), level, halved - before);
            }
        }
    }

    fn random_below(&mut self, bound: usize) -> usize {
        ((u64::from(self.random.next_u32()) * bound as u64) >> 32) as usize
    }
}

/// The hot loop, compiled a second time for processors with wider vectors.
#[multiversion(targets("x86_64+avx2"))]
fn make_moves(local_search: &mut LocalSearch<'_>) {
    let top = local_search.top;
    for _ in 0..MOVES_PER_LOOK_AT_CLOCK {
        local_search.make_move();
        // A new top may be under the bound.
        if local_search.top != top {
            break;
        }
    }
}
