//! A problem without pins as clauses for a SAT solver.
//!
//! Each call has a variable for "my channel is at least c", and a cell's calls rise, so no two
//! orders of them are tried. Each cell has a variable for "one of my calls is on c", and the
//! separations are stated on those, which keeps the clauses few when demands are high.
//!
//! Channels count in *levels* from the problem's base, in its divisor. A call is known by its cell
//! and its *rank* there, from the lowest.

use batsat::{Lit, Solver, SolverInterface, SolverOpts, lbool};

use super::budget::Budget;
use crate::model::{Assignment, CellId, Channel, Problem};
use crate::search::Claim;

/// The solver keeps some 60 bytes for each, so this caps its memory at about 200 MB.
const MOST_CLAUSES: u64 = 3_000_000;
/// What a call costs on each level, and a counter for each literal and count. A variable costs as
/// much as several clauses.
const CLAUSES_PER_CALL: u64 = 6;
const CLAUSES_PER_COUNT: u64 = 5;

/// The solver raises its own limit as it runs, but starts over at each of our many short calls.
const LEARNT_CLAUSES_KEPT: i32 = 3000;
const ACTIVITY_DECAY: f64 = 0.99;
/// More idle half channels than this tell the solver nothing.
const MOST_IDLE: i64 = 40;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Service {
    EveryCall,
    MayLeaveCallsOut,
}

pub enum Answer {
    Plan(Assignment),
    /// It is proven that there is none.
    NoPlan,
    OutOfBudget,
}

pub struct Model<'p> {
    problem: &'p Problem,
    solver: Solver<Budget>,
    always: Lit,
    never: Lit,
    /// A call that is one above the last level is left out.
    levels: i64,
    service: Service,
    /// By cell, for those that are in the model.
    cells: Vec<Option<Variables>>,
    /// The size so far, as estimated.
    clauses: u64,
    /// Scratch for [`Self::add`].
    clause: Vec<Lit>,
}

struct Variables {
    /// By rank, and by level from 1.
    at_least: Vec<Vec<Lit>>,
    /// By level.
    holds: Vec<Lit>,
}

/// A cell of a witness, with the width of its calls in levels.
struct Width {
    cell: CellId,
    levels: i64,
}

impl<'p> Model<'p> {
    /// A model with no cells yet, of plans up to `top`.
    pub fn new(problem: &'p Problem, top: Channel, service: Service) -> Self {
        let options =
            SolverOpts { min_learnts_lim: LEARNT_CLAUSES_KEPT, var_decay: ACTIVITY_DECAY, ..SolverOpts::default() };
        let mut solver = Solver::new(options, Budget::default());
        let always = Lit::new(solver.new_var_default(), true);
        solver.add_clause_reuse(&mut vec![always]);
        let levels =
            top.checked_sub(problem.lowest_usable()).map_or(0, |width| i64::from(width / problem.divisor()) + 1);
        let cells = problem.cells().map(|_| None).collect();
        Self { problem, solver, always, never: !always, levels, service, cells, clauses: 0, clause: Vec::new() }
    }

    pub fn has(&self, cell: CellId) -> bool {
        self.cells[cell.index()].is_some()
    }

    /// About how many clauses `cell` adds to a model that has the cells that pass `is_in`.
    fn cost(&self, cell: CellId, is_in: impl Fn(CellId) -> bool) -> u64 {
        let demand = self.problem.demand(cell);
        let mut per_level = CLAUSES_PER_CALL * u64::from(demand);
        for link in self.problem.live_links(cell) {
            if is_in(link.cell) {
                let fewer_calls = demand.min(self.problem.demand(link.cell));
                let window = 2 * link.gap / self.problem.divisor();
                per_level += u64::from(fewer_calls.min(window));
            }
        }
        per_level.saturating_mul(self.levels as u64)
    }

    pub fn could_hold_all(&self) -> bool {
        let costs = self.problem.cells().map(|cell| self.cost(cell, |other| other < cell));
        costs.fold(0, u64::saturating_add) <= MOST_CLAUSES
    }

    /// Adds the cell, with its separations from those that are in. False if the model would be too large.
    pub fn add_cell(&mut self, cell: CellId) -> bool {
        self.clauses = self.clauses.saturating_add(self.cost(cell, |other| self.has(other)));
        if self.clauses > MOST_CLAUSES {
            return false;
        }
        self.cells[cell.index()] = Some(self.new_variables_for(cell));
        self.add_own_rules(cell);
        for link in self.problem.live_links(cell) {
            if link.cell != cell && self.has(link.cell) {
                self.separate(cell, link.cell, self.in_levels(link.gap));
            }
        }
        true
    }

