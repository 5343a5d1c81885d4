//! The mouse on the band, where a call can be dragged to another channel.

use crossterm::event::{MouseButton, MouseEventKind};
use ratatui::layout::Position;

use super::intent::Intent;
use super::render::Hits;
use crate::explorer::action::{Action, Look, Slide};
use crate::model::{CallId, Channel};
use crate::scene::{Snapshot, Target};

#[derive(Default)]
pub struct LanesMouse {
    grip: Option<Grip>,
}

/// What the button went down on.
#[derive(Clone, Copy)]
struct Grip {
    call: CallId,
    channel: Channel,
    /// The pointer has left that channel, so this is no click.
    has_moved: bool,
}

impl LanesMouse {
    /// `None` if the event is not for a call that slides.
    pub fn read(
        &mut self,
        kind: MouseEventKind,
        at: Position,
        hits: &Hits,
        snapshot: &Snapshot,
    ) -> Option<Vec<Intent>> {
        let slides = match kind {
            MouseEventKind::Down(MouseButton::Left) => self.press(at, hits, snapshot)?,
            MouseEventKind::Drag(MouseButton::Left) => self.drag(hits.channel_under(at.x)?)?,
            MouseEventKind::Up(_) if self.grip.take()?.has_moved => vec![Slide::PutDown],
            _ => return None,
        };
        Some(slides.into_iter().map(|slide| Action::Slide(slide).into()).collect())
    }

    fn press(&mut self, at: Position, hits: &Hits, snapshot: &Snapshot) -> Option<Vec<Slide>> {
        self.grip = None;
        let held = snapshot.playhead.held();
        let target = match hits.at(at) {
            Some(Intent::Do(Action::Look(Look::Follow(target)))) => Some(target),
            _ => None,
        };
        let picks_up_by_cell = held.is_some() || (snapshot.recipe().origin.is_by_hand() && !snapshot.in_editor);
        if let Some(Target::Cell(cell)) = target.filter(|_| picks_up_by_cell) {
            return Some(vec![Slide::PickUpIn(cell)]);
        }
        let channel = hits.channel_under(at.x).filter(|_| hits.is_on_lanes(at))?;
        if let Some(Target::Call(call)) = target {
            self.grip = Some(Grip { call, channel, has_moved: false });
            return held.map(|_| vec![Slide::Grab(call)]);
        }
        self.grip = Some(Grip { call: held?, channel, has_moved: false });
        Some(vec![Slide::Drag(channel)])
    }

    fn drag(&mut self, channel: Channel) -> Option<Vec<Slide>> {
        let grip = self.grip.as_mut()?;
        if channel == grip.channel && !grip.has_moved {
            return Some(Vec::new());
        }
        grip.has_moved = true;
        Some(vec![Slide::Grab(grip.call), Slide::Drag(channel)])
    }
}
