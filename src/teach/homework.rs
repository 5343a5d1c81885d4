//! Finds a network that is small enough to work by hand, and on which every phase acts.

use std::ops::RangeInclusive;

use rand::rngs::ChaCha8Rng;
use rand::{Rng, SeedableRng};

use crate::engine::{self, Event, Move, Observer, Options};
use crate::model::{Details, Geometry, Hex, Instance};

const CELLS: usize = 5;
/// Half of the networks have one more.
const FEWEST_CALLS: usize = 9;
/// A flower of seven places, in reading order. Any five of them hang together.
const PLACES: [[i32; 2]; 7] = [[1, 0], [3, 0], [0, 1], [2, 1], [4, 1], [1, 2], [3, 2]];
/// The separations to choose from: in the same cell, next door and two away.
const RULES: [[u32; 3]; 4] = [[4, 2, 1], [5, 2, 1], [5, 3, 1], [6, 3, 1]];
/// What fits across a printed page, and what a student has patience for.
const HIGHEST_CHANNEL: u32 = 24;
const MOST_SWAPS_TRIED: u64 = 18;
const FALLS: RangeInclusive<u32> = 1..=4;

/// What a run has done.
#[derive(Default)]
struct Work {
    swaps_tried: u64,
    swaps_kept: u32,
    /// How far the band slid in each compression.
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
        self.swaps_kept > 0 && slides_once && FALLS.contains(&self.falls)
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
        engine::solve(instance.problem(), &Options::default(), &mut work);
        if work.is_short() && work.shows_every_phase() {
            return instance;
        }
    }
}

/// The order of the draws decides which network a seed gives, so it must not change.
fn draw_network(seed: u64, random: &mut ChaCha8Rng) -> Instance {
    let places = draw_places(random);
    let demands = draw_demands(random);
    let (labels, cells) = label_and_shuffle(places, random).into_iter().unzip();
    let separation = RULES[draw_below(RULES.len(), random)].to_vec();
    let details = Details { name: Some(format!("worksheet-{seed}")), labels: Some(labels), ..Details::default() };
    let geometry = Geometry::Hex { cells, separation };
    Instance::new(&demands, geometry, details).expect("five small cells are within every limit")
}

fn draw_places(random: &mut ChaCha8Rng) -> Vec<Hex> {
    let mut places = PLACES.map(Hex::from).to_vec();
    while places.len() > CELLS {
        places.remove(draw_below(places.len(), random));
    }
    places
}

/// Every cell has a call, and the other calls fall at random.
fn draw_demands(random: &mut ChaCha8Rng) -> [u32; CELLS] {
    let call_count = FEWEST_CALLS + draw_below(2, random);
    let mut demands = [1; CELLS];
    for _ in CELLS..call_count {
        demands[draw_below(CELLS, random)] += 1;
    }
    demands
}

/// The letters keep their reading order, while the cells' numbers, and so their draws, are shuffled.
fn label_and_shuffle(places: Vec<Hex>, random: &mut ChaCha8Rng) -> Vec<(String, Hex)> {
    let mut cells: Vec<(String, Hex)> = ('A'..).map(String::from).zip(places).collect();
    for cell in 1..CELLS {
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
    fn each_student_gets_another_network_on_which_every_phase_acts() {
        let networks: Vec<Instance> = (1..=30).map(find).collect();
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
}
