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

/// Every fault of `plan`. Lazy, since a bad plan can have calls x calls of them.
pub fn check<'a>(problem: &'a Problem, plan: &'a Assignment) -> impl Iterator<Item = Fault> + 'a {
    let (expected, found) = (problem.cell_count(), plan.channels().len());
    let cell_count = (expected != found).then_some(Fault::CellCount { expected, found });
    let held = |cell: CellId| plan.channels().get(cell.index()).map_or(&[][..], Vec::as_slice);
    let demands = problem.cells().filter_map(move |cell| {
        let (expected, found) = (problem.demand(cell) as usize, held(cell).len());
        (expected != found).then_some(Fault::Demand { cell, expected, found })
    });
    let separations = problem.pairs().flat_map(move |[a, b, gap]| {
        let cells = [a, b].map(|cell| CellId::new(cell as usize));
        held(cells[0]).iter().enumerate().flat_map(move |(index, &first)| {
            let others = &held(cells[1])[if a == b { index + 1 } else { 0 }..];
            let near = others.partition_point(|&second| second < first && first - second >= gap);
            others[near..]
                .iter()
                .take_while(move |&&second| first.abs_diff(second) < gap)
                .map(move |&second| Fault::TooClose { cells, channels: [first, second], gap })
        })
    });
    let limits = problem.cells().filter(|_| problem.is_limited()).flat_map(move |cell| {
        let barred = held(cell).iter().filter(move |&&channel| !problem.usable(cell).contains(channel));
        let copies = move |channel| {
            held(cell).partition_point(|&it| it <= channel) - held(cell).partition_point(|&it| it < channel)
        };
        let missing = problem.pins(cell).chunk_by(|a, b| a == b).filter(move |same| copies(same[0]) < same.len());
        let barred = barred.map(move |&channel| Fault::Barred { cell, channel });
        barred.chain(missing.map(move |same| Fault::PinMissing { cell, channel: same[0] }))
    });
    cell_count.into_iter().chain(demands).chain(limits).chain(separations)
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
