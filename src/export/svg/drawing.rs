//! A piece of SVG, and the colours of the scene. Text takes the colour around it and fills are
//! translucent, so that a drawing reads on a white page and on a dark one.

use std::fmt::Write;

use unicode_width::UnicodeWidthStr;

use crate::export::markup::escaped;
use crate::scene::{Fill, Ink, Label, Tint};

/// The height of a line, and the width of a character, of the 13-pixel monospace font.
pub const LINE: f64 = 16.0;
pub const CHARACTER: f64 = 7.9;
pub const FONT: &str = r#"font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="13""#;
pub const ROOM: &str = "#2b985b";

#[derive(Default)]
pub struct Drawing {
    pub body: String,
    pub width: f64,
    pub height: f64,
}

impl Drawing {
    pub fn new(width: f64, height: f64) -> Self {
        Self { body: String::new(), width, height }
    }

    pub fn add(&mut self, element: impl AsRef<str>) {
        _ = writeln!(self.body, "{}", element.as_ref());
    }

    pub fn rect(&mut self, [x, y, width, height]: [f64; 4], colour: &str, more: &str) {
        self.add(format!(
            r#"<rect x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{height:.1}" fill="{colour}" {more}/>"#
        ));
    }

    /// `text` is escaped here.
    pub fn text(&mut self, [x, y]: [f64; 2], text: &str, colour: &str, more: &str) {
        self.add(format!(r#"<text x="{x:.1}" y="{y:.1}" fill="{colour}" {more}>{}</text>"#, escaped(text)));
    }

    pub fn centred(&mut self, place: [f64; 2], text: &str, colour: &str) {
        self.text(place, text, colour, r#"text-anchor="middle""#);
    }

    pub fn upright(&mut self, x: f64, [top, bottom]: [f64; 2], colour: &str, is_dashed: bool) {
        let dashes = if is_dashed { r#" stroke-dasharray="3 3""# } else { "" };
        self.add(format!(r#"<path d="M{x:.1} {top:.1}V{bottom:.1}" stroke="{colour}" stroke-width="1.5"{dashes}/>"#));
    }

    /// Puts `other` under what is there.
    pub fn stack(&mut self, other: &Self, gap: f64) {
        self.add(format!("<g transform=\"translate(0 {:.1})\">\n{}</g>", self.height + gap, other.body));
        (self.width, self.height) = (self.width.max(other.width), self.height + gap + other.height);
    }

    /// `text`, wrapped to `width`.
    pub fn paragraph(text: &str, width: f64, colour: &str, more: &str) -> Self {
        let lines = textwrap::wrap(text, (width / CHARACTER) as usize);
        let mut drawing = Self::new(width, lines.len() as f64 * LINE);
        (1..).zip(lines).for_each(|(row, line)| drawing.text([0.0, f64::from(row) * LINE - 4.0], &line, colour, more));
        drawing
    }

    /// Points at each label's place, on a second line where the first is taken.
    pub fn labels<'l>(&mut self, top: f64, labels: impl Iterator<Item = (f64, &'l Label)>) {
        let mut taken: Vec<(f64, f64)> = Vec::new();
        for (x, label) in labels {
            let half = (label.text.width() as f64 + 1.0) * CHARACTER / 2.0;
            let middle = x.min(self.width - half);
            let is_free = taken.iter().all(|&(other, reach)| (other - middle).abs() >= half + reach);
            taken.extend(is_free.then_some((middle, half)));
            self.add(format!(r#"<path d="M{x:.1} {top:.1}l4 7h-8z" fill="{}"/>"#, ink(label.ink)));
            let y = top + 4.0 + if is_free { LINE } else { 2.0 * LINE };
            self.text(
                [middle, y],
                &label.text,
                ink(label.ink),
                r#"text-anchor="middle" font-weight="bold" class="label""#,
            );
        }
    }

    /// An element of a page, which scales to the width that it is given.
    pub fn inline(&self) -> String {
        let (width, height) = (self.width + 4.0, self.height + 4.0);
        format!("<svg viewBox=\"-2 -2 {width:.0} {height:.0}\" width=\"{width:.0}\" {FONT}>\n{}</svg>", self.body)
    }
}

pub fn ink(ink: Ink) -> &'static str {
    match ink {
        Ink::Plain => "currentColor",
        Ink::Dim => "#6f7986",
        Ink::Accent => "#c26a00",
        Ink::Cool => "#3577c8",
        Ink::Good => "#23874f",
        Ink::Bad => "#d6372f",
        Ink::Other => "#8d55d0",
    }
}

pub fn tint(tint: Tint) -> &'static str {
    match tint {
        Tint::Stranger => "#8b939e",
        Tint::Barred => "#b98a86",
        Tint::Rival(0) => "#3577c8",
        Tint::Rival(1) => "#1d97a6",
        Tint::Rival(_) => "#7f8a2e",
        Tint::Own => "#a8772e",
        Tint::Listed => "#d45f8c",
        Tint::Partner => "#8d55d0",
        Tint::Lead => "#e07c00",
        Tint::Clash => "#d6372f",
    }
}

/// A hexagon's colour, and how opaque it is.
pub fn fill(fill: Fill) -> (String, f32) {
    match fill {
        Fill::Shade(level) => (tint(Tint::Rival(0)).to_owned(), 0.08 + 0.26 * level),
        Fill::Tinted(Tint::Stranger) => (tint(Tint::Stranger).to_owned(), 0.12),
        Fill::Tinted(own) => (tint(own).to_owned(), 0.3),
        // Turns of the golden angle keep any few groups far apart in hue.
        Fill::Group(group) => (format!("hsl({}, 65%, 45%)", (215 + group * 137) % 360), 0.4),
        Fill::Selected => (ROOM.to_owned(), 0.3),
    }
}
