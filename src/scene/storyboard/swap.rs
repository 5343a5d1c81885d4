//! Forced assignment: v raises the top, x comes out, v drops, x goes back, and the swap is kept or not.

use super::script::Script;
use crate::engine::{Event, Move};
use crate::model::text::ordinal;
use crate::scene::beat::{Act, Beat, Change, Mark};
use crate::scene::pseudocode::swap as line;
use crate::timeline::Moment;
use crate::timeline::tries::{Attempt, NOWHERE, Tries};

/// How many failed swaps are looked through for one that at least lets v drop.
const FAILURES_SEARCHED: u64 = 400;

pub fn tell_step(now: &Moment) -> Vec<Beat> {
    let (Event::Swap { call: v, tried } | Event::SwapsFailed { call: v, tried }) = *now.event() else {
        return Vec::new();
    };
    let mut script = Script::new(now, v);
    let (limit, kept) = (script.limit, !now.moves().is_empty());
    if kept {
        play(&mut script, now.moves());
        let nth =
            if tried > 1 { format!(" It was the {} that was tried.", ordinal(tried as usize)) } else { String::new() };
        keep(&mut script, &nth);
        return script.finish();
    }
    if let Some(moves) = nearest_failure(now) {
        play(&mut script, &moves);
        script.subject = v;
        script.change(Change::Undo);
    }
    script.marks.clear();
    script.cast.truncate(1);
    let others = match tried {
        0 => "There is no rival to swap with".to_owned(),
        1 => "That was the only swap to try".to_owned(),
        _ => format!("All {tried} swaps lose as this one did"),
    };
    script.say(Act::Look, line::KEEP, format!("{others}, so nothing changes: v stays on {limit}."));
    script.finish()
}

pub fn tell_try(now: &Moment, moves: &[Move]) -> Vec<Beat> {
    let mut script = Script::new(now, moves[0].call);
    if play(&mut script, moves) {
        keep(&mut script, "");
    }
    script.finish()
}

/// The failed swap that got furthest.
fn nearest_failure(now: &Moment) -> Option<Vec<Move>> {
    let tries = Tries::of(now)?;
    let swaps = (0..tries.count.min(FAILURES_SEARCHED)).filter_map(|index| match tries.get(index)?.attempt {
        Attempt::Swap(moves) => Some(moves),
        Attempt::Triangle(_) => None,
    });
    swaps.clone().find(|moves| moves[0].to < tries.limit).or_else(|| swaps.clone().next())
}

/// The beats of one swap, up to the one that fails. Tells whether none did.
fn play(script: &mut Script<'_>, moves: &[Move]) -> bool {
    let (v, rivals, limit) = (moves[0], &moves[1..], script.limit);
    script.cast.extend(rivals.iter().map(|x| ("x", x.call)));
    let (who, x, its) = match rivals {
        [only] => (format!("x, a rival in {}", script.home(only.call)), "x", "Its shadow goes"),
        _ => (format!("{} rivals x at once", rivals.len()), "every x", "Their shadows go"),
    };
    let sentence = format!(
        "The first room for v, in {}, is {limit}, which raises the top. Try a swap with \
        {who}.",
        script.home(v.call)
    );
    script.say(Act::Look, line::RAISED, sentence);

    script.marks.push(Mark::OldTop(limit));
    rivals.iter().for_each(|x| script.change(Change::TakeOut(x.call)));
    if v.to >= limit {
        let left = script.channel(rivals[0].call);
        let blockers = script.blockers(v.call, left);
        script.marks.extend(blockers.iter().map(|blocker| Mark::Clash(blocker.call)).chain([Mark::Aim(left)]));
        let sentence = format!(
            "Take out {x}. {its}, but other shadows still cover every channel under {limit}: the \
            swap loses."
        );
        script.say(Act::TakeOut { opens_room: false }, line::TAKE_OUT, sentence);
        return false;
    }
    script.say(
        Act::TakeOut { opens_room: true },
        line::TAKE_OUT,
        format!("Take out {x}. {its}, and room opens for v."),
    );

    script.change(Change::Seat(v.call, v.to));
    script.say(Act::Seat(v.to), line::PLACE, format!("v drops from {limit} to its first room, {}.", v.to));

    for rival in rivals {
        script.subject = rival.call;
        if rival.to == NOWHERE {
            script.marks.push(Mark::Clash(rival.call));
            let sentence = format!("x finds no room in {}, so the swap loses.", script.home(rival.call));
            script.say(Act::Look, line::PLACE, sentence);
            return false;
        }
        script.change(Change::Seat(rival.call, rival.to));
        let mut sentence = format!(
            "x goes back into {}. These are its own rivals, and its first room is {}",
            script.home(rival.call),
            rival.to
        );
        if rival.to >= limit {
            script.marks.push(Mark::Clash(rival.call));
            sentence += &format!(": not under {limit}, so the swap loses");
        }
        script.say(Act::Seat(rival.to), line::PLACE, sentence + ".");
        if rival.to >= limit {
            return false;
        }
    }
    true
}

fn keep(script: &mut Script<'_>, remark: &str) {
    let (top, limit) = (script.top(), script.limit);
    script.subject = script.cast[0].1;
    let sentence = format!("The top is now {top}, under {limit}, so the swap is kept.{remark}");
    script.say(Act::Look, line::KEEP, sentence);
}
