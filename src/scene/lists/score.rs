//! How a plan of the user's own stands beside the algorithm's and the optimum.

use super::list::{List, Row};
use crate::model::Channel;
use crate::scene::{Ink, Snapshot, hindsight};
use crate::timeline::Moment;

pub fn list(snapshot: &Snapshot) -> List<'_> {
    let step = &snapshot.playhead.step;
    let mut rows = vec![row("your plan", reached(step).to_string(), Ink::Accent)];
    if let Some(other) =
        snapshot.compared.as_ref().filter(|other| !other.timeline.recipe.is_given() && other.is_whole())
    {
        rows.push(row("the algorithm", reached(other).to_string(), Ink::Other));
    }
    let optimum = snapshot.outlook.as_ref().and_then(|outlook| outlook.optimum());
    rows.push(row("the optimum", optimum.map_or("?".to_owned(), hindsight::limits), Ink::Good));
    let progress = if step.is_whole() {
        "Your plan is whole.".to_owned()
    } else {
        format!("{} of {} calls are placed.", step.step().placed, step.channels.len())
    };
    List::of_rows(format!("Who has the lowest {}?", snapshot.aim()), rows).with_intro(progress)
}

fn reached(moment: &Moment) -> Channel {
    if moment.problem().is_limited() { moment.step().top } else { moment.step().score.span }
}

fn row(name: &str, figure: String, ink: Ink) -> Row {
    Row { parts: vec![(Ink::Plain, format!("{name:<15}")), (ink, figure)], target: None }
}
