//! Which cells share their channels.

use std::cmp::Reverse;

use crate::model::CellId;
use crate::timeline::Moment;

pub struct Sharer {
    pub cell: CellId,
    pub shared_channels: usize,
}

/// The other cells that hold any of the channels of `cell`; those with the most first.
pub fn sharers(now: &Moment, cell: CellId) -> Vec<Sharer> {
    let mut sharers = Vec::new();
    for other in now.problem().cells().filter(|&other| other != cell) {
        let shared_channels =
            now.held(other).iter().filter(|&&(channel, _)| now.holder(cell, channel).is_some()).count();
        if shared_channels > 0 {
            sharers.push(Sharer { cell: other, shared_channels });
        }
    }
    sharers.sort_by_key(|sharer| Reverse(sharer.shared_channels));
    sharers
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::Options;
    use crate::model::Assignment;
    use crate::search::generate::HexNetwork;
    use crate::testing::record;
    use crate::timeline::Recipe;

    #[test]
    fn a_regular_plan_falls_into_the_textbooks_seven_groups() {
        let network = HexNetwork { rows: 6, columns: 6, separation: vec![1, 1, 1], demand: 2..=2, hot_spots: 0 };
        let instance = network.generate(1).unwrap();
        let colour = |hex: &crate::model::Hex| ((hex.column - hex.row) / 2 + 3 * hex.row).rem_euclid(7) as u32;
        let colours: Vec<u32> = instance.positions().unwrap().iter().map(colour).collect();
        let plan = Assignment::new(colours.iter().map(|&colour| vec![colour, colour + 7]).collect());
        let now = Moment::new(
            record(
                Recipe::new(instance, Options::default()).with_origin(crate::timeline::Origin::given(plan, "given")),
            ),
            0,
        );
        let groups = now.groups().to_vec();
        assert!(now.faults.is_empty() && groups.iter().all(Option::is_some));
        for a in 0..36 {
            for b in 0..a {
                assert_eq!(groups[a] == groups[b], colours[a] == colours[b]);
            }
        }
    }
}
