//! A step as one line of JSON. Keys are only ever added.

use serde_json::{Value, json};

use super::Timeline;
use super::outlook::Outlook;
use crate::engine::{Event, Phase, Stuck, Triangle};

pub fn line(timeline: &Timeline, index: usize, outlook: Option<&Outlook>) -> Value {
    let step = &timeline.steps()[index];
    let cell_of = |call| timeline.problem().cell_of(call);
    let moves = timeline
        .moves(index)
        .iter()
        .map(|m| json!({"call": m.call, "cell": cell_of(m.call), "from": m.from, "to": m.to}));
    let mut line = json!({
        "step": index, "phase": step.phase, "kind": step.event.kind(),
        "span": step.score.span, "y": step.score.y, "top": step.top, "moves": moves.collect::<Value>(),
    });
    if let Some(call) = step.event.call() {
        (line["call"], line["cell"]) = (json!(call), json!(cell_of(call)));
    }
    if let Some(prospect) = outlook.and_then(|it| it.at(index)).filter(|_| step.phase == Phase::Assignment) {
        line["outlook"] = json!([prospect.low.min(timeline.problem().roof() + 1), prospect.high]);
    }
    let triangle = |t: &Triangle| json!({"v": t.v, "u": t.u, "x": t.x, "p": t.p, "extra": t.extra});
    match &step.event {
        Event::Ordered | Event::Reordered { .. } => line["order"] = json!(timeline.order_at(index).calls()),
        Event::Swap { tried, .. } | Event::SwapsFailed { tried, .. } => line["tried"] = json!(tried),
        Event::Compress { iteration, triangles } => {
            (line["iteration"], line["triangles"]) = (json!(iteration), triangles.iter().map(triangle).collect());
        }
        Event::CompressionEnd { stuck, .. } => {
            line["reason"] = json!(match stuck {
                Stuck::SwitchedOff => "switched-off",
                Stuck::TooFewCalls => "too-few-calls",
                Stuck::SharedTop(_) => "shared-top",
                Stuck::NoTriangle(_) => "no-triangle",
                Stuck::PinnedTop(_) => "pinned-top",
            });
        }
        Event::Rescue { evictions } => line["evictions"] = json!(evictions),
        Event::Lower { pass, .. } | Event::PassEnd { pass, .. } => line["pass"] = json!(pass),
        _ => {}
    }
    line
}
