//! What a few cells can do with the channels, as a graph. A state says, for each cell, how many more levels the calls
//! so far block for it, and an arc places one call. Any packing is then a path.
//!
//! Without limits a call never gains by waiting, so each goes on its first free level, which makes far fewer states.
//! With limits it may have to, so there a call goes on the present level or an arc of its own moves one on.

use std::cmp::Reverse;

use foldhash::HashMap;

use crate::model::{CellId, Problem};

pub const MOST_CELLS: usize = 31;
/// The `member` of an arc that only waits.
pub const NOBODY: u8 = MOST_CELLS as u8;

const MOST_STATES: usize = 5000;
/// Work is counted in arcs of a sweep. Building one costs so many.
const WORK_PER_ARC: u64 = 20;

/// By member. A longer separation counts as the longest that fits, which can only weaken a bound.
type Blocked = [u8; MOST_CELLS + 1];

#[derive(Clone, Copy)]
pub struct Arc {
    pub to: u32,
    /// The levels that pass before the call is placed.
    pub delay: u8,
    /// The place of its cell among the members.
    pub member: u8,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Waiting {
    Never,
    Allowed,
}

/// An arc with no delay leads to a lower number, and the last state is that of the empty band.
pub struct States {
    /// Where each state's arcs start, and then their number.
    first_arc: Vec<u32>,
    arcs: Vec<Arc>,
}

impl States {
    /// `None` if there are more than `most`. Adds to `work`.
    pub fn build(problem: &Problem, members: &[CellId], waiting: Waiting, most: usize, work: &mut u64) -> Option<Self> {
        let shadows: Vec<Blocked> = members.iter().map(|&cell| shadow_of(problem, cell, members)).collect();
        let mut found: Vec<Blocked> = vec![[0; MOST_CELLS + 1]];
        let mut number_of: HashMap<Blocked, u32> = HashMap::from_iter([(found[0], 0)]);
        let mut states = Self { first_arc: vec![0], arcs: Vec::new() };
        while states.count() < found.len() {
            for (member, delay, next) in moves_from(found[states.count()], &shadows, waiting) {
                let to = *number_of.entry(next).or_insert_with(|| {
                    found.push(next);
                    found.len() as u32 - 1
                });
                states.arcs.push(Arc { to, delay, member });
                *work += WORK_PER_ARC;
            }
            if found.len() > most.min(MOST_STATES) {
                return None;
            }
            states.first_arc.push(states.arcs.len() as u32);
        }
        Some(states.most_blocked_first(&found))
    }

    /// An arc with no delay only adds to what is blocked.
    fn most_blocked_first(&self, found: &[Blocked]) -> Self {
        let mut order: Vec<usize> = (0..found.len()).collect();
        order.sort_by_cached_key(|&state| Reverse(found[state].iter().copied().map(u32::from).sum::<u32>()));
        let mut new_number = vec![0; order.len()];
        for (number, &state) in (0..).zip(&order) {
            new_number[state] = number;
        }
        let mut sorted = Self { first_arc: vec![0], arcs: Vec::with_capacity(self.arcs.len()) };
        for state in order {
            sorted.arcs.extend(self.arcs_from(state).iter().map(|arc| Arc { to: new_number[arc.to as usize], ..*arc }));
            sorted.first_arc.push(sorted.arcs.len() as u32);
        }
        sorted
    }

    pub fn count(&self) -> usize {
        self.first_arc.len() - 1
    }

    pub fn arc_count(&self) -> usize {
        self.arcs.len()
    }

    pub fn empty_band(&self) -> usize {
        self.count() - 1
    }

    pub fn longest_delay(&self) -> usize {
        self.arcs.iter().map(|arc| arc.delay.into()).max().unwrap_or(0)
    }

    #[inline]
    pub fn arcs_from(&self, state: usize) -> &[Arc] {
        &self.arcs[self.first_arc[state] as usize..self.first_arc[state + 1] as usize]
    }
}

/// What a call of `cell` blocks. Calls that may share a channel count as one, so each blocks its own level.
fn shadow_of(problem: &Problem, cell: CellId, members: &[CellId]) -> Blocked {
    let mut shadow = [0; MOST_CELLS + 1];
    for (blocked, &other) in shadow.iter_mut().zip(members) {
        let levels = (problem.separation(cell, other) / problem.divisor()).max(u32::from(cell == other));
        *blocked = levels.min(u8::MAX.into()) as u8;
    }
    shadow
}

/// Each as its member, its delay and the state that it leads to.
fn moves_from(blocked: Blocked, shadows: &[Blocked], waiting: Waiting) -> impl Iterator<Item = (u8, u8, Blocked)> {
    let may_wait = waiting == Waiting::Allowed;
    let placings = (0..).zip(shadows).filter_map(move |(member, shadow): (u8, &Blocked)| {
        let delay = blocked[usize::from(member)];
        if may_wait && delay > 0 {
            return None;
        }
        Some((member, delay, std::array::from_fn(|other| blocked[other].saturating_sub(delay).max(shadow[other]))))
    });
    placings.chain(may_wait.then(|| (NOBODY, 1, blocked.map(|levels| levels.saturating_sub(1)))))
}
