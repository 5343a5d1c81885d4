//! A piece of SVG, with one element to a line.

use std::fmt::Write;

use unicode_width::UnicodeWidthStr;

use super::palette::ink;
use crate::export::markup::escaped;
use crate::model::Channel;
use crate::model::text::clipped;
use crate::scene::{Ink, Label};

/// The height of a line, and the width of a character, of the 13-pixel monospace font.
pub const LINE: f64 = 16.0;
pub const CHARACTER: f64 = 7.9;
pub const FONT: &str = r#"font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="13""#;
/// From the top of a line down to its baseline.
pub const ASCENT: f64 = LINE - 4.0;
/// The height that [`Drawing::labels`] needs.
pub const LABELS_HEIGHT: f64 = 2.5 * LINE;

pub const BOLD: &str = r#"font-weight="bold""#;
pub const CENTRED_BOLD: &str = r#"text-anchor="middle" font-weight="bold""#;
pub const FLUSH_RIGHT: &str = r#"text-anchor="end""#;

/// The room that a beat's picture is drawn in.
#[derive(Clone, Copy)]
pub struct Canvas {
    pub width: f64,
    /// The width of the rows' names.
    pub gutter: f64,
}

impl Canvas {
    pub const WIDE: Self = Self { width: 950.0, gutter: 125.0 };
    pub const SLIDE: Self = Self { width: 688.0, gutter: 125.0 };
    pub const PHONE: Self = Self { width: 358.0, gutter: 100.0 };

    pub fn is_narrow(self) -> bool {
        self.width < Self::SLIDE.width
    }

    /// As much of `name` as fits the gutter.
    pub fn row_name(self, name: &str) -> String {
        clipped(name, (self.gutter / CHARACTER) as usize)
    }
}

/// The stretch of a line that a label takes up.
struct Footprint {
    middle: f64,
    half_width: f64,
}

impl Footprint {
    fn is_clear_of(&self, other: &Self) -> bool {
        (other.middle - self.middle).abs() >= self.half_width + other.half_width
    }
}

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

    pub fn rect(&mut self, [x, y, width, height]: [f64; 4], colour: &str, attributes: &str) {
        self.add(format!(
            r#"<rect x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{height:.1}" fill="{colour}" {attributes}/>"#
        ));
    }

    /// `text` is escaped here.
    pub fn text(&mut self, [x, y]: [f64; 2], text: &str, colour: &str, attributes: &str) {
        self.add(format!(r#"<text x="{x:.1}" y="{y:.1}" fill="{colour}" {attributes}>{}</text>"#, escaped(text)));
    }

    pub fn centred(&mut self, place: [f64; 2], text: &str, colour: &str) {
        self.text(place, text, colour, r#"text-anchor="middle""#);
    }

    /// A channel's number, on the first line.
    pub fn tick(&mut self, x: f64, channel: Channel) {
        self.centred([x, ASCENT], &channel.to_string(), ink(Ink::Dim));
    }

    pub fn upright_line(&mut self, x: f64, [top, bottom]: [f64; 2], colour: &str, is_dashed: bool) {
        let dashes = if is_dashed { r#" stroke-dasharray="3 3""# } else { "" };
        self.add(format!(r#"<path d="M{x:.1} {top:.1}V{bottom:.1}" stroke="{colour}" stroke-width="1.5"{dashes}/>"#));
    }

    pub fn put(&mut self, other: &Self, [x, y]: [f64; 2]) {
        self.add(format!("<g transform=\"translate({x:.1} {y:.1})\">\n{}</g>", other.body));
    }

    /// Puts `other` under what is there.
    pub fn stack(&mut self, other: &Self, gap: f64) {
        let top = self.height + gap;
        self.put(other, [0.0, top]);
        self.width = self.width.max(other.width);
        self.height = top + other.height;
    }

    /// `text`, wrapped to `width`.
    pub fn paragraph(text: &str, width: f64, colour: &str, attributes: &str) -> Self {
        let lines = textwrap::wrap(text, (width / CHARACTER) as usize);
        let mut drawing = Self::new(width, lines.len() as f64 * LINE);
        for (row, line) in lines.iter().enumerate() {
            drawing.text([0.0, row as f64 * LINE + ASCENT], line, colour, attributes);
        }
        drawing
    }

    /// Points at the x of each label, which goes on a second line where the first is taken, or else is left out.
    pub fn labels(&mut self, top: f64, labels: &[Label], x_of: impl Fn(&Label) -> Option<f64>) {
        let mut lines: [Vec<Footprint>; 2] = Default::default();
        for label in labels {
            let Some(x) = x_of(label) else { continue };
            let half_width = (label.text.width() as f64 + 1.0) * CHARACTER / 2.0;
            let middle = x.min(self.width - half_width).max(half_width);
            let footprint = Footprint { middle, half_width };
            let has_room = |line: &Vec<Footprint>| line.iter().all(|other| footprint.is_clear_of(other));
            let Some(line) = lines.iter().position(has_room) else { continue };
            lines[line].push(footprint);
            let depth = (line + 1) as f64 * LINE;
            let colour = ink(label.ink);
            self.add(format!(r#"<path d="M{x:.1} {top:.1}l4 7h-8z" fill="{colour}"/>"#));
            self.text([middle, top + 4.0 + depth], &label.text, colour, &format!(r#"{CENTRED_BOLD} class="label""#));
        }
    }

    /// An element of a page, which scales to the width that it is given.
    pub fn inline(&self) -> String {
        // A margin of 2 on each side keeps the strokes at the edges whole.
        let width = self.width + 4.0;
        let height = self.height + 4.0;
        format!("<svg viewBox=\"-2 -2 {width:.0} {height:.0}\" width=\"{width:.0}\" {FONT}>\n{}</svg>", self.body)
    }
}
