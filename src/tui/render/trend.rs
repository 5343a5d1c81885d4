//! The span and Y as two lines over the timeline. They end at the cursor, and are scaled to the steps so far, so
//! that they tell nothing of what is to come.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Span;

use super::painter::Painter;
use super::plot::{self, DOTS_IN_A_ROW};
use super::timeline::Bar;
use crate::model::Score;
use crate::timeline::Moment;

/// `area` starts where the timeline's bar does.
pub fn draw(painter: &mut Painter<'_>, area: Rect, bar: &Bar, now: &Moment) {
    let scores = scores_by_column(bar, now);
    let Some(&(last_column, latest)) = scores.last() else { return };
    let greatest = scores.iter().map(|(_, score)| score.y.max(score.span.into())).fold(1.0, f64::max);
    let chart = Chart { area, scores: &scores, greatest };
    let theme = painter.theme;
    chart.draw_line(painter, |score| score.y, theme.cool);
    chart.draw_line(painter, |score| score.span.into(), theme.accent);

    let mut span_row = chart.row_of(latest.span.into());
    let mut y_row = chart.row_of(latest.y);
    if span_row == y_row && y_row == 0 {
        y_row += 1;
    } else if span_row == y_row {
        span_row -= 1;
    }
    painter.put(area, last_column + 2, span_row, Span::styled("span", theme.accent));
    painter.put(area, last_column + 2, y_row, Span::styled("Y", theme.cool));
}

/// From the first call that is placed up to the cursor.
fn scores_by_column(bar: &Bar, now: &Moment) -> Vec<(i32, Score)> {
    let Some(cursor) = bar.cursor else { return Vec::new() };
    let mut scores = Vec::new();
    for (place, column) in bar.columns[..=cursor].iter().enumerate() {
        let index = column.steps.end.saturating_sub(1);
        let step = if place == cursor || index >= now.index { now.step() } else { &now.timeline.steps()[index] };
        if step.placed > 0 {
            scores.push((place as i32, step.score));
        }
    }
    scores
}

struct Chart<'a> {
    area: Rect,
    scores: &'a [(i32, Score)],
    greatest: f64,
}

impl Chart<'_> {
    /// Counted from the top.
    fn dot_of(&self, value: f64) -> u32 {
        let last_dot = (DOTS_IN_A_ROW * u32::from(self.area.height)).saturating_sub(1);
        ((1.0 - value / self.greatest) * f64::from(last_dot)).round() as u32
    }

    fn row_of(&self, value: f64) -> i32 {
        (self.dot_of(value) / DOTS_IN_A_ROW) as i32
    }

    fn draw_line(&self, painter: &mut Painter<'_>, measure: fn(Score) -> f64, style: Style) {
        let mut before = None;
        for &(column, score) in self.scores {
            let dot = self.dot_of(measure(score));
            let from = before.unwrap_or(dot);
            let rise: Vec<u32> = (dot.min(from)..=dot.max(from)).collect();
            plot::dotted_column(painter, self.area, column, &rise, dot, style);
            before = Some(dot);
        }
    }
}
