//! A step, or a try within one, in plain words with the real numbers.

use crate::engine::{Event, Move, Ordering, Part, Stuck, Triangle};
use crate::model::text::counted;
use crate::model::{CallId, Instance};
use crate::timeline::Moment;
use crate::timeline::tries::{Attempt, Try, Verdict};

/// A few words that name the step.
pub fn title(moment: &Moment) -> String {
    match moment.event() {
        Event::Start => "The problem".into(),
        Event::Degrees => "Degrees".into(),
        Event::Keys => "Keys".into(),
        Event::Ordered => "The order".into(),
        Event::Place { .. } => "Assignment".into(),
        Event::Swap { .. } => "Forced: a swap holds".into(),
        Event::SwapsFailed { .. } => "Forced: no swap helps".into(),
        Event::Compress { iteration, .. } => format!("Compression {iteration}"),
        Event::CompressionEnd { .. } => "Compression ends".into(),
        Event::Lower { pass, .. } => format!("Smoothing, pass {pass}"),
        Event::PassEnd { pass, .. } => format!("Pass {pass} ends"),
        Event::Done => "Done".into(),
        Event::Imported => "The starting plan".into(),
        Event::Moved { .. } | Event::Reordered { .. } => "Your edit".into(),
    }
}

pub fn explain(moment: &Moment) -> String {
    let (instance, step) = (moment.instance(), moment.step());
    let before = &moment.timeline.steps()[moment.index.saturating_sub(1)];
    let name = |call| instance.call_name(call);
    let options = &moment.timeline.recipe.options;
    match *moment.event() {
        Event::Start => the_problem(moment),
        Event::Degrees | Event::Keys | Event::Ordered => ordering(moment),
        Event::Place { call, forces } => placing(moment, call, forces, before.placed > 0 && step.top > before.top),
        Event::Swap { tried, .. } => {
            format!(
                "Swap {tried} holds: {}. The top falls from {} to {}.",
                journeys(instance, moment.moves()),
                before.top,
                step.top
            )
        }
        Event::SwapsFailed { call, tried } => {
            let swaps = if tried == 1 { "The only swap".to_owned() } else { format!("All {tried} swaps") };
            format!("{swaps} failed: none gets the top under {0}. Call {1} stays on {0}.", step.top, name(call))
        }
        Event::Compress { ref triangles, .. } => {
            let gain = format!("The top falls from {} to {}.", before.top, step.top);
            match &triangles[..] {
                [only] => {
                    format!("{} {gain}", triangle(instance, only, Some(moment.moves().len() - 1)))
                }
                all => {
                    let each: Vec<String> = all
                        .iter()
                        .map(|t| {
                            format!("{} to {} (u={}, x={}, extra {})", name(t.v), t.p, name(t.u), name(t.x), t.extra)
                        })
                        .collect();
                    format!(
                        "No triangle helps, so the {} highest calls are lifted and put back in turn: {}. {gain}",
                        all.len(),
                        each.join(", ")
                    )
                }
            }
        }
        Event::CompressionEnd { stuck, .. } => stuck_because(moment, stuck),
        Event::Lower { .. } => format!(
            "Call {}, its lowest free channel now. Y falls to {:.2}.",
            journeys(instance, moment.moves()),
            step.score.y
        ),
        Event::PassEnd { pass, fell: 0 } => {
            format!("No call fell in pass {pass}: each is on its lowest free channel, so smoothing stops.")
        }
        Event::PassEnd { pass, fell } => {
            format!(
                "Pass {pass} lowered {}, and Y to {:.2}. That may have freed channels for others, so another pass \
                 follows.",
                counted(fell, "call"),
                step.score.y
            )
        }
        Event::Done if step.placed == 0 => "There are no calls, so the span is 0.".into(),
        Event::Done => {
            let off = if options.runs(Part::Smoothing) { "" } else { "Smoothing is switched off. " };
            format!(
                "{off}The plan gives {} a span of {} and a mean channel Y of {:.2}.",
                counted(step.placed, "call"),
                step.score.span,
                step.score.y
            )
        }
        Event::Imported => {
            format!("The plan has span {}. {}", step.score.span, what_follows(moment))
        }
        Event::Moved { .. } => {
            format!("By your edit, call {}. {}", journeys(instance, moment.moves()), what_follows(moment))
        }
        Event::Reordered { call, from, to } => {
            format!(
                "You moved call {} from place {} to place {} in the order. {}",
                name(call),
                from + 1,
                to + 1,
                what_follows(moment)
            )
        }
    }
}

