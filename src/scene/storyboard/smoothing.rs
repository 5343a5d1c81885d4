//! Smoothing: room has opened under v, v falls, and Y falls with it.

use super::script::Script;
use crate::engine::{Event, Move};
use crate::model::CallId;
use crate::scene::beat::{Act, Beat, Change, Mark};
use crate::scene::pseudocode::fall as line;
use crate::timeline::Moment;

pub fn tell(now: &Moment, v: CallId) -> Vec<Beat> {
    let mut script = Script::new(now, v);
    let (problem, from, to) = (now.problem(), script.channel(v), now.channel(v).unwrap_or(0));
    let mut separations = vec![0; problem.cell_count()];
    problem.links(problem.cell_of(v)).iter().for_each(|link| separations[link.cell.index()] = link.gap);
    // The room is free now, so the last call that left its surroundings is the one that opened it.
    let opened_it = |change: &Move| {
        let reach = if change.call == v { 1 } else { separations[problem.cell_of(change.call).index()] };
        change.from.is_some_and(|left| left.abs_diff(to) < reach && left != change.to)
    };
    script.marks.push(Mark::Y);
    let cause = match now.timeline.last_move(now.index, opened_it) {
        Some((step, Move { call, from: Some(left), .. })) => {
            let slid = matches!(now.timeline.steps()[step].event, Event::Compress { .. });
            let when = if slid { format!("in the compression of step {step}") } else { format!("in step {step}") };
            script.marks.push(Mark::Ghost(call, left));
            script.cast.extend((call != v).then_some(("x", call)));
            let who = if call == v { "v itself".to_owned() } else { format!("x, in {},", script.home(call)) };
            format!(": {who} left {left} {when}")
        }
        _ => String::new(),
    };
    let sentence = format!("There is room on {to}, under v in {}{cause}.", script.home(v));
    script.say(Act::Look, line::LOOK, sentence);

    script.marks.truncate(1);
    script.cast.truncate(1);
    script.change(Change::Seat(v, to));
    let (before, after) = (now.timeline.steps()[now.index - 1].score.y, now.step().score.y);
    let y = match [before, after].map(|y| format!("{y:.2}")) {
        [before, after] if before == after => "falls a little with it".to_owned(),
        [before, after] => format!("falls with it, from {before} to {after}"),
    };
    script.say(Act::Seat(to), line::FALL, format!("v falls from {from} to {to}. Y, the mean channel, {y}."));
    script.finish()
}
