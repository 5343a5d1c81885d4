//! Where to draw hexagons: where the instance says, or else on a computed patch of the grid.

use std::collections::{HashMap, VecDeque};
use std::sync::Arc;

use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};

use super::terrain::Terrain;
use super::{Carriers, CellId, Hex, Instance, Problem, honeycomb};

/// Links looked at while improving a computed layout, at most and per cell.
const MOST_WORK: usize = 6_000_000;
const WORK_PER_CELL: usize = 30_000;
/// What a swap costs besides its links.
const WORK_PER_SWAP: usize = 4;
/// Heat would only spoil the breadth-first start of a network too large to cool again.
const MOST_CELLS_HEATED: usize = 500;
/// A computed patch is wider than tall, as screens are.
const CELLS_ACROSS_PER_ROW: f64 = 1.5;
/// From so many cells on they are drawn as tiles, which are flatter than hexagons.
const MANY_CELLS: usize = 100;
const TILES_ACROSS_PER_ROW: f64 = 1.1;
/// When looking for a neighbour, a row counts as this many columns.
const COLUMNS_PER_ROW: i64 = 4;

#[derive(Clone, Debug)]
pub struct HexLayout {
    positions: Vec<Hex>,
    cell_at: HashMap<Hex, CellId>,
    corners: (Hex, Hex),
    /// The instance has no geometry, so distances on the map mean little.
    pub is_computed: bool,
    /// Of a honeycomb: the ground that it stands for.
    pub ground: Option<Arc<Terrain>>,
}

impl HexLayout {
    pub fn of(instance: &Instance) -> Self {
        let positions = match instance.positions() {
            Some(given) => given.to_vec(),
            None => compute(instance.problem()),
        };
        Self { is_computed: instance.positions().is_none(), ..Self::at(positions) }
    }

    /// `terrain` is that of the solver's cells, of which each part stands with its main part.
    pub(super) fn honeycomb(instance: &Instance, terrain: &Arc<Terrain>) -> Self {
        let of_main_parts = honeycomb::lay_out(terrain, instance.cell_count());
        let positions =
            instance.problem().cells().map(|part| of_main_parts[instance.main_part(part).index()]).collect();
        let cell_at = instance.main_parts().map(|cell| (of_main_parts[cell.index()], cell)).collect();
        Self { cell_at, ground: Some(terrain.clone()), ..Self::at(positions) }
    }

    fn at(positions: Vec<Hex>) -> Self {
        let cell_at = positions.iter().copied().zip((0..).map(CellId::new)).collect();
        let corners = Hex::corners(positions.iter().copied());
        Self { positions, cell_at, corners, is_computed: false, ground: None }
    }

    /// This layout of a network's own cells, for the parts that `carriers` splits them into.
    pub(super) fn for_parts(mut self, carriers: &Carriers) -> Self {
        self.positions = carriers.by_part(&self.positions);
        for cell in self.cell_at.values_mut() {
            *cell = carriers.main_parts()[cell.index()];
        }
        self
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
        self.corners
    }

    /// On a honeycomb, whether two hexagons hold cells of one site.
    pub fn are_of_one_site(&self, a: Hex, b: Hex) -> bool {
        let Some(ground) = &self.ground else { return false };
        let [a, b] = [a, b].map(|hex| self.cell_at(hex).map(|cell| ground.mast_number(cell)));
        a.is_some() && a == b
    }

    /// The nearest cell in a direction, straight ahead if there is a choice.
    pub fn neighbour(&self, from: CellId, across: i32, down: i32) -> Option<CellId> {
        let origin = self.position(from);
        let candidates = self.positions.iter().enumerate().filter_map(|(cell, &hex)| {
            let detour = Detour::between(origin, hex, across, down)?;
            Some((detour, CellId::new(cell)))
        });
        candidates.min().map(|(_, cell)| cell)
    }
}

/// How far out of the way a hexagon lies. The least is the best.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Detour {
    length: i64,
    /// Leaning right from even rows and left from odd ones makes going down and up retrace a path.
    leans_wrong_way: bool,
}

