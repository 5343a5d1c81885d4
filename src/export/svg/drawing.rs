//! A piece of SVG, and the colours of the scene. Text takes the colour around it and fills are
//! translucent, so that a drawing reads on a white page and on a dark one.

use std::fmt::Write;

use unicode_width::UnicodeWidthStr;

use crate::export::markup::escaped;
use crate::model::Channel;
use crate::scene::{Fill, Ink, Label, Tint};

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

pub const TEXT_COLOUR: &str = "currentColor";
pub const WHITE: &str = "#fff";
pub const ROOM_COLOUR: &str = "#2b985b";
/// In degrees. Turns of it keep any few groups far apart in hue.
const GOLDEN_ANGLE: usize = 137;
const FIRST_HUE: usize = 215;

/// The colour of an area, and how opaque it is.
pub struct Paint {
    pub colour: String,
    pub opacity: f32,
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

    /// Puts `other` under what is there.
    pub fn stack(&mut self, other: &Self, gap: f64) {
        let top = self.height + gap;
        self.add(format!("<g transform=\"translate(0 {top:.1})\">\n{}</g>", other.body));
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

    /// Points at the x of each label, which goes on a second line where the first is taken.
    pub fn labels(&mut self, top: f64, labels: &[Label], x_of: impl Fn(&Label) -> Option<f64>) {
        let mut first_line: Vec<Footprint> = Vec::new();
        for label in labels {
            let Some(x) = x_of(label) else { continue };
            let half_width = (label.text.width() as f64 + 1.0) * CHARACTER / 2.0;
            let middle = x.min(self.width - half_width);
            let footprint = Footprint { middle, half_width };
            let fits_first_line = first_line.iter().all(|other| footprint.is_clear_of(other));
            if fits_first_line {
                first_line.push(footprint);
            }
            let depth = if fits_first_line { LINE } else { 2.0 * LINE };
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

pub fn ink(ink: Ink) -> &'static str {
    match ink {
        Ink::Plain => TEXT_COLOUR,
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
        Tint::Fixed => "#566070",
        Tint::Partner => "#8d55d0",
        Tint::Lead => "#e07c00",
        Tint::Clash => "#d6372f",
    }
}

/// How a hexagon is painted.
pub fn fill(fill: Fill) -> Paint {
    let paint = |colour: &str, opacity: f32| Paint { colour: colour.to_owned(), opacity };
    match fill {
        Fill::Shade(level) => paint(tint(Tint::Rival(0)), 0.08 + 0.26 * level),
        Fill::Heat(level) => {
            let hue = 45.0 - 42.0 * level;
            let saturation = (360.0 * level).min(90.0);
            paint(&format!("hsl({hue:.0}, {saturation:.0}%, 48%)"), 0.12 + 0.55 * level)
        }
        Fill::Tinted(Tint::Stranger) => paint(tint(Tint::Stranger), 0.12),
        Fill::Tinted(own) => paint(tint(own), 0.3),
        Fill::Group(group) => {
            let hue = (FIRST_HUE + group * GOLDEN_ANGLE) % 360;
            paint(&format!("hsl({hue}, 65%, 45%)"), 0.4)
        }
        Fill::Room(level) => paint(ROOM_COLOUR, 0.3 + 0.2 * level),
        Fill::Selected => paint(tint(Tint::Listed), 0.45),
    }
}
