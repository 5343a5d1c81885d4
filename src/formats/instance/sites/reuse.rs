//! The rule that turns distances into separations.

use std::collections::HashMap;
use std::f64::consts::FRAC_PI_2;

use crate::formats::text::number::whole;
use crate::model::limits::{MAX_LINKS, at_most};
use crate::model::{Error, Result};

pub const EXAMPLE: &str = "Give the separation up to each distance, as in --reuse own=5,1200=2,2.1km=1";
const EARTH_RADIUS: f64 = 6_371_008.8;

#[derive(Default)]
pub struct Reuse {
    /// The separation inside a cell.
    pub own: Option<u32>,
    /// The nearest first.
    rings: Vec<Ring>,
}

/// Cells up to `reach` apart need `gap`, unless a nearer ring says otherwise.
#[derive(Clone, Copy)]
struct Ring {
    reach: f64,
    gap: u32,
}

impl Reuse {
    pub fn parse(text: &str, is_on_earth: bool) -> Result<Self> {
        let mut reuse = Self::default();
        for rule in text.split(',').map(str::trim) {
            reuse.add(rule, is_on_earth).map_err(|why| Error::new(format!("in --reuse, `{rule}` {why}"), EXAMPLE))?;
        }
        reuse.rings.sort_by(|a, b| a.reach.total_cmp(&b.reach));
        Ok(reuse)
    }

    fn add(&mut self, rule: &str, is_on_earth: bool) -> std::result::Result<(), &'static str> {
        const NO_DISTANCE: &str = "has no distance of its own";
        let (distance, gap) = rule.split_once('=').ok_or("lacks its =")?;
        let gap = whole(gap.trim()).map_err(|_| "has no whole separation")?;
        let distance = distance.trim().to_lowercase();
        if distance == "own" && self.own.is_none() {
            self.own = Some(gap);
            return Ok(());
        }
        let number = distance.trim_end_matches(['k', 'm', ' ']);
        let unit = match distance[number.len()..].trim() {
            "m" | "km" if !is_on_earth => return Err("has a unit, but x and y are in the file's own"),
            "" | "m" => 1.0,
            "km" => 1000.0,
            _ => return Err(NO_DISTANCE),
        };
        let reach = unit * number.parse::<f64>().map_err(|_| NO_DISTANCE)?;
        if !reach.is_finite() || reach < 0.0 || self.rings.iter().any(|ring| ring.reach == reach) {
            return Err(NO_DISTANCE);
        }
        self.rings.push(Ring { reach, gap });
        Ok(())
    }

    /// Each pair that needs a separation. Only sites in neighbouring boxes, as wide as the reach, are compared.
    pub fn close_pairs(&self, places: &[[f64; 2]], is_on_earth: bool) -> Result<Vec<[u32; 3]>> {
        let Some(outermost) = self.rings.iter().rposition(|ring| ring.gap > 0) else { return Ok(Vec::new()) };
        let straight = |ring: &Ring| Ring { reach: straight_reach(ring.reach, is_on_earth), gap: ring.gap };
        let rings: Vec<Ring> = self.rings[..=outermost].iter().map(straight).collect();
        let points: Vec<[f64; 3]> = places.iter().map(|&place| point_in_space(place, is_on_earth)).collect();
        let furthest = points.iter().flatten().fold(f64::MIN_POSITIVE, |furthest, part| furthest.max(part.abs()));
        let box_size = rings[outermost].reach.max(furthest * f64::EPSILON);

        let mut boxes: HashMap<[i64; 3], Vec<u32>> = HashMap::new();
        let mut pairs = Vec::new();
        // A pair in a ring of separation 0 is not kept, but it takes as long to find.
        let mut within_reach = 0;
        for (cell, here) in (0..).zip(&points) {
            let [x, y, z] = here.map(|part| (part / box_size).floor() as i64);
            let around =
                (0..27).filter_map(|step| boxes.get(&[x + step % 3 - 1, y + step / 3 % 3 - 1, z + step / 9 - 1]));
            for &other in around.flatten() {
                let squared: f64 = here.iter().zip(points[other as usize]).map(|(a, b)| (a - b).powi(2)).sum();
                let Some(ring) = rings.iter().find(|ring| squared <= ring.reach * ring.reach) else { continue };
                within_reach += 1;
                if ring.gap > 0 {
                    pairs.push([other, cell, ring.gap]);
                }
            }
            at_most(
                "the number of pairs within reach",
                2 * within_reach,
                MAX_LINKS,
                "Use shorter distances in --reuse",
            )?;
            boxes.entry([x, y, z]).or_default().push(cell);
        }
        Ok(pairs)
    }
}

fn point_in_space([east, north]: [f64; 2], is_on_earth: bool) -> [f64; 3] {
    if !is_on_earth {
        return [east, north, 0.0];
    }
    let (sin_east, cos_east) = east.to_radians().sin_cos();
    let (sin_north, cos_north) = north.to_radians().sin_cos();
    [cos_north * cos_east, cos_north * sin_east, sin_north].map(|part| part * EARTH_RADIUS)
}

/// A distance along the ground, as the straight line through it. Rounding must not lose a site on the ring itself.
fn straight_reach(reach: f64, is_on_earth: bool) -> f64 {
    const MARGIN: f64 = 1.0 + 1e-9;
    if !is_on_earth {
        return MARGIN * reach;
    }
    let half_angle = (reach / EARTH_RADIUS / 2.0).min(FRAC_PI_2);
    MARGIN * (2.0 * EARTH_RADIUS * half_angle.sin())
}
