//! The page of a lesson.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Span;

use super::painter::{Painter, indented, rows, wrapped};
use crate::explorer::action::{Action, Study};
use crate::teach::lesson::OpenPage;
use crate::tui::theme::BOLD;

/// Longer lines are hard to follow.
const WIDEST_TEXT: u16 = 112;

fn lines(page: &OpenPage, width: u16) -> Vec<String> {
    wrapped(&page.text, width.saturating_sub(4).min(WIDEST_TEXT))
}

/// The same on most pages, so that the panels above keep still.
pub fn height(page: &OpenPage, width: u16) -> u16 {
    1 + rows(lines(page, width).len()).max(3)
}

/// `is_on_page`: the beat on show is the one that the text is about.
pub fn draw(painter: &mut Painter<'_>, area: Rect, page: &OpenPage, is_on_page: bool) {
    let number = page.lesson.number.map_or(String::new(), |number| format!("Lesson {}: ", number + 1));
    let title = format!(" {number}{} · page {} of {} ", page.lesson.title, page.number + 1, page.lesson.pages.len());
    painter.put(area, 0, 0, Span::styled("━".repeat(area.width.into()), painter.theme.good));
    painter.put(area, 1, 0, Span::styled(title, painter.theme.good.patch(BOLD)));
    if !is_on_page {
        painter.put_right(
            Rect { width: area.width.saturating_sub(1), ..area },
            0,
            Span::styled(" enter goes on ", painter.theme.badge),
        );
    }
    let inside = Rect { y: area.y + 1, height: area.height.saturating_sub(1), ..indented(indented(area)) };
    painter.paragraph(inside, &lines(page, area.width), if is_on_page { Style::new() } else { painter.theme.dim });
    painter.clickable(area, Action::Study(Study::Page(1)));
}
