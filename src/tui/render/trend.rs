//! The span and Y as two lines over the timeline, or for a log the span and the violations. They end at the cursor, and
//! are scaled to the steps so far, so that they tell nothing of what is to come.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Span;

use super::painter::Painter;
use super::plot::{self, DOTS_IN_A_ROW};
use super::timeline::Bar;
use crate::timeline::{Moment, Step};

type Measure = fn(&Step) -> f64;

const SPAN: Measure = |step| step.score.span.into();
const Y: Measure = |step| step.score.y;
const VIOLATIONS: Measure = |step| step.violations as f64;

/// `area` starts where the timeline's bar does.
pub fn draw(painter: &mut Painter<'_>, area: Rect, bar: &Bar, now: &Moment) {
    let steps = steps_by_column(bar, now);
    let Some(&(last_column, latest)) = steps.last() else { return };
    let theme = painter.theme;
    let greatest = |measure: Measure| steps.iter().map(|(_, step)| measure(step)).fold(1.0, f64::max);
    let span = Chart { area, steps: &steps, measure: SPAN, greatest: greatest(SPAN).max(greatest(Y)) };
    let (other, name, style) = if now.timeline.recipe.origin.log().is_some() {
        // Its peak stays under the span's, which would hide it.
        (Chart { measure: VIOLATIONS, greatest: 1.5 * greatest(VIOLATIONS), ..span }, "violations", theme.bad)
    } else {
        (Chart { measure: Y, ..span }, "Y", theme.cool)
    };
    other.draw_line(painter, style);
    span.draw_line(painter, theme.accent);

    let [mut span_row, mut other_row] = [span, other].map(|chart| chart.row_of(latest));
    if span_row == other_row && other_row == 0 {
        other_row += 1;
    } else if span_row == other_row {
        span_row -= 1;
    }
    painter.put(area, last_column + 2, span_row, Span::styled("span", theme.accent));
    painter.put(area, last_column + 2, other_row, Span::styled(name, style));
}

/// From the first call that is placed up to the cursor.
fn steps_by_column<'a>(bar: &Bar, now: &'a Moment) -> Vec<(i32, &'a Step)> {
    let Some(cursor) = bar.cursor else { return Vec::new() };
    let mut steps = Vec::new();
    for (place, column) in bar.columns[..=cursor].iter().enumerate() {
        let index = column.steps.end.saturating_sub(1);
        let step = if place == cursor || index >= now.index { now.step() } else { &now.timeline.steps()[index] };
        if step.placed > 0 {
            steps.push((place as i32, step));
        }
    }
    steps
}

#[derive(Clone, Copy)]
struct Chart<'a> {
    area: Rect,
    steps: &'a [(i32, &'a Step)],
    measure: Measure,
    greatest: f64,
}

impl Chart<'_> {
    /// Counted from the top.
    fn dot_of(&self, step: &Step) -> u32 {
        let last_dot = (DOTS_IN_A_ROW * u32::from(self.area.height)).saturating_sub(1);
        ((1.0 - (self.measure)(step) / self.greatest) * f64::from(last_dot)).round() as u32
    }

    fn row_of(&self, step: &Step) -> i32 {
        (self.dot_of(step) / DOTS_IN_A_ROW) as i32
    }

    fn draw_line(&self, painter: &mut Painter<'_>, style: Style) {
        let mut before = None;
        for &(column, step) in self.steps {
            let dot = self.dot_of(step);
            let from = before.unwrap_or(dot);
            let rise: Vec<u32> = (dot.min(from)..=dot.max(from)).collect();
            plot::dotted_column(painter, self.area, column, &rise, dot, style);
            before = Some(dot);
        }
    }
}
