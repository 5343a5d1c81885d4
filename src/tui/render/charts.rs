//! Span and Y over the run: above for all of it, and below close up on its last phases.

use ratatui::layout::Constraint::Fill;
use ratatui::layout::{Layout, Rect};
use ratatui::style::Style;
use ratatui::text::Span;

use super::areas::{left_part, take_bottom};
use super::axis::{self, Column, Shares};
use super::painter::Painter;
use super::plot::{Scale, step_line};
use crate::engine::Phase;
use crate::teach::lesson::Spot;
use crate::timeline::{Moment, Step, Timeline};

const ALL_MOVES: Shares = &[(Phase::Assignment, 60), (Phase::Compression, 18), (Phase::Smoothing, 22)];
const CLOSE_UP: Shares = &[(Phase::Assignment, 10), (Phase::Compression, 45), (Phase::Smoothing, 45)];

const HEIGHT_WITH_TICKS: u16 = 3;
const HEIGHT_WITH_PHASE_NAMES: u16 = 6;
/// The widths from which the phases after assignment have their own names, cut or whole.
const WIDTH_WITH_CUT_NAMES: u16 = 36;
const WIDTH_WITH_NAMES: u16 = 54;
const CLOSE_UP_WIDTH_WITH_NAMES: u16 = 20;
const DIGITS_OF_VIOLATIONS: u16 = 4;
/// As the last step to chart: all of them.
const WHOLE_RUN: usize = usize::MAX;

/// What is charted.
#[derive(Clone, Copy)]
pub struct Runs<'a> {
    pub now: &'a Moment,
    pub compared: Option<&'a Moment>,
    /// On the span, if that is what counts.
    pub bound: Option<u32>,
}

#[derive(Clone, Copy, PartialEq)]
enum Measure {
    Span,
    Y,
    Violations,
}

/// A value for each column that has one.
type Series = Vec<Option<f64>>;

pub fn draw(painter: &mut Painter<'_>, area: Rect, runs: Runs<'_>) {
    let [upper, lower] = Layout::vertical([Fill(1); 2]).areas(area);
    if runs.now.timeline.recipe.origin.log().is_some() {
        Chart { runs, measure: Measure::Span, is_close_up: false }.draw(painter, upper);
        Chart { runs, measure: Measure::Violations, is_close_up: false }.draw(painter, lower);
        return;
    }
    for (row, is_close_up) in [(upper, false), (lower, true)] {
        let [left, right] = Layout::horizontal([Fill(1); 2]).spacing(1).areas(row);
        Chart { runs, measure: Measure::Span, is_close_up }.draw(painter, left);
        Chart { runs, measure: Measure::Y, is_close_up }.draw(painter, right);
    }
}

struct Chart<'a> {
    runs: Runs<'a>,
    measure: Measure,
    is_close_up: bool,
}

