//! What all pictures over a ruler of channels share: the ruler, blocks that glide, their shadows, and labels.

use ratatui::style::Style;
use std::ops::{Range, RangeInclusive};

use ratatui::layout::Rect;
use ratatui::text::Span;
use unicode_width::UnicodeWidthStr;

use super::labels::{self, PlacedLabel};
use super::painter::Painter;
use super::plot::between;
use crate::model::Channel;
use crate::scene::lanes::Block;
use crate::scene::ruler::{BREAK, Extent, Ruler};
use crate::scene::{Label, Target, Tint};

pub const RULER_ROW: i32 = 0;

pub struct RuledRows {
    pub area: Rect,
    pub ruler: Ruler,
    /// How far the glide has come, from 0 to 1.
    progress: f64,
}

impl RuledRows {
    pub fn new(area: Rect, extent: &Extent, progress: f64) -> Self {
        Self { area, ruler: Ruler::new(area.width.into(), extent), progress }
    }

    /// The middle column of the channel that starts at column `first`.
    pub fn middle(&self, first: u32) -> i32 {
        (first + (self.ruler.scale - 1) / 2) as i32
    }

    /// `None` if the channel is in a stretch that is left out.
    pub fn middle_of(&self, channel: Channel) -> Option<i32> {
        self.ruler.column(channel).map(|first| self.middle(first))
    }

    /// The columns of a gliding block and of `reach` units to either side, in each stretch that has any.
    fn cover(&self, block: &Block, reach: f64) -> impl Iterator<Item = Range<usize>> {
        let place = between(block.from.into(), block.channel.into(), self.progress) / f64::from(self.ruler.unit);
        let scale = f64::from(self.ruler.scale);
        let within = move |(stretch, first): (Range<u32>, u32)| {
            let column = |slot: f64| {
                let offset = slot.clamp(stretch.start.into(), stretch.end.into()) - f64::from(stretch.start);
                first as usize + (offset * scale).round() as usize
            };
            column(place - reach)..column(place + reach + 1.0)
        };
        self.ruler.parts().map(within).filter(|columns| !columns.is_empty())
    }

    /// The numbers, and the breaks between stretches in each of `rows`.
    pub fn draw_ruler(&self, painter: &mut Painter<'_>, rows: impl Iterator<Item = i32>) {
        painter.hits.band = Some((self.area, self.ruler.clone()));
        let dim = painter.theme.dim;
        for (channel, column) in self.ruler.ticks() {
            let number = channel.to_string();
            let length = number.len() as u32;
            let start = column + self.ruler.scale.saturating_sub(length) / 2;
            if start + length <= self.end_of_numbers(column) {
                painter.put(self.area, start as i32, RULER_ROW, Span::styled(number, dim));
            }
        }
        for row in rows {
            for (_, first) in self.ruler.parts().skip(1) {
                painter.put(self.area, (first - BREAK) as i32, row, Span::styled(" … ", dim));
            }
        }
    }

    /// Where a number at `column` must end, to keep clear of the next stretch.
    fn end_of_numbers(&self, column: u32) -> u32 {
        match self.ruler.parts().find(|&(_, first)| first > column) {
            Some((_, next_stretch)) => next_stretch - 1,
            None => self.area.width.into(),
        }
    }

    /// Gives the columns that are shaded. A crowded row has too many shadows to paint each, so the last wins.
    pub fn draw_shadows(&self, painter: &mut Painter<'_>, row: i32, blocks: &[Block]) -> Vec<usize> {
        let width = usize::from(self.area.width);
        let mut shadows: Vec<Option<Tint>> = vec![None; width];
        for block in blocks.iter().filter(|block| block.separation > 0) {
            let reach = f64::from((block.separation - 1) / self.ruler.unit);
            for columns in self.cover(block, reach) {
                shadows[columns.start.min(width)..columns.end.min(width)].fill(Some(block.tint));
            }
        }
        let mut shaded = Vec::new();
        for (column, tint) in shadows.into_iter().enumerate() {
            let Some(tint) = tint else { continue };
            let (glyph, style) = painter.theme.shadow(tint);
            painter.glyph(self.area, column as i32, row, glyph, style);
            shaded.push(column);
        }
        shaded
    }

    pub fn draw_blocks(&self, painter: &mut Painter<'_>, row: i32, blocks: &[Block]) {
        for block in blocks {
            if let Some(columns) = self.cover(block, 0.0).next() {
                self.draw_block(painter, row, columns, block);
            }
        }
    }

    /// A block that may cross a break, and so glides over columns and not over channels.
    pub fn draw_traveller(&self, painter: &mut Painter<'_>, row: i32, block: &Block) {
        let from = f64::from(self.ruler.column_near(block.from));
        let to = f64::from(self.ruler.column_near(block.channel));
        let first = between(from, to, self.progress).round() as usize;
        self.draw_block(painter, row, first..first + self.ruler.scale as usize, block);
    }

    pub fn mark_channel(&self, painter: &mut Painter<'_>, channel: Channel, row: i32, glyph: char, tint: Tint) {
        if let Some(column) = self.middle_of(channel) {
            painter.mark(self.area, column, row, glyph, tint);
        }
    }

    /// Every column of `channels` that is in sight.
    pub fn fill(
        &self,
        painter: &mut Painter<'_>,
        row: i32,
        channels: &RangeInclusive<Channel>,
        glyph: char,
        style: Style,
    ) {
        for (_, first) in self.ruler.channels().filter(|(channel, _)| channels.contains(channel)) {
            for column in first..first + self.ruler.scale {
                painter.glyph(self.area, column as i32, row, glyph, style);
            }
        }
    }

    /// `reserved` columns are written over only if there is no other way.
    pub fn draw_labels(&self, painter: &mut Painter<'_>, row: i32, labels: &[Label], reserved: Range<i32>) {
        let mut placed = Vec::new();
        for label in labels {
            if let Some(column) = self.middle_of(label.at.round() as Channel) {
                placed.push(PlacedLabel { column, label });
            }
        }
        labels::draw_around(painter, self.area, row, &placed, reserved);
    }

    fn draw_block(&self, painter: &mut Painter<'_>, row: i32, columns: Range<usize>, block: &Block) {
        let theme = painter.theme;
        let area = self.area;
        let first = columns.start as i32;
        let width = columns.len();
        // Half of the last column stays open, so that blocks on neighbouring channels can be counted.
        let solid = if width == 1 && block.letter.is_some() { 1 } else { width - 1 };
        let text = match block.letter {
            Some(letter) => letter.to_string(),
            None if block.name.width() <= solid => block.name.clone(),
            None => String::new(),
        };
        let (filler, style) = if theme.fills_hexagons() || !text.is_empty() {
            (" ", theme.on_block(block.tint))
        } else {
            ("█", theme.tinted(block.tint))
        };
        let padding = solid.saturating_sub(text.width());
        let body = format!("{}{text}{}", filler.repeat(padding.div_ceil(2)), filler.repeat(padding / 2));
        // Text would keep the colours of what it is written over.
        for column in first..first + solid as i32 {
            painter.glyph(area, column, row, ' ', style);
        }
        painter.put(area, first, row, Span::styled(body, style));
        // ASCII has no half block, so there the last column is left empty unless it is the only one.
        let has_half_column = solid < width && (solid == 0 || !theme.ascii);
        if has_half_column {
            painter.overlay(area, first + solid as i32, row, '▌', theme.as_block(block.tint));
        }
        if let Some(call) = block.call {
            let whole = Rect::new(area.x + first as u16, area.y + row as u16, width as u16, 1);
            painter.clickable(whole.intersection(area), Target::Call(call));
        }
    }
}
