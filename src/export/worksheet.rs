//! Homework as two printable pages: the sheet, and its worked key.

use std::fmt::Write;

use super::markup::escaped;
use super::svg::band::WIDTH;
use super::svg::drawing::{Drawing, LINE, ink, tint};
use super::svg::{self, map};
use crate::engine::{Event, Phase};
use crate::model::CellId;
use crate::scene::{Ink, Scene, Snapshot, Tint};
use crate::timeline::Moment;

const STYLE: &str = "body { max-width: 52rem; margin: 1.5rem auto; padding: 0 1rem; color: #1c2430; background: #fff; \
    font: 11pt/1.4 system-ui, sans-serif } svg { display: block; max-width: 100%; height: auto; break-inside: avoid } \
    h2, h3 { margin: .8em 0 .2em; break-after: avoid } p { margin: .3em 0 } section { break-inside: avoid } \
    .top { display: flex; gap: 2rem; align-items: center } .top svg { flex: none; width: 15rem } \
    @media print { body { margin: 0; font-size: 10pt } }";
const BLANK: &str = "________";

/// `start` is step 0 of a run.
pub fn sheet(start: &Snapshot) -> String {
    let mut body = format!("<p>Name: {}</p>{}", BLANK.repeat(4), network(start));
    _ = write!(
        body,
        "<h2>1. Ordering</h2><p>A call's <i>degree</i> is the sum of its separations from all other calls. Add it \
         up for one call of each cell: {}</p>",
        degrees(start, false)
    );
    _ = write!(body, "<p>The random draws then gave this order: <b>{}</b>.</p>", order(start));
    for (number, (phase, task)) in (2..).zip(tasks(start)) {
        let (name, grid) = (capitalised(phase), grid(&start.now, false).inline());
        _ = write!(
            body,
            "<section><h2>{number}. {name}</h2><p>{task}</p>{grid}<p>Span {BLANK} Y {BLANK}</p></section>"
        );
    }
    page(&format!("Channel assignment: {}", start.now.instance().name()), &body)
}

pub fn key(start: &Snapshot) -> String {
    let timeline = &start.now.timeline;
    let mut body = network(start);
    _ = write!(body, "<h2>1. Ordering</h2><p>Degrees: {}</p><p>Order: {}.</p>", degrees(start, true), order(start));
    for (number, (phase, _)) in (2..).zip(tasks(start)) {
        let end = start.now.at(timeline.steps_of(phase).end - 1);
        let (name, score, grid) = (capitalised(phase), end.step().score, grid(&end, true).inline());
        _ = write!(
            body,
            "<section><h2>{number}. {name}</h2><p>Span {}, Y {:.2}.</p>{grid}</section>",
            score.span, score.y
        );
    }
    body += "<h2>The working</h2>";
    for step in (timeline.steps_of(Phase::Assignment).start..timeline.last()).map(|step| start.at(step)) {
        let call = step
            .now
            .event()
            .call()
            .map_or(String::new(), |call| format!(": v is {}", step.now.instance().call_name(call)));
        _ = write!(body, "<h3>Step {}{}</h3>", step.now.index, escaped(&call));
        match step.now.event() {
            Event::SwapsFailed { .. } => body += "<p>No swap gets the top lower.</p>",
            Event::PassEnd { .. } => _ = write!(body, "<p>{}</p>", escaped(&step.playhead.beat.sentence)),
            _ => body.extend(svg::beats(&step).map(|beat| beat.inline())),
        }
    }
    page(&format!("Answer key: {}", start.now.instance().name()), &body)
}

fn page(title: &str, body: &str) -> String {
    let title = escaped(title);
    format!(
        "<!doctype html>\n<html lang=\"en\">\n<head><meta charset=\"utf-8\"><title>{title}</title>\
         <style>{STYLE}</style></head>\n<body><h1>{title}</h1>\n{body}\n</body>\n</html>\n"
    )
}

fn capitalised(phase: Phase) -> String {
    phase.name()[..1].to_uppercase() + &phase.name()[1..]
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

fn by_name(now: &Moment) -> Vec<CellId> {
    let mut cells: Vec<CellId> = now.problem().cells().collect();
    cells.sort_by_key(|&cell| now.instance().label(cell));
    cells
}

fn degrees(start: &Snapshot, is_solved: bool) -> String {
    let keys = start.now.timeline.keys.as_ref().filter(|_| is_solved);
    let entry = |cell: CellId| {
        let degree = keys.map_or(BLANK[..5].to_owned(), |keys| keys.degree[cell.index()].to_string());
        format!("{} {degree}", escaped(&start.now.instance().label(cell)))
    };
    by_name(&start.now).into_iter().map(entry).collect::<Vec<_>>().join(", ")
}

fn order(start: &Snapshot) -> String {
    let names = start.now.order().calls().iter().map(|&call| escaped(&start.now.instance().call_name(call)));
    names.collect::<Vec<_>>().join(", ")
}

fn tasks(start: &Snapshot) -> [(Phase, String); 3] {
    // Weighing every triangle by hand would take hours, so the sheet names the one that wins.
    let name = |call| escaped(&start.now.instance().call_name(call));
    let winner = start.now.timeline.steps().iter().find_map(|step| match &step.event {
        Event::Compress { triangles, .. } => {
            Some(format!("u = {} and x = {}", name(triangles[0].u), name(triangles[0].x)))
        }
        _ => None,
    });
    let assignment = "Give each call v, in order, its first room. If that raises the top, try each earlier rival x, in \
        order: take out both, place v and then x, and keep the first swap that lowers the top. Write each call's \
        number \
        in its square.";
    let compression = format!(
        "Take out the top call v. With {}, put v just clear above u, and slide x and everything above u up until x is \
         clear of v. How far is the slide? {BLANK}",
        winner.unwrap_or_default()
    );
    let smoothing = "Let each call, in order, fall to its first room. Repeat until none falls.";
    [
        (Phase::Assignment, assignment.to_owned()),
        (Phase::Compression, compression),
        (Phase::Smoothing, smoothing.to_owned()),
    ]
}

/// A square for each cell and channel. All sheets have as many, so that the width gives nothing away.
fn grid(now: &Moment, is_filled: bool) -> Drawing {
    const CHANNELS: u32 = 28;
    const TALL: f64 = 26.0;
    let (left, cells) = (24.0, by_name(now));
    let (wide, bottom) = ((WIDTH - left) / f64::from(CHANNELS), LINE + cells.len() as f64 * TALL);
    let x = |channel: u32| left + f64::from(channel) * wide;
    let mut drawing = Drawing::new(WIDTH, bottom);
    (0..CHANNELS).for_each(|channel| {
        drawing.centred([x(channel) + wide / 2.0, LINE - 4.0], &channel.to_string(), ink(Ink::Dim))
    });
    for (row, &cell) in cells.iter().enumerate() {
        let top = LINE + row as f64 * TALL;
        drawing.text([0.0, top + 17.0], &now.instance().label(cell), "currentColor", r#"font-weight="bold""#);
        (0..CHANNELS).for_each(|channel| drawing.rect([x(channel), top, wide, TALL], "none", r##"stroke="#9aa2ad""##));
        for &(channel, call) in now.held(cell).iter().filter(|_| is_filled) {
            drawing.rect([x(channel), top, wide, TALL], tint(Tint::Rival(0)), r#"opacity="0.3" class="answer""#);
            drawing.centred(
                [x(channel) + wide / 2.0, top + 17.0],
                &format!("#{}", now.problem().rank_in_cell(call) + 1),
                "currentColor",
            );
        }
    }
    drawing
}
