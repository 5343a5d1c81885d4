//! A step as one line of JSON. Keys are only ever added.

use serde_json::{Value, json};

use super::hindsight::Hindsight;
use super::{Timeline, why};
use crate::engine::{Event, Move, Phase, Stuck, Triangle};
use crate::model::Instance;

pub fn line(timeline: &Timeline, index: usize, hindsight: Option<&Hindsight>) -> Value {
    let problem = timeline.problem();
    let step = &timeline.steps()[index];
    let moves: Value = timeline.moves(index).iter().map(|change| move_as_json(timeline.instance(), change)).collect();
    let mut line = json!({
        "step": index,
        "phase": step.phase,
        "kind": step.event.kind(),
        "span": step.score.span,
        "y": step.score.y,
        "top": step.top,
        "moves": moves,
    });
    if step.placed < problem.call_count() {
        line["unserved"] = json!(problem.call_count() - step.placed);
    }
    if let Some(call) = step.event.call() {
        line["call"] = json!(call);
        line["cell"] = json!(timeline.instance().owner(problem.cell_of(call)));
    }
    if step.phase == Phase::Assignment
        && let Some(prospect) = hindsight.and_then(|hindsight| hindsight.at(index))
    {
        // "No whole plan" is written as the first channel above the band. Only a replay can come to that without one.
        let has_no_figure = prospect.is_hopeless() && !problem.is_limited();
        let low = (!has_no_figure).then(|| prospect.low.min(problem.highest_usable() + 1));
        line["outlook"] = json!([low, prospect.high]);
    }
    if step.violations > 0 {
        line["violations"] = json!(step.violations);
    }
    if step.breaks_a_rule {
        add_blockers(&mut line, timeline, index);
    }
    add_details(&mut line, timeline, index);
    line
}

/// Why the step's call may not be where it has gone.
fn add_blockers(line: &mut Value, timeline: &Timeline, index: usize) {
    let instance = timeline.instance();
    let Some(&Move { call, to, .. }) = timeline.moves(index).last() else { return };
    let as_json = |blocker: &why::Blocker| {
        let cell = instance.owner(blocker.cell);
        json!({"call": blocker.call, "cell": cell, "channel": blocker.channel, "separation": blocker.gap})
    };
    let blockers = why::blockers(instance.problem(), &timeline.channels_at(index), call, to);
    line["blockers"] = blockers.iter().map(as_json).collect();
    if let Some(objection) = instance.objection(instance.problem().cell_of(call), to) {
        line["barred"] = json!(format!("channel {to} {objection}"));
    }
}

/// The keys that only some kinds of step have.
fn add_details(line: &mut Value, timeline: &Timeline, index: usize) {
    match &timeline.steps()[index].event {
        Event::Ordered | Event::Reordered { .. } => line["order"] = json!(timeline.order_at(index).calls()),
        Event::Swap { tried, .. } | Event::SwapsFailed { tried, .. } => line["tried"] = json!(tried),
        Event::Compress { iteration, triangles } => {
            line["iteration"] = json!(iteration);
            line["triangles"] = triangles.iter().map(triangle_as_json).collect();
        }
        Event::CompressionEnd { stuck, .. } => line["reason"] = json!(reason(*stuck)),
        Event::Removed { call, from } => {
            line["moves"] = json!([{"call": call, "cell": line["cell"], "from": from, "to": null}])
        }
        Event::Rescue { evictions } => line["evictions"] = json!(evictions),
        Event::Lower { pass, .. } | Event::PassEnd { pass, .. } => line["pass"] = json!(pass),
        _ => {}
    }
}

fn move_as_json(instance: &Instance, change: &Move) -> Value {
    let cell = instance.owner(instance.problem().cell_of(change.call));
    json!({"call": change.call, "cell": cell, "from": change.from, "to": change.to})
}

fn triangle_as_json(triangle: &Triangle) -> Value {
    json!({"v": triangle.v, "u": triangle.u, "x": triangle.x, "p": triangle.p, "extra": triangle.extra})
}

fn reason(stuck: Stuck) -> &'static str {
    match stuck {
        Stuck::SwitchedOff => "switched-off",
        Stuck::TooFewCalls => "too-few-calls",
        Stuck::SharedTop(_) => "shared-top",
        Stuck::NoTriangle(_) => "no-triangle",
        Stuck::PinnedTop(_) => "pinned-top",
    }
}
