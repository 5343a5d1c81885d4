//! `hexspan verify`

use std::path::PathBuf;

use super::args::InstanceArgs;
use super::{Exit, output};
use crate::formats::{self, Source};
use crate::model::text::counted;
use crate::model::{Result, check};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  hexspan solve p2 --json | hexspan verify p2 -")]
pub struct Args {
    /// The plan, as JSON, CSV or a workbook, or - for standard input
    #[arg(index = 2)]
    assignment: PathBuf,
    #[command(flatten)]
    instance: InstanceArgs,
}

pub fn run(args: Args) -> Result<Exit> {
    let instance = args.instance.open()?;
    let plan = output::heed(formats::read_assignment(&Source::file(&args.assignment)?, &instance)?);
    let mut faults = 0u64;
    output::to_stdout(|out| {
        for fault in check(instance.problem(), &plan) {
            faults += 1;
            writeln!(out, "{}", fault.describe(&instance))?;
        }
        let score = plan.score();
        match faults {
            0 => {
                let top = if instance.problem().is_limited() { format!(", top {}", plan.top()) } else { String::new() };
                let soft =
                    instance.interference(&plan).map_or(String::new(), |sum| format!(", soft interference {sum:.4}"));
                writeln!(out, "valid: span {}, Y {:.2}{top}{soft}", score.span, score.y)
            }
            _ => writeln!(out, "invalid: {}", counted(faults, "violation")),
        }
    })?;
    Ok(if faults == 0 { Exit::Done } else { Exit::InvalidPlan })
}
