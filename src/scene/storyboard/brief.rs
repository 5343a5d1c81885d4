//! Routine steps cut down to one beat, for runs too large to be told in full.

use super::moving::{moving, placing};
use super::own::removal;
use super::plain::title;
use crate::engine::Event;
use crate::model::CallId;
use crate::scene::beat::{Act, Beat};
use crate::scene::pseudocode::{fall, swap};
use crate::timeline::{Player, Step, Timeline};

/// The title and the one beat of a routine step; `None` for any other step.
pub fn brief(timeline: &Timeline, index: usize) -> Option<(String, Beat)> {
    let step = &timeline.steps()[index];
    let beat = match step.event {
        Event::Place { call, .. } if !timeline.recipe.origin.is_greedy() => moving(timeline, index, call),
        Event::Place { call, .. } => placing(timeline, index, call),
        Event::Shifted { call } => moving(timeline, index, call),
        Event::Removed { call, from } => removal(timeline, index, call, from),
        Event::Lower { call, .. } => moving(timeline, index, call).on_lines(fall::FALL),
        Event::Swap { call, .. } => kept_swap(timeline, index, call),
        Event::SwapsFailed { call, .. } => failed_swaps(step, call),
        _ => return None,
    };
    Some((title(&timeline.recipe.origin, &step.event), beat))
}

fn kept_swap(timeline: &Timeline, index: usize, v: CallId) -> Beat {
    let mut beat = moving(timeline, index, v).on_lines(swap::KEEP);
    beat.sentence = format!("By a swap with x, {}", beat.sentence);
    for rival in &timeline.moves(index)[1..] {
        beat.cast.push(Player::x(rival.call));
    }
    beat
}

fn failed_swaps(step: &Step, v: CallId) -> Beat {
    let top = step.top;
    let sentence = format!("No swap gets the top under {top}, so v stays on {top}.");
    Beat::still(Act::Look, sentence, step.totals()).about(v, Some(top)).on_lines(swap::KEEP)
}
