//! The panels beside the view: the pseudo-code, and under it a list, the selected cell, or the trends.

use std::ops::RangeInclusive;

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::painter::{Painter, indented, rows, scrolled_to, take_top, wrapped};
use super::{list, trend};
use crate::model::text::spaced;
use crate::scene::CellCard;
use crate::scene::lists::List;
use crate::scene::trend::Trend;
use crate::teach::lesson::Spot;
use crate::tui::theme::BOLD;

/// Rows that a list keeps before the pseudo-code gets any.
const LEAST_LIST: u16 = 16;

pub struct Side<'a> {
    /// The pseudo-code and its current lines, if the view has a use for them.
    pub code: Option<(&'a [&'static str], Option<RangeInclusive<usize>>)>,
    pub list: Option<&'a List<'a>>,
    pub cell: Option<&'a CellCard>,
    /// What a newcomer is told on the first screen.
    pub welcome: Vec<String>,
    pub trends: Option<[Trend; 2]>,
}

pub fn draw(painter: &mut Painter<'_>, mut area: Rect, side: &Side<'_>) {
    let width = area.width.saturating_sub(1);
    let cell_lines = side.cell.map(|cell| cell_lines(painter, cell, width));
    let cell_height = cell_lines.as_ref().map_or(0, |[channels, remarks]| rows(1 + channels.len() + remarks.len()));
    let list_height = side.list.map_or(0, |list| rows(list::height(list, width)));
    let welcome: Vec<String> = side.welcome.iter().flat_map(|paragraph| wrapped(paragraph, width)).collect();
    let asked_for = match side.list {
        _ if painter.pointed_at == Some(Spot::Algorithm) => 0,
        Some(_) => list_height.min(LEAST_LIST),
        None => cell_height.max(if welcome.is_empty() { 0 } else { rows(welcome.len() + 1) }),
    };
    if let Some((lines, current)) = &side.code {
        let (wanted, left) = (rows(lines.len() + 1), area.height.saturating_sub(asked_for));
        // A few lines around the current one are of use; without a current one, only all are.
        if left >= wanted || left >= 4 && current.is_some() {
            algorithm(painter, take_top(&mut area, wanted.min(left)), lines, current.as_ref());
            take_top(&mut area, u16::from(left > wanted + 8));
        }
    }
    if let Some((cell, lines)) = side.cell.zip(cell_lines) {
        let height = cell_height.min(area.height.saturating_sub(list_height.min(LEAST_LIST)));
        if height >= 3 || height == cell_height {
            cell_panel(painter, take_top(&mut area, height), &cell.title, lines);
        }
    }
    match (side.list, &side.trends) {
        (Some(list), _) => list::draw(painter, area, list),
        _ if !welcome.is_empty() && area.height >= 3 => {
            let inside = indented(painter.panel(area, "Start here", None));
            painter.paragraph(inside, &welcome, Style::new());
        }
        (_, Some(trends)) => trend::draw(painter, area, trends),
        _ => {}
    }
}

fn algorithm(painter: &mut Painter<'_>, area: Rect, lines: &[&str], current: Option<&RangeInclusive<usize>>) {
    let inside = painter.panel(area, "Algorithm", Some(Spot::Algorithm));
    let first = scrolled_to(current.map_or(0, |lines| *lines.end()), lines.len(), inside.height);
    for (row, (index, text)) in (0..).zip(lines.iter().enumerate().skip(first)) {
        let is_current = current.is_some_and(|lines| lines.contains(&index));
        let (mark, style) =
            if is_current { ('▸', painter.theme.accent.patch(BOLD)) } else { (' ', painter.theme.dim) };
        painter.put(inside, 0, row, Span::styled(format!("{mark} {text}"), style));
    }
}

/// The cell's channels, and the remarks about it.
fn cell_lines(painter: &Painter<'_>, cell: &CellCard, width: u16) -> [Vec<Line<'static>>; 2] {
    let marked = cell.marked.map(|channel| channel.to_string());
    let channels = if cell.channels.is_empty() { "no channels yet".to_owned() } else { spaced(&cell.channels) };
    let word = |word: &str| {
        let style = if Some(word) == marked.as_deref() { painter.theme.badge } else { Style::new() };
        [Span::styled(word.to_owned(), style), Span::raw(" ")]
    };
    let remarks = cell.remarks.iter().flat_map(|remark| wrapped(remark, width));
    [
        wrapped(&channels, width).iter().map(|line| line.split(' ').flat_map(word).collect()).collect(),
        remarks.map(|line| Line::styled(line, painter.theme.cool)).collect(),
    ]
}

fn cell_panel(painter: &mut Painter<'_>, area: Rect, title: &str, [channels, remarks]: [Vec<Line<'static>>; 2]) {
    let inside = indented(painter.panel(area, title, None));
    // If not all channels fit, show those up to the marked one.
    let room = usize::from(inside.height).clamp(1, channels.len());
    let marked = channels.iter().position(|line| line.spans.iter().any(|span| span.style == painter.theme.badge));
    let first = (marked.unwrap_or(0) + 1).saturating_sub(room);
    painter.aside(area, title, if room < channels.len() { ":why cell lists all" } else { "" });
    for (row, line) in (0..).zip(channels.into_iter().skip(first).take(room).chain(remarks)) {
        painter.put(inside, 0, row, line);
    }
}
