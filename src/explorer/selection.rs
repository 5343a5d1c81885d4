//! The one selection that all views share, and moving it and the camera about.

use super::action::{Action, Look, Search, Way, cycled};
use super::effect::{Effect, Effects};
use crate::model::{CallId, CellId, Channel, Problem};
use crate::scene::{ListKind, Snapshot, Target, View, Viewpoint, lists, name_of};
use crate::timeline::Moment;

#[derive(Default)]
pub struct Selection(Viewpoint);

impl Selection {
    pub fn new(viewpoint: Viewpoint) -> Self {
        Self(viewpoint)
    }

    pub fn viewpoint(&self) -> Viewpoint {
        self.0
    }

    pub fn on_new_step(&mut self) {
        self.0.row.take_if(|_| self.0.list_kind != ListKind::History);
    }

    pub fn on_new_run(&mut self, problem: &Problem) {
        self.0.row = None;
        self.0.fit_to(problem);
    }

    pub fn act(&mut self, action: Look, snapshot: &Snapshot) -> Effects {
        match action {
            Look::View(view) => self.switch_view(view),
            Look::NextView(way) => self.switch_view(cycled(self.0.view, way)),
            Look::ListKind(list_kind) => return self.switch_list(list_kind, snapshot),
            Look::NextList(way) => return self.switch_list(cycled(self.0.list_kind, way), snapshot),
            Look::Shading(shading) => self.0.shading = shading,
            Look::NextShading => {
                let shading = cycled(self.0.shading, 1);
                self.0.shading = shading;
                self.switch_view(View::Map);
                return vec![Effect::say(format!(
                    "The map is filled by {}: {}.",
                    name_of(&shading),
                    shading.meaning()
                ))];
            }
            Look::Follow(target) => return self.follow(target, &snapshot.now),
            Look::NoCell => (self.0.cell, self.0.call) = (None, None),
            Look::Walk(across, down) => self.walk(across, down, snapshot),
            Look::NextCall(way) => self.next_call(way, snapshot),
            Look::Scroll(rows) => return self.scroll(rows, snapshot),
            Look::Choose(row) => return self.choose(row, snapshot),
            Look::Zoom(way, closest) => {
                let is_band = self.0.view == View::Spectrum && !snapshot.in_editor;
                let zoom = if is_band { &mut self.0.band_zoom } else { &mut self.0.map_zoom };
                *zoom = (*zoom).min(closest).saturating_add_signed(way as i8).min(closest);
            }
            Look::Centre(centre) => self.0.centre = centre,
        }
        Vec::new()
    }

    /// Lets go of the innermost thing that is selected or open.
    pub fn back_out(&mut self) {
        let own = &mut self.0;
        if own.cell.is_some() || own.channel.is_some() || own.row.is_some() {
            (own.cell, own.call, own.channel, own.row) = (None, None, None, None);
        } else if own.list_kind != ListKind::default() {
            own.list_kind = ListKind::default();
        } else {
            *own = Viewpoint { shading: own.shading, ..Viewpoint::default() };
        }
    }

    fn follow(&mut self, target: Target, now: &Moment) -> Effects {
        match target {
            Target::Step(step) => return vec![Effect::Seek(step)],
            Target::Seed(seed) => return vec![Effect::Do(Action::Search(Search::OpenSeed(seed)))],
            Target::RefinedPlan => {
                return vec![Effect::Do(Action::Search(Search::OpenRefinedPlan))];
            }
            Target::Cell(cell) => self.select_cell(cell),
            Target::Call(call) => self.select_call(call, now),
            Target::Channel(channel) => self.0.channel = Some(channel.min(now.timeline.peak())),
            Target::Slot(cell, channel) => self.select_slot(cell, channel, now),
            Target::Try(attempt) => return vec![Effect::Try(Some(attempt))],
        }
        Vec::new()
    }

    fn select_cell(&mut self, cell: CellId) {
        self.0 = Viewpoint { cell: Some(cell), call: None, centre: None, row: None, ..self.0 };
    }

    fn select_call(&mut self, call: CallId, now: &Moment) {
        self.select_cell(now.problem().cell_of(call));
        (self.0.call, self.0.channel) = (Some(call), None);
    }

