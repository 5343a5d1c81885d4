//! Smoothing: room has opened under v, v falls, and Y falls with it.

use super::script::Script;
use crate::engine::{Event, Move};
use crate::model::{CallId, Channel};
use crate::scene::beat::{Act, Beat, Change, Mark};
use crate::scene::pseudocode::fall as line;
use crate::scene::rules::separations_from;
use crate::timeline::{Moment, Player};

pub fn tell(now: &Moment, v: CallId) -> Vec<Beat> {
    let room = now.channel(v).unwrap_or(0);
    let mut script = Script::new(now, v);
    find_room(&mut script, v, room);
    fall(&mut script, v, room);
    script.finish()
}

fn find_room(script: &mut Script<'_>, v: CallId, room: Channel) {
    script.marks.push(Mark::Y);
    let mut sentence = format!("There is room on {room}, under v in {}", script.home(v));
    if let Some(Opener { step, call, left }) = Opener::of(script.now, v, room) {
        script.marks.push(Mark::Ghost(call, left));
        if call != v {
            script.cast.push(Player::x(call));
        }
        let who = if call == v { "v itself".to_owned() } else { format!("x, in {},", script.home(call)) };
        let has_slid = matches!(script.now.timeline.steps()[step].event, Event::Compress { .. });
        let when = if has_slid { "the compression of step" } else { "step" };
        sentence += &format!(": {who} left {left} in {when} {step}");
    }
    script.say(Act::Look, line::LOOK, sentence + ".");
}

fn fall(script: &mut Script<'_>, v: CallId, room: Channel) {
    let from = script.channel(v);
    script.marks = vec![Mark::Y];
    script.cast = vec![Player::v(v)];
    script.change(Change::Seat(v, room));
    let sentence = format!("v falls from {from} to {room}. Y, the mean channel, {}.", fall_of_y(script.now));
    script.say(Act::Seat(room), line::FALL, sentence);
}

fn fall_of_y(now: &Moment) -> String {
    let before = format!("{:.2}", now.timeline.steps()[now.index - 1].score.y);
    let after = format!("{:.2}", now.step().score.y);
    if before == after {
        "falls a little with it".to_owned()
    } else {
        format!("falls with it, from {before} to {after}")
    }
}

/// The call that opened room for v, by leaving a channel at an earlier step.
struct Opener {
    step: usize,
    call: CallId,
    left: Channel,
}

impl Opener {
    /// The room is free now, so the last call that left its surroundings is the one that opened it.
    fn of(now: &Moment, v: CallId, room: Channel) -> Option<Self> {
        let problem = now.problem();
        let separations = separations_from(problem, problem.cell_of(v));
        let leaves_surroundings = |change: &Move| {
            // v casts no shadow on itself, so it only counts if it was on that very channel.
            let reach = if change.call == v { 1 } else { separations[problem.cell_of(change.call).index()] };
            change.from.is_some_and(|left| left.abs_diff(room) < reach && left != change.to)
        };
        let (step, change) = now.timeline.last_move(now.index, leaves_surroundings)?;
        Some(Self { step, call: change.call, left: change.from? })
    }
}
