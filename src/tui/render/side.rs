//! The panels at the side: this step in words, the pseudo-code, the cell, and the list.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::painter::{Painter, indented, rows, scrolled_to, take_top, wrapped};
use super::{band, list};
use crate::model::text::spaced;
use crate::scene::pseudocode::Listing;
use crate::scene::{CellCard, Lens, Scene, View, Viewpoint};
use crate::teach::lesson::Spot;
use crate::timeline::Moment;
use crate::tui::theme::BOLD;

/// The panels, from the top.
const WORDS: usize = 0;
const BAND: usize = 1;
const CODE: usize = 2;
const CELL: usize = 3;
const LIST: usize = 4;

pub fn draw(painter: &mut Painter<'_>, mut area: Rect, scene: &Scene<'_>, now: &Moment, viewpoint: &Viewpoint) {
    let (list, listing, width) = (&scene.list, &scene.step.listing, area.width.saturating_sub(1));
    let (words, cell) = (wrapped(&scene.step.words, width), scene.cell.as_ref());
    let cell_lines = cell.map(|cell| cell_lines(painter, cell, width)).unwrap_or_default();
    let wanted = [
        words.len() + 1,
        band::height(now),
        listing.lines.len() + 1,
        cell.map_or(0, |_| cell_lines.len() + 1),
        list::height(list, width),
    ];
    let heights = share_rows(painter, viewpoint, !now.faults.is_empty(), area.height, wanted.map(rows));
    let spare = area.height - heights.iter().sum::<u16>();
    let mut next = |panel: usize| {
        let has_gap = spare >= 3 && heights[panel] > 0 && panel != LIST && (panel != WORDS || heights[BAND] == 0);
        let taken = if panel == LIST && heights[LIST] > 0 { area } else { take_top(&mut area, heights[panel]) };
        take_top(&mut area, has_gap.into());
        taken
    };

    let (step_area, title) = (next(WORDS), scene.step.title.clone());
    let inside = painter.panel(step_area, &title, Some(Spot::Step));
    painter.aside(step_area, &title, if scene.step.can_step_in { "i steps in" } else { "" });
    painter.paragraph(indented(inside), &words, Style::new());
    band::draw(painter, indented(next(BAND)), now);
    algorithm(painter, next(CODE), listing);
    if let Some(cell) = cell {
        cell_panel(painter, next(CELL), cell, cell_lines);
    }
    list::draw(painter, next(LIST), list);
}

/// Hands out rows in order of need. A panel gets its title and a line, or nothing.
fn share_rows(
    painter: &Painter<'_>,
    screen: &Viewpoint,
    has_faults: bool,
    mut left: u16,
    wanted: [u16; 5],
) -> [u16; 5] {
    const ALL: u16 = u16::MAX;
    let spot = painter.pointed_at;
    let asks_a_question = has_faults || screen.lens != Lens::Step || !screen.view.has_lenses();
    let claims: &[(usize, u16)] = match screen.view {
        View::Search => &[(LIST, ALL)],
        View::Charts => &[(LIST, 12), (WORDS, ALL), (LIST, ALL)],
        _ if spot == Some(Spot::Algorithm) => &[(CODE, ALL), (WORDS, ALL), (BAND, ALL), (LIST, ALL)],
        _ if screen.attempt.is_some() => &[(LIST, 20), (CODE, ALL), (LIST, ALL)],
        _ if asks_a_question || spot == Some(Spot::List) => {
            &[(LIST, 22), (WORDS, ALL), (CELL, 3), (LIST, ALL), (CODE, ALL)]
        }
        _ if screen.cell.is_some() => {
            &[(WORDS, 3), (CELL, ALL), (WORDS, ALL), (CODE, 2), (LIST, 5), (CODE, ALL), (BAND, ALL), (LIST, ALL)]
        }
        _ => &[(WORDS, ALL), (CODE, 3), (LIST, 4), (BAND, ALL), (CODE, ALL), (CELL, 2), (LIST, 6), (CELL, 6)],
    };
    let mut heights = [0; 5];
    for &(panel, most) in claims {
        let height = wanted[panel].min(most).min(heights[panel] + left);
        if height >= 2
            && height > heights[panel]
            && (height == wanted[panel] || panel != BAND && (panel != WORDS || height >= 3))
        {
            (left, heights[panel]) = (left + heights[panel] - height, height);
        }
    }
    heights
}

fn algorithm(painter: &mut Painter<'_>, area: Rect, listing: &Listing) {
    let inside = painter.panel(area, "Algorithm", Some(Spot::Algorithm));
    let first =
        scrolled_to(listing.current.as_ref().map_or(0, |lines| *lines.end()), listing.lines.len(), inside.height);
    for (row, (index, text)) in (0..).zip(listing.lines.iter().enumerate().skip(first)) {
        let is_current = listing.current.as_ref().is_some_and(|lines| lines.contains(&index));
        let (mark, style) =
            if is_current { ('▸', painter.theme.accent.patch(BOLD)) } else { (' ', painter.theme.dim) };
        painter.put(inside, 0, row, Span::styled(format!("{mark} {text}"), style));
    }
}

/// The cell's whole channel list and, if the user chose the cell, who interferes with it.
fn cell_lines(painter: &Painter<'_>, cell: &CellCard, width: u16) -> Vec<Line<'static>> {
    let marked = cell.marked.map(|channel| channel.to_string());
    let channels = Some(spaced(&cell.channels)).filter(|list| !list.is_empty());
    let styled = |line: String| {
        let word = |word: &str| {
            [
                Span::styled(
                    word.to_owned(),
                    if Some(word) == marked.as_deref() { painter.theme.badge } else { Style::new() },
                ),
                Span::raw(" "),
            ]
        };
        line.split(' ').flat_map(word).collect::<Line<'static>>()
    };
    let mut lines: Vec<Line<'static>> =
        wrapped(channels.as_deref().unwrap_or("no channels yet"), width).into_iter().map(styled).collect();
    let remarks = cell.remarks.iter().flat_map(|remark| wrapped(remark, width));
    lines.extend(remarks.map(|line| Line::styled(line, painter.theme.other)));
    lines
}

fn cell_panel(painter: &mut Painter<'_>, area: Rect, cell: &CellCard, lines: Vec<Line<'static>>) {
    let title = cell.title.clone();
    let inside = indented(painter.panel(area, &title, None));
    // Only a few lines may fit: show those up to the marked channel.
    let marked = lines.iter().position(|line| line.spans.iter().any(|span| span.style == painter.theme.badge));
    let first = (marked.unwrap_or(0) + 1).saturating_sub(inside.height.into());
    painter.aside(
        area,
        &title,
        if first > 0 {
            "↑ more"
        } else if lines.len() > inside.height.into() {
            "↓ more"
        } else {
            ""
        },
    );
    for (row, line) in (0..).zip(lines.into_iter().skip(first)) {
        painter.put(inside, 0, row, line);
    }
}
