//! The page of a lesson.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Span;

use super::areas::{indented, lowered, narrowed, rows};
use super::painter::Painter;
use super::text::wrapped;
use crate::explorer::action::{Action, Study};
use crate::teach::lesson::OpenPage;
use crate::tui::theme::BOLD;

/// Longer lines are hard to follow.
const WIDEST_TEXT: u16 = 112;
/// On both sides together.
const MARGINS: u16 = 4;
/// Enough for most pages, so that the panels above keep still.
const LEAST_TEXT_ROWS: u16 = 3;

pub fn height(page: &OpenPage, width: u16) -> u16 {
    1 + rows(lines(page, width).len()).max(LEAST_TEXT_ROWS)
}

/// `is_on_page`: the beat on show is the one that the text is about.
pub fn draw(painter: &mut Painter<'_>, area: Rect, page: &OpenPage, is_on_page: bool) {
    let theme = painter.theme;
    painter.put(area, 0, 0, Span::styled("━".repeat(area.width.into()), Style::new()));
    painter.put(area, 1, 0, Span::styled(title(page), BOLD));
    if !is_on_page {
        painter.put_right(narrowed(area), 0, Span::styled(" enter goes on ", theme.badge));
    }
    let inside = indented(indented(lowered(area)));
    let style = if is_on_page { Style::new() } else { theme.dim };
    painter.paragraph(inside, &lines(page, area.width), style);
    painter.clickable(area, Action::Study(Study::Page(1)));
}

fn title(page: &OpenPage) -> String {
    let lesson = &page.lesson;
    let number = lesson.number.map_or(String::new(), |number| format!("Lesson {} · ", number + 1));
    format!(" {number}{} · page {} of {} ", lesson.title, page.number + 1, lesson.pages.len())
}

fn lines(page: &OpenPage, width: u16) -> Vec<String> {
    wrapped(&page.text, width.saturating_sub(MARGINS).min(WIDEST_TEXT))
}
