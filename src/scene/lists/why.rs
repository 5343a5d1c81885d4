//! Why this channel, why this span, and why no plan can beat the bound.

use super::{List, Row};
use crate::model::text::counted;
use crate::model::text::padded;
use crate::model::{CallId, Channel};
use crate::scene::sums::width_tint;
use crate::scene::{Fill, Ink, Lighting, Snapshot, Target, Tint};
use crate::timeline::why::{self, ChainLink, Loss, Reach, Stretch};

/// `lights` brings the blockers out on the map, which the plain step does not.
pub fn channel(snapshot: &Snapshot, lights: bool) -> List<'_> {
    let now = &snapshot.now;
    let Some(call) = snapshot.focus_call() else {
        return List::words("Why this channel?", "No call is selected, or the cell has none.");
    };
    let name = now.instance().call_name(call);
    let Some(channel) = now.channel(call) else {
        return List::words("Why this channel?", format!("Call {name} has no channel yet."));
    };
    let title = format!("Why is {name} not under {channel}?");
    if channel == 0 {
        return List::words(format!("Why is {name} on 0?"), "Nothing blocks it, and there is no lower channel.");
    }
    let stretches = why::why_not_lower(now, call);
    let mut lighting = Lighting::default();
    if lights {
        // With the cursor on a row, only that row's blocker.
        let shown = snapshot.viewpoint.row.and_then(|row| stretches.get(row..=row)).unwrap_or(&stretches);
        lighting = Lighting::blockers(shown.iter().filter_map(|stretch| stretch.blocker));
        // The lanes already colour the whole map.
        lighting.cells.retain(|_, _| snapshot.viewpoint.row.is_some());
        lighting.calls.insert(call);
    }
    let width = 2 * channel.to_string().len() + 1;
    let row = move |&Stretch { low, high, blocker }: &Stretch| {
        let range = format!("{:>width$} ", if low == high { low.to_string() } else { format!("{low}-{high}") });
        match blocker {
            Some(blocker) => Row::new(
                range,
                Ink::Accent,
                format!("{} on {} ±{}", now.instance().short_name(blocker.cell), blocker.channel, blocker.gap),
                Some(Target::Call(blocker.call)),
            ),
            None if now.problem().usable(now.problem().cell_of(call)).first_from(low).is_none_or(|it| it > high) => {
                Row::new(range, Ink::Bad, "barred".to_owned(), None)
            }
            None => Row::new(range, Ink::Good, "room".to_owned(), None),
        }
    };
    List::of(title, stretches, row).lighting(lighting)
}

/// How far each cell's own calls stretch, and how much of that they would need alone.
pub fn reaches(snapshot: &Snapshot) -> List<'_> {
    let row = move |&Reach { cell, low, high, alone }: &Reach| {
        let text = format!("{}{alone:>5}", padded(&format!("{low}-{high}"), 13));
        Row::new(padded(&snapshot.now.instance().short_name(cell), 7), Ink::Cool, text, Some(Target::Cell(cell)))
    };
    let title = format!("Who stretches across span {}", snapshot.now.step().score.span);
    List::of(title, why::reaches(&snapshot.now), row).with_heading("cell   reaches  needs alone")
}

pub fn span(snapshot: &Snapshot) -> List<'_> {
    let (now, chain) = (&snapshot.now, why::chain(&snapshot.now, &snapshot.bound));
    let Some(&Reach { cell, low, high, alone }) = why::reaches(now).first() else {
        return List::words("Why this span?", "No call has a channel yet.");
    };
    let lighting = Lighting {
        cells: chain.iter().map(|link| (link.cell, (Fill::Tinted(Tint::Listed), String::new()))).collect(),
        calls: chain.iter().map(|link| link.call).collect(),
    };
    let needed: u32 = chain.iter().map(|link| link.gap).sum();
    let intro = format!(
        "Cell {} reaches from {low} to {high}, and needs {alone} alone. One chain of {} needs {needed}:",
        now.instance().label(cell),
        counted(chain.len(), "rival"),
    );
    let row = move |link: &ChainLink| {
        let slack = if link.slack > 0 { format!(" and {} spare", link.slack) } else { String::new() };
        let text = format!(" {} +{}{slack}", padded(&now.instance().call_name(link.call), 7), link.gap);
        Row::new(format!("{:>4} ", link.channel), Ink::Accent, text, Some(Target::Call(link.call)))
    };
    List::of(format!("Why span {}?", now.step().score.span), chain.into_iter().rev().collect(), row)
        .with_intro(intro)
        .lighting(lighting)
}

pub fn bound(snapshot: &Snapshot) -> List<'_> {
    let (now, bound) = (&snapshot.now, &snapshot.bound);
    if snapshot.is_top_bound_above_widths() {
        let top_bound = &snapshot.top_bound;
        let title = match top_bound.top {
            _ if top_bound.is_impossible() => "Why no whole plan?".to_owned(),
            top => format!("Why no {} under {top}?", snapshot.aim()),
        };
        let cells = top_bound.cells.iter().map(|&cell| (cell, (Fill::Tinted(Tint::Listed), String::new()))).collect();
        return List { intro: top_bound.explanation(now.instance()), ..List::words(title, "") }
            .lighting(Lighting { cells, ..Lighting::default() });
    }
    let losses = if now.is_whole() { why::losses(now, bound) } else { Vec::new() };
    let chosen = snapshot.viewpoint.row.and_then(|row| losses.get(row));
    let lighting = Lighting {
        cells: bound
            .witness
            .iter()
            .map(|part| (part.cell, (Fill::Tinted(width_tint(bound, part.width)), format!("w{}", part.width))))
            .collect(),
        calls: chosen.into_iter().flat_map(|loss| [loss.below, loss.above]).flatten().map(|(_, call)| call).collect(),
    };
    let cell = |(_, call): (Channel, CallId)| now.instance().short_name(now.problem().cell_of(call));
    let row = move |loss: &Loss| {
        let text = match (loss.below, loss.above) {
            (Some(below), Some(above)) => format!(" {} on {} to {} on {}", cell(below), below.0, cell(above), above.0),
            (None, Some(first)) => format!(" under {} on {}", cell(first), first.0),
            (Some(last), None) => format!(" above {} on {}", cell(last), last.0),
            (None, None) => String::new(),
        };
        Row::new(
            format!("{:>4} ", loss.channels),
            Ink::Accent,
            text,
            loss.above.or(loss.below).map(|(_, call)| Target::Call(call)),
        )
    };
    let lost: f64 = losses.iter().map(|loss| loss.channels).sum();
    let heading = (lost > 0.0).then(|| "lost  where".to_owned());
    let ends = "At an end, a narrow call loses what a wide one could stick out.";
    let mut intro =
        Vec::from_iter((lost > 0.0).then(|| format!("This plan loses {lost} among the lit cells. Press s to search.")));
    intro.extend(losses.iter().any(|loss| loss.below.is_none() || loss.above.is_none()).then(|| ends.to_owned()));
    intro.extend(bound.argument(now.instance()));
    let list = List::of(format!("Why no span under {}?", bound.span), losses, row);
    List { intro, heading, ..list }.lighting(lighting)
}
