//! An instance's separations in a few words, and the lanes into which they sort a call's rivals.

use std::collections::BTreeSet;

use super::marks::Tint;
use crate::model::{CellId, Instance};

/// More lanes of rivals than this do not fit a small screen, so further separations share one.
const MOST_RIVAL_LANES: usize = 3;

/// The lanes are those of the whole instance, so that each keeps its row and its colour.
pub struct Rules {
    /// The same cell, other cells by falling separation, then any with no separation.
    lanes: Vec<Lane>,
    band: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lane {
    pub name: String,
    pub least: u32,
    pub most: u32,
    pub tint: Tint,
}

impl Lane {
    /// "2", or "1-3".
    pub fn separations(&self) -> String {
        match self {
            Self { tint: Tint::Barred, .. } => String::new(),
            Self { least, most, .. } if least == most => most.to_string(),
            Self { least, most, .. } => format!("{least}-{most}"),
        }
    }
}

impl Rules {
    pub fn of(instance: &Instance) -> Self {
        let problem = instance.problem();
        let own = || problem.cells().map(|cell| problem.separation(cell, cell));
        let (least, most) = (own().min().unwrap_or(0), own().max().unwrap_or(0));
        let mut lanes = vec![Lane { name: "same cell".to_owned(), least, most, tint: Tint::Own }];
        let (mut between, mut pairs) = (BTreeSet::new(), 0);
        for [_, _, gap] in problem.pairs().filter(|[a, b, _]| a != b) {
            between.insert(gap);
            pairs += 1;
        }
        let falling: Vec<u32> = between.into_iter().rev().collect();
        let count = falling.len().min(MOST_RIVAL_LANES);
        for lane in 0..count {
            let (most, least) =
                (falling[lane * falling.len() / count], falling[(lane + 1) * falling.len() / count - 1]);
            lanes.push(Lane { name: name(instance, least, most), least, most, tint: Tint::Rival(lane as u8) });
        }
        if problem.is_limited() {
            // The calls that are no rivals matter less than the barred channels, and give up their lane.
            lanes.push(Lane { name: "barred".to_owned(), least: 0, most: 0, tint: Tint::Barred });
        } else if 2 * pairs < problem.cell_count() * problem.cell_count().saturating_sub(1) {
            lanes.push(Lane { name: "the rest".to_owned(), least: 0, most: 0, tint: Tint::Stranger });
        }
        Self {
            lanes,
            band: instance.details().spectrum.band.as_ref().map(|it| format!("band {}-{}", it.start(), it.end())),
        }
    }

    pub fn lanes(&self) -> &[Lane] {
        &self.lanes
    }

    /// The lane of `other` as `cell` sees it, when they need `separation`.
    pub fn lane(&self, cell: CellId, other: CellId, separation: u32) -> usize {
        let holds = |lane: &Lane| lane.least <= separation;
        if cell == other { 0 } else { 1 + self.lanes[1..].iter().position(holds).unwrap_or(0) }
    }

    /// "same cell 5, next door 2, two away 1".
    pub fn summary(&self) -> String {
        let mut lanes: Vec<Lane> =
            self.lanes.iter().filter(|lane| !matches!(lane.tint, Tint::Stranger | Tint::Barred)).cloned().collect();
        lanes.dedup_by(|later, first| (later.name == first.name).then(|| first.least = later.least).is_some());
        let rules = lanes.iter().map(|lane| format!("{} {}", lane.name, lane.separations()));
        self.band.iter().cloned().chain(rules).collect::<Vec<_>>().join(", ")
    }
}

/// What to call the cells whose separation is from `least` to `most`.
fn name(instance: &Instance, least: u32, most: u32) -> String {
    let by_distance = instance.separation_by_distance().unwrap_or_default().iter().enumerate().skip(1);
    let distances: Vec<usize> = by_distance.filter(|(_, gap)| (least..=most).contains(gap)).map(|(d, _)| d).collect();
    match distances[..] {
        [1] => "next door".to_owned(),
        [2] => "two away".to_owned(),
        [3] => "three away".to_owned(),
        [1, .., far] if far == distances.len() => {
            format!("within {}", ["two", "three"].get(far - 2).unwrap_or(&"reach"))
        }
        [near, ..] if near > 1 => "further".to_owned(),
        _ => "rivals".to_owned(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::builtin;

    #[test]
    fn rules_are_named_by_distance_where_there_is_one() {
        let summaries = ["p2", "p1", "example-2"].map(|name| Rules::of(&builtin::instance(name)).summary());
        assert_eq!(summaries[..2], ["same cell 5, next door 2, two away 1", "same cell 5, within two 1"]);
        assert!(summaries[2].contains(", rivals 1-"), "{}", summaries[2]);
    }
}
