//! A row of columns: the calls by degree or key, the queue, and the calls on each channel.

use super::beat::{Act, Beat};
use super::marks::{Ink, Label, Tint};
use super::snapshot::Snapshot;
use crate::model::CallId;

/// More than any painter has room for; beyond it, columns are sampled or merged.
const MOST_COLUMNS: usize = 600;

pub struct Columns {
    /// What the heights stand for.
    pub measure: &'static str,
    pub columns: Vec<Column>,
    pub greatest: u64,
    /// Each at the place of a column.
    pub labels: Vec<Label>,
}

pub struct Column {
    pub height: u64,
    /// The place that it glides from.
    pub from: f64,
    pub tint: Tint,
    pub name: String,
}

impl Columns {
    /// The calls by number or, once they are sorted, in order.
    pub fn calls(snapshot: &Snapshot, beat: &Beat) -> Self {
        let (now, keys) = (&snapshot.now, snapshot.now.timeline.keys.as_ref());
        let (problem, is_sorted) = (now.problem(), beat.act == Act::Sort);
        let stride = problem.call_count().div_ceil(MOST_COLUMNS).max(1);
        let height = |call: CallId| match keys {
            Some(keys) if beat.act == Act::Degrees => keys.degree[problem.cell_of(call).index()],
            Some(keys) => keys.key[call.index()],
            None => 1,
        };
        let column = |place: usize| {
            let call = if is_sorted { now.order().calls()[place] } else { CallId::new(place) };
            let usual = Tint::Rival((problem.cell_of(call).index() % 2) as u8);
            let tint = beat.role(call).map_or(usual, |role| role.1);
            Column {
                height: height(call),
                from: (call.index() / stride) as f64,
                tint,
                name: now.instance().call_name(call),
            }
        };
        let columns: Vec<Column> = (0..problem.call_count()).step_by(stride).map(column).collect();
        let place_of = |call: CallId| if is_sorted { now.order().position(call) } else { call.index() } / stride;
        let mut labels = Vec::from_iter(beat.subject.map(|v| Label::new(place_of(v.call) as f64, "v", Ink::Accent)));
        if is_sorted && !columns.is_empty() {
            labels
                .extend([Label::new(0, "first", Ink::Good), Label::new((columns.len() - 1) as f64, "last", Ink::Dim)]);
        }
        let measure = match keys {
            None => "the order",
            Some(_) if beat.act == Act::Degrees => "degree",
            Some(_) => "key",
        };
        Self { measure, greatest: problem.calls().map(height).max().unwrap_or(0), columns, labels }
    }

    /// How many calls each channel has.
    pub fn plan(snapshot: &Snapshot) -> Self {
        let (now, step) = (&snapshot.now, snapshot.now.step());
        let (base, peak) = now.timeline.extent().into_inner();
        let peak = (peak - base) as usize;
        let stride = (peak + 1).div_ceil(MOST_COLUMNS);
        let mut heights = vec![0; peak / stride + 1];
        now.channels
            .iter()
            .flatten()
            .for_each(|&channel| heights[channel.saturating_sub(base).min(peak as u32) as usize / stride] += 1);
        let selected = snapshot.viewpoint.channel.map(|channel| channel.saturating_sub(base) as usize / stride);
        let column = |(place, &height): (usize, &u64)| {
            let tint = if Some(place) == selected { Tint::Listed } else { Tint::Rival(0) };
            Column { height, from: place as f64, tint, name: String::new() }
        };
        let at = |channel: f64| (channel - f64::from(base)).max(0.0) / stride as f64;
        let mut labels = vec![
            Label::new(at(step.top.into()), format!("top {}", step.top), Ink::Accent),
            Label::new(at(step.score.y), format!("Y {:.2}", step.score.y), Ink::Cool),
            Label::new(0, format!("channel {base}"), Ink::Dim),
        ];
        labels.splice(..0, snapshot.viewpoint.channel.map(|it| Label::new(at(it.into()), it.to_string(), Ink::Plain)));
        let greatest = heights.iter().copied().max().unwrap_or(0);
        Self {
            measure: "calls on a channel",
            greatest,
            columns: heights.iter().enumerate().map(column).collect(),
            labels,
        }
    }
}
