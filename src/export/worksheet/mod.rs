//! Homework as two printable pages: the sheet, and its worked key. The key is the sheet with its blanks filled.

mod answers;
mod grid;

use answers::{DEGREE_COLUMNS, FALL_COLUMNS, Rows, SWAP_COLUMNS, TRADE_COLUMNS};

use super::markup::escaped;
use super::svg::drawing::Drawing;
use super::svg::{self, map};
use crate::engine::{Event, Phase};
use crate::scene::{Scene, Snapshot};
use crate::teach::homework::{MOST_FALLS, MOST_SWAPS_TRIED, cells_by_name};
use crate::timeline::Moment;

const STYLE: &str = "body { max-width: 52rem; margin: 1.5rem auto; padding: 0 1rem; color: #1c2430; background: #fff; \
    font: 11pt/1.4 system-ui, sans-serif } svg { display: block; max-width: 100%; height: auto; break-inside: avoid } \
    h2, h3 { margin: .8em 0 .2em; break-after: avoid } p { margin: .4em 0 } section { break-inside: avoid } \
    .top { display: flex; gap: 1.5rem; align-items: center } .top svg { flex: none; width: 19rem } \
    table { border-collapse: collapse; margin: .5em 0; width: 100% } .top table { width: auto } \
    th, td { border: 1px solid #9aa2ad; padding: 0 .5em; text-align: left } th { white-space: nowrap } \
    td { height: 2em } .top td { height: auto } .wide-2 td:nth-child(2), .wide-7 td:nth-child(7) { width: 45% } \
    .working { height: 7em; border: 1px dashed #9aa2ad; padding: .2em .5em; color: #6f7986 } \
    @media print { body { margin: 0; font-size: 10pt } }";
const BLANK: &str = "____________";

const TERMS: &str = "<p>Each cell needs a channel for each of its calls. Channels are whole numbers from 0, and B#2 is \
    the second call of cell B. Two calls with a separation above 0 are <i>rivals</i>. A call's <i>first room</i> is \
    the lowest channel that is far enough from all its rivals. The <i>top</i> is the highest channel in use, the \
    <i>span</i> is the top minus the lowest, and <i>Y</i> is the mean channel.</p>";
const ORDERING_TASK: &str = "A call's <i>degree</i> is the sum of its separations from all other calls. Add it up for \
    one call of each cell.";
const ASSIGNMENT_TASK: &str = "Give each call v, in order, its first room. If that raises the top, try a swap with \
    each earlier rival x, in order: take out both, give v its first room and then x its own, and keep the first swap \
    that gets under the raised top, the top to beat. Note each swap that you try.";
const SMOOTHING_TASK: &str = "Let each call, in order, fall to its first room. Repeat until none falls.";

/// `start` is step 0 of a run.
pub fn sheet(start: &Snapshot) -> String {
    let body = format!("<p>Name: {}</p>", BLANK.repeat(3)) + &Paper { start, has_answers: false }.questions();
    page(&format!("Channel assignment: {}", start.now.instance().name()), &body)
}

pub fn key(start: &Snapshot) -> String {
    let timeline = &start.now.timeline;
    let mut body = Paper { start, has_answers: true }.questions();
    body += "<h2>The working</h2>";
    for step in timeline.steps_of(Phase::Assignment).start..timeline.last() {
        body += &working(&start.at(step));
    }
    page(&format!("Answer key: {}", start.now.instance().name()), &body)
}

struct Paper<'a> {
    start: &'a Snapshot,
    has_answers: bool,
}

