//! The least top of any whole plan, where limits and pins count too.

use std::cmp::Reverse;
use std::sync::Arc;

use super::{Bound, calls_that_count, cliques, gap_between_calls, total_width};
use crate::model::text::{counted, listed, spaced};
use crate::model::{CellId, Channel, ChannelSet, Instance, Problem, Usable};

/// No whole plan has a top under `top`, because of `cells` alone. Without limits a plan starts at
/// 0, so this bounds the span.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct TopBound {
    pub top: Channel,
    pub cells: Vec<CellId>,
    pub argument: Argument,
    /// Those of `cells` whose calls do not fit, if the others only have pins that are in their way.
    crowded: Option<Vec<CellId>>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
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
    /// With these weights, the calls that are not pinned outweigh every packing of the channels under the top.
    Packing(Arc<[Weight]>),
    /// The exact solver has ruled out every way to give these cells their channels.
    Exhaustion,
}

/// What each call of a cell weighs in a proof.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Weight {
    pub cell: CellId,
    pub weight: u32,
}

/// Cells named in a sentence, and cells whose limits are spelled out.
const MOST_NAMED: usize = 40;
const MOST_DETAILED: usize = 12;

impl TopBound {
    /// The `top` of a problem that has no whole plan.
    pub const NO_PLAN: Channel = Channel::MAX;

    pub fn new(top: Channel, cells: Vec<CellId>, argument: Argument) -> Self {
        Self { top, cells, argument, crowded: None }
    }

    /// A top that is known to hold, without its proof.
    pub fn bare(top: Channel) -> Self {
        Self::new(top, Vec::new(), Argument::Pin)
    }

    pub fn crowded_cells(&self) -> &[CellId] {
        self.crowded.as_ref().unwrap_or(&self.cells)
    }

    pub fn of(problem: &Problem, bound: &Bound) -> Self {
        let by_widths = |top| Self::new(top, bound.cells().collect(), Argument::Widths);
        if !problem.is_limited() {
            return by_widths(bound.span);
        }
        let rest = problem.rest_after(&problem.all_pins());
        let single_cells = rest.cells().filter(|&cell| rest.demand(cell) > 0).map(|cell| vec![cell]);
        let groups = cliques::promising(&rest).into_iter().flat_map(|clique| with_its_halves(&rest, clique));
        let by_counting = single_cells.chain(groups).map(|cells| Self::by_counting(&rest, cells));
        let candidates = Self::by_highest_pin(problem)
            .into_iter()
            .chain(by_counting)
            .chain([by_widths(top_of_widths(problem, bound))])
            .map(|candidate| candidate.raised_to_usable(problem));
        // Of equal bounds the first has the fewest cells.
        let highest = candidates.min_by_key(|candidate| Reverse(candidate.top));
        highest.unwrap_or_default().with_pinned_rivals(problem)
    }

    fn by_highest_pin(problem: &Problem) -> Option<Self> {
        let last_pins = problem.cells().filter_map(|cell| Some((*problem.pins(cell).last()?, cell)));
        let (top, cell) = last_pins.max()?;
        Some(Self::new(top, vec![cell], Argument::Pin))
    }

    fn by_counting(problem: &Problem, cells: Vec<CellId>) -> Self {
        let calls = cells.iter().map(|&cell| u64::from(calls_that_count(problem, cell))).sum();
        let gaps = cells.iter().flat_map(|&a| cells.iter().filter_map(move |&b| gap_between_calls(problem, a, b)));
        let gap = gaps.min().unwrap_or(0);
        let own = allowed_to_any(problem, &cells);
        let usable = cells.first().map_or(Usable::all(), |&cell| problem.usable(cell)).with_own(&own);
        let top = usable.top_of_packing(calls, gap).unwrap_or(Self::NO_PLAN);
        Self::new(top, cells, Argument::Counting { calls, gap })
    }

    /// A top that none of the cells may use is no top at all.
    fn raised_to_usable(self, problem: &Problem) -> Self {
        if self.cells.is_empty() {
            return self;
        }
        let next_usable = self.cells.iter().filter_map(|&cell| problem.usable(cell).first_from(self.top)).min();
        Self { top: next_usable.unwrap_or(Self::NO_PLAN), ..self }
    }

    /// An argument about the calls that are not pinned rests on the pins around them too.
    pub(crate) fn with_pinned_rivals(mut self, problem: &Problem) -> Self {
        if matches!(self.argument, Argument::Counting { .. } | Argument::Packing(_) | Argument::Exhaustion) {
            let rivals = self.cells.iter().flat_map(|&cell| problem.links(cell)).map(|link| link.cell);
            let pinned: Vec<CellId> = rivals.filter(|&cell| !problem.pins(cell).is_empty()).collect();
            let mut crowded = self.cells.clone();
            crowded.sort_unstable();
            self.crowded = Some(crowded);
            self.cells.extend(pinned);
        }
        self.cells.sort_unstable();
        self.cells.dedup();
        self
    }

    /// Whether it took a search to find.
    pub fn is_searched_for(&self) -> bool {
        matches!(self.argument, Argument::Packing(_) | Argument::Exhaustion)
    }

