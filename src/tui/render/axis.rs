//! The axis of time that the timeline and the charts share. Each phase has a fixed share of the
//! width, since to scale compression and smoothing would vanish.

use std::ops::Range;

use crate::engine::Phase;
use crate::timeline::{Then, Timeline};

/// The phases on an axis, each with its share in hundredths.
pub type Shares = &'static [(Phase, usize)];

/// A column of an axis: its phase, and the steps that it stands for.
pub struct Column {
    pub phase: Phase,
    pub starts_phase: bool,
    pub steps: Range<usize>,
}

pub fn columns(timeline: &Timeline, shares: Shares, width: u16) -> Vec<Column> {
    let mut columns = Vec::new();
    let mut share_so_far = 0;
    let is_one_phase = is_log_alone(timeline);
    for &(phase, share) in if is_one_phase { &[(Phase::Assignment, 100)] } else { shares } {
        share_so_far += share;
        let count = usize::from(width) * share_so_far / 100 - columns.len();
        let steps = if is_one_phase { 0..timeline.last() + 1 } else { timeline.steps_of(phase) };
        let first_step = |column: usize| steps.start + column * steps.len() / count;
        for column in 0..count {
            let start = first_step(column);
            // In a phase with few steps, several columns stand for the same one.
            let end = first_step(column + 1).max(start + 1).min(steps.end);
            columns.push(Column { phase, starts_phase: column == 0, steps: start..end });
        }
    }
    columns
}

/// A log that no phase follows has the whole axis.
pub fn is_log_alone(timeline: &Timeline) -> bool {
    timeline.recipe.origin.log().is_some() && timeline.recipe.origin.then() == Some(Then::Nothing)
}

/// For where the phase's own name does not fit.
pub fn short_name(phase: Phase) -> &'static str {
    match phase {
        Phase::Ordering => "order",
        Phase::Assignment => "assign",
        Phase::Compression => "compress",
        Phase::Smoothing => "smooth",
    }
}
