//! The channels of a live plan, which a call pays for leaving.

use super::slots::Slots;
use super::table::Table;
use crate::model::{Assignment, CallId, Channel, Problem};

pub struct Homes {
    /// By cell: the slots of its old channels.
    pub slots: Vec<Vec<usize>>,
    /// The calls that are away from home even in the mended plan.
    pub forced_away: usize,
}

impl Homes {
    pub fn of(old: &Assignment, mended: &Assignment, slots: &Slots) -> Self {
        let of_cell = |channels: &Vec<Channel>| {
            let mut homes: Vec<usize> = channels.iter().filter_map(|&channel| slots.slot(channel)).collect();
            homes.dedup();
            homes
        };
        Self { slots: old.channels().iter().map(of_cell).collect(), forced_away: mended.served() - mended.kept_of(old) }
    }

    pub fn is_home(&self, cell: usize, slot: usize) -> bool {
        self.slots[cell].contains(&slot)
    }

    pub fn calls_away(&self, problem: &Problem, table: &Table) -> usize {
        let is_away = |call: &CallId| {
            table.slots[call.index()].is_some_and(|slot| !self.is_home(problem.cell_of(*call).index(), slot))
        };
        problem.calls().filter(is_away).count()
    }
}
