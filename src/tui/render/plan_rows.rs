//! Whole plans, each in one row over the same ruler.

use std::ops::Range;

use ratatui::layout::Rect;
use ratatui::text::Span;
use unicode_width::UnicodeWidthStr;

use super::areas::take_left;
use super::painter::Painter;
use super::ruled::{RULER_ROW, RuledRows};
use super::text::clipped;
use crate::model::Channel;
use crate::scene::plan_rows::{Aim, Brace, PlanRow, PlanRows};
use crate::scene::{Ink, Target, Tint};
use crate::tui::theme::{BOLD, INVERSE};

pub fn draw(painter: &mut Painter<'_>, mut area: Rect, plans: &PlanRows, gutter: u16, progress: f64) {
    let names = take_left(&mut area, gutter);
    let ruled = RuledRows::new(area, &plans.extent, progress);
    let mut rows_of_calls = Vec::new();
    for (row, plan_row) in (RULER_ROW + 1..).zip(&plans.rows) {
        let style = if plan_row.dotted_to.is_some() { BOLD } else { painter.theme.dim };
        painter.put(names, 0, row, Span::styled(clipped(&plan_row.name, usize::from(gutter) - 1), style));
        RowPicture { ruled: &ruled, row, plan_row }.draw(painter);
        if plan_row.dotted_to.is_some() {
            rows_of_calls.push(row);
        }
    }
    ruled.draw_ruler(painter, rows_of_calls.into_iter());
}

struct RowPicture<'a> {
    ruled: &'a RuledRows,
    row: i32,
    plan_row: &'a PlanRow,
}

impl RowPicture<'_> {
    fn draw(&self, painter: &mut Painter<'_>) {
        let Self { ruled, row, plan_row } = *self;
        self.draw_dots(painter);
        self.draw_room(painter);
        if let Some(brace) = &plan_row.brace {
            self.draw_brace(painter, brace);
        }
        let shaded = ruled.draw_shadows(painter, row, &plan_row.blocks);
        self.draw_opening(painter, &shaded);
        let (travellers, others): (Vec<_>, Vec<_>) =
            plan_row.blocks.iter().cloned().partition(|block| block.tint == Tint::Lead);
        ruled.draw_blocks(painter, row, &others);
        for block in &travellers {
            ruled.draw_traveller(painter, row, block);
        }
        self.draw_aim(painter);
        let end_of_figures = self.draw_figures(painter);
        ruled.draw_labels(painter, row, &plan_row.labels, 0..0);
        self.draw_remark(painter, end_of_figures);
    }

    fn draw_dots(&self, painter: &mut Painter<'_>) {
        let Some(last) = self.plan_row.dotted_to else { return };
        for (_, first) in self.ruled.ruler.channels().take_while(|&(channel, _)| channel <= last) {
            painter.glyph(self.ruled.area, self.ruled.middle(first), self.row, '·', painter.theme.dim);
        }
    }

    fn draw_room(&self, painter: &mut Painter<'_>) {
        let (glyph, style) = painter.theme.room();
        for room in &self.plan_row.room {
            self.ruled.fill(painter, self.row, room, glyph, style);
        }
    }

    /// While the band slides, the opening grows as the shadows leave it.
    fn draw_opening(&self, painter: &mut Painter<'_>, shaded: &[usize]) {
        let Some(Aim { channel, is_room: true }) = self.plan_row.aim else { return };
        let Some(first) = self.ruled.ruler.column(channel) else { return };
        let (glyph, style) = painter.theme.room();
        for column in first..first + self.ruled.ruler.scale {
            if !shaded.contains(&(column as usize)) {
                painter.glyph(self.ruled.area, column as i32, self.row, glyph, style);
            }
        }
    }

    fn draw_aim(&self, painter: &mut Painter<'_>) {
        let Some(Aim { channel, is_room }) = self.plan_row.aim else { return };
        if is_room {
            self.ruled.mark_channel(painter, channel, self.row, '▽', Tint::Lead);
        } else if let Some(column) = self.ruled.middle_of(channel) {
            painter.glyph(self.ruled.area, column, self.row, '▽', painter.theme.on_block(Tint::Clash));
        }
    }

    /// Gives the column after the last.
    fn draw_figures(&self, painter: &mut Painter<'_>) -> i32 {
        let mut taken: Vec<Range<i32>> = Vec::new();
        for figure in &self.plan_row.figures {
            let channel = figure.at as Channel;
            let Some(middle) = self.ruled.middle_of(channel) else { continue };
            let width = figure.text.width() as i32;
            let columns = middle - (width - 1) / 2..middle + width / 2 + 1;
            // Figures that touched would be read as one.
            if taken.iter().any(|other| other.start <= columns.end && columns.start <= other.end) {
                continue;
            }
            let style = painter.theme.strong_ink(figure.ink);
            let style = if figure.ink == Ink::Dim { style } else { style.patch(INVERSE) };
            let drawn = painter.put(self.ruled.area, columns.start.max(0), self.row, Span::styled(&figure.text, style));
            painter.clickable(drawn, Target::Channel(channel));
            taken.push(columns);
        }
        taken.iter().map(|columns| columns.end).max().unwrap_or(0)
    }

    fn draw_brace(&self, painter: &mut Painter<'_>, brace: &Brace) {
        let ruler = &self.ruled.ruler;
        let area = self.ruled.area;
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
        if column + self.plan_row.remark.width() as i32 <= self.ruled.area.width.into() {
            painter.put(self.ruled.area, column, self.row, Span::styled(self.plan_row.remark, painter.theme.dim));
        }
    }
}
