//! What all pictures over a ruler of channels share: the ruler, blocks, shadows and labels.

use std::collections::HashMap;
use std::ops::RangeInclusive;
use unicode_width::UnicodeWidthStr;

use super::drawing::{CENTRED_BOLD, CHARACTER, Canvas, Drawing, LINE};
use super::palette::{PAPER, ROOM_COLOUR, ink, tint};
use crate::model::{Channel, ChannelSet};
use crate::scene::lanes::Block;
use crate::scene::ruler::{BREAK, Extent, Ruler};
use crate::scene::{Ink, Label};

/// The width of a column.
const COLUMN: f64 = 7.5;
pub const WIDTH: f64 = Canvas::WIDE.width;
/// The height of a row.
pub const ROW: f64 = 22.0;
/// From the top of a row down to the baseline of its text.
pub const ROW_BASELINE: f64 = 14.0;
/// A block is at least so wide if it has a letter to hold.
const LETTERED_BLOCK: f64 = 12.0;
const BLOCK_HEIGHT: f64 = ROW - 2.0;

pub struct RuledRows {
    pub ruler: Ruler,
    pub channel_width: f64,
    pub drawing: Drawing,
    canvas: Canvas,
}

/// The rows start under the line of the ruler's numbers.
pub fn row_top(row: usize) -> f64 {
    LINE + row as f64 * ROW
}

impl Canvas {
    fn left_of(self, column: u32) -> f64 {
        self.gutter + f64::from(column) * COLUMN
    }
}

impl RuledRows {
    /// With the ruler's numbers drawn.
    pub fn new(extent: &Extent, canvas: Canvas, height: f64) -> Self {
        let ruler = Ruler::new(((canvas.width - canvas.gutter) / COLUMN) as u32, extent);
        let channel_width = f64::from(ruler.scale) * COLUMN;
        let mut drawing = Drawing::new(canvas.width, height);
        for (channel, column) in ruler.ticks() {
            let middle = canvas.left_of(column) + channel_width / 2.0;
            if middle + channel.to_string().len() as f64 * CHARACTER / 2.0 <= canvas.width {
                drawing.tick(middle, channel);
            }
        }
        Self { ruler, channel_width, drawing, canvas }
    }

    pub fn draw_name(&mut self, top: f64, name: &str, colour: &str, attributes: &str) {
        self.drawing.text([0.0, top + ROW_BASELINE], &self.canvas.row_name(name), colour, attributes);
    }

    /// The left of `channel`, or else of the next that is shown.
    pub fn left_near(&self, channel: Channel) -> f64 {
        self.canvas.left_of(self.ruler.column_near(channel))
    }

    /// `None` if the ruler leaves `channel` out.
    pub fn left_of(&self, channel: Channel) -> Option<f64> {
        self.ruler.column(channel).map(|column| self.canvas.left_of(column))
    }

    pub fn middle_of(&self, channel: Channel) -> Option<f64> {
        Some(self.left_of(channel)? + self.channel_width / 2.0)
    }

    pub fn draw_breaks(&mut self, top: f64) {
        for (_, first_column) in self.ruler.parts().skip(1) {
            let middle_of_break = self.canvas.left_of(first_column) - f64::from(BREAK) / 2.0 * COLUMN;
            self.drawing.centred([middle_of_break, top + ROW_BASELINE], "…", ink(Ink::Dim));
        }
    }

