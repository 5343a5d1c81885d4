//! Short searches on a problem that is nearly like one that has been searched before.

use std::time::Duration;

use super::exact::OpenTops;
use super::packing::Packer;
use super::{Bound, Effort, Found, Monitor, Weight, refine};
use crate::engine::{Options, Order, Ordering, Part, Run, Stage, Unobserved};
use crate::model::{Assignment, Channel, Problem};

/// What a search goes on from.
#[derive(Clone, Copy)]
pub struct Resumption<'a> {
    /// It breaks no rule, but may disagree with the pins.
    pub plan: Option<&'a Assignment>,
    pub seed: u64,
    /// Whether to spend any time on the bound.
    pub proves: bool,
}

/// Refines what is left of a known plan. `monitor` has the best bound that is known.
pub fn resume(problem: &Problem, from: Resumption<'_>, effort: &Effort, bound: &Bound, monitor: &Monitor) -> Found {
    let skip = vec![Part::Compression];
    let options = Options { seed: from.seed, ordering: Ordering::Weighted, skip, ..Options::default() };
    let kept = from.plan.map_or_else(|| vec![None; problem.call_count()], |plan| channels_kept(problem, plan));
    let run = Run::new(problem, &options, Order::new(problem, &options), &kept);
    let start = Found::of_run(problem, run.finish(Stage::FIRST, &mut Unobserved), from.seed);
    refine::run(problem, start, effort, from.proves.then_some(bound), monitor)
}

/// By call: the pins, and of the other channels of `plan` as many as fit beside them.
fn channels_kept(problem: &Problem, plan: &Assignment) -> Vec<Option<Channel>> {
    let pins = problem.all_pins();
    let rest = problem.rest_after(&pins);
    let mut kept = plan.without(&pins).channels().to_vec();
    for (cell, channels) in problem.cells().zip(&mut kept) {
        channels.retain(|&channel| rest.usable(cell).contains(channel));
        channels.truncate(rest.demand(cell) as usize);
    }
    Assignment::new(kept).with_channels(&pins).by_call(problem)
}

/// Raises the bound of `monitor` as far as the cells of `hint` can. `best_top` is that of a whole plan.
pub fn weigh(problem: &Problem, hint: &[Weight], best_top: Option<Channel>, monitor: &Monitor, time: Duration) {
    let rest = problem.without_pins();
    let Some(open) = open_tops(&rest, best_top, monitor) else { return };
    if let Some(top_bound) = Packer::new(problem, &rest, hint, 0).weigh_hint(open, &|| monitor.is_past(Some(time))) {
        monitor.raise(top_bound.with_pinned_rivals(problem));
    }
}

/// The same with whatever cells it can find.
pub fn explore(problem: &Problem, best_top: Option<Channel>, seed: u64, monitor: &Monitor, time: Duration) {
    let rest = problem.without_pins();
    let Some(open) = open_tops(&rest, best_top, monitor) else { return };
    if let Some(top_bound) = Packer::new(problem, &rest, &[], seed).work(open, &|_| monitor.is_past(Some(time))) {
        monitor.raise(top_bound.with_pinned_rivals(problem));
    }
}

fn open_tops(rest: &Problem, best_top: Option<Channel>, monitor: &Monitor) -> Option<OpenTops> {
    let highest = match best_top {
        Some(top) => top.checked_sub(rest.divisor())?,
        None => rest.first_fit_ceiling() as Channel,
    };
    Some(OpenTops { lowest: monitor.top_bound().top, highest, has_plan: best_top.is_some() })
}
