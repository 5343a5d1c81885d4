//! What a moment looks like, as plain data. It is worked out here once, and the terminal, the SVG,
//! the page and the cast only paint it.

pub mod beat;
pub mod blockers;
mod cell;
pub mod channels;
pub mod columns;
pub mod constraints;
mod example;
mod header;
mod heat;
pub mod hindsight;
pub mod holders;
pub mod lanes;
mod last_turn;
pub mod lists;
pub mod map;
mod marks;
pub mod plan_rows;
pub mod plans;
mod playhead;
pub mod pseudocode;
mod reuse;
pub mod ruler;
pub mod rules;
mod snapshot;
mod story;
pub mod storyboard;
pub mod sums;
mod trade;
mod viewpoint;
pub mod words;

pub use cell::CellCard;
pub use header::{Figure, Header};
pub use heat::{HeatScale, QUIET_HEAT};
pub use marks::{Fill, Ink, Label, Lighting, Pair, Target, Tint, round_step};
pub use playhead::Playhead;
pub use snapshot::{Findings, Snapshot};
pub use story::{Picture, Story};
pub use viewpoint::{ListKind, SavedScreen, Shading, View, Viewpoint, name_of};

/// All that one moment shows. What may be large is made as it is asked for.
pub struct Scene<'a> {
    pub header: Header,
    pub story: Story,
    /// The pseudo-code of the phase.
    pub listing: Vec<&'static str>,
    pub cell: Option<CellCard>,
    pub list: Option<lists::List<'a>>,
    lighting: Lighting,
    snapshot: &'a Snapshot,
}

impl<'a> Scene<'a> {
    pub fn of(snapshot: &'a Snapshot) -> Self {
        let mut list = lists::current(snapshot);
        let is_posed = snapshot.playhead.is_posed;
        let lighting = if !snapshot.blamed.is_empty() {
            Lighting::blockers(&snapshot.blamed)
        } else if let Some(list) = &mut list
            && !is_posed
        {
            std::mem::take(&mut list.lighting)
        } else {
            Lighting::default()
        };
        // A question is about its own call, and the card could give its answer away.
        let cell = if snapshot.playhead.ignores_selection() || snapshot.viewpoint.pair.is_some() {
            None
        } else {
            CellCard::of(snapshot)
        };
        Self {
            header: Header::of(snapshot),
            story: Story::of(snapshot),
            listing: pseudocode::listing(snapshot.now.step().phase, &snapshot.recipe().options),
            cell,
            list,
            lighting,
            snapshot,
        }
    }

    /// Whether the list is one that was opened on purpose.
    pub fn is_asked_why(&self) -> bool {
        self.snapshot.viewpoint.list_kind != ListKind::None || self.snapshot.playhead.attempt.is_some()
    }

    pub fn picture(&self) -> Picture {
        self.story.picture(self.snapshot, &self.lighting)
    }

    pub fn map(&self) -> map::Map<'_> {
        map::Map::new(self.snapshot, &self.story.beat, &self.lighting)
    }

    pub fn constraints(&self) -> constraints::Constraints<'_> {
        constraints::Constraints::new(self.snapshot, &self.story.beat)
    }

    pub fn channels(&self) -> channels::ChannelsView<'_> {
        channels::ChannelsView::new(self.snapshot, &self.story.beat, &self.lighting)
    }
}
