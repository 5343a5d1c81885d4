//! What is worst in a plan: its violations, and then the pairs of calls that interfere most.

use unicode_width::UnicodeWidthStr;

use super::list::{List, Row};
use super::violations;
use crate::model::text::padded;
use crate::model::{CellId, Disturbance, Fault, Instance, in_figures};
use crate::scene::marks::Light;
use crate::scene::{Fill, Ink, Lighting, Pair, Snapshot, Target};

const TITLE: &str = "Worst pairs";
const LONGEST_NAME: usize = 12;
const NAMES_MEASURED: usize = 50;

pub fn list(snapshot: &Snapshot) -> List<'_> {
    let now = &snapshot.now;
    let instance = now.instance();
    let toll = now.toll();
    let pairs = toll.worst_pairs(instance);
    let count = now.faults.len() + pairs.len();
    if count == 0 {
        return List::words(TITLE, "No two calls interfere.");
    }
    let width = name_width(instance, pairs.iter().flat_map(|pair| pair.cells));
    let row = move |index: usize| match now.faults.get(index) {
        Some(&fault) => row_of_fault(snapshot, fault, width),
        None => row_of_pair(instance, &toll.worst_pairs(instance)[index - now.faults.len()], width),
    };
    let list = List::lazy(TITLE, count, row);
    match snapshot.viewpoint.pair {
        Some(pair) => {
            List { above: details(snapshot, pair), lighting: lighting(snapshot, pair), follows_cursor: true, ..list }
        }
        None => list.with_intro(advice(snapshot)),
    }
}

pub(super) fn name_width(instance: &Instance, cells: impl Iterator<Item = CellId>) -> usize {
    let widths = cells.take(NAMES_MEASURED).map(|cell| instance.short_name(cell).width());
    widths.max().unwrap_or(0).min(LONGEST_NAME)
}

fn advice(snapshot: &Snapshot) -> &'static str {
    if snapshot.is_following_search() {
        "Searching. Press s to stop."
    } else if snapshot.top_bound.is_impossible() && !snapshot.now.is_broken() {
        "No plan serves every call."
    } else if !snapshot.now.faults.is_empty() {
        "M mends the plan."
    } else if snapshot.now.instance().check_interference_aim().is_ok() {
        "s improves the plan."
    } else {
        "With a :band, s lowers it."
    }
}

fn both_calls(instance: &Instance, Pair { cells, channels }: Pair, width: usize) -> String {
    let [one, other] = cells.map(|cell| padded(&instance.short_name(cell), width));
    format!("{one} {:>2} {other} {:>2}", channels[0], channels[1])
}

fn row_of_pair(instance: &Instance, &Disturbance { cells, channels, cost, .. }: &Disturbance, width: usize) -> Row {
    let pair = Pair { cells, channels };
    let calls = both_calls(instance, pair, width);
    Row {
        parts: vec![(Ink::Plain, calls), (Ink::Accent, format!(" {:>5}", in_figures(cost)))],
        target: Some(Target::Pair(pair)),
    }
}

fn row_of_fault(snapshot: &Snapshot, fault: Fault, width: usize) -> Row {
    let Fault::TooClose { cells, channels, gap } = fault else { return violations::row(&snapshot.now, fault) };
    let pair = Pair { cells, channels };
    let calls = both_calls(snapshot.now.instance(), pair, width);
    let parts = vec![(Ink::Bad, "! ".to_owned()), (Ink::Plain, calls), (Ink::Bad, format!(" need {gap} apart"))];
    Row { parts, target: Some(Target::Pair(pair)) }
}

/// Each cell's channels, their distance, and what each direction costs.
fn details(snapshot: &Snapshot, pair: Pair) -> Vec<Row> {
    let now = &snapshot.now;
    let instance = now.instance();
    let toll = now.toll();
    let cells = pair.cells.map(|part| instance.main_part(part));
    let names = cells.map(|cell| instance.short_name(cell));
    let plain = |text: String| Row { parts: vec![(Ink::Plain, text)], target: None };
    let mut rows = Vec::new();
    for side in [0, 1] {
        let mut parts = vec![(Ink::Plain, format!("{} holds", names[side]))];
        for channel in instance.users_channels(&toll.plan, cells[side]) {
            parts.push((if channel == pair.channels[side] { Ink::Accent } else { Ink::Dim }, format!(" {channel}")));
        }
        rows.push(Row { parts, target: None });
    }
    rows.extend(distance_in_words(snapshot, cells).map(plain));
    let is_this = |other: &Disturbance| other.cells == cells && other.channels == pair.channels;
    match toll.disturbances(instance, Some(cells[0])).into_iter().find(is_this) {
        Some(both) if instance.estimates_interference() => {
            rows.push(plain(format!("{} for both ways", in_figures(both.cost))))
        }
        Some(Disturbance { each_way, .. }) => {
            rows.extend(
                [0, 1]
                    .map(|from| plain(format!("{} → {} {}", names[from], names[1 - from], in_figures(each_way[from])))),
            );
        }
        None => {}
    }
    rows.push(plain(String::new()));
    rows
}

fn distance_in_words(snapshot: &Snapshot, [one, other]: [CellId; 2]) -> Option<String> {
    let sites = snapshot.now.instance().sites()?;
    Some(match sites.distance(one, other) {
        0.0 => "on one site".to_owned(),
        distance => format!("{} apart", sites.surface.length_in_words(distance)),
    })
}

fn lighting(snapshot: &Snapshot, pair: Pair) -> Lighting {
    let mut lighting = Lighting::default();
    for (cell, channel) in pair.cells.into_iter().zip(pair.channels) {
        lighting.cells.insert(cell, Light { fill: Fill::Selected, tag: String::new() });
        lighting
            .calls
            .extend(snapshot.now.instance().parts_with(cell).filter_map(|part| snapshot.now.holder(part, channel)));
    }
    lighting
}
