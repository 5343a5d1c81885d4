//! Span and Y over the run, and what each phase gained.

use ratatui::layout::Constraint::Fill;
use ratatui::layout::{Layout, Rect};
use ratatui::text::Span;

use super::painter::{Painter, indented, take_bottom};
use super::plot::{Scale, step_line};
use super::timeline::{Column, Shares, axis};
use crate::engine::Phase;
use crate::model::Score;
use crate::teach::lesson::Spot;
use crate::timeline::{Moment, Timeline};

const ALL_MOVES: Shares = &[(Phase::Assignment, 60), (Phase::Compression, 18), (Phase::Smoothing, 22)];
const CLOSE_UP: Shares = &[(Phase::Assignment, 10), (Phase::Compression, 45), (Phase::Smoothing, 45)];

/// What is charted.
#[derive(Clone, Copy)]
pub struct Series<'a> {
    pub now: &'a Moment,
    pub compared: Option<&'a Moment>,
    pub bound: u32,
}

#[derive(Clone, Copy, PartialEq)]
enum Measure {
    Span,
    Y,
}

impl Measure {
    fn of(self, score: Score) -> f64 {
        if self == Self::Span { score.span.into() } else { score.y }
    }
}

pub fn draw_view(painter: &mut Painter<'_>, area: Rect, runs: Series<'_>) {
    let legend = if runs.compared.is_some() { "• other run" } else { "" };
    let titles = [["Span", "Y, the mean channel"], ["Span, close up", "Y, close up"]];
    for ((row, shares), titles) in
        Layout::vertical([Fill(1); 2]).areas::<2>(area).into_iter().zip([ALL_MOVES, CLOSE_UP]).zip(titles)
    {
        let halves = Layout::horizontal([Fill(1); 2]).spacing(1).areas::<2>(row);
        for ((half, measure), title) in halves.into_iter().zip([Measure::Span, Measure::Y]).zip(titles) {
            let inside = painter.panel(half, title, Some(Spot::View).filter(|_| shares == CLOSE_UP));
            painter.aside(half, title, legend);
            chart(painter, inside, runs, measure, shares);
        }
    }
}

/// Each column's value, as far as step `until`. A close-up shows only the end of assignment.
fn values(timeline: &Timeline, columns: &[Column], measure: Measure, shares: Shares, until: usize) -> Vec<Option<f64>> {
    let value = |column: &Column| {
        let is_summary = shares == CLOSE_UP && column.phase == Phase::Assignment;
        let steps = if is_summary {
            timeline.steps_of(column.phase).next_back().map(|last| last..last + 1)?
        } else {
            column.steps.clone()
        };
        (steps.start <= until && !steps.is_empty())
            .then(|| measure.of(timeline.steps()[until.min(steps.end - 1)].score))
    };
    columns.iter().map(value).collect()
}

