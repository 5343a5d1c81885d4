//! Why no plan can beat the bound, and where this one loses against it.

use super::list::{List, Row};
use crate::model::Instance;
use crate::scene::sums::width_tint;
use crate::scene::{Lighting, Snapshot, Target, Tint};
use crate::search::Bound;
use crate::timeline::why::{self, Loss, WitnessCall};

pub fn list(snapshot: &Snapshot) -> List<'_> {
    if snapshot.is_top_bound_above_widths() { top_bound(snapshot) } else { widths(snapshot) }
}

/// A proof that has only words and cells to show.
fn top_bound(snapshot: &Snapshot) -> List<'_> {
    let top_bound = &snapshot.top_bound;
    let title = if top_bound.is_impossible() {
        "Why no whole plan?".to_owned()
    } else {
        format!("Why no {} under {}?", snapshot.bounded().name(), top_bound.top)
    };
    let mut list = List::of_rows(title, Vec::new());
    list.intro = top_bound.explanation(snapshot.now.instance());
    for &cell in &top_bound.cells {
        list.lighting.tint_cell(cell, Tint::Listed, String::new());
    }
    list
}

/// The proof by widths, with a row for each place where the plan uses more.
fn widths(snapshot: &Snapshot) -> List<'_> {
    let now = &snapshot.now;
    let bound = &snapshot.bound;
    let losses = if now.is_whole() { why::losses(now, bound) } else { Vec::new() };
    let chosen = snapshot.viewpoint.row.and_then(|row| losses.get(row));
    let lighting = light_witness(bound, chosen);
    let lost: f64 = losses.iter().map(|loss| loss.channels).sum();
    let loses_at_an_end = losses.iter().any(|loss| loss.below.is_none() || loss.above.is_none());

    let title = format!("Why no span under {}?", bound.span);
    let mut list = List::of(title, losses, move |loss| loss_row(now.instance(), loss)).with_lighting(lighting);
    if lost > 0.0 {
        list.heading = Some("lost  where".to_owned());
        list.intro.push(format!("This plan loses {lost} among the lit cells. Press s to search."));
    }
    if loses_at_an_end {
        list.intro.push("At an end, a narrow call loses what a wide one could stick out.".to_owned());
    }
    list.intro.extend(bound.argument(now.instance()));
    list
}

fn light_witness(bound: &Bound, chosen: Option<&Loss>) -> Lighting {
    let mut lighting = Lighting::default();
    for claim in &bound.witness {
        lighting.tint_cell(claim.cell, width_tint(bound, claim.width), format!("w{}", claim.width));
    }
    if let Some(loss) = chosen {
        for side in [loss.below, loss.above].into_iter().flatten() {
            lighting.calls.insert(side.call);
        }
    }
    lighting
}

fn loss_row(instance: &Instance, loss: &Loss) -> Row {
    let place = |side: WitnessCall| format!("{} on {}", instance.short_name(side.cell), side.channel);
    let text = match (loss.below, loss.above) {
        (Some(below), Some(above)) => format!(" {} to {}", place(below), place(above)),
        (None, Some(first)) => format!(" under {}", place(first)),
        (Some(last), None) => format!(" above {}", place(last)),
        (None, None) => String::new(),
    };
    let target = loss.above.or(loss.below).map(|side| Target::Call(side.call));
    Row { target, ..Row::numbered(loss.channels, text) }
}
