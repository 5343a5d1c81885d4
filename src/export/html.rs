//! One page that replays a run. It holds the recorded steps and their words, and no solver.

use serde_json::{Value, json};

use super::markup::escaped;
use super::svg::Lettering;
use crate::model::Result;
use crate::model::limits::at_most;
use crate::scene::{Setting, StepCard};

const TEMPLATE: &str = include_str!("../../assets/replay.html");
/// The page draws every channel of every cell, which a browser does well up to about here.
const MOST_CALLS: u64 = 25_000;

pub fn write(setting: &Setting) -> Result<String> {
    let (timeline, layout, bound) = (&setting.now.timeline, &setting.layout, &setting.bound);
    let (instance, problem) = (timeline.instance(), timeline.problem());
    at_most(
        "the number of calls for a page",
        problem.call_count() as u64,
        MOST_CALLS,
        "Export a step as SVG, or the plan as CSV",
    )?;
    let mut listings: Vec<Vec<&str>> = Vec::new();
    let step = |index| {
        let moment = setting.now.at(index);
        let (StepCard { title, words, listing, .. }, score) = (StepCard::of(&moment), moment.step().score);
        let cast = moment.cast().into_iter().map(|(letter, call)| json!([letter, problem.cell_of(call)]));
        if listings.last() != Some(&listing.lines) {
            listings.push(listing.lines);
        }
        json!({
            "title": title, "words": words, "phase": moment.step().phase,
            "span": score.span, "y": format!("{:.2}", score.y), "code": listings.len() - 1,
            "lines": listing.current.map(|lines| [*lines.start(), *lines.end()]),
            "moves": moment.moves().iter().map(|change| json!([change.call, change.to])).collect::<Value>(),
            "cast": cast.collect::<Value>(),
        })
    };
    let steps: Value = (0..=timeline.last()).map(step).collect();
    let cell = |cell| {
        let (label, at, demand) = (instance.label(cell), layout.position(cell), problem.demand(cell));
        json!({"label": label, "at": at, "demand": demand})
    };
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
