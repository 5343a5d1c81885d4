//! Forced assignment: v raises the top, x comes out, v drops, x goes back, and the swap is kept or not.

use super::script::Script;
use crate::engine::{Event, Move};
use crate::model::text::ordinal;
use crate::model::{CallId, Channel};
use crate::scene::beat::{Act, Beat, Change, Gap, Mark};
use crate::scene::pseudocode::swap as line;
use crate::timeline::tries::{Attempt, NOWHERE, Tries};
use crate::timeline::{Moment, Player};

/// How many failed swaps are looked through for one that at least lets v drop.
const FAILURES_SEARCHED: u64 = 400;
/// Up to so many failed swaps are counted by the way in which they lose.
const FAILURES_SORTED: u64 = 60;

/// How a swap stands after the beats so far.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Standing {
    Gains,
    Loses,
}

pub fn tell_step(now: &Moment) -> Vec<Beat> {
    match *now.event() {
        Event::Swap { call, tried } => tell_kept(now, call, tried),
        Event::SwapsFailed { call, tried } => tell_failed(now, call, tried),
        _ => Vec::new(),
    }
}

pub fn tell_try(now: &Moment, moves: &[Move]) -> Vec<Beat> {
    let v = moves[0].call;
    let mut script = Script::new(now, v);
    if play(&mut script, moves) == Standing::Gains {
        keep(&mut script, v, "");
    }
    script.finish()
}

fn tell_kept(now: &Moment, v: CallId, tried: u64) -> Vec<Beat> {
    let mut script = Script::new(now, v);
    play(&mut script, now.moves());
    let remark =
        if tried > 1 { format!(" It was the {} that was tried.", ordinal(tried as usize)) } else { String::new() };
    keep(&mut script, v, &remark);
    script.finish()
}

/// One swap stands for all that failed.
fn tell_failed(now: &Moment, v: CallId, tried: u64) -> Vec<Beat> {
    let mut script = Script::new(now, v);
    if let Some(moves) = nearest_failure(now) {
        play(&mut script, &moves);
        script.subject = v;
        script.change(Change::Undo);
    }
    script.marks.clear();
    script.cast = vec![Player::v(v)];
    let reason = match tried {
        0 => "There is no rival to swap with".to_owned(),
        1 => "That was the only swap to try".to_owned(),
        _ => how_all_lose(now, tried),
    };
    script.say(Act::Look, line::KEEP, format!("{reason}, so nothing changes: v stays on {}.", script.limit));
    script.finish()
}

/// A swap loses in one of two ways, and the one on show stands only for those of its own kind.
fn how_all_lose(now: &Moment, tried: u64) -> String {
    let tries = Tries::of(now).filter(|_| tried <= FAILURES_SORTED);
    let Some(tries) = tries else { return format!("All {tried} swaps lose") };
    let lets_v_drop = |index: &u64| match tries.get(*index).map(|tried| tried.attempt) {
        Some(Attempt::Swap(moves)) => moves[0].to < tries.limit,
        _ => false,
    };
    let like_this = (0..tried).filter(lets_v_drop).count() as u64;
    if like_this == 0 || like_this == tried {
        return format!("All {tried} swaps lose as this one did");
    }
    format!("All {tried} swaps lose: {like_this} as this one did, and in {} no room opens for v", tried - like_this)
}

/// The first failed swap that lets v drop, or else the very first.
fn nearest_failure(now: &Moment) -> Option<Vec<Move>> {
    let tries = Tries::of(now)?;
    let mut first = None;
    for index in 0..tries.count.min(FAILURES_SEARCHED) {
        let Some(Attempt::Swap(moves)) = tries.get(index).map(|tried| tried.attempt) else { continue };
        if moves[0].to < tries.limit {
            return Some(moves);
        }
        first.get_or_insert(moves);
    }
    first
}

/// The beats of one swap, up to the one in which it loses. `moves` are those of v and then of its rivals.
fn play(script: &mut Script<'_>, moves: &[Move]) -> Standing {
    let v = moves[0];
    let rivals = &moves[1..];
    let gap = gap_for(script, v, rivals);
    mark_gap(script, gap, Gap::Shaded);
    propose(script, v.call, rivals);
    mark_gap(script, gap, Gap::Open);
    if take_out(script, v, rivals) == Standing::Loses {
        return Standing::Loses;
    }
    mark_gap(script, gap, Gap::Filled);
    drop_v(script, v);
    mark_gap(script, None, Gap::Filled);
    for &rival in rivals {
        if put_back(script, rival) == Standing::Loses {
            return Standing::Loses;
        }
    }
    Standing::Gains
}

