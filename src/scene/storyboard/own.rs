//! A channel that someone has chosen for a call, in one beat: whom it clashes with, or who shares it.

use std::cmp::Ordering;

use crate::engine::Move;
use crate::model::text::counted;
use crate::model::{CallId, Channel};
use crate::scene::beat::{Act, Beat, Change, Mark, Subject};
use crate::timeline::why::{self, Blocker};
use crate::timeline::{Moment, Player, Timeline};

/// Of the calls that share the channel, so many are marked.
const MOST_SHARERS_MARKED: usize = 200;

/// `now` has `call` on `channel`.
pub fn judge(now: &Moment, call: CallId, channel: Channel) -> Beat {
    judge_after(now, call, channel, "")
}

/// `lead` says what the call has done before.
fn judge_after(now: &Moment, call: CallId, channel: Channel, lead: &str) -> Beat {
    let problem = now.problem();
    let cell = problem.cell_of(call);
    let blockers = why::blockers(problem, &now.channels, call, channel);
    let mut beat = Beat::still(Act::Look, String::new(), now.step().totals()).about(call, Some(channel));
    beat.changes.push(Change::Seat(call, channel));
    beat.marks.extend(blockers.iter().map(|blocker| Mark::Clash(blocker.call)));
    let verdict = if let Some(objection) = now.instance().objection(cell, channel) {
        beat.marks.push(Mark::Clash(call));
        format!("cannot have {channel}, which {objection}.")
    } else if blockers.is_empty() {
        let others = problem.cells().filter(|&other| other != cell);
        let sharers: Vec<CallId> = others.filter_map(|other| now.holder(other, channel)).collect();
        beat.cast.extend(sharers.iter().copied().take(MOST_SHARERS_MARKED).map(Player::sharer));
        format!("fits on {channel}.{}", reuse(now, &sharers))
    } else {
        clash(now, call, channel, &blockers)
    };
    beat.sentence = format!("v, a call of cell {}, {lead}{verdict}", now.instance().label_of(cell));
    beat
}

/// A step of a replay.
pub fn tell_placing(now: &Moment, call: CallId) -> Beat {
    let channel = now.moves()[0].to;
    let mut beat = judge(now, call, channel);
    let first_room = now.free_for(call).first().map(|room| *room.start());
    if let Some(first_room) = first_room.filter(|&first_room| first_room != channel) {
        beat.sentence += &format!(" Its first room is {first_room}.");
    }
    beat
}

/// A step of a log that moves a call.
pub fn tell_shift(now: &Moment, call: CallId) -> Beat {
    let Move { from, to, .. } = now.moves()[0];
    let mut beat = judge_after(now, call, to, &format!("leaves {} and ", from.unwrap_or(to)));
    beat.marks.extend(from.map(|from| Mark::Ghost(call, from)));
    beat.subject = Some(Subject { call, seat: Some(to), from });
    beat.sentence += &change_in_violations(&now.timeline, now.index);
    beat
}

/// A step of a log that takes a call out.
pub fn removal(timeline: &Timeline, index: usize, call: CallId, from: Channel) -> Beat {
    let cell = timeline.instance().label_of(timeline.problem().cell_of(call));
    let sentence = format!("v, a call of cell {cell}, is taken off {from}.{}", change_in_violations(timeline, index));
    let mut beat = Beat::still(Act::Look, sentence, timeline.steps()[index].totals()).about(call, None);
    beat.changes.push(Change::TakeOut(call));
    beat.marks.push(Mark::Ghost(call, from));
    beat
}

fn change_in_violations(timeline: &Timeline, index: usize) -> String {
    let [before, after] = [index - 1, index].map(|step| timeline.steps()[step].violations);
    match after.cmp(&before) {
        Ordering::Less => format!(" Violations fall from {before} to {after}."),
        Ordering::Greater => format!(" Violations rise from {before} to {after}."),
        Ordering::Equal => String::new(),
    }
}

fn clash(now: &Moment, call: CallId, channel: Channel, blockers: &[Blocker]) -> String {
    let Blocker { cell, channel: held, gap, .. } = blockers[0];
    let whose = if cell == now.problem().cell_of(call) {
        "its own cell's call".to_owned()
    } else {
        format!("cell {}'s call", now.instance().label_of(cell))
    };
    let others = match blockers.len() - 1 {
        0 => String::new(),
        count => format!(" It clashes with {} too.", counted(count, "other call")),
    };
    format!("clashes on {channel} with {whose} on {held}: they must be at least {gap} apart.{others}")
}

fn reuse(now: &Moment, sharers: &[CallId]) -> String {
    let who = match *sharers {
        [] => return String::new(),
        [only] => format!("Cell {} has it too, but is", now.instance().label_of(now.problem().cell_of(only))),
        _ => format!("{} other cells have it too, but are", sharers.len()),
    };
    format!(" {who} far enough away: the channel is reused.")
}
