//! Why the order matters: the room of a crowded call if it comes first, and if it comes last, and that of an easy one.
//!
//! ```text
//!           0    5    10   15
//! F first   v━━━━━━━━━━━━━━━━━━
//! F last    █░█░█░█░░█░░░░v━━━━
//!                         ▲ crowded: none under 14
//! B last    v━░█░░█░━━█░━━━━━━━
//!           ▲ easy: room on 0
//! ```

use super::Snapshot;
use super::lanes::Block;
use super::marks::{Ink, Label, Tint};
use super::plan_rows::{PlanRow, PlanRows};
use super::ruler::{Extent, is_in_sight};
use crate::model::{CallId, Channel};
use crate::timeline::{LastTurn, Moment};

pub fn picture(snapshot: &Snapshot) -> PlanRows {
    let now = &snapshot.now;
    let base = now.problem().lowest_usable();
    let mut extent = Extent { unit: now.problem().divisor(), base, peak: base, anchors: vec![base] };
    let Some([crowded, easy]) = now.timeline.last_turns() else { return PlanRows { extent, rows: Vec::new() } };
    for turn in [crowded, easy] {
        let in_use = turn.others.iter().flatten().copied();
        extent.peak = in_use.chain(turn.first_room).fold(extent.peak, Channel::max);
        extent.anchors.extend(turn.first_room);
    }
    let row = |plan: &Moment, call: CallId, when: &str| row_of(snapshot, plan, call, when, &extent);
    let rows = vec![
        row(now, crowded.call, "first"),
        row(&now.midway(crowded.others.clone()), crowded.call, "last"),
        label_of(crowded, "crowded", base, Ink::Bad),
        row(&now.midway(easy.others.clone()), easy.call, "last"),
        label_of(easy, "less crowded", base, Ink::Good),
    ];
    PlanRows { extent, rows }
}

/// The rivals of `call` in `plan`, with their shadows, and the call itself on its first room.
fn row_of(snapshot: &Snapshot, plan: &Moment, call: CallId, when: &str, extent: &Extent) -> PlanRow {
    let home = plan.problem().cell_of(call);
    let mut blocks = Vec::new();
    for link in plan.problem().links(home) {
        let tint = snapshot.rules.lanes()[snapshot.rules.lane(home, link.cell, link.gap)].tint;
        for &(channel, _) in plan.held(link.cell) {
            if is_in_sight(channel, &extent.anchors, extent.unit) {
                blocks.push(Block::plain(channel, link.gap, tint));
            }
        }
    }
    blocks.sort_by_key(|block| (block.tint, block.channel));
    blocks.dedup();
    let room = plan.free_for(call);
    let name = plan.instance().short_name(home);
    if let Some(first) = room.first() {
        blocks.push(Block { name: name.clone(), ..Block::plain(*first.start(), 0, Tint::Lead) });
    }
    PlanRow { blocks, room, dotted_to: Some(extent.peak), ..PlanRow::named(format!("{name} {when}")) }
}

fn label_of(turn: &LastTurn, kind: &str, base: Channel, ink: Ink) -> PlanRow {
    let text = match turn.first_room {
        None => format!("{kind}: no room at all"),
        Some(channel) if channel == base || ink == Ink::Good => format!("{kind}: room on {channel}"),
        Some(channel) => format!("{kind}: none under {channel}"),
    };
    PlanRow::of_labels(vec![Label::new(turn.first_room.unwrap_or(base), text, ink)])
}
