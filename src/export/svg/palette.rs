//! The colours of the scene. Each reads as text on white, and under white text. A dark page swaps in its twin.

use crate::scene::{Fill, Ink, Tint};

pub const TEXT_COLOUR: &str = "currentColor";
/// The background, and the letters on a block.
pub const PAPER: &str = "#ffffff";
pub const ROOM_COLOUR: &str = "#8fd0aa";
const GREY: &str = "#646e7b";
const SLATE: &str = "#454e5c";
const AMBER: &str = "#b35900";
const BROWN: &str = "#87632a";
const BLUE: &str = "#2a6bbd";
const TEAL: &str = "#0f7784";
const OLIVE: &str = "#68731c";
const GREEN: &str = "#1b7a45";
const RED: &str = "#c62f28";
const CLAY: &str = "#94605c";
const PINK: &str = "#b93a6d";
const PURPLE: &str = "#8148c6";

/// Each colour, with its twin.
pub const IN_THE_DARK: [(&str, &str); 14] = [
    (PAPER, "#14181d"),
    (ROOM_COLOUR, "#1f6b42"),
    (GREY, "#98a2af"),
    (SLATE, "#c9d0da"),
    (AMBER, "#ffb347"),
    (BROWN, "#c79c58"),
    (BLUE, "#68a5f3"),
    (TEAL, "#45bccb"),
    (OLIVE, "#adb95a"),
    (GREEN, "#52c585"),
    (RED, "#ff7a70"),
    (CLAY, "#c99b97"),
    (PINK, "#f083b0"),
    (PURPLE, "#bb90f5"),
];

/// In degrees. Turns of it keep any few groups far apart in hue.
const GOLDEN_ANGLE: usize = 137;
const FIRST_HUE: usize = 215;

/// The colour of an area, and how opaque it is.
pub struct Paint {
    pub colour: String,
    pub opacity: f32,
}

impl Paint {
    /// For a shape that is filled and outlined in it.
    pub fn attributes(&self) -> String {
        let Self { colour, opacity } = self;
        format!(r#"fill="{colour}" fill-opacity="{opacity:.2}" stroke="{colour}""#)
    }
}

pub fn ink(ink: Ink) -> &'static str {
    match ink {
        Ink::Plain => TEXT_COLOUR,
        Ink::Dim => GREY,
        Ink::Accent => AMBER,
        Ink::Cool => BLUE,
        Ink::Good => GREEN,
        Ink::Bad => RED,
        Ink::Other => PURPLE,
    }
}

pub fn tint(tint: Tint) -> &'static str {
    match tint {
        Tint::Stranger => GREY,
        Tint::Barred => CLAY,
        Tint::Rival(0) => BLUE,
        Tint::Rival(1) => TEAL,
        Tint::Rival(_) => OLIVE,
        Tint::Own => BROWN,
        Tint::Listed => PINK,
        Tint::Fixed => SLATE,
        Tint::Partner => PURPLE,
        Tint::Lead => AMBER,
        Tint::Clash => RED,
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
            paint(&format!("hsl({hue:.0}, {saturation:.0}%, 48%)"), 0.12 + 0.5 * level)
        }
        Fill::Tinted(Tint::Stranger) => paint(tint(Tint::Stranger), 0.12),
        Fill::Tinted(own) => paint(tint(own), 0.3),
        Fill::Group(group) => {
            let hue = (FIRST_HUE + group * GOLDEN_ANGLE) % 360;
            paint(&format!("hsl({hue}, 65%, 45%)"), 0.4)
        }
        Fill::Room(level) => paint(GREEN, 0.2 + 0.2 * level),
        Fill::Selected => paint(tint(Tint::Listed), 0.4),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// As WCAG 2 defines it.
    fn luminance(colour: &str) -> f64 {
        let linear = |start: usize| {
            let value = f64::from(u8::from_str_radix(&colour[start..start + 2], 16).unwrap()) / 255.0;
            if value <= 0.04045 { value / 12.92 } else { ((value + 0.055) / 1.055).powf(2.4) }
        };
        0.2126 * linear(1) + 0.7152 * linear(3) + 0.0722 * linear(5) + 0.05
    }

    #[test]
    fn every_colour_of_text_has_a_contrast_of_four_and_a_half() {
        let (light_paper, dark_paper) = IN_THE_DARK[0];
        for (light, dark) in &IN_THE_DARK[2..] {
            assert!(luminance(light_paper) / luminance(light) >= 4.5, "{light}");
            assert!(luminance(dark) / luminance(dark_paper) >= 4.5, "{dark}");
        }
    }
}
