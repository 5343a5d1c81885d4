//! One step that loses: why it does, and the best plan that another choice would have left.

use std::sync::Arc;

use super::{Hindsight, Loss};
use crate::model::{Assignment, CallId, CellId, Channel, ChannelSet, shadow};
use crate::search::Argument;
use crate::timeline::{Moment, Placing};

#[derive(Clone, Debug)]
pub struct ExplainedLoss {
    pub loss: Loss,
    pub call: CallId,
    /// The step after which the call could still have gone to `instead`, for a top of `was`.
    pub before: usize,
    pub instead: Channel,
    pub was: Channel,
    pub cause: Cause,
    /// Whether `was` is better than where the run ends, which it may reach by moving placed calls.
    pub has_remedy: bool,
    /// What `was` is: a span, if the plan does not count from 0.
    pub measure: &'static str,
    /// It reaches `was`.
    plan: Arc<Assignment>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Cause {
    BrokenRule,
    /// A call of the step is itself above the top that was possible.
    TooHigh,
    /// Every plan with that top gives one of `cells` one of `channels`, which the call has just ruled out for them.
    Shaded {
        cells: Vec<CellId>,
        channels: ChannelSet,
    },
    /// The calls that these cells still need no longer fit.
    Crowded {
        cells: Vec<CellId>,
    },
}

impl Cause {
    pub fn cells(&self) -> &[CellId] {
        match self {
            Self::BrokenRule | Self::TooHigh => &[],
            Self::Shaded { cells, .. } | Self::Crowded { cells } => cells,
        }
    }
}

impl Hindsight {
    /// `None` unless `step` is proven to lose, by the choice for one call.
    pub fn explained_loss_at(&self, step: usize) -> Option<ExplainedLoss> {
        let loss = self.loss_at(step)?;
        let before = self.judged.step_before_choice(step)?;
        let call = self.judged.timeline.steps()[step].event.call()?;
        let plan = self.prospect(before).plan.clone()?;
        let was = plan.top();
        let instead = self.channel_in_plan(before, call, &plan)? + self.judged.origin;
        let cause = self.cause_at(step, before, was);
        let has_remedy = self.end.is_none_or(|end| was < end);
        let measure = if self.judged.origin > 0 { "span" } else { "top" };
        Some(ExplainedLoss { loss, call, before, instead, was, cause, has_remedy, measure, plan })
    }

    /// The plan that follows from the better choice: the calls placed before it in their order, then that choice, and
    /// then the rest from the lowest channel up.
    pub fn remedy(&self, explained: &ExplainedLoss) -> Vec<Placing> {
        let now = Moment::new(self.judged.timeline.clone(), explained.before);
        let problem = now.problem();
        let mut placings = Vec::new();
        for &call in now.order().calls().iter().filter(|&&call| call != explained.call) {
            placings.extend(now.channel(call).map(|channel| Placing { cell: problem.cell_of(call), channel }));
        }
        placings.push(Placing { cell: problem.cell_of(explained.call), channel: explained.instead });
        let mut used = vec![Vec::new(); problem.cell_count()];
        for placing in &placings {
            used[placing.cell.index()].push(placing.channel - self.judged.origin);
        }
        let rest = explained.plan.without(Assignment::new(used).channels());
        let first_of_rest = placings.len();
        for (cell, channels) in problem.cells().zip(rest.channels()) {
            placings.extend(channels.iter().map(|channel| Placing { cell, channel: channel + self.judged.origin }));
        }
        placings[first_of_rest..].sort_by_key(|placing| placing.channel);
        placings
    }

    /// The lowest channel that `plan` has for the cell of `call`, beyond those that its other calls hold at `step`.
    fn channel_in_plan(&self, step: usize, call: CallId, plan: &Assignment) -> Option<Channel> {
        let problem = self.judged.problem();
        let cell = problem.cell_of(call);
        let channels = self.judged.timeline.channels_at(step);
        let mut unused = plan.channels()[cell.index()].clone();
        for other in problem.calls_of(cell).filter(|&other| other != call) {
            let held = channels[other.index()].map(|held| held - self.judged.origin).or(problem.pin(other));
            if let Some(place) = unused.iter().position(|&channel| Some(channel) == held) {
                unused.remove(place);
            }
        }
        unused.first().copied()
    }

    fn cause_at(&self, step: usize, before: usize, was: Channel) -> Cause {
        let prospect = self.prospect(step);
        if prospect.is_hopeless() && prospect.proof.is_none() {
            return Cause::BrokenRule;
        }
        let proof = prospect.proof.as_ref().filter(|proof| proof.argument != Argument::Pin);
        let Some(proof) = proof.filter(|_| self.top_at(step) <= was) else { return Cause::TooHigh };
        let cells = proof.crowded_cells().to_vec();
        self.shaded_channels(step, before, was, &cells).unwrap_or(Cause::Crowded { cells })
    }

    /// If `step` only places one call, in none of `cells`, its shadow is all that has changed for them.
    fn shaded_channels(&self, step: usize, before: usize, was: Channel, cells: &[CellId]) -> Option<Cause> {
        let timeline = &self.judged.timeline;
        let problem = timeline.problem();
        let &[placing] = timeline.moves(step) else { return None };
        let home = problem.cell_of(placing.call);
        if placing.from.is_some() || cells.contains(&home) {
            return None;
        }
        let earlier = Moment::new(timeline.clone(), before);
        let origin = self.judged.origin;
        let mut needy_cells = Vec::new();
        let mut channels = ChannelSet::default();
        for &cell in cells.iter().filter(|&&cell| problem.separation(home, cell) > 0) {
            let room: ChannelSet = earlier.free_ranges(cell, was + origin).into_iter().collect();
            let shade = shadow(placing.to, problem.separation(home, cell));
            let lost = room.intersection(&ChannelSet::from_iter([origin.max(*shade.start())..=*shade.end()]));
            if !lost.is_empty() {
                needy_cells.push(cell);
                channels = channels.union(&lost);
            }
        }
        (!needy_cells.is_empty()).then_some(Cause::Shaded { cells: needy_cells, channels })
    }
}