impl Detour {
    /// `None` unless `target` lies ahead.
    fn between(origin: Hex, target: Hex, across: i32, down: i32) -> Option<Self> {
        let right = i64::from(target.column - origin.column);
        let below = COLUMNS_PER_ROW * i64::from(target.row - origin.row);
        let ahead = if down == 0 { right * i64::from(across) } else { below * i64::from(down) };
        let aside = if down == 0 { below } else { right };
        let leans_wrong_way = (right < 0) == (origin.row % 2 == 0);
        (ahead > 0).then_some(Self { length: ahead + aside.abs(), leans_wrong_way })
    }
}

/// Fills a compact patch in breadth-first order, and improves on that.
fn compute(problem: &Problem) -> Vec<Hex> {
    let mut positions = vec![Hex::default(); problem.cell_count()];
    for (cell, hex) in breadth_first(problem).into_iter().zip(patch(problem.cell_count())) {
        positions[cell.index()] = hex;
    }
    anneal(problem, &mut positions);
    positions
}

/// Swaps cells to lessen the strain. While it is hot, a swap may also add some.
fn anneal(problem: &Problem, positions: &mut [Hex]) {
    let count = problem.cell_count();
    let total_strain: f64 = (0..count).map(|cell| strain(problem, positions, cell)).sum();
    let mean_strain = total_strain / count.max(1) as f64;
    let first_heat = if count <= MOST_CELLS_HEATED { mean_strain / 4.0 } else { 0.0 };

    let mut random = ChaCha8Rng::seed_from_u64(0);
    let budget = MOST_WORK.min(WORK_PER_CELL * count);
    let mut work = 0;
    while work < budget {
        let a = random.random_range(0..count);
        let b = random.random_range(0..count);
        let before = strain(problem, positions, a) + strain(problem, positions, b);
        positions.swap(a, b);
        let after = strain(problem, positions, a) + strain(problem, positions, b);
        let heat = first_heat * (1.0 - work as f64 / budget as f64).powi(3);
        let allowed = heat * random.random::<f64>();
        if after - before >= allowed {
            positions.swap(a, b);
        }
        work += WORK_PER_SWAP + problem.links(CellId::new(a)).len() + problem.links(CellId::new(b)).len();
    }
}

/// The squared distances to the cells that `cell` interferes with. Wide separations count for more.
fn strain(problem: &Problem, positions: &[Hex], cell: usize) -> f64 {
    let pulls = problem.links(CellId::new(cell)).iter().map(|link| {
        let squared_length = positions[cell].squared_length_to(positions[link.cell.index()]);
        f64::from(link.gap).sqrt() * squared_length
    });
    pulls.sum()
}

/// `count` places that lie close together, from left to right.
fn patch(count: usize) -> Vec<Hex> {
    let across_per_row = if count < MANY_CELLS { CELLS_ACROSS_PER_ROW } else { TILES_ACROSS_PER_ROW };
    let rows = (count as f64 / across_per_row).sqrt().round() as i32;
    // Three cells can only all touch in two rows.
    let least_rows = if count >= 3 { 2 } else { 1 };
    let rows = rows.max(least_rows);
    let hexagons_in = |column: i32| (column % 2..rows).step_by(2).map(move |row| Hex::new(column, row));
    (0..).flat_map(hexagons_in).take(count).collect()
}

fn breadth_first(problem: &Problem) -> Vec<CellId> {
    let mut seen = vec![false; problem.cell_count()];
    let mut order = Vec::with_capacity(seen.len());
    for start in problem.cells() {
        let mut queue = VecDeque::from([start]);
        while let Some(cell) = queue.pop_front() {
            if seen[cell.index()] {
                continue;
            }
            seen[cell.index()] = true;
            order.push(cell);
            for link in problem.links(cell) {
                if !seen[link.cell.index()] {
                    queue.push_back(link.cell);
                }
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
        let layout = HexLayout::of(&p9);
        let problem = p9.problem();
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
