use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use proptest::prelude::*;
use proptest::sample::Index;

use super::tries::{Attempt, Tries, Verdict};
use super::*;
use crate::engine::{self, Options, Part, Unobserved};
use crate::formats::builtin;
use crate::model::{Assignment, CellId, Fault, check};
use crate::search::Bound;
use crate::testing::{built_in, instances, moments, record, runs, seeded, worked_example};

fn assert_no_conflict(timeline: &Arc<Timeline>) {
    for moment in moments(timeline) {
        let plan = moment.plan();
        assert_eq!(check(moment.problem(), &plan).find(|fault| matches!(fault, Fault::TooClose { .. })), None);
        assert_eq!(plan.score(), moment.step().score);
    }
    assert!(Moment::new(timeline.clone(), usize::MAX).is_whole() || timeline.problem().is_limited());
}

fn doings(timeline: &Timeline) -> Vec<(Event, Vec<Move>)> {
    (0..=timeline.last()).map(|step| (timeline.steps()[step].event.clone(), timeline.moves(step).to_vec())).collect()
}

proptest! {
    #![proptest_config(seeded(250))]

    #[test]
    fn no_step_has_a_conflict_and_the_last_is_what_solve_gives(timeline in runs()) {
        assert_no_conflict(&timeline);
        let solved = engine::solve(timeline.problem(), &timeline.recipe.options, &mut Unobserved);
        prop_assert_eq!(Moment::new(timeline.clone(), usize::MAX).plan(), solved.assignment);
    }

    #[test]
    fn seeking_equals_stepping_back_and_forward(timeline in runs()) {
        let mut channels = timeline.channels_at(timeline.last());
        for step in (1..=timeline.last()).rev() {
            for change in timeline.moves(step) {
                channels[change.call.index()] = change.from;
            }
            prop_assert_eq!(&channels, &timeline.channels_at(step - 1));
        }
    }

    #[test]
    fn the_blockers_cover_every_lower_channel(timeline in runs()) {
        for moment in moments(&timeline) {
            for (channel, call) in moment.rising() {
                let stretches = why::why_not_lower(&moment, call);
                let covered = stretches.iter().flat_map(|stretch| (stretch.low..=stretch.high).rev());
                prop_assert!(covered.eq((0..channel).rev()));
                for stretch in stretches {
                    for lower in stretch.low..=stretch.high {
                        let actual = why::blockers(moment.problem(), &moment.channels, call, lower);
                        let is_barred = !moment.problem().usable(moment.problem().cell_of(call)).contains(lower);
                        match stretch.blocker {
                            Some(blocker) => prop_assert!(actual.contains(&blocker)),
                            None => prop_assert!(actual.is_empty() || is_barred),
                        }
                    }
                }
            }
        }
    }

    #[test]
    fn the_chains_gaps_add_up_to_the_span(timeline in runs()) {
        for moment in moments(&timeline) {
            let chain = why::chain(&moment, &Bound::default());
            let span = moment.step().score.span;
            prop_assert_eq!(chain.iter().map(|link| link.gap + link.slack).sum::<u32>(), span);
            let problem = moment.problem();
            prop_assert!(chain.windows(2).all(|pair| pair[1].gap == problem.weight(pair[0].call, pair[1].call)));
            let may_have_slack = moment.index < timeline.last() || problem.is_limited();
            prop_assert!(may_have_slack || chain.iter().all(|link| link.slack == 0));
        }
    }

    #[test]
    fn a_branch_with_no_edit_equals_its_parent(timeline in runs(), at in any::<Index>()) {
        prop_assume!(timeline.problem().call_count() > 0);
        let after = timeline.editable_step(at.index(timeline.last() + 1));
        let change = Change::Reorder { call: timeline.order_at(after).calls()[0], position: 0 };
        let mut branch = doings(&record(timeline.recipe.with_edit(Edit { after, change })));
        branch.remove(after + 1);
        prop_assert_eq!(branch, doings(&timeline));
    }

    #[test]
    fn a_move_is_refused_exactly_when_it_conflicts(
        mut timeline in runs(),
        edits in prop::collection::vec((any::<[Index; 2]>(), 0..25u32), 1..4),
    ) {
        prop_assume!(timeline.problem().call_count() > 0);
        for ([step, call], channel) in edits {
            let after = timeline.editable_step(step.index(timeline.last() + 1));
            let call = CallId::new(call.index(timeline.problem().call_count()));
            let edit = Edit { after, change: Change::Move { call, channel } };
            let branch = Timeline::record(timeline.recipe.with_edit(edit));
            let blockers = why::blockers(timeline.problem(), &timeline.channels_at(after), call, channel);
            prop_assert_eq!(branch.is_ok(), blockers.is_empty() && timeline.problem().allows(call, channel));
            if let Ok(branch) = branch {
                let parts_later = compare::parting_step(&timeline, &branch).map(|step| step > after);
                prop_assert_eq!(parts_later, (doings(&timeline) != doings(&branch)).then_some(true));
                timeline = Arc::new(branch);
                assert_no_conflict(&timeline);
            }
        }
    }

    #[test]
    fn the_tries_agree_with_what_the_engine_kept(timeline in runs()) {
        for moment in moments(&timeline) {
            let Some(tries) = Tries::of(&moment) else { continue };
            let mut kept = Vec::new();
            for index in 0..tries.count {
                let tried = tries.get(index).unwrap();
                // Under limits the engine must still have found the lowest top of all.
                let is_beaten_by_worse = matches!(tried.verdict, Verdict::Beaten(best) if best > tried.top);
                prop_assert!(!is_beaten_by_worse);
                if tried.verdict == Verdict::Kept {
                    kept.push(tried.attempt);
                }
            }
            let expected = match moment.event() {
                Event::Swap { .. } => vec![Attempt::Swap(moment.moves().to_vec())],
                Event::Compress { triangles, .. } => triangles.iter().copied().map(Attempt::Triangle).collect(),
                _ => Vec::new(),
            };
            prop_assert_eq!(tries.kept.map(|index| tries.get(index).unwrap().attempt), expected.first().cloned());
            prop_assert_eq!(kept, expected);
        }
    }

    #[test]
    fn room_counts_the_calls_that_really_fit(timeline in runs()) {
        let end = Moment::new(timeline, usize::MAX);
        for cell in end.problem().cells() {
            let mut added: Vec<u32> = Vec::new();
            let usable = (0..=end.step().top).filter(|&channel| end.problem().usable(cell).contains(channel));
            for channel in usable.filter(|&channel| why::nearest_blocker(&end, cell, channel).is_none()) {
                if added.last().is_none_or(|last| channel - last >= end.problem().separation(cell, cell)) {
                    added.push(channel);
                }
            }
            prop_assert_eq!(end.room(cell) as usize, added.len());
        }
    }
}

