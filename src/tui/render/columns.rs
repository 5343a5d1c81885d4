//! A row of columns, which glide when they sort.

use ratatui::layout::Rect;
use ratatui::text::Span;
use unicode_width::UnicodeWidthStr;

use super::areas::{narrowed, take_bottom, take_left};
use super::labels::{self, PlacedLabel};
use super::painter::Painter;
use super::plot::{Scale, bar, between};
use super::text::wrapped;
use crate::scene::Tint;
use crate::scene::columns::{Column, Columns};
use crate::tui::theme::INVERSE;

const WIDEST: usize = 8;

pub fn draw(painter: &mut Painter<'_>, mut area: Rect, scene: &Columns, gutter: u16, progress: f64) {
    let axis = narrowed(take_left(&mut area, gutter));
    let label_row = take_bottom(&mut area, 1);
    let plot = Plot::new(area, scene);
    draw_axis(painter, axis, scene);
    for sample in samples(&scene.columns, plot.merged) {
        plot.draw_column(painter, &sample, progress);
    }
    let placed: Vec<_> =
        scene.labels.iter().map(|label| PlacedLabel { column: plot.middle(label.at), label }).collect();
    labels::draw(painter, label_row, 0, &placed);
}

fn draw_axis(painter: &mut Painter<'_>, area: Rect, scene: &Columns) {
    let dim = painter.theme.dim;
    painter.put_right(area, 0, Span::styled(scene.greatest.to_string(), dim));
    for (row, line) in (1..).zip(wrapped(scene.measure, area.width.saturating_sub(1))) {
        painter.put(area, 0, row, Span::styled(line, dim));
    }
}

/// A column that is drawn, perhaps for several.
struct Sample<'a> {
    place: usize,
    column: &'a Column,
    height: f64,
}

fn emphasis(column: &Column) -> bool {
    column.tint >= Tint::Own
}

/// One for each `merged` columns, in the order of drawing. Calls are sampled, so that their variety
/// shows, and counts, which have no names, are averaged.
fn samples(columns: &[Column], merged: usize) -> Vec<Sample<'_>> {
    let mut samples = Vec::new();
    for (index, group) in columns.chunks(merged).enumerate() {
        let offset = group.iter().position(emphasis).unwrap_or(0);
        let column = &group[offset];
        let height = if column.name.is_empty() { mean_height(group) } else { column.height as f64 };
        samples.push(Sample { place: index * merged + offset, column, height });
    }
    samples.sort_by_key(|sample| (emphasis(sample.column), sample.column.height));
    samples
}

fn mean_height(columns: &[Column]) -> f64 {
    columns.iter().map(|column| column.height as f64).sum::<f64>() / columns.len() as f64
}

struct Plot {
    bars: Rect,
    /// The row under the bars, if every name fits there.
    names: Option<Rect>,
    scale: Scale,
    /// Characters from one column to the next.
    width: usize,
    /// How many columns share a character.
    merged: usize,
}

impl Plot {
    fn new(mut area: Rect, scene: &Columns) -> Self {
        let count = scene.columns.len().max(1);
        let room = usize::from(area.width).max(1);
        let width = (room / count).clamp(1, WIDEST);
        let has_names = scene.columns.iter().all(|column| (1..width).contains(&column.name.width()));
        let names = if has_names { Some(take_bottom(&mut area, 1)) } else { None };
        let scale = Scale { low: 0.0, high: scene.greatest.max(1) as f64, rows: area.height };
        Self { bars: area, names, scale, width, merged: count.div_ceil(room) }
    }

    fn start(&self, place: f64) -> i32 {
        (place * self.width as f64 / self.merged as f64) as i32
    }

    fn middle(&self, place: f64) -> i32 {
        self.start(place.round()) + (self.width as i32 - 1) / 2
    }

    fn draw_column(&self, painter: &mut Painter<'_>, sample: &Sample<'_>, progress: f64) {
        let column = sample.column;
        let style = painter.theme.tinted(column.tint);
        let first = self.start(between(column.from, sample.place as f64, progress));
        // A name has at least a sliver above it.
        let least_eighths = i32::from(self.names.is_some());
        let eighths = self.scale.eighths(sample.height).max(least_eighths);
        let solid = (self.width - 1).max(1);
        for x in first..first + solid as i32 {
            bar(painter, self.bars, x, eighths, style);
        }

        let Some(names) = self.names else { return };
        painter.put(names, first, 0, Span::styled(format!("{:^solid$}", column.name), style));
        let value = format!("{:^solid$}", column.height);
        let fills_bottom_row = eighths >= 8;
        if fills_bottom_row && value.len() == solid {
            painter.put(self.bars, first, i32::from(self.bars.height) - 1, Span::styled(value, style.patch(INVERSE)));
        }
    }
}
