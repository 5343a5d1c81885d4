use std::time::Duration;

use proptest::prelude::*;

use super::*;
use crate::model::CellId;
use crate::search::Monitor;
use crate::search::tests::limits::{all_plans, tiny_limited_instances};
use crate::testing::{built_in, count_checks, instances, record};
use crate::timeline::{Moment, Recipe};

/// It is a whole plan with the top that was promised.
fn check_remedy(hindsight: &Hindsight, explained: &ExplainedLoss) {
    let remedy = record(hindsight.judged.timeline.recipe.replaying(hindsight.remedy(explained)));
    let end = Moment::new(remedy, usize::MAX);
    assert!(end.is_whole());
    assert_eq!(end.step().top, explained.was);
    assert!(end.holder(end.problem().cell_of(explained.call), explained.instead).is_some());
}

/// If cells are said to need some channels, no plan does without them.
fn check_cause(hindsight: &Hindsight, explained: &ExplainedLoss) {
    let Cause::Shaded { cells, channels } = &explained.cause else { return };
    let before = hindsight.judged.pinned_at(explained.before);
    all_plans(&before, explained.was, &mut |plan| {
        let takes_one = |cell: &CellId| plan.channels()[cell.index()].iter().any(|&held| channels.contains(held));
        assert!(plan.served() < before.call_count() || cells.iter().any(takes_one));
    });
}

fn reviewed(recipe: Recipe) -> Hindsight {
    let timeline = record(recipe);
    let search = HindsightSearch::new(timeline.clone(), Bound::of(timeline.problem()).into(), Monitor::default());
    search.work(Duration::from_secs(600), 1);
    search.known().clone()
}

/// Without what is not yet settled, which is only what the others leave.
fn sum_of(account: &Account) -> i64 {
    let lost: u32 = account.losses.iter().filter_map(|loss| loss.channels).sum();
    let won: i64 = account.gains.iter().map(|&(_, channels)| channels).sum();
    i64::from(account.optimum.unwrap() + lost) - won
}

#[test]
fn the_account_is_open_before_any_search_and_adds_up_after_it() {
    let recipe = built_in("demo", Default::default()).recipe.clone();
    let timeline = record(recipe.clone());
    let span = i64::from(timeline.steps()[timeline.last()].score.span);
    let at_once = Hindsight::new(timeline.clone(), &Bound::of(timeline.problem())).account().unwrap();
    assert_eq!((at_once.optimum, at_once.is_optimum_exact), (Some(Bound::of(timeline.problem()).span), false));
    assert!(sum_of(&at_once) < span, "nothing is proven to lose yet");
    let in_the_end = reviewed(recipe).account().unwrap();
    assert_eq!((sum_of(&in_the_end), in_the_end.unsettled), (span, 0));
}

#[test]
fn a_replay_that_counts_from_one_is_judged_by_its_span() {
    let recipe = built_in("island", Default::default()).recipe.clone();
    let plan = Moment::new(record(recipe.clone()), usize::MAX).plan();
    let accounts = [0, 1].map(|first| {
        let of_cell = |cell: CellId| plan.channels()[cell.index()].iter().map(move |held| (cell, held + first).into());
        reviewed(recipe.replaying(recipe.instance.problem().cells().flat_map(of_cell).collect())).account().unwrap()
    });
    assert_eq!(accounts[0], accounts[1]);
    assert_eq!(accounts[0].end, Some(plan.score().span));
}

#[test]
fn hindsight_equals_brute_force() {
    let cases = prop_oneof![
        tiny_limited_instances(),
        instances(4, 2).prop_filter("tiny", |instance| {
            instance.call_count() < 6 && instance.problem().first_fit_ceiling() < 22
        }),
    ];
    let checks = count_checks(450, cases, |instance| {
        let mut checks = 0;
        let timeline = record(Recipe::new(instance, Default::default()));
        let problem = timeline.problem();
        let search = HindsightSearch::new(timeline.clone(), Bound::of(problem).into(), Monitor::default());
        search.work(Duration::from_secs(600), 1);
        let hindsight = search.known();
        for step in hindsight.steps() {
            let pinned = &hindsight.judged.pinned_at(step);
            let highest = hindsight.at(step).unwrap().high.unwrap_or(pinned.first_fit_ceiling() as Channel);
            let mut best = TopBound::NO_PLAN;
            all_plans(pinned, highest, &mut |plan| {
                if plan.served() == problem.call_count() {
                    best = best.min(plan.top());
                }
            });
            let prospect = hindsight.at(step).unwrap();
            let best_known = (best != TopBound::NO_PLAN).then_some(best);
            assert_eq!((prospect.low, prospect.high), (best, best_known));
            if let Some(explained) = hindsight.explained_loss_at(step) {
                checks += 1;
                check_remedy(&hindsight, &explained);
                check_cause(&hindsight, &explained);
            }
        }
        if let Some(account) = hindsight.account().filter(|account| account.end.is_some()) {
            assert_eq!(account.unsettled, 0);
        }
        checks
    });
    assert!(checks >= 3, "{checks}");
}
