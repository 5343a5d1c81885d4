//! The list of the Charts view: how this run differs from the one that is laid over it.

use super::list::{List, Row};
use crate::model::text::{counted, padded, spaced};
use crate::model::{Channel, Instance};
use crate::scene::plans::figures_of_both;
use crate::scene::{Ink, Snapshot, Target};
use crate::timeline::compare::{self, Difference};
use crate::timeline::{Moment, Recipe};

/// How many of a cell's differing channels are named.
const CHANNELS_NAMED: usize = 2;

pub fn list(snapshot: &Snapshot) -> List<'_> {
    let Some(other) = &snapshot.compared else {
        return List::words(
            "Compare",
            "Press v to lay another run over this one: seed 2, ordering weighted, clique 5 or off forced. \
             A what-if is compared with its original at once.",
        );
    };
    let end = snapshot.now.at(usize::MAX);
    let differences = compare::differences(&end, other);
    let intro = summary(snapshot, &end, other, &differences);

    let mut first_rows = vec![parting_row(compare::parting_step(&end.timeline, &other.timeline))];
    if !differences.is_empty() {
        first_rows.push(Row::new("cell  only in this  in the other".to_owned(), Ink::Dim, String::new()));
    }
    let count = first_rows.len() + differences.len();
    let row = move |index: usize| match first_rows.get(index) {
        Some(row) => row.clone(),
        None => difference_row(snapshot.now.instance(), &differences[index - first_rows.len()]),
    };
    List::lazy("Compare", count, row).with_intro(intro)
}

fn summary(snapshot: &Snapshot, ours: &Moment, theirs: &Moment, differences: &[Difference]) -> String {
    let [our_figure, their_figure] = figures_of_both(snapshot, [ours, theirs]);
    let their_name = name_of_other(&ours.timeline.recipe, theirs);
    let differing: usize = differences.iter().map(|difference| difference.only_ours.len()).sum();
    let channels = counted(ours.step().placed, "channel");
    let cells = counted(differences.len(), "cell");
    format!(
        "This run ends at {our_figure}, against {their_figure} for the other ({their_name}). Their plans differ in \
         {differing} of {channels}, in {cells}."
    )
}

fn name_of_other(ours: &Recipe, theirs: &Moment) -> String {
    let is_original = !ours.edits.is_empty() && theirs.timeline.recipe == ours.without_edits();
    if is_original { "the original".to_owned() } else { theirs.name() }
}

fn parting_row(parting_step: Option<usize>) -> Row {
    let Some(step) = parting_step else {
        return Row::new("They never part.".to_owned(), Ink::Good, String::new());
    };
    Row::new(format!("They part at step {step}"), Ink::Accent, " (enter)".to_owned()).leading_to(Target::Step(step))
}

fn difference_row(instance: &Instance, difference: &Difference) -> Row {
    let parts = vec![
        (Ink::Dim, padded(&instance.short_part_name(difference.cell), 5) + " "),
        (Ink::Plain, padded(&first_few(&difference.only_ours), 13)),
        (Ink::Other, format!(" {}", first_few(&difference.only_theirs))),
    ];
    Row { parts, target: Some(Target::Cell(difference.cell)) }
}

/// "3 8 +4".
fn first_few(channels: &[Channel]) -> String {
    let mut text = spaced(channels.iter().take(CHANNELS_NAMED));
    if channels.len() > CHANNELS_NAMED {
        text += &format!(" +{}", channels.len() - CHANNELS_NAMED);
    }
    text
}
