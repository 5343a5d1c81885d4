//! Where to draw the cells: where the instance says, or else on a computed patch of the grid.

use std::collections::{HashMap, VecDeque};

use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};

use super::{CellId, Hex, Instance, Problem};

/// Links looked at while improving a computed layout, at most and per cell.
const MOST_WORK: usize = 6_000_000;
const WORK_PER_CELL: usize = 30_000;

#[derive(Clone, Debug)]
pub struct Layout {
    positions: Vec<Hex>,
    cell_at: HashMap<Hex, CellId>,
    /// The instance has no geometry, so distances on the map mean little.
    pub is_computed: bool,
}

impl Layout {
    pub fn of(instance: &Instance) -> Self {
        let positions = instance.positions().map_or_else(|| compute(instance.problem()), <[Hex]>::to_vec);
        let cell_at = positions.iter().copied().zip(instance.problem().cells()).collect();
        Self { positions, cell_at, is_computed: instance.positions().is_none() }
    }

    pub fn positions(&self) -> &[Hex] {
        &self.positions
    }

    pub fn position(&self, cell: CellId) -> Hex {
        self.positions[cell.index()]
    }

    pub fn cell_at(&self, hex: Hex) -> Option<CellId> {
        self.cell_at.get(&hex).copied()
    }

    /// The least and greatest column and row.
    pub fn corners(&self) -> (Hex, Hex) {
        Hex::corners(self.positions.iter().copied())
    }

    /// The nearest cell in a direction, straight ahead if there is a choice.
    pub fn neighbour(&self, from: CellId, across: i32, down: i32) -> Option<CellId> {
        let origin = self.position(from);
        let detour = |hex: &Hex| {
            let (columns, rows) = (i64::from(hex.column - origin.column), i64::from(hex.row - origin.row));
            let (ahead, aside) =
                if down == 0 { (columns * i64::from(across), 4 * rows) } else { (4 * rows * i64::from(down), columns) };
            // Leaning right from even rows and left from odd ones makes going down and up retrace a path.
            (ahead > 0).then_some((ahead + aside.abs(), (columns < 0) == (origin.row % 2 == 0)))
        };
        let candidates = self.positions.iter().enumerate().filter_map(|(cell, hex)| Some((detour(hex)?, cell)));
        candidates.min().map(|(_, cell)| CellId::new(cell))
    }
}

/// Fills a compact patch in breadth-first order, then anneals it by swapping cells, to shorten the
/// squared distances between cells that interfere.
fn compute(problem: &Problem) -> Vec<Hex> {
    let count = problem.cell_count();
    let mut positions = vec![Hex::default(); count];
    for (cell, hex) in breadth_first(problem).into_iter().zip(patch(count)) {
        positions[cell.index()] = hex;
    }
    let strain = |positions: &[Hex], cell: usize| -> f64 {
        let pull = |other: CellId| positions[cell].squared_length_to(positions[other.index()]);
        problem.links(CellId::new(cell)).iter().map(|link| f64::from(link.gap).sqrt() * pull(link.cell)).sum()
    };
    let mut random = ChaCha8Rng::seed_from_u64(0);
    let budget = MOST_WORK.min(WORK_PER_CELL * count);
    let mean_strain = (0..count).map(|cell| strain(&positions, cell)).sum::<f64>() / count.max(1) as f64;
    // Heat would only spoil the breadth-first start of a network too large to cool again.
    let heat = if count <= 500 { mean_strain / 4.0 } else { 0.0 };
    let mut work = 0;
    while work < budget {
        let (a, b) = (random.random_range(0..count), random.random_range(0..count));
        let before = strain(&positions, a) + strain(&positions, b);
        positions.swap(a, b);
        let allowed = heat * (1.0 - work as f64 / budget as f64).powi(3) * random.random::<f64>();
        if strain(&positions, a) + strain(&positions, b) - before >= allowed {
            positions.swap(a, b);
        }
        work += 4 + problem.links(CellId::new(a)).len() + problem.links(CellId::new(b)).len();
    }
    positions
}

/// `count` places in a patch that is wider than tall, as screens are, from left to right.
fn patch(count: usize) -> Vec<Hex> {
    let rows = ((count as f64 / 1.5).sqrt().round() as usize).max(count.min(3).div_ceil(2)).max(1) as i32;
    let column_of = |column: i32| (column % 2..rows).step_by(2).map(move |row| Hex::new(column, row));
    (0..).flat_map(column_of).take(count).collect()
}

fn breadth_first(problem: &Problem) -> Vec<CellId> {
    let mut seen = vec![false; problem.cell_count()];
    let mut order = Vec::with_capacity(seen.len());
    for start in problem.cells() {
        let mut queue = VecDeque::from([start]);
        while let Some(cell) = queue.pop_front() {
            if !std::mem::replace(&mut seen[cell.index()], true) {
                order.push(cell);
                queue.extend(problem.links(cell).iter().map(|link| link.cell).filter(|next| !seen[next.index()]));
            }
        }
    }
    order
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_computed_layout_keeps_interfering_cells_near() {
        let p9 = crate::formats::builtin::instance("p9");
        let (layout, problem) = (Layout::of(&p9), p9.problem());
        let mean_distance = |interfering: bool| {
            let pairs = problem
                .cells()
                .flat_map(|a| problem.cells().map(move |b| (a, b)))
                .filter(|&(a, b)| a < b && (problem.separation(a, b) > 0) == interfering);
            let distances: Vec<u32> = pairs.map(|(a, b)| layout.position(a).distance(layout.position(b))).collect();
            assert!(!distances.contains(&0));
            f64::from(distances.iter().sum::<u32>()) / distances.len() as f64
        };
        assert!(layout.is_computed && mean_distance(true) < 0.65 * mean_distance(false));
    }
}
