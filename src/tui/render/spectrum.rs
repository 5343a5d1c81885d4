//! The spectrum: cells by channels. Its scale is that of the whole run, so that a compression is
//! seen to slide the band.

use std::ops::Range;

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Span;
use unicode_width::UnicodeWidthStr;

use super::charts::EIGHTHS;
use super::painter::{Painter, clipped, scrolled_to, take_bottom, take_top};
use crate::export::svg::round_step;
use crate::model::{CellId, Channel};
use crate::teach::lesson::Spot;
use crate::tui::action::Target;
use crate::tui::lists::Lighting;
use crate::tui::theme::{BOLD, INVERSE};

/// The part of the band in view: `channels` to a slot, and `columns` to a slot. One of them is 1.
#[derive(Clone, Copy)]
struct Window {
    first: Channel,
    channels: u32,
    columns: u32,
    slots: u32,
}

impl Window {
    /// Also gives the number of zoom steps that there are.
    fn new(width: u16, peak: Channel, zoom: u8, focus: Channel) -> (Self, u8) {
        let (width, numbered) = (u32::from(width).max(1), peak.to_string().len() as u32 + 1);
        let fit = ((peak + 1).div_ceil(width), (width / (peak + 1)).clamp(1, numbered + 1));
        let closer = |&(channels, columns): &(u32, u32)| match channels {
            2.. => Some((channels / 2, 1)),
            _ => (columns < numbered).then_some((1, numbered)),
        };
        let scales: Vec<_> = std::iter::successors(Some(fit), closer).collect();
        let (channels, columns) = scales[usize::from(zoom).min(scales.len() - 1)];
        let (slots, all) = ((width / columns).max(1), (peak + 1).div_ceil(channels));
        let first =
            (focus / channels).saturating_sub(slots / 2).min(all.saturating_sub(slots)) * channels;
        (Self { first, channels, columns, slots: slots.min(all) }, scales.len() as u8 - 1)
    }

    fn channels_of(&self, slot: u32) -> Range<Channel> {
        self.first + slot * self.channels..self.first + (slot + 1) * self.channels
    }

    fn column_of(&self, channel: Channel) -> Option<i32> {
        let slot = channel.checked_sub(self.first)? / self.channels;
        (slot < self.slots).then_some((slot * self.columns) as i32)
    }
}

pub fn draw(painter: &mut Painter<'_>, area: Rect, lighting: &Lighting) {
    let (app, now, theme) = (painter.app, &painter.app.now, painter.theme);
    let mut inside = painter.panel(area, "Spectrum", Some(Spot::View));
    let (marks, legend, ruler) =
        (take_top(&mut inside, 1), take_bottom(&mut inside, 1), take_bottom(&mut inside, 1));
    let cells = now.problem().cell_count();
    let tall = (usize::from(inside.height) / cells.max(1)).clamp(1, 2) as u16;
    let first_cell =
        scrolled_to(app.focus_cell().map_or(0, CellId::index), cells, inside.height / tall);
    let visible: Vec<CellId> =
        now.problem().cells().skip(first_cell).take((inside.height / tall).into()).collect();
    let gutter =
        visible.iter().map(|&cell| now.instance().label(cell).width()).max().unwrap_or(0).min(8)
            as u16
            + 2;
    let band =
        |row: Rect| Rect { x: row.x + gutter, width: row.width.saturating_sub(gutter + 1), ..row };
    let (window, most_zoom) = Window::new(
        band(inside).width,
        now.timeline.peak(),
        app.screen.band_zoom,
        app.focus_channel(),
    );
    (painter.hits.most_zoom, painter.hits.page) =
        (most_zoom, (window.slots * window.channels, inside.height));
    let scale = if window.channels > 1 {
        format!("{} channels a column", window.channels)
    } else {
        "single channels".to_owned()
    };
    let rows = if visible.len() < cells {
        format!(" · {} of {cells} cells", visible.len())
    } else {
        String::new()
    };
    painter.aside(area, "Spectrum", &(scale + &rows));

    let top = window
        .column_of(now.step().top)
        .filter(|_| now.step().placed > 0)
        .map(|column| column + window.columns as i32);
    for (row, &cell) in (0..).step_by(tall.into()).zip(&visible) {
        let style = if app.focus_cell() == Some(cell) { BOLD.patch(INVERSE) } else { theme.dim };
        painter.put_right(
            Rect { width: (gutter - 1).min(inside.width), ..inside },
            row,
            Span::styled(clipped(&now.instance().label(cell), 8), style),
        );
        draw_row(painter, band(inside), row, cell, window, lighting);
    }
    let used_rows = visible.len() as u16 * tall;
    if let Some(column) = top {
        let with_edge = Rect { width: band(inside).width + 1, ..band(inside) }.intersection(area);
        (0..used_rows.into())
            .for_each(|row| _ = painter.glyph(with_edge, column, row, '│', theme.accent));
        let label = format!("top {} ▼", now.step().top);
        painter.put(
            marks,
            i32::from(gutter) + column + 1 - label.width() as i32,
            0,
            Span::styled(label, theme.accent.patch(BOLD)),
        );
    }
    draw_ruler(painter, band(Rect { y: inside.y + used_rows, ..ruler }), window);
    let key = [
        ('▇', " used  ", theme.cool),
        ('░', " blocked  ", theme.dim),
        ('·', " free  ", theme.good),
        ('◆', " moved  ", theme.accent),
        ('○', " was", theme.accent),
    ];
    painter.put(
        legend,
        1,
        0,
        key.into_iter()
            .flat_map(|(glyph, name, style)| {
                [Span::styled(glyph.to_string(), style), Span::styled(name, theme.dim)]
            })
            .collect::<Vec<_>>(),
    );
}

