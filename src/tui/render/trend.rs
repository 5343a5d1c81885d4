//! The span and Y through the current phase, as two small lines.

use ratatui::layout::Constraint::Fill;
use ratatui::layout::{Layout, Rect};
use ratatui::style::Style;
use ratatui::text::Span;

use super::painter::{Painter, take_left};
use super::plot::step_line;
use crate::scene::trend::Trend;

const TALLEST: u16 = 8;

pub fn draw(painter: &mut Painter<'_>, area: Rect, [span, y]: &[Trend; 2]) {
    let area = Rect { height: area.height.min(2 * TALLEST), ..area };
    let [first, second] = match area.height {
        ..3 => return,
        3..8 => Layout::horizontal([Fill(1); 2]).spacing(1).areas(area),
        _ => Layout::vertical([Fill(1); 2]).areas(area),
    };
    let remark = if first.width > 30 { " in this phase" } else { "" };
    line(painter, first, &format!("Span{remark}"), span, 0, painter.theme.accent);
    line(painter, second, &format!("Y{remark}"), y, if y.high - y.low < 1.0 { 2 } else { 1 }, painter.theme.cool);
}

fn line(painter: &mut Painter<'_>, area: Rect, title: &str, trend: &Trend, decimals: usize, style: Style) {
    let mut plot = painter.panel(area, title, None);
    let [high, low] = [trend.high, trend.low].map(|value| format!("{value:.decimals$}"));
    let axis = take_left(&mut plot, high.len() as u16 + 2);
    let last_row = i32::from(plot.height) - 1;
    let row_of = |value: f64| match trend.high - trend.low {
        0.0 => last_row / 2,
        range => ((trend.high - value) / range * f64::from(last_row)).round() as i32,
    };
    for (value, text) in [(trend.low, low), (trend.high, high)] {
        painter.put_right(
            Rect { width: axis.width.saturating_sub(1), ..axis },
            row_of(value),
            Span::styled(text, painter.theme.dim),
        );
    }
    let width = usize::from(plot.width);
    let columns = (trend.values.len() * width).div_ceil(trend.length).min(width);
    let mut before = row_of(trend.values[0]);
    for column in 0..columns {
        let index = if column + 1 == columns { usize::MAX } else { column * trend.length / width };
        let row = row_of(trend.values[index.min(trend.values.len() - 1)]);
        step_line(painter, plot, column as i32, [before, row], style);
        before = row;
    }
}
