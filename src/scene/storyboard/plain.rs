//! The steps that take a single beat.

use super::moving::{moving, placing, seats};
use super::summary;
use crate::engine::{Event, Move};
use crate::model::text::counted;
use crate::model::{CallId, Channel, Fault, Objective, Verdict};
use crate::scene::beat::{Act, Beat, Mark};
use crate::scene::pseudocode::{fall, swap};
use crate::timeline::{Moment, Origin};

/// A few words that name the step, and do not give away how it ends.
pub fn title(origin: &Origin, event: &Event) -> String {
    match event {
        Event::Start => "The problem".into(),
        Event::Degrees => "Degrees".into(),
        Event::Keys => "Keys".into(),
        Event::Ordered => "The order".into(),
        Event::Pinned => "Pinned calls".into(),
        Event::Rescue { .. } => "Making room".into(),
        Event::Place { .. } | Event::NoRoom { .. } => "Placing a call".into(),
        Event::Swap { .. } | Event::SwapsFailed { .. } => "Forced assignment".into(),
        Event::Compress { iteration, .. } => format!("Compression {iteration}"),
        Event::CompressionEnd { iterations, .. } => format!("Compression {}", iterations + 1),
        Event::Lower { pass, .. } => format!("Smoothing, pass {pass}"),
        Event::PassEnd { pass, .. } => format!("Pass {pass} ends"),
        Event::Shifted { .. } => "Moving a call".into(),
        Event::Removed { .. } => "Taking a call out".into(),
        Event::Done => "Done".into(),
        Event::Imported => origin.name(),
        Event::Moved { .. } if origin.is_by_hand() => "Placing a call".into(),
        Event::Moved { .. } | Event::Reordered { .. } => "Your edit".into(),
    }
}

pub fn tell(now: &Moment) -> Beat {
    match *now.event() {
        Event::Start => the_problem(now),
        Event::Pinned => pinned(now),
        Event::Place { call, .. } => placing(&now.timeline, now.index, call),
        Event::NoRoom { call } => no_room(now, call),
        Event::Rescue { evictions } => rescue(now, evictions),
        Event::PassEnd { pass, fell } => end_of_pass(now, pass, fell),
        Event::Done => whole_step(now, Act::Plan, summary::of_end(now)),
        // What is left is a given plan or an edit, and any violation matters more than those.
        _ if !now.faults.is_empty() => violation(now),
        Event::Moved { call } => moved_by_user(now, call),
        Event::Reordered { call, from, to } => reordered_by_user(now, call, from, to),
        _ => whole_step(now, Act::Plan, summary::of_start(now)),
    }
}

/// A beat that makes all of the step's moves at once.
fn whole_step(now: &Moment, act: Act, sentence: String) -> Beat {
    Beat { changes: seats(now.moves()), ..Beat::still(act, sentence, now.step().totals()) }
}

fn the_problem(now: &Moment) -> Beat {
    let instance = now.instance();
    let calls = counted(instance.call_count(), "call");
    let cells = counted(instance.user_cell_count(), "cell");
    let aim = match now.timeline.recipe.objective() {
        Objective::Span => "The aim is a small span: the highest channel minus the lowest.",
        _ => "The aim is to serve every call with the channels that may be used.",
    };
    let mut sentence =
        format!("Find channels for {calls} in {cells}. Calls near each other need channels far apart. {aim}");
    if now.problem().divisor() != 1 {
        sentence += &format!(" Only multiples of {} are needed.", now.problem().divisor());
    }
    whole_step(now, Act::Problem, sentence)
}

fn pinned(now: &Moment) -> Beat {
    let count = now.step().placed;
    let sentence = format!("The pinned calls, {count} in all, take their channels first, and never move.");
    whole_step(now, Act::Plan, sentence)
}

fn no_room(now: &Moment, call: CallId) -> Beat {
    let cell = now.instance().label_of(now.problem().cell_of(call));
    let sentence = format!(
        "v, a call of cell {cell}, finds no room: every channel is barred or in a rival's shadow. It has to wait."
    );
    whole_step(now, Act::Look, sentence).about(call, None).on_lines(swap::FIRST_ROOM)
}

/// About the first call that it serves.
fn rescue(now: &Moment, evictions: u64) -> Beat {
    let served: Vec<&Move> = now.moves().iter().filter(|change| change.from.is_none()).collect();
    let sentence = format!(
        "Each waiting call pushes rivals out, and those wait in turn. After {}, {} like v found room, and {} \
         changed channel.",
        counted(evictions, "eviction"),
        counted(served.len(), "call"),
        counted(now.moves().len() - served.len(), "other"),
    );
    let beat = whole_step(now, Act::Look, sentence);
    match served.first() {
        Some(v) => beat.about(v.call, Some(v.to)),
        None => beat,
    }
}

fn end_of_pass(now: &Moment, pass: u32, fell: u32) -> Beat {
    let sentence = if fell == 0 {
        format!("No call fell in pass {pass}: each is on its first room, so smoothing stops.")
    } else {
        let calls = counted(fell, "call");
        format!("Pass {pass} lowered {calls}. That may have opened room for others, so another pass follows.")
    };
    whole_step(now, Act::Plan, sentence).on_lines(fall::REPEAT)
}

fn moved_by_user(now: &Moment, call: CallId) -> Beat {
    let mut beat = moving(&now.timeline, now.index, call);
    beat.sentence.insert_str(0, "By your edit, ");
    if !now.is_last() {
        beat.sentence += " The engine goes on from here.";
    }
    beat
}

/// `from` and `to` count from 0.
fn reordered_by_user(now: &Moment, call: CallId, from: usize, to: usize) -> Beat {
    let name = now.instance().call_name(call);
    let sentence = format!("You moved v, call {name}, from place {} to place {} in the order.", from + 1, to + 1);
    whole_step(now, Act::Sort, sentence).about(call, now.channel(call))
}

/// The first collision in a given plan, or else the first thing that is wrong with it.
fn violation(now: &Moment) -> Beat {
    let count = match now.unserved() {
        _ if now.is_broken() => Verdict::Broken { violations: now.faults.len() }.figure(),
        unserved => format!("no channel for {}", counted(unserved, "call")),
    };
    for &fault in &now.faults {
        if let Some(collision) = Collision::of(now, fault) {
            let sentence = format!(
                "The plan has {count}: {}. Press m to move v, or M to mend it.",
                fault.describe(now.instance())
            );
            let mut beat = whole_step(now, Act::Look, sentence).about(collision.v, Some(collision.channel));
            beat.marks.push(Mark::Clash(collision.rival));
            return beat;
        }
    }
    let fault = now.faults[0].describe(now.instance());
    let sentence = format!("The plan has {count}: {fault}. Press M to mend it.");
    whole_step(now, Act::Plan, sentence)
}

/// v, on `channel`, is too close to `rival`.
struct Collision {
    v: CallId,
    channel: Channel,
    rival: CallId,
}

impl Collision {
    /// `None` for other faults, and where a channel is beyond its cell's demand, and so no call's.
    fn of(now: &Moment, fault: Fault) -> Option<Self> {
        let Fault::TooClose { cells: [rival_cell, cell], channels: [rival_channel, channel], .. } = fault else {
            return None;
        };
        let rival = now.holder(rival_cell, rival_channel)?;
        // Both calls may be in one cell and on one channel.
        let &(_, v) = now.held(cell).iter().find(|&&(held, call)| held == channel && call != rival)?;
        Some(Self { v, channel, rival })
    }
}
