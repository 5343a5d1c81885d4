//! `hexspan bound`

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use serde_json::json;

use super::args::{InstanceArgs, Threads, seconds};
use super::progress::{self, BarStatus};
use super::{Exit, output};
use crate::engine::{self, Options, Unobserved};
use crate::formats::text::json;
use crate::formats::{self, files, saving};
use crate::model::text::counted;
use crate::model::{Instance, Objective, Problem, Result, reached};
use crate::search::core::{self, Rigour};
use crate::search::{Bound, Claim, Monitor, TopBound};

/// For cutting the core down, without `--time`.
const TIME_FOR_CORE: Duration = Duration::from_secs(2);

#[derive(clap::Args)]
#[command(after_help = "Example:\n  hexspan bound p6 --time 5 -o core.json")]
pub struct Args {
    /// Print the bound and its witness as JSON
    #[arg(long)]
    json: bool,
    /// Search this long for a higher bound, as `solve --refine` would
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    time: Option<Duration>,
    /// Save the core, as .json or .col: the fewest cells and calls that are found to need the bound
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    threads: Threads,
    #[command(flatten)]
    instance: InstanceArgs,
}

pub fn run(args: Args) -> Result<Exit> {
    if let Some(path) = &args.output {
        files::extension(path, &formats::INSTANCE_EXTENSIONS)?;
        output::check_destination(args.instance.inputs(), path)?;
    }
    let instance = args.instance.open_without_bare_roles()?;
    let bound = Bound::of(instance.problem());
    let monitor = progress::interruptible();
    let best = match args.time {
        Some(time) => search_for_bound(&instance, &bound, time, args.threads.count(), &monitor),
        None => TopBound::of(instance.problem(), &bound).into(),
    };
    let report = if args.json { as_json(&instance, &bound, &best) } else { as_text(&instance, &bound, &best) };
    output::print(&report)?;
    if args.time.is_none() && could_be_higher(instance.problem(), &best) {
        output::tell("note", "this is the quick bound; --time 10 searches for a higher one");
    } else if monitor.progress().best.as_ref().is_some_and(|found| found.meets(&best)) {
        output::tell("note", "a plan meets this bound, so it is the optimum");
    }
    if let Some(path) = &args.output {
        save_core(&args, &instance, &best, path, &monitor)?;
    }
    Ok(progress::exit_after(&monitor))
}

/// Not if one run of the greedy meets it. On a large network that run is spared.
fn could_be_higher(problem: &Problem, bound: &TopBound) -> bool {
    const MOST_CALLS_TRIED: usize = 20_000;
    if bound.is_impossible() || problem.call_count() > MOST_CALLS_TRIED {
        return !bound.is_impossible();
    }
    let plan = engine::solve(problem, &Options::default(), &mut Unobserved).assignment;
    plan.served() < problem.call_count() || reached(problem, plan.score().span, plan.top()) > bound.top
}

fn search_for_bound(
    instance: &Instance,
    bound: &Bound,
    time: Duration,
    threads: usize,
    monitor: &Monitor,
) -> Arc<TopBound> {
    let status = || BarStatus {
        share_done: Some(monitor.elapsed().div_duration_f64(time)),
        message: monitor.top_bound().least_top().map_or("no whole plan".to_owned(), |top| format!("bound {top}")),
    };
    progress::with_bar(status, || core::prove(instance.problem(), bound, time, threads, monitor))
}

fn save_core(args: &Args, instance: &Instance, best: &TopBound, path: &Path, monitor: &Monitor) -> Result<()> {
    let rigour = if args.time.is_some() { Rigour::Searched { threads: args.threads.count() } } else { Rigour::Quick };
    let status = || BarStatus { share_done: None, message: "cutting the core down".to_owned() };
    let cut = || core::core(instance, best, rigour, args.time.unwrap_or(TIME_FOR_CORE), monitor);
    let core = progress::with_bar(status, cut)?.instance;
    // What a format leaves out is no part of the proof.
    let mut text = formats::write_instance(&core, path)?.value;
    if files::extension(path, &["col"]).is_ok() {
        let names = (1..).zip(core.labels()).map(|(number, label)| format!("c cell {number} is {label}\n"));
        text.insert_str(0, &names.collect::<String>());
    }
    saving::write_atomically(path, text)?;
    let [cells, calls] = [counted(core.cell_count(), "cell"), counted(core.call_count(), "call")];
    output::tell("note", &format!("the core has {cells} and {calls}"));
    Ok(())
}

/// Without limits, a better proof takes the place of the quick bound. With them it is on the top, and stands beside it.
fn replaces_quick_bound(instance: &Instance, bound: &Bound, best: &TopBound) -> bool {
    Objective::of_greedy(instance.problem()) == Objective::Span && best.top > bound.span
}

fn as_text(instance: &Instance, bound: &Bound, top_bound: &TopBound) -> String {
    if replaces_quick_bound(instance, bound, top_bound) {
        return format!(
            "{}: lower bound {}\n{}\n",
            instance.name(),
            top_bound.top,
            top_bound.explanation(instance).join("\n")
        );
    }
    let argument = bound.argument(instance).join("\n");
    let mut text = format!("{}: lower bound {}\n{argument}\n", instance.name(), bound.span);
    if Objective::of_greedy(instance.problem()) == Objective::Top {
        let verdict =
            if top_bound.is_impossible() { "no whole plan".to_owned() } else { format!("least top {}", top_bound.top) };
        let explanation = top_bound.explanation(instance).join("\n");
        text += &format!("Within the spectrum: {verdict}\n{explanation}\n");
    }
    text
}

fn as_json(instance: &Instance, bound: &Bound, top_bound: &TopBound) -> String {
    let mut witness = Vec::new();
    for &Claim { cell, calls, width } in &bound.witness {
        let part = instance.part(cell);
        let mut claim = json!({"cell": part.cell, "label": instance.label_of(cell), "calls": calls, "width": width});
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
    if Objective::of_greedy(instance.problem()) == Objective::Top {
        fields["top_bound"] = json!(top_bound.top.min(instance.problem().highest_usable() + 1));
        fields["impossible"] = json!(top_bound.is_impossible());
    }
    if replaces_quick_bound(instance, bound, top_bound) {
        let proof = top_bound.proof_as_json(instance);
        fields["lower_bound"] = json!(top_bound.top);
        fields["witness"] = json!([]);
        for key in ["cells", "labels", "argument"] {
            fields[key] = proof[key].clone();
        }
    }
    if top_bound.is_searched_for() {
        fields["proof"] = top_bound.proof_as_json(instance);
    }
    json::layout(&fields)
}
