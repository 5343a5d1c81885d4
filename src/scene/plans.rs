//! Two plans side by side: the one that the compared run ends on, and this run's.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::beat::{Act, Beat};
use super::heat::HeatScale;
use super::lanes::{Block, extent};
use super::map::Map;
use super::marks::{Ink, Label, Lighting, Tint};
use super::plan_rows::{PlanRow, PlanRows};
use super::playhead::Playhead;
use super::ruler::is_in_sight;
use super::snapshot::Snapshot;
use crate::engine::{Options, Part};
use crate::model::{Channel, Objective, Verdict};
use crate::timeline::{Moment, Recipe};

pub struct Plan {
    name: Name,
    snapshot: Snapshot,
    /// The calls on top.
    lighting: Lighting,
    /// Of its verdict.
    figure: String,
}

/// What tells one of the two runs from the other.
struct Name {
    long: String,
    short: String,
}

impl Plan {
    /// The compared one first. `None` if no run is compared.
    pub fn both(snapshot: &Snapshot) -> Option<[Self; 2]> {
        let theirs = snapshot.compared.clone()?;
        let ours = snapshot.playhead.step.clone();
        let [their_name, our_name] = names([&theirs, &ours]);
        let [their_figure, our_figure] = figures_of_both(snapshot, [&theirs, &ours]);
        let mut snapshot = snapshot.clone();
        if snapshot.shows_interference() {
            let [one, other] = [&theirs, &ours].map(|moment| HeatScale::of(&moment.toll()).hottest);
            snapshot.shared_heat_scale = Some(HeatScale::up_to(one.max(other)));
        }
        Some([Self::of(&snapshot, theirs, their_name, their_figure), Self::of(&snapshot, ours, our_name, our_figure)])
    }

    fn of(snapshot: &Snapshot, moment: Arc<Moment>, name: Name, figure: String) -> Self {
        let top = moment.step().top;
        let on_top = moment.problem().calls().filter(|&call| moment.channel(call) == Some(top));
        let lighting = Lighting { calls: on_top.collect(), ..Lighting::default() };
        let beat = Beat::still(Act::Plan, String::new(), moment.step().totals());
        let playhead = Playhead::aside(moment.clone(), moment, String::new(), beat, Vec::new());
        Self { name, snapshot: Snapshot { compared: None, ..snapshot.with_playhead(playhead) }, lighting, figure }
    }

    pub fn map(&self) -> Map<'_> {
        let title = format!("{} · {}", self.name.long, self.figure);
        Map::new(&self.snapshot, &self.snapshot.playhead.beat, &self.lighting).titled(title)
    }

    /// A block for each channel in use, with the names of the cells that hold it.
    fn plan_row(&self, anchors: &[Channel], unit: u32) -> PlanRow {
        let now = &self.snapshot.now;
        let top = now.step().top;
        let placed = || now.problem().calls().filter_map(|call| Some((call, now.channel(call)?)));
        let channels: BTreeSet<Channel> = placed().map(|(_, channel)| channel).collect();
        let mut blocks = Vec::new();
        for channel in channels.into_iter().filter(|&channel| is_in_sight(channel, anchors, unit)) {
            let tint = if channel == top { Tint::Listed } else { Tint::Rival(0) };
            blocks.push(Block::plain(channel, 0, tint));
        }
        Block::name_all(&mut blocks, now, placed());
        PlanRow { dotted_to: Some(top), blocks, ..PlanRow::named(&self.name.short) }
    }

    fn labels(&self, shows_y: bool) -> PlanRow {
        let step = self.snapshot.now.step();
        let mut labels = vec![Label::new(step.top, format!("top {}", step.top), Ink::Accent)];
        if shows_y {
            labels.push(Label::new(step.score.y, format!("Y {:.2}", step.score.y), Ink::Cool));
        }
        PlanRow::of_labels(labels)
    }
}

/// The figures of two verdicts under one objective, so that they can be set against each other. A plan that is not
/// whole and valid has its span beside what keeps that from counting.
pub fn figures_of_both(snapshot: &Snapshot, moments: [&Moment; 2]) -> [String; 2] {
    let objectives = moments.map(|moment| moment.timeline.recipe.objective());
    let counts_interference = objectives.contains(&Objective::Interference) || snapshot.shows_interference();
    let objective = if counts_interference { Objective::Interference } else { snapshot.bounded() };
    moments.map(|moment| match moment.verdict_under(objective, &snapshot.top_bound) {
        whole @ Verdict::Whole { .. } => whole.figure(),
        flawed => format!("span {}, {}", moment.step().score.span, flawed.figure()),
    })
}

pub fn sentence([theirs, ours]: &[Plan; 2]) -> String {
    let ending = if ours.snapshot.now.is_last() { "on" } else { "has so far" };
    let [their_y, our_y] = [theirs, ours].map(|plan| plan.snapshot.now.step().score.y);
    format!(
        "The compared run ends on {}, Y {their_y:.2}; this one {ending} {}, Y {our_y:.2}.",
        theirs.figure, ours.figure
    )
}

/// Y is marked only where the tops do not tell the two apart.
pub fn picture(plans: &[Plan; 2]) -> PlanRows {
    let tops = plans.each_ref().map(|plan| plan.snapshot.now.step().top);
    let [theirs, ours] = plans.each_ref().map(|plan| extent(&plan.snapshot.now.timeline, tops.to_vec()));
    let extent = ours.joined(&theirs);
    let mut rows = Vec::new();
    for plan in plans {
        rows.push(plan.plan_row(&tops, extent.unit));
        rows.push(plan.labels(tops[0] == tops[1]));
    }
    PlanRows { extent, rows }
}

fn names(moments: [&Moment; 2]) -> [Name; 2] {
    let recipes = moments.map(|moment| &moment.timeline.recipe);
    if let Some(part) = only_part_that_differs(recipes) {
        let part_name = if part == Part::Forced { "forced assignment".to_owned() } else { part.to_string() };
        return recipes.map(|recipe| {
            let word = if recipe.options.runs(part) { "With" } else { "Without" };
            Name { long: format!("{word} {part_name}"), short: word.to_lowercase() }
        });
    }
    let traits = moments.map(Moment::traits);
    [0, 1].map(|side| {
        let own: Vec<&str> =
            traits[side].iter().filter(|word| !traits[1 - side].contains(word)).map(String::as_str).collect();
        let short = own.first().copied().unwrap_or(["compared", "this run"][side]).to_owned();
        let ordering = recipes[side].options.ordering.to_string();
        let in_full = |&word: &&str| if word == ordering { format!("{word} ordering") } else { word.to_owned() };
        let words: Vec<String> = own.iter().map(in_full).collect();
        Name { long: if words.is_empty() { short.clone() } else { words.join(", ") }, short }
    })
}

fn only_part_that_differs([one, other]: [&Recipe; 2]) -> Option<Part> {
    let parts = [Part::Forced, Part::Compression, Part::Smoothing];
    let differing: Vec<Part> =
        parts.into_iter().filter(|&part| one.options.runs(part) != other.options.runs(part)).collect();
    let with_the_same_parts =
        Recipe { options: Options { skip: other.options.skip.clone(), ..one.options.clone() }, ..one.clone() };
    match differing[..] {
        [part] if one.origin.is_greedy() && with_the_same_parts == *other => Some(part),
        _ => None,
    }
}
