//! Whole plans, each in one row over the same ruler.

use std::ops::Range;

use ratatui::layout::Rect;
use ratatui::text::Span;
use unicode_width::UnicodeWidthStr;

use super::areas::take_left;
use super::painter::Painter;
use super::rail::{RULER_ROW, Rail};
use super::text::clipped;
use crate::model::Channel;
use crate::scene::strips::{Aim, Brace, Strip, Strips};
use crate::scene::{Ink, Target, Tint};
use crate::tui::theme::{BOLD, INVERSE};

pub fn draw(painter: &mut Painter<'_>, mut area: Rect, strips: &Strips, gutter: u16, progress: f64) {
    let names = take_left(&mut area, gutter);
    let rail = Rail::new(area, &strips.extent, progress);
    let mut rows_of_calls = Vec::new();
    for (row, strip) in (RULER_ROW + 1..).zip(&strips.rows) {
        let style = if strip.dotted_to.is_some() { BOLD } else { painter.theme.dim };
        painter.put(names, 0, row, Span::styled(clipped(&strip.name, usize::from(gutter) - 1), style));
        StripRow { rail: &rail, row, strip }.draw(painter);
        if strip.dotted_to.is_some() {
            rows_of_calls.push(row);
        }
    }
    rail.draw_ruler(painter, rows_of_calls.into_iter());
}

struct StripRow<'a> {
    rail: &'a Rail,
    row: i32,
    strip: &'a Strip,
}

impl StripRow<'_> {
    fn draw(&self, painter: &mut Painter<'_>) {
        let Self { rail, row, strip } = *self;
        self.draw_dots(painter);
        if let Some(brace) = &strip.brace {
            self.draw_brace(painter, brace);
        }
        let shaded = rail.draw_shadows(painter, row, &strip.blocks);
        self.draw_opening(painter, &shaded);
        let (travellers, others): (Vec<_>, Vec<_>) =
            strip.blocks.iter().cloned().partition(|block| block.tint == Tint::Lead);
        rail.draw_blocks(painter, row, &others);
        for block in &travellers {
            rail.draw_traveller(painter, row, block);
        }
        self.draw_aim(painter);
        let end_of_figures = self.draw_figures(painter);
        rail.draw_labels(painter, row, &strip.labels, 0..0);
        self.draw_remark(painter, end_of_figures);
    }

    fn draw_dots(&self, painter: &mut Painter<'_>) {
        let Some(last) = self.strip.dotted_to else { return };
        for (_, first) in self.rail.ruler.channels().take_while(|&(channel, _)| channel <= last) {
            painter.glyph(self.rail.area, self.rail.middle(first), self.row, '·', painter.theme.dim);
        }
    }

    /// While the band slides, the opening grows as the shadows leave it.
    fn draw_opening(&self, painter: &mut Painter<'_>, shaded: &[usize]) {
        let Some(Aim { channel, is_room: true }) = self.strip.aim else { return };
        let Some(first) = self.rail.ruler.column(channel) else { return };
        let (glyph, style) = painter.theme.room();
        for column in first..first + self.rail.ruler.scale {
            if !shaded.contains(&(column as usize)) {
                painter.glyph(self.rail.area, column as i32, self.row, glyph, style);
            }
        }
    }

    fn draw_aim(&self, painter: &mut Painter<'_>) {
        let Some(Aim { channel, is_room }) = self.strip.aim else { return };
        if is_room {
            self.rail.mark_channel(painter, channel, self.row, '▽', Tint::Lead);
        } else if let Some(column) = self.rail.middle_of(channel) {
            painter.glyph(self.rail.area, column, self.row, '▽', painter.theme.on_block(Tint::Clash));
        }
    }

    /// Gives the column after the last.
    fn draw_figures(&self, painter: &mut Painter<'_>) -> i32 {
        let mut taken: Vec<Range<i32>> = Vec::new();
        for figure in &self.strip.figures {
            let channel = figure.at as Channel;
            let Some(middle) = self.rail.middle_of(channel) else { continue };
            let width = figure.text.width() as i32;
            let columns = middle - (width - 1) / 2..middle + width / 2 + 1;
            // Figures that touched would be read as one.
            if taken.iter().any(|other| other.start <= columns.end && columns.start <= other.end) {
                continue;
            }
            let style = painter.theme.strong_ink(figure.ink);
            let style = if figure.ink == Ink::Dim { style } else { style.patch(INVERSE) };
            let drawn = painter.put(self.rail.area, columns.start.max(0), self.row, Span::styled(&figure.text, style));
            painter.clickable(drawn, Target::Channel(channel));
            taken.push(columns);
        }
        taken.iter().map(|columns| columns.end).max().unwrap_or(0)
    }

    fn draw_brace(&self, painter: &mut Painter<'_>, brace: &Brace) {
        let ruler = &self.rail.ruler;
        let area = self.rail.area;
        let start = ruler.column_near(brace.channels.start().next_multiple_of(ruler.unit)) as i32;
        let end = ruler.column_near(brace.channels.end() + ruler.unit) as i32;
        if end <= start {
            return;
        }
        let style = painter.theme.ink(brace.ink);
        for column in start..end {
            painter.glyph(area, column, self.row, '─', style);
        }
        if brace.is_bracket {
            painter.glyph(area, end - 1, self.row, '┘', style);
        }
        painter.glyph(area, start, self.row, if brace.is_bracket { '└' } else { '◂' }, style);
        let inner_width = (end - start - 1) as usize - usize::from(brace.is_bracket && end - start > 1);
        let Some(words) = brace.wordings.iter().find(|words| words.width() <= inner_width) else { return };
        let words = if words.width() + 2 <= inner_width { format!(" {words} ") } else { words.clone() };
        let column = start + 1 + (inner_width - words.width()) as i32 / 2;
        painter.put(area, column, self.row, Span::styled(words, style.patch(BOLD)));
    }

    fn draw_remark(&self, painter: &mut Painter<'_>, end_of_figures: i32) {
        const SPACE_BEFORE: i32 = 3;
        let column = end_of_figures + SPACE_BEFORE;
        if column + self.strip.remark.width() as i32 <= self.rail.area.width.into() {
            painter.put(self.rail.area, column, self.row, Span::styled(self.strip.remark, painter.theme.dim));
        }
    }
}
