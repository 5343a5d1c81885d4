//! Drawing that never leaves its area, and a record of what can be clicked.

use ratatui::buffer::{Buffer, Cell};
use ratatui::layout::{Position, Rect};
use ratatui::style::{Color, Style};
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, BorderType, Clear, Widget};
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::hits::Hits;
use crate::scene::Tint;
use crate::teach::lesson::Spot;
use crate::tui::intent::Intent;
use crate::tui::theme::{BOLD, INVERSE, Theme};

pub struct Painter<'a> {
    /// The part of the screen that a lesson points at.
    pub pointed_at: Option<Spot>,
    pub theme: &'a Theme,
    pub buffer: &'a mut Buffer,
    pub hits: Hits,
}

impl Painter<'_> {
    /// Writes at a place counted from the corner of `area`, and gives the cells that it covered.
    pub fn put<'l>(&mut self, area: Rect, column: i32, row: i32, line: impl Into<Line<'l>>) -> Rect {
        let area = area.intersection(self.buffer.area);
        if !(0..i32::from(area.height)).contains(&row) || !(0..i32::from(area.width)).contains(&column) {
            return Rect::ZERO;
        }
        let (x, y) = (area.x + column as u16, area.y + row as u16);
        let (end, _) = self.buffer.set_line(x, y, &line.into(), area.right() - x);
        Rect::new(x, y, end - x, 1)
    }

    pub fn put_right<'l>(&mut self, area: Rect, row: i32, line: impl Into<Line<'l>>) -> Rect {
        let line = line.into();
        self.put(area, (i32::from(area.width) - line.width() as i32).max(0), row, line)
    }

    pub fn glyph(&mut self, area: Rect, column: i32, row: i32, glyph: char, style: Style) -> Rect {
        let inside = (0..i32::from(area.width)).contains(&column) && (0..i32::from(area.height)).contains(&row);
        let position = inside.then(|| Position::new(area.x + column as u16, area.y + row as u16));
        let Some((cell, Position { x, y })) =
            position.and_then(|position| Some((self.buffer.cell_mut(position)?, position)))
        else {
            return Rect::ZERO;
        };
        cell.reset();
        cell.set_char(glyph).set_style(style);
        Rect::new(x, y, 1, 1)
    }

    /// A glyph that keeps the background that is there.
    pub fn overlay(&mut self, area: Rect, column: i32, row: i32, glyph: char, style: Style) {
        self.glyph(area, column, row, glyph, style.bg(self.background(area, column, row)));
    }

    /// An overlay that is bright on a fill, and of middle brightness on the terminal's own background.
    pub fn mark(&mut self, area: Rect, column: i32, row: i32, glyph: char, tint: Tint) {
        // Without fills, a mark on room keeps the room's colour and is inverted.
        let is_on_room = self.cell(area, column, row).is_some_and(|cell| cell.symbol() == "━");
        let style = if is_on_room { self.theme.good.patch(INVERSE) } else { self.theme.tinted(tint) }.patch(BOLD);
        let is_on_fill = self.background(area, column, row) != Color::Reset;
        self.overlay(area, column, row, glyph, if is_on_fill { style.fg(self.theme.block(tint)) } else { style });
    }

    fn cell(&self, area: Rect, column: i32, row: i32) -> Option<&Cell> {
        let (x, y) = u16::try_from(column).ok().zip(u16::try_from(row).ok())?;
        self.buffer.cell((area.x.saturating_add(x), area.y.saturating_add(y)))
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
        let is_pointed_at = spot.is_some() && self.pointed_at == spot;
        let (rule, rule_style) = if is_pointed_at { ("━", self.theme.accent) } else { ("─", self.theme.dim) };
        self.put(area, 0, 0, Span::styled(rule.repeat(area.width.into()), rule_style));
        let title = clipped(title, usize::from(area.width).saturating_sub(if is_pointed_at { 5 } else { 3 }));
        self.put(
            area,
            1,
            0,
            if is_pointed_at {
                Span::styled(format!(" ▶ {title} "), self.theme.badge)
            } else {
                Span::styled(format!(" {title} "), Style::reset().patch(BOLD))
            },
        );
        Rect { y: area.y + area.height.min(1), height: area.height.saturating_sub(1), ..area }
    }

    /// A quiet remark at the right end of a panel's rule, if it fits beside the title. Tells whether it did.
    pub fn aside(&mut self, panel: Rect, title: &str, remark: &str) -> bool {
        let pointer = if self.cell(panel, 2, 0).is_some_and(|cell| cell.symbol() == "▶") { 2 } else { 0 };
        let fits = !remark.is_empty() && title.width() + pointer + remark.width() + 6 <= usize::from(panel.width);
        if fits {
            self.put_right(
                Rect { width: panel.width - 1, ..panel },
                0,
                Span::styled(format!(" {remark} "), self.theme.dim),
            );
        }
        fits
    }

    /// Writes wrapped lines, with an ellipsis if they do not all fit.
    pub fn paragraph(&mut self, area: Rect, lines: &[String], style: Style) {
        for (row, line) in (0..area.height).zip(lines) {
            let is_cut = row + 1 == area.height && lines.len() > area.height.into();
            let text = if is_cut { clipped(&format!("{line} …"), area.width.into()) } else { line.clone() };
            self.put(area, 0, row.into(), Span::styled(text, style));
        }
    }

    /// Clears a box in the middle of `screen` for an overlay, and gives its inside.
    pub fn dialog(&mut self, screen: Rect, (width, height): (u16, u16), title: &str, hint: &str) -> Rect {
        // A sliver of the screen beside the box would only be noise.
        let (width, height) = (if width + 6 > screen.width { screen.width } else { width }, height.min(screen.height));
        let area =
            Rect::new(screen.x + (screen.width - width) / 2, screen.y + (screen.height - height) / 2, width, height);
        let block = Block::bordered().border_type(BorderType::Rounded).border_style(self.theme.accent);
        let block = block
            .title(Span::styled(format!(" {title} "), Style::reset().patch(BOLD)))
            .title_bottom(Line::styled(format!(" {hint} "), self.theme.dim).right_aligned());
        let inside = block.inner(area);
        Clear.render(area, self.buffer);
        block.render(area, self.buffer);
        self.hits.intents.clear();
        indented(Rect { width: inside.width.saturating_sub(1), ..inside })
    }
}

