//! A beat's picture: lanes, plans, a sum or columns.

use super::drawing::{BOLD, CHARACTER, Canvas, Drawing, FLUSH_RIGHT, LABELS_HEIGHT, LINE};
use super::palette::{TEXT_COLOUR, ink, tint};
use super::ruled::{ROW, ROW_BASELINE};
use super::{lanes, plan_rows};
use crate::model::text::clipped;
use crate::scene::columns::{Column, Columns};
use crate::scene::sums::{Bar, Sum};
use crate::scene::{Ink, Picture};
use unicode_width::UnicodeWidthStr;

/// In characters: the room for the text after a sum's bars.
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

pub fn draw(picture: &Picture, canvas: Canvas) -> Drawing {
    match picture {
        Picture::Lanes(view) => lanes::draw(view, canvas),
        Picture::PlanRows(rows) => plan_rows::draw(rows, canvas),
        Picture::Sum(sum) => draw_sum(sum, canvas),
        Picture::Columns(columns) => draw_columns(columns, canvas),
    }
}

/// Where a sum's values lie across the drawing.
struct Axis {
    left: f64,
    low: f64,
    scale: f64,
}

impl Axis {
    fn of(sum: &Sum, canvas: Canvas) -> Self {
        let left = if canvas.is_narrow() { 0.0 } else { canvas.gutter };
        let after = if canvas.is_narrow() { CHARACTER } else { ROOM_AFTER_BARS * CHARACTER };
        Self { left, low: sum.low, scale: (canvas.width - left - after) / (sum.high - sum.low).max(1.0) }
    }

    fn x(&self, value: f64) -> f64 {
        self.left + (value - self.low) * self.scale
    }
}

/// On a narrow canvas a row's words stand over its bars.
fn draw_sum(sum: &Sum, canvas: Canvas) -> Drawing {
    let axis = Axis::of(sum, canvas);
    let words_above = if canvas.is_narrow() { LINE + 2.0 } else { 0.0 };
    let bottom = sum.rows.len() as f64 * (ROW + words_above);
    let mut drawing = Drawing::new(canvas.width, bottom + LABELS_HEIGHT);
    for (row, (name, bars)) in sum.rows.iter().enumerate() {
        let top = row as f64 * (ROW + words_above);
        drawing.text([0.0, top + ROW_BASELINE], &canvas.row_name(name), TEXT_COLOUR, "");
        let mut end_of_words = canvas.gutter;
        for bar in bars {
            draw_bar(&mut drawing, &axis, top + words_above, bar);
            let left = if canvas.is_narrow() { end_of_words } else { axis.x(bar.start + bar.length) } + 6.0;
            let text = clipped(&bar.text, ((canvas.width - left) / CHARACTER) as usize);
            drawing.text([left, top + ROW_BASELINE], &text, tint(bar.tint), BOLD);
            end_of_words = left + text.width() as f64 * CHARACTER;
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
}

fn draw_columns(chart: &Columns, canvas: Canvas) -> Drawing {
    if canvas.is_narrow() {
        let measure = format!("{}, up to {}", chart.measure, chart.greatest);
        let mut drawing = Drawing::paragraph(&measure, canvas.width, ink(Ink::Dim), "");
        drawing.stack(&draw_bare_columns(chart, Canvas { gutter: 0.0, ..canvas }), 0.0);
        return drawing;
    }
    let mut drawing = draw_bare_columns(chart, canvas);
    draw_measure(&mut drawing, chart, canvas);
    drawing
}

fn draw_bare_columns(chart: &Columns, canvas: Canvas) -> Drawing {
    let slot = ((canvas.width - canvas.gutter) / chart.columns.len().max(1) as f64).min(WIDEST_SLOT);
    let width = if slot > WIDEST_SLOT_WITHOUT_GAP { slot * COLUMN_SHARE } else { slot };
    let has_fitting_name = |column: &Column| !column.name.is_empty() && column.name.width() as f64 * CHARACTER < slot;
    let shows_names = chart.columns.iter().all(has_fitting_name);
    let names_height = if shows_names { LINE } else { 0.0 };
    let bottom = FOOT_OF_COLUMNS + names_height + 2.0;

    let mut drawing = Drawing::new(canvas.width, bottom + LABELS_HEIGHT);
    for (place, column) in chart.columns.iter().enumerate() {
        let left = canvas.gutter + place as f64 * slot;
        let height = TALLEST_COLUMN * column.height as f64 / chart.greatest.max(1) as f64;
        let top = FOOT_OF_COLUMNS - height;
        drawing.rect([left, top, width, height], tint(column.tint), "");
        if shows_names {
            let middle = left + slot * COLUMN_MIDDLE;
            drawing.centred([middle, top - 3.0], &column.height.to_string(), ink(Ink::Dim));
            drawing.centred([middle, FOOT_OF_COLUMNS + LINE - 2.0], &column.name, TEXT_COLOUR);
        }
    }
    drawing.labels(bottom, &chart.labels, |label| Some(canvas.gutter + (label.at + COLUMN_MIDDLE) * slot));
    drawing
}

/// In the gutter: the greatest height, and under it what the heights measure.
fn draw_measure(drawing: &mut Drawing, chart: &Columns, canvas: Canvas) {
    let mut baseline = LINE + 8.0;
    drawing.text([canvas.gutter - 8.0, baseline], &chart.greatest.to_string(), ink(Ink::Dim), FLUSH_RIGHT);
    for line in textwrap::wrap(chart.measure, MEASURE_WIDTH) {
        baseline += LINE;
        drawing.text([0.0, baseline], &line, ink(Ink::Dim), "");
    }
}
