//! The span and Y through the current phase, as two small lines.

use ratatui::layout::Constraint::Fill;
use ratatui::layout::{Layout, Rect};
use ratatui::style::Style;
use ratatui::text::Span;

use super::areas::{narrowed, take_left};
use super::painter::Painter;
use super::plot::step_line;
use crate::scene::trend::Trend;

const LOWEST: u16 = 3;
const TALLEST: u16 = 8;
/// From this height up, one line is above the other.
const HEIGHT_TO_STACK: u16 = 8;
const WIDTH_WITH_REMARK: u16 = 31;

pub struct Trends {
    pub span: Trend,
    pub y: Trend,
}

pub fn draw(painter: &mut Painter<'_>, area: Rect, Trends { span, y }: &Trends) {
    let area = Rect { height: area.height.min(2 * TALLEST), ..area };
    let [first, second] = match area.height {
        ..LOWEST => return,
        LOWEST..HEIGHT_TO_STACK => Layout::horizontal([Fill(1); 2]).spacing(1).areas(area),
        _ => Layout::vertical([Fill(1); 2]).areas(area),
    };
    let remark = if first.width >= WIDTH_WITH_REMARK { " in this phase" } else { "" };
    let y_decimals = if y.high - y.low < 1.0 { 2 } else { 1 };
    draw_line(painter, first, &format!("Span{remark}"), span, 0, painter.theme.accent);
    draw_line(painter, second, &format!("Y{remark}"), y, y_decimals, painter.theme.cool);
}

fn draw_line(painter: &mut Painter<'_>, area: Rect, title: &str, trend: &Trend, decimals: usize, style: Style) {
    let mut plot = painter.panel(area, title, None);
    let number = |value: f64| format!("{value:.decimals$}");
    let axis = narrowed(take_left(&mut plot, number(trend.high).len() as u16 + 2));
    for value in [trend.low, trend.high] {
        painter.put_right(axis, row_of(trend, value, plot), Span::styled(number(value), painter.theme.dim));
    }

    // The plot is as wide as the whole phase, so the line grows as the phase goes on.
    let width = usize::from(plot.width);
    let columns = (trend.values.len() * width).div_ceil(trend.length).min(width);
    let mut before = row_of(trend, trend.values[0], plot);
    let latest = trend.values.len() - 1;
    for column in 0..columns {
        let index = if column + 1 == columns { latest } else { latest.min(column * trend.length / width) };
        let row = row_of(trend, trend.values[index], plot);
        step_line(painter, plot, column as i32, before, row, style);
        before = row;
    }
}

fn row_of(trend: &Trend, value: f64, plot: Rect) -> i32 {
    let last_row = i32::from(plot.height) - 1;
    let range = trend.high - trend.low;
    if range == 0.0 {
        return last_row / 2;
    }
    ((trend.high - value) / range * f64::from(last_row)).round() as i32
}