#[test]
fn the_losses_add_up_to_the_gap() {
    for name in ["p2", "p6", "p10", "demo"] {
        let end = Moment::new(built_in(name, Options::default()), usize::MAX);
        let bound = Bound::of(end.problem());
        let lost: f64 = why::losses(&end, &bound).iter().map(|loss| loss.channels).sum();
        assert_eq!(lost, f64::from(end.step().score.span - bound.span), "{name}");
    }
}

#[test]
fn breakpoints_hit_the_steps_that_they_name() {
    let timeline = built_in("example-2", worked_example());
    let hits = |breakpoint: Breakpoint| {
        (0..=timeline.last()).filter(|&step| breakpoint.hits(&timeline, step)).collect::<Vec<_>>()
    };
    assert_eq!(hits(Breakpoint::Kind("swaps-failed".into())), [4, 9]);
    assert_eq!(hits(Breakpoint::Cell(CellId::new(0))), [5, 6, 10]);
    assert_eq!(hits(Breakpoint::Channel(5)), [8, 10]);
    assert_eq!(hits(Breakpoint::Span(4)), [8, 10]);
    assert_eq!(
        timeline.history(CallId::new(0)).iter().map(|(step, change)| (*step, change[1].unwrap())).collect::<Vec<_>>(),
        [(5, 4), (6, 1), (10, 2)]
    );
}

#[test]
fn a_given_plan_is_improved_only_once_it_is_valid() {
    let given = |channels| {
        let origin = Origin::given(Assignment::new(channels), "given").with_then(Then::Both);
        Recipe::new(builtin::instance("example-1"), Options::default()).with_origin(origin)
    };
    let valid = record(given(vec![vec![10, 30], vec![20], vec![20]]));
    assert_eq!((valid.steps()[0].score.span, valid.steps()[valid.last()].score.span), (20, 2));
    let broken = given(vec![vec![0, 1], vec![5], vec![5]]);
    assert_eq!((record(broken.clone()).last(), Moment::new(record(broken.clone()), 0).faults.len()), (0, 1));
    let mended = record(broken.with_edit(Edit { after: 0, change: Change::Move { call: CallId::new(1), channel: 9 } }));
    assert_eq!(mended.steps()[mended.last()].event, Event::Done);
    assert!(Timeline::record(given(vec![vec![0]])).is_err());
    assert!(Timeline::record(given(vec![vec![0, u32::MAX], vec![5], vec![5]])).is_err());
}

#[test]
fn a_part_that_is_switched_off_moves_nothing() {
    for (part, kind) in [(Part::Forced, "swap"), (Part::Compression, "compress"), (Part::Smoothing, "lower")] {
        let has_kind = |skip| {
            let timeline = built_in("demo", Options { skip, ..Options::default() });
            timeline.steps().iter().any(|step| step.event.kind() == kind)
        };
        assert!(has_kind(vec![]) && !has_kind(vec![part]));
    }
}

#[test]
fn a_cancelled_recording_stops() {
    let recording = Recording::default();
    recording.cancelled.store(true, Relaxed);
    let endless = Recipe::new(builtin::instance("p2"), Options { tuple: 30, ..Options::default() });
    assert_eq!(Timeline::record_watched(endless, &recording).unwrap().steps().last().unwrap().placed, 0);
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn every_step_of_a_log_has_the_plan_and_the_violations_that_its_rows_make(
        instance in instances(5, 3),
        turns in prop::collection::vec((any::<prop::sample::Index>(), prop::option::weighted(0.8, 0..9u32)), 1..120),
    ) {
        prop_assume!(instance.call_count() > 0);
        let problem = instance.problem();
        let mut channels = vec![None; problem.call_count()];
        let mut moves = Vec::new();
        let mut plans = Vec::new();
        for (call, to) in turns {
            let call = CallId::new(call.index(channels.len()));
            let from = std::mem::replace(&mut channels[call.index()], to);
            if from.or(to).is_some() {
                moves.push(LoggedMove { cell: problem.cell_of(call), from, to });
                plans.push(Assignment::from_channels_by_call(problem, &channels));
            }
        }
        let origin = Origin::Log { moves: moves.into(), then: Then::Nothing };
        let recipe = Recipe::new(instance.clone(), Options::default()).with_origin(origin);
        let timeline = Arc::new(Timeline::record(recipe).unwrap());
        for (step, plan) in (1..).zip(&plans) {
            let now = Moment::new(timeline.clone(), step);
            prop_assert_eq!(&now.plan(), plan);
            prop_assert_eq!(now.step().score, plan.score());
            prop_assert_eq!(now.step().violations, check(problem, plan).filter(|fault| !fault.is_shortfall()).count());
        }
    }
}