    fn new_variables_for(&mut self, cell: CellId) -> Variables {
        let mut holds = Vec::new();
        for level in 0..self.levels {
            let is_usable = self.problem.usable(cell).contains(self.channel_at(level));
            holds.push(if is_usable { self.new_variable() } else { self.never });
        }
        let highest_level = match self.service {
            Service::EveryCall => self.levels - 1,
            Service::MayLeaveCallsOut => self.levels,
        };
        let mut at_least = Vec::new();
        for _ in 0..self.problem.demand(cell) {
            at_least.push(self.new_variables(highest_level.max(0) as usize));
        }
        Variables { at_least, holds }
    }

    fn add_own_rules(&mut self, cell: CellId) {
        let demand = self.problem.demand(cell) as usize;
        if self.levels == 0 && demand > 0 && self.service == Service::EveryCall {
            self.add_contradiction();
        }
        let own_gap = self.in_levels(self.problem.separation(cell, cell));
        for rank in 0..demand {
            for level in 0..self.levels {
                let from_here = self.at_least(cell, rank, level);
                let above = self.at_least(cell, rank, level + 1);
                let held = self.holds(cell, level);
                self.add([!above, from_here]);
                // A call on the level makes the cell hold it.
                self.add([!from_here, above, held]);
                // If the cell holds the level, its first call from there on is the one.
                let previous_from_here = if rank > 0 { self.at_least(cell, rank - 1, level) } else { self.never };
                self.add([!held, previous_from_here, !above]);
                if rank + 1 < demand {
                    self.add([!from_here, self.at_least(cell, rank + 1, level + own_gap)]);
                } else {
                    // The cell holds nothing above its last call.
                    self.add([!held, from_here]);
                }
            }
        }
        for rank in 1..demand {
            self.add([!self.is_left_out(cell, rank - 1), self.is_left_out(cell, rank)]);
        }
    }

    /// Each level that the busier cell holds shuts the other out of a window. That is said call by
    /// call or level by level, whichever takes fewer clauses.
    fn separate(&mut self, a: CellId, b: CellId, gap: i64) {
        let (quieter, busier) = if self.problem.demand(a) <= self.problem.demand(b) { (a, b) } else { (b, a) };
        let calls = self.problem.demand(quieter) as usize;
        let goes_by_call = (calls as i64) < 2 * gap - 1;
        for level in 0..self.levels {
            let held = self.holds(busier, level);
            let window = level - gap + 1..level + gap;
            if goes_by_call {
                for rank in 0..calls {
                    let is_below = !self.at_least(quieter, rank, window.start);
                    let is_above = self.at_least(quieter, rank, window.end);
                    self.add([!held, is_below, is_above]);
                }
            } else {
                for near in window {
                    self.add([!held, !self.holds(quieter, near)]);
                }
            }
        }
    }

    /// Tells the solver what it cannot count for itself: the widths of `witness` fill the band but
    /// for a little slack. All its cells are in the model, with every call served.
    pub fn limit_idle_channels(&mut self, witness: &[Claim]) {
        let widths = self.widths_of(witness);
        let covers = self.ways_to_cover_each_half(&widths);
        let mut calls = 0;
        let mut slack = covers.len() as i64;
        for width in &widths {
            let demand = self.problem.demand(width.cell);
            calls += demand as usize;
            slack -= 2 * width.levels * i64::from(demand);
        }
        // Where most cells have one call, the solver does better without.
        let has_few_calls = calls <= widths.len() * 3 / 2;
        if has_few_calls || slack > MOST_IDLE {
            return;
        }

        let idle = self.new_variables(covers.len());
        for (mut covered_or_idle, &is_idle) in covers.into_iter().zip(&idle) {
            covered_or_idle.push(is_idle);
            self.add(covered_or_idle);
        }
        if slack < 0 {
            self.add_contradiction();
        } else if let Some(more_than) = self.counter(&idle, slack as usize) {
            self.add([!more_than[slack as usize]]);
        }
    }

    /// Calls that may share a channel do not each take up a width, so their cells are passed over.
    fn widths_of(&self, witness: &[Claim]) -> Vec<Width> {
        let mut widths = Vec::new();
        for &Claim { cell, width, .. } in witness {
            let every_call_counts = self.problem.demand(cell) == 1 || self.problem.separation(cell, cell) > 0;
            if every_call_counts && self.has(cell) {
                widths.push(Width { cell, levels: self.in_levels(width) });
            }
        }
        widths
    }

