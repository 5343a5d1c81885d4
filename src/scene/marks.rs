//! What colours and marks mean. Each painter chooses how they look.

use std::collections::{HashMap, HashSet};

use crate::model::{CallId, CellId, Channel, Link, Problem};
use crate::timeline::why::Blocker;

/// What a piece of text stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ink {
    Plain,
    Dim,
    /// The span, and whatever is happening now.
    Accent,
    /// Y, and channels in use.
    Cool,
    Good,
    Bad,
    /// The other run, or the other calls of a step.
    Other,
}

/// What a block on the band stands for. A cell on the map has the tint of its calls.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Tint {
    /// Of no concern to what is being shown.
    Stranger,
    /// A channel that the cell may not use.
    Barred,
    /// A rival in the first, second or third lane of other cells.
    Rival(u8),
    /// In the cell of the call that the band is about.
    Own,
    /// Named by the list at the side.
    Listed,
    /// u, which stays where it is.
    Fixed,
    /// x.
    Partner,
    /// v.
    Lead,
    /// In a collision or a violation.
    Clash,
}

/// What the colour of a cell on the map stands for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fill {
    /// From 0 to 1.
    Shade(f32),
    /// Interference, from none at 0 to plenty at 1.
    Heat(f32),
    /// Room for new calls, from the least at 0 to the most at 1.
    Room(f32),
    Tinted(Tint),
    /// One of a set of cells that share their channels.
    Group(usize),
    /// The selected cell.
    Selected,
}

impl Fill {
    /// Where cells share a character, the one with the greatest of these is drawn.
    pub fn emphasis(self) -> Option<Tint> {
        match self {
            Self::Shade(_) | Self::Heat(_) | Self::Room(_) | Self::Group(_) => None,
            Self::Tinted(tint) => Some(tint),
            Self::Selected => Some(Tint::Lead),
        }
    }
}

/// A few words at a place on a ruler.
#[derive(Clone, Debug, PartialEq)]
pub struct Label {
    pub at: f64,
    pub text: String,
    pub ink: Ink,
}

impl Label {
    pub fn new(at: impl Into<f64>, text: impl Into<String>, ink: Ink) -> Self {
        Self { at: at.into(), text: text.into(), ink }
    }
}

/// What a row of a list, or a part of a picture, leads to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    Step(usize),
    Cell(CellId),
    Call(CallId),
    Channel(Channel),
    /// A place in the Channels view.
    Slot(CellId, Channel),
    Pair(Pair),
    /// The call goes to this channel.
    Retune(CallId, Channel),
    Try(u64),
    Seed(u64),
    BestPlan,
    /// The best offer with at most so many changes.
    Budget(usize),
}

/// Two calls that interfere or clash.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pair {
    pub cells: [CellId; 2],
    pub channels: [Channel; 2],
}

/// What the map should bring out.
#[derive(Clone, Default)]
pub struct Lighting {
    /// If there are any, all other cells are muted.
    pub cells: HashMap<CellId, Light>,
    /// Calls whose channels must show.
    pub calls: HashSet<CallId>,
}

/// How a cell is brought out.
#[derive(Clone)]
pub struct Light {
    pub fill: Fill,
    /// A few characters after its name.
    pub tag: String,
}

impl Lighting {
    /// The cells that interfere with `cell`, each tagged with the separation.
    pub fn rivals_of(problem: &Problem, cell: CellId, tint_of: impl Fn(Link) -> Tint) -> Self {
        let mut lighting = Self::default();
        for &link in problem.links(cell) {
            lighting.tint_cell(link.cell, tint_of(link), separation_tag(link.gap));
        }
        let tag = separation_tag(problem.separation(cell, cell));
        lighting.cells.insert(cell, Light { fill: Fill::Selected, tag });
        lighting
    }

    /// Calls that are in the way, each with the separation that it needs.
    pub fn blockers(blockers: &[Blocker]) -> Self {
        let mut lighting = Self::default();
        for blocker in blockers {
            lighting.tint_cell(blocker.cell, Tint::Listed, separation_tag(blocker.gap));
            lighting.calls.insert(blocker.call);
        }
        lighting
    }

    pub fn tint_cell(&mut self, cell: CellId, tint: Tint, tag: String) {
        self.cells.insert(cell, Light { fill: Fill::Tinted(tint), tag });
    }

    /// Whether some cells are lit, so that the others are muted.
    pub fn lights_cells(&self) -> bool {
        !self.cells.is_empty()
    }
}

/// "±2".
pub fn separation_tag(separation: u32) -> String {
    format!("±{separation}")
}

/// The first of 1, 2, 5, 10, 20, 50... that is at least `least`.
pub fn round_step(least: f64) -> u32 {
    const LARGEST_POWER: u32 = 9;
    for power in 0..LARGEST_POWER {
        for digit in [1, 2, 5] {
            let step = digit * 10u32.pow(power);
            if f64::from(step) >= least {
                return step;
            }
        }
    }
    10u32.pow(LARGEST_POWER)
}
