//! The band: lanes of blocks and shadows, and the room under them.

use std::ops::RangeInclusive;

use super::drawing::{
    BOLD, CENTRED_BOLD, CHARACTER, Drawing, LABELS_HEIGHT, LINE, ROOM_COLOUR, TEXT_COLOUR, WHITE, ink, tint,
};
use crate::model::Channel;
use crate::scene::band::{Band, Block};
use crate::scene::beat::Mark;
use crate::scene::ruler::{BREAK, Ruler};
use crate::scene::rules::Lane;
use crate::scene::{Ink, Label, Tint};

/// How many columns the ruler has.
pub const COLUMNS: u32 = 110;
/// The width of a column.
pub const COLUMN: f64 = 7.5;
/// The width of the lanes' names.
pub const GUTTER: f64 = 125.0;
pub const WIDTH: f64 = GUTTER + COLUMNS as f64 * COLUMN;
/// The height of a lane.
pub const ROW: f64 = 22.0;
/// From the top of a row down to the baseline of its text.
pub const ROW_BASELINE: f64 = 14.0;
/// Symbols sit a little lower than letters.
const SYMBOL_BASELINE: f64 = 15.0;
const BLOCK_HEIGHT: f64 = ROW - 2.0;

pub fn draw(band: &Band) -> Drawing {
    let mut painter = Painter::new(band);
    painter.draw_ruler();
    for (row, (lane, blocks)) in band.lanes.iter().enumerate() {
        painter.draw_lane(row_top(row), lane, blocks);
    }
    painter.draw_room();
    painter.draw_ghosts();
    painter.draw_marks();
    if let Some(seat) = &band.seat {
        painter.draw_block(painter.room_top, seat);
    }
    painter.draw_labels();
    painter.drawing
}

/// The rows start under the line of the ruler's numbers.
fn row_top(row: usize) -> f64 {
    LINE + row as f64 * ROW
}

fn column_left(column: u32) -> f64 {
    GUTTER + f64::from(column) * COLUMN
}

struct Painter<'a> {
    band: &'a Band,
    ruler: Ruler,
    channel_width: f64,
    /// The room is a row of its own, under the lanes.
    room_top: f64,
    drawing: Drawing,
}

impl<'a> Painter<'a> {
    fn new(band: &'a Band) -> Self {
        let ruler = Ruler::new(COLUMNS, &band.extent);
        let channel_width = f64::from(ruler.scale) * COLUMN;
        let room_top = row_top(band.lanes.len());
        let drawing = Drawing::new(WIDTH, room_top + ROW + LABELS_HEIGHT);
        Self { band, ruler, channel_width, room_top, drawing }
    }

    /// `None` if the ruler leaves `channel` out.
    fn left_of(&self, channel: Channel) -> Option<f64> {
        self.ruler.column(channel).map(column_left)
    }

    fn draw_ruler(&mut self) {
        for (channel, column) in self.ruler.ticks() {
            self.drawing.tick(column_left(column) + self.channel_width / 2.0, channel);
        }
        for (_, first_column) in self.ruler.parts().skip(1) {
            let middle_of_break = GUTTER + (f64::from(first_column) - f64::from(BREAK) / 2.0) * COLUMN;
            self.drawing.centred([middle_of_break, self.room_top + ROW_BASELINE], "…", ink(Ink::Dim));
        }
    }

    fn draw_lane(&mut self, top: f64, lane: &Lane, blocks: &[Block]) {
        let name = format!("{} {}", lane.name, lane.separations());
        self.drawing.text([0.0, top + ROW_BASELINE], &name, tint(lane.tint), "");
        if lane.tint == Tint::Barred {
            for barred in &self.band.barred {
                self.cover(top, barred, tint(lane.tint));
            }
        }
        self.drawing.add(r#"<g opacity="0.25">"#);
        for block in blocks {
            if let Some(shadow) = block.shadow() {
                self.cover(top, &shadow, tint(block.tint));
            }
        }
        self.drawing.add("</g>");
        for block in blocks {
            self.draw_block(top, block);
        }
    }

    fn draw_room(&mut self) {
        let name = format!("room for {}", self.band.letter);
        self.drawing.text([0.0, self.room_top + ROW_BASELINE], &name, TEXT_COLOUR, BOLD);
        self.drawing.add(r#"<g opacity="0.45">"#);
        for room in self.band.room.iter().flatten() {
            self.cover(self.room_top, room, ROOM_COLOUR);
        }
        self.drawing.add("</g>");
    }

    fn draw_ghosts(&mut self) {
        for &(lane, channel, ghost_tint) in &self.band.ghosts {
            let top = lane.map_or(self.room_top, row_top);
            self.draw_symbol(top, channel, "○", tint(ghost_tint));
        }
    }

    fn draw_marks(&mut self) {
        for &mark in &self.band.marks {
            match mark {
                Mark::Cut(channel, _) => self.draw_line_after(channel, Ink::Other),
                Mark::OldTop(channel) => self.draw_line_after(channel, Ink::Dim),
                Mark::Aim(channel) => self.draw_symbol(self.room_top, channel, "▽", ink(Ink::Accent)),
                _ => {}
            }
        }
        if let Some(top) = self.band.top {
            self.draw_line_after(top, Ink::Accent);
        }
    }

    fn draw_labels(&mut self) {
        let x_of = |label: &Label| {
            let column = self.ruler.column(label.at.round() as Channel)?;
            Some(column_left(column) + self.channel_width / 2.0)
        };
        self.drawing.labels(self.room_top + ROW, &self.band.labels, x_of);
    }

    fn draw_symbol(&mut self, top: f64, channel: Channel, symbol: &str, colour: &str) {
        let Some(left) = self.left_of(channel) else { return };
        self.drawing.centred([left + self.channel_width / 2.0, top + SYMBOL_BASELINE], symbol, colour);
    }

    /// A line across the lanes, at the right edge of `channel`.
    fn draw_line_after(&mut self, channel: Channel, line_ink: Ink) {
        let Some(left) = self.left_of(channel) else { return };
        let is_dashed = line_ink == Ink::Dim;
        self.drawing.upright_line(left + self.channel_width, [LINE, self.room_top], ink(line_ink), is_dashed);
    }

    fn draw_block(&mut self, top: f64, block: &Block) {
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
    fn cover(&mut self, top: f64, channels: &RangeInclusive<Channel>, colour: &str) {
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
