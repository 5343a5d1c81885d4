//! The Channels view: cells by channels. Its scale is that of the whole run, so that a compression is
//! seen to slide the band.

use std::ops::{Range, RangeInclusive};

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Span;
use unicode_width::UnicodeWidthStr;

use super::areas::{narrowed, take_bottom, take_left, take_top};
use super::labels::{self, PlacedLabel};
use super::painter::Painter;
use super::plot::EIGHTHS;
use super::text::clipped;
use crate::model::{CellId, Channel};
use crate::scene::channels::{ChannelsView, Held, Row};
use crate::scene::{Target, Tint, round_step};
use crate::teach::lesson::Spot;
use crate::tui::theme::{BOLD, INVERSE, Theme};

const TITLE: &str = "Channels";
const LEGEND: &str = "▆ used  ─ blocked  · free";
const TALLEST_ROW: usize = 4;
const LONGEST_NAME: usize = 8;
/// Columns that a slot may have beyond those of its channel's number.
const MOST_PADDING: u32 = 3;
/// In eighths of a row.
const LOWEST_BLOCK: u64 = 2;
const TALLEST_BLOCK: u64 = 6;

pub fn draw(painter: &mut Painter<'_>, area: Rect, scene: &ChannelsView<'_>) {
    let mut plot = painter.panel(area, TITLE, Some(Spot::View));
    let mut label_row = take_bottom(&mut plot, 1);
    let mut ruler = take_top(&mut plot, 1);
    let cells = scene.cells(plot.height.into());
    let cell_count = scene.now.instance().user_cell_count();
    let row_height = (usize::from(plot.height) / cell_count.max(1)).clamp(1, TALLEST_ROW) as u16;

    let gutter = cells.iter().map(|&cell| name(scene, cell).width()).max().unwrap_or(0) as u16 + 2;
    let names = narrowed(take_left(&mut plot, gutter));
    take_left(&mut ruler, gutter);
    take_left(&mut label_row, gutter);
    // Right under the last cell.
    label_row.y = label_row.y.min(plot.y + cells.len() as u16 * row_height);

    let window =
        Window::new(plot.width.saturating_sub(1), scene.now.timeline.extent(), scene.zoom, scene.focus_channel);
    painter.hits.most_zoom = window.most_zoom;
    painter.hits.page_columns = window.slots * window.slot.channels;
    painter.hits.page_rows = plot.height;

    draw_remarks(painter, area, cells.len(), cell_count, window.slot);
    // Tall rows have an empty one between them.
    let solid_height = (i32::from(row_height) - 1).max(1);
    for (top, &cell) in (0..).step_by(row_height.into()).zip(&cells) {
        let row = CellRow { scene, cell, content: scene.row(cell), window, top, bottom: top + solid_height - 1 };
        row.draw_name(painter, names);
        for slot in 0..window.slots {
            row.draw_slot(painter, plot, slot);
        }
    }
    draw_labels(painter, label_row, window, scene);
    draw_ruler(painter, ruler, window, scene.selected_channel);
}

fn name(scene: &ChannelsView<'_>, cell: CellId) -> String {
    clipped(&scene.now.instance().short_name(cell), LONGEST_NAME)
}

/// Every slot has as many channels, and as many columns, as any other.
#[derive(Clone, Copy)]
struct SlotSize {
    channels: u32,
    columns: u32,
}

impl SlotSize {
    /// From the size that fits all `channels` into `width`, to the one with room for each one's number.
    fn zoom_steps(width: u32, channels: u32, number_width: u32) -> Vec<Self> {
        let columns = (width / channels).clamp(1, number_width + MOST_PADDING);
        let mut size = Self { channels: channels.div_ceil(width), columns };
        let mut steps = vec![size];
        while size.channels > 1 {
            size = Self { channels: size.channels / 2, columns: 1 };
            steps.push(size);
        }
        if size.columns < number_width && number_width <= width {
            steps.push(Self { channels: 1, columns: number_width });
        }
        steps
    }
}

