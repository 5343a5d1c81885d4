//! The one selection that all views share, and moving it and the camera about.

use super::action::{Action, Direction, Edit, Look, Search, cycled, moved_round};
use super::effect::{Effect, Effects, RunRequest};
use crate::model::{CallId, CellId, Channel, Instance, Layout, Location, Problem, UserCell};
use crate::scene::{ListKind, Pair, Shading, Snapshot, Target, View, Viewpoint, holders, lists, name_of};
use crate::timeline::Moment;

#[derive(Default)]
pub struct Selection {
    viewpoint: Viewpoint,
    camera: CameraFacts,
}

/// What only the window knows of the map.
#[derive(Clone, Copy, Default)]
pub struct CameraFacts {
    pub view_rows: u16,
    /// The least zoom at which hexagons have room for their names and channels.
    pub readable_zoom: u8,
    /// Two opposite corners of what a zoomed map shows.
    pub window: Option<[Location; 2]>,
}

impl Selection {
    pub fn new(viewpoint: Viewpoint) -> Self {
        Self { viewpoint, camera: CameraFacts::default() }
    }

    pub fn set_camera(&mut self, camera: CameraFacts) {
        self.camera = camera;
    }

    pub fn viewpoint(&self) -> Viewpoint {
        Viewpoint { window: self.camera.window, ..self.viewpoint }
    }

    pub fn on_new_step(&mut self) {
        self.viewpoint.pair = None;
        // Only a call's history has the same rows at every step.
        if self.viewpoint.list_kind != ListKind::History {
            self.viewpoint.row = None;
        }
    }

    pub fn on_new_run(&mut self, problem: &Problem) {
        self.viewpoint.row = None;
        self.viewpoint.fit_to(problem);
    }

    pub fn act(&mut self, action: Look, snapshot: &Snapshot) -> Effects {
        match action {
            Look::View(View::Plans) if snapshot.compared.is_none() => {
                return vec![Effect::say("No run is being compared. Press v to choose one.")];
            }
            Look::View(view) => self.switch_view(view),
            Look::NextView(way) => self.next_view(way, snapshot),
            Look::ListKind(list_kind) => return self.switch_list(list_kind, snapshot),
            Look::NextList(way) => return self.switch_list(cycled(self.viewpoint.list_kind, way), snapshot),
            Look::Shading(Shading::Interference) if !snapshot.now.instance().has_interference() => {
                return vec![Effect::say("This network has no interference to show. A site list or a scenario has.")];
            }
            Look::Shading(shading) => self.viewpoint.shading = shading,
            Look::NextShading => return self.next_shading(snapshot),
            Look::OtherMap => return self.switch_map(snapshot),
            Look::Follow(target) => return self.follow(target, &snapshot.now),
            Look::Reveal(cell) => self.reveal(cell, snapshot),
            Look::NoCell => self.deselect_cell(),
            Look::Walk(across, down) => self.walk(across, down, snapshot),
            Look::NextCall(way) => self.next_call(way, snapshot),
            Look::Scroll(rows) => return self.scroll(rows, snapshot),
            Look::Choose(row) => return self.choose(row, snapshot),
            Look::Zoom(way, closest) => self.zoom(way, closest, snapshot),
            Look::Centre(centre) => self.centre_on(centre),
        }
        Vec::new()
    }

    /// Lets go of the innermost thing that is selected or open.
    pub fn back_out(&mut self, snapshot: &Snapshot) {
        let Viewpoint { cell, channel, row, list_kind, shading, on_ground, .. } = self.viewpoint;
        let has_selection = cell.is_some() || channel.is_some() || row.is_some();
        if has_selection {
            self.hold_map_still(snapshot);
            self.deselect_cell();
            self.viewpoint.channel = None;
            self.viewpoint.row = None;
        } else if list_kind != ListKind::default() {
            self.viewpoint.list_kind = ListKind::default();
        } else {
            self.viewpoint = Viewpoint { shading, on_ground, ..Viewpoint::default() };
        }
    }

    /// A zoomed map is centred on the selected cell, and would jump without it.
    fn hold_map_still(&mut self, snapshot: &Snapshot) {
        let Viewpoint { cell, map_zoom, centre, centre_place, .. } = self.viewpoint;
        if map_zoom > 0 && centre.is_none() && centre_place.is_none() {
            self.centre_on(cell.map(|cell| snapshot.layout.location(cell)));
        }
    }

    /// The two maps have zooms of their own, so the other starts from the whole network.
    fn switch_map(&mut self, snapshot: &Snapshot) -> Effects {
        if !snapshot.maps.has_ground() {
            return vec![Effect::say("This network has no places, so it has only this map.")];
        }
        let was_zoomed = self.viewpoint.map_zoom > 0;
        self.viewpoint.on_ground = snapshot.layout.is_honeycomb();
        self.viewpoint.map_zoom = 0;
        self.centre_on(None);
        if !matches!(self.viewpoint.view, View::Reuse | View::Plans) {
            self.viewpoint.view = View::Map;
        }
        if let (Some(cell), Some(ground)) = (self.viewpoint.cell, snapshot.layout.ground())
            && self.viewpoint.on_ground
            && was_zoomed
        {
            self.viewpoint.map_zoom = ground.zoom_around(cell, self.camera.view_rows);
        }
        if snapshot.in_editor { vec![Effect::Do(Action::Edit(Edit::FollowMap))] } else { Vec::new() }
    }