    /// How much each cell counts in the proof, as far as that tells. The widths of `bound` are such weights.
    pub fn weights(&self, bound: &Bound) -> Vec<Weight> {
        match &self.argument {
            Argument::Packing(weights) => weights.to_vec(),
            Argument::Counting { .. } => self.crowded_cells().iter().map(|&cell| Weight { cell, weight: 1 }).collect(),
            _ => bound.weights(),
        }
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
        let mut lines = vec![self.proof_sentence(instance)];
        if instance.problem().is_limited() {
            for &cell in self.cells.iter().take(MOST_DETAILED) {
                lines.push(limits_in_words(instance, cell));
            }
        }
        lines
    }

    fn proof_sentence(&self, instance: &Instance) -> String {
        if self.cells.is_empty() {
            return "There is no call to force a higher top.".to_owned();
        }
        let who = self.cells_in_words(instance);
        let outcome = match self.top {
            Self::NO_PLAN => "do not fit the channels that they may use".to_owned(),
            top if instance.problem().is_limited() => format!("need channels up to {top}"),
            top => format!("need span {top}"),
        };
        match self.argument {
            Argument::Packing(ref weights) => {
                let entry = |weight: &Weight| format!("{} in cell {}", weight.weight, instance.part_label(weight.cell));
                let weights: Vec<String> = weights.iter().map(entry).collect();
                let band = if self.is_impossible() { "those channels" } else { "fewer channels" };
                format!(
                    "The calls of {who} {outcome}. Let a call weigh {}: no way of packing {band} weighs as much as \
                     the calls that they need.",
                    listed(&weights)
                )
            }
            Argument::Pin => format!("A call of {who} is pinned to {}.", self.top),
            Argument::Widths => format!("The calls of {who} all interfere, and end to end they {outcome}."),
            Argument::Counting { calls: 1, .. } => format!("The calls of {who} {outcome}."),
            Argument::Counting { calls, gap } => {
                format!("{calls} calls of {who} must be {gap} apart, and so {outcome}.")
            }
            Argument::Exhaustion => {
                format!("The exact solver has ruled out every other way: the calls of {who} {outcome}.")
            }
        }
    }

    fn cells_in_words(&self, instance: &Instance) -> String {
        let is_with_rest_of_cell =
            |cell: &CellId| instance.main_part(*cell) != *cell && self.cells.contains(&instance.main_part(*cell));
        let named: Vec<CellId> = self.cells.iter().copied().filter(|cell| !is_with_rest_of_cell(cell)).collect();
        let names = spaced(named.iter().take(MOST_NAMED).map(|&cell| instance.part_label(cell)));
        match named.len() {
            1 => format!("cell {names}"),
            ..=MOST_NAMED => format!("cells {names}"),
            count => format!("cells {names} and {} more", count - MOST_NAMED),
        }
    }
}

/// "cell 3: 2 calls in 0-9; pinned 4".
fn limits_in_words(instance: &Instance, cell: CellId) -> String {
    let problem = instance.problem();
    let calls = counted(problem.demand(cell), "call");
    let line = format!("cell {}: {calls} in {}", instance.part_label(cell), problem.usable(cell));
    match problem.pins(cell) {
        [] => line,
        pins => format!("{line}; pinned {}", spaced(pins)),
    }
}

/// Where the cells of a clique fall into two kinds with no channel in common, such as control and traffic carriers,
/// each kind must fit by itself too.
fn with_its_halves(problem: &Problem, clique: Vec<CellId>) -> Vec<Vec<CellId>> {
    let Some(first) = clique.first().map(|&cell| problem.usable(cell).own) else { return vec![clique] };
    let shares_a_channel = |cell: &CellId| !problem.usable(*cell).own.intersection(first).is_empty();
    let (alike, others): (Vec<CellId>, Vec<CellId>) = clique.iter().copied().partition(shares_a_channel);
    if alike.is_empty() || others.is_empty() { vec![clique] } else { vec![alike, others, clique] }
}

/// The channels that the own terms of any of the cells allow.
fn allowed_to_any(problem: &Problem, cells: &[CellId]) -> ChannelSet {
    cells.iter().flat_map(|&cell| problem.usable(cell).own.ranges()).cloned().collect()
}

/// Each stretch of usable channels holds its length in widths, and half a width more at each end.
fn top_of_widths(problem: &Problem, bound: &Bound) -> Channel {
    let cells: Vec<CellId> = bound.cells().collect();
    if cells.is_empty() {
        return 0;
    }
    let own = allowed_to_any(problem, &cells);
    let usable = problem.usable(cells[0]).with_own(&own);
    let Some(lowest) = usable.first_from(0) else { return TopBound::NO_PLAN };
    let [widest, _] = bound.end_widths();
    let mut unplaced_width = total_width(&bound.witness);
    for range in usable.ranges_from(0) {
        let length = u64::from(range.end() - range.start());
        let needed = unplaced_width.saturating_sub(widest);
        if needed <= length {
            let top = range.start() + needed as u32;
            return top.max(lowest.saturating_add(bound.span));
        }
        unplaced_width -= length + widest;
    }
    TopBound::NO_PLAN
}
