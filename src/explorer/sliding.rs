//! A call that the user has picked up and slides along the band. Nothing is recorded until it is put down.

use std::sync::Arc;

use super::action::{Direction, Slide, moved_round};
use super::effect::{Effect, Outcome, RunRequest};
use crate::model::{CallId, CellId, Channel, Error, Result, limits};
use crate::scene::{Playhead, Snapshot};
use crate::timeline::Moment;

#[derive(Default)]
pub struct Sliding {
    held: Option<Held>,
}

struct Held {
    call: CallId,
    channel: Channel,
    /// The run at the step that the edit would follow.
    step: Arc<Moment>,
    /// The channels that the band keeps in sight. They keep still during a drag, so that the band does too.
    anchors: Vec<Channel>,
    playhead: Playhead,
}

impl Sliding {
    pub fn playhead(&self) -> Option<&Playhead> {
        self.held.as_ref().map(|held| &held.playhead)
    }

    pub fn let_go(&mut self) {
        self.held = None;
    }

    pub fn act(&mut self, action: Slide, snapshot: &Snapshot) -> Outcome {
        match (action, &mut self.held) {
            (Slide::PickUp(None), _) if is_building(snapshot) => self.pick_up_next(&snapshot.playhead.step),
            (Slide::PickUp(call), _) => self.pick_up(call.or(snapshot.focus_call()), snapshot)?,
            (Slide::Grab(call), _) => self.grab(call, snapshot)?,
            (Slide::PickUpIn(cell), _) => self.pick_up(call_to_slide(&snapshot.playhead.step, cell), snapshot)?,
            (Slide::LetGo, _) | (_, None) => self.let_go(),
            (Slide::By(way), Some(held)) => held.go_to(held.channel.saturating_add_signed(way)),
            (Slide::To(channel), Some(held)) => held.go_to(channel),
            (Slide::Drag(channel), Some(held)) => held.drag_to(channel),
            (Slide::Leap(way), Some(held)) => held.go_to(held.next_room(way)),
            (Slide::Walk(across, down), Some(held)) => {
                let cell = held.step.problem().cell_of(held.call);
                let neighbour = snapshot.layout.neighbour(cell, across, down).unwrap_or(cell);
                return self.act(Slide::PickUpIn(neighbour), snapshot);
            }
            (Slide::NextCall(way), Some(held)) => {
                let call = held.other_call_of_cell(way);
                self.pick_up(Some(call), snapshot)?;
            }
            (Slide::PutDown, Some(_)) => return self.put_down(),
        }
        Ok(vec![Effect::Pause])
    }

    /// In a plan by hand, the first call that waits, from the one that was placed last on.
    pub fn pick_up_next(&mut self, now: &Moment) {
        let placed_last = now.event().call().map_or(0, CallId::index);
        let mut going_round = now.problem().calls().cycle().skip(placed_last).take(now.channels.len());
        if let Some(call) = going_round.find(|&call| now.channel(call).is_none()) {
            self.hold(now, call);
        }
    }

    /// Unless it is pinned.
    pub fn hold(&mut self, now: &Moment, call: CallId) {
        self.held = Held::new(now, call).ok();
    }

    fn pick_up(&mut self, call: Option<CallId>, snapshot: &Snapshot) -> Result<()> {
        let call = call.ok_or_else(|| Error::new("there is no call to slide", "Select a cell that has one"))?;
        self.held = Some(Held::new(&snapshot.playhead.step, call)?);
        Ok(())
    }

    /// The band stays as it is under the pointer.
    fn grab(&mut self, call: CallId, snapshot: &Snapshot) -> Result<()> {
        if self.held.as_ref().is_some_and(|held| held.call == call) {
            return Ok(());
        }
        let mut held = Held::new(&snapshot.playhead.step, call)?;
        held.anchors.clone_from(&snapshot.playhead.storyboard.anchors);
        held.anchors.push(held.channel);
        held.drag_to(held.channel);
        self.held = Some(held);
        Ok(())
    }

    fn put_down(&mut self) -> Outcome {
        let Some(held) = &self.held else { return Ok(Vec::new()) };
        if held.step.channel(held.call) == Some(held.channel) {
            self.let_go();
            return Ok(Vec::new());
        }
        if !held.step.is_room_for(held.call, held.channel) {
            let cause = format!("v cannot stay on {}", held.channel);
            return Err(Error::new(cause, "Slide it onto the green, or press n or p to leap there").into());
        }
        Ok(vec![Effect::Run(RunRequest::Move(held.call, held.channel))])
    }
}

impl Held {
    fn new(now: &Moment, call: CallId) -> Result<Self> {
        if let Some(pin) = now.problem().pin(call) {
            let cause = format!("call {} is pinned to {pin}", now.instance().call_name(call));
            return Err(Error::new(cause, "Take the pin away first"));
        }
        let step = Arc::new(now.at(now.timeline.editable_step(now.index)));
        let channel = step.channel(call).unwrap_or(step.problem().lowest_usable());
        let anchors = vec![channel, step.step().top];
        let playhead = Playhead::holding(step.clone(), call, channel, anchors.clone());
        Ok(Self { call, channel, step, anchors, playhead })
    }

    fn go_to(&mut self, channel: Channel) {
        self.anchors = vec![self.within_band(channel), self.step.step().top];
        self.drag_to(channel);
    }

    fn drag_to(&mut self, channel: Channel) {
        self.channel = self.within_band(channel);
        self.playhead = Playhead::holding(self.step.clone(), self.call, self.channel, self.anchors.clone());
    }

    fn within_band(&self, channel: Channel) -> Channel {
        let problem = self.step.problem();
        channel.min(problem.highest_usable()).min(limits::MAX_CHANNEL as Channel).max(problem.lowest_usable())
    }

    /// Where the next or the previous stretch of room starts.
    fn next_room(&self, way: Direction) -> Channel {
        let room = self.step.free_for(self.call);
        let mut starts = room.iter().map(|room| *room.start());
        let found = if way > 0 {
            starts.find(|&start| start > self.channel)
        } else {
            starts.rfind(|&start| start < self.channel)
        };
        found.unwrap_or(self.channel)
    }

    fn other_call_of_cell(&self, way: Direction) -> CallId {
        let instance = self.step.instance();
        let calls: Vec<CallId> = instance.calls_with(instance.problem().cell_of(self.call)).collect();
        calls[moved_round(instance.rank_in_user_cell(self.call), way, calls.len())]
    }
}

/// One that waits, or else the highest.
fn call_to_slide(now: &Moment, cell: CellId) -> Option<CallId> {
    let waiting = now.instance().calls_with(cell).find(|&call| now.channel(call).is_none());
    waiting.or(now.held_with(cell).last().map(|&(_, call)| call))
}

/// Whether a plan by hand still lacks calls, and the user has not picked a cell.
fn is_building(snapshot: &Snapshot) -> bool {
    snapshot.recipe().origin.is_by_hand() && snapshot.playhead.step.unserved() > 0 && snapshot.viewpoint.cell.is_none()
}