    fn select_pair(&mut self, pair: Pair, now: &Moment) {
        let row = self.viewpoint.row;
        self.select_slot(pair.cells[0], pair.channels[0], now);
        self.viewpoint = Viewpoint { pair: Some(pair), channel: None, row, ..self.viewpoint };
    }

    fn follow(&mut self, target: Target, now: &Moment) -> Effects {
        match target {
            Target::Step(step) => return vec![Effect::Seek(step)],
            Target::Try(attempt) => return vec![Effect::Try(Some(attempt))],
            Target::Seed(seed) => return vec![Effect::Do(Action::Search(Search::OpenSeed(seed)))],
            Target::BestPlan => return vec![Effect::Do(Action::Search(Search::OpenBestPlan))],
            Target::Budget(budget) => return vec![Effect::Do(Action::Search(Search::Budget(budget)))],
            Target::Retune(call, channel) => return vec![Effect::Run(RunRequest::Move(call, channel))],
            Target::Pair(pair) => self.select_pair(pair, now),
            Target::Cell(cell) => self.select_cell(cell),
            Target::Call(call) => self.select_call(call, now),
            Target::Channel(channel) => self.select_channel(channel, now),
            Target::Slot(cell, channel) => self.select_slot(cell, channel, now),
        }
        Vec::new()
    }

    fn select_cell(&mut self, cell: CellId) {
        self.viewpoint = Viewpoint { cell: Some(cell), call: None, row: None, pair: None, ..self.viewpoint };
        self.centre_on(None);
    }

    fn reveal(&mut self, cell: CellId, snapshot: &Snapshot) {
        self.select_cell(cell);
        match &*snapshot.layout {
            Layout::Terrain(terrain) => self.viewpoint.map_zoom = terrain.zoom_around(cell, self.camera.view_rows),
            layout if layout.is_honeycomb() => {
                self.viewpoint.map_zoom = self.viewpoint.map_zoom.max(self.camera.readable_zoom)
            }
            Layout::Hexagons(_) => return,
        }
        if matches!(self.viewpoint.view, View::Charts | View::Search) {
            self.switch_view(View::Map);
        }
    }

    fn centre_on(&mut self, location: Option<Location>) {
        self.viewpoint.centre = None;
        self.viewpoint.centre_place = None;
        match location {
            Some(Location::Hex(hex)) => self.viewpoint.centre = Some(hex),
            Some(Location::Ground(place)) => self.viewpoint.centre_place = Some(place),
            None => {}
        }
    }

    fn deselect_cell(&mut self) {
        self.viewpoint.cell = None;
        self.viewpoint.call = None;
        self.viewpoint.pair = None;
    }

    fn select_call(&mut self, call: CallId, now: &Moment) {
        self.select_cell(now.problem().cell_of(call));
        self.viewpoint.call = Some(call);
        self.viewpoint.channel = None;
    }

    fn select_channel(&mut self, channel: Channel, now: &Moment) {
        self.viewpoint.channel = Some(channel.min(now.timeline.peak()));
    }

    /// Selects the cell, the channel, and the cell's call that is nearest to that channel.
    fn select_slot(&mut self, cell: CellId, channel: Channel, now: &Moment) {
        self.select_cell(cell);
        let nearest = now.held_with(cell).into_iter().min_by_key(|&(held, _)| held.abs_diff(channel));
        if let Some((_, call)) = nearest {
            self.select_call(call, now);
        }
        self.select_channel(channel, now);
    }

    fn walk(&mut self, across: Direction, down: Direction, snapshot: &Snapshot) {
        let Some(last_cell) = snapshot.now.problem().cells().next_back() else { return };
        let from = snapshot.focus_cell().unwrap_or(CellId::new(0));
        let channel = snapshot.focus_channel();
        let next_by_number =
            |way: Direction| CellId::new(from.index().saturating_add_signed(way as isize)).min(last_cell);
        let view = self.viewpoint.view;
        if view == View::Channels {
            self.select_slot(
                next_row(snapshot.now.instance(), from, down),
                channel.saturating_add_signed(across),
                &snapshot.now,
            );
        } else if self.viewpoint.cell.is_none() {
            // The first press selects the cell that is in focus, so that the user sees where they start.
            self.select_cell(from);
        } else if view == View::Constraints {
            self.select_cell(next_by_number(across + down));
        } else {
            self.select_cell(snapshot.layout.neighbour(from, across, down).unwrap_or(from));
        }
        if view == View::Reuse {
            self.viewpoint.channel = Some(holders::channel_on_show(snapshot));
        }
    }

