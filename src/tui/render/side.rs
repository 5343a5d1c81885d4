//! The panels beside the view: the pseudo-code, and under it a list or the selected cell.

use std::ops::RangeInclusive;

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::areas::{indented, rows, scrolled_to, take_top};
use super::painter::Painter;
use super::text::{wrapped, wrapped_paragraphs};

use super::{list, phase_table};
use crate::model::text::spaced;
use crate::scene::CellCard;
use crate::scene::lists::List;
use crate::teach::lesson::Spot;
use crate::timeline::Moment;
use crate::tui::theme::{BOLD, Theme};

/// Rows that a list keeps before the pseudo-code gets any.
const LEAST_LIST: u16 = 16;
/// The title, and a few lines around the current one.
const LEAST_CODE: u16 = 4;
/// A panel that is cut to fewer rows is not worth drawing.
const LEAST_PANEL: u16 = 3;
/// With more spare rows than this, an empty one follows the pseudo-code.
const SPARE_FOR_GAP: u16 = 8;

pub struct Side<'a> {
    /// `None` if the view has no use for it.
    pub code: Option<Code<'a>>,
    /// The end of a run, whose gains take the place of the pseudo-code.
    pub gains: Option<&'a Moment>,
    pub list: Option<&'a List<'a>>,
    pub cell: Option<&'a CellCard>,
    /// What a newcomer is told on the first screen.
    pub welcome: Vec<String>,
}

impl Side<'_> {
    pub fn is_empty(&self) -> bool {
        let has_text = self.code.is_some() || self.list.is_some() || self.cell.is_some() || !self.welcome.is_empty();
        !has_text && self.gains.is_none()
    }
}

pub fn draw(painter: &mut Painter<'_>, mut area: Rect, side: &Side<'_>) {
    let width = area.width.saturating_sub(1);
    let cell = side.cell.map(|card| CellPanel::new(painter.theme, card, width));
    let welcome = wrapped_paragraphs(&side.welcome, width.saturating_sub(1));
    let kept_for_list = side.list.map_or(0, |list| rows(list::height(list, width)).min(LEAST_LIST));

    if let Some(code) = &side.code {
        let kept_for_others = if painter.points_at(Spot::Algorithm) {
            0
        } else if side.list.is_some() {
            kept_for_list
        } else {
            let cell_height = cell.as_ref().map_or(0, CellPanel::height);
            let welcome_height = if welcome.is_empty() { 0 } else { rows(1 + welcome.len()) };
            cell_height.max(welcome_height)
        };
        code.draw_at_top(painter, &mut area, kept_for_others);
    }
    if let Some(end) = side.gains.filter(|_| area.height >= phase_table::HEIGHT_WITHOUT_SWAPS) {
        phase_table::draw(painter, take_top(&mut area, phase_table::HEIGHT + 1), end);
    }
    if let Some(cell) = cell {
        cell.draw_at_top(painter, &mut area, kept_for_list);
    }
    if let Some(list) = side.list {
        list::draw(painter, area, list);
    } else if !welcome.is_empty() && area.height >= LEAST_PANEL {
        let inside = indented(painter.panel(area, "Start here", None));
        painter.paragraph(inside, &welcome, Style::new());
    }
}

/// The pseudo-code.
pub struct Code<'a> {
    pub lines: &'a [&'static str],
    /// The lines that the beat on show carries out.
    pub current: Option<RangeInclusive<usize>>,
}

