//! A channel that someone has chosen for a call, in one beat: whom it clashes with, or who shares it.

use crate::model::text::counted;
use crate::model::{CallId, Channel};
use crate::scene::beat::{Act, Beat, Change, Mark};
use crate::timeline::why::{self, Blocker};
use crate::timeline::{Moment, Player};

/// Of the calls that share the channel, so many are marked.
const MOST_SHARERS_MARKED: usize = 200;

/// `now` has `call` on `channel`.
pub fn judge(now: &Moment, call: CallId, channel: Channel) -> Beat {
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
    beat.sentence = format!("v, a call of cell {}, {verdict}", now.instance().label(cell));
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

fn clash(now: &Moment, call: CallId, channel: Channel, blockers: &[Blocker]) -> String {
    let Blocker { cell, channel: held, gap, .. } = blockers[0];
    let whose = if cell == now.problem().cell_of(call) {
        "its own cell's call".to_owned()
    } else {
        format!("cell {}'s call", now.instance().label(cell))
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
        [only] => format!("Cell {} has it too, but is", now.instance().label(now.problem().cell_of(only))),
        _ => format!("{} other cells have it too, but are", sharers.len()),
    };
    format!(" {who} far enough away: the channel is reused.")
}
