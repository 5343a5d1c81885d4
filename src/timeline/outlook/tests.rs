use std::time::Duration;

use proptest::prelude::*;

use super::*;
use crate::search::Monitor;
use crate::search::tests::limits::{all_plans, tiny_limited_instances};
use crate::testing::{instances, record, seeded};
use crate::timeline::{Change, Edit, Recipe};

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn the_outlook_equals_brute_force(
        instance in prop_oneof![
            tiny_limited_instances(),
            instances(4, 2).prop_filter("tiny", |instance| {
                instance.call_count() < 6 && instance.problem().first_fit_ceiling() < 22
            }),
        ],
    ) {
        let timeline = record(Recipe::new(instance, Default::default()));
        let problem = timeline.problem();
        let hindsight = Hindsight::new(timeline.clone(), Bound::of(problem).into(), Monitor::default());
        hindsight.work(Duration::from_secs(600), 1);
        let outlook = hindsight.outlook();
        for step in outlook.steps.clone() {
            let pinned = problem.with_pins(plan_at(&timeline, step).channels());
            let pinned = if timeline.steps()[step].placed > 0 { &pinned } else { problem };
            let highest = outlook.at(step).unwrap().high.unwrap_or(pinned.first_fit_ceiling() as Channel);
            let mut best = TopBound::NO_PLAN;
            all_plans(pinned, highest, &mut |plan| {
                if plan.served() == problem.call_count() {
                    best = best.min(plan.top());
                }
            });
            let prospect = outlook.at(step).unwrap();
            let best_known = (best != TopBound::NO_PLAN).then_some(best);
            prop_assert_eq!((prospect.low, prospect.high), (best, best_known));
            if let Some(Setback { before, call, instead, .. }) = outlook.setback_at(&timeline, step) {
                let edit = Edit { after: before, change: Change::Move { call, channel: instead } };
                prop_assert!(Timeline::record(timeline.recipe.with_edit(edit)).is_ok());
            }
        }
    }
}
