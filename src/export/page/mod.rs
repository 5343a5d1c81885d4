//! One page that replays a run. It holds the scene of every beat as data, and its script only paints.

mod frames;
mod network;

use serde_json::json;

use self::frames::Reel;
use super::markup::escaped;
use super::svg::palette::{self, IN_THE_DARK};
use crate::engine::Phase;
use crate::model::Result;
use crate::model::limits::at_most;
use crate::scene::{Ink, Snapshot, Viewpoint, pseudocode};

const TEMPLATE: &str = include_str!("../../../assets/page/page.html");
const STYLE: &str = include_str!("../../../assets/page/page.css");
const SCRIPTS: [&str; 3] = [
    include_str!("../../../assets/page/scene.js"),
    include_str!("../../../assets/page/map.js"),
    include_str!("../../../assets/page/controls.js"),
];
/// The page holds every channel of every cell, which a browser does well up to about here.
const MOST_CALLS: u64 = 25_000;
const MOST_MOVES: u64 = 5_000;

/// It opens on the beat of `snapshot`.
pub fn write(snapshot: &Snapshot) -> Result<String> {
    let call_count = snapshot.now.problem().call_count() as u64;
    at_most("the number of calls for a page", call_count, MOST_CALLS, "Export a step as SVG, or the plan as CSV")?;
    let moves = snapshot.recipe().origin.log().map_or(0, <[_]>::len) as u64;
    at_most("the number of moves for a page", moves, MOST_MOVES, "Export a step as SVG, or replay a shorter log")?;
    let viewpoint = Viewpoint::default();
    let snapshot = Snapshot { viewpoint, in_editor: false, in_lesson: false, blamed: Vec::new(), ..snapshot.clone() };
    let name = escaped(&snapshot.now.instance().name());
    Ok(fill_template(&name, &script_data(&snapshot)))
}

fn fill_template(name: &str, data: &str) -> String {
    let style = format!("{STYLE}{}", colours_in_the_dark());
    let template = TEMPLATE.replace("{{style}}", &style).replace("{{script}}", &SCRIPTS.concat());
    // Split first, so that a name that looks like a slot is never filled in.
    let parts: Vec<String> = template.split("{{run}}").map(|part| part.replace("{{name}}", name)).collect();
    parts.join(data)
}

fn colours_in_the_dark() -> String {
    let mut rules = String::new();
    for (light, dark) in IN_THE_DARK {
        rules += &format!("  [fill=\"{light}\"] {{ fill: {dark} }} [stroke=\"{light}\"] {{ stroke: {dark} }}\n");
        rules += &format!("  [data-ink=\"{light}\"] {{ color: {dark} }}\n");
    }
    let mut inks = String::new();
    for ink in [Ink::Dim, Ink::Accent, Ink::Cool, Ink::Good, Ink::Bad, Ink::Other].map(palette::ink) {
        inks += &format!("[data-ink=\"{ink}\"] {{ color: {ink} }}\n");
    }
    format!("{inks}@media (prefers-color-scheme: dark) {{\n{rules}}}\n")
}

/// As JSON that is safe inside a `<script>`.
fn script_data(snapshot: &Snapshot) -> String {
    let timeline = &snapshot.now.timeline;
    let end = snapshot.now.at(timeline.last());
    let mut phases = Vec::new();
    for phase in Phase::ALL {
        phases.push(json!({
            "name": timeline.phase_name(phase),
            "step": timeline.steps_of(phase).next(),
            "code": pseudocode::listing(phase, &timeline.recipe.options),
        }));
    }
    let run = json!({
        "about": end.name(),
        "verdict": end.verdict(&snapshot.top_bound).to_string(),
        "rules": format!("Separations: {}.", snapshot.rules.summary()),
        "isPlan": snapshot.recipe().is_plan(),
        "opens": [snapshot.now.index, snapshot.playhead.place],
        "extent": [timeline.extent().start(), timeline.extent().end()],
        "phases": phases,
    });
    let data = format!("[{run},{},{}]", network::describe(snapshot), Reel::of(snapshot).into_json());
    // In a script, only `<` can end the element or open a comment.
    data.replace('<', "\\u003c")
}