    /// For each half channel that can be covered, the literals that would cover it. A call on level
    /// c covers those from 2c - width up to 2c + width.
    fn ways_to_cover_each_half(&self, widths: &[Width]) -> Vec<Vec<Lit>> {
        let widest = widths.iter().map(|width| width.levels).max().unwrap_or(0);
        let mut covers = Vec::new();
        for half in -widest..2 * (self.levels - 1) + widest {
            let mut ways = Vec::new();
            for width in widths {
                let lowest = (half - width.levels).div_euclid(2) + 1;
                let highest = (half + width.levels).div_euclid(2);
                ways.extend((lowest..=highest).map(|level| self.holds(width.cell, level)));
            }
            ways.retain(|&way| way != self.never);
            if !ways.is_empty() {
                covers.push(ways);
            }
        }
        covers
    }

    /// A plan turned upside down is a plan too, so the middle call of one cell may stay in the lower half.
    pub fn rule_out_mirror_images(&mut self, cell: CellId) {
        let middle_rank = (self.problem.demand(cell) as usize - 1) / 2;
        let middle_level = (self.levels - 1) / 2;
        self.add([!self.at_least(cell, middle_rank, middle_level + 1)]);
    }

    pub fn new_variable(&mut self) -> Lit {
        Lit::new(self.solver.new_var_default(), true)
    }

    fn new_variables(&mut self, count: usize) -> Vec<Lit> {
        (0..count).map(|_| self.new_variable()).collect()
    }

    /// One of `literals` must be true.
    pub fn add(&mut self, literals: impl IntoIterator<Item = Lit>) {
        self.clause.clear();
        self.clause.extend(literals);
        if !self.clause.contains(&self.always) {
            self.solver.add_clause_reuse(&mut self.clause);
        }
    }

    fn add_contradiction(&mut self) {
        self.add([]);
    }

    fn in_levels(&self, gap: u32) -> i64 {
        i64::from(gap / self.problem.divisor())
    }

    fn channel_at(&self, level: i64) -> Channel {
        self.problem.lowest_usable() + level as u32 * self.problem.divisor()
    }

    fn at_least(&self, cell: CellId, rank: usize, level: i64) -> Lit {
        let level = level.min(self.levels);
        if level <= 0 {
            return self.always;
        }
        let Some(variables) = &self.cells[cell.index()] else { return self.never };
        variables.at_least[rank].get(level as usize - 1).copied().unwrap_or(self.never)
    }

    fn holds(&self, cell: CellId, level: i64) -> Lit {
        match &self.cells[cell.index()] {
            Some(variables) if (0..self.levels).contains(&level) => variables.holds[level as usize],
            _ => self.never,
        }
    }

    /// True if this call is on `channel` or above, or is left out.
    pub fn reaches(&self, cell: CellId, rank: usize, channel: Channel) -> Lit {
        let level = channel.saturating_sub(self.problem.lowest_usable()).div_ceil(self.problem.divisor());
        self.at_least(cell, rank, level.into())
    }

    pub fn is_left_out(&self, cell: CellId, rank: usize) -> Lit {
        self.at_least(cell, rank, self.levels)
    }

    /// For each n from 0 to `most`, a literal that is true if more than n of `literals` are. `None` if
    /// the model would be too large.
    pub fn counter(&mut self, literals: &[Lit], most: usize) -> Option<Vec<Lit>> {
        let length = most + 1;
        self.clauses += CLAUSES_PER_COUNT * (literals.len() * length) as u64;
        if self.clauses > MOST_CLAUSES {
            return None;
        }
        let mut more_than = vec![self.never; length];
        for &literal in literals {
            let before = more_than;
            more_than = self.new_variables(length);
            for (count, &is_exceeded) in more_than.iter().enumerate() {
                let was_reached = if count > 0 { before[count - 1] } else { self.always };
                self.add([!before[count], is_exceeded]);
                self.add([!literal, !was_reached, is_exceeded]);
            }
        }
        Some(more_than)
    }

    pub fn solve(&mut self, assumptions: &[Lit], budget: &mut Budget) -> Answer {
        *self.solver.cb_mut() = budget.clone();
        let is_satisfiable = self.solver.solve_limited(assumptions);
        *budget = self.solver.cb().clone();
        if is_satisfiable == lbool::UNDEF {
            Answer::OutOfBudget
        } else if is_satisfiable == lbool::TRUE {
            Answer::Plan(self.plan())
        } else {
            Answer::NoPlan
        }
    }

    /// The cells that are not in the model have no channels.
    fn plan(&self) -> Assignment {
        let mut channels = vec![Vec::new(); self.cells.len()];
        for (own, variables) in channels.iter_mut().zip(&self.cells) {
            let Some(variables) = variables else { continue };
            for at_least in &variables.at_least {
                let level = at_least.partition_point(|&literal| self.solver.value_lit(literal) == lbool::TRUE) as i64;
                if level < self.levels {
                    own.push(self.channel_at(level));
                }
            }
        }
        Assignment::new(channels)
    }
}
