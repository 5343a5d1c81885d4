//! Finds a network that is small enough to work by hand, and on which every phase acts.

use rand::rngs::ChaCha8Rng;
use rand::{Rng, SeedableRng};

use crate::engine::{self, Event, Move, Observer, Options};
use crate::model::{Assignment, Channel, Details, Geometry, Hex, Instance, gcd};

/// A network has up to three more.
const FEWEST_CALLS: usize = 7;
/// In reading order. None has a hole or a bay, so distances can be counted from cell to cell.
const SHAPES: [&[[i32; 2]]; 11] = [
    &[[1, 0], [3, 0], [0, 1], [2, 1], [4, 1]],
    &[[0, 0], [2, 0], [4, 0], [1, 1], [3, 1]],
    &[[0, 0], [2, 0], [4, 0], [1, 1], [3, 1], [5, 1]],
    &[[1, 0], [3, 0], [5, 0], [0, 1], [2, 1], [4, 1]],
    &[[2, 0], [1, 1], [3, 1], [0, 2], [2, 2], [4, 2]],
    &[[0, 0], [2, 0], [4, 0], [1, 1], [3, 1], [2, 2]],
    &[[0, 0], [2, 0], [1, 1], [3, 1], [2, 2], [4, 2]],
    &[[2, 0], [4, 0], [1, 1], [3, 1], [0, 2], [2, 2]],
    &[[1, 0], [3, 0], [5, 0], [0, 1], [2, 1], [4, 1], [6, 1]],
    &[[0, 0], [2, 0], [4, 0], [6, 0], [1, 1], [3, 1], [5, 1]],
    &[[1, 0], [3, 0], [0, 1], [2, 1], [4, 1], [1, 2], [3, 2]],
];
/// The separations to choose from: in the same cell, next door and two away.
const OWN_SEPARATIONS: [u32; 6] = [3, 4, 5, 6, 7, 8];
const NEXT_DOOR_SEPARATIONS: [u32; 4] = [1, 2, 3, 4];
const TWO_AWAY_SEPARATIONS: [u32; 2] = [0, 1];

/// What a student has patience for.
const HIGHEST_CHANNEL: Channel = 20;
const MOST_SWAPS_TRIED: u64 = 10;
const MOST_FALLS: u32 = 4;

/// What a run has done.
#[derive(Default)]
struct Work {
    swaps_tried: u64,
    swaps_kept: u64,
    /// How far the calls slid in each compression.
    slides: Vec<u32>,
    falls: u32,
    highest_channel: u32,
}

impl Work {
    fn is_short(&self) -> bool {
        self.highest_channel <= HIGHEST_CHANNEL && self.swaps_tried <= MOST_SWAPS_TRIED
    }

    fn shows_every_phase(&self) -> bool {
        let slides_once = matches!(self.slides[..], [slide] if slide > 0);
        let has_swaps_of_both_kinds = (1..self.swaps_tried).contains(&self.swaps_kept);
        has_swaps_of_both_kinds && slides_once && (1..=MOST_FALLS).contains(&self.falls)
    }
}

impl Observer for Work {
    fn step(&mut self, event: Event, moves: &[Move]) {
        for change in moves {
            self.highest_channel = self.highest_channel.max(change.to);
        }
        match event {
            Event::Swap { tried, .. } => {
                self.swaps_tried += tried;
                self.swaps_kept += 1;
            }
            Event::SwapsFailed { tried, .. } => self.swaps_tried += tried,
            Event::Compress { triangles, .. } => self.slides.push(triangles[0].extra),
            Event::Lower { .. } => self.falls += 1,
            _ => {}
        }
    }
}

/// The same seed gives the same network. Its run is the one with the default options.
pub fn find(seed: u64) -> Instance {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    loop {
        let instance = draw_network(seed, &mut random);
        let mut work = Work::default();
        let solution = engine::solve(instance.problem(), &Options::default(), &mut work);
        if work.is_short() && work.shows_every_phase() && reuses_a_channel(&solution.assignment) {
            return instance;
        }
    }
}

