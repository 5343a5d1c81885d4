use std::sync::Arc;

use proptest::prelude::*;

use crate::engine::{Options, Triangle};
use crate::model::{Assignment, CallId, Fault, check};
use crate::scene::lanes::Lanes;
use crate::scene::{Picture, Playhead, Scene, Snapshot};
use crate::testing::{built_in, count_checks, moments, runs, seeded, snapshot, worked_example};
use crate::timeline::{Moment, Timeline};

/// Every beat of every step, and of each step's first few tries.
fn playheads(timeline: &Arc<Timeline>) -> impl Iterator<Item = Playhead> {
    let mut storyboards = Vec::new();
    for step in moments(timeline).map(Playhead::of) {
        for index in [0, 1, 5, 11] {
            let inside = step.inside(Some(index));
            if inside.attempt.is_some() {
                storyboards.push(inside);
            }
        }
        storyboards.push(step);
    }
    storyboards.into_iter().flat_map(|last| (0..last.storyboard.beats.len()).map(move |place| last.at_beat(place)))
}

fn collides(now: &Moment, plan: &Assignment) -> bool {
    check(now.problem(), plan).any(|fault| matches!(fault, Fault::TooClose { .. }))
}

fn assert_shadows_are_the_checkers(now: &Moment, band: &Lanes, subject: CallId) {
    let blocks = band.rows.iter().flat_map(|(_, blocks)| blocks);
    let shadows: Vec<_> = blocks.filter_map(|block| block.shadow()).collect();
    let top = shadows.iter().map(|shadow| *shadow.end()).max().unwrap_or(0);
    // Wide separations are checked at the edges of their shadows.
    let edges = shadows
        .iter()
        .flat_map(|shadow| [shadow.start().saturating_sub(1), *shadow.start(), *shadow.end(), shadow.end() + 1]);
    for channel in (0..=top.min(40) + 1).chain(edges) {
        let channel_of = |call| if call == subject { Some(channel) } else { now.channel(call) };
        let is_refused = collides(now, &Assignment::from_calls(now.problem(), channel_of));
        assert_eq!(shadows.iter().any(|shadow| shadow.contains(&channel)), is_refused);
        let is_barred = band.barred.iter().any(|barred| barred.contains(&channel));
        assert_eq!(is_barred, !now.problem().usable(now.problem().cell_of(subject)).contains(channel));
        assert_eq!(band.room.iter().flatten().any(|room| room.contains(&channel)), !is_refused && !is_barred);
    }
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn a_steps_last_beat_is_the_engines_state_and_no_beat_has_a_collision(timeline in runs()) {
        for playhead in playheads(&timeline) {
            prop_assert_eq!(playhead.beat.totals, playhead.shown.step().totals());
            prop_assert!(!collides(&playhead.shown, &playhead.shown.plan()));
            if playhead.is_at_rest() && playhead.attempt.is_none() {
                prop_assert_eq!(&playhead.shown.channels, &timeline.channels_at(playhead.step.index));
            }
        }
    }


}

#[test]
fn a_compression_is_told_with_the_sum_that_makes_it_gain() {
    let storyboard = snapshot("demo", 77).playhead.storyboard;
    let tops: Vec<u32> = storyboard.beats.iter().map(|beat| beat.totals.top).collect();
    assert_eq!(tops, [50, 45, 45, 47, 47]);
    assert!(storyboard.beats[3].sentence.ends_with("slides up by 2 (26 calls). The top is 45 + 2 = 47."));
}

#[test]
fn the_worked_example_is_told_with_its_numbers() {
    let told = |step: Moment| {
        let sentences: Vec<String> =
            Playhead::of(step).storyboard.beats.iter().map(|beat| beat.sentence.clone()).collect();
        sentences.join("\n") + "\n\n"
    };
    insta::assert_snapshot!(moments(&built_in("example-2", worked_example())).map(told).collect::<String>());
}

#[test]
fn going_beat_by_beat_crosses_the_ends_of_steps_both_ways() {
    let start = Playhead::of(Moment::new(built_in("demo", Options::default()), 0));
    let walk = |from: Playhead, way| {
        let next =
            move |playhead: &Playhead| Some(playhead.beside(way)).filter(|next| next.cursor() != playhead.cursor());
        std::iter::successors(Some(from), next).collect::<Vec<_>>()
    };
    let forth = walk(start, 1);
    let back = walk(forth.last().unwrap().clone(), -1);
    assert!(forth.len() > 200 && forth.iter().map(Playhead::cursor).eq(back.iter().rev().map(Playhead::cursor)));
}

#[test]
fn each_cut_costs_the_least_slide_of_its_triangles() {
    let cases = runs();
    let checks = count_checks(120, cases, |timeline| {
        let mut checks = 0;
        for playhead in playheads(&timeline) {
            let Some(trade) = &playhead.beat.trade else { continue };
            let problem = timeline.problem();
            let placed: Vec<(CallId, u32)> =
                problem.calls().filter_map(|call| Some((call, trade.channels[call.index()]?))).collect();
            for cut in trade.cuts.iter() {
                let mut slides = Vec::new();
                for &u in placed.iter().filter(|&&(_, channel)| channel == cut.channel) {
                    for &x in placed.iter().filter(|&&x| x != u && x.1 >= cut.channel) {
                        let triangle = Triangle::new(problem, trade.v, u, x);
                        let mut channels = trade.channels.to_vec();
                        triangle.apply(&mut channels);
                        let plan = Assignment::from_channels_by_call(problem, &channels);
                        let collides = collides(&playhead.shown, &plan);
                        if !collides && triangle.forbidden(problem, &trade.channels).is_none() {
                            slides.push(triangle.extra);
                        }
                    }
                }
                checks += 1;
                assert_eq!(cut.slide, slides.into_iter().min());
            }
        }
        checks
    });
    assert!(checks >= 100, "{checks}");
}

#[test]
fn the_shadows_are_the_checkers_verdict_channel_by_channel() {
    let cases = runs();
    let checks = count_checks(120, cases, |timeline| {
        let mut checks = 0;
        let base = Snapshot::of(Moment::new(timeline.clone(), 0));
        for snapshot in playheads(&timeline).map(|playhead| base.with_playhead(playhead)) {
            let picture = Scene::of(&snapshot).picture();
            if let (Picture::Lanes(band), Some(subject)) = (picture, snapshot.playhead.beat.subject) {
                checks += 1;
                assert_shadows_are_the_checkers(&snapshot.now, &band, subject.call);
            }
        }
        checks
    });
    assert!(checks >= 1000, "{checks}");
}
