//! `hexspan verify`

use std::path::PathBuf;

use super::args::InstanceArgs;
use super::{Exit, output};
use crate::formats::{self, Source};
use crate::model::text::counted;
use crate::model::{Assignment, Disturbance, Error, Instance, Result, Toll, check};

const WORST_PAIRS: usize = 5;

#[derive(clap::Args)]
#[command(after_help = "Example:\n  hexspan solve p2 --json | hexspan verify p2 -")]
pub struct Args {
    /// The plan, as JSON, CSV, .ass or a workbook, or - for standard input [default: the one in a site list]
    #[arg(index = 2)]
    assignment: Option<PathBuf>,
    #[command(flatten)]
    instance: InstanceArgs,
}

pub fn run(args: Args) -> Result<Exit> {
    let instance = args.instance.open()?;
    let source = match &args.assignment {
        Some(path) => Source::file(path)?,
        None if instance.is_own_plan() => formats::own_plan(&instance)?,
        None => {
            return Err(Error::new(
                "no plan is named, and the instance holds none",
                "Give the plan after the instance",
            ));
        }
    };
    let plan = output::tell_diagnostics(formats::read_assignment(&source, &instance)?);
    let mut faults = 0u64;
    output::to_stdout(|out| {
        for fault in check(instance.problem(), &plan) {
            faults += 1;
            writeln!(out, "{}", fault.describe(&instance))?;
        }
        if faults == 0 {
            writeln!(out, "valid: {}", measures(&instance, &plan))?;
            write!(out, "{}", worst_pairs(&instance, &plan))
        } else {
            writeln!(out, "invalid: {}", counted(faults, "violation"))
        }
    })?;
    Ok(if faults == 0 { Exit::Done } else { Exit::InvalidPlan })
}

fn measures(instance: &Instance, plan: &Assignment) -> String {
    let score = plan.score();
    let mut text = format!("span {}, Y {:.2}", score.span, score.y);
    if instance.problem().is_limited() {
        text += &format!(", top {}", plan.top());
    }
    if let Some(sum) = instance.interference(plan) {
        text += &format!(", {} {sum:.4}", instance.interference_name());
    }
    text
}

fn worst_pairs(instance: &Instance, plan: &Assignment) -> String {
    let mut text = String::new();
    let disturbances = Toll::of(instance, plan.clone()).disturbances(instance, None);
    for Disturbance { cells, channels: [one, other], cost } in disturbances.into_iter().take(WORST_PAIRS) {
        let [a, b] = cells.map(|cell| instance.label(cell));
        text += &format!("  {cost:.4} between cell {a} channel {one} and cell {b} channel {other}\n");
    }
    text
}
