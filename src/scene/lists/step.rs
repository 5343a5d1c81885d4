//! The details of the step at the cursor: each phase has a list of its own.

use super::{List, Row, why};
use crate::engine::{Event, Move, Phase, Stuck, highest_calls};
use crate::model::text::counted;
use crate::model::text::padded;
use crate::model::{CallId, Fault};
use crate::scene::{Fill, Ink, Lighting, Snapshot, Target, Tint};

pub fn list(snapshot: &Snapshot) -> List<'_> {
    let now = &snapshot.now;
    match *now.event() {
        _ if !now.faults.is_empty() => violations(snapshot),
        Event::Start | Event::Degrees | Event::Keys | Event::Ordered | Event::Reordered { .. } => order(snapshot),
        Event::NoRoom { .. } | Event::Place { .. } | Event::SwapsFailed { .. } | Event::Moved { .. } => {
            why::channel(snapshot, false)
        }
        Event::Pinned | Event::Rescue { .. } | Event::Swap { .. } | Event::Compress { .. } => {
            moved(snapshot, format!("{} moved", counted(now.moves().len(), "call")), now.moves().to_vec())
        }
        Event::CompressionEnd { stuck: Stuck::SharedTop(_) | Stuck::NoTriangle(_), .. } => {
            let row = |&(call, channel): &(CallId, u32)| {
                Row::new(
                    format!("{channel:>4} "),
                    Ink::Accent,
                    format!(" call {}", now.instance().call_name(call)),
                    Some(Target::Call(call)),
                )
            };
            List::of("The highest calls", highest_calls(now.order(), &now.channels, 8), row)
        }
        Event::Lower { pass, .. } | Event::PassEnd { pass, fell: 1.. } => {
            let steps = now.timeline.steps();
            let is_in_pass = |&step: &usize| matches!(steps[step].event, Event::Lower { pass: own, .. } if own == pass);
            let falls = (now.timeline.steps_of(Phase::Smoothing).start..=now.index).rev().filter(is_in_pass);
            moved(
                snapshot,
                format!("Fell in pass {pass}"),
                falls.flat_map(|step| now.timeline.moves(step)).copied().collect(),
            )
        }
        Event::CompressionEnd { .. } | Event::PassEnd { .. } | Event::Done | Event::Imported => why::reaches(snapshot),
    }
}

fn order(snapshot: &Snapshot) -> List<'_> {
    let now = &snapshot.now;
    let (has_keys, is_sorted) = (
        !matches!(now.event(), Event::Start | Event::Degrees),
        !matches!(now.event(), Event::Start | Event::Degrees | Event::Keys),
    );
    let row = move |index: usize| {
        let call = if is_sorted { now.order().calls()[index] } else { CallId::new(index) };
        let numbers = now.timeline.keys.as_ref().map_or(String::new(), |keys| {
            let drawn = if has_keys {
                format!("{:>6}{:>6}", keys.draw[call.index()], keys.key[call.index()])
            } else {
                String::new()
            };
            format!("{:>6}{drawn}", keys.degree[now.problem().cell_of(call).index()])
        });
        let place = if is_sorted { format!("{:>4} ", index + 1) } else { " ".to_owned() };
        Row::new(
            place,
            Ink::Accent,
            format!("{}{numbers}", padded(&now.instance().call_name(call), 7)),
            Some(Target::Call(call)),
        )
    };
    let columns = if now.timeline.keys.is_none() {
        ""
    } else if has_keys {
        "     d     r   key"
    } else {
        "     d"
    };
    List::lazy(if is_sorted { "The order" } else { "The calls" }, now.problem().call_count(), row)
        .with_heading(format!("{} call   {columns}", if is_sorted { "    " } else { "" }))
}

/// The calls with a part in the step come first.
fn moved(snapshot: &Snapshot, title: String, mut moves: Vec<Move>) -> List<'_> {
    let cast = snapshot.now.cast();
    let letter_of = move |call: CallId| cast.iter().find(|&&(_, player)| player == call).map(|&(letter, _)| letter);
    if matches!(snapshot.now.event(), Event::Compress { .. }) {
        moves.sort_by_key(|change| (letter_of(change.call).unwrap_or("z"), change.from));
    }
    let row = move |change: &Move| {
        let (from, name) = (change.from.unwrap_or(0), padded(&snapshot.now.instance().call_name(change.call), 7));
        let journey = format!(" {name}{from:>4} → {:<4} {:+}", change.to, i64::from(change.to) - i64::from(from));
        Row::new(
            letter_of(change.call).unwrap_or(" ").to_owned(),
            Ink::Accent,
            journey,
            Some(Target::Call(change.call)),
        )
    };
    List::of(title, moves, row)
}

fn violations(snapshot: &Snapshot) -> List<'_> {
    let (now, mut lighting) = (&snapshot.now, Lighting::default());
    for fault in &now.faults {
        let cells = match *fault {
            Fault::TooClose { cells, channels, .. } => {
                lighting.calls.extend([0, 1].into_iter().filter_map(|side| now.holder(cells[side], channels[side])));
                cells.to_vec()
            }
            Fault::Demand { cell, .. } | Fault::Barred { cell, .. } | Fault::PinMissing { cell, .. } => vec![cell],
            Fault::CellCount { .. } => Vec::new(),
        };
        lighting.cells.extend(cells.into_iter().map(|cell| (cell, (Fill::Tinted(Tint::Clash), "!".to_owned()))));
    }
    let label = |cell| now.instance().short_name(cell);
    let row = move |index: usize| {
        let (text, target) = match now.faults[index] {
            Fault::TooClose { cells: [a, b], channels: [first, second], gap } => (
                format!("{} {first}, {} {second}: need {gap} apart", label(a), label(b)),
                now.holder(b, second).map(Target::Call),
            ),
            Fault::Demand { cell, expected, found } => {
                (format!("{} has {found}, needs {expected}", label(cell)), Some(Target::Cell(cell)))
            }
            Fault::Barred { cell, channel } => {
                (format!("{} {channel}: barred", label(cell)), now.holder(cell, channel).map(Target::Call))
            }
            fault => (fault.describe(now.instance()), None),
        };
        Row::new("! ".to_owned(), Ink::Bad, text, target)
    };
    List::lazy(counted(now.faults.len(), "violation"), now.faults.len(), row)
        .with_intro("Enter selects a row's call, and m moves it.")
        .lighting(lighting)
}
