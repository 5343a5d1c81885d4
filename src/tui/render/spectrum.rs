//! The spectrum: cells by channels. Its scale is that of the whole run, so that a compression is
//! seen to slide the band.

use std::ops::Range;

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Span;
use unicode_width::UnicodeWidthStr;

use super::painter::{Painter, clipped, take_bottom, take_left, take_top};
use super::plot::{EIGHTHS, write_labels};
use crate::model::{CellId, Channel};
use crate::scene::spectrum::{Row, SpectrumView};
use crate::scene::{Target, Tint, round_step};
use crate::teach::lesson::Spot;
use crate::tui::theme::{BOLD, INVERSE};

const TALLEST_ROW: usize = 4;
const LONGEST_NAME: usize = 8;

/// The part of the band in view. Every slot has as many channels, and as many columns, as any other.
#[derive(Clone, Copy)]
struct Window {
    first: Channel,
    slots: u32,
    channels_per_slot: u32,
    columns_per_slot: u32,
}

impl Window {
    /// Also gives the number of zoom steps that there are.
    fn new(width: u16, (base, peak): (Channel, Channel), zoom: u8, focus: Channel) -> (Self, u8) {
        let (width, numbered, all) = (u32::from(width).max(1), peak.to_string().len() as u32 + 1, peak - base + 1);
        let closer = |&(channels, columns): &(u32, u32)| match channels {
            2.. => Some((channels / 2, 1)),
            _ => (columns < numbered && numbered <= width).then_some((1, numbered)),
        };
        let whole = (all.div_ceil(width), (width / all).clamp(1, numbered + 3));
        let scales: Vec<_> = std::iter::successors(Some(whole), closer).collect();
        let (channels_per_slot, columns_per_slot) = scales[usize::from(zoom).min(scales.len() - 1)];
        let (needed, fitting) = (all.div_ceil(channels_per_slot), width / columns_per_slot);
        let slots = needed.min(fitting);
        let first = base
            + (focus.saturating_sub(base) / channels_per_slot).saturating_sub(slots / 2).min(needed - slots)
                * channels_per_slot;
        (Self { first, slots, channels_per_slot, columns_per_slot }, scales.len() as u8 - 1)
    }

    fn channels_of(&self, slot: u32) -> Range<Channel> {
        self.first + slot * self.channels_per_slot..self.first + (slot + 1) * self.channels_per_slot
    }

    fn column(&self, channel: Channel) -> Option<i32> {
        let slot = channel.checked_sub(self.first)? / self.channels_per_slot;
        (slot < self.slots).then_some((slot * self.columns_per_slot) as i32)
    }
}

pub fn draw(painter: &mut Painter<'_>, area: Rect, scene: &SpectrumView<'_>) {
    let (now, theme) = (scene.now, painter.theme);
    let mut inside = painter.panel(area, "Spectrum", Some(Spot::View));
    let (mut labels, mut ruler) = (take_bottom(&mut inside, 1), take_top(&mut inside, 1));
    let (count, cells) = (now.problem().cell_count(), scene.cells(inside.height.into()));
    let tall = (usize::from(inside.height) / count.max(1)).clamp(1, TALLEST_ROW) as i32;
    let name = |cell| clipped(&now.instance().short_name(cell), LONGEST_NAME);
    let gutter = cells.iter().map(|&cell| name(cell).width()).max().unwrap_or(0) as u16 + 2;
    let [names, ..] = [&mut inside, &mut ruler, &mut labels].map(|part| take_left(part, gutter));
    labels.y = labels.y.min(inside.y + cells.len() as u16 * tall as u16);
    let (window, most_zoom) = Window::new(
        inside.width.saturating_sub(1),
        now.timeline.extent().into_inner(),
        scene.zoom,
        scene.focus_channel,
    );
    let hits = &mut painter.hits;
    (hits.most_zoom, hits.page_columns, hits.page_rows) =
        (most_zoom, window.slots * window.channels_per_slot, inside.height);

    let mut remarks = Vec::from_iter((cells.len() < count).then(|| format!("{} of {count} cells", cells.len())));
    remarks.extend((window.channels_per_slot > 1).then(|| format!("{} channels a column", window.channels_per_slot)));
    let with_key = [&["▆ used  ─ blocked  · free".to_owned()], &remarks[..]].concat().join(" · ");
    _ = painter.aside(area, "Spectrum", &with_key) || painter.aside(area, "Spectrum", &remarks.join(" · "));
    for (row, &cell) in (0..).step_by(tall as usize).zip(&cells) {
        let content = scene.row(cell);
        let style = match content.tint {
            Some(tint) => theme.on_block(tint),
            None if scene.focus_cell == Some(cell) => BOLD.patch(INVERSE),
            None => Style::new(),
        };
        let rows = row..row + (tall - 1).max(1);
        painter.put_right(
            Rect { width: names.width.saturating_sub(1), ..names },
            rows.end - 1,
            Span::styled(name(cell), style),
        );
        draw_row(painter, inside, rows, (cell, &content), window, scene);
    }
    let middle = (window.columns_per_slot as i32 - 1) / 2;
    let marks = scene.beat.labels();
    let marks = marks.iter().filter_map(|label| Some((window.column(label.at.round() as Channel)? + middle, label)));
    write_labels(painter, labels, 0, marks.collect(), 0..0);
    draw_ruler(painter, ruler, window, scene.selected_channel);
}

