//! Compression: v is alone on top, comes out, the band is cut above u and slides, and v drops in.

use super::script::Script;
use crate::engine::{Event, Stuck, Triangle};
use crate::model::text::counted;
use crate::model::{CallId, Channel};
use crate::scene::beat::{Act, Beat, Change, Mark};
use crate::scene::pseudocode::triangle as line;
use crate::timeline::Moment;
use crate::timeline::tries::Verdict;

pub fn tell_step(now: &Moment, triangles: &[Triangle]) -> Vec<Beat> {
    let mut script = take_out(now, &triangles.iter().map(|triangle| triangle.v).collect::<Vec<_>>());
    for (done, triangle) in (1..).zip(triangles) {
        cut_and_slide(&mut script, triangle, "");
        let (top, limit) = (script.top().max(triangle.p), script.limit);
        let outcome = match triangles.len() - done {
            0 => format!("The top has fallen from {limit} to {top}."),
            left => {
                format!("{} still out.", if left == 1 { "One call is".to_owned() } else { format!("{left} calls are") })
            }
        };
        drop_in(&mut script, triangle, &outcome);
    }
    script.finish()
}

pub fn tell_try(now: &Moment, triangle: &Triangle, verdict: Verdict) -> Vec<Beat> {
    let kept = if let Event::Compress { triangles, .. } = now.event() { &triangles[..] } else { &[] };
    let lifted: Vec<CallId> = if kept.is_empty() { vec![triangle.v] } else { kept.iter().map(|kept| kept.v).collect() };
    let mut script = take_out(now, &lifted);
    for earlier in kept.iter().take_while(|earlier| earlier.v != triangle.v) {
        cut_and_slide(&mut script, earlier, "");
        drop_in(&mut script, earlier, "");
    }
    let (limit, top) = (script.limit, script.top() + triangle.extra);
    let lost = if verdict == Verdict::NoGain { format!(": not under {limit}, so it loses") } else { String::new() };
    cut_and_slide(&mut script, triangle, &lost);
    match verdict {
        Verdict::NoGain => {}
        Verdict::Kept => drop_in(&mut script, triangle, &format!("The top is {top}: this triangle is kept.")),
        Verdict::Beaten(best) => {
            let better =
                if best == top { "an earlier one did as well".to_owned() } else { format!("another reaches {best}") };
            drop_in(&mut script, triangle, &format!("The top is {top}, but {better}, so this one loses."));
        }
        Verdict::Forbidden(call, channel) => forbidden(&mut script, call, channel),
        Verdict::Conflict(blocker) => {
            script.marks.push(Mark::Clash(blocker.call));
            let (home, p) = (script.home(blocker.call), triangle.p);
            let sentence = format!(
                "After a slide of {}, v's place {p} is still in the shadow of a call of {home} on {}: this triangle \
                 loses.",
                triangle.extra, blocker.channel
            );
            script.say(Act::Look, line::DROP, sentence);
        }
    }
    script.finish()
}

pub fn tell_end(now: &Moment, stuck: Stuck) -> Vec<Beat> {
    let plain = |sentence: &str| vec![Beat::still(Act::Plan, sentence.to_owned(), now.step().totals())];
    let (mut script, reason) = match stuck {
        Stuck::SwitchedOff => return plain("Compression is switched off."),
        Stuck::TooFewCalls => return plain("A triangle needs three calls, so there is nothing to compress."),
        Stuck::PinnedTop(v) => {
            let sentence = format!("v is pinned to the top, {}, so no slide can lower it.", now.step().top);
            return vec![Beat::still(Act::Look, sentence, now.step().totals()).about(v, now.channel(v))];
        }
        Stuck::SharedTop([v, other]) => {
            (shared_top(now, v, other), "A triangle lowers only one call, so none can help")
        }
        Stuck::NoTriangle(v) => {
            let mut script = take_out(now, &[v]);
            let nearest = Triangle::best(now.problem(), now.order(), script.channels(), v, Channel::MAX / 2);
            let lost = format!(": not under {}", script.limit);
            match (best_but_for_limits(&script, v), nearest) {
                (Some((triangle, (call, channel))), _) => {
                    cut_and_slide(&mut script, &triangle, "");
                    forbidden(&mut script, call, channel);
                    (script, "Every triangle that would gain loses like that")
                }
                (None, Some(triangle)) => {
                    cut_and_slide(&mut script, &triangle, &lost);
                    (script, "That was the best triangle")
                }
                (None, None) => (script, "No triangle is free of collisions"),
            }
        }
    };
    let clique = now.timeline.recipe.options.clique;
    let larger =
        if clique > 3 { format!(", and taking out up to {} calls is no use", clique - 2) } else { String::new() };
    script.marks.clear();
    script.cast.retain(|&(letter, _)| letter == "v" || matches!(stuck, Stuck::SharedTop(_)));
    script.change(Change::Undo);
    let sentence = format!("{reason}{larger}. v goes back to {}, and compression ends.", script.limit);
    script.say(Act::Look, line::repeat(clique), sentence);
    script.finish()
}

