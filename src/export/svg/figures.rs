//! A beat's picture: the band, plans, a sum or columns.

use super::drawing::{BOLD, CHARACTER, Drawing, FLUSH_RIGHT, LABELS_HEIGHT, LINE, TEXT_COLOUR, ink, tint};
use super::ruled::{GUTTER, ROW, ROW_BASELINE, WIDTH};
use super::{lanes, plan_rows};
use crate::scene::columns::{Column, Columns};
use crate::scene::sums::{Bar, Sum};
use crate::scene::{Ink, Picture};

/// In characters: the name before a sum's bars, and the room for the text after them.
const LONGEST_ROW_NAME: usize = 15;
const ROOM_AFTER_BARS: f64 = 24.0;
/// A bar is drawn whole if its pieces would be narrower than this.
const NARROWEST_PIECE: f64 = 4.0;
const GAP_AFTER_PIECE: f64 = 1.5;

const TALLEST_COLUMN: f64 = 100.0;
const FOOT_OF_COLUMNS: f64 = LINE + TALLEST_COLUMN;
/// A slot is the room of one column. A narrow one has no gap to spare.
const WIDEST_SLOT: f64 = 60.0;
const WIDEST_SLOT_WITHOUT_GAP: f64 = 4.0;
/// As shares of a slot: a column's width, and where its middle is.
const COLUMN_SHARE: f64 = 0.85;
const COLUMN_MIDDLE: f64 = 0.42;
/// In characters: the lines that say what the columns measure.
const MEASURE_WIDTH: usize = 12;

pub fn draw(picture: &Picture) -> Drawing {
    match picture {
        Picture::Lanes(band) => lanes::draw(band),
        Picture::PlanRows(rows) => plan_rows::draw(rows),
        Picture::Sum(sum) => draw_sum(sum),
        Picture::Columns(columns) => draw_columns(columns),
    }
}

/// Where a sum's values lie across the drawing.
struct Axis {
    low: f64,
    scale: f64,
}

impl Axis {
    fn of(sum: &Sum) -> Self {
        let width = WIDTH - GUTTER - ROOM_AFTER_BARS * CHARACTER;
        Self { low: sum.low, scale: width / (sum.high - sum.low).max(1.0) }
    }

    fn x(&self, value: f64) -> f64 {
        GUTTER + (value - self.low) * self.scale
    }
}

fn draw_sum(sum: &Sum) -> Drawing {
    let axis = Axis::of(sum);
    let bottom = sum.rows.len() as f64 * ROW;
    let mut drawing = Drawing::new(WIDTH, bottom + LABELS_HEIGHT);
    for (row, (name, bars)) in sum.rows.iter().enumerate() {
        let top = row as f64 * ROW;
        let name: String = name.chars().take(LONGEST_ROW_NAME).collect();
        drawing.text([0.0, top + ROW_BASELINE], &name, TEXT_COLOUR, "");
        for bar in bars {
            draw_bar(&mut drawing, &axis, top, bar);
        }
    }
    for label in &sum.labels {
        drawing.upright_line(axis.x(label.at), [0.0, bottom], ink(label.ink), true);
    }
    drawing.labels(bottom, &sum.labels, |label| Some(axis.x(label.at)));
    drawing
}

fn draw_bar(drawing: &mut Drawing, axis: &Axis, top: f64, bar: &Bar) {
    let has_room_for_pieces = bar.length * axis.scale >= NARROWEST_PIECE * bar.pieces as f64;
    let pieces = if has_room_for_pieces { bar.pieces } else { 1 };
    let piece_length = bar.length / pieces as f64;
    let piece_width = (piece_length * axis.scale - GAP_AFTER_PIECE).max(0.0);
    for piece in 0..pieces {
        let left = axis.x(bar.start + piece as f64 * piece_length);
        drawing.rect([left, top, piece_width, ROW - 3.0], tint(bar.tint), "");
    }
    let right = axis.x(bar.start + bar.length);
    drawing.text([right + 6.0, top + ROW_BASELINE], &bar.text, tint(bar.tint), BOLD);
}

fn draw_columns(chart: &Columns) -> Drawing {
    let slot = ((WIDTH - GUTTER) / chart.columns.len().max(1) as f64).min(WIDEST_SLOT);
    let width = if slot > WIDEST_SLOT_WITHOUT_GAP { slot * COLUMN_SHARE } else { slot };
    let has_fitting_name = |column: &Column| !column.name.is_empty() && column.name.len() as f64 * CHARACTER < slot;
    let shows_names = chart.columns.iter().all(has_fitting_name);
    let names_height = if shows_names { LINE } else { 0.0 };
    let bottom = FOOT_OF_COLUMNS + names_height + 2.0;

    let mut drawing = Drawing::new(WIDTH, bottom + LABELS_HEIGHT);
    draw_measure(&mut drawing, chart);
    for (place, column) in chart.columns.iter().enumerate() {
        let left = GUTTER + place as f64 * slot;
        let height = TALLEST_COLUMN * column.height as f64 / chart.greatest.max(1) as f64;
        let top = FOOT_OF_COLUMNS - height;
        drawing.rect([left, top, width, height], tint(column.tint), "");
        if shows_names {
            let middle = left + slot * COLUMN_MIDDLE;
            drawing.centred([middle, top - 3.0], &column.height.to_string(), ink(Ink::Dim));
            drawing.centred([middle, FOOT_OF_COLUMNS + LINE - 2.0], &column.name, TEXT_COLOUR);
        }
    }
    drawing.labels(bottom, &chart.labels, |label| Some(GUTTER + (label.at + COLUMN_MIDDLE) * slot));
    drawing
}

/// In the gutter: the greatest height, and under it what the heights measure.
fn draw_measure(drawing: &mut Drawing, chart: &Columns) {
    let mut baseline = LINE + 8.0;
    drawing.text([GUTTER - 8.0, baseline], &chart.greatest.to_string(), ink(Ink::Dim), FLUSH_RIGHT);
    for line in textwrap::wrap(chart.measure, MEASURE_WIDTH) {
        baseline += LINE;
        drawing.text([0.0, baseline], &line, ink(Ink::Dim), "");
    }
}
