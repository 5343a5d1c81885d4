//! The numbers that a lesson's text can quote. Each is read from the run on screen.

use crate::engine::{Event, Keys, Phase, Triangle};
use crate::model::text::listed;
use crate::model::{Error, Result, Score};
use crate::scene::Snapshot;

/// Gives `None` where the run on screen has no such value.
type Reader = fn(&Snapshot) -> Option<String>;

/// Each name, what it means, and how to read it.
pub const VALUES: [(&str, &str, Reader); 38] = [
    ("cells", "the number of cells", |snapshot| shown(snapshot.now.problem().cell_count())),
    ("calls", "the number of calls", |snapshot| shown(snapshot.now.problem().call_count())),
    ("seed", "the seed", |snapshot| shown(snapshot.recipe().options.seed)),
    ("span", "the span now", |snapshot| shown(snapshot.now.step().score.span)),
    ("y", "Y now", |snapshot| shown_y(snapshot.now.step().score)),
    ("top", "the highest channel now", |snapshot| shown(snapshot.now.step().top)),
    ("top_before", "the highest channel one step earlier", top_before),
    ("span_assigned", "the span at the end of assignment", |snapshot| span_after(snapshot, Phase::Assignment)),
    ("y_compressed", "Y at the end of compression", |snapshot| shown_y(score_after(snapshot, Phase::Compression)?)),
    ("bound", "the bound by widths, which needs no search", |snapshot| shown(snapshot.bound.span)),
    ("gap", "the span now minus that bound", gap),
    ("cell", "the selected cell, or that of this step", cell_label),
    ("demand", "its demand", demand),
    ("own_gap", "the separation inside it", own_gap),
    ("degree", "the degree of its calls", degree),
    ("mean_place", "the mean place of its calls in the order, from 1", mean_place),
    ("dmax", "the greatest degree", |snapshot| shown(keys(snapshot)?.max_degree)),
    ("room", "the new calls that would fit under the top, each cell counted alone", room),
    ("cells_with_room", "the cells in which one would", cells_with_room),
    ("call", "the selected call, or that of this step", call_name),
    ("channel", "its channel", channel),
    ("from", "its channel before this step", channel_before),
    ("moved", "the calls that this step moved", |snapshot| shown(snapshot.now.moves().len())),
    ("tried", "the swaps that this step tried", swaps_tried),
    ("u", "the fixed call of this compression", |snapshot| player_name(snapshot, 'u')),
    ("x", "the third call of this compression, or the rival in this swap", |snapshot| player_name(snapshot, 'x')),
    ("u_channel", "the channel of u", |snapshot| shown(triangle(snapshot)?.u_channel)),
    ("aim", "the channel that v aims for in this compression", |snapshot| shown(triangle(snapshot)?.p)),
    ("x_channel", "the channel of x now", channel_of_x),
    ("draw", "the r that the call drew", draw),
    ("key", "its key", key),
    ("extra", "how far the calls slide in this compression", |snapshot| shown(triangle(snapshot)?.extra)),
    ("final_span", "the span at the end of the run", |snapshot| span_after(snapshot, Phase::Smoothing)),
    ("other_span", "the final span of the compared run", |snapshot| shown(compared_score(snapshot)?.span)),
    ("other_y", "its final Y", |snapshot| shown_y(compared_score(snapshot)?)),
    ("best_span", "the best span that the search has found", |snapshot| {
        shown(snapshot.findings.as_ref()?.progress.best.as_ref()?.score.span)
    }),
    ("seeds_searched", "the seeds that the search ran", seeds_searched),
    ("best_seed_span", "the best span among them", best_seed_span),
];

/// `text` with each `{name}` replaced. `{{` stands for a brace.
pub fn fill(snapshot: &Snapshot, text: &str) -> Result<String> {
    let mut filled = String::new();
    let mut rest = text;
    while let Some((before_brace, after_brace)) = rest.split_once('{') {
        filled += before_brace;
        if let Some(after_second_brace) = after_brace.strip_prefix('{') {
            filled.push('{');
            rest = after_second_brace;
        } else if let Some((name, after_name)) = after_brace.split_once('}') {
            filled += &value_of(snapshot, name)?;
            rest = after_name;
        } else {
            return Err(Error::new("a `{` is never closed", "Write `{{` for a brace"));
        }
    }
    Ok(filled + rest)
}

fn value_of(snapshot: &Snapshot, name: &str) -> Result<String> {
    let Some((_, meaning, read)) = VALUES.iter().find(|(known, ..)| *known == name) else {
        return Err(Error::new(format!("`{{{name}}}` names no value"), "See the list in docs/teaching.md"));
    };
    read(snapshot).ok_or_else(|| {
        Error::new(format!("`{{{name}}}`, {meaning}, has no value on this page"), "Go to a step that has one")
    })
}

fn shown(value: impl ToString) -> Option<String> {
    Some(value.to_string())
}

fn shown_y(score: Score) -> Option<String> {
    Some(format!("{:.2}", score.y))
}