/// A triangle that would gain, with the call and the channel for which the limits forbid it.
fn best_but_for_limits(script: &Script<'_>, v: CallId) -> Option<(Triangle, (CallId, Channel))> {
    let problem = Some(script.now.problem()).filter(|problem| problem.is_limited())?;
    let triangle = Triangle::best(&problem.with_band_only(), script.now.order(), script.channels(), v, script.limit)?;
    Some((triangle, triangle.forbidden(problem, script.channels())?))
}

fn forbidden(script: &mut Script<'_>, call: CallId, channel: Channel) {
    let (problem, home) = (script.now.problem(), script.home(call));
    let why = match script.now.instance().details().spectrum.objection(problem.cell_of(call), channel) {
        Some(objection) if problem.pin(call).is_none() => {
            format!("would put a call of {home} on {channel}, which {objection}")
        }
        _ => format!("would move a pinned call of {home}"),
    };
    script.marks.push(Mark::Clash(call));
    // The band turns to that call, so that its barred channels are in sight.
    script.subject = call;
    script.say(Act::Look, line::DROP, format!("That {why}: this triangle loses."));
}

fn shared_top(now: &Moment, v: CallId, other: CallId) -> Script<'_> {
    let mut script = Script::new(now, v);
    let (top, homes) = (script.limit, [v, other].map(|call| script.home(call)));
    script.cast.push(("x", other));
    script.say(
        Act::Look,
        line::TOP,
        format!("Two calls share the top, {top}: v in {} and x in {}.", homes[0], homes[1]),
    );
    script.change(Change::TakeOut(v));
    script.marks.push(Mark::Clash(other));
    script.say(Act::Look, line::TAKE_OUT, format!("Take v out, and the top is still {top}, because x holds it."));
    script
}

/// The two beats that every triangle starts with.
fn take_out<'a>(now: &'a Moment, lifted: &[CallId]) -> Script<'a> {
    let mut script = Script::new(now, lifted[0]);
    let (v, limit) = (lifted[0], script.limit);
    script.cast = lifted.iter().map(|&call| ("v", call)).collect();
    let sentence = match lifted.len() {
        1 => format!(
            "v, a call of {}, stands alone on top, on {limit}. Can room be made for it lower \
            down?",
            script.home(v)
        ),
        count => format!(
            "No triangle helps one call alone, so the {count} highest calls, each marked v, move \
            together."
        ),
    };
    script.say(Act::Look, if lifted.len() == 1 { line::TOP } else { line::CLIQUE }, sentence);
    script.marks.push(Mark::OldTop(limit));
    lifted.iter().for_each(|&call| script.change(Change::TakeOut(call)));
    let (top, them) = (script.top(), if lifted.len() == 1 { "v" } else { "them" });
    let sentence = format!(
        "Take {them} out, and the top falls from {limit} to {top}. Sliding the rest up by less \
        than {} is still a gain.",
        limit - top
    );
    script.say(Act::Look, line::TAKE_OUT, sentence);
    script
}

/// `remark` ends the sentence of the slide.
fn cut_and_slide(script: &mut Script<'_>, triangle: &Triangle, remark: &str) {
    let &Triangle { v, u, x, floor, p, extra } = triangle;
    (script.subject, script.cast) = (v, vec![("v", v), ("u", u), ("x", x)]);
    script.marks = vec![Mark::OldTop(script.limit), Mark::Cut(floor, None), Mark::Aim(p)];
    let (from, separation) = (script.channel(x), script.now.problem().weight(v, x));
    let aim = if p == floor { format!("{p} too, as u is no rival") } else { format!("{p}, just clear of u") };
    let near = if extra == 0 { "x is" } else { "In the way is x," };
    let sentence = format!(
        "Cut the band above u, on {floor} in {}. v aims for {aim}. {near} on {from} in {}.",
        script.home(u),
        script.home(x)
    );
    script.say(Act::Look, line::CUT, sentence);

    let (top, before) = (script.top(), script.channels().to_vec());
    script.change(Change::Slide(*triangle));
    script.marks[1] = Mark::Cut(floor, Some(extra));
    let slid = counted(before.iter().zip(script.channels()).filter(|(old, new)| old != new).count(), "call");
    let sentence = match extra {
        0 => format!("x is clear of v's place already, so nothing slides, and the top stays {top}{remark}."),
        _ => format!(
            "x must rise to {p} + {separation} = {}, so all above the cut slides up by {extra} ({slid}). The top is \
             {top} + {extra} = {}{remark}.",
            p + separation,
            top + extra
        ),
    };
    script.say(Act::Slide(*triangle), line::SLIDE, sentence);
}

fn drop_in(script: &mut Script<'_>, triangle: &Triangle, outcome: &str) {
    let from = script.channel(triangle.v);
    script.marks.truncate(1);
    script.change(Change::Seat(triangle.v, triangle.p));
    let sentence = format!("v drops from {from} into the opening on {}. {outcome}", triangle.p);
    script.say(Act::Look, line::DROP, sentence.trim_end().to_owned());
}
