//! What one more call would cost each cell in each slot, kept up to date as calls move. Costs are whole numbers,
//! so that nothing drifts. They may wrap around on the way, and still come back exact.

use super::slots::Slots;
use crate::model::{Assignment, CallId, CellId, Interference, Problem};

pub type Cost = i32;

/// On a slot that the cell may not use.
const BARRED: Cost = 1 << 29;
/// No single interference or penalty costs more.
pub const GREATEST: Cost = 1 << 18;

/// All that ties two cells, or the calls of one.
#[derive(Clone, Copy)]
pub struct Tie {
    pub cells: [u32; 2],
    pub gap: u32,
    pub same: Cost,
    pub adjacent: Cost,
    /// For two calls that are closer than `gap`.
    pub penalty: Cost,
}

/// A tie as one of its cells changes the other's row.
#[derive(Clone, Copy)]
struct Spill {
    /// From the slot below a call's to the second above it.
    costs: [Cost; 4],
    row_start: u32,
}

#[derive(Clone)]
pub struct Table {
    pub width: usize,
    /// A row for each cell.
    costs: Vec<Cost>,
    pub ties: Vec<Tie>,
    /// By cell, and in step with each other.
    ties_of: Vec<Vec<u32>>,
    spills: Vec<Vec<Spill>>,
    /// By cell: its ties with a gap that reaches past the adjacent slots.
    wide_ties: Vec<Vec<u32>>,
    /// By cell: the tie among its own calls.
    own_ties: Vec<Tie>,
    /// By call. A call that has no channel is in no row.
    pub slots: Vec<Option<usize>>,
}

impl Tie {
    fn loose(cells: [u32; 2]) -> Self {
        Self { cells, gap: 0, same: 0, adjacent: 0, penalty: 0 }
    }

    #[inline(always)]
    pub fn cost(&self, distance: usize) -> Cost {
        let soft = match distance {
            0 => self.same,
            1 => self.adjacent,
            _ => 0,
        };
        if distance < self.gap as usize { soft + self.penalty } else { soft }
    }

    #[inline(always)]
    pub fn other(&self, cell: usize) -> usize {
        (self.cells[0] ^ self.cells[1]) as usize ^ cell
    }

    /// Adds what a call in `slot` costs to `row`, or with a `sign` of -1 takes it away.
    #[inline(always)]
    pub fn cast(&self, row: &mut [Cost], slot: usize, sign: Cost) {
        add(&mut row[slot], sign * self.cost(0));
        add(&mut row[slot - 1], sign * self.cost(1));
        add(&mut row[slot + 1], sign * self.cost(1));
        self.cast_far(row, slot, sign);
    }

    #[inline(always)]
    fn cast_far(&self, row: &mut [Cost], slot: usize, sign: Cost) {
        for distance in 2..self.gap as usize {
            add(&mut row[slot - distance], sign * self.penalty);
            add(&mut row[slot + distance], sign * self.penalty);
        }
    }

    fn spill(&self, from: usize, width: usize) -> Spill {
        Spill { costs: [self.cost(1), self.cost(0), self.cost(1), 0], row_start: (self.other(from) * width) as u32 }
    }
}

#[inline(always)]
fn add(cost: &mut Cost, amount: Cost) {
    *cost = cost.wrapping_add(amount);
}

/// Each pair of cells once. A cost of 1 stands for `unit` of interference.
pub fn ties(problem: &Problem, interference: &[Interference], unit: f64, penalty: Cost) -> Vec<Tie> {
    let in_units = |amount: f64| (amount / unit).ceil().min(GREATEST.into()) as Cost;
    let mut ties: Vec<Tie> = problem.pairs().map(|[a, b, gap]| Tie { gap, penalty, ..Tie::loose([a, b]) }).collect();
    for &Interference { cells: [a, b], same, adjacent } in interference {
        ties.push(Tie { same: in_units(same), adjacent: in_units(adjacent), ..Tie::loose([a.min(b), a.max(b)]) });
    }
    // The sort is stable, so a pair's separation stays in front, and the rest is added to it.
    ties.sort_by_key(|tie| tie.cells);
    ties.dedup_by(|later, first| {
        let is_same_pair = later.cells == first.cells;
        if is_same_pair {
            first.same = (first.same + later.same).min(GREATEST);
            first.adjacent = (first.adjacent + later.adjacent).min(GREATEST);
        }
        is_same_pair
    });
    ties
}

