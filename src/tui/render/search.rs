//! The Search view: the spread of spans over seeds, and the best span against time.

use std::ops::Range;

use ratatui::layout::Constraint::Fill;
use ratatui::layout::{Layout, Rect};
use ratatui::style::Style;
use ratatui::text::Span;

use super::areas::{indented, left_part, take_bottom, take_top};
use super::curve;
use super::painter::Painter;
use super::plot::{Scale, bar, step_line};
use super::text::wrapped;
use crate::model::text::counted;
use crate::model::{Objective, Verdict};
use crate::scene::{Findings, Snapshot, Target};
use crate::search::{Aim, Progress};
use crate::teach::lesson::Spot;
use crate::tui::theme::BOLD;

/// Columns to the left of a plot, for the numbers of its scale.
const GUTTER: u16 = 6;
const WIDEST_INVITATION: u16 = 70;
const WIDEST_BAR: u32 = 6;
/// In seconds. A logarithmic scale cannot start at 0.
const EARLIEST_TIME: f64 = 1e-5;
const HALF_LEGEND: i32 = 11;

const INVITATION: &str = "\nPress s to run the algorithm with many seeds, and then to refine \
                          the best plan by a search of ours, until it is proven the best.\n\n\
                          It runs in the background, so you can go on stepping.";

pub fn draw(painter: &mut Painter<'_>, area: Rect, snapshot: &Snapshot) {
    let Some(findings) = &snapshot.findings else {
        draw_message(painter, area, INVITATION, WIDEST_INVITATION);
        return;
    };
    if let Some(best) = &findings.progress.best
        && best.unserved > 0
    {
        let left_out = counted(best.unserved, "call");
        let text =
            format!("\nThe fullest plan found leaves out {left_out}. {}", hope_of_whole_plan(snapshot, findings));
        draw_message(painter, area, &text, u16::MAX);
        return;
    }
    if findings.aim == Aim::Interference {
        curve::draw_cooling(painter, area, findings, snapshot.now.instance().interference_name());
        return;
    }
    if findings.progress.runs == 0 {
        // The search has started from a plan, and runs no seeds.
        draw_descent(painter, area, findings, snapshot);
        return;
    }
    let [spread, descent] = Layout::vertical([Fill(1); 2]).areas(area);
    draw_spread(painter, spread, &findings.progress, snapshot.top_bound.top, snapshot.bounded().name());
    draw_descent(painter, descent, findings, snapshot);
}

fn draw_message(painter: &mut Painter<'_>, area: Rect, text: &str, widest: u16) {
    let inside = indented(painter.panel(area, "Search", Some(Spot::View)));
    let width = inside.width.saturating_sub(1).min(widest);
    painter.paragraph(inside, &wrapped(text, width), Style::new());
}

fn hope_of_whole_plan(snapshot: &Snapshot, findings: &Findings) -> String {
    if snapshot.top_bound.is_impossible() {
        let explanation = snapshot.top_bound.explanation(snapshot.now.instance()).join("\n");
        format!("No plan serves every call.\n\n{explanation}")
    } else if findings.allowed.is_some() {
        "The search for a whole plan goes on.".to_owned()
    } else {
        "A whole plan was neither found nor ruled out. Try :search 60.".to_owned()
    }
}

fn plot_in(area: Rect) -> Rect {
    Rect { x: area.x + GUTTER, width: area.width.saturating_sub(GUTTER + 1), ..area }
}

fn draw_tick(painter: &mut Painter<'_>, area: Rect, row: i32, number: String, style: Style) {
    painter.put_right(left_part(area, GUTTER - 1), row, Span::styled(number, style));
}

/// The bars of the spread, which start at the bound.
struct Histogram {
    bound: u32,
    bars: u32,
    spans_per_bar: u32,
    bar_width: u32,
}

impl Histogram {
    fn new(bound: u32, worst: u32, columns: u32) -> Self {
        let spans = worst.saturating_sub(bound) + 1;
        let spans_per_bar = spans.div_ceil(columns);
        let bar_width = (columns / spans).clamp(1, WIDEST_BAR);
        Self { bound, bars: spans.div_ceil(spans_per_bar), spans_per_bar, bar_width }
    }