/// The room under the top that opens for v when the `rivals` come out, from its lowest channel to its highest.
fn gap_for(script: &Script<'_>, v: Move, rivals: &[Move]) -> Option<[Channel; 2]> {
    if v.to >= script.limit {
        return None;
    }
    let mut channels = script.channels().to_vec();
    for rival in rivals {
        channels[rival.call.index()] = None;
    }
    let room = script.now.midway(channels).free_for(v.call).into_iter().find(|room| room.contains(&v.to))?;
    Some([v.to, (script.limit - 1).min(*room.end())])
}

fn mark_gap(script: &mut Script<'_>, gap: Option<[Channel; 2]>, stage: Gap) {
    script.marks.retain(|mark| !matches!(mark, Mark::Gap(..)));
    if let Some([low, high]) = gap {
        script.marks.push(Mark::Gap(low, high, stage));
    }
}

fn propose(script: &mut Script<'_>, v: CallId, rivals: &[Move]) {
    script.cast.extend(rivals.iter().map(|rival| Player::x(rival.call)));
    let partner = match rivals {
        [only] => format!("x, a rival in {}", script.home(only.call)),
        _ => format!("{} rivals x at once", rivals.len()),
    };
    let home = script.home(v);
    let limit = script.limit;
    let sentence =
        format!("The first room for v, in {home}, is {limit}, which raises the top. Try a swap with {partner}.");
    script.say(Act::Look, line::RAISED, sentence);
}

fn take_out(script: &mut Script<'_>, v: Move, rivals: &[Move]) -> Standing {
    let limit = script.limit;
    script.marks.push(Mark::OldTop(limit));
    for rival in rivals {
        script.change(Change::TakeOut(rival.call));
    }
    let opening = if rivals.len() == 1 { "Take out x. Its shadow goes" } else { "Take out every x. Their shadows go" };
    if v.to < limit {
        script.say(Act::Look, line::TAKE_OUT, format!("{opening}, and room opens for v."));
        return Standing::Gains;
    }
    let vacated = script.channel(rivals[0].call);
    for blocker in script.blockers(v.call, vacated) {
        script.marks.push(Mark::Clash(blocker.call));
    }
    script.marks.push(Mark::Aim(vacated));
    let sentence = format!("{opening}, but other shadows still cover every channel under {limit}: the swap loses.");
    script.say(Act::Look, line::TAKE_OUT, sentence);
    Standing::Loses
}

fn drop_v(script: &mut Script<'_>, v: Move) {
    script.change(Change::Seat(v.call, v.to));
    script.say(Act::Seat(v.to), line::PLACE, format!("v drops from {} to its first room, {}.", script.limit, v.to));
}

fn put_back(script: &mut Script<'_>, rival: Move) -> Standing {
    let Move { call, to, .. } = rival;
    let home = script.home(call);
    let limit = script.limit;
    script.subject = call;
    if to == NOWHERE {
        script.marks.push(Mark::Clash(call));
        script.say(Act::Return { holds: false }, line::PLACE, format!("x finds no room in {home}, so the swap loses."));
        return Standing::Loses;
    }
    script.change(Change::Seat(call, to));
    let opening = format!("Now the lanes are as x sees them, in {home}. x goes back to its first room, {to}");
    if to >= limit {
        script.marks.push(Mark::Clash(call));
        script.say(
            Act::Return { holds: false },
            line::PLACE,
            format!("{opening}: not under {limit}, so the swap loses."),
        );
        return Standing::Loses;
    }
    script.say(Act::Return { holds: true }, line::PLACE, format!("{opening}."));
    Standing::Gains
}

fn keep(script: &mut Script<'_>, v: CallId, remark: &str) {
    script.subject = v;
    let sentence = format!("The top is now {}, under {}, so the swap is kept.{remark}", script.top(), script.limit);
    script.say(Act::Look, line::KEEP, sentence);
}
