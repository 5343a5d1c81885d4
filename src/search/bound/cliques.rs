//! Finds maximal cliques of interfering cells, the most crowded first (Bron-Kerbosch with pivots).

use std::cmp::Reverse;

use crate::model::{CellId, Problem};

/// A set of one cell's neighbours, a bit for each. Only its most crowded 128 are searched in full.
type Set = u128;

/// Pairs of cells looked at in all.
const WORK: usize = 4_000_000;
/// Cliques kept and steps made around one cell, so that one dense corner cannot use up the work.
const CLIQUES_PER_CELL: usize = 400;
const STEPS_PER_CELL: usize = 8 * CLIQUES_PER_CELL;

pub fn promising(problem: &Problem) -> Vec<Vec<CellId>> {
    let mut cells: Vec<CellId> = problem.cells().filter(|&cell| problem.demand(cell) > 0).collect();
    cells.sort_by_cached_key(|&cell| Reverse(crowding(problem, cell)));
    let mut rank = vec![usize::MAX; problem.cell_count()];
    for (place, cell) in cells.iter().enumerate() {
        rank[cell.index()] = place;
    }

    let mut collector = Collector { problem, rank, cliques: Vec::new(), work: 0 };
    for root in cells {
        collector.collect_around(root);
        if collector.work > WORK {
            break;
        }
    }
    collector.cliques
}

pub fn crowding(problem: &Problem, cell: CellId) -> u64 {
    problem.live_links(cell).map(|link| u64::from(link.gap) * u64::from(problem.demand(link.cell))).sum()
}

struct Collector<'p> {
    problem: &'p Problem,
    /// By cell: 0 for the most crowded.
    rank: Vec<usize>,
    cliques: Vec<Vec<CellId>>,
    work: usize,
}

impl Collector<'_> {
    fn collect_around(&mut self, root: CellId) {
        let linked = self.problem.live_links(root).map(|link| link.cell);
        let mut neighbours: Vec<CellId> = linked.filter(|&cell| cell != root).collect();
        neighbours.sort_by_key(|cell| self.rank[cell.index()]);
        let (searched, left_out) = neighbours.split_at(neighbours.len().min(Set::BITS as usize));

        for (index, set) in self.cliques_among(searched, root).into_iter().enumerate() {
            let mut clique = vec![root];
            clique.extend(members(set).map(|bit| searched[bit]));
            if index == 0 {
                self.grow(&mut clique, left_out);
            }
            self.work += clique.len().pow(2);
            self.cliques.push(clique);
        }
    }

    /// A clique belongs to its most crowded cell, so that each is found once. These belong to `root`.
    fn cliques_among(&mut self, neighbours: &[CellId], root: CellId) -> Vec<Set> {
        let rivals_of = |&a: &CellId| subset(neighbours, |b| a != b && self.problem.separation(a, b) > 0);
        let adjacent = neighbours.iter().map(rivals_of).collect();
        let all = subset(neighbours, |_| true);
        let more_crowded = subset(neighbours, |cell| self.rank[cell.index()] < self.rank[root.index()]);
        let mut search = BronKerbosch { adjacent, found: Vec::new(), steps: 0 };
        search.extend(0, all & !more_crowded, more_crowded);
        self.work += neighbours.len().pow(2) + search.steps;
        search.found.retain(|&set| set != 0);
        search.found
    }

    /// Adds each of `candidates` that interferes with all members so far.
    fn grow(&mut self, clique: &mut Vec<CellId>, candidates: &[CellId]) {
        for &cell in candidates {
            match clique.iter().position(|&member| self.problem.separation(cell, member) == 0) {
                Some(stranger) => self.work += stranger + 1,
                None => {
                    self.work += clique.len();
                    clique.push(cell);
                }
            }
        }
    }
}

struct BronKerbosch {
    adjacent: Vec<Set>,
    found: Vec<Set>,
    steps: usize,
}

impl BronKerbosch {
    /// Finds the maximal cliques that add some of `candidates` to `clique`, and none of `excluded`.
    fn extend(&mut self, clique: Set, mut candidates: Set, mut excluded: Set) {
        if self.steps == STEPS_PER_CELL || self.found.len() >= CLIQUES_PER_CELL {
            return;
        }
        self.steps += 1;
        let candidates_beside = |&bit: &usize| (candidates & self.adjacent[bit]).count_ones();
        let Some(pivot) = members(candidates | excluded).max_by_key(candidates_beside) else {
            self.found.push(clique);
            return;
        };
        for bit in members(candidates & !self.adjacent[pivot]) {
            let member = 1 << bit;
            self.extend(clique | member, candidates & self.adjacent[bit], excluded & self.adjacent[bit]);
            candidates &= !member;
            excluded |= member;
        }
    }
}

fn subset(cells: &[CellId], is_wanted: impl Fn(CellId) -> bool) -> Set {
    let mut set = 0;
    for (bit, &cell) in cells.iter().enumerate() {
        if is_wanted(cell) {
            set |= 1 << bit;
        }
    }
    set
}

fn members(mut set: Set) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        if set == 0 {
            return None;
        }
        let lowest = set.trailing_zeros() as usize;
        set &= set - 1;
        Some(lowest)
    })
}
