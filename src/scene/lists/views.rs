//! The lists that belong to a view: Reuse, Charts and Search.

use super::{List, Row};
use crate::model::text::padded;
use crate::model::text::{counted, spaced};
use crate::scene::{Ink, Snapshot, Target};
use crate::search::Origin;
use crate::timeline::compare::{self, Difference};

/// Every channel with the cells that hold it; moving in the list sweeps the band.
pub fn channels(snapshot: &Snapshot) -> List<'_> {
    let now = &snapshot.now;
    let (base, peak) = now.timeline.extent().into_inner();
    let row = move |index: usize| {
        let channel = base + index as u32;
        let holds = |&cell: &_| now.holder(cell, channel).is_some();
        let holders: Vec<_> = now.problem().cells().filter(holds).collect();
        let text = format!(
            "{:>3}×  {}",
            holders.len(),
            spaced(holders.iter().take(20).map(|&cell| now.instance().short_name(cell)))
        );
        Row::new(format!("{channel:>4} "), Ink::Accent, text, Some(Target::Channel(channel)))
    };
    let list = List::lazy("Channels", (peak - base) as usize + 1, row).with_heading("     used  by cells");
    List { cursor: Some(snapshot.focus_channel().saturating_sub(base) as usize), follows_cursor: true, ..list }
}

pub fn comparison(snapshot: &Snapshot) -> List<'_> {
    let Some(other) = &snapshot.compared else {
        return List::words(
            "Compare",
            "Press v to lay another run over this one: seed 2, ordering weighted, clique 5 or off forced. \
             A what-if is compared with its original at once.",
        );
    };
    let (end, label) = (snapshot.now.at(usize::MAX), |cell| snapshot.now.instance().short_name(cell));
    let differences = compare::differences(&end, other);
    let parting = compare::parting_step(&end.timeline, &other.timeline);
    let is_original = !snapshot.recipe().edits.is_empty() && other.timeline.recipe == snapshot.recipe().without_edits();
    let intro = format!(
        "This run ends at span {}, the other ({}) at {}. Their plans differ in {} of {}, in {}.",
        end.step().score.span,
        if is_original { "the original".to_owned() } else { other.timeline.recipe.traits().join(", ") },
        other.step().score.span,
        differences.iter().map(|difference| difference.only[0].len()).sum::<usize>(),
        counted(end.step().placed, "channel"),
        counted(differences.len(), "cell"),
    );
    let count = if differences.is_empty() { 1 } else { 2 + differences.len() };
    let row = move |index: usize| match (index.checked_sub(2).map(|cell| &differences[cell]), parting) {
        (None, _) if index == 1 => {
            Row::new("cell  only in this  in the other".to_owned(), Ink::Dim, String::new(), None)
        }
        (None, Some(step)) => {
            Row::new(format!("They part at step {step}"), Ink::Accent, " (enter)".to_owned(), Some(Target::Step(step)))
        }
        (None, None) => Row::new("They never part.".to_owned(), Ink::Good, String::new(), None),
        (Some(Difference { cell, only: [ours, theirs] }), _) => {
            let shown = |channels: &[u32]| {
                format!(
                    "{}{}",
                    spaced(channels.iter().take(2)),
                    if channels.len() > 2 { format!(" +{}", channels.len() - 2) } else { String::new() }
                )
            };
            let mut row =
                Row::new(padded(&label(*cell), 5) + " ", Ink::Dim, padded(&shown(ours), 13), Some(Target::Cell(*cell)));
            row.parts.push((Ink::Other, format!(" {}", shown(theirs))));
            row
        }
    };
    List::lazy("Compare", count, row).with_intro(intro)
}

pub fn findings(snapshot: &Snapshot) -> List<'_> {
    let Some(findings) = &snapshot.findings else {
        return List::words("Plans found", "The best seed of each span will be listed here, to open and step through.");
    };
    let progress = &findings.progress;
    let refined = progress.best.iter().filter(|best| best.origin != Origin::Greedy || best.unserved > 0);
    let refined = refined.map(|best| {
        Row::new(
            format!("{:>5} ", best.top),
            Ink::Good,
            match best.unserved {
                0 if best.pattern.is_some() => "      from a pattern".to_owned(),
                0 => format!("      {} plan", best.origin.name()),
                calls => format!("      {calls} unserved"),
            },
            Some(Target::RefinedPlan),
        )
    });
    let seeds = progress.by_span.iter().map(|(span, pile)| {
        Row::new(
            format!("{span:>5} "),
            Ink::Accent,
            format!("{:>4}  seed {}", pile.runs, pile.best.1),
            Some(Target::Seed(pile.best.1)),
        )
    });
    let list = List::of("Plans found", refined.chain(seeds).collect(), Row::clone)
        .with_heading(format!("{:>5} runs  best of them", snapshot.aim()));
    List { cursor: snapshot.viewpoint.row.or(Some(0)), ..list }
}
