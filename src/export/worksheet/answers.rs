//! What belongs in each blank of the sheet, as rows of plain text.

use crate::engine::{Event, Move, Triangle};
use crate::model::text::listed;
use crate::model::{CallId, Channel};
use crate::teach::homework::cells_by_name;
use crate::timeline::tries::{Attempt, Tries, Try, Verdict};
use crate::timeline::{Moment, Timeline};

pub type Rows = Vec<Vec<String>>;

pub const DEGREE_COLUMNS: [&str; 3] = ["Cell", "The sum", "Degree"];
pub const SWAP_COLUMNS: [&str; 7] = ["v", "Top to beat", "x", "v goes to", "x goes to", "Kept?", "Why?"];
pub const TRADE_COLUMNS: [&str; 6] = ["v", "Top without v", "Gain", "v goes to", "Slide", "New top"];
pub const FALL_COLUMNS: [&str; 4] = ["Pass", "Call", "From", "To"];

pub fn degrees(start: &Moment) -> Rows {
    let problem = start.problem();
    let mut rows = Vec::new();
    for cell in cells_by_name(start.instance()) {
        let Some(call) = problem.calls_of(cell).next() else { continue };
        let mut separations: Vec<u32> = problem.rivals(call).map(|(_, separation)| separation).collect();
        separations.sort_unstable_by(|a, b| b.cmp(a));
        let terms: Vec<String> =
            separations.chunk_by(|a, b| a == b).map(|equal| format!("{} × {}", equal.len(), equal[0])).collect();
        let degree: u32 = separations.iter().sum();
        rows.push(vec![start.instance().label(cell), terms.join(" + "), degree.to_string()]);
    }
    rows
}

/// Every swap that is tried, in turn.
pub fn swaps(start: &Moment) -> Rows {
    let mut rows = Vec::new();
    for step in (0..=start.timeline.last()).map(|index| start.at(index)) {
        let Some(tries) = Tries::of(&step) else { continue };
        for tried in (0..tries.count).map_while(|index| tries.get(index)) {
            let Try { attempt: Attempt::Swap(moves), top, verdict } = tried else { break };
            let [v, x] = [moves[0], moves[1]];
            let is_kept = verdict == Verdict::Kept;
            let why = if is_kept { format!("The top falls to {top}.") } else { why_lost(v, x, tries.limit) };
            let name = |change: Move| step.instance().call_name(change.call);
            let kept = if is_kept { "yes" } else { "no" }.to_owned();
            rows.push(vec![name(v), tries.limit.to_string(), name(x), v.to.to_string(), x.to.to_string(), kept, why]);
        }
    }
    rows
}

fn why_lost(v: Move, x: Move, limit: Channel) -> String {
    if v.to >= limit {
        format!("Without x, other shadows still cover every channel under {limit}.")
    } else {
        format!("v drops, but then x finds no room under {limit}: its first is {}.", x.to)
    }
}

/// The one compression that a sheet has, with its step.
pub fn compression(timeline: &Timeline) -> Option<(usize, Triangle)> {
    timeline.steps().iter().enumerate().find_map(|(index, step)| match &step.event {
        Event::Compress { triangles, .. } => Some((index, triangles[0])),
        _ => None,
    })
}

pub fn trade(start: &Moment) -> Rows {
    let Some((step, Triangle { v, p, extra, .. })) = compression(&start.timeline) else { return Vec::new() };
    let [old_top, top] = [step - 1, step].map(|index| start.timeline.steps()[index].top);
    let rest_top = top - extra;
    let figures = [rest_top, old_top - rest_top, p, extra, top].map(|figure| figure.to_string());
    vec![[start.instance().call_name(v)].into_iter().chain(figures).collect()]
}

pub fn falls(start: &Moment) -> Rows {
    let mut rows = Vec::new();
    for (index, step) in start.timeline.steps().iter().enumerate() {
        if let Event::Lower { pass, .. } = step.event {
            let Move { call, from, to } = start.timeline.moves(index)[0];
            let from = from.unwrap_or(to);
            rows.push(vec![pass.to_string(), start.instance().call_name(call), from.to_string(), to.to_string()]);
        }
    }
    rows
}

/// "0 by A and F; 4 by B and D".
pub fn reused_channels(end: &Moment) -> String {
    let name = |&(_, call): &(Channel, CallId)| end.instance().label(end.problem().cell_of(call));
    let mut entries = Vec::new();
    for sharers in end.rising().chunk_by(|a, b| a.0 == b.0).filter(|sharers| sharers.len() > 1) {
        let mut names: Vec<String> = sharers.iter().map(name).collect();
        names.sort();
        entries.push(format!("{} by {}", sharers[0].0, listed(&names)));
    }
    entries.join("; ")
}

/// "Span 12. Y = 54 / 12 = 4.50."
pub fn score(now: &Moment) -> String {
    let sum: Channel = now.channels.iter().flatten().sum();
    let score = now.step().score;
    format!("Span {}. Y = {sum} / {} = {:.2}.", score.span, now.channels.len(), score.y)
}
