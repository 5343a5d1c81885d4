//! How a plan of the user's own stands beside the algorithm's and the optimum.

use std::cmp::Ordering;

use super::list::{List, Row};
use crate::model::text::padded;
use crate::scene::{Ink, Snapshot, hindsight};

pub fn list(snapshot: &Snapshot) -> List<'_> {
    let step = &snapshot.playhead.step;
    let mut rows = vec![row(&snapshot.recipe().origin.name(), step.reached().to_string(), Ink::Accent)];
    let algorithms =
        snapshot.compared.as_ref().filter(|other| other.timeline.recipe.origin.is_greedy() && other.is_whole());
    if let Some(other) = algorithms {
        rows.push(row("the greedy", other.reached().to_string(), Ink::Other));
    }
    let optimum = snapshot.hindsight.as_ref().and_then(|hindsight| hindsight.optimum());
    rows.push(row("the optimum", optimum.map_or("?".to_owned(), hindsight::limits), Ink::Good));
    let progress = if step.is_whole() {
        let is_optimal = step.verdict(&snapshot.top_bound).is_optimal();
        outcome(snapshot, is_optimal, algorithms.map(|other| step.reached().cmp(&other.reached())))
    } else {
        let is_waiting = snapshot.recipe().origin.is_by_hand() && snapshot.playhead.held().is_none();
        let advice = if is_waiting { " Press m to pick up the next." } else { "" };
        format!("{} of {} calls are placed.{advice}", step.step().placed, step.channels.len())
    };
    List::of_rows(format!("Who has the lowest {}?", snapshot.bounded().name()), rows).with_intro(progress)
}

/// `standing` sets the whole plan against the algorithm's.
fn outcome(snapshot: &Snapshot, is_optimal: bool, standing: Option<Ordering>) -> String {
    if is_optimal {
        return "The plan is whole, and none is better.".to_owned();
    }
    let result = match standing {
        Some(Ordering::Less) => ", and beats the greedy",
        Some(Ordering::Equal) => ", and ties with the greedy",
        Some(Ordering::Greater) | None => "",
    };
    let advice = if snapshot.recipe().origin.is_by_hand() {
        "Click a cell to move its call, or type :hand to start again."
    } else {
        "Press d to see where it loses."
    };
    format!("The plan is whole{result}. {advice}")
}

fn row(name: &str, figure: String, ink: Ink) -> Row {
    Row { parts: vec![(Ink::Plain, padded(name, 15)), (ink, figure)], target: None }
}
