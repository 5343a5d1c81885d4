//! What colours and marks mean. Each painter chooses how they look.

use std::collections::{HashMap, HashSet};

use crate::model::{CallId, CellId, Channel, Problem};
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

/// What a hexagon stands for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fill {
    /// From 0 to 1.
    Shade(f32),
    /// Of no concern to what is being shown.
    Muted,
    /// The cell of v.
    Active,
    /// The cell of u or x.
    Partner,
    Selected,
    /// In the way; strongly or not.
    Rival(bool),
    Fault,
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
    /// The cells that interfere with `cell`, each tagged with the gap that it needs.
    pub fn rivals_of(problem: &Problem, cell: CellId) -> Self {
        let links = problem.links(cell);
        let widest = links.iter().filter(|link| link.cell != cell).map(|link| link.gap).max();
        let rivals =
            links.iter().map(|link| (link.cell, (Fill::Rival(Some(link.gap) == widest), format!("±{}", link.gap))));
        let own = (cell, (Fill::Selected, format!("±{}", problem.separation(cell, cell))));
        Self { cells: rivals.chain([own]).collect(), calls: HashSet::new() }
    }

    /// Calls that are in the way, each with the gap that it needs.
    pub fn blockers(blockers: impl Iterator<Item = Blocker> + Clone) -> Self {
        let cells = blockers.clone().map(|blocker| (blocker.cell, (Fill::Rival(true), format!("±{}", blocker.gap))));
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
