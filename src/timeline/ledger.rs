//! Who holds what in a plan that may break rules, and how many it breaks, kept up to date move by move.

use super::LoggedMove;
use crate::model::{CallId, CellId, Channel, Problem};

pub struct Ledger<'a> {
    problem: &'a Problem,
    /// By cell, rising.
    held: Vec<Vec<(Channel, CallId)>>,
    /// By cell: its calls without a channel, the first last.
    waiting: Vec<Vec<CallId>>,
    /// As the checker counts them, apart from calls that have no channel. Only [`Self::count_move`] keeps it.
    pub violations: usize,
}

impl<'a> Ledger<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let waiting = problem.cells().map(|cell| problem.calls_of(cell).rev().collect()).collect();
        Self { problem, held: vec![Vec::new(); problem.cell_count()], waiting, violations: 0 }
    }

    pub fn channels_of(&self, cell: CellId) -> impl Iterator<Item = Channel> {
        self.held[cell.index()].iter().map(|&(channel, _)| channel)
    }

    /// The call that can make this move. A pinned call is kept for its own channel.
    pub fn call_for(&self, LoggedMove { cell, from, to }: LoggedMove) -> Option<CallId> {
        if let Some(from) = from {
            let held = self.held.get(cell.index())?;
            let last = held.partition_point(|&(channel, _)| channel <= from).checked_sub(1)?;
            return (held[last].0 == from).then_some(held[last].1);
        }
        let waiting = self.waiting.get(cell.index()).filter(|_| to.is_some())?;
        let with_pin = |pin: Option<Channel>| waiting.iter().rfind(|&&call| self.problem.pin(call) == pin);
        let by_pins = || with_pin(to).or_else(|| with_pin(None));
        let has_pins = !self.problem.pins(cell).is_empty();
        has_pins.then(by_pins).flatten().or(waiting.last()).copied()
    }

    pub fn reseat(&mut self, call: CallId, from: Option<Channel>, to: Option<Channel>) {
        let cell = self.problem.cell_of(call).index();
        match from {
            Some(from) => self.lift(cell, call, from),
            None => self.waiting[cell].retain(|&other| other != call),
        }
        match to {
            Some(to) => self.seat(cell, call, to),
            None => self.waiting[cell].push(call),
        }
    }

    /// Reseats the call, and tells whether it breaks a rule where it has gone.
    pub fn count_move(&mut self, call: CallId, from: Option<Channel>, to: Option<Channel>) -> bool {
        let cell = self.problem.cell_of(call);
        let pins_missing = self.missing_pins(cell);
        self.violations -= from.map_or(0, |from| self.faults_of_held(cell, from)) + pins_missing;
        self.reseat(call, from, to);
        let new_faults = to.map_or(0, |to| self.faults_of_held(cell, to));
        self.violations += new_faults + self.missing_pins(cell);
        new_faults > 0 || self.missing_pins(cell) > pins_missing
    }

    fn lift(&mut self, cell: usize, call: CallId, channel: Channel) {
        if let Ok(place) = self.held[cell].binary_search(&(channel, call)) {
            self.held[cell].remove(place);
        }
    }

    fn seat(&mut self, cell: usize, call: CallId, channel: Channel) {
        let place = self.held[cell].partition_point(|&other| other < (channel, call));
        self.held[cell].insert(place, (channel, call));
    }

    /// Those that a call of `cell` which is on `channel` takes part in.
    fn faults_of_held(&self, cell: CellId, channel: Channel) -> usize {
        let mut count = usize::from(!self.problem.usable(cell).contains(channel));
        for link in self.problem.links(cell).iter().filter(|link| link.gap > 0) {
            let held = &self.held[link.cell.index()];
            let start = held.partition_point(|&(other, _)| other + link.gap <= channel);
            count += held[start..].iter().take_while(|&&(other, _)| other < channel + link.gap).count();
            count -= usize::from(link.cell == cell);
        }
        count
    }

    /// A cell that lacks a call may yet put it on its pin.
    fn missing_pins(&self, cell: CellId) -> usize {
        if !self.waiting[cell.index()].is_empty() {
            return 0;
        }
        self.problem.pins(cell).iter().filter(|&&pin| self.channels_of(cell).all(|held| held != pin)).count()
    }
}
