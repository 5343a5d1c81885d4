//! The timeline: a bar with the phases of the run, and beside it the step and the speed.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Span;

use super::areas::{indented, narrowed};
use super::axis::{self, Column, Shares};
use super::painter::Painter;
use super::text::clipped;
use crate::engine::Phase;
use crate::scene::Target;
use crate::teach::lesson::Spot;
use crate::timeline::Moment;
use crate::tui::frame::Transport;
use crate::tui::theme::{BOLD, INVERSE, Theme};

const WHOLE_RUN: Shares =
    &[(Phase::Ordering, 12), (Phase::Assignment, 50), (Phase::Compression, 18), (Phase::Smoothing, 20)];
const NARROWEST_STATUS: usize = 11;

/// Where the bar was drawn, and what its columns stand for.
pub struct Bar {
    pub area: Rect,
    pub columns: Vec<Column>,
    /// The column of the step on show.
    pub cursor: Option<usize>,
}

impl Bar {
    /// The part of `area` from the bar's first column on.
    pub fn lined_up(&self, area: Rect) -> Rect {
        Rect { x: self.area.x, width: area.width.saturating_sub(self.area.x), ..area }
    }
}

pub fn draw(painter: &mut Painter<'_>, area: Rect, now: &Moment, transport: Transport<'_>) -> Bar {
    let has_two_rows = area.height > 1;
    let is_pace_quiet = !transport.is_playing && transport.tally.is_none();
    let status = Status { step: step_count(painter, now), pace: pace(painter.theme, transport), is_pace_quiet };
    let gap = if has_two_rows { 2 } else { 5 };
    let bar = indented(Rect { width: area.width.saturating_sub(status.width() + gap), ..area });
    let columns = axis::columns(&now.timeline, WHOLE_RUN, bar.width);

    let track = Track { area: bar, columns: &columns, cursor: cursor(&columns, now), now, transport };
    track.draw_columns(painter);
    if has_two_rows {
        track.draw_names(painter, 0, 1);
        status.draw_in_two_rows(painter, narrowed(area));
    } else {
        track.draw_names(painter, 1, 0);
        track.show_cursor_in_name(painter);
        status.draw_in_one_row(painter, narrowed(area));
    }
    Bar { area: bar, cursor: track.cursor, columns }
}

/// The column of the step on show. At the end of the run it is as far right as it can be.
fn cursor(columns: &[Column], now: &Moment) -> Option<usize> {
    if now.is_last() {
        columns.iter().rposition(|column| !column.steps.is_empty())
    } else {
        columns.iter().position(|column| column.steps.contains(&now.index))
    }
}

struct Track<'a> {
    area: Rect,
    columns: &'a [Column],
    cursor: Option<usize>,
    now: &'a Moment,
    transport: Transport<'a>,
}