fn reuses_a_channel(plan: &Assignment) -> bool {
    let mut channels = plan.channels().concat();
    channels.sort_unstable();
    channels.windows(2).any(|pair| pair[0] == pair[1])
}

fn draw_network(seed: u64, random: &mut ChaCha8Rng) -> Instance {
    let shape = SHAPES[draw_below(SHAPES.len(), random)];
    let demands = draw_demands(shape.len(), random);
    let (labels, cells) = label_and_shuffle(shape, random).into_iter().unzip();
    let separation = draw_separations(random);
    let details = Details { name: Some(format!("worksheet-{seed}")), labels: Some(labels), ..Details::default() };
    let geometry = Geometry::Hex { cells, separation };
    Instance::new(&demands, geometry, details).expect("a few small cells are within every limit")
}

/// They fall with distance, and have no common divisor, which would change the unit of the degrees.
fn draw_separations(random: &mut ChaCha8Rng) -> Vec<u32> {
    loop {
        let choices: [&[u32]; 3] = [&OWN_SEPARATIONS, &NEXT_DOOR_SEPARATIONS, &TWO_AWAY_SEPARATIONS];
        let mut separations = choices.map(|choices| choices[draw_below(choices.len(), random)]).to_vec();
        let are_falling = separations.is_sorted_by(|nearer, further| nearer > further);
        if are_falling && separations.iter().copied().reduce(gcd) == Some(1) {
            separations.retain(|&separation| separation > 0);
            return separations;
        }
    }
}

/// Every cell has a call, and the other calls fall at random.
fn draw_demands(cell_count: usize, random: &mut ChaCha8Rng) -> Vec<u32> {
    let call_count = FEWEST_CALLS + draw_below(4, random);
    let mut demands = vec![1; cell_count];
    for _ in cell_count..call_count {
        demands[draw_below(cell_count, random)] += 1;
    }
    demands
}

/// The letters keep their reading order, while the cells' numbers, and so their draws, are shuffled.
fn label_and_shuffle(shape: &[[i32; 2]], random: &mut ChaCha8Rng) -> Vec<(String, Hex)> {
    let mut cells: Vec<(String, Hex)> = ('A'..).map(String::from).zip(shape.iter().copied().map(Hex::from)).collect();
    for cell in 1..cells.len() {
        cells.swap(cell, draw_below(cell + 1, random));
    }
    cells
}

fn draw_below(bound: usize, random: &mut ChaCha8Rng) -> usize {
    (random.next_u64() % bound as u64) as usize
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::record;
    use crate::timeline::Recipe;

    #[test]
    fn seeds_give_different_networks_on_which_every_phase_acts() {
        let networks: Vec<Instance> = (1..=6).map(find).collect();
        for (place, network) in networks.iter().enumerate() {
            let timeline = record(Recipe::new(network.clone(), Options::default()));
            let has = |kind| timeline.steps().iter().any(|step| step.event.kind() == kind);
            assert!(["swap", "compress", "lower"].into_iter().all(has));
            let is_same =
                |other: &Instance| (other.problem(), other.geometry()) == (network.problem(), network.geometry());
            assert!(!networks[..place].iter().any(is_same));
        }
        assert_eq!(find(1), networks[0]);
    }

    #[test]
    fn between_any_two_cells_of_a_shape_runs_a_shortest_path_of_cells() {
        for shape in SHAPES {
            let hexes: Vec<Hex> = shape.iter().copied().map(Hex::from).collect();
            for (&from, &to) in hexes.iter().flat_map(|from| hexes.iter().map(move |to| (from, to))) {
                let is_on_the_way =
                    |&next: &Hex| from.distance(next) == 1 && next.distance(to) + 1 == from.distance(to);
                assert!(from == to || hexes.iter().any(is_on_the_way));
            }
        }
    }
}
