//! One call through time, and one cell in full.

use super::{List, Row};
use crate::engine::Move;
use crate::model::text::padded;
use crate::model::text::{counted, ordinal};
use crate::scene::{Ink, Lighting, Snapshot, Target, Tint};

pub fn history(snapshot: &Snapshot) -> List<'_> {
    let Some(call) = snapshot.focus_call() else {
        return List::words("A call's history", "Select a cell that has calls; [ and ] choose among them.");
    };
    let row = move |&(step, Move { from, to, .. }): &(usize, Move)| {
        let from = from.map_or(String::new(), |from| from.to_string());
        let text = format!(" {:<9}{from:>4} → {to}", snapshot.now.timeline.steps()[step].event.kind());
        Row::new(
            format!("{step:>5} "),
            if step <= snapshot.now.index { Ink::Accent } else { Ink::Dim },
            text,
            Some(Target::Step(step)),
        )
    };
    List::of(
        format!("History of call {}", snapshot.now.instance().call_name(call)),
        snapshot.now.timeline.history(call),
        row,
    )
    .with_heading(" step  kind      channel")
    .lighting(Lighting { calls: [call].into(), ..Lighting::default() })
}

pub fn cell(snapshot: &Snapshot) -> List<'_> {
    let Some(cell) = snapshot.focus_cell() else {
        return List::words("A cell in full", "Select a cell with h j k l, or click one.");
    };
    let now = &snapshot.now;
    let (held, links) = (now.held(cell), now.problem().links(cell));
    let row = move |index: usize| match held.get(index) {
        Some(&(channel, call)) => {
            let text = format!(
                " {} {} in order",
                padded(&now.instance().call_name(call), 7),
                ordinal(now.order().position(call) + 1)
            );
            Row::new(format!("{channel:>4} "), Ink::Accent, text, Some(Target::Call(call)))
        }
        None => {
            let link = links[index - held.len()];
            let text = format!(
                " {} {}",
                padded(&now.instance().short_name(link.cell), 5),
                counted(now.problem().demand(link.cell), "call")
            );
            Row::new(format!("{:>4} ", format!("±{}", link.gap)), Ink::Other, text, Some(Target::Cell(link.cell)))
        }
    };
    List::lazy(format!("Calls and rivals of cell {}", now.instance().label(cell)), held.len() + links.len(), row)
        .lighting(Lighting::rivals_of(now.problem(), cell, |_| Tint::Listed))
}
