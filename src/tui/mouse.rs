//! Clicks, drags and the wheel, read against what the last frame put where.

use crossterm::event::{MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::Position;

use super::ground_mouse::{Ground, GroundMouse};
use super::intent::{Intent, edit_at};
use super::lanes_mouse::LanesMouse;
use super::render::Hits;
use crate::explorer::action::{Action, Direction, Edit, Look, Time};
use crate::model::{Hex, Location};
use crate::scene::{Snapshot, Target};

#[derive(Default)]
pub struct Mouse {
    /// Where a drag on the map last took effect.
    drag: Option<Position>,
    on_ground: GroundMouse,
    on_lanes: LanesMouse,
}

impl Mouse {
    pub fn read(&mut self, event: MouseEvent, hits: &Hits, snapshot: &Snapshot) -> Vec<Intent> {
        let position = Position::new(event.column, event.row);
        if let Some(intents) = self.on_lanes.read(event.kind, position, hits, snapshot) {
            self.drag = None;
            return intents;
        }
        if let (Some(view), Some(terrain)) = (hits.terrain, snapshot.layout.terrain())
            && let Some(intents) = self.on_ground.read(event.kind, position, &Ground { terrain, view, snapshot })
        {
            return intents;
        }
        match event.kind {
            MouseEventKind::ScrollDown => wheel(1, position, hits, snapshot),
            MouseEventKind::ScrollUp => wheel(-1, position, hits, snapshot),
            MouseEventKind::Down(MouseButton::Left) => self.click(position, hits, snapshot),
            MouseEventKind::Down(MouseButton::Right) => right_click(position, hits),
            MouseEventKind::Drag(MouseButton::Left) => Vec::from_iter(self.drag_to(position, hits)),
            MouseEventKind::Up(_) => {
                self.drag = None;
                Vec::new()
            }
            _ => Vec::new(),
        }
    }

    fn click(&mut self, position: Position, hits: &Hits, snapshot: &Snapshot) -> Vec<Intent> {
        let mut intents = Vec::from_iter(hits.at(position));
        self.drag = None;
        if let Some(map) = hits.map
            && map.area.contains(position)
        {
            self.drag = Some(position);
            // Selecting would move a zoomed map from under the pointer.
            if snapshot.viewpoint.map_zoom > 0 && !snapshot.in_editor {
                intents.push(Look::Centre(Some(Location::Hex(map.centre))).into());
            }
        }
        intents
    }

    /// A drag that began on the map pans it. Any other can only move along the timeline.
    fn drag_to(&mut self, to: Position, hits: &Hits) -> Option<Intent> {
        let Some(from) = self.drag else {
            return hits.at(to).filter(|&hit| is_step(hit));
        };
        let map = hits.map?;
        let across = map.grid_columns_in(i32::from(from.x) - i32::from(to.x));
        let down = map.grid_rows_in(i32::from(from.y) - i32::from(to.y));
        if across == 0 && down == 0 {
            return None;
        }
        // A move too short to take effect counts towards the next.
        let x = if across == 0 { from.x } else { to.x };
        let y = if down == 0 { from.y } else { to.y };
        self.drag = Some(Position::new(x, y));
        let centre = Hex::new(map.centre.column + across, map.centre.row + down);
        Some(Look::Centre(Some(Location::Hex(centre))).into())
    }
}

fn right_click(position: Position, hits: &Hits) -> Vec<Intent> {
    match hits.at(position) {
        Some(Intent::Place(hex)) => edit_at(Location::Hex(hex), Edit::Remove),
        _ => Vec::new(),
    }
}

fn is_step(hit: Intent) -> bool {
    matches!(hit, Intent::Do(Action::Look(Look::Follow(Target::Step(_)))))
}

fn wheel(way: Direction, position: Position, hits: &Hits, snapshot: &Snapshot) -> Vec<Intent> {
    match hits.at(position) {
        Some(Intent::Place(hex)) if snapshot.layout.cell_at(Location::Hex(hex)).is_some() => {
            edit_at(Location::Hex(hex), Edit::Demand(-way))
        }
        Some(hit) if is_step(hit) => vec![Action::Time(Time::Beat(way)).into()],
        _ if hits.view.contains(position) => vec![Intent::Zoom(-way)],
        _ if snapshot.in_editor => Vec::new(),
        _ => vec![Look::Scroll(way).into()],
    }
}