fn top_before(snapshot: &Snapshot) -> Option<String> {
    let step_before = snapshot.now.index.checked_sub(1)?;
    shown(snapshot.now.timeline.steps()[step_before].top)
}

fn score_after(snapshot: &Snapshot, phase: Phase) -> Option<Score> {
    let scores = snapshot.now.timeline.scores_by_phase(usize::MAX);
    let (_, score) = scores.into_iter().find(|&(ended, _)| ended == phase)?;
    Some(score)
}

fn span_after(snapshot: &Snapshot, phase: Phase) -> Option<String> {
    shown(score_after(snapshot, phase)?.span)
}

fn gap(snapshot: &Snapshot) -> Option<String> {
    let span = snapshot.now.step().score.span;
    shown(span.checked_sub(snapshot.bound.span)?)
}

fn cell_label(snapshot: &Snapshot) -> Option<String> {
    let cell = snapshot.focus_cell()?;
    Some(snapshot.now.instance().label_of(cell))
}

fn demand(snapshot: &Snapshot) -> Option<String> {
    let cell = snapshot.focus_cell()?;
    shown(snapshot.now.problem().demand(cell))
}

fn own_gap(snapshot: &Snapshot) -> Option<String> {
    let cell = snapshot.focus_cell()?;
    shown(snapshot.now.problem().separation(cell, cell))
}

fn keys(snapshot: &Snapshot) -> Option<&Keys> {
    snapshot.now.timeline.keys.as_ref()
}

fn degree(snapshot: &Snapshot) -> Option<String> {
    let cell = snapshot.focus_cell()?;
    shown(keys(snapshot)?.degree[cell.index()])
}

fn draw(snapshot: &Snapshot) -> Option<String> {
    let call = snapshot.focus_call()?;
    shown(keys(snapshot)?.draw[call.index()])
}

fn key(snapshot: &Snapshot) -> Option<String> {
    let call = snapshot.focus_call()?;
    shown(keys(snapshot)?.key[call.index()])
}

/// Rounded to the nearest place.
fn mean_place(snapshot: &Snapshot) -> Option<String> {
    let calls = snapshot.now.problem().calls_of(snapshot.focus_cell()?);
    let count = calls.len();
    let total: usize = calls.map(|call| snapshot.now.order().position(call) + 1).sum();
    shown((total + count / 2).checked_div(count)?)
}

fn room(snapshot: &Snapshot) -> Option<String> {
    let now = &snapshot.now;
    let total: u64 = now.problem().cells().map(|cell| u64::from(now.room(cell))).sum();
    shown(total)
}

fn cells_with_room(snapshot: &Snapshot) -> Option<String> {
    let now = &snapshot.now;
    let cells = now.problem().cells().filter(|&cell| now.room(cell) > 0);
    let names: Vec<String> = cells.map(|cell| now.instance().label_of(cell)).collect();
    Some(if names.is_empty() { "none".to_owned() } else { listed(&names) })
}

fn call_name(snapshot: &Snapshot) -> Option<String> {
    let call = snapshot.focus_call()?;
    Some(snapshot.now.instance().call_name(call))
}

fn channel(snapshot: &Snapshot) -> Option<String> {
    let call = snapshot.focus_call()?;
    shown(snapshot.now.channel(call)?)
}

fn channel_before(snapshot: &Snapshot) -> Option<String> {
    let call = snapshot.focus_call()?;
    shown(snapshot.now.move_of(call)?.from?)
}

fn swaps_tried(snapshot: &Snapshot) -> Option<String> {
    match snapshot.now.event() {
        Event::Swap { tried, .. } | Event::SwapsFailed { tried, .. } => shown(tried),
        _ => None,
    }
}

/// The call that has `letter` in this beat, or else in this step.
fn player_name(snapshot: &Snapshot, letter: char) -> Option<String> {
    let mut players = snapshot.playhead.beat.cast.clone();
    players.extend(snapshot.now.cast());
    let player = players.iter().find(|player| player.letter == letter)?;
    Some(snapshot.now.instance().call_name(player.call))
}

fn channel_of_x(snapshot: &Snapshot) -> Option<String> {
    let x = snapshot.playhead.beat.cast.iter().find(|player| player.letter == 'x')?;
    shown(snapshot.now.channel(x.call)?)
}

fn triangle(snapshot: &Snapshot) -> Option<&Triangle> {
    match snapshot.now.event() {
        Event::Compress { triangles, .. } => triangles.first(),
        _ => None,
    }
}

fn compared_score(snapshot: &Snapshot) -> Option<Score> {
    Some(snapshot.compared.as_ref()?.step().score)
}

fn seeds_searched(snapshot: &Snapshot) -> Option<String> {
    shown(snapshot.findings.as_ref()?.progress.runs)
}

fn best_seed_span(snapshot: &Snapshot) -> Option<String> {
    let progress = &snapshot.findings.as_ref()?.progress;
    shown(progress.by_top.keys().next()?)
}
