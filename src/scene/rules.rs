//! An instance's separations in a few words, and the lanes into which they sort a call's rivals.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::marks::Tint;
use crate::model::{Carriers, CellId, Instance, Problem};

/// More lanes of rivals than this do not fit a small screen, so further separations share one.
const MOST_RIVAL_LANES: usize = 3;

/// The lanes are those of the whole instance, so that each keeps its row and its colour.
pub struct Rules {
    /// The same cell, other cells by falling separation, then any with no separation.
    lanes: Vec<Lane>,
    /// "band 1-62", if the band has edges.
    band: Option<String>,
    carriers: Option<Arc<Carriers>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lane {
    pub name: String,
    /// The least and the greatest separation in the lane.
    pub least: u32,
    pub most: u32,
    pub tint: Tint,
}

impl Lane {
    /// "2", or "1-3".
    pub fn separations(&self) -> String {
        if self.tint == Tint::Barred {
            String::new()
        } else if self.least == self.most {
            self.most.to_string()
        } else {
            format!("{}-{}", self.least, self.most)
        }
    }

    /// "next door 2", or "within 1 km: 1".
    pub fn caption(&self) -> String {
        let ends_in_a_length = self.name.contains(|digit: char| digit.is_ascii_digit());
        let between = if ends_in_a_length { ": " } else { " " };
        format!("{}{between}{}", self.name, self.separations())
    }

    fn of_same_cell(problem: &Problem) -> Self {
        let separations = problem.cells().map(|cell| problem.separation(cell, cell));
        let least = separations.clone().min().unwrap_or(0);
        let most = separations.max().unwrap_or(0);
        Self { name: "same cell".to_owned(), least, most, tint: Tint::Own }
    }

    fn without_separation(name: &str, tint: Tint) -> Self {
        Self { name: name.to_owned(), least: 0, most: 0, tint }
    }
}

impl Rules {
    pub fn of(instance: &Instance) -> Self {
        let problem = instance.problem();
        let mut separations = BTreeSet::new();
        let mut rival_pairs = 0;
        for [cell, other, gap] in problem.pairs() {
            let [cell, other] = [cell, other].map(|part| CellId::new(part as usize));
            if instance.owner(cell) != instance.owner(other) {
                separations.insert(gap);
            }
            rival_pairs += usize::from(cell != other);
        }
        let all_pairs = problem.cell_count() * problem.cell_count().saturating_sub(1) / 2;

        let mut lanes = vec![Lane::of_same_cell(problem)];
        lanes.extend(rival_lanes(instance, separations));
        if problem.is_limited() {
            // The calls that are no rivals matter less than the barred channels, and give up their lane.
            lanes.push(Lane::without_separation("barred", Tint::Barred));
        } else if rival_pairs < all_pairs {
            lanes.push(Lane::without_separation("the rest", Tint::Stranger));
        }
        Self { lanes, band: bands_in_words(instance), carriers: instance.details().carriers.clone() }
    }

    pub fn lanes(&self) -> &[Lane] {
        &self.lanes
    }

    /// The lane of `other` as `cell` sees it, when they need `separation`.
    pub fn lane(&self, cell: CellId, other: CellId, separation: u32) -> usize {
        let is_one_cell = self.carriers.as_ref().is_some_and(|carriers| carriers.owner(cell) == carriers.owner(other));
        if cell == other || is_one_cell {
            return 0;
        }
        let of_other_cells = &self.lanes[1..];
        1 + of_other_cells.iter().position(|lane| lane.least <= separation).unwrap_or(0)
    }

    /// "same cell 5, next door 2, two away 1".
    pub fn summary(&self) -> String {
        let mut parts = Vec::new();
        if let Some(band) = &self.band {
            parts.push(band.clone());
        }
        parts.extend(self.lanes_merged_by_name().iter().map(Lane::caption));
        parts.join(", ")
    }

    /// Only those that stand for a separation.
    fn lanes_merged_by_name(&self) -> Vec<Lane> {
        let mut merged: Vec<Lane> = Vec::new();
        for lane in &self.lanes {
            if matches!(lane.tint, Tint::Stranger | Tint::Barred) {
                continue;
            }
            match merged.last_mut() {
                Some(last) if last.name == lane.name => last.least = lane.least,
                _ => merged.push(lane.clone()),
            }
        }
        merged
    }
}

fn bands_in_words(instance: &Instance) -> Option<String> {
    let band = &instance.details().band;
    let mut parts = Vec::new();
    for (name, edges) in [("band", &band.edges), ("control on", &band.control)] {
        parts.extend(edges.as_ref().map(|edges| format!("{name} {}-{}", edges.start(), edges.end())));
    }
    (!parts.is_empty()).then(|| parts.join(" with "))
}

/// By cell, the separation that it needs from `home`.
pub(super) fn separations_from(problem: &Problem, home: CellId) -> Vec<u32> {
    let mut separations = vec![0; problem.cell_count()];
    for link in problem.links(home) {
        separations[link.cell.index()] = link.gap;
    }
    separations
}

/// Shares the separations between cells evenly among the lanes, the greatest first.
fn rival_lanes(instance: &Instance, separations: BTreeSet<u32>) -> Vec<Lane> {
    let falling: Vec<u32> = separations.into_iter().rev().collect();
    let lane_count = falling.len().min(MOST_RIVAL_LANES);
    let mut lanes = Vec::new();
    for lane in 0..lane_count {
        let start = lane * falling.len() / lane_count;
        let end = (lane + 1) * falling.len() / lane_count;
        let most = falling[start];
        let least = falling[end - 1];
        lanes.push(Lane { name: lane_name(instance, least, most), least, most, tint: Tint::Rival(lane as u8) });
    }
    lanes
}

/// What to call the cells whose separation is from `least` to `most`.
fn lane_name(instance: &Instance, least: u32, most: u32) -> String {
    if let Ok((sites, rule)) = instance.ruled_sites() {
        let mut rings = rule.rings.iter().filter(|ring| (least..=most).contains(&ring.gap));
        return rings.next_back().map_or("others".to_owned(), |outermost| outermost.name(sites.surface));
    }
    let by_distance = instance.separation_by_distance().unwrap_or_default();
    let distances: Vec<usize> =
        (1..by_distance.len()).filter(|&distance| (least..=most).contains(&by_distance[distance])).collect();
    let name = match distances[..] {
        [1] => "next door",
        [2] => "two away",
        [3] => "three away",
        [1, 2] => "within two",
        [1, 2, 3] => "within three",
        [1, .., furthest] if furthest == distances.len() => "within reach",
        [nearest, ..] if nearest > 1 => "further",
        _ => "others",
    };
    name.to_owned()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::builtin;

    #[test]
    fn rules_are_named_by_distance_where_there_is_one() {
        let summaries = ["p2", "p1", "example-2"].map(|name| Rules::of(&builtin::instance(name)).summary());
        assert_eq!(summaries[..2], ["same cell 5, next door 2, two away 1", "same cell 5, within two 1"]);
        assert!(summaries[2].contains(", others 1-"), "{}", summaries[2]);
    }
}
