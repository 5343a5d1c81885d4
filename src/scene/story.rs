//! The beat on show, with its picture: that of the step, or that of a question the user has asked.

use std::sync::Arc;

use super::band::Band;
use super::beat::{Act, Beat, Mark};
use super::columns::Columns;
use super::marks::Lighting;
use super::snapshot::Snapshot;
use super::sums::Sum;
use super::viewpoint::ListKind;
use crate::engine::{Event, Phase};
use crate::model::text::counted;
use crate::model::{CallId, Channel};
use crate::timeline::outlook::Setback;

/// How many of the waiting calls are named.
const QUEUE_IN_SIGHT: usize = 12;

pub struct Story {
    pub title: String,
    pub beat: Arc<Beat>,
    /// Which of how many beats this is, if that may be told.
    pub place: Option<(usize, usize)>,
    /// The head of the queue, during assignment.
    pub next: Vec<String>,
    pub can_step_in: bool,
}

pub enum Picture {
    Band(Band),
    Sum(Sum),
    Columns(Columns),
}

impl Story {
    pub fn of(snapshot: &Snapshot) -> Self {
        let (now, playhead, viewpoint) = (&snapshot.now, &snapshot.playhead, &snapshot.viewpoint);
        let list_kind = if viewpoint.view.has_choice_of_list() && !playhead.is_posed && playhead.attempt.is_none() {
            viewpoint.list_kind
        } else {
            ListKind::None
        };
        let is_inspecting = playhead.beat.act == Act::Plan && viewpoint.cell.is_some() && now.faults.is_empty();
        let aside = match snapshot.focus_call() {
            _ if list_kind == ListKind::Bound && !snapshot.is_top_bound_above_widths() => Some(widths(snapshot)),
            Some(call) if list_kind == ListKind::Channel || is_inspecting && !snapshot.in_lesson => {
                Some(own_band(snapshot, call))
            }
            _ => None,
        };
        if let Some((title, beat)) = aside {
            return Self { title, beat: beat.into(), place: None, next: Vec::new(), can_step_in: false };
        }
        let unserved = playhead.step.unserved();
        let is_waiting =
            |call: &&CallId| playhead.step.channel(**call).is_none() && unserved.binary_search(call).is_err();
        let queue = if now.step().phase == Phase::Assignment && snapshot.recipe().start.is_none() {
            now.order().calls()
        } else {
            &[]
        };
        let next = queue.iter().filter(is_waiting).take(QUEUE_IN_SIGHT);
        let weighs = match now.event() {
            Event::CompressionEnd { .. } => now.event().call().is_some(),
            event => matches!(event, Event::Swap { .. } | Event::SwapsFailed { .. } | Event::Compress { .. }),
        };
        let setback = snapshot.outlook.as_ref().and_then(|it| it.setback_at(&now.timeline, now.index));
        let better = setback.filter(|_| playhead.is_at_rest() && !playhead.is_posed && playhead.attempt.is_none());
        let marked = |it: Setback| {
            Arc::new(Beat {
                marks: [&playhead.beat.marks[..], &[Mark::Better(it.instead)]].concat(),
                ..Beat::clone(&playhead.beat)
            })
        };
        Self {
            title: playhead.storyboard.title.clone(),
            beat: better.map_or_else(|| playhead.beat.clone(), marked),
            place: (!playhead.is_posed).then_some((playhead.place, playhead.storyboard.beats.len())),
            next: next.map(|&call| now.instance().call_name(call)).collect(),
            can_step_in: weighs && playhead.attempt.is_none() && !playhead.is_posed,
        }
    }

    pub fn picture(&self, snapshot: &Snapshot, lighting: &Lighting) -> Picture {
        let beat = &*self.beat;
        match (beat.act, beat.subject, &snapshot.now.timeline.keys) {
            (Act::Problem, ..) => Picture::Band(Band::example(&snapshot.rules, snapshot.now.problem().divisor())),
            (Act::Widths, ..) => Picture::Sum(Sum::widths(snapshot)),
            (Act::Degree, Some(v), _) => Picture::Sum(Sum::degree(snapshot, v.call)),
            (Act::Draw | Act::Wrap, Some(v), Some(keys)) => {
                Picture::Sum(Sum::key(snapshot, keys, v.call, beat.act == Act::Wrap))
            }
            (Act::Degrees | Act::Keys | Act::Sort, ..) => Picture::Columns(Columns::calls(snapshot, beat)),
            (_, Some(subject), _) => Picture::Band(Band::of(snapshot, beat, subject, lighting)),
            _ => Picture::Columns(Columns::plan(snapshot)),
        }
    }
}

fn widths(snapshot: &Snapshot) -> (String, Beat) {
    let (bound, count) = (snapshot.bound.span, snapshot.bound.witness.len());
    let sentence = match count {
        0 => "No two calls interfere, so nothing forces a span above 0.".to_owned(),
        1 => format!(
            "The calls of the lit cell must keep apart, so each takes up a width. End to end, less half a \
            width at each end, they need span {bound}."
        ),
        _ => format!(
            "The {} all interfere, so each of their calls takes up a width. End to end, less half a width at each \
             end, they need span {bound}.",
            counted(count, "lit cell")
        ),
    };
    ("The bound".to_owned(), Beat::still(Act::Widths, sentence, snapshot.now.step().totals()))
}

/// The band as a call that the user has picked sees it.
fn own_band(snapshot: &Snapshot, call: CallId) -> (String, Beat) {
    let now = &snapshot.now;
    let (seat, first) = (now.channel(call), now.free_for(call).first().map_or(Channel::MAX, |room| *room.start()));
    let or_barred = if now.problem().is_limited() { " or is barred" } else { "" };
    let standing = match seat {
        Some(seat) if now.problem().pin(call) == Some(seat) => format!("is pinned to {seat}"),
        None if first == Channel::MAX => "has no room: every channel is barred or in a rival's shadow".to_owned(),
        None => format!("has no channel yet. Its first room is {first}"),
        Some(0) if first == 0 => "is on 0, and there is no lower channel".to_owned(),
        Some(seat) if first >= seat => {
            format!("is on {seat}, because every lower channel lies in a rival's shadow{or_barred}")
        }
        Some(seat) => format!("is on {seat}, though there is room for it on {first} now"),
    };
    let cell = now.instance().label(now.problem().cell_of(call));
    let beat = Beat::still(Act::Look, format!("v, a call of cell {cell}, {standing}."), now.step().totals());
    (format!("Call {}", now.instance().call_name(call)), beat.about(call, seat))
}
