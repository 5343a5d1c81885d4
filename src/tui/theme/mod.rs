//! The colours. Text is either the terminal's own or of middle brightness, and a fill always
//! brings its own text colour, so one palette reads on dark and light backgrounds alike.

mod terrain;

pub use terrain::is_quiet;

use clap::ValueEnum;
use ratatui::style::{Color, Modifier, Style};

use crate::scene::{Fill, Ink, Tint};

/// How many colours the terminal has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Colours {
    None,
    #[value(name = "16")]
    Sixteen,
    #[value(name = "256")]
    Indexed,
    Full,
}

impl Colours {
    /// From `NO_COLOR`, `COLORTERM` and `TERM`, which `variable` looks up.
    pub fn detect(variable: impl Fn(&str) -> Option<String>) -> Self {
        let has = |name: &str, part: &str| variable(name).is_some_and(|value| value.contains(part));
        let is_refused = variable("NO_COLOR").is_some_and(|value| !value.is_empty());
        let is_monochrome = has("TERM", "vt100") || has("TERM", "vt220");
        let claims_full = has("COLORTERM", "truecolor") || has("COLORTERM", "24bit") || has("TERM", "direct");
        let is_windows_terminal = variable("WT_SESSION").is_some();
        if is_refused || is_monochrome {
            Self::None
        } else if claims_full || is_windows_terminal {
            Self::Full
        } else if has("TERM", "256") {
            Self::Indexed
        } else {
            Self::Sixteen
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Theme {
    pub colours: Colours,
    pub ascii: bool,
    pub dim: Style,
    /// The span, and whatever is happening now.
    pub accent: Style,
    /// Y, and channels in use.
    pub cool: Style,
    pub good: Style,
    pub bad: Style,
    /// The other run, or the other calls of a step.
    pub other: Style,
    /// A label that must stand out on anything.
    pub badge: Style,
}

pub const BOLD: Style = Style::new().add_modifier(Modifier::BOLD);
pub const INVERSE: Style = Style::new().add_modifier(Modifier::REVERSED);
/// Bold, with nothing left of the style that it is written over.
pub const ONLY_BOLD: Style = Style::reset().add_modifier(Modifier::BOLD);

/// The glyph of room where it cannot be filled.
pub const ROOM_LINE: char = '━';

/// A colour in full, and its stand-ins among 256 and 16.
#[derive(Clone, Copy)]
struct Colour {
    full: u32,
    indexed: u8,
    named: Color,
}

const fn colour(full: u32, indexed: u8, named: Color) -> Colour {
    Colour { full, indexed, named }
}

/// A colour that has no stand-in among 16.
const fn rich(full: u32, indexed: u8) -> Colour {
    colour(full, indexed, Color::Reset)
}

impl Colour {
    fn among(self, colours: Colours) -> Color {
        match colours {
            Colours::Full => Color::from_u32(self.full),
            Colours::Indexed => Color::Indexed(self.indexed),
            Colours::Sixteen => self.named,
            Colours::None => Color::Reset,
        }
    }
}

impl Theme {
    pub fn new(colours: Colours, ascii: bool) -> Self {
        let ink = |full, indexed, named| Style::new().fg(colour(full, indexed, named).among(colours));
        let badge = match colours {
            Colours::None => BOLD.patch(INVERSE),
            _ => BOLD.fg(BADGE_TEXT.among(colours)).bg(BADGE.among(colours)),
        };
        Self {
            colours,
            ascii,
            dim: ink(0x79828e, 244, Color::DarkGray),
            accent: ink(0xc47a0c, 166, Color::Yellow),
            cool: ink(0x4486d9, 32, Color::LightBlue),
            good: ink(0x2b985b, 29, Color::Green),
            bad: ink(0xe0504a, 167, Color::LightRed),
            other: ink(0x9d6ad8, 134, Color::Magenta),
            badge,
        }
    }

    pub fn ink(&self, ink: Ink) -> Style {
        match ink {
            Ink::Plain => Style::new(),
            Ink::Dim => self.dim,
            Ink::Accent => self.accent,
            Ink::Cool => self.cool,
            Ink::Good => self.good,
            Ink::Bad => self.bad,
            Ink::Other => self.other,
        }
    }

    /// An ink in bold, unless it is the dim one.
    pub fn strong_ink(&self, ink: Ink) -> Style {
        if ink == Ink::Dim { self.dim } else { self.ink(ink).patch(BOLD) }
    }

    /// Sixteen colours have no shades to fill with, and ASCII has no blocks, so they get outlines.
    pub fn fills_hexagons(&self) -> bool {
        !self.ascii && matches!(self.colours, Colours::Full | Colours::Indexed)
    }

    /// Text or a glyph in a tint, on the terminal's own background.
    pub fn tinted(&self, tint: Tint) -> Style {
        let ink = |full, indexed, named| Style::new().fg(colour(full, indexed, named).among(self.colours));
        match tint {
            Tint::Stranger => self.dim,
            Tint::Barred if self.fills_hexagons() => Style::new().fg(self.block(tint)),
            Tint::Barred | Tint::Clash => self.bad,
            Tint::Rival(0) => self.cool,
            Tint::Rival(1) => ink(0x2c97a5, 30, Color::Cyan),
            Tint::Rival(_) => ink(0x868f3c, 100, Color::Green),
            Tint::Own | Tint::Lead => self.accent,
            Tint::Listed => ink(0xd45f8c, 168, Color::LightMagenta),
            Tint::Fixed => Style::new(),
            Tint::Partner => self.other,
        }
    }

    /// The colour of a call on the band.
    pub fn block(&self, tint: Tint) -> Color {
        if self.fills_hexagons() {
            Shades::of(tint).block.among(self.colours)
        } else {
            self.tinted(tint).fg.unwrap_or_default()
        }
    }

    /// A glyph that is part of such a call.
    pub fn as_block(&self, tint: Tint) -> Style {
        self.tinted(tint).fg(self.block(tint))
    }

    /// Text on such a call.
    pub fn on_block(&self, tint: Tint) -> Style {
        if self.fills_hexagons() {
            BOLD.fg(TEXT_ON_BLOCK.among(self.colours)).bg(self.block(tint))
        } else {
            self.tinted(tint).patch(BOLD).patch(INVERSE)
        }
    }

    /// One column of a call's shadow.
    pub fn shadow(&self, tint: Tint) -> (char, Style) {
        if self.fills_hexagons() {
            (' ', Style::new().bg(Shades::of(tint).shadow.among(self.colours)))
        } else {
            ('░', self.tinted(tint))
        }
    }

    /// One column of room.
    pub fn room(&self) -> (char, Style) {
        if self.fills_hexagons() { (' ', Style::new().bg(ROOM.among(self.colours))) } else { (ROOM_LINE, self.good) }
    }

    pub fn fill(&self, fill: Fill) -> Color {
        let colour = match fill {
            Fill::Shade(level) => blue(level),
            Fill::Room(level) => green(level),
            Fill::Heat(_) => return self.terrain_fill(fill, HEAT_UNDER_TEXT),
            Fill::Tinted(tint) => Shades::of(tint).hexagon,
            Fill::Group(group) => GROUPS[group % GROUPS.len()],
            Fill::Selected => SELECTED,
        };
        colour.among(self.colours)
    }

    /// Text inside a hexagon.
    pub fn on_fill(&self, fill: Fill) -> Style {
        if !self.fills_hexagons() {
            return Style::new();
        }
        let text = if fill == Fill::Tinted(Tint::Stranger) { TEXT_ON_STRANGER } else { TEXT_ON_FILL };
        Style::new().fg(text.among(self.colours)).bg(self.fill(fill))
    }

    /// The bar code in a hexagon, on a strip darker than its fill.
    pub fn on_strip(&self, fill: Fill) -> Style {
        let darker = |part: u8| part / 10 * 7;
        match self.fill(fill) {
            Color::Rgb(red, green, blue) if self.fills_hexagons() => {
                self.on_fill(fill).bg(Color::Rgb(darker(red), darker(green), darker(blue)))
            }
            _ => self.on_fill(fill),
        }
    }

    /// The line around a hexagon that is not filled.
    pub fn outline(&self, fill: Fill) -> Style {
        match fill {
            Fill::Shade(level) if level > 0.5 => self.cool,
            Fill::Heat(level) if level > 0.75 => self.bad,
            Fill::Heat(level) if level > 0.2 => self.accent,
            Fill::Shade(_) | Fill::Heat(_) => self.dim,
            Fill::Room(_) => self.good.patch(BOLD),
            Fill::Tinted(tint) if tint >= Tint::Fixed => self.tinted(tint).patch(BOLD),
            Fill::Tinted(tint) => self.tinted(tint),
            Fill::Group(group) => {
                let inks = [self.cool, self.accent, self.good, self.other, self.bad];
                inks[group % inks.len()]
            }
            Fill::Selected => self.tinted(Tint::Listed).patch(BOLD),
        }
    }
}

/// A tint from bright to dark.
struct Shades {
    block: Colour,
    hexagon: Colour,
    shadow: Colour,
}

impl Shades {
    fn of(tint: Tint) -> Self {
        let [block, hexagon, shadow] = match tint {
            Tint::Barred => [rich(0xb0706c, 131), rich(0x5a3836, 52), rich(0x3d2a2a, 52)],
            Tint::Stranger => [rich(0x7d8590, 244), rich(0x3b414b, 238), rich(0x2a2e35, 236)],
            Tint::Rival(0) => [rich(0x62a3f0, 75), rich(0x2b5d9c, 25), rich(0x27405f, 17)],
            Tint::Rival(1) => [rich(0x5cc3cf, 80), rich(0x1f626e, 23), rich(0x20434a, 23)],
            Tint::Rival(_) => [rich(0xb4bd72, 143), rich(0x585e30, 58), rich(0x3a3e26, 58)],
            Tint::Own => [rich(0xcf9444, 173), rich(0x9a6712, 130), rich(0x503c20, 94)],
            Tint::Listed => [rich(0xf08fb4, 211), rich(0x8c3e5c, 89), rich(0x522c3c, 53)],
            Tint::Fixed => [rich(0xc6ccd6, 251), rich(0x6f7787, 243), rich(0x555b67, 240)],
            Tint::Partner => [rich(0xbd8cf5, 141), rich(0x6d4aa3, 97), rich(0x4d3873, 60)],
            Tint::Lead => [rich(0xffc35a, 215), rich(0x9a6712, 130), rich(0x503c20, 94)],
            Tint::Clash => [rich(0xff6b62, 203), rich(0xb32d28, 124), rich(0x752825, 88)],
        };
        Self { block, hexagon, shadow }
    }
}

/// From dark at level 0 to bright at 1.
fn blue(level: f32) -> Colour {
    const AMONG_256: [u8; 4] = [17, 24, 25, 26];
    let mix = |low: f32, high: f32| (low + (high - low) * level.clamp(0.0, 1.0)) as u32;
    let red = mix(39.0, 46.0);
    let green = mix(60.0, 108.0);
    let blue = mix(92.0, 182.0);
    rich(red << 16 | green << 8 | blue, AMONG_256[mix(0.0, 3.4) as usize])
}

/// From the colour of room on the band at level 0 to a brighter one at 1.
fn green(level: f32) -> Colour {
    let indexed = if level > 0.5 { 35 } else { ROOM.indexed };
    rich(terrain::mixed(ROOM.full, MOST_ROOM, level), indexed)
}

/// A hexagon is large, and carries white text.
const HEAT_UNDER_TEXT: f32 = 0.8;
const BADGE: Colour = colour(0xffc35a, 215, Color::Yellow);
const BADGE_TEXT: Colour = colour(0x1a1405, 16, Color::Black);
const ROOM: Colour = rich(0x23744a, 29);
const MOST_ROOM: u32 = 0x2a9c60;
const SELECTED: Colour = rich(0xb8437f, 162);
const TEXT_ON_BLOCK: Colour = rich(0x14161a, 16);
const TEXT_ON_FILL: Colour = rich(0xf1f4f8, 255);
const TEXT_ON_STRANGER: Colour = rich(0xb4bac4, 250);

/// For cells that share their channels. All carry white text.
const GROUPS: [Colour; 12] = [
    rich(0x2b62b0, 25),
    rich(0xb0601a, 130),
    rich(0x257d3c, 28),
    rich(0x9c3a78, 126),
    rich(0x17808c, 30),
    rich(0xad3434, 124),
    rich(0x6747b3, 56),
    rich(0x7d7a1c, 100),
    rich(0x6e4a34, 94),
    rich(0x1d3a6b, 18),
    rich(0x4f7391, 67),
    rich(0xb05c6e, 132),
];
