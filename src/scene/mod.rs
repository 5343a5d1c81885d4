//! What a moment looks like, as plain data. It is worked out here once, and the terminal, the SVG,
//! the page and the cast only paint it.

pub mod band;
pub mod beat;
mod cell;
pub mod columns;
pub mod constraints;
mod header;
pub mod lists;
pub mod map;
mod marks;
pub mod pseudocode;
mod reuse;
pub mod ruler;
pub mod rules;
mod setting;
mod shot;
pub mod spectrum;
mod story;
pub mod sums;
pub mod telling;
pub mod trend;
mod viewpoint;
pub mod words;

pub use cell::CellCard;
pub use header::{Figure, Header};
pub use marks::{Fill, Ink, Label, Lighting, Target, Tint, round_step};
pub use setting::{Findings, Setting};
pub use shot::Shot;
pub use story::{Picture, Story};
pub use viewpoint::{Lens, SavedScreen, Shading, View, Viewpoint, name_of};

/// All that one moment shows. What may be large is made as it is asked for.
pub struct Scene<'a> {
    pub header: Header,
    pub story: Story,
    pub listing: Vec<&'static str>,
    pub cell: Option<CellCard>,
    pub list: Option<lists::List<'a>>,
    lighting: Lighting,
    setting: &'a Setting,
}

impl<'a> Scene<'a> {
    pub fn of(setting: &'a Setting) -> Self {
        let mut list = lists::current(setting);
        let lighting = match &mut list {
            _ if !setting.blamed.is_empty() => Lighting::blockers(setting.blamed.iter().copied()),
            Some(list) if !setting.shot.is_posed => std::mem::take(&mut list.lighting),
            _ => Lighting::default(),
        };
        Self {
            header: Header::of(setting),
            story: Story::of(setting),
            listing: pseudocode::listing(setting.now.step().phase, &setting.recipe().options),
            // A question is about its own call, and the card could give its answer away.
            cell: CellCard::of(setting).filter(|_| !setting.shot.is_posed),
            list,
            lighting,
            setting,
        }
    }

    pub fn picture(&self) -> Picture {
        self.story.picture(self.setting, &self.lighting)
    }

    pub fn map(&self) -> map::Map<'_> {
        map::Map::new(self.setting, &self.story.beat, &self.lighting)
    }

    pub fn constraints(&self) -> constraints::Constraints<'_> {
        constraints::Constraints::new(self.setting, &self.story.beat)
    }

    pub fn spectrum(&self) -> spectrum::SpectrumView<'_> {
        spectrum::SpectrumView::new(self.setting, &self.story.beat, &self.lighting)
    }
}
