//! `hexspan verify`

use std::path::PathBuf;

use super::args::{INSTANCE_HELP, open_instance};
use super::{Exit, output};
use crate::formats::{self, Source};
use crate::model::text::counted;
use crate::model::{Result, check};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  hexspan solve p2 --json | hexspan verify p2 -")]
pub struct Args {
    #[arg(help = INSTANCE_HELP)]
    instance: PathBuf,
    /// The plan, as JSON or CSV, or - for standard input
    assignment: PathBuf,
}

pub fn run(args: Args) -> Result<Exit> {
    let instance = open_instance(&args.instance)?;
    let plan = output::heed(formats::read_assignment(&Source::file(&args.assignment)?, &instance)?);
    let mut faults = 0u64;
    output::to_stdout(|out| {
        for fault in check(instance.problem(), &plan) {
            faults += 1;
            writeln!(out, "{}", fault.describe(&instance))?;
        }
        let score = plan.score();
        match faults {
            0 => writeln!(out, "valid: span {}, Y {:.2}", score.span, score.y),
            _ => writeln!(out, "invalid: {}", counted(faults, "violation")),
        }
    })?;
    Ok(if faults == 0 { Exit::Done } else { Exit::InvalidPlan })
}
