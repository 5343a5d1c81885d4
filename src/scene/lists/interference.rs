//! The selected cell's interference: with whom, which way, and what each other channel would cost.

use std::collections::HashMap;

use super::list::{List, Row};
use super::pairs::{self, name_width};
use crate::model::text::padded;
use crate::model::{CallId, CellId, Channel, Disturbance, in_figures};
use crate::scene::marks::Light;
use crate::scene::{Fill, Ink, Lighting, Snapshot, Target};

/// Of a band without an upper edge, or a very wide one.
const MOST_CHANNELS: usize = 1000;
/// After the first few, disturbers under this share of the cell's interference are summed in one row.
const LEAST_SHARE: f64 = 0.03;
const LEAST_LISTED: usize = 5;

pub fn list(snapshot: &Snapshot) -> List<'_> {
    let list = match snapshot.viewpoint.cell.filter(|_| snapshot.viewpoint.pair.is_none()) {
        Some(cell) => of_cell(snapshot, snapshot.now.instance().main_part(cell)),
        None => pairs::list(snapshot),
    };
    let aside = match snapshot.now.instance() {
        instance if instance.estimates_interference() => "estimate",
        instance if instance.has_measured_interference() => "measured",
        _ => "",
    };
    List { aside: aside.to_owned(), ..list }
}

fn of_cell(snapshot: &Snapshot, cell: CellId) -> List<'_> {
    let instance = snapshot.now.instance();
    let toll = snapshot.now.toll();
    let disturbances = toll.disturbances(instance, Some(cell));
    let mut rows = disturbers(snapshot, &disturbances);
    if let Some(call) = snapshot.focus_call() {
        rows.extend(other_channels(snapshot, call));
    }
    let title = format!("{} costs {}", instance.short_name(cell), in_figures(toll.by_cell[cell.index()]));
    List::of_rows(title, rows).with_lighting(lighting(snapshot, cell, &disturbances))
}

fn heading(text: String) -> Row {
    Row { parts: vec![(Ink::Dim, text)], target: None }
}

/// An estimate has no directions.
fn disturbers(snapshot: &Snapshot, disturbances: &[Disturbance]) -> Vec<Row> {
    if disturbances.is_empty() {
        return vec![heading("No call disturbs it.".to_owned())];
    }
    let instance = snapshot.now.instance();
    let width = name_width(instance, disturbances.iter().map(|disturbance| disturbance.cells[1])).max("with".len());
    let has_directions = !instance.estimates_interference();
    let costs = if has_directions { "   in   out" } else { "costs" };
    let mut rows = vec![heading(format!("{:width$} ours|its {costs}", "with"))];
    let total: f64 = disturbances.iter().map(|disturbance| disturbance.cost).sum();
    let count = disturbances.partition_point(|disturbance| disturbance.cost >= LEAST_SHARE * total).max(LEAST_LISTED);
    let (listed, slight) = disturbances.split_at(count.min(disturbances.len()));
    for &Disturbance { cells: [_, other], channels: [ours, its], cost, each_way: [given, taken] } in listed {
        let costs = if has_directions { vec![taken, given] } else { vec![cost] };
        let mut parts =
            vec![(Ink::Plain, format!("{} {ours:>4}|{its:<3}", padded(&instance.short_name(other), width)))];
        parts.extend(costs.into_iter().map(|cost| (Ink::Accent, format!(" {:>5}", in_figures(cost)))));
        rows.push(Row { parts, target: Some(Target::Cell(other)) });
    }
    if !slight.is_empty() {
        let sum = slight.iter().map(|disturbance| disturbance.cost).sum();
        rows.push(heading(format!("{} more: {}", slight.len(), in_figures(sum))));
    }
    rows
}

/// Every channel that `call` could move to without a violation, the cheapest first.
fn other_channels(snapshot: &Snapshot, call: CallId) -> Vec<Row> {
    let now = &snapshot.now;
    let Some(seat) = now.channel(call).filter(|_| now.problem().pin(call).is_none()) else { return Vec::new() };
    let costs = now.toll().costs_by_channel(now.instance(), now.problem().cell_of(call));
    let cost_of = |channel: Channel| costs.get(&channel).copied().unwrap_or(0.0);
    let highest = if now.instance().details().band.edges.is_some() { Channel::MAX } else { now.step().top };
    let free = now.free_for(call).into_iter().flatten().take_while(|&channel| channel <= highest);
    let mut channels: Vec<Channel> = free.filter(|&channel| channel != seat).take(MOST_CHANNELS).collect();
    channels.sort_by(|&a, &b| cost_of(a).total_cmp(&cost_of(b)));

    let mut rows =
        vec![heading(String::new()), heading(format!("{seat} costs {}. [ ] next", in_figures(cost_of(seat))))];
    let can_move = snapshot.recipe().is_plan() && !snapshot.is_following_search();
    rows.push(heading(match (channels.is_empty(), can_move) {
        (true, _) => "No other channel is free.".to_owned(),
        (false, true) => "Enter moves it to".to_owned(),
        (false, false) => "It would cost on".to_owned(),
    }));
    for channel in channels {
        let change = cost_of(channel) - cost_of(seat);
        let (ink, sign) = if change < 0.0 { (Ink::Good, '-') } else { (Ink::Dim, '+') };
        let mut row = Row::numbered(channel, format!("{:>6}", in_figures(cost_of(channel))));
        row.parts.push((ink, format!("  {sign}{}", in_figures(change.abs()))));
        rows.push(Row { target: can_move.then_some(Target::Retune(call, channel)), ..row });
    }
    rows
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
    lighting.calls.extend(snapshot.focus_call());
    lighting
}
