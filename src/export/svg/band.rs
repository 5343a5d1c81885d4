//! The band: lanes of blocks and shadows, and the room under them.

use std::ops::RangeInclusive;

use super::drawing::{self, Drawing, LINE, ROOM, ink};
use crate::model::Channel;
use crate::scene::band::{Band, Block};
use crate::scene::beat::Mark;
use crate::scene::ruler::{BREAK, Ruler};
use crate::scene::{Ink, Tint};

/// The ruler's columns, the width of each, and that of the lanes' names.
pub const COLUMNS: u32 = 110;
pub const COLUMN: f64 = 7.5;
pub const GUTTER: f64 = 125.0;
pub const WIDTH: f64 = GUTTER + COLUMNS as f64 * COLUMN;
pub const ROW: f64 = 22.0;

pub fn draw(band: &Band) -> Drawing {
    let ruler = Ruler::new(COLUMNS, &band.extent);
    let (wide, row_top) = (f64::from(ruler.scale) * COLUMN, |lane: usize| LINE + lane as f64 * ROW);
    let (room_top, bottom) = (row_top(band.lanes.len()), row_top(band.lanes.len() + 1));
    let left = |channel| ruler.column(channel).map(|column| GUTTER + f64::from(column) * COLUMN);
    let mut drawing = Drawing::new(WIDTH, bottom + 2.5 * LINE);
    for (channel, column) in ruler.ticks() {
        drawing.centred(
            [GUTTER + f64::from(column) * COLUMN + wide / 2.0, LINE - 4.0],
            &channel.to_string(),
            ink(Ink::Dim),
        );
    }
    for (_, first) in ruler.parts().skip(1) {
        drawing.centred(
            [GUTTER + (f64::from(first) - f64::from(BREAK) / 2.0) * COLUMN, room_top + 14.0],
            "…",
            ink(Ink::Dim),
        );
    }
    for (place, (lane, blocks)) in band.lanes.iter().enumerate() {
        let top = row_top(place);
        drawing.text([0.0, top + 14.0], &format!("{} {}", lane.name, lane.separations()), drawing::tint(lane.tint), "");
        for barred in band.barred.iter().filter(|_| lane.tint == Tint::Barred) {
            cover(&mut drawing, &ruler, barred, top, drawing::tint(lane.tint));
        }
        drawing.add(r#"<g opacity="0.25">"#);
        for block in blocks {
            block
                .shadow()
                .into_iter()
                .for_each(|shadow| cover(&mut drawing, &ruler, &shadow, top, drawing::tint(block.tint)));
        }
        drawing.add("</g>");
        for block in blocks {
            left(block.channel).into_iter().for_each(|x| draw_block(&mut drawing, [x, top], wide, block));
        }
    }
    drawing.text([0.0, room_top + 14.0], &format!("room for {}", band.letter), "currentColor", r#"font-weight="bold""#);
    drawing.add(r#"<g opacity="0.45">"#);
    band.room.iter().flatten().for_each(|room| cover(&mut drawing, &ruler, room, room_top, ROOM));
    drawing.add("</g>");
    for &(lane, channel, tint) in &band.ghosts {
        let y = row_top(lane.unwrap_or(band.lanes.len())) + 15.0;
        left(channel).into_iter().for_each(|x| drawing.centred([x + wide / 2.0, y], "○", drawing::tint(tint)));
    }
    let lines = band.marks.iter().copied().chain(band.top.map(|top| Mark::Cut(top, None)));
    for (place, mark) in lines.enumerate() {
        let (channel, colour) = match mark {
            Mark::Cut(top, _) if place == band.marks.len() => (top, Ink::Accent),
            Mark::Cut(floor, _) => (floor, Ink::Other),
            Mark::OldTop(old) => (old, Ink::Dim),
            Mark::Aim(aim) => {
                left(aim)
                    .into_iter()
                    .for_each(|x| drawing.centred([x + wide / 2.0, room_top + 15.0], "▽", ink(Ink::Accent)));
                continue;
            }
            _ => continue,
        };
        left(channel)
            .into_iter()
            .for_each(|x| drawing.upright(x + wide, [LINE, room_top], ink(colour), colour == Ink::Dim));
    }
    if let Some((seat, x)) = band.seat.as_ref().and_then(|seat| Some((seat, left(seat.channel)?))) {
        draw_block(&mut drawing, [x, room_top], wide, seat);
    }
    let labels = band.labels.iter().filter_map(|label| Some((left(label.at.round() as Channel)? + wide / 2.0, label)));
    drawing.labels(bottom, labels);
    drawing
}

fn cover(drawing: &mut Drawing, ruler: &Ruler, channels: &RangeInclusive<Channel>, top: f64, colour: &str) {
    for (stretch, first) in ruler.parts() {
        let low = channels.start().div_ceil(ruler.unit).max(stretch.start);
        let high = (channels.end() / ruler.unit + 1).min(stretch.end);
        if low < high {
            let [x, width] = [first + (low - stretch.start) * ruler.scale, (high - low) * ruler.scale].map(f64::from);
            drawing.rect([GUTTER + x * COLUMN, top, width * COLUMN, ROW - 2.0], colour, "");
        }
    }
}

fn draw_block(drawing: &mut Drawing, [x, top]: [f64; 2], wide: f64, block: &Block) {
    let role = block.letter.map_or(String::new(), |letter| format!(r#" data-role="{letter}{}""#, block.channel));
    drawing.rect([x + 1.0, top, wide - 2.0, ROW - 2.0], drawing::tint(block.tint), &format!(r#"rx="2"{role}"#));
    let fits = block.name.chars().count() as f64 * drawing::CHARACTER <= wide - 3.0;
    let text = block.letter.map_or_else(|| if fits { block.name.clone() } else { String::new() }, String::from);
    if !text.is_empty() {
        drawing.text([x + wide / 2.0, top + 14.5], &text, "#fff", r#"text-anchor="middle" font-weight="bold""#);
    }
}
