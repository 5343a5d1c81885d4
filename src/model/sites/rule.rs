//! The rule that turns distances into separations.

use std::collections::HashMap;
use std::f64::consts::FRAC_PI_2;
use std::fmt;

use super::{EARTH_RADIUS, Sites, Surface, squared_distance};
use crate::model::Result;
use crate::model::limits::{MAX_LINKS, at_most};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReuseRule {
    /// The separation inside a cell.
    pub own: u32,
    /// The nearest first.
    pub rings: Vec<Ring>,
}

/// Cells up to `reach` apart need `gap`, unless a nearer ring says otherwise.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ring {
    pub reach: f64,
    pub gap: u32,
}

// A reach is never NaN.
impl Eq for Ring {}

impl Ring {
    /// "same site", or "within 1.2 km".
    pub fn name(self, surface: Surface) -> String {
        if self.reach == 0.0 {
            "same site".to_owned()
        } else {
            format!("within {}", surface.length_in_words(self.reach))
        }
    }
}

/// As `--reuse` takes it.
impl fmt::Display for ReuseRule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "own={}", self.own)?;
        for ring in &self.rings {
            write!(f, ",{}={}", ring.reach, ring.gap)?;
        }
        Ok(())
    }
}

impl ReuseRule {
    /// The separations as `[cell, cell, gap]`, each pair once.
    pub(crate) fn pairs(&self, sites: &Sites) -> Result<Vec<[u32; 3]>> {
        let mut pairs = self.close_pairs(sites)?;
        pairs.extend((0..sites.sectors.len() as u32).map(|cell| [cell, cell, self.own]));
        Ok(pairs)
    }

    /// Each pair that needs a separation. Only sites in neighbouring boxes, as wide as the reach, are compared.
    fn close_pairs(&self, sites: &Sites) -> Result<Vec<[u32; 3]>> {
        let Some(outermost) = self.rings.iter().rposition(|ring| ring.gap > 0) else { return Ok(Vec::new()) };
        let straight = |ring: &Ring| Ring { reach: straight_reach(ring.reach, sites.surface), gap: ring.gap };
        let rings: Vec<Ring> = self.rings[..=outermost].iter().map(straight).collect();
        let points: Vec<[f64; 3]> =
            sites.sectors.iter().map(|sector| sites.surface.point_in_space(sector.place)).collect();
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
                let squared = squared_distance(*here, points[other as usize]);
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

/// A distance along the ground, as the straight line through it. Rounding must not lose a site on the ring itself.
fn straight_reach(reach: f64, surface: Surface) -> f64 {
    const MARGIN: f64 = 1.0 + 1e-9;
    if surface == Surface::Plane {
        return MARGIN * reach;
    }
    let half_angle = (reach / EARTH_RADIUS / 2.0).min(FRAC_PI_2);
    MARGIN * (2.0 * EARTH_RADIUS * half_angle.sin())
}