    /// Those of one tint that overlap are drawn as one.
    pub fn draw_shadows(&mut self, top: f64, blocks: &[Block]) {
        self.drawing.add(r#"<g opacity="0.25">"#);
        for alike in blocks.chunk_by(|a, b| a.tint == b.tint) {
            let shaded: ChannelSet = alike.iter().filter_map(Block::shadow).collect();
            for channels in shaded.ranges() {
                self.cover(top, channels, tint(alike[0].tint));
            }
        }
        self.drawing.add("</g>");
    }

    pub fn draw_room(&mut self, top: f64, room: &[RangeInclusive<Channel>]) {
        for channels in room {
            self.cover(top, channels, ROOM_COLOUR);
        }
    }

    pub fn draw_labels(&mut self, top: f64, labels: &[Label]) {
        let x_of = |label: &Label| {
            let column = self.ruler.column(label.at.round() as Channel)?;
            Some(self.canvas.left_of(column) + self.channel_width / 2.0)
        };
        self.drawing.labels(top, labels, x_of);
    }

    /// The channel that a call has left.
    pub fn draw_ring(&mut self, top: f64, channel: Channel, colour: &str) {
        let Some(x) = self.middle_of(channel) else { return };
        let y = top + BLOCK_HEIGHT / 2.0;
        self.drawing
            .add(format!(r#"<circle cx="{x:.1}" cy="{y}" r="4" fill="none" stroke="{colour}" stroke-width="2"/>"#));
    }

    /// The channel that a call aims for.
    pub fn draw_arrow(&mut self, top: f64, channel: Channel, colour: &str) {
        let Some(x) = self.middle_of(channel) else { return };
        let tip = top + BLOCK_HEIGHT - 5.0;
        self.drawing
            .add(format!(r#"<path d="M{x:.1} {tip}l5-9h-10z" fill="none" stroke="{colour}" stroke-width="2"/>"#));
    }

    /// Of those on one channel only the last is drawn, which is the one that matters most.
    pub fn draw_blocks(&mut self, top: f64, blocks: &[Block]) {
        let last_on: HashMap<Channel, usize> = (0..).zip(blocks).map(|(place, block)| (block.channel, place)).collect();
        for (place, block) in blocks.iter().enumerate() {
            if last_on[&block.channel] == place {
                self.draw_gliding(top, block);
            }
        }
    }

    /// The page lets a block glide in from so far to the side.
    pub fn draw_gliding(&mut self, top: f64, block: &Block) {
        let Some(left) = self.left_of(block.channel) else { return };
        if block.from == block.channel {
            self.draw_block(top, block);
            return;
        }
        let offset = self.left_near(block.from) - left;
        self.drawing.add(format!(r#"<g data-from="{offset:.1}">"#));
        self.draw_block(top, block);
        self.drawing.add("</g>");
    }

    fn draw_block(&mut self, top: f64, block: &Block) {
        let Some(mut left) = self.left_of(block.channel) else { return };
        let mut width = self.channel_width;
        if block.letter.is_some() && width < LETTERED_BLOCK {
            left -= (LETTERED_BLOCK - width) / 2.0;
            width = LETTERED_BLOCK;
        }
        let role = block.letter.map_or(String::new(), |letter| format!(r#" data-role="{letter}{}""#, block.channel));
        self.drawing.rect([left + 1.0, top, width - 2.0, BLOCK_HEIGHT], tint(block.tint), &format!(r#"rx="2"{role}"#));
        let name_fits = block.name.width() as f64 * CHARACTER <= width - 3.0;
        let text = match block.letter {
            Some(letter) => letter.to_string(),
            None if name_fits => block.name.clone(),
            None => String::new(),
        };
        if !text.is_empty() {
            self.drawing.text([left + width / 2.0, top + 14.5], &text, PAPER, CENTRED_BOLD);
        }
    }

    /// Colours `channels` in one row, as far as the ruler shows them.
    pub fn cover(&mut self, top: f64, channels: &RangeInclusive<Channel>, colour: &str) {
        let ruler = &self.ruler;
        for (stretch, first_column) in ruler.parts() {
            let start = channels.start().div_ceil(ruler.unit).max(stretch.start);
            let end = (channels.end() / ruler.unit + 1).min(stretch.end);
            if start < end {
                let left = self.canvas.left_of(first_column + (start - stretch.start) * ruler.scale);
                let width = f64::from((end - start) * ruler.scale) * COLUMN;
                self.drawing.rect([left, top, width, BLOCK_HEIGHT], colour, "");
            }
        }
    }
}
