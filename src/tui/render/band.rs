//! The band: a lane of blocks and shadows for each kind of rival, and under them the room.
//!
//! ```text
//!              0    5    10   15
//! same cell 5  ░█░░░░░░█░░░░
//! next door 2    ░███░░█░██░█░
//! room for v   ···············v━━━━
//!                             ▲ top 15
//! ```

use std::ops::Range;

use ratatui::layout::Rect;
use ratatui::text::Span;
use unicode_width::UnicodeWidthStr;

use super::painter::{Painter, take_left};
use super::plot::{between, write_labels};
use crate::model::Channel;
use crate::scene::band::{Band, Block};
use crate::scene::beat::Mark;
use crate::scene::ruler::{BREAK, Ruler};
use crate::scene::rules::Lane;
use crate::scene::{Target, Tint};
use crate::tui::theme::{BOLD, INVERSE};

/// The ruler, the room and the labels.
pub const ROWS_BESIDE_LANES: u16 = 3;

/// The width of the lanes' names, which all pictures of a run share.
pub fn gutter(lanes: &[Lane]) -> u16 {
    lanes.iter().map(|lane| lane.name.width() + lane.separations().len() + 2).max().unwrap_or(0).clamp(12, 20) as u16
}

/// `progress` is how far the glide has come, from 0 to 1.
pub fn draw(painter: &mut Painter<'_>, mut area: Rect, band: &Band, gutter: u16, progress: f64) {
    let (theme, names) = (painter.theme, take_left(&mut area, gutter));
    let ruler = Ruler::new(area.width.into(), &band.extent);
    let room_row = band.lanes.len() as i32 + 1;
    let mut is_shaded = vec![false; area.width.into()];
    for (row, (lane, blocks)) in (1..).zip(&band.lanes) {
        let name_width = usize::from(gutter - 2).saturating_sub(lane.separations().len());
        painter.put(
            names,
            0,
            row,
            Span::styled(format!("{:name_width$} {}", lane.name, lane.separations()), theme.tinted(lane.tint)),
        );
        // A crowded lane paints each column many times over, so only the last coat goes on.
        let mut shadows = vec![None; area.width.into()];
        for block in blocks.iter().filter(|block| block.separation > 0) {
            let reach = f64::from((block.separation - 1) / ruler.unit);
            for columns in cover(&ruler, block, progress, reach) {
                shadows.iter_mut().take(columns.end).skip(columns.start).for_each(|it| *it = Some(block.tint));
            }
        }
        for (channel, first) in ruler.channels().filter(|_| lane.tint == Tint::Barred) {
            if band.barred.iter().any(|range| range.contains(&channel)) {
                (first..first + ruler.scale)
                    .for_each(|column| _ = painter.glyph(area, column as i32, row, '▒', theme.tinted(lane.tint)));
            }
        }
        for (column, tint) in shadows.into_iter().enumerate().filter_map(|(column, tint)| Some((column, tint?))) {
            let (glyph, style) = theme.shadow(tint);
            painter.glyph(area, column as i32, row, glyph, style);
            is_shaded[column] = true;
        }
    }
    painter.put(names, 0, room_row, Span::styled(format!("room for {}", band.letter), BOLD));
    draw_room(painter, area, room_row, band, &ruler, &is_shaded);
    draw_lines(painter, area, room_row, band, &ruler);
    for &(lane, channel, tint) in &band.ghosts {
        let row = lane.map_or(room_row, |lane| lane as i32 + 1);
        ruler.column(channel).inspect(|&column| painter.mark(area, middle(&ruler, column), row, '○', tint));
    }
    for (row, (_, blocks)) in (1..).zip(&band.lanes) {
        for block in blocks {
            if let Some(columns) = cover(&ruler, block, progress, 0.0).next() {
                draw_block(painter, area, row, columns, block);
            }
        }
    }
    if let Some(seat) = &band.seat {
        // It may cross a break, so it glides over the columns and not over the channels.
        let [from, to] = [seat.from, seat.channel].map(|channel| f64::from(ruler.column_near(channel)));
        let column = between(from, to, progress).round() as usize;
        draw_block(painter, area, room_row, column..column + ruler.scale as usize, seat);
    }
    draw_ruler(painter, area, room_row, band, &ruler);
    draw_labels(painter, area, room_row + 1, band, &ruler);
}