/// The part of the band in view.
#[derive(Clone, Copy)]
struct Window {
    first: Channel,
    slots: u32,
    slot: SlotSize,
    most_zoom: u8,
}

impl Window {
    fn new(width: u16, extent: RangeInclusive<Channel>, zoom: u8, focus: Channel) -> Self {
        let width = u32::from(width).max(1);
        let (base, peak) = extent.into_inner();
        let channels = peak - base + 1;
        let number_width = peak.to_string().len() as u32 + 1;
        let steps = SlotSize::zoom_steps(width, channels, number_width);
        let most_zoom = steps.len() as u8 - 1;
        let slot = steps[usize::from(zoom.min(most_zoom))];

        let all_slots = channels.div_ceil(slot.channels);
        let slots = all_slots.min(width / slot.columns);
        let focus_slot = focus.saturating_sub(base) / slot.channels;
        let first_slot = focus_slot.saturating_sub(slots / 2).min(all_slots - slots);
        Self { first: base + first_slot * slot.channels, slots, slot, most_zoom }
    }

    fn channels_of(&self, slot: u32) -> Range<Channel> {
        let start = self.first + slot * self.slot.channels;
        start..start + self.slot.channels
    }

    /// The first column of the channel's slot, if that is in view.
    fn column(&self, channel: Channel) -> Option<i32> {
        let slot = channel.checked_sub(self.first)? / self.slot.channels;
        (slot < self.slots).then(|| (slot * self.slot.columns) as i32)
    }
}

/// What is left out or merged, after the legend if that fits too.
fn draw_remarks(painter: &mut Painter<'_>, panel: Rect, cells_shown: usize, cell_count: usize, slot: SlotSize) {
    let mut parts = vec![LEGEND.to_owned()];
    if cells_shown < cell_count {
        parts.push(format!("{cells_shown} of {cell_count} cells"));
    }
    if slot.channels > 1 {
        parts.push(format!("{} channels a column", slot.channels));
    }
    painter.first_aside(panel, TITLE, &[parts.join(" · "), parts[1..].join(" · ")]);
}

fn draw_labels(painter: &mut Painter<'_>, area: Rect, window: Window, scene: &ChannelsView<'_>) {
    let to_middle = (window.slot.columns as i32 - 1) / 2;
    let of_beat = scene.beat.labels();
    let mut placed = Vec::new();
    for label in &of_beat {
        if let Some(column) = window.column(label.at.round() as Channel) {
            placed.push(PlacedLabel { column: column + to_middle, label });
        }
    }
    labels::draw(painter, area, 0, &placed);
}

fn draw_ruler(painter: &mut Painter<'_>, area: Rect, window: Window, selected: Option<Channel>) {
    let end = window.channels_of(window.slots).start;
    let channels_per_column = f64::from(window.slot.channels) / f64::from(window.slot.columns);
    let columns_per_tick = end.to_string().len() + 2;
    let step = round_step(columns_per_tick as f64 * channels_per_column);
    for tick in (window.first.next_multiple_of(step)..end).step_by(step as usize) {
        let number = Span::styled(tick.to_string(), painter.theme.dim);
        if let Some(column) = window.column(tick)
            && column + number.width() as i32 <= area.width.into()
        {
            painter.put(area, column, 0, number);
        }
    }
    if let Some(channel) = selected
        && let Some(column) = window.column(channel)
    {
        painter.put(area, column, 0, Span::styled(format!("▼{channel}"), BOLD.patch(INVERSE)));
    }
}

/// One cell's part of the plot. Its text is in the bottom row, and filled blocks reach up to the top one.
struct CellRow<'a> {
    scene: &'a ChannelsView<'a>,
    cell: CellId,
    content: Row,
    window: Window,
    top: i32,
    bottom: i32,
}

