//! The one selection that all views share, and moving it and the camera about.

use super::action::{Target, Way};
use super::app::App;
use super::{Lens, View, lists};
use crate::engine::highest_calls;
use crate::model::{CallId, CellId, Channel, Hex};

impl App {
    /// The selected cell, or that of the call in question.
    pub(super) fn focus_cell(&self) -> Option<CellId> {
        self.screen.cell.or_else(|| self.focus_call().map(|call| self.now.problem().cell_of(call)))
    }

    /// The selected call; or else this step's; or else the highest. Within the selected cell, if any.
    pub(super) fn focus_call(&self) -> Option<CallId> {
        let of_step = self.asked_call().or(self.now.event().call());
        let Some(cell) = self.screen.cell else {
            return of_step.or_else(|| self.top_call());
        };
        let of_step = of_step.filter(|&call| self.now.problem().cell_of(call) == cell);
        let highest = self.now.held(cell).last().map(|&(_, call)| call);
        self.screen.call.or(of_step).or(highest).or(self.now.problem().calls_of(cell).next())
    }

    pub(super) fn top_call(&self) -> Option<CallId> {
        highest_calls(self.now.order(), &self.now.channels, 1).first().map(|&(call, _)| call)
    }

    pub(super) fn focus_channel(&self) -> Channel {
        self.screen.channel.or_else(|| self.now.channel(self.focus_call()?)).unwrap_or(0)
    }

    pub(super) fn select_cell(&mut self, cell: CellId) {
        (self.screen.cell, self.screen.call, self.screen.centre, self.screen.row) = (Some(cell), None, None, None);
    }

    pub(super) fn select_call(&mut self, call: CallId) {
        self.select_cell(self.now.problem().cell_of(call));
        (self.screen.call, self.screen.channel) = (Some(call), None);
    }

    pub(super) fn select_slot(&mut self, cell: CellId, channel: Channel) {
        self.select_cell(cell);
        self.screen.call =
            self.now.held(cell).iter().min_by_key(|&&(held, _)| held.abs_diff(channel)).map(|&(_, call)| call);
        self.screen.channel = Some(channel.min(self.now.timeline.peak()));
    }

    pub(super) fn walk(&mut self, across: Way, down: Way) {
        let Some(last) = self.now.problem().cells().next_back() else { return };
        let (from, channel) = (self.focus_cell().unwrap_or(CellId::new(0)), self.focus_channel());
        let by_number = |way: Way| CellId::new(from.index().saturating_add_signed(way as isize)).min(last);
        match self.screen.view {
            View::Spectrum => self.select_slot(by_number(down), channel.saturating_add_signed(across)),
            // The first press selects the cell that is in focus, so that the user sees where they start.
            _ if self.screen.cell.is_none() => self.select_cell(from),
            View::Constraints => self.select_cell(by_number(across + down)),
            _ => self.select_cell(self.layout.neighbour(from, across, down).unwrap_or(from)),
        }
        if self.screen.view == View::Reuse {
            self.screen.channel = Some(channel);
        }
    }

    pub(super) fn next_call(&mut self, way: Way) {
        let Some(cell) = self.focus_cell() else { return };
        let waiting = self.now.problem().calls_of(cell).filter(|&call| self.now.channel(call).is_none());
        let calls: Vec<CallId> = self.now.held(cell).iter().map(|&(_, call)| call).chain(waiting).collect();
        if let Some(place) = calls.iter().position(|&call| Some(call) == self.focus_call()) {
            self.select_call(calls[(place + calls.len()).saturating_add_signed(way as isize) % calls.len()]);
        }
    }

    pub(super) fn switch_view(&mut self, view: View) {
        (self.screen.view, self.screen.row) = (view, None);
    }

    pub(super) fn switch_lens(&mut self, lens: Lens) {
        if !self.screen.view.has_lenses() {
            self.screen.view = View::Map;
        }
        (self.screen.lens, self.screen.row, self.screen.attempt) = (lens, None, None);
    }

    pub(super) fn scroll_list(&mut self, rows: i32) {
        let list = lists::current(self);
        // The first press puts the cursor on the first row.
        let row = list.cursor.map_or(0, |row| row.saturating_add_signed(rows as isize));
        let (row, follows) = (row.min(list.count.saturating_sub(1)), list.follows_cursor);
        drop(list);
        if follows { self.choose_row(row) } else { self.screen.row = Some(row) }
    }

    pub(super) fn choose_row(&mut self, row: usize) {
        let list = lists::current(self);
        let target = (row < list.count).then(|| (list.row)(row).target).flatten();
        drop(list);
        match target {
            // These lists stay as they are when their row is followed.
            Some(target @ (Target::Step(_) | Target::Seed(_))) => {
                if let Some(call) = self.focus_call().filter(|_| self.screen.lens == Lens::History) {
                    self.select_call(call);
                }
                self.screen.row = Some(row);
                self.follow(target);
            }
            Some(target) => self.follow(target),
            None => {}
        }
    }

    pub(super) fn zoom(&mut self, way: Way) {
        let zoom = if self.screen.view == View::Spectrum && self.editor.is_none() {
            &mut self.screen.band_zoom
        } else {
            &mut self.screen.map_zoom
        };
        *zoom = (*zoom).min(self.hits.most_zoom).saturating_add_signed(way as i8).min(self.hits.most_zoom);
    }

    pub(super) fn pan(&mut self, across: i32, down: i32) {
        match (self.screen.view, self.hits.map) {
            (View::Spectrum | View::Constraints, _) => {
                let (channels, rows) = self.hits.page;
                self.walk(across * (channels as i32 / 4).max(1), down * (rows as i32 / 2).max(1));
            }
            (_, Some(map)) => {
                self.screen.centre = Some(Hex::new(map.centre.column + 2 * across, map.centre.row + down))
            }
            _ => {}
        }
    }

    /// Undoes the innermost thing that the user has gone into.
    pub(super) fn back_out(&mut self) {
        let screen = &mut self.screen;
        if screen.attempt.take().is_some() || self.course.take().is_some() {
        } else if screen.cell.is_some() || screen.channel.is_some() || screen.row.is_some() {
            (screen.cell, screen.call, screen.channel, screen.row) = (None, None, None, None);
        } else if screen.lens != Lens::Step {
            screen.lens = Lens::Step;
        } else {
            (screen.map_zoom, screen.band_zoom, screen.centre, screen.view) = (0, 0, None, View::Map);
        }
    }
}
