//! Hexagons for sites on a map: north is up, neighbours stay neighbours, and sectors sit together.
//!
//! The map is cut into slots, a few more than there are sites. Each cut sends the sites to the side
//! on which they lie, and only a side that is full passes its nearest sites on. So a dense town
//! spreads out without changing its order.

use std::ops::Range;

use super::Hex;

const SLOTS_PER_SITE: f64 = 1.7;

/// Up to three cells at one place, which is given in slots.
struct Site {
    place: [f64; 2],
    cells: Vec<usize>,
}

/// `places` are east and north, in one unit.
pub fn arrange(places: &[[f64; 2]]) -> Vec<Hex> {
    let mut order: Vec<usize> = (0..places.len()).collect();
    order.sort_by(|&a, &b| places[a][0].total_cmp(&places[b][0]).then(places[a][1].total_cmp(&places[b][1])));
    let groups = order.chunk_by(|&a, &b| places[a] == places[b]).flat_map(|sectors| sectors.chunks(3));
    let mut sites: Vec<Site> = groups
        .map(|cells| Site { place: [places[cells[0]][0], -places[cells[0]][1]], cells: cells.to_vec() })
        .collect();
    let has_sectors = sites.len() < places.len();
    let ends = |axis: usize| {
        sites.iter().fold([f64::MAX, f64::MIN], |[low, high], it| [low.min(it.place[axis]), high.max(it.place[axis])])
    };
    let ends = [ends(0), ends(1)];
    let [width, height] = ends.map(|[low, high]| high - low);
    // A slot of one hexagon is 1 by 0.87, and one of three is 1.5 by 1.73.
    let shape =
        if width > 0.0 || height > 0.0 { width / height * if has_sectors { 1.155 } else { 0.866 } } else { 1.0 };
    let slots = SLOTS_PER_SITE * sites.len().max(1) as f64;
    let columns = (slots * shape).sqrt().max(1.0).min(slots).round();
    let counts = [columns, (slots / columns).ceil()];
    for (site, axis) in (0..sites.len()).flat_map(|site| [(site, 0), (site, 1)]) {
        let ([low, high], at) = (ends[axis], &mut sites[site].place[axis]);
        *at = if high > low { (*at - low) / (high - low) * (counts[axis] - 1.0) } else { 0.0 } + 0.5;
    }
    let mut positions = vec![Hex::default(); places.len()];
    spread(&mut sites, counts.map(|count| 0..count as i32), &mut |site, [column, row]| {
        let (left, top) = (3 * column, 2 * row);
        let hexagons = match (has_sectors, column % 2) {
            (false, _) => [(2 * column + row % 2, row); 3],
            (true, 0) => [(left, top), (left + 2, top), (left + 1, top + 1)],
            (true, _) => [(left + 1, top), (left + 2, top + 1), (left, top + 1)],
        };
        site.cells.iter().zip(hexagons).for_each(|(&cell, (column, row))| positions[cell] = Hex::new(column, row));
    });
    positions
}

/// `region` has a slot for each of `sites`, or more.
fn spread(sites: &mut [Site], region: [Range<i32>; 2], seat: &mut impl FnMut(&Site, [i32; 2])) {
    let axis = usize::from(region[1].len() > region[0].len());
    if sites.is_empty() || region[axis].len() == 1 {
        return sites.iter().for_each(|site| seat(site, region.clone().map(|range| range.start)));
    }
    let middle = region[axis].start + region[axis].len() as i32 / 2;
    let (mut lower, mut upper) = (region.clone(), region);
    (lower[axis].end, upper[axis].start) = (middle, middle);
    let capacity = |half: &[Range<i32>; 2]| half[0].len() * half[1].len();
    sites.sort_by(|a, b| a.place[axis].total_cmp(&b.place[axis]));
    let cut = sites.partition_point(|site| site.place[axis] < f64::from(middle));
    let cut = cut.min(capacity(&lower)).max(sites.len().saturating_sub(capacity(&upper)));
    let (before, after) = sites.split_at_mut(cut);
    spread(before, lower, seat);
    spread(after, upper, seat);
}
