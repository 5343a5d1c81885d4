//! What the page knows of the cells that is the same at every beat.

use serde_json::{Value, json};

use crate::export::svg::outlines::Outlines;
use crate::model::text::counted;
use crate::scene::{Snapshot, blockers};

/// A dense network would fill the page with its pairs.
const MOST_BLOCKERS: usize = 60;

/// The cells are those of the user, in their order.
pub fn describe(snapshot: &Snapshot) -> Value {
    let instance = snapshot.now.instance();
    let outlines = Outlines::of(snapshot);
    let mut cells = Vec::new();
    for cell in instance.main_parts() {
        let shape = &outlines.shapes[cell.index()];
        let blocking = blockers::of(instance, cell);
        let mut rows = Vec::new();
        for other in blocking.iter().take(MOST_BLOCKERS) {
            rows.push(json!([instance.owner(other.cell).index(), other.rule, other.reach]));
        }
        let left_out = blocking.len() - rows.len();
        let [x, y] = shape.clearing.centre;
        let demand = counted(instance.users_demand(cell), "channel");
        cells.push(json!({
            "name": instance.short_name(cell),
            "title": format!("Cell {} needs {demand}", instance.label_of(cell)),
            "points": shape.points,
            "clearing": ([x, y, shape.clearing.radius].map(|length| (length * 100.0).round() / 100.0)),
            "blockers": rows,
            "more": (left_out > 0).then(|| format!("{} are not listed.", counted(left_out, "further cell"))),
        }));
    }

    json!({
        "cells": cells,
        "size": outlines.size,
        "scaleBar": outlines.scale_bar,
        "ties": outlines.ties,
        "note": snapshot.note_on_map(),
    })
}
