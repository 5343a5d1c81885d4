//! A problem without pins as clauses for a SAT solver.
//!
//! Each call has a variable for "my channel is at least c", and a cell's calls rise, so no two
//! orders of them are tried. Each cell has a variable for "one of my calls is on c", and the
//! separations are stated on those, which keeps the clauses few when demands are high.

use std::sync::Arc;
use std::time::Duration;

use batsat::{Callbacks, ClauseKind, Lit, Solver, SolverInterface, SolverOpts, lbool};

use crate::model::{Assignment, CellId, Channel, Problem};
use crate::search::{Claim, Monitor};

/// The solver keeps some 60 bytes for each, so this caps its memory at about 200 MB.
const MOST_CLAUSES: u64 = 3_000_000;

/// The solver raises its own limit as it runs, but starts over at each of our many short calls.
const LEARNT_CLAUSES_KEPT: i32 = 3000;
/// More idle half channels than this tell the solver nothing.
const MOST_IDLE: i64 = 40;

/// When the solver has to stop.
#[derive(Clone, Default)]
pub struct Budget {
    pub conflicts: u64,
    pub clock: Option<(Arc<Monitor>, Option<Duration>)>,
}

impl Budget {
    pub fn is_spent(&self) -> bool {
        self.conflicts == 0 || self.clock.as_ref().is_some_and(|(monitor, end)| monitor.is_past(*end))
    }
}

impl Callbacks for Budget {
    fn on_new_clause(&mut self, _: &[Lit], kind: ClauseKind) {
        self.conflicts = self.conflicts.saturating_sub((kind == ClauseKind::Learnt).into());
    }

    fn stop(&self) -> bool {
        self.is_spent()
    }
}

pub struct Model<'p> {
    problem: &'p Problem,
    solver: Solver<Budget>,
    always: Lit,
    /// Channels count in levels from the problem's base, in its divisor. A call on level `levels` is left out.
    levels: i64,
    may_leave_out: bool,
    /// By cell, for those that are in the model.
    cells: Vec<Option<Variables>>,
    clauses: u64,
    clause: Vec<Lit>,
}

struct Variables {
    /// By call and level.
    at_least: Vec<Vec<Lit>>,
    /// By level.
    holds: Vec<Lit>,
}

impl<'p> Model<'p> {
    /// A model with no cells yet, of plans up to `top`.
    pub fn new(problem: &'p Problem, top: Channel, may_leave_out: bool) -> Self {
        let mut solver = Solver::new(
            SolverOpts { min_learnts_lim: LEARNT_CLAUSES_KEPT, var_decay: 0.99, ..SolverOpts::default() },
            Budget::default(),
        );
        let always = Lit::new(solver.new_var_default(), true);
        solver.add_clause_reuse(&mut vec![always]);
        let levels = top.checked_sub(problem.base()).map_or(0, |width| i64::from(width / problem.divisor()) + 1);
        let cells = problem.cells().map(|_| None).collect();
        Self { problem, solver, always, levels, may_leave_out, cells, clauses: 0, clause: Vec::new() }
    }

    pub fn has(&self, cell: CellId) -> bool {
        self.cells[cell.index()].is_some()
    }

