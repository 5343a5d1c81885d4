//! Why this channel, and why this span.

use super::list::{List, NAME_WIDTH, Row, padded_name};
use crate::model::text::{counted, padded};
use crate::model::{CallId, Instance};
use crate::scene::{Ink, Lighting, Snapshot, Target, Tint};
use crate::timeline::Moment;
use crate::timeline::why::{self, Blocker, ChainLink, Reach, Stretch};

/// Whether the map brings out the calls in the way. It does when the user has asked why.
#[derive(Clone, Copy)]
pub enum Blockers {
    Lit,
    Unlit,
}

pub fn channel(snapshot: &Snapshot, blockers: Blockers) -> List<'_> {
    let now = &snapshot.now;
    let Some(call) = snapshot.focus_call() else {
        return List::words("Why this channel?", "No call is selected, or the cell has none.");
    };
    let name = now.instance().call_name(call);
    let Some(channel) = now.channel(call) else {
        return List::words("Why this channel?", format!("Call {name} has no channel yet."));
    };
    if channel == 0 {
        return List::words(format!("Why is {name} on 0?"), "Nothing blocks it, and there is no lower channel.");
    }
    let stretches = why::why_not_lower(now, call);
    let lighting = match blockers {
        Blockers::Lit => light_blockers(call, &stretches, snapshot.viewpoint.row),
        Blockers::Unlit => Lighting::default(),
    };
    let range_width = format!("{channel}-{channel}").len();
    let title = format!("Why is {name} not under {channel}?");
    List::of(title, stretches, move |stretch| stretch_row(now, call, stretch, range_width)).with_lighting(lighting)
}

/// With the cursor on a row, only that row's blocker is lit.
fn light_blockers(call: CallId, stretches: &[Stretch], cursor: Option<usize>) -> Lighting {
    let shown = match cursor {
        Some(row) if row < stretches.len() => &stretches[row..=row],
        _ => stretches,
    };
    let blockers: Vec<Blocker> = shown.iter().filter_map(|stretch| stretch.blocker).collect();
    let mut lighting = Lighting::blockers(&blockers);
    if cursor.is_none() {
        // The lanes already colour the whole map.
        lighting.cells.clear();
    }
    lighting.calls.insert(call);
    lighting
}

fn stretch_row(now: &Moment, call: CallId, stretch: &Stretch, range_width: usize) -> Row {
    let Stretch { low, high, blocker } = *stretch;
    let range = if low == high { low.to_string() } else { format!("{low}-{high}") };
    let lead = format!("{range:>range_width$} ");
    if let Some(blocker) = blocker {
        let text = format!("{} on {} ±{}", now.instance().short_part_name(blocker.cell), blocker.channel, blocker.gap);
        return Row::new(lead, Ink::Accent, text).leading_to(Target::Call(blocker.call));
    }
    let usable = now.problem().usable(now.problem().cell_of(call));
    if usable.first_from(low).is_some_and(|first_usable| first_usable <= high) {
        Row::new(lead, Ink::Good, "room".to_owned())
    } else {
        Row::new(lead, Ink::Bad, "barred".to_owned())
    }
}

/// How far each cell's own calls stretch, and how much of that they would need alone.
pub fn reaches(now: &Moment) -> List<'_> {
    let title = format!("Who stretches across span {}", now.step().score.span);
    List::of(title, why::reaches(now), move |reach| reach_row(now.instance(), reach))
        .with_heading("cell   reaches  needs alone")
}

fn reach_row(instance: &Instance, reach: &Reach) -> Row {
    let name = padded(&instance.short_part_name(reach.cell), NAME_WIDTH);
    let range = padded(&format!("{}-{}", reach.low, reach.high), 13);
    Row::new(name, Ink::Cool, format!("{range}{:>5}", reach.alone)).leading_to(Target::Cell(reach.cell))
}

/// A chain of rivals, from the top down.
pub fn span(snapshot: &Snapshot) -> List<'_> {
    let now = &snapshot.now;
    let Some(&Reach { cell, low, high, alone }) = why::reaches(now).first() else {
        return List::words("Why this span?", "No call has a channel yet.");
    };
    let mut chain = why::chain(now, &snapshot.bound);
    chain.reverse();
    let needed: u32 = chain.iter().map(|link| link.gap).sum();
    let intro = format!(
        "Cell {} reaches from {low} to {high}, and needs {alone} alone. One chain of {} needs {needed}:",
        now.instance().label_of(cell),
        counted(chain.len(), "rival"),
    );
    let lighting = light_chain(&chain);
    let title = format!("Why span {}?", now.step().score.span);
    List::of(title, chain, move |link| link_row(now.instance(), link)).with_intro(intro).with_lighting(lighting)
}

fn light_chain(chain: &[ChainLink]) -> Lighting {
    let mut lighting = Lighting::default();
    for link in chain {
        lighting.tint_cell(link.cell, Tint::Listed, String::new());
        lighting.calls.insert(link.call);
    }
    lighting
}

fn link_row(instance: &Instance, link: &ChainLink) -> Row {
    let mut text = format!(" {} +{}", padded_name(instance, link.call), link.gap);
    if link.slack > 0 {
        text += &format!(" and {} spare", link.slack);
    }
    Row::numbered(link.channel, text).leading_to(Target::Call(link.call))
}
