//! One page that replays a run. It holds the scene of every beat, and no solver: its script only
//! moves the calls as each beat says, and paints.

use serde_json::{Value, json};

use super::markup::escaped;
use super::svg::drawing::{self, Paint, ink, tint};
use super::svg::ground::{Ground, Shape};
use super::svg::lettering::Lettering;
use super::svg::{figures, ruled};
use crate::engine::{Phase, Triangle};
use crate::model::limits::at_most;
use crate::model::{CellId, Channel, Layout, Result};
use crate::scene::beat::{Beat, Change, Mark, Role};
use crate::scene::lanes::{extent, ghosts};
use crate::scene::ruler::Ruler;
use crate::scene::storyboard::{self, Storyboard};
use crate::scene::{Scene, Snapshot, Tint, Viewpoint, pseudocode};
use crate::timeline::Timeline;

const TEMPLATE: &str = include_str!("../../assets/page.html");
const STYLE: &str = include_str!("../../assets/page.css");
const SCRIPTS: [&str; 2] = [include_str!("../../assets/page-paint.js"), include_str!("../../assets/page.js")];
/// The page draws every channel of every cell, which a browser does well up to about here.
const MOST_CALLS: u64 = 25_000;
/// A full storyboard looks at every call, so past this many a routine step gets one beat.
const MOST_CALLS_TOLD_IN_FULL: usize = 2_500;

pub fn write(snapshot: &Snapshot) -> Result<String> {
    let call_count = snapshot.now.problem().call_count() as u64;
    at_most("the number of calls for a page", call_count, MOST_CALLS, "Export a step as SVG, or the plan as CSV")?;
    let snapshot =
        Snapshot { viewpoint: Viewpoint::default(), in_editor: false, blamed: Vec::new(), ..snapshot.clone() };
    let name = escaped(&snapshot.now.instance().name());
    Ok(fill_template(&name, &script_data(&snapshot)))
}

fn fill_template(name: &str, data: &str) -> String {
    let template = TEMPLATE.replace("{{style}}", STYLE).replace("{{script}}", &SCRIPTS.concat());
    // Split first, so that a name that looks like a slot is never filled in.
    let parts: Vec<String> = template.split("{{run}}").map(|part| part.replace("{{name}}", name)).collect();
    parts.join(data)
}

/// The run and its steps, as JSON that is safe inside a `<script>`.
fn script_data(snapshot: &Snapshot) -> String {
    let run = describe_run(snapshot);
    // Each step becomes text at once, which takes far less memory than its tree.
    let mut steps = Vec::new();
    for index in 0..=snapshot.now.timeline.last() {
        steps.push(describe_step(snapshot, index).to_string());
    }
    // In a script, only `<` can end the element or open a comment.
    format!("[{run},[{}]]", steps.join(",")).replace('<', "\\u003c")
}

fn describe_run(snapshot: &Snapshot) -> Value {
    let timeline = &snapshot.now.timeline;
    let problem = snapshot.now.problem();
    let end = snapshot.now.at(timeline.last());
    let lettering = Lettering::fitting(snapshot);
    let mut lanes = Vec::new();
    for lane in snapshot.rules.lanes() {
        lanes.push(json!([format!("{} {}", lane.name, lane.separations()), tint(lane.tint)]));
    }
    let mut phases = Vec::new();
    for phase in Phase::ALL {
        phases.push(json!([timeline.phase_name(phase), pseudocode::listing(phase, &timeline.recipe.options)]));
    }
    let mut run = json!({
           "about": end.name(),
    "verdict": end.verdict(&snapshot.top_bound).to_string(),
           "peak": timeline.peak(),
           "base": timeline.extent().start(),
           "isLimited": problem.is_limited(),
           "rules": snapshot.rules.summary(),
           "computedLayout": snapshot.layout.is_computed(),
           "radius": lettering.radius,
           "perLine": lettering.per_line,
           "lines": lettering.lines,
           "band": {"column": ruled::COLUMN, "gutter": ruled::GUTTER, "width": ruled::WIDTH, "row": ruled::ROW},
           "stranger": tint(Tint::Stranger),
           "lanes": lanes,
           "unit": extent(timeline, Vec::new()).unit,
       });
    // `json!` would copy these, and the cells can be large.
    run["cells"] = problem.cells().map(|cell| describe_cell(snapshot, cell)).collect();
    add_outlines(&mut run, snapshot);
    run["order"] = json!(timeline.order_at(usize::MAX).calls());
    run["phases"] = phases.into();
    run
}

/// Each cell's hexagon; or its ground, and the circle on it that has room for text.
fn add_outlines(run: &mut Value, snapshot: &Snapshot) {
    match &*snapshot.layout {
        Layout::Hexagons(hexagons) => {
            for (cell, hex) in hexagons.positions().iter().enumerate() {
                run["cells"][cell]["at"] = json!(hex);
            }
        }
        Layout::Terrain(terrain) => {
            let ground = Ground::of(terrain, snapshot.now.problem().cell_count());
            for (cell, Shape { points, clearing }) in ground.shapes.into_iter().enumerate() {
                run["cells"][cell]["ground"] = json!([points, clearing.centre, clearing.radius]);
            }
            run["overlay"] = ground.overlay.body.into();
        }
    }
}

