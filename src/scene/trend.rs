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
        let (steps, phase) = (now.timeline.steps(), now.timeline.steps_of(now.step().phase));
        // A band far above 0 would flatten the rest against the empty start.
        let first = if now.problem().base() > 0 && steps[phase.start.saturating_sub(1)].placed == 0 {
            phase.start
        } else {
            phase.start.saturating_sub(1)
        };
        let whole = || steps[first..phase.end].iter().map(|step| measure(step.score));
        let values: Vec<f64> = whole().take(now.index - first).chain([measure(now.step().score)]).collect();
        let all = || whole().chain(values.last().copied());
        Self { length: phase.end - first, low: all().fold(f64::MAX, f64::min), high: all().fold(0.0, f64::max), values }
    }
}
