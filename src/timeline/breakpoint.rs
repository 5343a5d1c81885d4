//! Conditions on which playing and continuing stop.

use serde::{Deserialize, Serialize};

use super::Timeline;
use crate::engine::Event;
use crate::model::{CellId, Channel, Instance};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Breakpoint {
    /// A step that is about a call of the cell, or moves one.
    Cell(CellId),
    /// A call takes the channel or leaves it.
    Channel(Channel),
    /// One of `Event::KINDS`.
    Kind(String),
    /// The span goes above this, or comes back to it or under.
    Span(u32),
    /// A call goes where it breaks a rule.
    Violation,
}

impl Breakpoint {
    pub fn hits(&self, timeline: &Timeline, index: usize) -> bool {
        let step = &timeline.steps()[index];
        let moves = timeline.moves(index);
        match self {
            Self::Cell(cell) => {
                let instance = timeline.instance();
                let is_in_cell = |call| instance.owner(instance.problem().cell_of(call)) == instance.owner(*cell);
                moves.iter().any(|change| is_in_cell(change.call)) || step.event.call().is_some_and(is_in_cell)
            }
            Self::Channel(channel) => {
                let is_removed_from_it = matches!(step.event, Event::Removed { from, .. } if from == *channel);
                is_removed_from_it || moves.iter().any(|change| change.to == *channel || change.from == Some(*channel))
            }
            Self::Violation => step.breaks_a_rule,
            Self::Kind(kind) => step.event.kind() == kind,
            Self::Span(span) => {
                let was_above = timeline.steps()[index.saturating_sub(1)].score.span > *span;
                let is_above = step.score.span > *span;
                was_above != is_above
            }
        }
    }

    pub fn describe(&self, instance: &Instance) -> String {
        match self {
            Self::Cell(cell) => format!("cell {}", instance.label_of(*cell)),
            Self::Channel(channel) => format!("channel {channel}"),
            Self::Kind(kind) => format!("kind {kind}"),
            Self::Span(span) => format!("span {span}"),
            Self::Violation => "a new violation".to_owned(),
        }
    }

    /// The first of `steps` that one of `breakpoints` hits.
    pub fn first_hit<'b>(
        breakpoints: &'b [Self],
        timeline: &Timeline,
        steps: impl Iterator<Item = usize>,
    ) -> Option<(usize, &'b Self)> {
        for step in steps {
            if let Some(breakpoint) = breakpoints.iter().find(|breakpoint| breakpoint.hits(timeline, step)) {
                return Some((step, breakpoint));
            }
        }
        None
    }
}
