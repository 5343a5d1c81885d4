//! The spectrum: cells by channels. Its scale is that of the whole run, so that a compression is
//! seen to slide the band.

use std::ops::Range;

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Span;
use unicode_width::UnicodeWidthStr;

use super::painter::{Painter, clipped, scrolled_to, take_bottom, take_top};
use super::plot::EIGHTHS;
use crate::model::{CellId, Channel};
use crate::scene::spectrum::{Row, Spectrum};
use crate::scene::{Target, round_step};
use crate::teach::lesson::Spot;
use crate::tui::theme::{BOLD, INVERSE};

/// The part of the band in view: `channels` from `first`, shared among `slots`, which share `width` columns.
#[derive(Clone, Copy)]
struct Window {
    first: Channel,
    channels: u32,
    slots: u32,
    width: u32,
}

impl Window {
    /// Also gives the number of zoom steps that there are.
    fn new(width: u16, peak: Channel, zoom: u8, focus: Channel) -> (Self, u8) {
        let (width, numbered) = (u32::from(width).max(1), peak.to_string().len() as u32 + 1);
        let closer = |&channels: &u32| match channels {
            _ if channels > width => Some((channels / 2).max(width)),
            _ => Some(width / numbered).filter(|fewest| (1..channels).contains(fewest)),
        };
        let sizes: Vec<u32> = std::iter::successors(Some(peak + 1), closer).collect();
        let channels = sizes[usize::from(zoom).min(sizes.len() - 1)];
        let first = focus.saturating_sub(channels / 2).min(peak + 1 - channels);

        (
            Self {
                first,
                channels,
                slots: channels.min(width),
                width: width.min(channels.saturating_mul(numbered + 2)),
            },
            sizes.len() as u8 - 1,
        )
    }

    fn channels_of(&self, slot: u32) -> Range<Channel> {
        let edge =
            |slot: u32| self.first + (u64::from(slot) * u64::from(self.channels)).div_ceil(self.slots.into()) as u32;
        edge(slot)..edge(slot + 1)
    }

    fn columns_of(&self, slot: u32) -> Range<i32> {
        (slot * self.width / self.slots) as i32..((slot + 1) * self.width / self.slots) as i32
    }

    fn columns_at(&self, channel: Channel) -> Option<Range<i32>> {
        let offset = channel.checked_sub(self.first).filter(|&offset| offset < self.channels)?;
        Some(self.columns_of((u64::from(offset) * u64::from(self.slots) / u64::from(self.channels)) as u32))
    }
}

pub fn draw(painter: &mut Painter<'_>, area: Rect, scene: &Spectrum<'_>) {
    let (now, theme) = (scene.now, painter.theme);
    let mut inside = painter.panel(area, "Spectrum", Some(Spot::View));
    let cells = now.problem().cell_count();
    // A row of cells is worth more than the legend, if it is the only one missing.
    let has_legend = usize::from(inside.height) != cells + 1;
    let (legend, ruler) = (take_bottom(&mut inside, has_legend.into()), take_top(&mut inside, 1));
    let tall = (usize::from(inside.height) / cells.max(1)).clamp(1, 2) as u16;
    let first_cell = scrolled_to(scene.focus_cell.map_or(0, CellId::index), cells, inside.height / tall);
    let visible: Vec<CellId> = now.problem().cells().skip(first_cell).take((inside.height / tall).into()).collect();
    let gutter = visible.iter().map(|&cell| now.instance().label(cell).width()).max().unwrap_or(0).min(8) as u16 + 2;
    let band = |row: Rect| Rect { x: row.x + gutter, width: row.width.saturating_sub(gutter), ..row };
    let (window, most_zoom) =
        Window::new(band(inside).width.saturating_sub(1), now.timeline.peak(), scene.zoom, scene.focus_channel);
    (painter.hits.most_zoom, painter.hits.page_columns, painter.hits.page_rows) =
        (most_zoom, window.channels, inside.height);
    let rows = if visible.len() < cells { format!(", {}/{cells}", visible.len()) } else { String::new() };
    let crowding = (window.channels + window.slots / 2) / window.slots;
    let scale = if crowding > 1 {
        format!("{crowding} channels a column")
    } else {
        format!("channels {}-{}", window.first, window.first + window.channels - 1)
    };
    painter.aside(area, "Spectrum", &(scale + &rows));

    let top = window.columns_at(now.step().top).filter(|_| now.step().placed > 0).map(|columns| columns.end);
    for row in 0..i32::from(visible.len() as u16 * tall) {
        top.into_iter().for_each(|column| _ = painter.glyph(band(inside), column, row, '│', theme.accent));
    }
    for (row, &cell) in (0..).step_by(tall.into()).zip(&visible) {
        let style = if scene.focus_cell == Some(cell) { BOLD.patch(INVERSE) } else { Style::new() };
        let label = Span::styled(clipped(&now.instance().label(cell), 8), style);
        painter.put_right(Rect { width: (gutter - 1).min(inside.width), ..inside }, row, label);
        draw_row(painter, band(inside), row, cell, window, scene);
    }
    draw_ruler(painter, band(ruler), window, top, scene);
    let key = [
        ("▆", " used  ", theme.cool),
        ("─", " blocked  ", theme.dim),
        ("·", " free  ", theme.good),
        ("◀▶", " moved  ", theme.accent),
        if scene.lighting.calls.is_empty() { ("○", " was", theme.accent) } else { ("■", " listed", theme.bad) },
    ];
    let key =
        key.into_iter().flat_map(|(glyph, name, style)| [Span::styled(glyph, style), Span::styled(name, theme.dim)]);
    painter.put(legend, 1, 0, key.collect::<Vec<_>>());
}

