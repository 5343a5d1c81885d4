//! What the user has chosen to look at. A run file stores it, so names here are part of that format.

use clap::ValueEnum;
use serde::{Deserialize, Serialize};

use super::Pair;
use crate::model::sites::Place;
use crate::model::{CallId, CellId, Channel, Hex, Location, Problem, limits};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum View {
    #[default]
    Map,
    #[serde(rename = "spectrum")]
    #[value(alias = "spectrum")]
    Channels,
    Reuse,
    Constraints,
    Charts,
    /// Only while a run is compared
    Plans,
    Search,
}

impl View {
    /// The other views have a list of their own.
    pub fn has_choice_of_list(self) -> bool {
        matches!(self, Self::Map | Self::Channels | Self::Constraints)
    }
}

/// The question that the list at the side answers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum ListKind {
    /// No list
    #[default]
    None,
    /// What did this step do?
    Step,
    /// Why is this call no lower?
    Channel,
    /// Why is the span this wide?
    Span,
    /// Why can no plan beat the bound, and where does this one lose?
    Bound,
    /// Which steps moved this call?
    History,
    /// Which calls and rivals does this cell have?
    Cell,
    /// Which steps lost the optimum, and what won some of it back?
    Account,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum Shading {
    #[default]
    Load,
    Demand,
    Top,
    Room,
    Reuse,
    Interference,
}

impl Shading {
    /// Whether neither the calls of the step nor the selection may colour a cell.
    pub fn claims_the_map(self) -> bool {
        matches!(self, Self::Room | Self::Reuse)
    }

    pub fn meaning(self) -> &'static str {
        match self {
            Self::Load => "the lanes of a step; the interference of a finished plan; or else how busy each cell is",
            Self::Demand => "the calls that each cell needs",
            Self::Top => "each cell's highest channel",
            Self::Room => "the new calls that would fit under the top",
            Self::Reuse => "one colour for cells that share most of their channels",
            Self::Interference => "what each cell's calls cost with those on the same and on adjacent channels",
        }
    }
}

/// The name that commands use for a choice.
pub fn name_of(choice: &impl ValueEnum) -> String {
    choice.to_possible_value().map_or_else(String::new, |value| value.get_name().to_owned())
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Viewpoint {
    pub view: View,
    #[serde(rename = "lens")]
    pub list_kind: ListKind,
    pub shading: Shading,
    /// With no selection, the panels follow the call of each step.
    pub cell: Option<CellId>,
    pub call: Option<CallId>,
    pub channel: Option<Channel>,
    /// The cursor in the list at the side.
    pub row: Option<usize>,
    /// Steps of zoom beyond the size that fits.
    pub map_zoom: u8,
    pub band_zoom: u8,
    /// The middle of a map that was panned.
    pub centre: Option<Hex>,
    /// The same on a real network.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub centre_place: Option<Place>,
    /// A real network is drawn to scale, and not as a honeycomb.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub on_ground: bool,
    /// The chosen one of the worst pairs.
    #[serde(skip)]
    pub pair: Option<Pair>,
    /// Two opposite corners of what a zoomed map shows.
    #[serde(skip)]
    pub window: Option<[Location; 2]>,
}

impl Viewpoint {
    /// With the map in place of a view that has nothing to show, or that would hide the band of a call that slides.
    pub fn fitted(mut self, has_compared: bool, is_sliding: bool) -> Self {
        let has_nothing = self.view == View::Plans && !has_compared;
        let hides_band = is_sliding && !self.view.has_choice_of_list();
        if has_nothing || hides_band {
            self.view = View::Map;
        }
        self
    }

    /// Forgets whatever names something that `problem` does not have.
    pub fn fit_to(&mut self, problem: &Problem) {
        if self.cell.is_some_and(|cell| cell.index() >= problem.cell_count()) {
            self.cell = None;
        }
        if self.call.is_some_and(|call| !self.selected_cell_has(call, problem)) {
            self.call = None;
        }
        if self.channel.is_some_and(|channel| u64::from(channel) > limits::MAX_CHANNEL) {
            self.channel = None;
        }
        self.pair = None;
        // Only the ground has such a centre.
        self.on_ground |= self.centre_place.is_some();
        if self.centre.is_some_and(is_off_every_map) {
            self.centre = None;
        }
    }

    fn selected_cell_has(&self, call: CallId, problem: &Problem) -> bool {
        call.index() < problem.call_count() && Some(problem.cell_of(call)) == self.cell
    }
}

fn is_off_every_map(place: Hex) -> bool {
    u64::from(place.distance(Hex::default())) > 2 * limits::MAX_COORDINATE
}

/// What a run file keeps of the screen.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct SavedScreen {
    #[serde(flatten)]
    pub viewpoint: Viewpoint,
    /// The try that is shown, after stepping into a step.
    pub attempt: Option<u64>,
    /// The beat, unless it is the last.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub beat: Option<usize>,
}
