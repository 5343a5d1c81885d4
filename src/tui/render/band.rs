//! The band: a lane of blocks and shadows for each kind of rival, and under them the room.
//!
//! ```text
//!              0    5    10   15
//! same cell 5  ░█░░░░░░█░░░░
//! next door 2    ░███░░█░██░█░
//! room for v   ···············v━━━━
//!                             ▲ top 15
//! ```

use std::ops::{Range, RangeInclusive};

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Span;
use unicode_width::UnicodeWidthStr;

use super::areas::take_left;
use super::labels::{self, PlacedLabel};
use super::painter::Painter;
use super::plot::between;
use crate::model::Channel;
use crate::scene::band::{Band, Block};
use crate::scene::beat::Mark;
use crate::scene::ruler::{BREAK, Ruler};
use crate::scene::rules::Lane;
use crate::scene::{Target, Tint};
use crate::tui::theme::{BOLD, INVERSE};

/// The ruler, the room and the labels.
pub const ROWS_BESIDE_LANES: u16 = 3;
const RULER_ROW: i32 = 0;
const FIRST_LANE_ROW: i32 = 1;

const NARROWEST_GUTTER: usize = 12;
const WIDEST_GUTTER: usize = 20;
/// One after a lane's name, and one after its separations.
const SPACES_IN_GUTTER: usize = 2;

/// The width of the lanes' names, which all pictures of a run share.
pub fn gutter(lanes: &[Lane]) -> u16 {
    let widths = lanes.iter().map(|lane| lane.name.width() + lane.separations().len() + SPACES_IN_GUTTER);
    widths.max().unwrap_or(0).clamp(NARROWEST_GUTTER, WIDEST_GUTTER) as u16
}

/// `progress` is how far the glide has come, from 0 to 1.
pub fn draw(painter: &mut Painter<'_>, mut area: Rect, band: &Band, gutter: u16, progress: f64) {
    let names = take_left(&mut area, gutter);
    let ruler = Ruler::new(area.width.into(), &band.extent);
    let picture = BandPicture { area, band, ruler, progress };
    picture.draw_names(painter, names, gutter);
    let is_shaded = picture.draw_shadows(painter);
    picture.draw_room(painter, &is_shaded);
    picture.draw_lines(painter);
    picture.draw_aims(painter);
    picture.draw_ghosts(painter);
    picture.draw_blocks(painter);
    picture.draw_seat(painter);
    picture.draw_ruler(painter);
    picture.draw_labels(painter);
}

struct BandPicture<'a> {
    area: Rect,
    band: &'a Band,
    ruler: Ruler,
    progress: f64,
}