/// The chosen channel, the top, and round numbers where those leave room.
fn draw_ruler(painter: &mut Painter<'_>, area: Rect, window: Window, top: Option<i32>, scene: &Spectrum<'_>) {
    let (theme, end) = (painter.theme, window.first + window.channels);
    let chosen = scene
        .selected_channel
        .and_then(|channel| Some((window.columns_at(channel)?.start, Span::styled(format!("▼{channel}"), BOLD))));
    let label = Span::styled(format!("top {}▼", scene.now.step().top), theme.accent.patch(BOLD));
    let top = top.map(|column| ((column + 1 - label.width() as i32).max(0), label));
    let per_column = f64::from(window.channels) / f64::from(window.width);
    let step = round_step((end.to_string().len() + 3) as f64 * per_column);
    let ticks = (window.first.next_multiple_of(step)..end).step_by(step as usize);
    let ticks =
        ticks.filter_map(|tick| Some((window.columns_at(tick)?.start, Span::styled(tick.to_string(), theme.dim))));
    let mut taken: Vec<Range<i32>> = Vec::new();
    for (column, label) in chosen.into_iter().chain(top).chain(ticks) {
        let extent = column..column + label.width() as i32;
        if extent.end <= area.width.into()
            && taken.iter().all(|other| other.end < extent.start || extent.end < other.start)
        {
            painter.put(area, column, 0, label);
            taken.push(extent);
        }
    }
}

fn draw_row(painter: &mut Painter<'_>, area: Rect, row: i32, cell: CellId, window: Window, scene: &Spectrum<'_>) {
    let (now, theme) = (scene.now, painter.theme);
    let Row { calls: held, left, free } = scene.row(cell);
    let own_gap = now.problem().separation(cell, cell).max(1);
    let has_numbers = (window.width / window.slots) as usize > now.step().top.to_string().len();
    for slot in 0..window.slots {
        let (channels, columns) = (window.channels_of(slot), window.columns_of(slot).len());
        let index_of = |edge: Channel| held.partition_point(|call| call.channel < edge);
        let calls = || held[index_of(channels.start)..index_of(channels.end)].iter();
        let letter = calls().filter_map(|call| call.letter).min_by_key(|&letter| letter != 'v');
        let was_here = left.iter().any(|from| channels.contains(from));
        let is_free = free
            .get(free.partition_point(|range| *range.end() < channels.start))
            .is_some_and(|range| *range.start() < channels.end);
        let (glyph, style) = match (letter, calls().find_map(|call| call.rose), calls().len() as u64) {
            (Some(letter), ..) => (letter, theme.badge),
            (_, Some(rose), _) => (if rose { '▶' } else { '◀' }, theme.accent),
            _ if calls().any(|call| call.is_listed) => ('■', theme.bad),
            // Where a column holds many channels, the height tells how full they are.
            (.., count @ 1..) => (
                EIGHTHS[(6 * count * u64::from(own_gap)).div_ceil(channels.len() as u64).clamp(2, 6) as usize],
                theme.cool,
            ),
            _ if was_here => ('○', theme.accent),
            _ if channels.start > now.step().top => continue,
            _ if is_free => ('·', theme.good),
            _ => ('─', theme.dim),
        };
        let number = channels.start.to_string();
        let text = match glyph {
            _ if calls().len() > 0 && has_numbers => {
                let mark = if EIGHTHS.contains(&glyph) { ' ' } else { glyph };
                Span::styled(
                    format!("{mark}{number:<0$}", columns - 1),
                    if letter.is_some() { style } else { style.patch(INVERSE) },
                )
            }
            '─' | '▆' => Span::styled(glyph.to_string().repeat(columns), style),
            _ => Span::styled(format!("{glyph:^columns$}"), style),
        };
        let drawn = painter.put(area, window.columns_of(slot).start, row, text);
        painter.clickable(drawn, Target::Slot(cell, channels.start));
    }
}
