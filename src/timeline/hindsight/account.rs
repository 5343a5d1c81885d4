//! The account of a run: the optimum, plus what each step lost, less what was won back, is where the run ends.

use super::Hindsight;
use crate::engine::{Event, Phase};
use crate::model::Channel;

/// Every figure is proven, apart from `unsettled`, which is what they leave.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Account {
    /// Its lower limit. `None` if there is no whole plan at all.
    pub optimum: Option<Channel>,
    pub is_optimum_exact: bool,
    pub losses: Vec<Loss>,
    /// Only those that are not 0.
    pub gains: Vec<(Gain, i64)>,
    pub unsettled: i64,
    /// The steps that may lose, though that is not proven.
    pub open_steps: usize,
    /// The span or, under limits, the top. `None` if the run does not end on a whole plan.
    pub end: Option<Channel>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Loss {
    pub step: usize,
    /// `None` if it leaves no whole plan.
    pub channels: Option<u32>,
    /// It may have lost more.
    pub is_at_least: bool,
}

/// What can win channels back, by moving calls that were placed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gain {
    Swaps,
    /// A rescue, or the user's own moves.
    OtherMoves,
    Compression,
    Smoothing,
    /// The span starts at the lowest call, which need not be on 0.
    EmptyBottom,
}

impl Account {
    /// Whether more may have been lost than is proven.
    pub fn may_lose_more(&self) -> bool {
        self.open_steps > 0 || self.losses.iter().any(|loss| loss.is_at_least)
    }
}

impl Hindsight {
    /// `None` if the run has no steps to judge.
    pub fn account(&self) -> Option<Account> {
        let optimum = self.optimum()?;
        let losses: Vec<Loss> = self.steps().filter_map(|step| self.loss_at(step)).collect();
        let mut gains = self.gains_in_assignment().to_vec();
        if let Some(end) = self.end {
            gains.extend(self.gains_after_assignment(end));
        }
        gains.retain(|&(_, channels)| channels != 0);
        let lost: i64 = losses.iter().filter_map(|loss| loss.channels).map(i64::from).sum();
        let won: i64 = gains.iter().map(|&(_, channels)| channels).sum();
        Some(Account {
            optimum: (!optimum.is_hopeless()).then_some(optimum.low),
            is_optimum_exact: optimum.is_exact(),
            unsettled: self.end.map_or(0, |end| i64::from(end) - (i64::from(optimum.low) + lost - won)),
            open_steps: self.steps().filter(|&step| self.is_in_doubt(step)).count(),
            losses,
            gains,
            end: self.end,
        })
    }

    /// Whether `step` may lose, though that is not proven.
    pub fn is_in_doubt(&self, step: usize) -> bool {
        let Some(before) = self.judged.step_before_choice(step) else { return false };
        let least_before = self.prospect(before).low;
        let is_harmless =
            self.prospect(before).is_hopeless() || self.prospect(step).high.is_some_and(|high| high <= least_before);
        !is_harmless && self.loss_at(step).is_none()
    }

    /// `None` unless `step` is proven to raise the best top.
    pub fn loss_at(&self, step: usize) -> Option<Loss> {
        let before = self.prospect(self.judged.step_before_choice(step)?);
        let after = self.prospect(step);
        if after.is_hopeless() && before.high.is_some() {
            return Some(Loss { step, channels: None, is_at_least: false });
        }
        let channels = self.rise_at(step).filter(|&rise| rise > 0)?;
        let is_at_least = !after.is_exact() || !self.last_hopeful_before(step)?.is_exact();
        Some(Loss { step, channels: Some(channels as u32), is_at_least })
    }

    /// Steps that leave no whole plan have no figure, so the next that does is judged against the last before them.
    fn last_hopeful_before(&self, step: usize) -> Option<&super::Prospect> {
        let before = self.judged.step_before_choice(step)?;
        (self.steps().start..=before).rev().map(|step| self.prospect(step)).find(|prospect| !prospect.is_hopeless())
    }

    /// The least by which `step` is proven to change the best top, up or down.
    fn rise_at(&self, step: usize) -> Option<i64> {
        let after = Some(self.prospect(step)).filter(|after| !after.is_hopeless())?;
        let before = self.last_hopeful_before(step)?;
        let least_rise = before.high.map_or(0, |high| i64::from(after.low) - i64::from(high));
        let least_fall = after.high.map_or(0, |high| i64::from(before.low) - i64::from(high));
        Some(least_rise.max(0) - least_fall.max(0))
    }

    fn gains_in_assignment(&self) -> [(Gain, i64); 2] {
        let mut by_swaps = 0;
        let mut by_others = 0;
        for step in self.steps() {
            let fall = self.rise_at(step).map_or(0, |rise| (-rise).max(0));
            match self.judged.timeline.steps()[step].event {
                Event::Swap { .. } => by_swaps += fall,
                _ => by_others += fall,
            }
        }
        [(Gain::Swaps, by_swaps), (Gain::OtherMoves, by_others)]
    }

    fn gains_after_assignment(&self, end: Channel) -> [(Gain, i64); 3] {
        let timeline = &self.judged.timeline;
        let top_after = |phase: Phase| i64::from(timeline.steps()[timeline.steps_of(phase).end - 1].top);
        let [assigned, compressed, smoothed] = [Phase::Assignment, Phase::Compression, Phase::Smoothing].map(top_after);
        let lowest = smoothed - i64::from(end);
        [
            (Gain::Compression, assigned - compressed),
            (Gain::Smoothing, compressed - smoothed),
            (Gain::EmptyBottom, lowest - i64::from(self.judged.origin)),
        ]
    }
}