impl BandPicture<'_> {
    fn room_row(&self) -> i32 {
        FIRST_LANE_ROW + self.band.lanes.len() as i32
    }

    fn label_row(&self) -> i32 {
        self.room_row() + 1
    }

    /// The middle column of the channel that starts at column `first`.
    fn middle(&self, first: u32) -> i32 {
        (first + (self.ruler.scale - 1) / 2) as i32
    }

    /// `None` if the channel is in a stretch that is left out.
    fn middle_of(&self, channel: Channel) -> Option<i32> {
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

    fn draw_names(&self, painter: &mut Painter<'_>, names: Rect, gutter: u16) {
        for (row, (lane, _)) in (FIRST_LANE_ROW..).zip(&self.band.lanes) {
            let separations = lane.separations();
            let name_width = (usize::from(gutter) - SPACES_IN_GUTTER).saturating_sub(separations.len());
            let text = format!("{:name_width$} {separations}", lane.name);
            painter.put(names, 0, row, Span::styled(text, painter.theme.tinted(lane.tint)));
        }
        painter.put(names, 0, self.room_row(), Span::styled(format!("room for {}", self.band.letter), BOLD));
    }

    /// Tells for each column whether any lane has a shadow on it.
    fn draw_shadows(&self, painter: &mut Painter<'_>) -> Vec<bool> {
        let mut is_shaded = vec![false; self.area.width.into()];
        for (row, (lane, blocks)) in (FIRST_LANE_ROW..).zip(&self.band.lanes) {
            if lane.tint == Tint::Barred {
                self.draw_barred(painter, row);
            }
            for (column, tint) in self.shadows_of(blocks).into_iter().enumerate() {
                let Some(tint) = tint else { continue };
                let (glyph, style) = painter.theme.shadow(tint);
                painter.glyph(self.area, column as i32, row, glyph, style);
                is_shaded[column] = true;
            }
        }
        is_shaded
    }

    /// The last shadow to fall on each column. A crowded lane has too many to paint them all.
    fn shadows_of(&self, blocks: &[Block]) -> Vec<Option<Tint>> {
        let width = usize::from(self.area.width);
        let mut shadows = vec![None; width];
        for block in blocks.iter().filter(|block| block.separation > 0) {
            let reach = f64::from((block.separation - 1) / self.ruler.unit);
            for columns in self.cover(block, reach) {
                shadows[columns.start.min(width)..columns.end.min(width)].fill(Some(block.tint));
            }
        }
        shadows
    }

    fn draw_barred(&self, painter: &mut Painter<'_>, row: i32) {
        let style = painter.theme.tinted(Tint::Barred);
        for (channel, first) in self.ruler.channels() {
            if self.band.barred.iter().any(|range| range.contains(&channel)) {
                for column in first..first + self.ruler.scale {
                    painter.glyph(self.area, column as i32, row, '▒', style);
                }
            }
        }
    }

    fn draw_room(&self, painter: &mut Painter<'_>, is_shaded: &[bool]) {
        let theme = painter.theme;
        let row = self.room_row();
        let Some(room) = &self.band.room else {
            let question_marks = "? ".repeat(self.ruler.columns() as usize / 2);
            painter.put(self.area, 0, row, Span::styled(question_marks, theme.dim));
            return;
        };
        for (channel, first) in self.ruler.channels() {
            let is_room = is_among(channel, room);
            for column in first..first + self.ruler.scale {
                // While the band slides, the opening grows as the shadows leave it.
                let is_open = is_room && is_shaded.get(column as usize) == Some(&false);
                let (glyph, style) = if is_open {
                    theme.room()
                } else if column as i32 == self.middle(first) {
                    ('·', theme.dim)
                } else {
                    (' ', theme.dim)
                };
                let drawn = painter.glyph(self.area, column as i32, row, glyph, style);
                painter.clickable(drawn, Target::Channel(channel));
            }
        }
    }

    /// The old top, the cut and the top.
    fn draw_lines(&self, painter: &mut Painter<'_>) {
        let theme = painter.theme;
        for mark in &self.band.marks {
            match *mark {
                Mark::OldTop(old_top) => self.draw_line_above(painter, old_top, '┊', theme.dim),
                Mark::Cut(cut, _) => self.draw_line_above(painter, cut, '▏', theme.as_block(Tint::Partner).patch(BOLD)),
                _ => {}
            }
        }
        if let Some(top) = self.band.top {
            self.draw_line_above(painter, top, '▏', theme.accent);
        }
    }

    /// Through all lanes, between `channel` and the next.
    fn draw_line_above(&self, painter: &mut Painter<'_>, channel: Channel, glyph: char, style: Style) {
        let Some(first) = self.ruler.column(channel) else { return };
        let column = (first + self.ruler.scale) as i32;
        for row in FIRST_LANE_ROW..self.room_row() {
            // Without fills, a line over a shadow would hide it.
            if painter.theme.fills_hexagons() || painter.is_blank(self.area, column, row) {
                painter.overlay(self.area, column, row, glyph, style);
            }
        }
    }

    /// The channel that v aims for, and the one that would have been better.
    fn draw_aims(&self, painter: &mut Painter<'_>) {
        for mark in &self.band.marks {
            match *mark {
                Mark::Aim(aim) => self.mark_channel(painter, aim, self.room_row(), '▽', Tint::Lead),
                Mark::Better(better) => self.mark_channel(painter, better, self.room_row(), '◇', Tint::Partner),
                _ => {}
            }
        }
    }

    /// The channels that calls have left.
    fn draw_ghosts(&self, painter: &mut Painter<'_>) {
        for &(lane, channel, tint) in &self.band.ghosts {
            let row = lane.map_or(self.room_row(), |lane| FIRST_LANE_ROW + lane as i32);
            self.mark_channel(painter, channel, row, '○', tint);
        }
    }

    fn mark_channel(&self, painter: &mut Painter<'_>, channel: Channel, row: i32, glyph: char, tint: Tint) {
        if let Some(column) = self.middle_of(channel) {
            painter.mark(self.area, column, row, glyph, tint);
        }
    }

    fn draw_blocks(&self, painter: &mut Painter<'_>) {
        for (row, (_, blocks)) in (FIRST_LANE_ROW..).zip(&self.band.lanes) {
            for block in blocks {
                if let Some(columns) = self.cover(block, 0.0).next() {
                    draw_block(painter, self.area, row, columns, block);
                }
            }
        }
    }

    /// The call whose room is shown. It may cross a break, so it glides over columns and not over channels.
    fn draw_seat(&self, painter: &mut Painter<'_>) {
        let Some(seat) = &self.band.seat else { return };
        let from = f64::from(self.ruler.column_near(seat.from));
        let to = f64::from(self.ruler.column_near(seat.channel));
        let first = between(from, to, self.progress).round() as usize;
        draw_block(painter, self.area, self.room_row(), first..first + self.ruler.scale as usize, seat);
    }

    fn draw_ruler(&self, painter: &mut Painter<'_>) {
        let dim = painter.theme.dim;
        for (channel, column) in self.ruler.ticks() {
            let number = channel.to_string();
            let length = number.len() as u32;
            let start = column + self.ruler.scale.saturating_sub(length) / 2;
            if start + length <= self.end_of_numbers(column) {
                painter.put(self.area, start as i32, RULER_ROW, Span::styled(number, dim));
            }
        }
        for (_, first) in self.ruler.parts().skip(1) {
            for row in FIRST_LANE_ROW..=self.room_row() {
                painter.put(self.area, (first - BREAK) as i32, row, Span::styled(" … ", dim));
            }
        }
        if let Some(channel) = self.band.selected
            && let Some(column) = self.middle_of(channel)
        {
            painter.put(self.area, column, RULER_ROW, Span::styled(format!("▼{channel}"), BOLD.patch(INVERSE)));
        }
    }

    /// Where a number at `column` must end, to keep clear of the next stretch.
    fn end_of_numbers(&self, column: u32) -> u32 {
        match self.ruler.parts().find(|&(_, first)| first > column) {
            Some((_, next_stretch)) => next_stretch - 1,
            None => self.area.width.into(),
        }
    }

    fn draw_labels(&self, painter: &mut Painter<'_>) {
        let mut gain = 0..0;
        if let Some(top) = self.band.top.and_then(|top| self.middle_of(top)) {
            gain = self.draw_gain(painter, top);
            self.draw_slide(painter, top, &gain);
        }
        let mut placed = Vec::new();
        for label in &self.band.labels {
            if let Some(column) = self.middle_of(label.at.round() as Channel) {
                placed.push(PlacedLabel { column, label });
            }
        }
        labels::draw_around(painter, self.area, self.label_row(), &placed, gain);
    }

    /// What the step has gained so far, or overshot, lies between the two tops. Gives those columns.
    fn draw_gain(&self, painter: &mut Painter<'_>, top: i32) -> Range<i32> {
        let old_top = self.band.marks.iter().find_map(|mark| match *mark {
            Mark::OldTop(old_top) => self.middle_of(old_top),
            _ => None,
        });
        let Some(old_top) = old_top else { return 0..0 };
        let style = if top < old_top { painter.theme.good } else { painter.theme.bad };
        let columns = old_top.min(top) + 1..old_top.max(top);
        for column in columns.clone() {
            painter.glyph(self.area, column, self.label_row(), '━', style);
        }
        columns
    }

    /// Arrows under the stretch that has slid, from the cut to the top.
    fn draw_slide(&self, painter: &mut Painter<'_>, top: i32, gain: &Range<i32>) {
        let cut = self.band.marks.iter().find_map(|mark| match *mark {
            Mark::Cut(cut, Some(1..)) => self.middle_of(cut),
            _ => None,
        });
        let Some(cut) = cut else { return };
        for column in (cut + 2..top).step_by(2) {
            if !gain.contains(&column) {
                painter.glyph(self.area, column, self.label_row(), '▸', painter.theme.other);
            }
        }
    }
}

/// `ranges` are in order.
fn is_among(channel: Channel, ranges: &[RangeInclusive<Channel>]) -> bool {
    let index = ranges.partition_point(|range| *range.end() < channel);
    ranges.get(index).is_some_and(|range| range.contains(&channel))
}

fn draw_block(painter: &mut Painter<'_>, area: Rect, row: i32, columns: Range<usize>, block: &Block) {
    let theme = painter.theme;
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
