//! A row of columns, which glide when they sort.

use ratatui::layout::Rect;
use ratatui::text::Span;
use unicode_width::UnicodeWidthStr;

use super::painter::{Painter, take_bottom, take_left, wrapped};
use super::plot::{Scale, bar, between, write_labels};
use crate::scene::Tint;
use crate::scene::columns::Columns;
use crate::tui::theme::INVERSE;

const WIDEST: usize = 8;

pub fn draw(painter: &mut Painter<'_>, mut area: Rect, scene: &Columns, gutter: u16, progress: f64) {
    let (theme, axis) = (painter.theme, take_left(&mut area, gutter));
    let (count, room) = (scene.columns.len().max(1), usize::from(area.width).max(1));
    let (width, merged) = ((room / count).clamp(1, WIDEST), count.div_ceil(room));
    let start = |place: f64| (place * width as f64 / merged as f64) as i32;
    let labels = take_bottom(&mut area, 1);
    let has_names = scene.columns.iter().all(|column| (1..width).contains(&column.name.width()));
    let names = take_bottom(&mut area, has_names.into());
    let scale = Scale { low: 0.0, high: scene.greatest.max(1) as f64, rows: area.height };
    let axis = Rect { width: axis.width.saturating_sub(1), ..axis };
    painter.put_right(axis, 0, Span::styled(scene.greatest.to_string(), theme.dim));
    for (row, word) in (1..).zip(wrapped(scene.measure, axis.width.saturating_sub(1))) {
        painter.put(axis, 0, row, Span::styled(word, theme.dim));
    }
    // Where several share a place, calls are sampled, so that their variety shows, and counts are averaged.
    let mut columns = Vec::new();
    for (place, group) in (0..).step_by(merged).zip(scene.columns.chunks(merged)) {
        let (offset, column) =
            group.iter().enumerate().rev().max_by_key(|(_, it)| it.tint >= Tint::Own).unwrap_or((0, &group[0]));
        let mean = group.iter().map(|column| column.height as f64).sum::<f64>() / group.len() as f64;
        columns.push((place + offset, column, if column.name.is_empty() { mean } else { column.height as f64 }));
    }
    columns.sort_by_key(|(_, column, _)| (column.tint >= Tint::Own, column.height));
    for (place, column, height) in columns {
        let first = start(between(column.from, place as f64, progress));
        let style = theme.tinted(column.tint);
        let eighths = scale.eighths(height).max(has_names.into());
        (first..first + (width as i32 - 1).max(1)).for_each(|at| bar(painter, area, at, eighths, style));
        if has_names {
            let inner = width - 1;
            painter.put(names, first, 0, Span::styled(format!("{:^inner$}", column.name), style));
            let value = format!("{:^inner$}", column.height);
            if eighths >= 8 && value.len() == inner {
                painter.put(area, first, i32::from(area.height) - 1, Span::styled(value, style.patch(INVERSE)));
            }
        }
    }
    let placed = scene.labels.iter().map(|label| (start(label.at.round()) + (width as i32 - 1) / 2, label));
    write_labels(painter, labels, 0, placed.collect(), 0..0);
}
