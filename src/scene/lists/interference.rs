//! The worst cells, and who disturbs the selected one.

use std::collections::HashMap;
use unicode_width::UnicodeWidthStr;

use super::list::{List, Row};
use crate::model::text::{padded, spaced};
use crate::model::{CellId, Disturbance, in_figures};
use crate::scene::marks::Light;
use crate::scene::{Fill, Ink, Lighting, Snapshot, Target};

const LONGEST_NAME: usize = 12;

pub fn list(snapshot: &Snapshot) -> List<'_> {
    let list = match snapshot.viewpoint.cell {
        Some(cell) => disturbers(snapshot, snapshot.now.instance().main_part(cell)),
        None => worst_cells(snapshot),
    };
    let aside = if snapshot.now.instance().estimates_interference() { "estimate" } else { "" };
    List { aside: aside.to_owned(), ..list }
}

fn name_width(snapshot: &Snapshot, cells: impl Iterator<Item = CellId>) -> usize {
    const NAMES_MEASURED: usize = 100;
    let lengths = cells.take(NAMES_MEASURED).map(|cell| snapshot.now.instance().short_name(cell).width());
    lengths.fold("cell".len(), usize::max).min(LONGEST_NAME)
}

fn worst_cells(snapshot: &Snapshot) -> List<'_> {
    const TITLE: &str = "Worst cells";
    let instance = snapshot.now.instance();
    let toll = snapshot.now.toll();
    let cells = toll.worst_cells();
    if cells.is_empty() {
        return List::words(TITLE, "No two calls interfere.");
    }
    let width = name_width(snapshot, cells.iter().copied());
    let row = move |&cell: &CellId| {
        let channels = instance.users_channels(&toll.plan, cell);
        let rest = format!("  {}", spaced(channels));
        let parts = vec![
            (Ink::Plain, padded(&instance.short_name(cell), width)),
            (Ink::Accent, format!(" {:>6}", in_figures(toll.by_cell[cell.index()]))),
            (Ink::Dim, rest),
        ];
        Row { parts, target: Some(Target::Cell(cell)) }
    };
    List::of(TITLE, cells, row).with_heading(format!("{:width$}  costs  holds", "cell")).with_intro(advice(snapshot))
}

fn advice(snapshot: &Snapshot) -> &'static str {
    if snapshot.is_following_search() {
        "Searching. Press s to stop."
    } else if snapshot.now.instance().check_interference_aim().is_ok() {
        "Press s to search for less."
    } else {
        "With a :band, s lowers it."
    }
}

fn disturbers(snapshot: &Snapshot, cell: CellId) -> List<'_> {
    let instance = snapshot.now.instance();
    let toll = snapshot.now.toll();
    let disturbances = toll.disturbances(instance, Some(cell));
    let title = format!("Who disturbs {}", instance.short_name(cell));
    if disturbances.is_empty() {
        return List::words(title, "No call does. Esc lists the worst cells.");
    }
    let width = name_width(snapshot, disturbances.iter().map(|disturbance| disturbance.cells[1]));
    let lighting = lighting(snapshot, cell, &disturbances);
    let row = move |&Disturbance { cells: [_, other], channels: [ours, its], cost }: &Disturbance| {
        let parts = vec![
            (Ink::Plain, format!("{} {ours:>4}|{its:<4}", padded(&instance.short_name(other), width))),
            (Ink::Accent, format!("{:>6}", in_figures(cost))),
        ];
        Row { parts, target: Some(Target::Cell(other)) }
    };
    List::of(title, disturbances, row)
        .with_intro(format!("{} in all.", in_figures(toll.by_cell[cell.index()])))
        .with_heading(format!("{:width$} ours|its  costs", "from"))
        .with_lighting(lighting)
}

/// Each disturber has the colour of what it costs the cell.
fn lighting(snapshot: &Snapshot, cell: CellId, disturbances: &[Disturbance]) -> Lighting {
    let mut by_cell: HashMap<CellId, f64> = HashMap::new();
    for disturbance in disturbances {
        *by_cell.entry(disturbance.cells[1]).or_default() += disturbance.cost;
    }
    let scale = snapshot.heat_scale();
    let mut lighting = Lighting::default();
    for (other, cost) in by_cell {
        lighting.cells.insert(other, Light { fill: scale.fill(cost), tag: String::new() });
    }
    lighting.cells.insert(cell, Light { fill: Fill::Selected, tag: String::new() });
    lighting
}
