//! The lanes of blocks and shadows, and the room under them.

use super::drawing::{ASCENT, BOLD, Canvas, Drawing, LABELS_HEIGHT, LINE};
use super::palette::{TEXT_COLOUR, ink, tint};
use super::ruled::{ROW, RuledRows, row_top};
use crate::model::Channel;
use crate::scene::beat::{Gap, Mark};
use crate::scene::lanes::{Block, Lanes};
use crate::scene::rules::Lane;
use crate::scene::{Ink, Tint};

pub fn draw(lanes: &Lanes, canvas: Canvas) -> Drawing {
    let room_top = row_top(lanes.rows.len());
    let ruled = RuledRows::new(&lanes.extent, canvas, room_top + ROW + LABELS_HEIGHT);
    let mut painter = Painter { lanes, ruled, room_top };
    painter.ruled.drawing.text([0.0, ASCENT], &lanes.whose_view(), tint(lanes.tint), BOLD);
    painter.ruled.draw_breaks(room_top);
    for (row, (lane, blocks)) in lanes.rows.iter().enumerate() {
        painter.draw_lane(row_top(row), lane, blocks);
    }
    painter.draw_room();
    painter.draw_ghosts();
    painter.draw_marks();
    if let Some(seat) = &lanes.seat {
        painter.ruled.draw_gliding(room_top, seat);
    }
    painter.ruled.draw_labels(room_top + ROW, &lanes.labels);
    painter.ruled.drawing
}

struct Painter<'a> {
    lanes: &'a Lanes,
    ruled: RuledRows,
    /// The room is a row of its own, under the lanes.
    room_top: f64,
}

impl Painter<'_> {
    fn draw_lane(&mut self, top: f64, lane: &Lane, blocks: &[Block]) {
        let name = format!("{} {}", lane.name, lane.separations());
        self.ruled.draw_name(top, &name, tint(lane.tint), "");
        if lane.tint == Tint::Barred {
            for barred in &self.lanes.barred {
                self.ruled.cover(top, barred, tint(lane.tint));
            }
        }
        self.ruled.draw_shadows(top, blocks);
        self.ruled.draw_blocks(top, blocks);
    }

    fn draw_room(&mut self) {
        let name = format!("room for {}", self.lanes.letter);
        self.ruled.draw_name(self.room_top, &name, TEXT_COLOUR, BOLD);
        self.ruled.draw_room(self.room_top, self.lanes.room.as_deref().unwrap_or_default());
    }

    fn draw_ghosts(&mut self) {
        for &(lane, channel, ghost_tint) in &self.lanes.ghosts {
            let top = lane.map_or(self.room_top, row_top);
            self.ruled.draw_ring(top, channel, tint(ghost_tint));
        }
    }

    fn draw_marks(&mut self) {
        for &mark in &self.lanes.marks {
            match mark {
                Mark::Cut(channel, _) => self.draw_line_after(channel, Ink::Other),
                Mark::OldTop(channel) => self.draw_line_after(channel, Ink::Dim),
                Mark::Aim(channel) => self.ruled.draw_arrow(self.room_top, channel, ink(Ink::Accent)),
                Mark::Gap(low, high, Gap::Shaded) => {
                    self.ruled.drawing.add(r#"<g opacity="0.35">"#);
                    self.ruled.cover(self.room_top, &(low..=high), tint(Tint::Partner));
                    self.ruled.drawing.add("</g>");
                }
                _ => {}
            }
        }
        if let Some(top) = self.lanes.top {
            self.draw_line_after(top, Ink::Accent);
        }
    }

    /// A line across the lanes, at the right edge of `channel`.
    fn draw_line_after(&mut self, channel: Channel, line_ink: Ink) {
        let Some(left) = self.ruled.left_of(channel) else { return };
        let is_dashed = line_ink == Ink::Dim;
        let right = left + self.ruled.channel_width;
        self.ruled.drawing.upright_line(right, [LINE, self.room_top], ink(line_ink), is_dashed);
    }
}
