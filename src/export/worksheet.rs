//! Homework as two printable pages: the sheet, and its worked key.

use super::markup::escaped;
use super::svg::drawing::{BOLD, Drawing, LINE, TEXT_COLOUR, tint};
use super::svg::rail::WIDTH;
use super::svg::{self, map};
use crate::engine::{Event, Phase};
use crate::model::{CallId, CellId, Channel};
use crate::scene::{Scene, Snapshot, Tint};
use crate::timeline::Moment;

const STYLE: &str = "body { max-width: 52rem; margin: 1.5rem auto; padding: 0 1rem; color: #1c2430; background: #fff; \
    font: 11pt/1.4 system-ui, sans-serif } svg { display: block; max-width: 100%; height: auto; break-inside: avoid } \
    h2, h3 { margin: .8em 0 .2em; break-after: avoid } p { margin: .3em 0 } section { break-inside: avoid } \
    .top { display: flex; gap: 2rem; align-items: center } .top svg { flex: none; width: 15rem } \
    @media print { body { margin: 0; font-size: 10pt } }";
const BLANK: &str = "________";

const SHORT_BLANK: &str = "_____";

/// The phases that are worked in a grid. Section 1 is the ordering.
const GRID_SECTIONS: [(u32, Phase); 3] = [(2, Phase::Assignment), (3, Phase::Compression), (4, Phase::Smoothing)];
/// All sheets have as many channels, so that the width gives nothing away.
const GRID_CHANNELS: Channel = 28;
const GRID_LEFT: f64 = 24.0;
const SQUARE_WIDTH: f64 = (WIDTH - GRID_LEFT) / GRID_CHANNELS as f64;
const SQUARE_HEIGHT: f64 = 26.0;
/// From the top of a square down to the baseline of its text.
const SQUARE_BASELINE: f64 = 17.0;

const ASSIGNMENT_TASK: &str = "Give each call v, in order, its first room. If that raises the top, try each earlier \
    rival x, in order: take out both, place v and then x, and keep the first swap that lowers the top. Write each \
    call's number in its square.";
const SMOOTHING_TASK: &str = "Let each call, in order, fall to its first room. Repeat until none falls.";

#[derive(Clone, Copy, PartialEq, Eq)]
enum Answers {
    Blank,
    Shown,
}

/// `start` is step 0 of a run.
pub fn sheet(start: &Snapshot) -> String {
    let mut body = format!("<p>Name: {}</p>", BLANK.repeat(4));
    body += &network(start);
    body += &format!(
        "<h2>1. Ordering</h2><p>A call's <i>degree</i> is the sum of its separations from all other calls. Add it \
         up for one call of each cell: {}</p>",
        degrees(&start.now, Answers::Blank)
    );
    body += &format!("<p>The random draws then gave this order: <b>{}</b>.</p>", order(&start.now));
    let empty_grid = grid(&start.now, Answers::Blank).inline();
    for (number, phase) in GRID_SECTIONS {
        let task = task(phase, &start.now);
        body += &section(number, phase, &format!("<p>{task}</p>{empty_grid}<p>Span {BLANK} Y {BLANK}</p>"));
    }
    page(&format!("Channel assignment: {}", start.now.instance().name()), &body)
}

pub fn key(start: &Snapshot) -> String {
    let timeline = &start.now.timeline;
    let mut body = network(start);
    body += &format!("<h2>1. Ordering</h2><p>Degrees: {}</p>", degrees(&start.now, Answers::Shown));
    body += &format!("<p>Order: {}.</p>", order(&start.now));
    for (number, phase) in GRID_SECTIONS {
        let end = start.now.at(timeline.steps_of(phase).end - 1);
        let score = end.step().score;
        let grid = grid(&end, Answers::Shown).inline();
        body += &section(number, phase, &format!("<p>Span {}, Y {:.2}.</p>{grid}", score.span, score.y));
    }
    body += "<h2>The working</h2>";
    for step in timeline.steps_of(Phase::Assignment).start..timeline.last() {
        body += &working(&start.at(step));
    }
    page(&format!("Answer key: {}", start.now.instance().name()), &body)
}

fn working(step: &Snapshot) -> String {
    let event = step.now.event();
    let subject = event.call().map_or(String::new(), |call| format!(": v is {}", call_name(&step.now, call)));
    let explanation = match event {
        Event::SwapsFailed { .. } => "<p>No swap gets the top lower.</p>".to_owned(),
        Event::PassEnd { .. } => format!("<p>{}</p>", escaped(&step.playhead.beat.sentence)),
        _ => svg::beats(step).iter().map(Drawing::inline).collect(),
    };
    format!("<h3>Step {}{subject}</h3>{explanation}", step.now.index)
}

