//! The numbers that a lesson's text can quote. Each is read from the run on screen.

use crate::engine::{Event, Phase, Triangle};
use crate::model::{Error, Result, Score};
use crate::scene::Snapshot;

type Value = fn(&Snapshot) -> Option<String>;

fn shown(value: impl ToString) -> Option<String> {
    Some(value.to_string())
}

/// Each name, what it means, and how to read it.
pub const VALUES: [(&str, &str, Value); 36] = [
    ("cells", "the number of cells", |s| shown(s.now.problem().cell_count())),
    ("calls", "the number of calls", |s| shown(s.now.problem().call_count())),
    ("seed", "the seed", |s| shown(s.now.timeline.recipe.options.seed)),
    ("span", "the span now", |s| shown(s.now.step().score.span)),
    ("y", "Y now", |s| shown(format!("{:.2}", s.now.step().score.y))),
    ("top", "the highest channel now", |s| shown(s.now.step().top)),
    ("top_before", "the highest channel one step earlier", |s| {
        shown(s.now.timeline.steps()[s.now.index.checked_sub(1)?].top)
    }),
    ("span_assigned", "the span at the end of assignment", |s| shown(after(s, Phase::Assignment)?.span)),
    ("y_compressed", "Y at the end of compression", |s| shown(format!("{:.2}", after(s, Phase::Compression)?.y))),
    ("bound", "the lower bound", |s| shown(s.bound.span)),
    ("gap", "the span now minus the bound", |s| shown(s.now.step().score.span.checked_sub(s.bound.span)?)),
    ("cell", "the selected cell, or that of this step", |s| shown(s.now.instance().label(s.focus_cell()?))),
    ("demand", "its demand", |s| shown(s.now.problem().demand(s.focus_cell()?))),
    ("own_gap", "the separation inside it", |s| shown(s.now.problem().separation(s.focus_cell()?, s.focus_cell()?))),
    ("degree", "the degree of its calls", |s| shown(s.now.timeline.keys.as_ref()?.degree[s.focus_cell()?.index()])),
    ("mean_place", "the mean place of its calls in the order, from 1", |s| mean_place(s)),
    ("dmax", "the greatest degree", |s| shown(s.now.timeline.keys.as_ref()?.max_degree)),
    ("room", "the new calls that would fit under the top, each cell counted alone", |s| {
        shown(s.now.problem().cells().map(|cell| u64::from(s.now.room(cell))).sum::<u64>())
    }),
    ("call", "the selected call, or that of this step", |s| shown(s.now.instance().call_name(s.focus_call()?))),
    ("channel", "its channel", |s| shown(s.now.channel(s.focus_call()?)?)),
    ("from", "its channel before this step", |s| shown(s.now.move_of(s.focus_call()?)?.from?)),
    ("moved", "the calls that this step moved", |s| shown(s.now.moves().len())),
    ("tried", "the swaps that this step tried", |s| match s.now.event() {
        Event::Swap { tried, .. } | Event::SwapsFailed { tried, .. } => shown(tried),
        _ => None,
    }),
    ("u", "the fixed call of this compression", |s| playing(s, "u")),
    ("x", "the third call of this compression, or the rival in this swap", |s| playing(s, "x")),
    ("u_channel", "the channel of u", |s| shown(triangle(s)?.floor)),
    ("aim", "the channel that v aims for in this compression", |s| shown(triangle(s)?.p)),
    ("x_channel", "the channel of x now", |s| {
        shown(s.now.channel(s.playhead.beat.cast.iter().find(|part| part.0 == "x")?.1)?)
    }),
    ("draw", "the r that the call drew", |s| shown(s.now.timeline.keys.as_ref()?.draw[s.focus_call()?.index()])),
    ("key", "its key", |s| shown(s.now.timeline.keys.as_ref()?.key[s.focus_call()?.index()])),
    ("extra", "how far the band slides in this compression", |s| shown(triangle(s)?.extra)),
    ("final_span", "the span at the end of the run", |s| shown(after(s, Phase::Smoothing)?.span)),
    ("other_span", "the final span of the compared run", |s| shown(s.compared.as_ref()?.step().score.span)),
    ("other_y", "its final Y", |s| shown(format!("{:.2}", s.compared.as_ref()?.step().score.y))),
    ("seeds_searched", "the seeds that the search ran", |s| shown(s.findings.as_ref()?.progress.runs)),
    ("best_seed_span", "the best span among them", |s| shown(s.findings.as_ref()?.progress.by_span.keys().next()?)),
];

/// `text` with each `{name}` replaced. `{{` stands for a brace.
pub fn fill(snapshot: &Snapshot, text: &str) -> Result<String> {
    let (mut filled, mut rest) = (String::new(), text);
    while let Some((before, after)) = rest.split_once('{') {
        filled += before;
        if let Some(after) = after.strip_prefix('{') {
            (filled, rest) = (filled + "{", after);
            continue;
        }
        let (name, after) =
            after.split_once('}').ok_or_else(|| Error::new("a `{` is never closed", "Write `{{` for a brace"))?;
        let Some((_, meaning, value)) = VALUES.iter().find(|(known, ..)| *known == name) else {
            return Err(Error::new(format!("`{{{name}}}` names no value"), "See the list in docs/teaching.md"));
        };
        let missing =
            || Error::new(format!("`{{{name}}}`, {meaning}, has no value on this page"), "Go to a step that has one");
        (filled, rest) = (filled + &value(snapshot).ok_or_else(missing)?, after);
    }
    Ok(filled + rest)
}

fn after(snapshot: &Snapshot, phase: Phase) -> Option<Score> {
    let scores = snapshot.now.timeline.scores_by_phase(usize::MAX);
    scores.into_iter().find_map(|(ended, score)| (ended == phase).then_some(score))
}

fn mean_place(snapshot: &Snapshot) -> Option<String> {
    let calls = snapshot.now.problem().calls_of(snapshot.focus_cell()?);
    let total: usize = calls.clone().map(|call| snapshot.now.order().position(call) + 1).sum();
    shown((total + calls.len() / 2).checked_div(calls.len())?)
}

fn playing(snapshot: &Snapshot, letter: &str) -> Option<String> {
    snapshot
        .playhead
        .beat
        .cast
        .iter()
        .copied()
        .chain(snapshot.now.cast())
        .find(|&(part, _)| part == letter)
        .map(|(_, call)| snapshot.now.instance().call_name(call))
}

fn triangle(snapshot: &Snapshot) -> Option<&Triangle> {
    match snapshot.now.event() {
        Event::Compress { triangles, .. } => triangles.first(),
        _ => None,
    }
}
