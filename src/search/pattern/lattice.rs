//! Patterns that the hex grid itself suggests.

use std::collections::BTreeMap;

use super::{Colouring, Pattern, Regular, periods};
use crate::engine::{self, Options, Ordering, Unobserved};
use crate::model::{Assignment, Channel, Geometry, Hex, Problem};

const LONGEST_PERIOD: u32 = 200;
/// Cells looked at for all linear patterns together.
const WORK: usize = 30_000_000;
const LARGEST_TILE: i32 = 40;
const MOST_CALLS_IN_A_TILE: usize = 1500;
/// The tiles with the best greedy plans get a proper search.
const TILES_TRIED: usize = 60;
const TILES_SOLVED: usize = 2;

/// Steps east and south-east.
fn axial(hex: Hex) -> [i32; 2] {
    [(hex.column - hex.row).div_euclid(2), hex.row]
}

/// The separation between cells that lie each step apart.
fn steps(problem: &Problem, grid: &[Hex]) -> Vec<([i32; 2], u32)> {
    let step = |[a, b, gap]: [u32; 3]| {
        let [from, to] = [a, b].map(|cell| axial(grid[cell as usize]));
        (a != b).then_some(([to[0] - from[0], to[1] - from[1]], gap))
    };
    let mut steps = BTreeMap::new();
    steps.extend(problem.pairs().filter_map(step));
    steps.into_iter().collect()
}

/// The best colouring in which each step east, and each step south-east, adds a fixed number.
pub fn linear(problem: &Problem, grid: &[Hex], mut limit: u32) -> Option<Colouring> {
    let (steps, mut best, mut work) = (steps(problem, grid), None, 0);
    for period in periods(problem, limit, LONGEST_PERIOD) {
        let length = period as i32;
        // A mirror image has the same span, so half of the first factors are enough.
        for factors in (0..=length / 2).flat_map(|east| (0..length).map(move |down| [east, down])) {
            let offset = |[east, down]: [i32; 2]| {
                (east % length * factors[0] + down % length * factors[1]).rem_euclid(length) as u32
            };
            let is_apart =
                |&(step, gap): &([i32; 2], u32)| offset(step).min(period - offset(step)) * problem.divisor() >= gap;
            if work > WORK || !periods(problem, limit, LONGEST_PERIOD).contains(&period) || !steps.iter().all(is_apart)
            {
                work += 1;
                continue;
            }
            let mut busiest = vec![0; period as usize];
            for (cell, &hex) in problem.cells().zip(grid) {
                let most = &mut busiest[offset(axial(hex)) as usize];
                *most = problem.demand(cell).max(*most);
            }
            let top_if_turned = |turn: u32| {
                let used = (0..).zip(&busiest).filter(|&(_, &calls)| calls > 0);
                (used.map(|(at, calls)| (at + turn) % period + (calls - 1) * period).max().unwrap_or(0), turn)
            };
            let (top, turn) = (0..period).map(top_if_turned).min()?;
            work += 3 * grid.len() + busiest.len().pow(2);
            if top < limit {
                let offsets = grid.iter().map(|&hex| (offset(axial(hex)) + turn) % period).collect();
                (limit, best) = (top, Some(Colouring { period, offsets, top }));
            }
        }
    }
    best
}

/// A tile of `width` by `height` cells, whose next row of tiles is `shift` further east.
#[derive(Clone, Copy)]
struct Tile {
    width: i32,
    height: i32,
    shift: i32,
}

impl Tile {
    fn class(self, [east, down]: [i32; 2]) -> u32 {
        ((east - self.shift * down.div_euclid(self.height)).rem_euclid(self.width)
            + self.width * down.rem_euclid(self.height)) as u32
    }

    /// A cell for each class, with its highest demand and its widest separations.
    fn problem(self, whole: &Problem, grid: &[Hex], steps: &[([i32; 2], u32)]) -> Option<Problem> {
        let (mut demand, mut gaps) = (vec![0; (self.width * self.height) as usize], BTreeMap::new());
        for (cell, &hex) in whole.cells().zip(grid) {
            let most = &mut demand[self.class(axial(hex)) as usize];
            *most = whole.demand(cell).max(*most);
        }
        let own = ([0, 0], whole.cells().next().map_or(0, |cell| whole.separation(cell, cell)));
        for [east, down] in (0..self.width).flat_map(|east| (0..self.height).map(move |down| [east, down])) {
            for &(step, gap) in steps.iter().chain([&own]) {
                let [a, b] = [self.class([east, down]), self.class([east + step[0], down + step[1]])];
                gaps.entry([a.min(b), a.max(b)]).and_modify(|most| *most = gap.max(*most)).or_insert(gap);
            }
        }
        let pairs = Geometry::Pairs(gaps.into_iter().map(|([a, b], gap)| [a, b, gap]).collect());
        Problem::new(&demand, &pairs).ok().filter(|tile| tile.call_count() <= MOST_CALLS_IN_A_TILE)
    }
}

/// The best plan under `limit` that repeats one small tile's plan, however its channels are spaced.
pub fn tiled(
    problem: &Problem,
    grid: &[Hex],
    limit: Channel,
    solve: impl Fn(&Problem) -> Assignment,
    is_over: &impl Fn() -> bool,
) -> Option<Regular> {
    let steps = steps(problem, grid);
    let sizes = (1..=LARGEST_TILE).take_while(|&size| 3 * size as usize <= grid.len());
    let shapes = sizes
        .flat_map(|size| (1..=size).filter(move |width| size % width == 0).map(move |width| (width, size / width)));
    let tiles = shapes.flat_map(|(width, height)| (0..width).map(move |shift| Tile { width, height, shift }));
    let tiles = tiles.filter(|tile| steps.iter().all(|&(step, _)| tile.class(step) != 0)).take(TILES_TRIED);
    let greedy = Options { ordering: Ordering::Weighted, ..Options::default() };
    let mut tiles: Vec<_> = tiles
        .take_while(|_| !is_over())
        .filter_map(|tile| Some((tile, tile.problem(problem, grid, &steps)?)))
        .collect();
    tiles.sort_by_cached_key(
        |(_, small)| if is_over() { 0 } else { engine::solve(small, &greedy, &mut Unobserved).score.span },
    );
    let solved = tiles.iter().take(TILES_SOLVED).take_while(|_| !is_over()).map(|(tile, small)| (tile, solve(small)));
    let (tile, plan) = solved.min_by_key(|(_, plan)| plan.top()).filter(|(_, plan)| plan.top() < limit)?;
    let classes: Vec<u32> = grid.iter().map(|&hex| tile.class(axial(hex))).collect();
    let channel =
        |call| Some(plan.channels()[classes[problem.cell_of(call).index()] as usize][problem.rank_in_cell(call)]);
    Some(Regular { plan: Assignment::from_calls(problem, channel), pattern: Pattern { period: None, classes } })
}
