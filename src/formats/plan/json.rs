//! A plan as JSON, version 1.

use std::collections::BTreeMap;
use std::num::NonZeroUsize;

use serde::de::IgnoredAny;
use serde::{Deserialize, Serialize};

use super::cells::Listed;
use super::{UnknownCells, site_list};
use crate::formats::Diagnostics;
use crate::formats::instance::sites::PlannedCell;
use crate::formats::text::json::{self, Envelope, Whole, plain};
use crate::model::{Assignment, Channel, Error, Instance, Objective, Result, Score, Verdict};

/// What is known about how a plan was made. Keys are only ever added.
#[derive(Clone, Debug, Serialize)]
pub struct Provenance {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub seed: Option<u64>,
    pub phases: Vec<PhaseScore>,
    /// On the span.
    pub lower_bound: u32,
    optimal: bool,
    objective: Objective,
    pub verdict: Verdict,
    /// Those of the greedy run that made the plan, or that it has grown from.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub options: Option<serde_json::Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub seconds: Option<f64>,
    /// `greedy` for the thesis's algorithm, or the method of ours that found the plan.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub method: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub runs: Option<u64>,
    /// The `period` and each cell's class, if the plan has grown from a regular one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pattern: Option<serde_json::Value>,
    /// The cells on which the exact solver proved the bound.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub proof: Option<serde_json::Value>,
    #[serde(flatten)]
    pub fit: Option<Fit>,
}

/// How a plan fits its band, or the plan that it was to keep.
#[derive(Clone, Debug, Serialize)]
pub struct Fit {
    pub status: &'static str,
    pub unserved: Vec<usize>,
    pub top: Channel,
    pub top_bound: Channel,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub kept: Option<usize>,
    /// The carriers that were retuned.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub changes: Option<usize>,
    /// The cells that cannot all be served, and why.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub conflict: Option<serde_json::Value>,
}

impl Provenance {
    pub fn new(objective: Objective, verdict: Verdict) -> Self {
        Self {
            seed: None,
            phases: Vec::new(),
            lower_bound: 0,
            optimal: verdict.is_optimal(),
            objective,
            verdict,
            options: None,
            seconds: None,
            method: None,
            runs: None,
            pattern: None,
            proof: None,
            fit: None,
        }
    }
}

#[derive(Clone, Debug, Serialize)]
pub struct PhaseScore {
    pub phase: &'static str,
    pub span: u32,
    pub y: f64,
    /// The calls that have no channel, and so are not in the span.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub unserved: Option<NonZeroUsize>,
}

impl PhaseScore {
    pub fn new(phase: &'static str, score: Score, unserved: usize) -> Self {
        Self { phase, span: score.span, y: score.y, unserved: NonZeroUsize::new(unserved) }
    }
}

const REMEDY: &str = "Give `channels`: for each cell, the list of its channels";
const KNOWN_KEYS: [&str; 28] = [
    "version",
    "instance",
    "span",
    "y",
    "channels",
    "cell_names",
    "seed",
    "phases",
    "lower_bound",
    "optimal",
    "objective",
    "verdict",
    "options",
    "seconds",
    "method",
    "runs",
    "status",
    "unserved",
    "top",
    "top_bound",
    "kept",
    "changes",
    "conflict",
    "interference",
    "interference_is_estimate",
    "control",
    "proof",
    "pattern",
];

