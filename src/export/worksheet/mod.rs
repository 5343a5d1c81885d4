//! Homework to print: the sheet, its key, and a table to mark a class by. The key is the sheet with its blanks filled,
//! and without the rules.

mod rules;
mod table;
mod tables;

use self::table::Table;
use super::markup::escaped;
use super::svg::map;
use crate::engine::{Part, Phase};
use crate::formats::table::spreadsheet;
use crate::model::text::{listed, spaced};
use crate::model::{CallId, Channel};
use crate::scene::{Scene, Snapshot};
use crate::teach::homework::{Exercise, Sheet};
use crate::timeline::Moment;

const STYLE: &str = include_str!("../../../assets/worksheet.css");
const BLANK: &str = "____________";

/// `name` tells the sheet from the others of its class.
pub fn sheet(exercise: &Exercise, name: &str) -> String {
    let body = format!("<p>Name: {}</p>\n{}", BLANK.repeat(4), Paper { exercise, has_answers: false }.parts());
    page(&format!("Channel assignment: {name}"), "sheet", &body)
}

pub fn key(exercise: &Exercise, name: &str) -> String {
    page(&format!("Answer key: {name}"), "key", &Paper { exercise, has_answers: true }.parts())
}

/// A row for each sheet, under its name.
pub fn marking(sheets: &[(String, &Sheet)]) -> String {
    let headings = ["sheet", "seed", "span_assigned", "span_compressed", "span", "y", "plan"];
    let mut rows = vec![headings.map(str::to_owned).to_vec()];
    for (name, Sheet { seed, exercise }) in sheets {
        let end = exercise.end();
        let mut row = vec![name.clone(), seed.to_string()];
        for moment in [&exercise.after(Phase::Assignment), &exercise.after(Phase::Compression), &end] {
            row.push(moment.step().score.span.to_string());
        }
        row.push(format!("{:.2}", end.step().score.y));
        row.push(spreadsheet::guarded(&plan_in_words(exercise)));
        rows.push(row);
    }
    spreadsheet::csv(rows)
}

/// "A: 0 5; B: 2".
fn plan_in_words(exercise: &Exercise) -> String {
    let plan = exercise.end().plan();
    let mut cells = Vec::new();
    for cell in exercise.cells() {
        cells.push(format!("{}: {}", exercise.instance().short_name(cell), spaced(&plan.channels()[cell.index()])));
    }
    cells.join("; ")
}

struct Paper<'a> {
    exercise: &'a Exercise,
    has_answers: bool,
}

impl Paper<'_> {
    fn parts(&self) -> String {
        let options = &self.exercise.recipe().options;
        let mut parts = vec![("Ordering", self.ordering()), ("Assignment", self.assignment())];
        if options.runs(Part::Compression) {
            parts.push(("Compression", self.compression()));
        }
        if options.runs(Part::Smoothing) {
            parts.push(("Smoothing", self.smoothing()));
        }
        let mut html = self.network();
        for (number, (title, contents)) in (1..).zip(parts) {
            let class = title.to_lowercase();
            html += &format!("<section class=\"{class}\">\n<h2>{number}. {title}</h2>\n{contents}</section>\n");
        }
        // A marker looks for the outcome first.
        if self.has_answers { self.final_plan() + &html } else { html + &self.final_plan() }
    }

    /// A computed layout would suggest distances that mean nothing.
    fn network(&self) -> String {
        if self.has_answers {
            return String::new();
        }
        let start = Snapshot::of(self.exercise.start.at(0));
        let is_laid_out = start.layout.grid().is_some() && !start.layout.is_computed();
        let map = if is_laid_out { map::cells(&start, &Scene::of(&start).map()).inline() } else { String::new() };
        let separations = self.table(&tables::separations(self.exercise));
        format!("<div class=\"network\">{map}{separations}</div>\n{}", self.rule(rules::TERMS))
    }

    fn ordering(&self) -> String {
        let calls = self.exercise.start.order().calls();
        let order: Vec<String> = calls.iter().map(|&call| self.exercise.instance().call_name(call)).collect();
        let order = escaped(&order.join(", "));
        let degrees = self.table(&tables::degrees(self.exercise));
        format!("{}{degrees}<p>On this sheet the order is: <b>{order}</b>.</p>\n", self.rule(rules::ORDERING))
    }

    fn assignment(&self) -> String {
        let rule = self.rule(&rules::assignment(&self.exercise.recipe().options));
        rule + &self.table(&tables::placings(self.exercise)) + &self.plan(Phase::Assignment)
    }

    fn compression(&self) -> String {
        let rule = rules::compression(self.exercise);
        if self.exercise.rounds.is_empty() {
            return format!("<p>{rule}</p>\n");
        }
        self.rule(&rule) + &self.table(&tables::rounds(self.exercise)) + &self.plan(Phase::Compression)
    }

    fn smoothing(&self) -> String {
        self.rule(rules::SMOOTHING) + &self.table(&tables::passes(self.exercise))
    }

    fn final_plan(&self) -> String {
        let end = self.exercise.end();
        let reused = self.blank(&reused_channels(&end), 4);
        let mut html =
            format!("{}<p class=\"score\">Channels that cells share: {reused}</p>\n", self.score("At the end", &end));
        if self.has_answers {
            html += &format!("<p>The final plan: {}</p>\n", self.blank(&plan_in_words(self.exercise), 0));
        }
        html
    }

    fn plan(&self, phase: Phase) -> String {
        let task = self.rule("Mark each call on its channel, by its number in its cell.");
        let grid = self.table(&tables::grid(self.exercise, phase));
        task + &grid + &self.score(&format!("After {}", phase.name()), &self.exercise.after(phase))
    }

    fn score(&self, when: &str, plan: &Moment) -> String {
        let sum: Channel = plan.channels.iter().flatten().sum();
        let score = plan.step().score;
        let span = self.blank(&score.span.to_string(), 1);
        let y = self.blank(&format!("{sum} / {} = {:.2}", plan.channels.len(), score.y), 2);
        format!("<p class=\"score\">{when}: span {span}, Y {y}</p>\n")
    }

    fn rule(&self, markup: &str) -> String {
        if self.has_answers { String::new() } else { format!("<p>{markup}</p>\n") }
    }

    fn table(&self, table: &Table) -> String {
        table.html(self.has_answers)
    }

    fn blank(&self, answer: &str, length: usize) -> String {
        if self.has_answers {
            format!("<span class=\"answer\">{}</span>", escaped(answer))
        } else {
            BLANK.repeat(length)
        }
    }
}

/// "0 by A and F; 4 by B and D".
fn reused_channels(end: &Moment) -> String {
    let name = |&(_, call): &(Channel, CallId)| end.instance().short_name(end.problem().cell_of(call));
    let mut entries = Vec::new();
    for sharers in end.rising().chunk_by(|a, b| a.0 == b.0).filter(|sharers| sharers.len() > 1) {
        let mut names: Vec<String> = sharers.iter().map(name).collect();
        names.sort();
        entries.push(format!("{} by {}", sharers[0].0, listed(&names)));
    }
    if entries.is_empty() { "none".to_owned() } else { entries.join("; ") }
}

fn page(title: &str, class: &str, body: &str) -> String {
    let title = escaped(title);
    format!(
        "<!doctype html>\n<html lang=\"en\">\n<head><meta charset=\"utf-8\"><title>{title}</title>\n\
         <style>\n{STYLE}</style></head>\n<body class=\"{class}\">\n<h1>{title}</h1>\n{body}</body>\n</html>\n"
    )
}
