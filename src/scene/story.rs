//! The beat on show, with its picture: that of the step, or that of a question the user has asked.

use std::sync::Arc;

use super::beat::{Act, Beat, Mark};
use super::columns::Columns;
use super::lanes::Lanes;
use super::marks::{Ink, Lighting};
use super::plan_rows::PlanRows;
use super::plans::{self, Plan};
use super::snapshot::Snapshot;
use super::sums::Sum;
use super::viewpoint::{ListKind, Shading, View};
use super::{example, hindsight, last_turn, trade};
use crate::engine::{Event, Phase};
use crate::model::text::counted;
use crate::model::{CallId, CellId, Channel};
use crate::timeline::Moment;
use crate::timeline::hindsight::Cause;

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
    Lanes(Lanes),
    PlanRows(PlanRows),
    Sum(Sum),
    Columns(Columns),
}

impl Picture {
    /// Takes off what it says of the top.
    pub fn hide_top(&mut self) {
        if let Self::Lanes(band) = self {
            band.top = None;
            band.labels.clear();
        }
    }

    /// Takes off what it says of Y.
    pub fn hide_y(&mut self) {
        match self {
            Self::Lanes(Lanes { labels, .. }) | Self::Columns(Columns { labels, .. }) => {
                labels.retain(|label| label.ink != Ink::Cool);
            }
            Self::PlanRows(_) | Self::Sum(_) => {}
        }
    }
}

impl Story {
    pub fn of(snapshot: &Snapshot) -> Self {
        Self::of_question(snapshot).unwrap_or_else(|| Self::of_step(snapshot))
    }

    /// The picture that answers what the user has asked, if that has one.
    fn of_question(snapshot: &Snapshot) -> Option<Self> {
        if snapshot.playhead.held().is_some() {
            return None;
        }
        if snapshot.viewpoint.view == View::Plans && !snapshot.playhead.is_posed {
            let sentence = plans::sentence(&Plan::both(snapshot)?);
            let beat = Beat::still(Act::Plans, sentence, snapshot.now.step().totals());
            return Some(Self::aside("Two plans".to_owned(), beat));
        }
        let list_kind = chosen_list(snapshot);
        if let Some(cell) = snapshot.viewpoint.cell
            && snapshot.viewpoint.shading == Shading::Room
            && snapshot.playhead.beat.act == Act::Plan
            && list_kind == ListKind::None
        {
            return Some(Self::of_arrival(&snapshot.now, cell));
        }
        if list_kind == ListKind::Bound && !snapshot.is_top_bound_above_widths() {
            return Some(Self::of_widths(snapshot));
        }
        if list_kind == ListKind::Channel || is_inspecting_cell(snapshot) {
            return Some(Self::of_call(&snapshot.now, snapshot.focus_call()?));
        }
        None
    }

    fn of_step(snapshot: &Snapshot) -> Self {
        let playhead = &snapshot.playhead;
        let beat_count = playhead.storyboard.beats.len();
        Self {
            title: playhead.storyboard.title.clone(),
            beat: beat_with_hindsight(snapshot),
            place: if playhead.is_posed { None } else { Some((playhead.place, beat_count)) },
            next: head_of_queue(snapshot),
            can_step_in: weighs_tries(snapshot.now.event())
                && playhead.attempt.is_none()
                && !playhead.ignores_selection(),
        }
    }

    fn of_widths(snapshot: &Snapshot) -> Self {
        let bound = snapshot.bound.span;
        let sentence = match snapshot.bound.witness.len() {
            0 => "No two calls interfere, so nothing forces a span above 0.".to_owned(),
            1 => format!(
                "The calls of the lit cell must keep apart, so each takes up a width. End to end, less half a \
                 width at each end, they need span {bound}."
            ),
            cell_count => format!(
                "The {} all interfere, so each of their calls takes up a width. End to end, less half a width at \
                 each end, they need span {bound}.",
                counted(cell_count, "lit cell")
            ),
        };
        Self::aside("The bound".to_owned(), Beat::still(Act::Widths, sentence, snapshot.now.step().totals()))
    }

    /// The band as a call that the user has picked sees it.
    fn of_call(now: &Moment, call: CallId) -> Self {
        let cell = now.instance().label_of(now.problem().cell_of(call));
        let sentence = format!("v, a call of cell {cell}, {}.", whereabouts(now, call));
        let beat = Beat::still(Act::Look, sentence, now.step().totals()).about(call, now.channel(call));
        Self::aside(format!("Call {}", now.instance().call_name(call)), beat)
    }

    /// Whether one more call of `cell` would fit under the top.
    fn of_arrival(now: &Moment, cell: CellId) -> Self {
        let top = now.step().top;
        let outcome = match now.free_ranges(cell, top).first() {
            Some(room) => format!("It finds room on {}, and the top stays {top}", room.start()),
            None => format!("It finds no room up to the top, {top}, and is turned away"),
        };
        let sentence = format!("A new call, v, arrives in cell {}. {outcome}.", now.instance().label_of(cell));
        Self::aside("A new call".to_owned(), Beat::still(Act::Arrival(cell), sentence, now.step().totals()))
    }

    /// A single beat that belongs to no step.
    fn aside(title: String, beat: Beat) -> Self {
        Self { title, beat: Arc::new(beat), place: None, next: Vec::new(), can_step_in: false }
    }

    pub fn title_with_beat(&self) -> String {
        match self.place {
            Some((place, count)) if count > 1 => format!("{}, beat {} of {count}", self.title, place + 1),
            _ => self.title.clone(),
        }
    }