impl Code<'_> {
    /// Takes its rows off `area`, and leaves at least `kept` of them.
    fn draw_at_top(&self, painter: &mut Painter<'_>, area: &mut Rect, kept: u16) {
        let wanted = rows(1 + self.lines.len());
        let available = area.height.saturating_sub(kept);
        // A few lines around the current one are of use; without a current one, only all are.
        let is_part_of_use = available >= LEAST_CODE && self.current.is_some();
        if available < wanted && !is_part_of_use {
            return;
        }
        self.draw(painter, take_top(area, wanted.min(available)));
        if available > wanted + SPARE_FOR_GAP {
            take_top(area, 1);
        }
    }

    fn draw(&self, painter: &mut Painter<'_>, area: Rect) {
        let theme = painter.theme;
        let inside = painter.panel(area, "Algorithm", Some(Spot::Algorithm));
        let current = self.current.as_ref();
        let first = scrolled_to(current.map_or(0, |lines| *lines.end()), self.lines.len(), inside.height);
        if usize::from(inside.height) < self.lines.len() {
            let remark = format!("{}-{} of {}", first + 1, first + usize::from(inside.height), self.lines.len());
            painter.aside(area, "Algorithm", &remark);
        }
        for (row, index) in (0..).zip(first..self.lines.len()) {
            let is_current = current.is_some_and(|lines| lines.contains(&index));
            let (mark, style) = if is_current { ('▸', theme.accent.patch(BOLD)) } else { (' ', theme.dim) };
            painter.put(inside, 0, row, Span::styled(format!("{mark} {}", self.lines[index]), style));
        }
    }
}

/// The selected cell's card, in lines.
struct CellPanel<'a> {
    title: &'a str,
    channels: Vec<Line<'static>>,
    /// The first of those lines that has the marked channel.
    marked_line: Option<usize>,
    remarks: Vec<Line<'static>>,
}

impl<'a> CellPanel<'a> {
    fn new(theme: &Theme, card: &'a CellCard, width: u16) -> Self {
        let mut panel = Self { title: &card.title, channels: Vec::new(), marked_line: None, remarks: Vec::new() };
        let marked = card.marked.map(|channel| channel.to_string());
        let channels = if card.channels.is_empty() { "no channels yet".to_owned() } else { spaced(&card.channels) };
        for (index, text) in wrapped(&channels, width).iter().enumerate() {
            let mut line = Line::default();
            for word in text.split(' ') {
                let is_marked = Some(word) == marked.as_deref();
                if is_marked && panel.marked_line.is_none() {
                    panel.marked_line = Some(index);
                }
                line.push_span(Span::styled(word.to_owned(), if is_marked { theme.badge } else { Style::new() }));
                line.push_span(" ");
            }
            panel.channels.push(line);
        }
        for text in packed(&card.facts, width) {
            panel.remarks.push(Line::raw(text));
        }
        for text in wrapped_paragraphs(&card.remarks, width) {
            panel.remarks.push(Line::styled(text, theme.cool));
        }
        panel
    }

    fn height(&self) -> u16 {
        rows(1 + self.channels.len() + self.remarks.len())
    }

    /// Takes its rows off `area`, and leaves at least `kept` of them.
    fn draw_at_top(self, painter: &mut Painter<'_>, area: &mut Rect, kept: u16) {
        let height = self.height().min(area.height.saturating_sub(kept));
        if height >= LEAST_PANEL || height == self.height() {
            self.draw(painter, take_top(area, height));
        }
    }

    /// If not all channels fit, shows those up to the marked one.
    fn draw(self, painter: &mut Painter<'_>, area: Rect) {
        let inside = indented(painter.panel(area, self.title, None));
        // A list that just fits is worth more than the mark.
        let is_cut = self.height() > area.height && self.channels.len() != usize::from(inside.height);
        let room = usize::from(inside.height.saturating_sub(is_cut.into())).clamp(1, self.channels.len());
        let first = (self.marked_line.unwrap_or(0) + 1).saturating_sub(room);
        let channels = self.channels.into_iter().skip(first).take(room);
        for (row, line) in (0..).zip(channels.chain(self.remarks)) {
            let is_last = row + 1 == i32::from(inside.height);
            let line = if is_cut && is_last && row > 0 {
                Line::styled("… :why cell lists all", painter.theme.dim)
            } else {
                line
            };
            painter.put(inside, 0, row, line);
        }
    }
}

/// As many facts to a line as fit, so that none is split that need not be.
fn packed(facts: &[String], width: u16) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for fact in facts {
        match lines.last_mut() {
            Some(line) if line.width() + 2 + fact.width() <= width.into() => *line += &format!(", {fact}"),
            _ => lines.extend(wrapped(fact, width)),
        }
    }
    lines
}