fn draw_ruler(painter: &mut Painter<'_>, area: Rect, window: Window, selected: Option<Channel>) {
    let end = window.channels_of(window.slots).start;
    let per_column = f64::from(window.channels_per_slot) / f64::from(window.columns_per_slot);
    let step = round_step((end.to_string().len() + 2) as f64 * per_column);
    for tick in (window.first.next_multiple_of(step)..end).step_by(step as usize) {
        let number = Span::styled(tick.to_string(), painter.theme.dim);
        let column = window.column(tick).filter(|column| column + number.width() as i32 <= area.width.into());
        column.map(|column| painter.put(area, column, 0, number));
    }
    if let Some((channel, column)) = selected.and_then(|channel| Some((channel, window.column(channel)?))) {
        painter.put(area, column, 0, Span::styled(format!("▼{channel}"), BOLD.patch(INVERSE)));
    }
}

fn draw_row(
    painter: &mut Painter<'_>,
    area: Rect,
    rows: Range<i32>,
    (cell, row): (CellId, &Row),
    window: Window,
    scene: &SpectrumView<'_>,
) {
    let (now, theme, columns) = (scene.now, painter.theme, window.columns_per_slot as usize);
    let own_separation = u64::from(now.problem().separation(cell, cell).max(1));
    for slot in 0..window.slots {
        let (channels, column) = (window.channels_of(slot), (slot * window.columns_per_slot) as i32);
        let index_of = |edge: Channel| row.calls.partition_point(|call| call.channel < edge);
        let calls = &row.calls[index_of(channels.start)..index_of(channels.end)];
        let next_free = row.free.get(row.free.partition_point(|range| *range.end() < channels.start));
        let centred = |glyph: char, style| Span::styled(format!("{glyph:^columns$}"), style);
        let text = match calls.iter().max_by_key(|call| (call.letter.is_some(), call.tint)) {
            Some(call) => {
                let (number, letter) = (call.channel.to_string(), call.letter.map(String::from).unwrap_or_default());
                // Where a column holds many channels, the height tells how full they are.
                let fullness = (6 * calls.len() as u64 * own_separation).div_ceil(channels.len() as u64).clamp(2, 6);
                match () {
                    () if number.len() < columns => {
                        Span::styled(format!("{:^columns$}", letter + &number), theme.on_block(call.tint))
                    }
                    () if !letter.is_empty() => Span::styled(format!("{letter:^columns$}"), theme.on_block(call.tint)),
                    () => Span::styled(EIGHTHS[fullness as usize].to_string().repeat(columns), theme.tinted(call.tint)),
                }
            }
            None if row.left.iter().any(|left| channels.contains(left)) => centred('○', theme.accent),
            None if now.problem().usable(cell).first_from(channels.start).is_none_or(|it| it >= channels.end) => {
                Span::styled("▒".repeat(columns), theme.tinted(Tint::Barred))
            }
            None if channels.start > now.step().top => continue,
            None if next_free.is_some_and(|range| *range.start() < channels.end) => centred('·', theme.good),
            None => Span::styled("─".repeat(columns), theme.dim),
        };
        if let Some(call) = calls.iter().max_by_key(|call| call.tint).filter(|_| text.style.bg.is_some()) {
            (rows.start..rows.end - 1)
                .for_each(|above| _ = painter.put(area, column, above, centred(' ', theme.on_block(call.tint))));
        }
        let is_selected = scene.selected_channel.is_some_and(|it| channels.contains(&it)) && !calls.is_empty();
        let drawn = painter.put(
            area,
            column,
            rows.end - 1,
            if is_selected { text.patch_style(theme.on_block(Tint::Listed)) } else { text },
        );
        painter.clickable(drawn, Target::Slot(cell, channels.start));
    }
}
