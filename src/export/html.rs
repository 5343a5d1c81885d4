//! One page that replays a run. It holds the scene of every beat, and no solver: its script only
//! moves the calls as each beat says, and paints.

use serde_json::{Value, json};

use super::markup::escaped;
use super::svg::drawing::{self, ink, tint};
use super::svg::map::{self, Lettering};
use super::svg::{band, figures};
use crate::engine::{Phase, Triangle};
use crate::model::limits::at_most;
use crate::model::{CellId, Channel, Result};
use crate::scene::band::{extent, ghosts};
use crate::scene::beat::{Beat, Change, Mark};
use crate::scene::ruler::Ruler;
use crate::scene::storyboard::{self, Storyboard};
use crate::scene::{Scene, Snapshot, Tint, Viewpoint, pseudocode};

const TEMPLATE: &str = include_str!("../../assets/page.html");
const STYLE: &str = include_str!("../../assets/page.css");
const SCRIPTS: [&str; 2] = [include_str!("../../assets/page-paint.js"), include_str!("../../assets/page.js")];
/// The page draws every channel of every cell, which a browser does well up to about here.
const MOST_CALLS: u64 = 25_000;
/// Telling a step in full looks at every call, so past this many a routine step gets one beat.
const MOST_CALLS_TOLD_IN_FULL: usize = 2_500;

pub fn write(snapshot: &Snapshot) -> Result<String> {
    let snapshot =
        &Snapshot { viewpoint: Viewpoint::default(), in_editor: false, blamed: Vec::new(), ..snapshot.clone() };
    let (timeline, problem) = (&snapshot.now.timeline, snapshot.now.problem());
    let remedy = "Export a step as SVG, or the plan as CSV";
    at_most("the number of calls for a page", problem.call_count() as u64, MOST_CALLS, remedy)?;
    let lanes = snapshot
        .rules
        .lanes()
        .iter()
        .map(|lane| json!([format!("{} {}", lane.name, lane.separations()), tint(lane.tint)]));
    let Lettering { radius, per_line, lines } = Lettering::fitting(snapshot);
    let mut run = json!({
        "about": timeline.recipe.traits().join(", "), "bound": snapshot.bound.span, "peak": timeline.peak(),
        "base": timeline.extent().start(), "isLimited": problem.is_limited(),
        "rules": snapshot.rules.summary(), "computedLayout": snapshot.layout.is_computed,
        "radius": radius, "perLine": per_line, "lines": lines,
        "band": {"column": band::COLUMN, "gutter": band::GUTTER, "width": band::WIDTH, "row": band::ROW},
        "stranger": tint(Tint::Stranger), "lanes": lanes.collect::<Value>(),
        "unit": extent(timeline, Vec::new()).unit,
    });
    run["cells"] = problem.cells().map(|cell| describe_cell(snapshot, cell)).collect();
    run["order"] = json!(timeline.order_at(usize::MAX).calls());
    run["phases"] = Phase::ALL
        .map(|phase| json!([timeline.phase_name(phase), pseudocode::listing(phase, &timeline.recipe.options)]))
        .into();
    let steps: Vec<String> = (0..=timeline.last()).map(|index| describe_step(snapshot, index).to_string()).collect();
    // In a script, only `<` can end the element or open a comment.
    let data = format!("[{run},[{}]]", steps.join(",")).replace('<', "\\u003c");
    // Split first, so that a name that looks like a slot is never filled in.
    let template = TEMPLATE.replace("{{style}}", STYLE).replace("{{script}}", &SCRIPTS.concat());
    let title = escaped(&snapshot.now.instance().name());
    Ok(template.split("{{run}}").map(|part| part.replace("{{name}}", &title)).collect::<Vec<_>>().join(&data))
}

fn describe_cell(snapshot: &Snapshot, cell: CellId) -> Value {
    let problem = snapshot.now.problem();
    let links = problem
        .links(cell)
        .iter()
        .map(|link| json!([link.cell, link.gap, snapshot.rules.lane(cell, link.cell, link.gap)]));
    let barred = problem.usable(cell).complement();
    json!({
        "barred": barred.ranges().iter().map(|range| [range.start(), range.end()]).collect::<Vec<_>>(),
        "name": snapshot.now.instance().short_name(cell), "at": snapshot.layout.position(cell),
        "demand": problem.demand(cell), "links": links.collect::<Value>(),
    })
}

