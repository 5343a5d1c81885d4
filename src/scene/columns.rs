//! A row of columns: the calls by degree or key, the queue, and the calls on each channel.

use super::beat::{Act, Beat};
use super::marks::{Ink, Label, Tint};
use super::snapshot::Snapshot;
use crate::engine::Ordering;
use crate::model::{CallId, Channel};
use crate::timeline::Moment;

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
        let now = &snapshot.now;
        let call_count = now.problem().call_count();
        let lineup = Lineup { now, beat, stride: call_count.div_ceil(MOST_COLUMNS).max(1) };
        let columns: Vec<Column> = (0..call_count).step_by(lineup.stride).map(|place| lineup.column(place)).collect();
        Self {
            measure: lineup.measure(),
            greatest: now.problem().calls().map(|call| lineup.height(call)).max().unwrap_or(0),
            labels: lineup.labels(columns.len()),
            columns,
        }
    }

    /// How many calls each channel has.
    pub fn plan(snapshot: &Snapshot) -> Self {
        let now = &snapshot.now;
        let bins = Bins::of(now);
        let mut heights = vec![0; bins.place_of(bins.peak) + 1];
        for &channel in now.channels.iter().flatten() {
            heights[bins.place_of(channel.min(bins.peak))] += 1;
        }
        let selected = snapshot.viewpoint.channel.map(|channel| bins.place_of(channel));
        let mut columns = Vec::with_capacity(heights.len());
        for (place, &height) in heights.iter().enumerate() {
            let tint = if Some(place) == selected { Tint::Listed } else { Tint::Rival(0) };
            columns.push(Column { height, from: place as f64, tint, name: String::new() });
        }
        let greatest = heights.iter().copied().max().unwrap_or(0);
        Self { measure: "calls on a channel", greatest, columns, labels: bins.labels(snapshot) }
    }
}

/// The calls side by side, as a beat of the ordering shows them.
struct Lineup<'a> {
    now: &'a Moment,
    beat: &'a Beat,
    /// One call in so many has a column.
    stride: usize,
}

impl Lineup<'_> {
    fn is_sorted(&self) -> bool {
        self.beat.act == Act::Sort
    }

    fn measure(&self) -> &'static str {
        match self.now.timeline.keys {
            Some(_) if self.beat.act == Act::Degrees => "degree",
            Some(_) if self.now.timeline.recipe.options.ordering == Ordering::Degree => "degree",
            Some(_) => "key",
            None => "the order",
        }
    }

    fn height(&self, call: CallId) -> u64 {
        match &self.now.timeline.keys {
            Some(keys) if self.beat.act == Act::Degrees => keys.degree[self.now.problem().cell_of(call).index()],
            Some(keys) => keys.key[call.index()],
            None => 1,
        }
    }

    /// `place` counts all calls, also those without a column.
    fn column(&self, place: usize) -> Column {
        let call = if self.is_sorted() { self.now.order().calls()[place] } else { CallId::new(place) };
        // Two tints take turns, so that one cell's calls stand apart from the next's.
        let stripe = Tint::Rival((self.now.problem().cell_of(call).index() % 2) as u8);
        Column {
            height: self.height(call),
            from: (call.index() / self.stride) as f64,
            tint: self.beat.role(call).map_or(stripe, |role| role.tint),
            name: self.now.instance().call_name(call),
        }
    }

    fn labels(&self, column_count: usize) -> Vec<Label> {
        let mut labels = Vec::new();
        if let Some(v) = self.beat.subject {
            let place = if self.is_sorted() { self.now.order().position(v.call) } else { v.call.index() };
            labels.push(Label::new((place / self.stride) as f64, "v", Ink::Accent));
        }
        if self.is_sorted() && column_count > 0 {
            labels.push(Label::new(0, "first", Ink::Good));
            labels.push(Label::new((column_count - 1) as f64, "last", Ink::Dim));
        }
        labels
    }
}

/// The channels of a run, so many to a column.
struct Bins {
    base: Channel,
    peak: Channel,
    channels_each: usize,
}

impl Bins {
    fn of(now: &Moment) -> Self {
        let (base, peak) = now.timeline.extent().into_inner();
        let channel_count = (peak - base) as usize + 1;
        Self { base, peak, channels_each: channel_count.div_ceil(MOST_COLUMNS) }
    }

    fn place_of(&self, channel: Channel) -> usize {
        channel.saturating_sub(self.base) as usize / self.channels_each
    }

    fn labels(&self, snapshot: &Snapshot) -> Vec<Label> {
        let step = snapshot.now.step();
        let mut labels = Vec::new();
        if let Some(selected) = snapshot.viewpoint.channel {
            labels.push(self.label(selected.into(), selected.to_string(), Ink::Plain));
        }
        labels.push(self.label(step.top.into(), format!("top {}", step.top), Ink::Accent));
        labels.push(self.label(step.score.y, format!("Y {:.2}", step.score.y), Ink::Cool));
        labels.push(Label::new(0, format!("channel {}", self.base), Ink::Dim));
        labels
    }

    fn label(&self, channel: f64, text: String, ink: Ink) -> Label {
        let place = (channel - f64::from(self.base)).max(0.0) / self.channels_each as f64;
        Label::new(place, text, ink)
    }
}
