//! Compression: v is alone on top, comes out, the band is cut above u and slides, and v drops in.

use std::sync::Arc;

use super::script::Script;
use crate::engine::{Event, Stuck, Triangle};
use crate::model::text::counted;
use crate::model::{CallId, Channel};
use crate::scene::beat::{Act, Beat, Change, Mark, Stage, Trade};
use crate::scene::pseudocode::{CALLS_IN_A_TRIANGLE, triangle as line};
use crate::scene::ruler::is_in_sight;
use crate::timeline::tries::Verdict;
use crate::timeline::why::Blocker;
use crate::timeline::{Moment, Player};

/// Above any channel, so that even a triangle that gains nothing is found.
const NO_LIMIT: Channel = Channel::MAX / 2;

pub fn tell_step(now: &Moment, triangles: &[Triangle]) -> Vec<Beat> {
    let mut script = open(now, &lifted_by(triangles));
    for (place, triangle) in triangles.iter().enumerate() {
        cut_and_slide(&mut script, triangle, "");
        let still_out = triangles.len() - place - 1;
        let outcome = match still_out {
            0 => format!("The top has fallen from {} to {}.", script.limit, script.top().max(triangle.p)),
            1 => "One call is still out.".to_owned(),
            _ => format!("{still_out} calls are still out."),
        };
        drop_in(&mut script, triangle, &outcome);
    }
    script.finish()
}

pub fn tell_try(now: &Moment, triangle: &Triangle, verdict: Verdict) -> Vec<Beat> {
    let mut script = lead_up_to(now, triangle.v);
    let top = script.top() + triangle.extra;
    let remark =
        if verdict == Verdict::NoGain { format!(": not under {}, so it loses", script.limit) } else { String::new() };
    cut_and_slide(&mut script, triangle, &remark);
    match verdict {
        Verdict::NoGain => {}
        Verdict::Kept => drop_in(&mut script, triangle, &format!("The top is {top}: this triangle is kept.")),
        Verdict::Beaten(best) => {
            let better =
                if best == top { "an earlier one did as well".to_owned() } else { format!("another reaches {best}") };
            drop_in(&mut script, triangle, &format!("The top is {top}, but {better}, so this one loses."));
        }
        Verdict::Forbidden(call, channel) => lose_to_limits(&mut script, call, channel),
        Verdict::Conflict(blocker) => lose_to_shadow(&mut script, triangle, blocker),
    }
    script.finish()
}

pub fn tell_end(now: &Moment, stuck: Stuck) -> Vec<Beat> {
    let still = |act, sentence: &str| Beat::still(act, sentence.to_owned(), now.step().totals());
    match stuck {
        Stuck::SwitchedOff => vec![still(Act::Plan, "Compression is switched off.")],
        Stuck::TooFewCalls => vec![still(Act::Plan, "A triangle needs three calls, so there is nothing to compress.")],
        Stuck::PinnedTop(v) => {
            let sentence = format!("v is pinned to the top, {}, so no slide can lower it.", now.step().top);
            vec![still(Act::Look, &sentence).about(v, now.channel(v))]
        }
        Stuck::SharedTop([v, x]) => tell_shared_top(now, v, x),
        Stuck::NoTriangle(v) => tell_no_triangle(now, v),
    }
}

fn tell_shared_top(now: &Moment, v: CallId, x: CallId) -> Vec<Beat> {
    let mut script = Script::new(now, v);
    let top = script.limit;
    script.cast.push(Player::x(x));
    let sentence = format!("Two calls share the top, {top}: v in {} and x in {}.", script.home(v), script.home(x));
    script.say(Act::Look, line::TOP, sentence);

    script.change(Change::TakeOut(v));
    script.marks.push(Mark::Clash(x));
    script.say(Act::Look, line::TAKE_OUT, format!("Take v out, and the top is still {top}, because x holds it."));

    give_up(&mut script, "A triangle lowers only one call, so none can help");
    script.finish()
}

fn tell_no_triangle(now: &Moment, v: CallId) -> Vec<Beat> {
    let mut script = open(now, &[v]);
    let reason = show_nearest_miss(&mut script, v);
    script.cast.retain(|player| player.letter == 'v');
    give_up(&mut script, reason);
    script.finish()
}

