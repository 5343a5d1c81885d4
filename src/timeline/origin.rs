//! Where a plan comes from.

use std::collections::HashMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{LoggedMove, Placing};
use crate::engine::{Options, Part};
use crate::model::text::printable;
use crate::model::{Assignment, Channel, Instance, Stray};
use crate::search::Method;

/// The name of the plan in a site list's own columns.
pub const SHEETS_PLAN: &str = "the sheet's plan";
/// The name of a plan whose file is not known.
pub const UNNAMED_PLAN: &str = "given plan";

#[derive(Clone, Debug, PartialEq)]
pub enum Origin {
    /// The thesis's algorithm, with the recipe's options.
    Greedy,
    /// Someone's plan, as it is.
    Given { plan: Arc<Assignment>, name: String, strays: Arc<[Stray]>, then: Then },
    /// Someone's choices, one step each, in place of ordering and assignment.
    Replay { placings: Arc<[Placing]>, then: Then },
    /// The same, where calls also move and are taken out.
    Log { moves: Arc<Vec<LoggedMove>>, then: Then },
    /// The recipe's edits place the calls.
    Hand { then: Then },
    /// Refined, annealed or mended, with the plan that it is measured against.
    Found { plan: Arc<Assignment>, method: Method, from: Arc<Assignment>, then: Then },
}

/// The phases that follow a plan which is not the greedy's. They run only if the user names them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Then {
    Nothing,
    Compression,
    Smoothing,
    Both,
    /// Neither runs, but the steps that say so are there, as after `--assignment` with both skipped.
    SwitchedOff,
}

impl Then {
    pub fn of(compresses: bool, smooths: bool) -> Self {
        match (compresses, smooths) {
            (false, false) => Self::Nothing,
            (true, false) => Self::Compression,
            (false, true) => Self::Smoothing,
            (true, true) => Self::Both,
        }
    }

    /// Those that `options` do not skip.
    pub fn all_but_skipped(options: &Options) -> Self {
        match Self::of(options.runs(Part::Compression), options.runs(Part::Smoothing)) {
            Self::Nothing => Self::SwitchedOff,
            then => then,
        }
    }

    /// Forced assignment is part of assignment, which the plan replaces.
    pub fn runs(self, part: Part) -> bool {
        match part {
            Part::Forced => false,
            Part::Compression => matches!(self, Self::Compression | Self::Both),
            Part::Smoothing => matches!(self, Self::Smoothing | Self::Both),
        }
    }

    pub fn with(self, part: Part, is_on: bool) -> Self {
        let runs = |other: Part| if other == part { is_on } else { self.runs(other) };
        Self::of(runs(Part::Compression), runs(Part::Smoothing))
    }

    /// As the engine's options have them.
    pub fn skipped(self) -> Vec<Part> {
        [Part::Compression, Part::Smoothing].into_iter().filter(|&part| !self.runs(part)).collect()
    }

    /// "compression and smoothing". `None` if no phase runs.
    pub fn in_words(self) -> Option<&'static str> {
        match self {
            Self::Nothing | Self::SwitchedOff => None,
            Self::Compression => Some("compression"),
            Self::Smoothing => Some("smoothing"),
            Self::Both => Some("compression and smoothing"),
        }
    }
}

impl Origin {
    pub fn given(plan: Assignment, name: &str) -> Self {
        Self::Given { plan: plan.into(), name: name.to_owned(), strays: Arc::default(), then: Then::Nothing }
    }

    pub fn found(plan: Assignment, method: Method, from: Assignment) -> Self {
        Self::Found { plan: plan.with_roles_of(&from).into(), method, from: from.into(), then: Then::Nothing }
    }

    /// What every panel calls the plan.
    pub fn name(&self) -> String {
        match self {
            Self::Greedy => "the greedy's plan".to_owned(),
            Self::Given { name, .. } => printable(name),
            Self::Replay { .. } | Self::Log { .. } => "replay".to_owned(),
            Self::Hand { .. } => "your plan".to_owned(),
            Self::Found { method, .. } => format!("{} plan", method.name()),
        }
    }

    pub fn is_greedy(&self) -> bool {
        matches!(self, Self::Greedy)
    }