fn the_problem(moment: &Moment) -> String {
    let problem = moment.problem();
    let lemma = match problem.divisor() {
        1 => String::new(),
        g => format!(" Every separation is a multiple of {g}, so only such channels are used (Lemma 1)."),
    };
    format!(
        "{} in {} each need a channel, far enough from those of the calls nearby. The aim is a small span: highest \
         channel minus lowest.{lemma}",
        counted(problem.call_count(), "call"),
        counted(problem.cell_count(), "cell"),
    )
}

fn ordering(moment: &Moment) -> String {
    let first: Vec<String> =
        moment.order().calls().iter().take(3).map(|&call| moment.instance().call_name(call)).collect();
    let starts = if first.is_empty() { String::new() } else { format!(" It starts with {}.", first.join(", ")) };
    let Some(keys) = &moment.timeline.keys else {
        return format!("The order was given, and replaces phase 1.{starts}");
    };
    let (max, divisor) = (keys.max_degree, moment.problem().divisor());
    match (moment.event(), moment.timeline.recipe.options.ordering) {
        (Event::Ordered, _) => format!(
            "The calls are sorted by decreasing key, ties by call number; every phase follows this order.{starts}"
        ),
        _ if max == 0 => {
            "No two calls interfere: every degree and key is 0, and the calls keep their own order.".into()
        }
        (Event::Degrees, _) => {
            let busiest = moment.problem().cells().find(|cell| keys.degree[cell.index()] == max);
            let label = busiest.map(|cell| moment.instance().label(cell)).unwrap_or_default();
            let unit = if divisor > 1 { format!(", divided by {divisor}") } else { String::new() };
            format!(
                "A call's degree d is the sum of its separations from all other calls{unit}. The greatest, Dmax, is \
                 {max}, in cell {label}."
            )
        }
        (_, Ordering::Paper) => format!(
            "Each call draws r from 0 to {}; its key is (d + r) mod {max}. The mod makes every key equally likely, \
             whatever d is.",
            max - 1
        ),
        (_, Ordering::Weighted) => {
            format!("Each call draws r from 0 to {}; its key is d + r, so high degrees tend to come first.", max - 1)
        }
        (_, Ordering::Degree) => "Each call's key is its degree. Nothing is drawn, so the seed has no effect.".into(),
    }
}

fn placing(moment: &Moment, call: CallId, forces: bool, raises_top: bool) -> String {
    let (instance, cell) = (moment.instance(), moment.problem().cell_of(call));
    let who = match moment.problem().demand(cell) {
        1 => format!("Call {}", instance.call_name(call)),
        _ => format!("Call {} of cell {}", instance.call_name(call), instance.label(cell)),
    };
    let takes = match moment.channel(call).unwrap_or(0) {
        0 => "takes channel 0: nothing blocks it.".to_owned(),
        channel => format!("takes channel {channel}: every lower one is blocked."),
    };
    let next = match (forces, raises_top) {
        (true, _) => " That raises the top, so forced assignment looks for a swap.",
        (false, true) => " That raises the top, but forced assignment is switched off.",
        (false, false) => "",
    };
    format!("{who} {takes}{next}")
}

/// "8.3 falls from 12 to 7, and 9.1 rises from 7 to 10".
fn journeys(instance: &Instance, moves: &[Move]) -> String {
    let journey = |&Move { call, from, to }: &Move| {
        let name = instance.call_name(call);
        match from {
            None => format!("{name} takes {to}"),
            Some(from) if from == to => format!("{name} stays on {to}"),
            Some(from) => {
                format!("{name} {} from {from} to {to}", if to < from { "falls" } else { "rises" })
            }
        }
    };
    moves.iter().map(journey).collect::<Vec<_>>().join(", and ")
}

