//! The top row: the instance and its live numbers, and the views where there is room for them.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::areas::{lowered, narrowed};
use super::painter::Painter;
use super::text::clipped;
use crate::explorer::action::Look;
use crate::scene::{Figure, Header, View};
use crate::teach::lesson::Spot;
use crate::tui::theme::{BOLD, INVERSE};

/// Columns that the instance's name keeps, if the span and Y leave them.
const LEAST_NAME: usize = 14;
const NAME_BESIDE_INTERFERENCE: usize = 22;
const WIDTH_WITH_VIEWS: u16 = 145;
const WIDTH_FOR_ROW_OF_VIEWS: u16 = 100;
const HEIGHT_FOR_ROW_OF_VIEWS: u16 = 30;
/// The views end this far from the right, so that they do not move with the numbers.
const KEPT_FOR_NUMBERS: u16 = 60;
const KEPT_WITH_INTERFERENCE: u16 = 68;
const GAP: u16 = 2;

/// How much is told besides the span and Y.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Detail {
    Nothing,
    /// The interference if there is any, or else the bound.
    OneFigure,
    Bound,
    BoundAndChanges,
}

/// The views on offer, and the one that is open.
#[derive(Clone, Copy)]
pub struct Tabs<'a> {
    pub current: View,
    pub views: &'a [View],
}

/// Where the views do not fit beside the numbers, a screen that can spare a row gives them one.
pub fn height(screen: Rect) -> u16 {
    let needs_row = (WIDTH_FOR_ROW_OF_VIEWS..=WIDTH_WITH_VIEWS).contains(&screen.width);
    if needs_row && screen.height >= HEIGHT_FOR_ROW_OF_VIEWS { 2 } else { 1 }
}

/// The editor has no `tabs`.
pub fn draw(painter: &mut Painter<'_>, area: Rect, header: &Header, has_unsaved_edits: bool, tabs: Option<Tabs<'_>>) {
    if let Some(tabs) = tabs
        && area.height > 1
    {
        draw_views(painter, narrowed(lowered(area)), tabs);
    }
    let area = narrowed(area);
    let numbers = fitting_numbers(painter, header, area.width, tabs);
    let drawn = painter.put_right(area, 0, numbers);
    let mut room = area.width.saturating_sub(drawn.width + GAP);
    if let Some(tabs) = tabs
        && area.width >= WIDTH_WITH_VIEWS
    {
        let kept = if header.interference.is_some() { KEPT_WITH_INTERFERENCE + GAP } else { KEPT_FOR_NUMBERS };
        let left_of_numbers = Rect { width: room.min(area.width - kept), ..area };
        room = draw_views(painter, left_of_numbers, tabs).saturating_sub(GAP);
    }
    draw_identity(painter, Rect { width: room, ..area }, header, has_unsaved_edits);
}

fn fitting_numbers(painter: &Painter<'_>, header: &Header, width: u16, tabs: Option<Tabs<'_>>) -> Line<'static> {
    for detail in [Detail::BoundAndChanges, Detail::Bound, Detail::OneFigure] {
        let line = numbers(painter, header, detail);
        if line.width() <= room_for_numbers(header, width, tabs, detail) {
            return line;
        }
    }
    numbers(painter, header, Detail::Nothing)
}

fn room_for_numbers(header: &Header, width: u16, tabs: Option<Tabs<'_>>, detail: Detail) -> usize {
    if header.interference.is_none() {
        return usize::from(width).saturating_sub(LEAST_NAME);
    }
    let beside_name = usize::from(width).saturating_sub(NAME_BESIDE_INTERFERENCE);
    if width < WIDTH_WITH_VIEWS {
        return beside_name;
    }
    let kept = usize::from(KEPT_WITH_INTERFERENCE);
    // The verdict is worth pushing the views aside, but a step's changes are not.
    if detail == Detail::BoundAndChanges {
        return kept;
    }
    let width_of_views = tabs.map_or(0, |tabs| tabs.views.iter().map(|&view| tab(view).width()).sum());
    kept.max(beside_name.saturating_sub(width_of_views))
}

fn numbers(painter: &Painter<'_>, header: &Header, detail: Detail) -> Line<'static> {
    let theme = painter.theme;
    let mut line = Line::default();
    if painter.points_at(Spot::Header) {
        line.push_span(Span::styled(" ▶ ", theme.badge));
        line.push_span(" ");
    }
    for (name, figure, style) in [("span ", &header.span, theme.accent), ("  Y ", &header.y, theme.cool)] {
        let Some(Figure { value, change }) = figure else { continue };
        line.push_span(name);
        line.push_span(Span::styled(value.clone(), style.patch(BOLD)));
        if detail == Detail::BoundAndChanges && !change.is_empty() {
            line.push_span(Span::styled(format!(" {change}"), style));
        }
    }
    if detail == Detail::Nothing {
        return line;
    }
    let interference =
        header.interference.as_ref().filter(|_| detail != Detail::OneFigure || !header.puts_standing_first);
    if let Some((name, total)) = interference {
        line.push_span(format!("  {name} "));
        line.push_span(Span::styled(total.clone(), BOLD));
    }
    let has_room_for_standing = interference.is_none() || detail != Detail::OneFigure;
    if has_room_for_standing && !header.standing.is_empty() {
        line.push_span("  ");
        for (ink, text) in &header.standing {
            line.push_span(Span::styled(text.clone(), theme.strong_ink(*ink)));
        }
    }
    line
}

/// As much as fits, with the sizes and then the program's name the first to go.
fn draw_identity(painter: &mut Painter<'_>, area: Rect, header: &Header, has_unsaved_edits: bool) {
    let dim = painter.theme.dim;
    let mut name = clipped(&header.name, usize::from(area.width) / 2);
    if has_unsaved_edits {
        name.push('*');
    }
    let traits = dotted(&header.traits);
    let identity = |program: &'static str, about: String| {
        Line::from(vec![Span::styled(program, BOLD), Span::raw(name.clone()), Span::styled(about, dim)])
    };
    let room = usize::from(area.width).saturating_sub(1);
    let mut line = identity("hexspan  ", dotted(&header.sizes) + &traits);
    if line.width() > room {
        line = identity("hexspan  ", traits.clone());
    }
    if line.width() > room {
        line = identity("", clipped(&traits, room.saturating_sub(name.width())));
    }
    painter.put(area, 1, 0, line);
}

fn dotted(parts: &[String]) -> String {
    parts.iter().map(|part| format!(" · {part}")).collect()
}

fn tab(view: View) -> String {
    format!(" {view:?} ")
}

/// Flush right in `area`. Gives the column where they start.
fn draw_views(painter: &mut Painter<'_>, mut area: Rect, Tabs { current, views }: Tabs<'_>) -> u16 {
    for &view in views.iter().rev() {
        let style = if view == current { BOLD.patch(INVERSE) } else { painter.theme.dim };
        let drawn = painter.put_right(area, 0, Span::styled(tab(view), style));
        painter.clickable(drawn, Look::View(view));
        area.width = area.width.saturating_sub(drawn.width);
    }
    area.width
}