impl Chart<'_> {
    fn draw(&self, painter: &mut Painter<'_>, panel: Rect) {
        let theme = painter.theme;
        let now = self.runs.now;
        let mut area = self.draw_title(painter, panel);
        let has_names = area.height >= HEIGHT_WITH_PHASE_NAMES;
        let names = take_bottom(&mut area, u16::from(has_names));
        let has_ticks = area.height >= HEIGHT_WITH_TICKS;
        let gutter = if has_ticks { self.gutter() } else { 1 };
        let plot_area = Rect { x: area.x + gutter, width: area.width.saturating_sub(gutter), ..area };

        let own = self.series(&now.timeline, plot_area.width, now.index);
        let other = match self.runs.compared {
            Some(compared) => self.series(&compared.timeline, plot_area.width, WHOLE_RUN),
            None => Series::new(),
        };
        let plot = Plot { area: plot_area, scale: self.scale(plot_area, &other) };
        plot.draw_dots(painter, &other, theme.other);
        let style = match self.measure {
            Measure::Span => theme.accent,
            Measure::Y => theme.cool,
            Measure::Violations => theme.bad,
        };
        plot.draw_line(painter, &own, style);
        if let Some(bound) = self.drawn_bound() {
            plot.draw_bound(painter, bound, &own, &other);
        }
        if has_ticks {
            self.draw_ticks(painter, left_part(area, gutter - 1), &plot.scale);
        }
        self.draw_phase_names(painter, Rect { x: plot_area.x, width: plot_area.width, ..names });
    }

    /// Gives the area under it.
    fn draw_title(&self, painter: &mut Painter<'_>, panel: Rect) -> Rect {
        let title = match self.measure {
            Measure::Span if self.is_close_up => "Span, close up",
            Measure::Y if self.is_close_up => "Y, close up",
            Measure::Violations => "Violations",
            Measure::Span => "Span",
            Measure::Y => "Y, the mean channel",
        };
        let spot = if self.is_close_up { Some(Spot::View) } else { None };
        let inside = painter.panel(panel, title, spot);
        if self.runs.compared.is_some() {
            painter.aside(panel, title, "• other run");
        }
        inside
    }

    fn shares(&self) -> Shares {
        if self.is_close_up { CLOSE_UP } else { ALL_MOVES }
    }

    fn has_decimal(&self) -> bool {
        self.measure == Measure::Y && self.is_close_up
    }

    /// Columns for the ticks, with a space on either side.
    fn gutter(&self) -> u16 {
        let mut digits = self.runs.now.timeline.peak().to_string().len() as u16;
        if self.runs.now.timeline.recipe.origin.log().is_some() {
            digits = digits.max(DIGITS_OF_VIOLATIONS);
        }
        let decimal = if self.has_decimal() { 2 } else { 0 };
        digits + decimal + 2
    }

    fn bound(&self) -> Option<f64> {
        match self.measure {
            Measure::Span => self.runs.bound.map(f64::from),
            Measure::Y | Measure::Violations => None,
        }
    }

    /// Far from close up, the bound would share a row with values well above it.
    fn drawn_bound(&self) -> Option<f64> {
        if self.is_close_up { self.bound() } else { None }
    }

    /// As far as step `until`.
    fn series(&self, timeline: &Timeline, width: u16, until: usize) -> Series {
        let columns = axis::columns(timeline, self.shares(), width);
        columns.iter().map(|column| self.value(timeline, column, until)).collect()
    }

    fn value(&self, timeline: &Timeline, column: &Column, until: usize) -> Option<f64> {
        let mut steps = column.steps.clone();
        // A close-up shows only the end of assignment.
        if self.is_close_up && column.phase == Phase::Assignment {
            let last = timeline.steps_of(column.phase).next_back()?;
            steps = last..last + 1;
        }
        if steps.is_empty() || steps.start > until {
            return None;
        }
        let Step { score, violations, .. } = timeline.steps()[until.min(steps.end - 1)];
        match self.measure {
            Measure::Span => Some(score.span.into()),
            Measure::Y => Some(score.y),
            Measure::Violations => Some(violations as f64),
        }
    }

    /// For the whole of both runs, so that it keeps still from step to step.
    fn scale(&self, plot: Rect, other: &Series) -> Scale {
        let mut values = self.series(&self.runs.now.timeline, plot.width, WHOLE_RUN);
        values.extend(other);
        values.push(self.bound());
        let mut least = f64::MAX;
        let mut high: f64 = 1.0;
        for value in values.into_iter().flatten() {
            least = least.min(value);
            high = high.max(value);
        }
        let sixth = (high - least) / 6.0;
        let margin = match self.measure {
            Measure::Span | Measure::Violations => sixth.ceil().max(1.0),
            Measure::Y => sixth.max(0.1),
        };
        let low = if self.is_close_up { (least.min(high) - margin).max(0.0) } else { 0.0 };
        Scale { low, high, rows: plot.height }
    }

    fn draw_ticks(&self, painter: &mut Painter<'_>, area: Rect, scale: &Scale) {
        let theme = painter.theme;
        let decimals = usize::from(self.has_decimal());
        let tick = |value: f64, style: Style| Span::styled(format!("{value:.decimals$}"), style);
        painter.put_right(area, i32::from(area.height) - 1, tick(scale.low, theme.dim));
        painter.put_right(area, 0, tick(scale.high, theme.dim));
        if let Some(bound) = self.drawn_bound() {
            painter.put_right(area, scale.row_of(bound), tick(bound, theme.good));
        }
    }

    fn draw_phase_names(&self, painter: &mut Painter<'_>, area: Rect) {
        for (place, column) in (0..).zip(axis::columns(&self.runs.now.timeline, self.shares(), area.width)) {
            if column.starts_phase {
                let name = self.phase_name(column.phase, area.width);
                painter.put(area, place, 0, Span::styled(name, painter.theme.dim));
            }
        }
    }

    fn phase_name(&self, phase: Phase, width: u16) -> &'static str {
        let has_whole_names = width >= if self.is_close_up { CLOSE_UP_WIDTH_WITH_NAMES } else { WIDTH_WITH_NAMES };
        let has_own_names = self.is_close_up || width >= WIDTH_WITH_CUT_NAMES;
        match phase {
            Phase::Assignment if self.is_close_up => "",
            Phase::Assignment if !self.runs.now.timeline.recipe.origin.is_greedy() => "",
            Phase::Compression if !has_own_names => "rest",
            Phase::Smoothing if !has_own_names => "",
            Phase::Compression if !has_whole_names => "compr",
            _ => axis::short_name(phase),
        }
    }
}

struct Plot {
    area: Rect,
    scale: Scale,
}

impl Plot {
    fn row_at(&self, series: &Series, column: usize) -> Option<i32> {
        let value = (*series.get(column)?)?;
        Some(self.scale.row_of(value))
    }

    fn draw_dots(&self, painter: &mut Painter<'_>, series: &Series, style: Style) {
        for column in 0..series.len() {
            if let Some(row) = self.row_at(series, column) {
                painter.glyph(self.area, column as i32, row, '•', style);
            }
        }
    }

    fn draw_line(&self, painter: &mut Painter<'_>, series: &Series, style: Style) {
        let mut before = None;
        for column in 0..series.len() {
            let row = self.row_at(series, column);
            if let Some(row) = row {
                step_line(painter, self.area, column as i32, before.unwrap_or(row), row, style);
            }
            before = row;
        }
    }

    /// A dashed line, which gives way to both runs.
    fn draw_bound(&self, painter: &mut Painter<'_>, bound: f64, own: &Series, other: &Series) {
        let row = self.scale.row_of(bound);
        for column in 0..own.len() {
            let is_taken = self.row_at(own, column) == Some(row) || self.row_at(other, column) == Some(row);
            if !is_taken {
                painter.glyph(self.area, column as i32, row, '╌', painter.theme.good);
            }
        }
    }
}