    /// About how many clauses `cell` adds to a model that has the cells that pass `is_in`.
    fn cost(&self, cell: CellId, is_in: impl Fn(CellId) -> bool) -> u64 {
        let of_link = |other, gap: u32| {
            self.problem.demand(cell).min(self.problem.demand(other)).min(2 * gap / self.problem.divisor())
        };
        let links = self
            .problem
            .live_links(cell)
            .filter(|link| is_in(link.cell))
            .map(|link| u64::from(of_link(link.cell, link.gap)));
        // A variable costs as much as several clauses.
        (6 * u64::from(self.problem.demand(cell)) + links.sum::<u64>()).saturating_mul(self.levels as u64)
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
        let (problem, demand, levels) = (self.problem, self.problem.demand(cell) as usize, self.levels);
        let is_usable = |level: i64| problem.usable(cell).contains(problem.base() + level as u32 * problem.divisor());
        let holds = (0..levels).map(|level| if is_usable(level) { self.variable() } else { !self.always }).collect();
        let rungs = if self.may_leave_out { levels } else { levels - 1 };
        let at_least = (0..demand).map(|_| (0..rungs).map(|_| self.variable()).collect()).collect();
        self.cells[cell.index()] = Some(Variables { at_least, holds });
        let own = i64::from(problem.separation(cell, cell) / problem.divisor());
        if levels == 0 && demand > 0 && !self.may_leave_out {
            self.add([]);
        }
        for (call, level) in (0..demand).flat_map(|call| (0..levels).map(move |level| (call, level))) {
            let (here, above, held) =
                (self.at_least(cell, call, level), self.at_least(cell, call, level + 1), self.holds(cell, level));
            self.add([!above, here]);
            self.add([!here, above, held]);
            // If the cell holds the level, its first call from there on is the one.
            let is_earlier = call.checked_sub(1).map_or(!self.always, |lower| self.at_least(cell, lower, level));
            self.add([!held, is_earlier, !above]);
            if call + 1 == demand {
                self.add([!held, here]);
            }
            if call + 1 < demand {
                self.add([!here, self.at_least(cell, call + 1, level + own)]);
            }
        }
        (1..demand).for_each(|call| self.add([!self.is_left_out(cell, call - 1), self.is_left_out(cell, call)]));
        for link in problem.live_links(cell).filter(|link| link.cell != cell) {
            if self.has(link.cell) {
                self.separate([cell, link.cell], (link.gap / problem.divisor()).into());
            }
        }
        true
    }

    fn separate(&mut self, mut cells: [CellId; 2], gap: i64) {
        cells.sort_by_key(|&cell| self.problem.demand(cell));
        let ([few, many], calls) = (cells, self.problem.demand(cells[0]) as usize);
        for level in 0..self.levels {
            let held = self.holds(many, level);
            if (calls as i64) < 2 * gap - 1 {
                (0..calls).for_each(|it| {
                    self.add([!held, !self.at_least(few, it, level - gap + 1), self.at_least(few, it, level + gap)])
                });
            } else {
                (level - gap + 1..level + gap).for_each(|near| self.add([!held, !self.holds(few, near)]));
            }
        }
    }

    /// Tells the solver what it cannot count for itself: the widths of `witness` fill the band but
    /// for a little slack. All its cells are in the model, with every call served.
    pub fn limit_idle_channels(&mut self, witness: &[Claim]) {
        let (unit, problem) = (self.problem.divisor(), self.problem);
        let counts = |claim: &&Claim| problem.demand(claim.cell) == 1 || problem.separation(claim.cell, claim.cell) > 0;
        let widths = witness
            .iter()
            .filter(counts)
            .filter(|it| self.has(it.cell))
            .map(|it| (it.cell, i64::from(it.width / unit)));
        let widths: Vec<(CellId, i64)> = widths.collect();
        let widest = widths.iter().map(|it| it.1).max().unwrap_or(0);
        // In half channels, a call on level c covers those from 2c - width up to 2c + width.
        let halves = -widest..2 * (self.levels - 1) + widest;
        let mut slack = halves.end
            - halves.start
            - widths.iter().map(|&(cell, width)| 2 * width * i64::from(problem.demand(cell))).sum::<i64>();
        let mut covers = Vec::new();
        for half in halves {
            let near = |&(cell, width): &(CellId, i64)| {
                ((half - width).div_euclid(2) + 1..=(half + width).div_euclid(2)).map(move |at| (cell, at))
            };
            let ways: Vec<Lit> = widths
                .iter()
                .flat_map(near)
                .map(|(cell, at)| self.holds(cell, at))
                .filter(|&it| it != !self.always)
                .collect();
            slack -= i64::from(ways.is_empty());
            covers.extend((!ways.is_empty()).then_some(ways));
        }
        // Where most cells have one call, the solver does better without.
        let calls: u32 = widths.iter().map(|&(cell, _)| problem.demand(cell)).sum();
        if calls as usize <= widths.len() * 3 / 2 || slack > MOST_IDLE {
            return;
        }
        let idle: Vec<Lit> = covers.iter().map(|_| self.variable()).collect();
        covers.into_iter().zip(&idle).for_each(|(ways, &idle)| self.add(ways.into_iter().chain([idle])));
        match usize::try_from(slack) {
            Ok(slack) => self.counter(&idle, slack + 1).into_iter().for_each(|at_least| self.add([!at_least[slack]])),
            Err(_) => self.add([]),
        }
    }

