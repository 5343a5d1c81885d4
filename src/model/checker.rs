//! The checker. It shares no code with the engine, so a fault there cannot hide here.

use super::{Assignment, CellId, Channel, Problem};

/// One way in which a plan fails its instance.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    CellCount { expected: usize, found: usize },
    Demand { cell: CellId, expected: usize, found: usize },
    TooClose { cells: [CellId; 2], channels: [Channel; 2], gap: u32 },
    Barred { cell: CellId, channel: Channel },
    PinMissing { cell: CellId, channel: Channel },
}

impl Fault {
    /// Whether a cell only has too few channels, as in a plan that is not finished.
    pub fn is_shortfall(&self) -> bool {
        matches!(self, Self::Demand { expected, found, .. } if found < expected)
    }
}

/// Every fault of `plan`. Lazy, since a bad plan can have calls x calls of them.
pub fn check<'a>(problem: &'a Problem, plan: &'a Assignment) -> impl Iterator<Item = Fault> + 'a {
    let cell_count = wrong_cell_count(problem, plan);
    let demands = problem.cells().filter_map(|cell| wrong_demand(problem, plan, cell));
    let limited_cells = if problem.is_limited() { problem.cell_count() } else { 0 };
    let limits = problem.cells().take(limited_cells).flat_map(|cell| {
        let held = channels_of(plan, cell);
        barred_channels(problem, cell, held).chain(missing_pins(problem, cell, held))
    });
    let separations = problem.pairs().flat_map(|[a, b, gap]| {
        let cells = [CellId::new(a as usize), CellId::new(b as usize)];
        close_pairs(plan, cells, gap)
    });
    cell_count.into_iter().chain(demands).chain(limits).chain(separations)
}

/// The first fault of `plan`, other than that calls have no channel yet.
pub fn first_broken_rule(problem: &Problem, plan: &Assignment) -> Option<Fault> {
    check(problem, plan).find(|fault| !fault.is_shortfall())
}

/// Rising. A cell that the plan lacks has none.
fn channels_of(plan: &Assignment, cell: CellId) -> &[Channel] {
    plan.channels().get(cell.index()).map_or(&[], Vec::as_slice)
}

fn wrong_cell_count(problem: &Problem, plan: &Assignment) -> Option<Fault> {
    let expected = problem.cell_count();
    let found = plan.channels().len();
    (expected != found).then_some(Fault::CellCount { expected, found })
}

fn wrong_demand(problem: &Problem, plan: &Assignment, cell: CellId) -> Option<Fault> {
    let expected = problem.demand(cell) as usize;
    let found = channels_of(plan, cell).len();
    (expected != found).then_some(Fault::Demand { cell, expected, found })
}

fn barred_channels(problem: &Problem, cell: CellId, held: &[Channel]) -> impl Iterator<Item = Fault> {
    let usable = problem.usable(cell);
    let barred = held.iter().filter(move |&&channel| !usable.contains(channel));
    barred.map(move |&channel| Fault::Barred { cell, channel })
}

/// A channel that is pinned twice must be held twice.
fn missing_pins(problem: &Problem, cell: CellId, held: &[Channel]) -> impl Iterator<Item = Fault> {
    problem.pins(cell).chunk_by(|a, b| a == b).filter_map(move |equal_pins| {
        let channel = equal_pins[0];
        let first = held.partition_point(|&other| other < channel);
        let end = held.partition_point(|&other| other <= channel);
        (end - first < equal_pins.len()).then_some(Fault::PinMissing { cell, channel })
    })
}

fn close_pairs(plan: &Assignment, cells: [CellId; 2], gap: u32) -> impl Iterator<Item = Fault> {
    let firsts = channels_of(plan, cells[0]);
    let seconds = channels_of(plan, cells[1]);
    firsts.iter().enumerate().flat_map(move |(index, &first)| {
        // Within one cell, each pair counts once.
        let others = if cells[0] == cells[1] { &seconds[index + 1..] } else { seconds };
        let far_below = others.partition_point(|&second| second < first && first - second >= gap);
        let close = others[far_below..].iter().take_while(move |&&second| first.abs_diff(second) < gap);
        close.map(move |&second| Fault::TooClose { cells, channels: [first, second], gap })
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Geometry;

    fn faults(channels: Vec<Vec<Channel>>) -> Vec<Fault> {
        let problem = Problem::new(&[2, 1], &Geometry::Pairs(vec![[0, 0, 3], [0, 1, 2]])).unwrap();
        check(&problem, &Assignment::new(channels)).collect()
    }

    #[test]
    fn exact_gaps_are_allowed() {
        assert_eq!(faults(vec![vec![5, 2], vec![0]]), []);
    }

    #[test]
    fn each_close_pair_is_named_once() {
        let [a, b] = [0, 1].map(CellId::new);
        let close = |cells, channels, gap| Fault::TooClose { cells, channels, gap };
        let expected = [close([a, a], [0, 2], 3), close([a, b], [0, 1], 2), close([a, b], [2, 1], 2)];
        assert_eq!(faults(vec![vec![0, 2], vec![1]]), expected);
    }

    #[test]
    fn missing_cells_and_channels_are_named() {
        let unmet = Fault::Demand { cell: CellId::new(1), expected: 1, found: 0 };
        assert_eq!(faults(vec![vec![0, u32::MAX]]), [Fault::CellCount { expected: 2, found: 1 }, unmet]);
    }
}
