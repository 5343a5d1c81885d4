//! The mouse on the map of a real network, where a click may fall anywhere.

use crossterm::event::{MouseButton, MouseEventKind};
use ratatui::layout::Position;

use super::intent::{Intent, edit_at};
use super::render::TerrainView;
use crate::explorer::action::{Action, Edit, Look, Slide};
use crate::model::terrain::{Point, Terrain};
use crate::scene::{Snapshot, Target};

/// What the button went down on.
#[derive(Clone, Copy)]
enum Grip {
    /// This point stays under the pointer.
    Ground(Point),
    Mast {
        is_lifted: bool,
    },
}

#[derive(Default)]
pub struct GroundMouse {
    grip: Option<Grip>,
}

/// The map as the last frame drew it.
pub struct Ground<'a> {
    pub terrain: &'a Terrain,
    pub view: TerrainView,
    pub snapshot: &'a Snapshot,
}

impl GroundMouse {
    /// `None` if the event is not for the map.
    pub fn read(&mut self, kind: MouseEventKind, position: Position, ground: &Ground<'_>) -> Option<Vec<Intent>> {
        let point = ground.view.point_under(position);
        let is_on_map = ground.view.area.contains(position);
        match kind {
            MouseEventKind::Down(MouseButton::Left) if is_on_map => Some(self.click(point, ground)),
            MouseEventKind::Down(MouseButton::Right) if is_on_map && ground.snapshot.in_editor => {
                Some(edit_at(ground.terrain.location_of(point), Edit::Remove))
            }
            MouseEventKind::Drag(MouseButton::Left) => self.drag_to(point, ground),
            MouseEventKind::Up(_) => match self.grip.take()? {
                Grip::Mast { is_lifted: true } => Some(vec![Action::Edit(Edit::Carry).into()]),
                _ => None,
            },
            MouseEventKind::Down(_) => {
                self.grip = None;
                None
            }
            _ => None,
        }
    }

    fn click(&mut self, point: Point, ground: &Ground<'_>) -> Vec<Intent> {
        let Ground { terrain, view, snapshot } = ground;
        let mut intents = Vec::new();
        self.grip = Some(Grip::Ground(point));
        if snapshot.in_editor {
            let mast =
                terrain.nearest_mast(point).filter(|mast| view.character_of(mast.point) == view.character_of(point));
            if mast.is_some() && snapshot.now.instance().reuse_rule().is_some() {
                self.grip = Some(Grip::Mast { is_lifted: false });
            }
            let target = mast.map_or(point, |mast| mast.point);
            intents.push(Action::Edit(Edit::GoTo(terrain.location_of(target))).into());
        } else if let Some(cell) = terrain.cell_at(point) {
            let is_sliding = snapshot.playhead.held().is_some();
            intents.push(if is_sliding {
                Action::Slide(Slide::PickUpIn(cell)).into()
            } else {
                Target::Cell(cell).into()
            });
        }
        // A zoomed map would otherwise move from under the pointer.
        if snapshot.viewpoint.map_zoom > 0 {
            intents.push(Look::Centre(Some(terrain.location_of(view.centre))).into());
        }
        intents
    }

    fn drag_to(&mut self, point: Point, ground: &Ground<'_>) -> Option<Vec<Intent>> {
        let Ground { terrain, view, .. } = ground;
        let mut intents = Vec::new();
        match self.grip? {
            Grip::Ground(held) => {
                let centre = [0, 1].map(|axis| view.centre[axis] + held[axis] - point[axis]);
                intents.push(Look::Centre(Some(terrain.location_of(centre))).into());
            }
            Grip::Mast { is_lifted } => {
                if !is_lifted {
                    intents.push(Action::Edit(Edit::Carry).into());
                }
                self.grip = Some(Grip::Mast { is_lifted: true });
                intents.push(Action::Edit(Edit::GoTo(terrain.location_of(point))).into());
            }
        }
        Some(intents)
    }
}
