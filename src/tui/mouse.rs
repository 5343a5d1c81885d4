//! Clicks, drags and the wheel, read against what the last frame put where.

use crossterm::event::{KeyCode, MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::Position;

use super::action::{Action, EditAction, Target, Way};
use super::app::{App, Overlay};
use crate::model::Hex;

impl App {
    pub(super) fn handle_mouse(&mut self, mouse: MouseEvent) {
        let position = Position::new(mouse.column, mouse.row);
        let target = self.hits.target_at(position);
        match (mouse.kind, target) {
            (MouseEventKind::ScrollDown, _) => self.turn_wheel(1, position, target),
            (MouseEventKind::ScrollUp, _) => self.turn_wheel(-1, position, target),
            (MouseEventKind::Down(_), _) if self.overlay.is_some() => self.click_overlay(target),
            _ if self.overlay.is_some() => {}
            (MouseEventKind::Down(MouseButton::Right), Some(Target::Place(hex))) => {
                self.edit_at(hex, EditAction::Remove)
            }
            (MouseEventKind::Down(MouseButton::Left), _) => {
                self.notice = None;
                self.drag = self.hits.map.filter(|map| map.area.contains(position)).map(|_| (mouse.column, mouse.row));
                // Selecting would move a zoomed map from under the pointer.
                let centre = self.drag.and(self.hits.map).map(|map| map.centre);
                target.into_iter().for_each(|target| self.follow(target));
                self.screen.centre =
                    centre.filter(|_| self.screen.map_zoom > 0 && self.editor.is_none()).or(self.screen.centre);
            }
            (MouseEventKind::Drag(MouseButton::Left), Some(Target::Step(step))) if self.drag.is_none() => {
                self.seek(step)
            }
            (MouseEventKind::Drag(MouseButton::Left), _) => self.drag_map(position),
            (MouseEventKind::Up(_), _) => self.drag = None,
            _ => {}
        }
    }

    fn turn_wheel(&mut self, way: Way, position: Position, target: Option<Target>) {
        match target {
            _ if self.overlay.is_some() => {
                self.handle(crossterm::event::Event::Key(if way > 0 { KeyCode::Down } else { KeyCode::Up }.into()))
            }
            Some(Target::Place(hex)) if self.layout.cell_at(hex).is_some() => {
                self.edit_at(hex, EditAction::Demand(-way))
            }
            Some(Target::Step(_)) => self.act(Action::Step(way)),
            _ if self.hits.view.contains(position) => self.act(Action::Zoom(-way)),
            _ if self.editor.is_none() => self.act(Action::Scroll(way)),
            _ => {}
        }
    }

    fn click_overlay(&mut self, target: Option<Target>) {
        match (self.overlay.take(), target) {
            (Some(Overlay::Picker(picker)), Some(Target::Row(row))) => self.click_in_picker(picker, row),
            (Some(Overlay::Lessons(menu)), Some(Target::Row(row))) => self.start_lesson(menu.lessons[row].clone()),
            (Some(Overlay::Help { .. }), _) => {}
            (overlay, _) => self.overlay = overlay,
        }
    }

    fn drag_map(&mut self, to: Position) {
        let (Some(map), Some((column, row))) = (self.hits.map, self.drag) else { return };
        let (across, down) = map.places_in(i32::from(column) - i32::from(to.x), i32::from(row) - i32::from(to.y));
        if (across, down) != (0, 0) {
            self.screen.centre = Some(Hex::new(map.centre.column + across, map.centre.row + down));
            self.drag = Some((if across == 0 { column } else { to.x }, if down == 0 { row } else { to.y }));
        }
    }
}
