//! A call takes a channel, in one beat. This needs only the recorded step, and no look at the other calls.

use crate::engine::{Event, Move};
use crate::model::CallId;
use crate::scene::beat::{Act, Beat, Change, Mark, Subject};
use crate::scene::pseudocode::swap;
use crate::timeline::{Player, Timeline};

pub fn seats(moves: &[Move]) -> Vec<Change> {
    moves.iter().map(|change| Change::Seat(change.call, change.to)).collect()
}

/// Tells the first move of step `index`, which is that of `call`.
pub fn moving(timeline: &Timeline, index: usize, call: CallId) -> Beat {
    let Move { from, to, .. } = timeline.moves(index)[0];
    let cell = cell_label(timeline, call);
    let sentence = match from {
        Some(from) => format!("v, a call of cell {cell}, moves from {from} to {to}."),
        None => format!("v, a call of cell {cell}, takes {to}."),
    };
    let mut beat = Beat::still(Act::Look, sentence, timeline.steps()[index].totals());
    beat.changes = seats(timeline.moves(index));
    beat.cast.push(Player::v(call));
    // A new call glides in from the lowest channel.
    let glides_from = from.unwrap_or(timeline.problem().lowest_usable());
    beat.subject = Some(Subject { call, seat: Some(to), from: Some(glides_from) });
    if let Some(from) = from
        && from != to
    {
        beat.marks.push(Mark::Ghost(call, from));
    }
    beat
}

/// Tells how `call` finds its first room in step `index`.
pub fn placing(timeline: &Timeline, index: usize, call: CallId) -> Beat {
    let step = &timeline.steps()[index];
    let before = &timeline.steps()[index - 1];
    let channel = timeline.moves(index)[0].to;
    let cell = cell_label(timeline, call);
    let mut sentence = if channel == timeline.problem().lowest_usable() {
        format!("v, a call of cell {cell}, finds room at once, on {channel}.")
    } else {
        format!("v, a call of cell {cell}, runs along its rivals' shadows and stops at the first room, {channel}.")
    };
    if matches!(step.event, Event::Place { forces: true, .. }) {
        sentence += " That raises the top, so a swap is tried.";
    } else if before.placed > 0 && step.top > before.top {
        sentence += " That raises the top, but swaps are switched off.";
    }
    Beat { act: Act::Seat(channel), sentence, ..moving(timeline, index, call) }.on_lines(swap::FIRST_ROOM)
}

fn cell_label(timeline: &Timeline, call: CallId) -> String {
    timeline.instance().label_of(timeline.problem().cell_of(call))
}
