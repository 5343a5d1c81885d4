//! One thread's plan, and its two moves. A call chooses among all channels at once. Or it takes the channel of a
//! strong rival, which then chooses among all: that gets past the rules that wall a single move in.

use multiversion::multiversion;

use super::noise::Noise;
use super::table::{Cost, Table};
use crate::model::{CallId, CellId, Problem};

/// For each call in each sweep.
const RIVALS_TRIED: usize = 8;

pub struct Chain<'a> {
    problem: &'a Problem,
    pub table: Table,
    noise: Noise,
    movable: Vec<CallId>,
    /// By cell: the movable calls whose channels are worth taking.
    rivals: Vec<Vec<Rival>>,
    row: Vec<Cost>,
    rivals_row: Vec<Cost>,
}

#[derive(Clone, Copy)]
struct Rival {
    call: CallId,
    tie: u32,
}

/// A call, its cell and its slot.
#[derive(Clone, Copy)]
struct Seat {
    call: CallId,
    cell: usize,
    slot: usize,
}

impl<'a> Chain<'a> {
    /// Pins stay. A rival is strong if sharing its channel costs at least `strong`.
    pub fn new(problem: &'a Problem, table: Table, strong: Cost, seed: u64) -> Self {
        let is_movable = |call: &CallId| problem.pin(*call).is_none() && table.slots[call.index()].is_some();
        let mut rivals = vec![Vec::new(); problem.cell_count()];
        for (cell, own) in rivals.iter_mut().enumerate() {
            for &number in table.ties_of(cell) {
                let tie = &table.ties[number as usize];
                if tie.other(cell) != cell && tie.cost(0) >= strong {
                    let calls = problem.calls_of(CellId::new(tie.other(cell))).filter(is_movable);
                    own.extend(calls.map(|call| Rival { call, tie: number }));
                }
            }
        }
        let movable = problem.calls().filter(is_movable).collect();
        let row = vec![0; table.width];
        Self { problem, noise: Noise::new(seed, table.width), movable, rivals, rivals_row: row.clone(), row, table }
    }

    pub fn movable_count(&self) -> usize {
        self.movable.len()
    }

    /// Gives each call a turn.
    pub fn sweep(&mut self, temperature: f32) {
        sweep(self, temperature);
    }

    /// Moves every call to its slot in `slots`.
    pub fn restore(&mut self, slots: &[Option<usize>]) {
        for call in self.problem.calls() {
            if let (Some(seat), Some(to)) = (self.seat_of(call), slots[call.index()]) {
                self.table.shift(call, seat.cell, [seat.slot, to]);
            }
        }
    }

    #[inline(always)]
    fn seat_of(&self, call: CallId) -> Option<Seat> {
        Some(Seat { call, cell: self.problem.cell_of(call).index(), slot: self.table.slots[call.index()]? })
    }

    /// Leaves in `self.row` what the call would cost in each slot.
    #[inline(always)]
    fn move_alone(&mut self, seat: Seat) -> Seat {
        self.table.copy_row_without(seat.cell, seat.slot, &mut self.row);
        let slot = self.noise.choose(&self.row).unwrap_or(seat.slot);
        if slot != seat.slot {
            self.table.shift(seat.call, seat.cell, [seat.slot, slot]);
        }
        Seat { slot, ..seat }
    }

    /// Tells whether it did.
    #[inline(always)]
    fn displace_a_rival(&mut self, seat: Seat) -> bool {
        let (pick, allowance) = self.noise.pick_and_allowance(self.rivals[seat.cell].len());
        let Some(&Rival { call, tie }) = self.rivals[seat.cell].get(pick) else { return false };
        let Some(rival) = self.seat_of(call).filter(|rival| rival.slot != seat.slot) else { return false };
        let tie = self.table.ties[tie as usize];
        let cost_here = self.row[seat.slot].wrapping_sub(tie.cost(seat.slot.abs_diff(rival.slot)));
        let cost_there = self.row[rival.slot].wrapping_sub(tie.cost(0));
        // The change in cost if the rival were to find a slot for nothing.
        let change =
            i64::from(cost_there) - i64::from(cost_here) - i64::from(self.table.cost_of_call(rival.cell, rival.slot));
        if change > allowance.into() || cost_there < 0 {
            return false;
        }
        self.table.copy_row_without(rival.cell, rival.slot, &mut self.rivals_row);
        tie.cast(&mut self.rivals_row, seat.slot, -1);
        tie.cast(&mut self.rivals_row, rival.slot, 1);
        let Some(refuge) = self.noise.choose(&self.rivals_row) else { return false };
        if change + i64::from(self.rivals_row[refuge]) > allowance.into() {
            return false;
        }
        self.table.shift(seat.call, seat.cell, [seat.slot, rival.slot]);
        self.table.shift(rival.call, rival.cell, [rival.slot, refuge]);
        true
    }
}

#[multiversion(targets("x86_64+avx2"))]
fn sweep(chain: &mut Chain<'_>, temperature: f32) {
    chain.noise.set_temperature(temperature);
    for turn in 0..chain.movable.len() {
        let Some(seat) = chain.seat_of(chain.movable[turn]) else { continue };
        let seat = chain.move_alone(seat);
        for _ in 0..RIVALS_TRIED {
            if chain.displace_a_rival(seat) {
                break;
            }
        }
    }
}