    pub fn picture(&self, snapshot: &Snapshot, lighting: &Lighting) -> Picture {
        let beat = &*self.beat;
        if let Some(trade) = &beat.trade {
            return Picture::PlanRows(trade::picture(snapshot, beat, trade));
        }
        if beat.act == Act::Plans
            && let Some(both) = Plan::both(snapshot)
        {
            return Picture::PlanRows(plans::picture(&both));
        }
        match (beat.act, beat.subject, &snapshot.now.timeline.keys) {
            (Act::Problem, ..) => Picture::PlanRows(example::picture(snapshot)),
            (Act::LastTurn, ..) => Picture::PlanRows(last_turn::picture(snapshot)),
            (Act::Arrival(cell), ..) => Picture::Lanes(Lanes::of_arrival(snapshot, beat, cell, lighting)),
            (Act::Widths, ..) => Picture::Sum(Sum::widths(snapshot)),
            (Act::Degree, Some(v), _) => Picture::Sum(Sum::degree(snapshot, v.call)),
            (Act::Draw | Act::Wrap, Some(v), Some(keys)) => {
                Picture::Sum(Sum::key(snapshot, keys, v.call, beat.act == Act::Wrap))
            }
            (Act::Degrees | Act::Keys | Act::Sort, ..) => Picture::Columns(Columns::calls(snapshot, beat)),
            (_, Some(subject), _) => Picture::Lanes(Lanes::of(snapshot, beat, subject, lighting)),
            _ => Picture::Columns(Columns::plan(snapshot)),
        }
    }
}

/// The list that the user has chosen, unless something else has taken its place.
fn chosen_list(snapshot: &Snapshot) -> ListKind {
    let playhead = &snapshot.playhead;
    let is_shown = snapshot.viewpoint.view.has_choice_of_list() && !playhead.is_posed && playhead.attempt.is_none();
    if is_shown { snapshot.viewpoint.list_kind } else { ListKind::None }
}

/// A cell is selected while the beat itself is about no call.
fn is_inspecting_cell(snapshot: &Snapshot) -> bool {
    let shows_valid_plan = snapshot.playhead.beat.act == Act::Plan && snapshot.now.faults.is_empty();
    let viewpoint = &snapshot.viewpoint;
    // A lesson that selects a cell is talking about the map, unless it names the call.
    let is_meant = !snapshot.in_lesson || viewpoint.call.is_some();
    shows_valid_plan && viewpoint.cell.is_some() && is_meant
}

fn weighs_tries(event: &Event) -> bool {
    match event {
        Event::Swap { .. } | Event::SwapsFailed { .. } | Event::Compress { .. } => true,
        Event::CompressionEnd { .. } => event.call().is_some(),
        _ => false,
    }
}

/// The last beat of a step that loses says why, and marks where the call could have gone.
fn beat_with_hindsight(snapshot: &Snapshot) -> Arc<Beat> {
    let Some(loss) = snapshot.loss() else { return snapshot.playhead.beat.clone() };
    let mut beat = Beat::clone(&snapshot.playhead.beat);
    let Some(explained) = snapshot.explained_loss() else {
        beat.sentence = format!("{}. {}", hindsight::cost(loss), beat.sentence);
        return Arc::new(beat);
    };
    if let Cause::Shaded { channels, .. } = &explained.cause {
        beat.marks.extend(channels.ranges().first().map(|range| Mark::Needed(*range.start(), *range.end())));
    }
    beat.marks.push(Mark::Better(explained.instead));
    if let Some(sentence) = hindsight::sentence(snapshot.now.instance(), &explained) {
        beat.sentence = sentence;
        // Those who share the channel would look like the cells that no longer fit.
        beat.cast.retain(|player| player.letter != '=');
    }
    Arc::new(beat)
}

/// The names of the next calls to have their turn.
fn head_of_queue(snapshot: &Snapshot) -> Vec<String> {
    let step = &snapshot.playhead.step;
    let recipe = snapshot.recipe();
    let has_queue =
        step.step().phase == Phase::Assignment && recipe.origin.plan().is_none() && !recipe.origin.is_by_hand();
    if !has_queue || snapshot.playhead.held().is_some() {
        return Vec::new();
    }
    // A log has no order: any call may be next.
    if step.timeline.recipe.origin.log().is_some() {
        return Vec::new();
    }
    let unserved = step.turned_away();
    let is_waiting = |call: &CallId| step.channel(*call).is_none() && unserved.binary_search(call).is_err();
    let queue = step.order().calls().iter().copied().filter(is_waiting);
    let mut names: Vec<String> = queue.take(QUEUE_IN_SIGHT + 1).map(|call| step.instance().call_name(call)).collect();
    if let Some(one_too_many) = names.get_mut(QUEUE_IN_SIGHT) {
        *one_too_many = "…".to_owned();
    }
    names
}

/// Where `call` is and why, as the end of a sentence.
fn whereabouts(now: &Moment, call: CallId) -> String {
    let first_room: Option<Channel> = now.free_for(call).first().map(|room| *room.start());
    let Some(seat) = now.channel(call) else {
        return match first_room {
            Some(first) => format!("has no channel yet. Its first room is {first}"),
            None => "has no room: every channel is barred or in a rival's shadow".to_owned(),
        };
    };
    if now.problem().pin(call) == Some(seat) {
        return format!("is pinned to {seat}");
    }
    match first_room {
        Some(0) if seat == 0 => "is on 0, and there is no lower channel".to_owned(),
        Some(first) if first < seat => format!("is on {seat}, though there is room for it on {first} now"),
        _ => {
            let or_barred = if now.problem().is_limited() { " or is barred" } else { "" };
            format!("is on {seat}, because every lower channel lies in a rival's shadow{or_barred}")
        }
    }
}
