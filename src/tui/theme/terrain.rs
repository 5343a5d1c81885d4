//! The colours of a real network's ground. Its cells are small, so what is marked is brighter than a
//! hexagon, and the ordinary is quieter.

use ratatui::style::{Color, Style};

use super::{BOLD, Colours, GROUPS, INVERSE, TEXT_ON_BLOCK, TEXT_ON_FILL, TEXT_ON_STRANGER, Theme, rich};
use crate::scene::{Fill, QUIET_HEAT, Tint};

const QUIET: u32 = 0x3b414b;
const BRIGHTEST_SHADE: u32 = 0x3f70a8;

/// A cell of no concern gets no fill where cells are small, so that trouble stands out on any background.
pub fn is_quiet(fill: Fill) -> bool {
    match fill {
        Fill::Heat(level) => level < QUIET_HEAT,
        _ => fill == Fill::Tinted(Tint::Stranger),
    }
}

impl Theme {
    pub fn quiet_line(&self) -> Color {
        rich(0x69717d, 243).among(self.colours)
    }

    /// A hexagon that is one line of text.
    pub fn tile(&self, fill: Fill) -> Style {
        if is_quiet(fill) {
            return self.dim;
        }
        if self.fills_hexagons() {
            return self.on_terrain(fill).bg(self.terrain_fill(fill, 1.0));
        }
        match fill {
            Fill::Heat(level) | Fill::Shade(level) if level <= 0.5 => self.outline(fill).patch(BOLD),
            Fill::Tinted(Tint::Rival(_)) | Fill::Group(_) => self.outline(fill).patch(BOLD),
            _ => self.outline(fill).patch(BOLD).patch(INVERSE),
        }
    }

    pub fn tile_sample(&self, fill: Fill) -> (char, Style) {
        (if self.fills_hexagons() && !is_quiet(fill) { ' ' } else { '#' }, self.tile(fill))
    }

    /// A hexagon that is one character.
    pub fn dot(&self, fill: Fill) -> (char, Style) {
        if self.fills_hexagons() {
            return (if is_quiet(fill) { '·' } else { ' ' }, self.tile(fill));
        }
        (texture(fill), self.outline(fill))
    }

    /// `brightness` is 1 for the colour itself.
    pub fn terrain_fill(&self, fill: Fill, brightness: f32) -> Color {
        let [_, red, green, blue] = full_colour(fill).to_be_bytes().map(|part| (f32::from(part) * brightness) as u8);
        match self.colours {
            Colours::Full => Color::Rgb(red, green, blue),
            _ => Color::Indexed(nearest_of_256([red, green, blue])),
        }
    }

    /// Text on such ground, without the ground's own colour.
    pub fn on_terrain(&self, fill: Fill) -> Style {
        if !self.fills_hexagons() {
            return Style::new();
        }
        if is_quiet(fill) {
            return self.dim;
        }
        let text = match fill {
            Fill::Tinted(Tint::Lead | Tint::Own) => TEXT_ON_BLOCK,
            Fill::Tinted(Tint::Stranger | Tint::Barred) => TEXT_ON_STRANGER,
            _ => TEXT_ON_FILL,
        };
        Style::new().fg(text.among(self.colours))
    }

    /// The name of a cell that is too small to hold it.
    pub fn label_of(&self, fill: Fill) -> Style {
        match fill {
            Fill::Tinted(tint) if tint > Tint::Barred => self.on_block(tint),
            _ if self.fills_hexagons() => {
                BOLD.fg(TEXT_ON_BLOCK.among(self.colours)).bg(self.terrain_fill(Fill::Selected, 1.2))
            }
            _ => self.tinted(Tint::Listed).patch(BOLD).patch(INVERSE),
        }
    }

    pub fn mast(&self) -> Style {
        if self.fills_hexagons() { Style::new().fg(TEXT_ON_FILL.among(self.colours)) } else { BOLD }
    }

    /// One character of such ground. Without shades, each fill has a texture of its own.
    pub fn terrain_sample(&self, fill: Fill) -> (char, Style) {
        if self.fills_hexagons() && is_quiet(fill) {
            return ('□', self.dim);
        }
        if self.fills_hexagons() {
            return ('■', Style::new().fg(self.terrain_fill(fill, 1.0)));
        }
        (texture(fill), self.outline(fill))
    }

    /// One character that stands for a hexagon.
    pub fn hexagon_sample(&self, fill: Fill) -> (char, Style) {
        if self.fills_hexagons() { ('■', Style::new().fg(self.fill(fill))) } else { ('│', self.outline(fill)) }
    }
}