fn middle(ruler: &Ruler, column: u32) -> i32 {
    (column + (ruler.scale - 1) / 2) as i32
}

/// The columns of a gliding block and of `reach` units to either side, in each stretch that has any.
fn cover(ruler: &Ruler, block: &Block, progress: f64, reach: f64) -> impl Iterator<Item = Range<usize>> {
    let place = between(block.from.into(), block.channel.into(), progress) / f64::from(ruler.unit);
    let within = move |(stretch, first): (Range<u32>, u32)| {
        let column = |slot: f64| {
            let offset = slot.clamp(stretch.start.into(), stretch.end.into()) - f64::from(stretch.start);
            first as usize + (offset * f64::from(ruler.scale)).round() as usize
        };
        column(place - reach)..column(place + reach + 1.0)
    };
    ruler.parts().map(within).filter(|columns| !columns.is_empty())
}

fn draw_block(painter: &mut Painter<'_>, area: Rect, row: i32, columns: Range<usize>, block: &Block) {
    let (theme, first, width) = (painter.theme, columns.start as i32, columns.len());
    // Half of the last column stays open, so that blocks on neighbouring channels can be counted.
    let solid = if width == 1 && block.letter.is_some() { 1 } else { width - 1 };
    let name = Some(block.name.clone()).filter(|name| name.width() <= solid).unwrap_or_default();
    let text = block.letter.map_or(name, String::from);
    let padding = solid.saturating_sub(text.width());
    let (blank, style) = match theme.fills_hexagons() || !text.is_empty() {
        true => (" ", theme.on_block(block.tint)),
        false => ("█", theme.tinted(block.tint)),
    };
    let body = format!("{}{text}{}", blank.repeat(padding.div_ceil(2)), blank.repeat(padding / 2));
    (first..first + solid as i32).for_each(|column| _ = painter.glyph(area, column, row, ' ', style));
    painter.put(area, first, row, Span::styled(body, style));
    if solid < width && (solid == 0 || !theme.ascii) {
        painter.overlay(area, first + solid as i32, row, '▌', theme.tinted(block.tint).fg(theme.block(block.tint)));
    }
    let hit = Rect::new(area.x + first as u16, area.y + row as u16, width as u16, 1).intersection(area);
    block.call.into_iter().for_each(|call| painter.clickable(hit, Target::Call(call)));
}

fn draw_room(painter: &mut Painter<'_>, area: Rect, row: i32, band: &Band, ruler: &Ruler, is_shaded: &[bool]) {
    let theme = painter.theme;
    let Some(room) = &band.room else {
        painter.put(area, 0, row, Span::styled("? ".repeat(ruler.columns() as usize / 2), theme.dim));
        return;
    };
    let is_room = |channel: Channel| {
        room.get(room.partition_point(|it| *it.end() < channel)).is_some_and(|it| it.contains(&channel))
    };
    for (channel, first) in ruler.channels() {
        for column in first..first + ruler.scale {
            // While the band slides, the opening grows as the shadows leave it.
            let is_open = is_room(channel) && is_shaded.get(column as usize) == Some(&false);
            let dot = if column as i32 == middle(ruler, first) { '·' } else { ' ' };
            let (glyph, style) = if is_open { theme.room() } else { (dot, theme.dim) };
            let drawn = painter.glyph(area, column as i32, row, glyph, style);
            painter.clickable(drawn, Target::Channel(channel));
        }
    }
}