    fn select_slot(&mut self, cell: CellId, channel: Channel, now: &Moment) {
        self.select_cell(cell);
        let nearest = now.held(cell).iter().min_by_key(|&&(held, _)| held.abs_diff(channel));
        self.0.call = nearest.map(|&(_, call)| call);
        self.0.channel = Some(channel.min(now.timeline.peak()));
    }

    fn walk(&mut self, across: Way, down: Way, snapshot: &Snapshot) {
        let Some(last) = snapshot.now.problem().cells().next_back() else { return };
        let (from, channel) = (snapshot.focus_cell().unwrap_or(CellId::new(0)), snapshot.focus_channel());
        let by_number = |way: Way| CellId::new(from.index().saturating_add_signed(way as isize)).min(last);
        match self.0.view {
            View::Spectrum => self.select_slot(by_number(down), channel.saturating_add_signed(across), &snapshot.now),
            // The first press selects the cell that is in focus, so that the user sees where they start.
            _ if self.0.cell.is_none() => self.select_cell(from),
            View::Constraints => self.select_cell(by_number(across + down)),
            _ => self.select_cell(snapshot.layout.neighbour(from, across, down).unwrap_or(from)),
        }
        if self.0.view == View::Reuse {
            self.0.channel = Some(channel);
        }
    }

    fn next_call(&mut self, way: Way, snapshot: &Snapshot) {
        let (Some(cell), now, focus) = (snapshot.focus_cell(), &snapshot.now, snapshot.focus_call()) else {
            return;
        };
        let waiting = now.problem().calls_of(cell).filter(|&call| now.channel(call).is_none());
        let calls: Vec<CallId> = now.held(cell).iter().map(|&(_, call)| call).chain(waiting).collect();
        if let Some(place) = calls.iter().position(|&call| Some(call) == focus) {
            let next = (place + calls.len()).saturating_add_signed(way as isize) % calls.len();
            self.select_call(calls[next], now);
        }
    }

    fn switch_view(&mut self, view: View) {
        (self.0.view, self.0.row) = (view, None);
    }

    fn switch_list(&mut self, list_kind: ListKind, snapshot: &Snapshot) -> Effects {
        if !self.0.view.has_choice_of_list() {
            self.0.view = View::Map;
        }
        (self.0.list_kind, self.0.row) = (list_kind, None);
        Vec::from_iter(snapshot.playhead.attempt.map(|_| Effect::Try(None)))
    }

    fn scroll(&mut self, rows: i32, snapshot: &Snapshot) -> Effects {
        let Some(list) = lists::current(snapshot) else { return Vec::new() };
        // The first press puts the cursor on the first row.
        let row = list.cursor.map_or(0, |row| row.saturating_add_signed(rows as isize));
        let row = row.min(list.count.saturating_sub(1));
        if list.follows_cursor {
            return self.choose(Some(row), snapshot);
        }
        self.0.row = Some(row);
        Vec::new()
    }

    fn choose(&mut self, row: Option<usize>, snapshot: &Snapshot) -> Effects {
        let Some(list) = lists::current(snapshot) else { return Vec::new() };
        let row = row.or(list.cursor).unwrap_or(0);
        let Some(target) = (row < list.count).then(|| (list.row)(row).target).flatten() else {
            return Vec::new();
        };
        // These lists stay as they are when their row is followed.
        if matches!(target, Target::Step(_) | Target::Seed(_)) {
            if let Some(call) = snapshot.focus_call().filter(|_| self.0.list_kind == ListKind::History) {
                self.select_call(call, &snapshot.now);
            }
            self.0.row = Some(row);
        }
        self.follow(target, &snapshot.now)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::snapshot;

    #[test]
    fn backing_out_lets_go_of_one_thing_at_a_time() {
        let (mut selection, snapshot) = (Selection::default(), snapshot("demo", 18));
        for look in [Look::ListKind(ListKind::Span), Look::Follow(Target::Cell(CellId::new(3)))] {
            selection.act(look, &snapshot);
        }
        let left = [(); 2].map(|()| {
            selection.back_out();
            let Viewpoint { cell, list_kind, .. } = selection.viewpoint();
            [cell.is_some(), list_kind == ListKind::Span]
        });
        assert_eq!(left, [[false, true], [false, false]]);
    }
}