fn full_colour(fill: Fill) -> u32 {
    match fill {
        // Only the upper part of the scale lights up.
        Fill::Shade(level) => mixed(QUIET, BRIGHTEST_SHADE, level.clamp(0.0, 1.0).powf(1.5)),
        Fill::Heat(level) => heat(level),
        Fill::Group(group) => GROUPS[group % GROUPS.len()].full,
        Fill::Room(level) => mixed(0x23744a, 0x34c277, level),
        Fill::Selected => 0xe0559c,
        Fill::Tinted(Tint::Stranger) => QUIET,
        Fill::Tinted(Tint::Barred) => 0x5a3836,
        Fill::Tinted(Tint::Rival(0)) => 0x3670bd,
        Fill::Tinted(Tint::Rival(1)) => 0x23798a,
        Fill::Tinted(Tint::Rival(_)) => 0x6c7438,
        Fill::Tinted(Tint::Own | Tint::Lead) => 0xe39a26,
        Fill::Tinted(Tint::Listed) => 0xb8507a,
        Fill::Tinted(Tint::Fixed) => 0x8a93a3,
        Fill::Tinted(Tint::Partner) => 0x8d5fd6,
        Fill::Tinted(Tint::Clash) => 0xdc4038,
    }
}

/// Grey, then brown, orange and red.
fn heat(level: f32) -> u32 {
    const STOPS: [(f32, u32); 5] =
        [(0.0, QUIET), (QUIET_HEAT, 0x6f6250), (0.3, 0x94662c), (0.6, 0xcc6c12), (1.0, 0xe0352c)];
    let above = STOPS.iter().position(|&(stop, _)| level <= stop).unwrap_or(STOPS.len() - 1).max(1);
    let (low, low_colour) = STOPS[above - 1];
    let (high, high_colour) = STOPS[above];
    mixed(low_colour, high_colour, ((level - low) / (high - low)).clamp(0.0, 1.0))
}

pub fn mixed(from: u32, to: u32, share: f32) -> u32 {
    let [from, to] = [from, to].map(u32::to_be_bytes);
    let part = |place: usize| (f32::from(from[place]) + share * (f32::from(to[place]) - f32::from(from[place]))) as u8;
    u32::from_be_bytes([0, 1, 2, 3].map(part))
}

fn texture(fill: Fill) -> char {
    const GROUP_TEXTURES: [char; 6] = ['/', '\\', '=', '+', 'o', 'x'];
    match fill {
        Fill::Heat(level) if level > 0.75 => '█',
        Fill::Heat(level) if level > 0.4 => '▒',
        Fill::Heat(level) if level > 0.2 => '░',
        Fill::Shade(level) if level > 0.75 => '▒',
        Fill::Shade(level) if level > 0.3 => '░',
        Fill::Shade(_) | Fill::Heat(_) | Fill::Tinted(Tint::Stranger) => '·',
        Fill::Group(group) => GROUP_TEXTURES[group % GROUP_TEXTURES.len()],
        Fill::Room(_) => '+',
        Fill::Selected => '▓',
        Fill::Tinted(Tint::Barred) => '×',
        Fill::Tinted(Tint::Rival(0)) => '▒',
        Fill::Tinted(Tint::Rival(1)) => '░',
        Fill::Tinted(Tint::Rival(_)) => ':',
        Fill::Tinted(Tint::Own | Tint::Lead) => '█',
        Fill::Tinted(Tint::Listed) => '○',
        Fill::Tinted(Tint::Fixed) => '=',
        Fill::Tinted(Tint::Partner) => '▚',
        Fill::Tinted(Tint::Clash) => '!',
    }
}

/// xterm's colours from 16 are a cube of six levels each way, and from 232 a ramp of greys.
fn nearest_of_256(colour: [u8; 3]) -> u8 {
    const LEVELS: [u8; 6] = [0, 95, 135, 175, 215, 255];
    let error = |other: [u8; 3]| (0..3).map(|part| u32::from(colour[part].abs_diff(other[part])).pow(2)).sum::<u32>();
    let steps = colour.map(|part| (0..6).min_by_key(|&step| LEVELS[usize::from(step)].abs_diff(part)).unwrap_or(0u8));
    let mean = (colour.iter().map(|&part| u32::from(part)).sum::<u32>() / 3) as u8;
    let grey_step = (mean.saturating_sub(3) / 10).min(23);
    // A colour that is plainly tinted must not turn grey, though a grey be nearer.
    let is_tinted = colour.iter().any(|&part| part.abs_diff(mean) > 20);
    if is_tinted || error(steps.map(|step| LEVELS[usize::from(step)])) < error([8 + 10 * grey_step; 3]) {
        16 + 36 * steps[0] + 6 * steps[1] + steps[2]
    } else {
        232 + grey_step
    }
}
