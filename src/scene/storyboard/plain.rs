//! The steps that take a single beat.

use crate::engine::{Event, Part};
use crate::model::text::counted;
use crate::model::{CallId, Fault};
use crate::scene::beat::{Act, Beat, Change, Mark, Subject};
use crate::scene::pseudocode::{fall, swap};
use crate::timeline::{Moment, Timeline};

/// A few words that name the step, and do not give away how it ends.
pub fn title(event: &Event) -> String {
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
        Event::Done => "Done".into(),
        Event::Imported => "The starting plan".into(),
        Event::Moved { .. } | Event::Reordered { .. } => "Your edit".into(),
    }
}

pub fn tell(now: &Moment) -> Beat {
    let (step, score) = (now.step(), now.step().score);
    let still =
        |act, sentence| Beat { changes: seats(&now.timeline, now.index), ..Beat::still(act, sentence, step.totals()) };
    let of_pass = |sentence| Beat { lines: Some(fall::REPEAT), ..still(Act::Plan, sentence) };
    match *now.event() {
        Event::Start => still(Act::Problem, the_problem(now)),
        Event::Place { call, .. } => placing(&now.timeline, now.index, call),
        Event::Pinned => {
            let sentence =
                format!("The pinned calls, {} in all, take their channels first, and never move.", step.placed);
            still(Act::Plan, sentence)
        }
        Event::NoRoom { call } => {
            let cell = now.instance().label(now.problem().cell_of(call));
            let sentence = format!(
                "v, a call of cell {cell}, finds no room: every channel is barred or in a rival's shadow. It has to \
                 wait."
            );
            Beat { lines: Some(swap::FIRST_ROOM), ..still(Act::Look, sentence).about(call, None) }
        }
        Event::Rescue { evictions } => rescue(now, evictions),
        Event::Done if step.placed < now.channels.len() => {
            let sentence = format!(
                "The run has left out {}, marked on the map. Press s to search for a whole plan, or for a proof \
                 that there is none.",
                counted(now.channels.len() - step.placed, "call")
            );
            still(Act::Plan, sentence)
        }
        Event::PassEnd { pass, fell: 0 } => {
            of_pass(format!("No call fell in pass {pass}: each is on its first room, so smoothing stops."))
        }
        Event::PassEnd { pass, fell } => of_pass(format!(
            "Pass {pass} lowered {}. That may have opened room for others, so another pass follows.",
            counted(fell, "call")
        )),
        Event::Done if step.placed == 0 => still(Act::Plan, "There are no calls, so the span is 0.".into()),
        Event::Done => {
            let off =
                if now.timeline.recipe.options.runs(Part::Smoothing) { "" } else { "Smoothing is switched off. " };
            let calls = counted(step.placed, "call");
            let soft = now
                .instance()
                .interference(&now.plan())
                .map(|sum| format!(" It leaves a soft interference of {sum:.2}."));
            let (span, y, soft) = (score.span, score.y, soft.unwrap_or_default());
            still(
                Act::Plan,
                format!("{off}The plan gives {calls} a span of {span} and a mean channel Y of {y:.2}.{soft}"),
            )
        }
        _ if !now.faults.is_empty() => violation(now, still(Act::Plan, String::new())),
        Event::Moved { call } => {
            let beat = moving(&now.timeline, now.index, call);
            Beat { sentence: format!("By your edit, {} The engine goes on from here.", beat.sentence), ..beat }
        }
        Event::Reordered { call, from, to } => {
            let name = now.instance().call_name(call);
            let sentence =
                format!("You moved v, call {name}, from place {} to place {} in the order.", from + 1, to + 1);
            still(Act::Sort, sentence).about(call, now.channel(call))
        }
        _ => still(
            Act::Plan,
            format!("The plan is valid and has span {}. Compression and smoothing run on it.", score.span),
        ),
    }
}

/// A routine step in one beat, with no look at the other calls; `None` for any other step.
pub fn brief(timeline: &Timeline, index: usize) -> Option<(String, Beat)> {
    let step = &timeline.steps()[index];
    let beat = match step.event {
        Event::Place { call, .. } => placing(timeline, index, call),
        Event::Lower { call, .. } => Beat { lines: Some(fall::FALL), ..moving(timeline, index, call) },
        Event::Swap { call, .. } => {
            let mut beat = moving(timeline, index, call);
            beat.cast.extend(timeline.moves(index)[1..].iter().map(|change| ("x", change.call)));
            Beat { lines: Some(swap::KEEP), sentence: format!("By a swap with x, {}", beat.sentence), ..beat }
        }
        Event::SwapsFailed { call, .. } => {
            let sentence = format!("No swap gets the top under {0}, so v stays on {0}.", step.top);
            Beat {
                lines: Some(swap::KEEP),
                ..Beat::still(Act::Look, sentence, step.totals()).about(call, Some(step.top))
            }
        }
        _ => return None,
    };
    Some((title(&step.event), beat))
}