/// The top, the cut and the place that v aims for.
fn draw_lines(painter: &mut Painter<'_>, area: Rect, room_row: i32, band: &Band, ruler: &Ruler) {
    let theme = painter.theme;
    let mut line_above = |channel, glyph, style| {
        for (column, row) in
            ruler.column(channel).into_iter().flat_map(|column| (1..room_row).map(move |row| (column, row)))
        {
            // Without fills, a line over a shadow would hide it.
            let column = (column + ruler.scale) as i32;
            if theme.fills_hexagons() || painter.is_blank(area, column, row) {
                painter.overlay(area, column, row, glyph, style);
            }
        }
    };
    for mark in &band.marks {
        match *mark {
            Mark::OldTop(old) => line_above(old, '┊', theme.dim),
            Mark::Cut(floor, _) => line_above(floor, '▏', theme.other.fg(theme.block(Tint::Partner)).patch(BOLD)),
            _ => {}
        }
    }
    band.top.inspect(|&top| line_above(top, '▏', theme.accent));
    for mark in &band.marks {
        let (channel, glyph, tint) = match *mark {
            Mark::Aim(aim) => (aim, '▽', Tint::Lead),
            Mark::Better(better) => (better, '◇', Tint::Partner),
            _ => continue,
        };
        ruler.column(channel).inspect(|&column| painter.mark(area, middle(ruler, column), room_row, glyph, tint));
    }
}

fn draw_ruler(painter: &mut Painter<'_>, area: Rect, room_row: i32, band: &Band, ruler: &Ruler) {
    let theme = painter.theme;
    let end_of = |column| {
        ruler.parts().map(|(_, first)| first).find(|&first| first > column).map_or(area.width.into(), |it| it - 1)
    };
    for (channel, column) in ruler.ticks() {
        let number = channel.to_string();
        let start = column + ruler.scale.saturating_sub(number.len() as u32) / 2;
        if start + number.len() as u32 <= end_of(column) {
            painter.put(area, start as i32, 0, Span::styled(number, theme.dim));
        }
    }
    for (_, first) in ruler.parts().skip(1) {
        (1..=room_row)
            .for_each(|row| _ = painter.put(area, (first - BREAK) as i32, row, Span::styled(" … ", theme.dim)));
    }
    if let Some((channel, column)) = band.selected.and_then(|channel| Some((channel, ruler.column(channel)?))) {
        painter.put(area, middle(ruler, column), 0, Span::styled(format!("▼{channel}"), BOLD.patch(INVERSE)));
    }
}

fn draw_labels(painter: &mut Painter<'_>, area: Rect, row: i32, band: &Band, ruler: &Ruler) {
    let column_of = |channel: Channel| ruler.column(channel).map(|column| middle(ruler, column));
    // What the step has gained so far, or overshot, lies between the two tops.
    let old_top = band.marks.iter().find_map(|mark| if let Mark::OldTop(old) = mark { column_of(*old) } else { None });
    let mut reserved = 0..0;
    if let Some((old, top)) = old_top.zip(band.top.and_then(column_of)) {
        let style = if top < old { painter.theme.good } else { painter.theme.bad };
        reserved = old.min(top) + 1..old.max(top);
        reserved.clone().for_each(|column| _ = painter.glyph(area, column, row, '━', style));
    }
    // The stretch that has slid.
    let cut = band
        .marks
        .iter()
        .find_map(|mark| if let Mark::Cut(floor, Some(1..)) = mark { column_of(*floor) } else { None });
    if let Some((cut, top)) = cut.zip(band.top.and_then(column_of)) {
        let columns = (cut + 2..top).step_by(2).filter(|column| !reserved.contains(column));
        columns.for_each(|column| _ = painter.glyph(area, column, row, '▸', painter.theme.other));
    }
    let labels = band.labels.iter().filter_map(|label| Some((column_of(label.at.round() as Channel)?, label)));
    write_labels(painter, area, row, labels.collect(), reserved);
}
