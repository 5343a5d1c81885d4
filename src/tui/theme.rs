//! The colours. Text is either the terminal's own or of middle brightness, and a fill always
//! brings its own text colour, so one palette reads on dark and light backgrounds alike.

use clap::ValueEnum;
use ratatui::style::{Color, Modifier, Style};

use crate::scene::{Fill, Ink};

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
            accent: ink(0xc47a0c, 166, Color::Magenta),
            cool: ink(0x4486d9, 32, Color::LightBlue),
            good: ink(0x2b985b, 29, Color::Green),
            bad: ink(0xe0504a, 167, Color::LightRed),
            other: ink(0x9d6ad8, 134, Color::Cyan),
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

    pub fn fill(&self, fill: Fill) -> Color {
        let shade = match fill {
            Fill::Shade(level) => {
                let mix = |low: f32, high: f32| (low + (high - low) * level.clamp(0.0, 1.0)) as u32;
                (
                    mix(39.0, 46.0) << 16 | mix(60.0, 108.0) << 8 | mix(92.0, 182.0),
                    [17, 24, 25, 26][mix(0.0, 3.4) as usize],
                )
            }
            Fill::Muted => (0x3b414b, 238),
            Fill::Active => (0x9a6712, 130),
            Fill::Partner => (0x6d4aa3, 97),
            Fill::Selected => (0x17795c, 29),
            Fill::Rival(true) => (0x94405c, 89),
            Fill::Rival(false) => (0x63405a, 53),
            Fill::Fault => (0xb32d28, 124),
        };
        self.rich(shade)
    }

    /// Text inside a hexagon.
    pub fn on_fill(&self, fill: Fill) -> Style {
        let text = if fill == Fill::Muted { (0xb4bac4, 250) } else { (0xf1f4f8, 255) };
        if self.fills_hexagons() { Style::new().fg(self.rich(text)).bg(self.fill(fill)) } else { Style::new() }
    }

    /// A colour of a filled hexagon, in full and among 256.
    fn rich(&self, (full, indexed): (u32, u8)) -> Color {
        Colour(full, indexed, Color::Reset).colour(self.colours)
    }

    /// Laid over [`Self::on_fill`] for a channel that a list names.
    pub fn marked(&self) -> Style {
        let lit = BOLD.fg(self.rich((0xffe066, 227))).add_modifier(Modifier::UNDERLINED);
        if self.fills_hexagons() { lit } else { BOLD.patch(INVERSE) }
    }

    /// The line around a hexagon that is not filled.
    pub fn outline(&self, fill: Fill) -> Style {
        match fill {
            Fill::Shade(level) if level > 0.5 => self.cool,
            Fill::Shade(_) | Fill::Muted => self.dim,
            Fill::Active => self.accent.patch(BOLD),
            Fill::Partner | Fill::Rival(_) => self.other,
            Fill::Selected => self.good.patch(BOLD),
            Fill::Fault => self.bad.patch(BOLD),
        }
    }
}
