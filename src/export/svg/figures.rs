//! A beat's picture: the band, a sum or columns.

use super::band::{self, GUTTER, ROW, WIDTH};
use super::drawing::{CHARACTER, Drawing, LINE, ink, tint};
use crate::scene::columns::Columns;
use crate::scene::sums::Sum;
use crate::scene::{Ink, Picture};

const TALLEST: f64 = 100.0;

pub fn draw(picture: &Picture) -> Drawing {
    match picture {
        Picture::Band(scene) => band::draw(scene),
        Picture::Sum(scene) => sum(scene),
        Picture::Columns(scene) => columns(scene),
    }
}

fn sum(sum: &Sum) -> Drawing {
    let bottom = sum.rows.len() as f64 * ROW;
    let scale = (WIDTH - GUTTER - 24.0 * CHARACTER) / (sum.high - sum.low).max(1.0);
    let x = |value: f64| GUTTER + (value - sum.low) * scale;
    let mut drawing = Drawing::new(WIDTH, bottom + 2.5 * LINE);
    for (row, (name, bars)) in sum.rows.iter().enumerate() {
        let top = row as f64 * ROW;
        drawing.text([0.0, top + 14.0], &name.chars().take(15).collect::<String>(), "currentColor", "");
        for bar in bars {
            let pieces = if bar.length * scale >= 4.0 * bar.pieces as f64 { bar.pieces } else { 1 };
            let length = bar.length / pieces as f64;
            for start in (0..pieces).map(|piece| bar.start + piece as f64 * length) {
                drawing.rect([x(start), top, (length * scale - 1.5).max(0.0), ROW - 3.0], tint(bar.tint), "");
            }
            drawing.text(
                [x(bar.start + bar.length) + 6.0, top + 14.0],
                &bar.text,
                tint(bar.tint),
                r#"font-weight="bold""#,
            );
        }
    }
    sum.labels.iter().for_each(|label| drawing.upright(x(label.at), [0.0, bottom], ink(label.ink), true));
    drawing.labels(bottom, sum.labels.iter().map(|label| (x(label.at), label)));
    drawing
}

fn columns(scene: &Columns) -> Drawing {
    let wide = ((WIDTH - GUTTER) / scene.columns.len().max(1) as f64).min(60.0);
    let has_names = scene.columns.iter().all(|it| !it.name.is_empty() && it.name.len() as f64 * CHARACTER < wide);
    let (floor, bottom) = (LINE + TALLEST, LINE + TALLEST + if has_names { LINE + 2.0 } else { 2.0 });
    let mut drawing = Drawing::new(WIDTH, bottom + 2.5 * LINE);
    drawing.text([GUTTER - 8.0, LINE + 8.0], &scene.greatest.to_string(), ink(Ink::Dim), r#"text-anchor="end""#);
    for (row, line) in (2..).zip(textwrap::wrap(scene.measure, 12)) {
        drawing.text([0.0, f64::from(row) * LINE + 8.0], &line, ink(Ink::Dim), "");
    }
    for (place, column) in scene.columns.iter().enumerate() {
        let (x, height) = (GUTTER + place as f64 * wide, TALLEST * column.height as f64 / scene.greatest.max(1) as f64);
        drawing.rect([x, floor - height, if wide > 4.0 { wide * 0.85 } else { wide }, height], tint(column.tint), "");
        if has_names {
            drawing.centred([x + wide * 0.42, floor - height - 3.0], &column.height.to_string(), ink(Ink::Dim));
            drawing.centred([x + wide * 0.42, floor + LINE - 2.0], &column.name, "currentColor");
        }
    }
    drawing.labels(bottom, scene.labels.iter().map(|label| (GUTTER + (label.at + 0.42) * wide, label)));
    drawing
}
