//! `hexspan bound`

use serde_json::json;

use super::args::InstanceArgs;
use super::{Exit, output};
use crate::formats::text::json;
use crate::model::Result;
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
    let instance = args.instance.open()?;
    let bound = Bound::of(instance.problem());
    let argument = bound.argument(&instance);
    let part = |&Claim { cell, calls, width }: &Claim| {
        let label = instance.label(cell);
        json!({"cell": cell, "label": label, "calls": calls, "width": width})
    };
    let mut fields = json!({
        "lower_bound": bound.span,
        "instance": instance.name(),
        "cells": bound.cells().collect::<Vec<_>>(),
        "witness": bound.witness.iter().map(part).collect::<Vec<_>>(),
        "argument": argument.join(" "),
    });
    let mut text = format!("{}: lower bound {}\n{}\n", instance.name(), bound.span, argument.join("\n"));
    if instance.problem().is_limited() {
        let top_bound = TopBound::of(instance.problem(), &bound);
        let verdict =
            if top_bound.is_impossible() { "no whole plan".to_owned() } else { format!("least top {}", top_bound.top) };
        text += &format!("Within the spectrum: {verdict}\n{}\n", top_bound.explanation(&instance).join("\n"));
        fields["top_bound"] = json!(top_bound.top.min(instance.problem().roof() + 1));
        fields["impossible"] = json!(top_bound.is_impossible());
    }
    output::print(&if args.json { json::layout(&fields) } else { text }).map(|()| Exit::Done)
}