pub fn wrapped(text: &str, width: u16) -> Vec<String> {
    let options =
        textwrap::Options::new(usize::from(width).max(1)).word_splitter(textwrap::WordSplitter::NoHyphenation);
    textwrap::wrap(text, options).into_iter().map(Into::into).collect()
}

/// `text` within `width` columns, ending in an ellipsis if it had to be cut.
pub fn clipped(text: &str, width: usize) -> String {
    if text.width() <= width {
        return text.to_owned();
    }
    let mut used = 1;
    let fits = |letter: &char| {
        used += letter.width().unwrap_or(0);
        used <= width
    };
    text.chars().take_while(fits).chain((width > 0).then_some('…')).collect()
}

/// `area` without its first column.
pub fn indented(area: Rect) -> Rect {
    Rect { x: area.x + area.width.min(1), width: area.width.saturating_sub(1), ..area }
}

/// Splits up to `rows` off the top of `area`.
pub fn take_top(area: &mut Rect, rows: u16) -> Rect {
    let taken = Rect { height: rows.min(area.height), ..*area };
    (area.y, area.height) = (taken.bottom(), area.height - taken.height);
    taken
}

pub fn take_left(area: &mut Rect, columns: u16) -> Rect {
    let taken = Rect { width: columns.min(area.width), ..*area };
    (area.x, area.width) = (taken.right(), area.width - taken.width);
    taken
}

pub fn take_bottom(area: &mut Rect, rows: u16) -> Rect {
    let rows = rows.min(area.height);
    area.height -= rows;
    Rect { y: area.bottom(), height: rows, ..*area }
}

/// The first of `count` rows to show in `height`, so that `cursor` is in the middle if it can be.
pub fn scrolled_to(cursor: usize, count: usize, height: u16) -> usize {
    cursor.saturating_sub(usize::from(height) / 2).min(count.saturating_sub(height.into()))
}

pub fn rows(count: usize) -> u16 {
    count.min(1000) as u16
}