impl Track<'_> {
    fn draw_columns(&self, painter: &mut Painter<'_>) {
        for (place, column) in self.columns.iter().enumerate() {
            let (glyph, style) = self.glyph(painter.theme, place);
            let drawn = painter.glyph(self.area, place as i32, 0, glyph, style);
            if !column.steps.is_empty() {
                let is_last = place + 1 == self.columns.len();
                let step = if is_last { column.steps.end - 1 } else { column.steps.start };
                painter.clickable(Rect { height: self.area.height, ..drawn }, Target::Step(step));
            }
        }
    }

    fn glyph(&self, theme: &Theme, place: usize) -> (char, Style) {
        let column = &self.columns[place];
        // A step that has several columns is marked in the first.
        let is_new = place == 0 || self.columns[place - 1].steps != column.steps;
        let is_ahead = self.cursor.is_none_or(|cursor| place > cursor);
        if self.cursor == Some(place) {
            ('●', BOLD)
        } else if is_new && self.has_edit(column) {
            ('◆', theme.other)
        } else if is_new && self.has_breakpoint(column) {
            ('•', theme.bad)
        } else if column.starts_phase && place > 0 {
            ('┼', theme.dim)
        } else if column.steps.is_empty() {
            ('·', theme.dim)
        } else if is_ahead {
            ('─', theme.dim)
        } else if column.phase == self.now.step().phase {
            ('━', theme.accent)
        } else {
            ('━', theme.dim)
        }
    }

    fn has_edit(&self, column: &Column) -> bool {
        self.now.timeline.recipe.edits.iter().any(|edit| column.steps.contains(&(edit.after + 1)))
    }

    fn has_breakpoint(&self, column: &Column) -> bool {
        let mut breakpoints = self.transport.breakpoints.iter();
        breakpoints.any(|breakpoint| column.steps.clone().any(|step| breakpoint.hits(&self.now.timeline, step)))
    }

    /// Each name stands `indent` columns after the start of its phase.
    fn draw_names(&self, painter: &mut Painter<'_>, indent: i32, row: i32) {
        let theme = painter.theme;
        let mut start = 0;
        for columns in self.columns.chunk_by(|a, b| a.phase == b.phase) {
            let phase = columns[0].phase;
            let full_name = self.now.timeline.phase_name(phase);
            let is_shortened = full_name == phase.name() && full_name.len() + 1 >= columns.len();
            let name = if is_shortened { axis::short_name(phase) } else { &full_name };
            let name = clipped(name, columns.len().max(axis::short_name(phase).len() + 1) - 1);
            let style = if phase == self.now.step().phase { theme.accent.patch(BOLD) } else { theme.dim };
            painter.put(self.area, start + indent, row, Span::styled(name, style));
            start += columns.len() as i32;
        }
    }

    /// A name on the bar itself may have covered the cursor.
    fn show_cursor_in_name(&self, painter: &mut Painter<'_>) {
        if let Some(cursor) = self.cursor
            && let Some(letter) = painter.glyph_at(self.area, cursor as i32, 0)
            && letter.is_ascii_alphabetic()
        {
            painter.glyph(self.area, cursor as i32, 0, letter, BOLD.patch(INVERSE));
        }
    }
}

struct Status {
    step: Span<'static>,
    /// The speed, or the score of a quiz.
    pace: Span<'static>,
    /// Nothing is playing, and no score is kept.
    is_pace_quiet: bool,
}

impl Status {
    fn width(&self) -> u16 {
        self.step.width().max(self.pace.width()).max(NARROWEST_STATUS) as u16
    }

    fn draw_in_two_rows(self, painter: &mut Painter<'_>, area: Rect) {
        painter.put_right(area, 0, self.step);
        painter.put_right(area, 1, self.pace);
    }

    /// A pace that matters now stands in for the word "step".
    fn draw_in_one_row(self, painter: &mut Painter<'_>, area: Rect) {
        if self.is_pace_quiet {
            painter.put_right(area, 0, self.step);
        } else {
            let numbers = Span::raw(self.step.content.replace("step", ""));
            painter.put_right(area, 0, vec![self.pace, numbers]);
        }
    }
}

fn step_count(painter: &Painter<'_>, now: &Moment) -> Span<'static> {
    let last = now.timeline.last().to_string();
    let text = format!("step {:>width$}/{last}", now.index, width = last.len());
    if painter.points_at(Spot::Timeline) {
        Span::styled(format!("◀ {text}"), painter.theme.badge)
    } else {
        Span::raw(text)
    }
}

fn pace(theme: &Theme, transport: Transport<'_>) -> Span<'static> {
    let Some(speed) = transport.speed else { return Span::default() };
    if let Some(tally) = transport.tally {
        Span::styled(format!("{}/{} right", tally.right, tally.asked), theme.accent.patch(BOLD))
    } else if transport.is_playing {
        Span::styled(format!("▶ {speed}/s"), theme.accent.patch(BOLD))
    } else {
        Span::styled(format!("+- {speed}/s"), theme.dim)
    }
}