fn draw_ruler(painter: &mut Painter<'_>, area: Rect, window: Window) {
    let (app, last) = (painter.app, window.channels_of(window.slots).start);
    let step = round_step(
        f64::from((last.to_string().len() as u32 + 3) * window.channels)
            / f64::from(window.columns),
    );
    let chosen = app
        .screen
        .channel
        .and_then(|channel| Some((window.column_of(channel)?, format!("▲{channel}"))));
    for tick in (window.first.next_multiple_of(step)..last).step_by(step as usize) {
        let (text, column) = (tick.to_string(), window.column_of(tick).unwrap_or(0));
        let is_covered = chosen.as_ref().is_some_and(|(at, label)| {
            column <= at + label.width() as i32 && *at <= column + text.len() as i32
        });
        if !is_covered && column + text.len() as i32 <= area.width.into() {
            painter.put(area, column, 0, Span::styled(text, painter.theme.dim));
        }
    }
    chosen
        .into_iter()
        .for_each(|(column, label)| _ = painter.put(area, column, 0, Span::styled(label, BOLD)));
}

fn draw_row(
    painter: &mut Painter<'_>,
    area: Rect,
    row: i32,
    cell: CellId,
    window: Window,
    lighting: &Lighting,
) {
    let (app, now, theme) = (painter.app, &painter.app.now, painter.theme);
    let (held, free) = (now.held(cell), now.free_ranges(cell, now.step().top));
    let moves: Vec<_> =
        held.iter().filter_map(|&(_, call)| now.move_of(call)).filter(|_| now.index > 0).collect();
    let (cast, own_gap) = (now.cast(), now.problem().separation(cell, cell).max(1));
    for slot in 0..window.slots {
        let channels = window.channels_of(slot);
        let calls = &held[held.partition_point(|&(channel, _)| channel < channels.start)
            ..held.partition_point(|&(channel, _)| channel < channels.end)];
        let letter = cast
            .iter()
            .find(|(_, player)| calls.iter().any(|(_, call)| call == player))
            .and_then(|(letter, _)| letter.chars().next());
        let is_free = free
            .get(free.partition_point(|range| *range.end() < channels.start))
            .is_some_and(|range| *range.start() < channels.end);
        let (glyph, style) = match (letter, calls) {
            (Some(letter), _) => (letter, theme.badge),
            _ if moves.iter().any(|change| channels.contains(&change.to)) => ('◆', theme.accent),
            _ if calls.iter().any(|(_, call)| {
                lighting.calls.contains(call) || app.screen.call == Some(*call)
            }) =>
            {
                ('■', theme.bad)
            }
            // Where a column holds many channels, the height tells how full they are.
            (_, [_, ..]) => (
                EIGHTHS[(7 * calls.len() as u64 * u64::from(own_gap))
                    .div_ceil(window.channels.into())
                    .clamp(2, 7) as usize],
                theme.cool,
            ),
            _ if moves
                .iter()
                .any(|change| change.from.is_some_and(|from| channels.contains(&from))) =>
            {
                ('○', theme.accent)
            }
            _ if channels.start > now.step().top => (' ', Style::new()),
            _ if is_free => ('·', theme.good),
            _ => ('░', theme.dim),
        };
        let column = (slot * window.columns) as i32;
        let number = channels.start.to_string();
        let text = match glyph {
            _ if !calls.is_empty()
                && window.columns as usize
                    > now.timeline.steps()[now.index].top.to_string().len() =>
            {
                let mark = if glyph.is_alphabetic() || glyph == '◆' { glyph } else { ' ' };
                Span::styled(
                    format!("{mark}{number:<0$}", window.columns as usize - 1),
                    if letter.is_some() { style } else { style.patch(INVERSE) },
                )
            }
            '░' | '▇' => Span::styled(glyph.to_string().repeat(window.columns as usize), style),
            _ => Span::styled(format!("{glyph:^0$}", window.columns as usize), style),
        };
        let drawn = painter.put(area, column, row, text);
        painter.clickable(drawn, Target::Slot(cell, channels.start));
    }
}
