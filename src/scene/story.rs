//! The beat on show, with its picture: that of the step, or that of a question the user has asked.

use std::sync::Arc;

use super::band::Band;
use super::beat::{Act, Beat, Mark};
use super::columns::Columns;
use super::marks::Lighting;
use super::setting::Setting;
use super::sums::Sum;
use super::viewpoint::Lens;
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
    pub fn of(setting: &Setting) -> Self {
        let (now, shot, viewpoint) = (&setting.now, &setting.shot, &setting.viewpoint);
        let lens = if viewpoint.view.has_lenses() && !shot.is_posed && shot.attempt.is_none() {
            viewpoint.lens
        } else {
            Lens::None
        };
        let is_inspecting = shot.beat.act == Act::Plan && viewpoint.cell.is_some() && now.faults.is_empty();
        let aside = match setting.focus_call() {
            _ if lens == Lens::Bound && !setting.is_top_bound_above_widths() => Some(widths(setting)),
            Some(call) if lens == Lens::Channel || is_inspecting && !setting.in_lesson => Some(own_band(setting, call)),
            _ => None,
        };
        if let Some((title, beat)) = aside {
            return Self { title, beat: beat.into(), place: None, next: Vec::new(), can_step_in: false };
        }
        let unserved = shot.step.unserved();
        let is_waiting = |call: &&CallId| shot.step.channel(**call).is_none() && unserved.binary_search(call).is_err();
        let queue = if now.step().phase == Phase::Assignment && setting.recipe().start.is_none() {
            now.order().calls()
        } else {
            &[]
        };
        let next = queue.iter().filter(is_waiting).take(QUEUE_IN_SIGHT);
        let weighs = match now.event() {
            Event::CompressionEnd { .. } => now.event().call().is_some(),
            event => matches!(event, Event::Swap { .. } | Event::SwapsFailed { .. } | Event::Compress { .. }),
        };
        let setback = setting.outlook.as_ref().and_then(|it| it.setback_at(&now.timeline, now.index));
        let better = setback.filter(|_| shot.is_at_rest() && !shot.is_posed && shot.attempt.is_none());
        let marked = |it: Setback| {
            Arc::new(Beat {
                marks: [&shot.beat.marks[..], &[Mark::Better(it.instead)]].concat(),
                ..Beat::clone(&shot.beat)
            })
        };
        Self {
            title: shot.telling.title.clone(),
            beat: better.map_or_else(|| shot.beat.clone(), marked),
            place: (!shot.is_posed).then_some((shot.place, shot.telling.beats.len())),
            next: next.map(|&call| now.instance().call_name(call)).collect(),
            can_step_in: weighs && shot.attempt.is_none() && !shot.is_posed,
        }
    }

    pub fn picture(&self, setting: &Setting, lighting: &Lighting) -> Picture {
        let beat = &*self.beat;
        match (beat.act, beat.subject, &setting.now.timeline.keys) {
            (Act::Problem, ..) => Picture::Band(Band::example(&setting.rules, setting.now.problem().divisor())),
            (Act::Widths, ..) => Picture::Sum(Sum::widths(setting)),
            (Act::Degree, Some(v), _) => Picture::Sum(Sum::degree(setting, v.call)),
            (Act::Draw | Act::Wrap, Some(v), Some(keys)) => {
                Picture::Sum(Sum::key(setting, keys, v.call, beat.act == Act::Wrap))
            }
            (Act::Degrees | Act::Keys | Act::Sort, ..) => Picture::Columns(Columns::calls(setting, beat)),
            (_, Some(subject), _) => Picture::Band(Band::of(setting, beat, subject, lighting)),
            _ => Picture::Columns(Columns::plan(setting)),
        }
    }
}

fn widths(setting: &Setting) -> (String, Beat) {
    let (bound, count) = (setting.bound.span, setting.bound.witness.len());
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
    ("The bound".to_owned(), Beat::still(Act::Widths, sentence, setting.now.step().totals()))
}

/// The band as a call that the user has picked sees it.
fn own_band(setting: &Setting, call: CallId) -> (String, Beat) {
    let now = &setting.now;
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