impl Paper<'_> {
    fn questions(&self) -> String {
        let sections = [
            ("1. Ordering", self.ordering()),
            ("2. Assignment", self.assignment()),
            ("3. Compression", self.compression()),
            ("4. Smoothing", self.smoothing()),
        ];
        let sections = sections.map(|(title, contents)| format!("<section><h2>{title}</h2>{contents}</section>"));
        self.network() + &sections.concat()
    }

    fn network(&self) -> String {
        let map = map::draw(self.start, &Scene::of(self.start).map()).inline();
        let rules = self.start.rules.summary();
        let separations = separations(&self.start.now);
        format!("<div class=\"top\">{map}<div><p>Separations: <b>{rules}</b>.</p>{separations}</div></div>{TERMS}")
    }

    fn ordering(&self) -> String {
        let now = &self.start.now;
        let mut degrees = answers::degrees(now);
        if !self.has_answers {
            degrees.iter_mut().for_each(|row| row.truncate(1));
        }
        let order: Vec<String> = now.order().calls().iter().map(|&call| now.instance().call_name(call)).collect();
        let order = escaped(&order.join(", "));
        let degrees = table(&DEGREE_COLUMNS, &degrees, "wide-2");
        format!("<p>{ORDERING_TASK}</p>{degrees}<p>The random draws then gave this order: <b>{order}</b>.</p>")
    }

    fn assignment(&self) -> String {
        let swaps = self.answered(answers::swaps(&self.start.now), MOST_SWAPS_TRIED as usize);
        format!("<p>{ASSIGNMENT_TASK}</p>{}{}", table(&SWAP_COLUMNS, &swaps, "wide-7"), self.plan(Phase::Assignment))
    }

    /// Weighing every triangle by hand would take hours, so the sheet names the one that wins.
    fn compression(&self) -> String {
        let now = &self.start.now;
        let Some((_, triangle)) = answers::compression(&now.timeline) else { return String::new() };
        let [u, x] = [triangle.u, triangle.x].map(|call| escaped(&now.instance().call_name(call)));
        let trade = table(&TRADE_COLUMNS, &self.answered(answers::trade(now), 1), "");
        format!(
            "<p>Take out the top call v. The <i>gain</i> is how far the top falls. To make room for v, <i>cut</i> the \
             band just above a call u, and slide everything above the cut up. The cheapest cut is above u = {u}, with \
             x = {x} in the way. v goes to the channel of u plus their separation, which may be 0. Slide until x is \
             clear of v. No second compression gains.</p>{trade}{}",
            self.plan(Phase::Compression)
        )
    }

    fn smoothing(&self) -> String {
        let now = &self.start.now;
        let falls = table(&FALL_COLUMNS, &self.answered(answers::falls(now), MOST_FALLS as usize), "");
        let reused =
            if self.has_answers { escaped(&answers::reused_channels(&now.at(usize::MAX))) } else { BLANK.repeat(3) };
        let plan = self.plan(Phase::Smoothing);
        format!("<p>{SMOOTHING_TASK}</p>{falls}{plan}<p>Which channels are reused, and by which cells? {reused}</p>")
    }

    /// Every sheet has the same number of blank rows, which gives nothing away.
    fn answered(&self, answers: Rows, blank_rows: usize) -> Rows {
        if self.has_answers { answers } else { vec![Vec::new(); blank_rows] }
    }

    /// The plan at the end of `phase`.
    fn plan(&self, phase: Phase) -> String {
        let now = &self.start.now;
        if !self.has_answers {
            let working = "<div class=\"working\">Working</div>";
            return format!("{}<p>Span {BLANK} Y {BLANK}</p>{working}", grid::draw(now));
        }
        let end = now.at(now.timeline.steps_of(phase).end - 1);
        format!("{}<p>{}</p>", grid::draw(&end), answers::score(&end))
    }
}

fn separations(now: &Moment) -> String {
    let cells = cells_by_name(now.instance());
    let mut columns = vec![String::new()];
    let mut rows = Vec::new();
    for &cell in &cells {
        let name = now.instance().label(cell);
        let figures = cells.iter().map(|&other| now.problem().separation(cell, other).to_string());
        rows.push([name.clone()].into_iter().chain(figures).collect());
        columns.push(name);
    }
    table(&columns, &rows, "")
}

/// A short row ends in blanks.
fn table(columns: &[impl AsRef<str>], rows: &Rows, class: &str) -> String {
    let mut html = format!("<table class=\"{class}\"><tr>");
    for column in columns {
        html += &format!("<th>{}</th>", escaped(column.as_ref()));
    }
    for row in rows {
        html += "</tr><tr>";
        for place in 0..columns.len() {
            html += &format!("<td>{}</td>", escaped(row.get(place).map_or("", String::as_str)));
        }
    }
    html + "</tr></table>"
}

fn working(step: &Snapshot) -> String {
    let event = step.now.event();
    let name = event.call().map(|call| escaped(&step.now.instance().call_name(call)));
    let subject = name.map_or(String::new(), |name| format!(": v is {name}"));
    let explanation = match event {
        Event::SwapsFailed { .. } => "<p>Every swap loses; the table of swaps says why.</p>".to_owned(),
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::Options;
    use crate::teach::homework;
    use crate::testing::record;
    use crate::timeline::Recipe;

    #[test]
    fn the_key_fills_every_blank_and_says_why_each_swap_failed() {
        for seed in 1..=2 {
            let start = Snapshot::of(Moment::new(record(Recipe::new(homework::find(seed), Options::default())), 0));
            let key = key(&start);
            assert!(!key.contains(BLANK) && !key.contains("<td></td>") && !sheet(&start).contains("class=\"answer\""));
            let swaps = answers::swaps(&start.now);
            let lost: Vec<&Vec<String>> = swaps.iter().filter(|row| row[5] == "no").collect();
            assert!(!lost.is_empty() && lost.iter().all(|row| row[6].contains(&format!("under {}", row[1]))));
            let keys = start.now.timeline.keys.as_ref().unwrap();
            let degrees =
                cells_by_name(start.now.instance()).into_iter().map(|cell| keys.degree[cell.index()].to_string());
            assert!(degrees.eq(answers::degrees(&start.now).into_iter().map(|row| row[2].clone())));
        }
    }
}