pub fn write(instance: &Instance, plan: &Assignment, provenance: &Provenance) -> String {
    #[derive(Serialize)]
    struct Document<'a> {
        version: u32,
        instance: String,
        span: u32,
        y: f64,
        channels: &'a [Vec<Channel>],
        #[serde(skip_serializing_if = "Option::is_none")]
        control: Option<&'a [Option<Channel>]>,
        #[serde(skip_serializing_if = "Option::is_none")]
        cell_names: Option<&'a Vec<String>>,
        #[serde(flatten)]
        provenance: &'a Provenance,
        #[serde(skip_serializing_if = "Option::is_none")]
        interference: Option<f64>,
        #[serde(skip_serializing_if = "std::ops::Not::not")]
        interference_is_estimate: bool,
    }
    let score = plan.score();
    let whole = instance.whole();
    let merged = instance.merged(plan.clone());
    let states_control = instance.details().carriers.is_some() || !merged.has_control_lowest();
    json::layout(&Document {
        version: 1,
        instance: instance.name(),
        span: score.span,
        y: score.y,
        channels: merged.channels(),
        control: states_control.then(|| merged.control()),
        // A real network gains and loses cells, and its plan must still find them.
        cell_names: whole.sites().and(whole.details().labels.as_ref()),
        provenance,
        interference: instance.interference(plan),
        interference_is_estimate: instance.estimates_interference(),
    })
}

#[derive(Deserialize)]
struct StatedPlan {
    channels: Vec<Vec<Whole>>,
    control: Option<Vec<Option<Whole>>>,
    cell_names: Option<Vec<String>>,
    span: Option<f64>,
}

/// Reads our document, or the bare list of lists that is its `channels`.
pub fn read(
    text: &str,
    instance: &Instance,
    unknown_cells: UnknownCells,
    diagnostics: &mut Diagnostics,
) -> Result<Listed> {
    let stated = if text.trim_start().starts_with('[') {
        StatedPlan { channels: json::parse(text, REMEDY)?, control: None, cell_names: None, span: None }
    } else {
        Envelope::read(text)?.check_version(text, 1)?;
        warn_of_unknown_keys(text, diagnostics)?;
        json::parse(text, REMEDY)?
    };
    let plan = Assignment::new(stated.channels.iter().map(|own| plain(own)).collect());
    let plan = with_stated_control(plan, stated.control)?;
    let span = plan.score().span;
    if let Some(claimed) = stated.span
        && claimed != f64::from(span)
    {
        diagnostics.warn(format!("it says span {claimed}, but its channels span {span}"));
    }
    let Some(names) = stated.cell_names.filter(|_| instance.details().labels.is_some()) else { return Ok(plan.into()) };
    if names.len() != plan.channels().len() {
        return Err(Error::new("`cell_names` and `channels` differ in length", "Give each list of channels one name")
            .at_line(1));
    }
    let rows = names.into_iter().enumerate().map(|(cell, name)| PlannedCell {
        line: 1,
        name,
        channels: plan.control_first(cell),
        lacks_control: plan.control()[cell].is_none(),
    });
    site_list::by_name(rows.collect(), instance, unknown_cells)
}

fn with_stated_control(plan: Assignment, stated: Option<Vec<Option<Whole>>>) -> Result<Assignment> {
    let Some(stated) = stated else { return Ok(plan) };
    let control: Vec<Option<Channel>> = stated.iter().map(|channel| channel.map(|Whole(channel)| channel)).collect();
    let is_held =
        |(channel, held): (&Option<Channel>, &Vec<Channel>)| channel.is_none_or(|channel| held.contains(&channel));
    if control.len() != plan.channels().len() || !control.iter().zip(plan.channels()).all(is_held) {
        return Err(Error::new(
            "`control` does not give each cell one of its own channels",
            "Correct it, or remove it",
        )
        .at_line(1));
    }
    Ok(plan.with_control(control))
}

/// Other tools add notes of their own, and no key can change what the channels mean.
fn warn_of_unknown_keys(text: &str, diagnostics: &mut Diagnostics) -> Result<()> {
    let keys: BTreeMap<String, IgnoredAny> = json::parse(text, REMEDY)?;
    for key in keys.keys() {
        if !KNOWN_KEYS.contains(&key.as_str()) {
            diagnostics.warn(format!("the key `{key}` is not hexspan's and was not used"));
        }
    }
    Ok(())
}