fn describe_cell(snapshot: &Snapshot, cell: CellId) -> Value {
    let problem = snapshot.now.problem();
    let mut barred = Vec::new();
    for range in problem.usable(cell).to_set().complement().ranges() {
        barred.push([*range.start(), *range.end()]);
    }
    let mut links = Vec::new();
    for link in problem.links(cell) {
        links.push(json!([link.cell, link.gap, snapshot.rules.lane(cell, link.cell, link.gap)]));
    }
    json!({
        "barred": barred,
        "name": snapshot.now.instance().short_name(cell),
        "demand": problem.demand(cell),
        "main": snapshot.now.instance().main_part(cell),
        "links": links,
    })
}

fn describe_step(snapshot: &Snapshot, index: usize) -> Value {
    let timeline = &snapshot.now.timeline;
    let is_large = timeline.problem().call_count() > MOST_CALLS_TOLD_IN_FULL;
    if is_large && let Some((title, beat)) = storyboard::brief(timeline, index) {
        let described = describe_beat(snapshot, &beat);
        return describe_storyboard(timeline, index, &Storyboard::new(title, vec![beat], &[]), vec![described]);
    }
    let step = snapshot.at(index);
    let storyboard = &step.playhead.storyboard;
    let mut beats = Vec::new();
    for (place, beat) in storyboard.beats.iter().enumerate() {
        let mut described = describe_beat(snapshot, beat);
        if !beat.has_shadows() || beat.trade.is_some() {
            add_ready_picture(&mut described, &step.with_playhead(step.playhead.at_beat(place)));
        }
        beats.push(described);
    }
    describe_storyboard(timeline, index, storyboard, beats)
}

fn describe_storyboard(timeline: &Timeline, index: usize, storyboard: &Storyboard, beats: Vec<Value>) -> Value {
    let ruler = Ruler::new(ruled::COLUMNS, &extent(timeline, storyboard.anchors.clone()));
    let mut parts = Vec::new();
    for (stretch, first_column) in ruler.parts() {
        parts.push([stretch.start, stretch.end, first_column]);
    }
    json!({
        "title": storyboard.title,
        "phase": timeline.steps()[index].phase as usize,
        "scale": ruler.scale,
        "tick": ruler.tick_step(),
        "parts": parts,
        "beats": beats,
    })
}

fn describe_beat(snapshot: &Snapshot, beat: &Beat) -> Value {
    let changes: Vec<Value> = beat.changes.iter().map(describe_change).collect();
    let mut roles = Vec::new();
    for Role { call, letter, tint: role_tint } in beat.roles() {
        roles.push(json!([call, letter, tint(role_tint)]));
    }
    let mut ghost_marks = Vec::new();
    for (lane, channel, ghost_tint) in ghosts(&snapshot.now.timeline, &snapshot.rules, beat) {
        ghost_marks.push(json!([lane, channel, tint(ghost_tint)]));
    }
    let mut labels = Vec::new();
    for label in beat.labels() {
        labels.push(json!([label.at.round() as Channel, label.text, ink(label.ink)]));
    }
    json!({
        "says": beat.sentence,
        "lines": beat.lines.as_ref().map(|lines| [*lines.start(), *lines.end()]),
        "span": beat.totals.score.span,
        "y": format!("{:.2}", beat.totals.score.y),
        "does": changes,
        "subject": beat.subject.map(|subject| json!([subject.call, subject.from])),
        "roles": roles,
        "ghosts": ghost_marks,
        "marks": describe_marks(beat),
        "labels": labels,
    })
}

fn describe_change(change: &Change) -> Value {
    match *change {
        Change::Seat(call, channel) => json!(["seat", call, channel]),
        Change::TakeOut(call) => json!(["out", call]),
        Change::Slide(Triangle { x, u_channel, extra, .. }) => json!(["slide", x, u_channel, extra]),
        Change::Undo => json!(["undo"]),
    }
}

fn describe_marks(beat: &Beat) -> Vec<Value> {
    let mut marks = Vec::new();
    for mark in &beat.marks {
        match *mark {
            Mark::Cut(channel, _) => marks.push(json!(["cut", channel])),
            Mark::Aim(channel) => marks.push(json!(["aim", channel])),
            Mark::OldTop(channel) => marks.push(json!(["was", channel])),
            _ => {}
        }
    }
    if beat.totals.placed > 0 {
        marks.push(json!(["top", beat.totals.top]));
    }
    marks
}

/// The few beats with no band bring their picture ready made and, unless it has lanes, what the map says.
fn add_ready_picture(described: &mut Value, snapshot: &Snapshot) {
    let scene = Scene::of(snapshot);
    described["picture"] = figures::draw(&scene.picture()).inline().into();
    if scene.story.beat.has_shadows() {
        return;
    }
    let map = scene.map();
    let lettering = Lettering::fitting(snapshot);
    let mut looks = Vec::new();
    for cell in snapshot.now.problem().cells() {
        let look = map.look(cell, true);
        let Paint { colour, opacity } = drawing::fill(look.fill);
        looks.push(json!([colour, format!("{opacity:.2}"), lettering.lines_of(&look.content)]));
    }
    described["looks"] = looks.into();
}
