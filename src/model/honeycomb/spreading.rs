//! Points go to slots by a cheapest assignment, which pushes a town apart and keeps its order.
//!
//! One more point changes such an assignment only along one chain of slots. So that nothing else moves with it, every
//! figure that is taken from all the points is rounded coarsely, and seldom changes.

use std::collections::HashSet;

use super::assignment;
use super::lattice::{Lattice, ROW_HEIGHT, Region, point_of};
use crate::model::Hex;
use crate::model::terrain::Point;

/// Slots for each point. With fewer, neighbours are parted more often, and a new site moves more of the others.
const SLACK: f64 = 1.45;
/// The points are scaled to this many times the area of their slots.
const COVERED: f64 = 1.25;
/// A small network has screen to spare, and its box should catch only the points that lie far out.
const SMALL: usize = 100;
const SLACK_IF_SMALL: f64 = 1.9;
/// An assignment takes up to the cube of its size, so more points than this are first cut into parts.
const LARGEST_PART: usize = 400;
/// A screen beside a list has room for more rows of tiles than for tiles across.
const WIDTH_TO_HEIGHT: f64 = 0.68;
/// Hexagons with names are taller than tiles.
const WIDTH_TO_HEIGHT_IF_SMALL: f64 = 1.4;
const MOST_ELONGATED: f64 = 6.0;
/// One axis is stretched at most so many times as much as the other.
const MOST_STRETCH: f64 = 2.0;
/// A diagonal line leaves most of its box empty, so the box grows by up to this much each way.
const MOST_GROWTH_FOR_DIAGONAL: f64 = 2.0;

/// By point, its slot. The points have y downwards.
pub fn slots_for(points: &[Point], lattice: Lattice) -> Vec<Hex> {
    if points.is_empty() {
        return Vec::new();
    }
    let mut spreading = Spreading { points, lattice, slots: vec![Hex::default(); points.len()], taken: HashSet::new() };
    let spread = Spread::of(points);
    let is_small = points.len() < SMALL;
    let slack = if is_small { SLACK_IF_SMALL } else { SLACK };
    let usual_shape = if is_small { WIDTH_TO_HEIGHT_IF_SMALL } else { WIDTH_TO_HEIGHT };
    let shape = rounded(spread.deviation[0] / spread.deviation[1], 1.0).sqrt() * usual_shape;
    let shape = shape.clamp(1.0 / MOST_ELONGATED, MOST_ELONGATED);
    let growth = rounded((1.0 - spread.correlation.powi(2)).max(0.0).powf(-0.25).min(MOST_GROWTH_FOR_DIAGONAL), 2.0);
    let area = (points.len() * lattice.hexagons_in_slot()) as f64 * ROW_HEIGHT * growth.powi(2);
    let size_of = |area: f64| [(area * shape).sqrt(), (area / shape).sqrt()];

    let region = Region { middle: [0.0; 2], size: size_of(rounded(area * slack, 3.0)) };
    let mut all: Vec<usize> = (0..points.len()).collect();
    if points.len() <= LARGEST_PART {
        spreading.assign(&all, region, size_of(area * COVERED));
    } else {
        spreading.share_out(&mut all, region);
    }
    spreading.slots
}

/// To the nearest of so many `steps` for each doubling.
fn rounded(value: f64, steps: f64) -> f64 {
    ((value.log2() * steps).round() / steps).exp2()
}

struct Spread {
    middle: Point,
    /// The mean distance from the middle along each axis, above 0.
    deviation: [f64; 2],
    correlation: f64,
}

impl Spread {
    fn of(points: &[Point]) -> Self {
        let mean = |measure: &dyn Fn(&Point) -> f64| points.iter().map(measure).sum::<f64>() / points.len() as f64;
        let middle = [0, 1].map(|axis| mean(&|point| point[axis]));
        let deviation = [0, 1].map(|axis| mean(&|point| (point[axis] - middle[axis]).abs()));
        let least = if deviation == [0.0; 2] { 1.0 } else { deviation[0].max(deviation[1]) * 1e-6 };
        let deviation = deviation.map(|deviation| deviation.max(least));
        let offset = |point: &Point, axis: usize| (point[axis] - middle[axis]) / deviation[axis];
        let product = |a: usize, b: usize| mean(&|point| offset(point, a) * offset(point, b));
        let correlation = product(0, 1) / (product(0, 0) * product(1, 1)).sqrt().max(f64::MIN_POSITIVE);
        Self { middle, deviation, correlation }
    }
}

