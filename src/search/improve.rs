//! A search that starts from a plan which the user has, and never ends on a worse one.

use super::{Aim, Bound, Effort, Found, Method, Monitor, TopBound, anneal, mend, refine};
use crate::engine::Options;
use crate::model::{Assignment, Instance, Objective, Problem, Result, check};

/// A `plan` that is not whole and valid is mended first. What is found goes to `monitor`.
pub fn improve(
    instance: &Instance,
    plan: &Assignment,
    options: &Options,
    effort: &Effort,
    bound: &Bound,
    monitor: &Monitor,
) -> Result<Found> {
    let problem = instance.problem();
    monitor.raise(TopBound::of(problem, bound));
    let start = sound_start(problem, &instance.keepable(plan), options, bound, monitor);
    match effort.aim {
        Aim::Interference => anneal::least_interference(problem, instance.interfering_pairs(), start, effort, monitor),
        Aim::Span => {
            let start = start.with_plan(problem, from_channel_zero(problem, &start.assignment), start.method);
            monitor.report(start.clone());
            Ok(refine::run(problem, start, effort, Some(bound), monitor))
        }
    }
}

fn sound_start(problem: &Problem, plan: &Assignment, options: &Options, bound: &Bound, monitor: &Monitor) -> Found {
    if check(problem, plan).next().is_none() {
        return Found::measured(problem, plan.clone(), Method::Refined, options.seed);
    }
    // Aside, since the plans that mending weighs on its way are no results of this search.
    let aside = monitor.aside();
    let mended = mend(problem, plan, options, &Effort::default(), bound, &aside);
    monitor.raise(TopBound::clone(&aside.top_bound()));
    mended.found
}

/// Without limits, refinement takes plans to start on 0 and to use only multiples of the divisor. Rounding every
/// channel down to one keeps a plan valid (Lemma 1).
fn from_channel_zero(problem: &Problem, plan: &Assignment) -> Assignment {
    if Objective::of_greedy(problem) == Objective::Top {
        return plan.clone();
    }
    let lowest = plan.top() - plan.score().span;
    let unit = problem.divisor();
    let lowered = |own: &Vec<u32>| own.iter().map(|channel| (channel - lowest) / unit * unit).collect();
    Assignment::new(plan.channels().iter().map(lowered).collect())
}
