//! The top row: the instance and its live numbers, and the views where there is room for them.

use clap::ValueEnum;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::painter::{Painter, clipped};
use crate::explorer::action::Look;
use crate::scene::{Figure, Header, Ink, View};
use crate::teach::lesson::Spot;
use crate::tui::theme::{BOLD, INVERSE};

/// Columns that the instance's name keeps, if the span and Y leave them.
const LEAST_NAME: usize = 14;
const WIDTH_WITH_VIEWS: u16 = 145;

/// `view` is the one that is open; the editor has none.
pub fn draw(painter: &mut Painter<'_>, area: Rect, header: &Header, has_unsaved_edits: bool, view: Option<View>) {
    let area = Rect { width: area.width.saturating_sub(1), ..area };
    let [full, shorter, shortest] = [2, 1, 0].map(|detail| numbers(painter, header, detail));
    let fitting = [full, shorter].into_iter().find(|line| line.width() + LEAST_NAME <= area.width.into());
    let numbers = painter.put_right(area, 0, fitting.unwrap_or(shortest));
    let mut room = numbers.x.saturating_sub(area.x + 2);
    if let Some(view) = view.filter(|_| area.width >= WIDTH_WITH_VIEWS) {
        // At a fixed place, so that they do not move with the numbers.
        let tabs = Rect { width: room.min(area.width - 60), ..area };
        room = views(painter, tabs, view).saturating_sub(2);
    }
    identity(painter, Rect { width: room, ..area }, header, has_unsaved_edits);
}

/// With `detail` 1 the bound too, and with 2 the last changes as well.
fn numbers(painter: &Painter<'_>, header: &Header, detail: u8) -> Line<'static> {
    let (theme, mut line) = (painter.theme, Line::default());
    if painter.pointed_at == Some(Spot::Header) {
        line.extend([Span::styled(" ▶ ", theme.badge), " ".into()]);
    }
    for (name, Figure { value, change, is_fresh }, style) in
        [("span ", &header.span, theme.accent), ("  Y ", &header.y, theme.cool)]
    {
        line.extend([Span::raw(name), Span::styled(value.clone(), style.patch(BOLD))]);
        if detail >= 2 && !change.is_empty() {
            line.push_span(Span::styled(format!(" {change}"), if *is_fresh { style } else { theme.dim }));
        }
    }
    if detail >= 1 {
        let weight = |ink| if ink == Ink::Dim { Style::new() } else { BOLD };
        line.push_span("  ");
        line.extend(
            header.standing.iter().map(|(ink, text)| Span::styled(text.clone(), theme.ink(*ink).patch(weight(*ink)))),
        );
    }
    line
}

/// As much as fits, with the sizes and then the program's name the first to go.
fn identity(painter: &mut Painter<'_>, area: Rect, header: &Header, has_unsaved_edits: bool) {
    let name = clipped(&header.name, usize::from(area.width) / 2) + if has_unsaved_edits { "*" } else { "" };
    let dotted = |parts: &[String]| parts.iter().map(|part| format!(" · {part}")).collect::<String>();
    let (traits, sizes) = (dotted(&header.traits), dotted(&header.sizes));
    let line = |program: &'static str, about: String| {
        Line::from(vec![Span::styled(program, BOLD), Span::raw(name.clone()), Span::styled(about, painter.theme.dim)])
    };
    let room = usize::from(area.width).saturating_sub(1);
    let choices = [line("hexspan  ", sizes + &traits), line("hexspan  ", traits.clone())];
    let shortest = line("", clipped(&traits, room.saturating_sub(Span::raw(&name).width())));
    painter.put(area, 1, 0, choices.into_iter().find(|line| line.width() <= room).unwrap_or(shortest));
}

/// Flush right in `area`. Gives the column where they start.
fn views(painter: &mut Painter<'_>, mut area: Rect, current: View) -> u16 {
    for &view in View::value_variants().iter().rev() {
        let style = if view == current { BOLD.patch(INVERSE) } else { painter.theme.dim };
        let drawn = painter.put_right(area, 0, Span::styled(format!(" {view:?} "), style));
        painter.clickable(drawn, Look::View(view));
        area.width = area.width.saturating_sub(drawn.width);
    }
    area.width
}