fn page(title: &str, body: &str) -> String {
    let title = escaped(title);
    format!(
        "<!doctype html>\n<html lang=\"en\">\n<head><meta charset=\"utf-8\"><title>{title}</title>\
         <style>{STYLE}</style></head>\n<body><h1>{title}</h1>\n{body}\n</body>\n</html>\n"
    )
}

fn section(number: u32, phase: Phase, contents: &str) -> String {
    let (initial, rest) = phase.name().split_at(1);
    format!("<section><h2>{number}. {}{rest}</h2>{contents}</section>", initial.to_uppercase())
}

fn network(start: &Snapshot) -> String {
    format!(
        "<div class=\"top\">{}<div><p>Each cell needs as many channels as it has calls. Channels are whole numbers \
         from 0.</p>\
         <p>Two calls must be at least this far apart: <b>{}</b>.</p>\
         <p>B#2 is the second call of cell B. A call's <i>first room</i> is the lowest channel that is far enough \
         from all its rivals. The <i>top</i> is the highest channel in use, the <i>span</i> is the top \
         minus the lowest, and <i>Y</i> is the mean channel.</p></div></div>",
        map::draw(start, &Scene::of(start).map()).inline(),
        start.rules.summary()
    )
}

fn cells_by_name(now: &Moment) -> Vec<CellId> {
    let mut cells: Vec<CellId> = now.problem().cells().collect();
    cells.sort_by_key(|&cell| now.instance().label(cell));
    cells
}

fn call_name(now: &Moment, call: CallId) -> String {
    escaped(&now.instance().call_name(call))
}

fn degrees(now: &Moment, answers: Answers) -> String {
    let mut entries = Vec::new();
    for cell in cells_by_name(now) {
        let degree = match &now.timeline.keys {
            Some(keys) if answers == Answers::Shown => keys.degree[cell.index()].to_string(),
            _ => SHORT_BLANK.to_owned(),
        };
        entries.push(format!("{} {degree}", escaped(&now.instance().label(cell))));
    }
    entries.join(", ")
}

fn order(now: &Moment) -> String {
    let names: Vec<String> = now.order().calls().iter().map(|&call| call_name(now, call)).collect();
    names.join(", ")
}

fn task(phase: Phase, now: &Moment) -> String {
    match phase {
        Phase::Assignment => ASSIGNMENT_TASK.to_owned(),
        Phase::Compression => format!(
            "Take out the top call v. With {}, put v just clear above u, and slide x and everything above u up until \
             x is clear of v. How far is the slide? {BLANK}",
            winning_triangle(now)
        ),
        _ => SMOOTHING_TASK.to_owned(),
    }
}

/// Weighing every triangle by hand would take hours, so the sheet names the one that wins.
fn winning_triangle(now: &Moment) -> String {
    for step in now.timeline.steps() {
        if let Event::Compress { triangles, .. } = &step.event {
            let winner = &triangles[0];
            return format!("u = {} and x = {}", call_name(now, winner.u), call_name(now, winner.x));
        }
    }
    String::new()
}

/// A square for each cell and channel.
fn grid(now: &Moment, answers: Answers) -> Drawing {
    let cells = cells_by_name(now);
    let left = |channel: Channel| GRID_LEFT + f64::from(channel) * SQUARE_WIDTH;
    let middle = |channel: Channel| left(channel) + SQUARE_WIDTH / 2.0;
    let mut drawing = Drawing::new(WIDTH, LINE + cells.len() as f64 * SQUARE_HEIGHT);
    for channel in 0..GRID_CHANNELS {
        drawing.tick(middle(channel), channel);
    }
    for (row, &cell) in cells.iter().enumerate() {
        let top = LINE + row as f64 * SQUARE_HEIGHT;
        let baseline = top + SQUARE_BASELINE;
        let square = |channel: Channel| [left(channel), top, SQUARE_WIDTH, SQUARE_HEIGHT];
        drawing.text([0.0, baseline], &now.instance().label(cell), TEXT_COLOUR, BOLD);
        for channel in 0..GRID_CHANNELS {
            drawing.rect(square(channel), "none", r##"stroke="#9aa2ad""##);
        }
        if answers == Answers::Blank {
            continue;
        }
        for &(channel, call) in now.held(cell) {
            let number = now.problem().rank_in_cell(call) + 1;
            drawing.rect(square(channel), tint(Tint::Rival(0)), r#"opacity="0.3" class="answer""#);
            drawing.centred([middle(channel), baseline], &format!("#{number}"), TEXT_COLOUR);
        }
    }
    drawing
}
