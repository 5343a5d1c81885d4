//! The tables of a sheet, with their answers.

use super::table::{Field, Table, answer, given};
use crate::engine::Phase;
use crate::model::{CallId, Channel};
use crate::teach::homework::{Exercise, Placing, Round, SwapTried};
use crate::timeline::Moment;
use crate::timeline::tries::NOWHERE;

/// A grid has at least so many channels, and a sheet so many passes, so that their size gives little away.
const LEAST_CHANNELS: Channel = 22;
const LEAST_PASSES: usize = 4;

pub fn separations(exercise: &Exercise) -> Table {
    let instance = exercise.instance();
    let cells = exercise.cells();
    let names = cells.iter().map(|&cell| instance.short_name(cell));
    let mut table = Table::new("separations", ["Cell".to_owned(), "Calls".to_owned()].into_iter().chain(names));
    for &cell in &cells {
        let mut row = vec![given(instance.short_name(cell)), given(instance.problem().demand(cell))];
        row.extend(cells.iter().map(|&other| given(instance.problem().separation(cell, other))));
        table.rows.push(row);
    }
    table
}

pub fn degrees(exercise: &Exercise) -> Table {
    let problem = exercise.instance().problem();
    let mut table = Table::new("degrees", ["Cell", "The sum", "Degree"]);
    for cell in exercise.cells() {
        let Some(call) = problem.calls_of(cell).next() else { continue };
        let mut separations: Vec<u32> = problem.rivals(call).map(|(_, separation)| separation).collect();
        separations.sort_unstable_by(|a, b| b.cmp(a));
        let groups = separations.chunk_by(|a, b| a == b);
        let terms: Vec<String> = groups.map(|equal| format!("{} × {}", equal.len(), equal[0])).collect();
        let degree: u32 = separations.iter().sum();
        table.rows.push(vec![given(exercise.instance().short_name(cell)), answer(terms.join(" + ")), answer(degree)]);
    }
    table
}

pub fn placings(exercise: &Exercise) -> Table {
    let swaps_heading = "Swaps tried: x (where v goes, where x goes), and whether it is kept";
    let mut table = Table::new("placings", ["v", "First room", swaps_heading, "Top"]);
    for Placing { call, first_room, swaps, top } in &exercise.placings {
        let swaps: Vec<String> = swaps.iter().map(|swap| swap_in_words(exercise, swap)).collect();
        let name = exercise.instance().call_name(*call);
        table.rows.push(vec![given(name), answer(first_room), answer(swaps.join("; ")), answer(top)]);
    }
    table
}

/// "A#1 (6, 8) kept".
fn swap_in_words(exercise: &Exercise, swap: &SwapTried) -> String {
    let rivals: Vec<String> = swap.moves[1..].iter().map(|x| exercise.instance().call_name(x.call)).collect();
    let seats = swap.moves.iter().filter(|change| change.to != NOWHERE);
    let seats: Vec<String> = seats.map(|change| change.to.to_string()).collect();
    format!("{} ({}) {}", rivals.join(" and "), seats.join(", "), if swap.is_kept { "kept" } else { "no" })
}

pub fn rounds(exercise: &Exercise) -> Table {
    let mut table = Table::new("rounds", ["Round", "u", "x", "v", "p", "Slide", "New top"]);
    for Round { number, triangle, top } in &exercise.rounds {
        let [u, x, v] = [triangle.u, triangle.x, triangle.v].map(|call| exercise.instance().call_name(call));
        let mut row = vec![given(number), given(u), given(x)];
        row.extend([answer(v), answer(triangle.p), answer(triangle.extra), answer(top)]);
        table.rows.push(row);
    }
    table
}

/// A square for each cell and channel. A call is marked by its number in its cell.
pub fn grid(exercise: &Exercise, phase: Phase) -> Table {
    let plan = exercise.after(phase);
    let channels = 0..LEAST_CHANNELS.max((plan.timeline.peak() + 1).next_multiple_of(2));
    let numbers = channels.clone().map(|channel| channel.to_string());
    let mut table = Table::new("grid", [String::new()].into_iter().chain(numbers));
    for cell in exercise.cells() {
        let mut row = vec![given(plan.instance().short_name(cell))];
        for channel in channels.clone() {
            let mark = |call| format!("#{}", plan.instance().rank_in_user_cell(call) + 1);
            row.push(plan.holder(cell, channel).map_or(given(""), |call| answer(mark(call))));
        }
        table.rows.push(row);
    }
    table
}

/// Each call's channel before smoothing, and after each pass.
pub fn passes(exercise: &Exercise) -> Table {
    let order = exercise.start.order().calls();
    let names = order.iter().map(|&call| exercise.instance().call_name(call));
    let mut table = Table::new("passes", [String::new()].into_iter().chain(names));
    table.rows.push(row_of_channels("Before", order, Some(&exercise.after(Phase::Compression))));
    for pass in 0..LEAST_PASSES.max(exercise.passes.len()) {
        table.rows.push(row_of_channels(&format!("Pass {}", pass + 1), order, exercise.passes.get(pass)));
    }
    table
}

fn row_of_channels(name: &str, order: &[CallId], plan: Option<&Moment>) -> Vec<Field> {
    let mut row = vec![given(name)];
    for &call in order {
        row.push(plan.and_then(|plan| plan.channel(call)).map_or(given(""), answer));
    }
    row
}
