//! The instance and its live numbers.

use super::{Ink, Snapshot};
use crate::model::text::counted;
use crate::model::{Objective, Score, Verdict, in_figures};
use crate::timeline::{Moment, Timeline};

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
    /// What this step has changed, such as "-3".
    pub change: String,
}

impl Header {
    /// Its figures as words, in the order in which the terminal has them.
    pub fn figures(&self) -> Vec<(Ink, String)> {
        let mut figures = Vec::new();
        figures.extend(self.span.as_ref().map(|span| (Ink::Accent, span.named("span"))));
        figures.extend(self.y.as_ref().map(|y| (Ink::Cool, y.named("Y"))));
        figures.extend(self.interference.as_ref().map(|(name, total)| (Ink::Plain, format!("{name} {total}"))));
        if let Some((ink, _)) = self.standing.first() {
            let standing: String = self.standing.iter().map(|(_, text)| text.as_str()).collect();
            figures.push((*ink, standing));
        }
        figures
    }

    pub fn of(snapshot: &Snapshot) -> Self {
        let now = judged_moment(snapshot);
        let instance = now.instance();
        let verdict = now.verdict(&snapshot.top_bound);
        let [span, y] = Figure::span_and_y(&now.timeline, now.index, now.step().score);
        let is_in_trouble = !now.faults.is_empty() || !now.turned_away().is_empty();
        let counts_interference = snapshot.shows_interference() || verdict.is_whole();
        Self {
            name: instance.name(),
            traits: now.traits(),
            sizes: [counted(instance.user_cell_count(), "cell"), counted(instance.call_count(), "call")],
            span: Some(span),
            y: (!snapshot.recipe().is_plan()).then_some(y),
            interference: interference(snapshot, now),
            puts_standing_first: is_in_trouble || !counts_interference,
            standing: standing(snapshot, now, verdict),
        }
    }
}

/// A new call that has only just been picked up is no part of the plan. It counts once the user slides it, or if
/// a lesson has put it there.
fn judged_moment(snapshot: &Snapshot) -> &Moment {
    let step = &snapshot.playhead.step;
    let Some(call) = snapshot.playhead.held() else { return &snapshot.now };
    let has_not_slid = snapshot.now.channel(call) == Some(step.problem().lowest_usable());
    if step.channel(call).is_none() && has_not_slid && !snapshot.in_lesson { step } else { &snapshot.now }
}

impl Figure {
    /// "span 12 -1".
    pub fn named(&self, name: &str) -> String {
        format!("{name} {} {}", self.value, self.change).trim_end().to_owned()
    }

    /// `score` is that of a beat of step `index`.
    pub fn span_and_y(timeline: &Timeline, index: usize, score: Score) -> [Self; 2] {
        let before = timeline.steps()[..index].last().map(|step| step.score);
        let span = Self::of(score.span.into(), before.map(|before| before.span.into()), 0);
        [span, Self::of(score.y, before.map(|before| before.y), 2)]
    }

    fn of(value: f64, before: Option<f64>, decimals: usize) -> Self {
        let change = before.map(|before| format!("{:+.decimals$}", value - before));
        let shows_in_digits = |change: &String| change.contains(|digit: char| ('1'..='9').contains(&digit));
        let change = change.filter(shows_in_digits).unwrap_or_default();

        Self { value: format!("{value:.decimals$}"), change }
    }
}

fn interference(snapshot: &Snapshot, now: &Moment) -> Option<(&'static str, String)> {
    let instance = now.instance();
    let is_what_counts = snapshot.recipe().objective() == Objective::Interference;
    let is_wanted = is_what_counts || snapshot.shows_interference() || instance.volunteers_interference();
    let name = if instance.estimates_interference() {
        "est. interference"
    } else if instance.has_measured_interference() {
        "meas. interference"
    } else {
        "interference"
    };
    (is_wanted && now.step().placed > 0).then(|| (name, in_figures(now.toll().total)))
}

fn standing(snapshot: &Snapshot, now: &Moment, verdict: Verdict) -> Vec<(Ink, String)> {
    let is_under_way = !now.is_last() && snapshot.recipe().origin.plan().is_none();
    let proven = verdict.standing();
    match verdict {
        Verdict::Broken { .. } => vec![(Ink::Bad, verdict.figure())],
        Verdict::Partial { .. } if is_under_way => progress(snapshot, now),
        Verdict::Partial { .. } => {
            let ink = if snapshot.recipe().origin.is_by_hand() { Ink::Dim } else { Ink::Bad };
            let mut parts = vec![(ink, verdict.figure())];
            parts.extend(proven.map(|proven| (Ink::Dim, format!(", {proven}"))));
            parts
        }
        Verdict::Whole { value, .. } => {
            // The span and the interference have places of their own.
            let mut parts = Vec::new();
            if value.objective() == Objective::Top {
                parts.push((Ink::Plain, verdict.figure() + ", "));
            }
            let ink = if verdict.is_optimal() { Ink::Good } else { Ink::Dim };
            parts.extend(proven.map(|proven| (ink, proven)));
            parts
        }
    }
}

/// While calls are still being placed.
fn progress(snapshot: &Snapshot, now: &Moment) -> Vec<(Ink, String)> {
    let placed = (Ink::Dim, format!("placed {}/{}", now.step().placed, now.instance().call_count()));
    let turned_away = now.turned_away().len();
    let first = match snapshot.top_bound.least_top() {
        _ if turned_away > 0 => (Ink::Bad, format!("{turned_away} unserved  ")),
        None => (Ink::Dim, "cannot all fit  ".to_owned()),
        // A bare figure would be read against the span.
        Some(bound) if snapshot.bounded() == Objective::Top => (Ink::Dim, format!("least top {bound}  ")),
        Some(bound) => (Ink::Dim, format!("bound {bound}  ")),
    };
    vec![first, placed]
}
