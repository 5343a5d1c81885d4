//! What is being lowered, and how good a plan is by that. Every panel, command and export prints this verdict, and
//! none judges a plan by itself.

use std::fmt;

use serde::Serialize;

use super::text::counted;
use super::{Assignment, Channel, Instance, Problem, check, first_broken_rule, in_figures};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Objective {
    Span,
    /// With limits a plan cannot be shifted down to channel 0, so its highest channel counts and not its span.
    Top,
    Interference,
}

impl Objective {
    /// What the greedy and refinement lower.
    pub fn of_greedy(problem: &Problem) -> Self {
        if problem.is_limited() { Self::Top } else { Self::Span }
    }

    /// What a plan that is at rest is judged by. Whoever has a band may use all of it, to lower the interference.
    pub fn of_network(instance: &Instance) -> Self {
        if instance.check_interference_aim().is_ok() { Self::Interference } else { Self::of_greedy(instance.problem()) }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Span => "span",
            Self::Top => "top",
            Self::Interference => "interference",
        }
    }

    /// `interference` is only worked out if it is what counts.
    pub fn value(self, span: u32, top: Channel, interference: impl FnOnce() -> f64) -> Value {
        match self {
            Self::Span => Value::Span(span),
            Self::Top => Value::Top(top),
            Self::Interference => Value::Interference(interference()),
        }
    }
}

/// What the greedy and refinement have reached, given the `span` and the `top` of a plan.
pub fn reached(problem: &Problem, span: u32, top: Channel) -> Channel {
    if Objective::of_greedy(problem) == Objective::Top { top } else { span }
}

/// A plan's figure under one objective. Less is better.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd, Serialize)]
#[serde(untagged)]
pub enum Value {
    Span(u32),
    Top(Channel),
    Interference(f64),
}

impl Value {
    pub fn objective(self) -> Objective {
        match self {
            Self::Span(_) => Objective::Span,
            Self::Top(_) => Objective::Top,
            Self::Interference(_) => Objective::Interference,
        }
    }
}

/// The bare number.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Span(channels) | Self::Top(channels) => channels.fmt(f),
            Self::Interference(sum) => in_figures(sum).fmt(f),
        }
    }
}

/// All that may be said of a plan's quality.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum Verdict {
    /// `violations` are as many as `verify` lists, or at least [`MOST_FAULTS`].
    Broken { violations: usize },
    /// It breaks no rule, but some calls have no channel.
    Partial { unserved: usize, impossible: bool },
    /// No whole plan is under `bound`. Interference has no bound but 0.
    Whole { value: Value, bound: Option<Channel> },
}

/// A bad plan can have calls x calls faults. No more than these are looked for.
pub const MOST_FAULTS: usize = 10_000;

impl Verdict {
    /// `bound` is the best proven one on the span or the top, or `None` if no whole plan exists.
    pub fn of(instance: &Instance, plan: &Assignment, objective: Objective, bound: Option<Channel>) -> Self {
        let problem = instance.problem();
        let is_broken = first_broken_rule(problem, plan).is_some();
        let violations = if is_broken { check(problem, plan).take(MOST_FAULTS).count() } else { 0 };
        let unserved = plan.unserved(problem).iter().sum();
        let interference = || instance.interference(plan).unwrap_or(0.0);
        let value = || objective.value(plan.score().span, plan.top(), interference);
        Self::from_counts(violations, unserved, value, bound)
    }

    /// The same for someone who has checked the plan already.
    pub fn from_counts(
        violations: usize,
        unserved: usize,
        value: impl FnOnce() -> Value,
        bound: Option<Channel>,
    ) -> Self {
        if violations > 0 {
            return Self::Broken { violations };
        }
        if unserved > 0 {
            return Self::Partial { unserved, impossible: bound.is_none() };
        }
        let value = value();
        match value {
            Value::Span(reached) | Value::Top(reached) => {
                debug_assert!(bound.is_some_and(|bound| bound <= reached), "{value:?} beats the bound {bound:?}");
                Self::Whole { value, bound }
            }
            Value::Interference(_) => Self::Whole { value, bound: None },
        }
    }