fn seats(timeline: &Timeline, index: usize) -> Vec<Change> {
    timeline.moves(index).iter().map(|change| Change::Seat(change.call, change.to)).collect()
}

/// The step's first move, which is that of `call`.
fn moving(timeline: &Timeline, index: usize, call: CallId) -> Beat {
    let (change, cell) = (timeline.moves(index)[0], timeline.instance().label(timeline.problem().cell_of(call)));
    let way = change.from.map_or("takes".to_owned(), |from| format!("moves from {from} to"));
    let sentence = format!("v, a call of cell {cell}, {way} {}.", change.to);
    Beat {
        changes: seats(timeline, index),
        subject: Some(Subject { call, seat: Some(change.to), from: change.from.or(Some(timeline.problem().base())) }),
        marks: Vec::from_iter(change.from.filter(|&from| from != change.to).map(|from| Mark::Ghost(call, from))),
        ..Beat::still(Act::Look, sentence, timeline.steps()[index].totals()).about(call, None)
    }
}

fn placing(timeline: &Timeline, index: usize, call: CallId) -> Beat {
    let (step, before) = (&timeline.steps()[index], &timeline.steps()[index - 1]);
    let (channel, cell) = (timeline.moves(index)[0].to, timeline.instance().label(timeline.problem().cell_of(call)));
    let way = match channel {
        _ if channel == timeline.problem().base() => format!("finds room at once, on {channel}"),
        _ => format!("runs along its rivals' shadows and stops at the first room, {channel}"),
    };
    let next = match step.event {
        Event::Place { forces: true, .. } => " That raises the top, so a swap is tried.",
        _ if before.placed > 0 && step.top > before.top => " That raises the top, but swaps are switched off.",
        _ => "",
    };
    let sentence = format!("v, a call of cell {cell}, {way}.{next}");
    Beat { act: Act::Seat(channel), lines: Some(swap::FIRST_ROOM), sentence, ..moving(timeline, index, call) }
}

/// About the first call that it serves.
fn rescue(now: &Moment, evictions: u64) -> Beat {
    let served: Vec<_> = now.moves().iter().filter(|change| change.from.is_none()).collect();
    let sentence = format!(
        "Each waiting call pushes rivals out, and those wait in turn. After {}, {} like v found room, and {} \
         changed channel.",
        counted(evictions, "eviction"),
        counted(served.len(), "call"),
        counted(now.moves().len() - served.len(), "other"),
    );
    let beat =
        Beat { changes: seats(&now.timeline, now.index), ..Beat::still(Act::Look, sentence, now.step().totals()) };
    served.first().map_or(beat.clone(), |v| beat.about(v.call, Some(v.to)))
}

fn the_problem(now: &Moment) -> String {
    if now.problem().is_limited() {
        return "Each call needs a channel that is not barred, outside the shadows of its rivals, as in this example. \
            The aim is to serve every call, with a low top."
            .to_owned();
    }
    let lemma = match now.problem().divisor() {
        1 => String::new(),
        g => format!(" Only multiples of {g} are needed (Lemma 1)."),
    };
    format!(
        "Each call needs a channel outside the shadows of its rivals, as in this example. The aim is a small span: \
         highest channel minus lowest.{lemma}"
    )
}

/// The first thing that is wrong with a given plan.
fn violation(now: &Moment, beat: Beat) -> Beat {
    let count = counted(now.faults.len(), "violation");
    let pair = now.faults.iter().find_map(|fault| match *fault {
        Fault::TooClose { cells, channels, .. } => {
            let other = now.holder(cells[0], channels[0])?;
            let is_second = |&&(channel, call): &&_| channel == channels[1] && call != other;
            Some((*fault, *now.held(cells[1]).iter().find(is_second)?, other))
        }
        _ => None,
    });
    let Some((fault, (channel, call), other)) = pair else {
        let sentence = format!(
            "The plan has {count}: {}. Select a call and press m to give it a channel.",
            now.faults[0].describe(now.instance())
        );
        return Beat { sentence, ..beat };
    };
    let sentence = format!("The plan has {count}: {}. Press m to move v.", fault.describe(now.instance()));
    Beat { act: Act::Look, sentence, marks: vec![Mark::Clash(other)], ..beat.about(call, Some(channel)) }
}