impl Table {
    /// `plan` is on usable channels.
    pub fn new(problem: &Problem, slots: &Slots, ties: Vec<Tie>, plan: &Assignment) -> Self {
        let cell_count = problem.cell_count();
        let mut table = Self {
            width: slots.width(),
            costs: empty_rows(problem, slots),
            ties,
            ties_of: vec![Vec::new(); cell_count],
            spills: vec![Vec::new(); cell_count],
            wide_ties: vec![Vec::new(); cell_count],
            own_ties: vec![Tie::loose([0; 2]); cell_count],
            slots: plan.by_call(problem).into_iter().map(|channel| slots.slot(channel?)).collect(),
        };
        for number in 0..table.ties.len() {
            table.enter_tie(number);
            table.cast_calls(problem, table.ties[number]);
        }
        table
    }

    fn enter_tie(&mut self, number: usize) {
        let tie = self.ties[number];
        for cell in ends(&tie) {
            self.ties_of[cell].push(number as u32);
            self.spills[cell].push(tie.spill(cell, self.width));
            if tie.gap > 2 {
                self.wide_ties[cell].push(number as u32);
            }
            if tie.other(cell) == cell {
                self.own_ties[cell] = tie;
            }
        }
    }

    /// Adds what `tie` makes each of its cells' calls cost the other.
    fn cast_calls(&mut self, problem: &Problem, tie: Tie) {
        for cell in ends(&tie) {
            let row = &mut self.costs[tie.other(cell) * self.width..][..self.width];
            for slot in problem.calls_of(CellId::new(cell)).filter_map(|call| self.slots[call.index()]) {
                tie.cast(row, slot, 1);
            }
        }
    }

    pub fn set_penalty(&mut self, problem: &Problem, number: usize, penalty: Cost) {
        let old = self.ties[number];
        let tie = Tie { penalty, ..old };
        self.ties[number] = tie;
        self.cast_calls(problem, Tie { same: 0, adjacent: 0, penalty: penalty - old.penalty, ..old });
        for cell in ends(&tie) {
            if let Ok(place) = self.ties_of[cell].binary_search(&(number as u32)) {
                self.spills[cell][place] = tie.spill(cell, self.width);
            }
            if tie.other(cell) == cell {
                self.own_ties[cell] = tie;
            }
        }
    }

    /// Makes each slot dearer by `amount`, apart from each cell's `spared` ones.
    pub fn add_outside(&mut self, spared: &[Vec<usize>], amount: Cost) {
        for (row, spared) in self.costs.chunks_exact_mut(self.width).zip(spared) {
            for cost in row.iter_mut() {
                add(cost, amount);
            }
            for &slot in spared {
                add(&mut row[slot], -amount);
            }
        }
    }

    pub fn ties_of(&self, cell: usize) -> &[u32] {
        &self.ties_of[cell]
    }

    /// What the call of `cell` in `slot` costs with all other calls.
    #[inline(always)]
    pub fn cost_of_call(&self, cell: usize, slot: usize) -> Cost {
        self.costs[cell * self.width + slot].wrapping_sub(self.own_ties[cell].cost(0))
    }

    /// Fills `row` with what that call would cost in each slot.
    #[inline(always)]
    pub fn copy_row_without(&self, cell: usize, slot: usize, row: &mut [Cost]) {
        row.copy_from_slice(&self.costs[cell * self.width..][..self.width]);
        self.own_ties[cell].cast(row, slot, -1);
    }

    #[inline(always)]
    pub fn shift(&mut self, call: CallId, cell: usize, [from, to]: [usize; 2]) {
        for spill in &self.spills[cell] {
            let start = spill.row_start as usize;
            spill_into(&mut self.costs[start + from - 1..], spill.costs.map(Cost::wrapping_neg));
            spill_into(&mut self.costs[start + to - 1..], spill.costs);
        }
        for &number in &self.wide_ties[cell] {
            let tie = &self.ties[number as usize];
            let row = &mut self.costs[tie.other(cell) * self.width..][..self.width];
            tie.cast_far(row, from, -1);
            tie.cast_far(row, to, 1);
        }
        self.slots[call.index()] = Some(to);
    }
}

/// One load, one addition and one store.
#[inline(always)]
fn spill_into(costs: &mut [Cost], amounts: [Cost; 4]) {
    if let Some(window) = costs.first_chunk_mut::<4>() {
        *window = std::array::from_fn(|lane| window[lane].wrapping_add(amounts[lane]));
    }
}

/// Its cells, each once.
fn ends(tie: &Tie) -> impl Iterator<Item = usize> + use<> {
    let [a, b] = tie.cells.map(|cell| cell as usize);
    std::iter::once(a).chain((a != b).then_some(b))
}

fn empty_rows(problem: &Problem, slots: &Slots) -> Vec<Cost> {
    let mut costs = Vec::with_capacity(problem.cell_count() * slots.width());
    for cell in problem.cells() {
        let usable = problem.usable(cell);
        let is_usable = |slot| slots.channel(slot).is_some_and(|channel| usable.contains(channel));
        costs.extend((0..slots.width()).map(|slot| if is_usable(slot) { 0 } else { BARRED }));
    }
    costs
}