    fn spans_of(&self, bar: u32) -> Range<u32> {
        let first = self.bound + bar * self.spans_per_bar;
        first..first + self.spans_per_bar
    }

    fn runs_in(&self, bar: u32, progress: &Progress) -> u64 {
        progress.by_top.range(self.spans_of(bar)).map(|(_, pile)| pile.runs).sum()
    }

    fn best_seed_in(&self, bar: u32, progress: &Progress) -> Option<u64> {
        let (_, pile) = progress.by_top.range(self.spans_of(bar)).next()?;
        let (_, seed) = pile.best;
        Some(seed)
    }

    fn draw_bars(&self, painter: &mut Painter<'_>, area: Rect, progress: &Progress) {
        let theme = painter.theme;
        let plot = plot_in(area);
        let counts: Vec<u64> = (0..self.bars).map(|index| self.runs_in(index, progress)).collect();
        let most = counts.iter().copied().max().unwrap_or(1);
        let scale = Scale { low: 0.0, high: most as f64, rows: plot.height };
        draw_tick(painter, area, 0, most.to_string(), theme.dim);
        for row in 0..i32::from(plot.height) {
            painter.glyph(plot, 0, row, '│', theme.good);
        }
        let solid_width = (self.bar_width as i32 - 1).max(1);
        for (index, &count) in (0..).zip(&counts) {
            let start = (index * self.bar_width) as i32;
            for column in start..start + solid_width {
                bar(painter, plot, column, scale.eighths(count as f64), theme.accent);
            }
            if let Some(seed) = self.best_seed_in(index, progress) {
                let strip = Rect { x: plot.x + start as u16, width: self.bar_width as u16, ..plot };
                painter.clickable(strip, Target::Seed(seed));
            }
        }
    }

    fn draw_labels(&self, painter: &mut Painter<'_>, area: Rect, worst: u32) {
        let bars_per_label = (worst.to_string().len() as u32 + 1).div_ceil(self.bar_width);
        for index in (0..self.bars).step_by(bars_per_label as usize) {
            let start = index * self.bar_width;
            let label = self.spans_of(index).start.to_string();
            if start as usize + label.len() <= area.width.into() {
                let style = if index == 0 { painter.theme.good } else { painter.theme.dim };
                painter.put(area, start as i32, 0, Span::styled(label, style));
            }
        }
    }
}

fn draw_spread(painter: &mut Painter<'_>, area: Rect, progress: &Progress, bound: u32, aim: &str) {
    let measures = if aim == "top" { "Tops" } else { "Spans" };
    let title = format!("{measures} of {}", counted(progress.runs, "seed"));
    let mut inside = painter.panel(area, &title, Some(Spot::View));
    painter.aside(area, &title, &format!("the bound is {bound}"));
    let labels = plot_in(take_bottom(&mut inside, 1));
    let plot = plot_in(inside);
    let Some(&worst) = progress.by_top.keys().next_back() else { return };
    if plot.is_empty() {
        return;
    }
    let histogram = Histogram::new(bound, worst, plot.width.into());
    histogram.draw_bars(painter, inside, progress);
    histogram.draw_labels(painter, labels, worst);
}

fn draw_descent(painter: &mut Painter<'_>, area: Rect, findings: &Findings, snapshot: &Snapshot) {
    let mut inside = painter.panel(area, &format!("Best {} against time", snapshot.bounded().name()), None);
    let status = take_top(&mut inside, 1);
    let labels = plot_in(take_bottom(&mut inside, 1));
    let Some(descent) = Descent::of(findings, snapshot.top_bound.top) else { return };
    descent.draw_status(painter, status, snapshot.bounded());
    descent.draw_plot(painter, inside);
    descent.draw_labels(painter, labels);
}

