//! Cells by channels.

use std::ops::RangeInclusive;

use unicode_width::UnicodeWidthStr;

use super::drawing::{CENTRED_BOLD, CHARACTER, Drawing, FLUSH_RIGHT, LABELS_HEIGHT, LINE};
use super::palette::{PAPER, ROOM_COLOUR, TEXT_COLOUR, ink, tint};
use super::ruled::{ROW, ROW_BASELINE, WIDTH};
use crate::model::{CellId, Channel};
use crate::scene::channels::{ChannelsView, Held, Row};
use crate::scene::{Ink, Label, Tint, round_step};
use crate::timeline::Moment;

const WIDEST_CHANNEL: f64 = 28.0;
const LEAST_TICK_DISTANCE: f64 = 40.0;
const BAR_HEIGHT: f64 = ROW - 3.0;
/// However many channels there are, a bar can still be seen, and a badge holds its letter.
const NARROWEST_BAR: f64 = 0.6;
const NARROWEST_BADGE: f64 = 12.0;
const LEGEND: &str = "Blue: in use. Grey: in a shadow. Green: room. ×4: the cell's demand.";

pub fn draw(view: &ChannelsView<'_>) -> Drawing {
    let now = view.now;
    let axis = Axis::of(now);
    let bottom = row_top(now.instance().user_cell_count());
    let width = axis.left_of(axis.peak + 1).max(WIDTH);
    let mut drawing = Drawing::new(width, bottom + LABELS_HEIGHT);
    axis.draw_ticks(&mut drawing);
    for (row, cell) in now.instance().main_parts().enumerate() {
        let mut painter = RowPainter { drawing: &mut drawing, axis: &axis, top: row_top(row) };
        painter.draw(now, cell, &view.row(cell));
    }
    let x_of = |label: &Label| Some(axis.left + (label.at - f64::from(axis.base) + 0.5) * axis.channel_width);
    drawing.labels(bottom, &view.beat.labels(), x_of);
    drawing.stack(&Drawing::paragraph(LEGEND, WIDTH, ink(Ink::Dim), ""), 0.0);
    drawing
}

fn row_top(row: usize) -> f64 {
    LINE + row as f64 * ROW
}

fn row_name(now: &Moment, cell: CellId) -> String {
    format!("{} ×{}", now.instance().short_name(cell), now.instance().users_demand(cell))
}

/// Where the channels from `base` to `peak` lie, to the right of the rows' names.
struct Axis {
    base: Channel,
    peak: Channel,
    left: f64,
    channel_width: f64,
}

impl Axis {
    fn of(now: &Moment) -> Self {
        let (base, peak) = now.timeline.extent().into_inner();
        let widest_name = now.problem().cells().map(|cell| row_name(now, cell).width()).max().unwrap_or(0);
        let left = widest_name as f64 * CHARACTER + 10.0;
        let width = (WIDTH - left).max(WIDTH / 2.0);
        let channel_width = (width / f64::from(peak - base + 1)).min(WIDEST_CHANNEL);
        Self { base, peak, left, channel_width }
    }

    fn left_of(&self, channel: Channel) -> f64 {
        self.left + f64::from(channel.saturating_sub(self.base)) * self.channel_width
    }

    fn middle_of(&self, channel: Channel) -> f64 {
        self.left_of(channel) + self.channel_width / 2.0
    }

    fn draw_ticks(&self, drawing: &mut Drawing) {
        let step = round_step(LEAST_TICK_DISTANCE / self.channel_width);
        let first = self.base.next_multiple_of(step);
        for channel in (first..=self.peak).step_by(step as usize) {
            drawing.tick(self.middle_of(channel), channel);
        }
    }
}

struct RowPainter<'a> {
    drawing: &'a mut Drawing,
    axis: &'a Axis,
    top: f64,
}

impl RowPainter<'_> {
    fn draw(&mut self, now: &Moment, cell: CellId, row: &Row) {
        let baseline = self.top + ROW_BASELINE;
        let name_colour = row.tint.map_or(TEXT_COLOUR, tint);
        self.drawing.text([self.axis.left - 8.0, baseline], &row_name(now, cell), name_colour, FLUSH_RIGHT);
        self.draw_room_and_shadows(&row.free, now.step().top);
        self.draw_barred(now.problem().usable(cell).to_set().complement().ranges());
        for &channel in &row.left {
            self.drawing.centred([self.axis.middle_of(channel), baseline], "○", ink(Ink::Accent));
        }
        for call in &row.calls {
            self.draw_bar(call.channel, call.channel, tint(call.tint), "");
        }
        // The badges come last, since they may be wider than their channels.
        for call in &row.calls {
            self.draw_badge(call);
        }
    }

    /// Up to `top_channel`, what is not free is in a shadow.
    fn draw_room_and_shadows(&mut self, free: &[RangeInclusive<Channel>], top_channel: Channel) {
        let mut next = self.axis.base;
        for room in free {
            if next < *room.start() {
                self.draw_shadow(next, room.start() - 1);
            }
            if !room.is_empty() {
                self.draw_bar(*room.start(), *room.end(), ROOM_COLOUR, r#"opacity="0.2""#);
            }
            next = room.end() + 1;
        }
        if next <= top_channel {
            self.draw_shadow(next, top_channel);
        }
    }

    fn draw_shadow(&mut self, first: Channel, last: Channel) {
        self.draw_bar(first, last, tint(Tint::Stranger), r#"opacity="0.25""#);
    }

    fn draw_barred(&mut self, barred: &[RangeInclusive<Channel>]) {
        let Axis { base, peak, .. } = *self.axis;
        for range in barred {
            let is_in_sight = *range.start() <= peak && *range.end() >= base;
            if is_in_sight {
                self.draw_bar(*range.start(), peak.min(*range.end()), tint(Tint::Barred), r#"opacity="0.6""#);
            }
        }
    }

    /// The letter of a call that plays a role in the beat.
    fn draw_badge(&mut self, call: &Held) {
        let Some(letter) = call.letter else { return };
        let middle = self.axis.middle_of(call.channel);
        let width = self.axis.channel_width.max(NARROWEST_BADGE);
        let attributes = format!(r#"rx="2" data-role="{letter}{}""#, call.channel);
        self.drawing.rect([middle - width / 2.0, self.top, width, BAR_HEIGHT], tint(call.tint), &attributes);
        self.drawing.text([middle, self.top + ROW_BASELINE], &letter.to_string(), PAPER, CENTRED_BOLD);
    }

    fn draw_bar(&mut self, first: Channel, last: Channel, colour: &str, attributes: &str) {
        let left = self.axis.left_of(first);
        let width = (self.axis.left_of(last + 1) - left).max(NARROWEST_BAR);
        self.drawing.rect([left, self.top, width, BAR_HEIGHT], colour, attributes);
    }
}
