//! Clicks, drags and the wheel, read against what the last frame put where.

use crossterm::event::{MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::Position;

use super::intent::Intent;
use super::render::Hits;
use crate::explorer::action::{Action, Edit, Look, Time, Way};
use crate::model::Hex;
use crate::scene::{Snapshot, Target};

#[derive(Default)]
pub struct Mouse {
    /// Where a drag on the map last took effect.
    drag: Option<Position>,
}

impl Mouse {
    pub fn read(&mut self, event: MouseEvent, hits: &Hits, snapshot: &Snapshot) -> Vec<Intent> {
        let position = Position::new(event.column, event.row);
        match (event.kind, hits.at(position)) {
            (MouseEventKind::ScrollDown, _) => wheel(1, position, hits, snapshot),
            (MouseEventKind::ScrollUp, _) => wheel(-1, position, hits, snapshot),
            (MouseEventKind::Down(MouseButton::Right), Some(Intent::Place(hex))) => edit_at(hex, Edit::Remove),
            (MouseEventKind::Down(MouseButton::Left), hit) => {
                let map = hits.map.filter(|map| map.area.contains(position));
                self.drag = map.map(|_| position);
                // Selecting would move a zoomed map from under the pointer.
                let zoomed = map.filter(|_| snapshot.viewpoint.map_zoom > 0 && !snapshot.in_editor);
                hit.into_iter().chain(zoomed.map(|map| Look::Centre(Some(map.centre)).into())).collect()
            }
            (MouseEventKind::Drag(MouseButton::Left), Some(hit)) if self.drag.is_none() && is_step(hit) => {
                vec![hit]
            }
            (MouseEventKind::Drag(MouseButton::Left), _) => Vec::from_iter(self.drag_map(position, hits)),
            (MouseEventKind::Up(_), _) => {
                self.drag = None;
                Vec::new()
            }
            _ => Vec::new(),
        }
    }

    fn drag_map(&mut self, to: Position, hits: &Hits) -> Option<Intent> {
        let (map, from) = (hits.map?, self.drag?);
        let (across, down) = map.places_in(i32::from(from.x) - i32::from(to.x), i32::from(from.y) - i32::from(to.y));
        self.drag = Some(Position::new(if across == 0 { from.x } else { to.x }, if down == 0 { from.y } else { to.y }));
        let centre = Hex::new(map.centre.column + across, map.centre.row + down);
        ((across, down) != (0, 0)).then_some(Look::Centre(Some(centre)).into())
    }
}

fn is_step(hit: Intent) -> bool {
    matches!(hit, Intent::Do(Action::Look(Look::Follow(Target::Step(_)))))
}

pub fn edit_at(place: Hex, edit: Edit) -> Vec<Intent> {
    vec![Action::Edit(Edit::GoTo(place)).into(), Action::Edit(edit).into()]
}

fn wheel(way: Way, position: Position, hits: &Hits, snapshot: &Snapshot) -> Vec<Intent> {
    match hits.at(position) {
        Some(Intent::Place(hex)) if snapshot.layout.cell_at(hex).is_some() => edit_at(hex, Edit::Demand(-way)),
        Some(hit) if is_step(hit) => vec![Action::Time(Time::Step(way)).into()],
        _ if hits.view.contains(position) => vec![Intent::Zoom(-way)],
        _ if snapshot.in_editor => Vec::new(),
        _ => vec![Look::Scroll(way).into()],
    }
}
