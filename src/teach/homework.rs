//! Finds a network that is small enough to work by hand, and on which every phase acts.

use rand::rngs::ChaCha8Rng;
use rand::{Rng, SeedableRng};

use crate::engine::{self, Event, Move, Observer, Options};
use crate::model::{Details, Geometry, Hex, Instance};

const CELLS: usize = 5;
const CALLS: usize = 9;
/// A flower of seven places, in reading order. Any five of them hang together.
const PLACES: [[i32; 2]; 7] = [[1, 0], [3, 0], [0, 1], [2, 1], [4, 1], [1, 2], [3, 2]];
const RULES: [[u32; 3]; 4] = [[4, 2, 1], [5, 2, 1], [5, 3, 1], [6, 3, 1]];
/// What fits across a printed page, and what a student has patience for.
const HIGHEST_CHANNEL: u32 = 24;
const MOST_SWAPS_TRIED: u64 = 18;

/// What a run has done.
#[derive(Default)]
struct Work {
    swaps_tried: u64,
    swaps_kept: u32,
    /// How far the band slid in each compression.
    slides: Vec<u32>,
    falls: u32,
    highest: u32,
}

impl Observer for Work {
    fn step(&mut self, event: Event, moves: &[Move]) {
        self.highest = moves.iter().map(|change| change.to).fold(self.highest, u32::max);
        match event {
            Event::Swap { tried, .. } => {
                (self.swaps_tried, self.swaps_kept) = (self.swaps_tried + tried, self.swaps_kept + 1)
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
        let (instance, mut work) = (candidate(seed, &mut random), Work::default());
        engine::solve(instance.problem(), &Options::default(), &mut work);
        let is_short = work.highest <= HIGHEST_CHANNEL && work.swaps_tried <= MOST_SWAPS_TRIED;
        if is_short
            && work.swaps_kept > 0
            && matches!(work.slides[..], [slide] if slide > 0)
            && (1..=4).contains(&work.falls)
        {
            return instance;
        }
    }
}

fn candidate(seed: u64, random: &mut ChaCha8Rng) -> Instance {
    let mut below = |bound: usize| (random.next_u64() % bound as u64) as usize;
    let mut places = PLACES.to_vec();
    while places.len() > CELLS {
        places.remove(below(places.len()));
    }
    let mut demand = [1; CELLS];
    (CELLS..CALLS + below(2)).for_each(|_| demand[below(CELLS)] += 1);
    // The letters keep their reading order, while the cells' numbers, and so their draws, are shuffled.
    let mut cells: Vec<(String, Hex)> = ('A'..).map(String::from).zip(places.into_iter().map(Hex::from)).collect();
    (1..CELLS).for_each(|cell| cells.swap(cell, below(cell + 1)));
    let (labels, cells) = cells.into_iter().unzip();
    let details = Details { name: Some(format!("worksheet-{seed}")), labels: Some(labels), ..Details::default() };
    let geometry = Geometry::Hex { cells, separation: RULES[below(RULES.len())].to_vec() };
    Instance::new(&demand, geometry, details).expect("five small cells are within every limit")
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