    /// Goes round the cell's calls: first those that hold a channel, and then those that wait.
    fn next_call(&mut self, way: Direction, snapshot: &Snapshot) {
        let Some(cell) = snapshot.focus_cell() else { return };
        let Some(focus) = snapshot.focus_call() else { return };
        let now = &snapshot.now;
        let mut calls: Vec<CallId> = now.held_with(cell).iter().map(|&(_, call)| call).collect();
        calls.extend(now.instance().calls_with(cell).filter(|&call| now.channel(call).is_none()));
        if let Some(place) = calls.iter().position(|&call| call == focus) {
            self.select_call(calls[moved_round(place, way, calls.len())], now);
        }
    }

    fn next_view(&mut self, way: Direction, snapshot: &Snapshot) {
        let views = snapshot.views();
        let place = views.iter().position(|&view| view == snapshot.viewpoint.view).unwrap_or(0);
        self.switch_view(views[moved_round(place, way, views.len())]);
    }

    fn switch_view(&mut self, view: View) {
        self.viewpoint.view = view;
        self.viewpoint.row = None;
    }

    fn switch_list(&mut self, list_kind: ListKind, snapshot: &Snapshot) -> Effects {
        if !self.viewpoint.view.has_choice_of_list() {
            self.viewpoint.view = View::Map;
        }
        self.viewpoint.list_kind = list_kind;
        self.viewpoint.row = None;
        let is_among_tries = snapshot.playhead.attempt.is_some();
        if is_among_tries { vec![Effect::Try(None)] } else { Vec::new() }
    }

    fn next_shading(&mut self, snapshot: &Snapshot) -> Effects {
        let mut shading = cycled(self.viewpoint.shading, 1);
        if shading == Shading::Interference && !snapshot.now.instance().has_interference() {
            shading = cycled(shading, 1);
        }
        self.viewpoint.shading = shading;
        self.switch_view(View::Map);
        vec![Effect::say(format!("The map is filled by {}: {}.", name_of(&shading), shading.meaning()))]
    }

    fn zoom(&mut self, way: Direction, closest: u8, snapshot: &Snapshot) {
        // A honeycomb that gets ready must not take over from a ground that is being explored.
        self.viewpoint.on_ground |= snapshot.layout.terrain().is_some() && !snapshot.in_editor;
        let is_band = self.viewpoint.view == View::Channels && !snapshot.in_editor;
        let zoom = if is_band { &mut self.viewpoint.band_zoom } else { &mut self.viewpoint.map_zoom };
        let on_screen = (*zoom).min(closest);
        *zoom = on_screen.saturating_add_signed(way as i8).min(closest);
    }

    fn scroll(&mut self, rows: i32, snapshot: &Snapshot) -> Effects {
        let Some(list) = lists::current(snapshot) else { return Vec::new() };
        // The first press puts the cursor on the first row.
        let row = list.cursor.map_or(0, |row| row.saturating_add_signed(rows as isize));
        let row = row.min(list.count.saturating_sub(1));
        if list.follows_cursor {
            return self.choose(Some(row), snapshot);
        }
        self.viewpoint.row = Some(row);
        Vec::new()
    }

    fn choose(&mut self, row: Option<usize>, snapshot: &Snapshot) -> Effects {
        let Some(list) = lists::current(snapshot) else { return Vec::new() };
        let row = row.or(list.cursor).unwrap_or(0);
        if row >= list.count {
            return Vec::new();
        }
        let Some(target) = (list.row)(row).target else {
            self.viewpoint.row = Some(row);
            return Vec::new();
        };
        // These lists stay as they are when their row is followed.
        if matches!(target, Target::Step(_) | Target::Seed(_) | Target::Pair(_)) {
            if self.viewpoint.list_kind == ListKind::History
                && let Some(call) = snapshot.focus_call()
            {
                self.select_call(call, &snapshot.now);
            }
            self.viewpoint.row = Some(row);
        }
        if let Target::Cell(cell) = target
            && snapshot.shows_interference()
            && snapshot.layout.terrain().is_some()
        {
            self.reveal(cell, snapshot);
            return Vec::new();
        }
        self.follow(target, &snapshot.now)
    }
}

/// The cell above or below `from` in a view with a row for each of the user's cells.
fn next_row(instance: &Instance, from: CellId, way: Direction) -> CellId {
    let row = instance.owner(from).index().saturating_add_signed(way as isize);
    instance.main_part_of(UserCell::new(row.min(instance.user_cell_count() - 1)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::snapshot;

    #[test]
    fn backing_out_lets_go_of_one_thing_at_a_time() {
        let mut selection = Selection::default();
        let snapshot = snapshot("demo", 18);
        for look in [Look::ListKind(ListKind::Span), Look::Follow(Target::Cell(CellId::new(3)))] {
            selection.act(look, &snapshot);
        }
        let left = [(); 2].map(|()| {
            selection.back_out(&snapshot);
            let Viewpoint { cell, list_kind, .. } = selection.viewpoint();
            [cell.is_some(), list_kind == ListKind::Span]
        });
        assert_eq!(left, [[false, true], [false, false]]);
    }
}