    pub fn is_whole(self) -> bool {
        matches!(self, Self::Whole { .. })
    }

    /// How far a whole plan is over its bound, if it has one.
    pub fn gap(self) -> Option<u32> {
        match self {
            Self::Whole { value: Value::Span(reached) | Value::Top(reached), bound } => reached.checked_sub(bound?),
            _ => None,
        }
    }

    pub fn is_optimal(self) -> bool {
        match self {
            Self::Whole { value: Value::Interference(sum), .. } => sum == 0.0,
            _ => self.gap() == Some(0),
        }
    }

    /// Both are under one objective. A plan that breaks no rule beats one that does, and a whole one any other.
    pub fn beats(self, other: Self) -> bool {
        match (self, other) {
            (Self::Whole { value, .. }, Self::Whole { value: other, .. }) => value < other,
            (Self::Partial { unserved, .. }, Self::Partial { unserved: other, .. }) => unserved < other,
            (Self::Broken { violations }, Self::Broken { violations: other }) => violations < other,
            (Self::Whole { .. }, _) | (Self::Partial { .. }, Self::Broken { .. }) => true,
            (Self::Broken { .. }, _) | (Self::Partial { .. }, Self::Whole { .. }) => false,
        }
    }

    /// The one figure that counts: "span 12", "interference 2.50", "3 unserved" or "2 violations".
    pub fn figure(self) -> String {
        match self {
            Self::Broken { violations: MOST_FAULTS.. } => format!("{MOST_FAULTS} violations or more"),
            Self::Broken { violations } => counted(violations, "violation"),
            Self::Partial { unserved, .. } => format!("{unserved} unserved"),
            Self::Whole { value, .. } => format!("{} {value}", value.objective().name()),
        }
    }

    /// What is proven about that figure: "optimal", "6 over the bound 38" or "cannot all fit".
    pub fn standing(self) -> Option<String> {
        match self {
            _ if self.is_optimal() => Some("optimal".to_owned()),
            Self::Whole { bound: Some(bound), .. } => Some(format!("{} over the bound {bound}", self.gap()?)),
            Self::Partial { impossible: true, .. } => Some("cannot all fit".to_owned()),
            Self::Whole { .. } | Self::Partial { .. } | Self::Broken { .. } => None,
        }
    }
}

/// "span 44, 6 over the bound 38".
impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.standing() {
            Some(standing) => write!(f, "{}, {standing}", self.figure()),
            None => f.write_str(&self.figure()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Details, Geometry};

    fn verdict_on(channels: [&[Channel]; 2], bound: Option<Channel>) -> Verdict {
        let pairs = vec![[0, 0, 3], [0, 1, 1]];
        let instance = Instance::new(&[2, 1], Geometry::Pairs(pairs), Details::default()).unwrap();
        Verdict::of(&instance, &Assignment::new(channels.map(<[_]>::to_vec).to_vec()), Objective::Span, bound)
    }

    #[test]
    fn each_kind_of_plan_beats_the_next_and_is_told_in_its_own_words() {
        let from_best_to_worst = [
            (verdict_on([&[1, 4], &[2]], Some(3)), "span 3, optimal"),
            (verdict_on([&[0, 5], &[2]], Some(3)), "span 5, 2 over the bound 3"),
            (verdict_on([&[0], &[1]], Some(3)), "1 unserved"),
            (verdict_on([&[0], &[]], None), "2 unserved, cannot all fit"),
            (verdict_on([&[0, 3], &[1, 2]], Some(3)), "1 violation"),
            (verdict_on([&[0], &[0]], Some(3)), "2 violations"),
        ];
        for (place, &(verdict, words)) in from_best_to_worst.iter().enumerate() {
            assert_eq!(verdict.to_string(), words);
            for (other_place, &(other, _)) in from_best_to_worst.iter().enumerate() {
                assert_eq!(verdict.beats(other), place < other_place, "{verdict} against {other}");
            }
        }
    }
}