/// Plays the triangle that came closest to helping, if any, and tells what that shows.
fn show_nearest_miss(script: &mut Script<'_>, v: CallId) -> &'static str {
    let problem = script.now.problem();
    let order = script.now.order();
    // One that would gain but for the limits.
    if problem.is_limited()
        && let Some(triangle) = Triangle::best(&problem.with_band_only(), order, script.channels(), v, script.limit)
        && let Some((call, channel)) = triangle.forbidden(problem, script.channels())
    {
        cut_and_slide(script, &triangle, "");
        lose_to_limits(script, call, channel);
        return "Every triangle that would gain loses like that";
    }
    if let Some(triangle) = Triangle::best(problem, order, script.channels(), v, NO_LIMIT) {
        let remark = format!(": not under {}", script.limit);
        cut_and_slide(script, &triangle, &remark);
        return "That was the best triangle";
    }
    "No triangle is free of collisions"
}

fn lifted_by(triangles: &[Triangle]) -> Vec<CallId> {
    triangles.iter().map(|triangle| triangle.v).collect()
}

/// The beats before the triangles for `v` are weighed. In a clique, other calls may go back first.
fn lead_up_to(now: &Moment, v: CallId) -> Script<'_> {
    let Event::Compress { triangles: kept, .. } = now.event() else {
        return open(now, &[v]);
    };
    let mut script = open(now, &lifted_by(kept));
    for earlier in kept.iter().take_while(|earlier| earlier.v != v) {
        cut_and_slide(&mut script, earlier, "");
        drop_in(&mut script, earlier, "");
    }
    script
}

/// The two beats that every triangle starts with.
fn open<'a>(now: &'a Moment, lifted: &[CallId]) -> Script<'a> {
    let mut script = Script::new(now, lifted[0]);
    script.cast = lifted.iter().copied().map(Player::v).collect();
    introduce(&mut script, lifted);
    take_out(&mut script, lifted);
    script
}

fn introduce(script: &mut Script<'_>, lifted: &[CallId]) {
    if let [v] = *lifted {
        let home = script.home(v);
        let top = script.limit;
        let sentence =
            format!("v, a call of {home}, stands alone on top, on {top}. Can room be made for it lower down?");
        script.say(Act::Look, line::TOP, sentence);
    } else {
        let count = lifted.len();
        let sentence =
            format!("No triangle helps one call alone, so the {count} highest calls, each marked v, move together.");
        script.say(Act::Look, line::CLIQUE, sentence);
    }
}

fn take_out(script: &mut Script<'_>, lifted: &[CallId]) {
    let old_top = script.limit;
    script.marks.push(Mark::OldTop(old_top));
    for &call in lifted {
        script.change(Change::TakeOut(call));
    }
    script.trade = Some(trade_of(script, lifted[0]));
    let top = script.top();
    let whom = if lifted.len() == 1 { "v" } else { "them" };
    let sentence = format!(
        "Take {whom} out, and the top falls from {old_top} to {top}: a gain of {}. Room lower down is worth making if \
         it costs less than that.",
        old_top - top
    );
    script.say(Act::Look, line::TAKE_OUT, sentence);
}

/// The trade for `v`, which is out, before any cut is chosen.
fn trade_of(script: &Script<'_>, v: CallId) -> Trade {
    Trade {
        v,
        v_from: script.channel(v),
        old_top: script.limit,
        rest_top: script.top(),
        channels: script.channels().into(),
        cuts: Arc::default(),
        triangle: None,
        stage: Stage::TakenOut,
    }
}

/// The trade that `triangle` makes, with what the cuts around it would cost.
fn trade_by(script: &Script<'_>, triangle: &Triangle) -> Trade {
    let problem = script.now.problem();
    let anchors = [triangle.u_channel, script.limit];
    let is_wanted = |channel| is_in_sight(channel, &anchors, problem.divisor());
    let cuts = Triangle::cuts(problem, script.now.order(), script.channels(), triangle.v, is_wanted);
    Trade { cuts: cuts.into(), triangle: Some(*triangle), stage: Stage::Cut, ..trade_of(script, triangle.v) }
}

fn reach_stage(script: &mut Script<'_>, stage: Stage) {
    if let Some(trade) = &mut script.trade {
        trade.stage = stage;
    }
}

/// `remark` ends the sentence of the slide.
fn cut_and_slide(script: &mut Script<'_>, triangle: &Triangle, remark: &str) {
    script.subject = triangle.v;
    script.cast = Player::all_of(triangle);
    cut(script, triangle);
    slide(script, triangle, remark);
}

