//! Draws the list at the side, scrolled to its cursor.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::areas::{indented, rows, scrolled_to, take_bottom, take_top};
use super::painter::Painter;
use super::text::{clipped_between_words, wrapped_paragraphs};
use crate::explorer::action::Look;
use crate::scene::lists::{List, Row};
use crate::teach::lesson::Spot;
use crate::tui::theme::{BOLD, INVERSE, Theme};

/// Rows that the intro must leave.
const KEPT_FOR_ROWS: u16 = 7;
/// Once the user is moving among the rows, they matter more than the words above them.
const KEPT_WITH_CURSOR: u16 = 9;
/// With fewer rows, none is spent on counting those that are hidden.
const HEIGHT_WITH_COUNTS: u16 = 2;

pub fn height(list: &List<'_>, width: u16) -> usize {
    let above_rows = 1 + wrapped_paragraphs(&list.intro, width).len() + usize::from(list.heading.is_some());
    (above_rows + list.above.len() + list.below.len()).saturating_add(list.count)
}

pub fn draw(painter: &mut Painter<'_>, area: Rect, list: &List<'_>) {
    let mut inside = painter.panel(area, &list.title, Some(Spot::List));
    draw_intro(painter, &mut inside, list);
    if let Some(heading) = &list.heading {
        painter.put(take_top(&mut inside, 1), 1, 0, Span::styled(heading, painter.theme.dim));
    }
    draw_fixed_rows(painter, take_top(&mut inside, rows(list.above.len())), &list.above);
    let scrolling_height = rows(list.count).min(inside.height.saturating_sub(rows(list.below.len())));
    draw_scrolling_rows(painter, take_top(&mut inside, scrolling_height), list);
    draw_fixed_rows(painter, inside, &list.below);
    painter.aside(area, &list.title, &list.aside);
}

fn draw_fixed_rows(painter: &mut Painter<'_>, area: Rect, fixed: &[Row]) {
    for (place, row) in (0..).zip(fixed) {
        painter.put(area, 1, place, line_of(painter.theme, row, area.width, false));
    }
}

fn draw_scrolling_rows(painter: &mut Painter<'_>, mut area: Rect, list: &List<'_>) {
    let has_counts = list.count > area.height.into() && area.height >= HEIGHT_WITH_COUNTS;
    let counts = take_bottom(&mut area, u16::from(has_counts));
    let first = scrolled_to(list.cursor.unwrap_or(0), list.count, area.height);
    for (row, index) in (0..i32::from(area.height)).zip(first..list.count) {
        draw_row(painter, area, row, list, index);
    }
    let below = list.count.saturating_sub(first + usize::from(area.height));
    painter.put(counts, 2, 0, Span::styled(hidden_counts(first, below), painter.theme.dim));
}

/// Takes its rows off the top of `area`.
fn draw_intro(painter: &mut Painter<'_>, area: &mut Rect, list: &List<'_>) {
    let lines = wrapped_paragraphs(&list.intro, area.width.saturating_sub(1));
    let most_kept = if list.cursor.is_some() { KEPT_WITH_CURSOR } else { KEPT_FOR_ROWS };
    let kept = rows(list.count + usize::from(list.heading.is_some())).min(most_kept);
    let height = rows(lines.len()).min(area.height.saturating_sub(kept));
    painter.paragraph(indented(take_top(area, height)), &lines, Style::new());
}

fn draw_row(painter: &mut Painter<'_>, area: Rect, row: i32, list: &List<'_>, index: usize) {
    let is_chosen = list.cursor == Some(index);
    if is_chosen {
        painter.glyph(area, 0, row, '▸', BOLD);
    }
    let drawn = painter.put(area, 1, row, line_of(painter.theme, &(list.row)(index), area.width, is_chosen));
    painter.clickable(drawn, Look::Choose(Some(index)));
}

fn line_of(theme: &Theme, row: &Row, width: u16, is_chosen: bool) -> Line<'static> {
    let mut line = Line::default();
    for (ink, text) in &row.parts {
        let style = if is_chosen { INVERSE } else { theme.ink(*ink) };
        let room = usize::from(width).saturating_sub(1 + line.width());
        line.push_span(Span::styled(clipped_between_words(text, room), style));
    }
    line
}

fn hidden_counts(above: usize, below: usize) -> String {
    let mut counts = Vec::new();
    if above > 0 {
        counts.push(format!("↑ {above} more"));
    }
    if below > 0 {
        counts.push(format!("↓ {below} more"));
    }
    counts.join("  ")
}
