//! Draws the list at the side, scrolled to its cursor.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Span;

use super::painter::{Painter, indented, rows, scrolled_to, take_bottom, take_top, wrapped};
use crate::explorer::action::Look;
use crate::scene::lists::List;
use crate::teach::lesson::Spot;
use crate::tui::theme::{BOLD, INVERSE};

fn intro(list: &List<'_>, width: u16) -> Vec<String> {
    list.intro.iter().flat_map(|paragraph| wrapped(paragraph, width)).collect()
}

pub fn height(list: &List<'_>, width: u16) -> usize {
    (1 + intro(list, width).len() + usize::from(list.heading.is_some())).saturating_add(list.count)
}

pub fn draw(painter: &mut Painter<'_>, area: Rect, list: &List<'_>) {
    let mut inside = painter.panel(area, &list.title, Some(Spot::List));
    let intro = intro(list, inside.width.saturating_sub(1));
    // Once the user is moving among the rows, they matter more than the words above them.
    let kept_for_rows =
        rows(list.count + usize::from(list.heading.is_some())).min(if list.cursor.is_some() { 9 } else { 7 });
    let intro_height = rows(intro.len()).min(inside.height.saturating_sub(kept_for_rows));
    painter.paragraph(indented(take_top(&mut inside, intro_height)), &intro, Style::new());
    if let Some(heading) = &list.heading {
        painter.put(take_top(&mut inside, 1), 1, 0, Span::styled(heading, painter.theme.dim));
    }
    let is_cut = list.count > inside.height.into() && inside.height >= 3;
    let last_row = take_bottom(&mut inside, is_cut.into());
    let first = scrolled_to(list.cursor.unwrap_or(0), list.count, inside.height);
    for (row, index) in (0..i32::from(inside.height)).zip(first..list.count) {
        let is_chosen = list.cursor == Some(index);
        let part = |(ink, text)| Span::styled(text, if is_chosen { INVERSE } else { painter.theme.ink(ink) });
        let line: Vec<Span<'_>> = (list.row)(index).parts.into_iter().map(part).collect();
        if is_chosen {
            painter.glyph(inside, 0, row, '▸', BOLD);
        }
        let drawn = painter.put(inside, 1, row, line);
        painter.clickable(drawn, Look::Choose(Some(index)));
    }
    let counts = [("↑", first), ("↓", list.count.saturating_sub(first + usize::from(inside.height)))];
    let hidden: Vec<String> =
        counts.iter().filter(|(_, count)| *count > 0).map(|(way, count)| format!("{way} {count} more")).collect();
    painter.put(last_row, 2, 0, Span::styled(hidden.join("  "), painter.theme.dim));
    painter.aside(area, &list.title, &list.aside);
}
