//! Hexagons for sites on a map: north is up, neighbours stay neighbours, and sectors sit together.
//!
//! The map is cut into slots, a few more than there are sites. Each cut sends the sites to the side
//! on which they lie, and only a side that is full passes its nearest sites on. So a dense town
//! spreads out without changing its order.

use std::ops::Range;

use super::Hex;

const SLOTS_PER_SITE: f64 = 1.7;
const SECTORS_PER_SITE: usize = 3;
/// Height over width. A slot of one hexagon is 1 by 0.87, and one of three is 1.5 by 1.73.
const PLAIN_SLOT_ASPECT: f64 = 0.866;
const SECTORED_SLOT_ASPECT: f64 = 1.155;

/// A block of slots: its columns and its rows.
type Region = [Range<i32>; 2];

/// Up to three cells at one place.
struct Site {
    /// East and south: at first in the map's unit, then in slots.
    place: [f64; 2],
    cells: Vec<usize>,
}

/// How far the sites reach along one axis.
#[derive(Clone, Copy)]
struct Extent {
    low: f64,
    high: f64,
}

impl Extent {
    fn of(sites: &[Site], axis: usize) -> Self {
        let mut extent = Self { low: f64::MAX, high: f64::MIN };
        for site in sites {
            extent.low = extent.low.min(site.place[axis]);
            extent.high = extent.high.max(site.place[axis]);
        }
        extent
    }

    fn length(self) -> f64 {
        self.high - self.low
    }

    /// The ends fall on the middles of the first and the last slot.
    fn in_slots(self, coordinate: f64, slot_count: f64) -> f64 {
        let share = if self.high > self.low { (coordinate - self.low) / self.length() } else { 0.0 };
        share * (slot_count - 1.0) + 0.5
    }
}

/// `places` are east and north, in one unit.
pub fn arrange(places: &[[f64; 2]]) -> Vec<Hex> {
    let mut sites = group_into_sites(places);
    let has_sectors = sites.len() < places.len();
    let extents = [Extent::of(&sites, 0), Extent::of(&sites, 1)];
    let slot_counts = columns_and_rows(sites.len(), extents, has_sectors);
    for site in &mut sites {
        site.place = [0, 1].map(|axis| extents[axis].in_slots(site.place[axis], slot_counts[axis]));
    }

    let mut positions = vec![Hex::default(); places.len()];
    let whole_map = slot_counts.map(|count| 0..count as i32);
    spread(&mut sites, whole_map, &mut |site, slot| {
        for (&cell, hex) in site.cells.iter().zip(hexagons_of(slot, has_sectors)) {
            positions[cell] = hex;
        }
    });
    positions
}

fn group_into_sites(places: &[[f64; 2]]) -> Vec<Site> {
    let mut cells: Vec<usize> = (0..places.len()).collect();
    cells.sort_by(|&a, &b| places[a][0].total_cmp(&places[b][0]).then(places[a][1].total_cmp(&places[b][1])));
    let mut sites = Vec::new();
    for together in cells.chunk_by(|&a, &b| places[a] == places[b]) {
        for sectors in together.chunks(SECTORS_PER_SITE) {
            let [east, north] = places[sectors[0]];
            sites.push(Site { place: [east, -north], cells: sectors.to_vec() });
        }
    }
    sites
}

/// How many slots to have each way, so that the map keeps its proportions.
fn columns_and_rows(site_count: usize, extents: [Extent; 2], has_sectors: bool) -> [f64; 2] {
    let [width, height] = extents.map(Extent::length);
    let slot_aspect = if has_sectors { SECTORED_SLOT_ASPECT } else { PLAIN_SLOT_ASPECT };
    let columns_per_row = if width > 0.0 || height > 0.0 { width / height * slot_aspect } else { 1.0 };
    let slots = SLOTS_PER_SITE * site_count.max(1) as f64;
    let columns = (slots * columns_per_row).sqrt().max(1.0).min(slots).round();
    [columns, (slots / columns).ceil()]
}

/// Triangles of sectors point down and up by turns, so that they interlock.
fn hexagons_of([column, row]: [i32; 2], has_sectors: bool) -> [Hex; SECTORS_PER_SITE] {
    if !has_sectors {
        return [Hex::new(2 * column + row % 2, row); SECTORS_PER_SITE];
    }
    let left = 3 * column;
    let top = 2 * row;
    if column % 2 == 0 {
        [Hex::new(left, top), Hex::new(left + 2, top), Hex::new(left + 1, top + 1)]
    } else {
        [Hex::new(left + 1, top), Hex::new(left + 2, top + 1), Hex::new(left, top + 1)]
    }
}

/// `region` has a slot for each of `sites`, or more.
fn spread(sites: &mut [Site], region: Region, seat: &mut impl FnMut(&Site, [i32; 2])) {
    let axis = if region[1].len() > region[0].len() { 1 } else { 0 };
    if sites.is_empty() || region[axis].len() == 1 {
        for site in sites {
            seat(site, [region[0].start, region[1].start]);
        }
        return;
    }
    let middle = region[axis].start + region[axis].len() as i32 / 2;
    let mut lower = region.clone();
    lower[axis].end = middle;
    let mut upper = region;
    upper[axis].start = middle;

    sites.sort_by(|a, b| a.place[axis].total_cmp(&b.place[axis]));
    let lying_lower = sites.partition_point(|site| site.place[axis] < f64::from(middle));
    let overflow_of_upper = sites.len().saturating_sub(capacity(&upper));
    let cut = lying_lower.min(capacity(&lower)).max(overflow_of_upper);
    let (before, after) = sites.split_at_mut(cut);
    spread(before, lower, seat);
    spread(after, upper, seat);
}

fn capacity([columns, rows]: &Region) -> usize {
    columns.len() * rows.len()
}
