//! Drawing that never leaves its area, and a record of what can be clicked. Columns and rows count
//! from the corner of the area.

use ratatui::buffer::{Buffer, Cell};
use ratatui::layout::{Position, Rect, Size};
use ratatui::style::{Color, Style};
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, BorderType, Clear, Widget};
use unicode_width::UnicodeWidthStr;

use super::areas::{indented, lowered, narrowed};
use super::hits::Hits;
use super::text::{clipped, wrapped};
use crate::scene::Tint;
use crate::teach::lesson::Spot;
use crate::tui::intent::Intent;
use crate::tui::theme::{BOLD, INVERSE, ONLY_BOLD, ROOM_LINE, Theme};

/// Before the title of a panel that a lesson points at.
const POINTER: char = '▶';
const POINTER_WIDTH: usize = 2;
/// A piece of rule, and a space on either side of a title or a remark.
const CAPTION_FRAME: usize = 3;
/// Less of the screen than this beside a dialog would only be noise.
const LEAST_BESIDE_DIALOG: u16 = 6;

pub struct Painter<'a> {
    /// The part of the screen that a lesson points at.
    pub pointed_at: Option<Spot>,
    pub theme: &'a Theme,
    pub buffer: &'a mut Buffer,
    pub hits: Hits,
}

impl Painter<'_> {
    pub fn points_at(&self, spot: Spot) -> bool {
        self.pointed_at == Some(spot)
    }

    /// Writes a line, and gives the cells that it covered.
    pub fn put<'l>(&mut self, area: Rect, column: i32, row: i32, line: impl Into<Line<'l>>) -> Rect {
        let area = area.intersection(self.buffer.area);
        let Some(Position { x, y }) = position_in(area, column, row) else { return Rect::ZERO };
        let (end, _) = self.buffer.set_line(x, y, &line.into(), area.right() - x);
        Rect::new(x, y, end - x, 1)
    }

    pub fn put_right<'l>(&mut self, area: Rect, row: i32, line: impl Into<Line<'l>>) -> Rect {
        let line = line.into();
        let column = (i32::from(area.width) - line.width() as i32).max(0);
        self.put(area, column, row, line)
    }

    /// Replaces one cell, and gives it.
    pub fn glyph(&mut self, area: Rect, column: i32, row: i32, glyph: char, style: Style) -> Rect {
        let Some(position) = position_in(area, column, row) else { return Rect::ZERO };
        let Some(cell) = self.buffer.cell_mut(position) else { return Rect::ZERO };
        cell.reset();
        cell.set_char(glyph).set_style(style);
        Rect::new(position.x, position.y, 1, 1)
    }

    /// A glyph that keeps the background that is there.
    pub fn overlay(&mut self, area: Rect, column: i32, row: i32, glyph: char, style: Style) {
        let background = self.background(area, column, row);
        self.glyph(area, column, row, glyph, style.bg(background));
    }

    /// An overlay that is bright on a fill, and of middle brightness on the terminal's own background.
    pub fn mark(&mut self, area: Rect, column: i32, row: i32, glyph: char, tint: Tint) {
        // Without fills, a mark on room keeps the room's colour and is inverted.
        let is_on_room = self.glyph_at(area, column, row) == Some(ROOM_LINE);
        let mut style = if is_on_room { self.theme.good.patch(INVERSE) } else { self.theme.tinted(tint) };
        let is_on_fill = self.background(area, column, row) != Color::Reset;
        if is_on_fill {
            style = style.fg(self.theme.block(tint));
        }
        self.overlay(area, column, row, glyph, style.patch(BOLD));
    }

    fn cell(&self, area: Rect, column: i32, row: i32) -> Option<&Cell> {
        let x = area.x.saturating_add(u16::try_from(column).ok()?);
        let y = area.y.saturating_add(u16::try_from(row).ok()?);
        self.buffer.cell((x, y))
    }

    /// What has been drawn there, if it is a single character.
    pub fn glyph_at(&self, area: Rect, column: i32, row: i32) -> Option<char> {
        self.cell(area, column, row)?.symbol().parse().ok()
    }

    fn background(&self, area: Rect, column: i32, row: i32) -> Color {
        self.cell(area, column, row).map(|cell| cell.bg).unwrap_or_default()
    }

    pub fn is_blank(&self, area: Rect, column: i32, row: i32) -> bool {
        self.cell(area, column, row).is_none_or(|cell| cell.symbol() == " ")
    }

    pub fn clickable(&mut self, area: Rect, intent: impl Into<Intent>) {
        if !area.is_empty() {
            self.hits.intents.push((area, intent.into()));
        }
    }

    /// Draws a titled rule, and gives the area under it. A lesson can point at it by `spot`.
    pub fn panel(&mut self, area: Rect, title: &str, spot: Option<Spot>) -> Rect {
        let width = usize::from(area.width);
        if spot.is_some_and(|spot| self.points_at(spot)) {
            let title = clipped(title, width.saturating_sub(CAPTION_FRAME + POINTER_WIDTH));
            self.put(area, 0, 0, Span::styled("━".repeat(width), self.theme.accent));
            self.put(area, 1, 0, Span::styled(format!(" {POINTER} {title} "), self.theme.badge));
        } else {
            let title = clipped(title, width.saturating_sub(CAPTION_FRAME));
            self.put(area, 0, 0, Span::styled("─".repeat(width), self.theme.dim));
            self.put(area, 1, 0, Span::styled(format!(" {title} "), ONLY_BOLD));
        }
        lowered(area)
    }

    /// A quiet remark at the right end of a panel's rule, if it fits beside the title. Tells whether it did.
    pub fn aside(&mut self, panel: Rect, title: &str, remark: &str) -> bool {
        let pointer_width = if self.glyph_at(panel, 2, 0) == Some(POINTER) { POINTER_WIDTH } else { 0 };
        let needed = pointer_width + title.width() + remark.width() + 2 * CAPTION_FRAME;
        if remark.is_empty() || needed > usize::from(panel.width) {
            return false;
        }
        self.put_right(narrowed(panel), 0, Span::styled(format!(" {remark} "), self.theme.dim));
        true
    }

    /// The first of `remarks` that fits as an aside.
    pub fn first_aside(&mut self, panel: Rect, title: &str, remarks: &[String]) {
        for remark in remarks {
            if self.aside(panel, title, remark) {
                return;
            }
        }
    }

    /// Writes wrapped lines, with an ellipsis if they do not all fit.
    pub fn paragraph(&mut self, area: Rect, lines: &[String], style: Style) {
        for (row, line) in (0..area.height).zip(lines) {
            let is_cut = row + 1 == area.height && lines.len() > area.height.into();
            let text = if is_cut { clipped(&format!("{line} …"), area.width.into()) } else { line.clone() };
            self.put(area, 0, row.into(), Span::styled(text, style));
        }
    }

    /// A paragraph as wide as `area`.
    pub fn prose(&mut self, area: Rect, text: &str, style: Style) {
        self.paragraph(area, &wrapped(text, area.width), style);
    }

    /// Clears a box in the middle of `screen`, and gives its inside. Nothing under it can be clicked.
    pub fn dialog(&mut self, screen: Rect, size: Size, title: &str, hint: &str) -> Rect {
        let width = if size.width + LEAST_BESIDE_DIALOG > screen.width { screen.width } else { size.width };
        let height = size.height.min(screen.height);
        let x = screen.x + (screen.width - width) / 2;
        let y = screen.y + (screen.height - height) / 2;
        let area = Rect::new(x, y, width, height);
        let block = Block::bordered()
            .border_type(BorderType::Rounded)
            .border_style(self.theme.accent)
            .title(Span::styled(format!(" {title} "), ONLY_BOLD))
            .title_bottom(Line::styled(format!(" {hint} "), self.theme.dim).right_aligned());
        let inside = block.inner(area);
        Clear.render(area, self.buffer);
        block.render(area, self.buffer);
        self.hits.intents.clear();
        indented(narrowed(inside))
    }
}

/// The place on the screen, if it is inside `area`.
fn position_in(area: Rect, column: i32, row: i32) -> Option<Position> {
    let is_inside = (0..i32::from(area.width)).contains(&column) && (0..i32::from(area.height)).contains(&row);
    is_inside.then(|| Position::new(area.x + column as u16, area.y + row as u16))
}
