//! The first picture: three calls of the open network, as close together as its rules allow.
//!
//! ```text
//!              0    1    2    3    4    5    6    7
//! cell F       F    ·    ·    ·    ·    F
//! same cell    └─────── 5 apart ────────┘
//! cell A       ·    ·    ·    ·    ·    ·    ·    A
//! these cells                           └ 2 apart ┘
//! together     └───────────── span 7 ─────────────┘
//! ```

use std::cmp::Reverse;

use super::Snapshot;
use super::lanes::Block;
use super::marks::{Ink, Tint};
use super::plan_rows::{Brace, PlanRow, PlanRows};
use super::ruler::Extent;
use crate::model::{CallId, CellId, Channel};
use crate::timeline::Moment;

/// A call of the example, on its first room.
#[derive(Clone, Copy)]
struct Seated {
    cell: CellId,
    channel: Channel,
}

pub fn picture(snapshot: &Snapshot) -> PlanRows {
    let seated = seat(&snapshot.now, &calls(&snapshot.now));
    let mut rows = Vec::new();
    let mut previous: Option<Seated> = None;
    for of_cell in seated.chunk_by(|a, b| a.cell == b.cell) {
        let pair = match (previous, of_cell) {
            (None, [first, second]) => Some([*first, *second]),
            _ => previous.map(|previous| [previous, of_cell[0]]),
        };
        let tint = if previous.is_none() { Tint::Own } else { Tint::Rival(0) };
        rows.push(row_of_cell(&snapshot.now, of_cell, tint));
        rows.extend(pair.map(|pair| row_of_rule(snapshot, pair)));
        previous = of_cell.last().copied();
    }
    let anchors: Vec<Channel> = seated.iter().map(|seated| seated.channel).collect();
    let base = anchors.iter().copied().min().unwrap_or(0);
    let peak = anchors.iter().copied().max().unwrap_or(0);
    if seated.len() > 1 {
        let brace = bracket(base, peak, vec![format!("span {}", peak - base)], Ink::Accent);
        rows.push(PlanRow { brace: Some(brace), ..PlanRow::named("together") });
    }
    PlanRows { extent: Extent { unit: snapshot.now.problem().divisor(), base, peak, anchors }, rows }
}

/// Up to two of the busiest cell, and one of the cell that it must keep furthest from.
fn calls(now: &Moment) -> Vec<CallId> {
    let problem = now.problem();
    let free_calls = |cell: CellId| problem.calls_of(cell).filter(|&call| problem.pin(call).is_none());
    let Some(home) = problem.cells().max_by_key(|&cell| (problem.demand(cell), Reverse(cell))) else {
        return Vec::new();
    };
    let is_other = |cell: CellId| now.instance().main_part(cell) != now.instance().main_part(home);
    let links = problem.live_links(home).filter(|link| is_other(link.cell));
    let mut calls: Vec<CallId> = free_calls(home).take(2).collect();
    if let Some(link) = links.max_by_key(|link| (link.gap, Reverse(link.cell))) {
        calls.extend(free_calls(link.cell).next());
    }
    calls
}

/// Each call goes above the one before, so that one bracket explains its channel.
fn seat(start: &Moment, calls: &[CallId]) -> Vec<Seated> {
    let mut now = start.midway(vec![None; start.channels.len()]);
    let mut seated: Vec<Seated> = Vec::new();
    for &call in calls {
        let lowest = seated.last().map_or(0, |last| last.channel);
        let room = now.free_for(call).into_iter().find(|room| *room.end() >= lowest);
        let Some(room) = room else { break };
        let channel = lowest.max(*room.start());
        seated.push(Seated { cell: now.problem().cell_of(call), channel });
        now = now.with_call_on(call, channel);
    }
    seated
}

fn row_of_cell(now: &Moment, calls: &[Seated], tint: Tint) -> PlanRow {
    let name = now.instance().short_name(calls[0].cell);
    let blocks = calls.iter().map(|call| Block { name: name.clone(), ..Block::plain(call.channel, 0, tint) }).collect();
    let dotted_to = calls.last().map(|call| call.channel);
    PlanRow { blocks, dotted_to, ..PlanRow::named(format!("cell {name}")) }
}

fn row_of_rule(snapshot: &Snapshot, [lower, upper]: [Seated; 2]) -> PlanRow {
    let separation = snapshot.now.problem().separation(lower.cell, upper.cell);
    let lane = &snapshot.rules.lanes()[snapshot.rules.lane(lower.cell, upper.cell, separation)];
    let wordings = vec![format!("at least {separation} apart"), format!("{separation} apart"), separation.to_string()];
    let name = if lower.cell == upper.cell { lane.name.clone() } else { "these cells".to_owned() };
    PlanRow { brace: Some(bracket(lower.channel, upper.channel, wordings, Ink::Plain)), ..PlanRow::named(name) }
}

fn bracket(low: Channel, high: Channel, wordings: Vec<String>, ink: Ink) -> Brace {
    Brace { channels: low..=high, wordings, ink, is_bracket: true }
}