    pub fn is_by_hand(&self) -> bool {
        matches!(self, Self::Hand { .. })
    }

    /// The plan, if all of it is there from the first step.
    pub fn plan(&self) -> Option<&Assignment> {
        match self {
            Self::Given { plan, .. } | Self::Found { plan, .. } => Some(plan),
            Self::Greedy | Self::Replay { .. } | Self::Log { .. } | Self::Hand { .. } => None,
        }
    }

    /// The plan whose carriers' roles hold on. Phases that follow it pack the calls afresh.
    pub fn plan_with_roles(&self) -> Option<&Assignment> {
        self.plan().filter(|_| self.then().and_then(Then::in_words).is_none())
    }

    /// The placings, if someone else than the greedy places the calls one by one. A plan by hand starts with none.
    pub fn placings(&self) -> Option<&[Placing]> {
        match self {
            Self::Replay { placings, .. } => Some(placings),
            Self::Hand { .. } => Some(&[]),
            Self::Greedy | Self::Given { .. } | Self::Found { .. } | Self::Log { .. } => None,
        }
    }

    pub fn log(&self) -> Option<&[LoggedMove]> {
        match self {
            Self::Log { moves, .. } => Some(moves),
            _ => None,
        }
    }

    /// Whether someone else than the greedy chooses the channels, one step at a time.
    pub fn has_own_steps(&self) -> bool {
        self.placings().is_some() || self.log().is_some()
    }

    /// The plan that mending was to keep.
    pub fn mended_from(&self) -> Option<&Assignment> {
        match self {
            Self::Found { method: Method::Mended, from, .. } => Some(from),
            _ => None,
        }
    }

    pub fn strays(&self) -> &[Stray] {
        match self {
            Self::Given { strays, .. } => strays,
            _ => &[],
        }
    }

    /// `None` for the greedy, whose options say which phases run.
    pub fn then(&self) -> Option<Then> {
        match *self {
            Self::Greedy => None,
            Self::Given { then, .. }
            | Self::Replay { then, .. }
            | Self::Log { then, .. }
            | Self::Hand { then }
            | Self::Found { then, .. } => Some(then),
        }
    }

    pub fn with_then(mut self, phases: Then) -> Self {
        match &mut self {
            Self::Greedy => {}
            Self::Given { then, .. }
            | Self::Replay { then, .. }
            | Self::Log { then, .. }
            | Self::Hand { then }
            | Self::Found { then, .. } => {
                *then = phases;
            }
        }
        self
    }

    /// This origin on a changed `instance`, to whose cells `carry` brings a plan. A cell that has come back gets the
    /// channels that were set aside for it. `None` unless it has a [`Self::plan`].
    pub fn carried_over(&self, instance: &Instance, carry: impl Fn(&Assignment) -> Assignment) -> Option<Self> {
        match self {
            Self::Given { plan, name, strays, then } => {
                let (plan, strays) = with_returned_cells(instance, carry(plan), strays);
                Some(Self::Given { plan: plan.into(), name: name.clone(), strays: strays.into(), then: *then })
            }
            Self::Found { plan, method, from, then } => {
                Some(Self::Found { plan: carry(plan).into(), method: *method, from: carry(from).into(), then: *then })
            }
            Self::Greedy | Self::Replay { .. } | Self::Log { .. } | Self::Hand { .. } => None,
        }
    }
}

/// Gives `plan` the channels of those `strays` that now name a cell without any. The others stay strays.
fn with_returned_cells(instance: &Instance, plan: Assignment, strays: &[Stray]) -> (Assignment, Vec<Stray>) {
    if strays.is_empty() {
        return (plan, Vec::new());
    }
    let merged = instance.merged(plan);
    let mut lists: Vec<Vec<Channel>> = (0..merged.channels().len()).map(|cell| merged.control_first(cell)).collect();
    let place_named: HashMap<String, usize> = instance.exact_labels().into_iter().zip(0..).collect();
    let mut still_astray = Vec::new();
    for stray in strays {
        match place_named.get(&stray.cell) {
            Some(&cell) if lists[cell].is_empty() => lists[cell].clone_from(&stray.channels),
            _ => still_astray.push(stray.clone()),
        }
    }
    (instance.parted(Assignment::new(lists)), still_astray)
}
