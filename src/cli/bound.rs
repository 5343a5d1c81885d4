//! `hexspan bound`

use serde_json::json;

use super::args::InstanceArgs;
use super::{Exit, output};
use crate::formats::json;
use crate::model::Result;
use crate::search::{Bound, Claim};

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
    output::print(&match args.json {
        true => json::layout(&json!({
            "lower_bound": bound.span,
            "instance": instance.name(),
            "cells": bound.cells().collect::<Vec<_>>(),
            "witness": bound.witness.iter().map(part).collect::<Vec<_>>(),
            "argument": argument.join(" "),
        })),
        false => {
            format!("{}: lower bound {}\n{}\n", instance.name(), bound.span, argument.join("\n"))
        }
    })?;
    Ok(Exit::Done)
}