/// How the best span has come down.
struct Descent<'a> {
    findings: &'a Findings,
    bound: u32,
    first: u32,
    best: u32,
    /// Anything lower came from refinement.
    best_of_seeds: u32,
    start_seconds: f64,
    end_seconds: f64,
}

impl<'a> Descent<'a> {
    fn of(findings: &'a Findings, bound: u32) -> Option<Self> {
        let progress = &findings.progress;
        let &(first_time, first) = progress.history.first()?;
        let &(_, best) = progress.history.last()?;
        let best_of_seeds = progress.by_top.keys().next().copied().unwrap_or(first);
        let end_seconds = findings.elapsed.as_secs_f64();
        let start_seconds = first_time.as_secs_f64().clamp(EARLIEST_TIME, end_seconds.max(EARLIEST_TIME));
        Some(Self { findings, bound, first, best, best_of_seeds, start_seconds, end_seconds })
    }

    fn draw_status(&self, painter: &mut Painter<'_>, area: Rect, objective: Objective) {
        let verdict = Verdict::Whole { value: objective.value(self.best, self.best, || 0.0), bound: Some(self.bound) };
        let style = if verdict.is_optimal() { painter.theme.good.patch(BOLD) } else { BOLD };
        let verdict = Span::styled(format!("best {verdict}"), style);
        let state = Span::styled(format!(" · {}", self.state()), painter.theme.dim);
        painter.put(area, 1, 0, vec![verdict, state]);
    }

    fn state(&self) -> String {
        let progress = &self.findings.progress;
        let seconds = self.end_seconds;
        let mut state = match self.findings.allowed {
            Some(allowed) => format!("searching, {seconds:.1} of {} s", allowed.as_secs()),
            None => format!("ended in {seconds:.2} s"),
        };
        if progress.top_bound.is_searched_for() {
            state += " · see :why bound";
        } else if progress.is_beyond_proof {
            state += " · too large for a proof";
        }
        state
    }

    /// Most gains come early, so time runs on a logarithmic scale.
    fn span_at(&self, column: u16, columns: u16) -> u32 {
        if column + 1 == columns {
            return self.best;
        }
        let share = f64::from(column + 1) / f64::from(columns);
        let seconds = self.start_seconds * (self.end_seconds / self.start_seconds).powf(share);
        let latest = self.findings.progress.history.iter().rfind(|(time, _)| time.as_secs_f64() <= seconds);
        latest.map_or(self.first, |&(_, span)| span)
    }

    fn draw_plot(&self, painter: &mut Painter<'_>, area: Rect) {
        let theme = painter.theme;
        let plot = plot_in(area);
        let scale = Scale { low: f64::from(self.bound) - 0.5, high: self.first.into(), rows: plot.height };
        let row_of = |span: u32| scale.row_of(span.into());
        painter.put(plot, 0, row_of(self.bound), Span::styled("╌".repeat(plot.width.into()), theme.good));
        let mut before = self.first;
        for column in 0..plot.width {
            let span = self.span_at(column, plot.width);
            let style = if span < self.best_of_seeds { theme.cool.patch(BOLD) } else { theme.accent };
            step_line(painter, plot, column.into(), row_of(before), row_of(span), style);
            before = span;
        }
        for (span, style) in [(self.first, theme.dim), (self.best, BOLD), (self.bound, theme.good)] {
            draw_tick(painter, area, row_of(span), format!("{span:>5}"), style);
        }
    }

    fn draw_labels(&self, painter: &mut Painter<'_>, area: Rect) {
        let theme = painter.theme;
        painter.put(area, 0, 0, Span::styled(format!("{:.1} ms", self.start_seconds * 1e3), theme.dim));
        painter.put_right(area, 0, Span::styled(format!("{:.2} s", self.end_seconds), theme.dim));
        let start = if self.findings.progress.runs == 0 { "━ start " } else { "━ seeds " };
        let seeds = Span::styled(start, theme.accent);
        let refined = Span::styled(format!("━ refined <{}", self.best_of_seeds), theme.cool);
        painter.put(area, i32::from(area.width / 2) - HALF_LEGEND, 0, vec![seeds, refined]);
    }
}