fn describe_step(snapshot: &Snapshot, index: usize) -> Value {
    let timeline = &snapshot.now.timeline;
    let is_large = timeline.problem().call_count() > MOST_CALLS_TOLD_IN_FULL;
    let (storyboard, full) = match is_large.then(|| storyboard::brief(timeline, index)).flatten() {
        Some((title, beat)) => (Storyboard::new(title, vec![beat], &[]).into(), None),
        None => {
            let full = snapshot.at(index);
            (full.playhead.storyboard.clone(), Some(full))
        }
    };
    let beat = |(place, beat): (usize, &Beat)| {
        let mut described = describe_beat(snapshot, beat);
        if let Some(full) = full.as_ref().filter(|_| !beat.has_shadows()) {
            add_still_picture(&mut described, &full.with_playhead(full.playhead.at_beat(place)));
        }
        described
    };
    let ruler = Ruler::new(band::COLUMNS, &extent(timeline, storyboard.anchors.clone()));
    json!({
        "title": storyboard.title, "phase": timeline.steps()[index].phase as usize, "scale": ruler.scale,
        "tick": ruler.tick_step(),
        "parts": ruler.parts().map(|(stretch, first)| json!([stretch.start, stretch.end, first])).collect::<Value>(),
        "beats": storyboard.beats.iter().enumerate().map(beat).collect::<Value>(),
    })
}

fn describe_beat(snapshot: &Snapshot, beat: &Beat) -> Value {
    let change = |change: &Change| match *change {
        Change::Seat(call, channel) => json!(["seat", call, channel]),
        Change::TakeOut(call) => json!(["out", call]),
        Change::Slide(Triangle { x, floor, extra, .. }) => json!(["slide", x, floor, extra]),
        Change::Undo => json!(["undo"]),
    };
    let mark = |mark: &Mark| match *mark {
        Mark::Cut(floor, _) => Some(json!(["cut", floor])),
        Mark::Aim(aim) => Some(json!(["aim", aim])),
        Mark::OldTop(old) => Some(json!(["was", old])),
        _ => None,
    };
    let top = (beat.totals.placed > 0).then(|| json!(["top", beat.totals.top]));
    let labels = beat.labels().into_iter().map(|it| json!([it.at.round() as Channel, it.text, ink(it.ink)]));
    let ghosts = ghosts(&snapshot.now.timeline, &snapshot.rules, beat);
    json!({
        "says": beat.sentence, "lines": beat.lines.clone().map(|lines| [*lines.start(), *lines.end()]),
        "span": beat.totals.score.span, "y": format!("{:.2}", beat.totals.score.y),
        "does": beat.changes.iter().map(change).collect::<Value>(),
        "subject": beat.subject.map(|subject| json!([subject.call, subject.from])),
        "roles": beat.roles().iter().map(|&(call, letter, own)| json!([call, letter, tint(own)])).collect::<Value>(),
        "ghosts": ghosts.iter().map(|&(lane, channel, own)| json!([lane, channel, tint(own)])).collect::<Value>(),
        "marks": beat.marks.iter().filter_map(mark).chain(top).collect::<Value>(),
        "labels": labels.collect::<Value>(),
    })
}

/// The few beats with no band bring their picture, and what the map says, ready made.
fn add_still_picture(described: &mut Value, snapshot: &Snapshot) {
    let (scene, size) = (Scene::of(snapshot), Lettering::fitting(snapshot));
    let (network, cells) = (scene.map(), snapshot.now.problem().cells());
    let look = |cell| {
        let look = network.of(cell, true);
        let (colour, opacity) = drawing::fill(look.fill);
        json!([colour, format!("{opacity:.2}"), map::words(&look.content, &size)])
    };
    (described["picture"], described["looks"]) =
        (figures::draw(&scene.picture()).inline().into(), cells.map(look).collect());
}
