//! The page of a lesson.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Span;

use super::painter::{Painter, indented, rows, wrapped};
use crate::tui::action::{Action, Target};
use crate::tui::app::App;

/// Longer lines are hard to follow.
const WIDEST_TEXT: u16 = 112;

fn lines(app: &App, width: u16) -> Vec<String> {
    app.course.as_ref().map_or(Vec::new(), |course| wrapped(&course.text, width.saturating_sub(4).min(WIDEST_TEXT)))
}

/// The same on most pages, so that the panels above keep still.
pub fn height(app: &App, width: u16) -> u16 {
    if app.course.is_some() { 1 + rows(lines(app, width).len()).max(4) } else { 0 }
}

pub fn draw(painter: &mut Painter<'_>, area: Rect) {
    let Some(course) = &painter.app.course else { return };
    let number = course.lesson.number.map_or(String::new(), |number| format!("Lesson {}: ", number + 1));
    let title =
        format!(" {number}{} · page {} of {} ", course.lesson.title, course.page + 1, course.lesson.pages.len());
    painter.put(area, 0, 0, Span::styled("━".repeat(area.width.into()), painter.theme.good));
    painter.put(area, 1, 0, Span::styled(title, painter.theme.good.patch(crate::tui::theme::BOLD)));
    if painter.app.now.index != course.step {
        painter.put_right(
            Rect { width: area.width.saturating_sub(1), ..area },
            0,
            Span::styled(format!(" this text is about step {} ", course.step), painter.theme.badge),
        );
    }
    let inside = Rect { y: area.y + 1, height: area.height.saturating_sub(1), ..indented(indented(area)) };
    painter.paragraph(inside, &lines(painter.app, area.width), Style::new());
    painter.clickable(area, Target::Action(Action::Page(1)));
}