fn cut(script: &mut Script<'_>, triangle: &Triangle) {
    let Triangle { u, x, u_channel, p, extra, .. } = *triangle;
    script.marks = vec![Mark::OldTop(script.limit), Mark::Cut(u_channel, None), Mark::Aim(p)];
    let trade = trade_by(script, triangle);
    let opening = if trade.is_cheapest() { "The cheapest cut is" } else { "Make a cut" };
    script.trade = Some(trade);
    let aim = if p == u_channel { format!("{p} too, as u is no rival") } else { format!("{p}, just clear of u") };
    let is_in_the_way = extra > 0 && script.now.problem().weight(triangle.v, x) > 0;
    let about_x = if is_in_the_way { "In the way is x," } else { "x is" };
    let sentence = format!(
        "{opening} above u, on {u_channel} in {}. v aims for {aim}. {about_x} on {} in {}.",
        script.home(u),
        script.channel(x),
        script.home(x)
    );
    script.say(Act::Cut(*triangle), line::CUT, sentence);
}

fn slide(script: &mut Script<'_>, triangle: &Triangle, remark: &str) {
    let Triangle { v, x, u_channel, p, extra, .. } = *triangle;
    let top = script.top();
    let before = script.channels().to_vec();
    script.change(Change::Slide(*triangle));
    reach_stage(script, Stage::Slid);
    script.marks = vec![Mark::OldTop(script.limit), Mark::Cut(u_channel, Some(extra)), Mark::Aim(p)];
    let sentence = if extra == 0 {
        format!("x is clear of v's place already, so nothing slides, and the top stays {top}{remark}.")
    } else {
        let separation = script.now.problem().weight(v, x);
        let whom = if before[x.index()] == Some(u_channel) {
            "x and all above the cut slide"
        } else {
            "all above the cut slides"
        };
        let slid = before.iter().zip(script.channels()).filter(|(old, new)| old != new).count();
        let rise = match separation {
            0 => format!("x is no rival of v, but a triangle lifts it to v's place, {p}"),
            _ => format!("x must rise to {p} + {separation} = {}", p + separation),
        };
        format!(
            "{rise}, so {whom} up by {extra} ({}). The top is {top} + {extra} = {}{remark}.",
            counted(slid, "call"),
            top + extra
        )
    };
    script.say(Act::Slide(*triangle), line::SLIDE, sentence);
}

/// `outcome` is a second sentence, or empty.
fn drop_in(script: &mut Script<'_>, triangle: &Triangle, outcome: &str) {
    let from = script.channel(triangle.v);
    script.marks = vec![Mark::OldTop(script.limit)];
    script.change(Change::Seat(triangle.v, triangle.p));
    reach_stage(script, Stage::Dropped);
    let sentence = format!("v drops from {from} into the opening on {}. {outcome}", triangle.p);
    script.say(Act::Look, line::DROP, sentence.trim_end().to_owned());
}

fn lose_to_shadow(script: &mut Script<'_>, triangle: &Triangle, blocker: Blocker) {
    let Triangle { p, extra, .. } = *triangle;
    script.marks.push(Mark::Clash(blocker.call));
    let sentence = format!(
        "After a slide of {extra}, v's place {p} is still in the shadow of a call of {} on {}: this triangle loses.",
        script.home(blocker.call),
        blocker.channel
    );
    script.say(Act::Look, line::DROP, sentence);
}

/// The limits keep `call` off `channel`.
fn lose_to_limits(script: &mut Script<'_>, call: CallId, channel: Channel) {
    let problem = script.now.problem();
    let home = script.home(call);
    let offence = match script.now.instance().objection(problem.cell_of(call), channel) {
        Some(objection) if problem.pin(call).is_none() => {
            format!("would put a call of {home} on {channel}, which {objection}")
        }
        _ => format!("would move a pinned call of {home}"),
    };
    script.marks.push(Mark::Clash(call));
    // The band turns to that call, so that its barred channels are in sight.
    script.subject = call;
    script.trade = None;
    script.say(Act::Look, line::DROP, format!("That {offence}: this triangle loses."));
}

/// The last beat of the phase, which puts everything back.
fn give_up(script: &mut Script<'_>, reason: &str) {
    let clique = script.now.timeline.recipe.options.clique;
    let mut sentence = reason.to_owned();
    if clique > CALLS_IN_A_TRIANGLE {
        // All of a clique but u and x.
        let most_lifted = clique - 2;
        sentence += &format!(", and taking out up to {most_lifted} calls is no use");
    }
    sentence += &format!(". v goes back to {}, and compression ends.", script.limit);
    script.marks.clear();
    script.trade = None;
    script.change(Change::Undo);
    script.say(Act::Look, line::repeat(clique), sentence);
}
