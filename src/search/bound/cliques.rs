//! Finds maximal cliques of interfering cells, the most crowded first (Bron-Kerbosch with pivots).

use std::cmp::Reverse;

use crate::model::{CellId, Problem};

/// A set of one cell's neighbours. Only its most crowded 128 are searched in full.
type Set = u128;

/// Pairs of cells looked at in all.
const WORK: usize = 4_000_000;
/// Cliques kept around one cell, so that one dense corner cannot use up the work.
const CLIQUES_PER_CELL: usize = 400;

pub fn promising(problem: &Problem) -> Vec<Vec<CellId>> {
    let crowding = |cell| {
        problem.live_links(cell).map(|link| u64::from(link.gap) * u64::from(problem.demand(link.cell))).sum::<u64>()
    };
    let mut cells: Vec<CellId> = problem.cells().filter(|&cell| problem.demand(cell) > 0).collect();
    cells.sort_by_cached_key(|&cell| Reverse(crowding(cell)));
    let mut rank = vec![usize::MAX; problem.cell_count()];
    cells.iter().enumerate().for_each(|(place, cell)| rank[cell.index()] = place);

    let (mut cliques, mut work) = (Vec::new(), 0);
    for root in cells {
        let mut around: Vec<CellId> =
            problem.live_links(root).map(|link| link.cell).filter(|&cell| cell != root).collect();
        around.sort_by_key(|cell| rank[cell.index()]);
        let beyond = around.split_off(around.len().min(Set::BITS as usize));
        let set_of = |wanted: &dyn Fn(CellId) -> bool| {
            (0..).zip(&around).filter(|&(_, &cell)| wanted(cell)).map(|(bit, _)| 1 << bit).sum::<Set>()
        };
        let adjacent = around.iter().map(|&a| set_of(&|b| a != b && problem.separation(a, b) > 0)).collect();
        // A clique belongs to its most crowded cell, so each is found once.
        let earlier = set_of(&|cell| rank[cell.index()] < rank[root.index()]);
        let mut search = Search { adjacent, found: Vec::new(), calls_left: 8 * CLIQUES_PER_CELL };
        search.extend(0, set_of(&|_| true) & !earlier, earlier);
        work += around.len().pow(2) + 8 * CLIQUES_PER_CELL - search.calls_left;
        for (index, set) in search.found.into_iter().filter(|&set| set != 0).enumerate() {
            let mut clique: Vec<CellId> = [root].into_iter().chain(members(set).map(|bit| around[bit])).collect();
            // The first clique also takes what it can from the neighbours that were left out.
            for &cell in beyond.iter().filter(|_| index == 0) {
                if clique.iter().inspect(|_| work += 1).all(|&member| problem.separation(cell, member) > 0) {
                    clique.push(cell);
                }
            }
            work += clique.len().pow(2);
            cliques.push(clique);
        }
        if work > WORK {
            break;
        }
    }
    cliques
}

struct Search {
    adjacent: Vec<Set>,
    found: Vec<Set>,
    calls_left: usize,
}

impl Search {
    fn extend(&mut self, clique: Set, mut candidates: Set, mut excluded: Set) {
        if self.calls_left == 0 || self.found.len() >= CLIQUES_PER_CELL {
            return;
        }
        self.calls_left -= 1;
        let covers = |&bit: &usize| (candidates & self.adjacent[bit]).count_ones();
        let Some(pivot) = members(candidates | excluded).max_by_key(covers) else {
            return self.found.push(clique);
        };
        for bit in members(candidates & !self.adjacent[pivot]) {
            self.extend(clique | 1 << bit, candidates & self.adjacent[bit], excluded & self.adjacent[bit]);
            candidates &= !(1 << bit);
            excluded |= 1 << bit;
        }
    }
}

fn members(mut set: Set) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (set != 0).then(|| set.trailing_zeros() as usize)?;
        set &= set - 1;
        Some(bit)
    })
}
