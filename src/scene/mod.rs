//! What a moment looks like, as plain data. It is worked out here once, and the terminal, the SVG,
//! the page and the cast only paint it.

mod cell;
pub mod constraints;
mod header;
pub mod lists;
pub mod map;
mod marks;
pub mod pseudocode;
mod setting;
pub mod spectrum;
mod viewpoint;
pub mod words;

pub use cell::CellCard;
pub use header::{Header, Standing};
pub use marks::{Fill, Ink, Lighting, Target, round_step};
pub use setting::{Findings, Setting};
pub use viewpoint::{Lens, Shading, View, Viewpoint, name_of};

use crate::engine::Event;
use crate::timeline::Moment;
use crate::timeline::tries::Tries;

/// All that one moment shows. What may have millions of entries is made as it is asked for.
pub struct Scene<'a> {
    pub header: Header,
    pub step: StepCard,
    pub cell: Option<CellCard>,
    pub list: lists::List<'a>,
    setting: &'a Setting,
}

/// A step in words and in the pseudo-code.
pub struct StepCard {
    pub title: String,
    pub words: String,
    pub listing: pseudocode::Listing,
    pub can_step_in: bool,
}

impl StepCard {
    pub fn of(now: &Moment) -> Self {
        let can_step_in = match now.event() {
            Event::Swap { .. } | Event::SwapsFailed { .. } | Event::Compress { .. } => true,
            Event::CompressionEnd { .. } => Tries::of(now).is_some(),
            _ => false,
        };
        Self { title: words::title(now), words: words::explain(now), listing: pseudocode::listing(now), can_step_in }
    }
}

impl<'a> Scene<'a> {
    pub fn of(setting: &'a Setting) -> Self {
        let mut step = StepCard::of(&setting.now);
        step.can_step_in &= setting.viewpoint.attempt.is_none();
        let (header, cell, list) = (Header::of(setting), CellCard::of(setting), lists::current(setting));
        Self { header, step, cell, list, setting }
    }

    pub fn map(&self) -> map::Map<'_> {
        map::Map::new(self.setting, &self.list.lighting)
    }

    pub fn constraints(&self) -> constraints::Constraints<'_> {
        constraints::Constraints::new(self.setting)
    }

    pub fn spectrum(&self) -> spectrum::Spectrum<'_> {
        spectrum::Spectrum::new(self.setting, &self.list.lighting)
    }
}
