//! The lanes: a lane of blocks and shadows for each kind of rival, and under them the room.
//!
//! ```text
//! seen by v    0    5    10   15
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
use super::painter::Painter;
use super::ruled::{RULER_ROW, RuledRows};
use crate::model::Channel;
use crate::model::text::padded;
use crate::scene::beat::{Gap, Mark};
use crate::scene::lanes::Lanes;
use crate::scene::rules::Lane;
use crate::scene::{Target, Tint};
use crate::tui::theme::{BOLD, INVERSE};

/// The ruler, the room and the labels.
pub const ROWS_BESIDE_LANES: u16 = 3;
const FIRST_LANE_ROW: i32 = RULER_ROW + 1;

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
pub fn draw(painter: &mut Painter<'_>, mut area: Rect, lanes: &Lanes, gutter: u16, progress: f64) {
    let names = take_left(&mut area, gutter);
    let picture = LanesPicture { area, lanes, ruled: RuledRows::new(area, &lanes.extent, progress) };
    picture.draw_names(painter, names, gutter);
    let is_shaded = picture.draw_shadows(painter);
    picture.draw_room(painter, &is_shaded);
    picture.draw_lines(painter);
    picture.draw_aims(painter);
    picture.draw_ghosts(painter);
    picture.draw_blocks(painter);
    picture.draw_ruler(painter);
    picture.draw_labels(painter);
}

struct LanesPicture<'a> {
    area: Rect,
    lanes: &'a Lanes,
    ruled: RuledRows,
}

