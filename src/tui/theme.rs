//! The colours. Text is either the terminal's own or of middle brightness, and a fill always
//! brings its own text colour, so one palette reads on dark and light backgrounds alike.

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
        let has = |name, part| variable(name).is_some_and(|value| value.contains(part));
        if variable("NO_COLOR").is_some_and(|value| !value.is_empty()) || has("TERM", "vt100") || has("TERM", "vt220") {
            Self::None
        } else if has("COLORTERM", "truecolor")
            || has("COLORTERM", "24bit")
            || has("TERM", "direct")
            || variable("WT_SESSION").is_some()
        {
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

/// A colour in full, and its stand-ins among 256 and 16.
struct Colour(u32, u8, Color);

impl Colour {
    fn colour(&self, colours: Colours) -> Color {
        match colours {
            Colours::Full => Color::from_u32(self.0),
            Colours::Indexed => Color::Indexed(self.1),
            Colours::Sixteen => self.2,
            Colours::None => Color::Reset,
        }
    }
}

impl Theme {
    pub fn new(colours: Colours, ascii: bool) -> Self {
        let ink = |full, indexed, named| Style::new().fg(Colour(full, indexed, named).colour(colours));
        let badge = match colours {
            Colours::None => BOLD.patch(INVERSE),
            _ => ink(0x1a1405, 16, Color::Black).bg(Colour(0xffc35a, 215, Color::Yellow).colour(colours)).patch(BOLD),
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

    /// Sixteen colours have no shades to fill with, and ASCII has no blocks, so they get outlines.
    pub fn fills_hexagons(&self) -> bool {
        !self.ascii && matches!(self.colours, Colours::Full | Colours::Indexed)
    }

    fn shades(tint: Tint) -> Shades {
        let [block, hexagon, shadow] = match tint {
            Tint::Barred => [(0xb0706c, 131), (0x5a3836, 52), (0x3d2a2a, 52)],
            Tint::Stranger => [(0x7d8590, 244), (0x3b414b, 238), (0x2a2e35, 236)],
            Tint::Rival(0) => [(0x62a3f0, 75), (0x2b5d9c, 25), (0x27405f, 17)],
            Tint::Rival(1) => [(0x5cc3cf, 80), (0x1f626e, 23), (0x20434a, 23)],
            Tint::Rival(_) => [(0xb4bd72, 143), (0x585e30, 58), (0x3a3e26, 58)],
            Tint::Own => [(0xcf9444, 173), (0x9a6712, 130), (0x503c20, 94)],
            Tint::Listed => [(0xf08fb4, 211), (0x8c3e5c, 89), (0x522c3c, 53)],
            Tint::Partner => [(0xbd8cf5, 141), (0x6d4aa3, 97), (0x4d3873, 60)],
            Tint::Lead => [(0xffc35a, 215), (0x9a6712, 130), (0x503c20, 94)],
            Tint::Clash => [(0xff6b62, 203), (0xb32d28, 124), (0x752825, 88)],
        };
        Shades { block, hexagon, shadow }
    }

    /// Text or a glyph in a tint, on the terminal's own background.
    pub fn tinted(&self, tint: Tint) -> Style {
        let (full, indexed, named) = match tint {
            Tint::Stranger => return self.dim,
            Tint::Barred if self.fills_hexagons() => return Style::new().fg(self.block(tint)),
            Tint::Barred => return self.bad,
            Tint::Rival(0) => return self.cool,
            Tint::Rival(1) => (0x2c97a5, 30, Color::Cyan),
            Tint::Rival(_) => (0x868f3c, 100, Color::Green),
            Tint::Own | Tint::Lead => return self.accent,
            Tint::Listed => (0xd45f8c, 168, Color::LightMagenta),
            Tint::Partner => return self.other,
            Tint::Clash => return self.bad,
        };
        Style::new().fg(Colour(full, indexed, named).colour(self.colours))
    }

    /// The colour of a call on the band.
    pub fn block(&self, tint: Tint) -> Color {
        if self.fills_hexagons() {
            self.rich(Self::shades(tint).block)
        } else {
            self.tinted(tint).fg.unwrap_or_default()
        }
    }

    /// Text on such a call.
    pub fn on_block(&self, tint: Tint) -> Style {
        match self.fills_hexagons() {
            true => BOLD.fg(self.rich((0x14161a, 16))).bg(self.block(tint)),
            false => self.tinted(tint).patch(BOLD).patch(INVERSE),
        }
    }

    /// One column of a call's shadow.
    pub fn shadow(&self, tint: Tint) -> (char, Style) {
        if self.fills_hexagons() {
            (' ', Style::new().bg(self.rich(Self::shades(tint).shadow)))
        } else {
            ('░', self.tinted(tint))
        }
    }

    /// One column of room.
    pub fn room(&self) -> (char, Style) {
        if self.fills_hexagons() { (' ', Style::new().bg(self.rich((0x23744a, 29)))) } else { ('━', self.good) }
    }

    pub fn fill(&self, fill: Fill) -> Color {
        self.rich(match fill {
            Fill::Shade(level) => {
                let mix = |low: f32, high: f32| (low + (high - low) * level.clamp(0.0, 1.0)) as u32;
                (
                    mix(39.0, 46.0) << 16 | mix(60.0, 108.0) << 8 | mix(92.0, 182.0),
                    [17, 24, 25, 26][mix(0.0, 3.4) as usize],
                )
            }
            Fill::Tinted(tint) => Self::shades(tint).hexagon,
            Fill::Group(group) => GROUPS[group % GROUPS.len()],
            Fill::Selected => (0x17794a, 29),
        })
    }

    /// Text inside a hexagon.
    pub fn on_fill(&self, fill: Fill) -> Style {
        let text = if fill == Fill::Tinted(Tint::Stranger) { (0xb4bac4, 250) } else { (0xf1f4f8, 255) };
        if self.fills_hexagons() { Style::new().fg(self.rich(text)).bg(self.fill(fill)) } else { Style::new() }
    }

    /// The bar code in a hexagon, on a strip darker than its fill.
    pub fn on_strip(&self, fill: Fill) -> Style {
        match self.fill(fill) {
            Color::Rgb(red, green, blue) if self.fills_hexagons() => {
                let [red, green, blue] = [red, green, blue].map(|part| part / 10 * 7);
                self.on_fill(fill).bg(Color::Rgb(red, green, blue))
            }
            _ => self.on_fill(fill),
        }
    }

    fn rich(&self, (full, indexed): Rich) -> Color {
        Colour(full, indexed, Color::Reset).colour(self.colours)
    }

    /// The line around a hexagon that is not filled.
    pub fn outline(&self, fill: Fill) -> Style {
        match fill {
            Fill::Shade(level) if level > 0.5 => self.cool,
            Fill::Shade(_) => self.dim,
            Fill::Tinted(tint) if tint >= Tint::Partner => self.tinted(tint).patch(BOLD),
            Fill::Tinted(tint) => self.tinted(tint),
            Fill::Group(group) => [self.cool, self.accent, self.good, self.other, self.bad][group % 5],
            Fill::Selected => self.good.patch(BOLD),
        }
    }
}

/// A colour in full, and among 256.
type Rich = (u32, u8);

/// A tint from bright to dark.
struct Shades {
    block: Rich,
    hexagon: Rich,
    shadow: Rich,
}

/// For cells that share their channels. All carry white text.
const GROUPS: [Rich; 12] = [
    (0x2b62b0, 25),
    (0xb0601a, 130),
    (0x257d3c, 28),
    (0x9c3a78, 126),
    (0x17808c, 30),
    (0xad3434, 124),
    (0x6747b3, 56),
    (0x7d7a1c, 100),
    (0x6e4a34, 94),
    (0x1d3a6b, 18),
    (0x4f7391, 67),
    (0xb05c6e, 132),
];
