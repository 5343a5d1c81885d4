//! The best top that is still possible, as a line over the timeline. After assignment it is the top itself, so it ends
//! where the run does. Where only limits are known, the line is grey and the upper limit dotted.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Span;

use super::axis::Column;
use super::painter::Painter;
use super::plot::{self, DOTS_IN_A_ROW};
use crate::engine::Phase;
use crate::model::Channel;
use crate::scene::{Target, hindsight};
use crate::search::TopBound;
use crate::timeline::Timeline;
use crate::timeline::hindsight::{Hindsight, Prospect};
use crate::tui::theme::{BOLD, Theme};

const LONG_NAME: &str = "best top left";
const SHORT_NAME: &str = "best";

/// `area` starts where the timeline's bar does, whose columns these are.
pub fn draw(painter: &mut Painter<'_>, area: Rect, columns: &[Column], timeline: &Timeline, hindsight: &Hindsight) {
    let Some(optimum) = hindsight.optimum() else { return };
    let points = points(columns, timeline, hindsight);
    let (Some(first), Some(last)) = (points.first(), points.last()) else { return };
    let plot = Plot::new(area, optimum, &points);

    let mut before = plot.dot_of(optimum.low);
    let mut last_marked = None;
    for point in &points {
        plot.draw_point(painter, point, before);
        let loss = point.column.steps.clone().find_map(|step| hindsight.loss_at(step));
        // A step that has several columns is marked in the first.
        if let Some(loss) = loss.filter(|loss| last_marked != Some(loss.step)) {
            plot.mark_loss(painter, point, loss.step);
            last_marked = Some(loss.step);
        }
        before = plot.dot_of(point.prospect.low);
    }
    plot.label_start(painter, first.place as u16, optimum);
    plot.label_end(painter, last);
}

/// A column of the timeline for which a prospect is known.
struct Point<'a> {
    place: i32,
    column: &'a Column,
    prospect: Prospect,
}

fn points<'a>(columns: &'a [Column], timeline: &Timeline, hindsight: &Hindsight) -> Vec<Point<'a>> {
    let end = hindsight.end();
    let mut points = Vec::new();
    for (place, column) in (0..).zip(columns) {
        let is_last = place as usize + 1 == columns.len();
        let prospect = match column.phase {
            Phase::Ordering => None,
            Phase::Assignment => prospect_after(column, timeline, hindsight).cloned(),
            _ if is_last => end.map(Prospect::exactly),
            _ => end.map(|_| Prospect::exactly(hindsight.top_at(column.steps.end.saturating_sub(1)))),
        };
        points.extend(prospect.map(|prospect| Point { place, column, prospect }));
    }
    points
}

/// A call that a swap moves on at once would only make a spike, so such steps are passed over.
fn prospect_after<'a>(column: &Column, timeline: &Timeline, hindsight: &'a Hindsight) -> Option<&'a Prospect> {
    let step = (hindsight.steps().start..column.steps.end).rfind(|&step| !timeline.is_before_swap(step))?;
    hindsight.at(step)
}

struct Plot {
    area: Rect,
    least: Channel,
    most: Channel,
}

impl Plot {
    fn new(area: Rect, start: &Prospect, points: &[Point<'_>]) -> Self {
        let mut lows: Vec<Channel> = points.iter().map(|point| point.prospect.low).collect();
        lows.push(start.low);
        lows.retain(|&low| low != TopBound::NO_PLAN);
        let least = lows.iter().copied().min().unwrap_or(0);
        let highest_low = lows.iter().copied().max().unwrap_or(0);
        Self { area, least, most: highest_low.max(least + 1) }
    }

    /// Counted from the top dot down.
    fn dot_of(&self, top: Channel) -> u32 {
        let last_dot = DOTS_IN_A_ROW * u32::from(self.area.height) - 1;
        let below_most = self.most - top.clamp(self.least, self.most);
        (u64::from(below_most) * u64::from(last_dot) / u64::from(self.most - self.least)) as u32
    }

    /// The left half of the column joins the line to the dot `before`, and has any upper limit.
    fn draw_point(&self, painter: &mut Painter<'_>, point: &Point<'_>, before: u32) {
        let prospect = &point.prospect;
        let dot = self.dot_of(prospect.low);
        let mut left_dots: Vec<u32> = (dot.min(before)..=dot.max(before)).collect();
        if !prospect.is_exact() {
            left_dots.push(self.dot_of(prospect.high.unwrap_or(Channel::MAX)));
        }
        let style = line_style(painter.theme, prospect);
        plot::dotted_column(painter, self.area, point.place, &left_dots, dot, style);
    }

    /// Above the line, unless that is in the top row.
    fn mark_loss(&self, painter: &mut Painter<'_>, point: &Point<'_>, step: usize) {
        let line_row = (self.dot_of(point.prospect.low) / DOTS_IN_A_ROW) as i32;
        let row = if line_row == 0 { 1 } else { line_row - 1 };
        let drawn = painter.glyph(self.area, point.place, row, '✗', painter.theme.bad.patch(BOLD));
        painter.clickable(drawn, Target::Step(step));
    }

    fn bottom_row(&self) -> i32 {
        i32::from(self.area.height) - 1
    }

    /// What the line means, and where it starts.
    fn label_start(&self, painter: &mut Painter<'_>, first_column: u16, optimum: &Prospect) {
        let before_line = Rect { width: first_column, ..self.area };
        let figure = Span::styled(format!("{} ", hindsight::limits(optimum)), painter.theme.cool.patch(BOLD));
        painter.put_right(before_line, self.bottom_row(), figure);
        let is_roomy = usize::from(first_column) > LONG_NAME.len();
        let name = if is_roomy { LONG_NAME } else { SHORT_NAME };
        painter.put(self.area, 0, self.bottom_row() - 1, Span::styled(name, painter.theme.dim));
    }

    /// Where it ends, beside the line.
    fn label_end(&self, painter: &mut Painter<'_>, last: &Point<'_>) {
        let row = (self.dot_of(last.prospect.low) / DOTS_IN_A_ROW) as i32;
        let figure = Span::styled(hindsight::limits(&last.prospect), painter.theme.accent.patch(BOLD));
        painter.put(self.area, last.place + 2, row, figure);
    }
}

fn line_style(theme: &Theme, prospect: &Prospect) -> Style {
    if prospect.low == TopBound::NO_PLAN {
        theme.bad
    } else if prospect.is_exact() {
        theme.cool.patch(BOLD)
    } else {
        theme.dim
    }
}