impl CellRow<'_> {
    fn draw_name(&self, painter: &mut Painter<'_>, names: Rect) {
        let style = match self.content.tint {
            Some(tint) => painter.theme.on_block(tint),
            None if self.scene.focus_cell == Some(self.cell) => BOLD.patch(INVERSE),
            None => Style::new(),
        };
        painter.put_right(names, self.bottom, Span::styled(name(self.scene, self.cell), style));
    }

    fn draw_slot(&self, painter: &mut Painter<'_>, plot: Rect, slot: u32) {
        let theme = painter.theme;
        let channels = self.window.channels_of(slot);
        let column = (slot * self.window.slot.columns) as i32;
        let calls = self.calls_on(&channels);
        let text = self.used_slot(theme, calls).or_else(|| self.unused_slot(theme, &channels));
        let Some(mut text) = text else { return };

        if let Some(tint) = calls.iter().map(|call| call.tint).max() {
            let is_filled = text.style.bg.is_some();
            if is_filled {
                for row in self.top..self.bottom {
                    painter.put(plot, column, row, self.repeated(' ', theme.on_block(tint)));
                }
            }
            if self.scene.selected_channel.is_some_and(|selected| channels.contains(&selected)) {
                text = text.patch_style(theme.on_block(Tint::Listed));
            }
        }
        let drawn = painter.put(plot, column, self.bottom, text);
        painter.clickable(drawn, Target::Slot(self.cell, channels.start));
    }

    fn calls_on(&self, channels: &Range<Channel>) -> &[Held] {
        let calls = &self.content.calls;
        let start = calls.partition_point(|call| call.channel < channels.start);
        let end = calls.partition_point(|call| call.channel < channels.end);
        &calls[start..end]
    }

    /// Shows the one of `calls` that matters most. `None` if there are none.
    fn used_slot(&self, theme: &Theme, calls: &[Held]) -> Option<Span<'static>> {
        let call = calls.iter().max_by_key(|call| (call.letter.is_some(), call.tint))?;
        let number = call.channel.to_string();
        let letter = call.letter.map(String::from).unwrap_or_default();
        let text = if number.len() < self.window.slot.columns as usize {
            self.centred(&(letter + &number), theme.on_block(call.tint))
        } else if call.letter.is_some() {
            self.centred(&letter, theme.on_block(call.tint))
        } else {
            self.repeated(self.block_for(calls.len()), theme.tinted(call.tint))
        };
        Some(text)
    }

    /// Where a slot holds many channels, the block's height tells how full they are.
    fn block_for(&self, calls: usize) -> char {
        let own_separation = self.scene.now.problem().separation(self.cell, self.cell).max(1);
        let channels_taken = calls as u64 * u64::from(own_separation);
        let height = (TALLEST_BLOCK * channels_taken).div_ceil(self.window.slot.channels.into());
        EIGHTHS[height.clamp(LOWEST_BLOCK, TALLEST_BLOCK) as usize]
    }

    /// `None` above the top, where there is nothing to tell.
    fn unused_slot(&self, theme: &Theme, channels: &Range<Channel>) -> Option<Span<'static>> {
        if self.content.left.iter().any(|left| channels.contains(left)) {
            Some(self.centred("○", theme.accent))
        } else if self.are_all_barred(channels) {
            Some(self.repeated('▒', theme.tinted(Tint::Barred)))
        } else if channels.start > self.scene.now.step().top {
            None
        } else if self.is_any_free(channels) {
            Some(self.centred("·", theme.good))
        } else {
            Some(self.repeated('─', theme.dim))
        }
    }

    fn are_all_barred(&self, channels: &Range<Channel>) -> bool {
        let next_usable = self.scene.now.problem().usable(self.cell).first_from(channels.start);
        next_usable.is_none_or(|usable| usable >= channels.end)
    }

    fn is_any_free(&self, channels: &Range<Channel>) -> bool {
        let free = &self.content.free;
        let next = free.partition_point(|range| *range.end() < channels.start);
        free.get(next).is_some_and(|range| *range.start() < channels.end)
    }

    fn centred(&self, text: &str, style: Style) -> Span<'static> {
        let width = self.window.slot.columns as usize;
        Span::styled(format!("{text:^width$}"), style)
    }

    fn repeated(&self, glyph: char, style: Style) -> Span<'static> {
        Span::styled(glyph.to_string().repeat(self.window.slot.columns as usize), style)
    }
}
