//! The instance and its live numbers.

use super::{Ink, Snapshot};
use crate::model::text::counted;
use crate::model::{Score, in_figures};
use crate::timeline::Moment;

pub struct Header {
    pub name: String,
    /// What tells this run from others of its instance.
    pub traits: Vec<String>,
    /// How many cells, and how many calls.
    pub sizes: [String; 2],
    /// A lesson may hold these back.
    pub span: Option<Figure>,
    pub y: Option<Figure>,
    /// What it is called, and the total.
    pub interference: Option<(&'static str, String)>,
    /// If only one of them fits, it is the standing and not the interference.
    pub puts_standing_first: bool,
    /// The bound, and how far the plan is from it.
    pub standing: Vec<(Ink, String)>,
}

pub struct Figure {
    pub value: String,
    /// Its last change, such as "-3".
    pub change: String,
    /// That change was made in this step.
    pub is_fresh: bool,
}

impl Header {
    pub fn of(snapshot: &Snapshot) -> Self {
        let now = &snapshot.now;
        let instance = now.instance();
        let is_in_trouble = !now.faults.is_empty() || !now.unserved().is_empty();
        Self {
            name: instance.name(),
            traits: snapshot.recipe().traits(),
            sizes: [counted(instance.user_cell_count(), "cell"), counted(instance.call_count(), "call")],
            span: Some(Figure::of(now, |score| score.span.into(), 0)),
            y: Some(Figure::of(now, |score| score.y, 2)),
            interference: interference(snapshot),
            puts_standing_first: !snapshot.shows_interference() && !now.is_whole() || is_in_trouble,
            standing: standing(snapshot),
        }
    }
}

impl Figure {
    fn of(now: &Moment, measure: fn(Score) -> f64, decimals: usize) -> Self {
        let value = measure(now.step().score);
        let earlier = &now.timeline.steps()[..now.index];
        let last_different = earlier.iter().rposition(|step| measure(step.score) != value);
        let change = last_different.map(|step| format!("{:+.decimals$}", value - measure(earlier[step].score)));
        let shows_in_digits = |change: &String| change.contains(|digit: char| ('1'..='9').contains(&digit));
        let change = change.filter(shows_in_digits).unwrap_or_default();
        let step_before = now.index.checked_sub(1);
        Self { value: format!("{value:.decimals$}"), change, is_fresh: last_different == step_before }
    }
}

fn interference(snapshot: &Snapshot) -> Option<(&'static str, String)> {
    let instance = snapshot.now.instance();
    let is_wanted = snapshot.shows_interference() || instance.volunteers_interference();
    let name = if instance.estimates_interference() { "est. interference" } else { "interference" };
    is_wanted.then(|| (name, in_figures(snapshot.toll().total)))
}

fn standing(snapshot: &Snapshot) -> Vec<(Ink, String)> {
    let now = &snapshot.now;
    let is_impossible = snapshot.top_bound.is_impossible();
    if !now.faults.is_empty() {
        let violations = (Ink::Bad, counted(now.faults.len(), "violation"));
        return if is_impossible { vec![violations] } else { vec![named_bound(snapshot), violations] };
    }
    let unserved_count = now.unserved().len();
    let unserved = (Ink::Bad, format!("{unserved_count} unserved"));
    let placed = format!("placed {}/{}", now.step().placed, now.instance().call_count());
    if is_impossible {
        vec![unserved, (Ink::Dim, "  cannot all fit".to_owned())]
    } else if unserved_count > 0 {
        vec![unserved, (Ink::Dim, format!("  {placed}"))]
    } else if now.is_whole() {
        standing_of_whole_plan(snapshot)
    } else {
        vec![named_bound(snapshot), (Ink::Dim, placed)]
    }
}

fn standing_of_whole_plan(snapshot: &Snapshot) -> Vec<(Ink, String)> {
    let step = snapshot.now.step();
    let bound = snapshot.top_bound.top;
    let is_limited = snapshot.now.problem().is_limited();
    let reached = if is_limited { step.top } else { step.score.span };
    let over = reached.saturating_sub(bound);
    if over == 0 {
        vec![named_bound(snapshot), (Ink::Good, "optimal".to_owned())]
    } else if is_limited {
        vec![(Ink::Plain, format!("top {reached}")), (Ink::Dim, format!(", {over} over the bound"))]
    } else {
        vec![(Ink::Plain, format!("{over} over")), (Ink::Dim, format!(" the bound {bound}"))]
    }
}

fn named_bound(snapshot: &Snapshot) -> (Ink, String) {
    // With limits the bound is on the top, and a bare figure would be read against the span.
    let name = if snapshot.now.problem().is_limited() { "least top" } else { "bound" };
    (Ink::Dim, format!("{name} {}  ", snapshot.top_bound.top))
}
