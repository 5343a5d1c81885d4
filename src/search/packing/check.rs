//! Checks a packing proof in whole numbers. It shares no code with the search for one, sweeps the other way, and works
//! out the shadows of the pins for itself.

use std::collections::HashMap;

use crate::model::{CellId, Channel, Problem};
use crate::search::Weight;

/// A check that needs more states than this fails.
const MOST_STATES: usize = 200_000;

/// Whether the calls that are not pinned outweigh every packing of the channels up to `top`.
pub fn rules_out(problem: &Problem, weights: &[Weight], top: Channel) -> bool {
    heaviest_packing(problem, weights, top).is_some_and(|heaviest| heaviest < weight_of_demands(problem, weights))
}

/// Calls that may share a channel count as one.
pub(super) fn weight_of_demands(problem: &Problem, weights: &[Weight]) -> u64 {
    let mut total = 0;
    for &Weight { cell, weight } in weights {
        let unpinned = u64::from(problem.demand(cell)) - problem.pins(cell).len() as u64;
        let calls = if problem.separation(cell, cell) == 0 { unpinned.min(1) } else { unpinned };
        total += calls * u64::from(weight);
    }
    total
}

/// Without limits, only multiples of the divisor are needed (Lemma 1).
fn heaviest_packing(problem: &Problem, weights: &[Weight], top: Channel) -> Option<u64> {
    let unit = problem.divisor();
    let choices = Choices::of(problem, weights)?;
    let channels: Vec<Channel> = (problem.lowest_usable()..=top).step_by(unit as usize).collect();
    let is_open: Vec<Vec<bool>> = weights.iter().map(|weight| open_channels(problem, weight.cell, &channels)).collect();
    let mut heaviest: Vec<Option<u64>> = vec![None; choices.after_waiting.len()];
    heaviest[0] = Some(0);
    for place in 0..channels.len() {
        for ((weight, is_open), placings) in weights.iter().zip(&is_open).zip(&choices.placings) {
            if is_open[place] {
                for &[before, after] in placings {
                    heaviest[after] = heaviest[after].max(heaviest[before].map(|sum| sum + u64::from(weight.weight)));
                }
            }
        }
        let mut on_next_channel = vec![None; heaviest.len()];
        for (&sum, &after) in heaviest.iter().zip(&choices.after_waiting) {
            on_next_channel[after] = on_next_channel[after].max(sum);
        }
        heaviest = on_next_channel;
    }
    heaviest.into_iter().flatten().max()
}

/// For each of `channels`, which rise: whether `cell` may use it, and no pin's shadow lies on it.
fn open_channels(problem: &Problem, cell: CellId, channels: &[Channel]) -> Vec<bool> {
    let mut is_open: Vec<bool> = channels.iter().map(|&channel| problem.usable(cell).contains(channel)).collect();
    for link in problem.links(cell) {
        for &pin in problem.pins(link.cell) {
            let first = channels.partition_point(|&channel| channel + link.gap <= pin);
            let end = channels.partition_point(|&channel| channel < pin + link.gap);
            is_open[first..end].fill(false);
        }
    }
    is_open
}

/// All that can happen on a channel, between numbered states. State 0 has nothing blocked.
struct Choices {
    /// By cell: each state in which it is free, with the state after its call.
    placings: Vec<Vec<[usize; 2]>>,
    /// By state: the same one channel later.
    after_waiting: Vec<usize>,
}

impl Choices {
    fn of(problem: &Problem, weights: &[Weight]) -> Option<Self> {
        let steps_apart = |a: CellId, b: CellId| (problem.separation(a, b) / problem.divisor()).max(u32::from(a == b));
        let mut states: Vec<Vec<u32>> = vec![vec![0; weights.len()]];
        let mut numbers: HashMap<Vec<u32>, usize> = HashMap::from([(states[0].clone(), 0)]);
        let mut choices = Self { placings: vec![Vec::new(); weights.len()], after_waiting: Vec::new() };
        while choices.after_waiting.len() < states.len() {
            if states.len() > MOST_STATES {
                return None;
            }
            let number = choices.after_waiting.len();
            let blocked = states[number].clone();
            let mut number_of = |state: Vec<u32>| {
                *numbers.entry(state).or_insert_with_key(|state| {
                    states.push(state.clone());
                    states.len() - 1
                })
            };
            for (place, placed) in weights.iter().enumerate().filter(|&(place, _)| blocked[place] == 0) {
                let shadow = weights.iter().map(|other| steps_apart(placed.cell, other.cell));
                let after = number_of(shadow.zip(&blocked).map(|(new, &old)| new.max(old)).collect());
                choices.placings[place].push([number, after]);
            }
            choices.after_waiting.push(number_of(blocked.iter().map(|steps| steps.saturating_sub(1)).collect()));
        }
        Some(choices)
    }
}
