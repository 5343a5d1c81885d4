//! `hexspan verify`

use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::Arc;

use super::args::InstanceArgs;
use super::{Exit, output};
use crate::formats::{self, Source};
use crate::model::text::counted;
use crate::model::{Assignment, Disturbance, Error, Instance, Objective, Result, Toll, Verdict, check};
use crate::search::{Bound, TopBound};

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
    let (instance, plan) = read(&args)?;
    let bound = TopBound::of(instance.problem(), &Bound::of(instance.problem()));
    let verdict = Verdict::of(&instance, &plan, Objective::of_network(&instance), bound.least_top());
    output::to_stdout(|out| report(out, &instance, &plan, verdict))?;
    // Scripts read the report line by line, so what it does not say of the verdict goes to standard error.
    if verdict.standing().is_some() || matches!(verdict, Verdict::Partial { .. }) {
        output::tell("verdict", &verdict.to_string());
    }
    Ok(if verdict.is_whole() { Exit::Done } else { Exit::InvalidPlan })
}

fn read(args: &Args) -> Result<(Arc<Instance>, Assignment)> {
    let instance = args.instance.open_without_bare_roles()?;
    let source = match &args.assignment {
        Some(path) => Source::file(path)?,
        None if instance.is_own_plan() => formats::own_plan(&instance),
        None => {
            let or_column = if instance.site_table().is_some() {
                ", or name its column with --columns channel=HEADING"
            } else {
                ""
            };
            let remedy = format!("Give the plan after the instance{or_column}");
            return Err(Error::new("no plan is named, and the instance holds none", remedy));
        }
    };
    let plan = output::tell_diagnostics(formats::read_assignment(&source, &instance)?);
    Ok((instance, plan))
}

fn report(out: &mut dyn Write, instance: &Instance, plan: &Assignment, verdict: Verdict) -> io::Result<()> {
    let mut faults = 0u64;
    for fault in check(instance.problem(), plan) {
        faults += 1;
        writeln!(out, "{}", fault.describe(instance))?;
    }
    let violations = counted(faults, "violation");
    match verdict {
        Verdict::Broken { .. } | Verdict::Partial { .. } => writeln!(out, "invalid: {violations}"),
        Verdict::Whole { .. } => {
            writeln!(out, "valid: {}", measures(instance, plan))?;
            write!(out, "{}", worst_pairs(instance, plan))
        }
    }
}

fn measures(instance: &Instance, plan: &Assignment) -> String {
    let score = plan.score();
    let mut text = format!("span {}, Y {:.2}", score.span, score.y);
    if Objective::of_greedy(instance.problem()) == Objective::Top {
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
    for Disturbance { cells, channels: [one, other], cost, each_way: [there, back] } in
        disturbances.into_iter().take(WORST_PAIRS)
    {
        let [a, b] = cells.map(|cell| instance.label_of(cell));
        text += &format!("  {cost:.4} between cell {a} channel {one} and cell {b} channel {other}");
        if there > 0.0 && back > 0.0 {
            text += &format!(" ({there:.4} from the first, and {back:.4} back)");
        }
        text.push('\n');
    }
    text
}
