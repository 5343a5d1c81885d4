//! The cheapest way to give each of some points a place of its own, by shortest augmenting paths.

use crate::model::terrain::Point;

/// By point, its place. The cost is the sum of the squared distances, and there must be enough places.
pub fn cheapest(points: &[Point], places: &[Point]) -> Vec<usize> {
    debug_assert!(points.len() <= places.len());
    let mut matching = Matching {
        points,
        places,
        prices: vec![0.0; places.len()],
        holders: vec![None; places.len()],
        held: Vec::new(),
    };
    for point in 0..points.len() {
        matching.add(point);
    }
    matching.held
}

/// Each point that has been added holds a place that is, with its price, the cheapest for it.
struct Matching<'a> {
    points: &'a [Point],
    places: &'a [Point],
    prices: Vec<f64>,
    /// By place.
    holders: Vec<Option<usize>>,
    /// By point.
    held: Vec<usize>,
}

/// The cheapest way yet to take a place: what it costs, and the point that would move there.
#[derive(Clone, Copy)]
struct Offer {
    place: usize,
    cost: f64,
    taker: usize,
}

impl Matching<'_> {
    fn cost(&self, point: usize, place: usize) -> f64 {
        let [from, to] = [self.points[point], self.places[place]];
        (from[0] - to[0]).powi(2) + (from[1] - to[1]).powi(2) + self.prices[place]
    }

    fn add(&mut self, point: usize) {
        let (passed, free) = self.search_from(point);
        let mut takers = vec![point; self.places.len()];
        for offer in passed.iter().chain([&free]) {
            self.prices[offer.place] += free.cost - offer.cost;
            takers[offer.place] = offer.taker;
        }
        self.held.push(free.place);
        let mut place = free.place;
        loop {
            let taker = takers[place];
            self.holders[place] = Some(taker);
            let left = std::mem::replace(&mut self.held[taker], place);
            if taker == point {
                return;
            }
            place = left;
        }
    }

    /// Dijkstra's search for a free place. Gives the held places that it passed, and the free one.
    fn search_from(&self, point: usize) -> (Vec<Offer>, Offer) {
        let mut open: Vec<Offer> =
            (0..self.places.len()).map(|place| Offer { place, cost: self.cost(point, place), taker: point }).collect();
        let mut passed = Vec::new();
        loop {
            let best = open.swap_remove(position_of_cheapest(&open));
            let Some(holder) = self.holders[best.place] else { return (passed, best) };
            passed.push(best);
            let so_far = best.cost - self.cost(holder, best.place);
            for offer in &mut open {
                let cost = so_far + self.cost(holder, offer.place);
                if cost < offer.cost {
                    *offer = Offer { cost, taker: holder, ..*offer };
                }
            }
        }
    }
}

fn position_of_cheapest(offers: &[Offer]) -> usize {
    let mut best = 0;
    for (position, offer) in offers.iter().enumerate() {
        if offer.cost < offers[best].cost {
            best = position;
        }
    }
    best
}
