//! Who holds each channel, and how near each other two of them come.

use std::collections::HashMap;

use super::Snapshot;
use crate::model::sites::squared_distance;
use crate::model::text::counted;
use crate::model::{CellId, Channel, Layout};
use crate::timeline::Moment;

/// The cells that hold each channel, rising.
pub fn by_channel(now: &Moment) -> HashMap<Channel, Vec<CellId>> {
    let mut holders: HashMap<Channel, Vec<CellId>> = HashMap::new();
    for cell in now.problem().cells() {
        for &(channel, _) in now.held(cell) {
            let cells = holders.entry(channel).or_default();
            if cells.last() != Some(&cell) {
                cells.push(cell);
            }
        }
    }
    holders
}

/// The channel that the Reuse view is about: the selected one, or else one that is really reused.
pub fn channel_on_show(snapshot: &Snapshot) -> Channel {
    if let Some(selected) = snapshot.viewpoint.channel {
        return selected;
    }
    let holders = by_channel(&snapshot.now);
    let uses = |channel: &Channel| holders.get(channel).map_or(0, Vec::len);
    let in_focus = snapshot.focus_channel();
    let is_following_a_call = snapshot.viewpoint.cell.is_some() || !snapshot.now.is_last();
    if is_following_a_call && uses(&in_focus) > 1 {
        return in_focus;
    }
    let of_selected = snapshot.viewpoint.cell.map_or(&[][..], |cell| snapshot.now.held(cell));
    let own = of_selected.iter().map(|&(channel, _)| channel).filter(|channel| uses(channel) > 1).max_by_key(uses);
    let most_used =
        holders.keys().copied().filter(|channel| uses(channel) > 1).max_by_key(|channel| (uses(channel), !channel));
    own.or(most_used).unwrap_or(in_focus)
}

/// Two cells that share a channel.
pub struct ClosestPair {
    pub cells: [CellId; 2],
    /// "1.2 km" or "3 cells".
    pub distance: String,
}

/// `None` unless two cells hold `channel`, and the network has places.
pub fn closest_pair(snapshot: &Snapshot, channel: Channel) -> Option<ClosestPair> {
    let now = &snapshot.now;
    let holders = now.problem().cells().filter(|&cell| now.holder(cell, channel).is_some());
    if let Some(sites) = now.instance().sites() {
        let points = holders.map(|cell| (sites.surface.point_in_space(sites.sector(cell).place), cell));
        let cells = closest(points.collect())?;
        return Some(ClosestPair {
            cells,
            distance: sites.surface.length_in_words(sites.distance(cells[0], cells[1])),
        });
    }
    let Layout::Hexagons(hexagons) = &*snapshot.layout else { return None };
    // Only a hex network's hexagons say how far apart its cells are.
    now.problem().grid()?;
    let point_of = |cell: CellId| {
        let hex = hexagons.position(cell);
        ([f64::from(hex.column), 3f64.sqrt() * f64::from(hex.row), 0.0], cell)
    };
    let cells = closest(holders.map(point_of).collect())?;
    let steps = hexagons.position(cells[0]).distance(hexagons.position(cells[1]));
    Some(ClosestPair { cells, distance: counted(steps, "cell") })
}

/// Sweeps along the axis on which the points spread most, and looks ahead only as far as the best so far.
fn closest(mut points: Vec<([f64; 3], CellId)>) -> Option<[CellId; 2]> {
    let spread = |axis: usize| {
        let parts = points.iter().map(|(point, _)| point[axis]);
        parts.clone().fold(f64::MIN, f64::max) - parts.fold(f64::MAX, f64::min)
    };
    let axis = (0..3).max_by(|&a, &b| spread(a).total_cmp(&spread(b)))?;
    points.sort_unstable_by(|a, b| a.0[axis].total_cmp(&b.0[axis]).then(a.1.cmp(&b.1)));
    let mut best = None;
    let mut least_squared = f64::INFINITY;
    for (place, &(point, cell)) in points.iter().enumerate() {
        for &(other_point, other) in &points[place + 1..] {
            if (other_point[axis] - point[axis]).powi(2) >= least_squared {
                break;
            }
            let squared = squared_distance(point, other_point);
            if squared < least_squared {
                least_squared = squared;
                best = Some([cell.min(other), cell.max(other)]);
            }
        }
    }
    best
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::snapshot;

    #[test]
    fn the_closest_pair_is_that_of_all_pairs() {
        let city = snapshot("city", usize::MAX);
        let sites = city.now.instance().sites().unwrap();
        for (channel, holders) in by_channel(&city.now) {
            let pairs = holders.iter().flat_map(|a| holders.iter().filter(move |b| a < *b).map(move |b| [*a, *b]));
            let least = pairs.map(|[a, b]| sites.distance(a, b)).min_by(f64::total_cmp);
            assert_eq!(closest_pair(&city, channel).map(|pair| sites.distance(pair.cells[0], pair.cells[1])), least);
        }
    }

    #[test]
    fn the_view_opens_on_a_channel_that_is_reused() {
        for name in ["demo", "city", "p2"] {
            let end = snapshot(name, usize::MAX);
            assert!(by_channel(&end.now)[&channel_on_show(&end)].len() > 1, "{name}");
        }
    }
}
