//! The plane geometry of an outline.

use super::projection::Point;

/// A disc has so many corners.
const CORNERS: usize = 36;

pub fn distance([x, y]: Point, [other_x, other_y]: Point) -> f64 {
    ((x - other_x).powi(2) + (y - other_y).powi(2)).sqrt()
}

/// In degrees clockwise from north, from 0 up to 360.
pub fn bearing([x, y]: Point) -> f64 {
    x.atan2(y).to_degrees().rem_euclid(360.0)
}

/// The point so far from the origin at that bearing.
pub fn towards(bearing: f64, length: f64) -> Point {
    let (sin, cos) = bearing.to_radians().sin_cos();
    [length * sin, length * cos]
}

/// A convex polygon around the origin, clockwise.
pub struct Convex(Vec<Point>);

impl Convex {
    pub fn disc(radius: f64) -> Self {
        Self((0..CORNERS).map(|corner| towards(corner as f64 * 360.0 / CORNERS as f64, radius)).collect())
    }

    pub fn radius(&self) -> f64 {
        self.0.iter().map(|&corner| distance(corner, [0.0; 2])).fold(0.0, f64::max)
    }

    /// Cuts off all that is nearer to `other` than to the origin.
    pub fn yield_to(&mut self, other: Point) {
        let excess = |[x, y]: Point| x * other[0] + y * other[1] - (other[0].powi(2) + other[1].powi(2)) / 2.0;
        let mut kept = Vec::with_capacity(self.0.len() + 1);
        for [from, to] in edges(&self.0) {
            if excess(from) <= 0.0 {
                kept.push(from);
            }
            if (excess(from) <= 0.0) != (excess(to) <= 0.0) {
                kept.push(between(from, to, excess(from) / (excess(from) - excess(to))));
            }
        }
        self.0 = kept;
    }

    /// The slice from the bearing `start`, `width` degrees clockwise.
    pub fn slice(&self, start: f64, width: f64) -> Vec<Point> {
        if width >= 360.0 {
            return self.0.clone();
        }
        let turn_to = |corner: &Point| (bearing(*corner) - start).rem_euclid(360.0);
        let mut inner: Vec<Point> =
            self.0.iter().copied().filter(|corner| (1e-6..width - 1e-6).contains(&turn_to(corner))).collect();
        inner.sort_by(|a, b| turn_to(a).total_cmp(&turn_to(b)));
        let mut slice = vec![[0.0; 2], self.edge_towards(start)];
        slice.extend(inner);
        slice.push(self.edge_towards(start + width));
        slice
    }

    /// Where a ray from the origin leaves the polygon.
    fn edge_towards(&self, bearing: f64) -> Point {
        let ray = towards(bearing, 1.0);
        let mut nearest = self.radius();
        for [from, to] in edges(&self.0) {
            let side = [to[0] - from[0], to[1] - from[1]];
            let length = cross(from, side) / cross(ray, side);
            if length > 0.0 {
                nearest = nearest.min(length);
            }
        }
        towards(bearing, nearest)
    }
}

/// Each corner with the next.
pub fn edges(corners: &[Point]) -> impl Iterator<Item = [Point; 2]> {
    (0..corners.len()).map(|corner| [corners[corner], corners[(corner + 1) % corners.len()]])
}

pub fn between(from: Point, to: Point, share: f64) -> Point {
    [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])]
}

fn cross(a: Point, b: Point) -> f64 {
    a[0] * b[1] - a[1] * b[0]
}

/// A circle inside an outline, where its text can go.
#[derive(Clone, Copy)]
pub struct Clearing {
    pub centre: Point,
    pub radius: f64,
}

impl Clearing {
    /// The largest that is centred on one of some points between the outline's corners and their mean.
    pub fn inside(outline: &[Point]) -> Self {
        let count = outline.len().max(1) as f64;
        let mean = [0, 1].map(|axis| outline.iter().map(|corner| corner[axis]).sum::<f64>() / count);
        let around = |centre: Point| {
            let radius = edges(outline).map(|edge| distance_to_edge(centre, edge)).fold(f64::MAX, f64::min);
            Self { centre, radius }
        };
        let mut best = around(mean);
        for &corner in outline {
            for share in [0.15, 0.3, 0.45] {
                let candidate = around(between(mean, corner, share));
                if candidate.radius > best.radius && contains(outline, candidate.centre) {
                    best = candidate;
                }
            }
        }
        best
    }
}

fn distance_to_edge(point: Point, [from, to]: [Point; 2]) -> f64 {
    let along = (point[0] - from[0]) * (to[0] - from[0]) + (point[1] - from[1]) * (to[1] - from[1]);
    let share = along / distance(from, to).powi(2).max(f64::MIN_POSITIVE);
    distance(point, between(from, to, share.clamp(0.0, 1.0)))
}

/// By the number of edges that a ray to the east crosses.
pub fn contains(outline: &[Point], [x, y]: Point) -> bool {
    let is_crossed = |&[from, to]: &[Point; 2]| {
        (from[1] > y) != (to[1] > y) && x < between(from, to, (y - from[1]) / (to[1] - from[1]))[0]
    };
    edges(outline).filter(is_crossed).count() % 2 == 1
}
