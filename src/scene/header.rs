//! The instance and its live numbers.

use super::{Ink, Snapshot};
use crate::model::Score;
use crate::model::text::counted;

pub struct Header {
    pub name: String,
    /// What tells this run from others of its instance.
    pub traits: Vec<String>,
    pub sizes: [String; 2],
    pub span: Figure,
    pub y: Figure,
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
        let (now, bound) = (&snapshot.now, snapshot.top_bound.top);
        let (instance, step) = (now.instance(), now.step());
        let figure = |measure: fn(Score) -> f64, decimals: usize| {
            let (value, earlier) = (measure(step.score), &now.timeline.steps()[..now.index]);
            let last_other = earlier.iter().rposition(|step| measure(step.score) != value);
            let change = last_other.map_or(String::new(), |other| {
                let difference = value - measure(earlier[other].score);
                format!("{difference:+.decimals$}")
            });
            Figure { value: format!("{value:.decimals$}"), change, is_fresh: last_other == now.index.checked_sub(1) }
        };
        let (is_limited, unserved) = (now.problem().is_limited(), now.unserved().len());
        // With limits the bound is on the top, and a bare figure would be read against the span.
        let label = if is_limited { "least top" } else { "bound" };
        let with_bound = |ink, text| vec![(Ink::Dim, format!("{label} {bound}  ")), (ink, text)];
        let reached = if is_limited { step.top } else { step.score.span };
        let standing = match (now.faults.len(), reached.saturating_sub(bound)) {
            (0, _) if snapshot.top_bound.is_impossible() => {
                vec![(Ink::Bad, format!("{unserved} unserved")), (Ink::Dim, "  cannot all fit".to_owned())]
            }
            (0, _) if unserved > 0 => {
                vec![
                    (Ink::Bad, format!("{unserved} unserved")),
                    (Ink::Dim, format!("  placed {}/{}", step.placed, instance.call_count())),
                ]
            }
            (0, over @ 1..) if now.is_whole() && is_limited => {
                vec![(Ink::Plain, format!("top {reached}")), (Ink::Dim, format!(", {over} over the bound"))]
            }
            (faults @ 1.., _) if snapshot.top_bound.is_impossible() => vec![(Ink::Bad, counted(faults, "violation"))],
            (0, 0) if now.is_whole() => with_bound(Ink::Good, "optimal".to_owned()),
            (0, over) if now.is_whole() => {
                vec![(Ink::Plain, format!("{over} over")), (Ink::Dim, format!(" the bound {bound}"))]
            }
            (0, _) => with_bound(Ink::Dim, format!("placed {}/{}", step.placed, instance.call_count())),
            (faults, _) => with_bound(Ink::Bad, counted(faults, "violation")),
        };
        Self {
            name: instance.name(),
            traits: snapshot.recipe().traits(),
            sizes: [counted(instance.cell_count(), "cell"), counted(instance.call_count(), "call")],
            span: figure(|score| score.span.into(), 0),
            y: figure(|score| score.y, 2),
            standing,
        }
    }
}
