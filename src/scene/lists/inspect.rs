//! One call through time, and one cell in full.

use super::list::{List, Row, padded_name};
use crate::model::{CallId, Carrier, CellId, Channel, Link};

use crate::model::text::{counted, ordinal, padded};
use crate::scene::cell::facts_of;
use crate::scene::marks::separation_tag;
use crate::scene::{Ink, Lighting, Snapshot, Target, Tint};
use crate::timeline::Moment;

pub fn history(snapshot: &Snapshot) -> List<'_> {
    let Some(call) = snapshot.focus_call() else {
        return List::words("A call's history", "Select a cell that has calls; [ and ] choose among them.");
    };
    let now = &snapshot.now;
    let title = format!("History of call {}", now.instance().call_name(call));
    List::of(title, now.timeline.history(call), move |&(step, change)| history_row(now, step, change))
        .with_heading(" step  kind      channel")
        .with_lighting(Lighting { calls: [call].into(), ..Lighting::default() })
}

fn history_row(now: &Moment, step: usize, change: [Option<Channel>; 2]) -> Row {
    let kind = now.timeline.steps()[step].event.kind();
    let [from, to] = change.map(|channel| channel.map_or(String::new(), |channel| channel.to_string()));
    let has_happened = step <= now.index;
    let ink = if has_happened { Ink::Accent } else { Ink::Dim };
    Row::new(format!("{step:>5} "), ink, format!(" {kind:<9}{from:>4} → {to}")).leading_to(Target::Step(step))
}

/// The placed calls of the cell in focus, what its list says of it, and then its rivals.
pub fn cell(snapshot: &Snapshot) -> List<'_> {
    let Some(cell) = snapshot.focus_cell() else {
        return List::words("A cell in full", "Select a cell with h j k l, or click one.");
    };
    let now = &snapshot.now;
    let held = now.held_with(cell);
    let links = now.problem().links(cell);
    let facts = facts_of(now.instance(), cell);
    let first_rival = held.len() + facts.len();
    let row = move |index: usize| {
        if let Some(&(channel, call)) = held.get(index) {
            call_row(now, call, channel)
        } else if index < first_rival {
            Row::new(" ".to_owned(), Ink::Plain, facts[index - held.len()].clone())
        } else {
            rival_row(now, cell, links[index - first_rival])
        }
    };
    let title = format!("Calls and rivals of cell {}", now.instance().label_of(cell));
    let lighting = Lighting::rivals_of(now.problem(), cell, |_| Tint::Listed);
    List::lazy(title, first_rival + links.len(), row).with_lighting(lighting)
}

fn call_row(now: &Moment, call: CallId, channel: Channel) -> Row {
    let name = padded_name(now.instance(), call);
    let place = ordinal(now.order().position(call) + 1);
    let is_split = now.instance().control_part(now.problem().cell_of(call)).is_some();
    let is_control = is_split && now.instance().carrier_of(call) == Carrier::Control;
    let role = if is_control { ", control" } else { "" };
    Row::numbered(channel, format!(" {name} {place} in order{role}")).leading_to(Target::Call(call))
}

fn rival_row(now: &Moment, cell: CellId, link: Link) -> Row {
    let separation = format!("{:>4} ", separation_tag(link.gap));
    let name = padded(&now.instance().short_part_name(link.cell), 5);
    let mut about = counted(now.problem().demand(link.cell), "call");
    if let Some(sites) = now.instance().sites() {
        about = format!("{}, {about}", sites.surface.length_in_words(sites.distance(cell, link.cell)));
    }
    Row::new(separation, Ink::Other, format!(" {name} {about}")).leading_to(Target::Cell(link.cell))
}
