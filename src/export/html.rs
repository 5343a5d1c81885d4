//! One page that replays a run. It holds the recorded steps and their words, and no solver.

use std::sync::Arc;

use serde_json::{Value, json};

use super::escaped;
use super::svg::Lettering;
use crate::model::limits::at_most;
use crate::model::{Layout, Result};
use crate::search::Bound;
use crate::timeline::{Moment, Timeline, pseudocode, words};

const TEMPLATE: &str = include_str!("../../assets/replay.html");
/// The page draws every channel of every cell, which a browser does well up to about here.
const MOST_CALLS: u64 = 25_000;

pub fn write(timeline: &Arc<Timeline>, layout: &Layout, bound: &Bound) -> Result<String> {
    let (instance, problem) = (timeline.instance(), timeline.problem());
    at_most(
        "the number of calls for a page",
        problem.call_count() as u64,
        MOST_CALLS,
        "Export a step as SVG, or the plan as CSV",
    )?;
    let mut listings: Vec<Vec<&str>> = Vec::new();
    let step = |index| {
        let moment = Moment::new(timeline.clone(), index);
        let (listing, score) = (pseudocode::listing(&moment), moment.step().score);
        if listings.last() != Some(&listing.lines) {
            listings.push(listing.lines);
        }
        json!({
            "title": words::title(&moment), "words": words::explain(&moment), "phase": moment.step().phase,
            "span": score.span, "y": format!("{:.2}", score.y), "code": listings.len() - 1,
            "lines": listing.current.map(|lines| [*lines.start(), *lines.end()]),
            "moves": moment.moves().iter().map(|change| json!([change.call, change.to])).collect::<Value>(),
            "cast": moment.cast().iter().map(|&(letter, call)| json!([letter, problem.cell_of(call)])).collect::<Value>(),
        })
    };
    let steps: Value = (0..=timeline.last()).map(step).collect();
    let cell =
        |cell| json!({"label": instance.label(cell), "at": layout.position(cell), "demand": problem.demand(cell)});
    let lettering = Lettering::fitting(timeline);
    let run = json!({
        "about": timeline.recipe.traits().join(", "), "bound": bound.span, "computedLayout": layout.is_computed,
        "radius": lettering.radius, "perLine": lettering.per_line,
        "cells": problem.cells().map(cell).collect::<Value>(), "listings": listings, "steps": steps,
    });
    // In a script, only `<` can end the element or open a comment.
    let data = run.to_string().replace('<', "\\u003c");
    let title = escaped(&instance.name());
    // Split first, so that a name that looks like a slot is never filled in.
    let parts: Vec<String> = TEMPLATE.split("{{run}}").map(|part| part.replace("{{name}}", &title)).collect();
    Ok(parts.join(&data))
}
