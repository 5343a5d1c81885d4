//! The span and Y through the current phase, on a scale of its own so that small gains show.

use crate::model::Score;
use crate::timeline::Moment;

pub struct Trend {
    /// From just before the phase up to the beat on show.
    pub values: Vec<f64>,
    /// How many values the whole phase has.
    pub length: usize,
    pub low: f64,
    pub high: f64,
}

impl Trend {
    pub fn of(now: &Moment, measure: fn(Score) -> f64) -> Self {
        let steps = now.timeline.steps();
        let phase = now.timeline.steps_of(now.step().phase);
        let step_before = phase.start.saturating_sub(1);
        // A band far above 0 would flatten the rest against the empty start.
        let skips_empty_start = now.problem().lowest_usable() > 0 && steps[step_before].placed == 0;
        let first = if skips_empty_start { phase.start } else { step_before };

        let current = measure(now.step().score);
        let mut values: Vec<f64> = steps[first..phase.end].iter().map(|step| measure(step.score)).collect();
        let length = values.len();
        let low = values.iter().copied().fold(f64::MAX, f64::min);
        let high = values.iter().copied().fold(0.0, f64::max);
        values.truncate(now.index - first);
        // A beat may pass outside what the steps reach, and the scale must not move for it.
        values.push(current.clamp(low.min(high), high));
        Self { values, length, low, high }
    }
}
