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
    /// u or x.
    Partner,
    /// v.
    Lead,
    /// In a collision or a violation.
    Clash,
}

/// What a hexagon stands for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fill {
    /// From 0 to 1.
    Shade(f32),
    Tinted(Tint),
    /// One of a set of cells that share their channels.
    Group(usize),
    /// The selected cell, or one where a channel is free.
    Selected,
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
    /// A place in the spectrum.
    Slot(CellId, Channel),
    Try(u64),
    Seed(u64),
    RefinedPlan,
}

/// What the map should bring out.
#[derive(Clone, Default)]
pub struct Lighting {
    /// Cells with a fill and a short tag. If there are any, all other cells are muted.
    pub cells: HashMap<CellId, (Fill, String)>,
    /// Calls whose channels must show.
    pub calls: HashSet<CallId>,
}

impl Lighting {
    /// The cells that interfere with `cell`, in the tints of their lanes and tagged with the separation.
    pub fn rivals_of(problem: &Problem, cell: CellId, tint_of: impl Fn(Link) -> Tint) -> Self {
        let rival = |&link: &Link| (link.cell, (Fill::Tinted(tint_of(link)), format!("±{}", link.gap)));
        let own = (cell, (Fill::Selected, format!("±{}", problem.separation(cell, cell))));
        Self { cells: problem.links(cell).iter().map(rival).chain([own]).collect(), calls: HashSet::new() }
    }

    /// Calls that are in the way, each with the separation that it needs.
    pub fn blockers(blockers: impl Iterator<Item = Blocker> + Clone) -> Self {
        let cells =
            blockers.clone().map(|blocker| (blocker.cell, (Fill::Tinted(Tint::Listed), format!("±{}", blocker.gap))));
        Self { cells: cells.collect(), calls: blockers.map(|blocker| blocker.call).collect() }
    }
}

/// The first of 1, 2, 5, 10, 20, 50... that is at least `least`.
pub fn round_step(least: f64) -> u32 {
    (0..9)
        .flat_map(|power| [1, 2, 5].map(|digit| digit * 10u32.pow(power)))
        .find(|&step| f64::from(step) >= least)
        .unwrap_or(1_000_000_000)
}
