//! `hexspan bound`

use serde_json::json;

use super::args::InstanceArgs;
use super::{Exit, output};
use crate::formats::text::json;
use crate::model::{Instance, Objective, Result};
use crate::search::{Bound, Claim, TopBound};

#[derive(clap::Args)]
pub struct Args {
    /// Print the bound and its witness as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    instance: InstanceArgs,
}

pub fn run(args: Args) -> Result<Exit> {
    let instance = args.instance.open_without_bare_roles()?;
    let bound = Bound::of(instance.problem());
    let counts_the_top = Objective::of_greedy(instance.problem()) == Objective::Top;
    let top_bound = counts_the_top.then(|| TopBound::of(instance.problem(), &bound));
    let report = if args.json {
        as_json(&instance, &bound, top_bound.as_ref())
    } else {
        as_text(&instance, &bound, top_bound.as_ref())
    };
    output::print(&report)?;
    Ok(Exit::Done)
}

fn as_text(instance: &Instance, bound: &Bound, top_bound: Option<&TopBound>) -> String {
    let argument = bound.argument(instance).join("\n");
    let mut text = format!("{}: lower bound {}\n{argument}\n", instance.name(), bound.span);
    if let Some(top_bound) = top_bound {
        let verdict =
            if top_bound.is_impossible() { "no whole plan".to_owned() } else { format!("least top {}", top_bound.top) };
        let explanation = top_bound.explanation(instance).join("\n");
        text += &format!("Within the spectrum: {verdict}\n{explanation}\n");
    }
    text
}

fn as_json(instance: &Instance, bound: &Bound, top_bound: Option<&TopBound>) -> String {
    let mut witness = Vec::new();
    for &Claim { cell, calls, width } in &bound.witness {
        let part = instance.part(cell);
        let mut claim = json!({"cell": part.cell, "label": instance.label(cell), "calls": calls, "width": width});
        if let Some(carrier) = part.carrier {
            claim["carrier"] = json!(carrier);
        }
        witness.push(claim);
    }
    let cells = instance.owners(bound.cells());
    let mut fields = json!({
        "lower_bound": bound.span,
        "instance": instance.name(),
        "cells": cells,
        "labels": instance.labels_of(&cells),
        "witness": witness,
        "argument": bound.argument(instance).join(" "),
    });
    if let Some(top_bound) = top_bound {
        fields["top_bound"] = json!(top_bound.top.min(instance.problem().highest_usable() + 1));
        fields["impossible"] = json!(top_bound.is_impossible());
    }
    json::layout(&fields)
}