    /// A plan turned upside down is a plan too, so the middle call of one cell may stay in the lower half.
    pub fn rule_out_mirror_images(&mut self, cell: CellId) {
        let middle = (self.problem.demand(cell) as usize - 1) / 2;
        self.add([!self.at_least(cell, middle, (self.levels - 1) / 2 + 1)]);
    }

    pub fn variable(&mut self) -> Lit {
        Lit::new(self.solver.new_var_default(), true)
    }

    pub fn add(&mut self, literals: impl IntoIterator<Item = Lit>) {
        self.clause.clear();
        self.clause.extend(literals);
        if !self.clause.contains(&self.always) {
            self.solver.add_clause_reuse(&mut self.clause);
        }
    }

    fn at_least(&self, cell: CellId, call: usize, level: i64) -> Lit {
        let rungs = self.cells[cell.index()].as_ref().map_or(&[][..], |cell| &cell.at_least[call]);
        match level.min(self.levels) {
            ..=0 => self.always,
            level => rungs.get(level as usize - 1).copied().unwrap_or(!self.always),
        }
    }

    fn holds(&self, cell: CellId, level: i64) -> Lit {
        let holds = self.cells[cell.index()].as_ref().and_then(|cell| cell.holds.get(usize::try_from(level).ok()?));
        holds.copied().unwrap_or(!self.always)
    }

    /// True if this call of `cell`, counted from its lowest, is on `channel` or above, or is left out.
    pub fn reaches(&self, cell: CellId, call: usize, channel: Channel) -> Lit {
        self.at_least(cell, call, channel.saturating_sub(self.problem.base()).div_ceil(self.problem.divisor()).into())
    }

    pub fn is_left_out(&self, cell: CellId, call: usize) -> Lit {
        self.at_least(cell, call, self.levels)
    }

    /// For each count from 1 to `most`, a literal that is true if at least so many of `literals` are.
    pub fn counter(&mut self, literals: &[Lit], most: usize) -> Option<Vec<Lit>> {
        self.clauses += 5 * (literals.len() * most) as u64;
        let mut counts = (self.clauses <= MOST_CLAUSES).then(|| vec![!self.always; most])?;
        for &literal in literals {
            let before = std::mem::replace(&mut counts, (0..most).map(|_| self.variable()).collect());
            for (place, &count) in counts.iter().enumerate() {
                self.add([!before[place], count]);
                self.add([!literal, !place.checked_sub(1).map_or(self.always, |fewer| before[fewer]), count]);
            }
        }
        Some(counts)
    }

    /// `Some(None)` proves that there is no plan, and `None` means that the budget ran out.
    pub fn solve(&mut self, assumptions: &[Lit], budget: &mut Budget) -> Option<Option<Assignment>> {
        *self.solver.cb_mut() = budget.clone();
        let answer = self.solver.solve_limited(assumptions);
        budget.conflicts = self.solver.cb().conflicts;
        (answer != lbool::UNDEF).then(|| (answer == lbool::TRUE).then(|| self.plan()))
    }

    /// The cells that are not in the model have no channels.
    fn plan(&self) -> Assignment {
        let level = |rungs: &Vec<Lit>| rungs.partition_point(|&rung| self.solver.value_lit(rung) == lbool::TRUE) as u32;
        let of_cell = |cell: &Option<Variables>| {
            let levels =
                cell.iter().flat_map(|cell| &cell.at_least).map(level).filter(|&level| i64::from(level) < self.levels);
            levels.map(|level| self.problem.base() + level * self.problem.divisor()).collect()
        };
        Assignment::new(self.cells.iter().map(of_cell).collect())
    }
}