impl LanesPicture<'_> {
    fn room_row(&self) -> i32 {
        FIRST_LANE_ROW + self.lanes.rows.len() as i32
    }

    fn label_row(&self) -> i32 {
        self.room_row() + 1
    }

    fn draw_names(&self, painter: &mut Painter<'_>, names: Rect, gutter: u16) {
        let heading = Span::styled(self.lanes.whose_view(), painter.theme.tinted(self.lanes.tint).patch(BOLD));
        painter.put(names, 0, RULER_ROW, heading);
        for (row, (lane, _)) in (FIRST_LANE_ROW..).zip(&self.lanes.rows) {
            let separations = lane.separations();
            let name_width = (usize::from(gutter) - SPACES_IN_GUTTER).saturating_sub(separations.len());
            let text = format!("{} {separations}", padded(&lane.name, name_width));
            painter.put(names, 0, row, Span::styled(text, painter.theme.tinted(lane.tint)));
        }
        painter.put(names, 0, self.room_row(), Span::styled(format!("room for {}", self.lanes.letter), BOLD));
    }

    /// Tells for each column whether any lane has a shadow on it.
    fn draw_shadows(&self, painter: &mut Painter<'_>) -> Vec<bool> {
        let mut is_shaded = vec![false; self.area.width.into()];
        for (row, (lane, blocks)) in (FIRST_LANE_ROW..).zip(&self.lanes.rows) {
            if lane.tint == Tint::Barred {
                self.draw_barred(painter, row);
            }
            for column in self.ruled.draw_shadows(painter, row, blocks) {
                is_shaded[column] = true;
            }
        }
        is_shaded
    }

    fn draw_barred(&self, painter: &mut Painter<'_>, row: i32) {
        let style = painter.theme.tinted(Tint::Barred);
        for barred in &self.lanes.barred {
            self.ruled.fill(painter, row, barred, '▒', style);
        }
    }

    fn draw_room(&self, painter: &mut Painter<'_>, is_shaded: &[bool]) {
        let theme = painter.theme;
        let row = self.room_row();
        let Some(room) = &self.lanes.room else { return self.draw_unknown_room(painter) };
        for (channel, first) in self.ruled.ruler.channels() {
            let is_room = is_among(channel, room);
            for column in first..first + self.ruled.ruler.scale {
                // While the band slides, the opening grows as the shadows leave it.
                let is_open = is_room && is_shaded.get(column as usize) == Some(&false);
                let (glyph, style) = if is_open {
                    theme.room()
                } else if column as i32 == self.ruled.middle(first) {
                    ('·', theme.dim)
                } else {
                    (' ', theme.dim)
                };
                let drawn = painter.glyph(self.area, column as i32, row, glyph, style);
                painter.clickable(drawn, Target::Channel(channel));
            }
        }
    }

    fn draw_unknown_room(&self, painter: &mut Painter<'_>) {
        let ruler = &self.ruled.ruler;
        for (channel, first) in ruler.channels() {
            let is_crowded = ruler.scale == 1 && first % 2 == 1;
            let text = format!("{:^1$}", if is_crowded { "" } else { "?" }, ruler.scale as usize);
            let drawn = painter.put(self.area, first as i32, self.room_row(), Span::styled(text, painter.theme.dim));
            painter.clickable(drawn, Target::Channel(channel));
        }
    }

    /// The old top, the cut and the top.
    fn draw_lines(&self, painter: &mut Painter<'_>) {
        let theme = painter.theme;
        for mark in &self.lanes.marks {
            match *mark {
                Mark::OldTop(old_top) => self.draw_line_above(painter, old_top, '┊', theme.dim),
                Mark::Cut(cut, _) => self.draw_line_above(painter, cut, '▏', theme.as_block(Tint::Partner).patch(BOLD)),
                _ => {}
            }
        }
        if let Some(top) = self.lanes.top {
            self.draw_line_above(painter, top, '▏', theme.accent);
        }
    }

    /// Through all lanes, between `channel` and the next.
    fn draw_line_above(&self, painter: &mut Painter<'_>, channel: Channel, glyph: char, style: Style) {
        let Some(first) = self.ruled.ruler.column(channel) else { return };
        let column = (first + self.ruled.ruler.scale) as i32;
        for row in FIRST_LANE_ROW..self.room_row() {
            // Without fills, a line over a shadow would hide it.
            if painter.theme.fills_hexagons() || painter.is_blank(self.area, column, row) {
                painter.overlay(self.area, column, row, glyph, style);
            }
        }
    }

    /// The channel that v aims for, and the one that would have been better.
    fn draw_aims(&self, painter: &mut Painter<'_>) {
        for mark in &self.lanes.marks {
            match *mark {
                Mark::Aim(aim) => self.ruled.mark_channel(painter, aim, self.room_row(), '▽', Tint::Lead),
                Mark::Gap(low, high, Gap::Shaded) => {
                    let (glyph, style) = painter.theme.shadow(Tint::Partner);
                    self.ruled.fill(painter, self.room_row(), &(low..=high), glyph, style);
                }
                Mark::Guess(guess) => self.ruled.mark_channel(painter, guess, self.room_row(), '!', Tint::Clash),
                Mark::Better(better) => self.ruled.mark_channel(painter, better, self.room_row(), '◇', Tint::Partner),
                _ => {}
            }
        }
    }

    /// The channels that calls have left.
    fn draw_ghosts(&self, painter: &mut Painter<'_>) {
        for &(lane, channel, tint) in &self.lanes.ghosts {
            let row = lane.map_or(self.room_row(), |lane| FIRST_LANE_ROW + lane as i32);
            self.ruled.mark_channel(painter, channel, row, '○', tint);
        }
    }

    fn draw_blocks(&self, painter: &mut Painter<'_>) {
        for (row, (_, blocks)) in (FIRST_LANE_ROW..).zip(&self.lanes.rows) {
            self.ruled.draw_blocks(painter, row, blocks);
        }
        if let Some(seat) = &self.lanes.seat {
            self.ruled.draw_traveller(painter, self.room_row(), seat);
        }
    }

    fn draw_ruler(&self, painter: &mut Painter<'_>) {
        self.ruled.draw_ruler(painter, FIRST_LANE_ROW..=self.room_row());
        if let Some(channel) = self.lanes.selected
            && let Some(column) = self.ruled.middle_of(channel)
        {
            painter.put(self.area, column, RULER_ROW, Span::styled(format!("▼{channel}"), BOLD.patch(INVERSE)));
        }
    }

    fn draw_labels(&self, painter: &mut Painter<'_>) {
        let mut gain = 0..0;
        if let Some(top) = self.lanes.top.and_then(|top| self.ruled.middle_of(top)) {
            gain = self.draw_gain(painter, top);
        }
        self.ruled.draw_labels(painter, self.label_row(), &self.lanes.labels, gain);
    }

    /// What the step has gained so far, or overshot, lies between the two tops. Gives those columns.
    fn draw_gain(&self, painter: &mut Painter<'_>, top: i32) -> Range<i32> {
        let old_top = self.lanes.marks.iter().find_map(|mark| match *mark {
            Mark::OldTop(old_top) => self.ruled.middle_of(old_top),
            _ => None,
        });
        let Some(old_top) = old_top else { return 0..0 };
        let style = if top < old_top { painter.theme.accent } else { painter.theme.bad };
        let columns = old_top.min(top) + 1..old_top.max(top);
        for column in columns.clone() {
            painter.glyph(self.area, column, self.label_row(), '─', style);
        }
        columns
    }
}

/// `ranges` are in order.
fn is_among(channel: Channel, ranges: &[RangeInclusive<Channel>]) -> bool {
    let index = ranges.partition_point(|range| *range.end() < channel);
    ranges.get(index).is_some_and(|range| range.contains(&channel))
}
