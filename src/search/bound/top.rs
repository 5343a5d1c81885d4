//! The least top of any whole plan, where limits and pins count too.

use super::{Bound, calls_that_count, cliques, total};
use crate::model::text::{counted, spaced};
use crate::model::{CellId, Channel, ChannelSet, Instance, Problem};

/// No whole plan has a top under `top`, because of `cells` alone. Without limits a plan starts at
/// 0, so this bounds the span.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct TopBound {
    pub top: Channel,
    pub cells: Vec<CellId>,
    pub argument: Argument,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Argument {
    /// The widths of [`Bound`], end to end.
    #[default]
    Widths,
    Pin,
    /// So many calls that are not pinned must all be `gap` apart.
    Counting {
        calls: u64,
        gap: u32,
    },
    /// The exact solver has ruled out every way to give these cells their channels.
    Exhaustion,
}

/// Cells named in a sentence, and cells whose limits are spelled out.
const MOST_NAMED: usize = 40;
const MOST_DETAILED: usize = 12;

impl TopBound {
    /// The `top` of a problem that has no whole plan.
    pub const NO_PLAN: Channel = Channel::MAX;

    pub fn of(problem: &Problem, bound: &Bound) -> Self {
        let by_widths = |top| Self { top, cells: bound.cells().collect(), argument: Argument::Widths };
        if !problem.is_limited() {
            return by_widths(bound.span);
        }
        let pins = problem.cells().filter_map(|cell| Some((*problem.pins(cell).last()?, cell)));
        let by_pin = pins.max().map(|(top, cell)| Self { top, cells: vec![cell], argument: Argument::Pin });
        let rest = problem.rest_after(&problem.all_pins());
        let alone = rest.cells().filter(|&cell| rest.demand(cell) > 0).map(|cell| vec![cell]);
        let by_counting = alone.chain(cliques::promising(&rest)).map(|cells| Self::by_counting(&rest, cells));
        let all = by_pin.into_iter().chain(by_counting).chain([by_widths(top_of_widths(problem, bound))]);
        // Of equal floors the first has the fewest cells.
        let best = all
            .map(|top_bound| top_bound.against_roof(problem))
            .reduce(|best, next| if next.top > best.top { next } else { best });
        best.unwrap_or_default().with_pinned_rivals(problem)
    }

    fn by_counting(problem: &Problem, cells: Vec<CellId>) -> Self {
        let calls = cells.iter().map(|&cell| u64::from(calls_that_count(problem, cell))).sum();
        let pairs = cells.iter().flat_map(|&a| cells.iter().map(move |&b| (a, b)));
        let gaps =
            pairs.filter(|&(a, b)| a != b || calls_that_count(problem, a) > 1).map(|(a, b)| problem.separation(a, b));
        let gap = gaps.min().unwrap_or(0);
        let top = usable_by_any(problem, &cells).top_of_packing(calls, gap).unwrap_or(Self::NO_PLAN);
        Self { top, cells, argument: Argument::Counting { calls, gap } }
    }

    /// A top that none of the cells may use is no top at all.
    pub(crate) fn against_roof(self, problem: &Problem) -> Self {
        match self.cells.iter().filter_map(|&cell| problem.usable(cell).first_from(self.top)).min() {
            _ if self.cells.is_empty() => self,
            top => Self { top: top.unwrap_or(Self::NO_PLAN), ..self },
        }
    }

    /// An argument about the calls that are not pinned rests on the pins around them too.
    pub(crate) fn with_pinned_rivals(mut self, problem: &Problem) -> Self {
        if matches!(self.argument, Argument::Counting { .. } | Argument::Exhaustion) {
            let rivals = self.cells.iter().flat_map(|&cell| problem.links(cell)).map(|link| link.cell);
            let pinned: Vec<CellId> = rivals.filter(|&cell| !problem.pins(cell).is_empty()).collect();
            self.cells.extend(pinned);
        }
        self.cells.sort_unstable();
        self.cells.dedup();
        self
    }

    pub fn is_impossible(&self) -> bool {
        self.top == Self::NO_PLAN
    }

    /// `None` if there is no whole plan.
    pub fn least_top(&self) -> Option<Channel> {
        (!self.is_impossible()).then_some(self.top)
    }

    /// The proof, in a sentence, and then the limits that it rests on.
    pub fn explanation(&self, instance: &Instance) -> Vec<String> {
        let (problem, count) = (instance.problem(), self.cells.len());
        let names = spaced(self.cells.iter().take(MOST_NAMED).map(|&cell| instance.label(cell)));
        let who = match count {
            1 => format!("cell {names}"),
            ..=MOST_NAMED => format!("cells {names}"),
            _ => format!("cells {names} and {} more", count - MOST_NAMED),
        };
        let outcome = match self.top {
            Self::NO_PLAN => "do not fit the channels that they may use".to_owned(),
            top if problem.is_limited() => format!("need channels up to {top}"),
            top => format!("need span {top}"),
        };
        let mut lines = vec![match self.argument {
            _ if count == 0 => "There is no call to force a higher top.".to_owned(),
            Argument::Pin => format!("A call of {who} is pinned to {}.", self.top),
            Argument::Widths => format!("The calls of {who} all interfere, and end to end they {outcome}."),
            Argument::Counting { calls: 1, .. } => format!("The calls of {who} {outcome}."),
            Argument::Counting { calls, gap } => {
                format!("{calls} calls of {who} must be {gap} apart, and so {outcome}.")
            }
            Argument::Exhaustion => {
                format!("The exact solver has ruled out every other way: the calls of {who} {outcome}.")
            }
        }];
        let limits = |&cell: &CellId| {
            let pins = Some(problem.pins(cell))
                .filter(|pins| !pins.is_empty())
                .map(|pins| format!("; pinned {}", spaced(pins)));
            let calls = counted(problem.demand(cell), "call");
            format!("cell {}: {calls} in {}{}", instance.label(cell), problem.usable(cell), pins.unwrap_or_default())
        };
        lines.extend(self.cells.iter().take(if problem.is_limited() { MOST_DETAILED } else { 0 }).map(limits));
        lines
    }
}

fn usable_by_any(problem: &Problem, cells: &[CellId]) -> ChannelSet {
    cells.iter().flat_map(|&cell| problem.usable(cell).ranges()).cloned().collect()
}

/// Each stretch of usable channels holds its length in widths, and half a width more at each end.
fn top_of_widths(problem: &Problem, bound: &Bound) -> Channel {
    let usable = usable_by_any(problem, &bound.cells().collect::<Vec<_>>());
    let Some(lowest) = usable.first_from(0) else {
        return if bound.witness.is_empty() { 0 } else { TopBound::NO_PLAN };
    };
    let (mut left, widest) = (total(&bound.witness), bound.end_widths()[0]);
    for range in usable.ranges() {
        let (length, needed) = (u64::from(range.end() - range.start()), left.saturating_sub(widest));
        if needed <= length {
            return (range.start() + needed as u32).max(lowest.saturating_add(bound.span));
        }
        left -= length + widest;
    }
    TopBound::NO_PLAN
}
