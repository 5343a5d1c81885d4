//! Plans that repeat one small tile's plan all over the hex grid, however its channels are spaced.

use std::collections::BTreeMap;

use super::lattice::{Axial, Lattice, Rule};
use super::{Pattern, Regular};
use crate::engine::{self, Options, Ordering, Unobserved};
use crate::model::{Assignment, Channel, Geometry, Problem};

const MOST_CELLS_IN_A_TILE: usize = 40;
const MOST_CALLS_IN_A_TILE: usize = 1500;
/// The network must be large enough for a tile to repeat.
const LEAST_COPIES: usize = 3;
/// The tiles with the best greedy plans get a proper search.
const TILES_TRIED: usize = 60;
const TILES_SOLVED: usize = 2;

/// A tile of `width` by `height` cells, whose next row of tiles is `shift` further east.
#[derive(Clone, Copy)]
struct Tile {
    width: i32,
    height: i32,
    shift: i32,
}

impl Tile {
    /// Which of the tile's cells lies on `position`.
    fn class(self, position: Axial) -> u32 {
        let row_of_tiles = position.south_east.div_euclid(self.height);
        let column = (position.east - self.shift * row_of_tiles).rem_euclid(self.width);
        let row = position.south_east.rem_euclid(self.height);
        (column + self.width * row) as u32
    }

    /// Whether no cell interferes with a copy of itself.
    fn keeps_copies_apart(self, lattice: &Lattice<'_>) -> bool {
        lattice.rules.iter().all(|rule| self.class(rule.step) != 0)
    }

    /// A cell for each class, with its highest demand and its widest separations.
    fn problem(self, lattice: &Lattice<'_>) -> Option<Problem> {
        let demands = lattice.highest_demands((self.width * self.height) as usize, |position| self.class(position));
        let problem = Problem::new(&demands, &self.separations(lattice)).ok()?;
        (problem.call_count() <= MOST_CALLS_IN_A_TILE).then_some(problem)
    }

    fn separations(self, lattice: &Lattice<'_>) -> Geometry {
        let own_gap = lattice.problem.cells().next().map_or(0, |cell| lattice.problem.separation(cell, cell));
        let within_a_cell = Rule { step: Axial::default(), gap: own_gap };
        let mut gaps: BTreeMap<[u32; 2], u32> = BTreeMap::new();
        for east in 0..self.width {
            for south_east in 0..self.height {
                let position = Axial { east, south_east };
                for rule in lattice.rules.iter().chain([&within_a_cell]) {
                    let a = self.class(position);
                    let b = self.class(position.after(rule.step));
                    let widest = gaps.entry([a.min(b), a.max(b)]).or_default();
                    *widest = rule.gap.max(*widest);
                }
            }
        }
        Geometry::Pairs(gaps.into_iter().map(|([a, b], gap)| [a, b, gap]).collect())
    }

    /// Gives every cell the channels of its class in `tile_plan`.
    fn repeat(self, tile_plan: &Assignment, lattice: &Lattice<'_>) -> Regular {
        let problem = lattice.problem;
        let classes: Vec<u32> = lattice.positions.iter().map(|&position| self.class(position)).collect();
        let plan = Assignment::from_calls(problem, |call| {
            let class = classes[problem.cell_of(call).index()];
            Some(tile_plan.channels()[class as usize][problem.rank_in_cell(call)])
        });
        Regular { plan, pattern: Pattern { period: None, classes } }
    }
}

/// The best tiled plan that is found under `limit`.
pub fn best(
    lattice: &Lattice<'_>,
    limit: Channel,
    solve: &dyn Fn(&Problem) -> Assignment,
    is_over: &dyn Fn() -> bool,
) -> Option<Regular> {
    let mut best = None;
    let mut top_to_beat = limit;
    for (tile, problem) in most_promising_first(lattice, is_over).iter().take(TILES_SOLVED) {
        if is_over() {
            break;
        }
        let plan = solve(problem);
        if plan.top() < top_to_beat {
            top_to_beat = plan.top();
            best = Some(tile.repeat(&plan, lattice));
        }
    }
    best
}

/// Tiles with their problems, by the span of a greedy plan.
fn most_promising_first(lattice: &Lattice<'_>, is_over: &dyn Fn() -> bool) -> Vec<(Tile, Problem)> {
    let mut candidates = Vec::new();
    for tile in smallest_tiles(lattice) {
        if is_over() {
            break;
        }
        if let Some(problem) = tile.problem(lattice) {
            candidates.push((tile, problem));
        }
    }
    candidates.sort_by_cached_key(|(_, problem)| if is_over() { 0 } else { greedy_span(problem) });
    candidates
}

fn smallest_tiles(lattice: &Lattice<'_>) -> Vec<Tile> {
    let largest = MOST_CELLS_IN_A_TILE.min(lattice.positions.len() / LEAST_COPIES) as i32;
    let mut tiles = Vec::new();
    for size in 1..=largest {
        for width in (1..=size).filter(|width| size % width == 0) {
            for shift in 0..width {
                let tile = Tile { width, height: size / width, shift };
                if tile.keeps_copies_apart(lattice) {
                    tiles.push(tile);
                }
                if tiles.len() == TILES_TRIED {
                    return tiles;
                }
            }
        }
    }
    tiles
}

fn greedy_span(problem: &Problem) -> u32 {
    let options = Options { ordering: Ordering::Weighted, ..Options::default() };
    engine::solve(problem, &options, &mut Unobserved).score.span
}