struct Spreading<'a> {
    points: &'a [Point],
    lattice: Lattice,
    /// By point.
    slots: Vec<Hex>,
    taken: HashSet<Hex>,
}

impl Spreading<'_> {
    fn points_of(&self, part: &[usize]) -> Vec<Point> {
        part.iter().map(|&point| self.points[point]).collect()
    }

    /// Cuts `region` across its longer side, and gives each half of the points its share.
    fn share_out(&mut self, part: &mut [usize], region: Region) {
        if part.len() <= LARGEST_PART {
            self.assign(part, region, region.size);
            return;
        }
        let axis = usize::from(region.size[1] > region.size[0]);
        part.sort_by(|&a, &b| self.points[a][axis].total_cmp(&self.points[b][axis]));
        let count = self.count_before_cut(part, axis);
        let step = self.lattice.period()[axis] / 2.0;
        let length = (region.size[axis] * count as f64 / part.len() as f64 / step).round() * step;
        let start = region.middle[axis] - region.size[axis] / 2.0;
        let (first, second) = part.split_at_mut(count);
        for (half, from, length) in [(first, start, length), (second, start + length, region.size[axis] - length)] {
            let mut own = region;
            own.middle[axis] = from + length / 2.0;
            own.size[axis] = length;
            self.share_out(half, own);
        }
    }

    /// The cut is at a round place near the median. Where that parts too few, it is at the median.
    fn count_before_cut(&self, sorted: &[usize], axis: usize) -> usize {
        let quarter = sorted.len() / 4;
        let [low, median, high] = [1, 2, 3].map(|quarters| self.points[sorted[quarters * quarter]][axis]);
        let step = rounded((high - low).max(f64::MIN_POSITIVE) / 4.0, 1.0);
        let cut = (median / step).round() * step;
        let count = sorted.partition_point(|&point| self.points[point][axis] < cut);
        if (quarter..=3 * quarter).contains(&count) { count } else { 2 * quarter }
    }

    /// The points are scaled to cover about `extent`, and may take any slot of `region`.
    fn assign(&mut self, part: &[usize], mut region: Region, extent: [f64; 2]) {
        let targets = self.targets(&self.points_of(part), region.middle, extent);
        let mut free = self.free_slots(region);
        while free.len() < part.len() {
            region.size = region.size.map(|length| length + 1.0);
            free = self.free_slots(region);
        }
        let places: Vec<Point> = free.iter().copied().map(point_of).collect();
        for (&point, place) in part.iter().zip(assignment::cheapest(&targets, &places)) {
            self.slots[point] = free[place];
            self.taken.insert(free[place]);
        }
    }

    fn free_slots(&self, region: Region) -> Vec<Hex> {
        self.lattice.slots_in(region).into_iter().filter(|slot| !self.taken.contains(slot)).collect()
    }

    /// They are moved by whole periods of the lattice, so that a shift of their middle changes no slot's cost.
    fn targets(&self, points: &[Point], middle: Point, extent: [f64; 2]) -> Vec<Point> {
        // Points that are spread evenly lie, on average, a quarter of their extent from the middle.
        const DEVIATIONS_ACROSS: f64 = 4.0;
        let spread = Spread::of(points);
        let wanted = [0, 1].map(|axis| rounded(extent[axis] / DEVIATIONS_ACROSS / spread.deviation[axis], 2.0));
        let scale = [0, 1].map(|axis| wanted[axis].min(MOST_STRETCH * wanted[1 - axis]));
        let period = self.lattice.period();
        let shift = [0, 1]
            .map(|axis| ((spread.middle[axis] * scale[axis] - middle[axis]) / period[axis]).round() * period[axis]);
        points.iter().map(|point| [0, 1].map(|axis| point[axis] * scale[axis] - shift[axis])).collect()
    }
}
