//! The band: lanes of blocks and shadows, and the room under them.

use super::drawing::{ASCENT, BOLD, Drawing, LABELS_HEIGHT, LINE, ROOM_COLOUR, TEXT_COLOUR, ink, tint};
use super::rail::{ROW, ROW_BASELINE, Rail, row_top};
use crate::model::Channel;
use crate::scene::band::{Band, Block};
use crate::scene::beat::Mark;
use crate::scene::rules::Lane;
use crate::scene::{Ink, Tint};

pub fn draw(band: &Band) -> Drawing {
    let room_top = row_top(band.lanes.len());
    let rail = Rail::new(&band.extent, room_top + ROW + LABELS_HEIGHT);
    let mut painter = Painter { band, rail, room_top };
    painter.rail.drawing.text([0.0, ASCENT], &band.whose_view(), tint(band.tint), BOLD);
    painter.rail.draw_breaks(room_top);
    for (row, (lane, blocks)) in band.lanes.iter().enumerate() {
        painter.draw_lane(row_top(row), lane, blocks);
    }
    painter.draw_room();
    painter.draw_ghosts();
    painter.draw_marks();
    if let Some(seat) = &band.seat {
        painter.rail.draw_block(room_top, seat);
    }
    painter.rail.draw_labels(room_top + ROW, &band.labels);
    painter.rail.drawing
}

struct Painter<'a> {
    band: &'a Band,
    rail: Rail,
    /// The room is a row of its own, under the lanes.
    room_top: f64,
}

impl Painter<'_> {
    fn draw_lane(&mut self, top: f64, lane: &Lane, blocks: &[Block]) {
        let name = format!("{} {}", lane.name, lane.separations());
        self.rail.drawing.text([0.0, top + ROW_BASELINE], &name, tint(lane.tint), "");
        if lane.tint == Tint::Barred {
            for barred in &self.band.barred {
                self.rail.cover(top, barred, tint(lane.tint));
            }
        }
        self.rail.draw_shadows(top, blocks);
        for block in blocks {
            self.rail.draw_block(top, block);
        }
    }

    fn draw_room(&mut self) {
        let name = format!("room for {}", self.band.letter);
        self.rail.drawing.text([0.0, self.room_top + ROW_BASELINE], &name, TEXT_COLOUR, BOLD);
        self.rail.drawing.add(r#"<g opacity="0.45">"#);
        for room in self.band.room.iter().flatten() {
            self.rail.cover(self.room_top, room, ROOM_COLOUR);
        }
        self.rail.drawing.add("</g>");
    }

    fn draw_ghosts(&mut self) {
        for &(lane, channel, ghost_tint) in &self.band.ghosts {
            let top = lane.map_or(self.room_top, row_top);
            self.rail.draw_symbol(top, channel, "○", tint(ghost_tint));
        }
    }

    fn draw_marks(&mut self) {
        for &mark in &self.band.marks {
            match mark {
                Mark::Cut(channel, _) => self.draw_line_after(channel, Ink::Other),
                Mark::OldTop(channel) => self.draw_line_after(channel, Ink::Dim),
                Mark::Aim(channel) => self.rail.draw_symbol(self.room_top, channel, "▽", ink(Ink::Accent)),
                _ => {}
            }
        }
        if let Some(top) = self.band.top {
            self.draw_line_after(top, Ink::Accent);
        }
    }

    /// A line across the lanes, at the right edge of `channel`.
    fn draw_line_after(&mut self, channel: Channel, line_ink: Ink) {
        let Some(left) = self.rail.left_of(channel) else { return };
        let is_dashed = line_ink == Ink::Dim;
        let right = left + self.rail.channel_width;
        self.rail.drawing.upright_line(right, [LINE, self.room_top], ink(line_ink), is_dashed);
    }
}
