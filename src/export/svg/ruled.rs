//! What all pictures over a ruler of channels share: the ruler, blocks, shadows and labels.

use std::ops::RangeInclusive;

use super::drawing::{CENTRED_BOLD, CHARACTER, Drawing, LINE, WHITE, ink, tint};
use crate::model::Channel;
use crate::scene::lanes::Block;
use crate::scene::ruler::{BREAK, Extent, Ruler};
use crate::scene::{Ink, Label};

/// How many columns the ruler has.
pub const COLUMNS: u32 = 110;
/// The width of a column.
pub const COLUMN: f64 = 7.5;
/// The width of the rows' names.
pub const GUTTER: f64 = 125.0;
pub const WIDTH: f64 = GUTTER + COLUMNS as f64 * COLUMN;
/// The height of a row.
pub const ROW: f64 = 22.0;
/// From the top of a row down to the baseline of its text.
pub const ROW_BASELINE: f64 = 14.0;
/// Symbols sit a little lower than letters.
const SYMBOL_BASELINE: f64 = 15.0;
const BLOCK_HEIGHT: f64 = ROW - 2.0;

pub struct RuledRows {
    pub ruler: Ruler,
    pub channel_width: f64,
    pub drawing: Drawing,
}

/// The rows start under the line of the ruler's numbers.
pub fn row_top(row: usize) -> f64 {
    LINE + row as f64 * ROW
}

pub fn column_left(column: u32) -> f64 {
    GUTTER + f64::from(column) * COLUMN
}

impl RuledRows {
    /// With the ruler's numbers drawn.
    pub fn new(extent: &Extent, height: f64) -> Self {
        let ruler = Ruler::new(COLUMNS, extent);
        let channel_width = f64::from(ruler.scale) * COLUMN;
        let mut drawing = Drawing::new(WIDTH, height);
        for (channel, column) in ruler.ticks() {
            drawing.tick(column_left(column) + channel_width / 2.0, channel);
        }
        Self { ruler, channel_width, drawing }
    }

    /// `None` if the ruler leaves `channel` out.
    pub fn left_of(&self, channel: Channel) -> Option<f64> {
        self.ruler.column(channel).map(column_left)
    }

    pub fn middle_of(&self, channel: Channel) -> Option<f64> {
        Some(self.left_of(channel)? + self.channel_width / 2.0)
    }

    pub fn draw_breaks(&mut self, top: f64) {
        for (_, first_column) in self.ruler.parts().skip(1) {
            let middle_of_break = column_left(first_column) - f64::from(BREAK) / 2.0 * COLUMN;
            self.drawing.centred([middle_of_break, top + ROW_BASELINE], "…", ink(Ink::Dim));
        }
    }

    pub fn draw_shadows(&mut self, top: f64, blocks: &[Block]) {
        self.drawing.add(r#"<g opacity="0.25">"#);
        for block in blocks {
            if let Some(shadow) = block.shadow() {
                self.cover(top, &shadow, tint(block.tint));
            }
        }
        self.drawing.add("</g>");
    }

    pub fn draw_labels(&mut self, top: f64, labels: &[Label]) {
        let x_of = |label: &Label| {
            let column = self.ruler.column(label.at.round() as Channel)?;
            Some(column_left(column) + self.channel_width / 2.0)
        };
        self.drawing.labels(top, labels, x_of);
    }

    pub fn draw_symbol(&mut self, top: f64, channel: Channel, symbol: &str, colour: &str) {
        if let Some(middle) = self.middle_of(channel) {
            self.drawing.centred([middle, top + SYMBOL_BASELINE], symbol, colour);
        }
    }

    pub fn draw_block(&mut self, top: f64, block: &Block) {
        let Some(left) = self.left_of(block.channel) else { return };
        let width = self.channel_width;
        let role = block.letter.map_or(String::new(), |letter| format!(r#" data-role="{letter}{}""#, block.channel));
        self.drawing.rect([left + 1.0, top, width - 2.0, BLOCK_HEIGHT], tint(block.tint), &format!(r#"rx="2"{role}"#));
        let name_fits = block.name.chars().count() as f64 * CHARACTER <= width - 3.0;
        let text = match block.letter {
            Some(letter) => letter.to_string(),
            None if name_fits => block.name.clone(),
            None => String::new(),
        };
        if !text.is_empty() {
            self.drawing.text([left + width / 2.0, top + 14.5], &text, WHITE, CENTRED_BOLD);
        }
    }

    /// Colours `channels` in one row, as far as the ruler shows them.
    pub fn cover(&mut self, top: f64, channels: &RangeInclusive<Channel>, colour: &str) {
        let ruler = &self.ruler;
        for (stretch, first_column) in ruler.parts() {
            let start = channels.start().div_ceil(ruler.unit).max(stretch.start);
            let end = (channels.end() / ruler.unit + 1).min(stretch.end);
            if start < end {
                let left = column_left(first_column + (start - stretch.start) * ruler.scale);
                let width = f64::from((end - start) * ruler.scale) * COLUMN;
                self.drawing.rect([left, top, width, BLOCK_HEIGHT], colour, "");
            }
        }
    }
}
