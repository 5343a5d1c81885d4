//! Conditions on which playing and continuing stop.

use serde::{Deserialize, Serialize};

use super::Timeline;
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
}

impl Breakpoint {
    pub fn hits(&self, timeline: &Timeline, index: usize) -> bool {
        let (step, moves) = (&timeline.steps()[index], timeline.moves(index));
        match self {
            Self::Cell(cell) => moves
                .iter()
                .map(|change| change.call)
                .chain(step.event.call())
                .any(|call| timeline.problem().cell_of(call) == *cell),
            Self::Channel(channel) => moves.iter().any(|change| change.to == *channel || change.from == Some(*channel)),
            Self::Kind(kind) => step.event.kind() == kind,
            Self::Span(span) => {
                (timeline.steps()[index.saturating_sub(1)].score.span > *span) != (step.score.span > *span)
            }
        }
    }

    pub fn describe(&self, instance: &Instance) -> String {
        match self {
            Self::Cell(cell) => format!("cell {}", instance.label(*cell)),
            Self::Channel(channel) => format!("channel {channel}"),
            Self::Kind(kind) => format!("kind {kind}"),
            Self::Span(span) => format!("span {span}"),
        }
    }

    /// The first of `steps` that one of `breakpoints` hits.
    pub fn first_hit<'b>(
        breakpoints: &'b [Self],
        timeline: &Timeline,
        mut steps: impl Iterator<Item = usize>,
    ) -> Option<(usize, &'b Self)> {
        steps.find_map(|step| Some((step, breakpoints.iter().find(|breakpoint| breakpoint.hits(timeline, step))?)))
    }
}
