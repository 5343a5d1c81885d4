//! Phase 1: put the calls in order of decreasing key.

use std::cmp::Reverse;

use rand::rngs::ChaCha8Rng;
use rand::{Rng, SeedableRng};

use super::{Options, Ordering};
use crate::model::{CallId, CellId, Problem};

/// The numbers behind an order. Degrees count in units of the problem's divisor (Lemma 1).
#[derive(Clone, Debug)]
pub struct Keys {
    /// By cell: all calls of a cell have the same degree.
    pub degree: Vec<u64>,
    pub max_degree: u64,
    /// By call: the r of the key.
    pub draw: Vec<u64>,
    /// By call.
    pub key: Vec<u64>,
}

impl Keys {
    pub fn new(problem: &Problem, ordering: Ordering, seed: u64) -> Self {
        let degree: Vec<u64> = problem.cells().map(|cell| degree(problem, cell)).collect();
        let max_degree = degree.iter().copied().max().unwrap_or(0);
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        let is_random = ordering != Ordering::Degree && max_degree > 0;
        let wraps = is_random && ordering == Ordering::Paper;
        let mut draw = Vec::with_capacity(problem.call_count());
        let mut key = Vec::with_capacity(problem.call_count());
        for call in problem.calls() {
            let d = degree[problem.cell_of(call).index()];
            let r = if is_random { draw_below(max_degree, &mut random) } else { 0 };
            draw.push(r);
            key.push(if wraps { (d + r) % max_degree } else { d + r });
        }
        Self { degree, max_degree, draw, key }
    }
}

fn degree(problem: &Problem, cell: CellId) -> u64 {
    let weights =
        problem.live_links(cell).map(|link| u64::from(link.gap) * u64::from(problem.rivals_through(cell, link)));
    weights.sum::<u64>() / u64::from(problem.divisor())
}

/// A uniform number below `bound`. `rand` may change how it maps bits to a range from one release
/// to the next, which would change what a seed means, so the mapping is fixed here.
fn draw_below(bound: u64, random: &mut ChaCha8Rng) -> u64 {
    let unbiased = u64::MAX - u64::MAX % bound;
    loop {
        let bits = random.next_u64();
        if bits < unbiased {
            return bits % bound;
        }
    }
}

/// The calls in order, and each call's position.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Order {
    calls: Vec<CallId>,
    position: Vec<u32>,
}

impl Order {
    /// `options` must have passed [`Options::check`].
    pub fn new(problem: &Problem, options: &Options) -> Self {
        if let Some(given) = &options.order {
            return Self::of(given.iter().copied().map(CallId::new).collect());
        }
        let keys = Keys::new(problem, options.ordering, options.seed);
        let mut keyed: Vec<_> = keys.key.into_iter().map(Reverse).zip(problem.calls()).collect();
        keyed.sort_unstable();
        Self::of(keyed.into_iter().map(|(_, call)| call).collect())
    }

    fn of(calls: Vec<CallId>) -> Self {
        let mut position = vec![0; calls.len()];
        for (place, call) in calls.iter().enumerate() {
            position[call.index()] = place as u32;
        }
        Self { calls, position }
    }

    pub fn calls(&self) -> &[CallId] {
        &self.calls
    }

    pub fn position(&self, call: CallId) -> usize {
        self.position[call.index()] as usize
    }

    /// This order with `call` taken out and put back at `position`.
    pub fn with_call_at(&self, call: CallId, position: usize) -> Self {
        let mut calls = self.calls.clone();
        calls.remove(self.position(call));
        calls.insert(position, call);
        Self::of(calls)
    }
}