fn chart(painter: &mut Painter<'_>, mut area: Rect, runs: Series<'_>, measure: Measure, shares: Shares) {
    let theme = painter.theme;
    let is_tall = area.height >= 6;
    let names = take_bottom(&mut area, is_tall.into());
    let gutter = if area.height >= 3 {
        runs.now.timeline.peak().to_string().len() as u16
            + if measure == Measure::Y && shares == CLOSE_UP { 4 } else { 2 }
    } else {
        1
    };
    let plot = Rect { x: area.x + gutter, width: area.width.saturating_sub(gutter), ..area };
    let series =
        |timeline: &Timeline, until| values(timeline, &axis(timeline, shares, plot.width), measure, shares, until);
    let other = runs.compared.as_ref().map(|other| series(&other.timeline, usize::MAX)).unwrap_or_default();
    let bound = (measure == Measure::Span).then_some(f64::from(runs.bound));
    let whole: Vec<f64> = series(&runs.now.timeline, usize::MAX)
        .into_iter()
        .chain(other.iter().copied())
        .chain([bound])
        .flatten()
        .collect();
    let (least, high) = (whole.iter().copied().fold(f64::MAX, f64::min), whole.iter().copied().fold(1.0, f64::max));
    let margin =
        if measure == Measure::Span { ((high - least) / 6.0).ceil().max(1.0) } else { ((high - least) / 6.0).max(0.1) };
    let scale = Scale {
        low: if shares == CLOSE_UP { (least.min(high) - margin).max(0.0) } else { 0.0 },
        high,
        rows: plot.height,
    };
    let (own, colour) =
        (series(&runs.now.timeline, runs.now.index), if measure == Measure::Span { theme.accent } else { theme.cool });
    let mut line = |values: &[Option<f64>], is_dotted: bool, style| {
        for (column, pair) in (0..).zip([values.first()].into_iter().flatten().chain(values).zip(values)) {
            let (before, &Some(value)) = pair else { continue };
            let rows = [before.unwrap_or(value), value].map(|value| scale.row_of(value));
            if is_dotted {
                _ = painter.glyph(plot, column, rows[1], '•', style)
            } else {
                step_line(painter, plot, column, rows, style)
            }
        }
    };
    line(&other, true, theme.other);
    line(&own, false, colour);
    // Far from close up, the bound shares a row with values well above it.
    if let Some(row) = bound.filter(|_| shares == CLOSE_UP).map(|bound| scale.row_of(bound)) {
        for column in 0..own.len() {
            let is_free = [&own, &other]
                .iter()
                .all(|values| values.get(column).copied().flatten().is_none_or(|it| scale.row_of(it) != row));
            if is_free {
                painter.glyph(plot, column as i32, row, '╌', theme.good);
            }
        }
    }
    let decimals = usize::from(measure == Measure::Y && shares == CLOSE_UP);
    let ticks = [(scale.low, i32::from(plot.height) - 1, theme.dim), (high, 0, theme.dim)]
        .into_iter()
        .chain(bound.filter(|_| shares == CLOSE_UP).map(|bound| (bound, scale.row_of(bound), theme.good)));
    for (value, row, style) in ticks.filter(|_| gutter > 1) {
        painter.put_right(
            Rect { width: (gutter - 1).min(area.width), ..area },
            row,
            Span::styled(format!("{value:.decimals$}"), style),
        );
    }
    for (place, column) in
        (0..).zip(axis(&runs.now.timeline, shares, plot.width)).filter(|(_, column)| column.starts_phase)
    {
        let name = match (plot.width, shares == CLOSE_UP, column.phase) {
            (_, true, Phase::Assignment) => "",
            (.., Phase::Assignment) if runs.now.timeline.recipe.start.is_some() => "given",
            (20.., true, phase) | (54.., _, phase) => ["", "assign", "compress", "smooth"][phase as usize],
            (36.., _, phase) | (_, true, phase) => ["", "assign", "compr", "smooth"][phase as usize],
            (.., phase) => ["", "assign", "rest", ""][phase as usize],
        };
        painter.put(Rect { x: plot.x, width: plot.width, ..names }, place, 0, Span::styled(name, theme.dim));
    }
}

pub fn draw_phase_table(painter: &mut Painter<'_>, area: Rect, now: &Moment) {
    let theme = painter.theme;
    let inside = indented(painter.panel(area, "What each phase gained", None));
    let wide = if inside.width >= 36 { 8 } else { 6 };
    painter.put(inside, 0, 0, Span::styled(format!("{:<11}{:>4}{:>11}", "", "span", "Y"), theme.dim));
    let (scores, mut before) = (now.timeline.scores_by_phase(now.index), None::<Score>);
    for (row, phase) in (1..).zip(&Phase::ALL[1..]) {
        let Some(&(_, score)) = scores.iter().find(|(reached, _)| reached == phase) else {
            painter.put(inside, 0, row, Span::styled(now.timeline.phase_name(*phase), theme.dim));
            continue;
        };
        let [span_gain, y_gain] = match before.replace(score) {
            Some(before) => {
                [format!("{:+}", i64::from(score.span) - i64::from(before.span)), format!("{:+.2}", score.y - before.y)]
            }
            None => Default::default(),
        };
        let gain = |text: String, width: usize| {
            Span::styled(format!("{text:>width$}"), if text.starts_with('-') { theme.good } else { theme.dim })
        };
        let (span, y) =
            (format!("{:<11} {:>3}", now.timeline.phase_name(*phase), score.span), format!("{:>7.2}", score.y));
        painter.put(inside, 0, row, vec![span.into(), gain(span_gain, 4), y.into(), gain(y_gain, wide)]);
    }
    let kinds = |kind| now.timeline.steps()[..=now.index].iter().filter(|step| step.event.kind() == kind).count();
    let swaps = format!("swaps held for {} of {} new tops", kinds("swap"), kinds("swap") + kinds("swaps-failed"));
    if now.step().placed > 0 && now.timeline.recipe.start.is_none() {
        painter.put(inside, 0, 4, Span::styled(swaps, theme.dim));
    }
}