fn triangle(instance: &Instance, triangle: &Triangle, risen: Option<usize>) -> String {
    let &Triangle { v, u, x, floor, p, extra } = triangle;
    let [v, u, x] = [v, u, x].map(|call| instance.call_name(call));
    let room = match (extra, risen) {
        (0, _) => format!("x={x} is far enough above: extra is 0, and nothing rises."),
        (_, Some(1)) => format!("x={x} rises by extra={extra}."),
        (_, Some(risen)) => {
            format!("x={x} and {} above u rise by extra={extra}.", counted(risen - 1, "more call"))
        }
        (_, None) => format!("x={x} and all above u rise by extra={extra}."),
    };
    format!("v={v} drops to {p}, next to the fixed call (mu) u={u} on {floor}. {room}")
}

fn stuck_because(moment: &Moment, stuck: Stuck) -> String {
    let (top, name) = (moment.step().top, |call| moment.instance().call_name(call));
    let cliques = match moment.timeline.recipe.options.clique - 2 {
        1 => String::new(),
        most => format!(" Lifting up to {most} top calls together does not help either."),
    };
    match stuck {
        Stuck::SwitchedOff => "Compression is switched off.".into(),
        Stuck::TooFewCalls => "A triangle needs three calls, so there is nothing to compress.".into(),
        Stuck::SharedTop([v, other]) => {
            format!(
                "Calls {} and {} share the top channel, {top}. A triangle lowers only one call, so none can \
                 help.{cliques}",
                name(v),
                name(other)
            )
        }
        Stuck::NoTriangle(v) => {
            format!(
                "No triangle helps call {} on {top}: each one conflicts, or raises the others to {top} or \
                 beyond.{cliques}",
                name(v)
            )
        }
    }
}

fn what_follows(moment: &Moment) -> String {
    match moment.faults.len() {
        0 if moment.index == 0 => "It is valid, so compression and smoothing run on it.".into(),
        0 => "The engine goes on from here.".into(),
        faults => {
            format!("It has {}, so the engine cannot run on it. Move calls to mend it.", counted(faults, "violation"))
        }
    }
}

/// What a try would have done, and why it was kept or lost. It had to get the top under `limit`.
pub fn explain_try(instance: &Instance, attempt: &Try, limit: u32) -> String {
    let what = match &attempt.attempt {
        Attempt::Swap(moves) => format!("{}.", journeys(instance, moves)),
        Attempt::Triangle(moved) => triangle(instance, moved, None),
    };
    let top = attempt.top;
    let why = match attempt.verdict {
        Verdict::Kept => format!("Kept: the top falls to {top}."),
        Verdict::NoGain => format!("Lost: the top would be {top}, not under {limit}."),
        Verdict::Conflict(blocker) => {
            format!("Lost: v is blocked, as {}.", blocker.describe(instance))
        }
        Verdict::Beaten(best) if best == top => {
            format!("Lost: it reaches {top}, but so did an earlier one.")
        }
        Verdict::Beaten(best) => format!("Lost: it reaches {top}, but another reaches {best}."),
    };
    format!("{what} {why}")
}

/// Where `call` could be moved to.
pub fn free_channels(now: &Moment, call: CallId) -> String {
    let mut free = now.at(now.timeline.editable_step(now.index)).free_for(call);
    let endless = free.pop().map_or(0, |range| *range.start());
    let named = free.iter().take(10).map(|range| match (range.start(), range.end()) {
        (low, high) if low == high => format!("{low}, "),
        (low, high) => format!("{low}-{high}, "),
    });
    let lower = named.collect::<String>() + if free.len() > 10 { "…, " } else { "" };
    format!("Free for call {}: {lower}{endless} and up", now.instance().call_name(call))
}

#[cfg(test)]
mod tests {
    use crate::testing::{built_in, moments, worked_example};

    #[test]
    fn the_worked_example_is_told_with_its_numbers() {
        let told: Vec<String> =
            moments(&built_in("example-2", worked_example())).map(|moment| super::explain(&moment)).collect();
        assert_eq!(told[6], "Swap 2 holds: a falls from 4 to 1, and c rises from 2 to 3. The top falls from 4 to 3.");
        assert_eq!(told[9], "All 3 swaps failed: none gets the top under 5. Call b stays on 5.");
        assert_eq!(
            told[10],
            "v=b drops to 0, next to the fixed call (mu) u=e on 0. x=a and 2 more calls above u rise by extra=1. \
             The top falls from 5 to 4."
        );
        assert!(told[11].starts_with("Calls c and d share the top channel, 4."));
    }
}
