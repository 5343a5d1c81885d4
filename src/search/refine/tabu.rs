//! The levels that cells have just lost. They cost so much for a few moves that no call goes straight back.

use super::pressure::{Level, Pressure};
use crate::model::CellId;

const COST: i32 = 1 << 26;
/// How many moves a ban lasts.
pub const SHORTEST_BAN: usize = 4;
pub const LONGEST_BAN: usize = 14;
/// More than the longest ban.
const RING_LENGTH: usize = 16;

#[derive(Default)]
pub struct Tabu {
    /// By the move at which they end, going round.
    bans: [Vec<(CellId, Level)>; RING_LENGTH],
}

impl Tabu {
    #[inline(always)]
    pub fn ban(&mut self, cell: CellId, level: Level, until_move: usize, pressure: &mut Pressure<'_>) {
        pressure.nudge(cell, level, COST);
        self.bans[until_move % RING_LENGTH].push((cell, level));
    }

    /// Must be called for every move.
    #[inline(always)]
    pub fn end_bans(&mut self, this_move: usize, pressure: &mut Pressure<'_>) {
        for (cell, level) in self.bans[this_move % RING_LENGTH].drain(..) {
            pressure.nudge(cell, level, -COST);
        }
    }
}
